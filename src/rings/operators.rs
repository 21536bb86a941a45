//! The operator forms that follow from `+`, `-`, `*` and `try_invert` on a `Copy` type.

/// Adds the borrowed and assigning forms, division, `Sum` and `Product` to a `Copy` ring.
macro_rules! derived_operators {
    ([$($generics:tt)*] $type:ty) => {
        /// # Panics
        ///
        /// If the divisor has no inverse. [`Ring::try_invert`](crate::Ring::try_invert) does not.
        impl<$($generics)*> core::ops::Div for $type {
            type Output = Self;
            #[track_caller]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "a quotient is a product")]
            fn div(self, divisor: Self) -> Self {
                let divisor = divisor * $crate::algebra::one_among(&[&[self]]);
                self * $crate::Ring::try_invert(&divisor).expect("the divisor has no inverse")
            }
        }

        impl<$($generics)*> core::ops::Neg for &$type {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                -*self
            }
        }

        derived_operators!(@forms [$($generics)*] $type, Add add AddAssign add_assign);
        derived_operators!(@forms [$($generics)*] $type, Sub sub SubAssign sub_assign);
        derived_operators!(@forms [$($generics)*] $type, Mul mul MulAssign mul_assign);
        derived_operators!(@forms [$($generics)*] $type, Div div DivAssign div_assign);
        derived_operators!(@fold [$($generics)*] $type, Sum sum Zero zero Add add);
        derived_operators!(@fold [$($generics)*] $type, Product product One one Mul mul);
    };
    (@forms [$($generics:tt)*] $type:ty, $Op:ident $op:ident $Assign:ident $assign:ident) => {
        derived_operators!(@binary [$($generics)*] $type, $type, &$type, $Op $op);
        derived_operators!(@binary [$($generics)*] $type, &$type, $type, $Op $op);
        derived_operators!(@binary [$($generics)*] $type, &$type, &$type, $Op $op);
        derived_operators!(@assign [$($generics)*] $type, $type, $Op $op $Assign $assign);
        derived_operators!(@assign [$($generics)*] $type, &$type, $Op $op $Assign $assign);
    };
    (@binary [$($generics:tt)*] $type:ty, $left:ty, $right:ty, $Op:ident $op:ident) => {
        impl<$($generics)*> core::ops::$Op<$right> for $left {
            type Output = $type;
            #[inline]
            fn $op(self, other: $right) -> $type {
                use core::borrow::Borrow;
                <$type as core::ops::$Op>::$op(*self.borrow(), *other.borrow())
            }
        }
    };
    (@assign [$($generics:tt)*] $type:ty, $right:ty,
        $Op:ident $op:ident $Assign:ident $assign:ident) => {
        impl<$($generics)*> core::ops::$Assign<$right> for $type {
            #[inline]
            fn $assign(&mut self, other: $right) {
                *self = core::ops::$Op::$op(*self, other);
            }
        }
    };
    (@fold [$($generics:tt)*] $type:ty,
        $Fold:ident $fold:ident $Start:ident $start:ident $Op:ident $op:ident) => {
        impl<$($generics)*> core::iter::$Fold for $type {
            fn $fold<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(num_traits::$Start::$start(), core::ops::$Op::$op)
            }
        }

        impl<'a, $($generics)*> core::iter::$Fold<&'a Self> for $type {
            fn $fold<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
                terms.copied().$fold()
            }
        }
    };
}

pub(super) use derived_operators;
