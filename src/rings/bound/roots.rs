//! Roots of unity in a prime field that is known by its modulus and its operators.

use crate::algebra::unity::has_order;
use crate::algebra::{ByRef, Ring};
use crate::num::word;
use alloc::vec::Vec;

/// Returns `(p − 1)/n`, if that is whole.
fn cofactor(p: &[u64], n: u64) -> Option<Vec<u64>> {
    let mut cofactor = p.to_vec();
    *cofactor.first_mut()? = p[0].checked_sub(1)?;
    (n != 0 && word::divide_limbs(&mut cofactor, n) == 0).then_some(cofactor)
}

/// Returns a root of order exactly `n` in the field of the prime `p`.
///
/// It is the `declared` one if that has the order, or else a power of the declared `generator`. A
/// user may have declared one that is not, so the small integers are tried after it.
pub(in crate::rings) fn checked_root<R: Ring>(
    n: usize,
    p: &[u64],
    declared: impl FnOnce() -> Option<R>,
    generator: Option<R>,
) -> Option<R> {
    let cofactor = cofactor(p, n as u64)?;
    let mut bases = generator.into_iter().chain((2..1000).map(R::from_int));
    let mut root = declared();
    while !root.as_ref().is_some_and(|root| has_order(root, n, |x| !x.is_zero())) {
        root = Some(bases.next()?.power_by_limbs(&cofactor));
    }
    root
}

/// Returns a root whose `2^(twos − 1)`th power is −1, for `2^twos` dividing `p − 1` and `twos ≤ 64`.
pub(super) fn two_adic_root<R: Ring>(p: &[u64], twos: u32) -> Option<R> {
    let (mut odd, half_order) = (cofactor(p, 2)?, 1 << (twos - 1));
    word::divide_limbs(&mut odd, half_order);
    // The least non-square is a prime, and 2 is a square wherever 8 divides p − 1.
    let bases = (3..1000).filter(|&base| word::is_prime(base));
    let mut roots = bases.map(|base| R::from_int(base as i64).power_by_limbs(&odd));
    roots.find(|root| root.power(half_order) == -R::one())
}

/// Returns a square root in the field of the odd prime `p`.
pub(super) fn square_root<R: Ring>(a: &R, p: &[u64]) -> Option<R> {
    let half = cofactor(p, 2)?;
    let non_square = (2..1000).map(R::from_int).find(|x| x.power_by_limbs(&half) == -R::one())?;
    crate::algebra::sqrt::by_non_square(a, half, &non_square)
}
