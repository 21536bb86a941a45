//! What a quotient ring is: it rounds, grows, overflows and divides as its base does.

use super::class::{Class, Ideal};
use super::hooks::Remainder;
use super::inverse::invert;
use crate::algebra::room::{bytes_of, size_of_residue, sum_of_sizes};
use crate::algebra::size::Size;
use crate::algebra::widening::{narrow, narrow_one, widen, widen_one};
use crate::algebra::{
    Adjoined, ByRef, Exact, ExactModulus, Facts, Flat, FlatForm, Limbs, Nature, Op, Ring,
    Structure, Widening, is_nilpotent, magnitude,
};
use crate::poly::{Divisor, Poly, degree};
use alloc::{sync::Arc, vec, vec::Vec};
use core::any::Any;

/// Returns the nature of a quotient of `R[x]`.
pub(super) const fn nature<R: Ring, Q: Remainder<Base = R>>() -> Nature<Q> {
    Nature::<Q>::built_on(R::NATURE, R::EXACT)
        .carrying_modulus(|x| x.class().modulus().map(|modulus| Q::new(Class::one(modulus))))
}

pub(super) const fn structure<R: Ring, Q: Remainder<Base = R>>(is_field: bool) -> Structure<Q> {
    let mut structure = Structure::<Q>::OPAQUE
        .lacking_modulus_if(|x| x.class().modulus().is_none())
        .agreeing_if(|x, like| x.class().agrees_with(like.class()))
        .with_magnitude(|x| magnitude(x.class().poly().coeffs()))
        .adjoining(adjoined())
        .spanned_by(basis);
    structure.heap_bytes = |x| {
        let coeffs = x.class().modulus().map_or(&[][..], |modulus| modulus.poly().coeffs());
        coeffs.split_first().map_or(0, |(like, rest)| rest.len() * bytes_of(like))
    };
    structure.is_faulty = R::STRUCTURE.is_faulty;
    // An inverse modulo a composite word needs more than Euclid's algorithm.
    if R::IS_WORD && R::STRUCTURE.integers.is_none() {
        let context: fn(Option<&Q>) -> Flat = if is_field {
            |like| Ideal::flat(like.and_then(|x| x.class().modulus()), true)
        } else {
            |like| Ideal::flat(like.and_then(|x| x.class().modulus()), false)
        };
        structure.flat_form = Some(FlatForm { context, import, export });
    }
    if is_field && R::FINITE {
        structure = structure.deciding_squares();
    }
    if is_field {
        structure = structure.nilpotent_if(Q::is_zero);
    } else if !R::FINITE {
        structure = structure.nilpotent_if(has_zero_power);
    }
    if R::GROWS {
        structure = structure.with_roots_among(has_bounded_powers);
    }
    if R::VARIES_IN_SIZE {
        structure = structure.measured(R::STRUCTURE.has_digits, |terms| sum_of_sizes(terms, size));
    }
    if R::DIVIDES && R::EXACT {
        structure = structure.dividing(quotient);
    }
    if R::WIDENS {
        structure = structure.widening(Widening { widen: widened, narrow: narrowed });
    }
    structure
}

fn import<R: Ring, Q: Remainder<Base = R>>(flat: &Flat, values: &[Q]) -> Vec<Limbs> {
    let modulus = &flat.modulus::<Ideal<R>>();
    values.iter().map(|x| modulus.limbs(&*flat.ring, &x.class().modulo(modulus))).collect()
}

fn export<R: Ring, Q: Remainder<Base = R>>(flat: &Flat, terms: Vec<Limbs>) -> Vec<Q> {
    let modulus = flat.modulus::<Ideal<R>>();
    let class = |term: Limbs| Class::Reduced(modulus.remainder(&term), modulus.clone());
    terms.into_iter().map(class).map(Q::new).collect()
}

/// The generator hides whatever the base adjoins.
const fn adjoined<R: Ring, Q: Remainder<Base = R>>() -> Adjoined<Q> {
    Adjoined {
        variables: 0,
        degree: |one| one.class().modulus().map(|modulus| degree(modulus.poly())),
        sum: |one, _, terms| {
            let modulus = one.class().modulus()?;
            let terms = terms.into_iter().map(|(k, c)| (k, c.class().poly().coeff(0)));
            let remainder = modulus.reduced(&Poly::from_terms(terms.collect())?).ok()?;
            Some(Q::new(Class::of_remainder(remainder, modulus)))
        },
        extent: |x, lens| (const { Poly::<R>::ADJOINED.extent })(x.class().poly(), lens),
        scalar_bytes: |one| (const { Poly::<R>::ADJOINED.scalar_bytes })(one.class().poly()),
        characteristic: Poly::<R>::ADJOINED.characteristic,
    }
}

fn basis<Q: Remainder>(x: &Q) -> Vec<Q> {
    let Some(modulus) = x.class().modulus() else { return vec![Q::one()] };
    let one = modulus.poly().ring_one();
    let below = Some((Q::Base::STRUCTURE.basis)(&one)).filter(|basis| !basis.is_empty());
    Class::spanning(modulus, &below.unwrap_or(vec![one])).map(Q::new).collect()
}

fn size<Q: Remainder>(x: &Q) -> Size {
    let (poly, modulus) = (x.class().poly(), x.class().modulus());
    size_of_residue(poly.coeffs(), modulus.map_or(&Size::default(), |m| &m.root_size))
}

/// Over each residue field of the base, a nilpotent element vanishes by the power of the degree.
fn has_zero_power<Q: Remainder>(x: &Q) -> bool {
    if Q::Base::WIDENS {
        return is_nilpotent(&widen_one(x));
    }
    let exponent = x.class().modulus().map_or(1, |modulus| degree(modulus.poly()));
    x.power(exponent as u64).class().poly().coeffs().iter().all(is_nilpotent)
}

/// Tells whether a huge power of `x` has room, as that of a root of unity does.
fn has_bounded_powers<Q: Remainder>(x: &Q) -> bool {
    match x.class() {
        Class::Reduced(poly, modulus) if Q::VARIES_IN_SIZE || Q::WIDENS => {
            modulus.checked_pow_mod(poly, 1 << 62).is_ok()
        }
        other => {
            degree(other.poly()) > 0 || (Q::Base::STRUCTURE.may_be_root)(&other.poly().coeff(0))
        }
    }
}

/// Divides by a unit, or exactly by a constant.
fn quotient<Q: Remainder>(a: &Q, b: &Q) -> Option<Q> {
    if degree(b.class().poly()) > 0 {
        return Some(a.times(&b.try_invert()?));
    }
    let a = a.class().combine(Op::Add, Q::zero().times(b).class());
    Some(Q::new(a.with_poly(a.poly().div_exact(b.class().poly()).ok()?)))
}

fn widened<Q: Remainder>(x: &Q) -> Exact {
    let (poly, modulus) = (x.class().poly(), x.class().modulus());
    let modulus = modulus.cloned().map(|modulus| modulus as Arc<dyn ExactModulus>);
    Exact::modulo(widen(poly.coeffs()), modulus.as_ref())
}

fn narrowed<Q: Remainder>(x: &Exact) -> Option<Q> {
    let Some(modulus) = Exact::modulus_among([x]) else {
        return Some(Q::new(Class::constant(narrow_one(&x.coeffs()[0], 0).ok()?)));
    };
    let modulus = (modulus.clone() as Arc<dyn Any + Send + Sync>).downcast().ok()?;
    Some(Q::new(Class::of_remainder(Poly::new(narrow(x.coeffs()).ok()?), &modulus)))
}

impl<R: Ring> ExactModulus for Ideal<R> {
    fn coeffs(&self) -> &[Exact] {
        self.widened.coeffs()
    }

    fn remainder(&self, coeffs: Vec<Exact>) -> Vec<Exact> {
        Poly::new(coeffs).checked_rem(&self.widened).map_or(vec![Exact::Lost], Poly::into_coeffs)
    }

    fn invert(&self, remainder: &[Exact]) -> Option<Vec<Exact>> {
        let modulus = Divisor::new(self.widened.clone()).ok()?;
        invert(&Poly::new(remainder.to_vec()), &modulus).map(Poly::into_coeffs)
    }
}
