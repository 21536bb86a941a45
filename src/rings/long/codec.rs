//! Long residues as integers, for products modulo word primes.

use super::modulus::LongModulus;
use crate::algebra::Limbs;
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::Codec;
use crate::num::limbs;
use crate::num::word::wide_sum;
use alloc::{sync::Arc, vec, vec::Vec};

/// The number of terms whose digits are gathered at a time.
const BLOCK: usize = 32;

/// Two digits of the mixed radix make one word, and the sign makes the last.
pub(super) struct Digits {
    modulus: Arc<LongModulus>,
    primes: Vec<u32>,
    /// For each limb, that limb of the residue of each word's weight.
    weights: Vec<u64>,
}

impl Digits {
    #[inline]
    pub(super) fn new(modulus: Arc<LongModulus>, basis: &Basis) -> Self {
        let (primes, width) = (Vec::from_iter(basis.primes()), modulus.width());
        let words = primes.len().div_ceil(2) + 1;
        let (mut weights, mut weight) = (vec![0; width * words], modulus.wide());
        let mut store = |j: usize, residue: &[u64]| {
            weights.chunks_exact_mut(words).zip(residue).for_each(|(row, &limb)| row[j] = limb);
        };
        weight[0] = 1;
        for (j, pair) in primes.chunks(2).enumerate() {
            store(j, &weight);
            limbs::scale(&mut weight[..=width], pair.iter().map(|&p| u64::from(p)).product(), 0);
            modulus.reduce(&mut weight);
        }
        let mut negated = vec![0; width];
        modulus.subtract(&mut negated, &weight[..width]);
        store(words - 1, &negated);
        Self { modulus, primes, weights }
    }
}

impl Codec<Limbs> for Digits {
    type Out = Limbs;

    fn split(&self, values: &[Limbs], rows: &mut [u32]) {
        for (i, value) in values.iter().enumerate() {
            let limbs = &**value;
            for (j, row) in rows.chunks_exact_mut(values.len()).enumerate() {
                row[i] = (limbs[j / 2] >> (j % 2 * 32)) as u32;
            }
        }
    }

    fn join(&self, rows: &[&[u32]]) -> Vec<Limbs> {
        let (len, width, count) = (rows[0].len(), self.modulus.width(), self.primes.len());
        let words = count.div_ceil(2) + 1;
        let (mut block, mut wide) = (vec![0; BLOCK * words], vec![0; width + 3]);
        let mut terms = Vec::with_capacity(len);
        for start in (0..len).step_by(BLOCK) {
            block.fill(0);
            for (j, row) in rows.iter().enumerate() {
                let is_high = j < count && j % 2 == 1;
                let factor = if is_high { u64::from(self.primes[j - 1]) } else { 1 };
                let place = if j < count { j / 2 } else { words - 1 };
                for (word, &digit) in block[place..].iter_mut().step_by(words).zip(&row[start..]) {
                    *word += factor * u64::from(digit);
                }
            }
            for digits in block.chunks_exact(words).take(len - start) {
                let mut carry = 0;
                for (limb, weights) in wide.iter_mut().zip(self.weights.chunks_exact(words)) {
                    let pairs = digits.iter().zip(weights).map(|(&digit, &weight)| (digit, weight));
                    let (low, top) = wide_sum(carry, pairs);
                    (*limb, carry) = (low as u64, u128::from(top) << 64 | low >> 64);
                }
                (wide[width], wide[width + 1]) = (carry as u64, (carry >> 64) as u64);
                terms.push(self.modulus.reduce(&mut wide).into());
            }
        }
        terms
    }
}
