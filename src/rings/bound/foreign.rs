//! A ring made of another crate's prime field.

use super::binding::{FieldBinding, ForeignField};
use super::roots::{checked_root, square_root};
use crate::algebra::{Field, FiniteField, Kernels, Nature, Ring, RootOfUnity, Structure};
use crate::num::word;
use crate::rings::operators::derived_operators;
use alloc::vec::Vec;
use bytemuck::TransparentWrapper;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, Mul, Neg, Sub};
use core::str::FromStr;
use num_traits::{One, Zero};

/// An element of the field that the [`ForeignField`] `B` describes, as a [`Ring`] on the kernels.
///
/// Rust lets only this crate or the field's own make it a `Ring`, hence the wrapper. Slices convert
/// with no copy. `docs/adding-a-ring.md` binds ark-ff 0.5 in this way.
#[derive(TransparentWrapper)]
#[repr(transparent)]
#[transparent(B::Element)]
pub struct Foreign<B: ForeignField>(pub B::Element);

impl<B: ForeignField> Foreign<B> {
    /// Views a slice of the field's elements as wrapped ones, with no copy.
    #[must_use]
    pub fn from_slice(elements: &[B::Element]) -> &[Self] {
        Self::wrap_slice(elements)
    }

    /// Views a slice of the field's elements as wrapped ones, to be changed in place.
    #[must_use]
    pub fn from_mut_slice(elements: &mut [B::Element]) -> &mut [Self] {
        Self::wrap_slice_mut(elements)
    }

    /// Views wrapped elements as the field's own, with no copy.
    #[must_use]
    pub fn as_inner_slice(wrapped: &[Self]) -> &[B::Element] {
        Self::peel_slice(wrapped)
    }
}

impl<B: ForeignField> Ring for Foreign<B> {
    const NATURE: Nature<Self> = {
        let nature = Nature::FINITE.fixed_by_type();
        if B::BITS > 64 { nature.dear() } else { nature }
    };
    const STRUCTURE: Structure<Self> =
        Structure::OPAQUE.deciding_squares().of_characteristic(|| Some(Self::zero().prime_limbs()));
    const KERNELS: Kernels<Self> = Kernels::bound::<Self>();

    fn try_invert(&self) -> Option<Self> {
        B::inverse_of(&self.0).map(Self)
    }

    fn try_sqrt(&self) -> Option<Self> {
        square_root(self, &B::modulus_limbs())
    }
}

impl<B: ForeignField> Field for Foreign<B> {}

impl<B: ForeignField> FiniteField for Foreign<B> {
    fn prime_limbs(&self) -> Vec<u64> {
        let mut limbs = B::modulus_limbs();
        word::trim_limbs(&mut limbs);
        limbs
    }
}

impl<B: ForeignField> RootOfUnity for Foreign<B> {
    fn root_of_unity(n: usize) -> Option<Self> {
        checked_root(n, &B::modulus_limbs(), || B::declared_root(n).map(Self), None)
    }
}

/// The wrapper is its own binding, by way of `B`.
impl<B: ForeignField> FieldBinding for Foreign<B> {
    type Element = Self;

    const BITS: u32 = B::BITS;
    const IS_COPY: bool = B::IS_COPY;

    fn modulus_limbs() -> Vec<u64> {
        B::modulus_limbs()
    }

    #[inline(always)]
    fn write_limbs(&self, element: &Self, limbs: &mut [u64]) {
        B::default().write_limbs(&element.0, limbs);
    }

    #[inline(always)]
    fn read_limbs(&self, limbs: &[u64]) -> Self {
        Self(B::default().read_limbs(limbs))
    }
}

macro_rules! operators {
    ($($Op:ident $op:ident),*) => {$(
        impl<B: ForeignField> $Op for Foreign<B> {
            type Output = Self;
            #[inline]
            fn $op(self, other: Self) -> Self {
                Self($Op::$op(self.0, other.0))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);
derived_operators!([B: ForeignField] Foreign<B>);

impl<B: ForeignField> Neg for Foreign<B> {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl<B: ForeignField> Zero for Foreign<B> {
    #[inline]
    fn zero() -> Self {
        Self(B::ZERO_ELEMENT)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == B::ZERO_ELEMENT
    }
}

impl<B: ForeignField> One for Foreign<B> {
    #[inline]
    fn one() -> Self {
        Self(B::ONE_ELEMENT)
    }
}

// A derive would ask `B` itself for each trait.
impl<B: ForeignField> Clone for Foreign<B> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<B: ForeignField> Copy for Foreign<B> {}

impl<B: ForeignField> Default for Foreign<B> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<B: ForeignField> PartialEq for Foreign<B> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<B: ForeignField> Eq for Foreign<B> {}

impl<B: ForeignField<Element: Hash>> Hash for Foreign<B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<B: ForeignField> fmt::Debug for Foreign<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl<B: ForeignField<Element: fmt::Display>> fmt::Display for Foreign<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<B: ForeignField<Element: FromStr>> FromStr for Foreign<B> {
    type Err = <B::Element as FromStr>::Err;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.parse().map(Self)
    }
}
