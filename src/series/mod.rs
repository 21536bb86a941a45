//! Truncated power series.

mod blocks;
pub(crate) mod inverse;
mod recurrence;
pub(crate) mod stability;
pub(crate) mod terms;
