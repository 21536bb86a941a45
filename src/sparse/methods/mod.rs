//! Products and exact quotients of lists of terms. They know nothing of the ring but an
//! [`Accumulator`], so all rings of words and small integers share one copy of them.
//!
//! Each pair of terms is added to the sum for its monomial. Where the monomials fill enough of their
//! box, the sums lie in an array. Otherwise they lie in a hash table. Both hold only a slice of the
//! result at a time, so they stay in the cache. A very short operand needs neither.

mod accumulator;
pub(super) mod array;
pub(super) mod hashed;
mod keys;
mod kronecker;
pub(super) mod merged;
mod results;
mod table;

pub(super) use accumulator::{Accumulator, Plain, Signed, Triple, WordSum};
pub(super) use keys::{Terms, descending_order, estimate_terms, find};
pub(super) use kronecker::Kronecker;
pub(super) use results::{Collector, Division, Halt};
