//! The arithmetic of [`Exact`].
//!
//! Whatever reaches a long product is `#[inline]`, so that only a program that uses it compiles it.

use crate::algebra::room::{size_of_residue, size_of_roots, size_of_sum, sum_of_sizes};
use crate::algebra::size::Size;
use crate::algebra::{
    ByRef, Crossovers, Exact, Hooks, Integers, Kernels, Nature, Ring, Structure, is_nilpotent,
    lift_inverse, residue_at, slices,
};
use crate::convolution::{checked_window, kronecker, product_len, thresholds, window};
use crate::error::Result;
use Exact::{Large, Lost, Polynomial, Residue, Small};
use alloc::{vec, vec::Vec};
use core::ops::{Add, Mul, Neg, Range, Sub};
use num_traits::{Float, One, Zero};

impl Add for Exact {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let sum = self.small().zip(other.small()).and_then(|(a, b)| a.checked_add(b));
        sum.map_or_else(|| long_sum(&self, &other, 1), Small)
    }
}

impl Sub for Exact {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        let difference = self.small().zip(other.small()).and_then(|(a, b)| a.checked_sub(b));
        difference.map_or_else(|| long_sum(&self, &other, -1), Small)
    }
}

impl Neg for Exact {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl Mul for Exact {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let word = |x: &Self| i64::try_from(x.small()?).ok();
        match (word(&self), word(&other)) {
            (Some(a), Some(b)) => Small(i128::from(a) * i128::from(b)),
            _ => long_product(&self, &other),
        }
    }
}

/// Returns `a + sign·b`.
fn long_sum(a: &Exact, b: &Exact, sign: i128) -> Exact {
    if *a == Lost || *b == Lost {
        return Lost;
    }
    #[cfg(feature = "sparse")]
    if let (Exact::Symbolic(f), _) | (_, Exact::Symbolic(f)) = (a, b) {
        return f.apply(
            if sign == 1 { crate::algebra::Op::Add } else { crate::algebra::Op::Sub },
            a,
            b,
        );
    }
    if a.is_polynomial() || b.is_polynomial() {
        let mut sum = a.coeffs().to_vec();
        sum.resize(sum.len().max(b.coeffs().len()), Exact::ZERO);
        let operation = if sign == 1 { Exact::plus } else { Exact::minus };
        sum.iter_mut().zip(b.coeffs()).for_each(|(a, b)| *a = operation(a, b));
        return Exact::modulo(sum, Exact::modulus_among([a, b]));
    }
    let (mut sum, b) = (a.digits(), b.digits());
    sum.resize(sum.len().max(b.len()), 0);
    sum.iter_mut().zip(b).for_each(|(a, b)| *a += sign * b);
    Exact::from_digits(&sum)
}

#[cold]
#[inline]
fn long_product(a: &Exact, b: &Exact) -> Exact {
    match (a, b) {
        (Lost, other) | (other, Lost) => {
            if other.is_zero() {
                other.clone()
            } else {
                Lost
            }
        }
        #[cfg(feature = "sparse")]
        (Exact::Symbolic(f), _) | (_, Exact::Symbolic(f)) => f.apply(crate::algebra::Op::Mul, a, b),
        _ if a.is_polynomial() || b.is_polynomial() => {
            let (modulus, a, b) = (Exact::modulus_among([a, b]), a.coeffs(), b.coeffs());
            Exact::modulo(window(a, b, 0..product_len(a, b)), modulus)
        }
        (Small(a), Small(b)) if a.checked_mul(*b).is_some() => Small(a * b),
        _ => {
            let (a, b) = (a.digits(), b.digits());
            let mut sums = vec![0; a.len() + b.len()];
            for (i, x) in a.iter().enumerate() {
                sums[i..].iter_mut().zip(&b).for_each(|(sum, y)| *sum += x * y);
            }
            Exact::from_digits(&sums)
        }
    }
}

/// Returns `a/b` if that is exact, and if `b` is a unit or a constant where it is a residue. A
/// quotient far past any machine integer is lost.
#[inline]
fn quotient(a: &Exact, b: &Exact) -> Option<Exact> {
    match (a, b) {
        _ if b.is_zero() => None,
        (Lost, _) | (_, Lost) => Some(Lost),
        #[cfg(feature = "sparse")]
        (Exact::Symbolic(f), _) | (_, Exact::Symbolic(f)) => f.quotient(a, b),
        (_, Residue(_)) if b.coeffs().len() > 1 => Some(a.times(&b.try_invert()?)),
        _ if a.is_polynomial() || b.is_polynomial() => {
            let modulus = Exact::modulus_among([a, b]);
            let (mut rest, b) = (a.coeffs().to_vec(), b.coeffs());
            let mut q = vec![Exact::ZERO; (rest.len() + 1).saturating_sub(b.len())];
            for (i, q) in q.iter_mut().enumerate().rev() {
                *q = quotient(&rest[i + b.len() - 1], &b[b.len() - 1])?;
                slices::add_scaled(&mut rest[i..], b, &q.negated());
            }
            rest.iter().all(|c| c.is_zero() || *c == Lost).then(|| Exact::modulo(q, modulus))
        }
        (Small(a), Small(b)) if *b != -1 => (a % b == 0).then(|| Small(a / b)),
        _ => {
            // Each estimate in floats finds some 50 more bits.
            let (mut q, mut rest) = (Exact::ZERO, a.clone());
            loop {
                let estimate = rest.rounded() / b.rounded();
                match Float::abs(estimate) {
                    ..0.75 => return rest.is_zero().then_some(q),
                    0.75..1e39 => {}
                    _ => return Some(Lost),
                }
                let step = Small(Float::round(estimate) as i128);
                (rest, q) = (rest - step.times(b), q + step);
            }
        }
    }
}

impl Zero for Exact {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn is_zero(&self) -> bool {
        matches!(self, Small(0)) || matches!(self, Residue(_)) && *self == Self::ZERO
    }
}

impl One for Exact {
    #[inline]
    fn one() -> Self {
        Small(1)
    }
}

impl Ring for Exact {
    const NATURE: Nature<Self> = Nature::FINITE.of_arbitrary_precision();
    const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
        .dividing(quotient)
        .measured(false, |terms| {
            sum_of_sizes(terms, |x| match x {
                Polynomial(coeffs) => size_of_sum(coeffs).polynomial(coeffs.len()),
                Residue(residue) => size_of_residue(&residue.0, &size_of_roots(residue.1.coeffs())),
                #[cfg(feature = "sparse")]
                Exact::Symbolic(f) => size_of_sum(f.coeffs()).coordinates(f.coeffs().len().max(1)),
                _ => Size::number::<Self>(0.0),
            })
        })
        .nilpotent_if(|x| match x {
            Polynomial(coeffs) => coeffs.iter().all(is_nilpotent),
            Residue(residue) => {
                x.power(residue.1.coeffs().len() as u64).coeffs().iter().all(is_nilpotent)
            }
            #[cfg(feature = "sparse")]
            Exact::Symbolic(f) => f.coeffs().iter().all(is_nilpotent),
            _ => x.is_zero(),
        })
        .of_integers(Integers::All(|x| matches!(x, Small(_) | Large(_))))
        .with_residues(|x, prime, point| match x {
            Small(_) | Large(_) => {
                let step =
                    |high: i128, digit: &i128| ((high << 32) + digit).rem_euclid(prime.into());
                Some(x.digits().iter().rfold(0, step) as u64)
            }
            Polynomial(coeffs) => residue_at(coeffs, prime, point),
            _ => None,
        })
        .deciding_square_if(|x| matches!(x, Small(_)));
    const KERNELS: Kernels<Self> = Kernels::of::<ExactHooks>();

    #[inline]
    fn try_invert(&self) -> Option<Self> {
        match self {
            Residue(residue) => Some(Self::modulo(residue.1.invert(&residue.0)?, Some(&residue.1))),
            Polynomial(coeffs) if coeffs[1..].iter().all(is_nilpotent) => {
                let guess = Self::from_coeffs(vec![coeffs[0].try_invert()?]);
                Some(lift_inverse(self, guess, Self::times))
            }
            #[cfg(feature = "sparse")]
            Self::Symbolic(f) => f.invert(),
            _ => self.small()?.try_invert().map(Small),
        }
    }

    #[inline]
    fn from_int(n: i64) -> Self {
        Small(n.into())
    }

    fn try_sqrt(&self) -> Option<Self> {
        match self.coeffs() {
            [constant] if self.is_polynomial() => {
                Some(Self::modulo(vec![constant.try_sqrt()?], Self::modulus_among([self])))
            }
            _ => self.small()?.try_sqrt().map(Small),
        }
    }
}

struct ExactHooks;

impl Hooks<Exact> for ExactHooks {
    #[inline]
    fn crossovers(_: &Exact) -> Option<Crossovers> {
        Some(thresholds::GROWING)
    }

    #[inline]
    fn window(a: &[Exact], b: &[Exact], range: Range<usize>) -> Option<Result<Vec<Exact>>> {
        if a.len().min(b.len()) <= thresholds::GROWING.schoolbook {
            return None;
        }
        #[cfg(feature = "sparse")]
        if a.iter().chain(b).any(|x| matches!(x, Exact::Symbolic(_))) {
            return Some(Ok(crate::convolution::schoolbook::window(a, b, range)));
        }
        if a.iter().chain(b).any(Exact::is_polynomial) {
            let modulus = Exact::modulus_among(a.iter().chain(b));
            let collect = |coeffs: &[Exact]| Exact::modulo(coeffs.to_vec(), modulus);
            return kronecker::window(a, b, range, |x| x.coeffs().iter().cloned(), collect, true);
        }
        Some(small_window(a, b, range.clone()).map_or_else(|| large_window(a, b, range), Ok))
    }
}

/// Returns the coefficients `range` of a product, if they and the operands are all small.
#[inline]
fn small_window(a: &[Exact], b: &[Exact], range: Range<usize>) -> Option<Vec<Exact>> {
    let [a, b] = [a, b].map(|x| x.iter().map(Exact::small).collect::<Option<Vec<i128>>>());
    Some(checked_window(&a?, &b?, range).ok()?.into_iter().map(Small).collect())
}

/// Returns the coefficients `range` of a product of integers. All are lost from the first that a
/// lost term reaches.
#[inline]
fn large_window(a: &[Exact], b: &[Exact], range: Range<usize>) -> Result<Vec<Exact>> {
    let first_loss = |x: &[Exact], y: &[Exact]| {
        Some(x.iter().position(|c| *c == Lost)? + y.iter().position(|c| !c.is_zero())?)
    };
    let end = first_loss(a, b).into_iter().chain(first_loss(b, a)).fold(range.end, usize::min);
    let mut terms = Vec::new();
    if range.start < end {
        let (a, b) = (&a[..end.min(a.len())], &b[..end.min(b.len())]);
        let digits = |x: &Exact| x.digits().into_iter();
        let kept = kronecker::window(a, b, range.start..end, digits, Exact::from_digits, true);
        terms = kept.transpose()?.unwrap_or_default();
    }
    terms.resize(range.len(), Lost);
    Ok(terms)
}
