//! Odd moduli of several words with a spare bit, one number at a time, on the CPU's 64-bit products.
//!
//! Montgomery's product `a·w/B^K`, for `B = 2^64`, divides by `B` after each word of `a`. Where one
//! `w` serves many values, all but two of those divisions are done once, on `w`. Four words then
//! take 26 products in place of 36. No step branches on a value.

use super::arithmetic::Arithmetic;
use crate::algebra::word::invert_odd;
use crate::cache::Identity;
use crate::fft::Lanes;
use alloc::vec::Vec;
use core::array::from_fn;
use core::hint::select_unpredictable;

/// The constants of a modulus, in `N` words.
pub(crate) struct MultiwordModulus<const N: usize> {
    identity: Identity,
    p: [u64; N],
    minus_inverse: u64,
    one: [u64; N],
    /// The square of the radix, over `ρ`.
    restorer: [u64; N],
}

impl<const N: usize> MultiwordModulus<N> {
    /// For a modulus of `count` words.
    pub(super) fn new(
        identity: Identity,
        count: usize,
        p: [u64; N],
        one: [u64; N],
        over_one: &dyn Fn(u32) -> [u64; N],
    ) -> Self {
        let minus_inverse = invert_odd(p[0]).wrapping_neg();
        Self { identity, p, minus_inverse, one, restorer: over_one(128 * count as u32) }
    }
}

/// Numbers of `K` words, stored in `N`. A root is stored as its true value times the radix.
///
/// A factor has `ROWS` numbers: just itself, or one for each word that it will multiply.
#[derive(Clone, Copy)]
pub(super) struct Multiword<const K: usize, const N: usize, const ROWS: usize = 1>(
    pub(super) &'static MultiwordModulus<N>,
);

/// `low + B^K·high`.
type Sum<const K: usize> = ([u64; K], u128);

/// Returns `a + b`, and the carry.
#[inline(always)]
fn add<const K: usize>(mut a: [u64; K], b: [u64; K]) -> ([u64; K], bool) {
    let mut carry = false;
    for i in 0..K {
        let (sum, first) = a[i].overflowing_add(b[i]);
        let (sum, second) = sum.overflowing_add(carry.into());
        (a[i], carry) = (sum, first | second);
    }
    (a, carry)
}

/// Returns `a − b`, and the borrow.
#[inline(always)]
fn sub<const K: usize>(mut a: [u64; K], b: [u64; K]) -> ([u64; K], bool) {
    let mut borrow = false;
    for i in 0..K {
        let (difference, first) = a[i].overflowing_sub(b[i]);
        let (difference, second) = difference.overflowing_sub(borrow.into());
        (a[i], borrow) = (difference, first | second);
    }
    (a, borrow)
}

/// Adds `word·row` to `sum`, in two chains of carries: the products' low words, and their high ones.
#[inline(always)]
fn add_row<const K: usize>((low, high): Sum<K>, word: u64, row: &[u64; K]) -> Sum<K> {
    let (mut lows, mut highs, mut top) = ([0; K], [0; K], 0);
    for j in 0..K {
        let product = u128::from(word) * u128::from(row[j]);
        (lows[j], highs[j], top) = (product as u64, top, (product >> 64) as u64);
    }
    let (product, carry) = add(lows, highs);
    let (low, other) = add(low, product);
    // The row has a spare bit, so its product's top word has room for both carries.
    (low, high.wrapping_add(top.wrapping_add(carry.into()).wrapping_add(other.into()).into()))
}

impl<const K: usize, const N: usize, const ROWS: usize> Multiword<K, N, ROWS> {
    #[inline(always)]
    fn p(self) -> [u64; K] {
        self.splat(&self.0.p)
    }

    // a in [0, 2p) -> a mod p.
    #[inline(always)]
    fn reduce_once(self, mut a: [u64; K]) -> [u64; K] {
        let (less, borrow) = sub(a, self.p());
        for i in 0..K {
            a[i] = select_unpredictable(borrow, a[i], less[i]);
        }
        a
    }

    /// Returns `(sum + m·p)/B`, for the word `m` that makes it exact.
    #[inline(always)]
    fn shift_down(self, sum: Sum<K>) -> Sum<K> {
        let (mut low, high) = add_row(sum, sum.0[0].wrapping_mul(self.0.minus_inverse), &self.p());
        for j in 1..K {
            low[j - 1] = low[j];
        }
        low[K - 1] = high as u64;
        (low, high >> 64)
    }

    /// Returns `…, w/B², w/B, w, w`, all reduced.
    #[inline(always)]
    fn rows(self, w: [u64; K]) -> [[u64; K]; ROWS] {
        let mut rows = [w; ROWS];
        for i in (1..ROWS - 1).rev() {
            rows[i - 1] = self.shift_down((rows[i], 0)).0;
        }
        rows
    }

    // a in [0, p), the rows of w -> a·w/radix in [0, p). It is too long to repay inlining.
    #[inline(never)]
    fn mul_rows(self, a: &[u64; K], rows: &[[u64; K]; ROWS]) -> [u64; K] {
        const { assert!(K <= 6 && (ROWS == 1 || ROWS == K)) };
        let mut sum = ([0; K], 0);
        macro_rules! words {
            ($($i:literal)*) => {$(
                if const { $i < K } {
                    sum = add_row(sum, a[$i % K], &rows[$i % ROWS]);
                    if const { $i + 2 >= ROWS } {
                        sum = self.shift_down(sum);
                    }
                }
            )*};
        }
        words!(0 1 2 3 4 5);
        self.reduce_once(sum.0)
    }
}

impl<const K: usize, const N: usize, const ROWS: usize> Lanes for Multiword<K, N, ROWS> {
    type Word = [u64; N];
    type Root = [u64; N];
    type Vector = [u64; K];
    type Factor = [[u64; K]; ROWS];
    type Reusing = Multiword<K, N, K>;

    const RADIX: usize = 3;

    #[inline(always)]
    fn reusing(self) -> Self::Reusing {
        Multiword(self.0)
    }

    #[inline(always)]
    fn load(self, words: &[[u64; N]]) -> [u64; K] {
        self.splat(&words[0])
    }

    #[inline(always)]
    fn store(self, number: [u64; K], words: &mut [[u64; N]]) {
        words[0][..K].copy_from_slice(&number);
    }

    #[inline]
    fn factor(self, root: &[u64; N]) -> Self::Factor {
        self.rows(self.restore(self.splat(root)))
    }

    #[inline]
    fn roots(self, table: &[[u64; N]], start: usize, _: usize) -> Self::Factor {
        self.rows(self.splat(&table[start]))
    }

    #[inline]
    fn add(self, a: [u64; K], b: [u64; K]) -> [u64; K] {
        self.reduce_once(add(a, b).0)
    }

    #[inline]
    fn sub(self, a: [u64; K], b: [u64; K]) -> [u64; K] {
        let ((difference, borrow), mut p) = (sub(a, b), self.p());
        for word in &mut p {
            *word = select_unpredictable(borrow, *word, 0);
        }
        add(difference, p).0
    }

    #[inline(always)]
    fn scale(self, a: [u64; K], w: &Self::Factor) -> [u64; K] {
        self.mul_rows(&a, w)
    }
}

impl<const K: usize, const N: usize, const ROWS: usize> Arithmetic for Multiword<K, N, ROWS> {
    fn identity(self) -> Option<Identity> {
        Some(self.0.identity)
    }

    fn zero_and_one(self) -> [[u64; N]; 2] {
        [[0; N], self.0.one]
    }

    #[inline(always)]
    fn splat(self, word: &[u64; N]) -> [u64; K] {
        *word.first_chunk().expect("a number fits its word")
    }

    fn first(self, number: [u64; K]) -> [u64; N] {
        from_fn(|i| number.get(i).copied().unwrap_or(0))
    }

    #[inline(always)]
    fn mul(self, a: [u64; K], b: [u64; K]) -> [u64; K] {
        Multiword::<K, N>(self.0).mul_rows(&a, &[b])
    }

    #[inline(always)]
    fn restore(self, a: [u64; K]) -> [u64; K] {
        self.mul(a, self.splat(&self.0.restorer))
    }

    fn tabulate(self, mut roots: Vec<[u64; N]>) -> Vec<[u64; N]> {
        for word in roots.chunks_exact_mut(1) {
            self.store(self.restore(self.load(word)), word);
        }
        roots
    }
}
