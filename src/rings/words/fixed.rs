//! Word moduli that are known at compile time.

use super::dynamic::word_sqrt;
use super::hooks::WordHooks;
use super::sqrt::prime_sqrt;
use crate::algebra::{
    Field, FiniteField, Integers, Kernels, Nature, Ring, RootOfUnity, Structure, WordForm,
};
use crate::cache;
use crate::convolution::words::Residues;
use crate::kernels::{Moduli, WordModulus};
use crate::num::word::{self, GOLDILOCKS, Reducer};
use crate::rings::operators::derived_operators;
use alloc::{vec, vec::Vec};
use bytemuck::{Pod, TransparentWrapper, Zeroable};
use core::fmt;
use core::marker::PhantomData;
use core::ops::{Add, Mul, Neg, Sub};
use num_traits::{One, Zero};

/// A reduced word. No other crate can name this type, so the casts between slices of elements and
/// slices of words, which could forge an unreduced element, stay in this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Reduced<W>(W);

/// The modulus of the type `R`.
#[derive(Clone)]
struct Constant<R>(PhantomData<R>);

macro_rules! fixed_modulus {
    ($(#[$doc:meta])* $name:ident<$m:ident: $word:ty>, $valid:expr, $message:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, TransparentWrapper)]
        #[repr(transparent)]
        pub struct $name<const $m: $word>(Reduced<$word>);

        impl<const $m: $word> $name<$m> {
            /// The modulus.
            pub const MODULUS: $word = {
                assert!($valid, $message);
                $m
            };

            /// Returns the class of `value`, which need not be reduced.
            #[inline]
            #[must_use]
            pub const fn new(value: $word) -> Self {
                Self(Reduced(value % Self::MODULUS))
            }

            /// Returns the representative in `0..MODULUS`.
            #[inline]
            #[must_use]
            pub const fn value(self) -> $word {
                self.0.0
            }

            #[inline(always)]
            fn wide(self) -> u64 {
                self.0.0.into()
            }

            #[inline(always)]
            pub(crate) const fn reduced(value: u64) -> Self {
                debug_assert!(value < Self::MODULUS as u64);
                Self(Reduced(value as $word))
            }
        }

        impl<const $m: $word> Add for $name<$m> {
            type Output = Self;
            #[inline(always)]
            fn add(self, other: Self) -> Self {
                self - Self(Reduced($m - other.0.0))
            }
        }

        impl<const $m: $word> Sub for $name<$m> {
            type Output = Self;
            #[inline(always)]
            fn sub(self, other: Self) -> Self {
                let (difference, borrow) = self.0.0.overflowing_sub(other.0.0);
                let lift = core::hint::select_unpredictable(borrow, $m, 0);
                Self(Reduced(difference.wrapping_add(lift)))
            }
        }

        impl<const $m: $word> Mul for $name<$m> {
            type Output = Self;
            #[inline(always)]
            fn mul(self, other: Self) -> Self {
                let reducer = const { Reducer::new($m as u64) };
                Self::reduced(mul_mod(self.wide(), other.wide(), $m.into(), &reducer))
            }
        }

        impl<const $m: $word> Neg for $name<$m> {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                Self::zero() - self
            }
        }

        impl<const $m: $word> Zero for $name<$m> {
            #[inline(always)]
            fn zero() -> Self {
                Self::new(0)
            }

            #[inline(always)]
            fn is_zero(&self) -> bool {
                self.0.0 == 0
            }
        }

        impl<const $m: $word> One for $name<$m> {
            #[inline(always)]
            fn one() -> Self {
                Self::new(1)
            }
        }

        impl<const $m: $word> Default for $name<$m> {
            fn default() -> Self {
                Self::zero()
            }
        }

        impl<const $m: $word> From<$word> for $name<$m> {
            fn from(value: $word) -> Self {
                Self::new(value)
            }
        }

        impl<const $m: $word> From<$name<$m>> for $word {
            fn from(element: $name<$m>) -> Self {
                element.value()
            }
        }

        impl<const $m: $word> fmt::Display for $name<$m> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.0.0, f)
            }
        }

        impl<const $m: $word> fmt::Debug for $name<$m> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(&self.0.0, f)
            }
        }

        impl<const $m: $word> Moduli for Constant<$name<$m>> {
            const LEAST: u64 = $m as u64;
            const MOST: u64 = $m as u64;
        }

        impl<const $m: $word> Residues<$name<$m>> for Constant<$name<$m>> {
            const IS_VIEW: bool = true;

            #[inline(always)]
            fn among(_: &[&[$name<$m>]]) -> Option<Self> {
                Some(Self(PhantomData))
            }

            #[inline(always)]
            fn modulus(&self) -> &WordModulus {
                const { &WordModulus::new($name::<$m>::MODULUS as u64) }
            }

            #[inline(always)]
            fn word(&self, element: &$name<$m>) -> u64 {
                element.wide()
            }

            #[inline(always)]
            fn element(&self, word: u64) -> $name<$m> {
                $name::reduced(word)
            }

            #[inline(always)]
            fn view<W: Pod>(values: &[$name<$m>]) -> &[W] {
                bytemuck::cast_slice($name::peel_slice(values))
            }

            #[inline(always)]
            fn view_mut<W: Pod>(values: &mut [$name<$m>]) -> &mut [W] {
                bytemuck::cast_slice_mut($name::peel_slice_mut(values))
            }
        }

        impl<const $m: $word> Ring for $name<$m> {
            const NATURE: Nature<Self> = Nature::FINITE.fixed_by_type();
            const STRUCTURE: Structure<Self> = {
                let structure = Structure::<Self>::OPAQUE
                    .of_characteristic(|| Some(vec![$m.into()]))
                    .in_words(WordForm {
                        moduli: [$m as u64; 2],
                        bytes: Some(|values| bytemuck::cast_slice(Self::peel_slice(values))),
                        modulus: |_| $m.into(),
                        word: |x, _| x.wide(),
                        element: |word, _| Self::reduced(word),
                    });
                let integers = Integers::<Self>::Fixed { divisor: $m as u64, word: |x| x.wide() };
                if word::is_prime($m as u64) {
                    structure.deciding_squares()
                } else {
                    structure.of_integers(integers)
                }
            };
            const KERNELS: Kernels<Self> = Kernels::of::<WordHooks<Constant<Self>>>();

            fn try_invert(&self) -> Option<Self> {
                word::invert_mod(self.wide(), $m.into()).map(Self::reduced)
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                Self::reduced(word::int_mod(n, Self::MODULUS.into()))
            }

            fn try_sqrt(&self) -> Option<Self> {
                if const { word::is_prime($m as u64) } {
                    return prime_sqrt(self, $m.into(), Self::reduced, Self::wide);
                }
                let root = self.wide().isqrt();
                let is_exact = root * root == self.wide();
                is_exact.then_some(root).or_else(|| word_sqrt(self.wide(), $m.into())).map(Self::reduced)
            }
        }

        derived_operators!([const $m: $word] $name<$m>);
    };
}

macro_rules! prime_field {
    ($name:ident, $word:ty) => {
        impl<const P: $word> Field for $name<P> {}

        impl<const P: $word> FiniteField for $name<P> {
            fn prime_limbs(&self) -> Vec<u64> {
                vec![P.into()]
            }
        }

        impl<const P: $word> RootOfUnity for $name<P> {
            fn root_of_unity(n: usize) -> Option<Self> {
                struct Generator<const P: $word>(Option<u64>);
                let generator = || cache::once(|| Generator::<P>(word::primitive_root(P.into()))).0;
                word::root_by(P.into(), n as u64, generator).map(Self::reduced)
            }
        }
    };
}

/// a, b in [0, m) -> a·b in [0, m). The modulus is a constant, so only one branch is compiled.
#[inline(always)]
fn mul_mod(a: u64, b: u64, m: u64, reducer: &Reducer) -> u64 {
    if m <= 1 << 32 {
        a * b % m
    } else if m == GOLDILOCKS {
        word::reduce_goldilocks(u128::from(a) * u128::from(b), 0)
    } else {
        reducer.mul(a, b)
    }
}

fixed_modulus!(
    /// The field of integers modulo a prime `P` of at most 32 bits.
    ///
    /// Elements compare and print as their representatives in `0..P`.
    ///
    /// ```
    /// use cyclotome::Fp32;
    ///
    /// type F = Fp32<97>;
    /// assert_eq!((F::new(50) + F::new(60)).value(), 13);
    /// ```
    ///
    /// A composite `P` does not compile:
    ///
    /// ```compile_fail
    /// let _ = cyclotome::Fp32::<91>::new(1);
    /// ```
    Fp32<P: u32>,
    word::is_prime(P as u64),
    "the modulus of `Fp32` must be prime; `Zn` takes any modulus"
);

fixed_modulus!(
    /// The field of integers modulo a prime `P` of at most 64 bits.
    ///
    /// [`Fp32`] is faster where the prime fits it. A composite `P` does not compile.
    ///
    /// ```
    /// use cyclotome::Fp64;
    ///
    /// type F = Fp64<{ (1 << 61) - 1 }>;
    /// assert_eq!((F::new(1 << 60) * F::new(4)).value(), 2);
    /// ```
    Fp64<P: u64>,
    word::is_prime(P),
    "the modulus of `Fp64` must be prime; `Zn` takes any modulus"
);

fixed_modulus!(
    /// The ring of integers modulo any `N ≥ 2`, even or composite.
    ///
    /// [`Ring::try_sqrt`] factors `N`, and so finds a root of every square.
    ///
    /// ```
    /// use cyclotome::{Ring, Zn};
    ///
    /// assert_eq!(Zn::<15>::new(2).try_invert(), Some(Zn::new(8)));
    /// assert_eq!(Zn::<15>::new(3).try_invert(), None);
    /// ```
    Zn<N: u64>,
    N >= 2,
    "the modulus of `Zn` must be at least 2"
);

prime_field!(Fp32, u32);
prime_field!(Fp64, u64);

/// The field of `2^31 − 2^27 + 1` elements.
pub type BabyBear = Fp32<2_013_265_921>;
/// The field of `2^31 − 2^24 + 1` elements.
pub type KoalaBear = Fp32<2_130_706_433>;
/// The field of `2^31 − 1` elements.
pub type Mersenne31 = Fp32<2_147_483_647>;
/// The field of `119·2^23 + 1` elements.
pub type F998244353 = Fp32<998_244_353>;
/// The field of `2^64 − 2^32 + 1` elements.
pub type Goldilocks = Fp64<GOLDILOCKS>;
