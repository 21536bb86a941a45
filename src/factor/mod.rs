//! Factors and roots: over finite fields, over the integers and the fractions, and over floats.

mod complex;
mod factors;
mod finite;
#[cfg(feature = "bigint")]
mod integral;
#[cfg(feature = "extensions")]
mod irreducible;
mod methods;

pub use complex::{ComplexRoot, FloatRing};
pub use factors::Factors;
pub use methods::Factorable;
