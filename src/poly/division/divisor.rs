//! A divisor that is prepared once and used many times.

use super::long::long_division_limit;
use super::newton::Prepared;
use super::{divide, leading_pivot, long, remainder, split};
use crate::algebra::power::power;
use crate::algebra::{Facts, Ring, carried_one, one_among};
use crate::convolution::convolve;
use crate::error::{Result, or_panic};
use crate::poly::Poly;
use crate::series::terms::Pivot;
use alloc::{sync::Arc, vec, vec::Vec};
use core::fmt;

/// A polynomial `b` prepared for repeated division, and so for arithmetic in `R[x]/(b)`.
///
/// It keeps the transforms of `b` and of its inverse series. Reducing a product of two remainders
/// then costs about as much as forming it. Over integers and floats, where that series may grow
/// without bound, each division costs what [`Poly::div_rem`] does.
///
/// ```
/// use cyclotome::{Divisor, Poly};
///
/// // Modulo x² − x − 1, the powers of x hold the Fibonacci numbers.
/// let modulus = Divisor::new(Poly::new(vec![-1, -1, 1]))?;
/// assert_eq!(modulus.pow_mod(&Poly::x(), 10).coeffs(), [34, 55]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone)]
pub struct Divisor<R: Ring> {
    poly: Poly<R>,
    pivot: Pivot<R>,
    prepared: Option<Arc<Prepared<R>>>,
}

impl<R: Ring> Divisor<R> {
    /// Prepares to divide by `poly`, in `O(M(d))` for the degree `d`.
    ///
    /// # Errors
    ///
    /// As for [`Poly::div_rem`].
    pub fn new(poly: Poly<R>) -> Result<Self> {
        let b = poly.coeffs();
        let pivot = leading_pivot(b, &[])?;
        let pays = b.len() - 1 > long_division_limit::<R>() / 2 && !long::is_binomial(b);
        let prepared =
            (pays && R::FINITE).then(|| Arc::new(Prepared::new(b, &pivot, &poly.ring_one())));
        Ok(Self { poly, pivot, prepared })
    }

    /// Returns the polynomial that this divides by.
    #[must_use]
    pub fn poly(&self) -> &Poly<R> {
        &self.poly
    }

    /// Returns the quotient and the remainder of `a`, in `O(M(d)·n/d)` for `n` terms.
    ///
    /// ```
    /// use cyclotome::{Divisor, Poly};
    ///
    /// let (q, r) = Divisor::new(Poly::new(vec![1, 1]))?.div_rem(&Poly::new(vec![3, 0, 1]));
    /// assert_eq!((q.coeffs(), r.coeffs()), (&[-1, 1][..], &[4][..]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn div_rem(&self, a: &Poly<R>) -> (Poly<R>, Poly<R>) {
        split(self.divided(a.coeffs().to_vec()), self.poly.coeffs())
    }

    /// Returns the remainder of `a`, in `O(M(d)·n/d)` for `n` terms.
    ///
    /// ```
    /// use cyclotome::{Divisor, Poly};
    ///
    /// let modulus = Divisor::new(Poly::new(vec![1, 0, 1]))?;
    /// assert_eq!(modulus.reduce(&Poly::new(vec![1, 2, 3, 4])).coeffs(), [-2, -2]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn reduce(&self, a: &Poly<R>) -> Poly<R> {
        self.reduce_terms(a.coeffs().to_vec())
    }

    /// Returns the remainder of `a·b`, in `O(M(d))` if both are remainders.
    ///
    /// ```
    /// use cyclotome::{Divisor, Poly};
    ///
    /// let gaussian = Divisor::new(Poly::new(vec![1, 0, 1]))?;
    /// let product = gaussian.mul_mod(&Poly::new(vec![1, 2]), &Poly::new(vec![3, 4]));
    /// assert_eq!(product.coeffs(), [-5, 10]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn mul_mod(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.reduce_terms(convolve(a.coeffs(), b.coeffs()))
    }

    /// Returns the remainder of `base` to the power `exponent`, in `O(M(d) log exponent)`.
    ///
    /// ```
    /// use cyclotome::{Divisor, Poly};
    ///
    /// let gaussian = Divisor::new(Poly::new(vec![1, 0, 1]))?;
    /// assert_eq!(gaussian.pow_mod(&Poly::x(), u64::MAX).coeffs(), [0, -1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn pow_mod(&self, base: &Poly<R>, exponent: u64) -> Poly<R> {
        self.pow_mod_limbs(base, &[exponent])
    }

    /// Like [`Divisor::pow_mod`], for an exponent that is given as limbs from low to high.
    pub(crate) fn pow_mod_limbs(&self, base: &Poly<R>, exponent: &[u64]) -> Poly<R> {
        let one = one_among(&[self.poly.coeffs(), base.coeffs()]);
        if exponent.iter().all(|&limb| limb == 0) {
            return self.reduce_terms(vec![one]);
        }
        power(&self.reduce(&(base * one)), exponent, |a, b| self.mul_mod(a, b)).unwrap_or_default()
    }

    fn reduce_terms(&self, terms: Vec<R>) -> Poly<R> {
        remainder(self.divided(terms), self.poly.coeffs())
    }

    /// Returns the terms of the remainder followed by those of the quotient.
    fn divided(&self, mut rest: Vec<R>) -> Vec<R> {
        let b = self.poly.coeffs();
        if carried_one(&rest).is_some() && carried_one(b).is_none() {
            // The divisor was prepared as bare integers, and only now meets a run-time modulus.
            let pivot = or_panic(leading_pivot(b, &rest));
            divide(&mut rest, b, &pivot);
        } else if let Some(prepared) = &self.prepared {
            prepared.divide(&mut rest, b, &self.pivot);
        } else {
            divide(&mut rest, b, &self.pivot);
        }
        rest
    }
}

impl<R: Ring> fmt::Debug for Divisor<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Divisor").field(&self.poly).finish()
    }
}

impl<R: Ring> PartialEq for Divisor<R> {
    fn eq(&self, other: &Self) -> bool {
        self.poly == other.poly
    }
}

impl<R: Ring + Eq> Eq for Divisor<R> {}
