//! A ring's own elements as a context, and their products.

use super::choice::{existing_terms, reach, with_zeros};
use super::cyclic::Cyclic;
use super::engines::schonhage::Schonhage;
use super::floats::Spread;
use super::{floats, schoolbook, thresholds};
use crate::algebra::carried::{impose, imposed};
use crate::algebra::{
    ByRef, Context, Crossovers, Engine, Facts, Ring, Shape, Thresholds, Wrap, hook,
    invert_by_halves, one_among, product_len, slices,
};
use crate::error::{Error, Result, or_panic};
use alloc::{borrow::Cow, sync::Arc, vec::Vec};
use core::ops::Range;

/// The context of any ring that has no better one. It holds the 1 that has the run-time modulus.
#[derive(Clone)]
pub(crate) struct Elements<R>(R);

impl<R: Ring> Elements<R> {
    /// Returns the ring that the given elements lie in.
    #[inline]
    pub(crate) fn among(operands: &[&[R]]) -> Self {
        Self(one_among(operands))
    }

    /// Gives the run-time modulus to any integer that lacks it.
    #[inline]
    pub(crate) fn import<'a>(&self, values: &'a [R]) -> Cow<'a, [R]> {
        if R::CARRIES_MODULUS { imposed(values, &self.0) } else { values.into() }
    }

    #[inline]
    pub(crate) fn export(&self, mut terms: Vec<R>) -> Vec<R> {
        if R::CARRIES_MODULUS {
            impose(&mut terms, &self.0);
        }
        terms
    }

    #[inline]
    pub(crate) fn export_copy(&self, terms: &[R]) -> Vec<R> {
        self.export(terms.to_vec())
    }

    #[inline]
    pub(crate) fn element(&self, term: &R) -> R {
        if R::CARRIES_MODULUS { term.times(&self.0) } else { term.clone() }
    }
}

impl<R: Ring> Context for Elements<R> {
    type Term = R;

    const EXACT: bool = R::EXACT;
    const GROWS: bool = R::GROWS;
    const IS_TIGHT: bool = R::IS_TIGHT;
    const DIVIDES: bool = R::DIVIDES;
    const DELAYS_REDUCTION: bool = false;

    #[inline]
    fn zero(&self) -> R {
        R::zero()
    }

    #[inline]
    fn one(&self) -> R {
        self.0.clone()
    }

    #[inline]
    fn integer(&self, n: i64) -> R {
        self.element(&R::from_int(n))
    }

    #[inline]
    fn is_zero(&self, x: &R) -> bool {
        x.is_zero()
    }

    #[inline]
    fn plus(&self, a: &R, b: &R) -> R {
        a.plus(b)
    }

    #[inline]
    fn minus(&self, a: &R, b: &R) -> R {
        a.minus(b)
    }

    #[inline]
    fn times(&self, a: &R, b: &R) -> R {
        a.times(b)
    }

    #[inline]
    fn negated(&self, x: &R) -> R {
        x.negated()
    }

    fn invert(&self, x: &R) -> Option<R> {
        self.element(x).try_invert()
    }

    fn quotient(&self, a: &R, b: &R) -> Option<R> {
        const { R::STRUCTURE.quotient }?(a, b)
    }

    #[inline]
    fn add(&self, t: &mut [R], x: &[R]) {
        slices::add(t, x);
    }

    #[inline]
    fn sub(&self, t: &mut [R], x: &[R]) {
        slices::sub(t, x);
    }

    #[inline]
    fn mul(&self, t: &mut [R], x: &[R]) {
        slices::mul(t, x);
    }

    #[inline]
    fn add_product(&self, t: &mut [R], x: &[R], y: &[R]) {
        slices::add_product(t, x, y);
    }

    /// Where products are slow, a sum is best reduced once.
    fn add_products(&self, t: &mut [R], rows: &[[&[R]; 2]]) {
        let mut done = 0;
        if const { R::HAS_SLOW_PRODUCT && !R::OWNS_MEMORY } && rows.len() > 2 {
            let (mut x, mut y) = (Vec::new(), Vec::new());
            while done < t.len() {
                x.extend(rows.iter().map(|[row, _]| row[done].clone()));
                y.extend(rows.iter().rev().map(|[_, row]| row[done].clone()));
                let Some(sum) = hook!(R::crossed_dot)(&x, &y) else { break };
                (t[done], done) = (t[done].plus(&sum), done + 1);
                x.clear();
                y.clear();
            }
        }
        rows.iter().for_each(|[x, y]| slices::add_product(&mut t[done..], &x[done..], &y[done..]));
    }

    #[inline]
    fn scale(&self, t: &mut [R], factor: &R) {
        slices::scale(t, factor);
    }

    #[inline]
    fn add_scaled(&self, t: &mut [R], x: &[R], factor: &R) {
        slices::add_scaled(t, x, factor);
    }

    fn twist(&self, t: &mut [R], first: &R, ratio: &R) {
        slices::twist(t, first, ratio);
    }

    #[inline]
    fn dot(&self, x: &[R], y: &[R]) -> R {
        slices::dot(x, y)
    }

    #[inline]
    fn add_crossed_dot(&self, first: &R, x: &[R], y: &[R]) -> R {
        if x.is_empty() { first.clone() } else { slices::crossed_dot(x, y).plus(first) }
    }

    #[inline]
    fn window(&self, a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
        window(a, b, range)
    }

    fn accurate_window(&self, a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
        if R::EXACT { window(a, b, range) } else { schoolbook::sparse_window(a, b, range) }
    }

    fn schoolbook(&self, a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
        schoolbook::window(a, b, range)
    }

    /// Returns the ring's own engine, or else Schönhage's if 2 is a unit.
    fn engine(&self, shape: Shape) -> Option<Arc<dyn Engine<R>>> {
        // Truncation sums many terms before it transforms them, which costs floats digits.
        if !R::EXACT && shape.wrap == Wrap::Truncated {
            return None;
        }
        let own = hook!(R::engine)(shape, &self.0);
        if const { R::KERNELS.has_every_engine || R::GROWS } {
            return own;
        }
        own.or_else(|| Some(Arc::new(Schonhage::new(self, shape)?)))
    }

    #[inline]
    fn crossovers(&self) -> Crossovers {
        hook!(R::crossovers)(&self.0).unwrap_or(thresholds::without_roots::<R>())
    }

    #[inline]
    fn thresholds(&self) -> Thresholds {
        thresholds::of_elements::<R>(schoolbook_limit::<R>())
    }

    fn invert_all(&self, values: &mut [R]) -> bool {
        hook!(R::invert_all)(values).unwrap_or_else(|| invert_by_halves(self, values))
    }
}

impl<R: Ring> Cyclic<Elements<R>> {
    /// Tells whether the product of these operands of `len` terms keeps the small terms of floats.
    #[inline]
    pub(crate) fn is_accurate(&self, a: &[R], b: &[R]) -> bool {
        !R::IS_FLOAT || !self.has_transforms() || Spread::of(a).can_wrap::<R>(&Spread::of(b))
    }
}

/// Returns the operand length up to which [`window`] multiplies term by term over this ring.
#[inline]
pub(crate) fn schoolbook_limit<R: Ring>() -> usize {
    if R::IS_TIGHT { usize::MAX } else { Elements(R::one()).crossovers().schoolbook }
}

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
    let mut terms = checked_terms(a, b, range.start..range.end.min(product_len(a, b)))?;
    terms.resize(range.len(), R::zero());
    Ok(terms)
}

fn checked_terms<R: Ring>(a: &[R], b: &[R], range: Range<usize>) -> Result<Vec<R>> {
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
        } else if const { R::IS_WORD && !R::CARRIES_MODULUS } {
            unreachable!("a fixed modulus has a context")
        } else {
            existing_terms(&Elements::among(&[a, b]), a, b, range)
        }),
    }
}

/// Tells whether two long operands have fewer pairs of non-zero terms than they have terms. A fast
/// product would pad each of their zeros to the size of the largest term.
pub(super) fn is_sparse<R: Ring>(a: &[R], b: &[R]) -> bool {
    let count = |terms: &[R], most: usize| terms.iter().filter(|c| !c.is_zero()).take(most).count();
    if a.len().min(b.len()) <= thresholds::FEW_TERMS {
        return false;
    }
    let (total, side) = (a.len() + b.len(), (a.len() + b.len()).isqrt() + 1);
    count(a, side).min(count(b, side)) < side
        && count(a, total).saturating_mul(count(b, total)) <= total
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
    let ring = Elements::among(&[a, b]);
    with_zeros(&ring, a, b, range, |a, b, range| existing_terms(&ring, a, b, range))
}
