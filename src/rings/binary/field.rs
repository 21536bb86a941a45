//! The crate's traits on a binary field.

use super::element::{Binary, BinaryWord};
use super::hooks::BinaryHooks;
use crate::algebra::{
    Adjoined, ByRef, Field, FiniteField, Kernels, Nature, Ring, RootOfUnity, Structure,
};
use alloc::{vec, vec::Vec};
use num_traits::Zero;

impl<W: BinaryWord> Binary<W> {
    /// Returns `self^(2^count)`.
    fn squared(self, count: u32) -> Self {
        (0..count).fold(self, |x, _| x * x)
    }

    /// Returns `self^(2^count − 1)`, after Itoh and Tsujii. `count + 1` is a power of two.
    fn to_ones(self, count: u32) -> Self {
        if count == 1 {
            return self;
        }
        let half = self.to_ones(count / 2);
        (half.squared(count / 2) * half).squared(1) * self
    }
}

impl<W: BinaryWord> Ring for Binary<W> {
    const NATURE: Nature<Self> = Nature::FINITE.fixed_by_type();
    const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE
        .deciding_squares()
        .spanned_by(FiniteField::prime_basis)
        .adjoining(Adjoined {
            degree: |_| Some(W::BITS as usize),
            sum: |_, _, terms| {
                let term = |(k, c): (usize, Self)| c * Self::from_low_bits(2).power(k as u64);
                Some(terms.into_iter().map(term).sum())
            },
            ..Adjoined::NONE
        });
    const KERNELS: Kernels<Self> = Kernels::of::<BinaryHooks>();

    fn try_invert(&self) -> Option<Self> {
        (!self.is_zero()).then(|| match W::logarithms() {
            Some(tables) => Self(tables.powers[tables.powers.len() / 2 - tables.logarithm(self.0)]),
            None => self.to_ones(W::BITS - 1).squared(1),
        })
    }

    #[inline]
    fn from_int(n: i64) -> Self {
        Self::from_low_bits(n as u128 & 1)
    }

    fn try_sqrt(&self) -> Option<Self> {
        Some(self.squared(W::BITS - 1))
    }
}

impl<W: BinaryWord> Field for Binary<W> {}

impl<W: BinaryWord> FiniteField for Binary<W> {
    const PRIME_DEGREE: usize = W::BITS as usize;

    fn prime_limbs(&self) -> Vec<u64> {
        vec![2]
    }

    fn prime_basis(&self) -> Vec<Self> {
        (0..W::BITS).map(|i| Self::from_low_bits(1 << i)).collect()
    }
}

/// The orders are odd. The roots are powers of the generator with the least bits.
impl<W: BinaryWord> RootOfUnity for Binary<W> {
    fn root_of_unity(n: usize) -> Option<Self> {
        let units = u128::MAX >> (128 - W::BITS);
        let exponent = units.is_multiple_of(n as u128).then(|| units / n as u128)?;
        Some(
            Self::from_low_bits(W::GENERATOR.into())
                .power_by_limbs(&[exponent as u64, (exponent >> 64) as u64]),
        )
    }
}
