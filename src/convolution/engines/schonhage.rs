//! Schönhage's product, for any ring in which 2 is a unit.
//!
//! An operand is cut into chunks of `m` terms, each an element of `R[y]/(y^2m + 1)`. There `y` is a
//! root of unity of order `4m`, and multiplying by it only moves terms. So the transform across the
//! chunks takes no product, and its pointwise products are negacyclic ones of `2m` terms.

use crate::algebra::{Context, Engine, Ring, Shape, Spectrum, Wrap, slices};
use crate::convolution::{Cyclic, Transformed, thresholds};
use crate::fft::{Lanes, Schedule, reversed};
use crate::threads;
use alloc::{vec, vec::Vec};
use core::marker::PhantomData;
use core::ops::Range;

pub(in crate::convolution) struct Schonhage<R: Ring, C: Context<Term = R>> {
    lanes: Rotations<R>,
    chunks: usize,
    /// 0 for a cyclic product and 1 for a negacyclic one.
    block: usize,
    /// The exponents of `y` that are the roots, and their inverses.
    tables: [Vec<usize>; 2],
    pointwise: Cyclic<C>,
    /// The inverse of the number of chunks.
    scale: R,
}

impl<R: Ring, C: Context<Term = R>> Schonhage<R, C> {
    pub(in crate::convolution) fn new(ring: &C, shape: Shape) -> Option<Self> {
        if shape.wrap == Wrap::Truncated || shape.len < thresholds::SHORTEST_SCHONHAGE {
            return None;
        }
        let m = 1 << (shape.len.ilog2() / 2);
        let (chunks, block) = (shape.len / m, usize::from(shape.wrap == Wrap::Negacyclic));
        let scale = ring.integer(2).try_invert()?.power(chunks.ilog2().into());
        let order = chunks << block;
        let forward: Vec<usize> =
            (0..order / 2).map(|k| reversed(k, order / 2) * (4 * m / order)).collect();
        let inverse = forward.iter().map(|exponent| (4 * m - exponent) % (4 * m)).collect();
        let summands = shape.summands.saturating_mul(2 * m);
        let pointwise = Cyclic::with_wrap(ring, 2 * m, Wrap::Negacyclic, summands);
        Some(Self {
            lanes: Rotations(m, PhantomData),
            chunks,
            block,
            tables: [forward, inverse],
            pointwise,
            scale,
        })
    }

    fn bytes(&self) -> usize {
        self.chunks.saturating_mul(self.lanes.weight())
    }
}

impl<R: Ring, C: Context<Term = R>> Engine<R> for Schonhage<R, C> {
    fn forward(&self, values: &[R]) -> Spectrum {
        let m = self.lanes.0;
        let mut chunks = vec![vec![R::zero(); 2 * m]; self.chunks];
        chunks
            .iter_mut()
            .zip(values.chunks(m))
            .for_each(|(chunk, terms)| chunk[..terms.len()].clone_from_slice(terms));
        Schedule::new(&self.lanes, &self.tables[0]).forward(
            &mut chunks,
            self.block,
            values.len().div_ceil(m),
        );
        Spectrum::new(threads::map(self.bytes(), chunks.into_iter(), |chunk| {
            self.pointwise.forward(&chunk)
        }))
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<R> {
        let (m, len) = (self.lanes.0, self.lanes.0 * self.chunks);
        let mut chunks = threads::map(self.bytes(), 0..self.chunks, |k| {
            let at = |spectrum| &Spectrum::get::<Vec<Transformed<R>>>(spectrum)[k];
            let pairs: Vec<_> = pairs.iter().map(|&(a, b)| (at(a), at(b))).collect();
            self.pointwise.sum_of_products(&pairs, 0..2 * m)
        });
        Schedule::new(&self.lanes, &self.tables[1]).inverse(&mut chunks, self.block, None);
        let mut terms = vec![R::zero(); len + m];
        chunks.iter().enumerate().for_each(|(i, chunk)| slices::add(&mut terms[i * m..], chunk));
        let (low, wrapped) = terms.split_at_mut(len);
        if self.block == 0 {
            slices::add(low, wrapped)
        } else {
            slices::sub(low, wrapped)
        }
        let mut terms = terms[range].to_vec();
        slices::scale(&mut terms, &self.scale);
        terms
    }
}

/// The lane of `R[y]/(y^2m + 1)` for this `m`. A root is an exponent of `y`.
///
/// Its operations are whole loops, and every ring compiles them, so they are not inlined.
struct Rotations<R>(usize, PhantomData<fn(R)>);

impl<R> Clone for Rotations<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Rotations<R> {}

impl<R: Ring> Lanes for Rotations<R> {
    type Word = Vec<R>;
    type Root = usize;
    type Vector = Vec<R>;
    type Factor = usize;
    type Reusing = Self;

    const SKIPS_ONE: bool = true;

    fn reusing(self) -> Self {
        self
    }

    fn weight(self) -> usize {
        2 * self.0 * size_of::<R>().max(1)
    }

    #[inline(never)]
    fn load(self, words: &[Vec<R>]) -> Vec<R> {
        words[0].clone()
    }

    #[inline(never)]
    fn store(self, vector: Vec<R>, words: &mut [Vec<R>]) {
        words[0] = vector;
    }

    fn factor(self, exponent: &usize) -> usize {
        *exponent
    }

    fn roots(self, table: &[usize], start: usize, _: usize) -> usize {
        table[start]
    }

    #[inline(never)]
    fn add(self, mut a: Vec<R>, b: Vec<R>) -> Vec<R> {
        slices::add(&mut a, &b);
        a
    }

    #[inline(never)]
    fn sub(self, mut a: Vec<R>, b: Vec<R>) -> Vec<R> {
        slices::sub(&mut a, &b);
        a
    }

    #[inline(never)]
    fn scale(self, mut a: Vec<R>, &exponent: &usize) -> Vec<R> {
        let (len, shift) = (a.len(), exponent % a.len());
        a.rotate_right(shift);
        slices::negate(if exponent < len { &mut a[..shift] } else { &mut a[shift..] });
        a
    }
}
