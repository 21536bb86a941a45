//! A modulus of one word, with the constants that its kernels need.

use crate::fft::Word;
use crate::num::word::{Reducer, invert_mod, invert_odd, sub_mod};
use bytemuck::Pod;
use core::hint::select_unpredictable;

/// A modulus of at least 2, whose residue `x` is stored as the word `one·x`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordModulus {
    pub(crate) value: u64,
    pub(crate) reducer: Reducer,
    /// 1 for plain residues, and the radix for Montgomery form.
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

    /// x < value·2^64 -> x/2^64 in [0, value), for an odd value.
    #[inline(always)]
    pub(crate) fn montgomery(&self, x: u128) -> u64 {
        let multiple = u128::from((x as u64).wrapping_mul(self.inverse)) * u128::from(self.value);
        sub_mod((x >> 64) as u64, (multiple >> 64) as u64, self.value)
    }

    /// Returns the inverse of a plain residue. Unless a few divisions do, an odd value takes the binary
    /// gcd, which has no branch that is hard to predict.
    pub(crate) fn invert(&self, x: u64) -> Option<u64> {
        if x == 2 && self.is_odd() {
            return Some(self.value / 2 + 1);
        }
        if x.min(self.value) < 64 || !self.is_odd() {
            return invert_mod(x, self.value);
        }
        // a·2^k = ±u·x and b·2^k = ∓v·x, where a and b are odd and a·v + b·u is the modulus.
        let mut k = x.trailing_zeros();
        let (mut a, mut b, mut u, mut v, mut is_negated) = (x >> k, self.value, 1u64, 0u64, false);
        while a != b {
            let (twos, is_less) = (a.wrapping_sub(b).trailing_zeros(), a < b);
            (u, v) = (u + v, select_unpredictable(is_less, u, v) << twos);
            (a, b) = (a.abs_diff(b) >> twos, a.min(b));
            (k, is_negated) = (k + twos, is_negated ^ is_less);
        }
        let u = if is_negated { v } else { u };
        let (u, k) = if k > 64 { (self.montgomery(u.into()), k - 64) } else { (u, k) };
        (a == 1).then(|| self.montgomery(u128::from(u) << (64 - k)))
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::num::word::scramble;

    #[test]
    fn the_binary_inverse_matches_that_of_euclid() {
        let near = |bits: u32| [-1, 0, 1, 3].map(|step| (1u64 << bits).wrapping_add_signed(step));
        for m in (2..64).flat_map(near).chain([2, u64::MAX, u64::MAX - 58]) {
            let powers = (0..64).map(|bits| 1 << bits);
            for x in (0..99).map(scramble).chain(powers).chain([3, m / 3, m / 2, m - 1]) {
                assert_eq!(WordModulus::new(m).invert(x % m), invert_mod(x, m), "{x} modulo {m}");
            }
        }
    }
}
