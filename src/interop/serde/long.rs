//! The long run-time moduli and their elements, with each number as `num-bigint` stores it.

use super::{Fault, through_form};
use crate::long::{BigFp, BigModulus, BigPrimeModulus, BigZn};
use num_bigint::{BigInt, BigUint};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Class {
    Residue { value: BigUint, modulus: BigUint },
    Integer(BigInt),
}

macro_rules! long_modulus {
    ($($name:ident: $modulus:ident),*) => {$(
        through_form!(
            /// The modulus as a `BigUint`.
            [] $modulus,
            |modulus| modulus.value(),
            |value: BigUint| Ok(Self::new(value)?)
        );

        through_form!(
            /// Either `residue`, with a `value` and a `modulus`, or a bare `integer`.
            [] $name,
            |element| match element.modulus() {
                Some(m) => Class::Residue { value: element.value().into_parts().1, modulus: m.value().clone() },
                None => Class::Integer(element.value()),
            },
            |class: Class| match class {
                Class::Residue { value, modulus } if value < modulus => Ok($modulus::new(modulus)?.element(value)),
                Class::Residue { .. } => Err(Fault::Unreduced),
                Class::Integer(n) => Ok(Self::bare(n)),
            }
        );
    )*};
}

long_modulus!(BigFp: BigPrimeModulus, BigZn: BigModulus);
