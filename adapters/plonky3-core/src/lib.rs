#![cfg_attr(feature = "v0_4", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "v0_4"), doc = "What the adapters for all versions of Plonky3 share.")]

// An adapter names this crate as an outside one would, so that its file can be copied as it is.
extern crate self as cyclotome_plonky3_core;

mod binding;
mod columns;
mod residue;
#[cfg(feature = "v0_4")]
pub mod v0_4;

pub use binding::Binding;
pub use columns::Columns;
pub use cyclotome::RowOrder;
pub use residue::Residue;

/// The fields that implement [`Residue`].
pub mod residues {
    pub use cyclotome::{BabyBear, Goldilocks, KoalaBear};
}
