//! The calls that read a polynomial or a series.

use super::coefficients::{Coefficients, VERBATIM};
use super::expand::expand;
use super::layout::Joined;
use super::tree::Expression;
use super::variables::{Poles, Signature};
use super::{grammar, numbers};
use crate::algebra::entry::check_arithmetic;
use crate::algebra::{Facts, Ring};
use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::rings::{DynFp, DynZn, Modulus, PrimeModulus};
use crate::series::{Laurent, Series};
#[cfg(feature = "sparse")]
use crate::sparse::SparsePoly;
use alloc::{vec, vec::Vec};
use core::str::FromStr;

pub(super) const NO_SERIES: &str = "a term of a polynomial, since `O(…)` makes a series";
pub(super) const MISSING_ORDER: &str = "a term `O(x^n)`";

/// Reads what [`Display`](core::fmt::Display) writes, what people type, and what SymPy, Sage, PARI,
/// Maple, Mathematica, Julia and LaTeX print on one line.
///
/// The text may hold sums, products, powers, parentheses and division by constants. The variable is
/// any one letter but `e`, `i`, `j` and `π`, and numbers are read by `R`'s own [`FromStr`]. In a
/// nested polynomial `x` is the outermost variable, and `y`, `z` and `w` follow. A list of `n` terms
/// costs `O(n log n + degree)`. `docs/formats.md` gives every spelling.
///
/// # Errors
///
/// [`Error::Syntax`] gives the position of a fault, of text that could mean two things, or of a
/// value that the ring cannot hold. It also refuses brackets more than 100 deep, and an expansion
/// past the limits on time and memory, which are about a second and 2 GiB for a short text.
/// [`Error::ExponentTooLarge`] refuses a degree past
/// [`MAX_PARSED_DEGREE`](crate::MAX_PARSED_DEGREE), and [`Error::OutOfMemory`] means that the
/// allocator refused the result.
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

/// Reads the syntax of a [`Poly`], with one term `O(x^n)` or `O[x]^n` that gives the precision.
///
/// # Errors
///
/// The errors are those of [`Poly::from_str`], and [`Error::Syntax`] if there is no such term.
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
pub(super) fn coefficient<R: Ring + FromStr>(text: &str) -> Option<R> {
    let parsed = text.parse().ok();
    if R::FINITE && parsed.is_none() && (const { R::STRUCTURE.characteristic })().is_some() {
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
    /// The errors are those of [`Poly::from_str`].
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
        read(text, Goal::Polynomial, &coefficient).map(Self::new)
    }
}

impl<R: Ring> Series<R> {
    /// Reads a series as [`str::parse`] does, with its constants read as [`Poly::parse_with`]'s are.
    ///
    /// # Errors
    ///
    /// The errors are those of [`Series::from_str`].
    ///
    /// ```
    /// let series = cyclotome::Series::parse_with("10x + O(x^2)", |n| i64::from_str_radix(n, 2).ok())?;
    /// assert_eq!(series.coeffs(), [0, 2]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn parse_with(text: &str, coefficient: impl Fn(&str) -> Option<R>) -> Result<Self> {
        let coeffs = read(text, Goal::Series, &coefficient)?;
        let precision = coeffs.len();
        Self::try_new(coeffs, precision)
    }
}

/// What a text must be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    Polynomial,
    Series,
    /// A constant, whose one name is that of the generator.
    #[cfg(feature = "extensions")]
    Element,
}

/// Returns the coefficients of a text. There is at least one, unless it is a series.
pub(super) fn read<R: Ring>(
    text: &str,
    goal: Goal,
    coefficient: &dyn Fn(&str) -> Option<R>,
) -> Result<Vec<R>> {
    check_arithmetic::<R>()?;
    let ring = Coefficients::new(coefficient);
    if let Some(inside) = text.strip_prefix(VERBATIM).filter(|_| goal != Goal::Series) {
        let constant = if inside.is_empty() { Some(R::zero()) } else { ring.literal(inside) };
        return constant
            .map(|c| vec![c])
            .ok_or(Error::Syntax { position: 0, expected: "a constant" });
    }
    let joined = Joined::new(text);
    let expression =
        expression(&joined.text, goal, ring.signature(), &|c| ring.literal(c).is_some());
    let coeffs = expression.and_then(|expression| expand(&expression, text.len(), &ring));
    coeffs.map_err(|error| joined.locate(error))
}

fn expression<'a>(
    text: &'a str,
    goal: Goal,
    mut signature: Signature,
    is_literal: &dyn Fn(&str) -> bool,
) -> Result<Expression<'a>> {
    if !matches!(goal, Goal::Polynomial | Goal::Series) {
        signature.variables = 0;
    }
    let expression = grammar::read(text, signature, Poles::Refused, is_literal)?;
    let (position, expected) = match (expression.precision, goal == Goal::Series) {
        (Some((_, position)), false) => (position, NO_SERIES),
        (None, true) => (text.len(), MISSING_ORDER),
        _ => return Ok(expression),
    };
    Err(Error::Syntax { position, expected })
}

macro_rules! parse_modulo {
    ($modulus:ident, $element:ident) => {
        impl $modulus {
            /// Reads a polynomial as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Poly::from_str`].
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

            /// Reads a sparse polynomial as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`SparsePoly::from_str`].
            ///
            /// ```
            #[doc = concat!("let m = cyclotome::", stringify!($modulus), "::new(7)?;")]
            /// assert_eq!(m.parse_sparse("10x*y - 1")?.to_string(), "3*x*y + 6");
            /// # Ok::<(), cyclotome::Error>(())
            /// ```
            #[cfg(feature = "sparse")]
            #[inline]
            pub fn parse_sparse(self, text: &str) -> Result<SparsePoly<$element>> {
                SparsePoly::parse_with(text, |number| self.parse_element(number).ok())
            }

            /// Reads a series as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Series::from_str`].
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

            /// Reads a Laurent series as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Laurent::from_str`].
            ///
            /// ```
            #[doc = concat!("let m = cyclotome::", stringify!($modulus), "::new(7)?;")]
            /// assert_eq!(m.parse_laurent("-1/x + O(x)")?.coeffs(), m.elements([6, 0]));
            /// # Ok::<(), cyclotome::Error>(())
            /// ```
            #[inline]
            pub fn parse_laurent(self, text: &str) -> Result<Laurent<$element>> {
                Laurent::parse_with(text, |number| self.parse_element(number).ok())
            }
        }
    };
}

parse_modulo!(Modulus, DynZn);
parse_modulo!(PrimeModulus, DynFp);
