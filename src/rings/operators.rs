//! The operator forms that follow from `+`, `-`, `*` and `try_invert` on a `Copy` type.

/// Adds the borrowed and assigning forms, division, `Sum` and `Product` to a `Copy` ring.
macro_rules! derived_operators {
    ([$($generics:tt)*] $type:ty) => {
        /// # Panics
        ///
        /// If the divisor has no inverse. [`Ring::try_invert`](crate::Ring::try_invert) returns
        /// `None` instead.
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

pub(crate) use derived_operators;

/// Gives a wrapper `$name<F>(pub F)` the arithmetic and the conversions of its field.
#[cfg(any(feature = "ark", feature = "ff"))]
macro_rules! wrapper_operators {
    ($name:ident<F: $bound:path>, $zero:expr, $one:expr) => {
        wrapper_operators!(@binary $name $bound, Add add);
        wrapper_operators!(@binary $name $bound, Sub sub);
        wrapper_operators!(@binary $name $bound, Mul mul);

        impl<F: $bound> core::ops::Neg for $name<F> {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl<F: $bound> num_traits::Zero for $name<F> {
            #[inline]
            fn zero() -> Self {
                Self($zero)
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.0 == $zero
            }
        }

        impl<F: $bound> num_traits::One for $name<F> {
            #[inline]
            fn one() -> Self {
                Self($one)
            }
        }

        impl<F> From<F> for $name<F> {
            fn from(element: F) -> Self {
                Self(element)
            }
        }

        impl<F> $name<F> {
            /// Views a slice of the field's elements as wrapped ones, with no copy.
            #[must_use]
            pub fn from_slice(elements: &[F]) -> &[Self] {
                bytemuck::TransparentWrapper::wrap_slice(elements)
            }

            /// Views a slice of the field's elements as wrapped ones, to be changed in place.
            #[must_use]
            pub fn from_mut_slice(elements: &mut [F]) -> &mut [Self] {
                bytemuck::TransparentWrapper::wrap_slice_mut(elements)
            }

            /// Views wrapped elements as the field's own, with no copy.
            #[must_use]
            pub fn as_inner_slice(wrapped: &[Self]) -> &[F] {
                bytemuck::TransparentWrapper::peel_slice(wrapped)
            }
        }

        derived_operators!([F: $bound] $name<F>);
    };
    (@binary $name:ident $bound:path, $Op:ident $op:ident) => {
        impl<F: $bound> core::ops::$Op for $name<F> {
            type Output = Self;
            #[inline]
            fn $op(self, other: Self) -> Self {
                Self(core::ops::$Op::$op(self.0, other.0))
            }
        }
    };
}

#[cfg(any(feature = "ark", feature = "ff"))]
pub(super) use wrapper_operators;

/// Implements every form of `+`, `-`, `*` and `/`, negation, `Sum` and `Product` for a ring whose
/// elements own memory, from its method `combine(&self, Op, &Self)`.
#[cfg(any(feature = "bigint", feature = "extensions"))]
macro_rules! borrowing_operators {
    ([$($generics:tt)*] $type:ty) => {
        borrowing_operators!(@forms [$($generics)*] $type, Add add AddAssign add_assign, |a, b| a.combine($crate::algebra::Op::Add, b));
        borrowing_operators!(@forms [$($generics)*] $type, Sub sub SubAssign sub_assign, |a, b| a.combine($crate::algebra::Op::Sub, b));
        borrowing_operators!(@forms [$($generics)*] $type, Mul mul MulAssign mul_assign, |a, b| a.combine($crate::algebra::Op::Mul, b));
        borrowing_operators!(@forms [$($generics)*] $type, Div div DivAssign div_assign, |a, b| {
            let divisor = b.combine($crate::algebra::Op::Mul, &$crate::algebra::one_among(&[core::slice::from_ref(a)]));
            a.combine($crate::algebra::Op::Mul, &$crate::Ring::try_invert(&divisor).expect("the divisor has no inverse"))
        });

        impl<$($generics)*> core::ops::Neg for &$type {
            type Output = $type;

            #[inline]
            fn neg(self) -> $type {
                <$type as num_traits::Zero>::zero() - self
            }
        }

        impl<$($generics)*> core::ops::Neg for $type {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                -&self
            }
        }

        borrowing_operators!(@fold [$($generics)*] $type, Sum sum Zero zero Add add);
        borrowing_operators!(@fold [$($generics)*] $type, Product product One one Mul mul);
    };
    (@forms [$($generics:tt)*] $type:ty, $Op:ident $op:ident $Assign:ident $assign:ident, $body:expr) => {
        borrowing_operators!(@right [$($generics)*] $type, $type, $Op $op $Assign $assign, $body);
        borrowing_operators!(@right [$($generics)*] $type, &$type, $Op $op $Assign $assign, $body);
    };
    (@right [$($generics:tt)*] $type:ty, $right:ty, $Op:ident $op:ident $Assign:ident $assign:ident, $body:expr) => {
        impl<$($generics)*> core::ops::$Op<$right> for &$type {
            type Output = $type;

            #[inline]
            fn $op(self, other: $right) -> $type {
                let operation: fn(&$type, &$type) -> $type = $body;
                operation(self, core::borrow::Borrow::borrow(&other))
            }
        }

        impl<$($generics)*> core::ops::$Op<$right> for $type {
            type Output = Self;

            #[inline]
            fn $op(self, other: $right) -> Self {
                core::ops::$Op::$op(&self, other)
            }
        }

        impl<$($generics)*> core::ops::$Assign<$right> for $type {
            #[inline]
            fn $assign(&mut self, other: $right) {
                *self = core::ops::$Op::$op(&*self, other);
            }
        }
    };
    (@fold [$($generics:tt)*] $type:ty, $Fold:ident $fold:ident $Start:ident $start:ident $Op:ident $op:ident) => {
        impl<$($generics)*> core::iter::$Fold for $type {
            fn $fold<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(num_traits::$Start::$start(), core::ops::$Op::$op)
            }
        }

        impl<'a, $($generics)*> core::iter::$Fold<&'a Self> for $type {
            fn $fold<I: Iterator<Item = &'a Self>>(terms: I) -> Self {
                terms.fold(num_traits::$Start::$start(), core::ops::$Op::$op)
            }
        }
    };
}

#[cfg(any(feature = "bigint", feature = "extensions"))]
pub(crate) use borrowing_operators;
