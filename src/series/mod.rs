//! Truncated power series, and Laurent series.

mod blocks;
mod compose;
mod exponential;
mod graeffe;
pub(crate) mod inverse;
mod laurent;
mod literals;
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

pub use laurent::Laurent;
pub use literals::IntegerScalars;
pub use truncated::Series;
