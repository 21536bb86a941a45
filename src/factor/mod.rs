//! Factors and roots: over finite fields, the integers, the rationals, number fields and Z/n.

mod factors;
mod finite;
#[cfg(feature = "bigint")]
mod integral;
#[cfg(feature = "extensions")]
mod irreducible;
mod methods;
mod modular;
#[cfg(all(feature = "bigint", feature = "extensions"))]
mod number_field;
mod primitive;

pub use factors::Factors;
pub use methods::{Factorable, FindRoots};
