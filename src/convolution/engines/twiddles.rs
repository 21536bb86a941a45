//! A kernel with the tables for its products.

use super::buffer::Buffer;
use crate::cache::{Key, Shared, Table};
use crate::fft::Direction::Inverse;
use crate::fft::{Layout, Powers, Schedule, Word, binary_table, rescale};
use crate::kernels::{Kernel, Points};
use crate::threads;
use alloc::{sync::Arc, vec::Vec};
use core::iter::successors;

/// A ring's roots of unity whose orders are powers of two.
pub(crate) struct Roots<'a, W> {
    pub(crate) of_order: &'a dyn Fn(usize) -> Option<Powers<'a, W>>,
    /// Whether each is the square of the next, so that a long table can stand in for a short one.
    pub(crate) nested: bool,
}

pub(super) struct Twiddles<W> {
    pub(super) kernel: Arc<dyn Kernel<W>>,
    /// The kernel for spectra, which stay packed from one transform to the next.
    pub(super) spectral: Arc<dyn Kernel<W>>,
    layout: Layout,
    /// The tables serve the blocks that end within this many points.
    points: usize,
    forward: Vec<W>,
    inverse: Vec<W>,
    /// The roots of order 1, 2, 4, ….
    pub(super) roots: Vec<W>,
    pub(super) half: W,
    pub(super) two: W,
    /// The kernel's radix over 1, 2, 4, ….
    pub(super) scales: Vec<W>,
}

impl<W: Word> Table for Twiddles<W> {
    fn bytes(&self) -> usize {
        [&self.forward, &self.inverse, &self.roots, &self.scales]
            .iter()
            .map(|words| words.capacity() * size_of::<W>())
            .sum()
    }

    fn replaces(&self, other: &Self) -> bool {
        self.points >= other.points
    }
}

impl<W: Word> Twiddles<W> {
    /// Returns tables for at least `points ≥ 2` points, if there are so many roots.
    pub(super) fn shared(
        kernel: &dyn Kernel<W>,
        points: usize,
        roots: &Roots<'_, W>,
    ) -> Option<Shared<Self>> {
        let order = points.checked_next_power_of_two()?;
        let key = kernel
            .identity()
            .map(|identity| Key::new(identity, if roots.nested { 0 } else { order }));
        Shared::find_or_build(
            key,
            |twiddles: &Self| twiddles.points >= points,
            || {
                let root = (roots.of_order)(order)?;
                let (half, points) =
                    (root.half.clone()?, points.next_multiple_of(order.div_ceil(8)));
                let levels = order.ilog2() as usize + 1;
                let [two, _] = kernel.sum_and_difference(&kernel.one(), &kernel.one());
                let halved = |scale: &W| Some(kernel.product(scale, &half));
                Some(Self {
                    kernel: kernel.share(false),
                    spectral: kernel.share(true),
                    layout: kernel.layout(),
                    points,
                    forward: binary_table(kernel, &root, points.div_ceil(2)),
                    inverse: binary_table(kernel, &root.inverted(), points.div_ceil(2)),
                    roots: root.chain(),
                    scales: successors(Some(kernel.radix()), halved).take(levels).collect(),
                    half,
                    two,
                })
            },
        )
    }

    #[inline]
    fn schedule<'a>(&'a self, table: &'a [W], stop: Stop) -> Schedule<'a, W, W> {
        let schedule =
            Schedule::with_layout(&*self.spectral, Layout { packs: false, ..self.layout }, table);
        if stop == Stop::AtVectors { schedule.with_vectors() } else { schedule }
    }

    /// Transforms the block `index`, whose values are zero from `live` on.
    #[inline]
    pub(super) fn forward(&self, values: &mut [W], index: usize, mut live: usize, stop: Stop) {
        if self.layout.packs {
            live = live.next_multiple_of(self.layout.lanes);
            threads::in_parts(&mut values[..live], self.layout.weight, &|_, part| {
                self.kernel.convert(Inverse, part)
            });
        }
        self.schedule(&self.forward, stop).forward(values, index, live);
    }

    /// Returns the spectrum of `Σ a·b`, for at least one pair that stopped at words.
    pub(super) fn pointwise_sum<'a>(
        &self,
        mut pairs: impl Iterator<Item = (&'a Buffer<W>, &'a Buffer<W>)>,
    ) -> Buffer<W> {
        let (a, b) = pairs.next().expect("there is a pair");
        let mut sum = a.clone();
        self.spectral.multiply(&mut sum, Some(b));
        pairs.for_each(|(a, b)| self.spectral.accumulate(&mut sum, a, b));
        sum
    }

    /// Multiplies spectra of the block `index` that stopped at vectors. See [`Points`] for the factors.
    pub(super) fn multiply_points(&self, t: &mut [W], index: usize, [a, b]: [Option<&[W]>; 2]) {
        let (start, shift) = (index * t.len(), self.layout.lanes.trailing_zeros());
        threads::in_parts(t, self.layout.weight, &|from, t| {
            let (a, b) = (a.map(|a| &a[from..]), b.map(|b| &b[from..]));
            let points = Points { a, b, table: &self.forward, first: (start + from) >> shift };
            self.kernel.multiply_points(t, &points);
        });
    }

    /// Undoes `forward` on a product of spectra, and divides by `2^halvings`.
    #[inline]
    pub(super) fn inverse(&self, values: &mut [W], index: usize, halvings: u32, stop: Stop) {
        let skipped = if stop == Stop::AtVectors { self.layout.lanes.ilog2() } else { 0 };
        let scale = &self.scales[(values.len().ilog2() + halvings - skipped) as usize];
        self.schedule(&self.inverse, stop).inverse(values, index, None);
        rescale(&*self.kernel, values, scale, true);
    }
}

/// What a point of a spectrum is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stop {
    AtWords,
    AtVectors,
}
