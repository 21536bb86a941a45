//! Division with remainder, and the choice between its algorithms.

mod divisor;
mod long;
mod newton;

pub use divisor::Divisor;

use super::Poly;
use crate::algebra::{Facts, Ring, forms_from_assign, forms_from_borrowed, one_among};
use crate::error::{Error, Result, or_panic};
use crate::series::terms::Pivot;
use alloc::vec::Vec;
use core::ops::{Div, DivAssign, Rem};
use core::slice::from_ref;
use long::long_division_limit;

/// The ratio of quotient to divisor from which it pays to prepare the divisor.
/// Timed by the benchmark `long_dividend`.
const PREPARED_RATIO: usize = 3;

impl<R: Ring> Poly<R> {
    /// Returns the quotient `q` and the remainder `r`: `self = q·divisor + r`, with `r` of lower
    /// degree than the divisor. `/` and `%` return one each, and panic where this fails.
    ///
    /// For `n` terms by `d` the cost is `O(M(d)·n/d)`, and `O(n)` for a divisor such as `x − a` or
    /// `x^d − c`. [`Divisor`] is faster for many divisions by the same polynomial. Integers and
    /// floats cost what [`Series::quotient`](crate::Series::quotient) does.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`] if the divisor is zero, and [`Error::LeadingNotInvertible`] if its
    /// leading coefficient is not a unit.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let (q, r) = Poly::new(vec![1, -3, 1, 3]).div_rem(&Poly::new(vec![2, 1, 1]))?;
    /// assert_eq!((q.coeffs(), r.coeffs()), (&[-2, 3][..], &[5, -7][..]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        Ok(split(self.divided(divisor)?, divisor.coeffs()))
    }

    /// Returns the quotient of a division that should leave no remainder, at the cost of
    /// [`Poly::div_rem`].
    ///
    /// On floats it is long division, and a remainder that is only rounding error still counts.
    ///
    /// # Errors
    ///
    /// [`Error::InexactDivision`] with the degree of the remainder if there is one, and the errors
    /// of [`Poly::div_rem`].
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let a = Poly::new(vec![-1, 0, 1]);
    /// assert_eq!(a.div_exact(&Poly::new(vec![1, 1]))?.coeffs(), [-1, 1]);
    /// assert!(a.div_exact(&Poly::new(vec![2, 1])).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        let (b, mut rest) = (divisor.coeffs(), self.coeffs().to_vec());
        let method =
            if R::EXACT || b.is_empty() || long::is_binomial(b) { divide } else { long::divide };
        method(&mut rest, b, &leading_pivot(b, self.coeffs())?);
        let (quotient, remainder) = split(rest, b);
        match remainder.degree() {
            Some(remainder_degree) => Err(Error::InexactDivision { remainder_degree }),
            None => Ok(quotient),
        }
    }

    /// Returns the terms of the remainder followed by those of the quotient.
    #[inline]
    fn divided(&self, divisor: &Self) -> Result<Vec<R>> {
        let pivot = leading_pivot(divisor.coeffs(), self.coeffs())?;
        let mut rest = self.coeffs().to_vec();
        divide(&mut rest, divisor.coeffs(), &pivot);
        Ok(rest)
    }
}

/// Prepares to divide the terms of `a` by the leading coefficient of `b`.
#[inline]
fn leading_pivot<R: Ring>(b: &[R], a: &[R]) -> Result<Pivot<R>> {
    let degree = b.len().checked_sub(1).ok_or(Error::DivisionByZero)?;
    Pivot::new(&b[degree], &[b, a]).ok_or(Error::LeadingNotInvertible { degree })
}

/// Divides in place, as in [`long`], by the best method.
#[inline]
fn divide<R: Ring>(rest: &mut [R], b: &[R], pivot: &Pivot<R>) {
    let d = b.len() - 1;
    let quotient_len = rest.len().saturating_sub(d);
    if long::is_binomial(b) {
        long::divide_by_binomial(rest, b, pivot);
    } else if d.min(quotient_len) <= long_division_limit::<R>() {
        long::divide(rest, b, pivot);
    } else if R::FINITE && quotient_len / d >= PREPARED_RATIO {
        newton::Prepared::new(b, pivot, &one_among(&[b, rest])).divide(rest, b, pivot);
    } else {
        newton::divide(rest, b, pivot);
    }
}

/// Returns the quotient and the remainder that a division by `b` has left in `rest`.
#[inline]
fn split<R: Ring>(mut rest: Vec<R>, b: &[R]) -> (Poly<R>, Poly<R>) {
    let d = rest.len().min(b.len() - 1);
    // The longer part keeps the buffer.
    if rest.len() <= 4 * d {
        (Poly::new(rest.split_off(d)), Poly::new(rest))
    } else {
        let remainder = rest.drain(..d).collect();
        (Poly::new(rest), remainder)
    }
}

/// Returns only the remainder that a division by `b` has left in `rest`.
#[inline]
fn remainder<R: Ring>(mut rest: Vec<R>, b: &[R]) -> Poly<R> {
    rest.truncate(b.len() - 1);
    rest.shrink_to(4 * b.len());
    Poly::new(rest)
}

/// # Panics
///
/// Where [`Poly::div_rem`] returns an error.
impl<R: Ring> Div for &Poly<R> {
    type Output = Poly<R>;

    #[track_caller]
    fn div(self, divisor: Self) -> Poly<R> {
        let (a, b) = (self.coeffs(), divisor.coeffs());
        let pivot = or_panic(leading_pivot(b, a));
        if a.len() < b.len() {
            return Poly::default();
        }
        if b.len() > long_division_limit::<R>()
            && a.len() / b.len() <= PREPARED_RATIO
            && !long::is_binomial(b)
        {
            return Poly::new(newton::quotient(a, b, &pivot));
        }
        let mut rest = a.to_vec();
        divide(&mut rest, b, &pivot);
        rest.drain(..b.len() - 1);
        Poly::new(rest)
    }
}

/// # Panics
///
/// Where [`Poly::div_rem`] returns an error.
impl<R: Ring> Rem for &Poly<R> {
    type Output = Poly<R>;

    #[track_caller]
    fn rem(self, divisor: Self) -> Poly<R> {
        remainder(or_panic(self.divided(divisor)), divisor.coeffs())
    }
}

/// # Panics
///
/// If the scalar is not a unit. [`Poly::div_rem`] by a [`Poly::constant`] does not.
impl<R: Ring> DivAssign<&R> for Poly<R> {
    #[track_caller]
    fn div_assign(&mut self, divisor: &R) {
        let divisor = if divisor.is_zero() { &[] } else { from_ref(divisor) };
        let pivot = or_panic(leading_pivot(divisor, self.coeffs()));
        self.edit(|coeffs| pivot.divide_all(coeffs));
    }
}

forms_from_borrowed!(Poly<R>, Div div DivAssign div_assign);
forms_from_borrowed!(Poly<R>, Rem rem RemAssign rem_assign);
forms_from_assign!(Poly<R>, R, Div div DivAssign div_assign);
