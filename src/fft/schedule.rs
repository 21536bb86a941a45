//! The power-of-two transform: depth first, two layers a pass, one twiddle a block.
//!
//! With `w` the table of roots in bit-reversed order, block `k` holds a polynomial modulo
//! `x^n − w[k]²`. A layer of butterflies splits it into its remainders modulo `x^(n/2) ∓ w[k]`,
//! which are the blocks `2k` and `2k + 1`. So block 0 is the cyclic transform and block 1 the
//! negacyclic one, and both end in bit-reversed order. The inverse runs the same passes backwards,
//! with the table of the inverse root, and leaves a factor `n`.
//!
//! A term may be a row of any number of words. The half of a block is then still one run of memory
//! with one twiddle, so the vectors need not know where a row ends.

use super::lanes::Pace;
use super::passes::Direction::{self, Forward, Inverse};
use super::passes::{Blocks, Layout, Passes, quarters};
use super::ragged::Ragged;
use crate::threads;

/// Up to this many bytes, a block and its twiddles stay in the first-level cache.
const LEAF_BYTES: usize = 1 << 14;

/// Four runs of this size stay in that cache from one layer to the next.
const RUN_BYTES: usize = 1 << 12;

/// The order of the passes. It is compiled once for each type of word, and not for each kernel.
pub(crate) struct Schedule<'a, W, T> {
    passes: &'a dyn Passes<W, T>,
    layout: Layout,
    table: &'a [T],
    /// The number of words in a term.
    width: usize,
    /// The length of a block at which the passes between whole vectors end.
    unit: usize,
    bottom: Bottom<'a, W, T>,
    /// The loops for runs of any length, where they are also the quicker on long ones.
    staggered: Option<&'a dyn Ragged<W, T>>,
}

/// What follows the passes between whole vectors.
enum Bottom<'a, W, T> {
    /// A term divides a vector.
    Pairs,
    /// A term is a whole number of vectors.
    Rows,
    Ragged(&'a dyn Ragged<W, T>),
}

impl<'a, W: Clone + Send + Sync, T: Sync> Schedule<'a, W, T> {
    /// For terms of one word, in blocks of at least two vectors.
    #[inline]
    pub(crate) fn new(passes: &'a dyn Passes<W, T>, table: &'a [T]) -> Self {
        Self::with_layout(passes, passes.layout(), table)
    }

    /// Does the same for a caller that has the layout of the passes.
    #[inline]
    pub(crate) fn with_layout(
        passes: &'a dyn Passes<W, T>,
        layout: Layout,
        table: &'a [T],
    ) -> Self {
        Self {
            passes,
            layout,
            table,
            width: 1,
            unit: 2 * layout.lanes,
            bottom: Bottom::Pairs,
            staggered: None,
        }
    }

    /// Changes to terms of `width` words, for passes whose `within_pairs` ends blocks of `unit`.
    #[cfg(feature = "binary")]
    pub(crate) fn with_unit(self, width: usize, unit: usize) -> Self {
        Self { width, unit, ..self }
    }

    /// Changes to terms of one vector.
    #[inline]
    pub(crate) fn with_vectors(self) -> Self {
        Self { width: self.layout.lanes, unit: self.layout.lanes, bottom: Bottom::Rows, ..self }
    }

    /// Changes to terms of `width` words, which is a power of two.
    #[inline]
    pub(crate) fn with_width(self, width: usize) -> Self {
        if width == 1 || width < self.layout.lanes {
            return Self { width, ..self };
        }
        Self { width, unit: width, bottom: Bottom::Rows, ..self }
    }

    /// Changes to terms of `width` words. If the lanes pack, one of the two must divide the other.
    #[inline]
    pub(crate) fn with_rows(self, width: usize, ragged: &'a dyn Ragged<W, T>) -> Self {
        let lanes = self.layout.lanes;
        let (unit, bottom) = if width == 1 || width < lanes && width.is_power_of_two() {
            (2 * lanes, Bottom::Pairs)
        } else if width.is_multiple_of(lanes) {
            (width, Bottom::Rows)
        } else {
            (width * lanes.div_ceil(width).next_power_of_two(), Bottom::Ragged(ragged))
        };
        let staggered = (self.layout.pace == Pace::Staggered).then_some(ragged);
        Self { width, unit, bottom, staggered, ..self }
    }

    fn bytes(&self, values: &[W]) -> usize {
        values.len().saturating_mul(self.layout.weight)
    }

    /// Takes the block `index` from natural order to bit-reversed. It is zero from the word `live` on.
    #[inline]
    pub(crate) fn forward(&self, values: &mut [W], index: usize, live: usize) {
        if live == values.len() && !self.layout.packs && self.bytes(values) <= LEAF_BYTES {
            return self.leaf(Forward, values, index);
        }
        self.long_forward(values, index, live);
    }

    fn long_forward(&self, values: &mut [W], index: usize, live: usize) {
        let (len, bytes) = (values.len(), self.bytes(values));
        if live <= len / 2 && len > 4 * self.unit {
            // Both remainders of a short polynomial are that polynomial.
            let (low, high) = values.split_at_mut(len / 2);
            high[..live].clone_from_slice(&low[..live]);
            let halves = [low, high].into_iter().zip(2 * index..);
            return threads::for_each(bytes, halves, |(half, index)| {
                self.forward(half, index, live)
            });
        }
        if self.layout.packs {
            threads::in_parts(values, self.layout.weight, &|_, part| {
                self.passes.convert(Inverse, part)
            });
        }
        self.descend(Forward, values, index);
    }

    /// Undoes [`forward`](Self::forward) up to the factor `n`, and multiplies by `scale`. With no
    /// scale, the values stay lazy and packed.
    pub(crate) fn inverse(&self, values: &mut [W], index: usize, scale: Option<&T>) {
        self.descend(Inverse, values, index);
        if let Some(scale) = scale {
            rescale(self.passes, values, scale, true);
        }
    }

    /// Runs the layers between the `4^k` parts of the block `index`, on the same piece of each. Its
    /// values are lazy and packed, and a piece has at least a vector.
    pub(crate) fn across(&self, direction: Direction, pieces: &mut [&mut [W]], index: usize) {
        let quarter = pieces.len() / 4;
        let within = |pieces: &mut [&mut [W]]| {
            for (pieces, index) in quarters(pieces).into_iter().zip(4 * index..) {
                self.across(direction, pieces, index);
            }
        };
        if quarter > 1 && direction == Inverse {
            within(pieces);
        }
        for i in 0..quarter {
            self.long_layers(direction, quarters(pieces).map(|pieces| &mut *pieces[i]), index);
        }
        if quarter > 1 && direction == Forward {
            within(pieces);
        }
    }

    /// Finishes a forward transform that [`across`](Self::across) began.
    pub(crate) fn resume(&self, values: &mut [W], index: usize) {
        if index == 0 {
            self.reduce(values);
            return self.forward(values, 0, values.len());
        }
        self.descend(Forward, values, index);
    }

    fn reduce(&self, values: &mut [W]) {
        self.passes.convert(Forward, values);
        // Reducing twice does no harm, so the last vector may overlap. Packed ones never do.
        if values.len() & (self.layout.lanes - 1) != 0 {
            let end = values.len() - self.layout.lanes;
            self.passes.convert(Forward, &mut values[end..]);
        }
    }

    fn descend(&self, direction: Direction, values: &mut [W], index: usize) {
        let bytes = self.bytes(values);
        // Each quarter must still have a row, or four pairs of vectors.
        let has_pairs = matches!(self.bottom, Bottom::Pairs) && self.layout.lanes > 1;
        if bytes <= LEAF_BYTES || values.len() < self.unit * if has_pairs { 16 } else { 4 } {
            return self.leaf(direction, values, index);
        }
        if direction == Forward {
            self.long_pass(direction, values, index);
        }
        threads::for_each(
            bytes,
            quarters(values).into_iter().zip(4 * index..),
            |(quarter, index)| {
                self.descend(direction, quarter, index);
            },
        );
        if direction == Inverse {
            self.long_pass(direction, values, index);
        }
    }

    /// Runs two layers on one block, in parts for the threads.
    fn long_pass(&self, direction: Direction, values: &mut [W], index: usize) {
        let (bytes, step) =
            (self.bytes(values), threads::part_len(values.len() / 4, 4 * self.layout.weight));
        threads::for_each(bytes, parts(quarters(values), step), |part| {
            self.long_layers(direction, part, index);
        });
    }

    /// Runs two layers on the same part of each quarter of the block `index`.
    fn long_layers(&self, direction: Direction, part: [&mut [W]; 4], index: usize) {
        if self.layout.pace != Pace::Apart {
            return self.two_layers(direction, Blocks { index, first: part, rest: &mut [] });
        }
        for first in parts(part, RUN_BYTES / size_of::<W>().max(1)) {
            self.two_layers(direction, Blocks { index, first, rest: &mut [] });
        }
    }

    fn two_layers(&self, direction: Direction, blocks: Blocks<'_, W>) {
        let (len, lanes) = (blocks.first[0].len(), self.layout.lanes);
        let ragged = match self.bottom {
            Bottom::Ragged(ragged) if len & (lanes - 1) != 0 => Some(ragged),
            _ => self.staggered.filter(|_| len >= 6 * lanes),
        };
        match ragged {
            Some(ragged) => ragged.ragged_layers(direction, blocks, self.table),
            None => self.passes.two_layers(direction, blocks, self.table),
        }
    }

    fn one_layer(&self, direction: Direction, values: &mut [W], index: usize) {
        match self.bottom {
            Bottom::Ragged(ragged) => ragged.ragged_layer(direction, values, self.table, index),
            _ => self.passes.one_layer(direction, values, self.table, index),
        }
    }

    /// Runs every layer of a small block, breadth first.
    fn leaf(&self, direction: Direction, values: &mut [W], index: usize) {
        let (len, layers) = (values.len(), values.len().ilog2() - self.unit.ilog2());
        if direction == Inverse {
            self.bottom(direction, values, index << layers);
        } else if layers % 2 == 1 {
            self.one_layer(direction, values, index);
        }
        for pass in 0..layers / 2 {
            let depth =
                if direction == Inverse { layers - 2 * pass - 2 } else { layers % 2 + 2 * pass };
            let (first, rest) = values.split_at_mut(len >> depth);
            self.two_layers(
                direction,
                Blocks { index: index << depth, first: quarters(first), rest },
            );
        }
        if direction == Forward {
            self.bottom(direction, values, index << layers);
        } else if layers % 2 == 1 {
            self.one_layer(direction, values, index);
        }
    }

    /// Goes between the passes and the reduced spectrum. The first unit is the block `index`.
    #[inline(always)]
    fn bottom(&self, direction: Direction, values: &mut [W], index: usize) {
        match self.bottom {
            Bottom::Pairs => {
                self.passes.within_pairs(direction, values, self.table, index, self.width)
            }
            Bottom::Rows => self.passes.convert(direction, values),
            Bottom::Ragged(ragged) => {
                if self.unit > self.width {
                    ragged.narrow_layers(
                        direction,
                        values,
                        [self.unit, self.width],
                        self.table,
                        index,
                    );
                }
                if direction == Forward {
                    self.reduce(values);
                }
            }
        }
    }
}

/// Cuts four slices alike. The last part takes what remains, so that none is shorter than `step`.
fn parts<W>(mut rest: [&mut [W]; 4], step: usize) -> impl Iterator<Item = [&mut [W]; 4]> {
    core::iter::from_fn(move || {
        let len = if rest[0].len() < 2 * step { rest[0].len() } else { step };
        (len > 0)
            .then(|| rest.each_mut().map(|slice| slice.split_off_mut(..len).unwrap_or_default()))
    })
}

/// Multiplies at least one vector by `scale`. Packed values are a whole number of vectors.
pub(crate) fn rescale<W: Clone + Send, T: Sync>(
    passes: &dyn Passes<W, T>,
    values: &mut [W],
    scale: &T,
    packed: bool,
) {
    let Layout { lanes, weight, .. } = passes.layout();
    let end = values.len() - lanes;
    let last = (end & (lanes - 1) != 0).then(|| values[end..].to_vec());
    threads::in_parts(values, weight, &|_, part| passes.rescale(part, scale, packed));
    if let Some(mut last) = last {
        passes.rescale(&mut last, scale, packed);
        values[end..].swap_with_slice(&mut last);
    }
}
