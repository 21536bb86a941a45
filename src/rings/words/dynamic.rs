//! Word moduli that are known only at run time.

use super::hooks::WordHooks;
use super::sqrt::prime_sqrt;
use crate::algebra::modular::composite_sqrt;
use crate::algebra::{
    Field, FiniteField, Integers, Kernels, Nature, Op, Ring, Structure, WordForm,
};
use crate::convolution::words::Residues;
use crate::error::{Error, Result, check_size};
use crate::kernels::{Moduli, Unsigned, WordModulus};
use crate::num::word;
use crate::rings::operators::derived_operators;
use crate::rings::residue::{Residue, RunTimeModulus, residue_traits};
use alloc::{vec, vec::Vec};
use core::fmt;
use core::num::NonZeroU64;
use core::ops::{Add, Mul, Neg, Sub};
use num_traits::{One, Zero};

impl RunTimeModulus for NonZeroU64 {
    type Value = u64;
    type Constant = i64;

    #[inline(always)]
    fn is_same(&self, other: &Self) -> bool {
        self == other
    }

    fn shown<'a>([a, b]: [&'a Self; 2]) -> [impl fmt::Debug + 'a; 2] {
        [a.min(b), a.max(b)]
    }

    #[inline]
    fn reduce(&self, &constant: &i64) -> u64 {
        word::int_mod(constant, self.get())
    }

    #[inline(always)]
    fn combine(&self, op: Op, &a: &u64, &b: &u64) -> u64 {
        match (op, self.get()) {
            (Op::Add, m) => word::add_mod(a, b, m),
            (Op::Sub, m) => word::sub_mod(a, b, m),
            (_, m) if m <= 1 << 32 => a * b % m,
            (_, m) => (u128::from(a) * u128::from(b) % u128::from(m)) as u64,
        }
    }

    fn combine_constants(op: Op, a: &i64, &b: &i64) -> i64 {
        let result = match op {
            Op::Add => a.checked_add(b),
            Op::Sub => a.checked_sub(b),
            _ => a.checked_mul(b),
        };
        result.expect("an integer whose modulus is unknown overflowed")
    }
}

type Class = Residue<NonZeroU64>;

/// A constant is seen as two words too: its bits, and the modulus 0. That takes no branch.
impl Class {
    #[inline(always)]
    const fn of_words(value: u64, modulus: u64) -> Self {
        match NonZeroU64::new(modulus) {
            Some(modulus) => Self::Reduced(value, modulus),
            None => Self::Constant(value as i64),
        }
    }

    #[inline(always)]
    const fn value_word(self) -> u64 {
        match self {
            Self::Reduced(value, _) => value,
            Self::Constant(n) => n as u64,
        }
    }

    #[inline(always)]
    const fn modulus_word(self) -> u64 {
        if let Self::Reduced(_, modulus) = self { modulus.get() } else { 0 }
    }

    /// Does what [`Residue::modulo`] does, and takes the modulus 0 for that of a constant.
    #[inline(always)]
    fn word_modulo(self, modulus: u64) -> u64 {
        if self.modulus_word() == modulus || self.modulus_word() | self.value_word() == 0 {
            return self.value_word();
        }
        *self.modulo(&NonZeroU64::new(modulus).expect("the modulus is known"))
    }
}

/// The modulus that some elements carry.
#[derive(Clone)]
struct Carried(WordModulus);

impl Moduli for Carried {
    const LEAST: u64 = 2;
    const MOST: u64 = u64::MAX;
}

macro_rules! dynamic_modulus {
    ($(#[$doc:meta])* $name:ident, $(#[$modulus_doc:meta])* $modulus:ident, $is_prime:expr, $integers:expr) => {
        $(#[$modulus_doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $modulus(u64);

        impl $modulus {
            /// Returns the modulus as a number.
            #[must_use]
            pub const fn value(self) -> u64 {
                self.0
            }

            /// Returns the class of `value`, which need not be reduced.
            #[inline]
            #[must_use]
            pub const fn element(self, value: u64) -> $name {
                $name(Class::of_words(value % self.0, self.0))
            }

            /// Returns the classes of signed integers, ready for [`Poly::new`](crate::Poly::new).
            #[must_use]
            pub fn elements(self, integers: impl IntoIterator<Item = i64>) -> Vec<$name> {
                integers.into_iter().map(|n| self.element(word::int_mod(n, self.0))).collect()
            }
        }

        $(#[$doc])*
        ///
        /// Each element carries its modulus, so any number of moduli can be in use at once.
        /// `zero()`, `one()` and `from_int` cannot know it: they give an `i64` whose modulus is
        /// unknown. It takes the modulus of the first residue that it is combined with, and it
        /// equals each of its own residues.
        ///
        /// # Panics
        ///
        /// An operator panics if it mixes two moduli, or if integers whose modulus is unknown
        /// overflow an `i64`. A call that returns a `Result` gives [`Error::ModulusMismatch`] or
        /// [`Error::NoModulus`] instead.
        #[derive(Clone, Copy, PartialEq)]
        pub struct $name(Class);

        impl $name {
            /// Returns the modulus, or `None` if it is unknown, as it is for `one()`.
            #[must_use]
            pub const fn modulus(self) -> Option<$modulus> {
                if self.0.modulus_word() == 0 { None } else { Some($modulus(self.0.modulus_word())) }
            }

            /// Returns the representative in `0..modulus`. If the modulus is unknown, it returns
            /// the integer itself.
            #[must_use]
            pub const fn value(self) -> i128 {
                match self.0 {
                    Class::Reduced(value, _) => value as i128,
                    Class::Constant(n) => n as i128,
                }
            }
        }

        impl Add for $name {
            type Output = Self;
            #[inline]
            fn add(self, other: Self) -> Self {
                Self(self.0.combine(Op::Add, &other.0))
            }
        }

        impl Sub for $name {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                Self(self.0.combine(Op::Sub, &other.0))
            }
        }

        impl Mul for $name {
            type Output = Self;
            #[inline]
            fn mul(self, other: Self) -> Self {
                Self(self.0.combine(Op::Mul, &other.0))
            }
        }

        impl Neg for $name {
            type Output = Self;
            #[inline]
            fn neg(self) -> Self {
                Self::zero() - self
            }
        }

        impl Zero for $name {
            #[inline]
            fn zero() -> Self {
                Self(Class::Constant(0))
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.0.value_word() == 0
            }
        }

        impl One for $name {
            #[inline]
            fn one() -> Self {
                Self(Class::Constant(1))
            }
        }

        residue_traits!($name, $modulus, i128);

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0.modulus_word() {
                    0 => write!(f, "{}", self.value()),
                    m => write!(f, "{} mod {m}", self.value()),
                }
            }
        }

        impl Ring for $name {
            const NATURE: Nature<Self> = Nature::<Self>::FINITE
                .fixed_by_type()
                .carrying_modulus(|x| x.0.modulus().map(|&modulus| Self(Class::Reduced(1, modulus))));
            const STRUCTURE: Structure<Self> = {
                let mut structure = Structure::<Self>::OPAQUE
                    .in_words(WordForm {
                        moduli: [2, u64::MAX],
                        bytes: None,
                        modulus: |x| x.0.modulus_word(),
                        word: |x, modulus| x.0.word_modulo(modulus),
                        element: |value, modulus| Self(Class::of_words(value, modulus)),
                    })
                    .agreeing_if(|x, like| x.0.agrees_with(&like.0));
                structure.integers = $integers;
                structure.decides_square = |x| ($is_prime)(x.0.modulus_word());
                structure
            };
            const KERNELS: Kernels<Self> = Kernels::of::<WordHooks<Carried>>();

            fn try_invert(&self) -> Option<Self> {
                match self.modulus() {
                    Some(m) => word::invert_mod(self.0.value_word(), m.0).map(|word| m.element(word)),
                    None => (self.value().abs() == 1).then_some(*self),
                }
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                Self(Class::Constant(n))
            }

            fn try_sqrt(&self) -> Option<Self> {
                let value = u64::try_from(self.value()).ok()?;
                let root = value.isqrt();
                if root * root == value {
                    return Some(Self(Class::of_words(root, self.0.modulus_word())));
                }
                let m = self.modulus()?;
                if !($is_prime)(m.0) {
                    return word_sqrt(value, m.0).map(|root| m.element(root));
                }
                prime_sqrt(self, m.0, |word| m.element(word), |x| x.0.value_word())
            }
        }

        impl Residues<$name> for Carried {
            #[inline(always)]
            fn among(operands: &[&[$name]]) -> Option<Self> {
                operands.iter().copied().flatten().find_map(|x| x.modulus()).map(|m| Self(WordModulus::recent(m.0)))
            }

            #[inline(always)]
            fn modulus(&self) -> &WordModulus {
                &self.0
            }

            #[inline(always)]
            fn word(&self, element: &$name) -> u64 {
                element.0.word_modulo(self.0.value)
            }

            #[inline(always)]
            fn element(&self, value: u64) -> $name {
                $name(Class::of_words(value, self.0.value))
            }

            /// The usual case, in which every element has the modulus, takes no branch for each.
            #[inline]
            fn write<W: Unsigned>(&self, values: &[$name], words: &mut [W]) {
                let mut differences = 0;
                for (word, x) in words.iter_mut().zip(values) {
                    *word = W::narrow(x.0.value_word());
                    differences |= x.0.modulus_word() ^ self.0.value;
                }
                if differences != 0 {
                    words.iter_mut().zip(values).for_each(|(word, x)| *word = W::narrow(self.word(x)));
                }
            }
        }

        derived_operators!([] $name);
    };
}

dynamic_modulus!(
    /// An integer modulo any [`Modulus`] that is chosen at run time.
    DynZn,
    /// A modulus of at least 2 that is chosen at run time. It makes [`DynZn`] elements.
    ///
    /// ```
    /// use cyclotome::{Modulus, convolve};
    ///
    /// let m = Modulus::new(10)?;
    /// let product = convolve(&m.elements([3, 4]), &m.elements([5, -4]));
    /// assert_eq!(product, m.elements([5, 8, 4]));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    Modulus,
    word::is_prime,
    Some(Integers::Carried { split, image: |x, one| Modulus(one.0.modulus_word()).element(x.0.value_word()) })
);

dynamic_modulus!(
    /// An element of the field of a [`PrimeModulus`] that is chosen at run time.
    DynFp,
    /// A prime that is chosen at run time. It makes [`DynFp`] elements.
    ///
    /// ```
    /// use cyclotome::{Domain, PrimeModulus};
    ///
    /// let p = PrimeModulus::least_with_root(1024)?;
    /// assert_eq!(p.value(), 12289);
    /// let domain = Domain::with_root(1024, p.root_of_unity(1024)?)?;
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    PrimeModulus,
    |_| true,
    None
);

/// Returns a square root modulo a composite word, if there is one.
#[inline]
pub(super) fn word_sqrt(value: u64, modulus: u64) -> Option<u64> {
    composite_sqrt::<DynZn, DynFp>(&Modulus(modulus).element(value)).map(|root| root.0.value_word())
}

/// See [`Integers::Carried`].
fn split(zero_divisor: &DynZn) -> Vec<DynZn> {
    let (value, modulus) = (zero_divisor.0.value_word(), zero_divisor.0.modulus_word());
    let rest = modulus / word::gcd(zero_divisor.power(64).0.value_word(), modulus);
    let factors = [word::gcd(value, modulus), rest].into_iter().filter(|&factor| factor > 1);
    factors.map(|factor| Modulus(factor).element(1)).collect()
}

impl Modulus {
    /// Returns the modulus `modulus`.
    ///
    /// # Errors
    ///
    /// [`Error::ModulusTooSmall`] for 0 and 1.
    pub const fn new(modulus: u64) -> Result<Self> {
        if modulus < 2 { Err(Error::ModulusTooSmall { modulus }) } else { Ok(Self(modulus)) }
    }
}

impl PrimeModulus {
    /// Returns the modulus `modulus`, after an exact test of primality.
    ///
    /// # Errors
    ///
    /// [`Error::NotPrime`] if it fails the test.
    pub const fn new(modulus: u64) -> Result<Self> {
        if word::is_prime(modulus) { Ok(Self(modulus)) } else { Err(Error::NotPrime { modulus }) }
    }

    /// Returns the least prime `k·n + 1`, which is the least with a root of unity of order `n`.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] or [`Error::TooLarge`] unless `n` is from 1 to
    /// [`MAX_LEN`](crate::MAX_LEN).
    pub fn least_with_root(n: usize) -> Result<Self> {
        check_size(n)?;
        let mut candidates = (1..u64::MAX / n as u64).map(|k| k * n as u64 + 1);
        candidates.find(|&p| word::is_prime(p)).map(Self).ok_or(Error::NoRootOfUnity { order: n })
    }

    /// Returns `g^((p−1)/n)` for the least primitive root `g`: a root of unity of order `n`.
    ///
    /// # Errors
    ///
    /// [`Error::NoRootOfUnity`] unless `n` divides `p − 1`.
    pub fn root_of_unity(self, n: usize) -> Result<DynFp> {
        let root = word::root_of_unity(self.0, n as u64);
        root.map(|root| self.element(root)).ok_or(Error::NoRootOfUnity { order: n })
    }
}

impl Field for DynFp {}

impl FiniteField for DynFp {
    /// # Panics
    ///
    /// If the modulus of `self` is unknown.
    fn prime_limbs(&self) -> Vec<u64> {
        vec![self.modulus().expect("the element's modulus is unknown").0]
    }
}
