//! Seeded random elements of every ring, shared by the test suites.
#![cfg(feature = "bigint")]

pub mod dyadic;
pub mod precise;
pub mod rings;

use cyclotome::{Complex, DynFp, DynZn, Fp32, Fp64, Modulus, Poly, PrimeModulus, Ring, Zn};
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::cell::Cell;
use std::num::Wrapping;

pub type Rng = SmallRng;

pub fn rng(seed: u64) -> Rng {
    Rng::seed_from_u64(seed)
}

/// A ring whose elements can be drawn at random.
pub trait Sample: Ring {
    /// Uniform in a finite ring, in `[-1, 1]` on floats, and small over the integers.
    fn sample(rng: &mut Rng) -> Self;
}

/// Returns a number from `least` to `most` that is uniform in its logarithm.
pub fn log_uniform(rng: &mut Rng, least: usize, most: usize) -> usize {
    let range = (least as f64).ln()..(most.max(least) as f64 + 1.0).ln();
    (rng.random_range(range).exp() as usize).clamp(least, most.max(least))
}

pub fn vector<R: Sample>(rng: &mut Rng, len: usize) -> Vec<R> {
    (0..len).map(|_| R::sample(rng)).collect()
}

pub fn poly<R: Sample>(rng: &mut Rng, len: usize) -> Poly<R> {
    Poly::new(vector(rng, len))
}

pub fn ints<R: Ring>(values: impl IntoIterator<Item = i64>) -> Vec<R> {
    values.into_iter().map(R::from_int).collect()
}

/// Returns the residues modulo a prime.
pub fn fp(p: u64, values: impl IntoIterator<Item = i64>) -> Vec<DynFp> {
    PrimeModulus::new(p).unwrap().elements(values)
}

/// Returns the residues modulo any number.
pub fn zn(n: u64, values: impl IntoIterator<Item = i64>) -> Vec<DynZn> {
    Modulus::new(n).unwrap().elements(values)
}

/// Returns the polynomial with these coefficients modulo a prime.
pub fn fp_poly(p: u64, coeffs: impl IntoIterator<Item = i64>) -> Poly<DynFp> {
    Poly::new(fp(p, coeffs))
}

/// Returns the polynomial with these coefficients modulo any number.
pub fn zn_poly(n: u64, coeffs: impl IntoIterator<Item = i64>) -> Poly<DynZn> {
    Poly::new(zn(n, coeffs))
}

/// Returns the images of these integers in the ring that is being drawn from. None is bare.
pub fn residues<R: Sample>(values: impl IntoIterator<Item = i64>) -> Vec<R> {
    let one = R::sample(&mut rng(0)).power(0);
    values.into_iter().map(|n| R::from_int(n) * one.clone()).collect()
}

thread_local! {
    static PRIME: Cell<PrimeModulus> = Cell::new(PrimeModulus::new(998_244_353).unwrap());
    static MODULUS: Cell<Modulus> = Cell::new(Modulus::new(10u64.pow(18)).unwrap());
}

/// Runs `test` with each of these moduli as the one under which a [`DynZn`] is drawn, and a
/// [`DynFp`] too if it is prime. One type then serves for many rings, and is compiled once.
pub fn modulo_each(moduli: &[u64], mut test: impl FnMut()) {
    let usual = (PRIME.get(), MODULUS.get());
    for &modulus in moduli {
        println!("modulo {modulus}");
        PRIME.set(PrimeModulus::new(modulus).unwrap_or(usual.0));
        MODULUS.set(Modulus::new(modulus).unwrap());
        test();
    }
    PRIME.set(usual.0);
    MODULUS.set(usual.1);
}

macro_rules! sample {
    ($([$($generics:tt)*] $type:ty, |$rng:ident| $value:expr;)*) => {$(
        impl<$($generics)*> Sample for $type {
            fn sample($rng: &mut Rng) -> Self {
                $value
            }
        }
    )*};
}

sample! {
    [const P: u32] Fp32<P>, |rng| Self::new(rng.random_range(0..P));
    [const P: u64] Fp64<P>, |rng| Self::new(rng.random_range(0..P));
    [const N: u64] Zn<N>, |rng| Self::new(rng.random_range(0..N));
    [] DynFp, |rng| PRIME.get().element(rng.random());
    [] DynZn, |rng| MODULUS.get().element(rng.random());
    [] Wrapping<u32>, |rng| Wrapping(rng.random());
    [] Wrapping<u64>, |rng| Wrapping(rng.random());
    [] i32, |rng| rng.random_range(-99..100);
    [] i64, |rng| rng.random_range(-99..100);
    [] i128, |rng| rng.random_range(-99..100);
    [] f32, |rng| rng.random_range(-1.0..1.0);
    [] f64, |rng| rng.random_range(-1.0..1.0);
    [] Complex<f32>, |rng| Self::new(f32::sample(rng), f32::sample(rng));
    [] Complex<f64>, |rng| Self::new(f64::sample(rng), f64::sample(rng));
    [P: ark_ff::FpConfig<N>, const N: usize] ark_ff::Fp<P, N>, |rng| ark_element(rng);
}

#[cfg(feature = "binary")]
sample! {
    [] cyclotome::Binary8, |rng| Self::from_bits(rng.random());
    [] cyclotome::Binary16, |rng| Self::from_bits(rng.random());
    [] cyclotome::Binary32, |rng| Self::from_bits(rng.random());
    [] cyclotome::Binary64, |rng| Self::from_bits(rng.random());
    [] cyclotome::Binary128, |rng| Self::from_bits(rng.random());
}

#[cfg(feature = "extensions")]
sample! {
    [M: cyclotome::ExtensionModulus<D, Base: Sample>, const D: usize] cyclotome::Extension<M, D>,
        |rng| Self::new(std::array::from_fn(|_| Sample::sample(rng)));
}

/// Draws an element of any ark-ff field.
pub fn ark_element<F: ark_ff::Field>(rng: &mut Rng) -> F {
    use ark_ff::PrimeField;
    let mut bytes = vec![0; F::BasePrimeField::MODULUS_BIT_SIZE as usize / 8 + 8];
    let coordinates = (0..F::extension_degree()).map(|_| {
        rng.fill(&mut bytes[..]);
        F::BasePrimeField::from_le_bytes_mod_order(&bytes)
    });
    F::from_base_prime_field_elems(coordinates).unwrap()
}
