//! Sets of points, and polynomials given by their values on them.

mod domain;

pub use domain::*;
