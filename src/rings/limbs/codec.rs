//! A long field's elements as integers, for products modulo other primes.

use super::Limbed;
use super::hooks::Layout;
use crate::algebra::word::invert_odd;
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::Codec;
use alloc::{vec, vec::Vec};

pub(super) struct LimbCodec {
    modulus: Vec<u64>,
    big_endian: bool,
    /// For each limb, that limb of each row's weight. A weight has the factor `2^64/ρ`: the product
    /// of two elements' limbs has `ρ²`, and the reduction divides by `2^64`.
    weights: Vec<Vec<u64>>,
}

impl LimbCodec {
    pub(super) fn new<R: Limbed>(modulus: &[u64], layout: &Layout<R>, basis: &Basis) -> Self {
        let mut weights = basis.weights(layout.over_one(64), |weight, prime| {
            weight.clone() * R::from_int(prime as i64)
        });
        weights.last_mut().into_iter().for_each(|all| *all = -all.clone());
        let limbs: Vec<Vec<u64>> = weights.iter().map(|weight| layout.limbs(weight)).collect();
        let weights = (0..R::WORDS).map(|j| limbs.iter().map(|limbs| limbs[j]).collect()).collect();
        Self { modulus: modulus.to_vec(), big_endian: layout.big_endian, weights }
    }

    /// Returns the limbs of each column's weighted sum, reduced.
    fn reduced_sums(&self, rows: &[&[u32]]) -> Vec<u64> {
        let (words, minus_inverse) =
            (self.modulus.len(), invert_odd(self.modulus[0]).wrapping_neg());
        let (mut results, mut digits) = (vec![0; words * rows[0].len()], vec![0; rows.len()]);
        for (i, limbs) in results.chunks_exact_mut(words).enumerate() {
            digits.iter_mut().zip(rows).for_each(|(digit, row)| *digit = u64::from(row[i]));
            // One step of Montgomery's reduction takes the sum, far below p·2^64, to below 2p.
            let (mut multiple, mut carry) = (0, 0);
            for (j, (weights, &p)) in self.weights.iter().zip(&self.modulus).enumerate() {
                let products = digits
                    .iter()
                    .zip(weights)
                    .map(|(&digit, &weight)| u128::from(digit) * u128::from(weight));
                let sum = carry + products.sum::<u128>();
                if j == 0 {
                    multiple = (sum as u64).wrapping_mul(minus_inverse);
                }
                let low = u128::from(multiple) * u128::from(p) + u128::from(sum as u64);
                limbs[j.saturating_sub(1)] = low as u64;
                carry = (sum >> 64) + (low >> 64);
            }
            limbs[words - 1] = carry as u64;
            if carry >> 64 != 0 || limbs.iter().rev().ge(self.modulus.iter().rev()) {
                limbs.iter_mut().zip(&self.modulus).fold(0, |borrow, (limb, &p)| {
                    let difference = i128::from(*limb) - i128::from(p) + borrow;
                    *limb = difference as u64;
                    difference >> 64
                });
            }
        }
        results
    }
}

impl<R: Limbed> Codec<R> for LimbCodec {
    type Out = R;

    fn split(&self, values: &[R], rows: &mut [u32]) {
        let mut limbs = vec![0; R::WORDS];
        for (i, x) in values.iter().enumerate() {
            limbs.fill(0);
            x.write(self.big_endian, &mut limbs);
            for digit in 0..R::BITS.div_ceil(32) as usize {
                rows[digit * values.len() + i] = (limbs[digit / 2] >> (32 * (digit % 2))) as u32;
            }
        }
    }

    fn join(&self, rows: &[&[u32]]) -> Vec<R> {
        self.reduced_sums(rows)
            .chunks_exact(R::WORDS)
            .map(|limbs| R::read(self.big_endian, limbs))
            .collect()
    }
}
