//! The calls that read a polynomial or a series.

use super::coefficients::{Coefficients, VERBATIM};
use super::expand::expand;
use super::{grammar, numbers};
use crate::algebra::{Facts, Ring};
use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::rings::{DynFp, DynZn, Modulus, PrimeModulus};
use crate::series::Series;
use alloc::{vec, vec::Vec};
use core::str::FromStr;

/// Reads what [`Display`](core::fmt::Display) writes, what people type, and what SymPy, Sage, PARI,
/// Mathematica, Julia and LaTeX print.
///
/// The text may hold sums, products, powers, parentheses and division by constants. The variable is
/// any one letter but `e`, `i` and `j`, and numbers are read by `R`'s own [`FromStr`]. A list of
/// `n` terms costs `O(n log n + degree)`. `docs/formats.md` gives every spelling.
///
/// # Errors
///
/// [`Error::Syntax`] gives the position of a fault, of text that could mean two things, or of a
/// value that the ring cannot hold. It also refuses brackets more than 100 deep, and an expansion
/// that could take more than 2^26 steps and 2^10 for each byte of the text.
/// [`Error::ExponentTooLarge`] refuses a degree past
/// [`MAX_PARSED_DEGREE`](crate::MAX_PARSED_DEGREE). The limits are checked before any expansion.
///
/// ```
/// use cyclotome::{Error, Poly};
///
/// assert_eq!("6x^3 + 7x^2 - 10x + 9".parse::<Poly<i64>>()?.coeffs(), [9, -10, 7, 6]);
/// assert_eq!("(x − 1)(x + 1)**2".parse::<Poly<i64>>()?.coeffs(), [-1, -1, 1, 1]);
/// assert!(matches!("x + y".parse::<Poly<i64>>(), Err(Error::Syntax { position: 4, .. })));
/// # Ok::<(), Error>(())
/// ```
impl<R: Ring + FromStr> FromStr for Poly<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, coefficient)
    }
}

/// Reads what a [`Poly`] does, with one term `O(x^n)` or `O[x]^n` that gives the precision.
///
/// # Errors
///
/// Those of [`Poly::from_str`], and [`Error::Syntax`] if there is no such term.
///
/// ```
/// let series: cyclotome::Series<i64> = "1 - 2x + O(x^3)".parse()?;
/// assert_eq!(series.coeffs(), [1, -2, 0]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<R: Ring + FromStr> FromStr for Series<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, coefficient)
    }
}

/// Reads a constant. Where a field of another crate refuses an integer, as ark-ff's `SmallFp` does
/// `007`, its image is taken.
fn coefficient<R: Ring + FromStr>(text: &str) -> Option<R> {
    let parsed = text.parse().ok();
    if R::FINITE && parsed.is_none() && (const { R::NATURE.characteristic })().is_some() {
        return numbers::integer(text).ok();
    }
    parsed
}

impl<R: Ring> Poly<R> {
    /// Reads a polynomial as [`str::parse`] does, for a ring that lacks [`FromStr`].
    ///
    /// `coefficient` is given each number, and the inside of each pair of parentheses. It returns
    /// `None` for text that names no element.
    ///
    /// # Errors
    ///
    /// Those of [`Poly::from_str`].
    ///
    /// ```
    /// use cyclotome::Poly;
    /// use std::num::Wrapping;
    ///
    /// let p = Poly::parse_with("2x - 1", |text| text.parse::<u64>().ok().map(Wrapping))?;
    /// assert_eq!(p.coeffs(), [Wrapping(u64::MAX), Wrapping(2)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn parse_with(text: &str, coefficient: impl Fn(&str) -> Option<R>) -> Result<Self> {
        read_poly(text, &Coefficients::new(&coefficient)).map(Self::new)
    }
}

impl<R: Ring> Series<R> {
    /// Reads a series as [`str::parse`] does, with its constants read as [`Poly::parse_with`]'s are.
    ///
    /// # Errors
    ///
    /// Those of [`Series::from_str`].
    ///
    /// ```
    /// let series = cyclotome::Series::parse_with("10x + O(x^2)", |n| i64::from_str_radix(n, 2).ok())?;
    /// assert_eq!(series.coeffs(), [0, 2]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn parse_with(text: &str, coefficient: impl Fn(&str) -> Option<R>) -> Result<Self> {
        let ring = Coefficients::new(&coefficient);
        let expression = grammar::read(text, &ring)?;
        let missing = Error::Syntax { position: text.len(), expected: "a term `O(x^n)`" };
        let (precision, _) = expression.precision.ok_or(missing)?;
        Self::try_new(expand(&expression, text.len(), &ring)?, precision)
    }
}

fn read_poly<R: Ring>(text: &str, ring: &Coefficients<'_, R>) -> Result<Vec<R>> {
    if let Some(inside) = text.strip_prefix(VERBATIM) {
        let fault = Error::Syntax { position: 0, expected: "a constant" };
        return ring.literal(inside).map(|c| vec![c]).ok_or(fault);
    }
    let expression = grammar::read(text, ring)?;
    match expression.precision {
        Some((_, position)) => Err(Error::Syntax { position, expected: "a term of a polynomial" }),
        None => expand(&expression, text.len(), ring),
    }
}

macro_rules! parse_modulo {
    ($modulus:ident, $element:ident) => {
        impl $modulus {
            /// Reads a polynomial as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// Those of [`Poly::from_str`].
            ///
            /// ```
            #[doc = concat!("let m = cyclotome::", stringify!($modulus), "::new(7)?;")]
            /// assert_eq!(m.parse_poly("10x - 1")?.coeffs(), m.elements([6, 3]));
            /// # Ok::<(), cyclotome::Error>(())
            /// ```
            #[inline]
            pub fn parse_poly(self, text: &str) -> Result<Poly<$element>> {
                Poly::parse_with(text, |number| self.parse_element(number).ok())
            }

            /// Reads a series as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// Those of [`Series::from_str`].
            ///
            /// ```
            #[doc = concat!("let m = cyclotome::", stringify!($modulus), "::new(7)?;")]
            /// assert_eq!(m.parse_series("-1 + O(x^2)")?.coeffs(), m.elements([6, 0]));
            /// # Ok::<(), cyclotome::Error>(())
            /// ```
            #[inline]
            pub fn parse_series(self, text: &str) -> Result<Series<$element>> {
                Series::parse_with(text, |number| self.parse_element(number).ok())
            }
        }
    };
}

parse_modulo!(Modulus, DynZn);
parse_modulo!(PrimeModulus, DynFp);
