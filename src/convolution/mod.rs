//! Products of slices, and the choice between their algorithms.

pub(crate) mod accurate;
#[cfg(feature = "binary")]
pub(crate) mod additive;
mod bits;
pub(crate) mod bivariate;
mod bluestein;
pub(crate) mod bridge;
mod choice;
mod cyclic;
pub(crate) mod engines;
pub(crate) mod extension;
pub(crate) mod floats;
mod forms;
mod karatsuba;
pub(crate) mod kronecker;
mod negacyclic;
#[cfg(feature = "binary")]
mod novel;
mod own_roots;
pub(crate) mod rescaled;
pub(crate) mod schoolbook;
pub(crate) mod thresholds;
pub(crate) mod toeplitz;
pub(crate) mod transform;
mod twist;

pub(crate) use bits::Bits;
pub(crate) use bluestein::Bluestein;
#[cfg(feature = "extensions")]
pub(crate) use choice::engine;
pub(crate) use choice::{by_transforms, checked_window, noisy_window, schoolbook_limit, window};
pub(crate) use cyclic::{Cyclic, Transformed};
pub use forms::*;
pub use negacyclic::{Negacyclic, NegacyclicOperand};
pub(crate) use own_roots::OwnRoots;
pub(crate) use schoolbook::product_len;
#[cfg(feature = "bigint")]
pub(crate) use schoolbook::reach;
