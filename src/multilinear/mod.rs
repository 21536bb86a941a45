//! Multilinear polynomials, and the prover's side of sumcheck.

mod binding;
mod coefficients;
mod eq;
mod sumcheck;
mod table;

pub use sumcheck::{SumOfProducts, Sumcheck};
pub use table::Multilinear;
#[cfg(any(feature = "ark-poly", feature = "rand", feature = "sparse"))]
pub(crate) use table::hypercube_len;
