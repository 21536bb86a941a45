//! The residues of a long modulus.

use super::modulus::LongModulus;
use crate::algebra::{FlatRing, Limbs, Op, Ring};
use crate::num::limbs;
use crate::rings::residue::{Residue, RunTimeModulus};
use alloc::sync::Arc;
use core::fmt::Debug;
use num_bigint::BigInt;
use num_traits::{One, Zero};

pub(super) type Shared = Arc<LongModulus>;

pub(super) type Class = Residue<Shared>;

/// A type that is a [`Class`] and no more.
pub(super) trait LongResidue: Ring {
    fn new(class: Class) -> Self;

    fn class(&self) -> &Class;

    fn class_mut(&mut self) -> &mut Class;
}

impl RunTimeModulus for Shared {
    type Value = Limbs;
    type Constant = BigInt;

    #[inline]
    fn is_same(&self, other: &Self) -> bool {
        Self::ptr_eq(self, other) || self.value == other.value
    }

    fn shown<'a>(pair: [&'a Self; 2]) -> [impl Debug + 'a; 2] {
        pair.map(|modulus| &modulus.value)
    }

    fn reduce(&self, constant: &BigInt) -> Limbs {
        self.residue_of(constant)
    }

    fn combine(&self, op: Op, a: &Limbs, b: &Limbs) -> Limbs {
        let mut result = a.clone();
        self.apply(op, &mut result, b);
        result
    }

    fn combine_constants(op: Op, a: &BigInt, b: &BigInt) -> BigInt {
        match op {
            Op::Add => a + b,
            Op::Sub => a - b,
            _ => a * b,
        }
    }
}

impl Class {
    pub(super) fn new(n: &BigInt, modulus: &Shared) -> Self {
        Self::Reduced(modulus.residue_of(n), modulus.clone())
    }

    pub(super) fn value(&self) -> BigInt {
        match self {
            Self::Constant(n) => n.clone(),
            Self::Reduced(residue, _) => limbs::signed(residue, false),
        }
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        match self {
            Self::Constant(n) => n.is_zero(),
            Self::Reduced(residue, _) => residue.iter().all(|&limb| limb == 0),
        }
    }

    pub(super) fn invert(&self) -> Option<Self> {
        match self {
            Self::Constant(n) => n.magnitude().is_one().then(|| self.clone()),
            Self::Reduced(residue, modulus) => {
                Some(Self::Reduced(modulus.invert(residue)?, modulus.clone()))
            }
        }
    }
}
