//! The integers modulo a number, seen as integers, and the lifting of roots to a prime power.

use super::{ByRef, Ring};
use crate::num::factoring::{Effort, prime_powers};
use crate::num::natural::{exact_quotient, raised, remove_factor};
use alloc::vec::Vec;

/// One of this crate's rings of integers modulo a number: `Fp32`, `Fp64`, `Zn`, `DynFp`, `DynZn`,
/// `BigFp` and `BigZn`.
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not one of cyclotome's rings of integers modulo a number",
    note = "it takes `Fp32`, `Fp64`, `Zn`, `DynFp`, `DynZn`, `BigFp` or `BigZn`; `map_coeffs` converts a polynomial"
)]
#[expect(private_bounds, reason = "it seals the trait")]
pub trait ModularInteger: Representative {}

/// Seals [`ModularInteger`]. Numbers are as in [`natural`](crate::num::natural), and every element
/// must have its modulus.
pub(crate) trait Representative: Ring {
    /// Returns the 1 of a modulus that the type admits.
    fn one_modulo(modulus: &[u64]) -> Self;

    fn modulus_limbs(&self) -> Vec<u64>;

    /// Returns the representative from 0 up.
    fn value_limbs(&self) -> Vec<u64>;

    /// Returns the residue of `n` under the modulus of `self`.
    fn residue_of(&self, n: &[u64]) -> Self;

    /// Returns the residue of the representative of `x` under the modulus of `self`.
    fn image_of(&self, x: &impl Representative) -> Self {
        self.residue_of(&x.value_limbs())
    }
}

/// Returns the root of `f` modulo a power of `p` that agrees with a simple root modulo `p`.
///
/// Each step of Newton's iteration doubles the number of correct digits.
pub(crate) fn lift_root<R: Ring>(f: &[R], mut root: R) -> R {
    loop {
        let step = |(value, slope): (R, R), c: &R| {
            (value.times(&root).plus(c), slope.times(&root) + value)
        };
        let (value, slope) = f.iter().rfold((R::zero(), R::zero()), step);
        if value.is_zero() {
            return root;
        }
        root = root - value * slope.try_invert().expect("the root is simple");
    }
}

/// Returns the element of the ring of `one` that is 1 modulo `part`, and 0 modulo the rest of the
/// modulus, to which `part` is prime.
pub(crate) fn idempotent<Z: Representative>(one: &Z, part: &[u64]) -> Z {
    let rest = exact_quotient(&one.modulus_limbs(), part).expect("it is a part of the modulus");
    let inverse = Z::one_modulo(part).residue_of(&rest).try_invert();
    one.image_of(&inverse.expect("the parts are coprime")) * one.residue_of(&rest)
}

/// Returns a square root modulo a number whose prime factors are easily found, if there is one.
/// `F` is a type for the fields of those primes.
pub(crate) fn composite_sqrt<Z: Representative, F: Representative>(a: &Z) -> Option<Z> {
    let powers = prime_powers(&a.modulus_limbs(), Effort::Quick).ok()?;
    let root = powers.iter().try_fold(a.residue_of(&[]), |sum, (p, k)| {
        let part = raised(p, *k);
        let root = prime_power_sqrt::<Z, F>(&Z::one_modulo(&part).image_of(a), p)?;
        Some(sum + a.image_of(&root) * idempotent(a, &part))
    })?;
    let [plus, minus] = [root.value_limbs(), root.negated().value_limbs()];
    let order = plus.len().cmp(&minus.len()).then(plus.iter().rev().cmp(minus.iter().rev()));
    Some(if order.is_gt() { -root } else { root })
}

/// A square modulo a power of `p` is zero, or an even power of `p` times the square of a unit.
fn prime_power_sqrt<Z: Representative, F: Representative>(a: &Z, p: &[u64]) -> Option<Z> {
    if a.is_zero() {
        return Some(a.clone());
    }
    let (mut unit, one) = (a.value_limbs(), a.residue_of(&[1]));
    let valuation = Some(remove_factor(&mut unit, p)).filter(|v| v % 2 == 0)?;
    let root = if p == [2] {
        // (1 + 2y)² = 1 + 8c is y² + y = 2c, of which 0 is a simple root modulo 2.
        unit[0] -= 1;
        let c = a.residue_of(&exact_quotient(&unit, &[8])?);
        let y = lift_root(&[-c.plus(&c), one.clone(), one.clone()], a.residue_of(&[]));
        y.plus(&y) + one
    } else {
        let start = F::one_modulo(p).residue_of(&unit).try_sqrt()?;
        lift_root(&[-a.residue_of(&unit), Z::zero(), one], a.image_of(&start))
    };
    Some(root * a.residue_of(&raised(p, valuation / 2)))
}
