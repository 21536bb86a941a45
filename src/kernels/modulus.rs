//! A modulus of one word, with the constants that its kernels need.

use crate::algebra::word::{Reducer, invert_mod, invert_odd};
use crate::fft::Word;
use bytemuck::Pod;

/// A modulus of at least 2, whose residue `x` is stored as the word `one·x`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordModulus {
    pub(crate) value: u64,
    pub(crate) reducer: Reducer,
    /// 1 for plain residues, and the radix for Montgomery's form.
    pub(crate) one: u64,
    /// The inverse modulo `2^64`, for an odd value.
    pub(crate) inverse: u64,
    /// `2^32`, `2^64` and `2^128`, over `one`.
    powers: [u64; 3],
}

impl WordModulus {
    /// For plain residues.
    #[inline(always)]
    pub(crate) const fn new(value: u64) -> Self {
        let reducer = Reducer::new(value);
        let (half, whole) = (reducer.reduce(1 << 32), reducer.reduce(1 << 64));
        let powers = [half, whole, reducer.mul(whole, whole)];
        Self { value, reducer, one: 1, inverse: invert_odd(value | 1), powers }
    }

    /// Does the same for a modulus that is chosen at run time. Each thread keeps its last, which spares
    /// short operations a division.
    #[inline(always)]
    pub(crate) fn recent(value: u64) -> Self {
        #[cfg(feature = "std")]
        {
            std::thread_local! {
                static LAST: core::cell::Cell<WordModulus> = const { core::cell::Cell::new(WordModulus::new(2)) };
            }
            if LAST.get().value != value {
                LAST.set(Self::new(value));
            }
            LAST.get()
        }
        #[cfg(not(feature = "std"))]
        Self::new(value)
    }

    /// Returns `None` unless `one` is a unit.
    pub(crate) fn with_one(value: u64, one: u64) -> Option<Self> {
        let (plain, unit) = (Self::new(value), invert_mod(one, value)?);
        Some(Self {
            one,
            powers: plain.powers.map(|power| plain.reducer.mul(power, unit)),
            ..plain
        })
    }

    /// Tells whether there are kernels for this modulus.
    pub(crate) const fn is_odd(&self) -> bool {
        self.value % 2 == 1
    }

    /// Tells whether it is odd and below `2^31`, as [`WeightedSums`](super::WeightedSums) needs.
    #[inline(always)]
    pub(crate) const fn is_narrow(&self) -> bool {
        self.value >> 31 == 0 && self.is_odd()
    }

    /// Returns Montgomery's radix for the word `W` and its square, over `one`.
    #[inline]
    pub(crate) fn radix<W>(&self) -> [u64; 2] {
        let start = size_of::<W>() / 8;
        [self.powers[start], self.powers[start + 1]]
    }
}

pub(crate) trait Unsigned: Word + Pod + Ord + Into<u64> {
    /// Keeps the low bits.
    fn narrow(value: u64) -> Self;
}

impl Unsigned for u32 {
    #[inline(always)]
    fn narrow(value: u64) -> Self {
        value as u32
    }
}

impl Unsigned for u64 {
    #[inline(always)]
    fn narrow(value: u64) -> Self {
        value
    }
}
