//! A field that wraps one of Plonky3's, as Miden's `Felt` does. It builds with Plonky3 0.4 and 0.8.

use crate::DftField;
use num_bigint::BigUint;
use p3_baby_bear::BabyBear;
use p3_field::integers::QuotientMap;
use p3_field::{
    Field, Packable, PrimeCharacteristicRing, PrimeField, PrimeField64, RawDataSerializable,
    TwoAdicField,
};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

/// A faithful wrapper, and the only kind that implements `DftField`.
pub const PLAIN: u8 = 0;
/// Its roots of unity are the inverses of its base's, which is allowed.
pub const OTHER_ROOTS: u8 = 1;
/// Each root of unity has half the order that it should.
pub const WRONG_ROOTS: u8 = 2;
/// The conversion to the base takes `RARE` to zero.
pub const WRONG_INWARD: u8 = 3;
/// The conversion from the base takes `RARE` to zero.
pub const WRONG_OUTWARD: u8 = 4;
/// It claims twice the order of its base.
pub const WRONG_ORDER: u8 = 5;
/// It claims subgroups of every size.
pub const WRONG_ADICITY: u8 = 6;

/// A value that no sample would hit.
pub const RARE: u64 = 123_456_789;

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Wrapper<B, const KIND: u8 = PLAIN>(pub B);

macro_rules! conversions {
    ($($base:ty),*) => {$(
        impl DftField for Wrapper<$base> {
            type DftBase = $base;
        }

        impl<const K: u8> From<Wrapper<$base, K>> for $base {
            fn from(Wrapper(x): Wrapper<$base, K>) -> Self {
                if K == WRONG_INWARD && x.as_canonical_u64() == RARE { Self::ZERO } else { x }
            }
        }

        impl<const K: u8> From<$base> for Wrapper<$base, K> {
            fn from(x: $base) -> Self {
                if K == WRONG_OUTWARD && x.as_canonical_u64() == RARE { Self::ZERO } else { Self(x) }
            }
        }
    )*};
}

conversions!(BabyBear, KoalaBear, Goldilocks);

impl<B: PrimeField64 + TwoAdicField, const K: u8> TwoAdicField for Wrapper<B, K> {
    const TWO_ADICITY: usize = if K == WRONG_ADICITY { usize::MAX } else { B::TWO_ADICITY };

    fn two_adic_generator(bits: usize) -> Self {
        let root = B::two_adic_generator(bits);
        Self(match K {
            OTHER_ROOTS => root.inverse(),
            WRONG_ROOTS => root.square(),
            _ => root,
        })
    }
}

impl<B: PrimeField64, const K: u8> PrimeField64 for Wrapper<B, K> {
    const ORDER_U64: u64 = B::ORDER_U64 << (K == WRONG_ORDER) as u32;

    fn as_canonical_u64(&self) -> u64 {
        self.0.as_canonical_u64()
    }
}

impl<B: PrimeField64, const K: u8> PrimeField for Wrapper<B, K> {
    fn as_canonical_biguint(&self) -> BigUint {
        self.0.as_canonical_biguint()
    }
}

impl<B: PrimeField64, const K: u8> Field for Wrapper<B, K> {
    type Packing = Self;

    const GENERATOR: Self = Self(B::GENERATOR);

    fn try_inverse(&self) -> Option<Self> {
        self.0.try_inverse().map(Self)
    }

    fn order() -> BigUint {
        B::order()
    }
}

impl<B: PrimeField64, const K: u8> PrimeCharacteristicRing for Wrapper<B, K> {
    type PrimeSubfield = B;

    const ZERO: Self = Self(B::ZERO);
    const ONE: Self = Self(B::ONE);
    const TWO: Self = Self(B::TWO);
    const NEG_ONE: Self = Self(B::NEG_ONE);

    fn from_prime_subfield(x: B) -> Self {
        Self(x)
    }
}

macro_rules! quotient_maps {
    ($($int:ty),*) => {$(
        impl<B: PrimeField, const K: u8> QuotientMap<$int> for Wrapper<B, K> {
            fn from_int(int: $int) -> Self {
                Self(B::from_int(int))
            }

            fn from_canonical_checked(int: $int) -> Option<Self> {
                B::from_canonical_checked(int).map(Self)
            }

            #[expect(unsafe_code, reason = "Plonky3 declares it so")]
            unsafe fn from_canonical_unchecked(int: $int) -> Self {
                Self::from_int(int)
            }
        }
    )*};
}

quotient_maps!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128);

impl<B: Field, const K: u8> Packable for Wrapper<B, K> {}

impl<B: Field, const K: u8> RawDataSerializable for Wrapper<B, K> {
    const NUM_BYTES: usize = B::NUM_BYTES;

    fn into_bytes(self) -> impl IntoIterator<Item = u8> {
        self.0.into_bytes()
    }
}

impl<B: Field, const K: u8> fmt::Display for Wrapper<B, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl<B: Field, const K: u8> Neg for Wrapper<B, K> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

macro_rules! operators {
    ($($Op:ident::$op:ident, $Assign:ident::$assign:ident $(, $Fold:ident::$fold:ident)?;)*) => {$(
        impl<B: Field, const K: u8> $Op for Wrapper<B, K> {
            type Output = Self;

            fn $op(self, other: Self) -> Self {
                Self(self.0.$op(other.0))
            }
        }

        impl<B: Field, const K: u8> $Assign for Wrapper<B, K> {
            fn $assign(&mut self, other: Self) {
                self.0.$assign(other.0);
            }
        }

        $(impl<B: Field, const K: u8> $Fold for Wrapper<B, K> {
            fn $fold<I: Iterator<Item = Self>>(items: I) -> Self {
                Self(items.map(|x| x.0).$fold())
            }
        })?
    )*};
}

operators! {
    Add::add, AddAssign::add_assign, Sum::sum;
    Sub::sub, SubAssign::sub_assign;
    Mul::mul, MulAssign::mul_assign, Product::product;
    Div::div, DivAssign::div_assign;
}
