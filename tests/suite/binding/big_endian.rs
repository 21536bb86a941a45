//! An `ff` field of three big-endian bytes, whose modulus `03 02 03` reads alike from either end.

use cyclotome::{Fp32, Ring};
use ff::{Field, PrimeField};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, CtOption};

const P: u32 = 197_123;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Three(Fp32<P>);

macro_rules! operators {
    ($($Op:ident $op:ident $Assign:ident $assign:ident;)*) => {$(
        impl<T: std::borrow::Borrow<Self>> $Op<T> for Three {
            type Output = Self;
            fn $op(self, other: T) -> Self {
                Self(self.0.$op(other.borrow().0))
            }
        }

        impl<T: std::borrow::Borrow<Self>> $Assign<T> for Three {
            fn $assign(&mut self, other: T) {
                *self = self.$op(other);
            }
        }
    )*};
}

operators! {
    Add add AddAssign add_assign;
    Sub sub SubAssign sub_assign;
    Mul mul MulAssign mul_assign;
}

impl<T: std::borrow::Borrow<Self>> Sum<T> for Three {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<T: std::borrow::Borrow<Self>> Product<T> for Three {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}

impl Neg for Three {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl From<u64> for Three {
    fn from(n: u64) -> Self {
        Self(Fp32::new((n % u64::from(P)) as u32))
    }
}

impl ConditionallySelectable for Three {
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        if choice.into() { *b } else { *a }
    }
}

impl ConstantTimeEq for Three {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.value().ct_eq(&other.0.value())
    }
}

impl Field for Three {
    const ZERO: Self = Self(Fp32::new(0));
    const ONE: Self = Self(Fp32::new(1));

    fn try_random<R: rand::TryRng + ?Sized>(rng: &mut R) -> Result<Self, R::Error> {
        rng.try_next_u64().map(Self::from)
    }

    fn square(&self) -> Self {
        *self * self
    }

    fn double(&self) -> Self {
        *self + self
    }

    fn invert(&self) -> CtOption<Self> {
        CtOption::new(Self(self.0.try_invert().unwrap_or_default()), !self.is_zero())
    }

    fn sqrt_ratio(_: &Self, _: &Self) -> (Choice, Self) {
        unreachable!("a product takes no square root")
    }
}

impl PrimeField for Three {
    type Repr = [u8; 3];

    const MODULUS: &'static str = "0x030203";
    const NUM_BITS: u32 = 18;
    const CAPACITY: u32 = 17;
    const TWO_INV: Self = Self(Fp32::new(P / 2 + 1));
    const MULTIPLICATIVE_GENERATOR: Self = Self(Fp32::new(2));
    const S: u32 = 1;
    const ROOT_OF_UNITY: Self = Self(Fp32::new(P - 1));
    const ROOT_OF_UNITY_INV: Self = Self::ROOT_OF_UNITY;
    const DELTA: Self = Self(Fp32::new(4));

    fn from_repr([a, b, c]: [u8; 3]) -> CtOption<Self> {
        let value = u32::from_be_bytes([0, a, b, c]);
        CtOption::new(Self(Fp32::new(value)), u8::from(value < P).into())
    }

    fn to_repr(&self) -> [u8; 3] {
        let [_, bytes @ ..] = self.0.value().to_be_bytes();
        bytes
    }

    fn is_odd(&self) -> Choice {
        (self.0.value() as u8 & 1).into()
    }
}
