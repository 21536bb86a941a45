//! `BigRational` as a field.

use super::scaled::Scaled;
use super::{arithmetic, euclid, points, series};
use crate::algebra::size::Size;
use crate::algebra::word::invert_mod;
use crate::algebra::{Crossovers, Field, Hooks, Kernels, Nature, Op, Ring, residue_at};
use crate::convolution::{checked_window, thresholds};
use crate::error::Result;
use crate::integers::limbs::log2;
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::from_ref;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

impl Ring for BigRational {
    const NATURE: Nature<Self> = Nature::<Self>::FINITE
        .growing()
        .roomy()
        .deciding_squares()
        .with_residues(|x, prime, _| {
            let [above, below] = [x.numer(), x.denom()].map(|n| residue_at(from_ref(n), prime, 0));
            let product = u128::from(above?) * u128::from(invert_mod(below?, prime)?);
            Some((product % u128::from(prime)) as u64)
        })
        .with_roots_among(|unit| unit.abs().is_one())
        .measured(true, |x| Size::fraction::<Self>(log2(x.numer()) + log2(x.denom())));
    const KERNELS: Kernels<Self> = Kernels::of::<FractionHooks>();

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

/// A series with at most this many terms is best taken by its recurrence.
const SHORT_SERIES: usize = 3;

fn is_long(f: &[BigRational], len: usize) -> bool {
    f.len().min(len) > SHORT_SERIES
}

struct FractionHooks;

type Terms = Vec<BigRational>;

impl Hooks<BigRational> for FractionHooks {
    const ARE_FRACTIONS: bool = true;

    fn crossovers(_: &BigRational) -> Option<Crossovers> {
        Some(thresholds::GROWING)
    }

    #[inline]
    fn window(a: &[BigRational], b: &[BigRational], range: Range<usize>) -> Option<Result<Terms>> {
        // Each term of a result takes one gcd in either way, so only a scaling gains nothing.
        (a.len().min(b.len()) > 1).then(|| {
            let (a, b) = (Scaled::new(a), Scaled::new(b));
            let terms = checked_window(&a.terms, &b.terms, range)?;
            Ok(Scaled { terms, below: a.below * b.below }.into_fractions())
        })
    }

    #[inline]
    fn scalar(op: Op, a: &BigRational, b: &BigRational) -> Option<BigRational> {
        Some(if op == Op::Mul {
            arithmetic::product(a, b)
        } else {
            arithmetic::sum(a, b, op == Op::Sub)
        })
    }

    #[inline]
    fn series_quotient(a: &[BigRational], f: &[BigRational], len: usize) -> Option<Terms> {
        is_long(f, len)
            .then(|| series::quotient(&Scaled::new(a), &Scaled::new(f), len).into_fractions())
    }

    #[inline]
    fn series_exp(f: &[BigRational], len: usize) -> Option<Terms> {
        is_long(f, len).then(|| series::exp(&Scaled::new(f), len).into_fractions())
    }

    #[inline]
    fn series_sqrt(f: &[BigRational], root: &BigRational, len: usize) -> Option<Terms> {
        is_long(f, len).then(|| {
            series::sqrt(&Scaled::new(f), Scaled::new(from_ref(root)), len).into_fractions()
        })
    }

    #[inline]
    fn series_compose(f: &[BigRational], g: &[BigRational], len: usize) -> Option<Terms> {
        is_long(f, len)
            .then(|| series::compose(&Scaled::new(f), &Scaled::new(g), len).into_fractions())
    }

    #[inline]
    fn compose(f: &[BigRational], g: &[BigRational]) -> Option<Terms> {
        Some(points::compose(f, g))
    }

    #[inline]
    fn values(f: &[BigRational], points: &[BigRational]) -> Option<Terms> {
        Some(points::values(f, points))
    }

    #[inline]
    fn interpolant(points: &[BigRational], values: &[BigRational]) -> Option<Terms> {
        is_long(points, values.len()).then(|| points::interpolant(points, values))?
    }

    #[inline]
    fn exact_quotient(a: &[BigRational], b: &[BigRational]) -> Option<Terms> {
        euclid::quotient(a, b)
    }

    #[inline]
    fn gcd(a: &[BigRational], b: &[BigRational]) -> Option<Terms> {
        Some(euclid::gcd(a, b))
    }

    #[inline]
    fn resultant(a: &[BigRational], b: &[BigRational]) -> Option<Result<BigRational>> {
        Some(euclid::resultant(a, b))
    }

    #[inline]
    fn remainder_row(
        a: &[BigRational],
        b: &[BigRational],
        len: usize,
    ) -> Option<Result<[Terms; 3]>> {
        Some(euclid::remainder_row(a, b, len))
    }
}
