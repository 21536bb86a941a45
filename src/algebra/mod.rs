//! The algebraic traits, and the hooks through which a ring offers faster kernels.

pub(crate) mod double;
pub(crate) mod factorials;
mod hooks;
mod inversion;
mod module;
mod ring;
pub(crate) mod slices;
pub(crate) mod sqrt;
pub(crate) mod word;

pub use hooks::Kernels;
pub(crate) use hooks::{Embedding, Hooks};
pub use inversion::batch_invert;
pub use module::Module;
pub(crate) use ring::{ByRef, one_among};
pub use ring::{Field, FiniteField, Ring, RootOfUnity};
