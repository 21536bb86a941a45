//! Floats that come back as they were.
//!
//! By default serde_json reads a number with two roundings, and so moves about one float in ten. It
//! cannot hold an infinity at all. In a readable format such a float is written as a string.

use crate::algebra::{Facts, Ring};
use alloc::{format, string::String, vec::Vec};
use core::fmt;
use num_complex::Complex64;
use serde::de::{Error, IgnoredAny, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// An element in its own form, except that a float which would not survive is a string.
pub(super) struct Lossless<R>(pub(super) R);

/// A sequence of elements, each of them [`Lossless`].
pub(super) struct Elements<V>(pub(super) V);

fn is_complex<R: Ring>() -> bool {
    R::FLOATS.is_some_and(|floats| !(floats.from_complex)(Complex64::I).is_zero())
}

impl<R: Ring + Serialize> Serialize for Lossless<&R> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !R::EXACT
            && let Some(floats) = R::FLOATS.filter(|_| serializer.is_human_readable())
        {
            let (z, is_single) = ((floats.to_complex)(self.0), floats.epsilon > f64::EPSILON);
            let [re, im] = [z.re, z.im].map(|value| Written { value, is_single });
            return if is_complex::<R>() {
                (re, im).serialize(serializer)
            } else {
                re.serialize(serializer)
            };
        }
        self.0.serialize(serializer)
    }
}

impl<'de, R: Ring + Deserialize<'de>> Deserialize<'de> for Lossless<R> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !R::EXACT
            && let Some(floats) = R::FLOATS.filter(|_| deserializer.is_human_readable())
        {
            let (Read(re), Read(im)) = if is_complex::<R>() {
                Deserialize::deserialize(deserializer)?
            } else {
                (Read::deserialize(deserializer)?, Read(0.0))
            };
            return Ok(Self((floats.from_complex)(Complex64::new(re, im))));
        }
        R::deserialize(deserializer).map(|element| Self(normalised(element)))
    }
}

/// Brings a fraction to lowest terms with a positive denominator, which its own reader does not.
#[cfg_attr(not(feature = "bigint"), expect(unused_mut))]
fn normalised<R: Ring>(mut element: R) -> R {
    #[cfg(feature = "bigint")]
    if R::IS_FRACTION
        && let Some(x) = (&mut element as &mut dyn core::any::Any).downcast_mut()
    {
        let (above, below) = num_rational::BigRational::into_raw(core::mem::take(x));
        *x = crate::rings::integers::lowest_terms(above, &below);
    }
    element
}

impl<R: Ring + Serialize> Serialize for Elements<&[R]> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(Lossless))
    }
}

impl<'de, R: Ring + Deserialize<'de>> Deserialize<'de> for Elements<Vec<R>> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let elements = Vec::<Lossless<R>>::deserialize(deserializer)?;
        Ok(Self(elements.into_iter().map(|element| element.0).collect()))
    }
}

/// An `f64`, or an `f32` that has been widened.
struct Written {
    value: f64,
    is_single: bool,
}

impl Written {
    /// Returns the value in scientific notation: with these decimals, or the fewest that name it.
    fn scientific(&self, decimals: Option<usize>) -> String {
        match decimals {
            Some(decimals) => format!("{:.decimals$e}", self.value),
            None if self.is_single => format!("{:e}", self.value as f32),
            None => format!("{:e}", self.value),
        }
    }

    /// Tells whether a reader finds the value if it rounds the digits, rounds the power of ten,
    /// and then multiplies or divides.
    fn survives(&self) -> Option<bool> {
        let text = self.scientific(None);
        let (mantissa, exponent) = text.trim_start_matches('-').split_once('e')?;
        let decimals = mantissa.len().saturating_sub(2);
        let digits: u64 = mantissa.replace('.', "").parse().ok()?;
        let exponent = exponent.parse::<i32>().ok()? - decimals as i32;
        let is_found = |digits: u64, exponent: i32| {
            let scale = format!("1e{}", exponent.abs()).parse().unwrap_or(f64::INFINITY);
            let found = if exponent < 0 { digits as f64 / scale } else { digits as f64 * scale };
            self.value.abs() == if self.is_single { (found as f32).into() } else { found }
        };
        // A whole number of up to 16 digits is written in full, and ends in `.0`.
        let is_whole = exponent >= 0 && self.value.abs() < 1e16;
        let in_full = || is_found(digits * 10_u64.pow(exponent as u32 + 1), -1);
        // Where two strings of digits are equally short, writers differ.
        let is_unique = text == self.scientific(Some(decimals));
        Some(is_unique && is_found(digits, exponent) && (!is_whole || in_full()))
    }
}

impl Serialize for Written {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.survives() {
            Some(true) if self.is_single => serializer.serialize_f32(self.value as f32),
            Some(true) => serializer.serialize_f64(self.value),
            _ => serializer.collect_str(&format_args!("{:?}", self.value)),
        }
    }
}

/// A float that was written as a number or as a string.
struct Read(f64);

impl<'de> Deserialize<'de> for Read {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumberOrString).map(Self)
    }
}

struct NumberOrString;

impl<'de> Visitor<'de> for NumberOrString {
    type Value = f64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a float, as a number or a string")
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<f64, E> {
        Ok(value)
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<f64, E> {
        Ok(value as f64)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<f64, E> {
        text.parse().map_err(|_| E::invalid_value(Unexpected::Str(text), &self))
    }

    /// With its feature `arbitrary_precision`, serde_json shows a number as a map to its text.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<f64, A::Error> {
        match map.next_entry::<IgnoredAny, String>()? {
            Some((_, text)) => self.visit_str(&text),
            None => Err(Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}
