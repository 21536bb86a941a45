//! Arithmetic on whole slices, on the ring's vector kernels where it has them.
//!
//! Like `zip`, each function stops at the end of its shortest argument.

use super::{ByRef, Facts, Op, Ring, hook};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// Slices shorter than a vector never repay the call of a kernel.
const SHORTEST_VECTOR: usize = 16;

#[inline(always)]
fn run<R: Ring>(op: Op, t: &mut [R], x: &[R], y: &[R]) {
    let long = t.len().max(x.len()) >= SHORTEST_VECTOR;
    if !(long && hook!(R::elementwise)(op, t, x, y).is_some()) {
        one_by_one(op, t, x, y);
    }
}

/// Performs `op` with the ring's own operators.
#[inline(always)]
pub(crate) fn one_by_one<R: Ring>(op: Op, t: &mut [R], x: &[R], y: &[R]) {
    match op {
        Op::Add => t.iter_mut().zip(x).for_each(|(t, x)| *t = t.plus(x)),
        Op::Sub => t.iter_mut().zip(x).for_each(|(t, x)| *t = t.minus(x)),
        Op::Mul => t.iter_mut().zip(x).for_each(|(t, x)| *t = t.times(x)),
        Op::AddProduct => {
            t.iter_mut().zip(x).zip(y).for_each(|((t, x), y)| *t = t.clone() + x.times(y));
        }
        Op::Scale => t.iter_mut().for_each(|t| *t = t.times(&y[0])),
        Op::AddScaled => t.iter_mut().zip(x).for_each(|(t, x)| *t = t.clone() + x.times(&y[0])),
        Op::Twist => {
            // The power past the last term is never formed: over the integers it could overflow.
            let mut factor = x[0].clone();
            for (i, t) in t.iter_mut().enumerate() {
                if i > 0 {
                    factor = factor.times(&y[0]);
                }
                *t = t.times(&factor);
            }
        }
        Op::Dot => t[0] = x.iter().zip(y).fold(R::zero(), |sum, (x, y)| sum + x.times(y)),
    }
}

#[inline(always)]
fn run_zipped<R: Ring>(op: Op, t: &mut [R], x: &[R], y: &[R]) {
    let len = t.len().min(x.len());
    run(op, &mut t[..len], &x[..len], y);
}

/// `t[i] += x[i]`
#[inline]
pub(crate) fn add<R: Ring>(t: &mut [R], x: &[R]) {
    run_zipped(Op::Add, t, x, &[]);
}

/// `t[i] −= x[i]`
#[inline]
pub(crate) fn sub<R: Ring>(t: &mut [R], x: &[R]) {
    run_zipped(Op::Sub, t, x, &[]);
}

/// `t[i] *= x[i]`
#[inline]
pub(crate) fn mul<R: Ring>(t: &mut [R], x: &[R]) {
    run_zipped(Op::Mul, t, x, &[]);
}

/// `t[i] += x[i]·y[i]`
#[inline]
pub(crate) fn add_product<R: Ring>(t: &mut [R], x: &[R], y: &[R]) {
    let len = t.len().min(x.len()).min(y.len());
    run(Op::AddProduct, &mut t[..len], &x[..len], &y[..len]);
}

/// `t[i] += factor·x[i]`
#[inline]
pub(crate) fn add_scaled<R: Ring>(t: &mut [R], x: &[R], factor: &R) {
    run_zipped(Op::AddScaled, t, x, from_ref(factor));
}

/// `t[i] *= factor`
#[inline]
pub(crate) fn scale<R: Ring>(t: &mut [R], factor: &R) {
    run(Op::Scale, t, &[], from_ref(factor));
}

/// `t[i] = −t[i]`
#[inline]
pub(crate) fn negate<R: Ring>(t: &mut [R]) {
    t.iter_mut().for_each(|t| *t = t.negated());
}

/// `t[i] *= first·ratio^i`. On floats the powers do not drift.
#[inline]
pub(crate) fn twist<R: Ring>(t: &mut [R], first: &R, ratio: &R) {
    run(Op::Twist, t, from_ref(first), from_ref(ratio));
}

/// Returns `first·ratio^i` for `i < len`.
pub(crate) fn powers<R: Ring>(first: &R, ratio: &R, len: usize) -> Vec<R> {
    let mut powers = vec![R::one(); len];
    twist(&mut powers, first, ratio);
    powers
}

/// Returns `Σ x[i]·y[i]`.
#[inline]
pub(crate) fn dot<R: Ring>(x: &[R], y: &[R]) -> R {
    let len = x.len().min(y.len());
    let mut sum = [R::zero()];
    run(Op::Dot, &mut sum, &x[..len], &y[..len]);
    let [sum] = sum;
    sum
}

/// Returns `Σ x[i]·y[n − 1 − i]` for a few terms, `n` of each: one coefficient of a product.
#[inline(always)]
pub(crate) fn crossed_dot<R: Ring>(x: &[R], y: &[R]) -> R {
    hook!(R::crossed_dot)(x, y).unwrap_or_else(|| {
        x.iter().zip(y.iter().rev()).map(|(x, y)| x.times(y)).reduce(R::add).unwrap_or_else(R::zero)
    })
}

/// Returns `values` modulo `x^len − c`, with at most `len` terms.
pub(crate) fn fold<R: Ring>(values: &[R], len: usize, c: &R) -> Vec<R> {
    let mut blocks = values.chunks(len);
    let mut folded = blocks.next().unwrap_or_default().to_vec();
    if c.is_one() {
        blocks.for_each(|block| add(&mut folded, block));
    } else if !R::FINITE {
        // By Horner's rule, since a power of `c` may be out of range where no term is.
        let mut above = Vec::new();
        for block in blocks.rev() {
            let mut sum = block.to_vec();
            add_scaled(&mut sum, &above, c);
            above = sum;
        }
        add_scaled(&mut folded, &above, c);
    } else {
        let factors = powers(c, c, blocks.len());
        blocks.zip(&factors).for_each(|(block, factor)| add_scaled(&mut folded, block, factor));
    }
    folded
}

/// Returns `Σ values[i]·x^i`.
pub(crate) fn horner<R: Ring>(values: &[R], x: &R) -> R {
    /// The number of interleaved sums of a long polynomial, each a polynomial in `x^STRIDE`.
    const STRIDE: usize = 256;
    if R::FINITE && values.len() >= 4 * STRIDE {
        return horner(&fold(values, STRIDE, &x.power(STRIDE as u64)), x);
    }
    let Some((top, rest)) = values.split_last() else { return R::zero() };
    rest.iter().rfold(top.clone(), |sum, c| sum * x.clone() + c.clone())
}
