//! Evaluation, composition and interpolation over the rationals.

use super::cancel::cancelled;
use super::lagrange;
use super::reconstruction::{Image, reconstruct};
use super::scaled::Scaled;
use crate::algebra::{Context, slices};
use crate::error::Error;
use crate::num::exact::odd_part;
use crate::poly::{Poly, substitute};
use crate::rings::DynFp;
use crate::rings::integers::evaluation::Evaluator;
use crate::rings::integers::images::{Digits, Prime};
use crate::rings::integers::product::{raised, times};
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

/// Returns the numerator and a denominator of `f(x)`.
fn value(evaluator: &mut Evaluator, f: &Scaled, x: &BigRational) -> (BigInt, BigInt) {
    let degree = f.terms.len().saturating_sub(1) as u64;
    (evaluator.value(&f.terms, x.numer(), x.denom()), times(&raised(x.denom(), degree), &f.below))
}

pub(super) fn values(f: &[BigRational], points: &[BigRational]) -> Vec<BigRational> {
    let (f, mut evaluator) = (Scaled::new(f), Evaluator::default());
    let fraction = |x: &BigRational| {
        let (above, below) = value(&mut evaluator, &f, x);
        let (above, below) = if below.is_negative() { (-above, -below) } else { (above, below) };
        let power = raised(x.denom(), f.terms.len().saturating_sub(1).min(4) as u64);
        cancelled(above, &below, &odd_part(&times(&power, &f.below)))
    };
    points.iter().map(fraction).collect()
}

/// Returns `f(g)`, as `Σ f[i]·d^(n − i)·(d·g)^i` over `d^n`.
pub(super) fn compose(f: &[BigRational], g: &[BigRational]) -> Vec<BigRational> {
    let (mut f, g) = (Scaled::new(f), Scaled::new(g));
    if !g.below.is_one() {
        f.terms.reverse();
        slices::twist(&mut f.terms, &BigInt::ONE, &g.below);
        f.terms.reverse();
    }
    let below = times(&f.below, &raised(&g.below, f.terms.len().saturating_sub(1) as u64));
    Scaled { terms: substitute(&f.terms, &g.terms), below }
        .into_fractions_by(&times(&f.below, &g.below))
}

/// Returns the images of fractions, given their numerators and their denominators.
fn images([above, below]: &[Digits<'_>; 2], ring: &Prime) -> Option<Vec<DynFp>> {
    let (mut above, mut below) = (above.modulo(ring), below.modulo(ring));
    if below.iter().any(|&x| x != 1) {
        ring.invert_all(&mut below).then(|| ring.mul(&mut above, &below))?;
    }
    Some(ring.export(above))
}

/// Returns the polynomial with these values, unless two points are equal.
pub(super) fn interpolant(
    points: &[BigRational],
    values: &[BigRational],
) -> Option<Vec<BigRational>> {
    /// Up to this many points, coefficient growth costs less than the modular images do.
    const FEW: usize = 12;
    let short = (points.len() > FEW).then(|| short_interpolant(points, values)).flatten();
    short.or_else(|| lagrange::interpolant(points, values)).map(Scaled::into_fractions)
}

/// Finds the interpolant if its terms are not much longer than the values, as when those came from
/// a polynomial. Lagrange's form would have far larger intermediate values.
fn short_interpolant(points: &[BigRational], values: &[BigRational]) -> Option<Scaled> {
    let bits = values.iter().map(|y| y.numer().bits() + y.denom().bits()).max()?;
    let parts = [points, values].map(|fractions| {
        [BigRational::numer, BigRational::denom]
            .map(|part| Vec::from_iter(fractions.iter().map(part).cloned()))
    });
    let [xs, ys] = parts.each_ref().map(|parts| parts.each_ref().map(|part| Digits::new(part)));
    let image = |ring: &Prime| {
        let Some((xs, ys)) = images(&xs, ring).zip(images(&ys, ring)) else {
            return Image::Unlucky;
        };
        match Poly::interpolate(&xs, &ys) {
            Ok(f) => Image::Residues(ring.padded(&ring.import(f.coeffs()), points.len())),
            Err(Error::DuplicatePoint { first, second }) if points[first] != points[second] => {
                Image::Unlucky
            }
            Err(_) => Image::Refusal,
        }
    };
    let is_right = |f: &Scaled| {
        let f = Scaled { terms: Poly::new(f.terms.clone()).into_coeffs(), below: f.below.clone() };
        points.iter().zip(values).all(|(x, y)| {
            let (above, below) = value(&mut Evaluator::default(), &f, x);
            above * y.denom() == below * y.numer()
        })
    };
    reconstruct(bits as usize / 16 + 4, &image, &is_right)
}
