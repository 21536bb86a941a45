//! Sets of points, and polynomials given by their values on them.

#[cfg(feature = "binary")]
mod additive;
mod arbitrary;
mod barycentric;
#[cfg(feature = "extensions")]
mod circle;
mod direct;
mod domain;
mod domain_set;
mod evaluations;
mod few;
mod fold;
mod geometric;
mod opening;
mod prover;
mod samples;
mod set;
mod tiles;
mod widened;

#[cfg(feature = "binary")]
pub use additive::{AdditiveDomain, ErasureCode};
pub use arbitrary::Points;
#[cfg(feature = "extensions")]
pub use circle::CircleDomain;
pub use domain::*;
pub use evaluations::Evaluations;
pub use geometric::Geometric;
pub use samples::shift_samples;
pub use set::PointSet;
