//! The method of Kinoshita and Li: the powers of a series `g` through `1/(1 − y·g(x))`.
//!
//! Graeffe's step `1/Q(x, y) = Q(−x, y)/Q₂(x², y)` halves the precision in `x` and doubles the degree
//! in `y`, so each of the `log n` steps works on about `n` terms. No step divides.
//!
//! Write `Q = 1 − y·A`. A polynomial in `x` and `y` is stored as rows of `k` terms in `y`, one row
//! for each power of `x`. Two rows together are one row of the next step, and leave room for a
//! product. So the even rows `E` of `A`, and `Ā = A(−x, y)`, multiply as plain slices.

use super::blocks::MIN_BLOCK;
use crate::algebra::Context;
use crate::convolution::{Cyclic, Transformed};
use crate::threads::join;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The blocks into which composition cuts a power of two that its operands do not fill.
/// Timed by the benchmark `cliff`.
const GRAEFFE_BLOCKS: usize = 8;

/// Returns `len` terms of `f(g)`, for `g[0] = 0` and `1 ≤ f.len() ≤ len`.
pub(super) fn compose<C: Context>(
    ring: &C,
    f: &[C::Term],
    g: &[C::Term],
    len: usize,
) -> Vec<C::Term> {
    expand(ring, f, ring.padded(g, len), 1)
}

/// Returns the terms of `f(1/y)/Q` from `y^(1−k)` to `y^0`, in as many rows as `a` has.
fn expand<C: Context>(ring: &C, f: &[C::Term], a: Vec<C::Term>, k: usize) -> Vec<C::Term> {
    let len = a.len();
    if len == k {
        return ring.padded(f, k).into_iter().rev().collect();
    }
    let (Step { plan, even, conjugate }, next) = Step::new(ring, a, k);
    let w = expand(ring, f, next, 2 * k);

    // Q(−x)·W has W − y·E·W in its even rows, and y·(E − Ā)·W in its odd ones.
    let factor = plan.forward(&w);
    let times_w = |operand: &Operand<C>| plan.sum(&[(operand, &factor)], k - 1..k - 1 + len);
    let (mut by_even, mut rows) =
        join(size_of_val(&w[..]), || times_w(&plan.forward(&even)), || times_w(&conjugate));
    ring.sub(&mut rows, &by_even);
    ring.sub(&mut by_even, &w[k..]);
    for (pair, even_row) in rows.chunks_mut(2 * k).zip(by_even.chunks_mut(2 * k)) {
        pair[..k].swap_with_slice(&mut even_row[..k]);
    }
    ring.scale(&mut rows, &ring.integer(-1));
    rows
}

/// Returns the coefficient of `x^(n−1)` in each of `g^0, …, g^(n−1)`, for `n` terms with `g[0] = 0`.
///
/// They are the last row of `P/Q` for `P = 1`, and each step keeps the rows of that parity.
pub(super) fn project_powers<C: Context>(ring: &C, g: &[C::Term]) -> Vec<C::Term> {
    let (mut p, mut a, mut k) = (ring.padded(&[ring.one()], g.len()), g.to_vec(), 1);
    while a.len() > k {
        let parity = (a.len() / k - 1) % 2;
        let (Step { plan, even, conjugate }, next) = Step::new(ring, a, k);
        // With K the rows of P to keep and L the others, those of P·Ā are L·Ā + (K − L)·E.
        let kept = rows_of_parity(ring, &p, k, parity);
        let mut difference = kept.clone();
        ring.sub(&mut p, &kept);
        ring.sub(&mut difference, &p);
        let (others, difference) =
            join(size_of_val(&p[..]), || plan.forward(&p), || plan.forward(&difference));
        let terms = [(&others, &conjugate), (&difference, &plan.forward(&even))];
        let start = parity * k;
        p = ring.padded(&kept[start..], next.len());
        ring.sub(&mut p[1..], &plan.sum(&terms, start..start + next.len() - 1));
        (a, k) = (next, 2 * k);
    }
    p.truncate(g.len());
    p
}

/// What a numerator needs from one step: `E`, and the transform of `Ā`.
struct Step<C: Context> {
    plan: Products<C>,
    even: Vec<C::Term>,
    conjugate: Operand<C>,
}

impl<C: Context> Step<C> {
    /// Returns the step and the next `A`, which is `2E − y·A·Ā`.
    fn new(ring: &C, a: Vec<C::Term>, k: usize) -> (Self, Vec<C::Term>) {
        let len = a.len().next_multiple_of(2 * k);
        let (plan, even) = (Products::new(ring, len), rows_of_parity(ring, &a, k, 0));
        let mut next = ring.padded(&even, len);
        ring.add(&mut next, &even);
        let mut conjugate = next.clone();
        ring.sub(&mut conjugate, &a);
        // A last row alone is that of x^0, which is zero.
        let a = if len > 2 * k { &a[..] } else { &[] };
        let (a, conjugate) = join(size_of_val(a), || plan.forward(a), || plan.forward(&conjugate));
        ring.sub(&mut next[1..], &plan.sum(&[(&a, &conjugate)], 0..len - 1));
        (Self { plan, even, conjugate }, next)
    }
}

/// Returns a copy with zeros in the rows of the other parity.
fn rows_of_parity<C: Context>(ring: &C, rows: &[C::Term], k: usize, parity: usize) -> Vec<C::Term> {
    let (zero, kept) = (ring.zero(), parity * k);
    rows.iter().enumerate().map(|(i, c)| if i & k == kept { c } else { &zero }.clone()).collect()
}

/// A plan for products of operands that are transformed once: whole if their length is near a power
/// of two, and otherwise in blocks, so that little of a transform is padding.
struct Products<C: Context>(Cyclic<C>);

/// The transforms of an operand's blocks.
type Operand<C> = Vec<Transformed<<C as Context>::Term>>;

impl<C: Context> Products<C> {
    fn new(ring: &C, len: usize) -> Self {
        let whole = len.next_power_of_two();
        let block = whole / GRAEFFE_BLOCKS;
        if block < 4 * MIN_BLOCK || len > whole - 2 * block {
            Self(Cyclic::new(ring, 2 * whole))
        } else {
            Self(Cyclic::for_sums(ring, 2 * block, 2 * GRAEFFE_BLOCKS))
        }
    }

    fn forward(&self, terms: &[C::Term]) -> Operand<C> {
        terms.chunks(self.0.len() / 2).map(|block| self.0.forward(block)).collect()
    }

    /// Returns the coefficients `range` of `Σ a·b`.
    fn sum(&self, terms: &[(&Operand<C>, &Operand<C>)], range: Range<usize>) -> Vec<C::Term> {
        let (ring, size) = (self.0.ring(), self.0.len() / 2);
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
            ring.add(&mut piece, overlap);
            sum.truncate(start - range.start);
            if sum.is_empty() { sum = piece } else { sum.append(&mut piece) }
        }
        sum.resize(range.len(), ring.zero());
        sum
    }
}
