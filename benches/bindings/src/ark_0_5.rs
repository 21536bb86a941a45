//! Every Montgomery field of ark-ff 0.5, as `Foreign<Old<Config, N>>`.

use cyclotome::{FieldBinding, ForeignField};
use old_ff::{AdditiveGroup, BigInt, FftField, Field, Fp, MontBackend, MontConfig, PrimeField};
use std::marker::PhantomData;

pub struct Old<C, const N: usize>(PhantomData<C>);

impl<C, const N: usize> Default for Old<C, N> {
    fn default() -> Self { Self(PhantomData) }
}

impl<C: MontConfig<N>, const N: usize> FieldBinding for Old<C, N> {
    type Element = Fp<MontBackend<C, N>, N>;
    const BITS: u32 = Self::Element::MODULUS_BIT_SIZE;

    fn modulus_limbs() -> Vec<u64> { C::MODULUS.0.to_vec() }
    fn write_limbs(&self, x: &Self::Element, limbs: &mut [u64]) { limbs.copy_from_slice(&x.0.0) }
    fn read_limbs(&self, limbs: &[u64]) -> Self::Element {
        Fp::new_unchecked(BigInt(std::array::from_fn(|i| limbs[i])))
    }
}

impl<C: MontConfig<N>, const N: usize> ForeignField for Old<C, N> {
    const ZERO_ELEMENT: Self::Element = AdditiveGroup::ZERO;
    const ONE_ELEMENT: Self::Element = Field::ONE;

    fn inverse_of(x: &Self::Element) -> Option<Self::Element> { x.inverse() }
    fn declared_root(n: usize) -> Option<Self::Element> { FftField::get_root_of_unity(n as u64) }
}
