//! Conversions and trait impls for other crates, each behind its feature.

#[cfg(feature = "ark-poly")]
mod ark_poly;
#[cfg(all(feature = "ark-poly", feature = "sparse"))]
mod ark_sparse;
#[cfg(feature = "rand")]
mod random;
#[cfg(feature = "serde")]
pub(crate) mod serde;
#[cfg(any(feature = "ark", feature = "ff"))]
mod wrappers;
