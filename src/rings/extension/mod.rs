//! Extensions of a word prime field by a modulus that is known at compile time.

mod base;
mod element;
mod field;
mod hooks;
mod inverses;
mod mixed;
mod named;
mod packed;
mod roots;

pub use base::{ExtensionModulus, WordField};
pub use element::Extension;
pub use named::*;
