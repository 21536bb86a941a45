//! Factors and roots: over finite fields, and over the integers and the fractions.

mod factors;
mod finite;
#[cfg(feature = "bigint")]
mod integral;
#[cfg(feature = "extensions")]
mod irreducible;
mod methods;

pub use factors::Factors;
pub use methods::Factorable;
