//! Weighted sums of rows modulo any word past `2^32`, on vectors of limbs.

use super::isa::{Integers, Level, Limbs, level, on_level, on_limbs};
use super::modulus::WordModulus;
use core::array::from_fn;

/// The number of vectors of terms that are summed side by side.
const VECTORS: usize = 2;

/// Fewer rows do not justify the reduction of the sums of two limbs.
const FEWEST_ROWS: usize = 8;

/// Returns the number of limbs in a residue, unless vectors are no faster than whole words.
#[inline(always)]
fn limbs<I: Limbs>(_: I, modulus: &WordModulus) -> Option<u32> {
    Some((modulus.value.ilog2() + 1).div_ceil(I::LIMB_BITS)).filter(|&limbs| limbs <= 2)
}

/// How sums of products modulo a word are formed on this CPU.
#[derive(Clone, Copy)]
pub(crate) enum Speed {
    Scalar,
    /// By [`add_wide_rows`].
    TwoLimbs,
    OneLimb,
    /// By [`WeightedSums`](super::WeightedSums), on this many lanes.
    Narrow(usize),
}

#[inline(always)]
pub(crate) fn sum_speed(modulus: &WordModulus) -> Speed {
    fn lanes<I: Integers<u32>>(_: I) -> usize {
        I::LANES
    }
    if modulus.is_narrow() {
        return Speed::Narrow(on_level!(level(), isa => lanes(isa)));
    }
    match on_limbs!(level(), isa => limbs(isa, modulus))
        .flatten()
        .filter(|_| modulus.value >> 32 != 0)
    {
        Some(1) => Speed::OneLimb,
        Some(_) => Speed::TwoLimbs,
        None => Speed::Scalar,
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
    let done = on_limbs!(level(), isa => match limbs(isa, modulus) {
        Some(1) => by_vectors::<_, 1>(isa, modulus, t, rows, stride, weights),
        Some(_) if weights.len() >= FEWEST_ROWS => by_vectors::<_, 2>(isa, modulus, t, rows, stride, weights),
        _ => 0,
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
        if I::LIMB_BITS > 32 { 1 << (63 - I::LIMB_BITS) } else { 1 << (64 - 2 * I::LIMB_BITS) };
    let (width, bits) = (VECTORS * I::LANES, I::LIMB_BITS.min(32));
    let is_short = L == 1 && modulus.is_odd() && modulus.value >> (I::LIMB_BITS - 1) == 0;
    let shift = 1 << (3 * I::LIMB_BITS).saturating_sub(128);
    let cube = is_short.then(|| modulus.reducer.mul(modulus.radix::<u64>()[1], shift));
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
                        match cube {
                            Some(cube) => add_by_montgomery(isa, modulus, cube, t, sums[0][0]),
                            None => add_reduced::<I, L>(modulus, t, sums, bits),
                        }
                    }
                }
            }
        },
    );
    t.len() - t.len() % width
}

/// Adds `low + R·high`, where `R` is the base of the limbs, `cube` is `R³`, and the odd modulus is
/// below `R/2`. Each of three steps of Montgomery reduction divides by `R`.
#[inline(always)]
fn add_by_montgomery<I: Limbs>(
    isa: I,
    modulus: &WordModulus,
    cube: u64,
    t: &mut [u64],
    [low, high]: [I::Register; 2],
) {
    let (zero, m) = (isa.splat(0), isa.splat(modulus.value));
    let minus_inverse = isa.splat(modulus.inverse.wrapping_neg());
    let step = |(low, high)| {
        let (low, high) = isa.mul_add_limbs(low, high, isa.mul_low_limb(low, minus_inverse), m);
        isa.add(high, isa.shift_right(low, I::LIMB_BITS))
    };
    let short = step((step((low, high)), zero));
    let sum = isa.reduce_once(step(isa.mul_add_limbs(zero, zero, short, isa.splat(cube))), m);
    isa.store(isa.reduce_once(isa.add(sum, isa.load(t)), m), t);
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
