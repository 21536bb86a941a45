//! The prime fields of `ff` 0.13, as cyclotome's kernels take them.

use core::marker::PhantomData;
use cyclotome::{FieldBinding, ForeignField};
use halo2curves::bn256::Fr;
use halo2curves::ff::{Field, PrimeField};

/// The bytes of `to_repr`, from the lowest up. cyclotome's check refuses a field with another order.
#[derive(Default)]
pub(crate) struct Repr<F>(PhantomData<F>);

impl<F: PrimeField> FieldBinding for Repr<F> {
    type Element = F;

    const BITS: u32 = F::NUM_BITS;
    const IS_COPY: bool = false;

    fn modulus_limbs() -> Vec<u64> {
        let mut limbs = vec![0; F::NUM_BITS.div_ceil(64) as usize];
        Self::default().write_limbs(&-F::ONE, &mut limbs);
        limbs[0] |= 1;
        limbs
    }

    #[inline]
    fn write_limbs(&self, element: &F, limbs: &mut [u64]) {
        for (limb, bytes) in limbs.iter_mut().zip(element.to_repr().as_ref().chunks(8)) {
            let mut word = [0; 8];
            word[..bytes.len()].copy_from_slice(bytes);
            *limb = u64::from_le_bytes(word);
        }
    }

    #[inline]
    fn read_limbs(&self, limbs: &[u64]) -> F {
        let mut repr = F::Repr::default();
        for (bytes, limb) in repr.as_mut().chunks_mut(8).zip(limbs) {
            bytes.copy_from_slice(&limb.to_le_bytes()[..bytes.len()]);
        }
        F::from_repr_vartime(repr).unwrap_or(F::ZERO)
    }
}

impl<F: PrimeField> ForeignField for Repr<F> {
    const ZERO_ELEMENT: F = F::ZERO;
    const ONE_ELEMENT: F = F::ONE;

    fn inverse_of(element: &F) -> Option<F> {
        element.invert().into()
    }
}

/// The stored limbs of BN254's scalars, which spare the three products of a way through `Repr`.
#[derive(Default)]
pub(crate) struct Bn256;

impl FieldBinding for Bn256 {
    type Element = Fr;

    const BITS: u32 = Fr::NUM_BITS;

    fn modulus_limbs() -> Vec<u64> {
        Repr::<Fr>::modulus_limbs()
    }

    #[inline]
    fn write_limbs(&self, element: &Fr, limbs: &mut [u64]) {
        limbs.copy_from_slice(&element.0);
    }

    #[inline]
    fn read_limbs(&self, limbs: &[u64]) -> Fr {
        Fr(core::array::from_fn(|i| limbs[i]))
    }
}

impl ForeignField for Bn256 {
    const ZERO_ELEMENT: Fr = Fr::ZERO;
    const ONE_ELEMENT: Fr = Fr::ONE;

    fn inverse_of(element: &Fr) -> Option<Fr> {
        Field::invert(element).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use cyclotome::{Foreign, check_binding};
    use halo2curves::{bls12381, pasta};

    #[test]
    fn the_provers_fields_reach_the_kernels() {
        assert_eq!(check_binding::<Foreign<Bn256>>(), Ok(()));
        assert_eq!(check_binding::<Foreign<Repr<bls12381::Fr>>>(), Ok(()));
        assert_eq!(check_binding::<Foreign<Repr<pasta::Fp>>>(), Ok(()));
        assert_eq!(check_binding::<Foreign<Repr<pasta::Fq>>>(), Ok(()));
    }
}
