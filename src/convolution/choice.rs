//! Any run of coefficients of a product, by the algorithm that suits the ring and the lengths.

use super::engines::schonhage::Schonhage;
use super::schoolbook::{self, product_len, reach};
use super::{floats, karatsuba, thresholds};
use crate::algebra::{
    ByRef, Crossovers, Engine, Facts, Ring, Shape, Wrap, hook, one_among, slices,
};
use crate::error::{Error, Result, or_panic};
use crate::threads;
use alloc::{borrow::Cow, sync::Arc, vec::Vec};
use core::ops::Range;

/// Returns the coefficients `range` of `a·b`, with zeros past its end.
///
/// # Panics
///
/// If one of them overflows a primitive integer type.
#[inline]
pub(crate) fn window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    or_panic(checked_window(a, b, range))
}

/// Returns what [`window`] does, or [`Error::Overflow`].
#[inline]
pub(crate) fn checked_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Result<Vec<R>> {
    let is_tiny = a.len().saturating_mul(b.len()) <= thresholds::TINY_PRODUCT;
    if !R::GROWS && is_tiny && range == (0..product_len(a, b)) {
        return Ok(hook!(R::tiny_product)(a, b).unwrap_or_else(|| schoolbook::tiny(a, b)));
    }
    let mut terms = existing_terms(a, b, range.start..range.end.min(product_len(a, b)))?;
    terms.resize(range.len(), R::zero());
    Ok(terms)
}

fn existing_terms<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Result<Vec<R>> {
    if range.is_empty() {
        return Ok(Vec::new());
    }
    let (start, (a, b, range)) = (range.start, reach(a, b, range));
    let skipped = start - range.start;
    if R::VARIES_IN_SIZE && R::EXACT && !R::OVERFLOWS && is_sparse(a, b) {
        return Ok(by_pairs(a, b, range));
    }
    match hook!(R::window)(a, b, range.clone()) {
        Some(Err(Error::Overflow { degree })) => Err(Error::Overflow { degree: degree + skipped }),
        Some(terms) => terms,
        None => Ok(if R::IS_FLOAT {
            floats::window(a, b, range, noisy_window)
        } else {
            generic_window(a, b, range)
        }),
    }
}

/// Tells whether two long operands have fewer pairs of non-zero terms than they have terms. A fast
/// product would pad each of their zeros to the size of the largest term.
pub(super) fn is_sparse<R: Ring>(a: &[R], b: &[R]) -> bool {
    let count = |terms: &[R]| terms.iter().filter(|c| !c.is_zero()).count();
    a.len().min(b.len()) > thresholds::FEW_TERMS
        && count(a).saturating_mul(count(b)) <= a.len() + b.len()
}

fn by_pairs<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let [a, b] =
        [a, b].map(|terms| Vec::from_iter(terms.iter().enumerate().filter(|(_, c)| !c.is_zero())));
    let mut terms = alloc::vec![R::zero(); range.len()];
    for ((i, x), (j, y)) in a.iter().flat_map(|x| b.iter().map(move |y| (x, y))) {
        if range.contains(&(i + j)) {
            let term = &mut terms[i + j - range.start];
            *term = term.plus(&x.times(y));
        }
    }
    terms
}

/// Returns what [`window`] does, but on floats with the noise of one FFT in every term.
pub(crate) fn noisy_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    let existing = range.start..range.end.min(product_len(a, b));
    let mut terms = Vec::new();
    if !existing.is_empty() {
        let (a, b, existing) = reach(a, b, existing);
        terms = generic_window(a, b, existing);
    }
    terms.resize(range.len(), R::zero());
    terms
}

fn generic_window<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
    if R::IS_TIGHT {
        return schoolbook::window(a, b, range);
    }
    let (short, one) = (a.len().min(b.len()), one_among(&[a, b]));
    let limits = crossovers(&one);
    if short <= limits.schoolbook || range.len() <= limits.schoolbook.min(thresholds::FEW_TERMS) {
        return schoolbook::window(a, b, range);
    }
    if !R::GROWS && short > limits.transform {
        let terms = by_peeling(a, b, &range, limits, &one)
            .or_else(|| by_transforms(a, b, range.clone(), |shape| engine(shape, &one)));
        if let Some(terms) = terms {
            return terms;
        }
    }
    let mut terms = karatsuba::product(a, b, limits.schoolbook);
    terms.truncate(range.end);
    terms.drain(..range.start);
    terms
}

/// Returns the thresholds for the ring that `one` lies in.
#[inline]
pub(crate) fn crossovers<R: Ring>(one: &R) -> Crossovers {
    hook!(R::crossovers)(one).unwrap_or(thresholds::without_roots::<R>())
}

/// Returns the operand length up to which [`window`] multiplies term by term over this ring.
pub(crate) fn schoolbook_limit<R: Ring>() -> usize {
    if R::IS_TIGHT { usize::MAX } else { crossovers(&R::one()).schoolbook }
}

/// Returns the ring's own engine for this shape, or else Schönhage's if 2 is a unit.
pub(crate) fn engine<R: Ring>(shape: Shape, one: &R) -> Option<Arc<dyn Engine<R>>> {
    let own = hook!(R::engine)(shape, one);
    if const { R::KERNELS.has_every_engine || R::GROWS } {
        return own;
    }
    own.or_else(|| Some(Arc::new(Schonhage::new(shape, one)?)))
}

/// Returns the least length of a cyclic product whose wrapped terms all miss `range`.
fn cyclic_len<T>(a: &[T], b: &[T], range: &Range<usize>) -> usize {
    range.end.max(product_len(a, b) - range.start)
}

/// Where a product is a little too long for a power of two, lets its top terms wrap round, and
/// computes them again by a short product.
fn by_peeling<R: Ring>(
    a: &[R],
    b: &[R],
    range: &Range<usize>,
    limits: Crossovers,
    one: &R,
) -> Option<Vec<R>> {
    let (total, needed) = (product_len(a, b), cyclic_len(a, b, range));
    let (len, short) = (needed.next_power_of_two() / 2, a.len().min(b.len()));
    let slack = len / if limits.truncates { 32 } else { 4 };
    let top_is_cheap = total <= len + slack || range.end <= len + thresholds::FEW_TERMS / 8;
    if needed > len + slack || !top_is_cheap || range.start >= len || block_len(short) < len {
        return None;
    }
    let shape = Shape { len, wrap: Wrap::Cyclic, summands: short };
    let engine = if len > limits.transform { engine(shape, one)? } else { return None };
    let low = range.start..range.end.min(len);
    let mut terms = multiply(&*engine, &folded(a, len, one), &folded(b, len, one), low.clone());
    let window = |range| if R::IS_FLOAT { noisy_window(a, b, range) } else { window(a, b, range) };
    let wrapped = window(low.start + len..total.min(low.end + len));
    slices::sub(&mut terms, &wrapped);
    match wrapped.get(..range.end.saturating_sub(len)).filter(|_| low.start == 0) {
        Some(top) => terms.extend_from_slice(top),
        None => terms.extend(window(len..range.end)),
    }
    Some(terms)
}

/// Returns `values` modulo `x^len − c`, with no copy if they are that already.
pub(super) fn folded<'a, R: Ring>(values: &'a [R], len: usize, c: &R) -> Cow<'a, [R]> {
    if values.len() <= len { values.into() } else { slices::fold(values, len, c).into() }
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
