//! `+`, `-`, `*` and `/` on series, in all their forms.

use super::pivot::Pivot;
use super::recurrence::method_for;
use super::stability::low_product;
use super::{Series, quotient};
use crate::algebra::entry::{check_arithmetic, check_known_ring, check_operands};
use crate::algebra::room::check_room_like;
use crate::algebra::size::Method;
use crate::algebra::{Facts, Ring, checked, forms_from_assign, forms_from_borrowed, widened};
use crate::convolution::{Elements, padded_window};
use crate::error::{Error, Result, or_panic};
use alloc::vec;
use core::ops::{AddAssign, Div, DivAssign, Mul, MulAssign, Neg, SubAssign};
use core::slice::from_ref;

impl<R: Ring> Series<R> {
    /// Returns `self + other` without panicking. To add a scalar, pass a constant series.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Series::checked_mul`].
    ///
    /// ```
    /// let big = cyclotome::Series::new(vec![i32::MAX], 1);
    /// assert!(big.checked_add(&big).is_err());
    /// ```
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        check_operands(&[&self.coeffs, &other.coeffs], Method::Steps)?;
        let mut sum = self.clone();
        sum.combine(other, checked::add).map(|()| sum)
    }

    /// Returns `self − other` without panicking. A negation is a difference from zero.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Series::checked_mul`].
    ///
    /// ```
    /// use cyclotome::Series;
    ///
    /// assert!(Series::new(vec![], 1).checked_sub(&Series::new(vec![i32::MIN], 1)).is_err());
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        check_operands(&[&self.coeffs, &other.coeffs], Method::Steps)?;
        let mut difference = self.clone();
        difference.combine(other, checked::sub).map(|()| difference)
    }

    fn combine(
        &mut self,
        other: &Self,
        operation: impl Fn(&mut [R], &[R]) -> Result<()>,
    ) -> Result<()> {
        operation(&mut self.coeffs, &other.coeffs)?;
        self.coeffs.truncate(other.precision());
        Ok(())
    }

    /// Returns `self · other` without panicking, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a coefficient does not fit a primitive integer type. In that case `*`
    /// panics.
    ///
    /// ```
    /// let big = cyclotome::Series::new(vec![1, i32::MAX], 2);
    /// assert!(big.checked_mul(&big).is_err());
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        check_known_ring(&[&self.coeffs, &other.coeffs])?;
        self.product(other)
    }

    /// Returns `constant − self`.
    #[track_caller]
    pub(crate) fn subtracted_from(&self, constant: R) -> Self {
        Self::new(vec![constant], self.precision()) - self
    }

    /// Returns `constant / self`.
    #[track_caller]
    pub(crate) fn dividing(&self, constant: R) -> Self {
        Self::new(vec![constant], self.precision()) / self
    }

    pub(super) fn product(&self, other: &Self) -> Result<Self> {
        let (a, b, len) = (self.coeffs(), other.coeffs(), self.precision().min(other.precision()));
        check_room_like(a, len, Method::Products)?;
        if R::EXACT { padded_window(a, b, 0..len) } else { low_product(a, b, len) }.map(Self::of)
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
        check_operands(&[&self.coeffs], method_for(&self.coeffs))?;
        match self.coeffs() {
            [] => Ok(self.clone()),
            f if R::FINITE => quotient::inverse(f, f.len()).map(Self::of),
            f => widened!(|f| quotient::inverse(f, f.len())).map(Self::of),
        }
    }

    /// Returns the series `q` with `divisor · q = self`. `/` does too, and panics where this fails.
    ///
    /// The cost is `O(M(n))`, hardly more than an inverse, and `O(M(d)·n/d)` if only the first `d`
    /// terms of the divisor are not zero.
    ///
    /// If the divisor starts at `x^v`, that power cancels and the precision falls by `v`. Over the
    /// integers, a lowest term that is not a unit is accepted if the quotient is exact.
    ///
    /// # Errors
    ///
    /// - [`Error::Pole`] if the divisor starts later than `self`.
    /// - [`Error::TooFewTerms`] if `self` is zero as far as it is known, and that is not as far as
    ///   the divisor's start.
    /// - [`Error::NotInvertible`] with the index 0 if the divisor is zero, and with that of its lowest
    ///   term if dividing by that fails.
    ///
    /// ```
    /// use cyclotome::Series;
    ///
    /// let sums = Series::new(vec![1, 2, 3, 4], 4).quotient(&Series::new(vec![1, -1], 4))?;
    /// assert_eq!(sums.coeffs(), [1, 3, 6, 10]);
    ///
    /// let cancelled = Series::new(vec![0, 2, 6], 3).quotient(&Series::new(vec![0, 2, 2], 3))?;
    /// assert_eq!(cancelled.coeffs(), [1, 2]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn quotient(&self, divisor: &Self) -> Result<Self> {
        let (a, f) = (self.coeffs(), divisor.coeffs());
        check_room_like(check_known_ring(&[a, f])?, a.len().min(f.len()), method_for(f))?;
        widened!(|a, f| quotient::cancelling_quotient(a, f)).map(Self::of)
    }
}

impl<R: Ring> AddAssign<&Self> for Series<R> {
    fn add_assign(&mut self, other: &Self) {
        or_panic(self.combine(other, checked::add));
    }
}

impl<R: Ring> SubAssign<&Self> for Series<R> {
    fn sub_assign(&mut self, other: &Self) {
        or_panic(self.combine(other, checked::sub));
    }
}

impl<R: Ring> AddAssign<&R> for Series<R> {
    fn add_assign(&mut self, constant: &R) {
        or_panic(checked::add(&mut self.coeffs, from_ref(constant)));
    }
}

impl<R: Ring> SubAssign<&R> for Series<R> {
    fn sub_assign(&mut self, constant: &R) {
        or_panic(checked::sub(&mut self.coeffs, from_ref(constant)));
    }
}

impl<R: Ring> MulAssign<&R> for Series<R> {
    fn mul_assign(&mut self, factor: &R) {
        or_panic(checked::scale(&mut self.coeffs, factor));
    }
}

/// # Panics
///
/// Where [`Series::quotient`] by a constant series returns an error.
impl<R: Ring> DivAssign<&R> for Series<R> {
    #[track_caller]
    fn div_assign(&mut self, divisor: &R) {
        or_panic(check_arithmetic::<R>());
        let divisor = from_ref(divisor);
        if R::DIVIDES {
            let a = self.coeffs();
            self.coeffs = or_panic(widened!(|a, divisor| quotient::quotient(a, divisor, a.len())));
            return;
        }
        let ring = &Elements::among(&[divisor, &self.coeffs]);
        let pivot =
            or_panic(Pivot::new(ring, &divisor[0]).ok_or(Error::NotInvertible { index: 0 }));
        self.coeffs = ring.export(core::mem::take(&mut self.coeffs));
        pivot.divide_all(ring, &mut self.coeffs);
    }
}

impl<R: Ring> Mul for &Series<R> {
    type Output = Series<R>;

    #[track_caller]
    fn mul(self, other: Self) -> Series<R> {
        or_panic(self.product(other))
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
        or_panic(checked::negate(&mut self.coeffs));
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
