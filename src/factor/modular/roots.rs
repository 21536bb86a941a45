//! The roots modulo any number: those modulo each of its prime powers, in every combination.

use crate::algebra::entry::check_operands;
use crate::algebra::modular::{idempotent, lift_root};
use crate::algebra::room::{check_room_like, check_work};
use crate::algebra::size::Method;
use crate::algebra::{ByRef, FiniteField, Representative, Ring};
use crate::error::{Error, Result};
use crate::factor::methods::{FindRoots, Roots};
use crate::num::factoring::{Effort, prime_powers};
use crate::num::natural::{exact_quotient, raised, remove_factor};
use crate::poly::{Poly, degree};
use crate::rings::{DynFp, DynZn, Zn};
use alloc::{vec, vec::Vec};

/// The most roots that are listed.
const MOST_ROOTS: usize = 1 << 22;

impl<const N: u64> FindRoots for Zn<N> {}

impl<const N: u64> Roots for Zn<N> {
    fn poly_roots(f: &Poly<Self>) -> Result<Vec<(Self, usize)>> {
        let one = DynZn::one_modulo(&[N]);
        let roots = f.map_coeffs(|c| one.image_of(c)).roots()?.into_iter();
        Ok(roots
            .map(|(root, multiplicity)| (Self::new(root.value() as u64), multiplicity))
            .collect())
    }
}

impl FindRoots for DynZn {}

impl Roots for DynZn {
    #[inline]
    fn poly_roots(f: &Poly<Self>) -> Result<Vec<(Self, usize)>> {
        roots::<Self, DynFp>(f)
    }
}

#[cfg(feature = "bigint")]
impl FindRoots for crate::rings::BigZn {}

#[cfg(feature = "bigint")]
impl Roots for crate::rings::BigZn {
    #[inline]
    fn poly_roots(f: &Poly<Self>) -> Result<Vec<(Self, usize)>> {
        roots::<Self, crate::rings::BigFp>(f)
    }
}

/// The residues that agree with `start` in their lowest `digits` digits, in the base of a prime.
struct Class<Z> {
    start: Z,
    digits: u32,
}

/// Returns what [`Poly::roots`] does. `F` is a type for the fields of the modulus's primes.
fn roots<Z: Representative, F: Representative + FiniteField>(
    f: &Poly<Z>,
) -> Result<Vec<(Z, usize)>> {
    let like = check_operands(&[f.terms()], Method::Products)?;
    f.degree().ok_or(Error::ZeroPolynomial)?;
    let (one, mut count, mut parts) = (f.ring_one(), 1u128, Vec::new());
    for (p, k) in prime_powers(&one.modulus_limbs(), Effort::Search)? {
        let classes = classes::<Z, F>(f, &p, k)?;
        let sizes = classes.iter().map(|class| saturated(&raised(&p, k - class.digits)));
        count = count.saturating_mul(sizes.fold(0, u128::saturating_add));
        parts.push((p, k, classes));
    }
    if count == 0 {
        return Ok(Vec::new());
    }
    if count > MOST_ROOTS as u128 {
        return Err(Error::TooLarge { requested: count, limit: MOST_ROOTS });
    }
    check_room_like(like, count as usize, Method::Products)?;
    check_work(count as usize, 16 * (f.coeffs().len() * one.modulus_limbs().len().pow(2)) as u64)?;

    let mut roots = vec![one.residue_of(&[])];
    for (p, k, classes) in parts {
        let (weight, mut local) = (idempotent(&one, &raised(&p, k)), Vec::new());
        for Class { start, digits } in classes {
            let step = one.residue_of(&raised(&p, digits)).times(&weight);
            let members =
                core::iter::successors(Some(start.times(&weight)), |x| Some(x.plus(&step)));
            local.extend(members.take(saturated(&raised(&p, k - digits)) as usize));
        }
        roots = roots.iter().flat_map(|x| local.iter().map(|y| x.plus(y))).collect();
    }
    roots.sort_by_cached_key(|root| {
        let limbs = root.value_limbs();
        (limbs.len(), Vec::from_iter(limbs.into_iter().rev()))
    });
    let mut roots = Vec::from_iter(roots.into_iter().map(|x| (multiplicity(f, &x), x)));
    roots.sort_by_key(|&(multiplicity, _)| multiplicity);
    Ok(roots.into_iter().map(|(multiplicity, x)| (x, multiplicity)).collect())
}

/// Returns the roots of `f` modulo `p^k`, as disjoint classes whose starts lie in the ring of `f`.
///
/// A simple root modulo `p` lifts in one way. Above a multiple root `r` lie the `r + p·y` for the roots
/// `y` of `f(r + p·y)`, all of whose terms `p` divides, so that the exponent falls.
fn classes<Z: Representative, F: Representative + FiniteField>(
    f: &Poly<Z>,
    p: &[u64],
    k: u32,
) -> Result<Vec<Class<Z>>> {
    let (one, field, mut found) = (f.ring_one(), F::one_modulo(p), Vec::new());
    let local = Z::one_modulo(&raised(p, k));
    // The members of each class are `start + p^digits·y`, and are roots where `g(y) = 0` modulo `p^e`.
    let whole = Class { start: one.residue_of(&[]), digits: 0 };
    let mut open = vec![(whole, f.map_coeffs(|c| local.image_of(c)), k)];
    while let Some((class, g, e)) = open.pop() {
        let terms = g.coeffs().iter().filter(|c| !c.is_zero());
        let Some(valuation) = terms.map(|c| remove_factor(&mut c.value_limbs(), p)).min() else {
            found.push(class);
            continue;
        };
        let (e, content) = (e - valuation, raised(p, valuation));
        let local = Z::one_modulo(&raised(p, e));
        let g = g.map_coeffs(|c| {
            local.residue_of(&exact_quotient(&c.value_limbs(), &content).expect("it divides all"))
        });
        let (unit, prime) = (one.residue_of(&raised(p, class.digits)), local.residue_of(p));
        let within = |y: &Z, digits: u32| Class {
            start: class.start.plus(&unit.times(&one.image_of(y))),
            digits: class.digits + digits,
        };
        for (root, multiplicity) in g.map_coeffs(|c| field.image_of(c)).roots()? {
            let root = local.image_of(&root);
            if e == 1 {
                found.push(within(&root, 1));
            } else if multiplicity == 1 {
                found.push(within(&lift_root(g.coeffs(), root), e));
            } else {
                // There may be such a step for each digit.
                check_work(
                    e as usize,
                    64 * (g.coeffs().len() * local.modulus_limbs().len().pow(2)) as u64,
                )?;
                let expansion = g.checked_taylor_shift(&root)?.into_coeffs();
                let powers = core::iter::successors(Some(local.clone()), |x| Some(x.times(&prime)));
                let above = expansion.into_iter().zip(powers).map(|(c, power)| c * power);
                open.push((within(&root, 1), above.collect(), e));
            }
        }
    }
    Ok(found)
}

/// Returns how often `x − root` divides `f ≠ 0`, by synthetic division.
fn multiplicity<R: Ring>(f: &Poly<R>, root: &R) -> usize {
    let mut terms = f.coeffs().to_vec();
    let divides = |&low: &usize| {
        (low..degree(f)).rev().for_each(|i| terms[i] = terms[i].plus(&terms[i + 1].times(root)));
        terms[low].is_zero()
    };
    (0..degree(f)).take_while(divides).count()
}

fn saturated(limbs: &[u64]) -> u128 {
    limbs.iter().rfold(0, |high: u128, &limb| high.saturating_mul(1 << 64) | u128::from(limb))
}
