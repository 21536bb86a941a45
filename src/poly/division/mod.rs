//! Division with remainder.

mod choice;
mod composer;
mod divisor;
mod images;
mod long;
mod methods;
mod modulus;
mod newton;
mod operators;

pub(crate) use choice::{div_rem, quotient};
pub(crate) use composer::Composer;
pub use divisor::Divisor;
pub(crate) use modulus::Residues;
