//! The wrapper for code that is generic over ark-ff's traits.

use super::prime::Canonical;
use super::traits::{ark_field, degree};
use crate::algebra::Kernels;
use crate::rings::bound::FieldBinding;
use crate::rings::operators::{derived_operators, wrapper_operators};
use crate::rings::planes::{Planar, PlaneHooks};
use alloc::vec::Vec;
use ark_ff::Field;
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

ark_field!(
    [F: Field] Ark<F>, [],
    prime: F::BasePrimeField,
    degree: degree::<F>(),
    kernels: if degree::<F>() == 1 { Kernels::through::<Wrapped<F>, false>() } else { Kernels::of::<PlaneHooks>() },
    |x| x.0, Self
);

#[derive(Default)]
struct Wrapped<F>(Canonical<F>);

impl<F: Field> FieldBinding for Wrapped<F> {
    type Element = Ark<F>;

    const BITS: u32 = Canonical::<F>::BITS;
    const IS_COPY: bool = false;

    fn modulus_limbs() -> Vec<u64> {
        Canonical::<F>::modulus_limbs()
    }

    #[inline]
    fn write_limbs(&self, element: &Ark<F>, limbs: &mut [u64]) {
        self.0.write_limbs(&element.0, limbs);
    }

    #[inline]
    fn read_limbs(&self, limbs: &[u64]) -> Ark<F> {
        Ark(self.0.read_limbs(limbs))
    }
}

impl<F: Field> Planar for Ark<F> {
    type Base = Ark<F::BasePrimeField>;

    fn coordinates(&self) -> impl Iterator<Item = Self::Base> {
        self.0.to_base_prime_field_elements().map(Ark)
    }

    fn from_coordinates(coordinates: impl Iterator<Item = Self::Base>) -> Option<Self> {
        F::from_base_prime_field_elems(coordinates.map(|x| x.0)).map(Self)
    }
}
