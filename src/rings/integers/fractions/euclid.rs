//! Euclid's algorithm over the rationals.

use super::cancel::{cancelled, lowest_terms};
use super::reconstruction::{Image, reconstruct};
use super::scaled::Scaled;
use crate::algebra::Context;
use crate::algebra::size::{Method, Size};
use crate::error::Result;
use crate::num::exact::odd_part;
use crate::poly::{Poly, Remainders, monic_terms};
use crate::rings::integers::gcd::{cofactors, primitive_gcd};
use crate::rings::integers::images::{Digits, Prime};
use crate::rings::integers::methods::split_content;
use crate::rings::integers::product::{raised, scale, times};
use crate::rings::integers::{self, exact_quotient};
use alloc::{vec, vec::Vec};
use core::cell::{Cell, OnceCell};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

/// Divides by the leading term.
fn monic(mut terms: Vec<BigInt>) -> Vec<BigRational> {
    let Some(below) = terms.pop() else { return Vec::new() };
    if terms.is_empty() {
        return vec![BigRational::one()];
    }
    let mut fractions = Scaled { terms, below }.into_fractions();
    fractions.push(BigRational::one());
    fractions
}

pub(super) fn gcd(a: &[BigRational], b: &[BigRational]) -> Vec<BigRational> {
    monic(primitive_gcd(&Scaled::new(a).terms, &Scaled::new(b).terms))
}

/// Returns the monic gcd and its least cofactors, unless one operand divides the other.
pub(super) fn extended_gcd(
    a: &[BigRational],
    b: &[BigRational],
) -> Option<Result<[Vec<BigRational>; 3]>> {
    if a.len() < b.len() {
        return Some(extended_gcd(b, a)?.map(|[gcd, t, s]| [gcd, s, t]));
    }
    let (a, b) = (Scaled::new(a), Scaled::new(b));
    let gcd = Some(primitive_gcd(&a.terms, &b.terms)).filter(|gcd| gcd.len() < b.terms.len())?;
    // Each operand is `gcd·own·content/below`.
    let [a, b] = [a, b].map(|Scaled { terms, below }| {
        let own = if gcd.len() == 1 { Some(terms) } else { exact_quotient(&terms, &gcd) };
        (split_content(own.expect("the gcd divides")), below)
    });
    Some(cofactors(&a.0.1, &b.0.1).map(|([s, t], multiple)| {
        let multiple = times(&multiple, &gcd[gcd.len() - 1]);
        let [s, t] = [(s, a), (t, b)].map(|(mut terms, ((content, _), below))| {
            scale(&mut terms, &below);
            Scaled { terms, below: times(&multiple, &content) }.into_fractions()
        });
        [monic(gcd), s, t]
    }))
}

pub(super) fn resultant(a: &[BigRational], b: &[BigRational]) -> Result<BigRational> {
    let (f, g) = (Scaled::new(a), Scaled::new(b));
    let [m, n] = [a, b].map(|terms| terms.len().saturating_sub(1) as u64);
    let below_bits =
        (f.below.bits() - 1) as f64 * n as f64 + (g.below.bits() - 1) as f64 * m as f64;
    Size::fraction::<BigRational>(below_bits).check(1, Method::Steps)?;
    let above = integers::resultant::resultant(&f.terms, &g.terms)?;
    let below = times(&raised(&f.below, n), &raised(&g.below, m));
    Ok(match m.min(n) {
        0 => lowest_terms(above, &below),
        _ => cancelled(above, &below, &odd_part(&times(&f.below, &g.below))),
    })
}

/// Returns the row `r = s·a + t·b` of the hook `remainder_row`, in integers.
///
/// Every row with `deg r < len` and `deg t ≤ deg a − len` is a multiple of that one, over the
/// rationals and modulo a prime. So no image has a longer `t`, and a row as short as one is right.
pub(super) fn remainder_row(
    a: &[BigRational],
    b: &[BigRational],
    len: usize,
) -> Result<[Vec<BigRational>; 3]> {
    let (a, b) = (Scaled::new(a), Scaled::new(b));
    let digits = [&a, &b].map(|f| Digits::new(&f.terms));
    let (bits, fault) = (Cell::new(0.0), OnceCell::new());
    let image = |ring: &Prime| {
        let Some(a) = digits[0].poly(ring) else { return Image::Unlucky };
        let remainders = Remainders::new(ring, &a, &digits[1].modulo(ring)).reduce_below(len);
        let remainders = remainders.expect("the images lie in a field");
        let ([s, t], r) = (remainders.cofactors(1), remainders.pair()[1].clone());
        let (factor, width) = (monic_terms(ring, &t).expect("t is not zero"), t.len());
        bits.set(bits.get() + f64::from(ring.modulus().value.ilog2()));
        if let Err(error) =
            Size::fraction::<BigRational>(bits.get()).check(len + 2 * width, Method::Steps)
        {
            fault.get_or_init(|| error);
            return Image::Refusal;
        }
        let parts = [(r, len), (s, width), (t, width)];
        Image::Residues(parts.map(|(f, len)| ring.padded(&ring.scaled(f, &factor), len)).concat())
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
