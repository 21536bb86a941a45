//! Products modulo `x^n ∓ 1` whose operands are transformed once and used many times.

use super::choice::{self, crossovers, window};
use super::floats::Spread;
use super::schoolbook::product_len;
use crate::algebra::{ByRef, Engine, Facts, Ring, Shape, Spectrum, Wrap, slices};
use alloc::{borrow::Cow, sync::Arc, vec, vec::Vec};
use core::ops::Range;

/// A plan for products modulo `x^len − 1`, or `x^len + 1`, for a power of two `len`.
///
/// It exists for every ring. Where no transform applies, an operand keeps its coefficients and
/// each product is an ordinary one, so an algorithm is written once against this type.
#[derive(Clone)]
pub(crate) struct Cyclic<R: Ring> {
    len: usize,
    /// The value of `x^len`.
    sign: R,
    engine: Option<Arc<dyn Engine<R>>>,
}

/// An operand of the plan that made it, or of one made with the same arguments.
pub(crate) enum Transformed<R> {
    Terms(Vec<R>),
    Spectrum(Spectrum),
}

impl<R> Transformed<R> {
    fn terms(&self) -> &[R] {
        let Self::Terms(terms) = self else { unreachable!("the operand is of another plan") };
        terms
    }

    fn spectrum(&self) -> &Spectrum {
        let Self::Spectrum(spectrum) = self else { unreachable!("the operand is of another plan") };
        spectrum
    }
}

impl<R: Ring> Cyclic<R> {
    /// Plans for the least power of two that is at least `min_len`, and for sums of up to two
    /// products. `one` comes from [`one_among`](crate::algebra::one_among).
    pub(crate) fn new(min_len: usize, one: &R) -> Self {
        Self::for_sums(min_len, 2, one)
    }

    /// Like [`Cyclic::new`], for sums of up to `terms` products.
    pub(crate) fn for_sums(min_len: usize, terms: usize, one: &R) -> Self {
        let len = min_len.next_power_of_two();
        Self::with_wrap(len, Wrap::Cyclic, len.saturating_mul(terms), one)
    }

    /// Plans for the [`Shape`] with these fields.
    pub(crate) fn with_wrap(len: usize, wrap: Wrap, summands: usize, one: &R) -> Self {
        // Every term of a negacyclic product is wanted, which by terms costs twice as much.
        let worth = if R::EXACT && wrap == Wrap::Negacyclic { len.saturating_mul(4) } else { len };
        let engine = if !R::GROWS && worth > crossovers(one).transform {
            choice::engine(Shape { len, wrap, summands }, one)
        } else {
            None
        };
        Self {
            len,
            sign: if wrap == Wrap::Negacyclic { one.negated() } else { one.clone() },
            engine,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Tells whether a product is faster than an ordinary one.
    pub(crate) fn has_transforms(&self) -> bool {
        self.engine.is_some()
    }

    /// Tells whether the product of these operands of `len` terms keeps the small terms of floats.
    #[inline]
    pub(crate) fn is_accurate(&self, a: &[R], b: &[R]) -> bool {
        !R::IS_FLOAT || !self.has_transforms() || Spread::of(a).can_wrap::<R>(&Spread::of(b))
    }

    fn folded<'a>(&self, values: &'a [R]) -> Cow<'a, [R]> {
        choice::folded(values, self.len, &self.sign)
    }

    /// Transforms `values`, of any length, modulo the plan's polynomial.
    pub(crate) fn forward(&self, values: &[R]) -> Transformed<R> {
        match &self.engine {
            Some(engine) => Transformed::Spectrum(engine.forward(&self.folded(values))),
            None => Transformed::Terms(self.folded(values).into_owned()),
        }
    }

    /// Returns the coefficients `range`, within `0..len`, of `a·b`. Costs one transform.
    pub(crate) fn product(
        &self,
        a: &Transformed<R>,
        b: &Transformed<R>,
        range: Range<usize>,
    ) -> Vec<R> {
        self.sum_of_products(&[(a, b)], range)
    }

    /// Like [`Cyclic::product`], for an `a` that is used only once. Costs two transforms.
    pub(crate) fn apply(&self, a: &[R], b: &Transformed<R>, range: Range<usize>) -> Vec<R> {
        match &self.engine {
            Some(engine) => {
                engine.product(engine.forward(&self.folded(a)), Some(b.spectrum()), range)
            }
            None => self.by_terms(&self.folded(a), b.terms(), range),
        }
    }

    /// Like [`Cyclic::product`], for operands that are used only once. Costs three transforms.
    pub(crate) fn multiply(&self, a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
        let (a, b) = (self.folded(a), self.folded(b));
        match &self.engine {
            Some(engine) => choice::multiply(&**engine, &a, &b, range),
            None => self.by_terms(&a, &b, range),
        }
    }

    /// Returns the coefficients `range`, within `0..len`, of `Σ a·b`. Costs one transform.
    pub(crate) fn sum_of_products(
        &self,
        pairs: &[(&Transformed<R>, &Transformed<R>)],
        range: Range<usize>,
    ) -> Vec<R> {
        match (&self.engine, pairs) {
            (_, []) => vec![R::zero(); range.len()],
            (Some(engine), _) => {
                let pairs: Vec<_> =
                    pairs.iter().map(|(a, b)| (a.spectrum(), b.spectrum())).collect();
                engine.sum_of_products(&pairs, range)
            }
            (None, [(a, b), rest @ ..]) => {
                let mut sum = self.by_terms(a.terms(), b.terms(), range.clone());
                for (a, b) in rest {
                    slices::add(&mut sum, &self.by_terms(a.terms(), b.terms(), range.clone()));
                }
                sum
            }
        }
    }

    fn by_terms(&self, a: &[R], b: &[R], range: Range<usize>) -> Vec<R> {
        let wrapped = range.start + self.len..product_len(a, b).min(range.end + self.len);
        if wrapped.is_empty() {
            return window(a, b, range);
        }
        // One product serves both parts, unless the terms between them are many or might overflow.
        let (mut low, high);
        if 2 * range.len() > self.len && (range.len() == self.len || !R::GROWS) {
            low = window(a, b, range.start..wrapped.end);
            high = low.split_off(self.len);
            low.truncate(range.len());
        } else {
            (low, high) = (window(a, b, range), window(a, b, wrapped));
        }
        if self.sign.is_one() {
            slices::add(&mut low, &high)
        } else {
            slices::sub(&mut low, &high)
        }
        low
    }
}
