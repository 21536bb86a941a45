//! Every size at which one algorithm gives way to another.

pub(crate) mod euclid;
pub(crate) mod points;
mod products;
pub(crate) mod series;

pub(crate) use products::*;
