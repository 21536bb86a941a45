//! Text for the long run-time moduli.

use crate::error::{Error, Result};
use crate::poly::Poly;
use crate::rings::Zn;
use crate::rings::{BigFp, BigModulus, BigPrimeModulus, BigZn};
use crate::series::{Laurent, Series};
#[cfg(feature = "sparse")]
use crate::sparse::SparsePoly;
use core::str::FromStr;
use num_bigint::BigInt;

/// The syntax and its errors are those of the word rings.
fn integer(text: &str) -> Result<BigInt> {
    text.parse::<Zn<2>>()?;
    text.parse().map_err(|_| Error::Syntax { position: 0, expected: "a decimal digit" })
}

macro_rules! parse_modulo {
    ($modulus:ident, $element:ident) => {
        impl $modulus {
            /// Reads a decimal integer of any length and sign, and reduces it.
            ///
            /// # Errors
            ///
            /// [`Error::Syntax`] for any other text.
            pub fn parse_element(&self, text: &str) -> Result<$element> {
                integer(text).map(|n| self.element(n))
            }

            /// Reads an integer, which may name this modulus as in `3 mod 7`.
            fn parse_constant(&self, text: &str) -> Option<$element> {
                let (value, modulus) = text.split_once(" mod ").unzip();
                let is_own = |digits: &str| digits.parse().as_ref() == Ok(self.value());
                self.parse_element(value.unwrap_or(text))
                    .ok()
                    .filter(|_| modulus.is_none_or(is_own))
            }

            /// Reads a polynomial as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Poly::from_str`].
            #[inline]
            pub fn parse_poly(&self, text: &str) -> Result<Poly<$element>> {
                Poly::parse_with(text, |number| self.parse_constant(number))
            }

            /// Reads a sparse polynomial as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`SparsePoly::from_str`].
            #[cfg(feature = "sparse")]
            #[inline]
            pub fn parse_sparse(&self, text: &str) -> Result<SparsePoly<$element>> {
                SparsePoly::parse_with(text, |number| self.parse_constant(number))
            }

            /// Reads a series as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Series::from_str`].
            #[inline]
            pub fn parse_series(&self, text: &str) -> Result<Series<$element>> {
                Series::parse_with(text, |number| self.parse_constant(number))
            }

            /// Reads a Laurent series as [`str::parse`] does, with its coefficients in this ring.
            ///
            /// # Errors
            ///
            /// The errors are those of [`Laurent::from_str`].
            #[inline]
            pub fn parse_laurent(&self, text: &str) -> Result<Laurent<$element>> {
                Laurent::parse_with(text, |number| self.parse_constant(number))
            }
        }

        /// Reads what `Debug` writes, such as `3 mod 7`. Each call tests the modulus anew, so
        #[doc = concat!("[`", stringify!($modulus), "::parse_element`] is faster for many.")]
        impl FromStr for $element {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                let (value, modulus) = text.split_once(" mod ").unwrap_or((text, ""));
                let fault = Error::Syntax {
                    position: text.len() - modulus.len(),
                    expected: "` mod ` and a modulus",
                };
                let modulus = integer(modulus).ok().and_then(|n| n.to_biguint()).ok_or(fault)?;
                $modulus::new(modulus)?.parse_element(value)
            }
        }
    };
}

parse_modulo!(BigModulus, BigZn);
parse_modulo!(BigPrimeModulus, BigFp);
