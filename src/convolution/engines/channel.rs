//! Products of one shape on one kernel, in its words.
//!
//! **Truncation.** A length `n + s` takes the block `x^n − 1` and the first block of `s` points
//! under `x^n + 1`. A product is `r + (x^n − 1)·g`, with `r` its remainder in the first block and
//! `r − 2g` that in the second.
//!
//! **Stopping early.** Where the kernel prefers it, a point of a single product is a whole vector of
//! terms. That spares the layers that need shuffles, and the roots for them.
//!
//! **Too few roots.** With `y = x^m`, an operand is `Σ x^j·A_j(y)` for `j < m`. Each plane `A_j`
//! takes a transform that is `m` times shorter, and at each point the product is one modulo `x^m − y`.

use super::buffer::Buffer;
use super::twiddles::{Roots, Stop, Twiddles};
use crate::algebra::{Nesting, Op, Shape, Spectrum, Wrap};
use crate::cache::Shared;
use crate::convolution::thresholds;
use crate::fft::Word;
use crate::kernels::Kernel;
use alloc::vec::Vec;
use core::iter::successors;
use core::ops::Range;
use core::slice::from_ref;

pub(super) struct Channel<W: Word> {
    twiddles: Shared<Twiddles<W>>,
    stop: Stop,
    /// Whether the root is the square of that of a transform twice as long.
    is_nested: bool,
    planes: usize,
    /// The lengths of a plane's two blocks. The second is 0 unless the transform is truncated.
    head: usize,
    tail: usize,
    /// The index of the first block.
    index: usize,
    /// The value of `y` at each point, if there are several planes.
    points: Option<Buffer<W>>,
}

impl<W: Word> Channel<W> {
    /// Returns `None` if the shape is too short for the kernel, or needs more than `max_planes`.
    pub(super) fn new(
        kernel: &dyn Kernel<W>,
        shape: Shape,
        max_planes: usize,
        roots: &Roots<'_, W>,
    ) -> Option<Self> {
        let (shortest, index) = (2 * kernel.width(), usize::from(shape.wrap == Wrap::Negacyclic));
        let smallest_block = 1 << shape.len.trailing_zeros();
        let mut counts = successors(Some(1), |planes| Some(2 * planes))
            .take_while(|&planes| planes <= max_planes && planes * shortest <= smallest_block);
        let tables =
            |terms: usize| Twiddles::shared(kernel, (index + 1) * (shape.len / terms), roots);
        let early = || {
            let has_vectors = kernel.stops_early() && shortest <= smallest_block;
            Some((Stop::AtVectors, 1, has_vectors.then(|| tables(kernel.width()))??))
        };
        let whole = |planes: usize| Some((Stop::AtWords, planes, tables(planes)?));
        // Stopping early moves work from transforms to products, which a sum has several of.
        let is_sum = shape.summands > shape.len;
        let first = if is_sum { counts.next().and_then(whole) } else { None };
        let (stop, planes, twiddles) = first.or_else(early).or_else(|| counts.find_map(whole))?;
        let (len, head) = (shape.len / planes, 1 << (shape.len / planes).ilog2());
        let mut channel = Self {
            twiddles,
            stop,
            is_nested: roots.nested,
            planes,
            head,
            tail: len - head,
            index,
            points: None,
        };
        if planes > 1 {
            let mut points = Buffer::zeroed(len, kernel.zero());
            points[1] = channel.twiddles.roots[0].clone();
            channel.forward_plane(&mut points, 2);
            channel.points = Some(points);
        }
        Some(channel)
    }

    pub(super) fn kernel(&self) -> &dyn Kernel<W> {
        &*self.twiddles.kernel
    }

    pub(super) fn nesting(&self) -> Option<&dyn Nesting> {
        (self.is_nested
            && self.stop == Stop::AtWords
            && (self.planes, self.tail, self.index) == (1, 0, 0))
            .then_some(self)
    }

    pub(super) fn len(&self) -> usize {
        self.planes * self.plane_len()
    }

    fn plane_len(&self) -> usize {
        self.head + self.tail
    }

    /// Takes `len` coefficients, which are zero from `live` on, to their spectrum.
    pub(super) fn forward(&self, mut words: Buffer<W>, live: usize) -> Buffer<W> {
        if self.planes == 1 {
            self.forward_plane(&mut words, live);
            return words;
        }
        words = transposed(&words, self.planes);
        for plane in words.chunks_exact_mut(self.plane_len()) {
            self.forward_plane(plane, live.div_ceil(self.planes));
        }
        words
    }

    fn forward_plane(&self, plane: &mut [W], live: usize) {
        let (head, tail) = plane.split_at_mut(self.head);
        if let Some(index) = self.head.checked_div(self.tail) {
            let mut remainder = self.remainder_in_tail(head, live);
            if live > self.head {
                self.kernel().elementwise(Op::Add, &mut head[..self.tail], tail, &[]);
                self.kernel().elementwise(Op::Sub, &mut remainder, tail, &[]);
            }
            tail.swap_with_slice(&mut remainder);
            self.twiddles.forward(tail, index, live.min(self.tail), self.stop);
        }
        self.twiddles.forward(head, self.index, live.min(self.head), self.stop);
    }

    /// Reduces `head`, which is zero from `live` on, modulo the second block.
    fn remainder_in_tail(&self, head: &[W], live: usize) -> Vec<W> {
        let mut remainder = head[..self.head / 2].to_vec();
        let fold = |low: &mut [W], high: &[W], depth: usize| {
            let count = live.saturating_sub(low.len()).min(low.len());
            let root = from_ref(&self.twiddles.roots[2 + depth]);
            self.kernel().elementwise(Op::AddScaled, &mut low[..count], &high[..count], root);
        };
        fold(&mut remainder, &head[self.head / 2..], 0);
        for depth in 1..(self.head / self.tail).ilog2() as usize {
            let (low, high) = remainder.split_at_mut(self.head >> (depth + 1));
            fold(low, high, depth);
        }
        remainder.truncate(self.tail);
        remainder
    }

    /// Returns the coefficients of `a·b`, or of `a²` if there is no `b`.
    pub(super) fn product(&self, mut a: Buffer<W>, b: Option<&Buffer<W>>) -> Buffer<W> {
        if self.planes > 1 {
            return self.sum_of_products([(&a, b.unwrap_or(&a))].into_iter());
        }
        self.finish(&mut a, b.map(|b| &**b));
        a
    }

    /// Returns the coefficients `range` of a short product, with none of the buffers that a long
    /// one justifies.
    pub(super) fn short_product(&self, a: &[W], b: &[W], range: Range<usize>) -> Option<Vec<W>> {
        let len = self.plane_len();
        if self.planes > 1 || len * size_of::<W>() > thresholds::UNBUFFERED_BYTES {
            return None;
        }
        let padded = |terms: &[W]| {
            let mut words = Vec::with_capacity(len);
            words.extend_from_slice(terms);
            if terms.len() < len {
                words.resize(len, self.kernel().zero());
            }
            words
        };
        let (mut first, mut second) = (padded(a), padded(b));
        self.forward_plane(&mut first, a.len());
        self.forward_plane(&mut second, b.len());
        self.finish(&mut first, Some(&second));
        first.truncate(range.end);
        first.drain(..range.start);
        Some(first)
    }

    /// Multiplies the one plane `a` by `b` or by itself, and returns to the coefficients.
    #[inline]
    fn finish(&self, a: &mut [W], b: Option<&[W]>) {
        match self.stop {
            Stop::AtWords => self.twiddles.spectral.multiply(a, b),
            Stop::AtVectors => self.multiply_points(a, [None, b]),
        }
        self.inverse_plane(a);
    }

    fn multiply_points(&self, t: &mut [W], factors: [Option<&[W]>; 2]) {
        let (head, tail) = t.split_at_mut(self.head);
        self.twiddles.multiply_points(head, self.index, factors);
        if let Some(index) = self.head.checked_div(self.tail) {
            let factors = factors.map(|factor| Some(&factor?[self.head..]));
            self.twiddles.multiply_points(tail, index, factors);
        }
    }

    /// Returns the coefficients of `Σ a·b`, for at least one pair.
    pub(super) fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Buffer<W>, &'a Buffer<W>)> + Clone,
    ) -> Buffer<W> {
        let (kernel, len) = (&*self.twiddles.spectral, self.plane_len());
        if self.stop == Stop::AtVectors {
            let mut sum = Buffer::zeroed(len, kernel.zero());
            pairs.for_each(|(a, b)| self.multiply_points(&mut sum, [Some(a), Some(b)]));
            return self.inverse(sum);
        }
        let Some(points) = &self.points else {
            return self.inverse(self.twiddles.pointwise_sum(pairs));
        };
        let mut sum = Buffer::zeroed(self.len(), kernel.zero());
        for (k, plane) in sum.chunks_exact_mut(len).enumerate() {
            let gather = |plane: &mut [W], i: usize, j: usize| {
                for (a, b) in pairs.clone() {
                    kernel.accumulate(plane, &a[i * len..][..len], &b[j * len..][..len]);
                }
            };
            (k + 1..self.planes).for_each(|i| gather(plane, i, self.planes + k - i));
            if k + 1 < self.planes {
                kernel.elementwise(Op::Mul, plane, points, &[]);
            }
            (0..=k).for_each(|i| gather(plane, i, k - i));
        }
        self.inverse(sum)
    }

    fn inverse(&self, mut words: Buffer<W>) -> Buffer<W> {
        words.chunks_exact_mut(self.plane_len()).for_each(|plane| self.inverse_plane(plane));
        if self.planes > 1 { transposed(&words, self.plane_len()) } else { words }
    }

    fn inverse_plane(&self, plane: &mut [W]) {
        let (head, tail) = plane.split_at_mut(self.head);
        self.twiddles.inverse(head, self.index, 0, self.stop);
        if let Some(index) = self.head.checked_div(self.tail) {
            self.twiddles.inverse(tail, index, 0, self.stop);
            let mut top = self.remainder_in_tail(head, self.head);
            self.kernel().elementwise(Op::Sub, &mut top, tail, &[]);
            self.kernel().scale(&mut top, &self.twiddles.half);
            self.kernel().elementwise(Op::Sub, &mut head[..self.tail], &top, &[]);
            tail.swap_with_slice(&mut top);
        }
    }
}

/// The halves of a spectrum are the blocks 0 and 1: the remainders modulo `x^n − 1` and `x^n + 1`.
impl<W: Word> Nesting for Channel<W> {
    fn doubled(&self, pairs: &[(&Spectrum, &Spectrum)], is_monic: bool) -> Spectrum {
        let (twiddles, kernel) = (&*self.twiddles, &*self.twiddles.spectral);
        let mut words = Buffer::zeroed(self.head, kernel.zero());
        let (low, high) = words.split_at_mut(self.head / 2);
        for (a, b) in pairs {
            kernel.accumulate(high, a.get::<Buffer<W>>(), b.get::<Buffer<W>>());
        }
        kernel.elementwise(Op::AddScaled, low, high, from_ref(&twiddles.scales[0]));
        twiddles.inverse(high, 0, 0, self.stop);
        if is_monic {
            // The leading term has wrapped round as 1, and is to be −1.
            self.kernel().elementwise(Op::Sub, &mut high[..1], from_ref(&twiddles.two), &[]);
        }
        twiddles.forward(high, 1, high.len(), self.stop);
        Spectrum::new(words)
    }

    /// The upper half is half the difference of the two remainders.
    fn upper_half(&self, a: &Spectrum, b: &Spectrum) -> Spectrum {
        let (twiddles, kernel, half) = (&*self.twiddles, &*self.twiddles.spectral, self.head / 2);
        let mut words = twiddles.pointwise_sum([(a.get(), b.get())].into_iter());
        let (low, high) = words.split_at_mut(half);
        twiddles.inverse(high, 1, 1, self.stop);
        twiddles.forward(high, 0, half, self.stop);
        kernel.scale(low, &twiddles.scales[1]);
        kernel.elementwise(Op::Sub, low, high, &[]);
        Spectrum::new(words.truncated(half))
    }
}

/// Returns the transpose of a row-major matrix.
fn transposed<W: Word>(words: &[W], width: usize) -> Buffer<W> {
    let (mut result, height) = (Buffer::zeroed(words.len(), words[0].clone()), words.len() / width);
    let target = &mut *result;
    // The outer loop runs along the longer side, so that each line of the cache is used at once.
    if width <= height {
        for (i, row) in words.chunks_exact(width).enumerate() {
            row.iter().enumerate().for_each(|(j, word)| target[j * height + i] = word.clone());
        }
    } else {
        for (j, column) in target.chunks_exact_mut(height).enumerate() {
            column
                .iter_mut()
                .enumerate()
                .for_each(|(i, word)| *word = words[i * width + j].clone());
        }
    }
    result
}
