//! A sum of products in a long field, with one reduction.

use super::binding::FieldBinding;
use super::checked::Checked;
use crate::algebra::Ring;
use crate::num::word::invert_odd;

/// The constants of a field that stores `x` as `2^(64·words)·x`, in at most `N − 1` words.
pub(super) struct Montgomery<const N: usize> {
    p: [u64; N],
    minus_inverse: u64,
}

/// `low + 2^64·high`. Neither sum can overflow, so no carry runs from one to the other.
struct Column {
    low: u128,
    high: u128,
}

impl Column {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64) {
        let product = u128::from(a) * u128::from(b);
        (self.low, self.high) =
            (self.low + u128::from(product as u64), self.high + (product >> 64));
    }

    /// Removes the lowest word, and returns it.
    #[inline(always)]
    fn shift(&mut self) -> u64 {
        let word = self.low as u64;
        (self.low, self.high) = ((self.low >> 64) + self.high, 0);
        word
    }
}

impl<const N: usize> Montgomery<N> {
    /// Returns `None` if the field has another form, or too many words.
    pub(super) fn new<R: Ring, B: FieldBinding<Element = R>>(checked: &Checked<B>) -> Option<Self> {
        let words = Checked::<B>::WORDS;
        (words < N && checked.over_one(64 * words as u32) == checked.unit).then(|| Self {
            p: core::array::from_fn(|i| checked.modulus.get(i).copied().unwrap_or(0)),
            minus_inverse: invert_odd(checked.modulus[0]).wrapping_neg(),
        })
    }

    /// Returns `Σ x[i]·y[n − 1 − i]`, or `None` if that shows that an element is not reduced.
    #[inline]
    pub(super) fn crossed_dot<R: Ring, B: FieldBinding<Element = R>>(
        &self,
        binding: &B,
        x: &[R],
        y: &[R],
    ) -> Option<R> {
        let words = const { Checked::<B>::WORDS };
        let limbs = |element: &R| {
            let mut limbs = [0; N];
            binding.write_limbs(element, &mut limbs[..words]);
            limbs
        };
        let (mut column, mut multiple, mut sum) = (Column { low: 0, high: 0 }, [0; N], [0; N]);
        // Written out, so that each loop over the terms has a fixed body.
        macro_rules! columns {
            ($($k:literal)*) => {$(
                if const { $k + 1 < 2 * Checked::<B>::WORDS } {
                    let places = ($k + 1usize).saturating_sub(words)..words.min($k + 1);
                    for (x, y) in x.iter().zip(y.iter().rev()) {
                        let (x, y) = (limbs(x), limbs(y));
                        places.clone().for_each(|i| column.add(x[i], y[$k - i]));
                    }
                    (places.start..words.min($k)).for_each(|i| column.add(multiple[i], self.p[$k - i]));
                    if let Some(i) = usize::checked_sub($k, words) {
                        sum[i] = column.shift();
                    } else {
                        multiple[$k % N] = (column.low as u64).wrapping_mul(self.minus_inverse);
                        column.add(multiple[$k % N], self.p[0]);
                        column.shift();
                    }
                }
            )*};
        }
        columns!(0 1 2 3 4 5 6 7 8 9 10);
        (sum[words - 1], sum[words]) = (column.shift(), column.shift());
        // Each product, and the multiple of `p`, have added less than `p`.
        for _ in 0..=x.len() {
            let (mut less, mut borrow) = (sum, false);
            for (word, &p) in less.iter_mut().zip(&self.p) {
                let (partial, first) = word.overflowing_sub(p);
                let (difference, second) = partial.overflowing_sub(borrow.into());
                (*word, borrow) = (difference, first | second);
            }
            if borrow {
                return Some(binding.read_limbs(&sum[..words]));
            }
            sum = less;
        }
        None
    }
}

#[cfg(all(test, feature = "ark", target_pointer_width = "64"))]
mod tests {
    use crate::algebra::{Ring, hook};
    use alloc::{vec, vec::Vec};
    use ark_ff::{BigInt, Fp, FpConfig};
    use core::marker::PhantomData;

    fn check<P: FpConfig<N>, const N: usize>(_: Fp<P, N>) {
        fn dot<R: Ring>(x: &[R], y: &[R]) -> Option<R> {
            hook!(R::crossed_dot)(x, y)
        }
        let largest = -Fp::<P, N>(BigInt::one(), PhantomData);
        for len in [2, 3, 8, 33] {
            let scattered = Vec::from_iter((1..=len).map(|i| largest.power(i as u64 + 1)));
            let operands = [vec![largest; len], vec![Fp::from(0); len], scattered];
            for (x, y) in operands.iter().flat_map(|x| operands.iter().map(move |y| (x, y))) {
                let products = x.iter().zip(y.iter().rev()).map(|(x, y)| *x * y);
                assert_eq!(dot(x, y), Some(products.sum()), "{len} terms");
            }
        }
    }

    #[test]
    fn a_sum_with_one_reduction_matches_the_operators() {
        check(ark_bn254::Fr::from(0));
        check(ark_secp256k1::Fq::from(0));
        check(ark_bls12_381::Fq::from(0));
    }
}
