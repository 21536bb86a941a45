//! Products of slices, and the choice between their algorithms.

pub(crate) mod binding;
mod bluestein;
mod choice;
mod cyclic;
pub(crate) mod engines;
mod forms;
mod karatsuba;
pub(crate) mod kronecker;
mod negacyclic;
mod own_roots;
mod rescaled;
pub(crate) mod schoolbook;
pub(crate) mod thresholds;

pub(crate) use bluestein::Bluestein;
pub(crate) use choice::{by_transforms, checked_window, crossovers, schoolbook_limit, window};
pub(crate) use cyclic::{Cyclic, Transformed};
pub use forms::*;
pub use negacyclic::{Negacyclic, NegacyclicOperand};
#[cfg(any(feature = "ark", feature = "ff"))]
pub(crate) use own_roots::OwnRoots;
