//! Slice arithmetic without the kernels of a transform: word by word, or by sums that are reduced once.

use crate::algebra::Op;
use crate::convolution::words::Residues;
use crate::kernels::short_product;
use crate::num::word;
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
                *t = ring.element(reducer.mul_add(ring.word(t), ring.word(factor), 0));
            }
        }
        Op::AddScaled | Op::AddProduct => {
            for (i, (t, x)) in t.iter_mut().zip(x).enumerate() {
                let factor = &y[if op == Op::AddProduct { i } else { 0 }];
                *t = ring.element(reducer.mul_add(ring.word(x), ring.word(factor), ring.word(t)));
            }
        }
        Op::Twist => {
            // Four running products hide the latency of one.
            let (first, ratio) = (ring.word(&x[0]), ring.word(&y[0]));
            let mut powers = [0, 1, 2, 3].map(|k| reducer.mul(first, reducer.pow(ratio, k)));
            let step = reducer.pow(ratio, 4);
            for (i, t) in t.iter_mut().enumerate() {
                *t = ring.element(reducer.mul_add(ring.word(t), powers[i % 4], 0));
                powers[i % 4] = reducer.mul_add(powers[i % 4], step, 0);
            }
        }
        _ => {
            let pairs = x.iter().zip(y).map(|(x, y)| (ring.word(x), ring.word(y)));
            t[0] = ring.element(reducer.sum_of_products(0, pairs));
        }
    }
    Some(())
}

/// Returns `Σ x[i]·y[n − 1 − i]`, for plain residues.
#[inline(always)]
pub(super) fn crossed_dot<R, M: Residues<R>>(ring: &M, x: &[R], y: &[R]) -> R {
    let (len, y) = (x.len(), &y[..x.len()]);
    let pairs = (0..len).map(|i| (ring.word(&x[i]), ring.word(&y[len - 1 - i])));
    ring.element(ring.modulus().reducer.sum_of_products(0, pairs))
}

/// Returns the coefficients `range`, which all exist, of a product, on vectors, for an odd modulus below `2^31`.
pub(super) fn narrow_window<R, M: Residues<R>>(
    ring: &M,
    short: &[R],
    long: &[R],
    range: Range<usize>,
) -> Vec<R> {
    let mut terms = Vec::with_capacity(range.len());
    short_product(
        ring.modulus(),
        [short.len(), long.len()],
        range,
        &|operand, from, words| ring.write(&[short, long][operand][from..], words),
        &mut |words| terms.extend(words.iter().map(|&word| ring.element(word.into()))),
    );
    terms
}
