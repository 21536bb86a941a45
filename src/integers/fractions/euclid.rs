//! Euclid's algorithm over the fractions.

use super::arithmetic::lowest_terms;
use super::reconstruction::{Image, reconstruct};
use super::scaled::Scaled;
use crate::algebra::Ring;
use crate::algebra::size::{Method, Size};
use crate::error::Result;
use crate::integers::images::{Digits, residues};
use crate::integers::limbs::log2;
use crate::integers::methods::split_content;
use crate::integers::{self, exact_quotient};
use crate::poly::{self, Poly, monic_factor};
use crate::rings::PrimeModulus;
use alloc::vec::Vec;
use core::cell::{Cell, OnceCell};
use num_bigint::BigInt;
use num_rational::BigRational;

#[inline]
pub(super) fn gcd(a: &[BigRational], b: &[BigRational]) -> Vec<BigRational> {
    let terms = integers::gcd::gcd(&Scaled::new(a).terms, &Scaled::new(b).terms);
    terms.last().cloned().map_or_else(Vec::new, |below| Scaled { terms, below }.into_fractions())
}

#[inline]
pub(super) fn resultant(a: &[BigRational], b: &[BigRational]) -> Result<BigRational> {
    let (f, g) = (Scaled::new(a), Scaled::new(b));
    let [m, n] = [a, b].map(|terms| terms.len().saturating_sub(1) as u64);
    let below_bits = log2(&f.below) * n as f64 + log2(&g.below) * m as f64;
    Size::fraction::<BigRational>(below_bits).check(1, Method::Steps)?;
    let above = integers::resultant::resultant(&f.terms, &g.terms)?;
    Ok(lowest_terms(above, &(f.below.power(n) * g.below.power(m))))
}

/// By Gauss's lemma, a primitive divisor leaves integers.
#[inline]
pub(super) fn quotient(a: &[BigRational], b: &[BigRational]) -> Option<Vec<BigRational>> {
    let (a, b) = (Scaled::new(a), Scaled::new(b));
    let (content, primitive) = split_content(b.terms);
    let terms =
        exact_quotient(&a.terms, &primitive)?.into_iter().map(|term| term * &b.below).collect();
    Some(Scaled { terms, below: a.below * content }.into_fractions())
}

/// Returns the row `r = s·a + t·b` of the hook `remainder_row`, in integers.
///
/// Every row with `deg r < len` and `deg t ≤ deg a − len` is a multiple of that one, over the
/// fractions and modulo a prime. So no image has a longer `t`, and a row as short as one is right.
#[inline]
pub(super) fn remainder_row(
    a: &[BigRational],
    b: &[BigRational],
    len: usize,
) -> Result<[Vec<BigRational>; 3]> {
    let (a, b) = (Scaled::new(a), Scaled::new(b));
    let digits = [&a, &b].map(|f| Digits::new(&f.terms));
    let (bits, fault) = (Cell::new(0.0), OnceCell::new());
    let image = |prime: PrimeModulus| {
        let Some(a) = digits[0].poly(prime) else { return Image::Unlucky };
        let row = poly::remainder_row(&a, &Poly::new(digits[1].modulo(prime)), len);
        let [r, s, t] = row.expect("the images lie in a field");
        let (factor, width) = (monic_factor(&t).expect("t is not zero"), t.coeffs().len());
        bits.set(bits.get() + f64::from(prime.value().ilog2()));
        if let Err(error) =
            Size::fraction::<BigRational>(bits.get()).check(len + 2 * width, Method::Steps)
        {
            fault.get_or_init(|| error);
            return Image::Refusal;
        }
        let parts = [(r, len), (s, width), (t, width)];
        Image::Residues(parts.map(|(f, len)| residues((f * factor).coeffs(), len, prime)).concat())
    };
    let parts = |row: &Scaled| {
        let (r, cofactors) = row.terms.split_at(len);
        let (s, t) = cofactors.split_at(cofactors.len() / 2);
        [r, s, t].map(|terms| Poly::new(terms.to_vec()))
    };
    let [f, g] = [&a, &b].map(|f| Poly::new(f.terms.clone()));
    let is_right = |row: &Scaled| {
        let [r, s, t] = parts(row);
        t.degree().is_some() && s * &f + t * &g == r
    };
    let row = reconstruct(usize::MAX, &image, &is_right);
    let [r, s, t] = parts(&row.ok_or_else(|| fault.into_inner().expect("few primes are unlucky"))?);
    let fractions = |f: Poly<BigInt>| f.into_coeffs().into_iter().map(BigRational::from).collect();
    Ok([r, s * a.below, t * b.below].map(fractions))
}
