//! Polynomials, and the algorithms on them that need no set of points.

mod adjoined;
mod compose;
mod dense;
mod division;
mod euclid;
mod nested;
mod operators;
mod power;
mod product;
mod shift;

#[cfg(feature = "bigint")]
pub(crate) use compose::{composition, substitute};
pub use dense::Poly;
pub use division::Divisor;
pub(crate) use division::{Composer, Residues, div_rem, quotient};
pub use euclid::*;
