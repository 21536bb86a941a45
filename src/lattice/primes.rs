//! The search for primes that have a root of unity.

use super::tables::check_power_of_two;
use crate::error::{Error, Result, check_limit};
use crate::kernels::Unsigned;
use crate::num::word::is_prime;
use alloc::vec::Vec;

/// Returns the `count` largest primes of `bits` bits that are 1 modulo `2·len`, from the largest down.
pub(super) fn search<W: Unsigned>(len: usize, bits: u32, count: usize) -> Result<Vec<W>> {
    check_power_of_two(len)?;
    check_limit(count as u128)?;
    let (order, limit) = (2 * len, 8 * size_of::<W>());
    if bits as usize > limit {
        return Err(Error::TooLarge { requested: bits.into(), limit });
    }
    let largest = u64::MAX.checked_shr(64 - bits).unwrap_or(0);
    let candidates = (1..=largest / order as u64).rev().map(|multiple| multiple * order as u64 + 1);
    let primes = candidates.take_while(|&p| p > largest / 2).filter(|&p| is_prime(p));
    let primes: Vec<W> = primes.take(count).map(W::narrow).collect();
    if primes.len() < count {
        return Err(Error::TooFewPrimes { bits, order, needed: count, found: primes.len() });
    }
    Ok(primes)
}
