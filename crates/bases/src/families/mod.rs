//! The families, each with the methods of [`AbstractPolynomialRing`](crate::AbstractPolynomialRing) that make its bases.

mod custom;
mod demazure;
mod differences;
mod macdonald;
mod monomial;
mod schubert;

pub use custom::CallBack;
