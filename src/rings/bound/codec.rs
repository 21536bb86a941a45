//! A long field's elements as integers, for products modulo other primes.

use super::binding::FieldBinding;
use super::checked::Checked;
use crate::algebra::{ByRef, Ring};
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::Codec;
use crate::num::word::invert_odd;
use alloc::{vec, vec::Vec};

/// `GUARD` is as for [`Checked::write`].
pub(super) struct LimbCodec<B: FieldBinding, const GUARD: bool> {
    checked: &'static Checked<B>,
    weights: Weights,
}

impl<R: Ring, B: FieldBinding<Element = R>, const GUARD: bool> LimbCodec<B, GUARD> {
    pub(super) fn new(checked: &'static Checked<B>, basis: &Basis) -> Self {
        let mut rows =
            basis.weights(checked.over_one(64), |weight, prime| weight.times_int(prime as usize));
        rows.last_mut().into_iter().for_each(|all| *all = -all.clone());
        let rows: Vec<Vec<u64>> = rows.iter().map(|weight| checked.limbs(weight)).collect();
        Self { checked, weights: Weights::new(&checked.modulus, &rows) }
    }
}

struct Weights {
    modulus: &'static [u64],
    /// For each limb, that limb of each row's weight. A weight has the factor `2^64/ρ`: the product
    /// of two elements' limbs has `ρ²`, and the reduction divides by `2^64`.
    limbs: Vec<Vec<u64>>,
}

impl Weights {
    fn new(modulus: &'static [u64], rows: &[Vec<u64>]) -> Self {
        let limbs = (0..modulus.len()).map(|j| rows.iter().map(|row| row[j]).collect());
        Self { modulus, limbs: limbs.collect() }
    }

    /// Returns the limbs of each column's weighted sum, reduced.
    fn reduced_sums(&self, rows: &[&[u32]]) -> Vec<u64> {
        let (words, minus_inverse) =
            (self.modulus.len(), invert_odd(self.modulus[0]).wrapping_neg());
        let (mut results, mut digits) = (vec![0; words * rows[0].len()], vec![0; rows.len()]);
        for (i, limbs) in results.chunks_exact_mut(words).enumerate() {
            digits.iter_mut().zip(rows).for_each(|(digit, row)| *digit = u64::from(row[i]));
            // One step of Montgomery reduction takes the sum, far below p·2^64, to below 2p.
            let (mut multiple, mut carry) = (0, 0);
            for (j, (weights, &p)) in self.limbs.iter().zip(self.modulus).enumerate() {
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
                limbs.iter_mut().zip(self.modulus).fold(0, |borrow, (limb, &p)| {
                    let difference = i128::from(*limb) - i128::from(p) + borrow;
                    *limb = difference as u64;
                    difference >> 64
                });
            }
        }
        results
    }
}

impl<R: Ring, B: FieldBinding<Element = R>, const GUARD: bool> Codec<R> for LimbCodec<B, GUARD> {
    type Out = R;

    fn split(&self, values: &[R], rows: &mut [u32]) {
        let mut limbs = vec![0; Checked::<B>::WORDS];
        for (i, x) in values.iter().enumerate() {
            limbs.fill(0);
            self.checked.write::<GUARD>(x, &mut limbs);
            for digit in 0..B::BITS.div_ceil(32) as usize {
                rows[digit * values.len() + i] = (limbs[digit / 2] >> (32 * (digit % 2))) as u32;
            }
        }
    }

    fn join(&self, rows: &[&[u32]]) -> Vec<R> {
        self.weights
            .reduced_sums(rows)
            .chunks_exact(Checked::<B>::WORDS)
            .map(|limbs| self.checked.binding.read_limbs(limbs))
            .collect()
    }
}
