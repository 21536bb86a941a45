//! Transforms of any length in natural order, by the four-step method.
//!
//! The terms form a matrix. Its columns are transformed, multiplied by `ω^(row·column)` and
//! transposed; then its columns are transformed again. The vectors run along the rows, so no radix
//! needs a shuffle.

use super::column::{Column, Rows, radices};
use super::passes::Layout;
use super::radices::{Radices, Turn};
use super::small::Radix;
use super::{Powers, Tabulate, Word};
use crate::cache::{Key, Shared, Table};
use crate::threads;
use alloc::vec::Vec;
use core::ops::Range;

/// Up to this size, every pass runs over all the terms. Vectors of 32 bytes do not outrun the memory,
/// and do so at any size, unless the build has threads to share the strips. Timed by the benchmark `lengths`.
const FLAT_BYTES: usize = 1 << 19;

pub(crate) struct Mixed<T> {
    root: T,
    first: First<T>,
    /// `ω^(row·column)`, as a [`Turn`] reads them.
    twiddles: Vec<T>,
    second: Column<T>,
    len: usize,
}

/// The first transform of the columns.
enum First<T> {
    /// There is one row, and a vector holds one value.
    None,
    /// There are so few rows that one pass transforms and transposes them.
    Fused(Radix<T>),
    InStrips(Column<T>),
}

/// Returns the number of rows that wastes the fewest lanes, among nearly square shapes.
fn square_rows(len: usize, lanes: usize, largest: usize) -> Option<usize> {
    let cost = |&rows: &usize| {
        let half = |height: usize, width: usize| {
            width.div_ceil(lanes) * height * (radices(height, largest).len() + 2) + 16 * height
        };
        half(rows, len / rows) + half(len / rows, rows)
    };
    shapes(len, lanes).min_by_key(cost)
}

/// Returns the numbers of rows of the matrices of this size whose sides are as long as a vector.
fn shapes(len: usize, lanes: usize) -> impl Iterator<Item = usize> {
    (lanes.max(2)..=len.isqrt()).filter(move |&rows| len.is_multiple_of(rows))
}

/// Returns the written-out radix that is best taken first, if one fills a vector.
fn fused_rows(len: usize, lanes: usize, is_long: bool) -> Option<usize> {
    // The lanes that a partial vector wastes affect only the next pass or two.
    let cost = |&rows: &usize| {
        // A long transform that ends in its spare slice is copied back.
        let passes = radices(len / rows, 9).len();
        16 * passes
            + 10 * usize::from(is_long && passes.is_multiple_of(2))
            + 16 * rows.next_multiple_of(lanes) / rows
    };
    let fits = |&rows: &usize| len.is_multiple_of(rows) && rows.min(len / rows) >= lanes;
    [8, 9, 7, 6, 5, 4].into_iter().filter(fits).min_by_key(cost)
}

/// Lays out the twiddles of the given rows, which reach to the last, as a [`Turn`] reads them.
pub(super) fn twiddles<T: Clone>(powers: &[T], rows: Range<usize>, lanes: usize) -> Vec<T> {
    let columns = powers.len() / rows.end;
    let mut twiddles = Vec::with_capacity(rows.len() * columns.next_multiple_of(lanes));
    for vector in 0..columns.div_ceil(lanes) {
        let start = (vector * lanes).min(columns - lanes);
        for row in rows.clone() {
            for column in start..start + lanes {
                twiddles.push(powers[row * column].clone());
            }
        }
    }
    twiddles
}

impl<T: Word> Mixed<T> {
    /// Tells whether some matrix of this size has sides as long as a vector.
    pub(crate) fn fills(len: usize, lanes: usize) -> bool {
        lanes == 1 || shapes(len, lanes).next().is_some()
    }

    /// Returns `None` if no matrix of this size has sides as long as a vector.
    pub(crate) fn shared(tables: &dyn Tabulate<T>, root: &Powers<'_, T>) -> Option<Shared<Self>> {
        let key = tables.identity().map(|identity| Key::new(identity, root.order));
        let value = (root.power)(1);
        Shared::find_or_build(
            key,
            |plan: &Self| plan.root == value,
            || {
                let is_slow = tables.width() * size_of::<T>() == 32 && !cfg!(feature = "parallel");
                Self::new(tables, root, is_slow || root.order * size_of::<T>() <= FLAT_BYTES)
            },
        )
    }

    /// The transform is flat if it `may_be_flat` and the kernel has the radices for that.
    pub(crate) fn new(
        tables: &dyn Tabulate<T>,
        root: &Powers<'_, T>,
        may_be_flat: bool,
    ) -> Option<Self> {
        let (len, lanes, half) = (root.order, tables.width(), root.half.as_ref());
        let (bytes, is_flat) = (len * size_of::<T>(), may_be_flat && tables.largest_radix() == 9);
        let fused =
            if is_flat && lanes > 1 { fused_rows(len, lanes, bytes > FLAT_BYTES) } else { None };
        let square = || {
            if is_flat && lanes == 1 {
                None
            } else {
                square_rows(len, lanes, tables.largest_radix())
            }
        };
        let rows = fused.or_else(square).or((lanes == 1).then_some(1))?;
        let (columns, powers) = (len / rows, root.sequence(tables, 1, len));
        let twiddles = if rows > 1 {
            twiddles(&powers, usize::from(fused.is_some())..rows, lanes)
        } else {
            Vec::new()
        };
        let first = match fused {
            Some(size) => First::Fused(Radix::new(tables, &powers, half, size)),
            None if rows == 1 => First::None,
            None => First::InStrips(Column::new(tables, &powers, half, rows)),
        };
        let second = Column::new(tables, &powers, half, columns);
        Some(Self {
            root: powers[1].clone(),
            first,
            twiddles: tables.prepare(twiddles),
            second,
            len,
        })
    }
}

impl<T: Word> Table for Mixed<T> {
    fn bytes(&self) -> usize {
        let first = if let First::InStrips(column) = &self.first { column.bytes() } else { 0 };
        self.twiddles.capacity() * size_of::<T>() + first + self.second.bytes()
    }

    fn replaces(&self, other: &Self) -> bool {
        self.root == other.root
    }
}

impl<T: Sync> Mixed<T> {
    /// Returns the number of spare words that [`run`](Self::run) needs.
    pub(crate) fn room(&self, layout: Layout) -> usize {
        let First::InStrips(first) = &self.first else {
            return self.padded_len() * if self.is_long() { 1 } else { 2 };
        };
        self.padded_len()
            + first.room(self.second.len, layout).max(self.second.room(first.len, layout))
    }

    /// Tells whether a second spare slice would cost too much memory.
    fn is_long(&self) -> bool {
        self.len * size_of::<T>() > FLAT_BYTES
    }

    /// Returns a length at which the next slice starts on a line of the cache, and in another set.
    fn padded_len(&self) -> usize {
        self.len.next_multiple_of(16) + if self.len >= 256 { 48 } else { 0 }
    }

    #[inline]
    pub(crate) fn run<W: Clone + Send + Sync>(
        &self,
        (kernel, layout): (&dyn Radices<W, T>, Layout),
        values: &mut [W],
        room: &mut [W],
    ) {
        let (turned, room) = room.split_at_mut(self.padded_len());
        let (turned, columns) = (&mut turned[..self.len], self.second.len);
        let rows = match &self.first {
            First::InStrips(first) => {
                self.turn_strips(first, (kernel, layout), values, turned, room);
                return self.second.run_strips((kernel, layout), turned, values, room);
            }
            First::Fused(radix) => {
                let (from, twiddles, rows) =
                    (Rows::plain(columns, columns).side(1, 0, 1), &self.twiddles, radix.size);
                kernel.turn(
                    &Turn { radix: Some(radix), twiddles, first: 0, rows, columns, from },
                    values,
                    turned,
                );
                rows
            }
            First::None => {
                turned.swap_with_slice(values);
                1
            }
        };
        let between = Rows::plain(rows, rows);
        if self.second.has_odd_passes() {
            self.second.run(kernel, None, None, [turned, values], between);
        } else if self.is_long() {
            self.second.run(kernel, None, None, [turned, values], between);
            values.clone_from_slice(turned);
        } else {
            self.second.run(kernel, None, Some((values, between)), [turned, room], between);
        }
    }

    fn turn_strips<W: Clone + Send + Sync>(
        &self,
        first: &Column<T>,
        (kernel, layout): (&dyn Radices<W, T>, Layout),
        values: &[W],
        mut turned: &mut [W],
        room: &mut [W],
    ) {
        let (rows, width, twiddles) = (first.len, self.second.len, &self.twiddles[..]);
        let (bytes, room) =
            (self.len.saturating_mul(layout.weight), &mut room[..first.room(width, layout)]);
        let work = first.strips(width, layout).map(|strip| {
            (strip.start, turned.split_off_mut(..strip.len() * rows).unwrap_or_default())
        });
        let run = |(start, target): (usize, &mut [W]), room: &mut [W]| {
            let ((this, that), columns) = (room.split_at_mut(room.len() / 2), target.len() / rows);
            let (source, between) = (
                (&values[start..], Rows::plain(width, columns)),
                Rows::spare(columns, layout.lanes),
            );
            let strip = first.run(kernel, Some(source), None, [this, that], between);
            let (first, from) = (start / layout.lanes, between.side(1, 0, 1));
            kernel.turn(&Turn { radix: None, twiddles, first, rows, columns, from }, strip, target);
        };
        if cfg!(feature = "parallel") && threads::forks(bytes) {
            return threads::for_each(bytes, work, |strip| run(strip, &mut room.to_vec()));
        }
        for strip in work {
            run(strip, room);
        }
    }
}
