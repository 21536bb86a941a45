//! Polynomials modulo one that is given at run time.

mod class;
mod conjugates;
mod hooks;
mod inverse;
#[cfg(feature = "bigint")]
mod number_field;
mod structure;
mod sums;
mod types;
mod words;

pub use types::{Galois, IrreducibleModulus, PolyModulus, Quotient};
