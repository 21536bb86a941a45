//! The residues of a modulus of one word, as plain words.
//!
//! The context depends only on the width of the word, so all such rings share their algorithms.

mod conversion;
mod products;
mod rows;
mod scalars;

#[cfg(feature = "bigint")]
pub(crate) use conversion::STAND_IN;
#[cfg(feature = "extensions")]
pub(crate) use conversion::form;
pub(crate) use conversion::modulus_of;

use crate::algebra::{Context, Crossovers, Engine, Op, Shape, Thresholds, precompiled};
use crate::convolution::words::has_roots;
use crate::kernels::{Speed, Unsigned, WeightedSums, WordModulus};
use crate::num::Both;
use crate::num::word::{self, crossed};
use alloc::{sync::Arc, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};
use core::ops::Range;

/// A modulus that fits `W`, and for `u64` does not fit `u32`.
#[derive(Clone)]
pub(crate) struct Words<W> {
    modulus: WordModulus,
    /// Whether the elements carry this modulus. Zeros that have none are computed under any.
    is_known: bool,
    is_field: bool,
    /// These two reach only the kernels that the ring's type needs, so no others are compiled.
    elementwise: Elementwise<W>,
    engine: MakeEngine<W>,
}

type MakeEngine<W> = fn(&WordModulus, Shape) -> Option<Arc<dyn Engine<W>>>;
type Elementwise<W> = fn(&WordModulus, Op, &mut [W], &[W], &[W]);

/// Shorter slices are not worth the call of a kernel.
const SHORTEST_VECTOR: usize = 16;

impl<W: Unsigned> Words<W> {
    const IS_HALF: bool = size_of::<W>() == 4;

    #[cfg(any(feature = "bigint", feature = "extensions"))]
    #[inline(always)]
    pub(crate) fn modulus(&self) -> &WordModulus {
        &self.modulus
    }

    /// Tells whether the modulus is odd and below `2^31`, as most sums on vectors need.
    #[inline(always)]
    fn is_narrow(&self) -> bool {
        Self::IS_HALF && self.modulus.is_narrow()
    }

    #[inline(always)]
    fn is_binary(&self) -> bool {
        Self::IS_HALF && self.modulus.value == 2
    }

    /// Returns `a·b + c`.
    #[inline(always)]
    fn mul_add(&self, a: W, b: W, c: W) -> W {
        let (reducer, [a, b, c]) = (&self.modulus.reducer, [a, b, c].map(W::into));
        W::narrow(if Self::IS_HALF { reducer.of_word(a * b + c) } else { reducer.mul_add(a, b, c) })
    }

    /// Performs `op` on the kernel, and tells whether that was worth it.
    #[inline(always)]
    fn by_kernel(&self, op: Op, t: &mut [W], x: &[W], y: &[W]) -> bool {
        let pays = t.len().max(x.len()) >= SHORTEST_VECTOR && self.modulus.is_odd();
        if pays {
            (self.elementwise)(&self.modulus, op, t, x, y);
        }
        pays
    }

    /// Replaces each `t[i]` by `rule(t[i], x[i])`, which is what `op` does with the operand `y`.
    #[inline(always)]
    fn zipped(&self, op: Op, t: &mut [W], x: &[W], y: &[W], rule: impl Fn(W, W) -> W) {
        let len = t.len().min(x.len());
        let (t, x) = (&mut t[..len], &x[..len]);
        if self.is_binary() {
            self.on_bits(op, t, x, y);
        } else if !self.by_kernel(op, t, x, y) {
            t.iter_mut().zip(x).for_each(|(t, &x)| *t = rule(*t, x));
        }
    }
}

impl<W: Unsigned> Context for Words<W> {
    type Term = W;

    const IS_WORD: bool = true;
    const IS_COMMON: bool = Self::IS_HALF;

    #[inline(always)]
    fn zero(&self) -> W {
        W::narrow(0)
    }

    #[inline(always)]
    fn one(&self) -> W {
        W::narrow(1)
    }

    #[inline]
    fn integer(&self, n: i64) -> W {
        W::narrow(word::int_mod(n, self.modulus.value))
    }

    #[inline(always)]
    fn is_zero(&self, x: &W) -> bool {
        *x == self.zero()
    }

    #[inline(always)]
    fn plus(&self, &a: &W, &b: &W) -> W {
        W::narrow(word::add_mod(a.into(), b.into(), self.modulus.value))
    }

    #[inline(always)]
    fn minus(&self, &a: &W, &b: &W) -> W {
        W::narrow(word::sub_mod(a.into(), b.into(), self.modulus.value))
    }

    #[inline(always)]
    fn times(&self, &a: &W, &b: &W) -> W {
        self.mul_add(a, b, self.zero())
    }

    fn invert(&self, &x: &W) -> Option<W> {
        self.modulus.invert(x.into()).map(W::narrow)
    }

    #[inline]
    fn add(&self, t: &mut [W], x: &[W]) {
        self.zipped(Op::Add, t, x, &[], |t, x| self.plus(&t, &x));
    }

    #[inline]
    fn sub(&self, t: &mut [W], x: &[W]) {
        self.zipped(Op::Sub, t, x, &[], |t, x| self.minus(&t, &x));
    }

    fn mul(&self, t: &mut [W], x: &[W]) {
        self.zipped(Op::Mul, t, x, &[], |t, x| self.times(&t, &x));
    }

    fn add_product(&self, t: &mut [W], x: &[W], y: &[W]) {
        let len = t.len().min(x.len()).min(y.len());
        let (t, x, y) = (&mut t[..len], &x[..len], &y[..len]);
        if !self.by_kernel(Op::AddProduct, t, x, y) {
            (0..len).for_each(|i| t[i] = self.mul_add(x[i], y[i], t[i]));
        }
    }

    fn scale(&self, t: &mut [W], factor: &W) {
        if *factor != self.one() && !self.by_kernel(Op::Scale, t, &[], &[*factor]) {
            t.iter_mut().for_each(|t| *t = self.times(t, factor));
        }
    }

    fn add_scaled(&self, t: &mut [W], x: &[W], &factor: &W) {
        self.zipped(Op::AddScaled, t, x, &[factor], |t, x| self.mul_add(x, factor, t));
    }

    fn twist(&self, t: &mut [W], first: &W, ratio: &W) {
        if t.len() < 2 * SHORTEST_VECTOR || !self.by_kernel(Op::Twist, t, &[*first], &[*ratio]) {
            t.iter_mut().fold(*first, |power, t| {
                *t = self.times(t, &power);
                self.times(&power, ratio)
            });
        }
    }

    #[inline]
    fn dot(&self, x: &[W], y: &[W]) -> W {
        let pairs = x.iter().zip(y).map(|(&x, &y)| (x.into(), y.into()));
        W::narrow(self.modulus.reducer.sum_of_products(0, pairs))
    }

    #[inline(always)]
    fn add_crossed_dot(&self, &first: &W, x: &[W], y: &[W]) -> W {
        W::narrow(self.modulus.reducer.sum_of_products(first.into(), crossed(x, y)))
    }

    fn add_rows(&self, t: &mut [W], rows: &[W], stride: usize, weights: &[W]) {
        self.sum_rows(t, rows, stride, weights);
    }

    fn add_products(&self, t: &mut [W], rows: &[[&[W]; 2]]) {
        let done = if self.is_narrow() && rows.len() > 1 {
            let rows = Vec::from_iter(rows.iter().map(|pair| pair.both(cast_slice)));
            WeightedSums::add_products(&self.modulus, cast_slice_mut(t), &rows)
        } else {
            0
        };
        if done < t.len() {
            rows.iter().for_each(|[x, y]| self.add_product(&mut t[done..], &x[done..], &y[done..]));
        }
    }

    #[inline]
    fn combine(&self, t: &mut [W], x: &[W], [&own, &low, &high]: [&W; 3]) {
        self.euclid_step(t, x, [own, low, high]);
    }

    #[inline]
    fn has_fast_rows(&self, len: usize, taps: usize) -> bool {
        if self.is_binary() {
            taps <= rows::MOST_BITS
        } else {
            len <= rows::PIECE && self.has_room(taps)
        }
    }

    /// Needs [`has_fast_rows`](Context::has_fast_rows).
    fn eliminate(&self, g: &mut [W], count: usize, taps: &[W]) {
        if self.is_binary() {
            rows::shift_register(g, count, taps);
        } else if Self::IS_HALF {
            self.eliminate_in::<u64>(g, count, taps);
        } else {
            self.eliminate_in::<u128>(g, count, taps);
        }
    }

    #[inline]
    fn window(&self, a: &[W], b: &[W], range: Range<usize>) -> Vec<W> {
        let window = precompiled!(
            Words::best_window,
            fn(&Words<W>, &[W], &[W], Range<usize>) -> Vec<W>,
            for W: Unsigned in [u32] if Self::IS_HALF
        );
        window(self, a, b, range)
    }

    fn schoolbook(&self, a: &[W], b: &[W], range: Range<usize>) -> Vec<W> {
        self.termwise_window(a, b, range)
    }

    fn engine(&self, shape: Shape) -> Option<Arc<dyn Engine<W>>> {
        (self.engine)(&self.modulus, shape)
    }

    #[inline]
    fn crossovers(&self) -> Crossovers {
        let cost = self.transform_cost();
        let transform = 2 * cost + 48;
        // Other primes cost a conversion for each result, however often the operands are used.
        let reused = if has_roots(&self.modulus) { transform / 4 } else { transform };
        Crossovers { schoolbook: 2 * cost + 32, transform, reused, truncates: true }
    }

    /// Timed by the benchmarks `inverse`, `division`, `euclid/gcd` and `evaluate_many`.
    #[inline(always)]
    fn thresholds(&self) -> Thresholds {
        let (speed, cost) = (self.speed(), self.transform_cost());
        // The faster vectors are, the sooner they take over from sums of scalars.
        let [recurrence, long_division, prepared_division, euclid] = match speed {
            _ if self.is_binary() => [128, 128, 128, 1200],
            Speed::Narrow(_) => [40, 48, 16, 1200],
            Speed::OneLimb => [48, 64, 32, 1200],
            Speed::TwoLimbs | Speed::Scalar => [100, 128, 64, 300],
        };
        Thresholds {
            recurrence,
            newton: 16 * cost,
            long_division,
            prepared_division,
            half_gcd: (cost + 1).next_power_of_two().clamp(64, 256),
            euclid: euclid + 8 * cost,
            inversion: if self.is_field { usize::MAX } else { 0 },
            evaluation: (24 * cost).max(128),
            interpolation: 192,
        }
    }

    #[inline]
    fn zeros(&self, len: usize) -> Vec<W> {
        word::zeros(len)
    }

    #[inline(always)]
    fn with_room<T>(&self, len: usize, task: impl FnOnce(&mut [W]) -> T) -> T {
        word::with_scratch(len, task)
    }

    #[inline]
    fn small_reciprocals(&self, table: &mut [W]) -> bool {
        // With m = q·i + r, the inverse of i is −q/r.
        let m = self.modulus.value;
        table.iter_mut().take(1).for_each(|first| *first = self.one());
        for i in 2..=table.len() {
            let (q, r) = (m / i as u64, (m % i as u64) as usize);
            let Some(known) = r.checked_sub(1) else { return false };
            table[i - 1] = self.times(&table[known], &W::narrow(m - q));
        }
        true
    }
}
