//! The type `Poly`, and what takes linear time on it.

use crate::algebra::carried::{first_with_modulus, lacks_modulus, missing_modulus, share_modulus};
use crate::algebra::entry::{check_arithmetic, check_known_ring, check_one_ring, check_operands};
use crate::algebra::room::{check_room, size_at, try_pad};
use crate::algebra::size::Method;
use crate::algebra::widening::{narrow, narrow_one, widen, widen_one};
use crate::algebra::{ByRef, Exact, Facts, Ring, one_among, slices};
use crate::error::{Error, Result, check_limit, or_panic};
use crate::series::Series;
use crate::series::terms::derivative;
use alloc::{borrow::Cow, vec, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::slice::{from_mut, from_ref};
use num_traits::{One, Zero};

/// A polynomial in one variable, stored as its coefficients from low to high.
///
/// The last coefficient is never zero; the zero polynomial has none. `+`, `-` and `*` take owned or
/// borrowed operands, polynomials or scalars, and `*` picks its algorithm by itself. A scalar may
/// stand on either side, and may be a [plain integer](crate::IntegerScalars).
///
/// Over a primitive integer type only a result can overflow. A method that returns a `Result` then
/// gives [`Error::Overflow`]. Any other method or operator panics, and has a checked variant whose
/// name starts with `checked_`.
///
/// ```
/// use cyclotome::{F998244353 as F, Poly};
///
/// let a = Poly::<F>::from_ints([1, 2]);
/// let b = Poly::<F>::from_ints([3, 0, 1]);
/// assert_eq!(&a * &b, Poly::from_ints([3, 6, 1, 2]));
/// assert_eq!((a + b).evaluate(&F::new(10)), F::new(124));
/// ```
#[derive(Clone)]
pub struct Poly<R> {
    /// The coefficients. A zero polynomial that has a run-time modulus keeps one zero, which carries it.
    terms: Vec<R>,
    /// The number of coefficients.
    len: usize,
}

impl<R: PartialEq> PartialEq for Poly<R> {
    fn eq(&self, other: &Self) -> bool {
        self.as_ref() == other.as_ref()
    }
}

impl<R: Eq> Eq for Poly<R> {}

impl<R: Hash> Hash for Poly<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_ref().hash(state);
    }
}

/// Writes one line even with `{:#?}`, which proptest uses to print a counterexample.
impl<R: fmt::Debug> fmt::Debug for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            return write!(f, "Poly {{ coeffs: {:?} }}", self.as_ref());
        }
        f.debug_struct("Poly").field("coeffs", &self.as_ref()).finish()
    }
}

impl<R: Ring> Poly<R> {
    /// Returns the polynomial with these coefficients, from low to high. Top zeros are dropped.
    ///
    /// If one coefficient carries a run-time modulus, all take it. The polynomial keeps that modulus
    /// even if it is zero.
    #[inline]
    #[must_use]
    pub fn new(mut coeffs: Vec<R>) -> Self {
        share_modulus(&mut coeffs, &[]);
        if coeffs.last().is_some_and(|top| !top.is_zero()) {
            return Self { len: coeffs.len(), terms: coeffs };
        }
        let len = coeffs.iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1);
        let keeps_zero =
            R::CARRIES_MODULUS && len == 0 && !coeffs.first().is_none_or(lacks_modulus);
        coeffs.truncate(len + usize::from(keeps_zero));
        Self { terms: coeffs, len }
    }

    /// Returns the polynomial with these integer coefficients, from low to high, mapped into the
    /// ring.
    #[must_use]
    pub fn from_ints(coeffs: impl IntoIterator<Item = i64>) -> Self {
        coeffs.into_iter().map(R::from_int).collect()
    }

    /// Returns the constant polynomial `c`.
    #[must_use]
    pub fn constant(c: R) -> Self {
        Self::new(vec![c])
    }

    /// Returns the polynomial `x`.
    #[must_use]
    pub fn x() -> Self {
        Self::from_ints([0, 1])
    }

    /// Returns `c·x^degree`.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if that has more than
    /// [`MAX_LEN`](crate::MAX_LEN) coefficients.
    ///
    /// ```
    /// assert_eq!(cyclotome::Poly::monomial(7, 2)?.coeffs(), [0, 0, 7]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn monomial(c: R, degree: usize) -> Result<Self> {
        let mut coeffs = Vec::new();
        try_pad(&mut coeffs, check_limit(degree as u128 + 1)?, from_ref(&c))?;
        coeffs[degree] = c;
        Ok(Self::new(coeffs))
    }

    /// Returns the coefficients from low to high.
    #[inline]
    #[must_use]
    pub fn coeffs(&self) -> &[R] {
        if R::CARRIES_MODULUS { self.as_ref() } else { &self.terms }
    }

    /// Returns the coefficients from low to high, without a copy.
    #[inline]
    #[must_use]
    pub fn into_coeffs(self) -> Vec<R> {
        self.into()
    }

    /// Returns the coefficient of `x^degree`, which is zero past the last one.
    #[must_use]
    pub fn coeff(&self, degree: usize) -> R {
        self.terms.get(degree).cloned().unwrap_or_else(|| match self.terms.first() {
            Some(like) if R::CARRIES_MODULUS => R::zero().times(like),
            _ => R::zero(),
        })
    }

    /// Sets the coefficient of `x^degree`, which may raise or lower the degree.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] beyond [`MAX_LEN`](crate::MAX_LEN) coefficients.
    ///
    /// ```
    /// let mut f = cyclotome::Poly::new(vec![1, 2]);
    /// f.set_coeff(3, 7)?;
    /// assert_eq!(f.coeffs(), [1, 2, 0, 7]);
    /// f.set_coeff(3, 0)?;
    /// assert_eq!(f.degree(), Some(1));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn set_coeff(&mut self, degree: usize, mut c: R) -> Result<()> {
        let first = &self.terms[..self.terms.len().min(1)];
        check_one_ring(&[first, from_ref(&c)])?;
        share_modulus(from_mut(&mut c), first);
        let keeps_ring =
            !R::CARRIES_MODULUS || first.iter().all(lacks_modulus) == lacks_modulus(&c);
        if degree < self.len.saturating_sub(1) && keeps_ring {
            self.terms[degree] = c;
            return Ok(());
        }
        // A zero above the top changes at most the modulus.
        let degree = if c.is_zero() { degree.min(self.terms.len()) } else { degree };
        let len = check_limit(degree as u128 + 1)?.max(self.terms.len());
        self.edit(|coeffs| {
            coeffs.try_reserve(len - coeffs.len()).map_err(|_| Error::OutOfMemory { len })?;
            try_pad(coeffs, len, from_ref(&c)).map(|()| coeffs[degree] = c)
        })
    }

    /// Returns the degree, or `None` for the zero polynomial.
    #[inline]
    #[must_use]
    pub fn degree(&self) -> Option<usize> {
        self.len.checked_sub(1)
    }

    /// Returns the highest coefficient, or `None` for the zero polynomial.
    #[inline]
    #[must_use]
    pub fn leading_coeff(&self) -> Option<&R> {
        self.coeffs().last()
    }

    /// Applies `image` to each coefficient. The results may lie in another ring.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly, Ring};
    ///
    /// let f = Poly::<i64>::from_ints([-1, 3, 7]);
    /// assert_eq!(f.map_coeffs(|&c| Fp32::<7>::from_int(c)).to_string(), "3x + 6");
    /// ```
    #[must_use]
    pub fn map_coeffs<S: Ring>(&self, image: impl FnMut(&R) -> S) -> Poly<S> {
        Poly::new(self.coeffs().iter().map(image).collect())
    }

    /// Returns the polynomial as a series of this precision, without the terms from there on.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Series::try_new`].
    ///
    /// ```
    /// let x = cyclotome::Poly::<i64>::x();
    /// let fibonacci = (1 - &x - &x * &x).to_series(6)?.inverse()?;
    /// assert_eq!(fibonacci.coeffs(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn to_series(&self, precision: usize) -> Result<Series<R>> {
        Series::try_new(self.terms[..precision.min(self.terms.len())].to_vec(), precision)
    }

    /// Returns the value at `x`, by Horner's rule in `O(n)`.
    ///
    /// # Panics
    ///
    /// Where [`Poly::checked_evaluate`] returns an error.
    #[must_use]
    #[track_caller]
    pub fn evaluate(&self, x: &R) -> R {
        or_panic(self.value_at(x))
    }

    /// Computes the same as [`Poly::evaluate`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if the value does not fit a primitive integer type.
    ///
    /// ```
    /// let f = cyclotome::Poly::new(vec![-2, 0, 2]);
    /// assert_eq!(f.checked_evaluate(&(1 << 15)), Ok(i32::MAX - 1));
    /// assert!(f.checked_evaluate(&(1 << 16)).is_err());
    /// ```
    pub fn checked_evaluate(&self, x: &R) -> Result<R> {
        check_known_ring(&[&self.terms, from_ref(x)])?;
        self.value_at(x)
    }

    #[inline]
    fn value_at(&self, x: &R) -> Result<R> {
        check_arithmetic::<R>()?;
        let in_ring = |mut value: R| {
            if R::CARRIES_MODULUS && lacks_modulus(&value) {
                share_modulus(
                    from_mut(&mut value),
                    first_with_modulus(&[&self.terms, from_ref(x)]),
                );
            }
            value
        };
        if R::WIDENS {
            let x = widen_one(x);
            let sum = self.terms.iter().rfold(Exact::ZERO, |sum, c| sum * x.clone() + widen_one(c));
            return narrow_one(&sum, 0).map(in_ring);
        }
        if R::VARIES_IN_SIZE {
            size_at(&self.terms, from_ref(x)).check(1, Method::Steps)?;
        }
        if R::CARRIES_MODULUS {
            let value = slices::horner(self.beside(from_ref(x)).coeffs(), &in_ring(x.clone()));
            return Ok(in_ring(value));
        }
        Ok(slices::horner(&self.terms, x))
    }

    /// Returns the formal derivative, in `O(n)`.
    ///
    /// # Panics
    ///
    /// Where [`Poly::checked_derivative`] returns an error.
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// assert_eq!(Poly::new(vec![9, -10, 7, 6]).derivative().coeffs(), [-10, 14, 18]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn derivative(&self) -> Self {
        if R::WIDENS {
            return Self::new(or_panic(derivative(&self.terms))).in_ring_of(&self.terms);
        }
        or_panic(check_arithmetic::<R>());
        let terms = self.terms.iter().enumerate().skip(1).map(|(i, c)| c.times_int(i));
        terms.collect::<Self>().in_ring_of(&self.terms)
    }

    /// Computes the same as [`Poly::derivative`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a coefficient does not fit a primitive integer type.
    ///
    /// ```
    /// assert!(cyclotome::Poly::new(vec![0, 0, i32::MAX]).checked_derivative().is_err());
    /// ```
    pub fn checked_derivative(&self) -> Result<Self> {
        let like = check_operands(&[&self.terms], Method::Steps)?;
        Ok(Self::new(derivative(&self.terms)?).in_ring_of(like))
    }

    /// Takes terms that all have the run-time modulus of `like`, and no zero at their top.
    #[inline]
    pub(crate) fn of_terms(terms: Vec<R>, like: &[R]) -> Self {
        if R::CARRIES_MODULUS && terms.is_empty() {
            return Self::new(Vec::from_iter(like.iter().map(|like| R::zero().times(like))));
        }
        Self { len: terms.len(), terms }
    }

    /// Returns the coefficients, or for a zero polynomial the zero that carries its run-time modulus.
    #[inline]
    pub(crate) fn terms(&self) -> &[R] {
        &self.terms
    }

    /// Returns the polynomial in the ring of `others`, which differs only if its own modulus is
    /// unknown.
    #[inline(always)]
    pub(crate) fn beside(&self, others: &[R]) -> Cow<'_, Self> {
        if R::CARRIES_MODULUS
            && let Some(one) = missing_modulus(&self.terms, others)
        {
            let terms = self.terms.iter().cloned().chain([R::zero() * one]);
            return Cow::Owned(terms.collect());
        }
        Cow::Borrowed(self)
    }

    /// Does what [`Poly::beside`] does, to a result.
    #[inline(always)]
    pub(crate) fn in_ring_of(self, others: &[R]) -> Self {
        if R::CARRIES_MODULUS
            && let Cow::Owned(residues) = self.beside(others)
        {
            return residues;
        }
        self
    }

    /// Returns the same polynomial over the exact integers, for a ring that widens.
    pub(crate) fn widened(&self) -> Poly<Exact> {
        Poly { terms: widen(self.coeffs()), len: self.len }
    }

    /// Returns what [`Poly::widened`] does, if there is room for it.
    pub(crate) fn checked_widened(&self) -> Result<Poly<Exact>> {
        check_room::<Exact>(self.len, Method::Steps).map(|()| self.widened())
    }

    /// Undoes [`Poly::widened`].
    pub(crate) fn narrowed(wide: &Poly<Exact>) -> Result<Self> {
        narrow(&wide.terms).map(|terms| Self { terms, len: wide.len })
    }

    /// Returns the 1 of the coefficients' ring; see [`one_among`].
    pub(crate) fn ring_one(&self) -> R {
        one_among(&[&self.terms])
    }

    /// Changes the [`terms`](Poly::terms) in place, then drops top zeros.
    #[inline]
    pub(crate) fn edit<T>(&mut self, change: impl FnOnce(&mut Vec<R>) -> T) -> T {
        let mut terms = core::mem::take(self).terms;
        let outcome = change(&mut terms);
        *self = Self::new(terms);
        outcome
    }
}

impl<R> Default for Poly<R> {
    fn default() -> Self {
        Self { terms: Vec::new(), len: 0 }
    }
}

impl<R: Ring> Zero for Poly<R> {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.len == 0
    }
}

impl<R: Ring> One for Poly<R> {
    fn one() -> Self {
        Self::constant(R::one())
    }
}

impl<R: Ring> From<Vec<R>> for Poly<R> {
    fn from(coeffs: Vec<R>) -> Self {
        Self::new(coeffs)
    }
}

/// The polynomial of the known terms.
impl<R: Ring> From<Series<R>> for Poly<R> {
    fn from(series: Series<R>) -> Self {
        Self::new(series.into_coeffs())
    }
}

impl<R> From<Poly<R>> for Vec<R> {
    fn from(mut poly: Poly<R>) -> Self {
        poly.terms.truncate(poly.len);
        poly.terms
    }
}

impl<R> AsRef<[R]> for Poly<R> {
    #[inline]
    fn as_ref(&self) -> &[R] {
        &self.terms[..self.len]
    }
}

impl<R: Ring> FromIterator<R> for Poly<R> {
    fn from_iter<I: IntoIterator<Item = R>>(coeffs: I) -> Self {
        Self::new(coeffs.into_iter().collect())
    }
}

/// # Panics
///
/// If the index exceeds the degree. [`Poly::coeff`] returns zero instead.
impl<R> core::ops::Index<usize> for Poly<R> {
    type Output = R;

    fn index(&self, degree: usize) -> &R {
        &self.as_ref()[degree]
    }
}
