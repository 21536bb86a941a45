//! Arithmetic on limbs modulo a long number.

use crate::algebra::slices::crossing;
use crate::algebra::{Crossovers, Limbs, Op, Pairs, Thresholds};
use crate::convolution::thresholds;
use crate::kernels::LongSums;
use crate::num::limbs::{self, compare};
use crate::num::word::{add_multiple, crossed, wide_sum};
use alloc::{vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive};

/// Evaluates `$short` with `$width` as a constant if it is small, so that its loops vanish.
macro_rules! by_width {
    ($width:ident => $short:expr, $long:expr) => {
        by_width!($width => $short, $long; 1 2 3 4 5 6 7 8)
    };
    ($width:ident => $short:expr, $long:expr; $($n:literal)*) => {
        match $width {
            $($n => { let $width: usize = $n; $short })*
            _ => $long,
        }
    };
}

/// Up to this many limbs, a sum of products is formed on the stack.
const STACK_WIDTH: usize = 32;

/// A modulus of at least 2. A residue has exactly as many limbs.
#[derive(Debug)]
pub(super) struct LongModulus {
    pub(super) value: BigUint,
    limbs: Vec<u64>,
    /// `2^(64·(width + 1)) − value`, whose multiples are added in place of subtracting the modulus's.
    complement: Vec<u64>,
    /// `⌊(2^(64·(2·width + 3)) − 1)/value⌋`, in `width + 4` limbs.
    reciprocal: Vec<u64>,
    /// `⌊2^(127 + bits)/value⌋`, or 1 less.
    leading_reciprocal: u128,
    /// Sums of products on vectors, where those are faster.
    sums: Option<LongSums>,
    /// Otherwise, for each limb of a residue, that limb of each of `2^(64·width)` to `2^(128·width)`.
    /// A sum is folded with them, in loops of one length. It is empty for short and huge moduli.
    folds: Vec<u64>,
    pub(super) tuning: (Crossovers, Thresholds),
}

impl LongModulus {
    pub(super) fn new(value: BigUint) -> Self {
        let limbs = value.to_u64_digits();
        let mut complement = [&limbs[..], &[0]].concat();
        limbs::negate(&mut complement);
        let power = BigUint::from(1u8) << (64 * (2 * limbs.len() + 3));
        let reciprocal = (power - 1u8) / &value;
        let leading = &reciprocal >> (64 * (2 * limbs.len() as u64 + 3) - 127 - value.bits());
        let leading_reciprocal = leading.to_u128().expect("the modulus has that many bits");
        let mut reciprocal = reciprocal.to_u64_digits();
        reciprocal.resize(limbs.len() + 4, 0);
        let quotient =
            |bits: usize| (((BigUint::from(1u8) << bits) - 1u8) / &value).to_u64_digits();
        let sums =
            (limbs.len() > 8).then(|| LongSums::new(value.bits() as usize, &complement, quotient));
        let (sums, width) = (sums.flatten(), limbs.len());
        let mut folds = Vec::new();
        if sums.is_none() && (9..=STACK_WIDTH).contains(&width) {
            folds.resize(width * (width + 1), 0);
            (0..=width).fold(BigUint::ONE << (64 * (width - 1)), |power, i| {
                let power = (power << 64u8) % &value;
                let column = folds[i..].iter_mut().step_by(width + 1);
                column.zip(power.iter_u64_digits()).for_each(|(slot, limb)| *slot = limb);
                power
            });
        }
        Self {
            sums,
            folds,
            tuning: thresholds::long_modulus(limbs.len()),
            value,
            limbs,
            complement,
            reciprocal,
            leading_reciprocal,
        }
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
    pub(super) fn residue_of(&self, n: &BigInt) -> Limbs {
        let len = n.iter_u64_digits().len().max(2 * self.width() + 2);
        let mut limbs = Vec::with_capacity(len);
        limbs.extend(n.iter_u64_digits());
        limbs.resize(len, 0);
        let magnitude = self.reduce(&mut limbs);
        if !n.is_negative() {
            return magnitude.into();
        }
        let mut residue = Limbs::zero(self.width());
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

    /// Performs a sum, a difference or else a product.
    #[inline]
    pub(super) fn apply(&self, op: Op, t: &mut [u64], x: &[u64]) {
        match op {
            Op::Add => self.add(t, x),
            Op::Sub => self.subtract(t, x),
            _ => self.sum_of_products(t, Some(x), Pairs::NONE),
        }
    }

    /// Replaces `t` by `own·t + Σ x·y`. A missing `own` is 1.
    pub(super) fn sum_of_products(&self, t: &mut [u64], own: Option<&[u64]>, pairs: Pairs<'_>) {
        let width = self.width();
        if let Some(sums) = &self.sums {
            let (mut rest, first) = ([0; STACK_WIDTH + 2], if own.is_some() { &[] } else { &*t });
            sums.sum(
                first,
                own.map(|own| (&*t, own)).into_iter().chain(pairs.iter()),
                &mut rest[..=width],
            );
            self.correct(&mut rest[..=width]);
            return t.copy_from_slice(&rest[..width]);
        }
        by_width!(width => self.sum_in(&mut [0; 3 * 8 + 5], t, own, pairs, width), match width {
            ..=STACK_WIDTH => self.sum_in(&mut [0; 3 * STACK_WIDTH + 5], t, own, pairs, width),
            _ => self.sum_in(&mut vec![0; 3 * width + 5], t, own, pairs, width),
        });
    }

    /// Takes zeros for the sum and for its quotient.
    #[inline(always)]
    fn sum_in(
        &self,
        room: &mut [u64],
        t: &mut [u64],
        own: Option<&[u64]>,
        pairs: Pairs<'_>,
        width: usize,
    ) {
        let ((sum, room), t) = (room.split_at_mut(2 * width + 1), &mut t[..width]);
        match own {
            Some(own) => add_product(sum, t, own),
            None => sum[..width].copy_from_slice(t),
        }
        for (x, y) in pairs.iter() {
            add_product(sum, &x[..width], y);
        }
        if width > 8 && !self.folds.is_empty() {
            self.by_folding(sum);
        } else {
            self.by_barrett(sum, room, width);
        }
        t.copy_from_slice(&sum[..width]);
    }

    /// Returns the residue of a number with more limbs than the modulus. It stands in the lowest
    /// limbs, and the others become zero.
    #[inline]
    pub(super) fn reduce<'a>(&self, x: &'a mut [u64]) -> &'a [u64] {
        let width = self.width();
        let mut end = x.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1);
        while end > 2 * width + 2 {
            self.reduce_part(&mut x[end - (2 * width + 2)..end]);
            end -= width + 2;
        }
        // One more limb makes the first quotient a single one.
        if end < x.len() && end <= width + 3 {
            by_width!(width => self.by_division(&mut x[..=end], width), self.by_division(&mut x[..=end], width));
            return &x[..width];
        }
        if end > width || compare(&x[..width], &self.limbs).is_ge() {
            self.reduce_part(&mut x[..end.max(width + 1)]);
        }
        &x[..width]
    }

    /// Reduces limbs whose last is zero, by long division.
    #[inline(always)]
    fn by_division(&self, x: &mut [u64], width: usize) {
        let (modulus, complement) = (&self.limbs[..width], &self.complement[..width]);
        let shift = modulus[width - 1].leading_zeros() % 64;
        for start in (0..x.len().saturating_sub(width)).rev() {
            // These limbs are below 2^64 times the modulus. An estimate is never too large, and
            // hardly ever too small.
            let part = &mut x[start..=start + width];
            while part[width] != 0 || compare(&part[..width], modulus).is_ge() {
                let below =
                    part.get(width.wrapping_sub(2)).map_or(0, |&limb| limb >> 1 >> (63 - shift));
                let top = (u128::from(part[width]) << 64 | u128::from(part[width - 1])) << shift
                    | u128::from(below);
                let [(a, b), (c, d)] =
                    [top, self.leading_reciprocal].map(|n| (n >> 64, u128::from(n as u64)));
                let estimate = a * c + ((a * d) >> 64) + ((b * c) >> 64);
                let quotient = ((estimate >> 63) as u64).max(1);
                let carry = add_multiple(&mut part[..width], complement, quotient);
                part[width] = part[width].wrapping_add(carry).wrapping_sub(quotient);
            }
        }
    }

    /// Writes the residue of `2·width + 1` limbs over the lowest of them.
    fn by_folding(&self, sum: &mut [u64]) {
        let (width, mut carry) = (self.width(), 0);
        let (low, high) = sum.split_at_mut(width);
        for (limb, weights) in low.iter_mut().zip(self.folds.chunks_exact(width + 1)) {
            let pairs = high.iter().copied().zip(weights.iter().copied());
            let (total, top) = wide_sum(carry + u128::from(*limb), pairs);
            (*limb, carry) = (total as u64, u128::from(top) << 64 | total >> 64);
        }
        high[..3].copy_from_slice(&[carry as u64, (carry >> 64) as u64, 0]);
        self.by_division(&mut sum[..width + 3], width);
    }

    fn reduce_part(&self, x: &mut [u64]) {
        self.by_barrett(x, &mut vec![0; x.len() - self.width() + 3], self.width());
        x[self.width()..].fill(0);
    }

    /// Writes the residue of `width + 1` to `2·width + 2` limbs over the lowest of them. `scratch` has
    /// three zeros more than there are limbs past the width.
    #[inline(always)]
    fn by_barrett(&self, x: &mut [u64], scratch: &mut [u64], width: usize) {
        // Only the top of the product with the reciprocal is formed, so the quotient may be 2 short.
        let (top, reciprocal) = (&x[width - 1..], &self.reciprocal[..width + 4]);
        let len = top.len();
        add_columns(&mut scratch[..len + 2], top, &reciprocal[width + 3 - len..], len - 1);
        let rest = &mut x[..=width];
        add_columns(rest, &scratch[2..len + 2], &self.complement[..=width], 0);
        self.correct(rest);
    }

    /// Reduces a number of one more limb that is below a small multiple of the modulus.
    #[inline(always)]
    fn correct(&self, rest: &mut [u64]) {
        let (width, modulus) = (rest.len() - 1, &self.limbs[..rest.len() - 1]);
        while rest[width] != 0 || compare(&rest[..width], modulus).is_ge() {
            rest[width] -= u64::from(limbs::subtract(&mut rest[..width], modulus));
        }
    }
}

/// Adds the columns of `a·b` from `first` on, one to each limb of `sum`, and drops the last carry.
#[inline(always)]
fn add_columns(sum: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    let mut carry = 0;
    // The compiler does not unroll a loop whose inner loops differ in length.
    macro_rules! column {
        ($($k:expr),*) => {$(
            let Some(limb) = sum.get_mut($k) else { return };
            let (x, y) = crossing(a, b, first + $k);
            let (low, top) = wide_sum(carry + u128::from(*limb), crossed(x, y));
            (*limb, carry) = (low as u64, u128::from(top) << 64 | low >> 64);
        )*};
    }
    column!(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
    for k in 12.. {
        column!(k);
    }
}

/// Does what [`add_columns`] does for whole operands, by loops that a constant length unrolls.
#[inline(always)]
fn add_rows(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (sum, mut overflows) = (&mut sum[..=a.len() + b.len()], false);
    for (i, &limb) in a.iter().enumerate() {
        let carry = add_multiple(&mut sum[i..i + b.len()], b, limb);
        let top = u128::from(sum[i + b.len()]) + u128::from(carry) + u128::from(overflows);
        (sum[i + b.len()], overflows) = (top as u64, top >> 64 != 0);
    }
    sum[a.len() + b.len()] += u64::from(overflows);
}

/// Adds the product of two residues to a sum of fewer than `2^64` such.
#[inline(always)]
fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let width = a.len();
    let sum = &mut sum[..=2 * width];
    if width <= 8 { add_rows(sum, a, &b[..width]) } else { add_long_product(sum, a, b) }
}

fn add_long_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    /// From this many limbs on, `BigUint`'s product is faster.
    const KARATSUBA: usize = 256;
    if a.len() >= KARATSUBA {
        let product = (limbs::natural(a) * limbs::natural(b)).to_u64_digits();
        return add_columns(sum, &product, &[1], 0);
    }
    limbs::add_product(sum, a.iter().copied(), || b.iter().copied(), 0);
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
        for (width, round) in (1..=22).cycle().take(3000).chain([32, 33, 34, 255, 256]).zip(0..) {
            let mut limbs = draw(width);
            if round % 7 == 0 {
                limbs.fill(0);
            }
            limbs[width - 1] = limbs[width - 1].max(1 + u64::from(width == 1));
            let modulus = LongModulus::new(limbs::natural(&limbs));
            let n = limbs::natural(&draw(round / 22 % (4 * width + 6)));
            assert_eq!(limbs::natural(&modulus.residue_of(&n.clone().into())), n % &modulus.value);

            let (a, b, mut wide) = (draw(width), draw(width), modulus.wide());
            (0..3).for_each(|_| add_product(&mut wide, &a, &b));
            let sum = limbs::natural(&a) * limbs::natural(&b) * 3u8;
            assert_eq!(limbs::natural(&wide), sum);
            modulus.reduce(&mut wide);
            assert_eq!(limbs::natural(&wide), sum % &modulus.value);
            let terms = [a, b].map(|x| modulus.residue_of(&limbs::natural(&x).into()));
            let (pairs, count) = ([&terms[..]; 40].concat(), [1, 2, 80][round % 3]);
            let ([x, y], mut t) = (terms.each_ref().map(|x| limbs::natural(x)), terms[0].clone());
            let (own, pairs) = ((round % 2 == 0).then_some(&*terms[1]), &pairs[..count]);
            modulus.sum_of_products(&mut t, own, Pairs { x: pairs, step: 1, y: pairs });
            let first = if own.is_some() { &x * &y } else { x.clone() };
            let squares = &x * &x * count.div_ceil(2) + &y * &y * (count / 2);
            assert_eq!(limbs::natural(&t), (first + squares) % &modulus.value);
        }
    }
}
