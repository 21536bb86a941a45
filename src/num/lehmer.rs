//! Euclid's algorithm on long integers, a word of quotients at a time, by Lehmer's method.

use super::Both;
use super::exact::{odd_limbs, shorten, stand_in};
use super::limbs::{compare, count, from_limb, natural, single};
use super::word::{self, trim_limbs};
use alloc::{vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// A quotient of this many bits is taken for the sign of a small fraction. One step in `2^32` of
/// a random pair has one.
const LARGE_QUOTIENT: u64 = 32;

/// Returns the greatest common divisor, which is not negative.
#[inline]
pub(crate) fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    match (single(a), single(b)) {
        (Some(1), _) | (_, Some(1)) => BigInt::ONE,
        (Some(a), Some(b)) => from_limb(word::gcd(a, b), false),
        _ => long_gcd(a, b),
    }
}

fn long_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (small, large) = if count(a) <= count(b) { (a, b) } else { (b, a) };
    match single(small) {
        Some(0) => large.abs(),
        Some(small) => {
            let (twos, odd) = (small.trailing_zeros(), small >> small.trailing_zeros());
            let common = if odd == 1 { 1 } else { word::gcd(stand_in(large, odd), odd) };
            (common << large.trailing_zeros().unwrap_or(0).min(twos.into())).into()
        }
        None => {
            let twos = small.trailing_zeros().min(large.trailing_zeros()).unwrap_or(0);
            let [small, mut large] = [small, large].both(odd_limbs);
            shorten(&mut large, &small);
            let mut pair = Pair { rows: [small, large], cofactors: None };
            let zero = pair.reduce(false);
            let odd = natural(&pair.rows[1 - zero]);
            if twos > 0 { odd << twos } else { odd }.into()
        }
    }
}

/// Returns the inverse of `x`, which is below `modulus`.
pub(crate) fn invert(x: &BigUint, modulus: &BigUint) -> Option<BigUint> {
    let mut pair = Pair::modulo(x, modulus);
    let last = 1 - pair.reduce(false);
    let cofactor = natural(&pair.cofactors?[last]);
    (pair.rows[last] == [1]).then(|| if last == 1 { cofactor } else { modulus - cofactor })
}

/// Returns the denominator of a fraction that is congruent to `x` and much shorter than `modulus`.
pub(crate) fn small_denominator(x: &BigUint, modulus: &BigUint) -> Option<BigUint> {
    let mut pair = Pair::modulo(x, modulus);
    let small = pair.reduce(true);
    (x.is_zero() || !pair.rows[small].is_empty()).then_some(natural(&pair.cofactors?[small]))
}

/// Two successive remainders, in either order.
struct Pair {
    rows: [Vec<u64>; 2],
    /// The rows are congruent to `−cofactors[0]·x` and `cofactors[1]·x`.
    cofactors: Option<[Vec<u64>; 2]>,
}

/// The rows `a` and `b` become `m[0][0]·a − m[0][1]·b` and `m[1][1]·b − m[1][0]·a`.
type Steps = [[u64; 2]; 2];

const IDENTITY: Steps = [[1, 0], [0, 1]];

impl Pair {
    fn modulo(x: &BigUint, modulus: &BigUint) -> Self {
        Self { rows: [modulus, x].both(BigUint::to_u64_digits), cofactors: Some([vec![], vec![1]]) }
    }

    /// Goes on until a row is zero, or if asked until a large quotient. Returns the smaller row.
    fn reduce(&mut self, stops_early: bool) -> usize {
        loop {
            let small = usize::from(compare(&self.rows[1], &self.rows[0]).is_le());
            let [least, most] = [small, 1 - small].both(|i| bits(&self.rows[i]));
            if least == 0 || stops_early && most - least >= LARGE_QUOTIENT {
                return small;
            }
            if most <= 64 && self.cofactors.is_none() {
                self.rows[1 - small][0] = word::gcd(self.rows[0][0], self.rows[1][0]);
                return small;
            }
            match steps(self.rows.each_ref().both(|row| top(row, most))) {
                IDENTITY => self.divide(small),
                steps => self.apply(steps),
            }
        }
    }

    fn divide(&mut self, small: usize) {
        let (quotient, rest) = natural(&self.rows[1 - small]).div_rem(&natural(&self.rows[small]));
        self.rows[1 - small] = rest.to_u64_digits();
        if let Some(cofactors) = &mut self.cofactors {
            let sum = natural(&cofactors[1 - small]) + quotient * natural(&cofactors[small]);
            cofactors[1 - small] = sum.to_u64_digits();
        }
    }

    fn apply(&mut self, steps: Steps) {
        let [[a, b], [c, d]] = steps;
        let times = |x: u64, factor: u64| u128::from(x) * u128::from(factor);
        let mut borrows = [0i128; 2];
        combine(&mut self.rows, 0, |x, y| {
            let first = borrows[0] + times(x, a) as i128 - times(y, b) as i128;
            let second = borrows[1] + times(y, d) as i128 - times(x, c) as i128;
            borrows = [first >> 64, second >> 64];
            (first as u64, second as u64)
        });
        let Some(cofactors) = &mut self.cofactors else { return };
        let mut carries = [0u128; 2];
        combine(cofactors, 1, |x, y| {
            let first = carries[0] + times(x, a) + times(y, b);
            let second = carries[1] + times(x, c) + times(y, d);
            carries = [first >> 64, second >> 64];
            (first as u64, second as u64)
        });
    }
}

/// Maps each pair of limbs, and `extra` pairs of zeros above them.
#[inline(always)]
fn combine([a, b]: &mut [Vec<u64>; 2], extra: usize, mut map: impl FnMut(u64, u64) -> (u64, u64)) {
    let len = a.len().max(b.len()) + extra;
    a.resize(len, 0);
    b.resize(len, 0);
    a.iter_mut().zip(b.iter_mut()).for_each(|(x, y)| (*x, *y) = map(*x, *y));
    trim_limbs(a);
    trim_limbs(b);
}

fn bits(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

/// Returns the 128 bits below the bit `end`.
fn top(limbs: &[u64], end: u64) -> u128 {
    let (last, shift) = ((end as usize - 1) / 64, end.wrapping_neg() % 64);
    let limb = |back: usize| u128::from(limbs.get(last.wrapping_sub(back)).copied().unwrap_or(0));
    (limb(0) << 64 | limb(1)) << shift | limb(2) << shift >> 64
}

/// Returns steps that keep both tops above `2^65`. Their entries are then below `2^63`, so the bits
/// under the tops cannot make a row negative. A quotient that is too small does no harm.
fn steps([x, y]: [u128; 2]) -> Steps {
    let first @ [[a, b], [c, d]] = half_steps((x >> 64) as u64, (y >> 64) as u64, 1 << 33);
    let less = |x: u128, a: u64, y: u128, b: u64| {
        x.wrapping_mul(a.into()).wrapping_sub(y.wrapping_mul(b.into()))
    };
    let (x, y) = (less(x, a, y, b), less(y, d, x, c));
    let shift = 64 - (x | y).leading_zeros();
    if first == IDENTITY {
        return first;
    }
    let [[e, f], [g, h]] =
        half_steps((x >> shift) as u64, (y >> shift) as u64, 1 << (66 - shift).max(33));
    [[e * a + f * c, e * b + f * d], [g * a + h * c, g * b + h * d]]
}

/// Returns the steps that keep both words at `least` or more, which is at least `2^33`. So the entries
/// are below `2^31`, and bits under the words can take a quarter off each at most.
#[inline(always)]
fn half_steps(mut x: u64, mut y: u64, least: u64) -> Steps {
    let [mut upper, mut lower] = IDENTITY;
    if x.min(y) < least {
        return IDENTITY;
    }
    while x % y >= least {
        (x, upper) = (x % y, [upper[0] + x / y * lower[0], upper[1] + x / y * lower[1]]);
        if y % x < least {
            break;
        }
        (y, lower) = (y % x, [lower[0] + y / x * upper[0], lower[1] + y / x * upper[1]]);
    }
    [upper, lower]
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    fn draw(rng: &mut SmallRng, most_limbs: usize) -> BigUint {
        let len = rng.random_range(0..=most_limbs);
        let mut limb = |_| [0, 1, u64::MAX, rng.random(), rng.random()][rng.random_range(0..5)];
        natural(&Vec::from_iter((0..len).map(&mut limb)))
    }

    #[test]
    fn gcds_and_inverses_match_those_of_num_bigint() {
        let rng = &mut SmallRng::seed_from_u64(1);
        for _ in 0..3000 {
            let (a, b, common) = (draw(rng, 7), draw(rng, 7), draw(rng, 3));
            let [x, y] = [&a, &b].map(|n| BigInt::from(n * &common));
            assert_eq!(gcd(&x, &-&y), x.gcd(&y));
            let modulus = b + 2u8;
            let a = a % &modulus;
            assert_eq!(invert(&a, &modulus), a.modinv(&modulus));
        }
    }

    #[test]
    fn a_short_fraction_is_found_from_its_residue() {
        let modulus = (BigUint::from(1u8) << 521) - 1u8;
        for (i, j) in [(0, 0), (1, 150), (200, 1), (130, 100), (0, 200)] {
            let (above, below) = (BigUint::from(3u8).pow(i), BigUint::from(5u8).pow(j));
            let x = &above * below.modinv(&modulus).unwrap() % &modulus;
            for x in [&modulus - &x, x] {
                let found = small_denominator(&x, &modulus);
                assert_eq!(found.as_ref() == Some(&below), above.bits() + below.bits() < 480);
            }
        }
    }
}
