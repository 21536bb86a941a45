//! Signed primitive integers, whose products are exact or an error.

use crate::algebra::power::try_power;
use crate::algebra::{Exact, Hooks, Kernels, Nature, Ring, Shape, Structure, Widening};
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::{self, Codec, Integers};
use crate::convolution::{by_transforms, schoolbook, thresholds};
use crate::error::{Error, Result};
use alloc::vec::Vec;
use core::ops::Range;
use num_traits::{Bounded, Float};

trait Integer: Ring + Copy + Bounded + TryFrom<u128> + core::ops::Not<Output = Self> {
    /// Returns its low 128 bits in two's complement, and whether it is negative.
    fn bits(self) -> (u128, bool);

    fn magnitude(self) -> u128 {
        let (bits, negative) = self.bits();
        if negative { bits.wrapping_neg() } else { bits }
    }
}

fn largest<T: Integer>(terms: &[T]) -> u128 {
    terms.iter().map(|x| x.magnitude()).max().unwrap_or(0)
}

/// Returns the coefficients `range` of a product, from as many primes as its true size needs.
fn exact_window<T: Integer>(a: &[T], b: &[T], range: Range<usize>) -> Result<Vec<T>> {
    let (a_max, b_max) = (largest(a).max(1), largest(b).max(1));
    let digits = a_max.max(b_max).ilog2() as usize / 32 + 1;
    let product_bits = Float::log2(a_max as f64) + Float::log2(b_max as f64);
    let engine = |shape: Shape| {
        let shape = Shape { len: shape.len.max(thresholds::SHORTEST_TAIL), ..shape };
        let codec = |basis: &Basis| Digits(digits, basis.primes().collect());
        crt::engine(shape, Integers { digits, signed: true, product_bits }, codec)
    };
    let terms = by_transforms(a, b, range.clone(), engine).expect("the primes serve every length");
    terms
        .into_iter()
        .zip(range)
        .map(|(term, degree)| term.ok_or(Error::Overflow { degree }))
        .collect()
}

/// The number of digits of a term, and the primes.
struct Digits(usize, Vec<u32>);

impl<T: Integer> Codec<T> for Digits {
    type Out = Option<T>;

    fn split(&self, values: &[T], rows: &mut [u32]) {
        crt::split_digits(values, rows, |x, digit| match x.bits() {
            (_, negative) if digit == self.0 => negative.into(),
            (bits, _) => (bits >> (32 * digit)) as u32,
        });
    }

    fn join(&self, rows: &[&[u32]]) -> Vec<Option<T>> {
        // The digits of `−1 − x` are the complements of those of `x`.
        let term = |(i, &sign): (usize, &u32)| {
            let natural = self.1.iter().zip(rows).try_rfold(0u128, |high, (&prime, row)| {
                let digit = if sign == 1 { prime - 1 - row[i] } else { row[i] };
                high.checked_mul(prime.into())?.checked_add(digit.into())
            });
            T::try_from(natural?).ok().map(|natural| if sign == 1 { !natural } else { natural })
        };
        rows[self.1.len()].iter().enumerate().map(term).collect()
    }
}

struct MachineHooks;

impl<T: Integer> Hooks<T> for MachineHooks {
    fn window(a: &[T], b: &[T], range: Range<usize>) -> Option<Result<Vec<T>>> {
        let short = a.len().min(b.len());
        let cannot_overflow = || {
            let bound = largest(a).saturating_mul(largest(b)).saturating_mul(short as u128);
            bound <= T::max_value().magnitude()
        };
        let is_short =
            short <= thresholds::INTEGER_SCHOOLBOOK || range.len() <= thresholds::FEW_TERMS;
        Some(if is_short && cannot_overflow() {
            Ok(schoolbook::window(a, b, range))
        } else {
            exact_window(a, b, range)
        })
    }
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Integer for $type {
            #[inline(always)]
            fn bits(self) -> (u128, bool) {
                (self as u128, self < 0)
            }
        }

        impl Ring for $type {
            const NATURE: Nature<Self> = Nature::FINITE.overflowing();
            const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
                .widening(Widening {
                    widen: |&n| Exact::Small(n.into()),
                    narrow: |n| n.small().and_then(num_traits::cast),
                })
                .deciding_squares()
                .dividing(|a, b| a.checked_div(*b).filter(|q| q * b == *a));
            const KERNELS: Kernels<Self> = Kernels::of::<MachineHooks>();

            fn try_invert(&self) -> Option<Self> {
                matches!(self, 1 | -1).then_some(*self)
            }

            /// # Panics
            ///
            /// If `n` does not fit the type.
            #[inline]
            fn from_int(n: i64) -> Self {
                num_traits::cast(n).expect("the integer fits the ring's type")
            }

            fn try_sqrt(&self) -> Option<Self> {
                self.checked_isqrt().filter(|root| root * root == *self)
            }

            #[inline]
            #[track_caller]
            fn power(&self, exponent: u64) -> Self {
                let power = try_power(self, &[exponent], |a, b| a.checked_mul(*b).ok_or(()));
                let Ok(power) = power else { panic!("{self}^{exponent} overflows its integer type") };
                power.unwrap_or(1)
            }
        }
    )*};
}

integers!(i32, i64, i128);
