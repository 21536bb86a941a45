//! Sums of products modulo a number of many words, with the limbs of one number across a vector.

use super::isa::{Level, Limbs, level, on_limbs};
use alloc::{vec, vec::Vec};

/// The width of a limb. Only IFMA multiplies such limbs, and shorter ones are no faster than words.
const BITS: usize = 52;

const MASK: u64 = (1 << BITS) - 1;

/// The most limbs in a modulus.
const MOST_LIMBS: usize = 40;

/// The zeros at each end of an operand that is read across a vector.
const MARGIN: usize = 8;

/// Room for the columns of a product, in whole vectors.
const COLUMNS: usize = 2 * MOST_LIMBS + MARGIN;

/// The sums of the low and of the high limbs of the products in each column.
type Columns = [[u64; COLUMNS]; 2];

/// A modulus `m` of `n` limbs in the base `B`, with the constants of Barrett's reduction.
#[derive(Debug)]
pub(crate) struct LongSums {
    limbs: usize,
    /// `⌊(B^(2n+1) − 1)/m⌋` and `B^(n+1) − m`, between their margins.
    reciprocal: Vec<u64>,
    complement: Vec<u64>,
}

impl LongSums {
    /// Takes the bits of `m`, the words of `−m` with one to spare, and the function from `k` to the
    /// words of `⌊(2^k − 1)/m⌋`. Returns `None` unless the CPU has these limbs, and they are few.
    #[inline]
    pub(crate) fn new(
        bits: usize,
        negated: &[u64],
        reciprocal: impl Fn(usize) -> Vec<u64>,
    ) -> Option<Self> {
        fn limb_bits<I: Limbs>(_: I) -> usize {
            I::LIMB_BITS as usize
        }
        let n = bits.div_ceil(BITS);
        if n > MOST_LIMBS || on_limbs!(level(), isa => limb_bits(isa)) != Some(BITS) {
            return None;
        }
        let padded = |words: &[u64], len: usize| {
            let mut limbs = vec![0; len + 2 * MARGIN];
            split(words, &mut limbs[MARGIN..][..len]);
            limbs
        };
        let complement = padded(&[negated, &[u64::MAX]].concat(), n + 1);
        Some(Self {
            limbs: n,
            reciprocal: padded(&reciprocal(BITS * (2 * n + 1)), n + 2),
            complement,
        })
    }

    /// Writes a number below `5m` that is congruent to `first + Σ x·y`, to one word more than `m` has.
    #[inline]
    pub(crate) fn sum<'a>(
        &self,
        first: &[u64],
        pairs: impl Iterator<Item = (&'a [u64], &'a [u64])>,
        rest: &mut [u64],
    ) {
        let _: Option<()> = on_limbs!(level(), isa => self.on(isa, first, pairs, rest));
    }

    fn on<'a, I: Limbs>(
        &self,
        isa: I,
        first: &[u64],
        pairs: impl Iterator<Item = (&'a [u64], &'a [u64])>,
        rest: &mut [u64],
    ) {
        /// So many products leave room in each column for a carry.
        const RUN: usize = 32;
        if const { I::LIMB_BITS as usize != BITS } {
            unreachable!("the instruction set does not change");
        }
        let n = self.limbs.min(MOST_LIMBS);
        isa.enter(
            #[inline(always)]
            || {
                let (mut sum, mut a, mut b) =
                    ([[0; COLUMNS]; 2], [0; MOST_LIMBS], [0; MOST_LIMBS + 2 * MARGIN]);
                split(first, &mut sum[0][..if first.is_empty() { 0 } else { n }]);
                for (i, (x, y)) in pairs.enumerate() {
                    split(x, &mut a[..n]);
                    split(y, &mut b[MARGIN..][..n]);
                    add_columns(isa, &mut sum, 0, 2 * n - 1, &a[..n], &b[..n + 2 * MARGIN]);
                    if i % RUN == RUN - 1 {
                        carry(&mut sum, 2 * n + 1);
                    }
                }
                carry(&mut sum, 2 * n + 1);
                // Only the top of the product with the reciprocal is formed, from two columns below it.
                let mut quotient = [[0; COLUMNS]; 2];
                add_columns(isa, &mut quotient, n, n + 3, &sum[0][n - 1..=2 * n], &self.reciprocal);
                carry(&mut quotient, n + 3);
                add_columns(isa, &mut sum, 0, n + 1, &quotient[0][2..n + 3], &self.complement);
                carry(&mut sum, n + 1);
                join(&sum[0][..=n], rest);
            },
        );
    }
}

/// Adds at least `count` columns of `a·b`, from `first` on. `b` is between its margins.
#[inline(always)]
fn add_columns<I: Limbs>(
    isa: I,
    [low, high]: &mut Columns,
    first: usize,
    count: usize,
    a: &[u64],
    b: &[u64],
) {
    let vectors = low.chunks_exact_mut(I::LANES).zip(high.chunks_exact_mut(I::LANES));
    for ((low, high), k) in vectors.zip((first..first + count).step_by(I::LANES)) {
        // The limb `a[i]` meets the limbs of `b` from `k − i` on. Two sums hide each other's latency.
        let (start, end) =
            ((k + 2 * MARGIN + 1).saturating_sub(b.len()), a.len().min(k + I::LANES));
        let mut sums = [(isa.load(low), isa.load(high)), (isa.splat(0), isa.splat(0))];
        for (&limb, window) in
            a[start..end].iter().rev().zip(b[MARGIN + k + 1 - end..].windows(I::LANES))
        {
            sums = [
                sums[1],
                isa.mul_add_limbs(sums[0].0, sums[0].1, isa.load(window), isa.splat(limb)),
            ];
        }
        isa.store(isa.add(sums[0].0, sums[1].0), low);
        isa.store(isa.add(sums[0].1, sums[1].1), high);
    }
}

/// Leaves `len` limbs in the low sums, and drops the last carry.
#[inline(always)]
fn carry([low, high]: &mut Columns, len: usize) {
    low[..len].iter_mut().zip(high).fold(0, |carry, (low, high)| {
        let total = *low + carry;
        *low = total & MASK;
        (total >> BITS) + core::mem::take(high)
    });
}

#[inline(always)]
fn split(words: &[u64], limbs: &mut [u64]) {
    let word = |i: usize| words.get(i).copied().unwrap_or(0);
    for (i, limb) in limbs.iter_mut().enumerate() {
        let (place, shift) = (BITS * i / 64, BITS * i % 64);
        *limb = (word(place) >> shift | word(place + 1) << 1 << (63 - shift)) & MASK;
    }
}

#[inline(always)]
fn join(limbs: &[u64], words: &mut [u64]) {
    let limb = |i: usize| limbs.get(i).copied().unwrap_or(0);
    for (i, word) in words.iter_mut().enumerate() {
        let (place, shift) = (64 * i / BITS, 64 * i % BITS);
        let pair = u128::from(limb(place + 2)) << (2 * BITS) | u128::from(limb(place + 1)) << BITS;
        *word = ((pair | u128::from(limb(place))) >> shift) as u64;
    }
}
