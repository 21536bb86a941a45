//! Short products in GF(2)[x], on the CPU's carry-less ones.

use super::lanes::{load, splat, store};
use crate::kernels::isa::binary::{Carryless, WithCarryless, with_widest_if_any};
use crate::kernels::isa::instruction_set;
use alloc::vec;
use bytemuck::Zeroable;

struct BitProduct<'a>(&'a mut [u64], &'a [u64], &'a [u64]);

impl WithCarryless for BitProduct<'_> {
    type Output = ();

    #[inline(always)]
    fn run<I: Carryless>(self, isa: I) {
        let (Self(sum, short, long), width) = (self, size_of::<I::Register>() / 8);
        let len = (short.len() + long.len()).next_multiple_of(width);
        let mut scratch = vec![0; 3 * len + short.len()];
        let (lows, rest) = scratch.split_at_mut(len);
        let (highs, padded) = rest.split_at_mut(len);
        padded[short.len()..][..long.len()].copy_from_slice(long);
        isa.enter(
            #[inline(always)]
            || {
                for start in (0..len).step_by(width) {
                    let [mut even, mut odd] = [I::Register::zeroed(); 2];
                    for i in start.saturating_sub(long.len())..short.len().min(start + width) {
                        let (a, b) = (splat(short[i]), load(&padded[short.len() + start - i..]));
                        (even, odd) = (
                            isa.xor(even, isa.low_product(a, b)),
                            isa.xor(odd, isa.high_product(a, b)),
                        );
                    }
                    store(isa.lows(even, odd), &mut lows[start..]);
                    store(isa.highs(even, odd), &mut highs[start..]);
                }
            },
        );
        sum.iter_mut().zip(&*lows).for_each(|(sum, word)| *sum ^= word);
        sum[1..].iter_mut().zip(&*highs).for_each(|(sum, word)| *sum ^= word);
    }
}

/// Adds `short·long` to at least as many words as the two have together, or returns `false` if the
/// CPU has no carry-less product.
#[inline]
pub(crate) fn add_bit_product(sum: &mut [u64], short: &[u64], long: &[u64]) -> bool {
    with_widest_if_any(instruction_set(), BitProduct(sum, short, long)).is_ok()
}
