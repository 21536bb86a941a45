//! The hooks that connect a binary field to its kernels.

use super::element::{Binary, BinaryWord};
use crate::algebra::{Crossovers, Hooks, Op};
use crate::convolution::additive;
use crate::error::Result;
use crate::kernels::binary::Word;
use alloc::vec::Vec;
use bytemuck::TransparentWrapper;
use core::ops::Range;

/// Returns the shorter operand's lengths past which Karatsuba's method and the additive FFT win.
const fn thresholds<W: Word>() -> (usize, usize) {
    match W::BITS {
        8 => (512, 2048),
        16 => (256, 512),
        _ => (48, 64),
    }
}

pub(super) struct BinaryHooks;

impl<W: BinaryWord> Hooks<Binary<W>> for BinaryHooks {
    const HAS_VECTORS: bool = true;
    // Schönhage's method divides by 2.
    const HAS_EVERY_ENGINE: bool = true;

    fn elementwise(op: Op, t: &mut [Binary<W>], x: &[Binary<W>], y: &[Binary<W>]) -> Option<()> {
        (op != Op::Twist).then(|| {
            W::kernel().elementwise(
                op,
                Binary::peel_slice_mut(t),
                Binary::peel_slice(x),
                Binary::peel_slice(y),
            )
        })
    }

    fn crossovers(_: &Binary<W>) -> Option<Crossovers> {
        Some(Crossovers {
            schoolbook: thresholds::<W>().0,
            transform: usize::MAX,
            reused: usize::MAX,
            truncates: false,
        })
    }

    fn window(
        a: &[Binary<W>],
        b: &[Binary<W>],
        range: Range<usize>,
    ) -> Option<Result<Vec<Binary<W>>>> {
        if a.len().min(b.len()).min(range.len()) <= thresholds::<W>().1 {
            return None;
        }
        let (a, b) = (Binary::peel_slice(a), Binary::peel_slice(b));
        if const { W::BITS >= 32 } {
            return Some(Ok(Binary::wrap_slice(&additive::product(a, b)[range]).to_vec()));
        }
        // A short field has too few points. Its products fit the field of 32 bits unreduced.
        let [a, b] =
            [a, b].map(|words| Vec::from_iter(words.iter().map(|&word| word.into() as u32)));
        let reduce = |&wide: &u32| {
            Binary::from_low_bits(wide.into())
                + Binary::from_low_bits((wide >> W::BITS.min(16)).into())
                    * Binary::from_low_bits(W::TAIL.into())
        };
        Some(Ok(additive::product(&a, &b)[range].iter().map(reduce).collect()))
    }
}
