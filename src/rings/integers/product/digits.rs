//! The schoolbook product on vectors.
//!
//! With its terms cut into signed digits, a polynomial is one in two variables. The digits are so
//! short that no sum of their products needs a carry before the end.

use super::Operand;
use crate::kernels::Grid;
use crate::num::limbs::{self, with_scratch};
use crate::num::{Both, word::zeros};
use alloc::vec::Vec;
use core::ops::Range;
use num_bigint::BigInt;
use num_traits::Signed;

/// The number of coefficients that are summed at a time, where vectors run along the terms.
const PIECE: usize = 64;

/// How one product is laid out.
pub(super) struct Layout {
    /// The bits in a digit.
    radix: u32,
    /// The digits in a term of each operand.
    widths: [usize; 2],
    /// Whether a vector holds digits of one term, or else the same digit of several.
    is_along_digits: bool,
    /// Whether the second operand is broadcast and the first is loaded, or the reverse.
    is_swapped: bool,
    block: usize,
    /// An estimate of the time, in cycles.
    pub(super) cost: f32,
}

impl Layout {
    /// Returns the best layout for `len` coefficients that have `pairs` products of terms in all.
    pub(super) fn new(
        operands: &[Operand<'_>; 2],
        len: usize,
        pairs: f32,
        block: usize,
    ) -> Option<Self> {
        let (lens, bits) = (operands.both(|x| x.terms.len()), operands.both(|x| x.bits));
        let [least, most] = [bits[0].min(bits[1]), bits[0].max(bits[1])];
        // Each sum stays below 2^62, which leaves room for a carry.
        let room =
            |digits: u64| 62 - (digits * lens[0].min(lens[1]) as u64).next_power_of_two().ilog2();
        let radix = match room(1).checked_sub(least.min(64) as u32) {
            Some(rest) if u64::from(rest) >= least => rest.min(31),
            _ => room(least.div_ceil(24)) / 2,
        };
        if radix < 24 || most >> 24 != 0 {
            return None;
        }
        let widths = bits.both(|bits| (bits as u32).div_ceil(radix) as usize);
        let width = widths[0] + widths[1] - 1;
        let blocks = |len: usize| len.next_multiple_of(block) as f32;
        let lanes = |is_along_digits: bool, broadcast: usize| {
            let (own, other) = (widths[broadcast], widths[1 - broadcast]);
            if is_along_digits {
                let zeros = (lens[0] + lens[1]) * block;
                pairs * own as f32 * blocks(width).min((other + block - 1) as f32)
                    + 6.0 * len as f32 * blocks(width)
                    + zeros as f32
            } else {
                let weights = lens[broadcast] as f32;
                (own * other) as f32 * (pairs + weights * block as f32).min(weights * blocks(len))
                    + 6.0 * width as f32 * blocks(len)
            }
        };
        let choices = [(false, 0), (false, 1), (true, 0), (true, 1)].into_iter();
        let (lanes, is_along_digits, broadcast) = choices
            .map(|(x, i)| (lanes(x, i), x, i))
            .reduce(|best, x| if x.0 < best.0 { x } else { best })?;
        let digits = (lens[0] * widths[0] + lens[1] * widths[1]) as f32;
        let long_inputs: usize = (0..2).filter(|&i| bits[i] > 64).map(|i| lens[i]).sum();
        let each = match width {
            1 => 0,
            2 | 3 => 20,
            _ => 80,
        };
        let conversions = 3.0 * digits + (len * (4 * width + each) + 40 * long_inputs) as f32;
        let cost = 650.0 + 3.0 * lanes / block as f32 + conversions;
        Some(Self { radix, widths, is_along_digits, is_swapped: broadcast == 1, block, cost })
    }

    /// Returns the coefficients `range` of `a·b`.
    pub(super) fn window(&self, a: &[BigInt], b: &[BigInt], range: Range<usize>) -> Vec<BigInt> {
        let first = self.grid(a, self.widths[0]);
        let second = (!core::ptr::eq(a, b)).then(|| self.grid(b, self.widths[1]));
        let second = second.as_ref().unwrap_or(&first);
        let (weights, digits) = if self.is_swapped { (second, &first) } else { (&first, second) };
        let (width, mut terms) =
            (self.widths[0] + self.widths[1] - 1, Vec::with_capacity(range.len()));
        with_scratch((width * self.radix as usize / 8 + 16) / 8 + 1, |scratch| {
            if self.is_along_digits {
                let mut sums = zeros(width.next_multiple_of(self.block));
                for k in range {
                    digits.convolve(weights, k..k + 1, 0..sums.len(), &mut sums);
                    terms.push(self.carried(&sums, 1, width, scratch));
                }
                return;
            }
            let mut sums = zeros(width * PIECE.min(range.len().next_multiple_of(self.block)));
            for start in range.clone().step_by(PIECE) {
                let count = PIECE.min(range.end - start);
                let columns = count.next_multiple_of(self.block);
                digits.convolve(weights, 0..width, start..start + columns, &mut sums);
                if width == 1 {
                    terms.extend(sums[..count].iter().map(|&sum| limbs::from_word(sum)));
                } else {
                    terms.extend(
                        (0..count).map(|i| self.carried(&sums[i..], columns, width, scratch)),
                    );
                }
            }
        });
        terms
    }

    fn grid(&self, terms: &[BigInt], width: usize) -> Grid {
        let (rows, columns) =
            if self.is_along_digits { (terms.len(), width) } else { (width, terms.len()) };
        let mut grid = Grid::new(rows, columns, self.block);
        let (digits, stride) = grid.digits_mut();
        let (term_step, digit_step) = if self.is_along_digits { (stride, 1) } else { (1, stride) };
        if width == 1 {
            let slots = digits.iter_mut().step_by(term_step);
            slots.zip(terms).for_each(|(slot, term)| *slot = limbs::to_word(term) as i32);
            return grid;
        }
        let (radix, mask) = (self.radix as usize, (1 << self.radix) - 1);
        with_scratch(width * radix / 64 + 2, |scratch| {
            for (i, term) in terms.iter().enumerate() {
                let (sign, mut place) = (if term.is_negative() { -1 } else { 1 }, i * term_step);
                if let Some(mut limb) = limbs::single(term) {
                    for _ in 0..width.min(3) {
                        digits[place] = sign * (limb & mask) as i32;
                        (limb, place) = (limb >> radix, place + digit_step);
                    }
                    continue;
                }
                scratch
                    .iter_mut()
                    .zip(term.iter_u64_digits())
                    .for_each(|(slot, x)| *slot = x.to_le());
                scratch[limbs::count(term)] = 0;
                let bytes: &[u8] = bytemuck::must_cast_slice(scratch);
                let (mut bit, end) = (0, term.bits() as usize);
                while bit < end {
                    let word =
                        u64::from_le(bytemuck::pod_read_unaligned(&bytes[bit / 8..bit / 8 + 8]));
                    digits[place] = sign * (word >> (bit % 8) & mask) as i32;
                    (bit, place) = (bit + radix, place + digit_step);
                }
            }
        });
        grid
    }

    /// Returns the integer with these `width` sums for its digits, which lie `step` apart.
    #[inline(always)]
    fn carried(&self, sums: &[i64], step: usize, width: usize, scratch: &mut [u64]) -> BigInt {
        if width <= 3 {
            let horner =
                |high: i128, j: usize| (high << (self.radix % 32)) + i128::from(sums[j * step]);
            return limbs::from_wide((0..width).rfold(0, horner));
        }
        let (bytes, mask): (&mut [u8], _) =
            (bytemuck::must_cast_slice_mut(scratch), (1 << self.radix) - 1);
        let (mut carry, mut pending, mut filled, mut place) = (0, 0, 0, 0);
        for j in 0..width {
            let total = sums[j * step] + carry;
            (carry, pending) = (total >> self.radix, pending | ((total & mask) as u64) << filled);
            bytes[place..place + 8].copy_from_slice(&pending.to_le_bytes());
            filled += self.radix;
            (place, pending, filled) =
                (place + filled as usize / 8, pending >> (filled & !7), filled % 8);
        }
        let top = i128::from(carry) << filled | i128::from(pending);
        bytes[place..place + 16].copy_from_slice(&top.to_le_bytes());
        let limbs = &mut scratch[..place / 8 + 2];
        limbs.iter_mut().for_each(|limb| *limb = u64::from_le(*limb));
        limbs::from_complement(limbs)
    }
}
