//! Text for the quotient rings.

use super::numbers;
use crate::algebra::{ByRef, Facts, Ring};
use crate::error::Result;
use crate::fields::{Galois, IrreducibleModulus, PolyModulus, Quotient, list};
use crate::poly::{Poly, degree};
use crate::series::Series;
use core::str::FromStr;

macro_rules! parse_modulo {
    ($modulus:ident, $element:ident) => {
        impl<R: Ring + FromStr> $modulus<R> {
            /// Reads a list of coefficients from low to high, such as `[3, 4]`, or a polynomial,
            /// such as `4a + 3`, whose class it returns.
            ///
            /// # Errors
            ///
            /// [`Error::Syntax`](crate::Error::Syntax) for any other text, or for a list that is
            /// longer than the degree of the modulus.
            pub fn parse_element(&self, text: &str) -> Result<$element<R>> {
                if text.starts_with('[') && text.ends_with(']') {
                    return self.parse_list(text);
                }
                self.parse_list(text).or_else(|_| {
                    let poly = Poly::parse_with(text, |number| self.parse_coefficient(number))?;
                    Ok(self.element(poly))
                })
            }

            fn parse_list(&self, text: &str) -> Result<$element<R>> {
                let coeffs = list::read(text, degree(self.poly()), |c| self.parse_coefficient(c))?;
                Ok(self.element(Poly::new(coeffs)))
            }

            fn parse_coefficient(&self, text: &str) -> Option<R> {
                let one = self.poly().ring_one();
                let is_here = |c: &R| {
                    crate::algebra::carried_one(core::slice::from_ref(c))
                        .is_none_or(|own| own == one)
                };
                match text.parse() {
                    Ok(c) => Some(c).filter(is_here).map(|c| c.times(&one)),
                    Err(_) => {
                        numbers::integer_times(text, &one).ok().filter(|_| R::CARRIES_MODULUS)
                    }
                }
            }

            /// Reads a polynomial as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// Those of [`Poly::from_str`].
            pub fn parse_poly(&self, text: &str) -> Result<Poly<$element<R>>> {
                Poly::parse_with(text, |number| self.parse_list(number).ok())
            }

            /// Reads a series as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// Those of [`Series::from_str`].
            pub fn parse_series(&self, text: &str) -> Result<Series<$element<R>>> {
                Series::parse_with(text, |number| self.parse_list(number).ok())
            }
        }
    };
}

parse_modulo!(PolyModulus, Quotient);
parse_modulo!(IrreducibleModulus, Galois);
