//! Values of a polynomial over the integers, in as much precision as they need.
//!
//! Horner's rule runs on integers. Its sum for the terms from `k` up counts in a unit of at most
//! `U/|z|^k`, so each of its roundings adds less than `U` to each part of the error.

use super::dyadic::{Dyadic, scaled, widened};
use crate::algebra::double::Wide;
use crate::algebra::{ByRef, Ring};
use crate::num::limbs::log2;
use crate::rings::integers::homogeneous_value;
use crate::roots::floats::Precise;
use alloc::vec::Vec;
use num_bigint::BigInt;
use num_traits::{Float, One, Zero};

pub(super) struct Evaluator<'a> {
    pub(super) f: &'a [BigInt],
    /// The logarithm of each term's magnitude.
    pub(super) sizes: Vec<f64>,
}

/// A value and a slope, and the logarithm of a bound on the value's error.
pub(super) struct Value<T> {
    pub(super) value: T,
    pub(super) slope: T,
    pub(super) noise: f64,
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(f: &'a [BigInt]) -> Self {
        Self { f, sizes: f.iter().map(log2).collect() }
    }

    /// Returns the same terms in twice the precision of `f64`.
    pub(super) fn precise(&self) -> Precise {
        Precise::new(self.f.iter().map(widened).collect())
    }

    /// Keeps so many bits of the largest term at a `z` that is not zero. The slope is zero unless
    /// it is asked for.
    fn horner<const SLOPE: bool>(&self, z: &Dyadic, precision: u64) -> Value<Dyadic> {
        let radius = z.widened().log2();
        let terms = self.sizes.iter().zip(0..).map(|(size, k)| size + f64::from(k) * radius);
        let least = terms.fold(f64::MIN, f64::max) - precision as f64;
        // One bit makes up for the rounding of the logarithms.
        let unit = |k: usize| Float::floor(least - k as f64 * radius) as i64 - 1;
        let step = |[re, im]: &mut [BigInt; 2], bits: i64| {
            if z.im.is_zero() {
                *re = if z.re.bits() <= 64 { core::mem::take(re) * &z.re } else { re.times(&z.re) };
            } else {
                (*re, *im) = (re.times(&z.re) - im.times(&z.im), re.times(&z.im) + im.times(&z.re));
            }
            for part in [re, im] {
                if bits < 0 { *part >>= bits.unsigned_abs() } else { *part <<= bits.unsigned_abs() }
            }
        };
        let (mut value, mut slope) = ([BigInt::ZERO; 2], [BigInt::ZERO; 2]);
        for (k, term) in self.f.iter().enumerate().rev() {
            // The slope's unit is that of the sum before.
            if SLOPE {
                step(&mut slope, unit(k + 2) + z.exponent - unit(k + 1));
                slope.iter_mut().zip(&value).for_each(|(slope, value)| *slope += value);
            }
            step(&mut value, unit(k + 1) + z.exponent - unit(k));
            if !term.is_zero() {
                value[0] += scaled(term, -unit(k));
            }
        }
        let number = |[re, im]: [BigInt; 2], exponent| Dyadic { re, im, exponent };
        let noise = least + Float::log2(3.0 * self.f.len() as f64);
        Value { value: number(value, unit(0)), slope: number(slope, unit(1)), noise }
    }

    /// Returns `f(z)` and `f′(z)`, from twice the precision of `f64` if `precision` is 0.
    pub(super) fn complex(&self, precise: &Precise, z: &Dyadic, precision: u64) -> Value<Wide> {
        if precision == 0 {
            let (value, slope, noise) = precise.evaluate(z.widened());
            // The terms and the point have been rounded too, by less than each step is.
            return Value { value, slope, noise: noise + 1.0 };
        }
        let Value { value, slope, noise } = self.horner::<true>(z, precision);
        Value { value: value.widened(), slope: slope.widened(), noise }
    }

    /// Returns `f(x)` for a real `x`, with so many right bits. It is zero only if `x` is a root.
    /// `lost` is a guess at the bits that cancel, and is left as the number that did.
    pub(super) fn real(&self, x: &Dyadic, bits: u64, lost: &mut u64) -> Dyadic {
        let degree = self.f.len() as u64 - 1;
        let whole =
            degree * (x.bits() + x.exponent.unsigned_abs()) + crate::num::limbs::most_bits(self.f);
        let mut precision = *lost + bits + 32;
        while whole > precision.max(512) * 3 / 2 && !x.re.is_zero() {
            let Value { value, noise, .. } = self.horner::<false>(x, precision);
            let right = log2(&value.re) + value.exponent as f64 - noise;
            if right > bits as f64 {
                *lost = precision.saturating_sub(right as u64);
                return value;
            }
            precision = if right > 1.0 { precision + bits + 32 } else { 2 * precision };
        }
        let (above, below) =
            (scaled(&x.re, x.exponent.max(0)), scaled(&BigInt::one(), (-x.exponent).max(0)));
        Dyadic::real(homogeneous_value(self.f, &above, &below), x.exponent.min(0) * degree as i64)
    }
}

/// Returns `a/b`, unless `b` is zero.
pub(super) fn ratio(a: Wide, b: Wide) -> Option<Wide> {
    Some(a * b.try_invert()?)
}
