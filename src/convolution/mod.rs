//! Products of slices, and the choice between their algorithms.

pub(crate) mod accurate;
#[cfg(feature = "binary")]
pub(crate) mod additive;
mod bits;
mod bluestein;
pub(crate) mod bridge;
mod choice;
mod cyclic;
pub(crate) mod engines;
pub(crate) mod extension;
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
#[cfg(feature = "bigint")]
pub(crate) use choice::reach;
pub(crate) use choice::{by_transforms, checked_window, schoolbook_limit, window};
pub(crate) use cyclic::{Cyclic, Transformed};
pub use forms::*;
pub use negacyclic::{Negacyclic, NegacyclicOperand};
pub(crate) use own_roots::OwnRoots;
pub(crate) use schoolbook::product_len;
