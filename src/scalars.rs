//! Scalars on the left of a polynomial or a series, and plain integers on either side.
//!
//! Coherence allows an operator with a scalar on its left only type by type. Each ring takes integers
//! of just one type, so that the type of a literal is inferred at once.

use crate::algebra::Ring;
use crate::poly::Poly;
use crate::rings::{DynFp, DynZn, Foreign, ForeignField, Fp32, Fp64, Zn};
use crate::series::{IntegerScalars, Laurent, Series};
use core::num::Wrapping;
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};
use num_complex::Complex;

/// Implements the operators with a `$scalar` on the left, which `$image` takes into `$ring`.
macro_rules! on_the_left {
    ($generics:tt $scalar:ty, $ring:ty, $image:expr) => {
        on_the_left!(@ring $generics $scalar, Poly<$ring>, $image);
        on_the_left!(@ring $generics $scalar, Series<$ring>, $image);
        on_the_left!(@ring $generics $scalar, Laurent<$ring>, $image);
        #[cfg(feature = "sparse")]
        on_the_left!(@ring $generics $scalar, crate::sparse::SparsePoly<$ring>, $image);
        on_the_left!(@both $generics $scalar, Series<$ring>, $image, Div div dividing);
        on_the_left!(@both $generics $scalar, Laurent<$ring>, $image, Div div dividing);
    };
    (@ring $generics:tt $scalar:ty, $type:ty, $image:expr) => {
        on_the_left!(@both $generics $scalar, $type, $image, Add add add);
        on_the_left!(@both $generics $scalar, $type, $image, Sub sub subtracted_from);
        on_the_left!(@both $generics $scalar, $type, $image, Mul mul mul);
    };
    (@both $generics:tt $scalar:ty, $type:ty, $image:expr, $Op:ident $op:ident $method:ident) => {
        on_the_left!(@one $generics $scalar, $type, $type, $image, $Op $op $method);
        on_the_left!(@one $generics $scalar, &$type, $type, $image, $Op $op $method);
    };
    (@one [$($generics:tt)*] $scalar:ty, $right:ty, $type:ty, $image:expr, $Op:ident $op:ident $method:ident) => {
        #[doc(hidden)]
        impl<$($generics)*> $Op<$right> for $scalar {
            type Output = $type;

            #[inline]
            fn $op(self, other: $right) -> $type {
                other.$method($image(self))
            }
        }
    };
}

/// Gives each ring both kinds of scalar. With `&`, its elements may be borrowed on the left.
macro_rules! scalars {
    (& $([$($generics:tt)*] $ring:ty),*) => {$(
        scalars!([$($generics)*] $ring);
        on_the_left!([$($generics)*] &$ring, $ring, <$ring>::clone);
    )*};
    ($([$($generics:tt)*] $ring:ty),*) => {$(
        impl<$($generics)*> IntegerScalars for $ring {}
        on_the_left!([$($generics)*] $ring, $ring, core::convert::identity);
    )*};
}

on_the_left!([R: IntegerScalars] i64, R, R::from_int);
on_the_left!([] i32, i32, core::convert::identity);
on_the_left!([] i64, i64, core::convert::identity);
on_the_left!([] i128, i128, core::convert::identity);

// With a polynomial on the left of a nested one, the ring of `f * Poly::x()` would be ambiguous.
impl<R: Ring> IntegerScalars for Poly<R> {}

scalars!([] f32, [] f64, [] Complex<f32>, [] Complex<f64>, [] Wrapping<u32>, [] Wrapping<u64>);
scalars!([const P: u32] Fp32<P>, [const P: u64] Fp64<P>, [const N: u64] Zn<N>, [] DynFp, [] DynZn);
scalars!([B: ForeignField] Foreign<B>);
#[cfg(feature = "ark")]
scalars!(
    [P: ark_ff::FpConfig<N>, const N: usize] ark_ff::Fp<P, N>,
    [P: ark_ff::SmallFpConfig] ark_ff::SmallFp<P>,
    [P: ark_ff::QuadExtConfig<BasePrimeField: Ring>] ark_ff::QuadExtField<P>,
    [P: ark_ff::CubicExtConfig<BasePrimeField: Ring>] ark_ff::CubicExtField<P>,
    [F: ark_ff::Field] crate::rings::Ark<F>
);
#[cfg(feature = "bigint")]
scalars!(&[] num_bigint::BigInt, [] num_rational::BigRational, [] crate::rings::BigFp, [] crate::rings::BigZn);
#[cfg(feature = "binary")]
scalars!([W: crate::rings::BinaryWord] crate::rings::Binary<W>);
#[cfg(feature = "extensions")]
scalars!([M: crate::rings::ExtensionModulus<D>, const D: usize] crate::rings::Extension<M, D>);
#[cfg(feature = "extensions")]
scalars!(&[R: Ring] crate::rings::Quotient<R>, [R: Ring] crate::rings::Galois<R>);
#[cfg(feature = "ff")]
scalars!([F: ff::PrimeField] crate::rings::Ff<F>);

/// Implements the operators with an integer on the right.
macro_rules! on_the_right {
    ($($type:ty),*) => {$(
        on_the_right!(@forms $type, Add add AddAssign add_assign);
        on_the_right!(@forms $type, Sub sub SubAssign sub_assign);
        on_the_right!(@forms $type, Mul mul MulAssign mul_assign);
        on_the_right!(@forms $type, Div div DivAssign div_assign);
    )*};
    (@forms $type:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<R: IntegerScalars> $Assign<i64> for $type {
            #[track_caller]
            fn $assign(&mut self, integer: i64) {
                self.$assign(&R::from_int(integer));
            }
        }

        on_the_right!(@binary $type, $type, $Op $op);
        on_the_right!(@binary &$type, $type, $Op $op);
    };
    (@binary $left:ty, $type:ty, $Op:ident $op:ident) => {
        impl<R: IntegerScalars> $Op<i64> for $left {
            type Output = $type;

            #[track_caller]
            fn $op(self, integer: i64) -> $type {
                self.$op(&R::from_int(integer))
            }
        }
    };
}

on_the_right!(Poly<R>, Series<R>, Laurent<R>);
