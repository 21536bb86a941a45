//! Integers and fractions of any size.

use crate::algebra::size::Size;
use crate::algebra::{Crossovers, Field, Hooks, Kernels, Nature, Ring};
use crate::convolution::{checked_window, kronecker, thresholds};
use crate::error::Result;
use alloc::vec::Vec;
use core::ops::Range;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Float, One, Signed, ToPrimitive, Zero};

/// From this many bits in both operands on, an FFT beats the product of `BigInt` itself.
const TRANSFORM_BITS: u64 = 1 << 19;

struct BigHooks;

/// Returns `log₂ |n|`, for an `n` that is not zero.
fn bits(n: &BigInt) -> f64 {
    n.magnitude().to_u64().map_or(n.bits() as f64, |word| Float::log2(word as f64))
}

impl Ring for BigInt {
    const NATURE: Nature<Self> = Nature::<Self>::FINITE
        .growing()
        .roomy()
        .dividing(|a, b| {
            (!b.is_zero()).then(|| a.div_rem(b)).filter(|(_, r)| r.is_zero()).map(|(q, _)| q)
        })
        .measured(true, |n| Size::number::<Self>(bits(n)));
    const KERNELS: Kernels<Self> = Kernels::of::<BigHooks>();

    fn try_invert(&self) -> Option<Self> {
        self.magnitude().is_one().then(|| self.clone())
    }

    fn from_int(n: i64) -> Self {
        n.into()
    }

    fn try_sqrt(&self) -> Option<Self> {
        (!self.is_negative()).then(|| self.sqrt()).filter(|root| root * root == *self)
    }
}

impl Hooks<BigInt> for BigHooks {
    fn crossovers(_: &BigInt) -> Option<Crossovers> {
        Some(thresholds::GROWING)
    }

    /// Each coefficient is a polynomial in `2^32`, whose digits all have its sign.
    #[inline]
    fn window(a: &[BigInt], b: &[BigInt], range: Range<usize>) -> Option<Result<Vec<BigInt>>> {
        fn digits(x: &BigInt) -> impl ExactSizeIterator<Item = i128> {
            let sign = if x.is_negative() { -1 } else { 1 };
            x.iter_u32_digits().map(move |digit| sign * i128::from(digit))
        }
        let carried = |sums: &[i128]| {
            let mut carry = 0;
            let low = sums.iter().map(|sum| {
                let total = sum + carry;
                carry = total >> 32;
                total as u32
            });
            BigInt::from(BigUint::new(low.collect())) + (BigInt::from(carry) << (32 * sums.len()))
        };
        let is_long = a.len().min(b.len()) > thresholds::GROWING.schoolbook;
        let is_huge = |x: &[BigInt]| x.iter().any(|n| n.bits() >= TRANSFORM_BITS);
        let few_and_huge =
            a.len().max(b.len()) <= thresholds::GROWING.schoolbook && is_huge(a) && is_huge(b);
        (is_long || few_and_huge)
            .then(|| kronecker::window(a, b, range, digits, carried, few_and_huge))?
    }
}

impl Ring for BigRational {
    const NATURE: Nature<Self> = Nature::<Self>::FINITE
        .growing()
        .roomy()
        .with_roots_among(|unit| unit.abs().is_one())
        .measured(true, |x| Size::fraction::<Self>(bits(x.numer()) + bits(x.denom())));
    const KERNELS: Kernels<Self> = Kernels::of::<BigHooks>();

    fn try_invert(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.recip())
    }

    fn from_int(n: i64) -> Self {
        BigInt::from(n).into()
    }

    fn try_sqrt(&self) -> Option<Self> {
        let lowest = self.reduced();
        Some(Self::new(lowest.numer().try_sqrt()?, lowest.denom().try_sqrt()?))
    }
}

impl Field for BigRational {}

impl Hooks<BigRational> for BigHooks {
    fn crossovers(_: &BigRational) -> Option<Crossovers> {
        Some(thresholds::GROWING)
    }

    #[inline]
    fn window(
        a: &[BigRational],
        b: &[BigRational],
        range: Range<usize>,
    ) -> Option<Result<Vec<BigRational>>> {
        // Each term of a result takes one gcd in either way, so only a scaling gains nothing.
        (a.len().min(b.len()) > 1).then(|| {
            let ((a, a_below), (b, b_below)) = (over_one_denominator(a), over_one_denominator(b));
            let (terms, below) = (checked_window(&a, &b, range)?, a_below * b_below);
            Ok(terms.into_iter().map(|term| BigRational::new(term, below.clone())).collect())
        })
    }
}

/// Returns the numerators over the least common denominator, and that denominator.
fn over_one_denominator(terms: &[BigRational]) -> (Vec<BigInt>, BigInt) {
    let common = terms.iter().fold(BigInt::one(), |common, term| {
        // The remainder comes first, because the binary gcd is slow on operands of unequal size.
        let shared = term.denom().gcd(&(&common % term.denom()));
        common * (term.denom() / shared)
    });
    (terms.iter().map(|term| term.numer() * (&common / term.denom())).collect(), common)
}
