//! A residue whose modulus is chosen at run time.
//!
//! `zero()`, `one()` and `from_int` cannot know the modulus. They give a constant, which is reduced
//! when it is combined with a residue, and which equals each of its own residues.

use crate::algebra::{Op, Ring};
use alloc::borrow::Cow;
use core::fmt::Debug;
use core::hash::Hash;

/// A modulus as its residues carry it.
pub(super) trait RunTimeModulus: Clone {
    type Value: Clone + PartialEq;
    type Constant: Clone + PartialEq;

    fn is_same(&self, other: &Self) -> bool;

    /// Returns what a message shows of two moduli that differ.
    fn shown<'a>(pair: [&'a Self; 2]) -> [impl Debug + 'a; 2];

    fn reduce(&self, constant: &Self::Constant) -> Self::Value;

    /// Returns a sum, a difference or else a product.
    fn combine(&self, op: Op, a: &Self::Value, b: &Self::Value) -> Self::Value;

    fn combine_constants(op: Op, a: &Self::Constant, b: &Self::Constant) -> Self::Constant;
}

#[derive(Clone)]
pub(super) enum Residue<M: RunTimeModulus> {
    Constant(M::Constant),
    Reduced(M::Value, M),
}

impl<M: RunTimeModulus<Value: Copy, Constant: Copy> + Copy> Copy for Residue<M> {}

impl<M: RunTimeModulus> Residue<M> {
    #[inline(always)]
    pub(super) const fn modulus(&self) -> Option<&M> {
        if let Self::Reduced(_, modulus) = self { Some(modulus) } else { None }
    }

    /// Tells whether the two have no moduli that differ.
    #[inline(always)]
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        self.modulus().zip(other.modulus()).is_none_or(|(a, b)| a.is_same(b))
    }

    /// Returns the value. It panics if that is of another modulus.
    #[inline(always)]
    pub(super) fn modulo(&self, modulus: &M) -> Cow<'_, M::Value> {
        match self {
            Self::Reduced(value, own) if own.is_same(modulus) => Cow::Borrowed(value),
            _ => Cow::Owned(self.reduced(modulus)),
        }
    }

    #[inline(never)]
    fn reduced(&self, modulus: &M) -> M::Value {
        match self {
            Self::Constant(constant) => modulus.reduce(constant),
            Self::Reduced(_, own) => {
                let [first, second] = M::shown([own, modulus]);
                panic!("the moduli {first:?} and {second:?} were mixed")
            }
        }
    }

    /// Does the same for a value that is to be changed in its place.
    #[cfg(any(feature = "bigint", feature = "extensions"))]
    #[inline]
    pub(super) fn modulo_mut(&mut self, modulus: &M) -> &mut M::Value {
        if let Cow::Owned(value) = self.modulo(modulus) {
            *self = Self::Reduced(value, modulus.clone());
        }
        let Self::Reduced(value, _) = self else { unreachable!("it has just been reduced") };
        value
    }

    /// Returns a sum, a difference or else a product.
    #[inline(always)]
    pub(super) fn combine(&self, op: Op, other: &Self) -> Self {
        match (self, other) {
            (Self::Reduced(a, m), Self::Reduced(b, n)) if m.is_same(n) => {
                Self::Reduced(m.combine(op, a, b), m.clone())
            }
            _ => self.combine_unlike(op, other),
        }
    }

    fn combine_unlike(&self, op: Op, other: &Self) -> Self {
        match (self, other) {
            (Self::Constant(a), Self::Constant(b)) => {
                Self::Constant(M::combine_constants(op, a, b))
            }
            (Self::Reduced(_, m), _) | (_, Self::Reduced(_, m)) => {
                Self::Reduced(m.combine(op, &self.modulo(m), &other.modulo(m)), m.clone())
            }
        }
    }
}

impl<M: RunTimeModulus> PartialEq for Residue<M> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Constant(a), Self::Constant(b)) => a == b,
            (Self::Reduced(a, m), Self::Reduced(b, n)) => a == b && m.is_same(n),
            (Self::Reduced(value, m), Self::Constant(c))
            | (Self::Constant(c), Self::Reduced(value, m)) => *value == m.reduce(c),
        }
    }
}

/// A ring whose elements have keys for a `HashMap` or a `HashSet`.
///
/// A residue with a run-time modulus cannot be `Eq`, since `one()` equals the 1 of every modulus. Its
/// key holds the modulus and the value. An integer without a modulus has a key of its own, so multiply
/// it by the ring's 1 first. Any ring that is `Eq` and `Hash` is its own key.
///
/// ```
/// use cyclotome::{Keyed, PrimeModulus, Ring};
/// use std::collections::HashMap;
///
/// let p = PrimeModulus::new(101)?;
/// let logarithms: HashMap<_, _> = (0..100).map(|k| (p.element(2).power(k).key(), k)).collect();
/// assert_eq!(logarithms[&p.element(27).key()], 7);
/// # Ok::<(), cyclotome::Error>(())
/// ```
pub trait Keyed: Ring {
    /// The type of a key.
    type Key: Clone + Debug + Eq + Hash;

    /// Returns the key. Two elements of one ring have the same key exactly if they are equal.
    #[must_use]
    fn key(&self) -> Self::Key;
}

impl<R: Ring + Eq + Hash> Keyed for R {
    type Key = Self;

    fn key(&self) -> Self {
        self.clone()
    }
}

/// Implements what follows from a residue's `zero`, `modulus` and integer `value`.
macro_rules! residue_traits {
    ($name:ident, $modulus:ident, $value:ty) => {
        impl Default for $name {
            fn default() -> Self {
                Self::zero()
            }
        }

        impl $crate::Keyed for $name {
            type Key = (Option<$modulus>, $value);

            fn key(&self) -> Self::Key {
                (self.modulus(), self.value())
            }
        }

        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(&self.value(), f)
            }
        }
    };
}

pub(super) use residue_traits;
