//! A principal root of unity, and its powers without drift.

use super::plans::{Source, Unity};
use super::{ByRef, Facts, Ring, RootOfUnity, one_among, slices};
use crate::error::{Error, Result};
use crate::num::word;
use alloc::vec::Vec;
use core::f64::consts::{FRAC_PI_4, TAU};
use core::slice::from_ref;
use num_complex::Complex64;
use num_traits::Float;

/// Returns `e^(2πik/n)`. The angle is brought into the first octant in integers.
pub(crate) fn circle(k: u64, n: u64) -> Complex64 {
    let (k, n) = (8 * u128::from(k % n), u128::from(n));
    let (octant, rest) = (k / n, k % n);
    let from_axis = if octant % 2 == 0 { rest } else { n - rest };
    let (sin, cos) = Float::sin_cos(from_axis as u64 as f64 / n as u64 as f64 * FRAC_PI_4);
    let (re, im) = if (octant + 1) % 4 < 2 { (cos, sin) } else { (sin, cos) };
    // Adding zero turns a negative zero into a positive one.
    Complex64::new(
        if (2..6).contains(&octant) { -re } else { re } + 0.0,
        if octant >= 4 { -im } else { im } + 0.0,
    )
}

/// Tells whether `root` has exactly this order in a field, or is principal in a ring where the order
/// is a unit.
pub(crate) fn has_order<R: Ring>(root: &R, order: usize, is_unit: impl Fn(R) -> bool) -> bool {
    let (one, order) = (one_among(&[from_ref(root)]), order as u64);
    let is_primitive = |q: &u64| is_unit(root.power(order / q).minus(&one));
    root.power(order) == one && word::prime_factors(order).iter().all(is_primitive)
}

impl<R: RootOfUnity> Unity<R> {
    /// Returns the ring's own root of this order.
    pub(crate) fn named(order: usize) -> Result<Self> {
        let value = R::root_of_unity(order).ok_or(Error::NoRootOfUnity { order })?;
        let source = match R::FLOATS {
            Some(_) => Source::Circle { turns: 1 % order },
            None if R::EXACT => return Self::checked(order, value),
            None => Source::Named { root_of_unity: R::root_of_unity, inverted: false },
        };
        Ok(Self { value, order, source })
    }
}

impl<R: Ring> Unity<R> {
    /// Checks that `value` is a principal root of this order, which is not 0.
    pub(crate) fn checked(order: usize, value: R) -> Result<Self> {
        let wrong = Error::WrongRootOrder { order };
        if !R::EXACT
            && let Some(embedding) = R::FLOATS
        {
            let (z, n) = ((embedding.to_complex)(&value), order as f64);
            let (turns, tolerance) = (z.arg() / TAU * n, 64.0 * embedding.epsilon);
            let miss = Float::abs(turns - Float::round(turns));
            let near = miss <= 0.25
                && miss * TAU / n <= tolerance
                && Float::abs(z.norm() - 1.0) <= tolerance;
            let turns = (Float::round(turns) as i64).rem_euclid(order as i64) as usize;
            if !near || word::gcd(turns as u64, order as u64) != 1 {
                return Err(wrong);
            }
            return Ok(Self { value, order, source: Source::Circle { turns } });
        }
        let one = one_among(&[from_ref(&value)]);
        // In a finite ring, a power that is −1 spares all but one of the inversions.
        let is_short_way = R::FINITE && order.is_power_of_two() && order > 1;
        if is_short_way
            && one.times_int(2).try_invert().is_some()
            && value.power(order as u64 / 2) == -one.clone()
        {
            return Ok(Self { value, order, source: Source::Products });
        }
        let plausible =
            (const { R::STRUCTURE.may_be_root })(&value) && value.try_invert().is_some();
        if !plausible || R::EXACT && !has_order(&value, order, |x| !x.is_zero()) {
            return Err(wrong);
        }
        one.times_int(order).try_invert().ok_or(Error::IntegerNotInvertible { integer: order })?;
        let is_principal = !R::EXACT || has_order(&value, order, |x| x.try_invert().is_some());
        if is_principal { Ok(Self { value, order, source: Source::Products }) } else { Err(wrong) }
    }

    pub(crate) fn value(&self) -> &R {
        &self.value
    }

    pub(crate) fn order(&self) -> usize {
        self.order
    }

    /// Returns the 1 of the root's ring.
    pub(crate) fn one(&self) -> R {
        one_among(&[from_ref(&self.value)])
    }

    pub(crate) fn half(&self) -> Option<R> {
        self.one().times_int(2).try_invert()
    }

    /// Tells whether every power is computed by itself, to the last digit.
    pub(crate) fn is_on_circle(&self) -> bool {
        matches!(self.source, Source::Circle { .. })
    }

    /// Returns the root to the power `k`.
    pub(crate) fn power(&self, k: usize) -> R {
        let (k, order) = (k % self.order, self.order);
        let invert = |x: R| x.try_invert().expect("a root of unity is a unit");
        match (&self.source, R::FLOATS) {
            (&Source::Circle { turns }, Some(embedding)) => {
                (embedding.from_complex)(circle(turns as u64 * k as u64, order as u64))
            }
            _ if !R::EXACT && k > order / 2 => invert(self.power(order - k)),
            (&Source::Named { root_of_unity, inverted }, _) if order.is_multiple_of(k) => {
                let named =
                    root_of_unity(order / k).map(|root| if inverted { invert(root) } else { root });
                named.unwrap_or_else(|| self.value.power(k as u64))
            }
            _ => self.value.power(k as u64),
        }
    }

    /// Returns every power in natural order.
    pub(crate) fn powers(&self) -> Vec<R> {
        if self.is_on_circle() {
            return (0..self.order).map(|k| self.power(k)).collect();
        }
        slices::powers(&self.one(), &self.value, self.order)
    }

    pub(crate) fn inverse(&self) -> Self {
        let source = match self.source {
            Source::Products => Source::Products,
            Source::Circle { turns } => Source::Circle { turns: (self.order - turns) % self.order },
            Source::Named { root_of_unity, inverted } => {
                Source::Named { root_of_unity, inverted: !inverted }
            }
        };
        Self { value: self.power(self.order - 1), order: self.order, source }
    }
}
