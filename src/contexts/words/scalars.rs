//! Sums of scaled rows of words, with one reduction for each result.

use super::{SHORTEST_VECTOR, Words};
use crate::algebra::{Context, Op};
use crate::kernels::{
    InstructionSet, Unsigned, WeightedSums, add_wide_rows, instruction_set, vectorised,
};
use bytemuck::{cast_slice, cast_slice_mut};

impl<W: Unsigned> Words<W> {
    /// Performs a sum, a difference, a product or a scaled sum modulo 2.
    pub(super) fn on_bits(&self, op: Op, t: &mut [W], x: &[W], y: &[W]) {
        let (t, x): (&mut [u32], &[u32]) = (cast_slice_mut(t), cast_slice(x));
        if op == Op::Mul {
            t.iter_mut().zip(x).for_each(|(t, x)| *t &= x);
        } else if y != [self.zero()] {
            vectorised(
                #[inline(always)]
                || t.iter_mut().zip(x).for_each(|(t, x)| *t ^= x),
            );
        }
    }

    /// See [`Context::add_rows`].
    pub(super) fn sum_rows(&self, t: &mut [W], rows: &[W], stride: usize, weights: &[W]) {
        let has_kernel = Self::IS_HALF && self.modulus.is_odd() && !self.is_narrow();
        if self.is_binary() || has_kernel && t.len() >= 2 * SHORTEST_VECTOR {
            let rows = weights.iter().enumerate().map(|(j, weight)| (&rows[j * stride..], weight));
            return rows.for_each(|(row, weight)| self.add_scaled(t, row, weight));
        }
        if self.is_narrow() && t.len() >= SHORTEST_VECTOR {
            let (t, rows) = (cast_slice_mut(t), cast_slice(rows));
            return WeightedSums::add_rows(&self.modulus, t, rows, stride, cast_slice(weights));
        }
        let done = if Self::IS_HALF {
            0
        } else {
            let (t, rows) = (cast_slice_mut(t), cast_slice(rows));
            add_wide_rows(&self.modulus, t, rows, stride, cast_slice(weights))
        };
        for (i, t) in t.iter_mut().enumerate().skip(done) {
            let pairs =
                weights.iter().enumerate().map(|(j, &w)| (rows[j * stride + i].into(), w.into()));
            *t = W::narrow(self.modulus.reducer.sum_of_products((*t).into(), pairs));
        }
    }

    /// See [`Context::combine`].
    #[inline]
    pub(super) fn euclid_step(&self, t: &mut [W], x: &[W], weights: [W; 3]) {
        let (m, x) = (self.modulus.value, &x[..=t.len()]);
        if self.is_narrow() {
            let weights = weights.map(|weight| weight.into() as u32);
            return WeightedSums::combine(&self.modulus, cast_slice_mut(t), cast_slice(x), weights);
        }
        // The kernel reduces each product by itself. Timed by the benchmark `euclid/gcd`.
        let has_wide_vectors = || instruction_set() == InstructionSet::Avx512;
        if !self.modulus.is_odd()
            || m >> 50 == 0 && t.len() >= 3 * SHORTEST_VECTOR
            || m >> 62 != 0 && t.len() >= 24 && has_wide_vectors()
        {
            self.scale(t, &weights[0]);
            self.add_scaled(t, &x[1..], &weights[1]);
            return self.add_scaled(t, x, &weights[2]);
        }
        // Montgomery reduction divides by 2^64, which the weights make up for.
        let reduce = |sum: u128| self.modulus.montgomery(sum);
        let times = |a: W, b: u64| u128::from(a.into()) * u128::from(b);
        let [own, low, high] = weights.map(|w| reduce(times(w, self.modulus.radix::<u64>()[1])));
        let terms = t.iter_mut().zip(x.iter().zip(&x[1..]));
        if m >> 62 == 0 {
            for (t, (&below, &x)) in terms {
                *t = W::narrow(reduce(times(*t, own) + times(x, low) + times(below, high)));
            }
        } else {
            // a, b < m·2^64 -> a + b modulo m·2^64.
            let plus = |a: u128, b: u128| {
                let (sum, borrow) = a.overflowing_sub((u128::from(m) << 64) - b);
                sum.wrapping_add(u128::from(core::hint::select_unpredictable(borrow, m, 0)) << 64)
            };
            for (t, (&below, &x)) in terms {
                *t = W::narrow(reduce(plus(
                    plus(times(*t, own), times(x, low)),
                    times(below, high),
                )));
            }
        }
    }
}
