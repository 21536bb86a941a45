//! Rings, fields and roots of unity.

use super::power::power;
use super::structure::Structure;
use super::{Embedding, Kernels, Nature, Op, WordForm};
use alloc::vec::Vec;
use core::fmt::Debug;
use core::ops::{Neg, Sub};
use num_traits::{One, Zero};

/// Returns one hook of a ring, as in `hook!(R::engine)(shape, one)`.
///
/// The field is read at compile time, so a program compiles only the hooks that it calls.
macro_rules! hook {
    ($ring:ident::$name:ident) => {
        (const { <$ring as $crate::algebra::Ring>::KERNELS.$name })
    };
}

/// Calls a hook that only a ring whose elements own memory has, as in `shortcut!(R::gcd(a, b))`.
macro_rules! shortcut {
    ($ring:ident::$name:ident($($argument:expr),*)) => {
        if <$ring as $crate::algebra::Facts>::OWNS_MEMORY {
            $crate::algebra::hook!($ring::$name)($($argument),*)
        } else {
            None
        }
    };
}

pub(crate) use {hook, shortcut};

/// A commutative ring with 1: the coefficients of everything in this crate.
///
/// A type needs `+`, `-`, `*` and negation by value, [`Zero`], [`One`] and
/// [`try_invert`](Ring::try_invert). Every other item has a default. The example `custom_ring`
/// shows a whole implementation.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `cyclotome::Ring`",
    note = "for your own type, implement `Add`, `Sub`, `Mul`, `Neg`, `Zero`, `One` and then `Ring`",
    note = "for unsigned words, use `Fp32<P>`, `Fp64<P>`, `Zn<N>` or `Wrapping<u64>`",
    note = "for a generic `F: ark_ff::FftField` use `Ark<F>`; for an `ff::PrimeField` use `Ff<F>`",
    note = "for any other crate's prime field, write a `ForeignField` `B` and use `Foreign<B>`",
    note = "`BigInt` and `BigRational` need the feature `bigint`"
)]
pub trait Ring:
    Clone
    + PartialEq
    + Debug
    + Send
    + Sync
    + 'static
    + Zero
    + One
    + Sub<Output = Self>
    + Neg<Output = Self>
{
    /// The properties by which algorithms are chosen: whether elements round, grow, overflow, carry
    /// a modulus or are expensive to multiply.
    const NATURE: Nature<Self> = Nature::FINITE;

    #[doc(hidden)]
    const STRUCTURE: Structure<Self> = Structure::OPAQUE;

    /// Whether arithmetic is free of rounding. Where it is not, the algorithms are chosen for
    /// accuracy first and speed second.
    ///
    /// It follows from [`NATURE`](Ring::NATURE). Setting it to `false` has the effect of
    /// [`Nature::rounding`].
    const EXACT: bool = !Self::NATURE.rounds();

    /// The fast paths that this ring offers. A type that implements [`RootOfUnity`] sends its
    /// products through the FFT by setting this to `Kernels::FFT`.
    const KERNELS: Kernels<Self> = Kernels::GENERIC;

    /// Returns the multiplicative inverse, or `None` if `self` is not a unit.
    #[must_use]
    fn try_invert(&self) -> Option<Self>;

    /// Returns the image of the integer `n`. The default takes `O(log n)` additions.
    #[must_use]
    fn from_int(n: i64) -> Self {
        by_doubling(n)
    }

    /// Returns a square root, or `None` if none is found.
    ///
    /// The default finds only the roots of 0 and 1. The square root of a series needs a root of its
    /// lowest coefficient.
    #[must_use]
    fn try_sqrt(&self) -> Option<Self> {
        (self.is_zero() || self.is_one()).then(|| self.clone())
    }

    /// Returns `self` to the power `exponent`, in `O(log exponent)` products. `0^0` is 1.
    ///
    /// # Panics
    ///
    /// If the power overflows a primitive integer type. [`checked_power`](crate::checked_power)
    /// returns an error instead, and takes an exponent of any size.
    ///
    /// ```
    /// use cyclotome::{Fp32, Ring};
    ///
    /// assert_eq!(Fp32::<17>::new(3).power(4).value(), 13);
    /// ```
    #[must_use]
    fn power(&self, exponent: u64) -> Self {
        self.power_by_limbs(&[exponent])
    }
}

/// Returns the image of `n`, by additions alone.
pub(crate) fn by_doubling<R: Ring>(n: i64) -> R {
    let magnitude = n.unsigned_abs();
    let bits = (0..u64::BITS - magnitude.leading_zeros()).rev();
    let image = bits.fold(R::zero(), |sum, bit| {
        let doubled = sum.plus(&sum);
        if magnitude >> bit & 1 == 1 { doubled + R::one() } else { doubled }
    });
    if n < 0 { -image } else { image }
}

/// A ring in which every element but zero has an inverse.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `cyclotome::Field`",
    note = "this operation divides by arbitrary non-zero elements",
    note = "for integers use `BigRational`, and modulo a prime `Fp32`, `Fp64`, `DynFp` or `BigFp`",
    note = "for your own type, implement `Field` if every non-zero element is a unit"
)]
pub trait Field: Ring {}

/// An integral domain whose polynomials have gcds and square-free decompositions: any [`Field`],
/// and `BigInt`.
///
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `cyclotome::GcdDomain`",
    note = "this operation takes a `cyclotome::Field`, or `BigInt` with the feature `bigint`",
    note = "modulo a prime, use `Fp32`, `Fp64`, `DynFp` or `BigFp`",
    note = "for your own type, implement `Field` if every non-zero element is a unit"
)]
pub trait GcdDomain: Ring + HasGcd {}

/// Seals [`GcdDomain`].
pub trait HasGcd {}

impl<R: Field> HasGcd for R {}

#[diagnostic::do_not_recommend]
impl<R: Field> GcdDomain for R {}

/// A field of `p^d` elements.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `cyclotome::FiniteField`",
    note = "it takes a field such as `Fp32`, `Fp64`, `DynFp`, `BigFp`, or a `Galois` over one of them",
    note = "for your own finite field, implement `FiniteField` to give its number of elements"
)]
pub trait FiniteField: Field {
    /// The degree `d` over the prime field. A field that is chosen at run time leaves it at 1.
    const PRIME_DEGREE: usize = 1;

    /// Returns the degree `d` of the field that `self` lies in. The default is
    /// [`PRIME_DEGREE`](Self::PRIME_DEGREE).
    #[must_use]
    fn degree_over_prime(&self) -> usize {
        Self::PRIME_DEGREE
    }

    /// Returns the characteristic `p` of the field that `self` lies in, as 64-bit limbs from low
    /// to high, the last of which is not zero.
    #[must_use]
    fn prime_limbs(&self) -> Vec<u64>;

    /// Returns a basis, over its prime field, of the field that `self` lies in.
    ///
    /// The default is 1 alone, which spans only the prime field. An extension should return
    /// `d` independent elements, so that random points can be drawn from all of it, and
    /// polynomials over it factored.
    #[must_use]
    fn prime_basis(&self) -> Vec<Self> {
        alloc::vec![self.power(0)]
    }
}

/// A ring that supplies its roots of unity for the FFT or NTT, and so has
/// [`Domain::new`](crate::Domain::new).
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not name its roots of unity",
    note = "implement `RootOfUnity`, or pass a root to `Domain::with_root`",
    note = "for real floats, use `Complex<f64>` or `RealFft`"
)]
pub trait RootOfUnity: Ring {
    /// Returns a principal root of unity of order exactly `n`, or `None` if there is none.
    ///
    /// Over the complex numbers it is `e^(+2πi/n)`. Modulo a prime `p` it is `g^((p−1)/n)` for the
    /// least primitive root `g`.
    ///
    /// ```
    /// use cyclotome::{Fp32, RootOfUnity};
    ///
    /// assert_eq!(Fp32::<17>::root_of_unity(8), Some(Fp32::new(9)));
    /// assert_eq!(Fp32::<17>::root_of_unity(3), None);
    /// ```
    #[must_use]
    fn root_of_unity(n: usize) -> Option<Self>;
}

/// Arithmetic on borrowed elements, which spares generic code its clones.
pub(crate) trait ByRef: Ring {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        if Self::OWNS_MEMORY
            && let Some(result) = hook!(Self::scalar)(Op::Add, self, other)
        {
            return result;
        }
        self.clone() + other.clone()
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        if Self::OWNS_MEMORY
            && let Some(result) = hook!(Self::scalar)(Op::Sub, self, other)
        {
            return result;
        }
        self.clone() - other.clone()
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        if Self::OWNS_MEMORY
            && let Some(result) = hook!(Self::scalar)(Op::Mul, self, other)
        {
            return result;
        }
        self.clone() * other.clone()
    }

    #[inline]
    fn negated(&self) -> Self {
        -self.clone()
    }

    /// Returns `n · self`. On the result of [`one_among`], that is the integer `n` in the ring.
    #[inline]
    fn times_int(&self, n: usize) -> Self {
        Self::from_int(n as i64).times(self)
    }

    /// Returns `self` to a power that is given as limbs from low to high.
    fn power_by_limbs(&self, exponent: &[u64]) -> Self {
        power(self, exponent, Self::times)
            .unwrap_or_else(|| one_among(&[core::slice::from_ref(self)]))
    }
}

impl<R: Ring> ByRef for R {}

/// Returns the 1 of the ring that the given elements lie in.
///
/// It differs from `R::one()` only for a run-time modulus, where `zero()`, `one()` and `from_int`
/// are integers whose modulus is unknown until they are combined with a residue. So code that
/// multiplies many integers together, inverts one or tests one for zero must start from this value.
#[inline]
pub(crate) fn one_among<R: Ring>(operands: &[&[R]]) -> R {
    if R::CARRIES_MODULUS {
        return operands.iter().find_map(|values| carried_one(values)).unwrap_or_else(R::one);
    }
    R::one()
}

/// Returns the 1 of the run-time modulus that one of `values` carries.
#[inline]
pub(crate) fn carried_one<R: Ring>(values: &[R]) -> Option<R> {
    if R::CARRIES_MODULUS { values.iter().find_map(const { R::NATURE.one_of }?) } else { None }
}

/// Returns the sum of the absolute values of the floats that make up `values`.
pub(crate) fn magnitude<R: Ring>(values: &[R]) -> f64 {
    match R::FLOATS {
        Some(floats) => values.iter().map(|x| (floats.to_complex)(x).l1_norm()).sum(),
        None => values.iter().map(const { R::STRUCTURE.magnitude }).sum(),
    }
}

/// Returns the value of a polynomial modulo a prime, at a point that also decides the values of any
/// inner variables. Returns `None` if a coefficient has no residue.
pub(crate) fn residue_at<R: Ring>(coeffs: &[R], prime: u64, point: u64) -> Option<u64> {
    let (residue, inner) = (const { R::STRUCTURE.residue }?, crate::num::word::scramble(point));
    coeffs.iter().try_rfold(0, |high, c| {
        let sum = u128::from(high) * u128::from(point) + u128::from(residue(c, prime, inner)?);
        Some((sum % u128::from(prime)) as u64)
    })
}

/// A ring's [`Nature`] as constants. The compiler builds no branch that a constant `bool` rules
/// out, so a ring pays only for its own algorithms. It does build every arm of a `match`.
pub(crate) trait Facts: Ring {
    /// The size of an intermediate value is harmless: it neither rounds nor grows.
    const FINITE: bool = Self::EXACT && !Self::GROWS;
    const GROWS: bool = Self::NATURE.grows();
    /// A sum can overflow, so that only the hook `window` may form one in a checked product.
    const OVERFLOWS: bool = Self::NATURE.overflows();
    /// The ring is one of machine integers, and is computed in [`Exact`](super::Exact).
    const WIDENS: bool = Self::STRUCTURE.widening.is_some();
    /// Values grow, and must stay within those of the textbook algorithm.
    const IS_TIGHT: bool = Self::GROWS && !Self::NATURE.has_arbitrary_precision;
    const VARIES_IN_SIZE: bool = Self::STRUCTURE.size.is_some();
    /// The ring can divide by what has no inverse, or only a rounded one.
    const DIVIDES: bool = Self::STRUCTURE.quotient.is_some();
    const IS_FLOAT: bool = Self::STRUCTURE.embedding.is_some();
    const HAS_SLOW_PRODUCT: bool = Self::NATURE.is_dear();
    const CARRIES_MODULUS: bool = Self::NATURE.carries_modulus();
    const OWNS_MEMORY: bool = core::mem::needs_drop::<Self>();
    /// Each operation costs a gcd, so whole operations are left to the hooks.
    const IS_FRACTION: bool = Self::OWNS_MEMORY && Self::KERNELS.are_fractions;
    const IS_WORD: bool = Self::STRUCTURE.word_form.is_some();
    const IS_FLAT: bool = Self::STRUCTURE.flat_form.is_some();
    /// A modulus of one word may be below `2^32`, and may exceed it.
    const MAY_BE_NARROW: bool = matches!(Self::WORDS, Some(form) if form.moduli[0] >> 32 == 0);
    const MAY_BE_WIDE: bool = matches!(Self::WORDS, Some(form) if form.moduli[1] >> 32 != 0);
    /// The way to plain words, for a ring of this crate's whose modulus is one.
    const WORDS: Option<WordForm<Self>> = Self::STRUCTURE.word_form;
    /// The way into the complex numbers, for a floating-point ring.
    const FLOATS: Option<Embedding<Self>> = Self::STRUCTURE.embedding;
}

impl<R: Ring> Facts for R {}
