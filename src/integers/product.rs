//! Products of polynomials over the integers.

use super::limbs::{self, most_bits};
use super::radix::{Radix, write_digits};
use crate::algebra::Shape;
use crate::algebra::slices::crossing;
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::{self, Codec, Integers};
use crate::convolution::{by_transforms, kronecker, product_len, reach, thresholds};
use crate::error::Result;
use alloc::vec::Vec;
use core::ops::Range;
use num_bigint::BigInt;
use num_traits::Signed;

/// Up to this length, terms whose sums fit 128 bits are multiplied one by one.
const WORD_SCHOOLBOOK: usize = 64;

/// Up to this length, so are all others, unless they are huge.
const SCHOOLBOOK: usize = 6;

/// The most bits in a product of two terms for which each is reduced modulo many primes. That cost
/// is quadratic, so longer terms are cut into limbs.
const MOST_MODULAR_BITS: u64 = 2500;

/// From this many bits in both operands on, a transform beats the product of `BigInt` itself.
const TRANSFORM_BITS: u64 = 1 << 16;

/// Returns the coefficients `range` of a product, unless it is best summed term by term.
#[inline]
pub(super) fn window(
    a: &[BigInt],
    b: &[BigInt],
    range: Range<usize>,
) -> Option<Result<Vec<BigInt>>> {
    let (short, long) = (a.len().min(b.len()), a.len().max(b.len()));
    let bits = [a, b].map(most_bits);
    let (least, sum) = (bits[0].min(bits[1]), bits[0] + bits[1]);
    if short.min(range.len()) <= WORD_SCHOOLBOOK
        && sum + u64::from(short.max(1).ilog2()) < 126
        && let Some((a, b)) = limbs::words(a).zip(limbs::words(b))
    {
        return Some(Ok(of_words(&a, &b, range)));
    }
    let is_huge = least >= TRANSFORM_BITS && long <= SCHOOLBOOK;
    if short.min(range.len()) <= SCHOOLBOOK && !is_huge {
        return None;
    }
    // The tables of many primes take longer to fetch than a few terms take to multiply.
    if sum <= MOST_MODULAR_BITS.min(40 * short as u64) {
        let digits = (sum - least).div_ceil(32) as usize;
        return Some(Ok(by_primes(a, b, range, digits, sum)));
    }
    kronecker::window_by(a, b, range, signed_limbs, of_limbs, carried, is_huge)
}

fn of_words(a: &[i64], b: &[i64], range: Range<usize>) -> Vec<BigInt> {
    let coefficient = |k: usize| {
        let (x, y) = crossing(a, b, k);
        let pairs = x.iter().zip(y.iter().rev());
        pairs.map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>().into()
    };
    range.map(coefficient).collect()
}

#[inline]
fn of_limbs(a: &[i128], b: &[i128], range: Range<usize>) -> Result<Vec<Sum>> {
    let existing = range.start..range.end.min(product_len(a, b));
    let mut sums = Vec::new();
    if !existing.is_empty() {
        let (a, b, existing) = reach(a, b, existing);
        sums = by_primes(a, b, existing, 2, 128);
    }
    sums.resize(range.len(), [0; 3]);
    Ok(sums)
}

fn by_primes<T: Sync>(
    a: &[T],
    b: &[T],
    range: Range<usize>,
    digits: usize,
    bits: u64,
) -> Vec<<Radix as Codec<T>>::Out>
where
    Radix: Codec<T>,
{
    let engine = |shape: Shape| {
        let shape = Shape { len: shape.len.max(thresholds::SHORTEST_TAIL), ..shape };
        let integers = Integers { digits, signed: true, product_bits: bits as f64 };
        crt::engine(shape, integers, |basis: &Basis| Radix(basis.primes().collect()))
    };
    by_transforms(a, b, range, engine).expect("the primes serve every length")
}

impl Codec<BigInt> for Radix {
    type Out = BigInt;

    fn split(&self, values: &[BigInt], rows: &mut [u32]) {
        write_digits(values, rows, values.len());
    }

    fn join(&self, rows: &[&[u32]]) -> Vec<BigInt> {
        self.integers(rows, rows[self.0.len()].iter().map(|&sign| sign == 1))
    }
}

/// A sum of products of limbs, in two's complement.
type Sum = [u64; 3];

impl Codec<i128> for Radix {
    type Out = Sum;

    fn split(&self, values: &[i128], rows: &mut [u32]) {
        crt::split_digits(values, rows, |x, j| {
            if j == 2 { (*x < 0).into() } else { (*x as u64 >> (32 * j)) as u32 }
        });
    }

    fn join(&self, rows: &[&[u32]]) -> Vec<Sum> {
        let sum = |(i, &sign): (usize, &u32)| {
            let mut sum = [0; 3];
            self.magnitude(rows, i, sign == 1, &mut sum);
            if sign == 1 {
                limbs::negate(&mut sum);
            }
            sum
        };
        rows[self.0.len()].iter().enumerate().map(sum).collect()
    }
}

/// Returns `x` as a polynomial in `2^64`, whose coefficients all have its sign.
#[inline]
fn signed_limbs(x: &BigInt) -> impl ExactSizeIterator<Item = i128> {
    let sign = if x.is_negative() { -1 } else { 1 };
    x.iter_u64_digits().map(move |limb| sign * i128::from(limb))
}

/// Returns the value of such a polynomial at `2^64`.
fn carried(sums: &[Sum]) -> BigInt {
    let (mut value, mut carry) = (Vec::with_capacity(sums.len() + 2), 0i128);
    for &[low, middle, high] in sums {
        let total = carry + i128::from(low);
        value.push(total as u64);
        carry = (total >> 64) + (i128::from(high as i64) << 64 | i128::from(middle));
    }
    value.extend([carry as u64, (carry >> 64) as u64]);
    limbs::from_complement(&mut value)
}
