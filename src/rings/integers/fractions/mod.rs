//! Polynomials over the rationals: on one denominator, or from images modulo primes.

mod arithmetic;
mod bezout;
mod cancel;
mod division;
mod euclid;
mod lagrange;
mod points;
mod reconstruction;
mod recurrence;
mod ring;
mod scaled;
mod series;

pub(super) use bezout::extended_gcd;
pub(crate) use cancel::lowest_terms;
#[cfg(feature = "extensions")]
pub(crate) use reconstruction::{Image, reconstruct};
pub(crate) use scaled::Scaled;
