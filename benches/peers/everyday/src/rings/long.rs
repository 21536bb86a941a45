//! Primes of several limbs, and `fmpz_mod_poly`.

use super::{Draw, Integers, room, within};
use crate::cell::{Bezout, Op, Operands, Peer};
use crate::sweep::log_uniform;
use cyclotome::{BigFp, BigPrimeModulus, Poly};
use flint3_sys::*;
use rand::rngs::SmallRng;

pub struct Long {
    field: BigPrimeModulus,
    integers: Integers,
    context: *const fmpz_mod_ctx_struct,
}

impl Long {
    /// Draws a prime of 2 to 20 limbs.
    pub fn random(rng: &mut SmallRng) -> Self {
        let bits = log_uniform(rng, 72, 1280);
        Self::with_bits(rng, bits)
    }

    pub fn with_bits(rng: &mut SmallRng, bits: usize) -> Self {
        let (integers, context) = (Integers(bits), room());
        let mut prime = integers.scalar(&integers.draw(rng).magnitude().clone().into());
        let text = unsafe {
            fmpz_setbit(&mut prime, integers.0 as u64 - 1);
            fmpz_nextprime(&mut prime, &raw const prime, 0);
            fmpz_mod_ctx_init(context, &prime);
            std::ffi::CStr::from_ptr(fmpz_get_str(std::ptr::null_mut(), 10, &prime))
        };
        let field = BigPrimeModulus::new(text.to_str().unwrap().parse().unwrap()).unwrap();
        Self { field, integers, context }
    }
}

impl Draw for Long {
    fn name(&self) -> String {
        self.integers.name()
    }

    fn draw(&self, rng: &mut SmallRng) -> BigFp {
        self.field.element(self.integers.draw(rng))
    }

    fn most_terms(&self, op: Op) -> usize {
        match op {
            Op::Factoring => within(3e4, self.integers.0, 1.0),
            Op::Gcd | Op::ExtendedGcd | Op::Resultant => within(1.5e6, self.integers.0, 1.0),
            _ => usize::MAX,
        }
    }
}

impl Peer for Long {
    type Ring = BigFp;
    type Poly = fmpz_mod_poly_struct;
    type Scalar = fmpz;

    const MISSING: &[Op] = &[Op::Exp, Op::Interpolation];
    const EXTENDED_GCD: Option<Bezout<BigFp>> = Some(Poly::extended_gcd);

    fn scalar(&self, x: &BigFp) -> fmpz {
        self.integers.scalar(&x.value())
    }

    unsafe fn init(&self, f: *mut Self::Poly) {
        unsafe { fmpz_mod_poly_init(f, self.context) }
    }

    unsafe fn clear(&self, f: *mut Self::Poly) {
        unsafe { fmpz_mod_poly_clear(f, self.context) }
    }

    unsafe fn set(&self, f: *mut Self::Poly, degree: i64, c: &fmpz) {
        unsafe { fmpz_mod_poly_set_coeff_fmpz(f, degree, c, self.context) }
    }

    unsafe fn are_equal(&self, f: *const Self::Poly, g: *const Self::Poly) -> bool {
        unsafe { fmpz_mod_poly_equal(f, g, self.context) == 1 }
    }

    unsafe fn run(
        &self,
        op: Op,
        x: &Operands<Self>,
        [f, g, h]: [*mut Self::Poly; 3],
        checked: bool,
    ) {
        let (points, count, ring) = (x.points.as_ptr(), x.points.len() as i64, self.context);
        unsafe {
            let put = |degree: i64, c: &fmpz| {
                if checked {
                    self.set(f, degree, c)
                }
            };
            match op {
                Op::Product => fmpz_mod_poly_mul(f, x.a, x.b, ring),
                Op::Division => fmpz_mod_poly_divrem(f, g, x.a, x.b, ring),
                Op::Gcd => fmpz_mod_poly_gcd(f, x.a, x.b, ring),
                Op::ExtendedGcd => fmpz_mod_poly_xgcd(f, g, h, x.a, x.b, ring),
                Op::Resultant => {
                    let resultant = &mut 0;
                    fmpz_mod_poly_resultant(resultant, x.a, x.b, ring);
                    put(0, resultant);
                    fmpz_clear(resultant);
                }
                Op::Power => fmpz_mod_poly_pow(f, x.a, x.n as u64, ring),
                Op::Composition => fmpz_mod_poly_compose(f, x.a, x.b, ring),
                Op::MulMod => {
                    fmpz_mod_poly_mulmod_preinv(f, x.a, x.b, x.modulus, x.reciprocal, ring)
                }
                Op::Inverse => fmpz_mod_poly_inv_series(f, x.a, x.n, ring),
                Op::Sqrt => fmpz_mod_poly_sqrt_series(f, x.a, x.n, ring),
                Op::Evaluation => {
                    let values = _fmpz_vec_init(count);
                    fmpz_mod_poly_evaluate_fmpz_vec(values, x.a, points, count, ring);
                    (0..count).for_each(|i| put(i, &*values.add(i as _)));
                    _fmpz_vec_clear(values, count);
                }
                Op::Factoring => {
                    let factors = &mut Default::default();
                    fmpz_mod_poly_factor_init(factors, ring);
                    fmpz_mod_poly_factor(factors, x.a, ring);
                    put(factors.num, &1);
                    fmpz_mod_poly_factor_clear(factors, ring);
                }
                Op::Exp | Op::Interpolation => unreachable!("it is missing"),
            }
        }
    }
}
