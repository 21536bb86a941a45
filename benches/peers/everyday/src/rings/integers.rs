//! The integers, and `fmpz_poly`.

use super::{Draw, within};
use crate::cell::{Bezout, Op, Operands, Peer};
use flint3_sys::*;
use num_bigint::{BigInt, Sign};
use rand::{RngExt, rngs::SmallRng};
use std::ffi::CString;

/// Terms of either sign, and of up to this many bits.
pub struct Integers(pub usize);

impl Draw for Integers {
    fn name(&self) -> String {
        format!("{} bits", self.0)
    }

    fn draw(&self, rng: &mut SmallRng) -> BigInt {
        let bytes = Vec::from_iter((0..self.0.div_ceil(8)).map(|_| rng.random::<u8>()));
        let magnitude = BigInt::from_bytes_le(Sign::Plus, &bytes) >> (8 * bytes.len() - self.0);
        if rng.random() { magnitude } else { -magnitude }
    }

    fn most_terms(&self, op: Op) -> usize {
        match op {
            Op::Product | Op::Gcd | Op::Sqrt => usize::MAX,
            Op::Division | Op::MulMod | Op::Inverse => within(2e7, self.0, 2.0),
            Op::Power | Op::Composition => within(2e6, self.0, 2.0),
            Op::Resultant | Op::Evaluation => within(4e6, self.0, 2.0),
            _ => within(1e6, self.0 + 16, 2.0),
        }
    }
}

impl Peer for Integers {
    type Ring = BigInt;
    type Poly = fmpz_poly_struct;
    type Scalar = fmpz;

    const MISSING: &[Op] = &[Op::ExtendedGcd, Op::Exp, Op::Interpolation];
    const EXTENDED_GCD: Option<Bezout<BigInt>> = None;
    const IS_MODULAR: bool = false;

    fn scalar(&self, x: &BigInt) -> fmpz {
        let (mut value, text) = (0, CString::new(x.to_str_radix(16)).unwrap());
        unsafe { fmpz_set_str(&mut value, text.as_ptr(), 16) };
        value
    }

    unsafe fn init(&self, f: *mut Self::Poly) {
        unsafe { fmpz_poly_init(f) }
    }

    unsafe fn clear(&self, f: *mut Self::Poly) {
        unsafe { fmpz_poly_clear(f) }
    }

    unsafe fn set(&self, f: *mut Self::Poly, degree: i64, c: &fmpz) {
        unsafe { fmpz_poly_set_coeff_fmpz(f, degree, c) }
    }

    unsafe fn are_equal(&self, f: *const Self::Poly, g: *const Self::Poly) -> bool {
        unsafe { fmpz_poly_equal(f, g) == 1 }
    }

    unsafe fn run(
        &self,
        op: Op,
        x: &Operands<Self>,
        [f, g, _]: [*mut Self::Poly; 3],
        checked: bool,
    ) {
        let (points, count) = (x.points.as_ptr(), x.points.len() as i64);
        unsafe {
            let put = |degree: i64, c: &fmpz| {
                if checked {
                    self.set(f, degree, c)
                }
            };
            match op {
                Op::Product => fmpz_poly_mul(f, x.a, x.b),
                Op::Division => fmpz_poly_divrem(f, g, x.a, x.b),
                Op::Gcd => fmpz_poly_gcd(f, x.a, x.b),
                Op::Resultant => {
                    let resultant = &mut 0;
                    fmpz_poly_resultant(resultant, x.a, x.b);
                    put(0, resultant);
                    fmpz_clear(resultant);
                }
                Op::Power => fmpz_poly_pow(f, x.a, x.n as u64),
                Op::Composition => fmpz_poly_compose(f, x.a, x.b),
                Op::MulMod => {
                    self.init(g);
                    fmpz_poly_mul(g, x.a, x.b);
                    fmpz_poly_rem(f, g, x.modulus);
                    self.clear(g);
                }
                Op::Inverse => fmpz_poly_inv_series(f, x.a, x.n),
                Op::Sqrt => assert_eq!(fmpz_poly_sqrt_series(f, x.a, x.n), 1),
                Op::Evaluation => {
                    let values = _fmpz_vec_init(count);
                    fmpz_poly_evaluate_fmpz_vec(values, x.a, points, count);
                    (0..count).for_each(|i| put(i, &*values.add(i as _)));
                    _fmpz_vec_clear(values, count);
                }
                Op::Factoring => {
                    let factors = &mut Default::default();
                    fmpz_poly_factor_init(factors);
                    fmpz_poly_factor(factors, x.a);
                    put(factors.num, &1);
                    fmpz_poly_factor_clear(factors);
                }
                Op::ExtendedGcd | Op::Exp | Op::Interpolation => unreachable!("it is missing"),
            }
        }
    }
}
