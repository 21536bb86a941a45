//! Pointwise arithmetic, in owned and borrowed forms.

use super::{Degree, Evaluations};
use crate::algebra::carried::share_modulus;
use crate::algebra::entry::check_known_ring;
use crate::algebra::{ByRef, Facts, Ring, checked, one_among, widened};
use crate::contexts::divide_each;
use crate::error::{Error, Result, or_panic};
use crate::slices::Own;
use alloc::{vec, vec::Vec};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::slice::from_ref;

fn divide<R: Ring>(values: &mut Vec<R>, divisors: &[R]) -> Result<()> {
    let dividends = &values[..];
    *values = widened!(|dividends, divisors| divide_each(dividends, divisors.to_vec()))?;
    Ok(())
}

fn divide_by_scalar<R: Ring>(values: &mut Vec<R>, divisor: &R) -> Result<()> {
    match divisor.try_invert().filter(|_| R::EXACT) {
        Some(inverse) => checked::scale(values, &inverse),
        None => divide(values, &vec![divisor.clone(); values.len()]),
    }
}

/// Adds a scalar to each value, or subtracts it.
fn shift<R: Ring, const SUBTRACT: bool>(values: &mut [R], scalar: &R) -> Result<()> {
    if R::WIDENS {
        let copies = vec![scalar.clone(); values.len()];
        return if SUBTRACT {
            checked::sub(values, &copies)
        } else {
            checked::add(values, &copies)
        };
    }
    share_modulus(values, from_ref(scalar));
    Own::add_constant(values, &if SUBTRACT { scalar.negated() } else { scalar.clone() });
    Ok(())
}

impl<R: Ring, S: PartialEq> Evaluations<R, S> {
    /// Applies an operator, from its effect on values and on degrees. A failure changes nothing.
    fn combine(
        &mut self,
        other: &Self,
        values: impl Fn(&mut Vec<R>, &[R]) -> Result<()>,
        degree: fn(Degree, Degree) -> Degree,
    ) -> Result<()> {
        check_known_ring(&[&self.values, &other.values])?;
        if self.set != other.set {
            return Err(Error::PointSetMismatch);
        }
        values(&mut self.values, &other.values)?;
        self.degree = degree(self.degree, other.degree);
        Ok(())
    }
}

/// Implements an operator between two `Evaluations`.
macro_rules! pointwise {
    ($Op:ident $op:ident $Assign:ident $assign:ident, $degree:path, $values:path) => {
        /// # Panics
        ///
        /// Where the plain operator returns an error. The plain operator also reuses the memory of
        /// an owned operand.
        impl<R: Ring, S: PartialEq> $Assign<&Self> for Evaluations<R, S> {
            #[track_caller]
            fn $assign(&mut self, other: &Self) {
                or_panic(self.combine(other, |left, right| $values(left, right), $degree));
            }
        }

        impl<R: Ring, S: PartialEq> $Assign for Evaluations<R, S> {
            #[track_caller]
            fn $assign(&mut self, other: Self) {
                self.$assign(&other);
            }
        }

        impl<R: Ring, S: PartialEq> $Op<&Self> for Evaluations<R, S> {
            type Output = Result<Self>;

            fn $op(mut self, other: &Self) -> Result<Self> {
                self.combine(other, |left, right| $values(left, right), $degree).map(|()| self)
            }
        }

        impl<R: Ring, S: PartialEq> $Op for Evaluations<R, S> {
            type Output = Result<Self>;

            fn $op(self, other: Self) -> Result<Self> {
                self.$op(&other)
            }
        }

        pointwise!(@borrowed $Op $op, Evaluations<R, S>);
        pointwise!(@borrowed $Op $op, &Evaluations<R, S>);
    };
    (@borrowed $Op:ident $op:ident, $right:ty) => {
        impl<R: Ring, S: Clone + PartialEq> $Op<$right> for &Evaluations<R, S> {
            type Output = Result<Evaluations<R, S>>;

            fn $op(self, other: $right) -> Self::Output {
                self.clone().$op(other)
            }
        }
    };
}

pointwise!(Add add AddAssign add_assign, Degree::sum, checked::add);
pointwise!(Sub sub SubAssign sub_assign, Degree::sum, checked::sub);
pointwise!(Mul mul MulAssign mul_assign, Degree::product, checked::mul);
pointwise!(Div div DivAssign div_assign, Degree::quotient, divide);

/// Implements an operator with a scalar, which is a polynomial of degree 0.
macro_rules! with_scalar {
    ($Op:ident $op:ident $Assign:ident $assign:ident, $degree:path, $values:expr) => {
        impl<R: Ring, S> $Assign<R> for Evaluations<R, S> {
            fn $assign(&mut self, scalar: R) {
                let scalar = scalar * one_among(&[&self.values]);
                or_panic($values(&mut self.values, &scalar));
                self.degree =
                    $degree(self.degree, Degree::at_most((!scalar.is_zero()).then_some(0)));
            }
        }

        impl<R: Ring, S> $Assign<&R> for Evaluations<R, S> {
            fn $assign(&mut self, scalar: &R) {
                self.$assign(scalar.clone());
            }
        }

        impl<R: Ring, S> $Op<R> for Evaluations<R, S> {
            type Output = Self;

            fn $op(mut self, scalar: R) -> Self {
                self.$assign(scalar);
                self
            }
        }

        impl<R: Ring, S: Clone> $Op<R> for &Evaluations<R, S> {
            type Output = Evaluations<R, S>;

            fn $op(self, scalar: R) -> Self::Output {
                self.clone().$op(scalar)
            }
        }

        impl<R: Ring, S> $Op<&R> for Evaluations<R, S> {
            type Output = Self;

            fn $op(self, scalar: &R) -> Self {
                self.$op(scalar.clone())
            }
        }

        impl<R: Ring, S: Clone> $Op<&R> for &Evaluations<R, S> {
            type Output = Evaluations<R, S>;

            fn $op(self, scalar: &R) -> Self::Output {
                self.$op(scalar.clone())
            }
        }
    };
}

with_scalar!(Add add AddAssign add_assign, Degree::sum, shift::<R, false>);
with_scalar!(Sub sub SubAssign sub_assign, Degree::sum, shift::<R, true>);
with_scalar!(Mul mul MulAssign mul_assign, Degree::product, checked::scale);
with_scalar!(Div div DivAssign div_assign, Degree::quotient, divide_by_scalar);

impl<R: Ring, S> Neg for Evaluations<R, S> {
    type Output = Self;

    fn neg(mut self) -> Self {
        or_panic(checked::negate(&mut self.values));
        self
    }
}

impl<R: Ring, S: Clone> Neg for &Evaluations<R, S> {
    type Output = Evaluations<R, S>;

    fn neg(self) -> Self::Output {
        -self.clone()
    }
}
