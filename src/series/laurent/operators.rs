//! `+`, `-`, `*` and `/` on Laurent series, in all their forms.

use super::terms::{Laurent, check_span};
use crate::algebra::entry::check_known_ring;
use crate::algebra::{Ring, checked, forms_from_assign, forms_from_borrowed};
use crate::error::{Error, Result, or_panic};
use alloc::vec;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::slice::from_ref;

/// [`checked::add`] or [`checked::sub`].
type Termwise<R> = fn(&mut [R], &[R]) -> Result<()>;

impl<R: Ring> Laurent<R> {
    /// Returns `self + other` without panicking, in `O(n)`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Laurent::checked_mul`].
    ///
    /// ```
    /// let big = cyclotome::Laurent::new(-1, vec![i32::MAX], 0);
    /// assert!(big.checked_add(&big).is_err());
    /// ```
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.check_modulus_with(other)?;
        self.combine(other, checked::add)
    }

    /// Returns `self − other` without panicking, in `O(n)`.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Laurent::checked_mul`].
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(-1, vec![1, 2], 1);
    /// assert_eq!(f.checked_sub(&f)?.to_string(), "O(x)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.check_modulus_with(other)?;
        self.combine(other, checked::sub)
    }

    /// Returns `self · other` without panicking, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a coefficient does not fit a primitive integer type, and
    /// [`Error::TooLarge`] if an exponent exceeds the limit.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(-1, vec![1, 1], 1);
    /// assert_eq!(f.checked_mul(&f)?.to_string(), "x^-2 + 2x^-1 + O(1)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.check_modulus_with(other)?;
        self.product(other)
    }

    /// Returns the series `g` with `self · g = 1`, in `O(M(n))`. It has as many terms as `self`, so
    /// the valuation `v` lowers the precision by `2v`.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] if every known term is zero, and [`Error::NotInvertible`] if the
    /// lowest coefficient is not a unit.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(1, vec![1, 1], 4);
    /// assert_eq!(f.inverse()?.to_string(), "x^-1 - 1 + x + O(x^2)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn inverse(&self) -> Result<Self> {
        self.pow(-1)
    }

    /// Returns the series `q` with `divisor · q = self`, in `O(M(n))`. `/` does too, and panics where
    /// this fails.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Laurent::inverse`] of the divisor. Over the integers, a
    /// lowest coefficient that is not a unit is accepted if the quotient is exact.
    ///
    /// ```
    /// use cyclotome::Laurent;
    ///
    /// let q = Laurent::new(0, vec![2, 6], 2).quotient(&Laurent::new(1, vec![2, 2], 3))?;
    /// assert_eq!(q.to_string(), "x^-1 + 2 + O(x)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn quotient(&self, divisor: &Self) -> Result<Self> {
        let (a, f) = (self.beside(divisor.like())?, divisor.beside(self.like())?);
        let lowest = f.valuation().ok_or(Error::DivisionByZero)?;
        let start = check_span((a.start - lowest).into(), a.len().min(f.len()))?;
        let terms = a.series.quotient(&f.series).map_err(|error| match error {
            Error::NotInvertible { .. } => Self::locate(error, lowest),
            _ => Self::locate(error, start),
        })?;
        Ok(a.with_terms(start, terms))
    }

    /// Returns `constant − self`.
    #[track_caller]
    pub(crate) fn subtracted_from(&self, constant: R) -> Self {
        Self::new(0, vec![constant], self.precision()) - self
    }

    /// Returns `constant / self`.
    #[track_caller]
    pub(crate) fn dividing(&self, constant: R) -> Self {
        Self::new(0, vec![constant], self.len() as i64) / self
    }

    /// Refuses two run-time moduli, and terms that have none.
    fn check_modulus_with(&self, other: &Self) -> Result<()> {
        check_known_ring(&[self.like(), other.like(), self.coeffs(), other.coeffs()]).map(drop)
    }

    fn combine(&self, other: &Self, operation: Termwise<R>) -> Result<Self> {
        let (a, b) = (self.beside(other.like())?, other.beside(self.like())?);
        let (start, end) = (a.start.min(b.start), a.precision().min(b.precision()));
        let mut terms = a.window(start, end)?;
        operation(&mut terms.coeffs, b.window(start, end)?.coeffs())
            .map_err(|error| Self::locate(error, start))?;
        Ok(a.with_terms(start, terms))
    }

    #[track_caller]
    fn combine_constant(&mut self, constant: &R, operation: Termwise<R>) {
        let constant = Self::new(0, vec![constant.clone()], self.precision());
        *self = or_panic(self.combine(&constant, operation));
    }

    fn product(&self, other: &Self) -> Result<Self> {
        let (a, b) = (self.beside(other.like())?, other.beside(self.like())?);
        let start = check_span((a.start + b.start).into(), a.len().min(b.len()))?;
        let terms = a.series.product(&b.series).map_err(|error| Self::locate(error, start))?;
        Ok(a.with_terms(start, terms))
    }

    /// Applies an operation that keeps each term in its place, in the ring of `others`.
    #[track_caller]
    fn termwise(&self, others: &[R], change: impl FnOnce(&mut [R]) -> Result<()>) -> Self {
        let f = or_panic(self.beside(others));
        let mut terms = f.series.clone();
        or_panic(change(&mut terms.coeffs).map_err(|error| Self::locate(error, f.start)));
        f.with_terms(f.start, terms)
    }
}

impl<R: Ring> Add for &Laurent<R> {
    type Output = Laurent<R>;

    #[track_caller]
    fn add(self, other: Self) -> Laurent<R> {
        or_panic(self.combine(other, checked::add))
    }
}

impl<R: Ring> Sub for &Laurent<R> {
    type Output = Laurent<R>;

    #[track_caller]
    fn sub(self, other: Self) -> Laurent<R> {
        or_panic(self.combine(other, checked::sub))
    }
}

impl<R: Ring> Mul for &Laurent<R> {
    type Output = Laurent<R>;

    #[track_caller]
    fn mul(self, other: Self) -> Laurent<R> {
        or_panic(self.product(other))
    }
}

/// # Panics
///
/// Where [`Laurent::quotient`] returns an error.
impl<R: Ring> Div for &Laurent<R> {
    type Output = Laurent<R>;

    #[track_caller]
    fn div(self, divisor: Self) -> Laurent<R> {
        or_panic(self.quotient(divisor))
    }
}

impl<R: Ring> AddAssign<&R> for Laurent<R> {
    fn add_assign(&mut self, constant: &R) {
        self.combine_constant(constant, checked::add);
    }
}

impl<R: Ring> SubAssign<&R> for Laurent<R> {
    fn sub_assign(&mut self, constant: &R) {
        self.combine_constant(constant, checked::sub);
    }
}

impl<R: Ring> MulAssign<&R> for Laurent<R> {
    fn mul_assign(&mut self, factor: &R) {
        *self = self.termwise(from_ref(factor), |terms| checked::scale(terms, factor));
    }
}

/// # Panics
///
/// Where [`Laurent::quotient`] by a constant series returns an error.
impl<R: Ring> DivAssign<&R> for Laurent<R> {
    #[track_caller]
    fn div_assign(&mut self, divisor: &R) {
        let f = or_panic(self.beside(from_ref(divisor)));
        let constant = Self::new(0, vec![divisor.clone()], f.len().max(1) as i64);
        *self = or_panic(f.quotient(&constant));
    }
}

impl<R: Ring> Neg for &Laurent<R> {
    type Output = Laurent<R>;

    fn neg(self) -> Laurent<R> {
        self.termwise(&[], checked::negate)
    }
}

impl<R: Ring> Neg for Laurent<R> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

forms_from_borrowed!(Laurent<R>, Add add AddAssign add_assign);
forms_from_borrowed!(Laurent<R>, Sub sub SubAssign sub_assign);
forms_from_borrowed!(Laurent<R>, Mul mul MulAssign mul_assign);
forms_from_borrowed!(Laurent<R>, Div div DivAssign div_assign);
forms_from_assign!(Laurent<R>, R, Add add AddAssign add_assign);
forms_from_assign!(Laurent<R>, R, Sub sub SubAssign sub_assign);
forms_from_assign!(Laurent<R>, R, Mul mul MulAssign mul_assign);
forms_from_assign!(Laurent<R>, R, Div div DivAssign div_assign);
