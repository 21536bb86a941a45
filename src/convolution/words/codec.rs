//! Words as integers, for products modulo other primes.

use super::residues::Residues;
use crate::algebra::Op;
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::{self, Codec};
use crate::kernels::{Kernel, Moduli, WordKernels, WordModulus};
use crate::num::word;
use alloc::{vec, vec::Vec};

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

/// The weight of each row of digits, reduced.
struct Weights {
    plain: WordModulus,
    rows: Vec<u64>,
}

impl Weights {
    fn new(modulus: &WordModulus, basis: &Basis) -> Self {
        // The product of two words has the factor `one` twice.
        let (m, unit) = (modulus.value, word::invert_mod(modulus.one, modulus.value).unwrap_or(1));
        let mut rows = basis.weights(unit, |&weight, prime| modulus.reducer.mul(weight, prime));
        rows.last_mut().into_iter().for_each(|all| *all = (m - *all) % m);
        Self { plain: if unit == 1 { *modulus } else { WordModulus::new(m) }, rows }
    }

    fn sums(&self, rows: &[&[u32]]) -> Vec<u64> {
        let mut sums = vec![0; rows[0].len()];
        for (row, &weight) in rows.iter().zip(&self.rows) {
            sums.iter_mut()
                .zip(*row)
                .for_each(|(sum, &digit)| *sum += u128::from(digit) * u128::from(weight));
        }
        sums.iter().map(|&sum| self.plain.reducer.remainder(sum)).collect()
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
