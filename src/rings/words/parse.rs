//! Reading integers modulo a word.

use super::{DynFp, DynZn, Fp32, Fp64, Modulus, PrimeModulus, Zn};
use crate::error::{Error, Result};
use core::str::FromStr;

/// Reduces a signed decimal integer of any length modulo `modulus`.
fn residue(text: &str, modulus: u64) -> Result<u64> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let valid = digits.bytes().take_while(u8::is_ascii_digit).count();
    if valid == 0 || valid < digits.len() {
        let position = text.len() - digits.len() + valid;
        return Err(Error::Syntax { position, expected: "a decimal digit" });
    }
    // 19 digits fit a word, and a residue followed by them fits two.
    let magnitude = digits.as_bytes().chunks(19).fold(0, |high, chunk| {
        let wide =
            chunk.iter().fold(u128::from(high), |n, digit| 10 * n + u128::from(digit - b'0'));
        (wide % u128::from(modulus)) as u64
    });
    Ok(if text.starts_with('-') { (modulus - magnitude) % modulus } else { magnitude })
}

macro_rules! fixed_from_str {
    ($name:ident, $word:ty) => {
        /// Reads a decimal integer of any sign and length, and reduces it.
        ///
        /// # Errors
        ///
        /// [`Error::Syntax`] for any other text.
        ///
        /// ```
        #[doc = concat!("let element: cyclotome::", stringify!($name), "<97> = \"-100\".parse()?;")]
        /// assert_eq!(element.value(), 94);
        /// # Ok::<(), cyclotome::Error>(())
        /// ```
        impl<const M: $word> FromStr for $name<M> {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                residue(text, Self::MODULUS.into()).map(|value| Self::new(value as $word))
            }
        }
    };
}

fixed_from_str!(Fp32, u32);
fixed_from_str!(Fp64, u64);
fixed_from_str!(Zn, u64);

macro_rules! dynamic_from_str {
    ($name:ident, $modulus:ident) => {
        impl $modulus {
            /// Reads a decimal integer of any sign and length, and returns its class.
            ///
            /// # Errors
            ///
            /// [`Error::Syntax`] for any other text.
            ///
            /// ```
            #[doc = concat!("let m = cyclotome::", stringify!($modulus), "::new(97)?;")]
            /// assert_eq!(m.parse_element("-100")?, m.element(94));
            /// # Ok::<(), cyclotome::Error>(())
            /// ```
            pub fn parse_element(self, text: &str) -> Result<$name> {
                residue(text, self.value()).map(|value| self.element(value))
            }
        }

        /// Reads `3 mod 7`, as `Debug` writes it. For text that does not name its modulus, use
        #[doc = concat!("[`", stringify!($modulus), "::parse_element`] or")]
        #[doc = concat!("[`", stringify!($modulus), "::parse_poly`].")]
        ///
        /// # Errors
        ///
        #[doc = concat!("[`Error::Syntax`], and the error of [`", stringify!($modulus), "::new`].")]
        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                let (value, modulus) = text.split_once(" mod ").unwrap_or((text, ""));
                let position = text.len() - modulus.len();
                let fault = Error::Syntax { position, expected: "` mod ` and a 64-bit modulus" };
                $modulus::new(modulus.parse().map_err(|_| fault)?)?.parse_element(value)
            }
        }
    };
}

dynamic_from_str!(DynZn, Modulus);
dynamic_from_str!(DynFp, PrimeModulus);
