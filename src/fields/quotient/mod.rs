//! Polynomials modulo one that is given at run time.

mod class;
mod hooks;
mod inverse;
mod types;

pub use types::{Galois, IrreducibleModulus, PolyModulus, Quotient};
