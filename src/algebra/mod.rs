//! The algebraic traits: what a ring is, and what it does faster.

pub(crate) mod double;
pub(crate) mod factorials;
mod forms;
mod hooks;
mod inversion;
mod module;
mod nature;
mod plans;
pub(crate) mod power;
mod ring;
pub(crate) mod slices;
pub(crate) mod sqrt;
pub(crate) mod unity;
pub(crate) mod word;

pub(crate) use forms::{forms_from_assign, forms_from_borrowed};
pub use hooks::Kernels;
pub(crate) use hooks::{Hooks, hook};
pub use inversion::batch_invert;
pub(crate) use module::Seal;
pub use module::{ByCoordinates, ByOperator, Module};
pub(crate) use nature::Embedding;
pub use nature::Nature;
pub(crate) use plans::{
    Crossovers, Engine, Job, Op, Order, Shape, Spectrum, Transform, Unity, Wrap,
};
pub(crate) use ring::{ByRef, Facts, carried_one, one_among};
pub use ring::{Field, FiniteField, Ring, RootOfUnity};
