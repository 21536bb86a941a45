//! The Taylor shift over the integers.

use super::images::{Digits, Prime, residues, within_bound};
use super::limbs::{self, log2, most_bits};
use crate::poly::composition;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;
use num_bigint::BigInt;
use num_traits::{Float, Signed, ToPrimitive};

/// Returns `f(x + c)`, unless `c` is so long that the general composition is faster.
pub(super) fn shift(f: &[BigInt], c: &BigInt) -> Option<Vec<BigInt>> {
    /// Up to this many terms, Horner's rule needs no plan.
    const FEW: usize = 4;
    if f.len() <= FEW {
        return None;
    }
    // No term is past Σ |f[i]|·(1 + |c|)^i.
    let (len, step) = (f.len() as f64, log2(&(c.abs() + 1u8)));
    let bits = most_bits(f) as f64 + (len - 1.0) * step + Float::log2(len) + 0.01;
    // Both costs are in tenths of a nanosecond for each term.
    let primes = bits / 29.0 + 1.0;
    let by_primes = primes * (350.0 + 20_000.0 / len + 2.5 * primes);
    let by_sums = len * (bits / 64.0 + 3.0) * if step == 1.0 { 2.5 } else { 3.5 };
    if let Some(magnitude) = c.magnitude().to_u64().filter(|_| by_sums < by_primes) {
        return Some(by_horner(f, magnitude, c.is_negative(), bits as usize / 64 + 2));
    }
    if len < 32.0 || primes > 16.0 * len {
        return None;
    }
    let terms = Digits::new(f);
    let image = |ring: &Prime| {
        Some(composition(ring, &terms.modulo(ring), &[residues(ring, from_ref(c))[0], 1]))
    };
    Some(within_bound(f.len(), bits, &image))
}

/// Horner's scheme on terms of `width` limbs in two's complement. A shift to the left is one of
/// `f(−x)` to the right.
fn by_horner(f: &[BigInt], c: u64, is_mirrored: bool, width: usize) -> Vec<BigInt> {
    let mut table = vec![0; f.len() * width];
    for (i, (row, term)) in table.chunks_exact_mut(width).zip(f).enumerate() {
        row.iter_mut().zip(term.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
        if term.is_negative() != (is_mirrored && i % 2 == 1) {
            limbs::negate(row);
        }
    }
    for start in (0..f.len()).rev() {
        let mut rows = table[start * width..].chunks_exact_mut(width);
        let Some(mut row) = rows.next() else { continue };
        for above in rows {
            if c == 1 {
                limbs::add(row, above);
            } else {
                limbs::add_multiple(row, above, c);
            }
            row = above;
        }
    }
    let terms = table.chunks_exact_mut(width).map(limbs::from_complement).enumerate();
    terms.map(|(i, term)| if is_mirrored && i % 2 == 1 { -term } else { term }).collect()
}
