//! The calls that read a sparse polynomial.

use super::expand::expand;
use super::nested::{PROBE, has_symbols, read_constant, unbracketed};
use super::reserved::Reserved;
use super::style::Style;
use super::symbols::Symbols;
use crate::algebra::Ring;
use crate::algebra::entry::check_arithmetic;
use crate::error::{Error, Result};
use crate::sparse::SparsePoly;
use crate::text::coefficients::{Coefficients, VERBATIM};
use crate::text::expand::with_expander;
use crate::text::grammar;
use crate::text::layout::Joined;
use crate::text::parse::coefficient;
use crate::text::tree::{Expression, SYMBOLS};
use crate::text::variables::{Poles, Signature, Variables};
use alloc::vec::Vec;
use core::str::FromStr;

/// Reads what [`Display`](core::fmt::Display) writes, what people type, and what SymPy, Sage,
/// Singular, FLINT and LaTeX print, in any number of variables.
///
/// The syntax is that of a [`Poly`](crate::Poly). Words such as `rate`, `alpha` and `x1` are names,
/// `2xy` is a product, and `x2y+3xy2-1` is Singular's short form. `docs/formats.md` gives the rules.
/// A list of `n` terms in a few variables costs `O(n log n)`.
///
/// # Errors
///
/// [`Error::Syntax`] gives the position of a fault, of a value that the ring cannot hold, or of an
/// expansion past the limits on time and memory. It also refuses a word that could mean two things,
/// which [`SparsePoly::parse_in`] reads. [`Error::DegreeTooLarge`] refuses an exponent past
/// [`MAX_SPARSE_DEGREE`](crate::MAX_SPARSE_DEGREE), and [`Error::OutOfMemory`] means that the
/// allocator refused the result.
///
/// ```
/// use cyclotome::SparsePoly;
///
/// let f: SparsePoly<i64> = "(x + y)^2 - 2xy".parse()?;
/// assert_eq!(f.to_string(), "x^2 + y^2");
/// assert_eq!("x^(10^12) - rate".parse::<SparsePoly<i64>>()?.len(), 2);
/// assert!("x2+y2".parse::<SparsePoly<i64>>().is_err());
/// # Ok::<(), cyclotome::Error>(())
/// ```
impl<R: Ring + FromStr> FromStr for SparsePoly<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, coefficient)
    }
}

impl<R: Ring> SparsePoly<R> {
    /// Reads a polynomial as [`str::parse`] does, with its constants read as
    /// [`Poly::parse_with`](crate::Poly::parse_with)'s are.
    ///
    /// # Errors
    ///
    /// The errors are those of [`SparsePoly::from_str`].
    ///
    /// ```
    /// let f = cyclotome::SparsePoly::parse_with("10x*y + 11", |n| i64::from_str_radix(n, 2).ok())?;
    /// assert_eq!(f.coeffs(), [2, 3]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn parse_with(text: &str, coefficient: impl Fn(&str) -> Option<R>) -> Result<Self> {
        read(text, None, &coefficient)
    }

    /// Reads a polynomial whose variables are among `names`. A word that is not one of them is read
    /// as a product of them, so nothing is guessed.
    ///
    /// # Errors
    ///
    /// The errors are those of [`SparsePoly::from_str`], and [`Error::Syntax`] for any other name
    /// in the text. The errors also include those of [`SparsePoly::symbol`] if one of `names` is
    /// not valid.
    ///
    /// ```
    /// let parse_in = cyclotome::SparsePoly::<i64>::parse_in;
    /// assert_eq!(parse_in("x2+y2", &["x", "y"])?.to_string(), "x^2 + y^2");
    /// assert_eq!(parse_in("x2+y2", &["x2", "y2"])?.to_string(), "x2 + y2");
    /// assert!(parse_in("x + z", &["x", "y"]).is_err());
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn parse_in(text: &str, names: &[impl AsRef<str>]) -> Result<Self>
    where
        R: FromStr,
    {
        Self::parse_in_with(text, names, coefficient)
    }

    /// Does what [`SparsePoly::parse_in`] does, with the constants read as
    /// [`SparsePoly::parse_with`]'s are.
    ///
    /// # Errors
    ///
    /// The errors are those of [`SparsePoly::parse_in`].
    ///
    /// ```
    /// let p = cyclotome::PrimeModulus::new(7)?;
    /// let f = cyclotome::SparsePoly::parse_in_with("x2-y2", &["x", "y"], |n| p.parse_element(n).ok())?;
    /// assert_eq!(f.to_string(), "x^2 + 6*y^2");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn parse_in_with(
        text: &str,
        names: &[impl AsRef<str>],
        coefficient: impl Fn(&str) -> Option<R>,
    ) -> Result<Self> {
        read(text, Some(&Vec::from_iter(names.iter().map(AsRef::as_ref))), &coefficient)
    }
}

fn read<R: Ring>(
    text: &str,
    names: Option<&[&str]>,
    coefficient: &dyn Fn(&str) -> Option<R>,
) -> Result<SparsePoly<R>> {
    check_arithmetic::<R>()?;
    let constant = |text: &str| read_constant(text, coefficient);
    let ring = Coefficients::new(&constant);
    let Some(inside) = text.strip_prefix(VERBATIM) else {
        return read_sum(text, names, &ring, Extent::Whole);
    };
    if matches!(inside, "" | PROBE) {
        return Ok(SparsePoly::constant(R::zero()));
    }
    let constant = || ring.literal(inside).map(SparsePoly::constant);
    let polynomial = || read_sum(unbracketed(inside)?, names, &ring, Extent::Coefficient).ok();
    // Brackets belong to the outermost ring that has names.
    let value = if has_symbols(&ring) || const { R::STRUCTURE.adjoined.variables > 0 } {
        polynomial().or_else(constant)
    } else {
        constant().or_else(polynomial)
    };
    value.ok_or(Error::Syntax { position: 0, expected: "a constant" })
}

/// How much of the caller's text a sum is.
#[derive(PartialEq)]
enum Extent {
    Whole,
    Coefficient,
}

fn read_sum<R: Ring>(
    text: &str,
    names: Option<&[&str]>,
    ring: &Coefficients<'_, R>,
    extent: Extent,
) -> Result<SparsePoly<R>> {
    let reserved =
        Reserved { reads_i: ring.literal("i").is_some(), ..Reserved::of(&ring.known_one()) };
    let symbols = match names {
        Some(names) => Symbols::given(reserved, names)?,
        None => Symbols::new(reserved, Style::Names),
    };
    let joined = Joined::new(text);
    let read = expression(&joined.text, symbols, reserved, &|c| ring.literal(c).is_some());
    let poly = read.and_then(|(expression, symbols)| {
        with_expander(&expression, None, text.len(), ring, |expander| {
            if extent == Extent::Coefficient {
                expander.ring.meter.restrict_to_part();
            }
            expand(&expression.root, &symbols.names(), expander)
        })
    });
    poly.map_err(|error| joined.locate(error))
}

/// Reads the tree and its names, in the style that the text shows.
fn expression<'a>(
    text: &'a str,
    symbols: Symbols,
    reserved: Reserved,
    is_literal: &dyn Fn(&str) -> bool,
) -> Result<(Expression<'a>, Symbols)> {
    let signature = Signature { variables: 0, degree: reserved.degree };
    let mut variables = Variables::new(signature, Poles::Refused);
    variables.symbols = Some(symbols);
    let mut tree = grammar::read_into(text, &mut variables, is_literal)?;
    let symbols = variables.symbols.expect("the grammar keeps the table");
    if let Some(style) = symbols.other_style(tree.sum)? {
        drop(tree);
        return expression(text, Symbols::new(reserved, style), reserved, is_literal);
    }
    symbols.check(tree.sum)?;
    tree.levels[0] = SYMBOLS;
    Ok((tree, symbols))
}
