//! Fast polynomials, power series and FFTs over any commutative ring.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

// Each layer imports only from those listed before it.
mod error;

mod threads;

mod algebra;

mod fft;

mod kernels;

mod convolution;

mod rings;

mod poly;
mod series;

mod points;

mod matrix;

mod interop;

pub mod reference;
#[cfg(feature = "proptest")]
pub mod testing;

#[cfg(all(feature = "serde", feature = "ark"))]
pub use interop::serde::ark as serde_ark;

pub use algebra::{Field, FiniteField, Kernels, Module, Ring, RootOfUnity, batch_invert};
pub use convolution::{
    Negacyclic, NegacyclicOperand, checked_convolve, convolve, convolve_cyclic, convolve_low,
    convolve_middle, convolve_negacyclic, convolve_termwise, convolve_window,
};
pub use error::{Error, MAX_LEN, Result};
pub use fft::clear_twiddle_cache;
pub use kernels::{InstructionSet, instruction_set};
pub use matrix::*;
pub use num_complex::Complex;
pub use num_traits::{One, Zero};
pub use points::*;
pub use poly::*;
pub use rings::*;
pub use series::*;
