//! `BigInt` as a ring.

use super::{evaluation, gcd, limbs, product, quotient, resultant, shift};
use crate::algebra::size::Size;
use crate::algebra::{
    Crossovers, GcdDomain, HasGcd, Hooks, Integers, Kernels, Nature, Op, Ring, slices,
};
use crate::convolution::thresholds;
use crate::error::Result;
use alloc::vec::Vec;
use core::ops::Range;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

impl Ring for BigInt {
    const NATURE: Nature<Self> = Nature::<Self>::FINITE
        .growing()
        .roomy()
        .dividing(|a, b| {
            (!b.is_zero()).then(|| a.div_rem(b)).filter(|(_, r)| r.is_zero()).map(|(q, _)| q)
        })
        .deciding_squares()
        .of_integers(Integers::All(|_| true))
        .with_residues(|n, prime, _| n.mod_floor(&prime.into()).to_u64())
        .measured(true, |n| Size::number::<Self>(limbs::log2(n)));
    const KERNELS: Kernels<Self> = Kernels::of::<IntegerHooks>();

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

impl HasGcd for BigInt {}

impl GcdDomain for BigInt {}

struct IntegerHooks;

impl Hooks<BigInt> for IntegerHooks {
    fn crossovers(_: &BigInt) -> Option<Crossovers> {
        Some(thresholds::GROWING)
    }

    #[inline]
    fn window(a: &[BigInt], b: &[BigInt], range: Range<usize>) -> Option<Result<Vec<BigInt>>> {
        product::window(a, b, range)
    }

    #[inline]
    fn scalar(op: Op, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        Some(match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            _ => a * b,
        })
    }

    #[inline]
    fn compose(f: &[BigInt], g: &[BigInt]) -> Option<Vec<BigInt>> {
        let [c, slope] = g else { return None };
        let mut terms = if c.is_zero() || f.len() < 2 { f.to_vec() } else { shift::shift(f, c)? };
        if !slope.is_one() {
            slices::twist(&mut terms, &BigInt::one(), slope);
        }
        Some(terms)
    }

    #[inline]
    fn values(f: &[BigInt], points: &[BigInt]) -> Option<Vec<BigInt>> {
        let one = BigInt::one();
        Some(points.iter().map(|x| evaluation::homogeneous_value(f, x, &one)).collect())
    }

    #[inline]
    fn exact_quotient(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
        quotient::exact_quotient(a, b)
    }

    #[inline]
    fn gcd(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
        Some(gcd::gcd(a, b))
    }

    #[inline]
    fn resultant(a: &[BigInt], b: &[BigInt]) -> Option<Result<BigInt>> {
        Some(resultant::resultant(a, b))
    }
}
