//! `BigInt` as a ring.

use super::evaluation::Evaluator;
use super::sums::Sum;
use super::{division, fractions, gcd, product, resultant, series, shift};
use crate::algebra::size::Size;
use crate::algebra::{
    Crossovers, GcdDomain, HasGcd, Hooks, Integers, Kernels, Nature, Op, Ring, Structure, slices,
};
use crate::convolution::thresholds;
use crate::error::Result;
use crate::num::exact;
use crate::num::limbs::{Magnitude, from_word, single, to_word};
use alloc::vec::Vec;
use core::ops::Range;
use core::slice::from_ref;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

impl Ring for BigInt {
    const NATURE: Nature<Self> = Nature::FINITE.of_arbitrary_precision();
    const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
        .dividing(|a, b| exact::checked_quotient(a.clone(), b))
        .deciding_squares()
        .of_integers(Integers::All(|_| true))
        .with_residues(|n, prime, _| n.mod_floor(&prime.into()).to_u64())
        .measured(true, |terms| {
            Size::number::<Self>(Magnitude::log2_of_sum(terms.iter().map(Magnitude::of)).max(0.0))
        });
    const KERNELS: Kernels<Self> = Kernels::of::<IntegerHooks>();

    fn try_invert(&self) -> Option<Self> {
        self.magnitude().is_one().then(|| self.clone())
    }

    fn from_int(n: i64) -> Self {
        n.into()
    }

    fn try_sqrt(&self) -> Option<Self> {
        if self.is_negative() {
            return None;
        }
        if let Some(limb) = single(self) {
            return Some(limb.isqrt()).filter(|root| root * root == limb).map(Self::from);
        }
        Some(self.sqrt()).filter(|root| root * root == *self)
    }
}

impl HasGcd for BigInt {}

impl GcdDomain for BigInt {}

/// Adds or subtracts in place. Small numbers take no branch on their signs.
#[inline(always)]
fn add(t: &mut BigInt, x: &BigInt, subtracts: bool) {
    match (single(t), single(x)) {
        (Some(a), Some(b)) if (a | b) >> 62 == 0 => {
            *t = from_word(to_word(t) + if subtracts { -to_word(x) } else { to_word(x) });
        }
        _ if subtracts => *t -= x,
        _ => *t += x,
    }
}

struct IntegerHooks;

impl Hooks<BigInt> for IntegerHooks {
    fn crossovers(_: &BigInt) -> Option<Crossovers> {
        Some(thresholds::GROWING)
    }

    fn window(a: &[BigInt], b: &[BigInt], range: Range<usize>) -> Option<Result<Vec<BigInt>>> {
        Some(product::existing_terms(a, b, range))
    }

    fn scalar(op: Op, a: &BigInt, b: &BigInt) -> Option<BigInt> {
        Some(match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            _ => product::times(a, b),
        })
    }

    fn compose(f: &[BigInt], g: &[BigInt]) -> Option<Vec<BigInt>> {
        let ([c, slope], 3..) = (g, f.len()) else { return None };
        let mut terms = if c.is_zero() { f.to_vec() } else { shift::shift(f, c)? };
        if !slope.is_one() {
            slices::twist(&mut terms, &BigInt::one(), slope);
        }
        Some(terms)
    }

    fn values(f: &[BigInt], points: &[BigInt]) -> Option<Vec<BigInt>> {
        let mut evaluator = Evaluator::default();
        Some(points.iter().map(|x| evaluator.value(f, x, &BigInt::ONE)).collect())
    }

    fn elementwise(op: Op, t: &mut [BigInt], x: &[BigInt], y: &[BigInt]) -> Option<()> {
        let mut sum = Sum::default();
        match op {
            Op::Add => t.iter_mut().zip(x).for_each(|(t, x)| add(t, x, false)),
            Op::Sub => t.iter_mut().zip(x).for_each(|(t, x)| add(t, x, true)),
            Op::Scale => product::scale(t, &y[0]),
            Op::AddScaled => t.iter_mut().zip(x).for_each(|(t, x)| {
                sum.add_multiple(t, 1);
                *t = sum.take_crossed(from_ref(x), y);
            }),
            Op::Dot => {
                x.iter().zip(y).for_each(|(x, y)| sum.add_product(x, y));
                t[0] = sum.take();
            }
            _ => return None,
        }
        Some(())
    }

    fn crossed_dot(x: &[BigInt], y: &[BigInt]) -> Option<BigInt> {
        Some(Sum::default().take_crossed(x, y))
    }

    fn series_quotient(a: &[BigInt], f: &[BigInt], len: usize) -> Option<Vec<BigInt>> {
        series::quotient(a, f, len)
    }

    fn series_sqrt(f: &[BigInt], root: &BigInt, len: usize) -> Option<Vec<BigInt>> {
        series::sqrt(f, root, len)
    }

    fn power(f: &[BigInt], exponent: u64) -> Option<Vec<BigInt>> {
        Some(series::power(f, exponent))
    }

    fn division(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
        let mut quotient = division::quotient(a, b, u64::MAX)?;
        let mut terms = division::remainder(a, b, &quotient);
        terms.append(&mut quotient);
        Some(terms)
    }

    fn product_mod(a: &[BigInt], b: &[BigInt], modulus: &[BigInt]) -> Option<Vec<BigInt>> {
        let product = product::product(a, b);
        Some(division::remainder(
            &product,
            modulus,
            &division::quotient(&product, modulus, u64::MAX)?,
        ))
    }

    fn exact_quotient(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
        division::exact_quotient(a, b)
    }

    fn gcd(a: &[BigInt], b: &[BigInt]) -> Option<Vec<BigInt>> {
        Some(gcd::gcd(a, b))
    }

    fn extended_gcd(a: &[BigInt], b: &[BigInt]) -> Option<Result<[Vec<BigInt>; 3]>> {
        Some(fractions::extended_gcd(a, b))
    }

    fn resultant(a: &[BigInt], b: &[BigInt]) -> Option<Result<BigInt>> {
        Some(resultant::resultant(a, b))
    }
}
