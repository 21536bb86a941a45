//! The context of long moduli and of extensions of a word prime, whose terms are plain limbs.

use crate::algebra::slices::crossing;
use crate::algebra::{
    Context, Crossovers, Engine, Flat, FlatForm, Limbs, Pairs, Ring, Shape, Thresholds,
};
use crate::convolution::{existing_terms, with_zeros};
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;
use core::slice::from_ref;

#[inline(always)]
fn form<R: Ring>() -> FlatForm<R> {
    const { R::STRUCTURE.flat_form }.expect("the ring is flat")
}

#[inline]
fn pair<'a>(x: &'a Limbs, y: &'a Limbs) -> Pairs<'a> {
    Pairs { x: from_ref(x), step: 1, y: from_ref(y) }
}

impl Flat {
    /// Returns the ring of `like`.
    #[inline]
    pub(crate) fn of<R: Ring>(like: &[R]) -> Self {
        (form().context)(like.first())
    }

    /// Without a modulus, every operand and every result is 0 or 1.
    ///
    /// # Panics
    ///
    /// If an element has another modulus.
    pub(crate) fn import<R: Ring>(&self, values: &[R]) -> Vec<Limbs> {
        if self.modulus.is_some() {
            return (form().import)(self, values);
        }
        values.iter().map(|x| self.integer((!x.is_zero()).into())).collect()
    }

    pub(crate) fn export<R: Ring>(&self, terms: Vec<Limbs>) -> Vec<R> {
        if self.modulus.is_some() {
            return (form().export)(self, terms);
        }
        terms.iter().map(|term| R::from_int((!self.is_zero(term)).into())).collect()
    }

    pub(crate) fn export_copy<R: Ring>(&self, terms: &[Limbs]) -> Vec<R> {
        self.export(terms.to_vec())
    }

    pub(crate) fn element<R: Ring>(&self, term: &Limbs) -> R {
        self.export(alloc::vec![term.clone()]).remove(0)
    }
}

impl Context for Flat {
    type Term = Limbs;

    #[inline]
    fn zero(&self) -> Limbs {
        Limbs::zero(self.ring.width())
    }

    #[inline]
    fn one(&self) -> Limbs {
        self.ring.integer(1)
    }

    #[inline]
    fn integer(&self, n: i64) -> Limbs {
        self.ring.integer(n)
    }

    #[inline]
    fn is_zero(&self, x: &Limbs) -> bool {
        x.iter().all(|&word| word == 0)
    }

    #[inline]
    fn plus(&self, a: &Limbs, b: &Limbs) -> Limbs {
        let mut sum = a.clone();
        self.ring.add(&mut sum, b);
        sum
    }

    #[inline]
    fn minus(&self, a: &Limbs, b: &Limbs) -> Limbs {
        let mut difference = a.clone();
        self.ring.sub(&mut difference, b);
        difference
    }

    #[inline]
    fn negated(&self, x: &Limbs) -> Limbs {
        let mut difference = self.zero();
        self.ring.sub(&mut difference, x);
        difference
    }

    #[inline]
    fn times(&self, a: &Limbs, b: &Limbs) -> Limbs {
        let mut product = a.clone();
        self.ring.add_products(&mut product, Some(b), Pairs::NONE);
        product
    }

    #[inline]
    fn invert(&self, x: &Limbs) -> Option<Limbs> {
        self.ring.invert(x)
    }

    #[inline]
    fn add(&self, t: &mut [Limbs], x: &[Limbs]) {
        t.iter_mut().zip(x).for_each(|(t, x)| self.ring.add(t, x));
    }

    #[inline]
    fn sub(&self, t: &mut [Limbs], x: &[Limbs]) {
        t.iter_mut().zip(x).for_each(|(t, x)| self.ring.sub(t, x));
    }

    #[inline]
    fn mul(&self, t: &mut [Limbs], x: &[Limbs]) {
        t.iter_mut().zip(x).for_each(|(t, x)| self.ring.add_products(t, Some(x), Pairs::NONE));
    }

    #[inline]
    fn add_product(&self, t: &mut [Limbs], x: &[Limbs], y: &[Limbs]) {
        t.iter_mut()
            .zip(x)
            .zip(y)
            .for_each(|((t, x), y)| self.ring.add_products(t, None, pair(x, y)));
    }

    #[inline]
    fn scale(&self, t: &mut [Limbs], factor: &Limbs) {
        if !is_one(factor) {
            t.iter_mut().for_each(|t| self.ring.add_products(t, Some(factor), Pairs::NONE));
        }
    }

    #[inline]
    fn add_scaled(&self, t: &mut [Limbs], x: &[Limbs], factor: &Limbs) {
        t.iter_mut().zip(x).for_each(|(t, x)| self.ring.add_products(t, None, pair(x, factor)));
    }

    #[inline]
    fn twist(&self, t: &mut [Limbs], first: &Limbs, ratio: &Limbs) {
        let mut power = first.clone();
        for t in t {
            self.ring.add_products(t, Some(&power), Pairs::NONE);
            self.ring.add_products(&mut power, Some(ratio), Pairs::NONE);
        }
    }

    #[inline]
    fn dot(&self, x: &[Limbs], y: &[Limbs]) -> Limbs {
        let mut sum = self.zero();
        self.ring.add_products(&mut sum, None, Pairs { x, step: 1, y: &y[..x.len().min(y.len())] });
        sum
    }

    #[inline]
    fn add_crossed_dot(&self, first: &Limbs, x: &[Limbs], y: &[Limbs]) -> Limbs {
        let mut sum = first.clone();
        if !x.is_empty() {
            self.ring.add_products(&mut sum, None, Pairs { x, step: 0, y });
        }
        sum
    }

    #[inline]
    fn add_rows(&self, t: &mut [Limbs], rows: &[Limbs], step: usize, weights: &[Limbs]) {
        for (i, t) in t.iter_mut().enumerate().filter(|_| !weights.is_empty()) {
            self.ring.add_products(t, None, Pairs { x: &rows[i..], step, y: weights });
        }
    }

    #[inline]
    fn combine(&self, t: &mut [Limbs], x: &[Limbs], [own, low, high]: [&Limbs; 3]) {
        let (own, weights) = (Some(&**own).filter(|own| !is_one(own)), [low.clone(), high.clone()]);
        let y = &weights[..if self.is_zero(high) { 1 } else { 2 }];
        for (i, t) in t.iter_mut().enumerate() {
            self.ring.add_products(t, own, Pairs { x: &x[i + 2 - y.len()..], step: 0, y });
        }
    }

    #[inline]
    fn window(&self, a: &[Limbs], b: &[Limbs], range: Range<usize>) -> Vec<Limbs> {
        with_zeros(self, a, b, range, |a, b, range| {
            self.ring
                .window(a, b, range.clone())
                .unwrap_or_else(|| existing_terms(self, a, b, range))
        })
    }

    #[inline]
    fn schoolbook(&self, a: &[Limbs], b: &[Limbs], range: Range<usize>) -> Vec<Limbs> {
        let term = |k: usize| {
            let ((x, y), mut sum) = (crossing(a, b, k), self.zero());
            self.ring.add_products(&mut sum, None, Pairs { x, step: 0, y });
            sum
        };
        range.map(term).collect()
    }

    #[inline]
    fn engine(&self, shape: Shape) -> Option<Arc<dyn Engine<Limbs>>> {
        self.ring.clone().engine(shape)
    }

    #[inline]
    fn crossovers(&self) -> Crossovers {
        self.ring.tuning().0
    }

    #[inline]
    fn thresholds(&self) -> Thresholds {
        let limits = self.ring.tuning().1;
        Thresholds { inversion: if self.is_field { limits.inversion } else { 0 }, ..limits }
    }
}

#[inline]
fn is_one(x: &[u64]) -> bool {
    x[0] == 1 && x[1..].iter().all(|&word| word == 0)
}
