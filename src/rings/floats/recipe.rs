//! The cheapest way to a complex transform of a given length.
//!
//! The costs are rough cycles for `f64` on AVX2. The sweep of `benches/peers` times their choices.

use crate::fft::radices;
use crate::num::word::prime_factors;
use alloc::boxed::Box;
use core::iter::successors;
use num_traits::Float;

/// The largest prime that is summed directly. Past it the sums lose digits.
const LARGEST_RADIX: usize = 127;

pub(super) enum Recipe {
    /// A pass for each radix.
    Smooth,
    /// A prime length, by transforms that are one shorter.
    Rader,
    /// Any length, by smooth transforms of this length.
    Bluestein(usize),
    /// So many interleaved parts by a recipe of their own, and then smooth transforms across them.
    Parts(usize, Box<Recipe>),
}

/// Returns the cost of a pass for each radix, for each term.
fn passes(len: usize) -> f64 {
    let cost = |radix: usize| match radix {
        ..=9 => 0.3 + 0.35 * Float::log2(radix as f64),
        11 | 13 => 0.18 * radix as f64,
        10..=LARGEST_RADIX => 1.5 + 0.32 * radix as f64,
        _ => f64::INFINITY,
    };
    radices(len, 9).into_iter().map(cost).sum()
}

fn smooth(len: usize, lanes: usize) -> f64 {
    // The vectors run across the factors that are left beside the largest.
    let across = len / prime_factors(len as u64).pop().unwrap_or(1) as usize;
    let waste = if across < lanes {
        2.0 * lanes as f64
    } else {
        across.next_multiple_of(lanes) as f64 / across as f64
    };
    // A long transform waits for the memory.
    let delay = if len > 1 << 17 { 5.0 } else { 0.0 };
    // Rows that lie whole pages apart compete for the cache.
    let crowding = if len.trailing_zeros() >= 11 && !len.is_power_of_two() { 1.15 } else { 1.0 };
    60.0 + crowding * waste * len as f64 * (passes(len) + delay)
}

/// Returns the best recipe for vectors of so many values, and its cost.
pub(super) fn cheapest(len: usize, lanes: usize) -> (Recipe, f64) {
    let primes = prime_factors(len as u64);
    let (n, mut best) = (len as f64, (Recipe::Smooth, smooth(len, lanes)));
    if primes.last() < Some(&11) {
        return best;
    }
    let mut consider = |recipe: Recipe, cost: f64| {
        if cost < best.1 {
            best = (recipe, cost);
        }
    };
    if primes == [len as u64] {
        consider(Recipe::Rader, 2.0 * smooth(len - 1, lanes) + 2.0 * lanes as f64 * n);
    }
    for long in long_enough(2 * len - 1) {
        // A long power of two is transformed in place, and here need not be put in order.
        let transforms = if long.is_power_of_two() && long > 1 << 17 { 1.3 } else { 2.0 };
        consider(
            Recipe::Bluestein(long),
            transforms * smooth(long, lanes) + 1.2 * long as f64 + 2.0 * n,
        );
    }
    let mut part = len;
    for &prime in &primes[..primes.len() - 1] {
        while part.is_multiple_of(prime as usize) {
            part /= prime as usize;
        }
        let (count, (inner, cost)) = (len / part, cheapest(part, lanes));
        consider(
            Recipe::Parts(count, Box::new(inner)),
            count as f64 * (cost + 30.0) + n * (passes(count) + 1.5 * lanes as f64),
        );
    }
    best
}

/// Returns, for each small odd number, its least multiple by a power of two from 8 that reaches `least`.
fn long_enough(least: usize) -> impl Iterator<Item = usize> {
    let reach = move |odd: usize| {
        successors(Some(8 * odd), |len| len.checked_mul(2)).find(|&len| len >= least)
    };
    [1, 3, 5, 7, 9, 15, 21, 25, 27, 35, 45, 63, 75, 81, 105, 135, 189, 225, 243]
        .into_iter()
        .filter_map(reach)
}
