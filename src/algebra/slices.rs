//! Arithmetic on whole slices, on the ring's vector kernels where it has them.
//!
//! Like `zip`, each function stops at the end of its shortest argument.

use super::{ByRef, Facts, Op, Ring, hook, shortcut};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// Slices shorter than a vector never justify the call of a kernel.
const SHORTEST_VECTOR: usize = 16;

/// Performs `op` on the ring's kernel, and tells whether there was one.
#[inline(always)]
fn by_kernel<R: Ring>(op: Op, t: &mut [R], x: &[R], y: &[R]) -> bool {
    let shortest = if R::OWNS_MEMORY { 1 } else { SHORTEST_VECTOR };
    t.len().max(x.len()) >= shortest && hook!(R::elementwise)(op, t, x, y).is_some()
}

/// Replaces each `t[i]` by `rule(t[i], x[i])`, which is what `op` does with the operand `y`.
#[inline(always)]
fn zipped<R: Ring>(op: Op, t: &mut [R], x: &[R], y: &[R], rule: impl Fn(&R, &R) -> R) {
    let len = t.len().min(x.len());
    let (t, x) = (&mut t[..len], &x[..len]);
    if !by_kernel(op, t, x, y) {
        for i in 0..len {
            t[i] = rule(&t[i], &x[i]);
        }
    }
}

/// `t[i] += x[i]`
#[inline]
pub(crate) fn add<R: Ring>(t: &mut [R], x: &[R]) {
    zipped(Op::Add, t, x, &[], R::plus);
}

/// `t[i] −= x[i]`
#[inline]
pub(crate) fn sub<R: Ring>(t: &mut [R], x: &[R]) {
    zipped(Op::Sub, t, x, &[], R::minus);
}

/// `t[i] *= x[i]`
#[inline]
pub(crate) fn mul<R: Ring>(t: &mut [R], x: &[R]) {
    zipped(Op::Mul, t, x, &[], R::times);
}

/// `t[i] += x[i]·y[i]`
#[inline]
pub(crate) fn add_product<R: Ring>(t: &mut [R], x: &[R], y: &[R]) {
    let len = t.len().min(x.len()).min(y.len());
    let (t, x, y) = (&mut t[..len], &x[..len], &y[..len]);
    if !by_kernel(Op::AddProduct, t, x, y) {
        for i in 0..len {
            t[i] = t[i].clone() + x[i].times(&y[i]);
        }
    }
}

/// `t[i] += factor·x[i]`
#[inline]
pub(crate) fn add_scaled<R: Ring>(t: &mut [R], x: &[R], factor: &R) {
    zipped(Op::AddScaled, t, x, from_ref(factor), |t, x| t.clone() + x.times(factor));
}

/// `t[i] *= factor`
#[inline]
pub(crate) fn scale<R: Ring>(t: &mut [R], factor: &R) {
    if !by_kernel(Op::Scale, t, &[], from_ref(factor)) {
        for t in t {
            *t = t.times(factor);
        }
    }
}

/// `t[i] = −t[i]`
#[inline]
pub(crate) fn negate<R: Ring>(t: &mut [R]) {
    t.iter_mut().for_each(|t| *t = t.negated());
}

/// `t[i] *= first·ratio^i`. On floats the powers do not drift.
#[inline]
pub(crate) fn twist<R: Ring>(t: &mut [R], first: &R, ratio: &R) {
    if by_kernel(Op::Twist, t, from_ref(first), from_ref(ratio)) {
        return;
    }
    // The power past the last term is never formed: over the integers it could overflow.
    let mut factor = first.clone();
    for (i, t) in t.iter_mut().enumerate() {
        if i > 0 {
            factor = factor.times(ratio);
        }
        *t = t.times(&factor);
    }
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
    let (x, y) = (&x[..len], &y[..len]);
    if !by_kernel(Op::Dot, &mut sum, x, y) {
        return (0..len).fold(R::zero(), |sum, i| sum + x[i].times(&y[i]));
    }
    let [sum] = sum;
    sum
}

/// Returns `Σ x[i]·y[n − 1 − i]` for a few terms, `n` of each: one coefficient of a product.
#[inline(always)]
pub(crate) fn crossed_dot<R: Ring>(x: &[R], y: &[R]) -> R {
    hook!(R::crossed_dot)(x, y).unwrap_or_else(|| {
        let products = x.iter().zip(y.iter().rev()).map(|(x, y)| x.times(y));
        products
            .reduce(|a, b| if R::IS_FRACTION { a.plus(&b) } else { a + b })
            .unwrap_or_else(R::zero)
    })
}

/// Returns the parts of `a` and `b` whose [`crossed_dot`] is the coefficient `k` of their product.
#[inline(always)]
pub(crate) fn crossing<'a, T>(a: &'a [T], b: &'a [T], k: usize) -> (&'a [T], &'a [T]) {
    let (first, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    if first < end { (&a[first..end], &b[k + 1 - end..k + 1 - first]) } else { (&[], &[]) }
}

/// Adds to `sums` the coefficients of a product from `start` on, with one row for each term of `short`.
#[inline(always)]
pub(crate) fn add_window<Sum, T: Copy>(
    sums: &mut [Sum],
    start: usize,
    [short, long]: [&[T]; 2],
    add_product: impl Fn(&mut Sum, T, T),
) {
    for i in (start + 1).saturating_sub(long.len())..short.len().min(start + sums.len()) {
        let row = sums[i.saturating_sub(start)..].iter_mut().zip(&long[start.saturating_sub(i)..]);
        let factor = short[i];
        row.for_each(|(sum, &x)| add_product(sum, factor, x));
    }
}

/// Splits the terms that make one coefficient of a square. The products of the first part with the
/// last come twice, and the square of the middle term, if there is one, once.
#[inline(always)]
pub(crate) fn halves<T>(terms: &[T]) -> (&[T], &[T], &[T]) {
    let (low, rest) = terms.split_at(terms.len() / 2);
    let (middle, high) = rest.split_at(terms.len() % 2);
    (low, middle, high)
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
    if R::OWNS_MEMORY {
        let value = shortcut!(R::values(values, from_ref(x))).and_then(|mut value| value.pop());
        return value
            .unwrap_or_else(|| rest.iter().rfold(top.clone(), |sum, c| sum.times(x).plus(c)));
    }
    rest.iter().rfold(top.clone(), |sum, c| sum * x.clone() + c.clone())
}
