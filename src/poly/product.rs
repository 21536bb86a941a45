//! Products of many polynomials.

use super::Poly;
use crate::algebra::{Embedding, Facts, Ring, slices};
use crate::error::Result;
use crate::threads::join;
use alloc::{vec, vec::Vec};
use core::borrow::Borrow;
use core::iter::Product;
use num_complex::Complex64;
use num_traits::{One, Zero};

/// Multiplies `k` polynomials of total degree `n` in `O(M(n) log k)`, however unequal they are.
///
/// On floats a partial product can dwarf the result and drown it. So unless every coefficient is
/// real and not negative, the factors are taken one by one in Leja's order, in `O(k·n)` for short
/// ones.
///
/// # Panics
///
/// If a partial product overflows a primitive integer type, as `*` does.
///
/// ```
/// use cyclotome::Poly;
///
/// let product: Poly<i64> = (1..=3).map(|c| Poly::new(vec![c, 1])).product();
/// assert_eq!(product.coeffs(), [6, 11, 6, 1]);
/// ```
impl<R: Ring> Product for Poly<R> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.collect::<Vec<Self>>().iter().product()
    }
}

/// As for owned factors.
impl<'a, R: Ring> Product<&'a Self> for Poly<R> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        let factors: Vec<&Self> = factors.collect();
        if factors.iter().any(|factor| factor.is_zero()) {
            return Self::zero();
        }
        if !R::EXACT && may_cancel(&factors) {
            let order = Self::leja_order(&factors);
            return order.into_iter().fold(Self::one(), |product, i| product * factors[i]);
        }
        let ends = factors.iter().scan(0, |end, factor| {
            *end += factor.coeffs().len();
            Some(*end)
        });
        // Over the integers, a run of factors may overflow where no initial run does.
        balanced(&factors, &ends.collect::<Vec<usize>>())
            .unwrap_or_else(|_| factors.iter().fold(Self::one(), |product, &f| product * f))
    }
}

/// Splits the factors where half of their terms lie on each side. `ends[i]` counts the terms up
/// to the end of factor `i`.
fn balanced<R: Ring>(factors: &[&Poly<R>], ends: &[usize]) -> Result<Poly<R>> {
    match factors {
        [] => Ok(Poly::one()),
        [only] => Ok(Poly::clone(only)),
        [left, right] => left.checked_mul(right),
        [first, ..] => {
            let start = ends[0] - first.coeffs().len();
            let terms = ends[ends.len() - 1] - start;
            let cut = ends.partition_point(|&end| end - start <= terms / 2).max(1);
            let (left, right) = join(
                terms * size_of::<R>(),
                || balanced(&factors[..cut], &ends[..cut]),
                || balanced(&factors[cut..], &ends[cut..]),
            );
            left?.checked_mul(&right?)
        }
    }
}

/// Tells whether the terms of a product of floats can have different signs.
fn may_cancel<R: Ring>(factors: &[&Poly<R>]) -> bool {
    R::FLOATS.is_none_or(|floats| {
        let mut coeffs = factors.iter().flat_map(|f| f.coeffs()).map(floats.to_complex);
        coeffs.any(|z| z.im != 0.0 || z.re < 0.0)
    })
}

impl<R: Ring> Poly<R> {
    /// Returns the indices of `factors` in an order that keeps their partial products small.
    ///
    /// The next factor is the one with a root where the product so far is largest. Factors whose
    /// roots are not at hand come first, in bit-reversed order, which spreads out a sorted list.
    pub(crate) fn leja_order(factors: &[impl Borrow<Self>]) -> Vec<usize> {
        let floats = R::FLOATS;
        let (mut order, mut waiting) = (Vec::new(), Vec::new());
        for (index, factor) in factors.iter().enumerate() {
            match floats.as_ref().and_then(|floats| Candidate::new(index, factor.borrow(), floats))
            {
                Some(candidate) => waiting.push(candidate),
                None => order.push(index),
            }
        }
        order.sort_unstable_by_key(|index| index.reverse_bits());
        let mut roots: Vec<Complex64> = waiting.iter().map(|candidate| candidate.root).collect();
        let mut heights = vec![0.0; roots.len()];
        while !waiting.is_empty() {
            let mut next = tallest(&heights);
            if !f64::is_normal(heights[next]) {
                // At the start, and when only repeated roots are left, begin with the largest.
                heights = roots.iter().map(|root| root.l1_norm()).collect();
                next = tallest(&heights);
                heights.fill(1.0);
            }
            let (chosen, scale) = (waiting.swap_remove(next), heights.swap_remove(next).recip());
            roots.swap_remove(next);
            for (height, root) in heights.iter_mut().zip(&roots) {
                *height = *height * scale * slices::horner(&chosen.monic, root).norm_sqr();
            }
            order.push(chosen.index);
        }
        order
    }
}

fn tallest(heights: &[f64]) -> usize {
    (0..heights.len()).fold(0, |best, i| if heights[i] > heights[best] { i } else { best })
}

/// A factor of degree 1 or 2, with one of its roots.
struct Candidate {
    index: usize,
    monic: Vec<Complex64>,
    root: Complex64,
}

impl Candidate {
    fn new<R: Ring>(index: usize, factor: &Poly<R>, floats: &Embedding<R>) -> Option<Self> {
        let top = (floats.to_complex)(factor.leading_coeff()?);
        let monic = factor.coeffs().iter().map(|c| (floats.to_complex)(c).fdiv(top));
        let monic: Vec<Complex64> = monic.collect();
        let root = match monic[..] {
            [c, _] => -c,
            [c, b, _] => ((b * b - 4.0 * c).sqrt() - b) / 2.0,
            _ => return None,
        };
        Some(Self { index, monic, root })
    }
}
