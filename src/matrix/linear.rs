//! What the three kinds of matrix do alike: sums, scaling and entries.

use super::toeplitz::{check_shape, dense_zeros};
use super::{Circulant, Hankel, Toeplitz};
use crate::algebra::entry::check_known_ring;
use crate::algebra::forms_from_assign;
use crate::algebra::{Ring, checked};
use crate::error::{Result, or_panic};
use alloc::vec::Vec;
use core::ops::{Add, Index, MulAssign, Neg, Sub};
use core::slice::from_ref;

impl<R: Ring> Toeplitz<R> {
    fn edited(&self, change: impl FnOnce(&mut [R]) -> Result<()>) -> Result<Self> {
        let mut diagonals = self.diagonals.clone();
        change(&mut diagonals)?;
        Ok(Self::from_diagonals(diagonals, self.shape().1))
    }

    fn combined(&self, other: &Self, operation: fn(&mut [R], &[R]) -> Result<()>) -> Result<Self> {
        check_shape(self.shape(), other.shape())?;
        check_known_ring(&[&self.diagonals, &other.diagonals])?;
        self.edited(|diagonals| operation(diagonals, &other.diagonals))
    }
}

/// `$core` is the path to the matrix's Toeplitz core, and `$wrap` leads back from a core.
macro_rules! linear_operations {
    (@entrywise $name:ident, [$($core:tt)*], $wrap:expr, $Op:ident $op:ident) => {
        /// # Errors
        ///
        /// [`Error::ShapeMismatch`](crate::Error::ShapeMismatch) if the shapes differ, and
        /// [`Error::Overflow`](crate::Error::Overflow) if an entry does not fit a primitive integer type.
        impl<R: Ring> $Op for &$name<R> {
            type Output = Result<$name<R>>;

            fn $op(self, other: Self) -> Self::Output {
                self$($core)*.combined(&other$($core)*, checked::$op).map($wrap)
            }
        }

        linear_operations!(@owned $name, $name<R>, $name<R>, $Op $op);
        linear_operations!(@owned $name, $name<R>, &$name<R>, $Op $op);
        linear_operations!(@owned $name, &$name<R>, $name<R>, $Op $op);
    };
    (@owned $name:ident, $left:ty, $right:ty, $Op:ident $op:ident) => {
        impl<R: Ring> $Op<$right> for $left {
            type Output = Result<$name<R>>;

            fn $op(self, other: $right) -> Self::Output {
                <&$name<R> as $Op>::$op(&self, &other)
            }
        }
    };
    ($name:ident, [$($core:tt)*], $wrap:expr) => {
        impl<R: Ring> $name<R> {
            /// Returns all entries, row after row.
            ///
            /// # Errors
            ///
            /// [`Error::TooLarge`](crate::Error::TooLarge) if there are more than
            /// [`MAX_LEN`](crate::MAX_LEN).
            pub fn to_dense(&self) -> Result<Vec<R>> {
                let (rows, columns) = self.shape();
                let mut entries = dense_zeros(rows, columns, &self$($core)*.diagonals)?;
                for (i, row) in entries.chunks_mut(columns).enumerate() {
                    row.iter_mut().enumerate().for_each(|(j, entry)| *entry = self[(i, j)].clone());
                }
                Ok(entries)
            }

            /// Returns `self * factor` without panicking. A negation is a product with −1.
            ///
            /// # Errors
            ///
            /// [`Error::Overflow`](crate::Error::Overflow) if an entry does not fit a primitive
            /// integer type.
            pub fn checked_scale(&self, factor: &R) -> Result<Self> {
                check_known_ring(&[&self$($core)*.diagonals, from_ref(factor)])?;
                self.scaled(factor)
            }

            fn scaled(&self, factor: &R) -> Result<Self> {
                self$($core)*.edited(|diagonals| checked::scale(diagonals, factor)).map($wrap)
            }
        }

        /// The entry at `(row, column)`.
        ///
        /// # Panics
        ///
        /// If the position is outside the matrix. `get` returns `None` instead.
        impl<R: Ring> Index<(usize, usize)> for $name<R> {
            type Output = R;

            fn index(&self, (row, column): (usize, usize)) -> &R {
                self.get(row, column).unwrap_or_else(|| {
                    panic!("({row}, {column}) is outside a matrix of shape {:?}", self.shape())
                })
            }
        }

        linear_operations!(@entrywise $name, [$($core)*], $wrap, Add add);
        linear_operations!(@entrywise $name, [$($core)*], $wrap, Sub sub);

        impl<R: Ring> MulAssign<&R> for $name<R> {
            fn mul_assign(&mut self, factor: &R) {
                *self = or_panic(self.scaled(factor));
            }
        }

        forms_from_assign!($name<R>, R, Mul mul MulAssign mul_assign);

        impl<R: Ring> Neg for &$name<R> {
            type Output = $name<R>;

            fn neg(self) -> $name<R> {
                $wrap(or_panic(self$($core)*.edited(checked::negate)))
            }
        }

        impl<R: Ring> Neg for $name<R> {
            type Output = Self;

            fn neg(self) -> Self {
                -&self
            }
        }
    };
}

linear_operations!(Toeplitz, [], core::convert::identity);
linear_operations!(Hankel, [.mirror], |mirror| Hankel { mirror });
linear_operations!(Circulant, [.core], |core| Circulant { core });
