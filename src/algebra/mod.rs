//! The algebraic traits: what a ring is, and what it does faster.

mod adjoined;
pub(crate) mod carried;
pub(crate) mod checked;
mod context;
pub(crate) mod double;
pub(crate) mod entry;
mod exact;
mod exponent;
pub(crate) mod factorials;
mod flat;
mod forms;
mod hooks;
mod inversion;
pub(crate) mod modular;
mod module;
mod nature;
mod packed;
mod plans;
pub(crate) mod power;
mod precompiled;
mod raising;
mod ring;
pub(crate) mod room;
pub(crate) mod size;
pub(crate) mod slices;
pub(crate) mod sqrt;
mod structure;
pub(crate) mod unity;
pub(crate) mod widening;

pub(crate) use adjoined::{Adjoined, Terms};
pub(crate) use context::{Context, Thresholds, invert_by_halves, product_len};
#[cfg(feature = "extensions")]
pub(crate) use context::{inversion_room, invert_in};
pub(crate) use exact::Exact;
#[cfg(feature = "extensions")]
pub(crate) use exact::ExactModulus;
#[cfg(feature = "sparse")]
pub(crate) use exact::Symbolic;
pub use exponent::Exponent;
#[cfg(any(feature = "bigint", feature = "extensions"))]
pub(crate) use flat::FlatRing;
pub(crate) use flat::{Flat, FlatForm, Limbs, Pairs};
pub(crate) use forms::{forms_from_assign, forms_from_borrowed};
pub(crate) use hooks::Hooks;
pub use hooks::Kernels;
#[cfg(feature = "sparse")]
pub(crate) use inversion::is_regular;
pub(crate) use inversion::{invert_each, is_nilpotent, lift_inverse, quotient_of};
pub use modular::ModularInteger;
pub(crate) use modular::Representative;
pub(crate) use module::Seal;
pub use module::{ByCoordinates, ByOperator, Module};
pub use nature::Nature;
pub(crate) use packed::{Loop, Loops, Operands};
pub(crate) use plans::{
    Crossovers, Engine, ExtensionJob, Job, Natural, Nesting, Op, Order, Shape, Spectrum, Squares,
    Transform, Unity, Wrap,
};
pub(crate) use precompiled::precompiled;
pub use raising::checked_power;
#[cfg(feature = "bigint")]
pub(crate) use ring::HasGcd;
#[cfg(feature = "ark")]
pub(crate) use ring::by_doubling;
pub(crate) use ring::{
    ByRef, Facts, carried_one, hook, magnitude, one_among, residue_at, shortcut,
};
pub use ring::{Field, FiniteField, GcdDomain, Ring, RootOfUnity};
pub(crate) use structure::{Embedding, Integers, Structure, Widening, WordForm};
pub(crate) use widening::widened;
