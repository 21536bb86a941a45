//! Lengths that are not powers of two, by the four-step method.
//!
//! The terms form a matrix. Its columns are transformed, multiplied by `ω^(row·column)` and
//! transposed; then its columns are transformed again. Both steps take a strip of `WIDTH` columns
//! at a time, so no radix needs a shuffle. The last strip overlaps the one before it.

use super::radices::Column;
use super::reorder::{Tile, transpose};
use super::{Lanes, Powers, Tabulate, Word};
use crate::cache::{Key, Shared, Table};
use alloc::{vec, vec::Vec};
use core::array::from_fn;
use core::ops::Range;

pub(crate) struct Mixed<T> {
    root: T,
    first: Column<T>,
    second: Column<T>,
    /// `ω^(row·column)`, strip by strip.
    twiddles: Vec<T>,
}

/// The size of the strips that are transformed together.
const GROUP_BYTES: usize = 20 << 10;

/// Returns the column at which a strip of `lanes` columns starts, in a matrix of this width.
#[inline(always)]
fn strip_start(strip: usize, width: usize, lanes: usize) -> usize {
    (strip * lanes).min(width - lanes)
}

/// Returns the number of rows that wastes the fewest lanes, among nearly square shapes.
fn best_rows(len: usize, width: usize) -> Option<usize> {
    let cost = |&rows: &usize| {
        let columns = len / rows;
        columns.div_ceil(width) * rows + rows.div_ceil(width) * columns + (rows + columns) / 2
    };
    (width..=len.isqrt()).filter(|&rows| len.is_multiple_of(rows)).min_by_key(cost)
}

impl<T: Word> Mixed<T> {
    /// Returns `None` if no matrix of this size has sides as long as a vector.
    pub(super) fn shared(tables: &dyn Tabulate<T>, root: &Powers<'_, T>) -> Option<Shared<Self>> {
        let (len, width) = (root.order, tables.width());
        let (key, value) =
            (tables.identity().map(|identity| Key::new(identity, len)), (root.power)(1));
        Shared::find_or_build(
            key,
            |plan: &Self| plan.root == value,
            || {
                let rows = best_rows(len, width)?;
                let (columns, powers) = (len / rows, root.sequence(tables, 1, len));
                let mut twiddles = Vec::with_capacity(rows * columns.next_multiple_of(width));
                for start in
                    (0..columns.div_ceil(width)).map(|strip| strip_start(strip, columns, width))
                {
                    for row in 0..rows {
                        twiddles.extend((start..start + width).map(|j| powers[row * j].clone()));
                    }
                }
                let (first, second) =
                    (Column::new(tables, root, rows), Column::new(tables, root, columns));
                Some(Self {
                    root: value.clone(),
                    first,
                    second,
                    twiddles: tables.prepare(twiddles),
                })
            },
        )
    }
}

impl<T: Word> Table for Mixed<T> {
    fn bytes(&self) -> usize {
        self.twiddles.capacity() * size_of::<T>() + self.first.bytes() + self.second.bytes()
    }

    fn replaces(&self, other: &Self) -> bool {
        self.root == other.root
    }
}

impl<T> Mixed<T> {
    pub(super) fn run<L: Lanes<Root = T>>(&self, lanes: L, values: &mut [L::Word]) {
        let (rows, columns) = (self.first.sources.len(), self.second.sources.len());
        let (mut transposed, twiddles) = (values.to_vec(), &self.twiddles[..]);
        let transposed = &mut transposed[..];
        lanes.enter(
            #[inline(always)]
            move || {
                let room = (group_len::<L>(columns, rows) * rows)
                    .max(group_len::<L>(rows, columns) * columns);
                let terms = &mut vec![lanes.load(values); room][..];
                for strips in groups::<L>(columns, rows) {
                    let group = strips.len();
                    let terms = transform_strips(
                        lanes,
                        &self.first,
                        values,
                        columns,
                        strips.clone(),
                        terms,
                    );
                    for (i, strip) in strips.enumerate() {
                        let target = &mut transposed
                            [strip_start(strip, columns, L::WIDTH) * rows..][..L::WIDTH * rows];
                        for tile in 0..rows.div_ceil(L::WIDTH) {
                            let top = strip_start(tile, rows, L::WIDTH);
                            let terms = (&terms[top * group + i..], group);
                            twist_and_turn(
                                lanes,
                                terms,
                                (twiddles, strip * rows + top),
                                (&mut target[top..], rows),
                            );
                        }
                    }
                }
                for strips in groups::<L>(rows, columns) {
                    let group = strips.len();
                    let terms = transform_strips(
                        lanes,
                        &self.second,
                        transposed,
                        rows,
                        strips.clone(),
                        terms,
                    );
                    for (i, strip) in strips.enumerate() {
                        let start = strip_start(strip, rows, L::WIDTH);
                        for (row, term) in
                            values.chunks_exact_mut(rows).zip(terms.chunks_exact(group))
                        {
                            lanes.store(term[i].clone(), &mut row[start..]);
                        }
                    }
                }
            },
        );
    }
}

/// Multiplies `WIDTH` terms, `step` apart, by the vectors of twiddles from `first` on, and stores
/// them transposed in rows that are `width` apart.
#[inline(always)]
fn twist_and_turn<L: Lanes>(
    lanes: L,
    (terms, step): (&[L::Vector], usize),
    (twiddles, first): (&[L::Root], usize),
    (target, width): (&mut [L::Word], usize),
) {
    let top = lanes.scale(terms[0].clone(), &lanes.roots(twiddles, first * L::WIDTH, L::WIDTH));
    if const { L::WIDTH == 1 } {
        return lanes.store(top, target);
    }
    let mut tile: Tile<L> = from_fn(|_| top.clone());
    for row in 1..L::WIDTH {
        let w = lanes.roots(twiddles, (first + row) * L::WIDTH, L::WIDTH);
        tile[row] = lanes.scale(terms[row * step].clone(), &w);
    }
    transpose::<L, false>(lanes, &mut tile);
    for row in 0..L::WIDTH {
        lanes.store(tile[row].clone(), &mut target[row * width..]);
    }
}

/// Returns how many strips of a matrix fit the cache, and so can share their twiddles.
#[inline(always)]
fn group_len<L: Lanes>(width: usize, height: usize) -> usize {
    (GROUP_BYTES / size_of::<L::Vector>().max(1) / height).clamp(1, width.div_ceil(L::WIDTH))
}

#[inline(always)]
fn groups<L: Lanes>(width: usize, height: usize) -> impl Iterator<Item = Range<usize>> {
    let (count, group) = (width.div_ceil(L::WIDTH), group_len::<L>(width, height));
    (0..count).step_by(group).map(move |first| first..count.min(first + group))
}

/// Returns the transform of some strips of a matrix of this width, in the memory of `terms`.
#[inline(always)]
fn transform_strips<'a, L: Lanes>(
    lanes: L,
    column: &Column<L::Root>,
    words: &[L::Word],
    width: usize,
    strips: Range<usize>,
    terms: &'a mut [L::Vector],
) -> &'a [L::Vector] {
    let (sources, group) = (&column.sources[..], strips.len());
    let terms = &mut terms[..sources.len() * group];
    for (i, strip) in strips.enumerate() {
        let words = &words[strip_start(strip, width, L::WIDTH)..];
        for (term, source) in terms.chunks_exact_mut(group).zip(sources) {
            term[i] = lanes.load(&words[source * width..]);
        }
    }
    column.run(lanes, terms, group);
    terms
}
