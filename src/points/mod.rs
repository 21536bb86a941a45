//! Sets of points, and polynomials given by their values on them.

mod arbitrary;
mod barycentric;
mod direct;
mod domain;
mod evaluations;
mod geometric;
mod prover;
mod samples;
mod set;
mod widened;

pub use arbitrary::Points;
pub use domain::*;
pub use evaluations::Evaluations;
pub use geometric::Geometric;
pub use samples::shift_samples;
pub use set::PointSet;
