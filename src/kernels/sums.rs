//! Weighted sums of many rows modulo an odd `p < 2^31`, with one reduction for each result.

use super::isa::{Integers, Level, Register, level, on_level};
use super::modulus::WordModulus;
use crate::fft::MOST_LANES;
use crate::num::word::invert_odd;

#[derive(Clone, Copy)]
pub(crate) struct WeightedSums {
    p: u64,
    /// `−1/p` modulo `2^32`.
    minus_inverse: u64,
}

/// `N` vectors of sums. Each lane of 64 bits holds two words, which are summed apart.
pub(super) type Sums<I, const N: usize> = [[Register<I, u64>; 2]; N];

/// The sum `own·t + Σ weights[j]·row(j)`. A partial sum is reduced after each `run` of rows.
#[derive(Clone, Copy)]
struct Terms<'a, F> {
    own: u32,
    row: F,
    weights: &'a [u32],
    run: usize,
}

impl WeightedSums {
    #[inline]
    pub(crate) fn new(p: u64) -> Self {
        debug_assert!(p % 2 == 1 && p >> 31 == 0);
        Self { p, minus_inverse: u64::from(invert_odd(p).wrapping_neg() as u32) }
    }

    /// Takes a [narrow](WordModulus::is_narrow) modulus. Also returns what [`weight`](Self::weight)
    /// is, without its division.
    #[inline(always)]
    fn of(modulus: &WordModulus) -> (Self, impl Fn(u32) -> u32) {
        let minus_inverse = u64::from(modulus.inverse.wrapping_neg() as u32);
        let (sums, square) = (Self { p: modulus.value, minus_inverse }, modulus.radix::<u32>()[1]);
        (sums, move |w| sums.reduce(u64::from(w) * square))
    }

    /// Returns the weight that stands for the factor `w`: its multiple by `2^32`.
    #[inline]
    pub(crate) fn weight(self, w: u32) -> u32 {
        ((u64::from(w) << 32) % self.p) as u32
    }

    /// x < p·2^32 -> x/2^32 in [0, p).
    #[inline(always)]
    pub(crate) fn reduce(self, x: u64) -> u32 {
        let rest = (x + u64::from(x.wrapping_mul(self.minus_inverse) as u32) * self.p) >> 32;
        rest.min(rest.wrapping_sub(self.p)) as u32
    }

    /// A sum stays below this multiple of `p·2^32`, and as much again may be added to it.
    #[inline(always)]
    fn bound(self) -> u64 {
        self.p << if self.p >> 30 == 0 { 33 } else { 32 }
    }

    /// Replaces `t` by `own·t + Σ weights[j]·rows[j]`, where no word of a row has more than `bits`.
    pub(crate) fn add(self, t: &mut [u32], own: u32, rows: &[&[u32]], weights: &[u32], bits: u32) {
        let weights = &weights[..rows.len()];
        let terms = Terms { own, row: |j: usize| rows[j], weights, run: self.run(bits) };
        on_level!(level(), isa => self.by_vectors(isa, t, terms));
    }

    /// Adds `Σ factors[j]·rows[j·stride + i]` to each `t[i]`, for plain residues.
    pub(crate) fn add_rows(
        modulus: &WordModulus,
        t: &mut [u32],
        rows: &[u32],
        stride: usize,
        factors: &[u32],
    ) {
        /// The number of rows whose weights are found at a time.
        const BAND: usize = 64;
        let ((sums, weight), mut weights) = (Self::of(modulus), [0; BAND]);
        let (own, run) = (weight(1), sums.run(modulus.value.ilog2() + 1));
        for (band, factors) in factors.chunks(BAND).enumerate() {
            weights.iter_mut().zip(factors).for_each(|(slot, &factor)| *slot = weight(factor));
            let row = |j: usize| &rows[(band * BAND + j) * stride..];
            let terms = Terms { own, row, weights: &weights[..factors.len()], run };
            on_level!(level(), isa => sums.by_vectors(isa, t, terms));
        }
    }

    /// Replaces each `t[i]` by `own·t[i] + low·x[i + 1] + high·x[i]`, for plain residues.
    pub(crate) fn combine(modulus: &WordModulus, t: &mut [u32], x: &[u32], factors: [u32; 3]) {
        let (sums, weight) = Self::of(modulus);
        let [own, low, high] = factors.map(weight);
        let terms = Terms { own, row: |j: usize| &x[1 - j..], weights: &[low, high], run: 2 };
        if t.len() < MOST_LANES {
            return sums.one_by_one(t, terms);
        }
        on_level!(level(), isa => sums.by_vectors(isa, t, terms));
    }

    /// Adds `Σ x[i]·y[i]` over the pairs of rows to `t[i]` for the first few `i`, and returns how many.
    #[inline]
    pub(crate) fn add_products(
        modulus: &WordModulus,
        t: &mut [u32],
        rows: &[[&[u32]; 2]],
    ) -> usize {
        let (sums, square) = (Self::of(modulus).0, modulus.radix::<u32>()[1] as u32);
        let run = sums.run(modulus.value.ilog2() + 1);
        on_level!(level(), isa => sums.products_by_vectors(isa, t, rows, run, square))
    }

    /// The first reduction divides by `2^32`, and the second takes the `square` of that.
    #[inline(always)]
    fn products_by_vectors<I: Integers<u64>>(
        self,
        isa: I,
        t: &mut [u32],
        rows: &[[&[u32]; 2]],
        run: usize,
        square: u32,
    ) -> usize {
        const VECTORS: usize = 2;
        if const { !I::HAS_HALVES } {
            return 0;
        }
        isa.enter(
            #[inline(always)]
            || {
                let (lanes, width) = (2 * I::LANES, VECTORS * 2 * I::LANES);
                for (t, start) in t.chunks_exact_mut(width).zip((0..).step_by(width)) {
                    let mut sums = [[isa.splat(0); 2]; VECTORS];
                    add_row(isa, &mut sums, t, 1);
                    for rows in rows.chunks(run) {
                        for [x, y] in rows {
                            let (x, y) = (&x[start..][..width], &y[start..][..width]);
                            for (i, [low, high]) in sums.iter_mut().enumerate() {
                                let (x, y) =
                                    (pairs::<I>(&x[i * lanes..]), pairs::<I>(&y[i * lanes..]));
                                *low = isa.add(*low, isa.mul_halves(x, y));
                                let above =
                                    isa.mul_halves(isa.shift_right(x, 32), isa.shift_right(y, 32));
                                *high = isa.add(*high, above);
                            }
                        }
                        self.restrain(isa, &mut sums);
                    }
                    self.store(isa, sums, t);
                    sums = [[isa.splat(0); 2]; VECTORS];
                    add_row(isa, &mut sums, t, square);
                    self.store(isa, sums, t);
                }
                t.len() - t.len() % width
            },
        )
    }

    #[inline(always)]
    fn by_vectors<'a, I: Integers<u64>>(
        self,
        isa: I,
        t: &mut [u32],
        terms: Terms<'_, impl Fn(usize) -> &'a [u32] + Copy>,
    ) {
        let (lanes, len) = (2 * I::LANES, t.len());
        if len < lanes {
            return self.one_by_one(t, terms);
        }
        // The last vector may overlap its neighbour.
        let body = (len - 1) / lanes * lanes;
        let long = body - body % (4 * lanes);
        isa.enter(
            #[inline(always)]
            || {
                let last = self.columns::<I, 1>(isa, t, len - lanes, terms);
                for start in (0..long).step_by(4 * lanes) {
                    self.store(isa, self.columns::<I, 4>(isa, t, start, terms), &mut t[start..]);
                }
                for start in (long..body).step_by(lanes) {
                    self.store(isa, self.columns::<I, 1>(isa, t, start, terms), &mut t[start..]);
                }
                self.store(isa, last, &mut t[len - lanes..]);
            },
        );
    }

    #[inline(always)]
    fn one_by_one<'a>(self, t: &mut [u32], terms: Terms<'_, impl Fn(usize) -> &'a [u32]>) {
        for (i, t) in t.iter_mut().enumerate() {
            let weights = terms.weights.iter().enumerate();
            let products = weights.map(|(j, &w)| u64::from((terms.row)(j)[i]) * u64::from(w));
            let sum = products.fold(u64::from(*t) * u64::from(terms.own), |sum, product| {
                (sum + product).min((sum + product).wrapping_sub(self.bound()))
            });
            *t = self.reduce(sum.min(sum.wrapping_sub(self.p << 32)));
        }
    }

    /// Sums `N` vectors from `start` on.
    #[inline(always)]
    fn columns<'a, I: Integers<u64>, const N: usize>(
        self,
        isa: I,
        t: &[u32],
        start: usize,
        terms: Terms<'_, impl Fn(usize) -> &'a [u32]>,
    ) -> Sums<I, N> {
        let len = N * 2 * I::LANES;
        let mut sums = [[isa.splat(0); 2]; N];
        add_row(isa, &mut sums, &t[start..][..len], terms.own);
        let mut first = 0;
        while first < terms.weights.len() {
            let end = terms.weights.len().min(first + terms.run);
            for j in first..end {
                add_row(isa, &mut sums, &(terms.row)(j)[start..][..len], terms.weights[j]);
            }
            self.restrain(isa, &mut sums);
            first = end;
        }
        sums
    }

    /// Returns the number of rows, whose words have at most `bits`, that a sum takes at a time.
    #[inline]
    pub(super) fn run(self, bits: u32) -> usize {
        1 << (32 - bits + u32::from(self.p >> 30 == 0)).min(16)
    }

    /// Brings sums below the bound again, after a run of rows.
    #[inline(always)]
    pub(super) fn restrain<I: Integers<u64>, const N: usize>(self, isa: I, sums: &mut Sums<I, N>) {
        for sum in sums.as_flattened_mut() {
            *sum = isa.reduce_once(*sum, isa.splat(self.bound()));
        }
    }

    /// Reduces sums that are below the bound, and writes them.
    #[inline(always)]
    pub(super) fn store<I: Integers<u64>, const N: usize>(
        self,
        isa: I,
        mut sums: Sums<I, N>,
        t: &mut [u32],
    ) {
        let (p, minus_inverse) = (isa.splat(self.p), isa.splat(self.minus_inverse));
        for sum in sums.as_flattened_mut() {
            let x = isa.reduce_once(*sum, isa.splat(self.p << 32));
            let multiple = isa.mul_halves(isa.mul_halves(x, minus_inverse), p);
            *sum = isa.reduce_once(isa.shift_right(isa.add(x, multiple), 32), p);
        }
        for (words, [low, high]) in t.chunks_exact_mut(2 * I::LANES).zip(sums) {
            let pairs = isa.add(low, isa.shift_left(high, 32));
            bytemuck::must_cast_slice_mut(words).copy_from_slice(bytemuck::bytes_of(&pairs));
        }
    }
}

/// Reads two words into each lane.
#[inline(always)]
fn pairs<I: Integers<u64>>(words: &[u32]) -> Register<I, u64> {
    bytemuck::pod_read_unaligned(bytemuck::must_cast_slice(&words[..2 * I::LANES]))
}

#[inline(always)]
pub(super) fn add_row<I: Integers<u64>, const N: usize>(
    isa: I,
    sums: &mut Sums<I, N>,
    row: &[u32],
    weight: u32,
) {
    let (lanes, weight) = (2 * I::LANES, isa.splat(weight.into()));
    for (i, [low, high]) in sums.iter_mut().enumerate() {
        let pairs = pairs::<I>(&row[i * lanes..]);
        *low = isa.add(*low, isa.mul_halves(pairs, weight));
        *high = isa.add(*high, isa.mul_halves(isa.shift_right(pairs, 32), weight));
    }
}
