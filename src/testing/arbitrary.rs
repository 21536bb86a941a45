//! `Arbitrary` for the crate's types.

use super::{distinct_points, element, laurent, multilinear, poly, series, toeplitz};
use crate::algebra::Ring;
use crate::matrix::Toeplitz;
use crate::multilinear::Multilinear;
use crate::points::Points;
use crate::poly::Poly;
use crate::rings::{DynFp, DynZn, Fp32, Fp64, Zn};
use crate::series::{Laurent, Series};
use proptest::collection::SizeRange;
use proptest::prelude::{Arbitrary, BoxedStrategy, Strategy};

macro_rules! arbitrary {
    ($(#[$doc:meta] [$($generics:tt)*] $type:ty, |$argument:tt: $parameters:ty| $strategy:expr;)*) => {$(
        #[$doc]
        impl<$($generics)*> Arbitrary for $type {
            type Parameters = $parameters;
            type Strategy = BoxedStrategy<Self>;

            #[inline]
            fn arbitrary_with($argument: $parameters) -> BoxedStrategy<Self> {
                $strategy
            }
        }
    )*};
}

arbitrary! {
    /// Draws an [`element`].
    [const P: u32] Fp32<P>, |_: ()| element();
    /// Draws an [`element`].
    [const P: u64] Fp64<P>, |_: ()| element();
    /// Draws an [`element`].
    [const N: u64] Zn<N>, |_: ()| element();
    /// Draws an [`element`] modulo 998244353.
    [] DynFp, |_: ()| element();
    /// Draws an [`element`] modulo 998244353.
    [] DynZn, |_: ()| element();
    /// Draws a [`poly`] of [`element`]s. The parameter is its length, by default below 100.
    [R: Ring] Poly<R>, |len: SizeRange| poly(element(), len);
    /// Draws a [`series`] of [`element`]s. The parameter is its precision, by default below 100.
    [R: Ring] Series<R>, |precision: SizeRange| series(element(), precision);
    /// Draws a [`laurent`] series of [`element`]s that starts within ±8. The parameter is its number of terms, by default below 100.
    [R: Ring] Laurent<R>, |len: SizeRange| laurent(element(), -8..=8i64, len);
    /// Draws a [`multilinear`] polynomial of [`element`]s, in up to 7 variables.
    [R: Ring] Multilinear<R>, |_: ()| multilinear(element(), 0..8);
    /// Draws [`distinct_points`]. The parameter is their number, by default below 100.
    [R: Ring] Points<R>, |len: SizeRange| distinct_points(element(), len).prop_map(Points::new).boxed();
    /// Draws a [`toeplitz`] matrix. The parameters are its rows and columns, by default below 100.
    [R: Ring] Toeplitz<R>, |shape: (SizeRange, SizeRange)| toeplitz(element(), shape.0, shape.1);
}

#[cfg(feature = "bigint")]
arbitrary! {
    /// Draws an [`element`] modulo `2^127 − 1`.
    [] crate::BigFp, |_: ()| element();
    /// Draws an [`element`] modulo `2^127 − 1`.
    [] crate::BigZn, |_: ()| element();
}

#[cfg(feature = "sparse")]
arbitrary! {
    /// Draws a [`sparse_poly`](super::sparse_poly) of [`element`]s in `x`, `y` and `z`, with fewer than 12 terms and degrees of up to 8.
    [R: Ring] crate::SparsePoly<R>, |_: ()| super::sparse_poly(element(), &["x", "y", "z"], 0..12, 8);
}

#[cfg(feature = "binary")]
arbitrary! {
    /// Draws an [`element`].
    [W: crate::BinaryWord] crate::Binary<W>, |_: ()| element();
}

#[cfg(feature = "extensions")]
arbitrary! {
    /// Draws an [`element`].
    [M: crate::ExtensionModulus<D>, const D: usize] crate::Extension<M, D>, |_: ()| element();
}
