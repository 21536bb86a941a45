//! Toeplitz products with no transform, for modules over a ring that lacks the roots of unity.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::{Add, Sub};

/// Returns the product of a vector and the Toeplitz matrix with these diagonals, from its top right
/// corner. For `n` by `n` it calls `mul` about `n^1.59` times.
pub(crate) fn product<D, V, M>(diagonals: &[D], vector: &[V], mul: &impl Fn(&D, &V) -> M) -> Vec<M>
where
    D: Clone + Sub<Output = D>,
    V: Clone + Add<Output = V>,
    M: Clone + Add<Output = M>,
{
    let (rows, columns) = (diagonals.len() + 1 - vector.len(), vector.len());
    if columns == 1 {
        return diagonals.iter().map(|entry| mul(entry, &vector[0])).collect();
    }
    if rows == columns && rows % 2 == 0 {
        // [A B]   [x]   [A·(x + y) + (B − A)·y]
        // [C A] · [y] = [A·(x + y) + (C − A)·x]
        let (x, y) = vector.split_at(rows / 2);
        let [b, a, c] = [0, rows / 2, rows].map(|start| &diagonals[start..start + rows - 1]);
        let shared = product(a, &sum(x, y), mul);
        let half = |block: &[D], part: &[V]| {
            let difference: Vec<D> = zip(block, a).map(|(p, q)| p.clone() - q.clone()).collect();
            sum(&shared, &product(&difference, part, mul))
        };
        return [half(b, y), half(c, x)].concat();
    }
    // Cut the longer side near its middle, at a multiple of the shorter. An odd square loses a row.
    let cut = |long: usize, short: usize| (long / short).div_ceil(2) * short;
    if rows >= columns {
        let upper = cut(rows, columns).min(rows - 1);
        let blocks = [&diagonals[..upper + columns - 1], &diagonals[upper..]];
        blocks.map(|block| product(block, vector, mul)).concat()
    } else {
        let (x, y) = vector.split_at(cut(columns, rows));
        sum(
            &product(&diagonals[y.len()..], x, mul),
            &product(&diagonals[..y.len() + rows - 1], y, mul),
        )
    }
}

pub(crate) fn sum<T: Clone + Add<Output = T>>(a: &[T], b: &[T]) -> Vec<T> {
    zip(a, b).map(|(a, b)| a.clone() + b.clone()).collect()
}
