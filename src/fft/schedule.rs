//! The power-of-two transform: depth first, two layers a pass, one twiddle a block.
//!
//! With `w` the table of roots in bit-reversed order, block `k` holds a polynomial modulo
//! `x^n − w[k]²`. A layer of butterflies splits it into its remainders modulo `x^(n/2) ∓ w[k]`,
//! which are the blocks `2k` and `2k + 1`. So block 0 is the cyclic transform and block 1 the
//! negacyclic one, and both end in bit-reversed order. The inverse runs the same passes backwards,
//! with the table of the inverse root, and leaves a factor `n`.

use super::{Lanes, Pair};
use crate::threads;
use core::array::from_fn;

/// Up to this many bytes, a block and its twiddles stay in the first-level cache.
const LEAF_BYTES: usize = 1 << 14;

/// Where a slice lies in the tree of blocks, and what its terms are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Block {
    pub(crate) index: usize,
    /// A term is a row of this many words, a multiple of the lanes' width. With `None` a term is a
    /// single word, and the slice has at least two vectors.
    pub(crate) row: Option<usize>,
}

impl Block {
    pub(crate) fn single(index: usize) -> Self {
        Self { index, row: None }
    }

    fn child(self, parts: usize, part: usize) -> Self {
        Self { index: parts * self.index + part, ..self }
    }

    /// Returns the least length whose quarters still suit a leaf: a row, or four pairs of vectors.
    fn least_to_split<L: Lanes>(self) -> usize {
        self.unit::<L>() * if self.row.is_none() && L::WIDTH > 1 { 16 } else { 4 }
    }

    /// Returns the length at which the passes between whole vectors end.
    #[inline(always)]
    fn unit<L: Lanes>(self) -> usize {
        self.row.unwrap_or(2 * L::WIDTH)
    }
}

/// Transforms `values`, which are zero from the index `live` on.
pub(super) fn forward<L: Lanes>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    block: Block,
    live: usize,
) {
    let len = values.len();
    if live <= len / 2 && len > 4 * block.unit::<L>() {
        // Both remainders of a short polynomial are that polynomial.
        let (low, high) = values.split_at_mut(len / 2);
        high[..live].clone_from_slice(&low[..live]);
        let half = |values, part| forward(lanes, values, table, block.child(2, part), live);
        threads::join(len.saturating_mul(lanes.weight()), || half(low, 0), || half(high, 1));
        return;
    }
    if L::PACKS {
        sweep(
            lanes,
            values,
            #[inline(always)]
            move |words| lanes.store_packed(lanes.load(words), words),
        );
    }
    descend::<L, false>(lanes, values, table, block);
}

/// Undoes [`forward`] up to the factor `n`, and multiplies by `scale`.
pub(super) fn inverse<L: Lanes>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    block: Block,
    scale: &L::Root,
) {
    descend::<L, true>(lanes, values, table, block);
    rescale(lanes, values, scale, true);
}

/// Multiplies whole vectors by `scale`.
pub(super) fn rescale<L: Lanes>(lanes: L, values: &mut [L::Word], scale: &L::Root, packed: bool) {
    let lanes = lanes.reusing();
    threads::in_parts(values, lanes.weight(), &|_, part| {
        lanes.enter(
            #[inline(always)]
            move || {
                let factor = lanes.factor(scale);
                for words in part.chunks_exact_mut(L::WIDTH) {
                    let vector = if packed { lanes.load_packed(words) } else { lanes.load(words) };
                    lanes.store(lanes.scale(vector, &factor), words);
                }
            },
        );
    });
}

fn sweep<L: Lanes>(lanes: L, values: &mut [L::Word], step: impl Fn(&mut [L::Word]) + Sync) {
    threads::in_parts(values, lanes.weight(), &|_, part| {
        lanes.enter(
            #[inline(always)]
            || {
                for words in part.chunks_exact_mut(L::WIDTH) {
                    step(words);
                }
            },
        );
    });
}

fn descend<L: Lanes, const INVERSE: bool>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    block: Block,
) {
    let (len, bytes) = (values.len(), values.len().saturating_mul(lanes.weight()));
    // The first pass over block 0 is so much cheaper that it pays even within the cache.
    let leaf_bytes = if block.index == 0 { LEAF_BYTES / 4 } else { LEAF_BYTES };
    if bytes <= leaf_bytes || len < block.least_to_split::<L>() {
        return lanes.enter(
            #[inline(always)]
            move || leaf::<L, INVERSE>(lanes, values, table, block),
        );
    }
    let pass = |values: &mut [L::Word]| {
        let step = threads::part_len(len / 4, 4 * lanes.weight());
        let [a, b, c, d] = quarters(values).map(|quarter| quarter.chunks_mut(step));
        threads::for_each(bytes, a.zip(b).zip(c).zip(d), |(((a, b), c), d)| {
            lanes.enter(
                #[inline(always)]
                move || match block.index {
                    0 => two_layers::<_, INVERSE, true>(lanes.reusing(), [a, b, c, d], table, 0),
                    index => {
                        two_layers::<_, INVERSE, false>(lanes.reusing(), [a, b, c, d], table, index)
                    }
                },
            );
        });
    };
    if !INVERSE {
        pass(values);
    }
    threads::for_each(bytes, quarters(values).into_iter().enumerate(), |(part, quarter)| {
        descend::<L, INVERSE>(lanes, quarter, table, block.child(4, part));
    });
    if INVERSE {
        pass(values);
    }
}

/// Runs every layer of a small block, breadth first.
#[inline(always)]
fn leaf<L: Lanes, const INVERSE: bool>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    block: Block,
) {
    let len = values.len();
    let layers = (len / block.unit::<L>()).ilog2();
    if INVERSE {
        bottom::<L, INVERSE>(lanes, values, table, block, layers);
    } else if layers % 2 == 1 {
        one_layer::<_, INVERSE>(lanes.reusing(), values, table, block.index);
    }
    for pass in 0..layers / 2 {
        let depth = if INVERSE { layers - 2 * pass - 2 } else { layers % 2 + 2 * pass };
        let mut rest = &mut *values;
        for index in block.index << depth..(block.index + 1) << depth {
            let part;
            (part, rest) = rest.split_at_mut(len >> depth);
            two_layers::<_, INVERSE, false>(lanes.reusing(), quarters(part), table, index);
        }
    }
    if !INVERSE {
        bottom::<L, INVERSE>(lanes, values, table, block, layers);
    } else if layers % 2 == 1 {
        one_layer::<_, INVERSE>(lanes.reusing(), values, table, block.index);
    }
}

#[inline(always)]
fn quarters<T>(values: &mut [T]) -> [&mut [T]; 4] {
    let quarter = values.len() / 4;
    let (low, high) = values.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    [a, b, c, &mut d[..quarter]]
}

#[inline(always)]
fn butterfly<L: Lanes, const INVERSE: bool>(lanes: &L, pair: Pair<L>, w: &L::Factor) -> Pair<L> {
    if INVERSE { lanes.inverse(pair, w) } else { lanes.forward(pair, w) }
}

#[inline(always)]
pub(super) fn sum_and_difference<L: Lanes>(lanes: L, a: L::Vector, b: L::Vector) -> Pair<L> {
    (lanes.add(a.clone(), b.clone()), lanes.sub(a, b))
}

#[inline(always)]
fn one_layer<L: Lanes, const INVERSE: bool>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    index: usize,
) {
    let w = lanes.roots(table, index, 1);
    let (low, high) = values.split_at_mut(values.len() / 2);
    for (a, b) in low.chunks_exact_mut(L::WIDTH).zip(high.chunks_exact_mut(L::WIDTH)) {
        let pair = (lanes.load_packed(a), lanes.load_packed(b));
        let (x, y) = butterfly::<L, INVERSE>(&lanes, pair, &w);
        lanes.store_packed(x, a);
        lanes.store_packed(y, b);
    }
}

/// `FIRST` says that this is block 0, where `w` and `w0` are 1.
#[inline(always)]
fn two_layers<L: Lanes, const INVERSE: bool, const FIRST: bool>(
    lanes: L,
    [a, b, c, d]: [&mut [L::Word]; 4],
    table: &[L::Root],
    index: usize,
) {
    let w = lanes.roots(table, index, 1);
    let (w0, w1) = (lanes.roots(table, 2 * index, 1), lanes.roots(table, 2 * index + 1, 1));
    let low = a.chunks_exact_mut(L::WIDTH).zip(b.chunks_exact_mut(L::WIDTH));
    let high = c.chunks_exact_mut(L::WIDTH).zip(d.chunks_exact_mut(L::WIDTH));
    for ((a, b), (c, d)) in low.zip(high) {
        let (mut p, mut q) = (lanes.load_packed(a), lanes.load_packed(b));
        let (mut r, mut s) = (lanes.load_packed(c), lanes.load_packed(d));
        if FIRST && INVERSE {
            (r, s) = lanes.inverse((r, s), &w1);
            (p, q) = sum_and_difference(lanes, lanes.reduce(p), lanes.reduce(q));
            (p, r) = sum_and_difference(lanes, p, lanes.reduce(r));
            (q, s) = sum_and_difference(lanes, q, lanes.reduce(s));
        } else if FIRST {
            // Block 0 has met no product, so its values are still reduced.
            ((p, r), (q, s)) = (sum_and_difference(lanes, p, r), sum_and_difference(lanes, q, s));
            ((p, q), (r, s)) = (sum_and_difference(lanes, p, q), lanes.forward((r, s), &w1));
        } else if INVERSE {
            ((p, q), (r, s)) = (lanes.inverse((p, q), &w0), lanes.inverse((r, s), &w1));
            ((p, r), (q, s)) = (lanes.inverse((p, r), &w), lanes.inverse((q, s), &w));
        } else {
            ((p, r), (q, s)) = (lanes.forward((p, r), &w), lanes.forward((q, s), &w));
            ((p, q), (r, s)) = (lanes.forward((p, q), &w0), lanes.forward((r, s), &w1));
        }
        lanes.store_packed(p, a);
        lanes.store_packed(q, b);
        lanes.store_packed(r, c);
        lanes.store_packed(s, d);
    }
}

/// The step between the passes and the reduced values of the spectrum, `depth` layers down.
#[inline(always)]
fn bottom<L: Lanes, const INVERSE: bool>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    block: Block,
    depth: u32,
) {
    if block.row.is_some() {
        for words in values.chunks_exact_mut(L::WIDTH) {
            leave::<L, INVERSE>(lanes, arrive::<L, INVERSE>(lanes, words), words);
        }
    } else if const { L::WIDTH > 1 && matches!(size_of::<L::Vector>(), 32 | 64) } && depth >= 2 {
        // Four independent pairs hide the latency of a short butterfly.
        within_pairs::<L, INVERSE, 4>(lanes, values, table, block.index << depth);
    } else {
        within_pairs::<L, INVERSE, 1>(lanes, values, table, block.index << depth);
    }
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

/// Runs the layers within each pair of vectors.
///
/// A perfect shuffle after each layer brings the next partners into line, and leaves the blocks in
/// lane order, so that their twiddles are a run of the table, repeated.
#[inline(always)]
fn within_pairs<L: Lanes, const INVERSE: bool, const PAIRS: usize>(
    lanes: L,
    values: &mut [L::Word],
    table: &[L::Root],
    first: usize,
) {
    for (i, words) in values.chunks_exact_mut(2 * PAIRS * L::WIDTH).enumerate() {
        let mut pairs: [Pair<L>; PAIRS] = from_fn(
            #[inline(always)]
            |j| {
                let (a, b) = words[2 * j * L::WIDTH..].split_at(L::WIDTH);
                (arrive::<L, INVERSE>(lanes, a), arrive::<L, INVERSE>(lanes, b))
            },
        );
        // Written out, so that each layer's count of twiddles is a constant.
        let index = first + PAIRS * i;
        shuffled_layer::<L, INVERSE, 0>(&lanes, &mut pairs, table, index);
        shuffled_layer::<L, INVERSE, 1>(&lanes, &mut pairs, table, index);
        shuffled_layer::<L, INVERSE, 2>(&lanes, &mut pairs, table, index);
        shuffled_layer::<L, INVERSE, 3>(&lanes, &mut pairs, table, index);
        shuffled_layer::<L, INVERSE, 4>(&lanes, &mut pairs, table, index);
        for (j, (x, y)) in pairs.into_iter().enumerate() {
            let (a, b) = words[2 * j * L::WIDTH..].split_at_mut(L::WIDTH);
            leave::<L, INVERSE>(lanes, x, a);
            leave::<L, INVERSE>(lanes, y, b);
        }
    }
}

#[inline(always)]
fn shuffled_layer<L: Lanes, const INVERSE: bool, const STEP: u32>(
    lanes: &L,
    pairs: &mut [Pair<L>],
    table: &[L::Root],
    first: usize,
) {
    if const { 1 << STEP <= L::WIDTH } {
        let count = if INVERSE { L::WIDTH >> STEP } else { 1 << STEP };
        for (j, pair) in pairs.iter_mut().enumerate() {
            let w = lanes.roots(table, (first + j) * count, count);
            *pair = if INVERSE {
                lanes.inverse(lanes.unzip(pair.clone()), &w)
            } else {
                lanes.zip(lanes.forward(pair.clone(), &w))
            };
        }
    }
}
