//! Coefficient rings.
