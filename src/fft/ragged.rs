//! The inner loops for rows that are no whole number of vectors. Lanes that pack have none.

use super::lanes::Lanes;
use super::passes::{Blocks, Direction, butterfly, in_direction, one_layer, two_layers};

pub(crate) trait Ragged<W, T = W>: Send + Sync {
    /// Like [`Passes::one_layer`](super::Passes::one_layer), for halves of at least a vector.
    fn ragged_layer(&self, direction: Direction, values: &mut [W], table: &[T], index: usize);

    /// Like [`Passes::two_layers`](super::Passes::two_layers), for quarters of at least a vector.
    fn ragged_layers(&self, direction: Direction, blocks: Blocks<'_, W>, table: &[T]);

    /// Runs one layer on blocks whose halves, of `half` words, are shorter than a vector. The first
    /// is the block `index`. Both slices end in a spare vector.
    fn narrow_layer(
        &self,
        direction: Direction,
        from: &[W],
        to: &mut [W],
        half: usize,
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

    fn narrow_layer(
        &self,
        direction: Direction,
        from: &[L::Word],
        to: &mut [L::Word],
        half: usize,
        table: &[L::Root],
        index: usize,
    ) {
        if const { L::WIDTH > 2 && !L::PACKS } {
            in_direction!(direction, narrow_layer(*self, from, to, half, table, index));
        }
    }
}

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
