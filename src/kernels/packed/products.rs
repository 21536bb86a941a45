//! Products of elements of `D` coordinates with those of a base that has `K`.

use super::planes::{Coordinatewise, Planes, each};
use super::prime::{Factor, Prime};
use crate::fft::Lanes;

pub(crate) trait Products<P: Prime, const D: usize, const K: usize> {
    /// A constant, ready to multiply by.
    type Factor;

    fn mul(prime: P, a: Planes<P, D>, b: Planes<P, K>) -> Planes<P, D>;

    fn factor(prime: P, element: &[P::Word; D]) -> Self::Factor;

    fn scale(prime: P, b: Planes<P, K>, factor: &Self::Factor) -> Planes<P, D>;

    /// Returns `a + factor·(b − a)`, which [`Prime::settle`] must finish.
    #[inline(always)]
    fn lerp(prime: P, a: Planes<P, K>, b: Planes<P, K>, factor: &Self::Factor) -> Planes<P, D> {
        prime.plus(Self::scale(prime, prime.minus(b, a), factor), a)
    }

    /// Adds `N` products, each of which takes `K` of the capacity of each sum.
    fn add_products<const N: usize>(
        prime: P,
        sums: &mut [P::Sum; D],
        pair: impl Fn(usize) -> (Planes<P, D>, Planes<P, K>),
    );
}

/// The base is the prime field, which for `D = 1` is the whole ring.
pub(crate) struct OverPrime;

impl<P: Prime, const D: usize> Products<P, D, 1> for OverPrime {
    type Factor = [Factor<P>; D];

    #[inline(always)]
    fn mul(prime: P, a: Planes<P, D>, [b]: Planes<P, 1>) -> Planes<P, D> {
        if const { D > 2 }
            && let Some(factor) = prime.shared_factor(b)
        {
            return each!(a, |k| prime.lanes().scale(a[k], &factor));
        }
        let b = prime.prepared(b);
        each!(a, |k| prime.dot(
            1,
            #[inline(always)]
            |_| [a[k], b]
        ))
    }

    #[inline(always)]
    fn factor(prime: P, element: &[P::Word; D]) -> Self::Factor {
        let first = prime.factor(&element[0]);
        let mut factors: Self::Factor = core::array::from_fn(|_| first.clone());
        for k in 1..D {
            factors[k] = prime.factor(&element[k]);
        }
        factors
    }

    #[inline(always)]
    fn scale(prime: P, [b]: Planes<P, 1>, factor: &Self::Factor) -> Planes<P, D> {
        each!([b; D], |k| prime.lanes().scale(b, &factor[k]))
    }

    #[inline(always)]
    fn lerp(prime: P, a: Planes<P, 1>, b: Planes<P, 1>, factor: &Self::Factor) -> Planes<P, D> {
        if const { D == 1 } {
            return [prime.lerp(a[0], b[0], &factor[0]); D];
        }
        prime.plus(Self::scale(prime, prime.minus(b, a), factor), a)
    }

    #[inline(always)]
    fn add_products<const N: usize>(
        prime: P,
        sums: &mut [P::Sum; D],
        pair: impl Fn(usize) -> (Planes<P, D>, Planes<P, 1>),
    ) {
        if const { D == 1 } {
            return prime.add_products(
                &mut sums[0],
                N,
                #[inline(always)]
                |i| {
                    let (a, b) = pair(i);
                    [a[0], b[0]]
                },
            );
        }
        let pairs = each!([([prime.zero(); D], [prime.zero()]); N], |i| pair(i));
        for (k, sum) in sums.iter_mut().enumerate() {
            prime.add_products(
                sum,
                N,
                #[inline(always)]
                |i| [pairs[i].0[k], pairs[i].1[0]],
            );
        }
    }
}
