//! Rational reconstruction: fractions from their images modulo primes, with as many primes as they
//! turn out to need.

use super::scaled::Scaled;
use crate::algebra::Context;
use crate::num::lehmer::small_denominator;
use crate::num::word::scramble;
use crate::rings::integers::images::{Garner, Prime, primes, residues};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;
use num_bigint::{BigInt, BigUint};
use num_traits::One;

/// What a prime gives.
pub(crate) enum Image {
    /// The residues. An unlucky prime gives fewer than a lucky one.
    Residues(Vec<u32>),
    Unlucky,
    /// There is no answer.
    Refusal,
}

/// Returns the first guess that `is_right` accepts, among those from `most_primes` or fewer.
pub(crate) fn reconstruct(
    most_primes: usize,
    image: &dyn Fn(&Prime) -> Image,
    is_right: &dyn Fn(&Scaled) -> bool,
) -> Option<Scaled> {
    // One random combination of the fractions has their common denominator, or most of it.
    let (mut probe, mut images, mut next_guess) = (Garner::default(), Vec::new(), 2);
    let mut len = 0;
    for prime in primes().take(most_primes) {
        let residues = match image(&prime) {
            Image::Residues(residues) if residues.len() >= len => residues,
            Image::Refusal => break,
            _ => continue,
        };
        if residues.len() > len {
            (probe, images, next_guess, len) = (Garner::default(), Vec::new(), 2, residues.len());
        }
        let terms = residues
            .iter()
            .zip(1..)
            .map(|(&x, i)| u128::from(u64::from(x) * (scramble(i) >> 52 | 1)));
        probe.push(&prime, vec![(terms.sum::<u128>() % u128::from(prime.modulus().value)) as u32]);
        images.push((prime, residues));
        if images.len() == next_guess {
            next_guess += next_guess.div_ceil(8);
            if let Some(answer) = guess(&probe, &images).filter(is_right) {
                return Some(answer);
            }
        }
    }
    None
}

fn guess(probe: &Garner, images: &[(Prime, Vec<u32>)]) -> Option<Scaled> {
    let modulus = probe.modulus();
    let below = BigInt::from(small_denominator(probe.integers()[0].magnitude(), &modulus)?);
    let mut garner = Garner::default();
    for (ring, terms) in images {
        garner.push(ring, ring.scaled(terms.clone(), &residues(ring, from_ref(&below))[0]));
    }
    // A term that is not short has a factor in its denominator that cancelled in the probe.
    let (terms, mut extra) = (garner.integers(), BigUint::one());
    let signed_modulus = BigInt::from(modulus.clone());
    let times = |term: &BigInt, extra: &BigUint| {
        crate::num::limbs::least_residue(term * BigInt::from(extra.clone()), &signed_modulus)
    };
    for term in &terms {
        let term = times(term, &extra);
        if term.bits() + 24 > modulus.bits() {
            extra *= small_denominator(term.magnitude(), &modulus)?;
        }
    }
    let terms = terms.iter().map(|term| times(term, &extra)).collect();
    Some(Scaled { terms, below: below * BigInt::from(extra) })
}
