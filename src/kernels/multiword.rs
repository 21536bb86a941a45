//! Odd moduli of several words with a spare bit, one number at a time, on the CPU's 64-bit products.
//!
//! Montgomery's product `a·w/B^K`, for `B = 2^64`, divides by `B` after each word of `a`. Where one
//! `w` serves many values, all but two of those divisions are done once, on `w`. Four words then
//! take 26 products in place of 36. When it is optimised, no step branches on a value.

use super::arithmetic::Arithmetic;
use crate::cache::Identity;
use crate::fft::Lanes;
use crate::num::word::invert_odd;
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

/// Runs `$body` for each `$i` from `$start` up to `K`. Written out, it is fast in a debug build too,
/// where each step of a range is several calls.
macro_rules! each_word {
    ($i:ident from $start:literal => $body:expr) => {
        each_word!($i from $start => $body; 0 1 2 3 4 5)
    };
    ($i:ident from $start:literal => $body:expr; $($index:literal)*) => {$(
        if const { $index + 1 > $start && $index < K } {
            let $i: usize = const { $index % K };
            $body;
        }
    )*};
}

/// A debug build keeps every value in memory, and gains by a branch that skips work.
const IS_UNOPTIMISED: bool = cfg!(cyclotome_unoptimised);

/// `low + B^K·high`.
type Sum<const K: usize> = ([u64; K], u128);

/// Returns `a + b`, and the carry.
#[inline(always)]
fn add<const K: usize>(mut a: [u64; K], b: [u64; K]) -> ([u64; K], bool) {
    let mut carry = false;
    each_word!(i from 0 => {
        let (sum, first) = a[i].overflowing_add(b[i]);
        let (sum, second) = sum.overflowing_add(carry as u64);
        (a[i], carry) = (sum, first | second);
    });
    (a, carry)
}

/// Returns `a − b`, and the borrow.
#[inline(always)]
fn sub<const K: usize>(mut a: [u64; K], b: [u64; K]) -> ([u64; K], bool) {
    let mut borrow = false;
    each_word!(i from 0 => {
        let (difference, first) = a[i].overflowing_sub(b[i]);
        let (difference, second) = difference.overflowing_sub(borrow as u64);
        (a[i], borrow) = (difference, first | second);
    });
    (a, borrow)
}

/// Adds `word·row` to `sum`, in two chains of carries: the products' low words, and their high ones.
/// Without optimisation one chain is faster.
#[inline(always)]
fn add_row<const K: usize>((low, high): &mut Sum<K>, word: u64, row: &[u64; K]) {
    if IS_UNOPTIMISED {
        let mut total = 0;
        each_word!(j from 0 => {
            total = (word as u128).wrapping_mul(row[j] as u128) + low[j] as u128 + (total >> 64);
            low[j] = total as u64;
        });
        *high += total >> 64;
        return;
    }
    let (mut lows, mut highs, mut top) = ([0; K], [0; K], 0);
    each_word!(j from 0 => {
        let product = u128::from(word) * u128::from(row[j]);
        (lows[j], highs[j], top) = (product as u64, top, (product >> 64) as u64);
    });
    let (product, carry) = add(lows, highs);
    let other;
    (*low, other) = add(*low, product);
    // The row has a spare bit, so its product's top word has room for both carries.
    *high = high.wrapping_add(top.wrapping_add(carry.into()).wrapping_add(other.into()).into());
}

impl<const K: usize, const N: usize, const ROWS: usize> Multiword<K, N, ROWS> {
    #[inline(always)]
    fn p(self) -> [u64; K] {
        self.splat(&self.0.p)
    }

    // a in [0, 2p) -> a mod p.
    #[inline(always)]
    fn reduce_once(self, mut a: [u64; K]) -> [u64; K] {
        if IS_UNOPTIMISED && a[K - 1] < self.0.p[K - 1] {
            return a;
        }
        let (less, borrow) = sub(a, self.p());
        if IS_UNOPTIMISED {
            return if borrow { a } else { less };
        }
        each_word!(i from 0 => a[i] = select_unpredictable(borrow, a[i], less[i]));
        a
    }

    /// Replaces `sum` by `(sum + m·p)/B`, for the word `m` that makes it exact.
    #[inline(always)]
    fn shift_down(self, sum: &mut Sum<K>, p: &[u64; K]) {
        add_row(sum, sum.0[0].wrapping_mul(self.0.minus_inverse), p);
        each_word!(j from 1 => sum.0[j.wrapping_sub(1)] = sum.0[j]);
        (sum.0[K - 1], sum.1) = (sum.1 as u64, sum.1 >> 64);
    }

    /// Returns `…, w/B², w/B, w, w`, all reduced.
    #[inline(always)]
    fn rows(self, w: [u64; K]) -> [[u64; K]; ROWS] {
        let mut rows = [w; ROWS];
        for i in (1..ROWS - 1).rev() {
            let mut sum = (rows[i], 0);
            self.shift_down(&mut sum, &self.p());
            rows[i - 1] = sum.0;
        }
        rows
    }

    // a in [0, p), the rows of w -> a·w/radix in [0, p). It is too long to justify inlining.
    #[inline(never)]
    fn mul_rows(self, a: &[u64; K], rows: &[[u64; K]; ROWS]) -> [u64; K] {
        const { assert!(K <= 6 && (ROWS == 1 || ROWS == K)) };
        let (mut sum, p) = (([0; K], 0), self.p());
        macro_rules! words {
            ($($i:literal)*) => {$(
                if const { $i < K } {
                    let (word, row) = (const { $i % K }, const { $i % ROWS });
                    add_row(&mut sum, a[word], &rows[row]);
                    if const { $i + 2 >= ROWS } {
                        self.shift_down(&mut sum, &p);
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
        each_word!(i from 0 => words[0][i] = number[i]);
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
        let (difference, borrow) = sub(a, b);
        if IS_UNOPTIMISED {
            return if borrow { add(difference, self.p()).0 } else { difference };
        }
        let mut p = self.p();
        each_word!(i from 0 => p[i] = select_unpredictable(borrow, p[i], 0));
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
        let mut number = [0; K];
        each_word!(i from 0 => number[i] = word[i]);
        number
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
