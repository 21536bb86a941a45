//! AVX-512 with IFMA.

use super::intrinsics::*;
use crate::kernels::isa::halves::{self, Halves};
use crate::kernels::isa::primitives::{Floats, Integers, Isa, Limbs, Moves, by_limbs, primitives};
use bytemuck::{Pod, cast, pod_read_unaligned as read};
use fearless_simd::{Avx512, Simd};

type V = __m512i;

impl Isa for Avx512 {
    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.vectorize(work)
    }
}

trait Shuffles {
    fn broadcast_4(self, x: i32) -> V;
    fn broadcast_8(self, x: i64) -> V;
    fn broadcast_16(self, x: __m128i) -> V;
    fn broadcast_32(self, x: __m256i) -> V;
    fn permute(self, a: V, b: V, sources: [u32; 16]) -> V;
}

impl Shuffles for Avx512 {
    primitives! { Avx512;
        fn broadcast_4(x: i32) -> V { _mm512_set1_epi32(x) }
        fn broadcast_8(x: i64) -> V { _mm512_set1_epi64(x) }
        fn broadcast_16(x: __m128i) -> V { _mm512_broadcast_i32x4(x) }
        fn broadcast_32(x: __m256i) -> V { _mm512_broadcast_i64x4(x) }
        fn permute(a: V, b: V, sources: [u32; 16]) -> V { _mm512_permutex2var_epi32(a, cast(sources), b) }
    }
}

/// Returns where each 32-bit word of a pair of registers comes from, when `T`s are zipped or not.
const fn sources<T>(zip: bool) -> [[u32; 16]; 2] {
    let (words, lanes) = (size_of::<T>() / 4, 64 / size_of::<T>());
    let (mut sources, mut word) = ([[0; 16]; 2], 0);
    while word < 32 {
        let i = word / words;
        let source = if zip { i % 2 * lanes + i / 2 } else { i % lanes * 2 + i / lanes };
        sources[word / 16][word % 16] = (source * words + word % words) as u32;
        word += 1;
    }
    sources
}

/// The same for a trade across 1, 2, 4 and 8 words.
const TRADES: [[[u32; 16]; 2]; 4] = {
    let (mut trades, mut i) = ([[[0; 16]; 2]; 4], 0);
    while i < 64 {
        let (span, word) = (1 << (i / 16), i as u32 % 16);
        trades[i / 16][0][i % 16] = if word & span == 0 { word } else { 16 + word - span };
        trades[i / 16][1][i % 16] = if word & span == 0 { word + span } else { 16 + word };
        i += 1;
    }
    trades
};

impl<T: Pod> Moves<T> for Avx512 {
    type Register = V;

    #[inline(always)]
    fn cycle(self, values: &[T]) -> V {
        let bytes: &[u8] = bytemuck::must_cast_slice(values);
        match bytes.len() {
            4 => self.broadcast_4(read(bytes)),
            8 => self.broadcast_8(read(bytes)),
            16 => self.broadcast_16(read(bytes)),
            32 => self.broadcast_32(read(bytes)),
            _ => read(bytes),
        }
    }

    #[inline(always)]
    fn zip(self, a: V, b: V) -> (V, V) {
        let [low, high] = const { sources::<T>(true) };
        (self.permute(a, b, low), self.permute(a, b, high))
    }

    #[inline(always)]
    fn trade(self, a: V, b: V, span: usize) -> (V, V) {
        let [low, high] = TRADES[(span * size_of::<T>() / 4).ilog2() as usize];
        (self.permute(a, b, low), self.permute(a, b, high))
    }

    #[inline(always)]
    fn unzip(self, a: V, b: V) -> (V, V) {
        let [even, odd] = const { sources::<T>(false) };
        (self.permute(a, b, even), self.permute(a, b, odd))
    }
}

impl Integers<u32> for Avx512 {
    primitives! { Avx512;
        fn add(a: V, b: V) -> V { _mm512_add_epi32(a, b) }
        fn sub(a: V, b: V) -> V { _mm512_sub_epi32(a, b) }
        fn mul_low(a: V, b: V) -> V { _mm512_mullo_epi32(a, b) }
        fn mul_wide(a: V, b: V) -> (V, V) {
            let odd = _mm512_mul_epu32(_mm512_shuffle_epi32::<0xF5>(a), _mm512_shuffle_epi32::<0xF5>(b));
            let high = _mm512_mask_shuffle_epi32::<0xF5>(odd, 0x5555, _mm512_mul_epu32(a, b));
            (high, _mm512_mullo_epi32(a, b))
        }
        fn mul_high(a: V, b: V, odd: V) -> V {
            let even_lanes = _mm512_testn_epi32_mask(odd, _mm512_set1_epi64(1 << 32));
            let products = _mm512_mul_epu32(_mm512_shuffle_epi32::<0xF5>(a), _mm512_shuffle_epi32::<0xF5>(b));
            _mm512_mask_shuffle_epi32::<0xF5>(products, even_lanes, _mm512_mul_epu32(a, b))
        }
        fn add_if_less(x: V, y: V, a: V, b: V) -> V { _mm512_mask_add_epi32(x, _mm512_cmplt_epu32_mask(a, b), x, y) }
        fn reduce_once(a: V, m: V) -> V { _mm512_min_epu32(a, _mm512_sub_epi32(a, m)) }
        fn shift_left(a: V, bits: u32) -> V { _mm512_sllv_epi32(a, _mm512_set1_epi32(bits as i32)) }
        fn shift_right(a: V, bits: u32) -> V { _mm512_srlv_epi32(a, _mm512_set1_epi32(bits as i32)) }
    }
}

impl Integers<u64> for Avx512 {
    primitives! { Avx512;
        fn add(a: V, b: V) -> V { _mm512_add_epi64(a, b) }
        fn sub(a: V, b: V) -> V { _mm512_sub_epi64(a, b) }
        fn mul_halves(a: V, b: V) -> V { _mm512_mul_epu32(a, b) }
        #[cfg(feature = "bigint")]
        fn mul_signed_halves(a: V, b: V) -> V { _mm512_mul_epi32(a, b) }
        fn mul_low(a: V, b: V) -> V { _mm512_mullo_epi64(a, b) }
        fn add_if_less(x: V, y: V, a: V, b: V) -> V { _mm512_mask_add_epi64(x, _mm512_cmplt_epu64_mask(a, b), x, y) }
        fn reduce_once(a: V, m: V) -> V { _mm512_min_epu64(a, _mm512_sub_epi64(a, m)) }
        fn shift_left(a: V, bits: u32) -> V { _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn shift_right(a: V, bits: u32) -> V { _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into())) }
    }

    const HAS_HALVES: bool = true;
    const HAS_SHORT_PRODUCT: bool = true;

    #[inline(always)]
    fn short_factor(self, w: V, quotient: V, _: V) -> [V; 2] {
        [w, Integers::<u64>::shift_right(self, quotient, 12)]
    }

    #[inline(always)]
    fn short_product(self, a: V, factor: [V; 2], p: V) -> V {
        by_limbs(self, a, factor, p)
    }

    #[inline(always)]
    fn mul_wide(self, a: V, b: V) -> (V, V) {
        halves::mul_wide(self, a, b)
    }
}

impl Halves for Avx512 {
    primitives! { Avx512;
        fn low_half(a: V) -> V { _mm512_and_si512(a, _mm512_set1_epi64(u32::MAX.into())) }
        fn spread_high(a: V) -> V { _mm512_shuffle_epi32::<0xF5>(a) }
        fn join_halves(high: V, low: V) -> V { _mm512_mask_shuffle_epi32::<0xA0>(low, 0xAAAA, high) }
    }
}

impl Limbs for Avx512 {
    const LIMB_BITS: u32 = 52;

    primitives! { Avx512;
        fn and(a: V, b: V) -> V { _mm512_and_si512(a, b) }
        fn select_by_sign(sign: V, a: V, b: V) -> V { _mm512_mask_blend_epi64(_mm512_movepi64_mask(sign), b, a) }
        fn mul_add_limbs(low: V, high: V, a: V, b: V) -> (V, V) {
            (_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b))
        }
        fn mul_low_limb(a: V, b: V) -> V { _mm512_madd52lo_epu64(_mm512_setzero_si512(), a, b) }
    }
}

impl Floats<f32> for Avx512 {
    primitives! { Avx512;
        fn add(a: V, b: V) -> V { cast(_mm512_add_ps(cast(a), cast(b))) }
        fn sub(a: V, b: V) -> V { cast(_mm512_sub_ps(cast(a), cast(b))) }
        fn mul(a: V, b: V) -> V { cast(_mm512_mul_ps(cast(a), cast(b))) }
        fn mul_add(a: V, b: V, c: V) -> V { cast(_mm512_fmadd_ps(cast(a), cast(b), cast(c))) }
        fn mul_negated_add(a: V, b: V, c: V) -> V { cast(_mm512_fnmadd_ps(cast(a), cast(b), cast(c))) }
        fn mul_sub_add(a: V, b: V, c: V) -> Option<V> { Some(cast(_mm512_fmaddsub_ps(cast(a), cast(b), cast(c)))) }
        fn splat_part(part: f32) -> V { cast(_mm512_set1_ps(part)) }
        fn swap_parts(a: V) -> V { cast(_mm512_permute_ps::<0xB1>(cast(a))) }
        fn spread_parts(a: V) -> (V, V) { (cast(_mm512_moveldup_ps(cast(a))), cast(_mm512_movehdup_ps(cast(a)))) }
    }
}

impl Floats<f64> for Avx512 {
    primitives! { Avx512;
        fn add(a: V, b: V) -> V { cast(_mm512_add_pd(cast(a), cast(b))) }
        fn sub(a: V, b: V) -> V { cast(_mm512_sub_pd(cast(a), cast(b))) }
        fn mul(a: V, b: V) -> V { cast(_mm512_mul_pd(cast(a), cast(b))) }
        fn mul_add(a: V, b: V, c: V) -> V { cast(_mm512_fmadd_pd(cast(a), cast(b), cast(c))) }
        fn mul_negated_add(a: V, b: V, c: V) -> V { cast(_mm512_fnmadd_pd(cast(a), cast(b), cast(c))) }
        fn mul_sub_add(a: V, b: V, c: V) -> Option<V> { Some(cast(_mm512_fmaddsub_pd(cast(a), cast(b), cast(c)))) }
        fn splat_part(part: f64) -> V { cast(_mm512_set1_pd(part)) }
        fn swap_parts(a: V) -> V { cast(_mm512_permute_pd::<0x55>(cast(a))) }
        fn spread_parts(a: V) -> (V, V) { (cast(_mm512_movedup_pd(cast(a))), cast(_mm512_permute_pd::<0xFF>(cast(a)))) }
    }
}
