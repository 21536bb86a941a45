//! The primitives of each instruction set that the CPU has, against the model.

use super::model::Model;
use super::portable::Portable;
use super::primitives::{Floats, Integers, Limbs, Moves, Register};
use alloc::vec::Vec;
use bytemuck::{Pod, bytes_of, cast_slice, pod_read_unaligned};
use num_complex::Complex;
use num_traits::Float;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

const ROUNDS: u64 = 300;

/// Returns `N` registers' worth of words, many of whose halves are at the ends of their range.
fn words<const N: usize>(seed: u64) -> [[u64; 8]; N] {
    let rng = &mut SmallRng::seed_from_u64(seed);
    let mut half = || {
        [0, 1, 1 << 31, (1 << 31) - 1, u32::MAX, rng.random(), rng.random()][rng.random_range(0..7)]
    };
    [[0; 8]; N].map(|words| words.map(|_: u64| u64::from(half()) << 32 | u64::from(half())))
}

fn read<R: Pod>(words: &[u64; 8]) -> R {
    pod_read_unaligned(&bytes_of(words)[..size_of::<R>()])
}

/// Compares each call on the two sets. A name before `;` is a register, and one after it is not.
macro_rules! compare {
    ($isa:ident, $model:ident; $($name:ident($($register:ident),* $(; $other:expr)?)$(.$part:tt)?),* $(,)?) => {$(
        assert_eq!(
            bytes_of(&$isa.$name($(read(&$register),)* $($other)?)$(.$part)?),
            bytes_of(&$model.$name($(read(&$register),)* $($other)?)$(.$part)?),
            "{} on {}", stringify!($name), core::any::type_name_of_val(&$isa),
        );
    )*};
}

fn check_moves<T: Pod, I: Moves<T>, M: Moves<T>>(isa: I, model: M) {
    let [a, b] = words(0);
    compare!(isa, model; zip(a, b).0, zip(a, b).1, unzip(a, b).0, unzip(a, b).1);
    for count in (0..=I::LANES.ilog2()).map(|log| 1 << log) {
        compare!(isa, model; cycle(; &cast_slice(&a)[..count]));
        if count < I::LANES {
            compare!(isa, model; trade(a, b; count).0, trade(a, b; count).1);
        }
    }
}

fn check_integers<T: Pod, I: Integers<T>, M: Integers<T>>(isa: I, model: M) {
    check_moves(isa, model);
    for seed in 0..ROUNDS {
        let ([a, b, x, y], bits) = (words(seed), seed as u32 % (8 * size_of::<T>() as u32));
        compare!(isa, model; add(a, b), sub(a, b), mul_low(a, b), mul_halves(a, b), mul_wide(a, b).0, mul_wide(a, b).1);
        compare!(isa, model; add_if_less(x, y, a, b), add_if_less(x, y, a, a), shift_left(a; bits), shift_right(a; bits));
        let odd = x.map(|x| x | 1 << 32 | 1);
        compare!(isa, model; mul_high(a, b, odd));
        assert_eq!(
            bytes_of(&isa.mul_sub_low([read(&a), read(&b)], [read(&x), read(&y)])),
            bytes_of(&model.mul_sub_low([read(&a), read(&b)], [read(&x), read(&y)]))
        );
        let [left, right] = [a, b].map(|a| isa.bias(read(&a), read(&odd)));
        assert_eq!(
            bytes_of(&isa.add_if_biased_less(read(&x), read(&y), left, right)),
            bytes_of(&model.add_if_less(read(&x), read(&y), read(&a), read(&b)))
        );
        // Each word of `m` has its top bit clear and its next one set, and so has `near` or `m + near`.
        let tops: u64 = if size_of::<T>() == 4 { 0x8000_0000_8000_0000 } else { 1 << 63 };
        let (m, near) = (a.map(|a| a & !tops | tops >> 1), b.map(|b| b & !tops));
        let far: [u64; 8] = core::array::from_fn(|i| m[i] + (near[i] & m[i] & !(tops >> 1)));
        compare!(isa, model; reduce_once(near, m), reduce_once(far, m), reduce_once(m, m));
    }
}

fn check_short_product<I: Integers<u64>>(isa: I) {
    for [p, w, a] in (0..10 * ROUNDS).map(words) {
        let p = p.map(|p| p >> 14 | 1 << 32 | 1);
        let w: [u64; 8] = core::array::from_fn(|i| p[i] - 1 - w[i] % p[i]);
        let a: [u64; 8] = core::array::from_fn(|i| 4 * p[i] - 1 - a[i] % (4 * p[i]));
        let quotient =
            core::array::from_fn(|i| ((u128::from(w[i]) << 64) / u128::from(p[i])) as u64);
        let found = [isa.short_product(
            read(&a),
            isa.short_factor(read(&w), read(&quotient), read(&p)),
            read(&p),
        )];
        for (i, &found) in cast_slice::<_, u64>(&found).iter().enumerate() {
            let truth = (u128::from(a[i]) * u128::from(w[i]) % u128::from(p[i])) as u64;
            assert!(found == truth || found == truth + p[i], "{}·{} mod {}", a[i], w[i], p[i]);
        }
    }
}

fn check_floats<T: Pod + Float, I: Floats<T>, M: Floats<T>>(isa: I, model: M) {
    check_moves::<Complex<T>, _, _>(isa, model);
    let rng = &mut SmallRng::seed_from_u64(1);
    for _ in 0..ROUNDS {
        let [a, b, c] = [(); 3].map(|()| {
            let parts: Vec<T> =
                (0..16).map(|_| T::from(rng.random_range(-9.0..9.0)).unwrap()).collect();
            pod_read_unaligned::<[u64; 8]>(&cast_slice(&parts)[..64])
        });
        compare!(isa, model; add(a, b), sub(a, b), mul(a, b), mul_add(a, b, c));
        compare!(isa, model; mul_negated_add(a, b, c), splat_part(; cast_slice(&a)[0]));
        if let Some(found) = isa.mul_sub_add(read(&a), read(&b), read(&c)) {
            assert_eq!(
                bytes_of(&found),
                bytes_of(&model.mul_sub_add(read(&a), read(&b), read(&c)).unwrap())
            );
        }
        compare!(isa, model; swap_parts(a), spread_parts(a).0, spread_parts(a).1);
    }
}

#[allow(dead_code, reason = "some platforms have no such set")]
fn check_vectors<I, M>(isa: I, model: M)
where
    I: Integers<u32> + Limbs + Floats<f32> + Floats<f64>,
    M: Integers<u32> + Limbs + Floats<f32> + Floats<f64>,
{
    fn check_limbs<I: Limbs, M: Limbs>(isa: I, model: M) {
        assert_eq!((I::LIMB_BITS, size_of::<Register<I, u64>>()), (M::LIMB_BITS, 8 * M::LANES));
        for [a, b, low, high] in (0..ROUNDS).map(words) {
            compare!(isa, model; and(a, b), select_by_sign(low, a, b), mul_low_limb(a, b));
            #[cfg(feature = "bigint")]
            compare!(isa, model; mul_signed_halves(a, b));
            compare!(isa, model; mul_add_limbs(low, high, a, b).0, mul_add_limbs(low, high, a, b).1);
        }
    }
    check_integers::<u32, _, _>(isa, model);
    check_integers::<u64, _, _>(isa, model);
    check_floats::<f32, _, _>(isa, model);
    check_floats::<f64, _, _>(isa, model);
    check_limbs(isa, model);
    check_short_product(isa);
}

#[test]
fn the_portable_primitives_match_the_model() {
    check_integers::<u32, _, _>(Portable, Model::<2, 29>);
    check_integers::<u64, _, _>(Portable, Model::<1, 29>);
    check_floats::<f32, _, _>(Portable, Model::<1, 29, false>);
    check_floats::<f64, _, _>(Portable, Model::<2, 29, false>);
}

#[test]
#[cfg(target_feature = "sse2")]
fn the_primitives_of_x86_match_the_model() {
    use super::native::{Level, available};
    for level in available() {
        match level {
            Level::Portable(_) => {}
            Level::Avx2(isa) => check_vectors(isa, Model::<4, 29>),
            Level::Avx512(isa) => check_vectors(isa, Model::<8, 52>),
        }
    }
}

#[test]
#[cfg(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "wasm32", target_feature = "simd128")
))]
fn the_primitives_of_short_vectors_match_the_model() {
    use super::native::{Level, available};
    let Some(Level::Vectors(isa)) = available().last() else { panic!("the vectors are not found") };
    const FUSED: bool = cfg!(target_arch = "aarch64");
    const WORDS: usize = if cfg!(target_arch = "aarch64") { 1 } else { 2 };
    check_integers::<u32, _, _>(isa, Model::<2, 29>);
    check_integers::<u64, _, _>(isa, Model::<WORDS, 29>);
    check_floats::<f32, _, _>(isa, Model::<2, 29, FUSED>);
    check_floats::<f64, _, _>(isa, Model::<2, 29, FUSED>);
}
