//! The operators between an extension and its prime field.

use super::base::{ExtensionModulus, WordField};
use super::element::Extension;
use crate::rings::{Fp32, Fp64};
use core::ops::{Add, AddAssign, Mul, MulAssign, Sub, SubAssign};

impl<B: WordField, M: ExtensionModulus<D, Base = B>, const D: usize> From<B> for Extension<M, D> {
    #[inline(always)]
    fn from(element: B) -> Self {
        Self::from_base(element)
    }
}

/// Implements an operator from its value on an element `$x` and a scalar `$c` to its right.
macro_rules! mixed {
    ($Op:ident $op:ident $Assign:ident $assign:ident, |$x:ident, $c:ident| $value:expr) => {
        impl<B: WordField, M: ExtensionModulus<D, Base = B>, const D: usize> $Op<B>
            for Extension<M, D>
        {
            type Output = Self;

            #[inline(always)]
            fn $op(self, $c: B) -> Self {
                let $x = self;
                $value
            }
        }

        impl<B: WordField, M: ExtensionModulus<D, Base = B>, const D: usize> $Op<B>
            for &Extension<M, D>
        {
            type Output = Extension<M, D>;

            #[inline(always)]
            fn $op(self, scalar: B) -> Extension<M, D> {
                (*self).$op(scalar)
            }
        }

        impl<B: WordField, M: ExtensionModulus<D, Base = B>, const D: usize> $Assign<B>
            for Extension<M, D>
        {
            #[inline(always)]
            fn $assign(&mut self, scalar: B) {
                *self = (*self).$op(scalar);
            }
        }
    };
}

mixed!(Add add AddAssign add_assign, |x, c| x.with_first(x.coordinates()[0] + c));
mixed!(Sub sub SubAssign sub_assign, |x, c| x.with_first(x.coordinates()[0] - c));
mixed!(Mul mul MulAssign mul_assign, |x, c| x.times_base(c));

impl<M: ExtensionModulus<D>, const D: usize> Extension<M, D> {
    #[inline(always)]
    fn with_first(self, first: M::Base) -> Self {
        let mut coordinates = self.coordinates();
        coordinates[0] = first;
        Self::new(coordinates)
    }
}

/// Implements the same with the scalar on the left, which coherence allows only type by type.
macro_rules! on_the_left {
    ($Op:ident $op:ident, |$c:ident, $x:ident| $value:expr) => {
        on_the_left!(Fp32<u32>, $Op $op, |$c, $x| $value);
        on_the_left!(Fp64<u64>, $Op $op, |$c, $x| $value);
    };
    ($field:ident<$word:ty>, $Op:ident $op:ident, |$c:ident, $x:ident| $value:expr) => {
        impl<const P: $word, M: ExtensionModulus<D, Base = Self>, const D: usize> $Op<Extension<M, D>> for $field<P> {
            type Output = Extension<M, D>;

            #[inline(always)]
            fn $op(self, $x: Extension<M, D>) -> Extension<M, D> {
                let $c = self;
                $value
            }
        }
    };
}

on_the_left!(Add add, |c, x| x + c);
on_the_left!(Sub sub, |c, x| -x + c);
on_the_left!(Mul mul, |c, x| x * c);
