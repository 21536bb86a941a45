//! Weighted sums of rows modulo any word past `2^32`, on vectors of limbs.

use super::isa::{Level, Limbs, level, on_limbs};
use super::modulus::WordModulus;
use core::array::from_fn;

/// The number of vectors of terms that are summed side by side.
const VECTORS: usize = 2;

/// Fewer rows do not repay the reduction of each limb's sum.
const FEWEST_ROWS: usize = 6;

/// Returns the number of limbs in a residue, unless vectors are no faster than whole words.
#[inline(always)]
fn limbs<I: Limbs>(_: I, modulus: &WordModulus) -> Option<u32> {
    Some((modulus.value.ilog2() + 1).div_ceil(I::LIMB_BITS)).filter(|&limbs| limbs <= 2)
}

/// Returns about how many times as fast as scalar code [`add_wide_rows`] is.
#[inline]
pub(crate) fn wide_rows_speed(modulus: &WordModulus) -> usize {
    match on_limbs!(level(), isa => limbs(isa, modulus)).flatten() {
        Some(1) => 5,
        Some(_) => 2,
        None => 1,
    }
}

/// Adds `Σ weights[j]·rows[j·stride + i]` to `t[i]` for the first few `i`, and returns how many.
#[inline]
pub(crate) fn add_wide_rows(
    modulus: &WordModulus,
    t: &mut [u64],
    rows: &[u64],
    stride: usize,
    weights: &[u64],
) -> usize {
    if weights.len() < FEWEST_ROWS {
        return 0;
    }
    let done = on_limbs!(level(), isa => match limbs(isa, modulus) {
        Some(1) => by_vectors::<_, 1>(isa, modulus, t, rows, stride, weights),
        Some(_) => by_vectors::<_, 2>(isa, modulus, t, rows, stride, weights),
        None => 0,
    });
    done.unwrap_or(0)
}

fn by_vectors<I: Limbs, const L: usize>(
    isa: I,
    modulus: &WordModulus,
    t: &mut [u64],
    rows: &[u64],
    stride: usize,
    weights: &[u64],
) -> usize {
    // A word holds the sum of so many low limbs, or of whole products of short limbs.
    let run =
        if I::LIMB_BITS > 32 { 1 << (64 - I::LIMB_BITS) } else { 1 << (64 - 2 * I::LIMB_BITS) };
    let (width, bits) = (VECTORS * I::LANES, I::LIMB_BITS.min(32));
    isa.enter(
        #[inline(always)]
        || {
            let split = |x: I::Register| -> [I::Register; L] {
                let low = if L == 1 { x } else { isa.and(x, isa.splat((1 << bits) - 1)) };
                from_fn(|i| if i == 0 { low } else { isa.shift_right(x, bits) })
            };
            for (t, start) in t.chunks_exact_mut(width).zip((0..).step_by(width)) {
                for (weights, first) in weights.chunks(run).zip((0..).step_by(run)) {
                    let mut sums = [[[[isa.splat(0); 2]; L]; L]; VECTORS];
                    for (j, &weight) in weights.iter().enumerate() {
                        let (row, w) = (
                            &rows[(first + j) * stride + start..][..width],
                            split(isa.splat(weight)),
                        );
                        for (v, sums) in sums.iter_mut().enumerate() {
                            let x = split(isa.load(&row[v * I::LANES..]));
                            for (i, j) in (0..L * L).map(|k| (k / L, k % L)) {
                                let [low, high] = sums[i][j];
                                sums[i][j] = isa.mul_add_limbs(low, high, x[i], w[j]).into();
                            }
                        }
                    }
                    for (t, sums) in t.chunks_exact_mut(I::LANES).zip(&sums) {
                        add_reduced::<I, L>(modulus, t, sums, bits);
                    }
                }
            }
        },
    );
    t.len() - t.len() % width
}

/// Adds the sums of the products of limbs, each of which has `bits` if there are two.
#[inline(always)]
fn add_reduced<I: Limbs, const L: usize>(
    modulus: &WordModulus,
    t: &mut [u64],
    sums: &[[[I::Register; 2]; L]; L],
    bits: u32,
) {
    for (lane, t) in t.iter_mut().enumerate() {
        let sum = |i: usize, j: usize| {
            let words: &[u64] = bytemuck::cast_slice(&sums[i][j]);
            u128::from(words[lane]) + (u128::from(words[I::LANES + lane]) << I::LIMB_BITS)
        };
        let mut total = (sum(0, 0) + u128::from(*t), false);
        let mut top = 0;
        if L == 2 {
            let (middle, high) = (sum(0, L - 1) + sum(L - 1, 0), sum(L - 1, L - 1));
            total = (total.0 + (middle << bits)).overflowing_add(high << (2 * bits));
            top = (high >> (128 - 2 * bits)) as u64;
        }
        *t = modulus.reducer.of_three_words(total.0, top + u64::from(total.1));
    }
}
