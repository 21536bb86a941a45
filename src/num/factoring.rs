//! The prime factors of an integer: always for a word, and with bounded effort past it.

use super::natural::{bits, raised, remove_factor};
use super::word::{prime_factors, trim_limbs};
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};

/// How hard a number of more than one word is tried.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effort {
    /// Trial division, perfect powers and a test of primality.
    Quick,
    /// Also Pollard's rho method, for about a second.
    Search,
}

/// Returns each prime that divides `n ≥ 1`, with its exponent.
pub(crate) fn prime_powers(n: &[u64], effort: Effort) -> Result<Vec<(Vec<u64>, u32)>> {
    let (mut rest, mut powers) = (n.to_vec(), Vec::new());
    while rest != [1] {
        let primes = match rest[..] {
            [word] => Some(Vec::from_iter(prime_factors(word).into_iter().map(|p| vec![p]))),
            _ => long::prime_factor(&rest, effort).map(|p| vec![p]),
        };
        for prime in primes.ok_or(Error::Unfactored { bits: bits(&rest) })? {
            let exponent = remove_factor(&mut rest, &prime);
            powers.push((prime, exponent));
        }
    }
    Ok(powers)
}

/// Returns `base^exponent − 1`, for a `base` that is not zero.
pub(crate) fn power_less_one(base: &[u64], exponent: u32) -> Vec<u64> {
    let mut n = raised(base, exponent);
    let zeros = n.iter().take_while(|&&limb| limb == 0).count();
    n[..=zeros].iter_mut().for_each(|limb| *limb = limb.wrapping_sub(1));
    trim_limbs(&mut n);
    n
}

/// Returns the primes that divide `p^k − 1`.
///
/// It is a multiple of `p^d − 1` for each divisor `d` of `k`. What is new in that divides the value
/// of the `d`th cyclotomic polynomial, which may be far shorter.
pub(crate) fn primes_of_power_less_one(p: &[u64], k: u32) -> Result<Vec<Vec<u64>>> {
    let mut primes = Vec::<Vec<u64>>::new();
    for d in (1..=k).filter(|&d| k.is_multiple_of(d)) {
        let mut rest = power_less_one(p, d);
        for prime in &primes {
            remove_factor(&mut rest, prime);
        }
        primes.extend(prime_powers(&rest, Effort::Search)?.into_iter().map(|(prime, _)| prime));
    }
    Ok(primes)
}

#[cfg(not(feature = "bigint"))]
mod long {
    pub(super) fn prime_factor(_: &[u64], _: super::Effort) -> Option<alloc::vec::Vec<u64>> {
        None
    }
}

#[cfg(feature = "bigint")]
mod long {
    use super::{Effort, prime_factors};
    use crate::num::{lehmer, limbs, primality::is_prime, word};
    use alloc::{vec, vec::Vec};
    use num_bigint::BigUint;
    use num_traits::{One, ToPrimitive, Zero};

    /// Every prime of up to this many bits is tried as a divisor.
    const TRIAL_BITS: u64 = 10;

    /// Past this many bits a test of primality takes too long.
    const MOST_BITS: u64 = 1 << 15;

    /// Returns some prime factor of `n > 1`.
    pub(super) fn prime_factor(n: &[u64], effort: Effort) -> Option<Vec<u64>> {
        let mut n = limbs::natural(n);
        if let Some(p) = primes_to(1 << TRIAL_BITS).find(|&p| (&n % p).is_zero()) {
            return Some(vec![p]);
        }
        while n.bits() <= MOST_BITS {
            if let Some(word) = n.to_u64() {
                return Some(vec![prime_factors(word)[0]]);
            }
            if is_prime(&n) {
                return Some(n.to_u64_digits());
            }
            n = perfect_root(&n).or_else(|| (effort == Effort::Search).then(|| rho(&n))?)?;
        }
        None
    }

    fn primes_to(limit: u64) -> impl Iterator<Item = u64> {
        (2..=limit).filter(|&p| word::is_prime(p))
    }

    /// Returns an `r < n` of which `n` is a power, for an `n` with no small factor.
    fn perfect_root(n: &BigUint) -> Option<BigUint> {
        primes_to(n.bits() / TRIAL_BITS)
            .find_map(|k| Some(n.nth_root(k as u32)).filter(|root| root.pow(k as u32) == *n))
    }

    /// Looks for a proper factor of a composite by Pollard's rho method, in Brent's form.
    fn rho(n: &BigUint) -> Option<BigUint> {
        /// This many differences share one gcd.
        const BATCH: u64 = 128;
        let width = n.bits().div_ceil(64);
        let mut batches = 0..(1 << 27) / (40 + width * width) / BATCH;
        let common = |x: BigUint| lehmer::gcd(&x.into(), &n.clone().into()).into_parts().1;
        for c in 1u32.. {
            let walk = |x: BigUint| {
                core::iter::successors(Some(x), move |x| Some((x * x + c) % n)).skip(1)
            };
            let (mut slow, mut fast) = (BigUint::from(2u8), BigUint::from(2u8));
            for batch in 1u64.. {
                batches.next()?;
                let mut points = Vec::from_iter(walk(fast).take(BATCH as usize));
                let differences = points.iter().map(|x| x + n - &slow);
                if !common(differences.clone().fold(BigUint::ONE, |all, d| all * d % n)).is_one() {
                    match differences.map(common).find(|factor| !factor.is_one()) {
                        Some(factor) if factor != *n => return Some(factor),
                        _ => break,
                    }
                }
                fast = points.pop()?;
                if batch.is_power_of_two() {
                    slow = fast.clone();
                }
            }
        }
        None
    }
}
