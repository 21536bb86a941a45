//! The prover's side of sumcheck, for a weighted sum of products of multilinear polynomials.

mod nodes;
mod pass;
mod prover;
mod sum;

pub use prover::Sumcheck;
pub use sum::SumOfProducts;
