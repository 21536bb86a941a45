//! The image of a polynomial over the integers in another ring.

use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::room::check_room_like;
use crate::algebra::size::Method;
use crate::algebra::widening::narrow_one;
use crate::algebra::{ByRef, Exact, Facts, Ring, magnitude, one_among};
use crate::error::{Error, Result};
use crate::poly::Poly;
use alloc::vec::Vec;
use core::slice::from_ref;
use num_traits::{One, ToPrimitive};

/// `i32`, `i64`, `i128` or `BigInt`. It cannot be named outside this crate.
pub trait Integer: Ring + ToPrimitive {
    /// Returns the digits in base 2^32 from low to high, each with the sign of the whole.
    fn signed_digits(&self) -> Vec<i64>;
}

macro_rules! machine_integers {
    ($($type:ty),*) => {$(
        impl Integer for $type {
            #[inline]
            fn signed_digits(&self) -> Vec<i64> {
                (0..4).map(|k| (i128::from(*self) / (1 << (32 * k)) % (1 << 32)) as i64).collect()
            }
        }
    )*};
}

machine_integers!(i32, i64, i128);

impl<Z: Integer> Poly<Z> {
    /// Returns the image of a polynomial over the integers in the ring `S`: the rationals, a fixed
    /// modulus, floats or any other. `Z` is `i32`, `i64`, `i128` or `BigInt`.
    ///
    /// The cost is linear in the size of `self` if the elements of `S` have a fixed size.
    ///
    /// # Errors
    ///
    /// [`Error::Overflow`] or [`Error::NotFinite`] if a coefficient does not fit a machine integer
    /// or a float. [`Error::NoModulus`] if `S` has a run-time modulus, for which there is
    /// [`Poly::to_ring_of`].
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly};
    ///
    /// let f = Poly::<i64>::from_ints([-1, 3, 7]);
    /// assert_eq!(f.to_ring::<Fp32<7>>()?.to_string(), "3x + 6");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn to_ring<S: Ring>(&self) -> Result<Poly<S>> {
        self.to_ring_of(&S::one())
    }

    /// Returns the image of the polynomial in the ring of `element`. Unlike [`Poly::to_ring`], it
    /// can map to a run-time modulus.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Poly::to_ring`].
    ///
    /// ```
    /// use cyclotome::{Poly, PrimeModulus};
    ///
    /// let (f, p) = (Poly::<i64>::from_ints([-1, 3, 7]), PrimeModulus::new(7)?);
    /// assert_eq!(f.to_ring_of(&p.element(1))?, p.parse_poly("3x + 6")?);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn to_ring_of<S: Ring>(&self, element: &S) -> Result<Poly<S>> {
        let one = one_among(&[check_one_ring(&[from_ref(element)])?]);
        let like = check_known_ring(&[from_ref(&one)])?;
        check_room_like(like, self.coeffs().len(), Method::Steps)?;
        let term = |(degree, n): (usize, &Z)| {
            if S::WIDENS {
                return narrow_one(&image(n, &Exact::one()), degree);
            }
            let c = match S::FLOATS {
                Some(floats) => (floats.from_complex)(n.to_f64().unwrap_or(f64::NAN).into()),
                None => image(n, &one),
            };
            let is_finite = S::EXACT || magnitude(from_ref(&c)).is_finite();
            is_finite.then_some(c).ok_or(Error::NotFinite { degree })
        };
        let terms = self.coeffs().iter().enumerate().map(term).collect::<Result<_>>()?;
        Ok(Poly::new(terms).in_ring_of(like))
    }
}

/// Returns `n · one`. Neighbouring digits are joined in pairs, so the products are balanced.
fn image<Z: Integer, S: Ring>(n: &Z, one: &S) -> S {
    let small =
        |n: i64| if S::CARRIES_MODULUS { S::from_int(n).times(one) } else { S::from_int(n) };
    if let Some(n) = n.to_i64() {
        return small(n);
    }
    let mut digits = Vec::from_iter(n.signed_digits().into_iter().map(small));
    let mut base = small(1 << 32);
    loop {
        let join = |pair: &[S]| match pair {
            [low, high] => low.plus(&high.times(&base)),
            _ => pair[0].clone(),
        };
        digits = digits.chunks(2).map(join).collect();
        if digits.len() == 1 {
            return digits.swap_remove(0);
        }
        base = base.times(&base);
    }
}

#[cfg(feature = "bigint")]
mod long {
    use super::{Integer, Poly, Vec};
    use num_bigint::{BigInt, Sign};
    use num_rational::BigRational;

    impl Integer for BigInt {
        #[inline]
        fn signed_digits(&self) -> Vec<i64> {
            let sign = if self.sign() == Sign::Minus { -1 } else { 1 };
            self.iter_u32_digits().map(|digit| sign * i64::from(digit)).collect()
        }
    }

    /// The same polynomial over the rationals.
    impl From<Poly<BigInt>> for Poly<BigRational> {
        #[inline]
        fn from(f: Poly<BigInt>) -> Self {
            f.into_coeffs().into_iter().map(BigRational::from_integer).collect()
        }
    }

    /// The same polynomial over the rationals.
    impl From<&Poly<BigInt>> for Poly<BigRational> {
        #[inline]
        fn from(f: &Poly<BigInt>) -> Self {
            f.clone().into()
        }
    }
}
