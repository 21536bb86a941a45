//! Lists of keys: searching, sorting and sampling them.

use crate::num::word::scramble;
use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

/// Descending keys of one length, and a factor for each.
pub(crate) struct Terms<'a, F> {
    pub(crate) keys: &'a [u64],
    pub(crate) factors: &'a [F],
}

impl<F> Clone for Terms<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Terms<'_, F> {}

/// Returns the number of indices below `len` that pass a test, which all smaller ones then pass.
pub(super) fn partition_point(len: usize, passes: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if passes(middle) { (middle + 1, high) } else { (low, middle) };
    }
    low
}

/// Returns the index of `key` among descending keys.
pub(crate) fn find(keys: &[u64], key: &[u64]) -> Option<usize> {
    let own = |index: usize| keys.get(index * key.len()..)?.get(..key.len());
    let index = partition_point(keys.len() / key.len(), |index| own(index) > Some(key));
    (own(index) == Some(key)).then_some(index)
}

/// Compares the sum of two keys with a third.
#[inline(always)]
pub(super) fn compare_sum(a: &[u64], b: &[u64], other: &[u64]) -> Ordering {
    a.iter().zip(b).map(|(a, b)| a + b).cmp(other.iter().copied())
}

/// Returns the indices of the keys, from the largest down. Equal keys keep their order.
pub(crate) fn descending_order(keys: &[u64], words: usize) -> Vec<usize> {
    let mut ranks = Vec::new();
    sort_descending(keys, words, &mut ranks);
    ranks.into_iter().map(|index| index as usize).collect()
}

/// Does the same into a buffer.
///
/// Plain words sort fastest, so each index is put under the leading bits in which the keys differ.
/// Only the keys that share those bits are then compared in full.
pub(super) fn sort_descending(keys: &[u64], words: usize, order: &mut Vec<u64>) {
    let firsts = || keys.iter().step_by(words);
    let (least, most) = firsts().fold((u64::MAX, 0), |(a, b), &word| (word.min(a), word.max(b)));
    let mask = (keys.len() / words).next_power_of_two() as u64 - 1;
    let shift = most.saturating_sub(least).leading_zeros() % 64;
    order.clear();
    order.extend(firsts().zip(0..).map(|(word, index)| (most - word) << shift & !mask | index));
    order.sort_unstable();
    if words > 1 || mask >> shift != 0 {
        let key = |rank: &u64| &keys[(rank & mask) as usize * words..][..words];
        for run in order.chunk_by_mut(|a, b| a ^ b <= mask).filter(|run| run.len() > 1) {
            run.sort_unstable_by(|a, b| key(b).cmp(key(a)).then(a.cmp(b)));
        }
    }
    order.iter_mut().for_each(|rank| *rank &= mask);
}

/// Returns the keys of `count` pairs of terms, which are drawn by a fixed sequence.
pub(super) fn sample_sums([a, b]: [&[u64]; 2], words: usize, count: usize) -> Vec<u64> {
    let draw = |keys: &[u64], random: u64| {
        words * ((u128::from(random) * (keys.len() / words) as u128) >> 64) as usize
    };
    let mut sums = Vec::with_capacity(count * words);
    for random in (1..=count as u64).map(scramble) {
        let (i, j) = (draw(a, random), draw(b, random << 32));
        sums.extend((0..words).map(|word| a[i + word] + b[j + word]));
    }
    sums
}

/// Estimates the number of monomials in a product.
///
/// Each is shared by some number `k` of the pairs of terms, so the count is the sum of `1/k` over
/// all pairs. A sample of them gives its mean.
pub(crate) fn estimate_terms([short, long]: [&[u64]; 2], words: usize) -> f64 {
    const SAMPLES: usize = 16;
    let mut rest = vec![0; words];
    let share = |sum: &[u64]| {
        let completes = |key: &&[u64]| {
            (0..words).for_each(|word| rest[word] = sum[word].wrapping_sub(key[word]));
            find(long, &rest).is_some()
        };
        1.0 / short.chunks_exact(words).filter(completes).count() as f64
    };
    let shares =
        sample_sums([short, long], words, SAMPLES).chunks_exact(words).map(share).sum::<f64>();
    shares / SAMPLES as f64 * (short.len() / words) as f64 * (long.len() / words) as f64
}
