//! ark-ff's prime fields.

use super::traits::{ark_field, characteristic_of, integer};
use crate::algebra::Kernels;
use crate::rings::bound::FieldBinding;
use alloc::vec::Vec;
use ark_ff::{BigInt, Field, Fp, FpConfig, PrimeField, SmallFp, SmallFpConfig};
use core::convert::identity;
use core::marker::PhantomData;

ark_field!(
    [P: FpConfig<N>, const N: usize] Fp<P, N>, [],
    prime: Self,
    degree: 1,
    kernels: Kernels::through::<Stored<Self>, false>(),
    // The product with the element whose limbs hold 1. `into_bigint` takes a second to compile.
    integer: |x: Self| (x * Fp(BigInt::one(), PhantomData)).0,
    |x| x, identity::<Self>
);

ark_field!(
    [P: SmallFpConfig] SmallFp<P>, [],
    prime: Self,
    degree: 1,
    kernels: Kernels::through::<Canonical<Self>, false>(),
    |x| x, identity::<Self>
);

/// The limbs as the field stores them, in Montgomery form or not.
#[derive(Default)]
struct Stored<F>(PhantomData<F>);

impl<P: FpConfig<N>, const N: usize> FieldBinding for Stored<Fp<P, N>> {
    type Element = Fp<P, N>;

    const BITS: u32 = Fp::<P, N>::MODULUS_BIT_SIZE;

    fn modulus_limbs() -> Vec<u64> {
        characteristic_of(P::ONE)
    }

    #[inline(always)]
    fn write_limbs(&self, element: &Fp<P, N>, limbs: &mut [u64]) {
        limbs.copy_from_slice(&element.0.0[..limbs.len()]);
    }

    #[inline(always)]
    fn read_limbs(&self, limbs: &[u64]) -> Fp<P, N> {
        Fp(BigInt(core::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0))), PhantomData)
    }
}

/// The limbs of the value, for any field of degree 1.
#[derive(Default)]
pub(super) struct Canonical<F>(PhantomData<F>);

impl<F: Field> FieldBinding for Canonical<F> {
    type Element = F;

    const BITS: u32 = F::BasePrimeField::MODULUS_BIT_SIZE;
    const IS_COPY: bool = false;

    fn modulus_limbs() -> Vec<u64> {
        characteristic_of(F::ONE)
    }

    #[inline]
    fn write_limbs(&self, element: &F, limbs: &mut [u64]) {
        limbs.copy_from_slice(&integer(*element).as_ref()[..limbs.len()]);
    }

    #[inline]
    fn read_limbs(&self, limbs: &[u64]) -> F {
        let mut number = <F::BasePrimeField as PrimeField>::BigInt::default();
        number.as_mut()[..limbs.len()].copy_from_slice(limbs);
        F::from_base_prime_field(PrimeField::from_bigint(number).unwrap_or_default())
    }
}
