//! The integers modulo a number of any size that is given at run time.

mod class;
mod codec;
mod euclid;
mod hooks;
mod modulus;
mod ring;
mod types;

pub use types::{BigFp, BigModulus, BigPrimeModulus, BigZn};
