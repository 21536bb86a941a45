//! Truncated power series.

pub(crate) mod inverse;
