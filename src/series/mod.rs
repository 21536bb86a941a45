//! Truncated power series.

mod blocks;
mod compose;
mod exponential;
mod graeffe;
pub(crate) mod inverse;
mod operators;
pub(crate) mod pivot;
mod power;
pub(crate) mod quotient;
pub(crate) mod recurrence;
mod revert;
mod sqrt;
pub(crate) mod stability;
pub(crate) mod terms;
mod truncated;

pub use truncated::Series;
