//! The contexts that the algorithms run on.

mod choice;
mod flat;
mod hooks;
mod inversion;
mod words;

pub(crate) use choice::{algorithm, in_context};
#[cfg(any(feature = "bigint", feature = "extensions"))]
pub(crate) use hooks::{elementwise_in_context, flat_engine};
pub(crate) use hooks::{elementwise_in_words, tiny_product, window_in_context};
pub use inversion::batch_invert;
pub(crate) use inversion::divide_each;
#[cfg(feature = "bigint")]
pub(crate) use words::STAND_IN;
#[cfg(feature = "extensions")]
pub(crate) use words::form;
pub(crate) use words::{Words, modulus_of};
