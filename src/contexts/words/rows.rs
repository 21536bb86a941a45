//! Short products and divisions of words, row by row, on sums that stay on the stack.

use super::Words;
use crate::algebra::slices::add_window;
use crate::kernels::Unsigned;
use crate::num::lazy::Lazy;
use alloc::vec::Vec;
use core::ops::Range;

/// The number of sums that are held at a time.
pub(super) const PIECE: usize = 48;

/// The most taps of the shift register.
pub(super) const MOST_BITS: usize = u128::BITS as usize;

impl<W: Unsigned> Words<W> {
    /// Tells whether a residue and this many products sum within two words.
    #[inline(always)]
    pub(super) fn has_room(&self, products: usize) -> bool {
        let bits = (self.modulus.value - 1).ilog2() + 1;
        products <= 1 << (2 * (8 * size_of::<W>() as u32 - bits)).min(31)
    }

    /// Returns the coefficients `range` of a product, whose sums [have room](Self::has_room).
    #[inline]
    pub(super) fn by_short_rows(&self, operands: [&[W]; 2], range: Range<usize>) -> Vec<W> {
        if Self::IS_HALF {
            self.window_in::<u64>(operands, range)
        } else {
            self.window_in::<u128>(operands, range)
        }
    }

    #[inline(always)]
    fn window_in<T: Lazy>(&self, operands: [&[W]; 2], range: Range<usize>) -> Vec<W> {
        let (reducer, mut terms) = (self.modulus.reducer, Vec::with_capacity(range.len()));
        while terms.len() < range.len() {
            let sums = &mut [T::zeroed(); PIECE][..PIECE.min(range.len() - terms.len())];
            let add_product = |sum: &mut T, x: W, y: W| sum.add(x.into(), y.into());
            add_window(sums, range.start + terms.len(), operands, add_product);
            terms.extend(sums.iter().map(|sum| W::narrow(sum.reduced(&reducer))));
        }
        terms
    }

    /// See [`Context::eliminate`](crate::algebra::Context::eliminate).
    #[inline(always)]
    pub(super) fn eliminate_in<T: Lazy>(&self, g: &mut [W], count: usize, taps: &[W]) {
        let (reducer, sums) = (self.modulus.reducer, &mut [T::zeroed(); PIECE][..g.len()]);
        // The share of the term before stays in a register, since the next term waits for it.
        let (first, rest) = taps.split_first().map_or((0, taps), |(&tap, rest)| (tap.into(), rest));
        let mut before = 0;
        for (k, term) in g.iter_mut().enumerate() {
            let mut sum = sums[k];
            sum.add((*term).into(), 1);
            sum.add(before, first);
            *term = W::narrow(sum.reduced(&reducer));
            before = if k < count { (*term).into() } else { 0 };
            if k < count {
                let row = sums.iter_mut().skip(k + 2).zip(rest);
                row.for_each(|(sum, &tap)| sum.add(before, tap.into()));
            }
        }
    }
}

/// Eliminates modulo 2. Each bit of the state is what the terms so far add to a later one.
pub(super) fn shift_register<W: Unsigned>(g: &mut [W], count: usize, taps: &[W]) {
    let taps = taps.iter().rfold(0, |bits, &tap| bits << 1 | u128::from(tap.into()));
    g.iter_mut().enumerate().fold(0, |state: u128, (k, term)| {
        let bit = (*term).into() ^ (state as u64 & 1);
        *term = W::narrow(bit);
        state >> 1 ^ taps & u128::from(bit & u64::from(k < count)).wrapping_neg()
    });
}
