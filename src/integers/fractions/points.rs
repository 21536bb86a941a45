//! Evaluation, composition and interpolation over the fractions.

use super::arithmetic::lowest_terms;
use super::lagrange;
use super::reconstruction::{Image, reconstruct};
use super::scaled::Scaled;
use crate::algebra::{Ring, slices};
use crate::contexts::batch_invert;
use crate::error::Error;
use crate::integers::homogeneous_value;
use crate::integers::images::{Digits, residues};
use crate::poly::{Poly, substitute};
use crate::rings::{DynFp, PrimeModulus};
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

/// Returns the numerator and a denominator of `f(x)`.
fn value(f: &Scaled, x: &BigRational) -> (BigInt, BigInt) {
    let degree = f.terms.len().saturating_sub(1) as u32;
    (homogeneous_value(&f.terms, x.numer(), x.denom()), x.denom().pow(degree) * &f.below)
}

pub(super) fn values(f: &[BigRational], points: &[BigRational]) -> Vec<BigRational> {
    let f = Scaled::new(f);
    points.iter().map(|x| value(&f, x)).map(|(above, below)| lowest_terms(above, &below)).collect()
}

/// Returns `f(g)`, as `Σ f[i]·d^(n − i)·(d·g)^i` over `d^n`.
#[inline]
pub(super) fn compose(f: &[BigRational], g: &[BigRational]) -> Vec<BigRational> {
    let (mut f, g) = (Scaled::new(f), Scaled::new(g));
    f.terms.reverse();
    slices::twist(&mut f.terms, &BigInt::one(), &g.below);
    f.terms.reverse();
    let below = f.below * g.below.power(f.terms.len().saturating_sub(1) as u64);
    Scaled { terms: substitute(&f.terms, &g.terms), below }.into_fractions()
}

/// Fractions that are laid out to be reduced modulo many primes.
struct Fractions([Digits; 2]);

impl Fractions {
    fn new(fractions: &[BigRational]) -> Self {
        let part = |part: fn(&BigRational) -> &BigInt| {
            Digits::new(&Vec::from_iter(fractions.iter().map(part).cloned()))
        };
        Self([BigRational::numer, BigRational::denom].map(part))
    }

    #[inline]
    fn modulo(&self, prime: PrimeModulus) -> Option<Vec<DynFp>> {
        let [mut above, mut below] = self.0.each_ref().map(|digits| digits.modulo(prime));
        if below.iter().any(|x| x.value() != 1) {
            batch_invert(&mut below).ok()?;
            slices::mul(&mut above, &below);
        }
        Some(above)
    }
}

/// Returns the polynomial with these values, unless two points are equal.
#[inline]
pub(super) fn interpolant(
    points: &[BigRational],
    values: &[BigRational],
) -> Option<Vec<BigRational>> {
    /// Up to this many points, no swell costs as much as the images do.
    const FEW: usize = 12;
    let short = (points.len() > FEW).then(|| short_interpolant(points, values)).flatten();
    short.or_else(|| lagrange::interpolant(points, values)).map(Scaled::into_fractions)
}

/// Finds the interpolant if its terms are not much longer than the values, as when those came from
/// a polynomial. Lagrange's form would swell far past it.
#[inline]
fn short_interpolant(points: &[BigRational], values: &[BigRational]) -> Option<Scaled> {
    let bits = values.iter().map(|y| y.numer().bits() + y.denom().bits()).max()?;
    let (xs, ys) = (Fractions::new(points), Fractions::new(values));
    let image = |prime| {
        let Some((xs, ys)) = xs.modulo(prime).zip(ys.modulo(prime)) else { return Image::Unlucky };
        match Poly::interpolate(&xs, &ys) {
            Ok(f) => Image::Residues(residues(f.coeffs(), points.len(), prime)),
            Err(Error::DuplicatePoint { first, second }) if points[first] != points[second] => {
                Image::Unlucky
            }
            Err(_) => Image::Refusal,
        }
    };
    let is_right = |f: &Scaled| {
        let f = Scaled { terms: Poly::new(f.terms.clone()).into_coeffs(), below: f.below.clone() };
        points.iter().zip(values).all(|(x, y)| {
            let (above, below) = value(&f, x);
            above * y.denom() == below * y.numer()
        })
    };
    reconstruct(bits as usize / 16 + 4, &image, &is_right)
}
