//! Two-dimensional convolution of signed 32-bit digits, with exact sums of 64 bits.

use super::isa::{Integers, Level, Moves, Register, level, on_level};
use crate::num::word::zeros;
use alloc::vec::Vec;
use core::ops::Range;

/// Rows of digits, with a block of zeros before and after each.
pub(crate) struct Grid {
    digits: Vec<i32>,
    rows: usize,
    columns: usize,
    block: usize,
}

/// Some products, each a fixed distance from the last among the weights and among the digits.
#[derive(Clone, Copy)]
struct Run {
    count: usize,
    weight_step: usize,
    digit_step: usize,
}

impl Grid {
    /// Returns the number of columns that are summed at a time, if the CPU has vectors that pay.
    #[inline]
    pub(crate) fn block() -> Option<usize> {
        fn of<I: Integers<u64>>(_: I) -> Option<usize> {
            (I::HAS_HALVES && I::LANES >= 4).then_some(4 * I::LANES)
        }
        on_level!(level(), isa => of(isa))
    }

    /// Returns zeros. It takes what [`Grid::block`] returns.
    pub(crate) fn new(rows: usize, columns: usize, block: usize) -> Self {
        Self { digits: zeros(rows * (columns + block) + block), rows, columns, block }
    }

    /// Returns the digits from the first on, and the distance between rows.
    pub(crate) fn digits_mut(&mut self) -> (&mut [i32], usize) {
        (&mut self.digits[self.block..], self.columns + self.block)
    }

    /// Writes `Σ weights[i][j]·self[r − i][c − j]` for each `r` in `rows` and `c` in `columns`, row by
    /// row. The number of columns is a multiple of the block, and the sums must fit.
    pub(crate) fn convolve(
        &self,
        weights: &Self,
        rows: Range<usize>,
        columns: Range<usize>,
        sums: &mut [i64],
    ) {
        let sums = bytemuck::must_cast_slice_mut(sums);
        on_level!(level(), isa => self.by_vectors(isa, weights, rows, columns, sums));
    }

    #[inline(always)]
    fn by_vectors<I: Integers<u64> + Moves<u32>>(
        &self,
        isa: I,
        weights: &Self,
        rows: Range<usize>,
        columns: Range<usize>,
        sums: &mut [u64],
    ) {
        if const { !I::HAS_HALVES || <I as Moves<u64>>::LANES < 4 } {
            unreachable!("there are no grids without a block");
        }
        let lanes = <I as Moves<u64>>::LANES;
        isa.enter(
            #[inline(always)]
            || {
                let mut blocks = sums.chunks_exact_mut(4 * lanes);
                for r in rows {
                    for (c, sums) in columns.clone().step_by(4 * lanes).zip(&mut blocks) {
                        let pairs = self.sum_block(isa, weights, r, c);
                        for (sums, [even, odd]) in sums.chunks_exact_mut(2 * lanes).zip(pairs) {
                            let (low, high) = Moves::<u64>::zip(isa, even, odd);
                            Moves::<u64>::store(isa, low, sums);
                            Moves::<u64>::store(isa, high, &mut sums[lanes..]);
                        }
                    }
                }
            },
        );
    }

    /// Returns a block of sums from the column `c` on, with the even and the odd columns apart.
    #[inline(always)]
    fn sum_block<I: Integers<u64> + Moves<u32>>(
        &self,
        isa: I,
        weights: &Self,
        r: usize,
        c: usize,
    ) -> [[Register<I, u64>; 2]; 2] {
        let block = 4 * <I as Moves<u64>>::LANES;
        let (i, j) = ((r + 1).saturating_sub(self.rows), (c + 1).saturating_sub(self.columns));
        let down = Run {
            count: weights.rows.min(r + 1).saturating_sub(i),
            weight_step: weights.columns + block,
            digit_step: self.columns + block,
        };
        let count = weights.columns.min(c + block).saturating_sub(j);
        let across = Run { count, weight_step: 1, digit_step: 1 };
        let (outer, inner) = if down.count < count { (down, across) } else { (across, down) };
        let first_weight = block + i * down.weight_step + j;
        let first_digit = (block + (r - i) * down.digit_step + c).wrapping_sub(j);
        let (weights, digits) = (&weights.digits[..], &self.digits[..]);
        let mut sums = [[Moves::<u64>::splat(isa, 0); 2]; 2];
        for step in 0..outer.count {
            let mut weight = first_weight + step * outer.weight_step;
            let mut digit = first_digit - step * outer.digit_step;
            for _ in 0..inner.count {
                let factor = Moves::<u32>::splat(isa, weights[weight] as u32);
                let factor: Register<I, u64> = bytemuck::cast(factor);
                let halves = digits[digit..digit + block].chunks_exact(block / 2);
                for ([even, odd], half) in sums.iter_mut().zip(halves) {
                    let pairs = bytemuck::pod_read_unaligned(bytemuck::must_cast_slice(half));
                    *even = isa.add(*even, isa.mul_signed_halves(pairs, factor));
                    *odd = isa.add(*odd, isa.mul_signed_halves(isa.shift_right(pairs, 32), factor));
                }
                weight += inner.weight_step;
                digit = digit.wrapping_sub(inner.digit_step);
            }
        }
        sums
    }
}
