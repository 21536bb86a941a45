//! Fractions over one denominator.

use super::cancel::fractions;
use crate::num::lehmer::gcd;
use crate::num::limbs::{from_limb, single};
use crate::num::word;
use crate::rings::integers::methods::remove_common_factor;
use crate::rings::integers::product::{scale, times, window};
use alloc::vec::Vec;
use core::ops::Range;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

/// The fractions `terms[i]/below`.
#[derive(Clone, Default)]
pub(crate) struct Scaled {
    pub(crate) terms: Vec<BigInt>,
    pub(crate) below: BigInt,
}

impl Scaled {
    /// Takes the least common denominator.
    pub(crate) fn new(fractions: &[BigRational]) -> Self {
        Self::over_word(fractions).unwrap_or_else(|| Self::over_long(fractions))
    }

    fn over_word(fractions: &[BigRational]) -> Option<Self> {
        let below = fractions.iter().try_fold(1u64, |below, x| match single(x.denom())? {
            1 => Some(below),
            own if below.is_multiple_of(own) => Some(below),
            own => below.checked_mul(own / word::gcd(below, own)),
        })?;
        let term = |x: &BigRational| match single(x.denom()).unwrap_or(below) {
            own if own == below && x.denom().is_positive() => x.numer().clone(),
            own => times(x.numer(), &from_limb(below / own, x.denom().is_negative())),
        };
        Some(Self { terms: fractions.iter().map(term).collect(), below: below.into() })
    }

    fn over_long(fractions: &[BigRational]) -> Self {
        // In a series each denominator tends to divide the next, so the last comes first. Those
        // before it are then reached by way of their neighbours, with short quotients.
        let mut below = BigInt::one();
        let ratio = |i: usize| {
            let (ratio, rest) = fractions.get(i + 1)?.denom().div_rem(fractions[i].denom());
            rest.is_zero().then_some(ratio)
        };
        let ratios: Vec<Option<BigInt>> = (0..fractions.len()).map(ratio).collect();
        for (fraction, _) in
            fractions.iter().zip(&ratios).rev().filter(|(_, ratio)| ratio.is_none())
        {
            below *= fraction.denom() / gcd(&below, fraction.denom());
        }
        let mut factor = BigInt::one();
        let term = |(fraction, ratio): (&BigRational, Option<BigInt>)| {
            factor = ratio.map_or_else(|| &below / fraction.denom(), |ratio| ratio * &factor);
            times(fraction.numer(), &factor)
        };
        let mut terms: Vec<BigInt> = fractions.iter().zip(ratios).rev().map(term).collect();
        terms.reverse();
        Self { terms, below }
    }

    pub(crate) fn into_fractions(self) -> Vec<BigRational> {
        let Self { terms, below } = self.with_positive_below();
        fractions(terms, &below, &below)
    }

    /// Does the same where every odd prime of the denominator divides `root`.
    pub(super) fn into_fractions_by(self, root: &BigInt) -> Vec<BigRational> {
        let Self { terms, below } = self.with_positive_below();
        fractions(terms, &below, root)
    }

    fn with_positive_below(self) -> Self {
        if self.below.is_positive() {
            return self;
        }
        Self { terms: self.terms.into_iter().map(|term| -term).collect(), below: -self.below }
    }

    /// Cancels what all terms share with the denominator.
    pub(super) fn reduced(mut self) -> Self {
        let common = remove_common_factor(&mut self.terms, &self.below);
        Self { terms: self.terms, below: self.below / common }
    }

    /// Returns those of the terms `range` that exist.
    pub(super) fn part(&self, range: Range<usize>) -> Self {
        Self {
            terms: crate::series::terms::part(&self.terms, range).to_vec(),
            below: self.below.clone(),
        }
        .reduced()
    }

    /// Returns the terms `range` of the product.
    pub(super) fn times(&self, other: &Self, range: Range<usize>) -> Self {
        Self { terms: window(&self.terms, &other.terms, range), below: &self.below * &other.below }
            .reduced()
    }

    /// Returns `self + x^shift·other`.
    pub(super) fn plus(mut self, other: &Self, shift: usize) -> Self {
        let common = gcd(&self.below, &other.below);
        let (own_factor, other_factor) = (&other.below / &common, &self.below / common);
        scale(&mut self.terms, &own_factor);
        self.terms.resize(self.terms.len().max(shift + other.terms.len()), BigInt::zero());
        self.terms[shift..]
            .iter_mut()
            .zip(&other.terms)
            .for_each(|(sum, term)| *sum += times(term, &other_factor));
        Self { terms: self.terms, below: self.below * own_factor }
    }
}
