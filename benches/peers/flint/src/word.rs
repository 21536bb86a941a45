//! Polynomials modulo a word: `nmod_poly`.

use flint3_sys::*;
use protocol::{CHIRP_ROOT, Case, Job, Op, Output, SHIFT};
use std::mem::MaybeUninit;

/// An initialised `nmod_poly_t`.
struct Poly(nmod_poly_struct);

impl Poly {
    fn new(modulus: u64, coeffs: impl IntoIterator<Item = u64>) -> Self {
        let mut poly = MaybeUninit::uninit();
        // SAFETY: `nmod_poly_init` fills in the struct, and setting a coefficient makes room for it.
        unsafe {
            nmod_poly_init(poly.as_mut_ptr(), modulus);
            (0..).zip(coeffs).for_each(|(i, c)| nmod_poly_set_coeff_ui(poly.as_mut_ptr(), i, c));
            Self(poly.assume_init())
        }
    }

    fn coeffs(&self) -> impl Iterator<Item = u64> {
        // SAFETY: the polynomial is initialised.
        (0..self.0.length).map(|i| unsafe { nmod_poly_get_coeff_ui(&self.0, i) })
    }
}

impl Drop for Poly {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and is not used again.
        unsafe { nmod_poly_clear(&mut self.0) }
    }
}

pub fn job(case: Case, modulus: u64) -> Option<Job> {
    let Case { op, len, other, .. } = case;
    if op.is_transform() {
        return None;
    }
    let operands = [0, 1].map(|index| Poly::new(modulus, case.words(index)));
    let [ys, xs] = [0, 1].map(|index| case.words(index).collect::<Vec<u64>>());
    let call = move || {
        let (a, b, n) = (&operands[0].0, &operands[1].0, len as slong);
        let (mut result, mut remainder) = (Poly::new(modulus, []), Poly::new(modulus, []));
        let mut values = vec![0; if matches!(op, Op::ChirpZ | Op::Evaluation) { other } else { 0 }];
        let (c, out) = (&mut result.0, values.as_mut_ptr());
        // SAFETY: the polynomials are initialised, and each vector that is used has its length.
        unsafe {
            match op {
                Op::Product => nmod_poly_mul(c, a, b),
                Op::Division => nmod_poly_divrem(c, &mut remainder.0, a, b),
                Op::Inverse => nmod_poly_inv_series(c, a, n),
                Op::Log => nmod_poly_log_series(c, a, n),
                Op::Exp => nmod_poly_exp_series(c, a, n),
                Op::Sqrt => nmod_poly_sqrt_series(c, a, n),
                Op::ChirpZ => nmod_poly_evaluate_geometric_nmod_vec_fast(out, a, CHIRP_ROOT, n),
                Op::TaylorShift => nmod_poly_taylor_shift(c, a, SHIFT),
                Op::Gcd => nmod_poly_gcd(c, a, b),
                Op::Composition => nmod_poly_compose_series(c, a, b, n),
                Op::Reversion => nmod_poly_revert_series(c, a, n),
                Op::Evaluation => {
                    nmod_poly_evaluate_nmod_vec_fast(out, a, xs.as_ptr(), other as slong)
                }
                Op::Interpolation => {
                    nmod_poly_interpolate_nmod_vec_fast(c, xs.as_ptr(), ys.as_ptr(), n)
                }
                _ => unreachable!("refused above"),
            }
        }
        (result, remainder, values)
    };
    // A series keeps its top zeros.
    let is_series =
        matches!(op, Op::Inverse | Op::Log | Op::Exp | Op::Sqrt | Op::Composition | Op::Reversion);
    Some(Job::returning(call, move |(result, remainder, values)| {
        let zeros =
            std::iter::repeat_n(0, if is_series { len - result.coeffs().count() } else { 0 });
        Output::words(
            result.coeffs().chain(zeros).chain(remainder.coeffs()).chain(values.iter().copied()),
        )
    }))
}
