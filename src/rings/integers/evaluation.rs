//! The value of a polynomial over the integers at a fraction.

use super::product::{raised, times};
use super::sums::Sum;
use crate::num::limbs::{single, to_word};
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_traits::One;

/// The most terms whose weights are words, and so make one step of Horner's rule.
const MOST_STEP: usize = 16;

/// Returns `Σ f[i]·above^i·below^(n − i)`, for `n + 1` terms.
pub(crate) fn homogeneous_value(f: &[BigInt], above: &BigInt, below: &BigInt) -> BigInt {
    Evaluator::default().value(f, above, below)
}

/// The memory that is shared by many values.
#[derive(Default)]
pub(super) struct Evaluator {
    sum: Sum,
    step: Sum,
}

impl Evaluator {
    /// Returns what [`homogeneous_value`] does.
    pub(super) fn value(&mut self, f: &[BigInt], above: &BigInt, below: &BigInt) -> BigInt {
        let bits = above.bits().max(below.bits()).max(1);
        // Horner's rule is quadratic, but takes a block faster while the powers are short.
        let block = (if below.is_one() { 4096 } else { 2048 } / bits).max(2) as usize;
        if f.len() <= 2 * block {
            return self.by_horner(f, above, below, bits);
        }
        // Neighbours are joined in rounds. Every part but the last stands for `len` terms.
        let mut parts =
            Vec::from_iter(f.chunks(block).map(|f| self.by_horner(f, above, below, bits)));
        let (mut len, mut last_len) = (block, (f.len() - 1) % block + 1);
        let mut powers = [above, below].map(|x| raised(x, block as u64));
        loop {
            let last = parts.len().is_multiple_of(2).then(|| raised(below, last_len as u64));
            let (count, mut rest) = (parts.len() / 2, parts.into_iter());
            parts = Vec::with_capacity(count + 1);
            while let Some(low) = rest.next() {
                let weight =
                    last.as_ref().filter(|_| parts.len() + 1 == count).unwrap_or(&powers[1]);
                parts.push(match rest.next() {
                    Some(high) if below.is_one() => times(&high, &powers[0]) + low,
                    Some(high) => times(&high, &powers[0]) + times(&low, weight),
                    None => low,
                });
            }
            if parts.len() == 1 {
                return parts.remove(0);
            }
            last_len += if last.is_some() { len } else { 0 };
            len *= 2;
            powers = powers.map(|power| times(&power, &power));
        }
    }

    /// Neither part of the point has more than `bits`.
    fn by_horner(&mut self, f: &[BigInt], above: &BigInt, below: &BigInt, bits: u64) -> BigInt {
        if bits < 64 && single(below) == Some(to_word(below) as u64) {
            return self.by_words(f, to_word(above), to_word(below), bits as usize);
        }
        let Some((top, lower)) = f.split_last() else { return BigInt::ZERO };
        let (Some((next, lower)), mut weight) = (lower.split_last(), below.clone()) else {
            return top.clone();
        };
        self.sum.add_product(top, above);
        self.sum.add_product(next, below);
        for term in lower.iter().rev() {
            weight = times(&weight, below);
            self.sum.scale_long(above);
            self.sum.add_product(term, &weight);
        }
        self.sum.take()
    }

    /// Takes as many terms at a step as have weights that fit a word. `below` is not negative.
    #[inline]
    fn by_words(&mut self, f: &[BigInt], above: i64, below: i64, bits: usize) -> BigInt {
        let fits = f.len() <= MOST_STEP && f.len() * bits < 64 + bits;
        let len = if fits { f.len().max(1) } else { (63 / bits).min(MOST_STEP) };
        let (mut weight, mut end) = (BigInt::ONE, f.len());
        // The sum is scaled by a magnitude, so the steps alternate in sign if `above^len` is negative.
        let alternates = above < 0 && len % 2 == 1;
        let (mut weights, mut known) = ([0; MOST_STEP], 0);
        for step in (0..f.len().div_ceil(len)).rev() {
            let terms = &f[step * len..end];
            if known != terms.len() {
                known = terms.len();
                weights[..known].iter_mut().fold(1i64, |power, slot| {
                    *slot = power;
                    power.wrapping_mul(above)
                });
                weights[..known].iter_mut().rfold(1i64, |power, slot| {
                    *slot *= power;
                    power.wrapping_mul(below)
                });
            }
            if end < f.len() {
                self.sum.scale(above.unsigned_abs().pow(len as u32));
            }
            let sign = if alternates && step % 2 == 1 { -1 } else { 1 };
            let is_direct = below == 1 || end == f.len();
            let sum = if is_direct { &mut self.sum } else { &mut self.step };
            terms
                .iter()
                .zip(&weights)
                .for_each(|(term, weight)| sum.add_multiple(term, sign * weight));
            if !is_direct {
                self.sum.add_product(&self.step.take(), &weight);
            }
            end = step * len;
            if below != 1 && end > 0 {
                weight *= below.pow(terms.len() as u32) as u64;
            }
        }
        self.sum.take()
    }
}
