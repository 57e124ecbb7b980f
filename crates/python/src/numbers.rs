//! The engine's numbers as `int` and `Fraction`.

use num_bigint::BigInt;
use polytower_rings::{Integer, Rational};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyType;

pub fn integer<'py>(py: Python<'py>, n: &Integer) -> PyResult<Bound<'py, PyAny>> {
    match n.to_i64() {
        Some(small) => small.into_bound_py_any(py),
        None => BigInt::from(n).into_bound_py_any(py),
    }
}

/// An `int` if it is one.
pub fn rational<'py>(py: Python<'py>, r: &Rational) -> PyResult<Bound<'py, PyAny>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    match r.as_integer() {
        Some(n) => integer(py, n),
        None => FRACTION
            .import(py, "fractions", "Fraction")?
            .call1((integer(py, r.numerator())?, integer(py, r.denominator())?)),
    }
}
