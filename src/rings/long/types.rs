//! The long moduli and their elements, as users see them.

use super::class::{Class, LongResidue, Shared};
use super::hooks::{BigModulusHooks, flat_form};
use super::modulus::LongModulus;
use crate::algebra::modular::composite_sqrt;
use crate::algebra::sqrt::by_non_square;
use crate::algebra::{
    Field, FiniteField, FlatRing, Integers, Kernels, ModularInteger, Nature, Op, Representative,
    Ring, Structure,
};
use crate::error::{Error, Result};
use crate::num::primality::{is_prime, jacobi};
use crate::num::{limbs, word};
use crate::rings::operators::borrowing_operators;
use crate::rings::residue::residue_traits;
use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

macro_rules! long_modulus {
    ($(#[$doc:meta])* $name:ident, $(#[$modulus_doc:meta])* $modulus:ident, $is_prime:expr, $integers:expr) => {
        $(#[$modulus_doc])*
        #[derive(Clone)]
        pub struct $modulus(Shared);

        impl $modulus {
            /// Returns the modulus as an integer.
            #[must_use]
            pub fn value(&self) -> &BigUint {
                &self.0.value
            }

            /// Returns the residue of an integer.
            #[must_use]
            pub fn element(&self, integer: impl Into<BigInt>) -> $name {
                $name(Class::new(&integer.into(), &self.0))
            }

            /// Returns the residue of each integer.
            #[must_use]
            pub fn elements(&self, integers: impl IntoIterator<Item = BigInt>) -> Vec<$name> {
                integers.into_iter().map(|n| self.element(n)).collect()
            }
        }

        impl PartialEq for $modulus {
            fn eq(&self, other: &Self) -> bool {
                self.value() == other.value()
            }
        }

        impl Eq for $modulus {}

        impl Hash for $modulus {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.value().hash(state);
            }
        }

        impl fmt::Debug for $modulus {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($modulus)).field(self.value()).finish()
            }
        }

        $(#[$doc])*
        ///
        /// Each element carries its modulus. `zero()`, `one()` and [`from_int`](Ring::from_int)
        /// give integers whose modulus is unknown. Such an integer takes the modulus of the first
        /// residue that it is combined with.
        ///
        /// # Panics
        ///
        /// An operator panics if its operands have different moduli. A call that returns a `Result`
        /// gives [`Error::ModulusMismatch`] instead.
        #[derive(Clone, PartialEq)]
        pub struct $name(Class);

        impl $name {
            /// Returns the modulus, or `None` if it is unknown, as it is for `one()`.
            #[must_use]
            pub fn modulus(&self) -> Option<$modulus> {
                self.0.modulus().cloned().map($modulus)
            }

            /// Returns the representative from 0 up to the modulus. If the modulus is unknown, it
            /// returns the integer itself.
            #[must_use]
            pub fn value(&self) -> BigInt {
                self.0.value()
            }

            #[cfg(feature = "serde")]
            pub(crate) fn constant(n: BigInt) -> Self {
                Self(Class::Constant(n))
            }

            #[inline]
            fn combine(&self, op: Op, other: &Self) -> Self {
                Self(self.0.combine(op, &other.0))
            }
        }

        borrowing_operators!([] $name);

        impl Zero for $name {
            #[inline]
            fn zero() -> Self {
                Self(Class::Constant(BigInt::ZERO))
            }

            #[inline]
            fn is_zero(&self) -> bool {
                self.0.is_zero()
            }
        }

        impl One for $name {
            #[inline]
            fn one() -> Self {
                Self::from_int(1)
            }
        }

        residue_traits!($name, $modulus, BigInt);

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}", self.value())?;
                self.0.modulus().map_or(Ok(()), |modulus| write!(f, " mod {}", modulus.value))
            }
        }

        impl Ring for $name {
            const NATURE: Nature<Self> = Nature::<Self>::FINITE
                .carrying_modulus(|x| x.0.modulus().map(|modulus| Self(Class::Reduced(modulus.integer(1), modulus.clone()))));
            const STRUCTURE: Structure<Self> = {
                let mut structure = Structure::<Self>::OPAQUE
                    .lacking_modulus_if(|x| x.0.modulus().is_none())
                    .agreeing_if(|x, like| x.0.agrees_with(&like.0));
                structure.decides_square = |x| x.0.modulus().is_some_and(|modulus| ($is_prime)(&modulus.value));
                structure.integers = $integers;
                structure.flat_form = Some(flat_form());
                structure.heap_bytes = |x| x.0.modulus().map_or(0, |modulus| 8 * modulus.width());
                structure
            };
            const KERNELS: Kernels<Self> = Kernels::of::<BigModulusHooks>();

            #[inline]
            fn try_invert(&self) -> Option<Self> {
                self.0.invert().map(Self)
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                Self(Class::Constant(n.into()))
            }

            /// Modulo an odd prime it is the smaller root. Modulo a composite it finds a root of every
            /// square if, but for primes below `2^10`, the modulus is a power of a prime or of a word.
            /// Otherwise only squares of integers have one.
            #[inline]
            fn try_sqrt(&self) -> Option<Self> {
                let Some(modulus) = self.modulus() else { return self.value().try_sqrt().map(|root| Self(Class::Constant(root))) };
                let p = modulus.value();
                if self.is_one() {
                    return Some(self.clone());
                }
                if !p.bit(0) || !($is_prime)(p) {
                    let by_factors = || composite_sqrt::<BigZn, BigFp>(&BigZn(self.0.clone())).map(|root| Self(root.0));
                    return self.value().try_sqrt().map(|root| modulus.element(root)).or_else(by_factors);
                }
                let non_square = modulus.element((2..).find(|&a| jacobi(a, p) == -1)?);
                let root = by_non_square(self, (p >> 1u8).to_u64_digits(), &non_square)?;
                Some(if root.value().magnitude() << 1u8 > *p { -root } else { root })
            }
        }

        impl ModularInteger for $name {}

        impl Representative for $name {
            #[inline]
            fn one_modulo(modulus: &[u64]) -> Self {
                $modulus(Arc::new(LongModulus::new(limbs::natural(modulus)))).element(1)
            }

            #[inline]
            fn modulus_limbs(&self) -> Vec<u64> {
                self.0.modulus().expect("the modulus is known").value.to_u64_digits()
            }

            #[inline]
            fn value_limbs(&self) -> Vec<u64> {
                self.value().to_u64_digits().1
            }

            #[inline]
            fn residue_of(&self, n: &[u64]) -> Self {
                Self(Class::new(&limbs::signed(n, false), self.0.modulus().expect("the modulus is known")))
            }
        }

        impl LongResidue for $name {
            #[inline]
            fn new(class: Class) -> Self {
                Self(class)
            }

            #[inline]
            fn class(&self) -> &Class {
                &self.0
            }

            #[inline]
            fn class_mut(&mut self) -> &mut Class {
                &mut self.0
            }
        }
    };
}

long_modulus!(
    /// An integer modulo a [`BigModulus`], which need not be prime.
    BigZn,
    /// A modulus of any size that is chosen at run time. It is cheap to clone.
    ///
    /// ```
    /// use cyclotome::BigModulus;
    /// use num_bigint::BigUint;
    ///
    /// let ring = BigModulus::new(BigUint::from(10u8).pow(30))?;
    /// let f = ring.parse_poly("x - 1")?.pow(2)?;
    /// assert_eq!(f.to_string(), "x^2 + 999999999999999999999999999998x + 1");
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    BigModulus,
    is_prime,
    Some(Integers::Carried { split, image: |x, one| one * BigZn(Class::Constant(x.value())) })
);

long_modulus!(
    /// An integer modulo a [`BigPrimeModulus`].
    BigFp,
    /// A prime of any size that is chosen at run time. It is cheap to clone.
    ///
    /// ```
    /// use cyclotome::BigPrimeModulus;
    /// use num_bigint::BigUint;
    ///
    /// let field = BigPrimeModulus::new((BigUint::from(1u8) << 255) - 19u8)?;
    /// assert_eq!(field.parse_poly("x^2 + 1")?.roots()?.len(), 2);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    BigPrimeModulus,
    |_| true,
    None
);

/// See [`Integers::Carried`].
#[inline]
fn split(zero_divisor: &BigZn) -> Vec<BigZn> {
    let Some(modulus) = zero_divisor.0.modulus().map(|modulus| &modulus.value) else {
        return Vec::new();
    };
    let common = |x: &BigZn| x.value().magnitude().gcd(modulus);
    let factors = [common(zero_divisor), modulus / common(&zero_divisor.power(modulus.bits()))];
    factors
        .into_iter()
        .filter_map(|factor| Some(BigModulus::new(factor).ok()?.element(1)))
        .collect()
}

impl BigModulus {
    /// Takes any modulus.
    ///
    /// # Errors
    ///
    /// [`Error::ModulusTooSmall`] for 0 and 1.
    pub fn new(modulus: BigUint) -> Result<Self> {
        if let Some(modulus @ ..2) = modulus.to_u64() {
            return Err(Error::ModulusTooSmall { modulus });
        }
        Ok(Self(Arc::new(LongModulus::new(modulus))))
    }
}

impl BigPrimeModulus {
    /// Takes a prime. Past 64 bits it uses the Baillie–PSW test, which is not a proof, but which no
    /// composite is known to pass.
    ///
    /// # Errors
    ///
    /// [`Error::NotPrime`] for a composite of up to 64 bits, and [`Error::Composite`] for a longer
    /// one.
    pub fn new(modulus: BigUint) -> Result<Self> {
        if is_prime(&modulus) {
            return Ok(Self(Arc::new(LongModulus::new(modulus))));
        }
        Err(modulus.to_u64().map_or(Error::Composite { bits: modulus.bits() }, |modulus| {
            Error::NotPrime { modulus }
        }))
    }

    /// Returns a root of unity of order exactly `n`, for [`Domain::with_root`](crate::Domain::with_root).
    ///
    /// Up to 64 bits it is that of [`PrimeModulus`](crate::PrimeModulus). Past them it is
    /// `g^((p−1)/n)` for the least `g` that gives this order, so the roots of different orders need
    /// not be powers of each other, unless the same primes divide both orders.
    ///
    /// # Errors
    ///
    /// [`Error::NoRootOfUnity`] unless `n` divides `p − 1`.
    #[inline]
    pub fn root_of_unity(&self, n: usize) -> Result<BigFp> {
        let (p, missing) = (self.value(), Error::NoRootOfUnity { order: n });
        if n == 0 || !((p - 1u8) % n).is_zero() {
            return Err(missing);
        }
        if let Some(p) = p.to_u64() {
            return word::root_of_unity(p, n as u64).map(|root| self.element(root)).ok_or(missing);
        }
        let (cofactor, primes) = ((p - 1u8) / n, word::prime_factors(n as u64));
        let mut roots = (1u64..).map(|g| self.element(BigUint::from(g).modpow(&cofactor, p)));
        roots.find(|root| primes.iter().all(|q| !root.power(n as u64 / q).is_one())).ok_or(missing)
    }
}

impl Field for BigFp {}

impl FiniteField for BigFp {
    /// # Panics
    ///
    /// If the modulus of `self` is unknown.
    fn prime_limbs(&self) -> Vec<u64> {
        self.0.modulus().expect("the element's modulus is unknown").value.to_u64_digits()
    }
}
