//! `serde` for a [`Poly`] over an ark-ff field, whose elements have no impls of their own.
//!
//! The form is that of `Poly<Ark<F>>`.
//!
//! ```
//! use ark_bn254::Fr;
//! use cyclotome::Poly;
//!
//! #[derive(serde::Serialize, serde::Deserialize)]
//! struct Witness {
//!     #[serde(with = "cyclotome::serde_ark")]
//!     quotient: Poly<Fr>,
//! }
//!
//! let witness = Witness { quotient: Poly::from_ints([4, 7]) };
//! assert_eq!(serde_json::to_string(&witness)?, r#"{"quotient":["4","7"]}"#);
//! # Ok::<(), serde_json::Error>(())
//! ```

use crate::algebra::Ring;
use crate::algebra::entry::check_arithmetic;
use crate::poly::Poly;
use crate::rings::Ark;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use ark_ff::{BigInteger, Field, PrimeField};
use core::fmt;
use serde::de::{Error, SeqAccess, Visitor, value::SeqAccessDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Writes the coefficients from low to high.
///
/// # Errors
///
/// The errors are those of `serializer`.
pub fn serialize<F: Field + Ring, S: Serializer>(
    poly: &Poly<F>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(poly.coeffs().iter().map(|&c| Element(c)))
}

/// Reads the coefficients from low to high, and drops top zeros.
///
/// # Errors
///
/// The errors are those of `deserializer`. A value that is not below the modulus is an error too.
pub fn deserialize<'de, F: Field + Ring, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Poly<F>, D::Error> {
    Ok(Vec::<Element<F>>::deserialize(deserializer)?.into_iter().map(|c| c.0).collect())
}

/// The form is a decimal string, or little-endian bytes in a binary format. An element of an
/// extension is the sequence of its coordinates over the prime field.
impl<F: Field> Serialize for Ark<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Element(self.0).serialize(serializer)
    }
}

/// Refuses a value that is not below the modulus.
impl<'de, F: Field> Deserialize<'de> for Ark<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Element::deserialize(deserializer).map(|element| Self(element.0))
    }
}

struct Element<F>(F);

impl<F: Field> Serialize for Element<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        check_arithmetic::<Ark<F>>().map_err(serde::ser::Error::custom)?;
        let coordinates: Vec<_> = self.0.to_base_prime_field_elements().map(Coordinate).collect();
        match &coordinates[..] {
            [only] => only.serialize(serializer),
            all => all.serialize(serializer),
        }
    }
}

impl<'de, F: Field> Deserialize<'de> for Element<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        check_arithmetic::<Ark<F>>().map_err(D::Error::custom)?;
        if F::extension_degree() == 1 {
            return Ok(Self(F::from_base_prime_field(Coordinate::deserialize(deserializer)?.0)));
        }
        let coordinates = Vec::<Coordinate<_>>::deserialize(deserializer)?;
        let element = F::from_base_prime_field_elems(coordinates.iter().map(|c| c.0));
        let expected = &"as many coordinates as the extension's degree";
        element.map(Self).ok_or_else(|| D::Error::invalid_length(coordinates.len(), expected))
    }
}

struct Coordinate<F>(F);

impl<F: PrimeField> Coordinate<F> {
    const BYTES: usize = F::MODULUS_BIT_SIZE.div_ceil(8) as usize;

    fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = self.0.into_bigint().to_bytes_le();
        bytes.truncate(Self::BYTES);
        bytes
    }

    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        Some(Self(F::from_le_bytes_mod_order(bytes))).filter(|element| element.to_bytes() == bytes)
    }

    fn from_decimal(text: &str) -> Option<Self> {
        // A byte holds fewer than three digits. Reading a far longer string would be quadratic.
        if text.len() > 3 * Self::BYTES || !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let integer = text.parse().ok().filter(|integer| *integer < F::MODULUS)?;
        F::from_bigint(integer).map(Self)
    }
}

impl<F: PrimeField> Serialize for Coordinate<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            serializer.collect_str(&self.0.into_bigint())
        } else {
            self.to_bytes().serialize(serializer)
        }
    }
}

impl<'de, F: PrimeField> Deserialize<'de> for Coordinate<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // For a tagged enum or `flatten`, serde replays binary input through a buffer that calls
        // itself readable. So a readable source is asked what it holds.
        let stored = if deserializer.is_human_readable() {
            deserializer.deserialize_any(EitherForm)?
        } else {
            Stored::Bytes(Vec::deserialize(deserializer)?)
        };
        let element = match stored {
            Stored::Decimal(text) => Self::from_decimal(&text),
            Stored::Bytes(bytes) => Self::from_bytes(&bytes),
        };
        element.ok_or_else(|| {
            D::Error::custom(format_args!("expected an integer below {}", F::MODULUS))
        })
    }
}

enum Stored {
    Decimal(String),
    Bytes(Vec<u8>),
}

struct EitherForm;

impl<'de> Visitor<'de> for EitherForm {
    type Value = Stored;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a decimal string, or little-endian bytes")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Stored, E> {
        Ok(Stored::Decimal(text.into()))
    }

    /// A format without quotes takes short digits for a number.
    fn visit_u64<E: Error>(self, value: u64) -> Result<Stored, E> {
        self.visit_u128(value.into())
    }

    fn visit_u128<E: Error>(self, value: u128) -> Result<Stored, E> {
        Ok(Stored::Decimal(value.to_string()))
    }

    fn visit_bytes<E: Error>(self, bytes: &[u8]) -> Result<Stored, E> {
        Ok(Stored::Bytes(bytes.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, bytes: A) -> Result<Stored, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(bytes)).map(Stored::Bytes)
    }
}
