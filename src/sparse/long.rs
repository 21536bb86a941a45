//! Sums of products of `BigInt`s that have more than one word.

use super::coefficients::Holder;
use super::methods::Accumulator;
use super::polynomial::SparsePoly;
use crate::algebra::Ring;
use crate::num::limbs;
use crate::num::word::carrying_mul_add;
use crate::rings::integers::{Scaled, Sum};
use alloc::borrow::Cow;
use core::any::Any;
use num_bigint::{BigInt, Sign};
use num_traits::Zero;

/// Returns `value` as a `T`, if that is its type.
pub(super) fn cast<S: 'static, T: 'static>(value: S) -> Option<T> {
    (&mut Some(value) as &mut dyn Any).downcast_mut::<Option<T>>()?.take()
}

/// Returns the same of a reference.
pub(super) fn cast_ref<T: 'static>(value: &dyn Any) -> Option<&T> {
    value.downcast_ref()
}

/// Puts the coefficients of each operand on one denominator, if they are `BigRational`s.
pub(super) fn on_one_denominator<R: Ring>([a, b]: [&SparsePoly<R>; 2]) -> Option<[Scaled; 2]> {
    let scaled = |f| cast_ref(f).map(|f: &SparsePoly<_>| Scaled::new(f.coeffs()));
    Some([scaled(a)?, scaled(b)?])
}

/// Returns an element of a ring that is known to be `BigInt`.
#[inline(always)]
pub(super) fn integer<R: Ring>(c: &R) -> &BigInt {
    cast_ref(c).expect("the ring is BigInt")
}

#[inline(always)]
fn element<R: Ring>(n: BigInt) -> R {
    cast(n).expect("the ring is BigInt")
}

/// A magnitude of `N` limbs, and all ones if the number is negative.
#[derive(Clone)]
pub(super) struct Factor<const N: usize>([u64; N], u64);

impl<const N: usize> Factor<N> {
    #[inline(always)]
    fn new(n: &BigInt) -> Option<Self> {
        let mut limbs = n.iter_u64_digits();
        let sign = u64::from(n.sign() == Sign::Minus).wrapping_neg();
        (limbs.len() <= N).then(|| Self(core::array::from_fn(|_| limbs.next().unwrap_or(0)), sign))
    }
}

/// A sum of products of factors of `N` limbs, in `M = 2N + 1` limbs of two's complement.
pub(super) struct Fixed<const N: usize, const M: usize>([u64; M]);

impl<const N: usize, const M: usize> Default for Fixed<N, M> {
    fn default() -> Self {
        Self([0; M])
    }
}

impl<const N: usize, const M: usize> Fixed<N, M> {
    #[inline(always)]
    fn add_signed(&mut self, Factor(magnitude, sign): Factor<M>) {
        self.0.iter_mut().zip(magnitude).fold(sign & 1, |carry, (sum, limb)| {
            let total = u128::from(*sum) + u128::from(limb ^ sign) + u128::from(carry);
            *sum = total as u64;
            (total >> 64) as u64
        });
    }
}

impl<const N: usize, const M: usize> Accumulator for Fixed<N, M> {
    type Factor = Factor<N>;
    type Value = BigInt;

    #[inline(always)]
    fn add_product(&mut self, Factor(a, a_sign): &Factor<N>, Factor(b, b_sign): &Factor<N>) {
        let mut product = [0; M];
        for i in 0..N {
            for j in 0..N {
                (product[i + j], product[i + N]) =
                    carrying_mul_add(a[i], b[j], product[i + j], product[i + N]);
            }
        }
        self.add_signed(Factor(product, a_sign ^ b_sign));
    }

    #[inline(always)]
    fn is_clear(&self) -> bool {
        self.0.iter().fold(0, |all, limb| all | limb) == 0
    }

    #[inline]
    fn take(&mut self) -> Option<BigInt> {
        (!self.is_clear()).then(|| {
            // Adding to 0 negates with no branch on the sign.
            let (sign, mut magnitude) = ((self.0[M - 1] as i64 >> 63) as u64, Self::default());
            magnitude.add_signed(Factor(core::mem::take(self).0, sign));
            limbs::signed(&magnitude.0, sign != 0)
        })
    }
}

impl<R: Ring, const N: usize, const M: usize> Holder<R> for Fixed<N, M> {
    fn factor(c: Cow<'_, R>) -> Option<Factor<N>> {
        Factor::new(integer(&*c))
    }

    fn coeff(Factor(magnitude, sign): Factor<N>) -> R {
        element(limbs::signed(&magnitude, sign != 0))
    }

    fn value(sum: BigInt) -> R {
        element(sum)
    }

    fn admits(c: &R) -> bool {
        limbs::count(integer(c)) < M
    }

    fn add(&mut self, c: &R) {
        Factor::new(integer(c)).into_iter().for_each(|term| self.add_signed(term));
    }
}

impl Accumulator for Sum {
    type Factor = BigInt;
    type Value = BigInt;

    #[inline]
    fn add_product(&mut self, a: &BigInt, b: &BigInt) {
        Self::add_product(self, a, b);
    }

    #[inline]
    fn take(&mut self) -> Option<BigInt> {
        Some(Self::take(self)).filter(|sum| !sum.is_zero())
    }
}

impl<R: Ring> Holder<R> for Sum {
    fn factor(c: Cow<'_, R>) -> Option<BigInt> {
        cast(c.into_owned())
    }

    fn coeff(factor: BigInt) -> R {
        element(factor)
    }

    fn value(sum: BigInt) -> R {
        element(sum)
    }

    fn add(&mut self, c: &R) {
        self.add_multiple(integer(c), 1);
    }
}
