//! A divisor that is prepared once and used many times.

use super::choice::{leading_pivot, split};
use super::composer::Composer;
use super::modulus::Residues;
use crate::algebra::carried::first_with_modulus;
use crate::algebra::entry::{check_known_ring, check_one_ring, check_operands};
use crate::algebra::power::try_power;
use crate::algebra::room::{Doubling, FORESEEN_FROM, check_room_like, check_work};
use crate::algebra::size::Method;
use crate::algebra::{Context, Exact, Exponent, Facts, Ring, one_among, shortcut};
use crate::contexts::in_context;
use crate::convolution::accurate::careful_product;
use crate::convolution::{Elements, product_len};
use crate::error::{Error, Result, or_panic};
use crate::poly::Poly;
use alloc::sync::Arc;
use core::any::Any;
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
    /// Its [`Residues`] on the ring's context, if the ring is finite and its modulus is known.
    residues: Option<Arc<dyn Any + Send + Sync>>,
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
        let like = check_one_ring(&[b])?;
        check_room_like(like, b.len(), Method::Products)?;
        if R::FINITE && !lacks_modulus(b) {
            let residues: Arc<dyn Any + Send + Sync> =
                in_context!(like, |ring, b| Arc::new(Residues::new(ring, b.to_vec())?));
            return Ok(Self { poly, residues: Some(residues) });
        }
        Self::check_unit(&poly).or_else(|error| check_known_ring(&[b]).and(Err(error)))?;
        Ok(Self { poly, residues: None })
    }

    /// Checks that the leading coefficient is a unit.
    fn check_unit(poly: &Poly<R>) -> Result<()> {
        if R::WIDENS {
            // The inverse need not fit, and machine integers are never divided as such.
            return Divisor::check_unit(&poly.widened());
        }
        let ring = &Elements::among(&[poly.terms()]);
        if leading_pivot(ring, poly.coeffs())?.guesses(ring) {
            return Err(Error::LeadingNotInvertible { degree: poly.coeffs().len() - 1 });
        }
        Ok(())
    }

    /// Returns the element that names the ring of the prepared form, if there is one.
    #[inline]
    fn prepared(&self) -> Option<&[R]> {
        self.residues.as_ref().map(|_| &self.poly.terms()[..1])
    }

    /// Returns the prepared form, which must exist.
    #[inline]
    fn residues<C: Context>(&self, _: &C) -> &Residues<C> {
        self.residues
            .as_deref()
            .and_then(<dyn Any + Send + Sync>::downcast_ref)
            .expect("a ring has one context")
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
        if R::FINITE
            && let Some(like) = self.prepared()
        {
            let a = a.coeffs();
            return in_context!(like, |ring, a| {
                let residues = self.residues(ring);
                let parts = split(residues.divided(a.to_vec()), residues.degree());
                parts.map(|f| Poly::of_terms(ring.export(ring.trimmed(f)), like)).into()
            });
        }
        or_panic(a.div_rem(&self.poly))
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
        or_panic(self.reduced(a))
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

    /// Computes the same as [`Divisor::mul_mod`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::checked_rem`]. The product itself need not fit.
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
        if R::FINITE
            && let Some(like) = self.prepared()
        {
            let is_square = core::ptr::eq(a, b);
            let (a, b) = (a.coeffs(), if is_square { &[] } else { b.coeffs() });
            let terms = in_context!(like, |ring, a, b| {
                ring.export(self.residues(ring).mul(a, if is_square { a } else { b }))
            });
            return Ok(Poly::of_terms(terms, like));
        }
        let modulus = self.poly.coeffs();
        // The size of a long quotient is estimated first, as in a division.
        if (modulus.len()..2 * modulus.len()).contains(&product_len(a.coeffs(), b.coeffs()))
            && modulus.len() <= FORESEEN_FROM
            && let Some(terms) = shortcut!(R::product_mod(a.coeffs(), b.coeffs(), modulus))
        {
            return Ok(Poly::new(terms));
        }
        self.reduced(&a.beside(modulus).careful_mul(b)?)
    }

    /// Returns the remainder of `base` to the power `exponent`, in `O(M(d) log exponent)`.
    ///
    /// The [`Exponent`] is a `u64`, or a number of any size such as a `&BigUint`.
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
    #[doc(alias = "powmod")]
    #[must_use]
    pub fn pow_mod(&self, base: &Poly<R>, exponent: impl Exponent) -> Poly<R> {
        or_panic(self.checked_pow_mod(base, exponent))
    }

    /// Computes the same as [`Divisor::pow_mod`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::checked_rem`].
    ///
    /// ```
    /// use cyclotome::{Divisor, Poly};
    ///
    /// let golden = Divisor::<i64>::new(Poly::new(vec![-1, -1, 1]))?;
    /// assert!(golden.checked_pow_mod(&Poly::x(), 93).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn checked_pow_mod(&self, base: &Poly<R>, exponent: impl Exponent) -> Result<Poly<R>> {
        let like = check_operands(&[self.poly.terms(), base.terms()], Method::Products)?;
        let limbs = exponent.exponent_limbs();
        if R::WIDENS {
            let power = self.widened()?.pow_mod_limbs(&base.widened(), limbs.as_ref())?;
            return Ok(Poly::narrowed(&power)?.in_ring_of(like));
        }
        self.pow_mod_limbs(base, limbs.as_ref())
    }

    /// Like [`Divisor::checked_pow_mod`], for an exponent that is given as limbs from low to high.
    pub(crate) fn pow_mod_limbs(&self, base: &Poly<R>, exponent: &[u64]) -> Result<Poly<R>> {
        if R::FINITE
            && let Some(like) = self.prepared()
        {
            let base = base.coeffs();
            let terms = in_context!(like, |ring, base| ring
                .export(self.residues(ring).pow(base, exponent)));
            return Ok(Poly::of_terms(terms, like));
        }
        let b = self.poly.coeffs();
        if exponent.iter().all(|&limb| limb == 0) {
            return self.reduced(&Poly::constant(one_among(&[b, base.terms()])));
        }
        let base = self.reduced(base)?;
        if R::VARIES_IN_SIZE {
            let product = |x: &[R], y: &[R]| {
                let product = careful_product(x, y, product_len(x, y))?;
                self.reduced(&Poly::new(product).in_ring_of(base.terms())).map(Poly::into_coeffs)
            };
            let doubling = Doubling::new(&[b, base.coeffs()], b.len());
            let power = doubling.power(base.coeffs().to_vec(), exponent, b.len(), product)?;
            return Ok(Poly::new(power).in_ring_of(base.terms()));
        }
        Ok(try_power(&base, exponent, |x, y| self.product(x, y))?.unwrap_or_default())
    }

    /// Returns the modular composition: `outer(inner)` modulo this polynomial.
    ///
    /// For `n` terms in each, a finite ring uses the Brent–Kung algorithm, with `O(√n)` products of
    /// polynomials and `n²` of elements. Any other takes `n` products of polynomials.
    ///
    /// # Errors
    ///
    /// The errors are those of [`checked_mul_mod`](Self::checked_mul_mod), and [`Error::TooLarge`]
    /// beyond `2^38` products of elements.
    ///
    /// ```
    /// use cyclotome::{Divisor, Fp32, Poly};
    ///
    /// let [f, g, h] = ["x^3 + 1", "x + 2", "x^2 + 1"].map(|text| text.parse::<Poly<Fp32<7>>>().unwrap());
    /// assert_eq!(Divisor::new(h.clone())?.compose_mod(&f, &g)?, f.compose(&g)? % h);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias("modular_composition", "brent_kung"))]
    pub fn compose_mod(&self, outer: &Poly<R>, inner: &Poly<R>) -> Result<Poly<R>> {
        let b = self.poly().terms();
        let like = check_operands(&[b, outer.terms(), inner.terms()], Method::Products)?;
        check_work(outer.coeffs().len(), b.len() as u64)?;
        let one = Poly::constant(one_among(&[like]));
        let inner = self.checked_mul_mod(inner, &one)?;
        if R::FINITE && self.poly.coeffs().len() > 1 && !lacks_modulus(like) {
            let modulus =
                if self.residues.is_some() { self.clone() } else { Self::new(&self.poly * &one)? };
            let (outer, inner) = (outer.coeffs(), inner.coeffs());
            let terms = in_context!(like, |ring, outer, inner| {
                let residues = modulus.residues(ring);
                ring.export(
                    Composer::with_step(residues, inner, outer.len().isqrt())
                        .compose(residues, outer),
                )
            });
            return Ok(Poly::of_terms(terms, like));
        }
        let sum = outer.coeffs().iter().try_rfold(Poly::default(), |sum, c| {
            self.checked_mul_mod(&sum, &inner)?.checked_add(&Poly::constant(c.clone()))
        })?;
        self.checked_mul_mod(&sum, &one)
    }

    fn widened(&self) -> Result<Divisor<Exact>> {
        Divisor::new(self.poly.widened())
    }

    pub(crate) fn reduced(&self, a: &Poly<R>) -> Result<Poly<R>> {
        if R::FINITE
            && let Some(like) = self.prepared()
        {
            let a = a.coeffs();
            let terms =
                in_context!(like, |ring, a| ring.export(self.residues(ring).reduce(a.to_vec())));
            return Ok(Poly::of_terms(terms, like));
        }
        a.checked_rem(&self.poly)
    }
}

fn lacks_modulus<R: Ring>(terms: &[R]) -> bool {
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
