//! The choice of a prime, and the factors modulo it.

use crate::error::Result;
use crate::factor::finite::Degrees;
use crate::num::limbs::most_bits;
use crate::poly::{Poly, degree};
use crate::rings::integers::images::{Digits, field};
use crate::rings::{DynFp, PrimeModulus};
use alloc::vec::Vec;
use num_bigint::{BigInt, BigUint};

/// Returns monic images that are square-free, with both end terms kept. The primes are small, so
/// that a `p`th power is cheap, and grow faster the more of them fail.
pub(super) fn images(f: &Poly<BigInt>) -> impl Iterator<Item = (PrimeModulus, Poly<DynFp>)> {
    let (digits, mut next, mut failures) = (Digits::new(f.coeffs()), 23u64, 0);
    core::iter::from_fn(move || {
        loop {
            let prime = (next..1 << 30).find_map(|p| PrimeModulus::new(p).ok())?;
            let ring = &field(prime.value());
            let image = digits.poly(ring).filter(|image| image[0] != 0);
            let image = image.map(|image| Poly::<DynFp>::new(ring.export(image)));
            let image = image
                .filter(|image| image.gcd(&image.derivative()).is_ok_and(|gcd| degree(&gcd) == 0));
            failures += u64::from(image.is_none());
            next = prime.value()
                + 2
                + if prime.value() >> 28 == 0 { prime.value() * failures / 256 } else { 0 };
            if let Some(image) = image {
                return Some((prime, image.monic().ok()?));
            }
        }
    })
}

/// Returns the factors modulo the one of a few primes that gives the fewest, or `None` if their
/// degrees prove `f` irreducible. The more there are, the more primes are worth trying.
pub(super) fn fewest_factors(f: &Poly<BigInt>) -> Result<Option<Vec<Poly<DynFp>>>> {
    let mut best: Option<(usize, Degrees<DynFp>)> = None;
    // The degree of a true factor is a sum of those of local factors, modulo every prime.
    let (mut possible, mut idle) = ((BigUint::ONE << (degree(f) + 1)) - 1u8, 0);
    // Lifting costs as much as more primes do, the longer the terms are.
    let patience = 1 + most_bits(f.coeffs()).ilog2() as usize / 4;
    for (tried, (_, image)) in (1..=8).zip(images(f)) {
        let degrees = Degrees::new(image)?;
        let sums = degrees.degrees().fold(BigUint::ONE, |sums, d| (&sums << d) | sums) & &possible;
        (idle, possible) = (idle + usize::from(sums == possible || degree(f) > 128), sums);
        if possible.count_ones() == 2 {
            return Ok(None);
        }
        let count = degrees.degrees().count();
        let kept = best.take().filter(|best| best.0 <= count);
        let count = best.insert(kept.unwrap_or((count, degrees))).0;
        if count <= 4 + 12 * tried && idle >= patience {
            break;
        }
    }
    let (_, degrees) = best.expect("only the factors of one resultant fail");
    Ok(Some(degrees.factors()?))
}
