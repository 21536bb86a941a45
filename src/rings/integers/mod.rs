//! Polynomials over the integers and the rationals, without intermediate coefficient growth.

mod cyclotomic;
mod division;
mod evaluation;
mod fractions;
mod gcd;
pub(crate) mod images;
mod methods;
mod product;
pub(crate) mod radix;
mod recurrence;
mod resultant;
mod ring;
mod series;
mod shift;
mod subresultants;
mod sums;

pub(crate) use division::exact_quotient;
pub(crate) use evaluation::homogeneous_value;
#[cfg(feature = "extensions")]
pub(crate) use fractions::{Image, reconstruct};
pub(crate) use fractions::{Scaled, lowest_terms};
pub(crate) use methods::split_content;
#[cfg(feature = "sparse")]
pub(crate) use sums::Sum;
