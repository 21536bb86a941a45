//! Sparse polynomials in named variables.

mod coefficients;
mod conversion;
mod dense;
mod exact;
#[cfg(feature = "bigint")]
mod long;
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
mod simplex;
mod substitution;
mod sum;
mod transforms;

pub use monomial::Monomial;
pub use packing::MAX_SPARSE_DEGREE;
pub use polynomial::SparsePoly;
