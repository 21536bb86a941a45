//! Tools for checking identities, and for checking a ring of your own.
//!
//! - [`element`], [`poly`], [`series`] and the like are [proptest] strategies. They favour edge
//!   cases and shrink to small counterexamples. The crate's types also implement `Arbitrary`.
//! - [`check_ring`], [`check_field`] and their variants with roots of unity test a type's laws and
//!   its fast paths in one call.
//! - [`IdentityCheck`] tests a polynomial identity at random points, with a bound on its error. With
//!   the feature `sparse` it also proves one, by expanding both sides.
//!
//! ```
//! use cyclotome::{BabyBear, Poly};
//! use proptest::prelude::*;
//!
//! proptest!(|(f: Poly<BabyBear>, g: Poly<BabyBear>)| {
//!     prop_assert_eq!((&f * &g).derivative(), f.derivative() * &g + &f * g.derivative());
//! });
//! ```

mod arbitrary;
mod checker;
mod elements;
#[cfg(feature = "sparse")]
mod expansion;
mod fast_paths;
mod growth;
mod identity;
mod laws;
mod strategies;
mod vectors;

pub use checker::{Violation, are_close};
#[cfg(feature = "ark")]
pub use elements::ark_element;
pub use elements::{element, multiple_of};
#[cfg(feature = "sparse")]
pub use expansion::Expansion;
pub use identity::{IdentityCheck, Verdict};
pub use laws::{check_field, check_field_with_roots, check_ring, check_ring_with_roots};
#[cfg(feature = "sparse")]
pub use strategies::sparse_poly;
pub use strategies::{
    distinct_points, laurent, monic_poly, multilinear, non_zero_poly, poly, series, toeplitz,
    unit_series,
};
pub use vectors::vector;
