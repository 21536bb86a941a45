//! Products of slices, and the choice between their algorithms.

pub(crate) mod accurate;
#[cfg(feature = "binary")]
pub(crate) mod additive;
mod bits;
pub(crate) mod bivariate;
pub(crate) mod bridge;
mod choice;
pub(crate) mod copies;
mod cyclic;
mod elements;
pub(crate) mod engines;
pub(crate) mod floats;
mod forms;
mod karatsuba;
pub(crate) mod kronecker;
pub(crate) mod lde;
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
pub(crate) mod words;

pub(crate) use crate::algebra::product_len;
pub(crate) use bits::Bits;
pub(crate) use choice::{by_engine, by_transforms, existing_terms, reach, with_zeros};
pub(crate) use cyclic::{Cyclic, Transformed};
pub(crate) use elements::{Elements, checked_window, noisy_window, schoolbook_limit, window};
pub use forms::*;
pub use negacyclic::{Negacyclic, NegacyclicOperand};
pub(crate) use own_roots::OwnRoots;
