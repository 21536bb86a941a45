//! Arithmetic on limbs modulo a long number.

use crate::integers::limbs::{self, add_multiple, compare};
use alloc::{boxed::Box, vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

/// A modulus of at least 2. A residue has exactly as many limbs.
#[derive(Debug)]
pub(super) struct LongModulus {
    pub(super) value: BigUint,
    limbs: Vec<u64>,
    /// `2^(64·width) − value`, whose multiples are added in place of subtracting the modulus's.
    complement: Vec<u64>,
    /// `⌊2^(127 + bits)/value⌋`, or 1 less.
    reciprocal: u128,
    /// The number of zeros above the modulus in its top limb.
    shift: u32,
}

impl LongModulus {
    pub(super) fn new(value: BigUint) -> Self {
        let limbs = value.to_u64_digits();
        let (mut complement, shift) = (limbs.clone(), limbs[limbs.len() - 1].leading_zeros());
        limbs::negate(&mut complement);
        let power = BigUint::from(1u8) << (127 + value.bits());
        let reciprocal =
            ((power - 1u8) / &value).to_u128().expect("the modulus has that many bits");
        Self { value, limbs, complement, reciprocal, shift }
    }

    #[inline]
    pub(super) fn width(&self) -> usize {
        self.limbs.len()
    }

    /// Returns room for a sum of products of residues.
    #[inline]
    pub(super) fn wide(&self) -> Vec<u64> {
        vec![0; 2 * self.width() + 2]
    }

    pub(super) fn residue_of(&self, n: &BigInt) -> Box<[u64]> {
        let mut limbs = Vec::with_capacity(n.iter_u64_digits().len().max(self.width()) + 1);
        limbs.extend(n.iter_u64_digits());
        limbs.resize(limbs.len().max(self.width()) + 1, 0);
        let magnitude = self.reduce(&mut limbs);
        if !n.is_negative() {
            return magnitude.into();
        }
        let mut residue = vec![0; self.width()].into_boxed_slice();
        self.subtract(&mut residue, magnitude);
        residue
    }

    #[inline]
    pub(super) fn add(&self, sum: &mut [u64], x: &[u64]) {
        if limbs::add(sum, x) || compare(sum, &self.limbs).is_ge() {
            limbs::subtract(sum, &self.limbs);
        }
    }

    #[inline]
    pub(super) fn subtract(&self, rest: &mut [u64], x: &[u64]) {
        if limbs::subtract(rest, x) {
            limbs::add(rest, &self.limbs);
        }
    }

    /// Returns the residue of a number of more than `width` limbs, the last of which is zero. It
    /// stands in the lowest limbs, and the others become zero.
    pub(super) fn reduce<'a>(&self, x: &'a mut [u64]) -> &'a [u64] {
        let width = self.width();
        let end = x.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        for start in (0..(end + 1).saturating_sub(width)).rev() {
            // These limbs are below 2^64 times the modulus. An estimate is never too large, and
            // hardly ever too small.
            let part = &mut x[start..=start + width];
            while part[width] != 0 || compare(&part[..width], &self.limbs).is_ge() {
                let below = part
                    .get(width.wrapping_sub(2))
                    .map_or(0, |&limb| u128::from(limb) << self.shift >> 64);
                let top = (u128::from(part[width]) << 64 | u128::from(part[width - 1]))
                    << self.shift
                    | below;
                let [(a, b), (c, d)] =
                    [top, self.reciprocal].map(|n| (n >> 64, u128::from(n as u64)));
                let estimate = a * c + ((a * d) >> 64) + ((b * c) >> 64);
                let quotient = ((estimate >> 63) as u64).max(1);
                let carry = add_multiple(&mut part[..width], &self.complement, quotient);
                part[width] = part[width].wrapping_add(carry).wrapping_sub(quotient);
            }
        }
        &x[..width]
    }
}

/// Adds `a·b` to a number that has limbs enough.
#[inline]
pub(super) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    /// From this many limbs on, `BigUint`'s product is faster.
    const KARATSUBA: usize = 96;
    let carry_from = |limbs: &mut [u64], carry: u64| {
        limbs.iter_mut().try_fold(carry, |carry, limb| {
            let overflows;
            (*limb, overflows) = limb.overflowing_add(carry);
            overflows.then_some(1)
        });
    };
    if a.len() >= KARATSUBA {
        let product = (limbs::natural(a) * limbs::natural(b)).to_u64_digits();
        let carry = limbs::add(sum, &product);
        return carry_from(&mut sum[product.len()..], carry.into());
    }
    let mut overflows = false;
    for (i, &limb) in a.iter().enumerate() {
        let carry = add_multiple(&mut sum[i..], b, limb);
        let top = u128::from(sum[i + b.len()]) + u128::from(carry) + u128::from(overflows);
        (sum[i + b.len()], overflows) = (top as u64, top >> 64 != 0);
    }
    carry_from(&mut sum[a.len() + b.len()..], overflows.into());
}
