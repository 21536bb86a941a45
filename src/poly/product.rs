//! Products of many polynomials.

use super::Poly;
use crate::algebra::entry::{check_arithmetic, check_operands};
use crate::algebra::size::Method;
use crate::algebra::{Embedding, Exact, Facts, Ring, carried_one, slices};
use crate::error::{Result, or_panic};
use crate::threads::join;
use alloc::{vec, vec::Vec};
use core::borrow::Borrow;
use core::iter::Product;
use num_complex::Complex64;
use num_traits::{One, Zero};

/// Multiplies `k` polynomials of total degree `n` in `O(M(n) log k)`, however unequal they are.
///
/// On floats a partial product can be far larger than the result, which is then lost to
/// cancellation. So unless every coefficient is real and not negative, the factors are taken one by
/// one in Leja order, in `O(k·n)` for short ones. Either way the small terms keep their digits, and
/// monic factors give a monic product.
///
/// # Panics
///
/// Where [`Poly::checked_product`] returns an error.
///
/// ```
/// use cyclotome::Poly;
///
/// let product: Poly<i64> = (1..=3).map(|c| Poly::new(vec![c, 1])).product();
/// assert_eq!(product.coeffs(), [6, 11, 6, 1]);
/// ```
impl<R: Ring> Product for Poly<R> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        or_panic(Self::product_of(&Vec::from_iter(factors)))
    }
}

/// Multiplies borrowed polynomials in the same way as owned ones.
impl<'a, R: Ring> Product<&'a Self> for Poly<R> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        or_panic(Self::product_of(&Vec::from_iter(factors)))
    }
}

impl<R: Ring> Poly<R> {
    /// Computes the same as [`Iterator::product`], but returns an error instead of panicking.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::checked_mul`].
    ///
    /// ```
    /// use cyclotome::Poly;
    ///
    /// assert!(Poly::checked_product((1..=13).map(Poly::<i32>::constant)).is_err());
    /// ```
    pub fn checked_product(factors: impl IntoIterator<Item: Borrow<Self>>) -> Result<Self> {
        let factors = Vec::from_iter(factors);
        let terms = Vec::from_iter(factors.iter().map(|factor| factor.borrow().terms()));
        check_operands(&terms, Method::Products)?;
        Self::product_of(&factors)
    }

    /// Does what [`Poly::checked_product`] does, even if the modulus is unknown.
    pub(crate) fn product_of(factors: &[impl Borrow<Self>]) -> Result<Self> {
        check_arithmetic::<R>()?;
        let factors: Vec<&Self> = factors.iter().map(Borrow::borrow).collect();
        let one = factors.iter().find_map(|factor| carried_one(factor.terms()));
        let product = if R::WIDENS {
            let wide: Vec<Poly<Exact>> = factors.iter().map(|factor| factor.widened()).collect();
            Self::narrowed(&product(&Vec::from_iter(&wide))?)
        } else if R::CARRIES_MODULUS {
            let residues = Vec::from_iter(factors.iter().map(|f| f.beside(one.as_slice())));
            product(&Vec::from_iter(residues.iter().map(|factor| &**factor)))
        } else {
            product(&factors)
        };
        Ok(product?.in_ring_of(one.as_slice()))
    }
}

fn product<R: Ring>(factors: &[&Poly<R>]) -> Result<Poly<R>> {
    if factors.iter().any(|factor| factor.is_zero()) {
        return Ok(Poly::zero());
    }
    if !R::EXACT && may_cancel(factors) {
        let mut order = Poly::<R>::leja_order(factors).into_iter();
        return order.try_fold(Poly::one(), |product, i| product.careful_mul(factors[i]));
    }
    if R::IS_TIGHT {
        // The product of a run of factors can be far larger than that of any initial run.
        return factors.iter().try_fold(Poly::one(), |product, factor| product.careful_mul(factor));
    }
    let ends = factors.iter().scan(0, |end, factor| {
        *end += factor.coeffs().len();
        Some(*end)
    });
    balanced(factors, &ends.collect::<Vec<usize>>())
}

/// Splits the factors where half of their terms lie on each side. `ends[i]` counts the terms up
/// to the end of factor `i`.
fn balanced<R: Ring>(factors: &[&Poly<R>], ends: &[usize]) -> Result<Poly<R>> {
    match factors {
        [] => Ok(Poly::one()),
        [only] => Ok(Poly::clone(only)),
        [left, right] => left.careful_mul(right),
        [first, ..] => {
            let start = ends[0] - first.coeffs().len();
            let terms = ends[ends.len() - 1] - start;
            let cut = ends.partition_point(|&end| end - start <= terms / 2).max(1);
            let (left, right) = join(
                terms * size_of::<R>(),
                || balanced(&factors[..cut], &ends[..cut]),
                || balanced(&factors[cut..], &ends[cut..]),
            );
            left?.careful_mul(&right?)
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
