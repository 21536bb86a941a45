//! `+`, `-` and `*` on polynomials, in all their forms.

use super::Poly;
use crate::algebra::power::try_power;
use crate::algebra::{Ring, forms_from_assign, forms_from_borrowed, slices};
use crate::convolution::{checked_convolve, convolve};
use crate::error::{Result, check_limit};
use core::iter::Sum;
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, SubAssign};
use core::slice::from_ref;

impl<R: Ring> Poly<R> {
    /// Returns `self · other` without panicking, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a coefficient does not fit a primitive
    /// integer type. That is the one case in which `*` panics.
    ///
    /// ```
    /// let big = cyclotome::Poly::new(vec![1, i32::MAX]);
    /// assert!(big.checked_mul(&big).is_err());
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        checked_convolve(self.coeffs(), other.coeffs()).map(Self::new)
    }

    /// Returns `self` to the power `exponent`, in `O(M(n·exponent))`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`](crate::Error::TooLarge) if the result could have more than
    /// [`MAX_LEN`](crate::MAX_LEN) coefficients, and the error of [`Poly::checked_mul`].
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::new(vec![1, 1]).pow(3)?.coeffs(), [1, 3, 3, 1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        check_limit(self.degree().unwrap_or(0) as u128 * u128::from(exponent) + 1)?;
        let power = try_power(self, &[exponent], Self::checked_mul)?;
        Ok(power.unwrap_or_else(|| Self::constant(self.ring_one())))
    }

    fn combine(&mut self, terms: &[R], operation: fn(&mut [R], &[R])) {
        self.edit(|coeffs| {
            coeffs.resize(coeffs.len().max(terms.len()), R::zero());
            operation(coeffs, terms);
        });
    }
}

impl<R: Ring> AddAssign<&Self> for Poly<R> {
    fn add_assign(&mut self, other: &Self) {
        self.combine(other.coeffs(), slices::add);
    }
}

impl<R: Ring> SubAssign<&Self> for Poly<R> {
    fn sub_assign(&mut self, other: &Self) {
        self.combine(other.coeffs(), slices::sub);
    }
}

impl<R: Ring> AddAssign<&R> for Poly<R> {
    fn add_assign(&mut self, constant: &R) {
        self.combine(from_ref(constant), slices::add);
    }
}

impl<R: Ring> SubAssign<&R> for Poly<R> {
    fn sub_assign(&mut self, constant: &R) {
        self.combine(from_ref(constant), slices::sub);
    }
}

impl<R: Ring> MulAssign<&R> for Poly<R> {
    fn mul_assign(&mut self, factor: &R) {
        self.edit(|coeffs| slices::scale(coeffs, factor));
    }
}

impl<R: Ring> Mul for &Poly<R> {
    type Output = Poly<R>;

    #[inline]
    fn mul(self, other: Self) -> Poly<R> {
        Poly::new(convolve(self.coeffs(), other.coeffs()))
    }
}

impl<R: Ring> Neg for Poly<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.edit(|coeffs| slices::negate(coeffs));
        self
    }
}

impl<R: Ring> Neg for &Poly<R> {
    type Output = Poly<R>;

    fn neg(self) -> Poly<R> {
        -self.clone()
    }
}

impl<R: Ring> Sum for Poly<R> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

impl<'a, R: Ring> Sum<&'a Self> for Poly<R> {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

forms_from_assign!(Poly<R>, Poly<R>, Add add AddAssign add_assign);
forms_from_assign!(Poly<R>, Poly<R>, Sub sub SubAssign sub_assign);
forms_from_borrowed!(Poly<R>, Mul mul MulAssign mul_assign);
forms_from_assign!(Poly<R>, R, Add add AddAssign add_assign);
forms_from_assign!(Poly<R>, R, Sub sub SubAssign sub_assign);
forms_from_assign!(Poly<R>, R, Mul mul MulAssign mul_assign);
