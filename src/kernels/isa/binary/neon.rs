//! NEON, whose carry-less product comes with the instructions for AES.

use super::primitives::{Bytes, Carryless, Registers, WithBytes, WithCarryless, methods};
use crate::kernels::isa::InstructionSet::{self, Portable};
use archmage::{NeonAesToken, NeonToken, SimdToken};
use bytemuck::cast;
use core::arch::aarch64::*;

macro_rules! registers {
    ($($token:ident, $v:ty: $xor:ident $and:ident;)*) => {$(
        impl Registers for $token {
            type Register = $v;

            methods! { $token;
                fn enter<T>(work: impl FnOnce() -> T) -> T { work() }
                fn xor(a: $v, b: $v) -> $v { $xor(a, b) }
                fn and(a: $v, b: $v) -> $v { $and(a, b) }
            }
        }
    )*};
}

registers! {
    NeonToken, uint8x16_t: veorq_u8 vandq_u8;
    NeonAesToken, uint64x2_t: veorq_u64 vandq_u64;
}

impl Carryless for NeonAesToken {
    methods! { NeonAesToken;
        fn low_product(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            cast(vmull_p64(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b)))
        }
        fn high_product(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
            cast(vmull_high_p64(vreinterpretq_p64_u64(a), vreinterpretq_p64_u64(b)))
        }
        fn lows(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vzip1q_u64(a, b) }
        fn highs(a: uint64x2_t, b: uint64x2_t) -> uint64x2_t { vzip2q_u64(a, b) }
        fn shift(a: uint64x2_t, width: u32, count: i32) -> uint64x2_t {
            if width == 32 { cast(vshlq_u32(cast(a), vdupq_n_s32(count))) } else { vshlq_u64(a, vdupq_n_s64(count.into())) }
        }
    }
}

impl Bytes for NeonToken {
    methods! { NeonToken;
        fn look_up(table: [u8; 16], indices: uint8x16_t) -> uint8x16_t { vqtbl1q_u8(cast(table), indices) }
        fn down(a: uint8x16_t) -> uint8x16_t { vshrq_n_u8::<4>(a) }
        fn split(a: uint8x16_t, b: uint8x16_t) -> [uint8x16_t; 2] { [vuzp1q_u8(a, b), vuzp2q_u8(a, b)] }
        fn join(even: uint8x16_t, odd: uint8x16_t) -> [uint8x16_t; 2] { [vzip1q_u8(even, odd), vzip2q_u8(even, odd)] }
    }
}

#[inline(always)]
pub(in crate::kernels) fn with_bytes<J: WithBytes>(
    cap: InstructionSet,
    job: J,
) -> Option<J::Output> {
    Some(job.run(NeonToken::summon().filter(|_| cap != Portable)?))
}

#[inline(always)]
pub(in crate::kernels) fn with_widest<J: WithCarryless>(
    cap: InstructionSet,
    job: J,
) -> Result<J::Output, J> {
    match NeonAesToken::summon().filter(|_| cap != Portable) {
        Some(isa) => Ok(job.run(isa)),
        None => Err(job),
    }
}

pub(super) use with_widest as with_narrowest;
