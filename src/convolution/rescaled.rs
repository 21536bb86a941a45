//! A second try at a product of floats whose spectra overflowed, as they can when no term does.

use super::window;
use crate::algebra::{Facts, Ring, slices};
use alloc::vec::Vec;
use core::ops::Range;
use num_traits::Float;

/// Returns `terms`, unless they are not finite although the operands are. Then it multiplies the
/// operands again, scaled to about 1 by powers of two.
#[inline]
pub(super) fn if_overflowed<R: Ring>(
    a: &[R],
    b: &[R],
    range: Range<usize>,
    mut terms: Vec<R>,
) -> Vec<R> {
    let Some(floats) = R::FLOATS else { return terms };
    let is_finite =
        |x: &[R]| x.iter().fold(true, |all, x| all & (floats.to_complex)(x).is_finite());
    if is_finite(&terms) || !is_finite(a) || !is_finite(b) {
        return terms;
    }
    let scale = |x: &mut [R], exponent: i32| {
        slices::scale(x, &(floats.from_complex)(Float::exp2(f64::from(exponent)).into()))
    };
    let [(a, a_exponent), (b, b_exponent)] = [a, b].map(|x| {
        let parts = x.iter().map(floats.to_complex).map(|z| Float::abs(z.re).max(Float::abs(z.im)));
        let (exponent, mut x) = (Float::log2(parts.fold(1.0, f64::max)) as i32, x.to_vec());
        scale(&mut x, -exponent);
        (x, exponent)
    });
    if a_exponent + b_exponent > 0 {
        terms = window(&a, &b, range);
        // In small steps, since the whole factor may itself be out of range.
        for exponent in [a_exponent, b_exponent] {
            scale(&mut terms, exponent / 2);
            scale(&mut terms, exponent - exponent / 2);
        }
    }
    terms
}
