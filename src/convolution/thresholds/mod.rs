//! Every size at which one algorithm gives way to another.

pub(crate) mod euclid;
pub(crate) mod points;
pub(crate) mod series;
