//! Short sums of products modulo a constant of up to 32 bits, with one reduction for each sum.

use super::Residue;
use crate::convolution::product_len;
use crate::kernels::WordModulus;
use alloc::vec::Vec;
use core::array::from_fn;

/// Returns the modulus if it is such a constant, and how many products a word can sum.
#[inline(always)]
fn headroom<R: Residue>() -> Option<(WordModulus, u64)> {
    let is_narrow_constant = const { R::MODULI[0] == R::MODULI[1] && R::MODULI[1] >> 32 == 0 };
    let modulus = is_narrow_constant.then(|| R::modulus_among(&[]))??;
    Some((modulus, u64::MAX / (modulus.value - 1).pow(2)))
}

/// Returns `Σ x[i]·y[n − 1 − i]`.
#[inline(always)]
pub(super) fn crossed_dot<R: Residue>(x: &[R], y: &[R]) -> Option<R> {
    let (modulus, room) = headroom::<R>()?;
    let products =
        x.iter().zip(y.iter().rev()).map(|(x, y)| x.to_word(&modulus) * y.to_word(&modulus));
    let sum = if x.len() as u64 <= room {
        products.sum::<u64>() % modulus.value
    } else {
        modulus.reducer.reduce(products.map(u128::from).sum())
    };
    Some(R::from_word(sum, &modulus))
}

/// Returns `a·b` if neither has more than `N` terms. The loops have constant bounds, and so vanish.
#[inline(always)]
pub(super) fn product<R: Residue, const N: usize>(a: &[R], b: &[R]) -> Option<Vec<R>> {
    let (modulus, _) =
        headroom::<R>().filter(|&(_, room)| N as u64 <= room && a.len().max(b.len()) <= N)?;
    let words =
        |terms: &[R]| -> [u64; N] { from_fn(|i| terms.get(i).map_or(0, |x| x.to_word(&modulus))) };
    let (x, y, mut sums) = (words(a), words(b), [[0; N]; 2]);
    let sums = sums.as_flattened_mut();
    for i in 0..N {
        for j in 0..N {
            sums[i + j] += x[i] * y[j];
        }
    }
    let mut terms = Vec::with_capacity(product_len(a, b));
    for sum in &sums[..product_len(a, b)] {
        terms.push(R::from_word(sum % modulus.value, &modulus));
    }
    Some(terms)
}
