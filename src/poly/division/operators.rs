//! `/` and `%` on polynomials, in all their forms.

use super::choice::leading_pivot;
use crate::algebra::entry::check_arithmetic;
use crate::algebra::{Facts, Ring, forms_from_assign, forms_from_borrowed};
use crate::convolution::Elements;
use crate::error::or_panic;
use crate::poly::Poly;
use core::mem::take;
use core::ops::{Div, DivAssign, Rem};
use core::slice::from_ref;

/// # Panics
///
/// Where [`Poly::checked_div`] returns an error.
impl<R: Ring> Div for &Poly<R> {
    type Output = Poly<R>;

    #[track_caller]
    fn div(self, divisor: Self) -> Poly<R> {
        or_panic(self.checked_div(divisor))
    }
}

/// # Panics
///
/// Where [`Poly::checked_rem`] returns an error.
impl<R: Ring> Rem for &Poly<R> {
    type Output = Poly<R>;

    #[track_caller]
    fn rem(self, divisor: Self) -> Poly<R> {
        or_panic(self.checked_rem(divisor))
    }
}

/// # Panics
///
/// Where [`Poly::checked_div`] by a [`Poly::constant`] returns an error.
impl<R: Ring> DivAssign<&R> for Poly<R> {
    #[track_caller]
    fn div_assign(&mut self, divisor: &R) {
        if R::DIVIDES {
            *self = or_panic(self.checked_div(&Self::constant(divisor.clone())));
            return;
        }
        or_panic(check_arithmetic::<R>());
        let divisor = if divisor.is_zero() { &[] } else { from_ref(divisor) };
        let ring = &Elements::among(&[divisor, self.terms()]);
        let pivot = or_panic(leading_pivot(ring, divisor));
        *self = take(self).in_ring_of(divisor);
        self.edit(|coeffs| pivot.divide_all(ring, coeffs));
    }
}

forms_from_borrowed!(Poly<R>, Div div DivAssign div_assign);
forms_from_borrowed!(Poly<R>, Rem rem RemAssign rem_assign);
forms_from_assign!(Poly<R>, R, Div div DivAssign div_assign);
