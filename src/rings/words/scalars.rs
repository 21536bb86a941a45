//! Slice arithmetic one word at a time, where vectors would not repay a copy.

use super::residues::Residues;
use crate::algebra::{Op, word};
use alloc::vec::Vec;
use core::ops::Range;

/// Performs `op` with one division for the whole slice.
#[inline]
pub(super) fn elementwise<R, M: Residues<R>>(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
    if matches!(op, Op::Add | Op::Sub) {
        return None;
    }
    let ring = M::among(&[y, x, t])?;
    let (m, reducer) = (ring.modulus().value, ring.modulus().reducer);
    let plus = |t: &R, term: u64| ring.element(word::add_mod(ring.word(t), term, m));
    match op {
        Op::Scale | Op::AddScaled if m >> 63 == 0 => {
            // Shoup's product.
            let factor = ring.word(&y[0]);
            let quotient = (u128::from(factor) << 64) / u128::from(m);
            let times = |x: &R| {
                let estimate =
                    ((u128::from(ring.word(x)) * u128::from(quotient as u64)) >> 64) as u64;
                let product =
                    ring.word(x).wrapping_mul(factor).wrapping_sub(estimate.wrapping_mul(m));
                product.min(product.wrapping_sub(m))
            };
            if op == Op::Scale {
                t.iter_mut().for_each(|t| *t = ring.element(times(t)));
            } else {
                t.iter_mut().zip(x).for_each(|(t, x)| *t = plus(t, times(x)));
            }
        }
        Op::Scale | Op::Mul => {
            for (i, t) in t.iter_mut().enumerate() {
                let factor = if op == Op::Mul { &x[i] } else { &y[0] };
                *t = ring.element(reducer.mul(ring.word(t), ring.word(factor)));
            }
        }
        Op::AddScaled | Op::AddProduct => {
            for (i, (t, x)) in t.iter_mut().zip(x).enumerate() {
                let factor = &y[if op == Op::AddProduct { i } else { 0 }];
                *t = plus(t, reducer.mul(ring.word(x), ring.word(factor)));
            }
        }
        Op::Twist => {
            // Four running products hide the latency of one.
            let (first, ratio) = (ring.word(&x[0]), ring.word(&y[0]));
            let mut powers = [0, 1, 2, 3].map(|k| reducer.mul(first, reducer.pow(ratio, k)));
            let step = reducer.pow(ratio, 4);
            for (i, t) in t.iter_mut().enumerate() {
                *t = ring.element(reducer.mul(ring.word(t), powers[i % 4]));
                powers[i % 4] = reducer.mul(powers[i % 4], step);
            }
        }
        _ => {
            let pairs = x.iter().zip(y).map(|(x, y)| (ring.word(x), ring.word(y)));
            t[0] = ring.element(reducer.sum_of_products(pairs));
        }
    }
    Some(())
}

/// Returns `Σ x[i]·y[n − 1 − i]`, for plain residues.
#[inline(always)]
pub(super) fn crossed_dot<R, M: Residues<R>>(ring: &M, x: &[R], y: &[R]) -> R {
    let pairs = x.iter().zip(y.iter().rev()).map(|(x, y)| (ring.word(x), ring.word(y)));
    ring.element(ring.modulus().reducer.sum_of_products(pairs))
}

/// Returns the coefficients `range`, which all exist, of a product of plain residues.
pub(super) fn window<R, M: Residues<R>>(ring: &M, a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let coefficient = |k: usize| {
        let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
        crossed_dot(ring, &a[first..end], &b[k + 1 - end..k + 1 - first])
    };
    range.map(coefficient).collect()
}
