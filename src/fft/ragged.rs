//! The inner loops for rows that are no whole number of vectors. Lanes that pack have none.

use super::lanes::Lanes;
use super::passes::{Blocks, Direction, butterfly, in_direction, one_layer, two_layers};
use alloc::vec;

pub(crate) trait Ragged<W, T = W>: Send + Sync {
    /// Like [`Passes::one_layer`](super::Passes::one_layer), for halves of at least a vector.
    fn ragged_layer(&self, direction: Direction, values: &mut [W], table: &[T], index: usize);

    /// Like [`Passes::two_layers`](super::Passes::two_layers), for quarters of at least a vector.
    fn ragged_layers(&self, direction: Direction, blocks: Blocks<'_, W>, table: &[T]);

    /// Runs the layers within each `unit` of words, down to terms of `width` words, for the `sizes`
    /// `[unit, width]`. The first unit is the block `index`.
    fn narrow_layers(
        &self,
        direction: Direction,
        values: &mut [W],
        sizes: [usize; 2],
        table: &[T],
        index: usize,
    );
}

impl<L: Lanes> Ragged<L::Word, L::Root> for L {
    fn ragged_layer(
        &self,
        direction: Direction,
        values: &mut [L::Word],
        table: &[L::Root],
        index: usize,
    ) {
        if const { L::WIDTH > 1 && !L::PACKS } {
            in_direction!(direction, one_layer::<true>(self.reusing(), values, table, index));
        }
    }

    fn ragged_layers(&self, direction: Direction, blocks: Blocks<'_, L::Word>, table: &[L::Root]) {
        if const { L::WIDTH > 1 && !L::PACKS } {
            in_direction!(direction, two_layers::<true>(self.reusing(), blocks, table));
        }
    }

    /// It goes back and forth between two copies that have room to spare.
    fn narrow_layers(
        &self,
        direction: Direction,
        values: &mut [L::Word],
        [unit, width]: [usize; 2],
        table: &[L::Root],
        index: usize,
    ) {
        /// The copies are of so many units at a time, which keeps them small beside the matrix.
        const UNITS: usize = 32;
        if const { L::WIDTH > 2 && !L::PACKS } {
            let (len, layers) = (values.len().min(UNITS * unit), (unit / width).ilog2());
            let mut copies = vec![values[0].clone(); 2 * (len + L::WIDTH)];
            let (mut from, mut to) = copies.split_at_mut(len + L::WIDTH);
            for (part, index) in values.chunks_mut(len).zip((index..).step_by(UNITS)) {
                from[..len].clone_from_slice(part);
                for layer in 0..layers {
                    let depth =
                        if direction == Direction::Forward { layer } else { layers - 1 - layer };
                    let (half, first) = (unit >> (depth + 1), index << depth);
                    in_direction!(direction, narrow_layer(*self, from, to, half, table, first));
                    (from, to) = (to, from);
                }
                part.clone_from_slice(&from[..len]);
            }
        }
    }
}

/// Runs one layer on blocks whose halves are shorter than a vector. Both slices end in a spare vector.
///
/// Each half is taken as a whole vector. What that writes past the half, the next one overwrites.
fn narrow_layer<L: Lanes, const INVERSE: bool>(
    lanes: L,
    from: &[L::Word],
    to: &mut [L::Word],
    half: usize,
    table: &[L::Root],
    first: usize,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            for block in 0..(from.len() - L::WIDTH) / (2 * half) {
                let span = 2 * half * block..2 * half * block + half + L::WIDTH;
                let (from, to) = (&from[span.clone()], &mut to[span]);
                let pair = (lanes.load(from), lanes.load(&from[half..]));
                let (x, y) =
                    butterfly::<L, INVERSE>(&lanes, pair, &lanes.roots(table, first + block, 1));
                lanes.store(x, to);
                lanes.store(y, &mut to[half..]);
            }
        },
    );
}
