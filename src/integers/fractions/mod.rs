//! Polynomials over the fractions: on one denominator, or from images modulo primes.

mod arithmetic;
mod euclid;
mod lagrange;
mod points;
mod reconstruction;
mod ring;
mod scaled;
mod series;

pub(crate) use arithmetic::lowest_terms;
pub(crate) use scaled::Scaled;
