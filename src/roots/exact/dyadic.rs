//! Complex numbers with any number of binary digits.

use crate::algebra::double::{Wide, shifted};
use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{Float, FromPrimitive, One, Signed, Zero};

/// The number `(re + i·im)·2^exponent`.
#[derive(Clone, Debug)]
pub(super) struct Dyadic {
    pub(super) re: BigInt,
    pub(super) im: BigInt,
    pub(super) exponent: i64,
}

/// Returns `⌊n·2^bits⌋`.
pub(super) fn scaled(n: &BigInt, bits: i64) -> BigInt {
    if bits < 0 { n >> bits.unsigned_abs() } else { n << bits.unsigned_abs() }
}

/// Returns `n` to within `2^−104` of itself.
pub(super) fn widened(n: &BigInt) -> Wide {
    let mut limbs = n.iter_u64_digits();
    let (count, mut sum) = (limbs.len() as i128, Wide::zero());
    for (k, limb) in (1..=3).zip(core::iter::from_fn(|| limbs.next_back())) {
        let halves =
            [limb >> 32 << 32, limb & 0xFFFF_FFFF].map(|half| Wide::new((half as f64).into()));
        sum = sum + (halves[0] + halves[1]).shifted(64 * (count - k));
    }
    if n.is_negative() { -sum } else { sum }
}

impl Dyadic {
    pub(super) fn real(re: BigInt, exponent: i64) -> Self {
        Self { re, im: BigInt::ZERO, exponent }
    }

    /// Keeps about 53 bits of a number that is not zero.
    pub(super) fn near(z: Wide) -> Self {
        let exponent = Float::floor(z.log2()) as i64 - 52;
        let z = z.shifted((-exponent).into()).rounded();
        let [re, im] = [z.re, z.im].map(|x| BigInt::from_f64(Float::round(x)).unwrap_or_default());
        Self { re, im, exponent }
    }

    pub(super) fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    pub(super) fn widened(&self) -> Wide {
        let re = widened(&self.re);
        let whole =
            if self.im.is_zero() { re } else { re + widened(&self.im) * Wide::new(Complex64::i()) };
        whole.shifted(self.exponent.into())
    }

    /// Returns the nearest float to each part, or one beside it.
    pub(super) fn rounded(&self) -> Complex64 {
        let [re, im] = [&self.re, &self.im].map(|part| {
            let bits = i128::from(part.bits());
            shifted(widened(part).shifted(-bits).rounded().re, bits + i128::from(self.exponent))
        });
        Complex64::new(re, im)
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        let exponent = self.exponent.min(other.exponent);
        let part =
            |a, b| scaled(a, self.exponent - exponent) - scaled(b, other.exponent - exponent);
        Self { re: part(&self.re, &other.re), im: part(&self.im, &other.im), exponent }
    }

    /// Drops the digits below `2^exponent`, to the nearest.
    pub(super) fn cut(self, exponent: i64) -> Self {
        if exponent <= self.exponent {
            return self;
        }
        let part = |n: &BigInt| (scaled(n, self.exponent - exponent + 1) + BigInt::one()) >> 1u8;
        Self { re: part(&self.re), im: part(&self.im), exponent }
    }
}
