//! Polynomials, and the algorithms on them that need no set of points.

mod compose;
mod dense;
mod division;
mod euclid;
mod nested;
mod operators;
mod product;
mod shift;
mod text;

pub use dense::Poly;
pub use division::Divisor;
pub use euclid::*;
pub(crate) use operators::{forms_from_assign, forms_from_borrowed};
pub use text::*;
