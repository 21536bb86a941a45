//! The additive FFT of a binary field, and the products that are built on it.
//!
//! It is the usual schedule. A block holds a polynomial in the novel basis modulo `s_(j+1) − c`,
//! and splits by the two values that `s_j` then has, which differ by 1.

use super::novel::change_basis;
use crate::algebra::Op;
use crate::fft::Direction::{self, Forward, Inverse};
use crate::fft::Schedule;
use crate::kernels::binary::{BinaryKernel, Word};
use crate::threads;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Goes between the novel basis and the values on a coset of the span of Cantor's first vectors.
pub(crate) struct Additive<W: Word> {
    kernel: &'static dyn BinaryKernel<W>,
    /// The `s_j` at the offset, from the last.
    table: Vec<W>,
}

impl<W: Word> Additive<W> {
    pub(crate) fn new(len: usize, offset: W) -> Self {
        let mut table = vec![offset; len.ilog2() as usize];
        if offset != W::zeroed() {
            (1..table.len()).rev().for_each(|depth| table[depth - 1] = table[depth].lowered());
        }
        Self { kernel: W::kernel(), table }
    }

    fn schedule(&self, values: &[W], width: usize) -> Schedule<'_, W, W> {
        Schedule::new(self.kernel, &self.table)
            .with_unit(width, self.kernel.unit(width).min(values.len()))
    }

    /// Takes coefficients that are zero from the word `live` on.
    pub(crate) fn forward(&self, values: &mut [W], width: usize, live: usize) {
        self.schedule(values, width).forward(values, 1, live);
    }

    pub(crate) fn inverse(&self, values: &mut [W], width: usize) {
        self.schedule(values, width).inverse(values, 1, None);
    }

    /// Leaves out work on values outside the words `wanted`. Going forward those come out wrong, and
    /// going back they must be zero.
    pub(crate) fn partly(
        &self,
        direction: Direction,
        values: &mut [W],
        width: usize,
        wanted: Range<usize>,
    ) {
        self.descend(direction, values, width, wanted, 1);
    }

    fn descend(
        &self,
        direction: Direction,
        values: &mut [W],
        width: usize,
        wanted: Range<usize>,
        index: usize,
    ) {
        let (len, half) = (values.len(), values.len() / 2);
        if wanted.is_empty() {
            return;
        }
        if 8 * wanted.len() > 7 * len || half < self.kernel.unit(width) {
            let schedule = self.schedule(values, width);
            return if direction == Forward {
                schedule.forward(values, index, len)
            } else {
                schedule.inverse(values, index, None)
            };
        }
        if direction == Forward {
            self.kernel.one_layer(direction, values, &self.table, index);
        }
        let (low, high) = values.split_at_mut(half);
        self.descend(direction, low, width, wanted.start..wanted.end.min(half), 2 * index);
        self.descend(
            direction,
            high,
            width,
            wanted.start.saturating_sub(half)..wanted.end.saturating_sub(half),
            2 * index + 1,
        );
        if direction == Inverse {
            self.kernel.one_layer(direction, values, &self.table, index);
        }
    }

    /// Returns the values of a polynomial in `x` that has no more terms than there are points.
    pub(crate) fn values_of(&self, coeffs: &[W]) -> Vec<W> {
        let (mut values, live) =
            (vec![W::zeroed(); 1 << self.table.len()], coeffs.len().next_power_of_two());
        values[..coeffs.len()].copy_from_slice(coeffs);
        change_basis(Forward, &mut values[..live]);
        self.forward(&mut values, 1, live);
        values
    }

    pub(crate) fn interpolate(&self, values: &mut [W]) {
        self.inverse(values, 1);
        change_basis(Inverse, values);
    }
}

/// Returns the product of two polynomials that are not empty, over a field of 32 bits or more.
pub(crate) fn product<W: Word>(a: &[W], b: &[W]) -> Vec<W> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // A longer transform takes the long operand in fewer pieces.
    let cost = |len: usize| {
        (2 * long.len().div_ceil(len - short.len() + 1) + 1) as u64
            * len as u64
            * u64::from(len.ilog2() + 4)
    };
    let lens =
        (0..4).filter_map(|doublings| short.len().next_power_of_two().checked_mul(1 << doublings));
    let len = lens.min_by_key(|&len| cost(len).max(1)).unwrap_or(short.len());
    let (transform, step) = (Additive::new(len, W::zeroed()), len - short.len() + 1);
    let filter = transform.values_of(short);
    let piece = |piece: &[W]| {
        let mut values =
            if core::ptr::eq(piece, short) { filter.clone() } else { transform.values_of(piece) };
        transform.kernel.elementwise(Op::Mul, &mut values, &filter, &[]);
        transform.interpolate(&mut values);
        values
    };
    let (mut sum, mut start) = (vec![W::zeroed(); a.len() + b.len() - 1], 0);
    threads::map_in_order(size_of_val(long), long.chunks(step), piece, |values| {
        sum[start..].iter_mut().zip(values).for_each(|(sum, value)| *sum ^= value);
        start += step;
    });
    sum
}

/// Adds a product in GF(2)[x]. Runs of 32 terms multiply in the field of 64 bits with no reduction.
#[inline]
pub(super) fn add_bit_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let [a, b] = [a, b].map(|words| {
        Vec::from_iter(words.iter().flat_map(|word| [word & u64::from(u32::MAX), word >> 32]))
    });
    for (i, run) in product(&a, &b).into_iter().enumerate() {
        sum[i / 2] ^= run << (32 * (i % 2));
        if i % 2 == 1 {
            sum[i / 2 + 1] ^= run >> 32;
        }
    }
}
