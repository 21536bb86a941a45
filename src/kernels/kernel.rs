//! What a kind of lane must add to be a whole kernel, and the kernel as an object.

use super::sweeps;
use crate::algebra::{Op, Ring};
use crate::fft::{Identity, Lanes, Passes, Scalar, Tabulate, Word};
use alloc::{sync::Arc, vec::Vec};
use core::any::TypeId;
use core::slice::from_ref;

/// Lanes whose values and roots are the same kind of number, so that values can be multiplied.
pub(super) trait Arithmetic:
    Lanes<Word: Word, Root = <Self as Lanes>::Word> + 'static
{
    /// Returns the words for 0 and 1.
    fn zero_and_one(self) -> [Self::Word; 2];

    fn splat(self, word: &Self::Word) -> Self::Vector;

    /// Returns the value in lane 0.
    fn first(self, vector: Self::Vector) -> Self::Word;

    /// Returns `a·b/radix`, for a constant `radix` that makes it cheap.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Returns `a·radix`.
    #[inline(always)]
    fn restore(self, a: Self::Vector) -> Self::Vector {
        a
    }

    /// Lays out a whole number of vectors of roots as a table.
    fn tabulate(self, roots: Vec<Self::Word>) -> Vec<Self::Word> {
        roots
    }
}

/// Every loop over slices of one number type, on one instruction set.
pub(crate) trait Kernel<W>: Passes<W> + Tabulate<W> {
    fn share(&self) -> Arc<dyn Kernel<W>>;

    fn zero(&self) -> W;

    fn product(&self, a: &W, b: &W) -> W;

    /// Returns the constant by which `multiply` and `accumulate` divide.
    fn radix(&self) -> W;

    fn elementwise(&self, op: Op, t: &mut [W], x: &[W], y: &[W]);

    /// `t[i] = t[i]·x[i]/radix`, with `t` itself for a missing `x`. Takes whole vectors.
    fn multiply(&self, t: &mut [W], x: Option<&[W]>);

    /// `t[i] += x[i]·y[i]/radix`. Takes whole vectors.
    fn accumulate(&self, t: &mut [W], x: &[W], y: &[W]);

    /// Fills the whole vectors `t` with the coefficients of `a·b` from `start` on. `padded` is `b`
    /// with a vector of zeros at each end.
    fn schoolbook(&self, t: &mut [W], start: usize, a: &[W], padded: &[W]);
}

impl<L: Arithmetic> Tabulate<L::Word> for L {
    fn identity(&self) -> Identity<L::Word> {
        let [zero, one] = self.zero_and_one();
        let minus_one = self.enter(
            #[inline(always)]
            || self.first(self.sub(self.splat(&zero), self.splat(&one))),
        );
        (TypeId::of::<L>(), [one, minus_one])
    }

    fn width(&self) -> usize {
        L::WIDTH
    }

    fn sum_and_difference(&self, a: &L::Word, b: &L::Word) -> [L::Word; 2] {
        [Op::Add, Op::Sub].map(|op| {
            let mut result = a.clone();
            self.elementwise(op, core::slice::from_mut(&mut result), from_ref(b), &[]);
            result
        })
    }

    fn scale(&self, values: &mut [L::Word], factor: &L::Word) {
        self.elementwise(Op::Scale, values, &[], from_ref(factor));
    }

    fn prepare(&self, mut roots: Vec<L::Word>) -> Vec<L::Word> {
        let len = roots.len().next_multiple_of(L::WIDTH);
        roots.reserve_exact(len - roots.len());
        roots.resize(len, self.zero());
        self.tabulate(roots)
    }
}

impl<L: Arithmetic> Kernel<L::Word> for L {
    fn share(&self) -> Arc<dyn Kernel<L::Word>> {
        Arc::new(*self)
    }

    fn zero(&self) -> L::Word {
        let [zero, _] = self.zero_and_one();
        zero
    }

    fn product(&self, a: &L::Word, b: &L::Word) -> L::Word {
        self.enter(
            #[inline(always)]
            || self.first(Lanes::scale(*self, self.splat(a), &self.factor(b))),
        )
    }

    fn radix(&self) -> L::Word {
        let [_, one] = self.zero_and_one();
        self.enter(
            #[inline(always)]
            || self.first(self.restore(self.splat(&one))),
        )
    }

    fn elementwise(&self, op: Op, t: &mut [L::Word], x: &[L::Word], y: &[L::Word]) {
        sweeps::elementwise(*self, op, t, x, y);
    }

    fn multiply(&self, t: &mut [L::Word], x: Option<&[L::Word]>) {
        sweeps::multiply(*self, t, x);
    }

    fn accumulate(&self, t: &mut [L::Word], x: &[L::Word], y: &[L::Word]) {
        sweeps::accumulate(*self, t, x, y);
    }

    fn schoolbook(&self, t: &mut [L::Word], start: usize, a: &[L::Word], padded: &[L::Word]) {
        sweeps::schoolbook(*self, t, start, a, padded);
    }
}

impl<R: Ring> Arithmetic for Scalar<R> {
    fn zero_and_one(self) -> [R; 2] {
        [R::zero(), R::one()]
    }

    #[inline(always)]
    fn splat(self, word: &R) -> R {
        word.clone()
    }

    #[inline(always)]
    fn first(self, vector: R) -> R {
        vector
    }

    #[inline]
    fn mul(self, a: R, b: R) -> R {
        a * b
    }
}
