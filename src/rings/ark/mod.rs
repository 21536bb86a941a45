//! ark-ff's fields.

use crate::algebra::{Field, FiniteField, Ring, RootOfUnity};
use alloc::vec::Vec;
use ark_ff::{FftField, Fp, FpConfig};

impl<P: FpConfig<N>, const N: usize> Ring for Fp<P, N> {
    fn try_invert(&self) -> Option<Self> {
        ark_ff::Field::inverse(self)
    }
    fn from_int(n: i64) -> Self {
        n.into()
    }
    fn try_sqrt(&self) -> Option<Self> {
        ark_ff::Field::sqrt(self)
    }
}
impl<P: FpConfig<N>, const N: usize> Field for Fp<P, N> {}
impl<P: FpConfig<N>, const N: usize> FiniteField for Fp<P, N> {
    fn prime_limbs(&self) -> Vec<u64> {
        P::MODULUS.0.to_vec()
    }
}
impl<P: FpConfig<N>, const N: usize> RootOfUnity for Fp<P, N> {
    fn root_of_unity(n: usize) -> Option<Self> {
        Self::get_root_of_unity(n as u64)
    }
}
