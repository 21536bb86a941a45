//! Polynomials modulo 2, with 64 terms in each word.

use crate::kernels::carryless::{self, add};
use crate::num::word::trim_limbs;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Each bit of half a word. A loop over these is vectorised, where one over shifts is not.
const BIT_MASKS: [u32; 32] = {
    let (mut masks, mut i) = ([0; 32], 0);
    while i < 32 {
        (masks[i], i) = (1 << i, i + 1);
    }
    masks
};

/// Past this many words, a transform of single terms is faster than Karatsuba's method.
const MOST_WORDS: usize = 1 << 12;

/// Past this many words, the additive FFT is faster than Karatsuba's method.
#[cfg(feature = "binary")]
const ADDITIVE_WORDS: usize = 1 << 12;

/// The words from low to high. The last is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    pub(crate) fn new(mut words: Vec<u64>) -> Self {
        trim_limbs(&mut words);
        Self(words)
    }

    /// Returns the terms of one word, in this memory.
    #[inline]
    pub(crate) fn with_word(mut self, word: u64) -> Self {
        self.0.clear();
        self.0.extend((word != 0).then_some(word));
        self
    }

    /// Takes the function from a term to 0 or 1.
    #[inline]
    pub(crate) fn pack<T>(terms: &[T], bit: impl Fn(&T) -> u64) -> Self {
        let half = |run: &[T]| {
            let bits =
                run.iter().zip(&BIT_MASKS).map(|(x, mask)| (bit(x) as u32).wrapping_neg() & mask);
            u64::from(bits.fold(0, |word, bit| word | bit))
        };
        let word = |run: &[T]| half(run) | half(run.get(32..).unwrap_or_default()) << 32;
        Self::new(terms.chunks(64).map(word).collect())
    }

    /// Returns the terms `range`. Takes the function from 0 or 1 to a term.
    #[inline]
    pub(crate) fn unpack<T: Clone>(&self, range: Range<usize>, term: impl Fn(u64) -> T) -> Vec<T> {
        let mut terms = vec![term(0); range.len()];
        for (run, start) in terms.chunks_mut(32).zip(range.step_by(32)) {
            let word = |i: usize| u128::from(self.0.get(start / 64 + i).copied().unwrap_or(0));
            let bits = ((word(1) << 64 | word(0)) >> (start % 64)) as u32;
            run.iter_mut()
                .zip(&BIT_MASKS)
                .for_each(|(x, mask)| *x = term((bits & mask != 0).into()));
        }
        terms
    }

    #[inline]
    pub(crate) fn words(&self) -> &[u64] {
        &self.0
    }

    /// Returns the number of terms, up to the last that is not zero.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    /// Adds `x^shift·other`.
    #[inline]
    pub(crate) fn add_shifted(&mut self, other: &Self, shift: usize) {
        self.0.resize(self.0.len().max(other.0.len() + shift / 64 + 1), 0);
        let (target, bits) = (&mut self.0[shift / 64..], shift % 64);
        target.iter_mut().zip(&other.0).for_each(|(t, x)| *t ^= x << bits);
        if bits > 0 {
            target[1..].iter_mut().zip(&other.0).for_each(|(t, x)| *t ^= x >> (64 - bits));
        }
        trim_limbs(&mut self.0);
    }

    /// Returns the product, unless it is so long that a transform is faster.
    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Option<Self> {
        let is_short = self.0.len().min(other.0.len()) <= MOST_WORDS;
        (is_short || cfg!(feature = "binary")).then(|| self.by_halves(other))
    }

    /// Returns the product by Karatsuba's method.
    #[inline]
    pub(crate) fn by_halves(&self, other: &Self) -> Self {
        let mut words = vec![0; self.0.len() + other.0.len()];
        add_product(&mut words, &self.0, &other.0);
        Self::new(words)
    }
}

/// Adds `a·b` to at least as many words as the two have together.
#[inline]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let half = long.len().div_ceil(2);
    if short.len() <= carryless::MOST_SHORT {
        return carryless::add_product(sum, short, long);
    }
    #[cfg(feature = "binary")]
    if short.len() > ADDITIVE_WORDS {
        return super::additive::add_bit_product(sum, short, long);
    }
    if short.len() <= half {
        add_product(sum, short, &long[..half]);
        return add_product(&mut sum[half..], short, &long[half..]);
    }
    // With y = x^(64·half), the product is (1 + y)·(a₀b₀ + y·a₁b₁) + y·(a₀ + a₁)(b₀ + b₁).
    let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
    let mut scratch = vec![0; 5 * half];
    let (outer, sums) = scratch.split_at_mut(3 * half);
    add_product(outer, a0, b0);
    add_product(&mut outer[half..], a1, b1);
    let (a_sum, b_sum) = sums.split_at_mut(half);
    for (sum, low, high) in [(&mut *a_sum, a0, a1), (&mut *b_sum, b0, b1)] {
        sum.copy_from_slice(low);
        add(sum, high);
    }
    add(sum, outer);
    add(&mut sum[half..], outer);
    add_product(&mut sum[half..], a_sum, b_sum);
}
