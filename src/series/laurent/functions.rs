//! Powers, roots, calculus and composition of Laurent series.

use super::terms::{Laurent, check_span};
use crate::algebra::entry::{check_known_ring, check_operands};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Ring, checked, one_among, widened};
use crate::error::{Error, Result, or_panic};
use crate::series::recurrence::method_for;
use crate::series::terms::{divide_terms, part};
use crate::series::{Series, power, quotient};
use alloc::vec::Vec;

impl<R: Ring> Laurent<R> {
    /// Returns `self` to the power `exponent`, which may be negative. It has as many terms from its
    /// valuation on as `self` has.
    ///
    /// The cost is that of [`Series::pow`], and of one inverse if the exponent is negative.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Series::pow`], and for a negative exponent those of
    /// [`Laurent::inverse`]. [`Error::TooLarge`] if an exponent of the result exceeds the limit.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(1, vec![1, -1], 4);
    /// assert_eq!(f.pow(-2)?.to_string(), "x^-2 + 2x^-1 + 3 + O(x)");
    /// assert!(f.pow(i64::MIN).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        let f = self.coeffs();
        let start = check_span(i128::from(self.start) * i128::from(exponent), f.len())?;
        check_operands(&[f], method_for(f))?;
        let terms = widened!(|f| signed_power(f, exponent, f.len()));
        let terms = terms.map_err(|error| match error {
            Error::NotInvertible { .. } => Self::locate(error, self.start),
            _ => Self::locate(error, start),
        })?;
        Ok(self.with_terms(start, Series::of(terms)))
    }

    /// Returns a series `g` with `g · g = self`, in `O(M(n))`. It has the terms that `self`
    /// determines, as [`Series::sqrt`] does.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Series::sqrt`].
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(-2, vec![1, 2, 1], 1);
    /// assert_eq!(f.sqrt()?.to_string(), "x^-1 + 1 + O(x^2)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn sqrt(&self) -> Result<Self> {
        let half = self.start.div_euclid(2);
        let root =
            self.window(2 * half, self.precision())?.sqrt().map_err(|error| match error {
                Error::Overflow { .. } => Self::locate(error, half),
                // Before an odd valuation the window has a zero, which is no term of `self`.
                Error::NoSquareRoot { degree } if self.start < 0 => {
                    Error::NoSquareRoot { degree: degree - (self.start - 2 * half) as usize }
                }
                _ => Self::locate(error, 2 * half),
            })?;
        Ok(self.with_terms(half, root))
    }

    /// Returns the derivative, in `O(n)`. Its precision is lower by one.
    ///
    /// # Panics
    ///
    /// Where [`Laurent::checked_derivative`] returns an error.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(-1, vec![1, 5, 3], 2);
    /// assert_eq!(f.derivative().to_string(), "-x^-2 + 3 + O(x)");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn derivative(&self) -> Self {
        or_panic(self.differentiated())
    }

    /// Computes the same as [`Laurent::derivative`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] if a coefficient does not fit a primitive integer type, and
    /// [`Error::TooLarge`] if an exponent exceeds the limit.
    ///
    /// ```
    /// assert!(cyclotome::Laurent::new(-2, vec![i32::MAX], 0).checked_derivative().is_err());
    /// ```
    pub fn checked_derivative(&self) -> Result<Self> {
        check_operands(&[self.coeffs()], Method::Steps)?;
        self.differentiated()
    }

    fn differentiated(&self) -> Result<Self> {
        let start = check_span((self.start - 1).into(), self.len())?;
        let mut terms = self.series.clone();
        checked::mul(&mut terms.coeffs, &exponents(self.start, self.coeffs()))
            .map_err(|error| Self::locate(error, start))?;
        Ok(self.with_terms(start, terms))
    }

    /// Returns the integral with the constant term 0, in `O(n)`. Its precision is higher by one.
    ///
    /// # Errors
    ///
    /// - [`Error::IntegerNotInvertible`] if a term `c·x^k` cannot be divided by `k + 1`. It names
    ///   `|k + 1|`, which is 0 if there is a residue: the integral of `1/x` is no Laurent series.
    /// - [`Error::TooFewTerms`] if the residue is not known.
    ///
    /// ```
    /// let f = cyclotome::Laurent::new(-3, vec![4, 1, 0, 7], 1);
    /// assert_eq!(f.integral()?.to_string(), "-2x^-2 - x^-1 + 7x + O(x^2)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn integral(&self) -> Result<Self> {
        let f = self.coeffs();
        let start = check_span((self.start + 1).into(), f.len())?;
        check_operands(&[f], Method::Steps)?;
        self.check_known_below(0)?;
        if self.coeff(-1).is_some_and(|residue| !residue.is_zero()) {
            return Err(Error::IntegerNotInvertible { integer: 0 });
        }
        let terms = widened!(|f| divide_terms(f, exponents(start, f)));
        let terms = terms.map_err(|error| match error {
            Error::NotInvertible { index } => Error::IntegerNotInvertible {
                integer: (start + index as i64).unsigned_abs() as usize,
            },
            _ => Self::locate(error, start),
        })?;
        Ok(self.with_terms(start, Series::of(terms)))
    }

    /// Returns the logarithm, as [`Series::log`] does.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Laurent::to_series`] and [`Series::log`].
    ///
    /// ```
    /// assert_eq!(cyclotome::Laurent::new(0, vec![1.0, 1.0], 3).log()?.coeffs(), [1.0, -0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn log(&self) -> Result<Self> {
        if self.start > 0 {
            return Err(Error::ConstantTermNotOne);
        }
        self.through_series(Series::log)
    }

    /// Returns the exponential, as [`Series::exp`] does.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Laurent::to_series`] and [`Series::exp`].
    ///
    /// ```
    /// assert_eq!(cyclotome::Laurent::new(1, vec![1.0], 3).exp()?.coeffs(), [1.0, 1.0, 0.5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn exp(&self) -> Result<Self> {
        self.through_series(Series::exp)
    }

    /// Returns the series `g` with `self(g) = g(self) = x`, as [`Series::revert`] does.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Laurent::to_series`] and [`Series::revert`].
    ///
    /// ```
    /// assert_eq!(cyclotome::Laurent::new(1, vec![1, -1], 5).revert()?.coeffs(), [1, 1, 2, 5]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn revert(&self) -> Result<Self> {
        if self.start > 1 {
            return Err(Error::NotInvertible { index: 1 });
        }
        self.through_series(Series::revert)
    }

    fn through_series(&self, function: fn(&Series<R>) -> Result<Series<R>>) -> Result<Self> {
        Ok(self.with_terms(0, function(&self.to_series()?)?))
    }

    /// Returns `self(inner)`, at the cost of [`Series::compose`] and one power.
    ///
    /// If `self` is `x^v·u`, that is `inner^v·u(inner)`. The result has the terms that both factors
    /// determine, so an `inner` that starts at `x^w` gives up to `w` for each one of `self`.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantTermNotZero`] unless `inner` is known to have only positive exponents. If
    /// `self` has a pole, the errors also include those of [`Laurent::inverse`] for `inner`.
    ///
    /// ```
    /// use cyclotome::Laurent;
    ///
    /// let (f, square) = (Laurent::new(-1, vec![1, 744], 1), Laurent::new(2, vec![1], 9));
    /// assert_eq!(f.compose(&square)?.to_string(), "x^-2 + 744 + O(x^2)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let (f, g) = (self.beside(inner.like())?, inner.beside(self.like())?);
        let (u, h, v, w) = (f.coeffs(), g.coeffs(), f.start, g.start);
        check_known_ring(&[f.like(), u, h])?;
        if w < 1 {
            return Err(Error::ConstantTermNotZero);
        }
        let known = if v == 0 { g.precision() } else { h.len() as i64 };
        let len = known.min(w * u.len() as i64) as usize;
        let start = check_span((v * w).into(), len)?;
        let terms = widened!(|u, h| composition((v, u), (w as usize, h), len));
        let terms = terms.map_err(|error| match error {
            Error::NotInvertible { .. } => Self::locate(error, w),
            _ => Self::locate(error, start),
        })?;
        Ok(f.with_terms(start, Series::of(terms)))
    }
}

/// Returns an integer for each of `terms`, from `first` on, in their ring.
fn exponents<R: Ring>(first: i64, terms: &[R]) -> Vec<R> {
    let one = one_among(&[terms]);
    (first..).take(terms.len()).map(|k| R::from_int(k).times(&one)).collect()
}

/// Returns `len` terms of `f^exponent`, where `f` has at least so many.
fn signed_power<R: Ring>(f: &[R], exponent: i64, len: usize) -> Result<Vec<R>> {
    match exponent {
        0.. => power::pow(&f[..len], exponent.unsigned_abs()),
        _ if f.is_empty() => Err(Error::DivisionByZero),
        -1 => quotient::inverse(f, len),
        _ => power::pow(&quotient::inverse(f, len)?, exponent.unsigned_abs()),
    }
}

/// Returns `len` terms of `h^v·u(x^w·h)`.
fn composition<R: Ring>((v, u): (i64, &[R]), (w, h): (usize, &[R]), len: usize) -> Result<Vec<R>> {
    let factor = (v != 0).then(|| signed_power(h, v, len)).transpose()?;
    let mut inner = Series::<R>::try_new(Vec::new(), len)?;
    inner.coeffs.iter_mut().skip(w).zip(h).for_each(|(term, c)| term.clone_from(c));
    let sum = Series::try_new(part(u, 0..len).to_vec(), len)?.compose(&inner)?;
    match factor {
        Some(factor) => sum.product(&Series::of(factor)).map(Series::into_coeffs),
        None => Ok(sum.into_coeffs()),
    }
}
