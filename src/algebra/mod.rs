//! The algebraic traits, and the hooks through which a ring offers faster kernels.

pub(crate) mod double;
pub(crate) mod factorials;
mod hooks;
mod inversion;
mod module;
mod plans;
mod ring;
pub(crate) mod slices;
pub(crate) mod sqrt;
pub(crate) mod unity;
pub(crate) mod word;

pub use hooks::Kernels;
pub(crate) use hooks::{Embedding, Hooks};
pub use inversion::batch_invert;
pub(crate) use module::Seal;
pub use module::{ByCoordinates, ByOperator, Module};
pub(crate) use plans::{Crossovers, Engine, Job, Order, Shape, Spectrum, Transform, Wrap};
pub(crate) use ring::{ByRef, is_modular, one_among};
pub use ring::{Field, FiniteField, Ring, RootOfUnity};
pub(crate) use unity::Unity;
