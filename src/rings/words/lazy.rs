//! Short sums of products modulo a constant of up to 32 bits, with one reduction for each sum.

use crate::convolution::product_len;
use crate::convolution::words::Residues;
use crate::kernels::{Moduli, WordModulus};
use alloc::vec::Vec;
use core::array::from_fn;

/// Tells whether the modulus is such a constant.
pub(super) const fn applies<M: Moduli>() -> bool {
    M::LEAST == M::MOST && M::MOST >> 32 == 0
}

/// Returns how many products a word can sum.
#[inline(always)]
fn headroom(modulus: &WordModulus) -> u64 {
    u64::MAX / (modulus.value - 1).pow(2)
}

/// Returns `Σ x[i]·y[n − 1 − i]`.
#[inline(always)]
pub(super) fn crossed_dot<R, M: Residues<R>>(x: &[R], y: &[R]) -> Option<R> {
    let residues = M::among(&[])?;
    let modulus = residues.modulus();
    let products = x.iter().zip(y.iter().rev()).map(|(x, y)| residues.word(x) * residues.word(y));
    let sum = if x.len() as u64 <= headroom(modulus) {
        products.sum::<u64>() % modulus.value
    } else {
        modulus.reducer.reduce(products.map(u128::from).sum())
    };
    Some(residues.element(sum))
}

/// Returns `a·b` if neither has more than `N` terms. The loops have constant bounds, and so vanish.
#[inline(always)]
pub(super) fn product<R, M: Residues<R>, const N: usize>(a: &[R], b: &[R]) -> Option<Vec<R>> {
    let residues =
        M::among(&[]).filter(|m| N as u64 <= headroom(m.modulus()) && a.len().max(b.len()) <= N)?;
    let words =
        |terms: &[R]| -> [u64; N] { from_fn(|i| terms.get(i).map_or(0, |x| residues.word(x))) };
    let (x, y, mut sums) = (words(a), words(b), [[0; N]; 2]);
    let sums = sums.as_flattened_mut();
    for i in 0..N {
        for j in 0..N {
            sums[i + j] += x[i] * y[j];
        }
    }
    let mut terms = Vec::with_capacity(product_len(a, b));
    for sum in &sums[..product_len(a, b)] {
        terms.push(residues.element(sum % residues.modulus().value));
    }
    Some(terms)
}
