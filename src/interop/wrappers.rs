//! Reading the wrappers of other crates' fields from text.

use crate::error::{Error, Result};
use crate::rings;
use crate::text::integer;
use core::str::FromStr;

/// Reads a decimal integer of any sign and length, or an element of an extension exactly as
/// `Display` writes it.
///
/// # Errors
///
/// [`Error::Syntax`] for any other text.
///
/// ```
/// use ark_bn254::Fq2;
/// use cyclotome::Ark;
///
/// assert_eq!("QuadExtField(3 + 4 * u)".parse(), Ok(Ark(Fq2::new(3.into(), 4.into()))));
/// ```
#[cfg(feature = "ark")]
impl<F: ark_ff::Field> FromStr for rings::Ark<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        use alloc::string::ToString;
        integer(text).or_else(|fault| {
            let numbers =
                text.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| integer(digits).ok());
            let element = F::from_base_prime_field_elems(numbers.map(|x: rings::Ark<_>| x.0));
            element.filter(|element| element.to_string() == text).map(Self).ok_or(fault)
        })
    }
}

/// Reads a decimal integer of any sign and length, and reduces it.
///
/// # Errors
///
/// [`Error::Syntax`] for any other text.
#[cfg(feature = "ff")]
impl<F: ff::PrimeField> FromStr for rings::Ff<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        integer(text)
    }
}
