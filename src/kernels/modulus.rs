//! A modulus of one word, and the choice of its kernel.

use super::Kernel;
use super::entered::Entered;
use super::isa::{Level, on_level};
use super::montgomery::Montgomery;
use super::shoup::Shoup;
use crate::algebra::word::{GOLDILOCKS, Reducer, invert_odd};
use crate::fft::Word;
use bytemuck::Pod;

/// A modulus of at least 2, with the constants that its kernels need.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordModulus {
    pub(crate) value: u64,
    pub(crate) reducer: Reducer,
    /// The inverse modulo `2^64`, for an odd value.
    pub(super) inverse: u64,
    /// `2^32`, `2^64` and `2^128`, reduced.
    powers: [u64; 3],
    level: Option<Level>,
}

impl WordModulus {
    pub(crate) const fn new(value: u64) -> Self {
        let reducer = Reducer::new(value);
        let (half, whole) = (reducer.reduce(1 << 32), reducer.reduce(1 << 64));
        let powers = [half, whole, reducer.mul(whole, whole)];
        Self { value, reducer, inverse: invert_odd(value | 1), powers, level: None }
    }

    #[cfg(test)]
    pub(super) fn on(self, level: Level) -> Self {
        Self { level: Some(level), ..self }
    }

    /// Tells whether there are kernels for this modulus.
    pub(crate) const fn is_odd(&self) -> bool {
        self.value % 2 == 1
    }

    /// Returns Montgomery's radix for the word `W` and its square, reduced.
    pub(super) fn radix<W>(&self) -> [u64; 2] {
        let start = size_of::<W>() / 8;
        [self.powers[start], self.powers[start + 1]]
    }
}

/// An unsigned word, which has kernels for every odd modulus that fits it.
///
/// Their scaling operations accept any word, reduced or not, as the value to be scaled.
pub(crate) trait ModularKernels: Word + Pod + Into<u64> {
    /// Keeps the low bits.
    fn narrow(value: u64) -> Self;

    fn visit(modulus: &WordModulus, task: &mut dyn FnMut(&dyn Kernel<Self>));
}

impl ModularKernels for u32 {
    #[inline(always)]
    fn narrow(value: u64) -> Self {
        value as u32
    }

    fn visit(modulus: &WordModulus, task: &mut dyn FnMut(&dyn Kernel<u32>)) {
        debug_assert!(modulus.is_odd() && modulus.value < 1 << 32);
        on_level!(modulus.level.unwrap_or_else(Level::current), isa => match modulus.value >> 30 {
            0 => task(&Entered::<_>(Shoup::<_, u32, true>::new(isa, modulus))),
            1 => task(&Entered::<_>(Shoup::<_, u32, false>::new(isa, modulus))),
            _ => task(&Entered::<_>(Montgomery::<_, u32, false>::new(isa, modulus))),
        });
    }
}

impl ModularKernels for u64 {
    #[inline(always)]
    fn narrow(value: u64) -> Self {
        value
    }

    fn visit(modulus: &WordModulus, task: &mut dyn FnMut(&dyn Kernel<u64>)) {
        debug_assert!(modulus.is_odd());
        on_level!(modulus.level.unwrap_or_else(Level::current), isa => match modulus.value {
            ..0x4000_0000_0000_0000 => task(&Entered::<_>(Shoup::<_, u64, true>::new(isa, modulus))),
            GOLDILOCKS => task(&Entered::<_>(Montgomery::<_, u64, true>::new(isa, modulus))),
            _ => task(&Entered::<_>(Montgomery::<_, u64, false>::new(isa, modulus))),
        });
    }
}
