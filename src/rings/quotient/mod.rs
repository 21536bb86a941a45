//! Polynomials modulo one that is given at run time.

mod class;
mod hooks;
mod inverse;
mod structure;
mod sums;
mod types;
mod words;

pub use types::{Galois, IrreducibleModulus, PolyModulus, Quotient};
