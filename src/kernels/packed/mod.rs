//! Packed arithmetic for provers: vectors of a prime field or of its extension, with delayed reduction.
//!
//! A vector of an extension is one vector for each coordinate. Slices keep their usual layout, and
//! are transposed in registers. Only x86 has these loops.

#[cfg(feature = "extensions")]
mod extension;
mod goldilocks;
mod long;
mod loops;
mod narrow;
mod planes;
mod prime;
mod products;
mod words;

#[cfg(feature = "extensions")]
pub(crate) use extension::{InExtension, Multiples};
pub(crate) use long::{LongElements, on_long};
pub(crate) use loops::{Loop, PackedRing, table};
pub(crate) use products::OverPrime;
pub(crate) use words::on_words;
