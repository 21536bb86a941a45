//! Products modulo `x^n ∓ 1` whose operands are transformed once and used many times.

use super::choice;
use crate::algebra::{Context, Engine, Nesting, Shape, Spectrum, Wrap, product_len};
use alloc::{borrow::Cow, sync::Arc, vec::Vec};
use core::ops::Range;

/// A plan for products modulo `x^len − 1`, or `x^len + 1`, for a power of two `len`.
///
/// It exists for every ring. Where no transform applies, an operand keeps its coefficients and
/// each product is an ordinary one, so an algorithm is written once against this type.
#[derive(Clone)]
pub(crate) struct Cyclic<C: Context> {
    ring: C,
    len: usize,
    is_cyclic: bool,
    engine: Option<Arc<dyn Engine<C::Term>>>,
}

/// An operand of the plan that made it, or of one made with the same arguments.
pub(crate) enum Transformed<R> {
    Terms(Vec<R>),
    Spectrum(Spectrum),
}

type Factors<'a, T> = (&'a Transformed<T>, &'a Transformed<T>);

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

impl<C: Context> Cyclic<C> {
    /// Plans for the least power of two that is at least `min_len`, and for sums of up to two
    /// products.
    pub(crate) fn new(ring: &C, min_len: usize) -> Self {
        Self::for_sums(ring, min_len, 2)
    }

    /// Like [`Cyclic::new`], for sums of up to `terms` products.
    pub(crate) fn for_sums(ring: &C, min_len: usize, terms: usize) -> Self {
        let len = min_len.next_power_of_two();
        Self::with_wrap(ring, len, Wrap::Cyclic, len.saturating_mul(terms))
    }

    /// Like [`Cyclic::new`], for operands that serve many products each, as in a tree or a matrix.
    pub(crate) fn for_reuse(ring: &C, min_len: usize) -> Self {
        let len = min_len.next_power_of_two();
        let shape = Shape { len, wrap: Wrap::Cyclic, summands: len.saturating_mul(2) };
        Self::with_shape(ring, shape, len > ring.crossovers().reused)
    }

    /// Plans for the [`Shape`] with these fields.
    pub(crate) fn with_wrap(ring: &C, len: usize, wrap: Wrap, summands: usize) -> Self {
        // Every term of a negacyclic product is wanted, which by terms costs twice as much.
        let worth = if C::EXACT && wrap == Wrap::Negacyclic { len.saturating_mul(4) } else { len };
        Self::with_shape(ring, Shape { len, wrap, summands }, worth > ring.crossovers().transform)
    }

    fn with_shape(ring: &C, shape: Shape, transforms_pay: bool) -> Self {
        let engine = if !C::GROWS && transforms_pay { ring.engine(shape) } else { None };
        Self { len: shape.len, ring: ring.clone(), is_cyclic: shape.wrap == Wrap::Cyclic, engine }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// Tells whether a product is faster than an ordinary one.
    pub(crate) fn has_transforms(&self) -> bool {
        self.engine.is_some()
    }

    pub(crate) fn ring(&self) -> &C {
        &self.ring
    }

    fn folded<'a>(&self, values: &'a [C::Term]) -> Cow<'a, [C::Term]> {
        self.ring.wrapped(values, self.len, self.is_cyclic)
    }

    /// Transforms `values`, of any length, modulo the plan's polynomial.
    pub(crate) fn forward(&self, values: &[C::Term]) -> Transformed<C::Term> {
        match &self.engine {
            Some(engine) => Transformed::Spectrum(engine.forward(&self.folded(values))),
            None => Transformed::Terms(self.folded(values).into_owned()),
        }
    }

    /// Returns the coefficients `range`, within `0..len`, of `a·b`. Costs one transform.
    pub(crate) fn product(
        &self,
        a: &Transformed<C::Term>,
        b: &Transformed<C::Term>,
        range: Range<usize>,
    ) -> Vec<C::Term> {
        self.sum_of_products(&[(a, b)], range)
    }

    /// Like [`Cyclic::product`], for an `a` that is used only once. Costs two transforms.
    pub(crate) fn apply(
        &self,
        a: &[C::Term],
        b: &Transformed<C::Term>,
        range: Range<usize>,
    ) -> Vec<C::Term> {
        match &self.engine {
            Some(engine) => {
                engine.product(engine.forward(&self.folded(a)), Some(b.spectrum()), range)
            }
            None => self.by_terms(&self.folded(a), b.terms(), range),
        }
    }

    /// Like [`Cyclic::product`], for operands that are used only once. Costs three transforms.
    pub(crate) fn multiply(
        &self,
        a: &[C::Term],
        b: &[C::Term],
        range: Range<usize>,
    ) -> Vec<C::Term> {
        let (a, b) = (self.folded(a), self.folded(b));
        match &self.engine {
            Some(engine) => choice::multiply(&**engine, &a, &b, range),
            None => self.by_terms(&a, &b, range),
        }
    }

    /// Returns the coefficients `range`, within `0..len`, of `Σ a·b`. Costs one transform.
    pub(crate) fn sum_of_products(
        &self,
        pairs: &[Factors<'_, C::Term>],
        range: Range<usize>,
    ) -> Vec<C::Term> {
        match (&self.engine, pairs) {
            (_, []) => self.ring.zeros(range.len()),
            (Some(engine), _) => {
                let pairs: Vec<_> =
                    pairs.iter().map(|(a, b)| (a.spectrum(), b.spectrum())).collect();
                engine.sum_of_products(&pairs, range)
            }
            (None, [(a, b), rest @ ..]) => {
                let mut sum = self.by_terms(a.terms(), b.terms(), range.clone());
                for (a, b) in rest {
                    self.ring.add(&mut sum, &self.by_terms(a.terms(), b.terms(), range.clone()));
                }
                sum
            }
        }
    }

    /// Returns the `degree` lowest terms of `Σ a·b`, and then its leading 1 if it `is_monic`. It has no
    /// others, and the plan is cyclic and no shorter than `degree`.
    pub(crate) fn whole_sum(
        &self,
        pairs: &[Factors<'_, C::Term>],
        degree: usize,
        is_monic: bool,
    ) -> Vec<C::Term> {
        let mut terms = self.sum_of_products(pairs, 0..degree);
        if is_monic {
            if degree == self.len {
                terms[0] = self.ring.minus(&terms[0], &self.ring.one());
            }
            terms.reserve_exact(1);
            terms.push(self.ring.one());
        }
        terms
    }

    /// Returns that sum as an operand of a `longer` plan.
    pub(crate) fn sum_for(
        &self,
        longer: &Self,
        pairs: &[Factors<'_, C::Term>],
        degree: usize,
        is_monic: bool,
    ) -> Transformed<C::Term> {
        let Some(nesting) = longer.nesting_over(self).filter(|_| !is_monic || degree == self.len)
        else {
            return longer.forward(&self.whole_sum(pairs, degree, is_monic));
        };
        let pairs = Vec::from_iter(pairs.iter().map(|(a, b)| (a.spectrum(), b.spectrum())));
        Transformed::Spectrum(nesting.doubled(&pairs, is_monic))
    }

    /// Returns the coefficients `range` of `a·b` as an operand of a `shorter` plan.
    pub(crate) fn product_for(
        &self,
        shorter: &Self,
        (a, b): Factors<'_, C::Term>,
        range: Range<usize>,
    ) -> Transformed<C::Term> {
        match self.nesting_over(shorter).filter(|_| range == (shorter.len..self.len)) {
            Some(nesting) => Transformed::Spectrum(nesting.upper_half(a.spectrum(), b.spectrum())),
            None => shorter.forward(&self.product(a, b, range)),
        }
    }

    fn nesting_over(&self, half: &Self) -> Option<&dyn Nesting> {
        half.engine.as_ref().filter(|_| 2 * half.len == self.len)?.nesting()?;
        self.engine.as_ref()?.nesting()
    }

    fn by_terms(&self, a: &[C::Term], b: &[C::Term], range: Range<usize>) -> Vec<C::Term> {
        let wrapped = range.start + self.len..product_len(a, b).min(range.end + self.len);
        if wrapped.is_empty() {
            return self.ring.window(a, b, range);
        }
        // One product serves both parts, unless the terms between them are many or might overflow.
        let (mut low, high);
        if 2 * range.len() > self.len && (range.len() == self.len || !C::GROWS) {
            low = self.ring.window(a, b, range.start..wrapped.end);
            high = low.split_off(self.len);
            low.truncate(range.len());
        } else {
            (low, high) = (self.ring.window(a, b, range), self.ring.window(a, b, wrapped));
        }
        if self.is_cyclic {
            self.ring.add(&mut low, &high)
        } else {
            self.ring.sub(&mut low, &high)
        }
        low
    }
}
