//! Products of polynomials modulo 2, with 64 terms in each word.

/// The most words in the shorter operand.
pub(crate) const MOST_SHORT: usize = 48;

/// The longer operand is taken in pieces whose multiples fit the first cache.
const PIECE: usize = 64;

/// Adds `short·long` to at least as many words as the two have together.
///
/// This is the comb method: each four bits of `short` pick one of 16 multiples of `long`, and the
/// same four bits of every word are done together, so that the sum is shifted only 15 times.
#[inline]
pub(crate) fn add_product(sum: &mut [u64], short: &[u64], long: &[u64]) {
    if short.is_empty() {
        return;
    }
    if let ([a], [b]) = (short, long) {
        let (few, other) = if a.count_ones() <= b.count_ones() { (*a, *b) } else { (*b, *a) };
        let ones = core::iter::successors(Some(few), |rest| Some(rest & rest.wrapping_sub(1)));
        let rows = ones
            .take_while(|&rest| rest != 0)
            .map(|rest| u128::from(other) << rest.trailing_zeros());
        let product = rows.fold(0, |product, row| product ^ row);
        return add(sum, &[product as u64, (product >> 64) as u64]);
    }
    #[cfg(feature = "binary")]
    if super::binary::add_bit_product(sum, short, long) {
        return;
    }
    let width = long.len().min(PIECE) + 1;
    let mut scratch = alloc::vec![0; 17 * width + short.len()];
    let (table, part) = scratch.split_at_mut(16 * width);
    for (piece, start) in long.chunks(PIECE).zip((0..).step_by(PIECE)) {
        table[width..2 * width].fill(0);
        table[width..][..piece.len()].copy_from_slice(piece);
        for nibble in 2..16 {
            let (known, row) = table[..(nibble + 1) * width].split_at_mut(nibble * width);
            row.copy_from_slice(&known[nibble / 2 * width..][..width]);
            shift_up(row, 1);
            if nibble % 2 == 1 {
                add(row, piece);
            }
        }
        part.fill(0);
        for place in (0..64).step_by(4).rev() {
            shift_up(part, 4);
            for (i, word) in short.iter().enumerate() {
                add(&mut part[i..], &table[(word >> place & 15) as usize * width..][..width]);
            }
        }
        add(&mut sum[start..], part);
    }
}

/// Adds as many words as both have.
#[inline(always)]
pub(crate) fn add(sum: &mut [u64], words: &[u64]) {
    sum.iter_mut().zip(words).for_each(|(sum, word)| *sum ^= word);
}

#[inline(always)]
fn shift_up(words: &mut [u64], bits: u32) {
    let mut below = 0;
    for word in words {
        (*word, below) = (*word << bits | below >> (64 - bits), *word);
    }
}
