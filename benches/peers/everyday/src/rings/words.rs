//! Word primes, and `nmod_poly`.

use super::{Draw, room};
use crate::cell::{Op, Operands, Peer};
use cyclotome::{DynFp, FiniteField, Poly, PrimeModulus};
use flint3_sys::*;
use rand::{RngExt, rngs::SmallRng};
use std::hint::black_box;

pub struct Words<R> {
    pub one: R,
    word: fn(&R) -> u64,
    pub modulus: nmod_t,
}

impl<R: FiniteField> Words<R> {
    pub fn fixed(word: fn(&R) -> u64) -> Self {
        Self::of(R::one(), word)
    }

    fn of(one: R, word: fn(&R) -> u64) -> Self {
        let modulus = room();
        unsafe { nmod_init(modulus, one.prime_limbs()[0]) };
        Self { one, word, modulus: unsafe { modulus.read() } }
    }
}

impl Words<DynFp> {
    pub fn new(prime: PrimeModulus) -> Self {
        Self::of(prime.element(1), |x| x.value() as u64)
    }

    /// Draws a prime of 2 to 64 bits.
    pub fn random(rng: &mut SmallRng) -> Self {
        let bits = rng.random_range(2..=64);
        Self::with_bits(rng, bits)
    }

    pub fn with_bits(rng: &mut SmallRng, bits: usize) -> Self {
        let mut candidates =
            std::iter::repeat_with(|| (rng.random::<u64>() | 1 << 63) >> (64 - bits));
        Self::new(candidates.find_map(|n| PrimeModulus::new(n).ok()).unwrap())
    }
}

impl<R: FiniteField> Draw for Words<R> {
    fn name(&self) -> String {
        format!("{} bits", self.modulus.n.ilog2() + 1)
    }

    fn draw(&self, rng: &mut SmallRng) -> R {
        R::from_int(rng.random()) * self.one.clone()
    }

    fn most_terms(&self, op: Op) -> usize {
        match op {
            Op::Exp | Op::Interpolation => self.modulus.n.min(1 << 20) as usize,
            Op::Sqrt if self.modulus.n == 2 => 0,
            Op::Factoring => 1000,
            _ => usize::MAX,
        }
    }
}

impl<R: FiniteField> Peer for Words<R> {
    type Ring = R;
    type Poly = nmod_poly_struct;
    type Scalar = u64;

    const MISSING: &[Op] = &[];
    const EXTENDED_GCD: Option<crate::cell::Bezout<R>> = Some(Poly::extended_gcd);

    fn scalar(&self, x: &R) -> u64 {
        (self.word)(&(x.clone() * self.one.clone()))
    }

    unsafe fn init(&self, f: *mut Self::Poly) {
        unsafe { nmod_poly_init_preinv(f, self.modulus.n, self.modulus.ninv) }
    }

    unsafe fn clear(&self, f: *mut Self::Poly) {
        unsafe { nmod_poly_clear(f) }
    }

    unsafe fn set(&self, f: *mut Self::Poly, degree: i64, c: &u64) {
        unsafe { nmod_poly_set_coeff_ui(f, degree, *c) }
    }

    unsafe fn are_equal(&self, f: *const Self::Poly, g: *const Self::Poly) -> bool {
        unsafe { nmod_poly_equal(f, g) == 1 }
    }

    unsafe fn run(
        &self,
        op: Op,
        x: &Operands<Self>,
        [f, g, h]: [*mut Self::Poly; 3],
        checked: bool,
    ) {
        let (points, count) = (x.points.as_ptr(), x.points.len() as i64);
        unsafe {
            let put = |degree: i64, c: u64| {
                if black_box((checked, c)).0 {
                    self.set(f, degree, &c);
                }
            };
            match op {
                Op::Product => nmod_poly_mul(f, x.a, x.b),
                Op::Division => nmod_poly_divrem(f, g, x.a, x.b),
                Op::Gcd => nmod_poly_gcd(f, x.a, x.b),
                Op::ExtendedGcd => nmod_poly_xgcd(f, g, h, x.a, x.b),
                Op::Resultant => put(0, nmod_poly_resultant(x.a, x.b)),
                Op::Power => nmod_poly_pow(f, x.a, x.n as u64),
                Op::Composition => nmod_poly_compose(f, x.a, x.b),
                Op::MulMod => nmod_poly_mulmod_preinv(f, x.a, x.b, x.modulus, x.reciprocal),
                Op::Inverse => nmod_poly_inv_series(f, x.a, x.n),
                Op::Exp => nmod_poly_exp_series(f, x.a, x.n),
                Op::Sqrt => nmod_poly_sqrt_series(f, x.a, x.n),
                Op::Evaluation => {
                    let values = _nmod_vec_init(count);
                    nmod_poly_evaluate_nmod_vec(values, x.a, points, count);
                    (0..count * i64::from(checked)).for_each(|i| put(i, *values.add(i as _)));
                    _nmod_vec_clear(values);
                }
                Op::Interpolation => {
                    nmod_poly_interpolate_nmod_vec(f, points, x.values.as_ptr(), count);
                }
                Op::Factoring => {
                    let factors = &mut Default::default();
                    nmod_poly_factor_init(factors);
                    nmod_poly_factor(factors, x.a);
                    put(factors.num, 1);
                    nmod_poly_factor_clear(factors);
                }
            }
        }
    }
}
