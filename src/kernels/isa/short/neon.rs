//! NEON, on 64-bit ARM.

use crate::kernels::isa::primitives::{Floats, InstructionSet, Integers, Isa, Moves, primitives};
use bytemuck::cast;
use core::arch::aarch64::*;
use fearless_simd::Neon;
use num_complex::Complex;

pub(in crate::kernels) type Token = Neon;

type V = uint32x4_t;

pub(super) const NAME: InstructionSet = InstructionSet::Neon;

#[inline]
pub(super) fn token() -> Option<Token> {
    fearless_simd::Level::baseline().as_neon()
}

impl Isa for Neon {
    // The whole build has these instructions. Not forced: see `Entered`.
    #[inline]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

impl Moves<u32> for Neon {
    type Register = V;

    #[inline(always)]
    fn cycle(self, values: &[u32]) -> V {
        cast([
            values[0],
            values[1 % values.len()],
            values[2 % values.len()],
            values[3 % values.len()],
        ])
    }

    primitives! { Neon;
        fn zip(a: V, b: V) -> (V, V) { (vzip1q_u32(a, b), vzip2q_u32(a, b)) }
        fn trade(a: V, b: V, span: usize) -> (V, V) { if span == 1 { (vtrn1q_u32(a, b), vtrn2q_u32(a, b)) } else { (cast(vzip1q_u64(cast(a), cast(b))), cast(vzip2q_u64(cast(a), cast(b)))) } }
        fn unzip(a: V, b: V) -> (V, V) { (vuzp1q_u32(a, b), vuzp2q_u32(a, b)) }
    }
}

impl Moves<Complex<f32>> for Neon {
    type Register = V;

    #[inline(always)]
    fn cycle(self, values: &[Complex<f32>]) -> V {
        cast([values[0], values[1 % values.len()]])
    }

    primitives! { Neon;
        fn zip(a: V, b: V) -> (V, V) { (cast(vzip1q_u64(cast(a), cast(b))), cast(vzip2q_u64(cast(a), cast(b)))) }
        fn trade(a: V, b: V, _span: usize) -> (V, V) { (cast(vzip1q_u64(cast(a), cast(b))), cast(vzip2q_u64(cast(a), cast(b)))) }
        fn unzip(a: V, b: V) -> (V, V) { (cast(vzip1q_u64(cast(a), cast(b))), cast(vzip2q_u64(cast(a), cast(b)))) }
    }
}

impl Moves<Complex<f64>> for Neon {
    type Register = V;

    #[inline(always)]
    fn cycle(self, values: &[Complex<f64>]) -> V {
        cast(values[0])
    }

    primitives! { Neon;
        fn zip(a: V, b: V) -> (V, V) { (a, b) }
        fn unzip(a: V, b: V) -> (V, V) { (a, b) }
    }
}

impl Integers<u32> for Neon {
    primitives! { Neon;
        fn add(a: V, b: V) -> V { vaddq_u32(a, b) }
        fn sub(a: V, b: V) -> V { vsubq_u32(a, b) }
        fn mul_low(a: V, b: V) -> V { vmulq_u32(a, b) }
        // The signed `sqdmulh` is one instruction to these three, but a lazy word may have its top bit set.
        fn mul_wide(a: V, b: V) -> (V, V) {
            let (low, high) = (vmull_u32(vget_low_u32(a), vget_low_u32(b)), vmull_high_u32(a, b));
            (vuzp2q_u32(cast(low), cast(high)), vmulq_u32(a, b))
        }
        fn add_if_less(x: V, y: V, a: V, b: V) -> V { vaddq_u32(x, vandq_u32(vcltq_u32(a, b), y)) }
        fn reduce_once(a: V, m: V) -> V { vminq_u32(a, vsubq_u32(a, m)) }
        fn shift_left(a: V, bits: u32) -> V { vshlq_u32(a, vdupq_n_s32(bits as i32)) }
        fn shift_right(a: V, bits: u32) -> V { vshlq_u32(a, vdupq_n_s32(-(bits as i32))) }
    }
}

impl Floats<f32> for Neon {
    primitives! { Neon;
        fn add(a: V, b: V) -> V { cast(vaddq_f32(cast(a), cast(b))) }
        fn sub(a: V, b: V) -> V { cast(vsubq_f32(cast(a), cast(b))) }
        fn mul(a: V, b: V) -> V { cast(vmulq_f32(cast(a), cast(b))) }
        fn mul_add(a: V, b: V, c: V) -> V { cast(vfmaq_f32(cast(c), cast(a), cast(b))) }
        fn mul_negated_add(a: V, b: V, c: V) -> V { cast(vfmsq_f32(cast(c), cast(a), cast(b))) }
        fn splat_part(part: f32) -> V { cast(vdupq_n_f32(part)) }
        fn swap_parts(a: V) -> V { vrev64q_u32(a) }
        fn spread_parts(a: V) -> (V, V) { (vtrn1q_u32(a, a), vtrn2q_u32(a, a)) }
    }
}

impl Floats<f64> for Neon {
    primitives! { Neon;
        fn add(a: V, b: V) -> V { cast(vaddq_f64(cast(a), cast(b))) }
        fn sub(a: V, b: V) -> V { cast(vsubq_f64(cast(a), cast(b))) }
        fn mul(a: V, b: V) -> V { cast(vmulq_f64(cast(a), cast(b))) }
        fn mul_add(a: V, b: V, c: V) -> V { cast(vfmaq_f64(cast(c), cast(a), cast(b))) }
        fn mul_negated_add(a: V, b: V, c: V) -> V { cast(vfmsq_f64(cast(c), cast(a), cast(b))) }
        fn splat_part(part: f64) -> V { cast(vdupq_n_f64(part)) }
        fn swap_parts(a: V) -> V { vextq_u32::<2>(a, a) }
        fn spread_parts(a: V) -> (V, V) { (cast(vdupq_laneq_u64::<0>(cast(a))), cast(vdupq_laneq_u64::<1>(cast(a)))) }
    }
}
