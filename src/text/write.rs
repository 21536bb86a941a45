//! Writing a sum of terms.

use super::numbers::number_len;
use crate::algebra::Ring;
use crate::algebra::entry::check_arithmetic;
use crate::error::or_panic;
use crate::poly::Poly;
use crate::series::Series;
use alloc::{format, string::String};
use core::fmt::{self, Alignment, Display, Formatter, LowerExp, Write};

/// Formats a coefficient in the given style, and names the variable that it should use if it is
/// itself a polynomial.
///
/// The name travels as a fill character with no width, which means nothing to any other type.
macro_rules! coefficient_text {
    ($f:expr, $c:expr, $style:literal) => {
        match variable($f) {
            'x' => coefficient_text!($f, $c, $style, "y"),
            'y' => coefficient_text!($f, $c, $style, "z"),
            _ => coefficient_text!($f, $c, $style, "w"),
        }
    };
    ($f:expr, $c:expr, $style:literal, $inner:literal) => {
        match $f.precision() {
            Some(digits) => format!(concat!("{:", $inner, "<.*", $style, "}"), digits, $c),
            None => format!(concat!("{:", $inner, "<", $style, "}"), $c),
        }
    };
}

fn variable(f: &Formatter<'_>) -> char {
    match (f.fill(), f.width()) {
        (name @ ('y' | 'z' | 'w'), None) => name,
        _ => 'x',
    }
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
        write_padded(f, self.coeffs(), |f, c| coefficient_text!(f, c, ""))
    }
}

/// Writes what [`Display`] does, with the coefficients in scientific notation.
///
/// ```
/// assert_eq!(format!("{:e}", cyclotome::Poly::new(vec![-2e-9, 1.5e20])), "1.5e20x - 2e-9");
/// ```
impl<R: Ring + LowerExp> LowerExp for Poly<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_padded(f, self.coeffs(), |f, c| coefficient_text!(f, c, "e"))
    }
}

/// Writes the non-zero terms, or `0` if there are none. It heeds `f`'s precision but not its width.
fn write_terms<R: Ring + Display>(
    f: &mut Formatter<'_>,
    coeffs: &[R],
    ascending: bool,
) -> fmt::Result {
    let text = sum(coeffs, ascending, variable(f), |c| coefficient_text!(f, c, ""))?;
    f.write_str(&text)
}

/// Pads by hand, since [`Formatter::pad`] would cut the text to the precision.
fn write_padded<R: Ring>(
    f: &mut Formatter<'_>,
    coeffs: &[R],
    show: fn(&Formatter<'_>, &R) -> String,
) -> fmt::Result {
    let text = sum(coeffs, false, variable(f), |c| show(f, c))?;
    let spare = f.width().map_or(0, |width| width.saturating_sub(text.chars().count()));
    let before = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => spare / 2,
        Some(Alignment::Right) | None => spare,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(&text)?;
    (before..spare).try_for_each(|_| f.write_char(fill))
}

fn sum<R: Ring>(
    coeffs: &[R],
    ascending: bool,
    variable: char,
    show: impl Fn(&R) -> String,
) -> Result<String, fmt::Error> {
    // A faulty field would write wrong numbers.
    or_panic(check_arithmetic::<R>());
    let mut out = String::new();
    let degrees = (0..coeffs.len()).map(|i| if ascending { i } else { coeffs.len() - 1 - i });
    for degree in degrees.filter(|&degree| !coeffs[degree].is_zero()) {
        let text = show(&coeffs[degree]);
        let (negative, magnitude) = match text.strip_prefix('-') {
            Some(rest) if is_number(rest) || is_fraction(rest) => (true, rest),
            _ => (false, text.as_str()),
        };
        out += match (out.is_empty(), negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        if degree > 0 && (magnitude == "1" || coeffs[degree].is_one()) {
            // A factor of 1 goes without saying.
        } else if is_number(magnitude) || degree == 0 && is_fraction(magnitude) {
            out += magnitude;
        } else {
            write!(out, "({magnitude})")?;
        }
        match degree {
            0 => {}
            1 => out.push(variable),
            _ => write!(out, "{variable}^{degree}")?,
        }
    }
    if out.is_empty() {
        out.push('0');
    }
    Ok(out)
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && number_len(text) == text.len()
}

fn is_fraction(text: &str) -> bool {
    text.split_once('/').is_some_and(|(top, bottom)| is_number(top) && is_number(bottom))
}

/// Writes the terms from low to high, and then `O(x^n)`.
impl<R: Ring + Display> Display for Series<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.valuation().is_some() {
            write_terms(f, self.coeffs(), true)?;
            f.write_str(" + ")?;
        }
        match self.precision() {
            0 => write!(f, "O(1)"),
            1 => write!(f, "O(x)"),
            n => write!(f, "O(x^{n})"),
        }
    }
}
