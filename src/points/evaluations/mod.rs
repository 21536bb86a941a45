//! Polynomials in point-value form.

mod degree;
mod operators;

use super::{Domain, PointSet};
use crate::algebra::carried::share_modulus;
use crate::algebra::entry::check_one_ring;
use crate::algebra::{Facts, Ring};
use crate::error::{Result, check_len};
use crate::poly::Poly;
use alloc::vec::Vec;
use core::borrow::Borrow;
use degree::Degree;

/// A polynomial, given by its values on a [`PointSet`] or on a reference to one.
///
/// Arithmetic is pointwise, in `O(n)`. Between two `Evaluations`, each of `+`, `-`, `*` and `/`
/// returns a [`Result`]: [`Error::PointSetMismatch`](crate::Error::PointSetMismatch) if their sets
/// differ, and for `/` also [`Error::NotInvertible`](crate::Error::NotInvertible) with the index of
/// the first value that is not a unit. A value that does not fit a primitive integer type gives
/// [`Error::Overflow`](crate::Error::Overflow). The assigning operators, a negation and an
/// operation with a scalar panic instead. To get an error in place of that panic, use the values of
/// a [`Poly::constant`] as the scalar.
///
/// Every operation keeps track of a bound on the degree. Once a product outgrows the set, its
/// values are still right, but they no longer determine it, and
/// [`interpolate`](Evaluations::interpolate) is an error. [`extend`](Evaluations::extend) the
/// factors to a larger set first.
///
/// ```
/// use cyclotome::{BabyBear, Domain, Evaluations, Poly};
///
/// let f = Poly::<BabyBear>::from_ints([1, 2, 3]);
/// let on_four = Evaluations::from_poly(Domain::new(4)?, &f);
/// assert!((&on_four * &on_four)?.interpolate().is_err());
///
/// let on_eight = on_four.extend(Domain::new(8)?)?;
/// assert_eq!((&on_eight * &on_eight)?.interpolate()?, &f * &f);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Evaluations<R, S> {
    set: S,
    values: Vec<R>,
    degree: Degree,
}

impl<R: Ring, S: PointSet<R>> Evaluations<R, S> {
    /// Returns the polynomial of degree below `n` that has these values at the `n` points.
    ///
    /// Nothing more is known of its degree until it is [extended](Evaluations::extend).
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`](crate::Error::LengthMismatch) unless there are `n` values.
    ///
    /// ```
    /// use cyclotome::{Evaluations, Points};
    ///
    /// let line = Evaluations::new(Points::new(vec![0.0, 2.0]), vec![1.0, 7.0])?;
    /// assert_eq!(line.interpolate()?.coeffs(), [1.0, 3.0]);
    /// assert_eq!(line.evaluate_at(&1.0)?, 4.0);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn new(set: S, mut values: Vec<R>) -> Result<Self> {
        check_len(set.len(), values.len())?;
        let points = if R::CARRIES_MODULUS { set.ring_sample() } else { Vec::new() };
        check_one_ring(&[&points, &values])?;
        share_modulus(&mut values, &points);
        Ok(Self { degree: Degree::at_most(set.len().checked_sub(1)), set, values })
    }

    /// Returns the values of `poly`, of any degree, at the cost of [`PointSet::evaluate`].
    ///
    /// # Panics
    ///
    /// Where [`Evaluations::checked_from_poly`] returns an error.
    #[must_use]
    pub fn from_poly(set: S, poly: &Poly<R>) -> Self {
        Self::of(set.evaluate(poly), set, poly)
    }

    /// Computes the same as [`Evaluations::from_poly`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`PointSet::checked_evaluate`].
    ///
    /// ```
    /// use cyclotome::{Evaluations, Points, Poly};
    ///
    /// let double = Poly::new(vec![0, 2]);
    /// assert!(Evaluations::checked_from_poly(Points::new(vec![i32::MAX]), &double).is_err());
    /// ```
    pub fn checked_from_poly(set: S, poly: &Poly<R>) -> Result<Self> {
        Ok(Self::of(set.checked_evaluate(poly)?, set, poly))
    }

    fn of(values: Vec<R>, set: S, poly: &Poly<R>) -> Self {
        Self { degree: Degree::at_most(poly.beside(&values).degree()), set, values }
    }

    /// Returns the set of points.
    #[must_use]
    pub fn point_set(&self) -> &S {
        &self.set
    }

    /// Returns the values, in the order of the points.
    #[must_use]
    pub fn values(&self) -> &[R] {
        &self.values
    }

    /// Returns the values without a copy.
    #[must_use]
    pub fn into_values(self) -> Vec<R> {
        self.values
    }

    /// Returns the coefficients, at the cost of [`PointSet::interpolate`].
    ///
    /// After a division the result is the true quotient: its degree proves that nothing remained.
    /// On floats rounding defeats that proof, so use [`reduced`](Evaluations::reduced) there.
    ///
    /// # Errors
    ///
    /// [`Error::DegreeTooHigh`](crate::Error::DegreeTooHigh) if the degree may have reached the
    /// number of points, [`Error::InexactQuotient`](crate::Error::InexactQuotient) if a division was
    /// not exact or the degrees do not prove it, and those of [`PointSet::interpolate`].
    pub fn interpolate(&self) -> Result<Poly<R>> {
        self.degree.check_determined(self.set.len())?;
        let poly = self.set.interpolate(&self.values)?;
        self.degree.check_exact(poly.degree(), self.set.len())?;
        Ok(poly)
    }

    /// Returns the value at any `x`, at the cost of [`PointSet::evaluate_at`], or after a division
    /// at that of interpolation.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`interpolate`](Evaluations::interpolate).
    pub fn evaluate_at(&self, x: &R) -> Result<R> {
        if !self.degree.is_polynomial() {
            return self.interpolate()?.checked_evaluate(x);
        }
        self.degree.check_determined(self.set.len())?;
        self.set.evaluate_at(&self.values, x)
    }

    /// Returns the same polynomial on another set, by one interpolation and one evaluation. The
    /// bound on its degree becomes exact.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`interpolate`](Evaluations::interpolate).
    pub fn extend<T: PointSet<R>>(&self, target: T) -> Result<Evaluations<R, T>> {
        let poly = self.interpolate()?;
        // On floats rounding fills the top coefficients, so the known bound may be the better one.
        let degree = self.degree.tightened(poly.degree());
        Ok(Evaluations { degree, ..Evaluations::checked_from_poly(target, &poly)? })
    }

    /// Returns the residue modulo the set's vanishing polynomial: the same values, now taken as
    /// those of a polynomial of degree below `n`.
    ///
    /// ```
    /// use cyclotome::{BabyBear, Domain, Evaluations, Poly};
    ///
    /// let x = Evaluations::from_poly(Domain::<BabyBear>::new(2)?, &Poly::x());
    /// assert_eq!((&x * &x)?.reduced().interpolate()?, Poly::from_ints([1]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn reduced(self) -> Self {
        Self { degree: self.degree.tightened(self.set.len().checked_sub(1)), ..self }
    }
}

impl<R: Ring, S: Borrow<Domain<R>>> Evaluations<R, S> {
    /// Replaces `f(x)` by `f(ω^steps·x)`, in place: row `k` takes the value of row `k + steps`. What is
    /// known of the degree is kept.
    ///
    /// ```
    /// use cyclotome::{BabyBear, Domain, Evaluations, Poly};
    ///
    /// let domain = Domain::<BabyBear>::new(8)?;
    /// let mut next = Evaluations::from_poly(&domain, &Poly::x());
    /// next.rotate(1);
    /// next *= next.clone();
    /// assert_eq!(next.interpolate()?, Poly::monomial(domain.point(2), 2)?);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn rotate(&mut self, steps: isize) {
        let len = self.values.len() as isize;
        self.values.rotate_left(steps.rem_euclid(len) as usize);
    }
}

#[cfg(feature = "serde")]
impl<R, S> Evaluations<R, S> {
    pub(crate) fn degrees(&self) -> (Option<usize>, usize) {
        (self.degree.numerator, self.degree.denominator)
    }

    pub(crate) fn with_degrees(self, (numerator, denominator): (Option<usize>, usize)) -> Self {
        Self { degree: Degree { numerator, denominator }, ..self }
    }
}

/// Compares the sets and the values, and not what is known of the degrees.
impl<R: PartialEq, S: PartialEq> PartialEq for Evaluations<R, S> {
    fn eq(&self, other: &Self) -> bool {
        self.set == other.set && self.values == other.values
    }
}

impl<R: Eq, S: Eq> Eq for Evaluations<R, S> {}

impl<R, S> AsRef<[R]> for Evaluations<R, S> {
    fn as_ref(&self) -> &[R] {
        &self.values
    }
}

/// # Panics
///
/// If the index is beyond the last point.
impl<R, S> core::ops::Index<usize> for Evaluations<R, S> {
    type Output = R;

    fn index(&self, index: usize) -> &R {
        &self.values[index]
    }
}
