//! Polynomials, and the algorithms on them that need no set of points.

mod compose;
mod dense;
mod division;
mod euclid;
mod nested;
mod operators;
mod power;
mod product;
mod shift;

pub use dense::Poly;
pub use division::Divisor;
pub use euclid::*;
