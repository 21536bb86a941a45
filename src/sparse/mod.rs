//! Sparse polynomials in named variables.

mod coefficients;
mod conversion;
mod dense;
mod exact;
mod methods;
mod monomial;
pub(crate) mod names;
mod operators;
mod packing;
mod polynomial;
mod power;
mod product;
mod quotient;
mod ring;
mod substitution;
mod sum;

pub use monomial::Monomial;
pub use packing::MAX_SPARSE_DEGREE;
pub use polynomial::SparsePoly;
