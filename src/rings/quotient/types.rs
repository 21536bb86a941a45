//! The quotient rings and the Galois fields, as users see them.

use super::class::{Class, Ideal, Shared, Sqrt};
use super::hooks::{QuotientHooks, Remainder};
use super::inverse::invert;
use super::structure::{nature, structure};
use crate::algebra::{ByRef, Facts, Field, FiniteField, Kernels, Nature, Op, Ring, Structure};
use crate::error::{Error, Result};
use crate::poly::{Divisor, Poly, degree};
use crate::rings::list;
use crate::rings::operators::borrowing_operators;
use crate::rings::residue::Keyed;
use alloc::{sync::Arc, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use num_traits::{One, Zero};

macro_rules! quotient {
    ($(#[$doc:meta])* $name:ident, $(#[$modulus_doc:meta])* $modulus:ident, $is_field:literal) => {
        $(#[$modulus_doc])*
        #[derive(Clone, Debug, PartialEq)]
        pub struct $modulus<R: Ring>(Shared<R>);

        impl<R: Ring + Eq> Eq for $modulus<R> {}

        impl<R: Ring + Hash> Hash for $modulus<R> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.poly().hash(state);
            }
        }

        impl<R: Ring> $modulus<R> {
            /// Returns the modulus, made monic.
            #[must_use]
            pub fn poly(&self) -> &Poly<R> {
                self.0.poly()
            }

            /// Returns the class of a polynomial.
            #[must_use]
            pub fn element(&self, poly: Poly<R>) -> $name<R> {
                $name(Class::new(poly, &self.0))
            }

            /// Returns the class of a polynomial whose degree is below that of the modulus.
            pub(crate) fn remainder(&self, poly: Poly<R>) -> $name<R> {
                $name(Class::of_remainder(poly, &self.0))
            }

            /// Returns the class of each polynomial.
            #[must_use]
            pub fn elements(&self, polys: impl IntoIterator<Item = Poly<R>>) -> Vec<$name<R>> {
                polys.into_iter().map(|poly| self.element(poly)).collect()
            }

            /// Returns the class of `x`, which is a root of the modulus. It need not generate the units.
            #[must_use]
            pub fn x(&self) -> $name<R> {
                self.element(Poly::x())
            }
        }

        $(#[$doc])*
        ///
        /// Each element carries its modulus. `zero()`, `one()` and [`from_int`](Ring::from_int)
        /// give integers whose modulus is unknown. Such an integer takes the modulus of the first
        /// residue that it is combined with. `Display` writes a constant as itself, and any other
        /// element as its coefficients from low to high: `[3, 4]`.
        ///
        /// # Panics
        ///
        /// An operator panics if its operands have different moduli, or if its result overflows a
        /// machine integer. A call that returns a `Result` gives an error instead.
        #[derive(Clone, PartialEq)]
        pub struct $name<R: Ring>(Class<R>);

        impl<R: Ring> $name<R> {
            /// Returns the modulus, or `None` if it is unknown, as it is for `one()`.
            #[must_use]
            pub fn modulus(&self) -> Option<$modulus<R>> {
                self.0.modulus().cloned().map($modulus)
            }

            /// Returns the representative whose degree is below that of the modulus.
            #[must_use]
            pub fn value(&self) -> &Poly<R> {
                self.0.poly()
            }

            pub(crate) fn constant(constant: R) -> Self {
                Self(Class::constant(constant))
            }

            fn combine(&self, op: Op, other: &Self) -> Self {
                Self(self.0.combine(op, &other.0))
            }
        }

        borrowing_operators!([R: Ring] $name<R>);

        impl<R: Ring> Zero for $name<R> {
            fn zero() -> Self {
                Self(Class::Constant(Poly::zero()))
            }

            fn is_zero(&self) -> bool {
                self.0.poly().is_zero()
            }
        }

        impl<R: Ring> One for $name<R> {
            fn one() -> Self {
                Self::constant(R::one())
            }
        }

        impl<R: Ring> Default for $name<R> {
            fn default() -> Self {
                Self::zero()
            }
        }

        impl<R: Keyed> Keyed for $name<R> {
            /// The keys of the terms of the modulus, and of the remainder.
            type Key = (Vec<R::Key>, Vec<R::Key>);

            fn key(&self) -> Self::Key {
                let keys = |f: &Poly<R>| f.coeffs().iter().map(R::key).collect();
                (self.0.modulus().map_or_else(Vec::new, |modulus| keys(modulus.poly())), keys(self.value()))
            }
        }

        impl<R: Ring + fmt::Display> fmt::Display for $name<R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                list::write(f, self.0.poly().coeffs())
            }
        }

        impl<R: Ring> fmt::Debug for $name<R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{:?}", self.0.poly().coeffs())?;
                self.0.modulus().iter().try_for_each(|modulus| write!(f, " mod {:?}", modulus.poly().coeffs()))
            }
        }

        impl<R: Ring> Ring for $name<R> {
            const NATURE: Nature<Self> = nature();
            const STRUCTURE: Structure<Self> = structure($is_field);
            const KERNELS: Kernels<Self> = {
                let kernels = Kernels::of::<QuotientHooks>();
                #[cfg(feature = "bigint")]
                let kernels = Kernels { gcd: super::number_field::gcd, ..kernels };
                kernels
            };

            /// Returns `None` only for an element that is not a unit.
            ///
            /// The cost is `O(M(n) log n)` over a field, and that for each prime factor modulo any
            /// integer. Over the integers it is that for each word of the inverse's terms. Floats take
            /// `O(n³)`, and any other ring up to `O(n²·M(n))`.
            ///
            /// # Panics
            ///
            /// If the inverse overflows a machine integer. [`batch_invert`](crate::batch_invert) does not.
            fn try_invert(&self) -> Option<Self> {
                match self.0.modulus() {
                    Some(modulus) => Some(Self(Class::of_remainder(invert(self.0.poly(), modulus)?, modulus))),
                    None => self.0.poly().coeff(0).try_invert().map(Self::constant),
                }
            }

            fn from_int(n: i64) -> Self {
                Self::constant(R::from_int(n))
            }

            /// # Panics
            ///
            /// Where [`Divisor::checked_pow_mod`] returns an error. Its checked variant is
            /// [`checked_power`](crate::checked_power).
            fn power(&self, exponent: u64) -> Self {
                if !R::GROWS {
                    return self.power_by_limbs(&[exponent]);
                }
                Self(match self.0.modulus() {
                    Some(modulus) => Class::of_remainder(modulus.pow_mod(self.0.poly(), exponent), modulus),
                    None => Class::Constant(self.0.poly().power(exponent)),
                })
            }

            /// Outside a finite field, only the square of a constant has one.
            fn try_sqrt(&self) -> Option<Self> {
                let constant = (degree(self.0.poly()) == 0).then(|| self.0.poly().coeff(0).try_sqrt()).flatten();
                let general = || self.0.modulus().and_then(|modulus| (modulus.sqrt)(self.0.poly(), modulus));
                Some(Self(self.0.with_poly(constant.map(Poly::constant).or_else(general)?)))
            }
        }

        impl<R: Ring> Remainder for $name<R> {
            type Base = R;

            fn new(class: Class<R>) -> Self {
                Self(class)
            }

            fn class(&self) -> &Class<R> {
                &self.0
            }

            fn class_mut(&mut self) -> &mut Class<R> {
                &mut self.0
            }
        }
    };
}

quotient!(
    /// An element of `R[x]/(f)`, for a [`PolyModulus`] `f` that need not be irreducible.
    Quotient,
    /// A polynomial modulus that is chosen at run time. It is cheap to clone.
    ///
    /// ```
    /// use cyclotome::{Fp32, Poly, PolyModulus, Ring};
    ///
    /// let ring = PolyModulus::new(Poly::<Fp32<7>>::from_ints([-2, 0, 1]))?;
    /// assert_eq!(ring.x().try_invert().unwrap().to_string(), "[0, 4]");
    /// assert_eq!(ring.element(Poly::from_ints([-3, 1])).try_invert(), None);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    PolyModulus,
    false
);

quotient!(
    /// An element of the field `R[x]/(f)`, for an [`IrreducibleModulus`] `f`: of `GF(p^k)` over a
    /// finite field, or of a number field over the rationals.
    Galois,
    /// An irreducible polynomial that is chosen at run time. It is cheap to clone.
    ///
    /// ```
    /// use cyclotome::{IrreducibleModulus, PrimeModulus};
    ///
    /// let field = IrreducibleModulus::with_degree(&PrimeModulus::new(3)?.element(1), 4)?;
    /// assert_eq!(field.parse_poly("x^81 - x")?.roots()?.len(), 81);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    IrreducibleModulus,
    true
);

impl<R: Ring> PolyModulus<R> {
    /// Takes a polynomial that is not constant, and whose leading coefficient is a unit.
    ///
    /// # Errors
    ///
    /// [`Error::ConstantModulus`], [`Error::LeadingNotInvertible`], and [`Error::NoModulus`] if the
    /// run-time modulus of the coefficients is unknown, as after `from_ints`.
    pub fn new(modulus: Poly<R>) -> Result<Self> {
        Self::with_sqrt(modulus, |_, _| None)
    }

    pub(crate) fn with_sqrt(modulus: Poly<R>, sqrt: Sqrt<R>) -> Result<Self> {
        if degree(&modulus) == 0 {
            return Err(Error::ConstantModulus);
        }
        Ok(Self(Arc::new(Ideal::new(Divisor::new(modulus.monic()?)?, sqrt))))
    }
}

impl<R: Field> IrreducibleModulus<R> {
    /// Takes a modulus that is known to be irreducible.
    pub(crate) fn known(modulus: PolyModulus<R>) -> Self {
        Self(modulus.0)
    }
}

impl<R: Field> Field for Galois<R> {}

/// Its methods panic if the modulus of the element is unknown, as it is for `one()`.
impl<R: FiniteField> FiniteField for Galois<R> {
    fn degree_over_prime(&self) -> usize {
        let modulus = self.known_modulus().poly();
        degree(modulus) * modulus.ring_one().degree_over_prime()
    }

    fn prime_limbs(&self) -> Vec<u64> {
        self.known_modulus().poly().ring_one().prime_limbs()
    }

    fn prime_basis(&self) -> Vec<Self> {
        let modulus = self.known_modulus();
        Class::spanning(modulus, &modulus.poly().ring_one().prime_basis()).map(Self).collect()
    }
}

impl<R: Ring> Galois<R> {
    fn known_modulus(&self) -> &Shared<R> {
        self.0.modulus().expect("the element's modulus is unknown")
    }
}
