//! GF(p^k), and `fq_nmod_poly`.

use super::{Draw, Words, room, within};
use crate::cell::{Bezout, Op, Operands, Peer};
use crate::sweep::log_uniform;
use cyclotome::{DynFp, IrreducibleModulus, Poly};
use flint3_sys::*;
use rand::rngs::SmallRng;

// FLINT has these, and its bindings lack them.
unsafe extern "C" {
    fn _fq_nmod_vec_init(len: i64, ring: Context) -> *mut nmod_poly_struct;
    fn _fq_nmod_vec_clear(values: *mut nmod_poly_struct, len: i64, ring: Context);
    fn fq_nmod_poly_factor_init(factors: *mut fq_nmod_poly_factor_struct, ring: Context);
    fn fq_nmod_poly_factor_clear(factors: *mut fq_nmod_poly_factor_struct, ring: Context);
    fn fq_nmod_poly_factor(
        factors: *mut fq_nmod_poly_factor_struct,
        lead: *mut nmod_poly_struct,
        f: *const fq_nmod_poly_struct,
        ring: Context,
    );
}

type Context = *const fq_nmod_ctx_struct;

type Element = cyclotome::Galois<DynFp>;

pub struct Galois {
    base: Words<DynFp>,
    degree: usize,
    field: IrreducibleModulus<DynFp>,
    context: *mut fq_nmod_ctx_struct,
}

impl Galois {
    /// Draws a prime of 2 to 64 bits, and a degree from 2 to 32.
    pub fn random(rng: &mut SmallRng) -> Self {
        let (bits, degree) = (log_uniform(rng, 2, 64), log_uniform(rng, 2, 32));
        Self::with_shape(rng, bits, degree)
    }

    pub fn with_shape(rng: &mut SmallRng, bits: usize, degree: usize) -> Self {
        let (base, context) = (Words::with_bits(rng, bits), room());
        let field = IrreducibleModulus::with_degree(&base.one, degree).unwrap();
        unsafe {
            fq_nmod_ctx_init_modulus(context, base.poly(field.poly().coeffs()), c"u".as_ptr())
        };
        Self { base, degree, field, context }
    }
}

impl Draw for Galois {
    fn name(&self) -> String {
        format!("{}, degree {}", self.base.name(), self.degree)
    }

    fn draw(&self, rng: &mut SmallRng) -> Element {
        self.field.element((0..self.degree).map(|_| self.base.draw(rng)).collect())
    }

    fn most_terms(&self, op: Op) -> usize {
        let bits = self.degree * (self.base.modulus.n.ilog2() as usize + 8);
        match op {
            Op::Factoring => within(1e4, bits, 1.0),
            Op::Gcd | Op::ExtendedGcd | Op::Evaluation => within(5e5, bits, 1.0),
            Op::Power | Op::Composition => within(1e6, bits, 1.0),
            _ => self.base.most_terms(op),
        }
    }
}

impl Peer for Galois {
    type Ring = Element;
    type Poly = fq_nmod_poly_struct;
    type Scalar = nmod_poly_struct;

    const MISSING: &[Op] = &[Op::Resultant, Op::Exp, Op::Interpolation];
    const EXTENDED_GCD: Option<Bezout<Element>> = Some(Poly::extended_gcd);

    fn scalar(&self, x: &Element) -> nmod_poly_struct {
        unsafe { self.base.poly(x.value().coeffs()).read() }
    }

    unsafe fn init(&self, f: *mut Self::Poly) {
        unsafe { fq_nmod_poly_init(f, self.context) }
    }

    unsafe fn clear(&self, f: *mut Self::Poly) {
        unsafe { fq_nmod_poly_clear(f, self.context) }
    }

    unsafe fn set(&self, f: *mut Self::Poly, degree: i64, c: &nmod_poly_struct) {
        unsafe { fq_nmod_poly_set_coeff(f, degree, c, self.context) }
    }

    unsafe fn are_equal(&self, f: *const Self::Poly, g: *const Self::Poly) -> bool {
        unsafe { fq_nmod_poly_equal(f, g, self.context) == 1 }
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
            match op {
                Op::Product => fq_nmod_poly_mul(f, x.a, x.b, ring),
                Op::Division => fq_nmod_poly_divrem(f, g, x.a, x.b, ring),
                Op::Gcd => fq_nmod_poly_gcd(f, x.a, x.b, ring),
                Op::ExtendedGcd => fq_nmod_poly_xgcd(f, g, h, x.a, x.b, ring),
                Op::Power => fq_nmod_poly_pow(f, x.a, x.n as u64, ring),
                Op::Composition => fq_nmod_poly_compose(f, x.a, x.b, ring),
                Op::MulMod => {
                    fq_nmod_poly_mulmod_preinv(f, x.a, x.b, x.modulus, x.reciprocal, ring)
                }
                Op::Inverse => fq_nmod_poly_inv_series(f, x.a, x.n, ring),
                Op::Sqrt => fq_nmod_poly_sqrt_series(f, x.a, x.n, ring),
                Op::Evaluation => {
                    let values = _fq_nmod_vec_init(count, ring);
                    fq_nmod_poly_evaluate_fq_nmod_vec(values, x.a, points, count, ring);
                    (0..count * i64::from(checked))
                        .for_each(|i| self.set(f, i, &*values.add(i as _)));
                    _fq_nmod_vec_clear(values, count, ring);
                }
                Op::Factoring => {
                    let (factors, lead) = (&mut Default::default(), &mut Default::default());
                    fq_nmod_init(lead, ring);
                    fq_nmod_poly_factor_init(factors, ring);
                    fq_nmod_poly_factor(factors, lead, x.a, ring);
                    if checked {
                        fq_nmod_poly_set_coeff_fmpz(f, factors.num, &1, ring);
                    }
                    fq_nmod_poly_factor_clear(factors, ring);
                    fq_nmod_clear(lead, ring);
                }
                Op::Resultant | Op::Exp | Op::Interpolation => unreachable!("it is missing"),
            }
        }
    }
}
