//! Arithmetic on limbs modulo a long number.

use crate::algebra::word::wide_sum_from;
use crate::integers::limbs::{self, compare};
use alloc::{boxed::Box, vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

/// Evaluates `$short` with `$width` as a constant if it is small, so that its loops vanish.
macro_rules! by_width {
    ($width:ident => $short:expr, $long:expr) => {
        by_width!($width => $short, $long; 2 3 4 5 6 7 8)
    };
    ($width:ident => $short:expr, $long:expr; $($n:literal)*) => {
        match $width {
            $($n => { let $width: usize = $n; $short })*
            _ => $long,
        }
    };
}

/// A modulus of at least 2. A residue has exactly as many limbs.
#[derive(Debug)]
pub(super) struct LongModulus {
    pub(super) value: BigUint,
    limbs: Vec<u64>,
    /// `2^(64·(width + 1)) − value`, whose multiples are added in place of subtracting the modulus's.
    complement: Vec<u64>,
    /// `⌊(2^(64·(2·width + 3)) − 1)/value⌋`, in `width + 4` limbs.
    reciprocal: Vec<u64>,
}

impl LongModulus {
    pub(super) fn new(value: BigUint) -> Self {
        let limbs = value.to_u64_digits();
        let mut complement = [&limbs[..], &[0]].concat();
        limbs::negate(&mut complement);
        let power = BigUint::from(1u8) << (64 * (2 * limbs.len() + 3));
        let mut reciprocal = ((power - 1u8) / &value).to_u64_digits();
        reciprocal.resize(limbs.len() + 4, 0);
        Self { value, limbs, complement, reciprocal }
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

    #[inline]
    pub(super) fn residue_of(&self, n: &BigInt) -> Box<[u64]> {
        let len = n.iter_u64_digits().len().max(2 * self.width() + 2);
        let mut limbs = Vec::with_capacity(len);
        limbs.extend(n.iter_u64_digits());
        limbs.resize(len, 0);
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

    /// Returns the residue of a number with at least as many limbs as [`Self::wide`] gives. It
    /// stands in the lowest limbs, and the others become zero.
    #[inline]
    pub(super) fn reduce<'a>(&self, x: &'a mut [u64]) -> &'a [u64] {
        let width = self.width();
        let mut end = x.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        while end > 2 * width + 2 {
            self.reduce_long(&mut x[end - (2 * width + 2)..end]);
            end -= width + 2;
        }
        if end > width || compare(&x[..width], &self.limbs).is_ge() {
            by_width!(width => if end <= width + 2 {
                self.by_barrett(&mut x[..width + 2], width, &mut [0; 5])
            } else {
                self.by_barrett(&mut x[..2 * width + 2], width, &mut [0; 13])
            }, self.reduce_long(&mut x[..end.max(width + 1)]));
        }
        &x[..width]
    }

    #[inline]
    fn reduce_long(&self, x: &mut [u64]) {
        self.by_barrett(x, self.width(), &mut vec![0; x.len() - self.width() + 3]);
    }

    /// Reduces `width + 1` to `2·width + 2` limbs. It needs `x.len() − width + 3` zeros as `scratch`.
    #[inline(always)]
    fn by_barrett(&self, x: &mut [u64], width: usize, scratch: &mut [u64]) {
        // Only the top of the product with the reciprocal is formed, so the quotient may be 2 short.
        let (top, reciprocal) = (&x[width - 1..], &self.reciprocal[..width + 4]);
        let (len, modulus) = (top.len(), &self.limbs[..width]);
        add_columns(&mut scratch[..len + 2], top, &reciprocal[width + 3 - len..], len - 1);
        let (rest, above) = x.split_at_mut(width + 1);
        add_columns(rest, &scratch[2..len + 2], &self.complement[..=width], 0);
        while rest[width] != 0 || compare(&rest[..width], modulus).is_ge() {
            rest[width] -= u64::from(limbs::subtract(&mut rest[..width], modulus));
        }
        above.fill(0);
    }
}

/// Adds the columns of `a·b` from `first` on, one to each limb of `sum`, and drops the last carry.
#[inline(always)]
fn add_columns(sum: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    let mut carry = 0;
    for (k, limb) in (first..).zip(sum) {
        let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        let (x, y): (&[u64], &[u64]) =
            if start < end { (&a[start..end], &b[k + 1 - end..k + 1 - start]) } else { (&[], &[]) };
        let pairs = x.iter().copied().zip(y.iter().rev().copied());
        let (low, top) = wide_sum_from(carry + u128::from(*limb), pairs);
        (*limb, carry) = (low as u64, u128::from(top) << 64 | low >> 64);
    }
}

/// Adds the product of two residues to a sum of fewer than `2^64` such.
#[inline]
pub(super) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    /// From this many limbs on, `BigUint`'s product is faster.
    const KARATSUBA: usize = 256;
    let width = a.len();
    if width >= KARATSUBA {
        let product = (limbs::natural(a) * limbs::natural(b)).to_u64_digits();
        return add_columns(sum, &product, &[1], 0);
    }
    by_width!(width => add_columns(&mut sum[..=2 * width], &a[..width], &b[..width], 0), {
        add_columns(&mut sum[..=2 * width], a, b, 0);
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    #[test]
    fn products_and_residues_match_those_of_num_bigint_at_every_width() {
        let rng = &mut SmallRng::seed_from_u64(1);
        let mut draw = |len: usize| {
            let kinds = rng.random_range(1..=4);
            let mut limb = |_| [u64::MAX, 0, 1, rng.random()][rng.random_range(0..kinds)];
            Vec::from_iter((0..len).map(&mut limb))
        };
        for (width, round) in (1..=12).cycle().take(3000).chain([255, 256]).zip(0..) {
            let mut limbs = draw(width);
            if round % 7 == 0 {
                limbs.fill(0);
            }
            limbs[width - 1] = limbs[width - 1].max(1 + u64::from(width == 1));
            let modulus = LongModulus::new(limbs::natural(&limbs));
            let n = limbs::natural(&draw(round / 12 % (4 * width + 6)));
            assert_eq!(limbs::natural(&modulus.residue_of(&n.clone().into())), n % &modulus.value);

            let (a, b, mut wide) = (draw(width), draw(width), modulus.wide());
            (0..3).for_each(|_| add_product(&mut wide, &a, &b));
            let sum = limbs::natural(&a) * limbs::natural(&b) * 3u8;
            assert_eq!(limbs::natural(&wide), sum);
            modulus.reduce(&mut wide);
            assert_eq!(limbs::natural(&wide), sum % &modulus.value);
        }
    }
}
