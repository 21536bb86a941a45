//! ark-ff's prime fields.

use super::{ark_field, characteristic_of};
use crate::algebra::{Kernels, Ring};
use crate::kernels::WordModulus;
use crate::rings::limbs::{LimbHooks, Limbed};
use crate::rings::words::{Residue, WordHooks};
use alloc::vec::Vec;
use ark_ff::{BigInt, Fp, FpConfig, PrimeField, SmallFp, SmallFpConfig};
use core::convert::identity;
use core::marker::PhantomData;

/// A ring that is one of ark-ff's prime fields, or wraps one.
pub(super) trait Prime: Ring {
    type Field: PrimeField;

    fn inner(&self) -> Self::Field;

    fn outer(inner: Self::Field) -> Self;
}

/// Serves only a field of one word.
impl<R: Prime> Residue for R {
    const MODULI: [u64; 2] = {
        let largest = u64::MAX >> 64u32.saturating_sub(R::Field::MODULUS_BIT_SIZE);
        [largest / 2, largest]
    };
    const IS_PLAIN: bool = false;

    #[inline]
    fn modulus_among(_: &[&[Self]]) -> Option<WordModulus> {
        Some(WordModulus::new(R::Field::MODULUS.as_ref()[0]))
    }

    #[inline(always)]
    fn to_word(&self, _: &WordModulus) -> u64 {
        self.inner().into_bigint().as_ref()[0]
    }

    #[inline(always)]
    fn from_word(word: u64, _: &WordModulus) -> Self {
        Self::outer(R::Field::from_bigint(word.into()).expect("the word is reduced"))
    }
}

ark_field!(
    [P: FpConfig<N>, const N: usize] Fp<P, N>, [],
    degree: 1,
    kernels: if Self::MODULUS_BIT_SIZE <= 64 { Kernels::of::<WordHooks>() } else { Kernels::of::<LimbHooks>() },
    |x| x, identity::<Self>
);

ark_field!([P: SmallFpConfig] SmallFp<P>, [], degree: 1, kernels: Kernels::of::<WordHooks>(), |x| x, identity::<Self>);

macro_rules! own_prime {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> Prime for $type {
            type Field = Self;

            #[inline(always)]
            fn inner(&self) -> Self {
                *self
            }

            #[inline(always)]
            fn outer(inner: Self) -> Self {
                inner
            }
        }
    };
}

own_prime!([P: FpConfig<N>, const N: usize] Fp<P, N>);
own_prime!([P: SmallFpConfig] SmallFp<P>);

/// The limbs are copied as the field stores them, in Montgomery's form or not.
impl<P: FpConfig<N>, const N: usize> Limbed for Fp<P, N> {
    const BITS: u32 = Self::MODULUS_BIT_SIZE;
    const IS_PLAIN: bool = true;

    fn modulus() -> Vec<u64> {
        characteristic_of(P::ONE)
    }

    #[inline(always)]
    fn write(&self, _: bool, limbs: &mut [u64]) {
        limbs[..Self::WORDS].copy_from_slice(&self.0.0[..Self::WORDS]);
    }

    #[inline(always)]
    fn read(_: bool, limbs: &[u64]) -> Self {
        Self(
            BigInt(core::array::from_fn(|i| if i < Self::WORDS { limbs[i] } else { 0 })),
            PhantomData,
        )
    }
}
