//! Square roots in a finite field.

use super::{ByRef, Ring};
use crate::num::word::divide_limbs;
use alloc::vec::Vec;

/// Returns a square root of `a` in a field with `2·half` units, of which `non_square` is one.
pub(crate) fn by_non_square<R: Ring>(a: &R, half: Vec<u64>, non_square: &R) -> Option<R> {
    let (mut odd, mut twos) = (half, 1);
    while odd[0].is_multiple_of(2) {
        divide_limbs(&mut odd, 2);
        twos += 1;
    }
    let mut half = odd.clone();
    divide_limbs(&mut half, 2);
    tonelli_shanks(a, &half, twos, || non_square.power_by_limbs(&odd))
}

/// Returns a square root of `a` by the method of Tonelli and Shanks.
///
/// The group of units has `2^twos·(2·half + 1)` elements, and `root` should have the order
/// `2^twos`. If it has not, a root may be missed, but the result is never wrong.
pub(crate) fn tonelli_shanks<R: Ring>(
    a: &R,
    half: &[u64],
    twos: u32,
    root: impl FnOnce() -> R,
) -> Option<R> {
    if a.is_zero() {
        return Some(a.clone());
    }
    let square = |x: &R| Some(x.times(x));
    let power = a.power_by_limbs(half);
    // Throughout x² = a·error, and the order of `error` falls at each step.
    let mut x = a.times(&power);
    let (mut error, mut twos) = (x.times(&power), twos as usize);
    let order_of = |error: &R, twos: usize| {
        core::iter::successors(Some(error.clone()), square)
            .take(twos)
            .position(|power| power.is_one())
    };
    if order_of(&error, twos)? == 0 {
        return Some(x);
    }
    let mut root = root();
    while !error.is_one() {
        let order = order_of(&error, twos)?;
        let step = core::iter::successors(Some(root), square).nth(twos - order - 1)?;
        (root, twos) = (step.times(&step), order);
        (x, error) = (x * step, error.times(&root));
    }
    Some(x)
}
