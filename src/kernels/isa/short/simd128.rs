//! WebAssembly's vectors.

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
