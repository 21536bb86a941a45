//! The number types, each bound to its kernels.

#[cfg(feature = "ark")]
mod ark;
mod floats;
mod integers;
mod operators;
mod words;

pub use words::*;
#[cfg(feature = "bigint")]
mod bigint;
