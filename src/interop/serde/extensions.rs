//! Extensions, quotients and the circle.

use super::{Fault, check_one_ring, through_form};
use crate::algebra::{Field, Ring, carried_one};
use crate::error::check_len;
use crate::factor::Factorable;
use crate::fields::{
    Extension, ExtensionModulus, Galois, IrreducibleModulus, PolyModulus, Quotient,
};
use crate::points::CircleDomain;
use crate::poly::Poly;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

through_form!(
    /// The form is the sequence of all the coordinates.
    [M: ExtensionModulus<D>, const D: usize] Extension<M, D>, each M::Base,
    |element| element.coordinates()[..],
    |coordinates: Vec<M::Base>| {
        check_len(D, coordinates.len())?;
        Ok(Self::new(core::array::from_fn(|i| coordinates[i])))
    }
);

through_form!(
    /// The form is the number of points.
    [] CircleDomain,
    |domain| domain.len(),
    |len: usize| Ok(Self::new(len)?)
);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
enum Class<P, M> {
    Residue { value: P, modulus: M },
    Integer(P),
}

macro_rules! quotient {
    ($name:ident, $modulus:ident, $($bound:tt)*) => {
        through_form!(
            /// The form is the polynomial, which must be a valid modulus of this kind.
            [R: $($bound)*] $modulus<R>, each R,
            |modulus| modulus.poly(),
            |poly: Poly<R>| Ok(Self::new(poly)?)
        );

        through_form!(
            /// Either `residue`, with a `value` and a `modulus`, or a bare `integer`.
            [R: $($bound)*] $name<R>, each R,
            |element| match element.modulus() {
                Some(modulus) => Class::Residue { value: element.value(), modulus },
                None => Class::Integer(element.value()),
            },
            |class: Class<Poly<R>, $modulus<R>>| match class {
                Class::Residue { value, modulus } => {
                    check_one_ring(&[value.coeffs(), modulus.poly().coeffs()])?;
                    let is_reduced = value.degree() < modulus.poly().degree();
                    is_reduced.then(|| modulus.element(value)).ok_or(Fault::Unreduced)
                }
                Class::Integer(value) if value.degree() > Some(0) => Err(Fault::Unreduced),
                Class::Integer(value) => match carried_one(value.coeffs()) {
                    Some(_) => Err(Fault::MixedModuli),
                    None => Ok(Self::bare(value.coeff(0))),
                },
            }
        );
    };
}

quotient!(Quotient, PolyModulus, Ring);
quotient!(Galois, IrreducibleModulus, Field + Factorable);
