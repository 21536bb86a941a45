//! Word moduli that are known only at run time.

use super::hooks::WordHooks;
use super::sqrt::prime_sqrt;
use crate::algebra::{Field, FiniteField, Integers, Kernels, Nature, Ring, WordForm, word};
use crate::convolution::words::Residues;
use crate::error::{Error, Result, check_size};
use crate::kernels::{Moduli, Unsigned, WordModulus};
use crate::rings::operators::derived_operators;
use alloc::{vec, vec::Vec};
use core::fmt;
use core::ops::{Add, Mul, Neg, Sub};
use num_traits::{One, Zero};

/// A residue, or with the modulus 0 a bare integer whose `value` holds an `i64`.
#[derive(Clone, Copy, Default)]
struct Class {
    value: u64,
    modulus: u64,
}

impl Class {
    const fn bare(n: i64) -> Self {
        Self { value: n as u64, modulus: 0 }
    }

    /// Returns the representative modulo `modulus`, which a residue must already have.
    #[inline(always)]
    fn modulo(self, modulus: u64) -> u64 {
        if self.modulus == modulus || self.modulus | self.value == 0 {
            return self.value;
        }
        self.meet(modulus)
    }

    #[inline(never)]
    fn meet(self, modulus: u64) -> u64 {
        assert!(self.modulus == 0, "the moduli {} and {modulus} were mixed", self.modulus);
        word::int_mod(self.value as i64, modulus)
    }

    #[inline(always)]
    fn combine(
        self,
        other: Self,
        modular: impl Fn(u64, u64, u64) -> u64,
        bare: impl Fn(i64, i64) -> Option<i64>,
    ) -> Self {
        if self.modulus == other.modulus && self.modulus != 0 {
            return Self { value: modular(self.value, other.value, self.modulus), ..self };
        }
        match self.modulus.max(other.modulus) {
            0 => Self::bare(
                bare(self.value as i64, other.value as i64)
                    .expect("an integer overflowed before it met a modulus"),
            ),
            m => Self { value: modular(self.modulo(m), other.modulo(m), m), modulus: m },
        }
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        match (self.modulus, other.modulus) {
            (0, m) | (m, 0) => self.modulo(m) == other.modulo(m),
            (m, n) => m == n && self.value == other.value,
        }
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
                $name(Class { value: value % self.0, modulus: self.0 })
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
        /// `zero()`, `one()` and `from_int` cannot know it: they give a bare `i64`, which takes on
        /// the modulus of the first element that it meets, and equals each of its own residues.
        ///
        /// # Panics
        ///
        /// An operator panics if it mixes two moduli, or if bare integers overflow. A call that returns
        /// a `Result` gives [`Error::ModulusMismatch`] or [`Error::NoModulus`] instead.
        #[derive(Clone, Copy, Default, PartialEq)]
        pub struct $name(Class);

        impl $name {
            /// Returns the modulus, or `None` for a bare integer.
            #[must_use]
            pub const fn modulus(self) -> Option<$modulus> {
                if self.0.modulus == 0 { None } else { Some($modulus(self.0.modulus)) }
            }

            /// Returns the representative in `0..modulus`. A bare integer is returned as it is.
            #[must_use]
            pub const fn value(self) -> i128 {
                if self.0.modulus == 0 { self.0.value as i64 as i128 } else { self.0.value as i128 }
            }
        }

        impl Add for $name {
            type Output = Self;
            #[inline]
            fn add(self, other: Self) -> Self {
                Self(self.0.combine(other.0, word::add_mod, i64::checked_add))
            }
        }

        impl Sub for $name {
            type Output = Self;
            #[inline]
            fn sub(self, other: Self) -> Self {
                Self(self.0.combine(other.0, word::sub_mod, i64::checked_sub))
            }
        }

        impl Mul for $name {
            type Output = Self;
            #[inline]
            fn mul(self, other: Self) -> Self {
                Self(self.0.combine(other.0, mul_mod, i64::checked_mul))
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
                Self(Class::bare(0))
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.0.value == 0
            }
        }

        impl One for $name {
            #[inline]
            fn one() -> Self {
                Self(Class::bare(1))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.value(), f)
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0.modulus {
                    0 => write!(f, "{}", self.value()),
                    m => write!(f, "{} mod {m}", self.value()),
                }
            }
        }

        impl Ring for $name {
            const NATURE: Nature<Self> = {
                let mut nature = Nature::<Self>::FINITE
                    .fixed_by_type()
                    .in_words(WordForm {
                        moduli: [2, u64::MAX],
                        bytes: None,
                        modulus: |x| x.0.modulus,
                        word: |x, modulus| x.0.modulo(modulus),
                        element: |value, modulus| Self(Class { value, modulus }),
                    })
                    .carrying_modulus(|x| x.modulus().map(|m| Self(Class { value: 1, modulus: m.0 })))
                    .agreeing_if(|x, like| x.0.modulus == like.0.modulus || x.0.modulus == 0);
                nature.integers = $integers;
                nature.decides_square = |x| ($is_prime)(x.0.modulus);
                nature
            };
            const KERNELS: Kernels<Self> = Kernels::of::<WordHooks<Carried>>();

            fn try_invert(&self) -> Option<Self> {
                match self.modulus() {
                    Some(m) => word::invert_mod(self.0.value, m.0).map(|word| m.element(word)),
                    None => (self.value().abs() == 1).then_some(*self),
                }
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                Self(Class::bare(n))
            }

            fn try_sqrt(&self) -> Option<Self> {
                let root = self.value().checked_isqrt()?;
                if root * root == self.value() {
                    return Some(Self(Class { value: root as u64, ..self.0 }));
                }
                let m = self.modulus().filter(|m| word::is_prime(m.0))?;
                prime_sqrt(self, m.0, |word| m.element(word), |x| x.0.value)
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
                element.0.modulo(self.0.value)
            }

            #[inline(always)]
            fn element(&self, value: u64) -> $name {
                $name(Class { value, modulus: self.0.value })
            }

            /// The usual case, in which every element has the modulus, takes no branch for each.
            #[inline]
            fn write<W: Unsigned>(&self, values: &[$name], words: &mut [W]) {
                let mut differences = 0;
                for (word, x) in words.iter_mut().zip(values) {
                    *word = W::narrow(x.0.value);
                    differences |= x.0.modulus ^ self.0.value;
                }
                if differences != 0 {
                    words.iter_mut().zip(values).for_each(|(word, x)| *word = W::narrow(self.word(x)));
                }
            }
        }

        derived_operators!([] $name);
    };
}

#[inline(always)]
fn mul_mod(a: u64, b: u64, m: u64) -> u64 {
    if m <= 1 << 32 { a * b % m } else { (u128::from(a) * u128::from(b) % u128::from(m)) as u64 }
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
    Some(Integers::Carried { split, image: |x, one| Modulus(one.0.modulus).element(x.0.value) })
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

/// See [`Integers::Carried`].
fn split(zero_divisor: &DynZn) -> Vec<DynZn> {
    let Class { value, modulus } = zero_divisor.0;
    let rest = modulus / word::gcd(zero_divisor.power(64).0.value, modulus);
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
    /// Takes a number that is known to be prime.
    #[cfg(feature = "bigint")]
    pub(crate) const fn known(prime: u64) -> Self {
        Self(prime)
    }

    /// Takes a value that is below the prime.
    #[cfg(feature = "bigint")]
    #[inline]
    pub(crate) const fn reduced(self, value: u64) -> DynFp {
        DynFp(Class { value, modulus: self.0 })
    }

    /// Returns the residue of an element of this field, which may be bare.
    #[cfg(feature = "bigint")]
    #[inline]
    pub(crate) fn word(self, element: DynFp) -> u64 {
        element.0.modulo(self.0)
    }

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
    /// If `self` is a bare integer.
    fn prime_limbs(&self) -> Vec<u64> {
        vec![self.modulus().expect("a bare integer lies in no particular field").0]
    }
}
