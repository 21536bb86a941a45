//! The change between powers of `x` and the novel basis of Lin, Chung and Han.
//!
//! With `s₀ = x` and `s_(j+1) = s_j² + s_j`, element `k` of that basis is the product of the `s_j`
//! that the bits of `k` pick. When `h` is a power of two, `s_h` is `y = x^(2^h) + x`, and `s_(h+j)`
//! is `s_j(y)`. So a polynomial is expanded in powers of `y`, and then changed in `y` and in `x`
//! apart. That takes `O(n log n log log n)` sums, and no product.

use crate::fft::Direction::{self, Forward};
use crate::kernels::binary::Word;

/// Changes a power-of-two number of terms: `Forward` to the novel basis, and `Inverse` from it.
pub(crate) fn change_basis<W: Word>(direction: Direction, values: &mut [W]) {
    let change = if direction == Forward { change::<W, false> } else { change::<W, true> };
    change(values, values.len().ilog2(), 1);
}

#[inline(always)]
fn add<W: Word>(t: &mut [W], x: &[W]) {
    for (t, x) in t.iter_mut().zip(x) {
        *t ^= *x;
    }
}

/// Divides each block of `2·half` words by `x^half + x^low`, leaving the quotient above the remainder.
#[inline(always)]
fn divide<W: Word, const INVERSE: bool>(values: &mut [W], half: usize, low: usize) {
    for block in values.chunks_exact_mut(2 * half) {
        let (remainder, quotient) = block.split_at_mut(half);
        if INVERSE {
            add(&mut remainder[low..], quotient);
        }
        let (bottom, top) = quotient.split_at_mut(half - low);
        add(&mut bottom[..low], top);
        if !INVERSE {
            add(&mut remainder[low..], quotient);
        }
    }
}

/// Changes each block of `2^log` terms of `width` words.
fn change<W: Word, const INVERSE: bool>(values: &mut [W], log: u32, width: usize) {
    if log <= 1 {
        return;
    }
    if (log, width) == (4, 1) {
        return values.as_chunks_mut().0.iter_mut().for_each(sixteen::<W, INVERSE>);
    }
    let h = 1 << (log - 1).ilog2();
    for block in values.chunks_exact_mut(width << log) {
        let steps = [Step::Expand, Step::InY, Step::InX];
        for i in 0..3 {
            match steps[if INVERSE { 2 - i } else { i }] {
                Step::Expand => expand::<W, INVERSE>(block, width << h, h),
                Step::InY => change::<W, INVERSE>(block, log - h, width << h),
                Step::InX => change::<W, INVERSE>(block, h, width),
            }
        }
    }
}

#[derive(Clone, Copy)]
enum Step {
    Expand,
    InY,
    InX,
}

/// Expands in powers of `y`, whose coefficients have `digit` words.
fn expand<W: Word, const INVERSE: bool>(values: &mut [W], digit: usize, h: u32) {
    let half = values.len() / 2;
    if !INVERSE {
        divide::<W, false>(values, half, half >> h);
    }
    if half > digit {
        values.chunks_exact_mut(half).for_each(|part| expand::<W, INVERSE>(part, digit, h));
    }
    if INVERSE {
        divide::<W, true>(values, half, half >> h);
    }
}

/// The same with constant lengths, where loops would cost more than their sums.
#[inline(always)]
fn sixteen<W: Word, const INVERSE: bool>(values: &mut [W; 16]) {
    const DIVISORS: [(usize, usize); 4] = [(8, 2), (4, 1), (8, 4), (2, 1)];
    let step = |i: usize| DIVISORS[if INVERSE { 3 - i } else { i }];
    divide::<W, INVERSE>(values, step(0).0, step(0).1);
    divide::<W, INVERSE>(values, step(1).0, step(1).1);
    divide::<W, INVERSE>(values, step(2).0, step(2).1);
    divide::<W, INVERSE>(values, step(3).0, step(3).1);
}
