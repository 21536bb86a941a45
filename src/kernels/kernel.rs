//! A kernel as an object.

use super::arithmetic::Arithmetic;
use super::points::Points;
use super::sweeps::{self, Product};
use crate::algebra::Op;
use crate::cache::Identity;
use crate::fft::{AllPasses, Bound, Ends, Negacyclic, Passes, Tabulate};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::slice::from_ref;

/// The loops over slices of one number type, on one instruction set, that products need.
pub(crate) trait Kernel<W>: Passes<W> + Tabulate<W> {
    /// If `packed`, every slice of values that the copy takes is whole vectors in the layout of the passes.
    fn share(&self, packed: bool) -> Arc<dyn Kernel<W>>;

    fn zero(&self) -> W;

    fn one(&self) -> W;

    fn product(&self, a: &W, b: &W) -> W;

    /// Returns the constant by which `multiply` and `accumulate` divide.
    fn radix(&self) -> W;

    fn elementwise(&self, op: Op, t: &mut [W], x: &[W], y: &[W]);

    /// `t[i] = t[i]·x[i]/radix`, with `t` itself for a missing `x`. Takes whole vectors. `t` may
    /// be lazy.
    fn multiply(&self, t: &mut [W], x: Option<&[W]>);

    /// `t[i] += x[i]·y[i]/radix`. Takes whole vectors.
    fn accumulate(&self, t: &mut [W], x: &[W], y: &[W]);

    /// Tells whether a product is quicker if its transforms stop at whole vectors.
    fn stops_early(&self) -> bool;

    /// Does what `multiply` or `accumulate` does, for such transforms.
    fn multiply_points(&self, t: &mut [W], points: &Points<'_, W>);

    /// Fills the whole vectors `t` with the coefficients of `a·b` from `start` on. `padded` is `b`
    /// with a vector of zeros at each end.
    fn schoolbook(&self, t: &mut [W], start: usize, a: &[W], padded: &[W]);
}

/// A kernel with the loops that only a [`Domain`](crate::Domain) needs.
pub(crate) trait Transformer<W>: Kernel<W> + AllPasses<W> {
    fn share_whole(&self) -> Arc<dyn Transformer<W>>;

    /// Multiplies row `i`, of at least one vector, by entry `i` of `table`. `t` may be lazy.
    fn scale_rows(&self, t: &mut [W], width: usize, table: &[W]);
}

impl<L: Arithmetic> Transformer<L::Word> for L {
    fn share_whole(&self) -> Arc<dyn Transformer<L::Word>> {
        Arc::new(*self)
    }

    fn scale_rows(&self, t: &mut [L::Word], width: usize, table: &[L::Word]) {
        sweeps::scale_rows(*self, t, width, table);
    }
}

impl<L: Arithmetic> Tabulate<L::Word> for L {
    fn identity(&self) -> Option<Identity> {
        Arithmetic::identity(*self)
    }

    fn width(&self) -> usize {
        L::WIDTH
    }

    fn largest_radix(&self) -> usize {
        L::RADIX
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

    fn entry_len(&self) -> usize {
        L::ENTRY_LEN
    }

    fn prepare(&self, mut roots: Vec<L::Word>) -> Vec<L::Word> {
        let len = roots.len().next_multiple_of(L::WIDTH);
        roots.reserve_exact(len - roots.len());
        roots.resize(len, self.zero());
        self.tabulate(roots)
    }
}

impl<L: Arithmetic> Kernel<L::Word> for L {
    fn share(&self, packed: bool) -> Arc<dyn Kernel<L::Word>> {
        Arc::new(if packed { self.packed() } else { *self })
    }

    fn zero(&self) -> L::Word {
        let [zero, _] = self.zero_and_one();
        zero
    }

    fn one(&self) -> L::Word {
        let [_, one] = self.zero_and_one();
        one
    }

    fn product(&self, a: &L::Word, b: &L::Word) -> L::Word {
        let mut product = [a.clone()];
        self.elementwise(Op::Scale, &mut product, &[], from_ref(b));
        let [product] = product;
        product
    }

    fn radix(&self) -> L::Word {
        let one = self.one();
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

    fn stops_early(&self) -> bool {
        L::STOPS_EARLY
    }

    fn multiply_points(&self, t: &mut [L::Word], points: &Points<'_, L::Word>) {
        Arithmetic::multiply_points(*self, t, points);
    }

    fn schoolbook(&self, t: &mut [L::Word], start: usize, a: &[L::Word], padded: &[L::Word]) {
        sweeps::schoolbook(*self, t, start, a, padded);
    }
}

/// Returns the lanes as a kernel for a ring modulo `x^n + 1`. The arguments are those of [`Ends`].
pub(super) fn negacyclic<L: Arithmetic>(
    lanes: L,
    product: impl Product<L>,
    bound: impl Bound<L::Word>,
    is_lazy: bool,
    scaled: [L::Word; 4],
) -> Box<dyn Negacyclic<L::Word>> {
    Box::new(Ends { lanes, product, bound, is_lazy, scaled: lanes.prepare(scaled.to_vec()) })
}

impl<L: Arithmetic, B: Bound<L::Word>, P: Product<L>> Negacyclic<L::Word> for Ends<L, B, P> {
    fn table(&self, roots: Vec<L::Word>) -> Vec<L::Word> {
        self.lanes.prepare(roots)
    }

    fn reduce(&self, values: &mut [L::Word]) {
        self.bound.reduce(values);
    }

    fn multiply(
        &self,
        t: &mut [L::Word],
        x: &[L::Word],
        y: Option<&[L::Word]>,
        points: Option<&[L::Word]>,
    ) -> usize {
        let Self { lanes, product, bound, .. } = *self;
        match (y, points) {
            (_, Some(points)) => sweeps::checked_pairs(lanes, product, bound, t, (x, y), points),
            (Some(y), _) => sweeps::checked_products::<_, true>(lanes, product, bound, t, [x, y]),
            _ => sweeps::checked_products::<_, false>(lanes, product, bound, t, [x, x]),
        }
    }
}
