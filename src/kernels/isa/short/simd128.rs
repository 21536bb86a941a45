//! WebAssembly's vectors.

use crate::kernels::isa::halves::{self, Halves};
use crate::kernels::isa::primitives::{Floats, InstructionSet, Integers, Isa, Moves, primitives};
use bytemuck::cast;
use core::arch::wasm32::*;
use fearless_simd::WasmSimd128;
use num_complex::Complex;

pub(in crate::kernels) type Token = WasmSimd128;

type V = v128;

pub(super) const NAME: InstructionSet = InstructionSet::Simd128;

#[inline]
pub(super) fn token() -> Option<Token> {
    fearless_simd::Level::baseline().as_wasm_simd128()
}

impl Isa for WasmSimd128 {
    // The whole build has these instructions. Not forced: see `Entered`.
    #[inline]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

impl Moves<u32> for WasmSimd128 {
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

    primitives! { WasmSimd128;
        fn zip(a: V, b: V) -> (V, V) { (u32x4_shuffle::<0, 4, 1, 5>(a, b), u32x4_shuffle::<2, 6, 3, 7>(a, b)) }
        fn trade(a: V, b: V, span: usize) -> (V, V) { if span == 1 { (u32x4_shuffle::<0, 4, 2, 6>(a, b), u32x4_shuffle::<1, 5, 3, 7>(a, b)) } else { (u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)) } }
        fn unzip(a: V, b: V) -> (V, V) { (u32x4_shuffle::<0, 2, 4, 6>(a, b), u32x4_shuffle::<1, 3, 5, 7>(a, b)) }
    }
}

impl Moves<Complex<f32>> for WasmSimd128 {
    type Register = V;

    #[inline(always)]
    fn cycle(self, values: &[Complex<f32>]) -> V {
        cast([values[0], values[1 % values.len()]])
    }

    primitives! { WasmSimd128;
        fn zip(a: V, b: V) -> (V, V) { (u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)) }
        fn trade(a: V, b: V, _span: usize) -> (V, V) { (u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)) }
        fn unzip(a: V, b: V) -> (V, V) { (u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)) }
    }
}

impl Moves<Complex<f64>> for WasmSimd128 {
    type Register = V;

    #[inline(always)]
    fn cycle(self, values: &[Complex<f64>]) -> V {
        cast(values[0])
    }

    primitives! { WasmSimd128;
        fn zip(a: V, b: V) -> (V, V) { (a, b) }
        fn unzip(a: V, b: V) -> (V, V) { (a, b) }
    }
}

impl Integers<u32> for WasmSimd128 {
    primitives! { WasmSimd128;
        fn add(a: V, b: V) -> V { u32x4_add(a, b) }
        fn sub(a: V, b: V) -> V { u32x4_sub(a, b) }
        fn mul_low(a: V, b: V) -> V { u32x4_mul(a, b) }
        fn mul_wide(a: V, b: V) -> (V, V) {
            (u32x4_shuffle::<1, 3, 5, 7>(u64x2_extmul_low_u32x4(a, b), u64x2_extmul_high_u32x4(a, b)), u32x4_mul(a, b))
        }
        fn add_if_less(x: V, y: V, a: V, b: V) -> V { u32x4_add(x, v128_and(u32x4_lt(a, b), y)) }
        fn reduce_once(a: V, m: V) -> V { u32x4_min(a, u32x4_sub(a, m)) }
        fn shift_left(a: V, bits: u32) -> V { u32x4_shl(a, bits) }
        fn shift_right(a: V, bits: u32) -> V { u32x4_shr(a, bits) }
    }
}

impl Moves<u64> for WasmSimd128 {
    type Register = V;

    #[inline(always)]
    fn cycle(self, values: &[u64]) -> V {
        cast([values[0], values[1 % values.len()]])
    }

    primitives! { WasmSimd128;
        fn zip(a: V, b: V) -> (V, V) { (u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)) }
        fn trade(a: V, b: V, _span: usize) -> (V, V) { (u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)) }
        fn unzip(a: V, b: V) -> (V, V) { (u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)) }
    }
}

impl Integers<u64> for WasmSimd128 {
    const HAS_HALVES: bool = true;

    primitives! { WasmSimd128;
        fn add(a: V, b: V) -> V { u64x2_add(a, b) }
        fn sub(a: V, b: V) -> V { u64x2_sub(a, b) }
        fn mul_low(a: V, b: V) -> V { u64x2_mul(a, b) }
        fn mul_halves(a: V, b: V) -> V {
            u64x2_extmul_low_u32x4(u32x4_shuffle::<0, 2, 0, 2>(a, a), u32x4_shuffle::<0, 2, 0, 2>(b, b))
        }
        fn add_if_less(x: V, y: V, a: V, b: V) -> V {
            let sign = i64x2_splat(i64::MIN);
            u64x2_add(x, v128_and(i64x2_lt(v128_xor(a, sign), v128_xor(b, sign)), y))
        }
        fn bias(a: V, odd: V) -> V { v128_xor(a, u64x2_shl(odd, 63)) }
        fn add_if_biased_less(x: V, y: V, a: V, b: V) -> V { u64x2_add(x, v128_and(i64x2_lt(a, b), y)) }
        fn reduce_once(a: V, m: V) -> V {
            let difference = u64x2_sub(a, m);
            u64x2_add(difference, v128_and(i64x2_lt(difference, u64x2_splat(0)), m))
        }
        fn shift_left(a: V, bits: u32) -> V { u64x2_shl(a, bits) }
        fn shift_right(a: V, bits: u32) -> V { u64x2_shr(a, bits) }
    }

    #[inline(always)]
    fn mul_wide(self, a: V, b: V) -> (V, V) {
        halves::mul_wide(self, a, b)
    }
}

impl Halves for WasmSimd128 {
    primitives! { WasmSimd128;
        fn low_half(a: V) -> V { v128_and(a, u64x2_splat(u32::MAX.into())) }
        fn spread_high(a: V) -> V { u32x4_shuffle::<1, 1, 3, 3>(a, a) }
        fn join_halves(high: V, low: V) -> V { u32x4_shuffle::<0, 4, 2, 6>(low, high) }
    }
}

impl Floats<f32> for WasmSimd128 {
    primitives! { WasmSimd128;
        fn add(a: V, b: V) -> V { f32x4_add(a, b) }
        fn sub(a: V, b: V) -> V { f32x4_sub(a, b) }
        fn mul(a: V, b: V) -> V { f32x4_mul(a, b) }
        fn mul_add(a: V, b: V, c: V) -> V { f32x4_add(f32x4_mul(a, b), c) }
        fn mul_negated_add(a: V, b: V, c: V) -> V { f32x4_sub(c, f32x4_mul(a, b)) }
        fn splat_part(part: f32) -> V { f32x4_splat(part) }
        fn swap_parts(a: V) -> V { u32x4_shuffle::<1, 0, 3, 2>(a, a) }
        fn spread_parts(a: V) -> (V, V) { (u32x4_shuffle::<0, 0, 2, 2>(a, a), u32x4_shuffle::<1, 1, 3, 3>(a, a)) }
    }
}

impl Floats<f64> for WasmSimd128 {
    primitives! { WasmSimd128;
        fn add(a: V, b: V) -> V { f64x2_add(a, b) }
        fn sub(a: V, b: V) -> V { f64x2_sub(a, b) }
        fn mul(a: V, b: V) -> V { f64x2_mul(a, b) }
        fn mul_add(a: V, b: V, c: V) -> V { f64x2_add(f64x2_mul(a, b), c) }
        fn mul_negated_add(a: V, b: V, c: V) -> V { f64x2_sub(c, f64x2_mul(a, b)) }
        fn splat_part(part: f64) -> V { f64x2_splat(part) }
        fn swap_parts(a: V) -> V { u64x2_shuffle::<1, 0>(a, a) }
        fn spread_parts(a: V) -> (V, V) { (u64x2_shuffle::<0, 0>(a, a), u64x2_shuffle::<1, 1>(a, a)) }
    }
}
