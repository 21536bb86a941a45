//! The long run-time moduli and their elements, with each number as `num-bigint` stores it.

use super::moduli::checked_once;
use super::{Fault, check_modulus_size, through_form};
use crate::num::word::scramble;
use crate::rings::{BigFp, BigModulus, BigPrimeModulus, BigZn};
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Class {
    Residue { value: BigUint, modulus: BigUint },
    Integer(BigInt),
}

macro_rules! long_modulus {
    ($($name:ident: $modulus:ident, $most_bits:expr;)*) => {$(
        impl $modulus {
            fn read(value: &BigUint) -> Result<Self, Fault> {
                check_modulus_size(value.bits(), "bits", $most_bits)?;
                let hash = value.iter_u64_digits().fold(0, |hash, limb| scramble(hash ^ limb));
                let is_wanted = |old: &Self| old.value() == value;
                Ok(checked_once(hash, value.bits() as usize / 2, is_wanted, || Self::new(value.clone()))?)
            }
        }

        through_form!(
            /// The modulus as a `BigUint`.
            [] $modulus,
            |modulus| modulus.value(),
            |value: BigUint| Self::read(&value)
        );

        through_form!(
            /// The form is `residue`, with a `value` and a `modulus`, or `integer` if the modulus
            /// is unknown.
            [] $name,
            |element| match element.modulus() {
                Some(m) => Class::Residue { value: element.value().into_parts().1, modulus: m.value().clone() },
                None => Class::Integer(element.value()),
            },
            |class: Class| match class {
                Class::Residue { value, modulus } if value < modulus => Ok($modulus::read(&modulus)?.element(value)),
                Class::Residue { .. } => Err(Fault::Unreduced),
                Class::Integer(n) => Ok(Self::constant(n)),
            }
        );
    )*};
}

// A test of primality takes cubic time, and the reciprocal of any modulus quadratic time.
long_modulus! {
    BigFp: BigPrimeModulus, 1 << 14;
    BigZn: BigModulus, 1 << 22;
}
