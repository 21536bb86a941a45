//! `+`, `-` and `*` on polynomials, in all their forms.

use super::Poly;
use crate::algebra::entry::{check_known_ring, check_operands};
use crate::algebra::room::try_pad;
use crate::algebra::size::Method;
use crate::algebra::{
    Exact, Facts, Module, Ring, carried_one, checked, forms_from_assign, forms_from_borrowed,
};
use crate::convolution::{checked_convolve, convolve};
use crate::error::{Result, or_panic};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::iter::Sum;
use core::iter::once;
use core::ops::{AddAssign, Mul, MulAssign, Neg, SubAssign};
use core::slice::from_ref;

impl<R: Ring> Poly<R> {
    /// Returns `self + other` without panicking. To add a scalar, pass a [`Poly::constant`].
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::checked_mul`].
    ///
    /// ```
    /// let big = cyclotome::Poly::constant(i32::MAX);
    /// assert!(big.checked_add(&big).is_err());
    /// ```
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        check_operands(&[self.terms(), other.terms()], Method::Steps)?;
        let mut sum = self.clone();
        sum.combine(other.terms(), checked::add).map(|()| sum)
    }

    /// Returns `self − other` without panicking. A negation is a difference from zero.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::checked_mul`].
    ///
    /// ```
    /// use cyclotome::{Poly, Zero};
    ///
    /// assert!(Poly::zero().checked_sub(&Poly::constant(i32::MIN)).is_err());
    /// ```
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        check_operands(&[self.terms(), other.terms()], Method::Steps)?;
        let mut difference = self.clone();
        difference.combine(other.terms(), checked::sub).map(|()| difference)
    }

    /// Adds `factor·other` in place, in one pass. `other` may lie over a ring that this one extends.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::checked_mul`].
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let mut sum = Poly::new(vec![1, 2]);
    /// sum.add_scaled(&Poly::new(vec![3, 4, 5]), &10)?;
    /// assert_eq!(sum.coeffs(), [31, 42, 50]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn add_scaled<B: Ring, Via>(&mut self, other: &Poly<B>, factor: &R) -> Result<()>
    where
        R: Module<B, Via>,
    {
        // Through one term, even a zero polynomial gives or takes a run-time modulus.
        let zero = [B::zero()];
        let terms = if other.terms().is_empty() { &zero } else { other.terms() };
        self.edit(|coeffs| {
            try_pad(coeffs, coeffs.len().max(terms.len()), &[])?;
            crate::slices::add_scaled::<B, R, Via>(&mut coeffs[..terms.len()], terms, factor)
        })
    }

    /// Returns `self · other` without panicking, in `O(M(n))`.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`](crate::Error::Overflow) if a coefficient does not fit a primitive
    /// integer type. In that case `*` panics.
    ///
    /// ```
    /// let big = cyclotome::Poly::new(vec![1, i32::MAX]);
    /// assert!(big.checked_mul(&big).is_err());
    /// ```
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        checked_convolve(self.terms(), other.terms()).map(|terms| self.product_from(terms, other))
    }

    /// Computes the same as [`Iterator::sum`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::checked_mul`]. Partial sums may be as large as they
    /// like.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// let terms = [i32::MAX, 1, -2].map(Poly::constant);
    /// assert_eq!(Poly::checked_sum(&terms), Ok(Poly::constant(i32::MAX - 1)));
    /// ```
    pub fn checked_sum(terms: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self> {
        if !R::CARRIES_MODULUS {
            return Self::sum_of(terms.into_iter());
        }
        let terms = Vec::from_iter(terms);
        let terms = Vec::from_iter(terms.iter().map(Borrow::borrow));
        let like =
            check_known_ring(&Vec::from_iter(terms.iter().map(|term: &&Self| term.terms())))?;
        // Integers whose modulus is unknown could overflow before a later term gives them its
        // modulus.
        Self::sum_of(once(&Self::default().in_ring_of(like)).chain(terms))
    }

    /// Returns `constant − self`.
    pub(crate) fn subtracted_from(&self, constant: R) -> Self {
        Self::constant(constant) - self
    }

    /// Returns the polynomial of the terms of a product, which has none if an operand has none.
    #[inline(always)]
    pub(super) fn product_from(&self, terms: Vec<R>, other: &Self) -> Self {
        if R::CARRIES_MODULUS && terms.is_empty() {
            return Self::default().in_ring_of(self.terms()).in_ring_of(other.terms());
        }
        Self::new(terms)
    }

    fn sum_of(mut terms: impl Iterator<Item: Borrow<Self>>) -> Result<Self> {
        if R::WIDENS {
            let mut one = None;
            let sum = terms.fold(Poly::<Exact>::default(), |sum, term| {
                one = one.take().or_else(|| carried_one(term.borrow().terms()));
                sum + term.borrow().widened()
            });
            return Ok(Self::narrowed(&sum)?.in_ring_of(one.as_slice()));
        }
        terms.try_fold(Self::default(), |mut sum, term| {
            sum.combine(term.borrow().terms(), checked::add).map(|()| sum)
        })
    }

    fn combine(
        &mut self,
        terms: &[R],
        operation: impl Fn(&mut [R], &[R]) -> Result<()>,
    ) -> Result<()> {
        self.edit(|coeffs| {
            coeffs.resize(coeffs.len().max(terms.len()), R::zero());
            operation(coeffs, terms)
        })
    }
}

impl<R: Ring> AddAssign<&Self> for Poly<R> {
    fn add_assign(&mut self, other: &Self) {
        or_panic(self.combine(other.terms(), checked::add));
    }
}

impl<R: Ring> SubAssign<&Self> for Poly<R> {
    fn sub_assign(&mut self, other: &Self) {
        or_panic(self.combine(other.terms(), checked::sub));
    }
}

impl<R: Ring> AddAssign<&R> for Poly<R> {
    fn add_assign(&mut self, constant: &R) {
        or_panic(self.combine(from_ref(constant), checked::add));
    }
}

impl<R: Ring> SubAssign<&R> for Poly<R> {
    fn sub_assign(&mut self, constant: &R) {
        or_panic(self.combine(from_ref(constant), checked::sub));
    }
}

impl<R: Ring> MulAssign<&R> for Poly<R> {
    fn mul_assign(&mut self, factor: &R) {
        or_panic(self.edit(|coeffs| {
            if R::CARRIES_MODULUS && coeffs.is_empty() {
                // A zero takes the factor's modulus.
                coeffs.push(R::zero());
            }
            checked::scale(coeffs, factor)
        }));
    }
}

impl<R: Ring> Mul for &Poly<R> {
    type Output = Poly<R>;

    #[inline]
    fn mul(self, other: Self) -> Poly<R> {
        self.product_from(convolve(self.terms(), other.terms()), other)
    }
}

impl<R: Ring> Neg for Poly<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        or_panic(self.edit(|coeffs| checked::negate(coeffs)));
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
        or_panic(Self::sum_of(terms))
    }
}

impl<'a, R: Ring> Sum<&'a Self> for Poly<R> {
    fn sum<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
        or_panic(Self::sum_of(terms))
    }
}

forms_from_assign!(Poly<R>, Poly<R>, Add add AddAssign add_assign);
forms_from_assign!(Poly<R>, Poly<R>, Sub sub SubAssign sub_assign);
forms_from_borrowed!(Poly<R>, Mul mul MulAssign mul_assign);
forms_from_assign!(Poly<R>, R, Add add AddAssign add_assign);
forms_from_assign!(Poly<R>, R, Sub sub SubAssign sub_assign);
forms_from_assign!(Poly<R>, R, Mul mul MulAssign mul_assign);
