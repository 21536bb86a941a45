//! Text for the quotient rings.

use super::coefficients::VERBATIM;
use super::numbers;
use super::parse::{Goal, read};
use crate::algebra::{ByRef, Facts, Ring};
use crate::error::Result;
use crate::poly::{Poly, degree};
use crate::rings::{Galois, IrreducibleModulus, PolyModulus, Quotient, list};
use crate::series::{Laurent, Series};
#[cfg(feature = "sparse")]
use crate::sparse::SparsePoly;
use core::str::FromStr;

/// Reads a coordinate such as `0.5` or `−2`, which the integers and fractions themselves do not.
fn decimal<R: Ring + FromStr>(text: &str) -> Option<R> {
    let is_decimal = text.chars().all(|c| c.is_ascii_digit() || ".-−".contains(c));
    if R::GROWS && !R::CARRIES_MODULUS && is_decimal {
        return text.parse::<Poly<R>>().ok().map(|constant| constant.coeff(0));
    }
    None
}

macro_rules! parse_modulo {
    ($modulus:ident, $element:ident) => {
        impl<R: Ring + FromStr> $modulus<R> {
            /// Reads a list of coefficients from low to high, such as `[3, 4]`, or an expression in
            /// the generator, such as `4a + 3` or `1/(a + 1)`. The generator may have any name.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Poly::from_str`], and
            /// [`Error::Syntax`](crate::Error::Syntax) for a list that is longer than the degree of
            /// the modulus.
            pub fn parse_element(&self, text: &str) -> Result<$element<R>> {
                // A base of polynomials would take any letter for its own variable, which is `x`.
                let is_named = const { R::STRUCTURE.adjoined.variables > 0 }
                    && !text.contains(['[', 'x', 'y']);
                let is_list = text.starts_with('[') && text.find(']') == Some(text.len() - 1);
                match self.parse_constant(text) {
                    constant if is_list || constant.is_ok() && !is_named => constant,
                    _ => {
                        Ok(read(text, Goal::Element, &|c| self.parse_constant(c).ok())?
                            .swap_remove(0))
                    }
                }
            }

            /// Reads a list, or a constant of the base.
            fn parse_constant(&self, text: &str) -> Result<$element<R>> {
                let list = text.strip_prefix(VERBATIM).filter(|rest| rest.starts_with('['));
                let text = list.unwrap_or(text);
                let coeffs = list::read(text, degree(self.poly()), |c| {
                    self.parse_coefficient(c)
                        .or_else(|| text.starts_with('[').then(|| decimal(c))?)
                })?;
                Ok(self.remainder(Poly::new(coeffs)))
            }

            fn parse_coefficient(&self, text: &str) -> Option<R> {
                let one = self.poly().ring_one();
                let is_here = |c: &R| {
                    crate::algebra::carried_one(core::slice::from_ref(c))
                        .is_none_or(|own| own == one)
                };
                match text.parse() {
                    Ok(c) => Some(c).filter(is_here).map(|c| c.times(&one)),
                    Err(_) => (R::CARRIES_MODULUS && !R::OVERFLOWS)
                        .then(|| numbers::integer_times(text, &one).ok())?,
                }
            }

            /// Reads a polynomial as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// They may be lists, or be written in the generator: `x^2 + (a + 1)*x + 2*a`. The name
            /// `x` is the variable and `a` the generator. `docs/formats.md` covers other names.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Poly::from_str`].
            pub fn parse_poly(&self, text: &str) -> Result<Poly<$element<R>>> {
                Poly::parse_with(text, |number| self.parse_constant(number).ok())
            }

            /// Reads a sparse polynomial as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`SparsePoly::from_str`].
            #[cfg(feature = "sparse")]
            pub fn parse_sparse(&self, text: &str) -> Result<SparsePoly<$element<R>>> {
                SparsePoly::parse_with(text, |number| self.parse_constant(number).ok())
            }

            /// Reads a series as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Series::from_str`].
            pub fn parse_series(&self, text: &str) -> Result<Series<$element<R>>> {
                Series::parse_with(text, |number| self.parse_constant(number).ok())
            }

            /// Reads a Laurent series as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Laurent::from_str`].
            pub fn parse_laurent(&self, text: &str) -> Result<Laurent<$element<R>>> {
                Laurent::parse_with(text, |number| self.parse_constant(number).ok())
            }
        }
    };
}

parse_modulo!(PolyModulus, Quotient);
parse_modulo!(IrreducibleModulus, Galois);
