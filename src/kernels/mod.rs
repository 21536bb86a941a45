//! Vector butterflies and slice arithmetic. The only place with intrinsics is `isa`.
//!
//! A kernel takes its modulus as a value and its data as plain words. So it is compiled once, here,
//! and serves constant moduli, run-time moduli, CRT primes and other crates' fields alike.

mod complex;
mod entered;
mod isa;
mod kernel;
mod modulus;
mod montgomery;
mod shoup;
mod sweeps;
#[cfg(all(any(feature = "ark", feature = "ff"), any(target_arch = "x86", target_arch = "x86_64")))]
mod wide;

#[cfg(test)]
mod tests;

pub(crate) use complex::ComplexKernels;
pub(crate) use isa::Level;
pub use isa::{InstructionSet, instruction_set};
pub(crate) use kernel::Kernel;
pub(crate) use modulus::{ModularKernels, WordModulus};
#[cfg(all(
    any(feature = "ark", feature = "ff"),
    any(target_arch = "x86", target_arch = "x86_64")
))]
pub(crate) use wide::WideKernels;
