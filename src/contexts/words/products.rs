//! Products of words, and the choice between their algorithms.

use super::Words;
use crate::algebra::Context;
use crate::algebra::slices::{crossing, halves};
use crate::convolution::words::has_roots;
use crate::convolution::{Bits, by_engine, thresholds, with_zeros};
use crate::kernels::{InstructionSet, Speed, Unsigned, instruction_set, short_product, sum_speed};
use crate::num::Both;
use alloc::vec::Vec;
use bytemuck::cast_slice;
use core::ops::Range;

/// The terms of a product of long words that are summed side by side.
const BLOCK: usize = 16;

impl<W: Unsigned> Words<W> {
    /// Returns what transforms cost for each term of a product, in products of the schoolbook method.
    /// Timed by the benchmark `crossovers`.
    #[inline(always)]
    pub(super) fn transform_cost(&self) -> usize {
        let bits = self.modulus.value.ilog2() as usize + 1;
        // For each prime of the Chinese remainder theorem, and in the ring itself.
        let [per_prime, direct] = match self.speed() {
            _ if self.is_binary() => [256; 2],
            Speed::Scalar if Self::IS_HALF && self.modulus.is_odd() => [12, 8],
            Speed::Scalar => [6, 4],
            Speed::TwoLimbs => [10, 4],
            Speed::OneLimb => [36, 20],
            Speed::Narrow(lanes) => {
                [3 * lanes + 16, 2 * lanes + 14].both(|cost| cost - bits / 31 * cost / 4)
            }
        };
        if has_roots(&self.modulus) { direct } else { per_prime * ((2 * bits + 38) / 30) }
    }

    #[inline(always)]
    pub(super) fn speed(&self) -> Speed {
        sum_speed(&self.modulus)
    }

    #[inline]
    pub(super) fn best_window(&self, a: &[W], b: &[W], range: Range<usize>) -> Vec<W> {
        if a.len().saturating_mul(b.len()) <= thresholds::TINY_PRODUCT {
            return self.by_scalars(a, b, range);
        }
        with_zeros(self, a, b, range, |a, b, range| {
            let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
            if self.is_binary() && short >= thresholds::PACKED_BITS {
                let [a, b] = [a, b].both(|terms| Bits::pack(terms, |&x| x.into()));
                if let Some(product) = a.times(&b) {
                    return product.unpack(range, W::narrow);
                }
            }
            if short <= BLOCK / 2 {
                return self.termwise_window(a, b, range);
            }
            // A transform is as long as both operands, and takes some time to prepare.
            let area =
                products_below(short, long, range.end) - products_below(short, long, range.start);
            if area <= self.transform_cost() as u128 * (short + long + 96) as u128 {
                return self.termwise_window(a, b, range);
            }
            by_engine(self, a, b, range.clone())
                .unwrap_or_else(|| self.termwise_window(a, b, range))
        })
    }

    fn by_scalars(&self, a: &[W], b: &[W], range: Range<usize>) -> Vec<W> {
        /// Past this many terms, a square is faster by dot products, which take each pair once.
        const SHORT_SQUARE: usize = 28;
        let operands = if a.len() <= b.len() { [a, b] } else { [b, a] };
        let most = if core::ptr::eq(a, b) { SHORT_SQUARE } else { usize::MAX };
        if operands[0].len() <= most.min(4 * range.len()) && self.has_room(operands[0].len()) {
            return self.by_short_rows(operands, range);
        }
        let (mut terms, zero) = (Vec::with_capacity(range.len()), self.zero());
        for k in range {
            let (x, y) = crossing(a, b, k);
            if x.len() < 8 || !core::ptr::eq(a, b) {
                terms.push(self.add_crossed_dot(&zero, x, y));
                continue;
            }
            let (half, middle, mirrored) = halves(x);
            let sum = self.add_crossed_dot(&zero, half, mirrored);
            let doubled = self.plus(&sum, &sum);
            terms.push(middle.first().map_or(doubled, |&c| self.mul_add(c, c, doubled)));
        }
        terms
    }

    /// Returns the coefficients `range`, which all exist, of `a·b`.
    pub(super) fn termwise_window(&self, a: &[W], b: &[W], range: Range<usize>) -> Vec<W> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if range.len() < 4 {
            return self.by_scalars(a, b, range);
        }
        if self.is_narrow() {
            let mut terms = Vec::with_capacity(range.len());
            let get = |operand: usize, from: usize, words: &mut [u32]| {
                words.copy_from_slice(cast_slice(&[short, long][operand][from..][..words.len()]));
            };
            let put = &mut |words: &[u32]| terms.extend_from_slice(cast_slice(words));
            short_product(&self.modulus, [short.len(), long.len()], range, &get, put);
            return terms;
        }
        let row = long.len().min(range.len());
        let has_kernel = self.modulus.is_odd() && row >= 2 * BLOCK;
        if self.is_binary()
            || has_kernel && (Self::IS_HALF || short.len() <= self.most_scaled_rows().min(row / 8))
        {
            return self.by_scaled_rows(short, long, range);
        }
        let fewest = match self.speed() {
            Speed::OneLimb => 4,
            Speed::TwoLimbs => {
                if core::ptr::eq(a, b) {
                    80
                } else {
                    40
                }
            }
            _ => usize::MAX,
        };
        if short.len() >= fewest && short.len() * range.len() >= 16 * BLOCK {
            return self.by_rows(short, long, range);
        }
        self.by_scalars(a, b, range)
    }

    /// Returns the most rows of 64-bit words that are best reduced one by one, on the kernel. Timed by
    /// the benchmark `lopsided`.
    fn most_scaled_rows(&self) -> usize {
        let by_size = match instruction_set() {
            InstructionSet::Avx512 => [16, 40, 40],
            InstructionSet::Avx2 => [16, 7, 10],
            _ => [4; 3],
        };
        by_size[usize::from(self.modulus.value >> 50 != 0)
            + usize::from(self.modulus.value >> 62 != 0)]
    }

    /// Adds one multiple of `long` after another, to pieces that stay in the cache.
    fn by_scaled_rows(&self, short: &[W], long: &[W], range: Range<usize>) -> Vec<W> {
        const PIECE: usize = 2048;
        let mut terms = self.zeros(range.len());
        for (piece, start) in terms.chunks_mut(PIECE).zip(range.step_by(PIECE)) {
            for (i, factor) in short.iter().enumerate().take(start + piece.len()) {
                let row = long.get(start.saturating_sub(i)..).unwrap_or_default();
                self.add_scaled(&mut piece[i.saturating_sub(start)..], row, factor);
            }
        }
        terms
    }

    /// Each block of the product is a sum of the windows of `long`, between two margins of zeros.
    fn by_rows(&self, short: &[W], long: &[W], range: Range<usize>) -> Vec<W> {
        let mut room = Vec::with_capacity(short.len() + long.len() + 2 * BLOCK);
        room.extend(short.iter().rev());
        room.extend([&[self.zero(); BLOCK], long, &[self.zero(); BLOCK]].into_iter().flatten());
        let (reversed, padded) = room.split_at(short.len());
        let mut terms = self.zeros(range.len().next_multiple_of(BLOCK));
        for (block, k) in terms.chunks_exact_mut(BLOCK).zip(range.clone().step_by(BLOCK)) {
            let (first, end) = ((k + 1).saturating_sub(long.len()), short.len().min(k + BLOCK));
            let weights = &reversed[short.len() - end..short.len() - first];
            self.sum_rows(block, &padded[BLOCK + k + 1 - end..], 1, weights);
        }
        terms.truncate(range.len());
        terms
    }
}

/// Returns the number of pairs `i < m` and `j < n` with `i + j < end`, which is less than `m + n`.
#[inline]
fn products_below(m: usize, n: usize, end: usize) -> u128 {
    let triangle = |side: usize| side as u128 * (side as u128 + 1) / 2;
    triangle(end) - triangle(end.saturating_sub(m)) - triangle(end.saturating_sub(n))
}
