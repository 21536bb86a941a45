//! Finite rings whose elements are a number of words that is fixed at run time.

use super::context::Thresholds;
use super::plans::{Crossovers, Engine, Shape};
use alloc::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::any::Any;
use core::ops::{Deref, DerefMut, Range};

/// Up to this many words need no allocation.
const INLINE: usize = 4;

/// The words of one element. All elements of a ring have equally many.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Limbs {
    Inline([u64; INLINE], u8),
    Boxed(Box<[u64]>),
}

impl Limbs {
    #[inline]
    pub(crate) fn zero(width: usize) -> Self {
        if width <= INLINE {
            Self::Inline([0; INLINE], width as u8)
        } else {
            Self::Boxed(vec![0; width].into())
        }
    }
}

impl From<&[u64]> for Limbs {
    #[inline]
    fn from(words: &[u64]) -> Self {
        if words.len() > INLINE {
            return Self::Boxed(words.into());
        }
        Self::Inline(
            core::array::from_fn(|i| words.get(i).copied().unwrap_or(0)),
            words.len() as u8,
        )
    }
}

impl Deref for Limbs {
    type Target = [u64];

    #[inline(always)]
    fn deref(&self) -> &[u64] {
        match self {
            Self::Inline(words, len) => &words[..INLINE.min((*len).into())],
            Self::Boxed(words) => words,
        }
    }
}

impl DerefMut for Limbs {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Inline(words, len) => &mut words[..INLINE.min((*len).into())],
            Self::Boxed(words) => words,
        }
    }
}

/// The factors of a sum of products: `x[i·step]` and `y[i]`. A `step` of 0 reverses `x`.
#[derive(Clone, Copy)]
#[cfg_attr(
    not(any(feature = "bigint", feature = "extensions")),
    expect(dead_code, reason = "no ring is flat")
)]
pub(crate) struct Pairs<'a> {
    pub(crate) x: &'a [Limbs],
    pub(crate) step: usize,
    pub(crate) y: &'a [Limbs],
}

impl<'a> Pairs<'a> {
    pub(crate) const NONE: Self = Self { x: &[], step: 1, y: &[] };

    #[cfg(any(feature = "bigint", feature = "extensions"))]
    #[inline(always)]
    pub(crate) fn iter(self) -> impl ExactSizeIterator<Item = (&'a [u64], &'a [u64])> {
        let Self { x, step, y } = self;
        let (first, step) =
            if step == 0 { (y.len().wrapping_sub(1), usize::MAX) } else { (0, step) };
        y.iter()
            .enumerate()
            .map(move |(i, y)| (&*x[first.wrapping_add(i.wrapping_mul(step))], &**y))
    }
}

/// The arithmetic of such a ring. It is an object, so that all of them share one context.
pub(crate) trait FlatRing: Send + Sync {
    /// Returns the number of words in an element. Those of 0 are zeros, and 1 differs in the first.
    fn width(&self) -> usize;

    fn integer(&self, n: i64) -> Limbs;

    fn invert(&self, x: &[u64]) -> Option<Limbs>;

    fn add(&self, t: &mut [u64], x: &[u64]);

    fn sub(&self, t: &mut [u64], x: &[u64]);

    /// Replaces `t` by `own·t + Σ x·y`, with one reduction. A missing `own` is 1.
    fn add_products(&self, t: &mut [u64], own: Option<&[u64]>, pairs: Pairs<'_>);

    /// Returns the coefficients `range`, which all exist, of a product, if it has a method of its own.
    fn window(&self, a: &[Limbs], b: &[Limbs], range: Range<usize>) -> Option<Vec<Limbs>>;

    fn engine(self: Arc<Self>, shape: Shape) -> Option<Arc<dyn Engine<Limbs>>>;

    /// Does not depend on whether the ring is a field.
    fn tuning(&self) -> &(Crossovers, Thresholds);
}

/// The context of a [`FlatRing`].
#[derive(Clone)]
pub(crate) struct Flat {
    pub(crate) ring: Arc<dyn FlatRing>,
    /// The modulus that elements carry. Zeros that have none are computed in any ring.
    pub(crate) modulus: Option<Arc<dyn Any + Send + Sync>>,
    pub(crate) is_field: bool,
}

/// How a ring's elements are the terms of a [`Flat`] context.
pub(crate) struct FlatForm<R> {
    /// Takes an element that has its modulus, if there is one.
    pub(crate) context: fn(Option<&R>) -> Flat,
    /// These two take a context that has a modulus. An element with another one panics.
    pub(crate) import: fn(&Flat, &[R]) -> Vec<Limbs>,
    pub(crate) export: fn(&Flat, Vec<Limbs>) -> Vec<R>,
}

impl Flat {
    /// Returns the modulus, which must be there, and be a `T`.
    #[cfg(any(feature = "bigint", feature = "extensions"))]
    #[inline]
    pub(crate) fn modulus<T: Any + Send + Sync>(&self) -> Arc<T> {
        self.modulus
            .clone()
            .and_then(|modulus| modulus.downcast().ok())
            .expect("a context is of one ring")
    }
}
