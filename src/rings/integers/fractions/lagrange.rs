//! Lagrange's interpolant over the rationals, summed on a tree with one denominator at each node.
//!
//! With `x[i] = a[i]/b[i]`, it is `Σ c[i]·Π (b[j]·x − a[j])` over `j ≠ i`, where
//! `c[i] = y[i]·b[i]^(n − 1)/Π (a[i]·b[j] − a[j]·b[i])`.

use super::scaled::Scaled;
use crate::rings::integers::product::{product, raised, times};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

/// Returns the polynomial with these values, unless two points are equal or there are none.
pub(super) fn interpolant(points: &[BigRational], values: &[BigRational]) -> Option<Scaled> {
    let words: Option<Vec<[i64; 2]>> = points
        .iter()
        .map(|x| Some([x.numer().to_i32()?, x.denom().to_i32()?].map(i64::from)))
        .collect();
    let leaf = |(i, (x, y)): (usize, (&BigRational, &BigRational))| {
        let weight = words.as_ref().map_or_else(|| weight(points, i), |x| word_weight(x, i));
        let terms = vec![times(y.numer(), &raised(x.denom(), points.len() as u64 - 1))];
        let factor = vec![-x.numer(), x.denom().clone()];
        (!weight.is_zero()).then(|| (Scaled { terms, below: weight * y.denom() }, factor))
    };
    let mut leaves: Vec<Node> =
        points.iter().zip(values).enumerate().map(leaf).collect::<Option<_>>()?;
    (!leaves.is_empty()).then(|| joined(&mut leaves, false).0)
}

/// The part of the sum that some points make, and the product of their factors.
type Node = (Scaled, Vec<BigInt>);

fn joined(leaves: &mut [Node], needs_product: bool) -> Node {
    if let [leaf] = leaves {
        return core::mem::take(leaf);
    }
    let (left, right) = leaves.split_at_mut(leaves.len() / 2);
    let [(f, p), (g, q)] = [left, right].map(|half| joined(half, true));
    let [f, g] = [(f, &q), (g, &p)]
        .map(|(sum, other)| Scaled { terms: product(&sum.terms, other), below: sum.below });
    (f.plus(&g, 0), if needs_product { product(&p, &q) } else { Vec::new() })
}

fn others<T>(points: &[T], i: usize) -> impl Iterator<Item = &T> {
    points[..i].iter().chain(&points[i + 1..])
}

fn weight(points: &[BigRational], i: usize) -> BigInt {
    let (a, b) = (points[i].numer(), points[i].denom());
    others(points, i).map(|x| a * x.denom() - x.numer() * b).product()
}

/// Does the same for parts of 32 bits, with as many differences in each long product as fit a word.
fn word_weight(points: &[[i64; 2]], i: usize) -> BigInt {
    let ([a, b], mut product) = (points[i], BigInt::one());
    let last = others(points, i).map(|[c, d]| a * d - c * b).fold(1i64, |word, difference| {
        word.checked_mul(difference).unwrap_or_else(|| {
            product *= word;
            difference
        })
    });
    product * last
}
