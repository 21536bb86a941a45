//! Polynomials over the fractions: on one denominator, or from images modulo primes.

mod arithmetic;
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

pub(crate) use cancel::lowest_terms;
pub(crate) use scaled::Scaled;
