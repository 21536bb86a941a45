//! Products of two elements of an extension: one's coordinates, times the matrix of the other.

use super::loops::Loop;
use super::planes::{Coordinatewise, Planes, each};
use super::prime::{Factor, WordPrime};
use super::products::Products;
use super::words::WordProducts;
use crate::algebra::Operands;
use crate::fft::Lanes;
use core::{array::from_fn, marker::PhantomData};

/// The multiplication table of an extension, whose degree is at most 8.
pub(crate) trait Multiples<const D: usize> {
    /// Returns the product of `y` with each element of the basis. `plus_multiple(a, n, b)` is `a + n·b`,
    /// for an `n` that is not 0, and with zero for a missing `a`.
    fn multiples<T: Copy>(
        y: [T; D],
        zero: T,
        plus_multiple: impl Fn(Option<T>, i64, T) -> T,
    ) -> [[T; D]; D];
}

/// The base is the extension itself.
pub(crate) struct InExtension<M>(PhantomData<M>);

#[inline(always)]
fn matrix<M: Multiples<D>, P: WordPrime, const D: usize>(
    prime: P,
    y: Planes<P, D>,
) -> [Planes<P, D>; D] {
    let lanes = prime.lanes();
    M::multiples(
        y,
        prime.zero(),
        #[inline(always)]
        |a, n, b| {
            let multiple = match n.unsigned_abs() {
                1 => b,
                2 => lanes.add(b, b),
                n => prime.multiple(b, n),
            };
            match a {
                _ if n < 0 => lanes.sub(a.unwrap_or(prime.zero()), multiple),
                Some(a) => lanes.add(a, multiple),
                None => multiple,
            }
        },
    )
}

impl<M: Multiples<D>, P: WordPrime, const D: usize> Products<P, D, D> for InExtension<M> {
    /// The constant's matrix, and its entries as factors if the field prefers those.
    type Factor = ([Planes<P, D>; D], Option<[[Factor<P>; D]; D]>);

    #[inline(always)]
    fn mul(prime: P, a: Planes<P, D>, b: Planes<P, D>) -> Planes<P, D> {
        Self::scale(prime, a, &(matrix::<M, P, D>(prime, each!(b, |k| prime.prepared(b[k]))), None))
    }

    #[inline(always)]
    fn factor(prime: P, element: &[P::Word; D]) -> Self::Factor {
        let b = prime.spread(element);
        let rows = matrix::<M, P, D>(prime, each!(b, |k| prime.prepared(b[k])));
        let Some(first) = prime.constant_factor(rows[0][0]) else { return (rows, None) };
        let mut factors: [[_; D]; D] = from_fn(|_| from_fn(|_| first.clone()));
        for (factor, &entry) in factors.as_flattened_mut().iter_mut().zip(rows.as_flattened()) {
            *factor = prime.constant_factor(entry).unwrap_or(first.clone());
        }
        (rows, Some(factors))
    }

    #[inline(always)]
    fn scale(prime: P, a: Planes<P, D>, (rows, factors): &Self::Factor) -> Planes<P, D> {
        if let Some(factors) = factors {
            let mut sums = each!(a, |k| prime.lanes().scale(a[0], &factors[0][k]));
            for i in 1..D {
                sums = prime.plus(sums, each!(a, |k| prime.lanes().scale(a[i], &factors[i][k])));
            }
            return sums;
        }
        each!(a, |k| prime.dot(
            D,
            #[inline(always)]
            |i| [a[i], rows[i][k]]
        ))
    }

    #[inline(always)]
    fn add_products<const N: usize>(
        prime: P,
        sums: &mut [P::Sum; D],
        pair: impl Fn(usize) -> (Planes<P, D>, Planes<P, D>),
    ) {
        for i in 0..N {
            let (a, b) = pair(i);
            let rows = matrix::<M, P, D>(prime, b);
            for (k, sum) in sums.iter_mut().enumerate() {
                prime.add_products(
                    sum,
                    D,
                    #[inline(always)]
                    |i| [a[i], rows[i][k]],
                );
            }
        }
    }
}

impl<M: Multiples<D>, const D: usize> WordProducts<D, D> for InExtension<M> {
    #[inline(always)]
    fn run<L: Loop, P: WordPrime>(
        prime: P,
        operands: Operands<'_, [P::Word; D], [P::Word; D]>,
    ) -> usize {
        if const { D <= 8 } { L::run::<P, Self, D, D>(prime, operands) } else { 0 }
    }
}
