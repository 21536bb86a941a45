//! Sums of products modulo a short polynomial whose terms are words, with one reduction for each sum.

use crate::algebra::word::{Reducer, sub_mod};
use crate::algebra::{Facts, Ring};
use crate::contexts::form;
use crate::poly::Poly;
use alloc::{vec, vec::Vec};

/// Past this degree, transforms are faster.
const MOST_DEGREE: usize = 128;

/// A monic polynomial over the residues of one word.
pub(super) struct WordPoly {
    modulus: u64,
    reducer: Reducer,
    degree: usize,
    /// The remainder of `x^degree`, which is short for most moduli in use.
    tail: Vec<u64>,
}

impl WordPoly {
    pub(super) fn new<R: Ring>(monic: &[R]) -> Option<Self> {
        let (form, (top, rest)) = (R::WORDS?, monic.split_last()?);
        let modulus = Some((form.modulus)(top)).filter(|_| rest.len() <= MOST_DEGREE)?;
        let len = rest.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1);
        let tail = rest[..len].iter().map(|c| sub_mod(0, (form.word)(c, modulus), modulus));
        let (reducer, degree) = (Reducer::new(modulus), rest.len());
        Some(Self { modulus, reducer, degree, tail: tail.collect() })
    }

    /// Returns a zero to which one polynomial and up to `products` products may be added.
    #[inline]
    pub(super) fn sum(&self, products: usize) -> Sum<'_> {
        let summands = (products as u128 + 1) * self.degree as u128 + 1;
        let most = u128::from(self.modulus - 1).pow(2).saturating_mul(summands);
        let len = 2 * self.degree - 1;
        let terms =
            if most >> 64 == 0 { Terms::Narrow(vec![0; len]) } else { Terms::Wide(vec![0; len]) };
        Sum { ring: self, terms, words: vec![0; 2 * self.degree] }
    }

    #[inline]
    fn add_product<T: Lazy>(&self, terms: &mut [T], a: &[u64], b: &[u64]) {
        for (i, &x) in a.iter().enumerate() {
            terms[i..].iter_mut().zip(b).for_each(|(term, &y)| term.add(x, y, self.modulus));
        }
    }

    /// Writes the remainder of `terms`, and leaves them zero.
    #[inline]
    fn reduce<T: Lazy>(&self, terms: &mut [T], remainder: &mut [u64]) {
        for top in (self.degree..terms.len()).rev() {
            let quotient = terms[top].take(&self.reducer);
            self.add_product(&mut terms[top - self.degree..], &[quotient], &self.tail);
        }
        remainder.iter_mut().zip(terms).for_each(|(word, term)| *word = term.take(&self.reducer));
    }
}

/// A sum of products of residues that is not yet reduced.
trait Lazy {
    fn add(&mut self, x: u64, y: u64, modulus: u64);

    /// Returns the residue, and leaves zero.
    fn take(&mut self, reducer: &Reducer) -> u64;
}

/// The whole sum fits.
impl Lazy for u64 {
    #[inline(always)]
    fn add(&mut self, x: u64, y: u64, _: u64) {
        *self += u64::from(x as u32) * u64::from(y as u32);
    }

    #[inline(always)]
    fn take(&mut self, reducer: &Reducer) -> u64 {
        reducer.of_word(core::mem::take(self))
    }
}

/// It stays below `modulus·2^64`.
impl Lazy for u128 {
    #[inline(always)]
    fn add(&mut self, x: u64, y: u64, modulus: u64) {
        let (sum, carry) = self.overflowing_add(u128::from(x) * u128::from(y));
        let is_past = carry | ((sum >> 64) as u64 >= modulus);
        let excess = core::hint::select_unpredictable(is_past, modulus, 0);
        *self = sum.wrapping_sub(u128::from(excess) << 64);
    }

    #[inline(always)]
    fn take(&mut self, reducer: &Reducer) -> u64 {
        reducer.remainder(core::mem::take(self))
    }
}

enum Terms {
    Narrow(Vec<u64>),
    Wide(Vec<u128>),
}

/// A polynomial that is no longer than a product of two remainders.
pub(super) struct Sum<'a> {
    ring: &'a WordPoly,
    terms: Terms,
    /// Room for two remainders.
    words: Vec<u64>,
}

impl Sum<'_> {
    /// Sets the sum, which must be zero.
    #[inline]
    pub(super) fn start_from<R: Ring>(&mut self, poly: &[R]) {
        let words = poly.iter().map(|c| (form().word)(c, self.ring.modulus));
        match &mut self.terms {
            Terms::Narrow(terms) => terms.iter_mut().zip(words).for_each(|(t, w)| *t = w),
            Terms::Wide(terms) => terms.iter_mut().zip(words).for_each(|(t, w)| *t = w.into()),
        }
    }

    /// Adds the product of two remainders.
    #[inline]
    pub(super) fn add_product<R: Ring>(&mut self, a: &[R], b: &[R]) {
        let (x, y) = self.words[..a.len() + b.len()].split_at_mut(a.len());
        for (words, poly) in [(&mut *x, a), (&mut *y, b)] {
            words.iter_mut().zip(poly).for_each(|(w, c)| *w = (form().word)(c, self.ring.modulus));
        }
        match &mut self.terms {
            Terms::Narrow(terms) => self.ring.add_product(terms, x, y),
            Terms::Wide(terms) => self.ring.add_product(terms, x, y),
        }
    }

    /// Returns the remainder in the memory of `spare`, and leaves zero.
    #[inline]
    pub(super) fn take<R: Ring>(&mut self, spare: Poly<R>) -> Poly<R> {
        let words = &mut self.words[..self.ring.degree];
        match &mut self.terms {
            Terms::Narrow(terms) => self.ring.reduce(terms, words),
            Terms::Wide(terms) => self.ring.reduce(terms, words),
        }
        let mut coeffs = spare.into_coeffs();
        coeffs.clear();
        coeffs.extend(words.iter().map(|&word| (form::<R>().element)(word, self.ring.modulus)));
        Poly::new(coeffs)
    }
}
