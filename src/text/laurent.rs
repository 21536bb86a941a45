//! The calls that read a Laurent series.

use super::coefficients::Coefficients;
use super::expand::with_expander;
use super::layout::Joined;
use super::parse::{MISSING_ORDER, coefficient};
use super::tree::MAX_PARSED_DEGREE;
use super::{grammar, variables::Poles};
use crate::algebra::Ring;
use crate::algebra::entry::check_arithmetic;
use crate::error::{Error, Result};
use crate::series::Laurent;
use core::str::FromStr;

/// Reads the syntax of a [`Series`](crate::Series), with negative exponents, and with any divisor
/// whose lowest coefficient the ring can divide by.
///
/// The term `O(x^n)` gives the precision of the result. All else is exact, so `1/(x - x^2) + O(x^2)`
/// has every term below `x^2`.
///
/// # Errors
///
/// The errors are those of [`Series::from_str`](crate::Series::from_str). [`Error::Syntax`] also
/// refuses a divisor whose end is ambiguous, as in `1/2x` or `1/(1 - x)(1 + x)`.
///
/// ```
/// let j: cyclotome::Laurent<i64> = "1/q + 744 + 196884*q + O(q^2)".parse()?;
/// assert_eq!((j.valuation(), j.coeffs()), (Some(-1), &[1, 744, 196884][..]));
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<R: Ring + FromStr> FromStr for Laurent<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, coefficient)
    }
}

impl<R: Ring> Laurent<R> {
    /// Reads a series as [`str::parse`] does, with its constants read as
    /// [`Poly::parse_with`](crate::Poly::parse_with)'s are.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Laurent::from_str`].
    ///
    /// ```
    /// let f = cyclotome::Laurent::parse_with("10/x + O(1)", |n| i64::from_str_radix(n, 2).ok())?;
    /// assert_eq!(f.coeff(-1), Some(2));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn parse_with(text: &str, coefficient: impl Fn(&str) -> Option<R>) -> Result<Self> {
        read(text, None, &coefficient)
    }

    /// Expands the text of a rational function at 0, to `O(x^precision)`. If the text has a term
    /// `O(…)` too, the lower precision holds.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Laurent::from_str`], and [`Error::TooLarge`] if the precision
    /// exceeds [`MAX_PARSED_DEGREE`].
    ///
    /// ```
    /// let fibonacci = cyclotome::Laurent::<i64>::expand("1/(1 - x - x^2)", 6)?;
    /// assert_eq!(fibonacci.coeffs(), [1, 1, 2, 3, 5, 8]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn expand(text: &str, precision: i64) -> Result<Self>
    where
        R: FromStr,
    {
        Self::expand_with(text, precision, coefficient)
    }

    /// Does what [`Laurent::expand`] does, with the constants read as [`Laurent::parse_with`]'s are.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Laurent::expand`].
    ///
    /// ```
    /// let p = cyclotome::PrimeModulus::new(7)?;
    /// let f = cyclotome::Laurent::expand_with("1/(x - 3x^2)", 2, |n| p.parse_element(n).ok())?;
    /// assert_eq!(f.to_string(), "x^-1 + 3 + 2x + O(x^2)");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn expand_with(
        text: &str,
        precision: i64,
        coefficient: impl Fn(&str) -> Option<R>,
    ) -> Result<Self> {
        let requested = u128::from(precision.unsigned_abs());
        if requested > MAX_PARSED_DEGREE as u128 {
            return Err(Error::TooLarge { requested, limit: MAX_PARSED_DEGREE });
        }
        read(text, Some(precision), &coefficient)
    }
}

fn read<R: Ring>(
    text: &str,
    most: Option<i64>,
    coefficient: &dyn Fn(&str) -> Option<R>,
) -> Result<Laurent<R>> {
    check_arithmetic::<R>()?;
    let (ring, joined) = (Coefficients::new(coefficient), Joined::new(text));
    let is_literal = |c: &str| ring.literal(c).is_some();
    let expression = grammar::read(&joined.text, ring.signature(), Poles::Read, &is_literal);
    let series = expression.and_then(|expression| {
        let written = expression.precision.map(|(precision, _)| precision);
        let missing = Error::Syntax { position: joined.text.len(), expected: MISSING_ORDER };
        let precision = written.into_iter().chain(most).min().ok_or(missing)?;
        with_expander(&expression, None, text.len(), &ring, |expander| {
            expander.laurent(&expression.root, precision, written == Some(precision))
        })
    });
    series.map_err(|error| joined.locate(error))
}
