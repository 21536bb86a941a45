//! Laurent series: a power of `x` times a [`Series`](super::Series), which does the arithmetic.

mod functions;
mod operators;
mod terms;

pub use terms::Laurent;
