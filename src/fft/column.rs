//! Transforms of any length down the columns of a matrix, in natural order, by Stockham's method.
//!
//! A pass of radix `r` takes `s` interleaved transforms of length `r·m` to `r·s` of length `m`. The
//! `s` rows that share a twiddle are one run of memory, so the vectors ignore where rows end.

use super::passes::Layout;
use super::radices::{Pass, Radices, Side};
use super::small::Radix;
use super::{Tabulate, Word};
use crate::num::word::prime_factors;
use crate::threads;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The size of a strip of columns that is transformed at a time, and the least size of its rows.
const STRIP_BYTES: [usize; 2] = [12 << 10, 256];

pub(crate) struct Column<T> {
    pub(super) len: usize,
    /// Each pass, with its twiddles.
    stages: Vec<(Radix<T>, Vec<T>)>,
}

/// The layout of a matrix, or of some of its columns.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Rows {
    pub(super) stride: usize,
    pub(super) width: usize,
    pub(super) is_packed: bool,
}

impl Rows {
    pub(super) fn plain(stride: usize, width: usize) -> Self {
        Self { stride, width, is_packed: false }
    }

    /// Returns the layout of a strip between passes.
    pub(super) fn spare(width: usize, lanes: usize) -> Self {
        let width = width.next_multiple_of(lanes);
        Self { stride: width, width, is_packed: true }
    }

    /// Takes runs of so many rows, and the distances in rows.
    #[inline]
    pub(super) fn side(self, run: usize, group: usize, term: usize) -> Side {
        let Self { stride, width, is_packed } = self;
        Side { group: group * stride, term: term * stride, run: run * width, is_packed }
    }
}

/// Returns the radices of a length. None but a prime exceeds `largest`.
pub(crate) fn radices(len: usize, largest: usize) -> Vec<usize> {
    let (mut radices, mut rest) = (Vec::new(), len);
    while rest > 1 {
        // A last factor of 2 would take a pass to itself.
        let suits = |&radix: &usize| {
            radix <= largest && rest.is_multiple_of(radix) && (radix, rest & 31) != (8, 16)
        };
        let radix = [8, 9, 4, 6]
            .into_iter()
            .find(suits)
            .or_else(|| Some(prime_factors(rest as u64).pop()? as usize));
        radices.extend(radix);
        rest /= radix.unwrap_or(rest);
    }
    radices
}

impl<T: Word> Column<T> {
    /// Takes all the powers of a root whose order `len` divides.
    pub(crate) fn new(
        tables: &dyn Tabulate<T>,
        powers: &[T],
        half: Option<&T>,
        len: usize,
    ) -> Self {
        let (mut stages, mut rest) = (Vec::new(), len);
        for size in radices(len, tables.largest_radix()) {
            let (step, groups) = (powers.len() / rest, rest / size);
            let mut twiddles = Vec::new();
            for place in 0..if groups > 1 { groups * (size - 1) } else { 0 } {
                twiddles
                    .push(powers[step * (place / (size - 1)) * (place % (size - 1) + 1)].clone());
            }
            stages.push((Radix::new(tables, powers, half, size), tables.prepare(twiddles)));
            rest = groups;
        }
        Self { len, stages }
    }
}

impl<T: Sync> Column<T> {
    pub(super) fn bytes(&self) -> usize {
        let words = self
            .stages
            .iter()
            .map(|(radix, twiddles)| radix.constants.capacity() + twiddles.capacity());
        words.sum::<usize>() * size_of::<T>()
    }

    pub(super) fn has_odd_passes(&self) -> bool {
        self.stages.len() % 2 == 1
    }

    /// Runs the passes back and forth between the two `spare` slices, in the layout `between`, and
    /// returns the one that has the result.
    ///
    /// The first pass reads `source`, or else the first slice. The last writes `target`, if there is one.
    #[inline]
    pub(super) fn run<'a, W>(
        &self,
        kernel: &dyn Radices<W, T>,
        mut source: Option<(&[W], Rows)>,
        mut target: Option<(&mut [W], Rows)>,
        [mut this, mut that]: [&'a mut [W]; 2],
        between: Rows,
    ) -> &'a [W] {
        let (mut count, mut rest) = (1, self.len);
        for (radix, twiddles) in &self.stages {
            // Both are below 2^32, where a division is quicker.
            let groups = (rest as u32 / radix.size as u32) as usize;
            let (source, from) = source.take().unwrap_or((this, between));
            let (target, to) = target.take_if(|_| groups == 1).unwrap_or((that, between));
            let (groups_of_runs, from, to) =
                if count == 1 || (to.stride, to.width) == (from.stride, from.width) {
                    (
                        groups,
                        from.side(count, count, count * groups),
                        to.side(count, count * radix.size, count),
                    )
                } else {
                    (count, from.side(1, 1, count), to.side(1, 1, count))
                };
            kernel.pass(
                &Pass { radix, twiddles, groups: groups_of_runs, from, to },
                source,
                target,
            );
            (this, that, count, rest) = (that, this, count * radix.size, groups);
        }
        this
    }

    /// Returns the strips of a matrix of this width. None is narrower than a vector.
    pub(super) fn strips(
        &self,
        width: usize,
        layout: Layout,
    ) -> impl Iterator<Item = Range<usize>> + use<T> {
        let (step, lanes) = (self.strip_width(layout), layout.lanes);
        let end =
            move |start: usize| if start + step + lanes > width { width } else { start + step };
        (0..width + 1 - lanes).step_by(step).map(move |start| start..end(start))
    }

    fn strip_width(&self, Layout { lanes, weight, .. }: Layout) -> usize {
        ((STRIP_BYTES[0] / self.len).max(STRIP_BYTES[1]) / weight.max(1))
            .next_multiple_of(lanes)
            .max(lanes)
    }

    /// Returns the number of spare words that a strip of a matrix of this width needs.
    pub(crate) fn room(&self, width: usize, layout: Layout) -> usize {
        2 * self.len
            * (self.strip_width(layout) + layout.lanes).min(width.next_multiple_of(layout.lanes))
    }

    /// Writes the transform of each column of `source` to `target`.
    pub(crate) fn run_strips<W: Clone + Send + Sync>(
        &self,
        (kernel, layout): (&dyn Radices<W, T>, Layout),
        source: &[W],
        target: &mut [W],
        room: &mut [W],
    ) {
        let width = source.len() / self.len;
        let (bytes, room) =
            (source.len().saturating_mul(layout.weight), &mut room[..self.room(width, layout)]);
        let run = |strip: Range<usize>, target: &mut [W], stride: usize, room: &mut [W]| {
            let (this, that) = room.split_at_mut(room.len() / 2);
            let source = (&source[strip.start..], Rows::plain(width, strip.len()));
            let target = (target, Rows::plain(stride, strip.len()));
            self.run(
                kernel,
                Some(source),
                Some(target),
                [this, that],
                Rows::spare(strip.len(), layout.lanes),
            );
        };
        if cfg!(feature = "parallel") && threads::forks(bytes) {
            let mut rows: Vec<&mut [W]> = target.chunks_mut(width).collect();
            let pieces = self.strips(width, layout).map(|strip| {
                let pieces = rows.iter_mut().filter_map(|row| row.split_off_mut(..strip.len()));
                (pieces.collect::<Vec<&mut [W]>>(), strip)
            });
            return threads::for_each(bytes, pieces, |(pieces, strip)| {
                let mut words = vec![source[0].clone(); self.len * strip.len() + room.len()];
                let (result, room) = words.split_at_mut(self.len * strip.len());
                run(strip.clone(), result, strip.len(), room);
                pieces
                    .into_iter()
                    .zip(result.chunks_mut(strip.len()))
                    .for_each(|(piece, row)| piece.swap_with_slice(row));
            });
        }
        for strip in self.strips(width, layout) {
            run(strip.clone(), &mut target[strip.start..], width, room);
        }
    }
}
