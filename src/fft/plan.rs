//! A transform of one length: its tables, and the order of its passes.

use super::lanes::Lanes;
use super::mixed::Mixed;
use super::passes::{Layout, Passes};
use super::radices::Radices;
use super::ragged::Ragged;
use super::reorder::{reverse_columns, reverse_matrix, reverse_words};
use super::schedule::{Schedule, rescale};
use super::twiddles::{BinaryTable, Powers, Tabulate, Word};
use crate::algebra::{Job, Order};
use crate::cache::Shared;
use crate::threads;
use alloc::{vec, vec::Vec};

/// Every loop that a transform may need. Products need only the [`Passes`].
pub(crate) trait AllPasses<W, T = W>: Passes<W, T> + Ragged<W, T> + Radices<W, T> {
    /// Permutes rows between natural and bit-reversed order.
    fn reverse(&self, values: &mut [W], width: usize);
}

impl<L: Lanes<Word: Send>> AllPasses<L::Word, L::Root> for L {
    fn reverse(&self, values: &mut [L::Word], width: usize) {
        if const { L::WIDTH > 1 && !L::PACKS } && width == 1 && values.len() >= 2 * L::WIDTH {
            reverse_words(*self, values);
        } else if const { L::WIDTH > 1 } {
            reverse_columns(values, width);
        } else {
            reverse_matrix(values, width);
        }
    }
}

/// Evaluation at the powers of one root, of order at least 2.
pub(crate) struct Plan<T> {
    len: usize,
    tables: Tables<T>,
}

enum Tables<T> {
    Binary(Shared<BinaryTable<T>>),
    Mixed(Shared<Mixed<T>>),
}

impl<T: Word> Plan<T> {
    /// Returns `None` if the length does not suit the kernel's width. A width of 1 suits all.
    pub(crate) fn new(kernel: &dyn Tabulate<T>, root: &Powers<'_, T>) -> Option<Self> {
        let tables = if root.order.is_power_of_two() {
            Tables::Binary(BinaryTable::shared(kernel, root)?)
        } else {
            Tables::Mixed(Mixed::shared(kernel, root)?)
        };
        Some(Self { len: root.order, tables })
    }

    /// Tells whether `job` fills the vectors.
    pub(crate) fn fills(&self, Layout { lanes, packs, .. }: Layout, job: Job) -> bool {
        let width = if packs && !is_aligned(job.width, lanes) { 1 } else { job.width };
        self.len * width >= 2 * lanes
    }

    /// Returns the table for a [`Schedule`], if one can take rows of this width whole.
    pub(crate) fn table_for(
        &self,
        Layout { lanes, packs, .. }: Layout,
        width: usize,
    ) -> Option<&[T]> {
        match &self.tables {
            Tables::Binary(twiddles) if !packs || is_aligned(width, lanes) => Some(&twiddles.table),
            _ => None,
        }
    }

    /// Runs a job that [`fills`](Self::fills) the vectors, and then multiplies by `scale`. With no
    /// scale, a job from bit-reversed order leaves its values lazy and packed.
    pub(crate) fn run<W: Clone + Send + Sync>(
        &self,
        passes: &dyn AllPasses<W, T>,
        values: &mut [W],
        job: Job,
        scale: Option<&T>,
    ) {
        self.run_with_layout((passes, passes.layout()), values, job, scale);
    }

    /// Does the same for a caller that has the layout of the passes.
    #[inline]
    pub(crate) fn run_with_layout<W: Clone + Send + Sync>(
        &self,
        kernel @ (_, layout): (&dyn AllPasses<W, T>, Layout),
        values: &mut [W],
        job: Job,
        scale: Option<&T>,
    ) {
        match self.table_for(layout, job.width) {
            Some(table) => binary(kernel, values, table, job, scale),
            None => self.run_each_column(kernel, values, job, scale),
        }
    }

    #[inline(never)]
    fn run_each_column<W: Clone + Send + Sync>(
        &self,
        kernel @ (passes, layout): (&dyn AllPasses<W, T>, Layout),
        values: &mut [W],
        job: Job,
        scale: Option<&T>,
    ) {
        for_each_column(values, job.width, |column| match &self.tables {
            Tables::Binary(twiddles) => {
                binary(kernel, column, &twiddles.table, Job { width: 1, ..job }, scale)
            }
            Tables::Mixed(plan) => {
                let room = &mut vec![column[0].clone(); plan.room(layout)];
                plan.run((passes, layout), column, room);
                scale.iter().for_each(|scale| rescale(passes, column, scale, false));
            }
        });
    }
}

/// Tells whether no vector holds a part of a row beside another row.
fn is_aligned(width: usize, lanes: usize) -> bool {
    width.is_power_of_two() || width.is_multiple_of(lanes)
}

#[inline]
fn binary<W: Clone + Send + Sync, T: Sync>(
    (passes, layout): (&dyn AllPasses<W, T>, Layout),
    values: &mut [W],
    table: &[T],
    job: Job,
    scale: Option<&T>,
) {
    let schedule = Schedule::with_layout(passes, layout, table).with_rows(job.width, passes);
    if job.order == Order::FromReversed {
        return schedule.inverse(values, 0, scale);
    }
    let len = job.period * job.width;
    if len == values.len() {
        schedule.forward(values, 0, len);
    } else {
        let bytes = values.len().saturating_mul(layout.weight);
        threads::for_each(bytes, values.chunks_mut(len).enumerate(), |(index, block)| {
            schedule.forward(block, index, len);
        });
    }
    scale.iter().for_each(|scale| rescale(passes, values, scale, false));
    if job.order == Order::Natural {
        passes.reverse(values, job.width);
    }
}

/// Runs `task` on each column of a row-major matrix.
pub(crate) fn for_each_column<W: Clone>(
    values: &mut [W],
    width: usize,
    mut task: impl FnMut(&mut [W]),
) {
    let task: &mut dyn FnMut(&mut [W]) = &mut task;
    if width == 1 {
        return task(values);
    }
    for j in 0..width {
        let mut column: Vec<W> = values[j..].iter().step_by(width).cloned().collect();
        task(&mut column);
        values[j..].iter_mut().step_by(width).zip(column).for_each(|(value, new)| *value = new);
    }
}
