//! Integers and fractions of any size.

use crate::algebra::{Field, Ring};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

impl Ring for BigInt {
    fn try_invert(&self) -> Option<Self> {
        self.magnitude().is_one().then(|| self.clone())
    }
}

impl Ring for BigRational {
    fn try_invert(&self) -> Option<Self> {
        (!self.is_zero()).then(|| self.recip())
    }
}

impl Field for BigRational {}
