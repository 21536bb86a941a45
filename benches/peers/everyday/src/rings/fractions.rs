//! The fractions, and `fmpq_poly`, which leaves each result on one denominator.

use super::{Draw, Integers, within};
use crate::cell::{Bezout, Op, Operands, Peer};
use crate::sweep::log_uniform;
use cyclotome::Poly;
use flint3_sys::*;
use num_rational::BigRational;
use rand::{RngExt, rngs::SmallRng};

pub struct Fractions {
    pub numerators: Integers,
    /// The largest denominator.
    pub most: u32,
}

impl Fractions {
    /// Draws numerators of 4 to 100 bits, and denominators of up to 4 bits.
    pub fn random(rng: &mut SmallRng) -> Self {
        Self { numerators: Integers(log_uniform(rng, 4, 100)), most: rng.random_range(1..16) }
    }
}

impl Draw for Fractions {
    fn name(&self) -> String {
        format!("{} over {}", self.numerators.name(), self.most)
    }

    fn draw(&self, rng: &mut SmallRng) -> BigRational {
        BigRational::new(self.numerators.draw(rng), rng.random_range(1..=self.most).into())
    }

    fn most_terms(&self, op: Op) -> usize {
        let bits = self.numerators.0 + 3 * self.most as usize / 2;
        match op {
            Op::Product | Op::Gcd => usize::MAX,
            Op::ExtendedGcd | Op::Power | Op::Composition => within(3e5, bits, 2.0),
            Op::Interpolation => within(5e6, bits, 3.0).min(1 << self.numerators.0.min(20)),
            _ => within(3e6, bits, 2.0),
        }
    }
}

impl Peer for Fractions {
    type Ring = BigRational;
    type Poly = fmpq_poly_struct;
    type Scalar = fmpq;

    const MISSING: &[Op] = &[Op::Factoring];
    const EXTENDED_GCD: Option<Bezout<BigRational>> = Some(Poly::extended_gcd);
    const IS_MODULAR: bool = false;

    fn scalar(&self, x: &BigRational) -> fmpq {
        fmpq { num: self.numerators.scalar(x.numer()), den: self.numerators.scalar(x.denom()) }
    }

    unsafe fn init(&self, f: *mut Self::Poly) {
        unsafe { fmpq_poly_init(f) }
    }

    unsafe fn clear(&self, f: *mut Self::Poly) {
        unsafe { fmpq_poly_clear(f) }
    }

    unsafe fn set(&self, f: *mut Self::Poly, degree: i64, c: &fmpq) {
        unsafe { fmpq_poly_set_coeff_fmpq(f, degree, c) }
    }

    unsafe fn are_equal(&self, f: *const Self::Poly, g: *const Self::Poly) -> bool {
        unsafe { fmpq_poly_equal(f, g) == 1 }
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
            let put = |degree: i64, c: &fmpq| {
                if checked {
                    self.set(f, degree, c)
                }
            };
            match op {
                Op::Product => fmpq_poly_mul(f, x.a, x.b),
                Op::Division => fmpq_poly_divrem(f, g, x.a, x.b),
                Op::Gcd => fmpq_poly_gcd(f, x.a, x.b),
                Op::ExtendedGcd => fmpq_poly_xgcd(f, g, h, x.a, x.b),
                Op::Resultant => {
                    let resultant = &mut fmpq { num: 0, den: 1 };
                    fmpq_poly_resultant(resultant, x.a, x.b);
                    put(0, resultant);
                    fmpq_clear(resultant);
                }
                Op::Power => fmpq_poly_pow(f, x.a, x.n as u64),
                Op::Composition => fmpq_poly_compose(f, x.a, x.b),
                Op::MulMod => {
                    self.init(g);
                    fmpq_poly_mul(g, x.a, x.b);
                    fmpq_poly_rem(f, g, x.modulus);
                    self.clear(g);
                }
                Op::Inverse => fmpq_poly_inv_series(f, x.a, x.n),
                Op::Exp => fmpq_poly_exp_series(f, x.a, x.n),
                Op::Sqrt => fmpq_poly_sqrt_series(f, x.a, x.n),
                Op::Evaluation => {
                    let values = _fmpq_vec_init(count);
                    for i in 0..x.points.len() {
                        fmpq_poly_evaluate_fmpq(values.add(i), x.a, points.add(i));
                        put(i as _, &*values.add(i));
                    }
                    _fmpq_vec_clear(values, count);
                }
                Op::Interpolation => {
                    assert_eq!(
                        fmpq_poly_interpolate_fmpq_vec(f, points, x.values.as_ptr(), count),
                        1
                    );
                }
                Op::Factoring => unreachable!("it is missing"),
            }
        }
    }
}
