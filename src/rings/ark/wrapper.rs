//! The way in for code that is generic over ark-ff's traits.

use super::extension::{Extension, ExtensionHooks};
use super::prime::Prime;
use super::{ark_field, characteristic_of};
use crate::algebra::Kernels;
use crate::rings::limbs::{LimbHooks, Limbed};
use crate::rings::operators::{derived_operators, wrapper_operators};
use crate::rings::words::WordHooks;
use alloc::vec::Vec;
use ark_ff::{Field, PrimeField};
use bytemuck::TransparentWrapper;
use core::fmt;

/// An element of any ark-ff field, for generic code that cannot add the bound `F: Ring`.
///
/// A concrete field such as `ark_bn254::Fr` needs no wrapper. This one reaches the same kernels
/// through `into_bigint` and `from_bigint`, which cost about a product an element each.
///
/// ```
/// use cyclotome::{Ark, Domain};
///
/// fn evaluate<F: ark_ff::FftField>(coeffs: &mut [F]) -> cyclotome::Result<()> {
///     Domain::new(coeffs.len())?.fft(Ark::from_mut_slice(coeffs))
/// }
///
/// let mut values = [1, 2, 3, 4].map(ark_bn254::Fr::from);
/// evaluate(&mut values)?;
/// assert_eq!(values[0], 10.into());
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, TransparentWrapper)]
#[repr(transparent)]
pub struct Ark<F>(pub F);

wrapper_operators!(Ark<F: Field>, F::ZERO, F::ONE);

impl<F: fmt::Display> fmt::Display for Ark<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Returns the degree over the prime field. ark-ff's own is not a constant.
pub(super) const fn degree<F: Field>() -> usize {
    size_of::<F>() / size_of::<F::BasePrimeField>()
}

ark_field!(
    [F: Field] Ark<F>, [],
    degree: degree::<F>(),
    kernels: match (degree::<F>(), F::BasePrimeField::MODULUS_BIT_SIZE) {
        (1, ..=64) => Kernels::of::<WordHooks>(),
        (1, _) => Kernels::of::<LimbHooks>(),
        _ => Kernels::of::<ExtensionHooks>(),
    },
    |x| x.0, Self
);

/// Serves only a prime field.
impl<F: Field> Prime for Ark<F> {
    type Field = F::BasePrimeField;

    #[inline(always)]
    fn inner(&self) -> Self::Field {
        self.0.to_base_prime_field_elements().next().unwrap_or_default()
    }

    #[inline(always)]
    fn outer(inner: Self::Field) -> Self {
        Self(F::from_base_prime_field(inner))
    }
}

/// Serves only a prime field.
impl<F: Field> Limbed for Ark<F> {
    const BITS: u32 = F::BasePrimeField::MODULUS_BIT_SIZE;
    const IS_PLAIN: bool = false;

    fn modulus() -> Vec<u64> {
        characteristic_of(F::ONE)
    }

    #[inline]
    fn write(&self, _: bool, limbs: &mut [u64]) {
        limbs[..Self::WORDS].copy_from_slice(&self.inner().into_bigint().as_ref()[..Self::WORDS]);
    }

    #[inline]
    fn read(_: bool, limbs: &[u64]) -> Self {
        let mut number = <F::BasePrimeField as PrimeField>::BigInt::default();
        number.as_mut()[..Self::WORDS].copy_from_slice(&limbs[..Self::WORDS]);
        Self::outer(PrimeField::from_bigint(number).unwrap_or_default())
    }
}

impl<F: Field> Extension for Ark<F> {
    type Base = Ark<F::BasePrimeField>;

    fn coordinates(&self) -> impl Iterator<Item = Self::Base> {
        self.0.to_base_prime_field_elements().map(Ark)
    }

    fn from_coordinates(coordinates: impl Iterator<Item = Self::Base>) -> Option<Self> {
        F::from_base_prime_field_elems(coordinates.map(|x| x.0)).map(Self)
    }
}
