//! The method of Kinoshita and Li: the powers of a series `g` through `1/(1 − y·g(x))`.
//!
//! Graeffe's step `1/Q(x, y) = Q(−x, y)/Q₂(x², y)` halves the precision in `x` and doubles the degree
//! in `y`, so each of the `log n` steps works on about `n` terms. No step divides.
//!
//! Write `Q = 1 − y·A`. A polynomial in `x` and `y` is stored as rows of `k` terms in `y`, one row
//! for each power of `x`. Two rows together are one row of the next step, and leave room for a
//! product. So the even rows `E` of `A`, and `Ā = A(−x, y)`, multiply as plain slices.

use super::blocks::MIN_BLOCK;
use super::terms::padded;
use crate::algebra::{Ring, slices};
use crate::convolution::{Cyclic, Transformed};
use crate::threads::join;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The blocks into which composition cuts a power of two that its operands do not fill.
/// Timed by the benchmark `cliff`.
const GRAEFFE_BLOCKS: usize = 8;

/// Returns `len` terms of `f(g)`, for `g[0] = 0` and `1 ≤ f.len() ≤ len`.
pub(super) fn compose<R: Ring>(f: &[R], g: &[R], len: usize, one: &R) -> Vec<R> {
    expand(f, padded(g, len), 1, one)
}

/// Returns the terms of `f(1/y)/Q` from `y^(1−k)` to `y^0`, in as many rows as `a` has.
fn expand<R: Ring>(f: &[R], a: Vec<R>, k: usize, one: &R) -> Vec<R> {
    let len = a.len();
    if len == k {
        return padded(f, k).into_iter().rev().collect();
    }
    let (Step { plan, even, conjugate }, next) = Step::new(a, k, one);
    let w = expand(f, next, 2 * k, one);

    // Q(−x)·W has W − y·E·W in its even rows, and y·(E − Ā)·W in its odd ones.
    let factor = plan.forward(&w);
    let times_w = |operand: &Operand<R>| plan.sum(&[(operand, &factor)], k - 1..k - 1 + len);
    let (mut by_even, mut rows) =
        join(size_of_val(&w[..]), || times_w(&plan.forward(&even)), || times_w(&conjugate));
    slices::sub(&mut rows, &by_even);
    slices::sub(&mut by_even, &w[k..]);
    for (pair, even_row) in rows.chunks_mut(2 * k).zip(by_even.chunks_mut(2 * k)) {
        pair[..k].swap_with_slice(&mut even_row[..k]);
    }
    slices::scale(&mut rows, &-one.clone());
    rows
}

/// Returns the coefficient of `x^(n−1)` in each of `g^0, …, g^(n−1)`, for `n` terms with `g[0] = 0`.
///
/// They are the last row of `P/Q` for `P = 1`, and each step keeps the rows of that parity.
pub(super) fn project_powers<R: Ring>(g: &[R], one: &R) -> Vec<R> {
    let (mut p, mut a, mut k) = (padded(core::slice::from_ref(one), g.len()), g.to_vec(), 1);
    slices::scale(&mut a, one);
    while a.len() > k {
        let parity = (a.len() / k - 1) % 2;
        let (Step { plan, even, conjugate }, next) = Step::new(a, k, one);
        // With K the rows of P to keep and L the others, those of P·Ā are L·Ā + (K − L)·E.
        let kept = rows_of_parity(&p, k, parity);
        let mut difference = kept.clone();
        slices::sub(&mut p, &kept);
        slices::sub(&mut difference, &p);
        let (others, difference) =
            join(size_of_val(&p[..]), || plan.forward(&p), || plan.forward(&difference));
        let terms = [(&others, &conjugate), (&difference, &plan.forward(&even))];
        let start = parity * k;
        p = padded(&kept[start..], next.len());
        slices::sub(&mut p[1..], &plan.sum(&terms, start..start + next.len() - 1));
        (a, k) = (next, 2 * k);
    }
    p.truncate(g.len());
    p
}

/// What a numerator needs from one step: `E`, and the transform of `Ā`.
struct Step<R: Ring> {
    plan: Products<R>,
    even: Vec<R>,
    conjugate: Operand<R>,
}

impl<R: Ring> Step<R> {
    /// Returns the step and the next `A`, which is `2E − y·A·Ā`.
    fn new(a: Vec<R>, k: usize, one: &R) -> (Self, Vec<R>) {
        let len = a.len().next_multiple_of(2 * k);
        let (plan, even) = (Products::new(len, one), rows_of_parity(&a, k, 0));
        let mut next = padded(&even, len);
        slices::add(&mut next, &even);
        let mut conjugate = next.clone();
        slices::sub(&mut conjugate, &a);
        // A last row alone is that of x^0, which is zero.
        let a = if len > 2 * k { &a[..] } else { &[] };
        let (a, conjugate) = join(size_of_val(a), || plan.forward(a), || plan.forward(&conjugate));
        slices::sub(&mut next[1..], &plan.sum(&[(&a, &conjugate)], 0..len - 1));
        (Self { plan, even, conjugate }, next)
    }
}

/// Returns a copy with zeros in the rows of the other parity.
fn rows_of_parity<R: Ring>(rows: &[R], k: usize, parity: usize) -> Vec<R> {
    let (zero, kept) = (R::zero(), parity * k);
    rows.iter().enumerate().map(|(i, c)| if i & k == kept { c } else { &zero }.clone()).collect()
}

/// A plan for products of operands that are transformed once: whole if their length is near a power
/// of two, and otherwise in blocks, so that little of a transform is padding.
struct Products<R: Ring>(Cyclic<R>);

/// The transforms of an operand's blocks.
type Operand<R> = Vec<Transformed<R>>;

impl<R: Ring> Products<R> {
    fn new(len: usize, one: &R) -> Self {
        let whole = len.next_power_of_two();
        let block = whole / GRAEFFE_BLOCKS;
        if block < 4 * MIN_BLOCK || len > whole - 2 * block {
            Self(Cyclic::new(2 * whole, one))
        } else {
            Self(Cyclic::for_sums(2 * block, 2 * GRAEFFE_BLOCKS, one))
        }
    }

    fn forward(&self, terms: &[R]) -> Operand<R> {
        terms.chunks(self.0.len() / 2).map(|block| self.0.forward(block)).collect()
    }

    /// Returns the coefficients `range` of `Σ a·b`.
    fn sum(&self, terms: &[(&Operand<R>, &Operand<R>)], range: Range<usize>) -> Vec<R> {
        let size = self.0.len() / 2;
        let mut sum = vec![];
        for j in (range.start / size).saturating_sub(1)..range.end.div_ceil(size) {
            let pairs = terms.iter().flat_map(|(a, b)| {
                a.iter().zip((0..=j).rev()).filter_map(|(a, l)| Some((a, b.get(l)?)))
            });
            let pairs: Vec<_> = pairs.collect();
            if pairs.is_empty() {
                break;
            }
            let (start, end) = (range.start.max(j * size), range.end.min((j + 2) * size));
            let mut piece = self.0.sum_of_products(&pairs, start - j * size..end - j * size);
            let overlap = &mut sum[start - range.start..];
            slices::add(&mut piece, overlap);
            sum.truncate(start - range.start);
            if sum.is_empty() { sum = piece } else { sum.append(&mut piece) }
        }
        sum.resize(range.len(), R::zero());
        sum
    }
}
