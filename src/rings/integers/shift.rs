//! The Taylor shift over the integers.

use super::images::{Digits, Prime, residues, within_bound};
use crate::num::limbs::{self, count, most_bits, single, with_scratch};
use crate::poly::composition;
use alloc::vec::Vec;
use core::slice::from_ref;
use num_bigint::BigInt;
use num_traits::{Float, Signed};

/// Returns `f(x + c)`, unless the general composition is faster. The benchmark `integers` times both
/// sides of each choice.
pub(super) fn shift(f: &[BigInt], c: &BigInt) -> Option<Vec<BigInt>> {
    // No term exceeds Σ |f[i]|·(1 + |c|)^i.
    let (len, size) = (f.len() as f64, most_bits(f));
    let step = single(c).map_or(c.bits() as f64, |c| Float::log2(c as f64 + 1.0));
    let bits = size as f64 + (len - 1.0) * step + f64::from(f.len().ilog2() + 2);
    // The costs are in tenths of a nanosecond for each term.
    let (primes, limbs) = (bits / 29.0 + 1.0, bits / 64.0);
    let by_primes = primes * (350.0 + 20_000.0 / len + 2.5 * primes);
    let by_products = 2000.0 + limbs * (limbs * len / 12.0).min(1800.0);
    let mean_width = limbs.min((size as f64 + len * (1.0 + step / 3.0)) / 64.0) + 4.0;
    let by_sums = len * mean_width * if step == 1.0 { 2.5 } else { 3.5 * count(c) as f64 };
    if by_sums < by_primes.min(by_products + 2000.0 * len.min(16.0)) {
        return Some(by_horner(f, c, size, step, bits));
    }
    if by_products < by_primes {
        return None;
    }
    let terms = Digits::new(f);
    let image = |ring: &Prime| {
        Some(composition(ring, &terms.modulo(ring), &[residues(ring, from_ref(c))[0], 1]))
    };
    Some(within_bound(f.len(), bits, &image))
}

/// Horner's rule on rows of limbs in two's complement. A shift to the left is one of `f(−x)` to the
/// right. The terms of `f` have `size` bits, `1 + |c|` has `step`, and no result has more than `bits`.
fn by_horner(f: &[BigInt], c: &BigInt, size: u64, step: f64, bits: f64) -> Vec<BigInt> {
    let (stride, step) = (bits as usize / 64 + 1, step as usize + 1);
    // Row `i` holds a part of Σ f[k]·C(k, i)·c^(k − i), so the upper rows are short.
    let width =
        |i: usize| stride.min((size as usize + f.len() + (f.len() - 1 - i) * step) / 64 + 1);
    let is_flipped = |i: usize| c.is_negative() && i % 2 == 1;
    with_scratch(f.len() * stride, |table| {
        for (i, (row, term)) in table.chunks_exact_mut(stride).zip(f).enumerate() {
            row.iter_mut().zip(term.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
            if term.is_negative() != is_flipped(i) {
                limbs::negate(row);
            }
        }
        for i in (0..f.len()).rev().flat_map(|start| start..f.len() - 1) {
            let (row, above) = table[i * stride..].split_at_mut(stride);
            let (own, below) = row[..width(i.saturating_sub(1))].split_at_mut(width(i));
            match single(c) {
                Some(1) => _ = limbs::add(own, above),
                Some(c) => _ = limbs::add_multiple(own, above, c),
                None => {
                    let factors = c.iter_u64_digits().enumerate().take(own.len());
                    factors
                        .for_each(|(j, limb)| _ = limbs::add_multiple(&mut own[j..], above, limb));
                }
            }
            if !below.is_empty() {
                below.fill((own[own.len() - 1] as i64 >> 63) as u64);
            }
        }
        let term = |(i, row): (usize, &mut [u64])| {
            let term = limbs::from_complement(&mut row[..width(i)]);
            if is_flipped(i) { -term } else { term }
        };
        table.chunks_exact_mut(stride).enumerate().map(term).collect()
    })
}
