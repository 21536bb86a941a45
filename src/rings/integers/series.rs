//! Quotients, square roots and powers over the integers.

use super::product::{product, raised, window};
use super::recurrence::Recurrence;
use super::sums::Sum;
use crate::algebra::power;
use crate::num::exact::checked_quotient;
use crate::num::limbs::most_bits;
use crate::series::terms::{padded, part};
use alloc::{borrow::Cow, vec::Vec};
use core::mem::take;
use core::slice::from_ref;
use num_bigint::BigInt;

/// Returns `len` terms of `a/f`, if they are integers.
pub(super) fn quotient(a: &[BigInt], f: &[BigInt], len: usize) -> Option<Vec<BigInt>> {
    let mut terms = padded(a, len);
    Recurrence::of_quotient(f.get(..1).map(|_| f)?).solve(&mut terms, u64::MAX).map(|()| terms)
}

/// Returns `len` terms of the square root of `f` that starts with `root`, if they are integers.
pub(super) fn sqrt(f: &[BigInt], root: &BigInt, len: usize) -> Option<Vec<BigInt>> {
    /// Up to this many terms, each is one sum of products.
    const SHORT: usize = 48;
    let f = part(f, 0..len);
    if len > 8 * f.len() {
        let mut g = padded(from_ref(root), len);
        return Recurrence::of_power(f, 1, 2).solve(&mut g, u64::MAX).map(|()| g);
    }
    if len <= SHORT {
        return sqrt_by_terms(f, root, len);
    }
    // Newton's step: the terms that follow `g` are `(f − g²)/(2·g)`.
    let known = len.div_ceil(2);
    let mut g = sqrt(f, root, known)?;
    let start = crate::series::terms::head(&g, known);
    let mut rest = window(start, start, known..len);
    for (excess, k) in rest.iter_mut().zip(known..) {
        *excess = checked_quotient(f.get(k).unwrap_or(&BigInt::ZERO) - take(excess), &2.into())?;
    }
    Recurrence::of_quotient(start).solve(&mut rest, u64::MAX)?;
    g.append(&mut rest);
    Some(g)
}

/// `2·g[0]·g[k] = f[k] − Σ g[i]·g[k − i]` over `0 < i < k`, where each product comes twice.
fn sqrt_by_terms(f: &[BigInt], root: &BigInt, len: usize) -> Option<Vec<BigInt>> {
    let (mut g, mut sum, twice) = (Vec::with_capacity(len), Sum::default(), root + root);
    g.push(root.clone());
    for k in 1..len {
        (1..k.div_ceil(2)).for_each(|i| sum.sub_product(&g[i], &g[k - i]));
        sum.double();
        if k % 2 == 0 {
            sum.sub_product(&g[k / 2], &g[k / 2]);
        }
        sum.add_multiple(f.get(k).unwrap_or(&BigInt::ZERO), 1);
        g.push(sum.take_quotient(&twice)?);
    }
    Some(g)
}

/// Returns a power of a polynomial whose constant term is not 0.
pub(super) fn power(f: &[BigInt], exponent: u64) -> Vec<BigInt> {
    // Euler's recurrence takes a short product for each pair of terms of `f` and of the result.
    let limbs = most_bits(f).div_ceil(64) + 1;
    let work = f.len() as u64 * limbs;
    if exponent >= 8 + work / 2 && work <= 160 {
        let mut g = padded(&[raised(&f[0], exponent)], (f.len() - 1) * exponent as usize + 1);
        let solved = Recurrence::of_power(f, exponent as i64, 1).solve(&mut g, u64::MAX);
        return solved.map(|()| g).expect("a power has integer terms");
    }
    let power = power::power(&Cow::Borrowed(f), &[exponent], |a, b| product(a, b).into());
    power.map_or_else(|| [BigInt::ONE].into(), Cow::into_owned)
}
