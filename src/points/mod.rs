//! Sets of points, and polynomials given by their values on them.

mod arbitrary;
mod barycentric;
mod direct;
mod domain;
mod prover;
mod set;

pub use arbitrary::Points;
pub use domain::*;
pub use set::PointSet;
