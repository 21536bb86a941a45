//! `+`, `-` and `*`, in all their forms.

use super::polynomial::SparsePoly;
use crate::algebra::{Ring, forms_from_borrowed};
use crate::error::or_panic;
use crate::series::IntegerScalars;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use num_traits::{One, Zero};

macro_rules! operator {
    ($Op:ident $op:ident $Assign:ident $assign:ident, |$a:ident, $b:ident| $result:expr) => {
        impl<R: Ring> $Op for &SparsePoly<R> {
            type Output = SparsePoly<R>;

            #[track_caller]
            fn $op(self, $b: Self) -> SparsePoly<R> {
                let $a = self;
                or_panic($result)
            }
        }

        forms_from_borrowed!(SparsePoly<R>, $Op $op $Assign $assign);
        operator!(@scalar Ring, R, core::convert::identity, $Op $op $Assign $assign);
        operator!(@scalar Ring, &R, R::clone, $Op $op $Assign $assign);
        operator!(@scalar IntegerScalars, i64, R::from_int, $Op $op $Assign $assign);
    };
    (@scalar $bound:ident, $scalar:ty, $image:expr, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<R: $bound> $Op<$scalar> for &SparsePoly<R> {
            type Output = SparsePoly<R>;

            #[track_caller]
            fn $op(self, scalar: $scalar) -> SparsePoly<R> {
                self.$op(&SparsePoly::<R>::constant($image(scalar)))
            }
        }

        impl<R: $bound> $Op<$scalar> for SparsePoly<R> {
            type Output = Self;

            #[track_caller]
            fn $op(self, scalar: $scalar) -> Self {
                <&Self as $Op<$scalar>>::$op(&self, scalar)
            }
        }

        impl<R: $bound> $Assign<$scalar> for SparsePoly<R> {
            #[track_caller]
            fn $assign(&mut self, scalar: $scalar) {
                *self = <&Self as $Op<$scalar>>::$op(self, scalar);
            }
        }
    };
}

operator!(Add add AddAssign add_assign, |a, b| a.merge(b, false));
operator!(Sub sub SubAssign sub_assign, |a, b| a.merge(b, true));
operator!(Mul mul MulAssign mul_assign, |a, b| a.product(b));

impl<R: Ring> SparsePoly<R> {
    /// Returns `constant − self`.
    pub(crate) fn subtracted_from(&self, constant: R) -> Self {
        Self::constant(constant) - self
    }
}

impl<R: Ring> Neg for SparsePoly<R> {
    type Output = Self;

    fn neg(self) -> Self {
        Self { coeffs: -self.coeffs, ..self }
    }
}

impl<R: Ring> Neg for &SparsePoly<R> {
    type Output = SparsePoly<R>;

    fn neg(self) -> SparsePoly<R> {
        -self.clone()
    }
}

impl<R: Ring> Zero for SparsePoly<R> {
    fn zero() -> Self {
        Self::default()
    }

    fn is_zero(&self) -> bool {
        self.is_empty()
    }
}

impl<R: Ring> One for SparsePoly<R> {
    fn one() -> Self {
        Self::constant(R::one())
    }
}

/// Adds owned or borrowed polynomials, as [`SparsePoly::checked_sum`] does.
impl<R: Ring, T: Borrow<Self>> Sum<T> for SparsePoly<R> {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        let terms = Vec::from_iter(terms);
        or_panic(Self::sum_of(&Vec::from_iter(terms.iter().map(Borrow::borrow))))
    }
}

/// Multiplies owned or borrowed polynomials one by one. With sparse factors that is faster than a
/// balanced tree.
impl<R: Ring, T: Borrow<Self>> Product<T> for SparsePoly<R> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::one(), |product, factor| &product * factor.borrow())
    }
}

impl<R: Ring> IntegerScalars for SparsePoly<R> {}
