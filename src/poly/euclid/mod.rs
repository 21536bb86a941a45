//! Euclid's algorithm and the algorithms that are built on it.

mod cofactors;
mod composite;
mod fractions;
mod gcd;
mod half_gcd;
mod leading;
mod quadratic;
mod recurrence;
mod remainders;
mod square_free;
mod subresultants;
mod wrapped;

pub(crate) use composite::{composite_euclid, composite_gcd, composite_inverse};
#[cfg(feature = "extensions")]
pub(crate) use composite::{constant_multiple, inverse_by_splitting};
pub(crate) use gcd::Euclid;
pub use gcd::GcdRing;
pub(crate) use leading::{check_exact, degree, monic_terms};
pub use recurrence::LinearRecurrence;
#[cfg(any(feature = "bigint", feature = "extensions"))]
pub(crate) use remainders::inverse_mod;
pub(crate) use remainders::resultant;
pub(crate) use remainders::{Remainders, gcd, remainder_row};
pub(crate) use subresultants::subresultants;
