//! `BigRational` as a field.

use super::scaled::Scaled;
use super::{arithmetic, division, euclid, points, series};
use crate::algebra::size::Size;
use crate::algebra::{Crossovers, Field, Hooks, Kernels, Nature, Op, Ring, Structure, residue_at};
use crate::convolution::thresholds;
use crate::error::Result;
use crate::num::limbs::Magnitude;
use crate::num::word::invert_mod;
use crate::rings::integers::product::{existing_terms, product, raised, times};
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::from_ref;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

impl Ring for BigRational {
    const NATURE: Nature<Self> = Nature::FINITE.of_arbitrary_precision();
    const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
        .deciding_squares()
        .with_residues(|x, prime, _| {
            let [above, below] = [x.numer(), x.denom()].map(|n| residue_at(from_ref(n), prime, 0));
            let product = u128::from(above?) * u128::from(invert_mod(below?, prime)?);
            Some((product % u128::from(prime)) as u64)
        })
        .with_roots_among(|unit| unit.abs().is_one())
        .measured(true, |terms| {
            let heights =
                terms.iter().map(|x| Magnitude::of(x.numer()).times(Magnitude::of(x.denom())));
            Size::fraction::<Self>(Magnitude::log2_of_sum(heights).max(0.0))
        });
    const KERNELS: Kernels<Self> = Kernels::of::<FractionHooks>();

    fn try_invert(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.recip())
    }

    fn from_int(n: i64) -> Self {
        BigInt::from(n).into()
    }

    fn try_sqrt(&self) -> Option<Self> {
        let lowest = super::lowest_terms(self.numer().clone(), self.denom());
        Some(Self::new_raw(lowest.numer().try_sqrt()?, lowest.denom().try_sqrt()?))
    }
}

impl Field for BigRational {}

struct FractionHooks;

type Terms = Vec<BigRational>;

impl Hooks<BigRational> for FractionHooks {
    const ARE_FRACTIONS: bool = true;

    fn crossovers(_: &BigRational) -> Option<Crossovers> {
        Some(thresholds::GROWING)
    }

    fn window(a: &[BigRational], b: &[BigRational], range: Range<usize>) -> Option<Result<Terms>> {
        // Each term of a result takes one gcd in either way, so only a scaling gains nothing.
        (a.len().min(b.len()) > 1).then(|| {
            let (f, g) = (Scaled::new(a), (!core::ptr::eq(a, b)).then(|| Scaled::new(b)));
            let g = g.as_ref().unwrap_or(&f);
            let terms = existing_terms(&f.terms, &g.terms, range)?;
            Ok(Scaled { terms, below: times(&f.below, &g.below) }.into_fractions())
        })
    }

    fn scalar(op: Op, a: &BigRational, b: &BigRational) -> Option<BigRational> {
        Some(if op == Op::Mul {
            arithmetic::product(a, b)
        } else {
            arithmetic::sum(a, b, op == Op::Sub)
        })
    }

    fn series_quotient(a: &[BigRational], f: &[BigRational], len: usize) -> Option<Terms> {
        (!f.is_empty()).then(|| series::quotient(a, f, len))
    }

    fn series_exp(f: &[BigRational], len: usize) -> Option<Terms> {
        Some(series::exp(f, len))
    }

    fn series_sqrt(f: &[BigRational], root: &BigRational, len: usize) -> Option<Terms> {
        Some(series::sqrt(f, root, len))
    }

    fn series_compose(f: &[BigRational], g: &[BigRational], len: usize) -> Option<Terms> {
        /// Up to this many terms, Horner's rule is faster.
        const SHORT: usize = 3;
        (f.len().min(len) > SHORT)
            .then(|| series::compose(&Scaled::new(f), &Scaled::new(g), len).into_fractions())
    }

    fn power(f: &[BigRational], exponent: u64) -> Option<Terms> {
        let f = Scaled::new(f);
        let terms = crate::rings::integers::series::power(&f.terms, exponent);
        Some(Scaled { terms, below: raised(&f.below, exponent) }.into_fractions_by(&f.below))
    }

    fn division(a: &[BigRational], b: &[BigRational]) -> Option<Terms> {
        Some(division::divide(Scaled::new(a), &Scaled::new(b), true))
    }

    fn product_mod(a: &[BigRational], b: &[BigRational], modulus: &[BigRational]) -> Option<Terms> {
        let (a, b) = (Scaled::new(a), Scaled::new(b));
        let product =
            Scaled { terms: product(&a.terms, &b.terms), below: times(&a.below, &b.below) };
        Some(division::divide(product, &Scaled::new(modulus), false))
    }

    fn extended_gcd(a: &[BigRational], b: &[BigRational]) -> Option<Result<[Terms; 3]>> {
        euclid::extended_gcd(a, b)
    }

    fn compose(f: &[BigRational], g: &[BigRational]) -> Option<Terms> {
        Some(points::compose(f, g))
    }

    fn values(f: &[BigRational], points: &[BigRational]) -> Option<Terms> {
        Some(points::values(f, points))
    }

    fn interpolant(points: &[BigRational], values: &[BigRational]) -> Option<Terms> {
        points::interpolant(points, values)
    }

    fn exact_quotient(a: &[BigRational], b: &[BigRational]) -> Option<Terms> {
        division::quotient(a, b)
    }

    fn gcd(a: &[BigRational], b: &[BigRational]) -> Option<Terms> {
        Some(euclid::gcd(a, b))
    }

    fn resultant(a: &[BigRational], b: &[BigRational]) -> Option<Result<BigRational>> {
        Some(euclid::resultant(a, b))
    }

    fn remainder_row(
        a: &[BigRational],
        b: &[BigRational],
        len: usize,
    ) -> Option<Result<[Terms; 3]>> {
        Some(euclid::remainder_row(a, b, len))
    }
}
