//! Products over the integers by NTTs: of each term modulo many primes, or of its limbs modulo five.

use crate::algebra::Shape;
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::{self, Codec, Integers};
use crate::convolution::{by_transforms, kronecker, product_len, reach, thresholds};
use crate::error::Result;
use crate::num::limbs;
use crate::rings::integers::radix::{Radix, write_digits};
use alloc::vec::Vec;
use core::ops::Range;
use num_bigint::BigInt;
use num_traits::Signed;

/// Takes Kronecker substitution, in which each term is a polynomial in `2^64`.
pub(super) fn by_limbs(
    a: &[BigInt],
    b: &[BigInt],
    range: Range<usize>,
) -> Option<Result<Vec<BigInt>>> {
    kronecker::window_by(a, b, range, signed_limbs, of_limbs, carried, a.len().max(b.len()) == 1)
}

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

pub(super) fn by_primes<T: Sync>(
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
