//! Reading a sum of terms.
//!
//! ```text
//! sum    = [sign] term { sign [sign] term }
//! term   = factor { ("*" | "/" | nothing) factor }
//! factor = variable [exponent] | number | "i" | "(" coefficient ")"
//! ```

use super::scanner::{Scanner, TIMES};
use crate::algebra::{ByRef, Facts, Ring, carried_one};
use crate::convolution::{checked_add_scaled, checked_convolve};
use crate::error::{Error, Result, try_resize};
use crate::poly::Poly;
use crate::rings::{DynFp, DynZn, Modulus, PrimeModulus};
use alloc::{collections::BTreeMap, format, vec::Vec};
use core::str::FromStr;

/// How deep parentheses may nest, which bounds the recursion.
const MAX_DEPTH: usize = 16;

const COEFFICIENT: &str = "a coefficient that the ring can hold";

/// Reads what [`Display`](core::fmt::Display) writes, and what people type or paste.
///
/// The text is a sum of terms, in any order and possibly repeated. The variable is any one letter
/// but `e`, `i` and `j`. Powers are written `x^2`, `x**2`, `x^{2}` or `x²`. Coefficients are read by
/// `R`'s own [`FromStr`], and may be divided by units. Products of sums are not expanded. The cost
/// is that of reading the coefficients, plus `O(degree)`.
///
/// # Errors
///
/// [`Error::Syntax`] gives the position of the first fault. [`Error::ExponentTooLarge`] refuses a
/// degree past [`MAX_PARSED_DEGREE`](crate::MAX_PARSED_DEGREE) before the polynomial is allocated.
///
/// ```
/// use cyclotome::{Error, Fp32, Poly};
///
/// assert_eq!("6x^3 + 7x^2 - 10x + 9".parse::<Poly<i64>>()?.coeffs(), [9, -10, 7, 6]);
/// assert_eq!("1 − x² + 3*X**2/2".parse(), Ok(Poly::<Fp32<7>>::from_ints([1, 0, 4])));
/// assert!(matches!("x + y".parse::<Poly<i64>>(), Err(Error::Syntax { position: 4, .. })));
/// # Ok::<(), Error>(())
/// ```
impl<R: Ring + FromStr> FromStr for Poly<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, |coefficient| coefficient.parse().ok())
    }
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
        // The first run-time modulus that the text names is the only one that it may name.
        let (scanner, first_one) = (Scanner::new(text, 0), core::cell::OnceCell::new());
        let read = |number: &str| {
            coefficient(number).filter(|c| {
                let one = carried_one(core::slice::from_ref(c));
                one.is_none_or(|one| *first_one.get_or_init(|| one.clone()) == one)
            })
        };
        let mut terms = Parser { scanner, read: &read, variable: None, depth: 0 }.sum()?;
        if let Some(one) = first_one.get() {
            terms.values_mut().for_each(|c| *c = c.times(one));
        }
        let len = terms.iter().rfind(|(_, c)| !c.is_zero()).map_or(0, |(degree, _)| degree + 1);
        let mut coeffs = Vec::new();
        try_resize(&mut coeffs, len, R::zero())?;
        for (degree, c) in terms.into_iter().take_while(|&(degree, _)| degree < len) {
            coeffs[degree] = c;
        }
        Ok(Self::new(coeffs))
    }
}

macro_rules! parse_poly {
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
            pub fn parse_poly(self, text: &str) -> Result<Poly<$element>> {
                Poly::parse_with(text, |number| self.parse_element(number).ok())
            }
        }
    };
}

parse_poly!(Modulus, DynZn);
parse_poly!(PrimeModulus, DynFp);

struct Parser<'a, R> {
    scanner: Scanner<'a>,
    read: &'a dyn Fn(&str) -> Option<R>,
    variable: Option<char>,
    /// The number of open parentheses. The variable may appear only outside them all.
    depth: usize,
}

impl<R: Ring> Parser<'_, R> {
    /// Reads to the end, and returns the coefficient of each degree that was named.
    fn sum(mut self) -> Result<BTreeMap<usize, R>> {
        let mut terms = BTreeMap::new();
        let mut negative = false;
        loop {
            negative ^= self.scanner.sign().unwrap_or(false);
            let start = self.scanner;
            let (degree, mut c) = self.term(negative)?;
            if let Some(earlier) = terms.remove(&degree) {
                c = checked_add(earlier, c)
                    .ok_or(start.expected("a sum that the ring can hold"))?;
            }
            terms.insert(degree, c);
            if self.scanner.rest().is_empty() {
                return Ok(terms);
            }
            negative = self.scanner.sign().ok_or(self.scanner.expected("`+`, `-` or the end"))?;
        }
    }

    /// Reads a term, and returns its degree and coefficient.
    fn term(&mut self, mut negative: bool) -> Result<(usize, R)> {
        let start = self.scanner;
        let (mut degree, mut product, mut divide) = (None, None, false);
        loop {
            let here = self.scanner;
            if let Some(mut factor) = self.constant(&mut negative)? {
                if divide {
                    factor =
                        factor.try_invert().ok_or(here.expected("a divisor with an inverse"))?;
                }
                product = Some(match product {
                    Some(earlier) => {
                        checked_mul(earlier, factor).ok_or(here.expected(COEFFICIENT))?
                    }
                    None => factor,
                });
            } else if divide {
                return Err(here.expected("a constant divisor"));
            } else {
                degree = Some(here.check_degree(degree.unwrap_or(0) + self.power()?)?);
            }
            // Only letters multiply with no sign, and only up to the variable: `x2` is a slip.
            let adjoins = degree.is_none() && self.scanner.rest().starts_with(char::is_alphabetic);
            divide = self.scanner.eat(&["/"]);
            if !(divide || adjoins || self.scanner.eat(TIMES)) {
                break;
            }
        }
        let mut c = product.or_else(|| (self.read)("1")).unwrap_or_else(R::one);
        if negative {
            c = checked_neg(c).ok_or(start.expected(COEFFICIENT))?;
        }
        Ok((degree.unwrap_or(0), c))
    }

    /// Reads a power of the variable, and returns its exponent.
    fn power(&mut self) -> Result<usize> {
        let here = self.scanner;
        let letter = self.scanner.letter().ok_or(here.expected("a number or the variable"))?;
        if self.depth > 0 {
            return Err(here.expected("a constant, since products of sums are not expanded"));
        }
        if *self.variable.get_or_insert(letter) != letter {
            return Err(here.expected("the same variable as before"));
        }
        self.scanner.exponent()
    }

    /// Reads a constant factor, if one is next. It may take up the term's minus sign.
    fn constant(&mut self, negative: &mut bool) -> Result<Option<R>> {
        let here = self.scanner;
        let value = if let Some(number) = self.scanner.number() {
            // The magnitude of `i64::MIN` is no `i64`.
            (self.read)(number).or_else(|| {
                core::mem::take(negative).then(|| (self.read)(&format!("-{number}")))?
            })
        } else if self.scanner.imaginary_unit() {
            (self.read)("i")
        } else if let Some(scanner) = self.scanner.group()? {
            match (self.read)(scanner.rest()) {
                Some(value) => Some(value),
                None if self.depth == MAX_DEPTH => return Err(here.expected("fewer parentheses")),
                None => Parser { scanner, depth: self.depth + 1, ..*self }.sum()?.remove(&0),
            }
        } else {
            return Ok(None);
        };
        value.map(Some).ok_or(here.expected(COEFFICIENT))
    }
}

// No text may cause a panic, and only the checked forms of a product report an overflow in a
// generic ring. So where elements grow, the arithmetic goes through them.

fn checked_mul<R: Ring>(a: R, b: R) -> Option<R> {
    if !R::GROWS {
        return Some(a * b);
    }
    checked_convolve(&[a], &[b]).ok()?.pop()
}

fn checked_neg<R: Ring>(a: R) -> Option<R> {
    if !R::GROWS {
        return Some(-a);
    }
    checked_mul(a, -R::one())
}

fn checked_add<R: Ring>(mut a: R, b: R) -> Option<R> {
    if !R::GROWS {
        return Some(a + b);
    }
    checked_add_scaled(core::slice::from_mut(&mut a), &[b], &R::one()).ok()?;
    Some(a)
}
