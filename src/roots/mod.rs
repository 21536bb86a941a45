//! Real and complex roots, of polynomials of floats and of exact ones.

mod floats;

pub use floats::{ComplexRoot, FloatRing};
