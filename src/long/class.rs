//! A residue that carries its modulus, or a bare integer.

use super::modulus::LongModulus;
use crate::algebra::{FlatRing, Limbs, Op, Ring};
use crate::integers::limbs;
use alloc::{borrow::Cow, sync::Arc};
use num_bigint::BigInt;
use num_traits::{One, Zero};

pub(super) type Shared = Arc<LongModulus>;

#[derive(Clone)]
pub(super) enum Class {
    Bare(BigInt),
    Residue(Limbs, Shared),
}

/// A type that is a [`Class`] and no more.
pub(super) trait Residue: Ring {
    fn new(class: Class) -> Self;

    fn class(&self) -> &Class;

    fn class_mut(&mut self) -> &mut Class;
}

#[inline]
pub(super) fn are_same(a: &Shared, b: &Shared) -> bool {
    Arc::ptr_eq(a, b) || a.value == b.value
}

impl Class {
    pub(super) fn new(n: &BigInt, modulus: &Shared) -> Self {
        Self::Residue(modulus.residue_of(n), modulus.clone())
    }

    #[inline]
    pub(super) fn modulus(&self) -> Option<&Shared> {
        if let Self::Residue(_, modulus) = self { Some(modulus) } else { None }
    }

    pub(super) fn value(&self) -> BigInt {
        match self {
            Self::Bare(n) => n.clone(),
            Self::Residue(residue, _) => limbs::signed(residue, false),
        }
    }

    /// Returns the residue. It panics if that is of another modulus.
    #[inline]
    pub(super) fn modulo(&self, modulus: &Shared) -> Cow<'_, Limbs> {
        match self {
            Self::Bare(n) => Cow::Owned(modulus.residue_of(n)),
            Self::Residue(residue, own) => {
                assert!(
                    are_same(own, modulus),
                    "the moduli {} and {} were mixed",
                    own.value,
                    modulus.value
                );
                Cow::Borrowed(residue)
            }
        }
    }

    /// Returns the residue, to be changed in its place.
    #[inline]
    pub(super) fn modulo_mut(&mut self, modulus: &Shared) -> &mut [u64] {
        if let Cow::Owned(residue) = self.modulo(modulus) {
            *self = Self::Residue(residue, modulus.clone());
        }
        let Self::Residue(residue, _) = self else { unreachable!("it has just met a modulus") };
        residue
    }

    /// Returns a sum, a difference or a product.
    pub(super) fn combine(&self, op: Op, other: &Self) -> Self {
        let modulus = match (self, other) {
            (Self::Residue(_, modulus), _) | (_, Self::Residue(_, modulus)) => modulus,
            (Self::Bare(a), Self::Bare(b)) => {
                return Self::Bare(match op {
                    Op::Add => a + b,
                    Op::Sub => a - b,
                    _ => a * b,
                });
            }
        };
        let (mut result, b) = (self.modulo(modulus).into_owned(), other.modulo(modulus));
        modulus.apply(op, &mut result, &b);
        Self::Residue(result, modulus.clone())
    }

    #[inline]
    pub(super) fn is_zero(&self) -> bool {
        match self {
            Self::Bare(n) => n.is_zero(),
            Self::Residue(residue, _) => residue.iter().all(|&limb| limb == 0),
        }
    }

    pub(super) fn invert(&self) -> Option<Self> {
        match self {
            Self::Bare(n) => n.magnitude().is_one().then(|| self.clone()),
            Self::Residue(residue, modulus) => {
                Some(Self::Residue(modulus.invert(residue)?, modulus.clone()))
            }
        }
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bare(a), Self::Bare(b)) => a == b,
            (Self::Residue(a, m), Self::Residue(b, n)) => a == b && are_same(m, n),
            (Self::Residue(residue, m), Self::Bare(n))
            | (Self::Bare(n), Self::Residue(residue, m)) => *residue == m.residue_of(n),
        }
    }
}
