//! Pointwise arithmetic, in owned and borrowed forms.

use super::{Degree, Evaluations};
use crate::algebra::entry::check_known_ring;
use crate::algebra::{Ring, checked, one_among, widened};
use crate::contexts::divide_each;
use crate::error::{Error, Result, or_panic};
use alloc::{vec, vec::Vec};
use core::ops::{Add, Div, Mul, Neg, Sub};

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

/// Applies a termwise operation to the values and as many copies of a scalar.
fn with_copies<R: Ring>(
    operation: impl Fn(&mut [R], &[R]) -> Result<()>,
) -> impl Fn(&mut [R], &R) -> Result<()> {
    move |values, scalar| operation(values, &vec![scalar.clone(); values.len()])
}

/// Implements an operator between two `Evaluations`, from its effect on values and on degrees.
macro_rules! pointwise {
    ($Op:ident $op:ident, $degree:path, |$left:ident, $right:ident| $values:expr) => {
        impl<R: Ring, S: PartialEq> $Op<&Self> for Evaluations<R, S> {
            type Output = Result<Self>;

            fn $op(mut self, other: &Self) -> Result<Self> {
                check_known_ring(&[&self.values, &other.values])?;
                if self.set != other.set {
                    return Err(Error::PointSetMismatch);
                }
                let ($left, $right) = (&mut self.values, &other.values);
                $values;
                Ok(Self { degree: $degree(self.degree, other.degree), ..self })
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

pointwise!(Add add, Degree::sum, |left, right| checked::add(left, right)?);
pointwise!(Sub sub, Degree::sum, |left, right| checked::sub(left, right)?);
pointwise!(Mul mul, Degree::product, |left, right| checked::mul(left, right)?);
pointwise!(Div div, Degree::quotient, |left, right| divide(left, right)?);

/// Implements an operator with a scalar, which is a polynomial of degree 0.
macro_rules! with_scalar {
    ($Op:ident $op:ident, $degree:path, $values:expr) => {
        impl<R: Ring, S> $Op<R> for Evaluations<R, S> {
            type Output = Self;

            fn $op(mut self, scalar: R) -> Self {
                let scalar = scalar * one_among(&[&self.values]);
                or_panic($values(&mut self.values, &scalar));
                let constant = Degree::at_most((!scalar.is_zero()).then_some(0));
                Self { degree: $degree(self.degree, constant), ..self }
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

with_scalar!(Add add, Degree::sum, with_copies(checked::add));
with_scalar!(Sub sub, Degree::sum, with_copies(checked::sub));
with_scalar!(Mul mul, Degree::product, checked::scale);
with_scalar!(Div div, Degree::quotient, divide_by_scalar);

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
