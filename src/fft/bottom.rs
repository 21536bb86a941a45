//! The steps between the passes and a reduced spectrum: the layers within pairs of vectors, and the
//! conversion of each vector.

use super::lanes::{Lanes, Pair};
use core::array::from_fn;

/// Packs if `INVERSE`, and otherwise reduces and unpacks.
pub(super) fn convert<L: Lanes, const INVERSE: bool>(lanes: L, values: &mut [L::Word]) {
    lanes.enter(
        #[inline(always)]
        move || {
            for words in values.chunks_exact_mut(L::WIDTH) {
                leave::<L, INVERSE>(lanes, arrive::<L, INVERSE>(lanes, words), words);
            }
        },
    );
}

#[inline(always)]
fn arrive<L: Lanes, const INVERSE: bool>(lanes: L, words: &[L::Word]) -> L::Vector {
    if INVERSE { lanes.load(words) } else { lanes.load_packed(words) }
}

#[inline(always)]
fn leave<L: Lanes, const INVERSE: bool>(lanes: L, vector: L::Vector, words: &mut [L::Word]) {
    if INVERSE {
        lanes.store_packed(vector, words)
    } else {
        lanes.store(lanes.reduce(vector), words)
    }
}

/// A perfect shuffle after each layer brings the next partners into line, and leaves the blocks in
/// lane order, so that their twiddles are a run of the table, repeated. The layers that would split
/// a term of `width` words only shuffle.
pub(super) fn within_pairs<L: Lanes, const INVERSE: bool, const PAIRS: usize>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    first: usize,
    width: usize,
) {
    lanes.enter(
        #[inline(always)]
        move || {
            for (i, words) in values.chunks_exact_mut(2 * PAIRS * L::WIDTH).enumerate() {
                let mut pairs: [Pair<L>; PAIRS] = from_fn(
                    #[inline(always)]
                    |j| {
                        let (a, b) = words[2 * j * L::WIDTH..].split_at(L::WIDTH);
                        (arrive::<L, INVERSE>(lanes, a), arrive::<L, INVERSE>(lanes, b))
                    },
                );
                // Written out, so that each layer's count of twiddles is a constant.
                macro_rules! layers {
                    ($($step:literal)*) => {$(
                        if const { 1 << $step <= L::WIDTH } {
                            let count = if INVERSE { L::WIDTH >> $step } else { 1 << $step };
                            shuffled_layer::<L, INVERSE>(&lanes, &mut pairs, table, first + PAIRS * i, [count, width]);
                        }
                    )*};
                }
                layers!(0 1 2 3 4);
                for (j, (x, y)) in pairs.into_iter().enumerate() {
                    let (a, b) = words[2 * j * L::WIDTH..].split_at_mut(L::WIDTH);
                    leave::<L, INVERSE>(lanes, x, a);
                    leave::<L, INVERSE>(lanes, y, b);
                }
            }
        },
    );
}

/// Does the same for long butterflies that wait for their products, which the next pair's can hide.
pub(super) fn layer_by_layer<L: Lanes, const INVERSE: bool>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    first: usize,
    width: usize,
) {
    if INVERSE {
        convert::<L, true>(lanes, values);
    }
    lanes.enter(
        #[inline(always)]
        || {
            for step in 0..L::WIDTH.ilog2() + 1 {
                let count = if INVERSE { L::WIDTH >> step } else { 1 << step };
                for (words, index) in values.chunks_exact_mut(2 * L::WIDTH).zip(first..) {
                    let (a, b) = words.split_at_mut(L::WIDTH);
                    let mut pair = [(lanes.load_packed(a), lanes.load_packed(b))];
                    shuffled_layer::<L, INVERSE>(&lanes, &mut pair, table, index, [count, width]);
                    let [(x, y)] = pair;
                    lanes.store_packed(x, a);
                    lanes.store_packed(y, b);
                }
            }
        },
    );
    if !INVERSE {
        convert::<L, false>(lanes, values);
    }
}

/// Runs the layer at which a pair holds `count` blocks, and its shuffle.
#[inline(always)]
fn shuffled_layer<L: Lanes, const INVERSE: bool>(
    lanes: &L,
    pairs: &mut [Pair<L>],
    table: &[L::Root],
    first: usize,
    [count, width]: [usize; 2],
) {
    if count > 1 && count * width > L::WIDTH {
        for pair in pairs {
            *pair = if INVERSE { lanes.unzip(pair.clone()) } else { lanes.zip(pair.clone()) };
        }
        return;
    }
    for (j, pair) in pairs.iter_mut().enumerate() {
        let w = lanes.roots(table, (first + j) * count, count);
        *pair = if INVERSE {
            lanes.inverse(lanes.unzip(pair.clone()), &w)
        } else {
            lanes.zip(lanes.forward(pair.clone(), &w))
        };
    }
}
