//! Integers modulo a word, and their moduli.

use super::moduli::checked_once;
use super::{Fault, through_form};
use crate::algebra::Ring;
use crate::rings::{DynFp, DynZn, Fp32, Fp64, Modulus, PrimeModulus, Zn};
use serde::{Deserialize, Serialize};

/// A value past the modulus is refused, not reduced: it most likely belongs to another ring.
fn check_reduced(value: u64, modulus: u64) -> Result<(), Fault> {
    if value < modulus { Ok(()) } else { Err(Fault::NotReduced { value, modulus }) }
}

macro_rules! fixed_modulus {
    ($($name:ident: $word:ty),*) => {$(
        through_form!(
            /// The form is the representative, which must be below the modulus.
            [const M: $word] $name<M>,
            |element| element.value(),
            |value: $word| check_reduced(value.into(), M.into()).map(|()| Self::new(value))
        );
    )*};
}

fixed_modulus!(Fp32: u32, Fp64: u64, Zn: u64);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Class {
    Residue { value: u64, modulus: u64 },
    Integer(i64),
}

macro_rules! dynamic_modulus {
    ($($name:ident: $modulus:ident, $read:expr;)*) => {$(
        through_form!(
            /// The form is the number, which must be a valid modulus of this kind.
            [] $modulus,
            |modulus| modulus.value(),
            |value: u64| Ok(Self::new(value)?)
        );

        through_form!(
            /// The form is `{"residue": {"value": 3, "modulus": 7}}`, or `{"integer": -1}` if the
            /// modulus is unknown.
            [] $name,
            |element| match element.modulus() {
                Some(m) => Class::Residue { value: element.value() as u64, modulus: m.value() },
                None => Class::Integer(element.value() as i64),
            },
            |class: Class| match class {
                Class::Residue { value, modulus } => {
                    let ring = ($read)(modulus)?;
                    check_reduced(value, modulus).map(|()| ring.element(value))
                }
                Class::Integer(n) => Ok(Self::from_int(n)),
            }
        );
    )*};
}

dynamic_modulus! {
    DynFp: PrimeModulus, |p| checked_once(p, 0, |_| true, || PrimeModulus::new(p));
    DynZn: Modulus, Modulus::new;
}
