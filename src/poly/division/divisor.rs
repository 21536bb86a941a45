//! A divisor that is prepared once and used many times.

use super::choice::{divide, leading_pivot, remainder, split};
use super::long;
use super::newton::Prepared;
use crate::algebra::carried::first_with_modulus;
use crate::algebra::entry::{check_known_ring, check_one_ring, check_operands};
use crate::algebra::power::try_power;
use crate::algebra::room::Doubling;
use crate::algebra::room::check_room_like;
use crate::algebra::size::Method;
use crate::algebra::{Exact, Facts, Ring, one_among};
use crate::convolution::accurate::careful_product;
use crate::convolution::product_len;
use crate::error::{Error, Result, or_panic};
use crate::poly::Poly;
use crate::series::pivot::Pivot;
use alloc::{sync::Arc, vec::Vec};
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
    /// [`Error::DivisionByZero`] if it is zero, and [`Error::LeadingNotInvertible`] unless its
    /// leading coefficient is a unit.
    pub fn new(poly: Poly<R>) -> Result<Self> {
        let b = poly.coeffs();
        check_room_like(check_one_ring(&[b])?, b.len(), Method::Products)?;
        let pivot = Self::pivot(&poly).or_else(|error| check_known_ring(&[b]).and(Err(error)))?;
        let pays = b.len() - 1 > long::prepared_limit::<R>() && !long::is_binomial(b);
        let prepared = if R::FINITE && pays && !is_bare(b) {
            Some(Arc::new(Prepared::new(b, &pivot, &poly.ring_one())))
        } else {
            None
        };
        Ok(Self { poly, pivot, prepared })
    }

    /// Prepares to divide by the leading coefficient, which must be a unit.
    fn pivot(poly: &Poly<R>) -> Result<Pivot<R>> {
        if R::WIDENS {
            // The inverse need not fit, and machine integers are never divided as such.
            return Divisor::pivot(&poly.widened()).map(|_| Pivot::ONE);
        }
        let pivot = leading_pivot(poly.coeffs(), &[])?;
        if R::DIVIDES && pivot.guesses() {
            return Err(Error::LeadingNotInvertible { degree: poly.coeffs().len() - 1 });
        }
        Ok(pivot)
    }

    /// Returns the polynomial that this divides by.
    #[must_use]
    pub fn poly(&self) -> &Poly<R> {
        &self.poly
    }

    /// Returns the quotient and the remainder of `a`, in `O(M(d)·n/d)` for `n` terms.
    ///
    /// # Panics
    ///
    /// Where [`Poly::div_rem`] returns an error.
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
        if R::GROWS || R::CARRIES_MODULUS && self.meets_bare(a) {
            return or_panic(a.div_rem(&self.poly));
        }
        let b = self.poly.coeffs();
        let (quotient, remainder) = split(self.divided(a.coeffs().to_vec()), b);
        (quotient.in_ring_of(b), remainder.in_ring_of(b))
    }

    /// Returns the remainder of `a`, in `O(M(d)·n/d)` for `n` terms.
    ///
    /// # Panics
    ///
    /// Where [`Poly::checked_rem`] returns an error.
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
        or_panic(self.reduced(a.clone()))
    }

    /// Returns the remainder of `a·b`, in `O(M(d))` if both are remainders.
    ///
    /// # Panics
    ///
    /// Where [`Divisor::checked_mul_mod`] returns an error.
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
        or_panic(self.product(a, b))
    }

    /// Returns what [`Divisor::mul_mod`] does, without panicking.
    ///
    /// # Errors
    ///
    /// As for [`Poly::checked_rem`]. The product itself need not fit.
    ///
    /// ```
    /// use cyclotome::{Divisor, Poly};
    ///
    /// let big = Poly::new(vec![1, i32::MAX]);
    /// assert_eq!(Divisor::new(Poly::x())?.checked_mul_mod(&big, &big)?.coeffs(), [1]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_mul_mod(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        check_operands(&[self.poly.terms(), a.terms(), b.terms()], Method::Products)?;
        self.product(a, b)
    }

    fn product(&self, a: &Poly<R>, b: &Poly<R>) -> Result<Poly<R>> {
        if R::WIDENS {
            let product = Poly::narrowed(&self.widened()?.product(&a.widened(), &b.widened())?)?;
            let like = first_with_modulus(&[self.poly.terms(), a.terms(), b.terms()]);
            return Ok(product.in_ring_of(like));
        }
        self.reduced(a.beside(self.poly.coeffs()).careful_mul(b)?)
    }

    /// Returns the remainder of `base` to the power `exponent`, in `O(M(d) log exponent)`.
    ///
    /// # Panics
    ///
    /// Where [`Divisor::checked_pow_mod`] returns an error.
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
        or_panic(self.checked_pow_mod(base, exponent))
    }

    /// Returns what [`Divisor::pow_mod`] does, without panicking.
    ///
    /// # Errors
    ///
    /// As for [`Poly::checked_rem`].
    ///
    /// ```
    /// use cyclotome::{Divisor, Poly};
    ///
    /// let golden = Divisor::<i64>::new(Poly::new(vec![-1, -1, 1]))?;
    /// assert!(golden.checked_pow_mod(&Poly::x(), 93).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_pow_mod(&self, base: &Poly<R>, exponent: u64) -> Result<Poly<R>> {
        let like = check_operands(&[self.poly.terms(), base.terms()], Method::Products)?;
        if R::WIDENS {
            let power = self.widened()?.pow_mod_limbs(&base.widened(), &[exponent])?;
            return Ok(Poly::narrowed(&power)?.in_ring_of(like));
        }
        self.pow_mod_limbs(base, &[exponent])
    }

    /// Like [`Divisor::checked_pow_mod`], for an exponent that is given as limbs from low to high.
    pub(crate) fn pow_mod_limbs(&self, base: &Poly<R>, exponent: &[u64]) -> Result<Poly<R>> {
        let b = self.poly.coeffs();
        if exponent.iter().all(|&limb| limb == 0) {
            return self.reduced(Poly::constant(one_among(&[b, base.terms()])));
        }
        let base = self.reduced(base.clone())?;
        if R::VARIES_IN_SIZE {
            let product = |x: &[R], y: &[R]| {
                let product = careful_product(x, y, product_len(x, y))?;
                self.reduced(Poly::new(product).in_ring_of(base.terms())).map(Poly::into_coeffs)
            };
            let doubling = Doubling::new(&[b, base.coeffs()], b.len());
            let power = doubling.power(base.coeffs().to_vec(), exponent, b.len(), product)?;
            return Ok(Poly::new(power).in_ring_of(base.terms()));
        }
        Ok(try_power(&base, exponent, |x, y| self.product(x, y))?.unwrap_or_default())
    }

    fn widened(&self) -> Result<Divisor<Exact>> {
        Divisor::new(self.poly.widened())
    }

    /// Tells whether a run-time modulus has yet to reach the divisor or `a`.
    fn meets_bare(&self, a: &Poly<R>) -> bool {
        is_bare(self.poly.coeffs()) || is_bare(a.terms())
    }

    pub(crate) fn reduced(&self, a: Poly<R>) -> Result<Poly<R>> {
        if R::GROWS || R::CARRIES_MODULUS && self.meets_bare(&a) {
            return a.checked_rem(&self.poly);
        }
        let b = self.poly.coeffs();
        Ok(remainder(self.divided(a.into_coeffs()), b).in_ring_of(b))
    }

    /// Returns the terms of the remainder followed by those of the quotient.
    fn divided(&self, mut rest: Vec<R>) -> Vec<R> {
        let b = self.poly.coeffs();
        if R::FINITE
            && let Some(prepared) = &self.prepared
        {
            prepared.divide(&mut rest, b, &self.pivot);
        } else {
            divide(&mut rest, b, &self.pivot);
        }
        rest
    }
}

fn is_bare<R: Ring>(terms: &[R]) -> bool {
    R::CARRIES_MODULUS && first_with_modulus(&[terms]).is_empty()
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
