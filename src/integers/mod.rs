//! Polynomials over the integers and the fractions, without swell.
//!
//! Whatever here calls generic code is `#[inline]`, so that only a program that uses it compiles it.

mod cyclotomic;
mod evaluation;
mod fractions;
mod gcd;
pub(crate) mod images;
pub(crate) mod lehmer;
pub(crate) mod limbs;
mod methods;
mod product;
mod quotient;
pub(crate) mod radix;
mod resultant;
mod ring;
mod shift;
mod subresultants;

pub(crate) use evaluation::homogeneous_value;
pub(crate) use fractions::{Scaled, lowest_terms};
pub(crate) use quotient::exact_quotient;
