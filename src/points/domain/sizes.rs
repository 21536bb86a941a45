//! The cheapest length of a transform that is long enough.

use crate::algebra::RootOfUnity;
use crate::convolution::thresholds::LARGEST_RADIX;
use crate::error::MAX_LEN;
use crate::num::word;
use alloc::{vec, vec::Vec};
use core::iter::successors;

/// The time of a mixed-radix transform, in tenths of that of a power of two of the same size. The
/// benchmark `lengths` times it.
const MIXED_RADIX_COST: u64 = 17;

/// The time of Bluestein's method, in tenths of that of one of its transforms.
const BLUESTEIN_COST: u64 = 22;

/// Returns the cheapest order of a root of unity from `least` to [`MAX_LEN`].
pub(super) fn cheapest<R: RootOfUnity>(least: usize) -> Option<usize> {
    let best = |mut lengths: Vec<usize>| {
        lengths.retain(|&len| (least..=MAX_LEN).contains(&len));
        lengths.sort_by_cached_key(|&len| cost(len));
        lengths.into_iter().find(|&len| R::root_of_unity(len).is_some())
    };
    let smooth = |limit: usize| products(&[2, 3, 5, 7].map(|prime| (prime, usize::MAX)), limit);
    best(smooth(least.next_power_of_two())).or_else(|| {
        best(match (const { R::STRUCTURE.characteristic })() {
            Some(prime) => products(&factors_of_predecessor(prime), MAX_LEN),
            None => smooth(MAX_LEN).into_iter().chain(least..least + 4096).collect(),
        })
    })
}

/// Returns the time of a transform, in a unit of no meaning.
fn cost(len: usize) -> u64 {
    let binary = |len: u64| len * (u64::from(len.next_power_of_two().ilog2()) + 2);
    match word::prime_factors(len as u64).last() {
        None | Some(2) => 10 * binary(len as u64),
        Some(&prime) if prime <= LARGEST_RADIX => {
            (MIXED_RADIX_COST + prime.saturating_sub(7)) * binary(len as u64)
        }
        _ => BLUESTEIN_COST * binary((2 * len as u64).next_power_of_two()),
    }
}

/// Returns every product up to `limit` of the given primes, each at most to its given power.
fn products(factors: &[(usize, usize)], limit: usize) -> Vec<usize> {
    factors.iter().fold(vec![1], |products, &(prime, most)| {
        let multiples = |start| {
            let next = move |x: &usize| x.checked_mul(prime).filter(|&x| x <= limit);
            successors(Some(start), next).take(most.saturating_add(1))
        };
        products.into_iter().flat_map(multiples).collect()
    })
}

/// Returns the prime factors of `p − 1` with their powers. Past one word, only those below `2^20`.
fn factors_of_predecessor(mut limbs: Vec<u64>) -> Vec<(usize, usize)> {
    limbs[0] -= 1;
    let candidates = match limbs[..] {
        [word] => word::prime_factors(word),
        _ => (2..1 << 20).filter(|&d| d == 2 || d % 2 == 1).collect(),
    };
    let (mut factors, mut quotient) = (Vec::new(), limbs.clone());
    for candidate in candidates.into_iter().filter(|&prime| prime <= MAX_LEN as u64) {
        let mut power = 0;
        while word::divide_limbs(&mut quotient, candidate) == 0 {
            limbs.copy_from_slice(&quotient);
            power += 1;
        }
        quotient.copy_from_slice(&limbs);
        factors.extend((power > 0).then_some((candidate as usize, power)));
    }
    factors
}
