//! The subspaces of a binary field, and the erasure codes on them.

mod code;
mod domain;
mod recovery;

pub use code::ErasureCode;
pub use domain::AdditiveDomain;
