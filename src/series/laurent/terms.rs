//! The type `Laurent`, its terms and its conversions.

use crate::algebra::carried::{carried_among, share_modulus};
use crate::algebra::entry::check_one_ring;
use crate::algebra::room::try_pad;
use crate::algebra::{Facts, Ring};
use crate::error::{Error, MAX_LEN, Result, check_limit, or_panic};
use crate::series::Series;
use crate::series::terms::valuation;
use alloc::{borrow::Cow, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};

/// A series that may have a pole: `c[0]·x^v + c[1]·x^(v+1) + … + O(x^n)`, for any integers `v ≤ n`.
///
/// `v` is the valuation and `n` the precision. A result has only the terms that its operands
/// determine. A sum has the lower of their precisions. A product or a quotient has as many terms
/// from its valuation on as the shorter operand, so dividing by `x` lowers the precision by one. Two
/// series are equal if they have the same precision and the same terms.
///
/// `+`, `-`, `*` and `/` take owned or borrowed operands, series or scalars. The costs, and the rules
/// for floats, machine integers and run-time moduli, are those of [`Series`].
///
/// # Errors
///
/// The valuation and the precision lie within `±`[`MAX_LEN`]. Past that a method gives
/// [`Error::TooLarge`] before it computes, and an operator panics. Where an error names the degree
/// or the index of a term, and there is a pole, it counts from the lowest term.
///
/// ```
/// use cyclotome::Laurent;
///
/// let f: Laurent<i64> = "x^2 - x^3 + O(x^6)".parse()?;
/// assert_eq!(f.inverse()?.to_string(), "x^-2 + x^-1 + 1 + x + O(x^2)");
/// assert_eq!((f.pow(-2)? * &f).coeff(-1), Some(1));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone)]
pub struct Laurent<R> {
    /// The valuation, or the precision if every known term is zero.
    pub(super) start: i64,
    /// The terms from `x^start` on. The first is not zero.
    pub(super) series: Series<R>,
    /// The 1 of the run-time modulus, which a series keeps even if it has no terms.
    one: Option<R>,
}

impl<R: PartialEq> PartialEq for Laurent<R> {
    fn eq(&self, other: &Self) -> bool {
        self.start == other.start && self.series == other.series
    }
}

impl<R: Eq> Eq for Laurent<R> {}

impl<R: Hash> Hash for Laurent<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.start, &self.series).hash(state);
    }
}

/// Writes one line even with `{:#?}`, which proptest uses to print a counterexample.
impl<R: fmt::Debug> fmt::Debug for Laurent<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Laurent {{ start: {}, coeffs: {:?} }}", self.start, self.series.coeffs)
    }
}

/// Returns `start`, if `len` terms from that exponent on are within the limit.
pub(super) fn check_span(start: i128, len: usize) -> Result<i64> {
    check_limit(start.unsigned_abs())?;
    check_limit((start + len as i128).unsigned_abs())?;
    Ok(start as i64)
}

impl<R: Ring> Laurent<R> {
    /// Returns `Σ coeffs[k]·x^(start + k) + O(x^precision)`. The coefficients are cut, or padded
    /// with zeros, to that precision.
    ///
    /// # Panics
    ///
    /// Where [`Laurent::try_new`] returns an error.
    ///
    /// ```
    /// assert_eq!(cyclotome::Laurent::new(-2, vec![0, 3, 4], 2).to_string(), "3x^-1 + 4 + O(x^2)");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn new(start: i64, coeffs: Vec<R>, precision: i64) -> Self {
        or_panic(Self::try_new(start, coeffs, precision))
    }

    /// Computes the same as [`Laurent::new`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if the valuation, the precision or the number of terms between them
    /// exceeds [`MAX_LEN`], and [`Error::OutOfMemory`] if the allocator refuses those terms.
    ///
    /// ```
    /// assert!(cyclotome::Laurent::try_new(i64::MIN, vec![1], 0).is_err());
    /// ```
    pub fn try_new(start: i64, mut coeffs: Vec<R>, precision: i64) -> Result<Self> {
        check_span(precision.into(), 0)?;
        check_one_ring(&[&coeffs])?;
        share_modulus(&mut coeffs, &[]);
        let one = carried_among(&[&coeffs]);
        let zeros = valuation(&coeffs);
        let lowest = zeros.map_or(i128::MAX, |zeros| i128::from(start) + zeros as i128);
        let start = check_span(lowest.min(precision.into()), 0)?;
        coeffs.drain(..zeros.unwrap_or(0));
        try_pad(&mut coeffs, check_limit((precision - start) as u128)?, &[])?;
        Ok(Self { start, series: Series::of(coeffs), one })
    }

    /// Returns the series whose coefficients from `x^start` on are the images of these integers.
    /// None is read past the precision.
    ///
    /// # Panics
    ///
    /// Where [`Laurent::new`] panics.
    ///
    /// ```
    /// assert_eq!(cyclotome::Laurent::<f64>::from_ints(-1, 1.., 2).coeffs(), [1.0, 2.0, 3.0]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn from_ints(start: i64, coeffs: impl IntoIterator<Item = i64>, precision: i64) -> Self {
        let len = or_panic(check_limit(precision.saturating_sub(start).max(0) as u128));
        Self::new(start, coeffs.into_iter().take(len).map(R::from_int).collect(), precision)
    }

    /// Returns the known coefficients from the valuation up. There are none if all are zero.
    #[inline]
    #[must_use]
    pub fn coeffs(&self) -> &[R] {
        self.series.coeffs()
    }

    /// Returns the known coefficients from the valuation up, without a copy.
    #[inline]
    #[must_use]
    pub fn into_coeffs(self) -> Vec<R> {
        self.series.into_coeffs()
    }

    /// Returns the coefficient of `x^exponent`, or `None` if it is not known. That of `x^−1` is the
    /// residue.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(-1, vec![7], 1);
    /// assert_eq!([-2, -1, 0, 1].map(|k| f.coeff(k)), [Some(0), Some(7), Some(0), None]);
    /// ```
    #[must_use]
    pub fn coeff(&self, exponent: i64) -> Option<R> {
        if exponent < self.start {
            return Some(self.one.clone().map_or_else(R::zero, |one| R::zero() * one));
        }
        (exponent < self.precision()).then(|| self.series[(exponent - self.start) as usize].clone())
    }

    /// Returns the `n` of `O(x^n)`: the lowest exponent whose term is not known.
    #[inline]
    #[must_use]
    pub fn precision(&self) -> i64 {
        self.start + self.series.precision() as i64
    }

    /// Returns the exponent of the lowest term that is not zero, or `None` if none is known.
    #[inline]
    #[must_use]
    pub fn valuation(&self) -> Option<i64> {
        (self.series.precision() > 0).then_some(self.start)
    }

    /// Returns the series to at most this precision, or to `−`[`MAX_LEN`] if that is higher.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(-2, vec![1, 2, 3], 1);
    /// assert_eq!(f.truncated(0).to_string(), "x^-2 + 2x^-1 + O(1)");
    /// ```
    #[must_use]
    pub fn truncated(&self, precision: i64) -> Self {
        let precision = precision.clamp(-(MAX_LEN as i64), self.precision());
        let start = self.start.min(precision);
        self.with_terms(start, self.series.truncated((precision - start) as usize))
    }

    /// Returns `x^exponent · self`, in `O(n)`. No term is lost.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if an exponent would exceed the limit.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(0, vec![1, 2], 2);
    /// assert_eq!(f.shifted(-1)?.to_string(), "x^-1 + 2 + O(x)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn shifted(&self, exponent: i64) -> Result<Self> {
        let start = check_span(i128::from(self.start) + i128::from(exponent), self.len())?;
        Ok(Self { start, ..self.clone() })
    }

    /// Applies `image` to each of [`Laurent::coeffs`]. The results may lie in another ring.
    ///
    /// ```
    /// use cyclotome::{Fp32, Laurent, Ring};
    ///
    /// let f = Laurent::new(-2, vec![7, -1], 0);
    /// assert_eq!(f.map_coeffs(|&c| Fp32::<7>::from_int(c)).to_string(), "6x^-1 + O(1)");
    /// ```
    #[must_use]
    pub fn map_coeffs<S: Ring>(&self, image: impl FnMut(&R) -> S) -> Laurent<S> {
        Laurent::of(self.start, self.series.map_coeffs(image), &[])
    }

    /// Returns the same series as a [`Series`], in `O(precision)`.
    ///
    /// # Errors
    ///
    /// [`Error::Pole`] if there is a term of negative exponent, and [`Error::TooFewTerms`] if such
    /// a term is not known.
    ///
    /// ```
    /// use cyclotome::{Error, Laurent};
    ///
    /// assert_eq!(Laurent::new(1, vec![5], 3).to_series()?.coeffs(), [0, 5, 0]);
    /// assert_eq!(Laurent::new(-2, vec![5], 3).to_series(), Err(Error::Pole { order: 2 }));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn to_series(&self) -> Result<Series<R>> {
        if let Some(lowest @ ..0) = self.valuation() {
            return Err(Error::Pole { order: lowest.unsigned_abs() as usize });
        }
        self.check_known_below(0)?;
        self.window(0, self.precision())
    }

    /// Checks that the terms below `x^end` are known.
    pub(super) fn check_known_below(&self, end: i64) -> Result<()> {
        if self.precision() < end {
            let needed = (end - self.start) as usize;
            return Err(Error::TooFewTerms { needed, known: self.len() });
        }
        Ok(())
    }

    /// Returns the number of known terms from the valuation on.
    pub(super) fn len(&self) -> usize {
        self.series.precision()
    }

    /// Returns one element that has the run-time modulus, or none if there is no modulus.
    pub(crate) fn like(&self) -> &[R] {
        self.one.as_slice()
    }

    /// Returns the terms from `x^start`, which is at most the valuation, to below `x^end`, which is
    /// at most the precision.
    pub(super) fn window(&self, start: i64, end: i64) -> Result<Series<R>> {
        let len = check_limit((end - start) as u128)?;
        let (mut terms, kept) = (Vec::new(), (end - self.start).max(0) as usize);
        try_pad(&mut terms, len, self.like())?;
        terms[len - kept..].clone_from_slice(&self.coeffs()[..kept]);
        Ok(Series::of(terms))
    }

    /// Returns `x^start · series` under the run-time modulus of `like`. The exponents must be within
    /// the limit.
    pub(super) fn of(start: i64, series: Series<R>, like: &[R]) -> Self {
        let mut coeffs = series.into_coeffs();
        share_modulus(&mut coeffs, like);
        let one = carried_among(&[&coeffs, like]);
        let zeros = valuation(&coeffs).unwrap_or(coeffs.len());
        coeffs.drain(..zeros);
        Self { start: start + zeros as i64, series: Series::of(coeffs), one }
    }

    /// Returns `x^start · series` in the ring of `self`.
    pub(super) fn with_terms(&self, start: i64, series: Series<R>) -> Self {
        Self::of(start, series, self.like())
    }

    /// Returns the series in the ring of `others`. Integers whose modulus was unknown may vanish
    /// there, and so raise the valuation.
    pub(super) fn beside(&self, others: &[R]) -> Result<Cow<'_, Self>> {
        let like = check_one_ring(&[self.like(), others])?;
        if R::CARRIES_MODULUS && self.one.is_none() && !like.is_empty() {
            return Ok(Cow::Owned(Self::of(self.start, self.series.clone(), like)));
        }
        Ok(Cow::Borrowed(self))
    }

    /// Makes an error that counts terms from `x^start` name the exponent, if there is no pole.
    pub(super) fn locate(mut error: Error, start: i64) -> Error {
        if let Error::Overflow { degree }
        | Error::NotFinite { degree }
        | Error::NoSquareRoot { degree }
        | Error::SquareRootNotFound { degree }
        | Error::NotInvertible { index: degree } = &mut error
        {
            *degree += start.max(0) as usize;
        }
        error
    }
}

/// The same terms, to the same precision.
impl<R: Ring> From<Series<R>> for Laurent<R> {
    fn from(series: Series<R>) -> Self {
        Self::of(0, series, &[])
    }
}

/// Does what [`Laurent::to_series`] does.
impl<R: Ring> TryFrom<Laurent<R>> for Series<R> {
    type Error = Error;

    fn try_from(series: Laurent<R>) -> Result<Self> {
        series.to_series()
    }
}
