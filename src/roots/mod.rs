//! Real and complex roots, of polynomials of floats and of exact ones.

#[cfg(feature = "bigint")]
mod exact;
mod floats;

#[cfg(feature = "bigint")]
pub use exact::RealRoot;
pub use floats::{ComplexRoot, FloatRing};
