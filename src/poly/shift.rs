//! The Taylor shift, all derivatives at a point, and the integral.

use super::Poly;
use super::compose::{check_composition, derivatives_by_product, substitute};
use crate::algebra::carried::first_with_modulus;
use crate::algebra::entry::check_operands;
use crate::algebra::factorials::factorials;
use crate::algebra::room::{check_work, size_at};
use crate::algebra::size::Method;
use crate::algebra::{Context, Facts, Ring, slices, widened};
use crate::contexts::in_context;
use crate::convolution::Elements;
use crate::error::{Result, or_panic};
use crate::series::terms::{antiderivative, padded};
use alloc::vec::Vec;
use core::slice::from_ref;

impl<R: Ring> Poly<R> {
    /// Returns the Taylor shift `self(x + c)`.
    ///
    /// The cost is `O(M(n))` over a finite ring in which the integers below `n` are units, and
    /// `O(M(n) log n)` over any other exact ring. Floats take Horner's rule, in `O(n²)`.
    ///
    /// # Panics
    ///
    /// Where [`Poly::checked_taylor_shift`] returns an error.
    ///
    /// ```
    /// let f = cyclotome::Poly::new(vec![9, -10, 7, 6]);
    /// assert_eq!(f.taylor_shift(&2).coeffs(), [65, 90, 43, 6]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn taylor_shift(&self, c: &R) -> Self {
        or_panic(self.shifted_by(c))
    }

    /// Computes the same as [`Poly::taylor_shift`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::compose`].
    ///
    /// ```
    /// assert!(cyclotome::Poly::new(vec![0, 0, 1]).checked_taylor_shift(&i32::MAX).is_err());
    /// ```
    pub fn checked_taylor_shift(&self, c: &R) -> Result<Self> {
        check_operands(&[self.terms(), from_ref(c)], Method::Products)?;
        self.shifted_by(c)
    }

    fn shifted_by(&self, c: &R) -> Result<Self> {
        let (f, c) = (self.terms(), from_ref(c));
        Ok(Self::new(widened!(|f, c| shifted(f, &c[0]))?).in_ring_of(c))
    }

    /// Returns `f(c), f′(c), f″(c), …` for `f = self`: one value for each coefficient.
    ///
    /// It costs what [`Poly::taylor_shift`] does. On floats a value is infinite only if it is too
    /// large itself, and not because a factorial is.
    ///
    /// # Panics
    ///
    /// Where [`Poly::checked_derivatives_at`] returns an error.
    ///
    /// ```
    /// let f = cyclotome::Poly::new(vec![9, -10, 7, 6]);
    /// assert_eq!(f.derivatives_at(&2), [65, 90, 86, 36]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn derivatives_at(&self, c: &R) -> Vec<R> {
        or_panic(self.all_derivatives(c))
    }

    /// Computes the same as [`Poly::derivatives_at`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::compose`].
    ///
    /// ```
    /// assert!(cyclotome::Poly::monomial(1, 13)?.checked_derivatives_at(&0).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_derivatives_at(&self, c: &R) -> Result<Vec<R>> {
        check_operands(&[self.terms(), from_ref(c)], Method::Products)?;
        self.all_derivatives(c)
    }

    fn all_derivatives(&self, c: &R) -> Result<Vec<R>> {
        let (f, c) = (self.coeffs(), from_ref(c));
        widened!(|f, c| derivatives(f, &c[0]))
    }

    /// Returns the integral with the constant term 0, in `O(n)`.
    ///
    /// # Errors
    ///
    /// [`Error::IntegerNotInvertible`](crate::Error::IntegerNotInvertible) if there is a term of
    /// degree `k − 1` and the integer `k` is not a unit. Over the integers it need only divide
    /// that term.
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::new(vec![3.0, 1.0]).integral()?.coeffs(), [0.0, 3.0, 0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn integral(&self) -> Result<Self> {
        antiderivative(self.terms()).map(Self::new)
    }
}

fn shifted<R: Ring>(f: &[R], c: &R) -> Result<Vec<R>> {
    if c.is_zero() {
        return Ok(f.to_vec());
    }
    let g = [c.clone(), R::one()];
    if !R::FINITE {
        check_composition(f, &g)?;
    }
    Ok(substitute(f, &g))
}

fn derivatives<R: Ring>(f: &[R], c: &R) -> Result<Vec<R>> {
    let (len, point) = (f.len(), from_ref(c));
    let like = first_with_modulus(&[f, point]);
    if R::FINITE && !(R::CARRIES_MODULUS && like.is_empty()) {
        let values = in_context!(like, |ring, f, point| {
            derivatives_by_product(ring, f, &point[0]).map(|[values, _]| ring.export(values))
        });
        if let Some(values) = values {
            return Ok(values);
        }
    }
    let ring = &Elements::among(&[like]);
    if R::VARIES_IN_SIZE {
        // k! is below k^k.
        size_at(f, &[ring.integer(len as i64)]).check(len, Method::Steps)?;
    }
    if !R::EXACT {
        check_work(len, len as u64 / 2)?;
    }
    let mut values = padded(&shifted(f, c)?, len);
    if R::EXACT {
        slices::mul(&mut values, &factorials(ring, len));
    } else {
        (2..len).for_each(|k| slices::scale(&mut values[k..], &ring.integer(k as i64)));
    }
    Ok(values)
}
