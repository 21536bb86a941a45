//! Euclid's algorithm and what stands on it.

mod cofactors;
mod fractions;
mod gcd;
mod half_gcd;
mod leading;
mod quadratic;
mod recurrence;
mod remainders;
mod scalars;
mod square_free;
mod wrapped;

pub(crate) use leading::{degree, monic_factor};
pub use recurrence::LinearRecurrence;
pub(crate) use remainders::{Remainders, remainder_row};
