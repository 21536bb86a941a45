//! The three widths of x86-64.

use super::primitives::{Bytes, Carryless, Registers, WithBytes, WithCarryless, methods};
use crate::kernels::isa::InstructionSet::{self, Avx512, Portable};
use archmage::{SimdToken, X64CryptoToken, X64V3CryptoToken, X64V3Token, X64V4xToken};
use bytemuck::cast;
use core::arch::x86_64::*;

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
    X64CryptoToken, __m128i: _mm_xor_si128 _mm_and_si128;
    X64V3Token, __m256i: _mm256_xor_si256 _mm256_and_si256;
    X64V3CryptoToken, __m256i: _mm256_xor_si256 _mm256_and_si256;
    X64V4xToken, __m512i: _mm512_xor_si512 _mm512_and_si512;
}

macro_rules! carryless {
    ($($token:ident, $v:ty: $product:ident $lows:ident $highs:ident, $up_32:ident $down_32:ident $up_64:ident $down_64:ident;)*) => {$(
        impl Carryless for $token {
            methods! { $token;
                fn low_product(a: $v, b: $v) -> $v { $product::<0>(a, b) }
                fn high_product(a: $v, b: $v) -> $v { $product::<0x11>(a, b) }
                fn lows(a: $v, b: $v) -> $v { $lows(a, b) }
                fn highs(a: $v, b: $v) -> $v { $highs(a, b) }
                fn shift(a: $v, width: u32, count: i32) -> $v {
                    let by = _mm_cvtsi32_si128(count.abs());
                    match (width, count > 0) {
                        (32, true) => $up_32(a, by),
                        (32, false) => $down_32(a, by),
                        (_, true) => $up_64(a, by),
                        (_, false) => $down_64(a, by),
                    }
                }
            }
        }
    )*};
}

carryless! {
    X64CryptoToken, __m128i: _mm_clmulepi64_si128 _mm_unpacklo_epi64 _mm_unpackhi_epi64,
        _mm_sll_epi32 _mm_srl_epi32 _mm_sll_epi64 _mm_srl_epi64;
    X64V3CryptoToken, __m256i: _mm256_clmulepi64_epi128 _mm256_unpacklo_epi64 _mm256_unpackhi_epi64,
        _mm256_sll_epi32 _mm256_srl_epi32 _mm256_sll_epi64 _mm256_srl_epi64;
    X64V4xToken, __m512i: _mm512_clmulepi64_epi128 _mm512_unpacklo_epi64 _mm512_unpackhi_epi64,
        _mm512_sll_epi32 _mm512_srl_epi32 _mm512_sll_epi64 _mm512_srl_epi64;
}

const EVEN_THEN_ODD: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];

macro_rules! bytes {
    ($($token:ident, $v:ty: $broadcast:ident $shuffle:ident $down:ident, $low_8:ident $high_8:ident $low_64:ident $high_64:ident;)*) => {$(
        impl Bytes for $token {
            methods! { $token;
                fn look_up(table: [u8; 16], indices: $v) -> $v { $shuffle($broadcast(cast(table)), indices) }
                fn down(a: $v) -> $v { $down::<4>(a) }
                fn split(a: $v, b: $v) -> [$v; 2] {
                    let order = $broadcast(cast(EVEN_THEN_ODD));
                    let (a, b) = ($shuffle(a, order), $shuffle(b, order));
                    [$low_64(a, b), $high_64(a, b)]
                }
                fn join(even: $v, odd: $v) -> [$v; 2] { [$low_8(even, odd), $high_8(even, odd)] }
            }
        }
    )*};
}

bytes! {
    X64V3Token, __m256i: _mm256_broadcastsi128_si256 _mm256_shuffle_epi8 _mm256_srli_epi16,
        _mm256_unpacklo_epi8 _mm256_unpackhi_epi8 _mm256_unpacklo_epi64 _mm256_unpackhi_epi64;
    X64V4xToken, __m512i: _mm512_broadcast_i32x4 _mm512_shuffle_epi8 _mm512_srli_epi16,
        _mm512_unpacklo_epi8 _mm512_unpackhi_epi8 _mm512_unpacklo_epi64 _mm512_unpackhi_epi64;
}

#[inline(always)]
fn allowed<T: SimdToken>(is_allowed: bool) -> Option<T> {
    if is_allowed { T::summon() } else { None }
}

#[inline(always)]
pub(in crate::kernels) fn with_bytes<J: WithBytes>(
    cap: InstructionSet,
    job: J,
) -> Option<J::Output> {
    match allowed::<X64V4xToken>(cap == Avx512) {
        Some(isa) => Some(job.run(isa)),
        None => Some(job.run(allowed::<X64V3Token>(cap != Portable)?)),
    }
}

#[inline(always)]
pub(in crate::kernels) fn with_widest<J: WithCarryless>(
    cap: InstructionSet,
    job: J,
) -> Result<J::Output, J> {
    if let Some(isa) = allowed::<X64V4xToken>(cap == Avx512) {
        Ok(job.run(isa))
    } else if let Some(isa) = allowed::<X64V3CryptoToken>(cap != Portable) {
        Ok(job.run(isa))
    } else {
        with_narrowest(cap, job)
    }
}

#[inline(always)]
pub(super) fn with_narrowest<J: WithCarryless>(
    cap: InstructionSet,
    job: J,
) -> Result<J::Output, J> {
    match allowed::<X64CryptoToken>(cap != Portable) {
        Some(isa) => Ok(job.run(isa)),
        None => Err(job),
    }
}
