//! The gcd over a number field from its images modulo primes, after Encarnación.
//!
//! Modulo a prime the field becomes a product of fields, in which Euclid's algorithm seldom meets a
//! zero divisor. If it meets none, and both leading terms are units, the gcd there has at least its
//! true degree. So a common divisor with the degree of an image is the greatest.

use super::class::{Class, Shared};
use super::hooks::Remainder;
use super::words::Coordinates;
use crate::algebra::{Context, Facts, Flat, Limbs};
use crate::poly::{self, Poly, degree};
use crate::rings::integers::images::{Digits, Prime, is_square_free};
use crate::rings::integers::{Image, Scaled, reconstruct};
use alloc::{sync::Arc, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};
use core::any::Any;
use core::cell::Cell;
use num_rational::BigRational;
use num_traits::Zero;

/// The hook `gcd`. It declines any base but the fractions, and an operand of degree 1 or less.
pub(super) fn gcd<Q: Remainder>(a: &[Q], b: &[Q]) -> Option<Vec<Q>> {
    if Q::Base::IS_FRACTION {
        let [f, g] = [a, b].map(|f| f.last().and_then(|c| c.class().modulus()));
        return Some(by_images(a, b, f.or(g).filter(|_| a.len().min(b.len()) > 2)?));
    }
    None
}

fn by_images<Q: Remainder>(a: &[Q], b: &[Q], modulus: &Shared<Q::Base>) -> Vec<Q> {
    let width = degree(modulus.poly());
    let minimal = Scaled::new(same::<_, Poly<BigRational>>(modulus.poly()).coeffs()).terms;
    let numerators = [a, b].map(|f| {
        let coordinates = f.iter().flat_map(|c| {
            let value = same::<_, Poly<BigRational>>(c.class().poly());
            (0..width).map(|k| value.coeff(k))
        });
        Scaled::new(&Vec::from_iter(coordinates)).terms
    });
    let (minimal, digits) = (Digits::new(&minimal), numerators.each_ref().map(|f| Digits::new(f)));
    let operands = [a, b].map(|f| Poly::new(f.to_vec()));
    let poly = |guess: &Scaled| -> Poly<Q> {
        let element = |coordinates: &[BigRational]| {
            let value = coordinates.iter().map(|c| same::<_, Q::Base>(c).clone()).collect();
            Q::new(Class::of_remainder(value, modulus))
        };
        guess.clone().into_fractions().chunks(width).map(element).collect()
    };
    let divides_both = |guess: &Scaled| {
        let divisor = poly(guess);
        operands.iter().all(|f| f.checked_rem(&divisor).is_ok_and(|rest| rest.is_zero()))
    };
    // An image that is shorter than the others shows them unlucky, and the search starts again.
    // One that is a constant ends it.
    let least_len = Cell::new(usize::MAX);
    let image = |prime: &Prime| match image(prime, &minimal, &digits) {
        Some(gcd) if gcd.len() > least_len.get() => Image::Unlucky,
        Some(gcd) => {
            let earlier = least_len.replace(gcd.len());
            let must_stop = gcd.len() == width || gcd.len() < earlier && earlier != usize::MAX;
            if must_stop { Image::Refusal } else { Image::Residues(gcd) }
        }
        None => Image::Unlucky,
    };
    while least_len.get() > width {
        if let Some(gcd) = reconstruct(usize::MAX, &image, &divides_both) {
            return poly(&gcd).into_coeffs();
        }
    }
    alloc::vec![Q::new(Class::one(modulus))]
}

/// Returns the coordinates of the monic gcd modulo a prime, unless the prime is unlucky.
#[inline]
fn image(prime: &Prime, minimal: &Digits<'_>, operands: &[Digits<'_>; 2]) -> Option<Vec<u32>> {
    let minimal = minimal.poly(prime)?;
    let (width, factor) = (minimal.len() - 1, prime.invert(minimal.last()?)?);
    if !is_square_free(prime, &minimal) {
        return None;
    }
    let coordinates = Arc::new(Coordinates::new(prime, &prime.scaled(minimal, &factor)));
    let ring = &Flat { ring: coordinates, modulus: None, is_field: false };
    let element = |words: &[u32]| {
        let mut limbs: Limbs = ring.zero();
        cast_slice_mut(&mut limbs)[..width].copy_from_slice(words);
        limbs
    };
    let [a, b] =
        operands.each_ref().map(|f| Vec::from_iter(f.modulo(prime).chunks(width).map(element)));
    ring.invert(&ring.times(a.last()?, b.last()?))?;
    let gcd = poly::gcd(ring, &a, &b).ok()?;
    Some(gcd.iter().flat_map(|limbs| &cast_slice(limbs)[..width]).copied().collect())
}

/// Returns `value` as a `U`, which is the same type as `T`.
fn same<T: Any, U: Any>(value: &T) -> &U {
    (value as &dyn Any).downcast_ref().expect("the only fractions are `BigRational`")
}
