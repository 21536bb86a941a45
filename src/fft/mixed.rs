//! Lengths that are not powers of two, by the four-step method.
//!
//! The terms form a matrix. Its columns are transformed, multiplied by `ω^(row·column)` and
//! transposed; then its columns are transformed again. Both steps take a strip of `WIDTH` columns
//! at a time, so no radix needs a shuffle. The last strip overlaps the one before it.

use super::radices::Column;
use super::reorder::{Tile, transpose};
use super::{Identity, Lanes, Powers, Tabulate, Word, cache};
use alloc::{sync::Arc, vec::Vec};
use core::array::from_fn;

pub(crate) struct Mixed<T> {
    key: (Identity<T>, usize, T),
    first: Column<T>,
    second: Column<T>,
    /// `ω^(row·column)`, strip by strip.
    twiddles: Vec<T>,
}

/// Returns where each strip starts.
#[inline(always)]
fn strips(len: usize, width: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(width)).map(move |strip| (strip * width).min(len - width))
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
    pub(super) fn shared(tables: &dyn Tabulate<T>, root: &Powers<'_, T>) -> Option<Arc<Self>> {
        let (len, width) = (root.order, tables.width());
        let key = (tables.identity(), len, (root.power)(1));
        cache::find(|plan: &Self| plan.key == key).or_else(|| {
            let rows = best_rows(len, width)?;
            let (columns, powers) = (len / rows, root.sequence(tables, 1, len));
            let mut twiddles = Vec::with_capacity(rows * columns.next_multiple_of(width));
            for start in strips(columns, width) {
                for row in 0..rows {
                    twiddles.extend((start..start + width).map(|j| powers[row * j].clone()));
                }
            }
            let (first, second) =
                (Column::new(tables, root, rows), Column::new(tables, root, columns));
            let plan = Self { key, first, second, twiddles: tables.prepare(twiddles) };
            Some(cache::insert(plan, |new, old| new.key == old.key))
        })
    }
}

impl<T> Mixed<T> {
    pub(super) fn run<L: Lanes<Root = T>>(&self, lanes: L, values: &mut [L::Word]) {
        let (rows, columns) = (self.first.sources.len(), self.second.sources.len());
        let mut transposed = values.to_vec();
        lanes.enter(
            #[inline(always)]
            move || {
                let mut terms = alloc::vec![lanes.load(values); columns];
                for (strip, start) in strips(columns, L::WIDTH).enumerate() {
                    let terms = &mut terms[..rows];
                    transform_strip(lanes, &self.first, &values[start..], columns, terms);
                    for top in strips(rows, L::WIDTH) {
                        let target = &mut transposed[start * rows + top..];
                        self.twist_and_turn(lanes, &terms[top..], strip * rows + top, target);
                    }
                }
                for start in strips(rows, L::WIDTH) {
                    transform_strip(lanes, &self.second, &transposed[start..], rows, &mut terms);
                    for (k, term) in terms.iter().enumerate() {
                        lanes.store(term.clone(), &mut values[k * rows + start..]);
                    }
                }
            },
        );
    }

    /// Multiplies `WIDTH` terms by their twiddles, from `first` on, and stores them transposed.
    #[inline(always)]
    fn twist_and_turn<L: Lanes<Root = T>>(
        &self,
        lanes: L,
        terms: &[L::Vector],
        first: usize,
        target: &mut [L::Word],
    ) {
        let w = lanes.roots(&self.twiddles, first * L::WIDTH, L::WIDTH);
        let top = lanes.scale(terms[0].clone(), &w);
        if const { L::WIDTH == 1 } {
            return lanes.store(top, target);
        }
        let mut tile: Tile<L> = from_fn(|_| top.clone());
        for row in 1..L::WIDTH {
            let w = lanes.roots(&self.twiddles, (first + row) * L::WIDTH, L::WIDTH);
            tile[row] = lanes.scale(terms[row].clone(), &w);
        }
        transpose::<L, false>(lanes, &mut tile);
        for row in 0..L::WIDTH {
            lanes.store(tile[row].clone(), &mut target[row * self.first.sources.len()..]);
        }
    }
}

#[inline(always)]
fn transform_strip<L: Lanes>(
    lanes: L,
    column: &Column<L::Root>,
    words: &[L::Word],
    stride: usize,
    terms: &mut [L::Vector],
) {
    for (term, source) in terms.iter_mut().zip(&column.sources) {
        *term = lanes.load(&words[source * stride..]);
    }
    column.run(lanes, terms);
}
