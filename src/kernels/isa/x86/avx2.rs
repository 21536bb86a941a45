//! AVX2 with FMA.

use super::intrinsics::*;
use crate::kernels::isa::halves::{self, Halves};
use crate::kernels::isa::primitives::{Floats, Integers, Isa, Limbs, Moves, primitives};
use bytemuck::{Pod, cast, pod_read_unaligned as read};
use fearless_simd::{Avx2, Simd};

type V = __m256i;

const OFFSET: f64 = (1u64 << 52) as f64;

impl Isa for Avx2 {
    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.vectorize(work)
    }
}

trait Shuffles {
    fn broadcast_4(self, x: i32) -> V;
    fn broadcast_8(self, x: i64) -> V;
    fn broadcast_16(self, x: __m128i) -> V;
    /// Zips or unzips the two registers' halves, which is the same.
    fn exchange_halves(self, pair: (V, V)) -> (V, V);
    /// Zips values of `bytes` bytes within each half.
    fn zip_within(self, pair: (V, V), bytes: usize) -> (V, V);
    fn unzip_words_within(self, pair: (V, V)) -> (V, V);
    fn trade_words(self, a: V, b: V) -> (V, V);
}

impl Shuffles for Avx2 {
    primitives! { Avx2;
        fn broadcast_4(x: i32) -> V { _mm256_set1_epi32(x) }
        fn broadcast_8(x: i64) -> V { _mm256_set1_epi64x(x) }
        fn broadcast_16(x: __m128i) -> V { _mm256_broadcastsi128_si256(x) }
        fn exchange_halves(pair: (V, V)) -> (V, V) {
            let (a, b) = pair;
            (_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b))
        }
        fn zip_within(pair: (V, V), bytes: usize) -> (V, V) {
            let (a, b) = pair;
            match bytes {
                4 => (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)),
                8 => (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)),
                _ => pair,
            }
        }
        fn trade_words(a: V, b: V) -> (V, V) {
            (_mm256_blend_epi32::<0xAA>(a, _mm256_slli_epi64::<32>(b)), _mm256_blend_epi32::<0xAA>(_mm256_srli_epi64::<32>(a), b))
        }
        fn unzip_words_within(pair: (V, V)) -> (V, V) {
            let (a, b) = (cast(pair.0), cast(pair.1));
            (cast(_mm256_shuffle_ps::<0x88>(a, b)), cast(_mm256_shuffle_ps::<0xDD>(a, b)))
        }
    }
}

impl<T: Pod> Moves<T> for Avx2 {
    type Register = V;

    #[inline(always)]
    fn cycle(self, values: &[T]) -> V {
        let bytes: &[u8] = bytemuck::must_cast_slice(values);
        match bytes.len() {
            4 => self.broadcast_4(read(bytes)),
            8 => self.broadcast_8(read(bytes)),
            16 => self.broadcast_16(read(bytes)),
            _ => read(bytes),
        }
    }

    #[inline(always)]
    fn zip(self, a: V, b: V) -> (V, V) {
        self.exchange_halves(self.zip_within((a, b), size_of::<T>()))
    }

    #[inline(always)]
    fn trade(self, a: V, b: V, span: usize) -> (V, V) {
        match span * size_of::<T>() {
            4 => self.trade_words(a, b),
            8 => self.zip_within((a, b), 8),
            _ => self.exchange_halves((a, b)),
        }
    }

    #[inline(always)]
    fn unzip(self, a: V, b: V) -> (V, V) {
        let pair = self.exchange_halves((a, b));
        if size_of::<T>() == 4 {
            self.unzip_words_within(pair)
        } else {
            self.zip_within(pair, size_of::<T>())
        }
    }
}

impl Integers<u32> for Avx2 {
    primitives! { Avx2;
        fn add(a: V, b: V) -> V { _mm256_add_epi32(a, b) }
        fn sub(a: V, b: V) -> V { _mm256_sub_epi32(a, b) }
        fn mul_low(a: V, b: V) -> V { _mm256_mullo_epi32(a, b) }
        fn mul_wide(a: V, b: V) -> (V, V) {
            let odd = _mm256_mul_epu32(_mm256_shuffle_epi32::<0xF5>(a), _mm256_shuffle_epi32::<0xF5>(b));
            let even = _mm256_shuffle_epi32::<0xF5>(_mm256_mul_epu32(a, b));
            (_mm256_blend_epi32::<0xAA>(even, odd), _mm256_mullo_epi32(a, b))
        }
        fn add_if_less(x: V, y: V, a: V, b: V) -> V {
            _mm256_add_epi32(x, _mm256_andnot_si256(_mm256_cmpeq_epi32(_mm256_min_epu32(a, b), b), y))
        }
        fn reduce_once(a: V, m: V) -> V { _mm256_min_epu32(a, _mm256_sub_epi32(a, m)) }
        fn shift_left(a: V, bits: u32) -> V { _mm256_sllv_epi32(a, _mm256_set1_epi32(bits as i32)) }
        fn shift_right(a: V, bits: u32) -> V { _mm256_srlv_epi32(a, _mm256_set1_epi32(bits as i32)) }
        fn mul_add_pairs(sum: V, a: V, b: V) -> V { _mm256_add_epi64(sum, _mm256_mul_epu32(a, b)) }
        fn high_words(even: V, odd: V) -> V { _mm256_blend_epi32::<0xAA>(_mm256_shuffle_epi32::<0xF5>(even), odd) }
    }

    const HAS_PAIRS: bool = true;
}

impl Integers<u64> for Avx2 {
    primitives! { Avx2;
        fn add(a: V, b: V) -> V { _mm256_add_epi64(a, b) }
        fn sub(a: V, b: V) -> V { _mm256_sub_epi64(a, b) }
        fn mul_halves(a: V, b: V) -> V { _mm256_mul_epu32(a, b) }
        #[cfg(feature = "bigint")]
        fn mul_signed_halves(a: V, b: V) -> V { _mm256_mul_epi32(a, b) }
        fn mul_low(a: V, b: V) -> V {
            let cross = _mm256_mullo_epi32(a, _mm256_shuffle_epi32::<0xB1>(b));
            let cross = _mm256_add_epi32(cross, _mm256_shuffle_epi32::<0xB1>(cross));
            _mm256_add_epi64(_mm256_mul_epu32(a, b), _mm256_slli_epi64::<32>(cross))
        }
        fn mul_sub_low(x: [V; 2], y: [V; 2]) -> V {
            let ([a, b], [c, d]) = (x, y);
            let first = _mm256_mullo_epi32(a, _mm256_shuffle_epi32::<0xB1>(b));
            let cross = _mm256_sub_epi32(first, _mm256_mullo_epi32(c, _mm256_shuffle_epi32::<0xB1>(d)));
            let cross = _mm256_add_epi32(cross, _mm256_shuffle_epi32::<0xB1>(cross));
            _mm256_add_epi64(_mm256_sub_epi64(_mm256_mul_epu32(a, b), _mm256_mul_epu32(c, d)), _mm256_slli_epi64::<32>(cross))
        }
        fn add_if_less(x: V, y: V, a: V, b: V) -> V {
            let sign = _mm256_set1_epi64x(i64::MIN);
            let less = _mm256_cmpgt_epi64(_mm256_xor_si256(b, sign), _mm256_xor_si256(a, sign));
            _mm256_add_epi64(x, _mm256_and_si256(less, y))
        }
        fn bias(a: V, odd: V) -> V { _mm256_xor_si256(a, _mm256_slli_epi64::<63>(odd)) }
        fn add_if_biased_less(x: V, y: V, a: V, b: V) -> V { _mm256_add_epi64(x, _mm256_and_si256(_mm256_cmpgt_epi64(b, a), y)) }
        fn shift_left(a: V, bits: u32) -> V { _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into())) }
        fn shift_right(a: V, bits: u32) -> V { _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into())) }
    }

    const HAS_HALVES: bool = true;
    const HAS_SHORT_PRODUCT: bool = true;

    // In doubles. With 2^52 added, an integer below that is the low bits of its double.
    primitives! { Avx2;
        fn short_factor(w: V, _quotient: V, p: V) -> [V; 2] {
            let offset = _mm256_set1_pd(OFFSET);
            let (w, p) = (_mm256_sub_pd(_mm256_or_pd(cast(w), offset), offset), _mm256_sub_pd(_mm256_or_pd(cast(p), offset), offset));
            [cast(w), cast(_mm256_div_pd(w, p))]
        }
        // The estimate is within 3/4 of a·w/p, and both fused products are exact.
        fn short_product(a: V, factor: [V; 2], p: V) -> V {
            let (offset, w, ratio) = (_mm256_set1_pd(OFFSET), cast(factor[0]), cast(factor[1]));
            let (a, above) = (_mm256_sub_pd(_mm256_or_pd(cast(a), offset), offset), _mm256_or_pd(cast(p), offset));
            let (high, estimate) = (_mm256_mul_pd(a, w), _mm256_sub_pd(_mm256_fmadd_pd(a, ratio, offset), offset));
            let rest = _mm256_fnmadd_pd(estimate, _mm256_sub_pd(above, offset), high);
            let product = _mm256_add_pd(_mm256_add_pd(rest, _mm256_fmsub_pd(a, w, high)), above);
            cast(_mm256_xor_pd(product, offset))
        }
    }

    #[inline(always)]
    fn mul_wide(self, a: V, b: V) -> (V, V) {
        halves::mul_wide(self, a, b)
    }

    #[inline(always)]
    fn reduce_once(self, a: V, m: V) -> V {
        let difference = Integers::<u64>::sub(self, a, m);
        self.select_by_sign(difference, a, difference)
    }
}

impl Halves for Avx2 {
    primitives! { Avx2;
        fn low_half(a: V) -> V { _mm256_and_si256(a, _mm256_set1_epi64x(u32::MAX.into())) }
        fn spread_high(a: V) -> V { _mm256_shuffle_epi32::<0xF5>(a) }
        fn join_halves(high: V, low: V) -> V { _mm256_blend_epi32::<0xAA>(low, _mm256_shuffle_epi32::<0xA0>(high)) }
    }
}

impl Limbs for Avx2 {
    /// A word holds the sum of 63 whole products of such limbs.
    const LIMB_BITS: u32 = 29;

    primitives! { Avx2;
        fn and(a: V, b: V) -> V { _mm256_and_si256(a, b) }
        fn select_by_sign(sign: V, a: V, b: V) -> V { cast(_mm256_blendv_pd(cast(b), cast(a), cast(sign))) }
        fn mul_add_limbs(low: V, high: V, a: V, b: V) -> (V, V) { (_mm256_add_epi64(low, _mm256_mul_epu32(a, b)), high) }
        fn mul_low_limb(a: V, b: V) -> V {
            _mm256_and_si256(_mm256_mul_epu32(a, b), _mm256_set1_epi64x((1 << Avx2::LIMB_BITS) - 1))
        }
    }
}

impl Floats<f32> for Avx2 {
    primitives! { Avx2;
        fn add(a: V, b: V) -> V { cast(_mm256_add_ps(cast(a), cast(b))) }
        fn sub(a: V, b: V) -> V { cast(_mm256_sub_ps(cast(a), cast(b))) }
        fn mul(a: V, b: V) -> V { cast(_mm256_mul_ps(cast(a), cast(b))) }
        fn mul_add(a: V, b: V, c: V) -> V { cast(_mm256_fmadd_ps(cast(a), cast(b), cast(c))) }
        fn mul_negated_add(a: V, b: V, c: V) -> V { cast(_mm256_fnmadd_ps(cast(a), cast(b), cast(c))) }
        fn mul_sub_add(a: V, b: V, c: V) -> Option<V> { Some(cast(_mm256_fmaddsub_ps(cast(a), cast(b), cast(c)))) }
        fn splat_part(part: f32) -> V { cast(_mm256_set1_ps(part)) }
        fn swap_parts(a: V) -> V { cast(_mm256_permute_ps::<0xB1>(cast(a))) }
        fn spread_parts(a: V) -> (V, V) { (cast(_mm256_moveldup_ps(cast(a))), cast(_mm256_movehdup_ps(cast(a)))) }
    }
}

impl Floats<f64> for Avx2 {
    primitives! { Avx2;
        fn add(a: V, b: V) -> V { cast(_mm256_add_pd(cast(a), cast(b))) }
        fn sub(a: V, b: V) -> V { cast(_mm256_sub_pd(cast(a), cast(b))) }
        fn mul(a: V, b: V) -> V { cast(_mm256_mul_pd(cast(a), cast(b))) }
        fn mul_add(a: V, b: V, c: V) -> V { cast(_mm256_fmadd_pd(cast(a), cast(b), cast(c))) }
        fn mul_negated_add(a: V, b: V, c: V) -> V { cast(_mm256_fnmadd_pd(cast(a), cast(b), cast(c))) }
        fn mul_sub_add(a: V, b: V, c: V) -> Option<V> { Some(cast(_mm256_fmaddsub_pd(cast(a), cast(b), cast(c)))) }
        fn splat_part(part: f64) -> V { cast(_mm256_set1_pd(part)) }
        fn swap_parts(a: V) -> V { cast(_mm256_permute_pd::<0x5>(cast(a))) }
        fn spread_parts(a: V) -> (V, V) { (cast(_mm256_movedup_pd(cast(a))), cast(_mm256_permute_pd::<0xF>(cast(a)))) }
    }
}
