//! Decimal numerals that are true of every number in an interval.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use std::fmt;

/// The number `units · 10^−places`.
#[derive(PartialEq)]
pub struct Decimal {
    units: BigInt,
    places: i32,
}

fn power_of_ten(exponent: i32) -> BigRational {
    BigRational::from_integer(10.into()).pow(exponent)
}

impl Decimal {
    /// Rounds to the nearest number with so many places.
    pub fn nearest(x: &BigRational, places: i32) -> Self {
        let scale = power_of_ten(places);
        let (above, below) = (x.numer() * scale.numer(), x.denom() * scale.denom());
        let magnitude = (2u8 * above.abs() + &below) / (2u8 * below);
        Self { units: magnitude * above.signum(), places }
    }

    /// Returns what every number from `lower` to `upper` rounds to, if they all agree.
    pub fn common(lower: &BigRational, upper: &BigRational, places: i32) -> Option<Self> {
        Some(Self::nearest(lower, places)).filter(|low| *low == Self::nearest(upper, places))
    }

    /// Rounds a number that is within `error` of `value`, to as many places as that determines.
    pub fn within(value: f64, error: f64) -> Option<Self> {
        let error = error.max(f64::MIN_POSITIVE);
        let (value, radius) = (BigRational::from_float(value)?, BigRational::from_float(error)?);
        let (lower, upper, most) = (&value - &radius, &value + &radius, -error.log10());
        (i32::MIN..=most.to_i32()?).rev().find_map(|places| Self::common(&lower, &upper, places))
    }

    pub fn value(&self) -> BigRational {
        power_of_ten(-self.places) * &self.units
    }

    /// Drops the zeros at the end of the decimals.
    pub fn shortest(mut self) -> Self {
        while self.places > 0 && (&self.units % 10u8).is_zero() {
            self = Self { units: self.units / 10u8, places: self.places - 1 };
        }
        self
    }
}

/// A number that is not known to its units has an exponent, so that no zero passes for a digit.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.units.is_negative() { "-" } else { "" };
        let mut digits = self.units.magnitude().to_string();
        let Ok(places) = usize::try_from(self.places) else {
            let (first, rest) = digits.split_at(1);
            let point = if rest.is_empty() { "" } else { "." };
            return write!(f, "{sign}{first}{point}{rest}e{}", rest.len() as i32 - self.places);
        };
        digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
        let (whole, decimals) = digits.split_at(digits.len() - places);
        write!(f, "{sign}{whole}{}{decimals}", if places == 0 { "" } else { "." })
    }
}
