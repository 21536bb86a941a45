//! Writing a sum of terms.

use super::numbers::number_len;
use crate::algebra::Ring;
use crate::algebra::entry::check_arithmetic;
use crate::error::or_panic;
use crate::factor::Factors;
use crate::poly::Poly;
use crate::series::{Laurent, Series};
use alloc::{format, string::String, vec::Vec};
use core::fmt::{self, Alignment, Display, Formatter, LowerExp, Write};
use core::slice::from_ref;

/// Formats a coefficient in the given style, and names the variable that it should use if it is
/// itself a polynomial.
///
/// The name travels as a fill character with no width, which means nothing to any other type.
macro_rules! coefficient_text {
    (@in $f:expr, $c:expr, $inner:literal, $style:literal) => {
        match $f.precision() {
            Some(digits) => format!(concat!("{:", $inner, "<.*", $style, "}"), digits, $c),
            None => format!(concat!("{:", $inner, "<", $style, "}"), $c),
        }
    };
    ($f:expr, $c:expr, $inner:expr, $style:literal) => {
        match $inner {
            'x' => coefficient_text!(@in $f, $c, "x", $style),
            'y' => coefficient_text!(@in $f, $c, "y", $style),
            'z' => coefficient_text!(@in $f, $c, "z", $style),
            _ => coefficient_text!(@in $f, $c, "w", $style),
        }
    };
}

fn variable(f: &Formatter<'_>) -> &'static str {
    match (f.fill(), f.width()) {
        ('y', None) => "y",
        ('z', None) => "z",
        ('w', None) => "w",
        _ => "x",
    }
}

fn inner_variable(f: &Formatter<'_>) -> char {
    match variable(f) {
        "x" => 'y',
        "y" => 'z',
        _ => 'w',
    }
}

/// Writes a coefficient by its own `Display`, in the variable `inner` if it has one.
pub(super) fn displayed<R: Display>(f: &Formatter<'_>, c: &R, inner: char) -> Coefficient {
    Coefficient::Opaque(coefficient_text!(f, c, inner, ""))
}

/// Does what [`displayed`] does, in scientific notation.
pub(super) fn scientific<R: LowerExp>(f: &Formatter<'_>, c: &R, inner: char) -> Coefficient {
    Coefficient::Opaque(coefficient_text!(f, c, inner, "e"))
}

/// Tells whether `f` writes a coefficient of another polynomial.
#[cfg(feature = "sparse")]
pub(super) fn is_coefficient(f: &Formatter<'_>) -> bool {
    f.width().is_none() && matches!(f.fill(), 'x' | 'y' | 'z' | 'w')
}

/// Writes the terms from the highest down, as in `6x^3 + 7x^2 - 10x + 9`.
///
/// A coefficient that is not a plain number stands in parentheses. A precision applies to each
/// coefficient, and a width to the whole. If the coefficients are polynomials, their variable is
/// `y`. [`str::parse`] reads the text back.
///
/// ```
/// use cyclotome::{Complex, Poly};
///
/// assert_eq!(Poly::new(vec![9, -10, 0, 1]).to_string(), "x^3 - 10x + 9");
/// assert_eq!(format!("{:.2}", Poly::new(vec![0.5, 1.0 / 3.0])), "0.33x + 0.50");
/// assert_eq!(Poly::new(vec![Complex::new(1.0, -2.0)]).to_string(), "(1-2i)");
/// ```
impl<R: Ring + Display> Display for Poly<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_padded(f, &Sum::from(self).text(variable(f), |c| displayed(f, c, inner_variable(f))))
    }
}

/// Writes what [`Display`] does, with the coefficients in scientific notation.
///
/// ```
/// assert_eq!(format!("{:e}", cyclotome::Poly::new(vec![-2e-9, 1.5e20])), "1.5e20x - 2e-9");
/// ```
impl<R: Ring + LowerExp> LowerExp for Poly<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let show = |c: &R| scientific(f, c, inner_variable(f));
        write_padded(f, &Sum::from(self).text(variable(f), show))
    }
}

/// Writes the terms from low to high, and then `O(x^n)`.
impl<R: Ring + Display> Display for Series<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&Sum::from(self).text(variable(f), |c| displayed(f, c, inner_variable(f))))
    }
}

/// Writes the terms from low to high, and then `O(x^n)`, as in `x^-1 + 744 + O(x)`.
impl<R: Ring + Display> Display for Laurent<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_padded(f, &Sum::from(self).text("x", |c| displayed(f, c, 'y')))
    }
}

/// Writes a product that [`Poly`]'s `FromStr` reads, such as `-2 * x^3 * (x - 3) * (x + 3)^2`.
impl<R: Ring + Display> Display for Factors<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&product_text(self, "x", |c| displayed(f, c, 'y')))
    }
}

/// Writes the constant, unless it is a redundant 1, and then the power of each factor.
pub(super) fn product_text<R: Ring>(
    factors: &Factors<R>,
    variable: &str,
    mut show: impl FnMut(&R) -> Coefficient,
) -> String {
    let mut parts = Vec::new();
    if !factors.constant().is_one() || factors.is_empty() {
        let is_sum = matches!(show(factors.constant()), Coefficient::Sum(_));
        let text = Sum::descending(from_ref(factors.constant())).text(variable, &mut show);
        parts.push(if is_sum && !factors.is_empty() { format!("({text})") } else { text });
    }
    for (factor, e) in factors {
        let text = Sum::from(factor).text(variable, &mut show);
        // The only irreducible factor with no constant term is the variable itself.
        let base = if factor[0].is_zero() { text } else { format!("({text})") };
        parts.push(if e == 1 { base } else { format!("{base}^{e}") });
    }
    parts.join(" * ")
}

/// Pads by hand, since [`Formatter::pad`] would cut the text to the precision.
pub(super) fn write_padded(f: &mut Formatter<'_>, text: &str) -> fmt::Result {
    let spare = f.width().map_or(0, |width| width.saturating_sub(text.chars().count()));
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => spare / 2,
        Some(Alignment::Right) | None => spare,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(text)?;
    (before..spare).try_for_each(|_| f.write_char(fill))
}

/// The text of a coefficient. It cannot be named outside this crate.
#[derive(Debug)]
pub enum Coefficient {
    /// What a ring's `Display` wrote.
    Opaque(String),
    /// One term in a generator.
    Monomial(String),
    /// Several terms in a generator.
    Sum(String),
}

impl Coefficient {
    /// Tells whether the generator occurs in it.
    pub(super) fn has_name(&self) -> bool {
        !matches!(self, Self::Opaque(_))
    }
}

/// The terms of a polynomial or a series.
#[derive(Clone, Debug)]
pub(super) struct Sum<'a, R> {
    pub(super) coeffs: &'a [R],
    /// The exponent of the first coefficient.
    start: i64,
    /// That of a series, which is written from its lowest term up.
    pub(super) precision: Option<i64>,
}

impl<'a, R: Ring> From<&'a Poly<R>> for Sum<'a, R> {
    fn from(poly: &'a Poly<R>) -> Self {
        Self::descending(poly.coeffs())
    }
}

impl<'a, R: Ring> From<&'a Series<R>> for Sum<'a, R> {
    fn from(series: &'a Series<R>) -> Self {
        let coeffs = if series.valuation().is_some() { series.coeffs() } else { &[] };
        Self { coeffs, start: 0, precision: Some(series.precision() as i64) }
    }
}

impl<'a, R: Ring> From<&'a Laurent<R>> for Sum<'a, R> {
    fn from(series: &'a Laurent<R>) -> Self {
        let start = series.valuation().unwrap_or(0);
        Self { coeffs: series.coeffs(), start, precision: Some(series.precision()) }
    }
}

impl<'a, R: Ring> Sum<'a, R> {
    pub(super) fn descending(coeffs: &'a [R]) -> Self {
        Self { coeffs, start: 0, precision: None }
    }

    /// Returns the terms that are not zero, in the order of the text.
    fn terms(&self) -> impl Iterator<Item = (i64, &'a R)> {
        let Self { coeffs, start, precision } = *self;
        let place = move |i: usize| if precision.is_some() { i } else { coeffs.len() - 1 - i };
        let terms = (0..coeffs.len()).map(place).map(move |i| (start + i as i64, &coeffs[i]));
        terms.filter(|(_, c)| !c.is_zero())
    }

    /// Returns the largest magnitude of an exponent in the text.
    pub(super) fn highest_exponent(&self) -> usize {
        let exponents = self.terms().map(|(exponent, _)| exponent).chain(self.precision);
        exponents.map(i64::unsigned_abs).max().unwrap_or(0) as usize
    }

    /// Writes the terms that are not zero and any `O(…)`, or else `0`.
    pub(super) fn text(&self, variable: &str, mut show: impl FnMut(&R) -> Coefficient) -> String {
        // A faulty field would write wrong numbers.
        or_panic(check_arithmetic::<R>());
        let mut out = String::new();
        for (exponent, c) in self.terms() {
            push_term(&mut out, &show(c), c.is_one(), variable, exponent);
        }
        if let Some(precision) = self.precision {
            out += if out.is_empty() { "O(" } else { " + O(" };
            push_power(&mut out, variable, precision);
            out += if precision == 0 { "1)" } else { ")" };
        }
        if out.is_empty() {
            out.push('0');
        }
        out
    }

    /// Writes a polynomial in a generator that is itself a coefficient.
    pub(super) fn coefficient(
        &self,
        generator: &str,
        mut show: impl FnMut(&R) -> Coefficient,
    ) -> Coefficient {
        match Vec::from_iter(self.terms().take(2))[..] {
            [(0, constant)] => show(constant),
            [_] => Coefficient::Monomial(self.text(generator, show)),
            _ => Coefficient::Sum(self.text(generator, show)),
        }
    }
}

fn push_term(out: &mut String, c: &Coefficient, is_one: bool, variable: &str, exponent: i64) {
    let has_factor = push_coefficient(out, c, is_one, exponent == 0);
    let is_word = variable.chars().nth(1).is_some();
    if has_factor && (is_word || matches!(c, Coefficient::Monomial(_))) {
        out.push('*');
    }
    push_power(out, variable, exponent);
}

/// Writes the sign and the coefficient of a term. Tells whether that leaves a factor before its
/// variables.
pub(super) fn push_coefficient(
    out: &mut String,
    c: &Coefficient,
    is_one: bool,
    is_constant: bool,
) -> bool {
    let is_plain = |text: &str| is_number(text) || is_constant && is_fraction(text);
    let (text, lends_sign) = match c {
        Coefficient::Opaque(text) => {
            (text, text.strip_prefix('-').is_some_and(|rest| is_number(rest) || is_fraction(rest)))
        }
        Coefficient::Monomial(text) => (text, true),
        Coefficient::Sum(text) => (text, is_constant),
    };
    let magnitude = text.strip_prefix('-').filter(|_| lends_sign);
    *out += match (out.is_empty(), magnitude.is_some()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    };
    let magnitude = magnitude.unwrap_or(text);
    let is_written = is_constant || !(is_one || magnitude == "1");
    if is_written {
        if is_plain(magnitude) || c.has_name() && lends_sign {
            *out += magnitude;
        } else {
            out.extend(["(", magnitude, ")"]);
        }
    }
    is_written && !is_constant
}

fn push_power(out: &mut String, variable: &str, exponent: i64) {
    match exponent {
        0 => {}
        1 => *out += variable,
        _ => _ = write!(out, "{variable}^{exponent}"),
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && number_len(text) == text.len()
}

fn is_fraction(text: &str) -> bool {
    text.split_once('/').is_some_and(|(top, bottom)| is_number(top) && is_number(bottom))
}
