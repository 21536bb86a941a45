//! Structured matrices.

mod circulant;
mod hankel;
mod linear;
mod module;
mod solve;
mod toeplitz;

pub use circulant::Circulant;
pub use hankel::Hankel;
pub use module::{ModuleToeplitz, ModuleVector};
pub use toeplitz::Toeplitz;
