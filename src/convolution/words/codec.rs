//! Words as integers, for products modulo other primes.

use super::residues::Residues;
use crate::algebra::Op;
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::{self, Codec};
use crate::kernels::{Kernel, Moduli, WordKernels, WordModulus};
use crate::num::word;
use alloc::{vec, vec::Vec};

/// The digits of a sum of products of words, and its sign.
const MOST_ROWS: usize = 8;

pub(super) struct WordCodec<M> {
    residues: M,
    weights: Weights,
}

impl<M> WordCodec<M> {
    pub(super) fn new<R>(residues: M, basis: &Basis) -> Self
    where
        M: Residues<R>,
    {
        Self { weights: Weights::new(residues.modulus(), basis), residues }
    }
}

#[inline(always)]
fn is_wide_and_odd(modulus: u64) -> bool {
    modulus >> 32 != 0 && modulus % 2 == 1
}

/// The weight of each row of digits, reduced.
struct Weights {
    plain: WordModulus,
    rows: Vec<u64>,
}

impl Weights {
    fn new(modulus: &WordModulus, basis: &Basis) -> Self {
        // The product of two words has the factor `one` twice.
        let (m, unit) = (modulus.value, word::invert_mod(modulus.one, modulus.value).unwrap_or(1));
        // The wide sums of an odd modulus are reduced by Montgomery's method, which divides by 2^64.
        let radix = if is_wide_and_odd(m) { modulus.reducer.reduce(1 << 64) } else { 1 };
        let first = modulus.reducer.mul(unit, radix);
        let mut rows = basis.weights(first, |&weight, prime| modulus.reducer.mul(weight, prime));
        rows.last_mut().into_iter().for_each(|all| *all = (m - *all) % m);
        Self { plain: if unit == 1 { *modulus } else { WordModulus::new(m) }, rows }
    }

    fn sums(&self, rows: &[&[u32]]) -> Vec<u64> {
        match rows.len() {
            ..=3 => self.sums_of::<3>(rows),
            4 => self.sums_of::<4>(rows),
            5 => self.sums_of::<5>(rows),
            _ => self.sums_of::<MOST_ROWS>(rows),
        }
    }

    /// Takes at most `N` rows. A missing one has the weight 0.
    fn sums_of<const N: usize>(&self, rows: &[&[u32]]) -> Vec<u64> {
        assert!(rows.len() <= N);
        let (len, modulus) = (rows[0].len(), self.plain);
        let (mut terms, mut sums) = ([(rows[0], 0); N], word::zeros(len));
        for (term, (row, &weight)) in terms.iter_mut().zip(rows.iter().zip(&self.rows)) {
            *term = (row, weight);
        }
        terms.iter_mut().for_each(|(row, _)| *row = &row[..len]);
        for (i, sum) in sums[..len].iter_mut().enumerate() {
            let products =
                terms.iter().map(|&(row, weight)| u128::from(row[i]) * u128::from(weight));
            let total = products.sum();
            *sum = if is_wide_and_odd(modulus.value) {
                modulus.montgomery(total)
            } else {
                modulus.reducer.remainder(total)
            };
        }
        sums
    }

    fn narrow_sums<M: Moduli>(&self, rows: &[&[u32]]) -> Vec<u32> {
        let mut sums = vec![0; rows[0].len()];
        u32::visit::<M, dyn Kernel<u32>>(&self.plain, &mut |kernel| {
            for (row, &weight) in rows.iter().zip(&self.rows) {
                kernel.elementwise(Op::AddScaled, &mut sums, row, &[weight as u32]);
            }
        });
        sums
    }
}

impl<R: Send, M: Residues<R>> Codec<R> for WordCodec<M> {
    type Out = R;

    fn split(&self, values: &[R], rows: &mut [u32]) {
        if const { M::MOST >> 32 == 0 } {
            return self.residues.write(values, rows);
        }
        crt::split_digits(values, rows, |x, digit| (self.residues.word(x) >> (32 * digit)) as u32);
    }

    fn join(&self, rows: &[&[u32]]) -> Vec<R> {
        let (modulus, element) = (&self.weights.plain, |word| self.residues.element(word));
        if const { M::LEAST >> 32 == 0 } && modulus.is_odd() && modulus.value >> 32 == 0 {
            self.weights
                .narrow_sums::<M>(rows)
                .into_iter()
                .map(|word| element(word.into()))
                .collect()
        } else {
            self.weights.sums(rows).into_iter().map(element).collect()
        }
    }
}
