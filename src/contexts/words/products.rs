//! Products of words, and the choice between their algorithms.

use super::Words;
use crate::algebra::Context;
use crate::algebra::slices::crossing;
use crate::convolution::words::has_roots;
use crate::convolution::{Bits, existing_terms, thresholds, with_zeros};
use crate::kernels::{Unsigned, short_product, wide_rows_speed};
use alloc::vec::Vec;
use bytemuck::cast_slice;
use core::ops::Range;

/// The terms of a product of long words that are summed side by side.
const BLOCK: usize = 16;

impl<W: Unsigned> Words<W> {
    /// Returns what transforms cost for each term of a product, in products of the schoolbook method.
    /// Timed by the benchmark `crossovers`.
    #[inline]
    pub(super) fn transform_cost(&self) -> usize {
        let bits = self.modulus.value.ilog2() as usize + 1;
        let primes = if has_roots(&self.modulus) { 1 } else { (2 * bits + 38) / 30 };
        if self.is_narrow() {
            primes * if bits > 30 { 32 } else { 48 }
        } else if self.is_binary() {
            256
        } else {
            (primes + 1) * if Self::IS_HALF { 6 } else { 6 * wide_rows_speed(&self.modulus) }
        }
    }

    #[inline]
    pub(super) fn best_window(&self, a: &[W], b: &[W], range: Range<usize>) -> Vec<W> {
        if a.len().saturating_mul(b.len()) <= thresholds::TINY_PRODUCT {
            return self.by_dot_products(a, b, range);
        }
        with_zeros(self, a, b, range, |a, b, range| {
            let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
            if self.is_binary() && short >= thresholds::PACKED_BITS {
                let [a, b] = [a, b].map(|terms| Bits::pack(terms, |&x| x.into()));
                if let Some(product) = a.times(&b) {
                    return product.unpack(range, W::narrow);
                }
            }
            if short <= BLOCK {
                return self.termwise_window(a, b, range);
            }
            // A transform is as long as both operands, and takes some time to prepare.
            let area =
                products_below(short, long, range.end) - products_below(short, long, range.start);
            if area <= self.transform_cost() as u128 * (short + long + 64) as u128 {
                return self.termwise_window(a, b, range);
            }
            existing_terms(self, a, b, range)
        })
    }

    #[inline]
    fn by_dot_products(&self, a: &[W], b: &[W], range: Range<usize>) -> Vec<W> {
        let (mut terms, zero) = (Vec::with_capacity(range.len()), self.zero());
        for k in range {
            let (x, y) = crossing(a, b, k);
            if x.len() < 8 || !core::ptr::eq(a, b) {
                terms.push(self.add_crossed_dot(&zero, x, y));
                continue;
            }
            // In a square each product comes twice, but for the middle one.
            let (half, rest) = x.split_at(x.len() / 2);
            let (middle, mirrored) = rest.split_at(x.len() % 2);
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
            return self.by_dot_products(a, b, range);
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
        if self.is_binary() || short.len() <= 2 && long.len() >= 2 * BLOCK {
            let mut terms = self.zeros(range.len());
            for (i, factor) in short.iter().enumerate().take(range.end) {
                let row = long.get(range.start.saturating_sub(i)..).unwrap_or_default();
                self.add_scaled(&mut terms[i.saturating_sub(range.start)..], row, factor);
            }
            return terms;
        }
        let speed = if Self::IS_HALF { 1 } else { wide_rows_speed(&self.modulus) };
        if speed == 1 || short.len() * speed < if core::ptr::eq(a, b) { 128 } else { 64 } {
            return self.by_dot_products(a, b, range);
        }
        self.by_rows(short, long, range)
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
