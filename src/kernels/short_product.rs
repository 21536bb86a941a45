//! The schoolbook product modulo an odd number below `2^31`, with one reduction for each term.

use super::isa::{Integers, Level, level, on_level};
use super::modulus::WordModulus;
use super::sums::{WeightedSums, add_row};
use crate::cache::spares;
use core::ops::Range;

/// The number of vectors of terms that are summed side by side.
const VECTORS: usize = 2;

/// The most terms in those vectors.
const MARGIN: usize = VECTORS * crate::fft::MOST_LANES;

/// The number of terms that are found at a time, which keeps them in the cache.
const PIECE: usize = 2048;

/// Passes the coefficients `range`, which all exist, of a product to `put`, piece by piece.
///
/// `get(operand, from, words)` writes terms of the short operand, 0, or of the long one, 1.
pub(crate) fn short_product(
    modulus: &WordModulus,
    [short_len, long_len]: [usize; 2],
    range: Range<usize>,
    get: &dyn Fn(usize, usize, &mut [u32]),
    put: &mut dyn FnMut(&[u32]),
) {
    let (sums, square) = (WeightedSums::new(modulus.value), modulus.radix::<u32>()[1]);
    let (run, piece) = (sums.run(modulus.value.ilog2() + 1), range.len().min(PIECE));
    let terms_len = piece.next_multiple_of(MARGIN);
    spares::with_room((terms_len + piece + 2 * (short_len + MARGIN)) & !1, |room| {
        let (terms, room) = room.split_at_mut(terms_len);
        let (short, room) = room.split_at_mut(short_len);
        get(0, 0, short);
        short.iter_mut().for_each(|word| *word = sums.reduce(u64::from(*word) * square));
        for start in range.clone().step_by(PIECE) {
            let count = piece.min(range.end - start);
            let from = (start + 1).saturating_sub(short_len);
            let padded = &mut room[..long_len.min(start + count) - from + 2 * MARGIN];
            let (end, terms) =
                (padded.len() - MARGIN, &mut terms[..count.next_multiple_of(MARGIN)]);
            padded[..MARGIN].fill(0);
            get(1, from, &mut padded[MARGIN..end]);
            padded[end..].fill(0);
            on_level!(level(), isa => by_vectors(isa, sums, run, terms, start - from, short, padded));
            put(&terms[..count]);
        }
    });
}

/// Writes the coefficients from `start` on. The long operand has a margin of zeros at each end.
fn by_vectors<I: Integers<u64>>(
    isa: I,
    sums: WeightedSums,
    run: usize,
    terms: &mut [u32],
    start: usize,
    short: &[u32],
    padded: &[u32],
) {
    isa.enter(
        #[inline(always)]
        || {
            let width = VECTORS * 2 * I::LANES;
            for (block, terms) in terms.chunks_exact_mut(width).enumerate() {
                // The term `short[i]` meets the words of `padded` from `place − i` on.
                let (place, mut totals) =
                    (MARGIN + start + block * width, [[isa.splat(0); 2]; VECTORS]);
                let end = short.len().min(place + width - MARGIN);
                let mut first = (place + MARGIN + 1).saturating_sub(padded.len());
                while first < end {
                    let last = end.min(first + run);
                    let rows = padded[place + 1 - last..].windows(width);
                    for (&weight, row) in short[first..last].iter().rev().zip(rows) {
                        add_row(isa, &mut totals, row, weight);
                    }
                    sums.restrain(isa, &mut totals);
                    first = last;
                }
                sums.store(isa, totals, terms);
            }
        },
    );
}
