//! Square roots modulo a prime of one word.

use crate::algebra::{Ring, sqrt::tonelli_shanks};
use crate::num::word;

/// Returns the smaller square root of `a` modulo the prime `p`. `new` makes an element from a word.
pub(super) fn prime_sqrt<R: Ring>(
    a: &R,
    p: u64,
    new: impl Fn(u64) -> R,
    value: fn(R) -> u64,
) -> Option<R> {
    // A square of an integer, as every residue modulo 2 is.
    let (square, root) = (value(a.clone()), value(a.clone()).isqrt());
    if root * root == square {
        return Some(new(root));
    }
    let twos = (p - 1).trailing_zeros();
    let root = value(tonelli_shanks(a, &[p >> twos >> 1], twos, || new(word::two_adic_root(p)))?);
    Some(new(root.min(p - root)))
}
