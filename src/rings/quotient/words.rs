//! The remainders modulo a monic polynomial over one word, as a ring of plain coordinates.

use super::sums::Tail;
use crate::algebra::{
    Context, Crossovers, Engine, FlatRing, Limbs, Pairs, Shape, Spectrum, Thresholds,
};
use crate::contexts::Words;
use crate::error::{MAX_LEN, or_panic};
use crate::kernels::Unsigned;
use crate::poly::{Residues, inverse_mod};
use alloc::{sync::Arc, vec::Vec};
use bytemuck::{cast_slice, cast_slice_mut};
use core::ops::Range;

/// An element is `degree` words `W`, which fill its limbs from the first.
pub(super) struct Coordinates<W: Unsigned> {
    modulus: Residues<Words<W>>,
    tail: Option<Tail<W>>,
    tuning: (Crossovers, Thresholds),
}

impl<W: Unsigned> Coordinates<W> {
    /// Its thresholds are timed by the sweep `everyday`.
    pub(super) fn new(words: &Words<W>, monic: &[W]) -> Self {
        let degree = monic.len() - 1;
        let transform = words.crossovers().transform.max(96).div_ceil(degree).max(8);
        let thresholds = Thresholds {
            recurrence: 12,
            newton: 2 * transform,
            long_division: 8,
            prepared_division: 4,
            half_gcd: 24,
            euclid: 64,
            inversion: 12,
            evaluation: 64,
            interpolation: 16,
        };
        let tuning = (
            Crossovers { schoolbook: transform, transform, reused: transform, truncates: false },
            thresholds,
        );
        Self {
            modulus: or_panic(Residues::new(words, monic.to_vec())),
            tail: Tail::new(words, monic),
            tuning,
        }
    }

    #[inline(always)]
    fn coordinates<'a>(&self, x: &'a [u64]) -> &'a [W] {
        &cast_slice(x)[..self.modulus.degree()]
    }

    fn element(&self, remainder: &[W]) -> Limbs {
        let mut x = Limbs::zero(self.width());
        cast_slice_mut(&mut x)[..remainder.len()].copy_from_slice(remainder);
        x
    }

    /// Returns the coordinates of each term, from its multiple of `stride` on.
    fn flattened(&self, terms: &[Limbs], stride: usize) -> Vec<W> {
        let degree = self.modulus.degree();
        let mut flat =
            self.modulus.ring().zeros((terms.len() * stride + degree).saturating_sub(stride));
        for (slot, term) in flat.chunks_mut(stride).zip(terms) {
            slot[..degree].copy_from_slice(self.coordinates(term));
        }
        flat
    }

    /// Undoes that on a product.
    fn gathered(&self, flat: &[W], stride: usize) -> Vec<Limbs> {
        let len = 2 * self.modulus.degree() - 1;
        let Some(tail) = &self.tail else {
            let remainder = |poly: &[W]| self.element(&self.modulus.reduce(poly[..len].to_vec()));
            return flat.chunks(stride).map(remainder).collect();
        };
        let mut terms = Vec::from_iter(flat.chunks(stride).map(|_| Limbs::zero(self.width())));
        tail.gather(flat, stride, &mut terms);
        terms
    }
}

impl<W: Unsigned> FlatRing for Coordinates<W> {
    fn width(&self) -> usize {
        (self.modulus.degree() * size_of::<W>()).div_ceil(8)
    }

    fn integer(&self, n: i64) -> Limbs {
        self.element(&[self.modulus.ring().integer(n)])
    }

    /// Needs the word modulus to be prime.
    fn invert(&self, x: &[u64]) -> Option<Limbs> {
        let words = self.modulus.ring();
        match words.head(self.coordinates(x), usize::MAX) {
            [constant] => Some(self.element(&[words.invert(constant)?])),
            x => Some(self.element(&inverse_mod(words, x, self.modulus.poly()).ok()?)),
        }
    }

    fn add(&self, t: &mut [u64], x: &[u64]) {
        self.modulus.ring().add(cast_slice_mut(t), cast_slice(x));
    }

    fn sub(&self, t: &mut [u64], x: &[u64]) {
        self.modulus.ring().sub(cast_slice_mut(t), cast_slice(x));
    }

    fn add_products(&self, t: &mut [u64], own: Option<&[u64]>, pairs: Pairs<'_>) {
        if let Some(tail) = &self.tail {
            return tail.add_products(t, own, pairs);
        }
        let words = self.modulus.ring();
        let poly = |x| words.head(self.coordinates(x), usize::MAX);
        let first = own.map_or_else(|| poly(t).to_vec(), |own| words.product(poly(t), poly(own)));
        let sum = pairs
            .iter()
            .fold(first, |sum, (x, y)| words.sum(sum, &words.product(poly(x), poly(y))));
        t.copy_from_slice(&self.element(&self.modulus.reduce(sum)));
    }

    /// Kronecker substitution.
    fn window(&self, a: &[Limbs], b: &[Limbs], range: Range<usize>) -> Option<Vec<Limbs>> {
        let (words, degree) = (self.modulus.ring(), self.modulus.degree());
        // It takes four times the products of words, which vectors or transforms must justify.
        let short = a.len().min(b.len()).min(range.len());
        let has_vectors = words.modulus().is_narrow() || words.modulus().value == 2;
        if short * degree < if has_vectors { 16 } else { 96 } {
            return None;
        }
        let stride = 2 * degree - 1;
        let (x, y) =
            (self.flattened(a, stride), (!core::ptr::eq(a, b)).then(|| self.flattened(b, stride)));
        let flat =
            words.window(&x, y.as_ref().unwrap_or(&x), range.start * stride..range.end * stride);
        drop((x, y));
        Some(self.gathered(&flat, stride))
    }

    fn engine(self: Arc<Self>, shape: Shape) -> Option<Arc<dyn Engine<Limbs>>> {
        let degree = self.modulus.degree();
        let stride = (2 * degree - 1).next_power_of_two();
        let len = shape.len.checked_mul(stride).filter(|&len| len <= MAX_LEN)?;
        let shape = Shape { len, summands: shape.summands.checked_mul(degree)?, ..shape };
        // Packed bits are faster than any transform of words.
        let words = Some(self.modulus.ring()).filter(|words| words.modulus().value != 2)?;
        Some(Arc::new(Flattened { base: words.engine(shape)?, stride, ring: self }))
    }

    fn tuning(&self) -> &(Crossovers, Thresholds) {
        &self.tuning
    }
}

/// Kronecker substitution with a stride that is a power of two, so that products wrap round alike.
struct Flattened<W: Unsigned> {
    base: Arc<dyn Engine<W>>,
    stride: usize,
    ring: Arc<Coordinates<W>>,
}

impl<W: Unsigned> Engine<Limbs> for Flattened<W> {
    fn forward(&self, values: &[Limbs]) -> Spectrum {
        self.base.forward(&self.ring.flattened(values, self.stride))
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<Limbs> {
        let flat =
            self.base.sum_of_products(pairs, range.start * self.stride..range.end * self.stride);
        self.ring.gathered(&flat, self.stride)
    }
}
