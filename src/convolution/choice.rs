//! Any run of coefficients of a product, by the algorithm that suits the ring and the lengths.

use super::{karatsuba, thresholds};
use crate::algebra::{Context, Crossovers, Engine, Shape, Wrap, product_len};
use crate::threads;
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

/// Returns the coefficients `range`, which all exist, of `a·b`. Every term of both [reaches](super::reach) it.
pub(crate) fn existing_terms<C: Context>(
    ring: &C,
    a: &[C::Term],
    b: &[C::Term],
    range: Range<usize>,
) -> Vec<C::Term> {
    if C::IS_TIGHT {
        return ring.schoolbook(a, b, range);
    }
    let (short, limits) = (a.len().min(b.len()), ring.crossovers());
    if range.len() <= limits.schoolbook.min(thresholds::FEW_TERMS) {
        return ring.schoolbook(a, b, range);
    }
    // A transform's cost goes with the sum of the lengths, so an unbalanced product is like a
    // square one of their harmonic mean.
    let [m, n] = [short, a.len().max(b.len()).min(range.len())].map(|len| len as u128);
    let is_long =
        short > limits.transform || C::FINITE && 2 * m * n > limits.transform as u128 * (m + n);
    if !C::GROWS
        && is_long
        && let Some(terms) = by_engine(ring, a, b, range.clone())
    {
        return terms;
    }
    if short <= limits.schoolbook {
        return ring.schoolbook(a, b, range);
    }
    let mut terms = karatsuba::product(ring, a, b, limits.schoolbook);
    terms.truncate(range.end);
    terms.drain(..range.start);
    terms
}

/// Does the same by transforms, unless the ring has none that fit.
pub(crate) fn by_engine<C: Context>(
    ring: &C,
    a: &[C::Term],
    b: &[C::Term],
    range: Range<usize>,
) -> Option<Vec<C::Term>> {
    by_peeling(ring, a, b, &range, ring.crossovers())
        .or_else(|| by_transforms(a, b, range, |shape| ring.engine(shape)))
}

/// Returns the coefficients `range` of `a·b`, with zeros past its end. `existing` is given only the
/// terms that reach the range, and only coefficients that exist.
#[inline]
pub(crate) fn with_zeros<C: Context>(
    ring: &C,
    a: &[C::Term],
    b: &[C::Term],
    range: Range<usize>,
    existing: impl FnOnce(&[C::Term], &[C::Term], Range<usize>) -> Vec<C::Term>,
) -> Vec<C::Term> {
    let part = range.start..range.end.min(product_len(a, b));
    if part.is_empty() {
        return ring.zeros(range.len());
    }
    let (a, b, part) = reach(a, b, part);
    let mut terms = existing(a, b, part);
    terms.resize(range.len(), ring.zero());
    terms
}

/// Keeps only the terms that reach `range`, whose coefficients all exist, and moves it to match.
#[inline]
pub(crate) fn reach<'a, T>(
    a: &'a [T],
    b: &'a [T],
    range: Range<usize>,
) -> (&'a [T], &'a [T], Range<usize>) {
    let reach =
        |x: &[T], y: &[T]| (range.start + 1).saturating_sub(y.len())..x.len().min(range.end);
    let (from_a, from_b) = (reach(a, b), reach(b, a));
    let skipped = from_a.start + from_b.start;
    (&a[from_a], &b[from_b], range.start - skipped..range.end - skipped)
}

/// Returns the least length of a cyclic product whose wrapped terms all miss `range`.
fn cyclic_len<T>(a: &[T], b: &[T], range: &Range<usize>) -> usize {
    range.end.max(product_len(a, b) - range.start)
}

/// Where a product is a little too long for a power of two, lets its top terms wrap round, and
/// computes them again by a short product.
fn by_peeling<C: Context>(
    ring: &C,
    a: &[C::Term],
    b: &[C::Term],
    range: &Range<usize>,
    limits: Crossovers,
) -> Option<Vec<C::Term>> {
    let (total, needed) = (product_len(a, b), cyclic_len(a, b, range));
    let (len, short) = (needed.next_power_of_two() / 2, a.len().min(b.len()));
    let slack = len / if limits.truncates { 32 } else { 4 };
    let top_is_cheap = total <= len + slack || range.end <= len + thresholds::FEW_TERMS / 8;
    if needed > len + slack || !top_is_cheap || range.start >= len || block_len(short) < len {
        return None;
    }
    let shape = Shape { len, wrap: Wrap::Cyclic, summands: short };
    let engine = if len > limits.transform.min(thresholds::SHORTEST_TAIL) {
        ring.engine(shape)?
    } else {
        return None;
    };
    let low = range.start..range.end.min(len);
    let mut terms =
        multiply(&*engine, &ring.wrapped(a, len, true), &ring.wrapped(b, len, true), low.clone());
    let window =
        |range| with_zeros(ring, a, b, range, |a, b, range| existing_terms(ring, a, b, range));
    let wrapped = window(low.start + len..total.min(low.end + len));
    ring.sub(&mut terms, &wrapped);
    match wrapped.get(..range.end.saturating_sub(len)).filter(|_| low.start == 0) {
        Some(top) => terms.extend_from_slice(top),
        None => terms.extend(window(len..range.end)),
    }
    Some(terms)
}

/// Returns the transform length at which a short operand is best applied to a long one.
fn block_len(short: usize) -> usize {
    (4 * short).next_power_of_two().max(thresholds::SHORTEST_BLOCK)
}

/// Returns the coefficients `range`, which all exist, of a product, by an `engine` of the best shape.
/// Neither operand is longer than `range.end`.
pub(crate) fn by_transforms<T: Sync, Out: Send>(
    a: &[T],
    b: &[T],
    range: Range<usize>,
    engine: impl Fn(Shape) -> Option<Arc<dyn Engine<T, Out>>>,
) -> Option<Vec<Out>> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let engine = |len, wrap| engine(Shape { len, wrap, summands: short.len() });
    let (whole, block) = (cyclic_len(a, b, &range).next_power_of_two(), block_len(short.len()));
    if whole > block {
        return Some(in_blocks(short, long, range, block, &*engine(block, Wrap::Cyclic)?));
    }
    let excess = product_len(a, b)
        .saturating_sub(whole / 2)
        .max(thresholds::SHORTEST_TAIL)
        .next_power_of_two();
    let truncated =
        (excess < whole / 2).then(|| engine(whole / 2 + excess, Wrap::Truncated)).flatten();
    let engine = truncated.or_else(|| engine(whole, Wrap::Cyclic))?;
    Some(multiply(&*engine, a, b, range))
}

/// Multiplies two operands that fit the engine. A square takes one forward transform.
pub(super) fn multiply<T: Sync, Out>(
    engine: &dyn Engine<T, Out>,
    a: &[T],
    b: &[T],
    range: Range<usize>,
) -> Vec<Out> {
    if core::ptr::eq(a, b) {
        return engine.product(engine.forward(a), None, range);
    }
    if let Some(terms) = engine.lean_product(a, b, range.clone()) {
        return terms;
    }
    let (a, b) =
        threads::join(size_of_val(a) + size_of_val(b), || engine.forward(a), || engine.forward(b));
    engine.product(a, Some(&b), range)
}

/// The overlap-save method: each block of the result is a middle product with `short`.
fn in_blocks<T: Sync, Out: Send>(
    short: &[T],
    long: &[T],
    range: Range<usize>,
    len: usize,
    engine: &dyn Engine<T, Out>,
) -> Vec<Out> {
    let (filter, overlap) = (engine.forward(short), short.len() - 1);
    let block = |start: usize| {
        let (from, end) = (start.saturating_sub(overlap), range.end.min(start + len - overlap));
        let part = engine.forward(&long[from..end.min(long.len())]);
        engine.product(part, Some(&filter), start - from..end - from)
    };
    let mut terms = Vec::with_capacity(range.len());
    let starts = range.clone().step_by(len - overlap);
    threads::map_in_order(size_of_val(long), starts, block, |mut block| terms.append(&mut block));
    terms
}
