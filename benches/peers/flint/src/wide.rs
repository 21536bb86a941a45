//! Polynomials over BN254: `gr_poly` over `mpn_mod`, whose elements are plain limbs.

use flint3_sys::*;
use protocol::{Case, Job, Limbs, Op, Output};
use std::mem::MaybeUninit;

const MODULUS: Limbs =
    [0x43e1_f593_f000_0001, 0x2833_e848_79b9_7091, 0xb850_45b6_8181_585d, 0x3064_4e72_e131_a029];

unsafe extern "C" {
    /// The bindings lack it.
    fn gr_ctx_init_mpn_mod(ctx: *mut gr_ctx_struct, modulus: *const fmpz) -> c_int;
}

/// Returns the field, which lasts as long as the process.
fn field() -> *mut gr_ctx_struct {
    let ctx = Box::leak(Box::new(MaybeUninit::uninit())).as_mut_ptr();
    let mut modulus: fmpz = 0;
    // SAFETY: 0 is an initialised `fmpz`, and the context is initialised before it is used.
    unsafe {
        fmpz_set_ui_array(&mut modulus, MODULUS.as_ptr(), MODULUS.len() as slong);
        assert_eq!(gr_ctx_init_mpn_mod(ctx, &modulus), 0);
        assert_eq!(gr_ctx_set_is_field(ctx, truth_t_T_TRUE), 0);
        assert_eq!((*ctx).sizeof_elem as usize, size_of::<Limbs>());
        fmpz_clear(&mut modulus);
    }
    ctx
}

pub fn job(case: Case) -> Option<Job> {
    let Case { op, len, other, .. } = case;
    let output_len = match op {
        Op::Product => len + other - 1,
        Op::Division => len + other,
        Op::Inverse | Op::Evaluation | Op::Interpolation => other,
        _ => return None,
    };
    let operands = [0, 1].map(|index| case.operand(index).collect::<Vec<Limbs>>());
    let ctx = field();
    let call = move || {
        let (a, b, n) = (operands[0].as_ptr().cast(), operands[1].as_ptr().cast(), len as slong);
        let m = other as slong;
        let mut result = vec![Limbs::default(); output_len];
        let c = result.as_mut_ptr();
        // SAFETY: the operands and the result have the lengths that `Op` gives. A division's result
        // is n + 1 terms of the quotient, then m − 1 of the remainder.
        let status = unsafe {
            match op {
                Op::Product if n < m => _gr_poly_mul(c.cast(), b, m, a, n, ctx),
                Op::Product => _gr_poly_mul(c.cast(), a, n, b, m, ctx),
                Op::Division => {
                    _gr_poly_divrem(c.cast(), c.add(len + 1).cast(), a, n + m, b, m, ctx)
                }
                Op::Inverse => _gr_poly_inv_series(c.cast(), a, n, n, ctx),
                Op::Evaluation => _gr_poly_evaluate_vec_fast(c.cast(), a, n, b, m, ctx),
                _ => _gr_poly_interpolate_fast(c.cast(), b, a, n, ctx),
            }
        };
        assert_eq!(status, 0, "FLINT could not do {op:?}");
        result
    };
    Some(Job::returning(call, |result| Output::exact(result.iter().copied())))
}
