//! A square root modulo an irreducible polynomial, as a root of `y² − a`.

use super::field::{Field, Order};
use crate::algebra::power::power;
use crate::algebra::{Context, FiniteField};
use crate::convolution::Elements;
use crate::num::word::{divide_limbs, multiply_limbs};
use crate::poly::{Divisor, Poly, degree};
use alloc::vec;
use num_traits::Zero;

pub(in crate::factor) fn square_root<R: FiniteField>(
    a: &Poly<R>,
    f: &Divisor<R>,
) -> Option<Poly<R>> {
    let ((order, basis), n) = (Order::among(f.poly().coeffs()).ok()?, degree(f.poly()));
    let field =
        Field { ring: &Elements::among(&[f.poly().coeffs()]), order: &order, basis: &basis };
    let mut half = (0..n).fold(vec![1], |size, _| multiply_limbs(&size, &order.size));
    divide_limbs(&mut half, 2);
    let character = f.pow_mod_limbs(a, &half).ok()?;
    if order.is_even() || a.is_zero() {
        return Some(character);
    }
    if character != Poly::constant(field.ring.one()) {
        return None;
    }
    // For half of all c, just one of c ± √a is a square. Then (c + y)^half is ±y/√a.
    let times = |[p, q]: &[Poly<R>; 2], [r, s]: &[Poly<R>; 2]| {
        [f.reduce(&(p * r + f.mul_mod(q, s) * a)), f.reduce(&(p * s + q * r))]
    };
    let mut seed = 0;
    (0..256).find_map(|_| {
        let c = Poly::new(field.draw_poly(n, &mut seed));
        let [constant, slope] = power(&[c, Poly::constant(field.ring.one())], &half, times)?;
        constant.is_zero().then(|| f.mul_mod(&slope, a))
    })
}
