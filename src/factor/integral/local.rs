//! The choice of a prime, and the factors modulo it.

use crate::contexts::Words;
use crate::error::Result;
use crate::factor::finite::Degrees;
use crate::integers::images::Digits;
use crate::poly::{Poly, degree};
use crate::rings::{DynFp, PrimeModulus};
use alloc::vec::Vec;
use num_bigint::BigInt;

/// Returns monic images that are square-free, with both end terms kept. The primes are small, so
/// that a `p`th power is cheap, and grow faster the more of them fail.
#[inline]
pub(super) fn images(f: &Poly<BigInt>) -> impl Iterator<Item = (PrimeModulus, Poly<DynFp>)> {
    let (digits, mut next, mut failures) = (Digits::new(f.coeffs()), 101u64, 0);
    core::iter::from_fn(move || {
        loop {
            let prime = (next..1 << 31).find_map(|p| PrimeModulus::new(p).ok())?;
            let ring = &Words::of(&[prime.reduced(1)]);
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

/// Returns the one of a few primes that gives the fewest factors, and those. The more there are,
/// the more the later steps cost, and the more primes are worth trying.
#[inline]
pub(super) fn fewest_factors(f: &Poly<BigInt>) -> Result<(PrimeModulus, Vec<Poly<DynFp>>)> {
    let mut best: Option<(PrimeModulus, Degrees<DynFp>)> = None;
    for (tried, (prime, image)) in (1..=8).zip(images(f)) {
        let degrees = Degrees::new(image)?;
        let kept = best.take().filter(|(_, best)| best.count() <= degrees.count());
        if best.insert(kept.unwrap_or((prime, degrees))).1.count() <= 4 + 12 * tried {
            break;
        }
    }
    let (prime, degrees) = best.expect("only the factors of one resultant fail");
    Ok((prime, degrees.factors()?))
}
