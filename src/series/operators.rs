//! `+`, `-`, `*` and `/` on series, in all their forms.

use super::stability::accurate_window;
use super::terms::Pivot;
use super::{Series, inverse};
use crate::algebra::{Ring, forms_from_assign, forms_from_borrowed, slices};
use crate::convolution::convolve_low;
use crate::error::{Error, Result, or_panic};
use alloc::vec;
use core::ops::{AddAssign, Div, DivAssign, Mul, MulAssign, Neg, SubAssign};
use core::slice::from_ref;

impl<R: Ring> Series<R> {
    /// Returns `self · other` without panicking, in `O(M(n))`.
    ///
    /// On floats the terms are summed one by one, in `O(n²)`, where the discarded ones are so large
    /// that the noise of an FFT would drown the rest.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a coefficient does not fit a primitive integer type. That is the one
    /// case in which `*` panics.
    ///
    /// ```
    /// let big = cyclotome::Series::new(vec![1, i32::MAX], 2);
    /// assert!(big.checked_mul(&big).is_err());
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        let (a, b, len) = (&self.coeffs, &other.coeffs, self.precision().min(other.precision()));
        let coeffs =
            if R::EXACT { convolve_low(a, b, len)? } else { accurate_window(a, b, 0..len) };
        Ok(Self { coeffs })
    }

    /// Returns the series `g` with `self · g = 1`, to the same precision.
    ///
    /// Newton's iteration multiplies the number of correct terms at each step, so the cost is
    /// `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] if the constant term is not a unit.
    ///
    /// ```
    /// assert_eq!(cyclotome::Series::new(vec![1, 1], 4).inverse()?.coeffs(), [1, -1, 1, -1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        match self.precision() {
            0 => Ok(self.clone()),
            len => inverse::inverse(&self.coeffs, len).map(|coeffs| Self { coeffs }),
        }
    }

    /// Returns the series `q` with `divisor · q = self`. `/` does too, and panics where this fails.
    ///
    /// The cost is `O(M(n))`, hardly more than an inverse, and `O(M(d)·n/d)` if only the first `d`
    /// terms of the divisor are not zero.
    ///
    /// # Errors
    ///
    /// [`Error::NotInvertible`] if the constant term of the divisor is not a unit.
    ///
    /// ```
    /// use cyclotome::Series;
    ///
    /// let sums = Series::new(vec![1, 2, 3, 4], 4).quotient(&Series::new(vec![1, -1], 4))?;
    /// assert_eq!(sums.coeffs(), [1, 3, 6, 10]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn quotient(&self, divisor: &Self) -> Result<Self> {
        let coeffs = match divisor.precision() {
            0 => vec![],
            len => inverse::quotient(&self.coeffs, &divisor.coeffs, len.min(self.precision()))?,
        };
        Ok(Self { coeffs })
    }
}

impl<R: Ring> AddAssign<&Self> for Series<R> {
    fn add_assign(&mut self, other: &Self) {
        self.coeffs.truncate(other.precision());
        slices::add(&mut self.coeffs, &other.coeffs);
    }
}

impl<R: Ring> SubAssign<&Self> for Series<R> {
    fn sub_assign(&mut self, other: &Self) {
        self.coeffs.truncate(other.precision());
        slices::sub(&mut self.coeffs, &other.coeffs);
    }
}

impl<R: Ring> AddAssign<&R> for Series<R> {
    fn add_assign(&mut self, constant: &R) {
        slices::add(&mut self.coeffs, from_ref(constant));
    }
}

impl<R: Ring> SubAssign<&R> for Series<R> {
    fn sub_assign(&mut self, constant: &R) {
        slices::sub(&mut self.coeffs, from_ref(constant));
    }
}

impl<R: Ring> MulAssign<&R> for Series<R> {
    fn mul_assign(&mut self, factor: &R) {
        slices::scale(&mut self.coeffs, factor);
    }
}

/// # Panics
///
/// If the scalar is not a unit. [`Series::quotient`] by a constant series does not.
impl<R: Ring> DivAssign<&R> for Series<R> {
    #[track_caller]
    fn div_assign(&mut self, divisor: &R) {
        let pivot = Pivot::new(divisor, &[from_ref(divisor), &self.coeffs]);
        or_panic(pivot.ok_or(Error::NotInvertible { index: 0 })).divide_all(&mut self.coeffs);
    }
}

impl<R: Ring> Mul for &Series<R> {
    type Output = Series<R>;

    #[track_caller]
    fn mul(self, other: Self) -> Series<R> {
        or_panic(self.checked_mul(other))
    }
}

/// # Panics
///
/// Where [`Series::quotient`] returns an error.
impl<R: Ring> Div for &Series<R> {
    type Output = Series<R>;

    #[track_caller]
    fn div(self, divisor: Self) -> Series<R> {
        or_panic(self.quotient(divisor))
    }
}

impl<R: Ring> Neg for Series<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        slices::negate(&mut self.coeffs);
        self
    }
}

impl<R: Ring> Neg for &Series<R> {
    type Output = Series<R>;

    fn neg(self) -> Series<R> {
        -self.clone()
    }
}

forms_from_assign!(Series<R>, Series<R>, Add add AddAssign add_assign);
forms_from_assign!(Series<R>, Series<R>, Sub sub SubAssign sub_assign);
forms_from_borrowed!(Series<R>, Mul mul MulAssign mul_assign);
forms_from_borrowed!(Series<R>, Div div DivAssign div_assign);
forms_from_assign!(Series<R>, R, Add add AddAssign add_assign);
forms_from_assign!(Series<R>, R, Sub sub SubAssign sub_assign);
forms_from_assign!(Series<R>, R, Mul mul MulAssign mul_assign);
forms_from_assign!(Series<R>, R, Div div DivAssign div_assign);
