//! The arithmetic of Euclid's algorithm one division at a time.

use crate::algebra::word::{self, Reducer};
use crate::algebra::{ByRef, Facts, Op, Ring, slices};
use crate::kernels::{Kernel, Unsigned};

pub(super) trait Scalars {
    type Value: Clone + PartialEq;

    const GROWS: bool;

    fn zero_and_one(&self) -> [Self::Value; 2];

    fn times(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn minus(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn invert(&self, a: &Self::Value) -> Option<Self::Value>;

    fn scale(&self, t: &mut [Self::Value], factor: &Self::Value);

    /// `t[i] += factor·x[i]`, for a `t` that is no shorter.
    fn add_scaled(&self, t: &mut [Self::Value], x: &[Self::Value], factor: &Self::Value);
}

/// A ring's own elements. It holds their 1.
pub(super) struct Elements<R>(pub(super) R);

impl<R: Ring> Scalars for Elements<R> {
    type Value = R;

    const GROWS: bool = R::GROWS;

    fn zero_and_one(&self) -> [R; 2] {
        [R::zero(), self.0.clone()]
    }

    #[inline]
    fn times(&self, a: &R, b: &R) -> R {
        a.times(b)
    }

    #[inline]
    fn minus(&self, a: &R, b: &R) -> R {
        a.minus(b)
    }

    fn invert(&self, a: &R) -> Option<R> {
        a.try_invert()
    }

    #[inline]
    fn scale(&self, t: &mut [R], factor: &R) {
        slices::scale(t, factor);
    }

    #[inline]
    fn add_scaled(&self, t: &mut [R], x: &[R], factor: &R) {
        slices::add_scaled(t, x, factor);
    }
}

/// Plain words in place of elements that each carry their modulus, and so fill no vector.
pub(super) struct Words<'a, W> {
    pub(super) modulus: u64,
    pub(super) reducer: Reducer,
    pub(super) kernel: &'a dyn Kernel<W>,
}

/// Shorter slices are not worth the call of a kernel.
const SHORTEST_VECTOR: usize = 16;

impl<W: Unsigned> Scalars for Words<'_, W> {
    type Value = W;

    const GROWS: bool = false;

    fn zero_and_one(&self) -> [W; 2] {
        [0, 1].map(W::narrow)
    }

    #[inline]
    fn times(&self, &a: &W, &b: &W) -> W {
        W::narrow(self.reducer.mul(a.into(), b.into()))
    }

    #[inline]
    fn minus(&self, &a: &W, &b: &W) -> W {
        W::narrow(word::sub_mod(a.into(), b.into(), self.modulus))
    }

    fn invert(&self, &a: &W) -> Option<W> {
        word::invert_mod(a.into(), self.modulus).map(W::narrow)
    }

    fn scale(&self, t: &mut [W], factor: &W) {
        if t.len() >= SHORTEST_VECTOR {
            return self.kernel.elementwise(Op::Scale, t, &[], &[*factor]);
        }
        t.iter_mut().for_each(|t| *t = self.times(t, factor));
    }

    fn add_scaled(&self, t: &mut [W], x: &[W], factor: &W) {
        if x.len() >= SHORTEST_VECTOR {
            return self.kernel.elementwise(Op::AddScaled, &mut t[..x.len()], x, &[*factor]);
        }
        for (t, x) in t.iter_mut().zip(x) {
            *t = W::narrow(word::add_mod((*t).into(), self.times(x, factor).into(), self.modulus));
        }
    }
}
