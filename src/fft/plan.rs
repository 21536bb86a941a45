//! A transform of one length: its tables, and the order of its passes.

use super::mixed::Mixed;
use super::twiddles::Twiddles;
use super::{Block, Lanes, Powers, Tabulate, Word, reorder, reverse_rows, schedule};
use crate::algebra::{Job, Order};
use alloc::{sync::Arc, vec::Vec};

/// The loops over whole slices of one kind of [`Lanes`], which are compiled once for each kind.
pub(crate) trait Passes<W, T = W>: Send + Sync {
    fn lanes(&self) -> usize;

    /// Takes natural order to bit-reversed. The values are zero from the index `live` on.
    fn forward(&self, values: &mut [W], table: &[T], block: Block, live: usize);

    /// Undoes `forward`, given the table of the inverse root and `1/n` for `scale`.
    fn inverse(&self, values: &mut [W], table: &[T], block: Block, scale: &T);

    fn reverse(&self, values: &mut [W]);

    fn mixed(&self, values: &mut [W], plan: &Mixed<T>);

    /// Takes at least one vector.
    fn rescale(&self, values: &mut [W], scale: &T);
}

impl<L: Lanes> Passes<L::Word, L::Root> for L {
    fn lanes(&self) -> usize {
        L::WIDTH
    }

    fn forward(&self, values: &mut [L::Word], table: &[L::Root], block: Block, live: usize) {
        schedule::forward(*self, values, table, block, live);
    }

    fn inverse(&self, values: &mut [L::Word], table: &[L::Root], block: Block, scale: &L::Root) {
        schedule::inverse(*self, values, table, block, scale);
    }

    fn reverse(&self, values: &mut [L::Word]) {
        reorder::reverse_words(*self, values);
    }

    fn mixed(&self, values: &mut [L::Word], plan: &Mixed<L::Root>) {
        plan.run(*self, values);
    }

    fn rescale(&self, values: &mut [L::Word], scale: &L::Root) {
        if values.len().is_multiple_of(L::WIDTH) {
            return schedule::rescale(*self, values, scale, false);
        }
        let start = values.len() - L::WIDTH;
        let mut last = values[start..].to_vec();
        schedule::rescale(*self, values, scale, false);
        schedule::rescale(*self, &mut last, scale, false);
        values[start..].swap_with_slice(&mut last);
    }
}

/// Evaluation at the powers of one root, of order at least 2.
pub(crate) struct Plan<T> {
    len: usize,
    tables: Tables<T>,
}

enum Tables<T> {
    Binary(Arc<Twiddles<T>>),
    Mixed(Arc<Mixed<T>>),
}

impl<T: Word> Plan<T> {
    /// Returns `None` if the length does not suit the kernel's width. A width of 1 suits all.
    pub(crate) fn new(kernel: &dyn Tabulate<T>, root: &Powers<'_, T>) -> Option<Self> {
        let tables = if root.order.is_power_of_two() {
            Tables::Binary(Twiddles::shared(kernel, root))
        } else {
            Tables::Mixed(Mixed::shared(kernel, root)?)
        };
        Some(Self { len: root.order, tables })
    }

    /// Tells whether `job` fills vectors of this many lanes.
    pub(crate) fn fills(&self, lanes: usize, job: Job) -> bool {
        self.len >= 2 * lanes || 2 * job.width >= lanes
    }

    /// Runs a job that [`fills`](Self::fills) the lanes, and then multiplies by `scale`.
    pub(crate) fn run<W: Clone>(
        &self,
        passes: &dyn Passes<W, T>,
        values: &mut [W],
        job: Job,
        scale: Option<&T>,
    ) {
        let (lanes, width) = (passes.lanes(), job.width);
        let (long, row) = (self.len >= 2 * lanes, width.next_multiple_of(lanes));
        // Gathering a column costs more than padding a row, unless the words are large.
        let is_narrow =
            width == 1 || if size_of::<W>() > 16 { row > width } else { row >= 4 * width };
        match &self.tables {
            Tables::Mixed(plan) => for_each_column(values, width, |column| {
                passes.mixed(column, plan);
                scale.iter().for_each(|scale| passes.rescale(column, scale));
            }),
            Tables::Binary(twiddles) if long && is_narrow => {
                for_each_column(values, width, |column| {
                    binary(passes, column, &twiddles.table, None, job, scale);
                });
            }
            Tables::Binary(twiddles) => {
                with_rows_of(values, width, row, |rows| {
                    binary(passes, rows, &twiddles.table, Some(row), job, scale);
                });
            }
        }
    }
}

fn binary<W, T>(
    passes: &dyn Passes<W, T>,
    values: &mut [W],
    table: &[T],
    row: Option<usize>,
    job: Job,
    scale: Option<&T>,
) {
    let block = Block { index: 0, row };
    if job.order == Order::FromReversed {
        let scale = scale.expect("only an inverse starts from that order");
        return passes.inverse(values, table, block, scale);
    }
    passes.forward(values, table, block, job.live * row.unwrap_or(1));
    scale.iter().for_each(|scale| passes.rescale(values, scale));
    match (job.order, row) {
        (Order::Natural, None) => passes.reverse(values),
        (Order::Natural, Some(row)) => reverse_rows(values, row),
        _ => {}
    }
}

/// Runs `task` on each column of a row-major matrix.
pub(crate) fn for_each_column<W: Clone>(
    values: &mut [W],
    width: usize,
    mut task: impl FnMut(&mut [W]),
) {
    if width == 1 {
        return task(values);
    }
    for j in 0..width {
        let mut column: Vec<W> = values[j..].iter().step_by(width).cloned().collect();
        task(&mut column);
        values[j..].iter_mut().step_by(width).zip(column).for_each(|(value, new)| *value = new);
    }
}

/// Runs `task` on the matrix with its rows lengthened to `padded` words by copies of their first.
fn with_rows_of<W: Clone>(
    values: &mut [W],
    width: usize,
    padded: usize,
    task: impl FnOnce(&mut [W]),
) {
    if width == padded {
        return task(values);
    }
    let mut rows = Vec::with_capacity(values.len() / width * padded);
    for row in values.chunks_exact(width) {
        rows.extend_from_slice(row);
        rows.resize(rows.len() + padded - width, row[0].clone());
    }
    task(&mut rows);
    for (row, new) in values.chunks_exact_mut(width).zip(rows.chunks_exact(padded)) {
        row.clone_from_slice(&new[..width]);
    }
}
