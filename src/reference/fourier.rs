//! The product, the discrete Fourier transform and two FFTs.

use crate::algebra::{ByRef, Ring};
use crate::error::{Error, Result};
use alloc::{vec, vec::Vec};

/// Returns the product of two polynomials, term by term, in `O(n²)`.
///
/// ```
/// assert_eq!(cyclotome::reference::convolve(&[1, 2], &[3, 4]), [3, 10, 8]);
/// ```
#[must_use]
pub fn convolve<R: Ring>(a: &[R], b: &[R]) -> Vec<R> {
    if a.is_empty() || b.is_empty() {
        return Vec::new();
    }
    let mut c = vec![R::zero(); a.len() + b.len() - 1];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            c[i + j] = c[i + j].plus(&x.times(y));
        }
    }
    c
}

/// Returns `Σ a[i]·x^i`, by Horner's rule in `O(n)`.
///
/// ```
/// assert_eq!(cyclotome::reference::evaluate(&[1, 2, 3], &10), 321);
/// ```
#[must_use]
pub fn evaluate<R: Ring>(a: &[R], x: &R) -> R {
    a.iter().rfold(R::zero(), |sum, c| sum.times(x).plus(c))
}

/// Returns `y[k] = Σ a[j]·root^(jk)`, by that definition, in `O(n²)`.
///
/// ```
/// assert_eq!(cyclotome::reference::dft(&[5, 3], &-1), [8, 2]);
/// ```
#[must_use]
pub fn dft<R: Ring>(a: &[R], root: &R) -> Vec<R> {
    (0..a.len()).map(|k| evaluate(a, &root.power(k as u64))).collect()
}

/// Returns the [`dft`] in `O(n log n)`, from `A(x) = E(x²) + x·O(x²)`.
///
/// `root` is a principal root of unity whose order is the length.
///
/// # Errors
///
/// [`Error::NotPowerOfTwo`] for any other length.
pub fn fft_recursive<R: Ring>(a: &[R], root: &R) -> Result<Vec<R>> {
    let n = power_of_two(a.len())?;
    if n == 1 {
        return Ok(a.to_vec());
    }
    let every_other = |start: usize| a[start..].iter().step_by(2).cloned().collect::<Vec<R>>();
    let even = fft_recursive(&every_other(0), &root.times(root))?;
    let odd = fft_recursive(&every_other(1), &root.times(root))?;
    let (mut y, mut w) = (a.to_vec(), R::one());
    for k in 0..n / 2 {
        let t = w.times(&odd[k]);
        (y[k], y[k + n / 2]) = (even[k].plus(&t), even[k].minus(&t));
        w = w.times(root);
    }
    Ok(y)
}

/// Returns the [`dft`] in `O(n log n)`: the recursion of [`fft_recursive`], from the leaves up.
///
/// The leaves are the terms in bit-reversed order.
///
/// # Errors
///
/// [`Error::NotPowerOfTwo`] unless the length is a power of two.
pub fn fft_iterative<R: Ring>(a: &[R], root: &R) -> Result<Vec<R>> {
    let n = power_of_two(a.len())?;
    let reversed = |i: usize| (0..n.ilog2()).fold(0, |j, bit| 2 * j + (i >> bit & 1));
    let mut y: Vec<R> = (0..n).map(|i| a[reversed(i)].clone()).collect();
    for half in (0..n.ilog2()).map(|layer| 1 << layer) {
        let step = root.power((n / (2 * half)) as u64);
        for block in y.chunks_mut(2 * half) {
            let mut w = R::one();
            for k in 0..half {
                let t = w.times(&block[k + half]);
                (block[k], block[k + half]) = (block[k].plus(&t), block[k].minus(&t));
                w = w.times(&step);
            }
        }
    }
    Ok(y)
}

fn power_of_two(len: usize) -> Result<usize> {
    if len.is_power_of_two() { Ok(len) } else { Err(Error::NotPowerOfTwo { len }) }
}
