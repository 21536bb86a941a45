//! This crate's traits on any of ark-ff's field types.

use crate::algebra::Ring;
use crate::algebra::sqrt::by_non_square;
use crate::num::divsteps;
use crate::num::word::{divide_limbs, multiply_limbs, trim_limbs};
use crate::rings::bound::checked_root;
use alloc::{vec, vec::Vec};
use ark_ff::{BigInteger, FftField, Field, PrimeField};

/// Implements this crate's traits, other than for `KERNELS`, on one of ark-ff's field types.
macro_rules! ark_field {
    ([$($generics:tt)*] $type:ty, [$($bounds:tt)*], prime: $prime:ty, degree: $degree:expr, kernels: $kernels:expr, $(integer: $integer:expr,)? |$x:ident| $inner:expr, $outer:expr) => {
        impl<$($generics)*> $crate::Ring for $type where $($bounds)* {
            const NATURE: $crate::Nature<Self> = {
                let nature = $crate::Nature::FINITE.fixed_by_type();
                if size_of::<Self>() > 8 || $degree > 1 { nature.dear() } else { nature }
            };
            const STRUCTURE: $crate::algebra::Structure<Self> = {
                let mut structure = $crate::algebra::Structure::OPAQUE
                    .of_characteristic(|| Some($crate::FiniteField::prime_limbs(&Self::default())))
                    .spanned_by($crate::FiniteField::prime_basis)
                    .deciding_squares();
                if super::faulty::may_be_faulty::<$prime>() {
                    structure.is_faulty = Some(super::faulty::is_faulty::<$prime>);
                }
                structure
            };
            const KERNELS: $crate::Kernels<Self> = $kernels;

            fn try_invert(&self) -> Option<Self> {
                super::faulty::refuse::<Self>();
                let $x = *self;
                super::traits::inverse($inner, super::traits::first_of!($($integer,)? super::traits::integer)).map($outer)
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                if $crate::algebra::entry::check_arithmetic::<Self>().is_err() {
                    return $crate::algebra::by_doubling(n);
                }
                Some(n.into()).map($outer).unwrap_or_default()
            }

            #[inline]
            fn power(&self, exponent: u64) -> Self {
                super::faulty::refuse::<Self>();
                $crate::algebra::ByRef::power_by_limbs(self, &[exponent])
            }

            fn try_sqrt(&self) -> Option<Self> {
                super::faulty::refuse::<Self>();
                super::traits::square_root(self, $outer).map(|root| {
                    let $x = root;
                    $outer($inner.min(-$inner))
                })
            }
        }

        impl<$($generics)*> $crate::Field for $type where $($bounds)* {}

        impl<$($generics)*> $crate::FiniteField for $type where $($bounds)* {
            const PRIME_DEGREE: usize = $degree;

            fn prime_limbs(&self) -> alloc::vec::Vec<u64> {
                let $x = *self;
                super::traits::characteristic_of($inner)
            }

            fn prime_basis(&self) -> alloc::vec::Vec<Self> {
                super::traits::basis().map($outer).collect()
            }
        }

        impl<$($generics)*> $crate::RootOfUnity for $type where $($bounds)* {
            fn root_of_unity(n: usize) -> Option<Self> {
                super::faulty::refuse::<Self>();
                super::traits::root_of_unity(n, $outer)
            }
        }
    };
}

macro_rules! first_of {
    ($first:expr $(, $other:expr)?) => {
        $first
    };
}

pub(super) use {ark_field, first_of};

/// Returns the degree over the prime field. ark-ff's own is not a constant.
pub(super) const fn degree<F: Field>() -> usize {
    size_of::<F>() / size_of::<F::BasePrimeField>()
}

/// Returns `1/x`. In a prime field of several limbs, ark-ff's own takes far longer.
pub(super) fn inverse<F: Field>(x: F, integer: impl Fn(F) -> Integer<F>) -> Option<F> {
    // The leading term of a monic divisor is not worth an inversion.
    if x.is_one() {
        return Some(x);
    }
    if const { degree::<F>() == 1 && matches!(Integer::<F>::NUM_LIMBS, 2..=divsteps::MOST_LIMBS) }
        && F::BasePrimeField::MODULUS.is_odd()
    {
        let mut integer = integer(x);
        let is_unit = divsteps::invert(integer.as_mut(), F::BasePrimeField::MODULUS.as_ref());
        return PrimeField::from_bigint(integer).filter(|_| is_unit).map(F::from_base_prime_field);
    }
    x.inverse()
}

/// Returns the first coordinate as an integer.
pub(super) fn integer<F: Field>(x: F) -> Integer<F> {
    x.to_base_prime_field_elements().next().unwrap_or_default().into_bigint()
}

type Integer<F> = <<F as Field>::BasePrimeField as PrimeField>::BigInt;

/// Returns the limbs of the characteristic, without zeros at the top.
pub(super) fn characteristic_of<F: Field>(_: F) -> Vec<u64> {
    let mut limbs = F::characteristic().to_vec();
    trim_limbs(&mut limbs);
    limbs
}

/// Returns the elements that have one coordinate 1, and the others 0.
pub(super) fn basis<F: Field>() -> impl Iterator<Item = F> {
    let indices = || 0..F::extension_degree();
    indices()
        .filter_map(move |i| F::from_base_prime_field_elems(indices().map(|j| (i == j).into())))
}

/// Returns a root from the prime field. It is ark-ff's own wherever that has the right order.
pub(super) fn root_of_unity<F: Field, R: Ring>(n: usize, outer: fn(F) -> R) -> Option<R> {
    let lift = |x| outer(F::from_base_prime_field(x));
    let declared = || {
        (n as u64).checked_next_power_of_two().and_then(|_| FftField::get_root_of_unity(n as u64))
    };
    checked_root(
        n,
        F::characteristic(),
        || declared().map(lift),
        Some(lift(F::BasePrimeField::GENERATOR)),
    )
}

/// Returns a square root. ark-ff's own is missing for some extensions, and may never end if the
/// declared generator is a square.
pub(super) fn square_root<F: Field, R: Ring>(a: &R, outer: fn(F) -> R) -> Option<R> {
    let mut half = (0..F::extension_degree())
        .fold(vec![1], |size, _| multiply_limbs(&size, F::characteristic()));
    divide_limbs(&mut half, 2);
    // Half of all elements are not squares, so a few scattered ones include one.
    let scattered = (1..256u64).filter_map(|k| {
        let coordinate = |i: u64| ((k + (i << 8)).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 33).into();
        F::from_base_prime_field_elems((0..F::extension_degree()).map(coordinate))
    });
    let non_square = scattered.into_iter().find(|x| x.pow(&half) == -F::ONE)?;
    by_non_square(a, half, &outer(non_square))
}
