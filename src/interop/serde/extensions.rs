//! Extensions, quotients and the circle.

use super::moduli::checked_once;
use super::{Fault, check_modulus_size, check_one_ring, through_form};
use crate::algebra::entry::check_known_ring;
use crate::algebra::room::bytes_of;
use crate::algebra::{Facts, Field, Ring, carried_one};
use crate::error::{MAX_LEN, Result, check_len};
use crate::factor::Factorable;
use crate::num::word::scramble;
use crate::points::CircleDomain;
use crate::poly::Poly;
use crate::rings::{
    Extension, ExtensionModulus, Galois, IrreducibleModulus, PolyModulus, Quotient,
};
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
    ($name:ident, $modulus:ident, $most_terms:expr, $($bound:tt)*) => {
        through_form!(
            /// The form is the polynomial, which must be a valid modulus of this kind.
            [R: $($bound)*] $modulus<R>, each R,
            |modulus| modulus.poly(),
            |poly: Poly<R>| read_modulus(&poly, $most_terms, Self::poly, Self::new)
        );

        through_form!(
            /// The form is `residue`, with a `value` and a `modulus`, or `integer` if the modulus
            /// is unknown.
            [R: $($bound)*] $name<R>, each R,
            |element| match element.modulus() {
                Some(modulus) => Class::Residue { value: element.value(), modulus },
                None => Class::Integer(element.value()),
            },
            |class: Class<Poly<R>, $modulus<R>>| match class {
                Class::Residue { value, modulus } => {
                    check_one_ring(&[value.terms(), modulus.poly().coeffs()])?;
                    let is_reduced = value.degree() < modulus.poly().degree();
                    is_reduced.then(|| modulus.element(value)).ok_or(Fault::Unreduced)
                }
                Class::Integer(value) if value.degree() > Some(0) => Err(Fault::Unreduced),
                Class::Integer(value) => match carried_one(value.terms()) {
                    Some(_) => Err(Fault::MixedModuli),
                    None => Ok(Self::constant(value.coeff(0))),
                },
            }
        );
    };
}

quotient!(Quotient, PolyModulus, MAX_LEN as u64, Ring);
// A test of irreducibility takes more than quadratic time.
quotient!(Galois, IrreducibleModulus, (1 << 13) + 1, Field + Factorable);

/// Returns `new(poly)`, from the cache if the same polynomial was read before.
fn read_modulus<R: Ring, M: Clone + Send + Sync + 'static>(
    poly: &Poly<R>,
    most_terms: u64,
    poly_of: fn(&M) -> &Poly<R>,
    new: fn(Poly<R>) -> Result<M>,
) -> Result<M, Fault> {
    let terms = poly.coeffs();
    check_modulus_size(terms.len() as u64, "terms", most_terms)?;
    let like = check_known_ring(&[terms])?;
    // A user's finite ring might read its own modulus from a global variable.
    let is_fixed = R::NATURE.is_fixed_by_type || R::CARRIES_MODULUS || !R::FINITE;
    if !is_fixed || !poly.leading_coeff().is_some_and(R::is_one) {
        return Ok(new(poly.clone())?);
    }
    let hash = terms.iter().fold(0, |hash, c| scramble(hash + u64::from(c.is_zero()) + 1) >> 1);
    let bytes = 8 * terms.len() * like.first().map_or(size_of::<R>(), bytes_of);
    Ok(checked_once(hash, bytes, |old| poly_of(old) == poly, || new(poly.clone()))?)
}
