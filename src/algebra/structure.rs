//! The maps by which generic code sees into this crate's own rings.

use super::adjoined::Adjoined;
use super::exact::Exact;
use super::flat::FlatForm;
use super::size::Size;
use alloc::vec::Vec;
use core::fmt;
use num_complex::Complex64;

/// How a ring relates to others, and how it measures its elements: the type of `Ring::STRUCTURE`.
///
/// Unlike a hook, such a map can decide whether a result exists. A user's ring has none.
pub struct Structure<R> {
    /// The way to the exact integers, for a ring that is built on machine integers.
    pub(crate) widening: Option<Widening<R>>,
    pub(crate) quotient: Option<Quotient<R>>,
    /// Returns a bound on the sum of some elements, if elements vary in size.
    pub(crate) size: Option<Measure<R>>,
    /// Whether that size includes digits, which have no limit.
    pub(crate) has_digits: bool,
    /// Returns the bytes that an element owns on the heap, where its run-time modulus fixes them.
    pub(crate) heap_bytes: fn(&R) -> usize,
    /// Returns elements whose integer multiples sum to a typical one, or none if 1 alone will do.
    /// It takes an element with the run-time modulus.
    pub(crate) basis: fn(&R) -> Vec<R>,
    /// Returns the sum of the absolute values of the floats that make up an element.
    pub(crate) magnitude: fn(&R) -> f64,
    /// Tells whether some power of an element is zero, where repeated squaring cannot find out.
    pub(crate) is_nilpotent: Option<fn(&R) -> bool>,
    /// Tells whether an element is no zero divisor, where its lack of an inverse does not decide that.
    #[cfg(feature = "sparse")]
    pub(crate) is_regular: Option<fn(&R) -> bool>,
    pub(crate) integers: Option<Integers<R>>,
    /// Tells whether an element lacks its run-time modulus, without building a 1.
    pub(crate) lacks_modulus: Option<fn(&R) -> bool>,
    /// Tells whether the first element has no modulus, or has that of the second, which must have
    /// one.
    pub(crate) agrees_with: Option<fn(&R, &R) -> bool>,
    /// Tells whether the type's own product is wrong.
    pub(crate) is_faulty: Option<fn() -> bool>,
    /// Tells whether an element lies in an integral domain, and has a square root only if `try_sqrt`
    /// finds one.
    pub(crate) decides_square: fn(&R) -> bool,
    /// Maps an element to the integers modulo a prime, with any variable set to the given point. It
    /// declines a fraction whose denominator the prime divides.
    pub(crate) residue: Option<Residue<R>>,
    pub(crate) adjoined: Adjoined<R>,
    pub(crate) embedding: Option<Embedding<R>>,
    pub(crate) word_form: Option<WordForm<R>>,
    pub(crate) flat_form: Option<FlatForm<R>>,
    /// Tells whether a unit may be a root of unity. The powers of one that is not could be huge.
    pub(crate) may_be_root: fn(&R) -> bool,
    /// Returns the characteristic `p` as limbs, if the ring's roots have the orders dividing `p − 1`.
    pub(crate) characteristic: fn() -> Option<Vec<u64>>,
}

impl<R> Structure<R> {
    pub(crate) const OPAQUE: Self = Self {
        widening: None,
        quotient: None,
        size: None,
        has_digits: false,
        heap_bytes: |_| 0,
        basis: |_| Vec::new(),
        magnitude: |_| 0.0,
        is_nilpotent: None,
        #[cfg(feature = "sparse")]
        is_regular: None,
        integers: None,
        lacks_modulus: None,
        agrees_with: None,
        is_faulty: None,
        decides_square: |_| false,
        residue: None,
        adjoined: Adjoined::NONE,
        embedding: None,
        word_form: None,
        flat_form: None,
        may_be_root: |_| true,
        characteristic: || None,
    };

    #[cfg(any(feature = "bigint", feature = "extensions"))]
    pub(crate) const fn lacking_modulus_if(self, lacks_modulus: fn(&R) -> bool) -> Self {
        Self { lacks_modulus: Some(lacks_modulus), ..self }
    }

    pub(crate) const fn agreeing_if(self, agrees_with: fn(&R, &R) -> bool) -> Self {
        Self { agrees_with: Some(agrees_with), ..self }
    }

    pub(crate) const fn deciding_squares(self) -> Self {
        self.deciding_square_if(|_| true)
    }

    pub(crate) const fn deciding_square_if(self, decides_square: fn(&R) -> bool) -> Self {
        Self { decides_square, ..self }
    }

    pub(crate) const fn with_residues(self, residue: Residue<R>) -> Self {
        Self { residue: Some(residue), ..self }
    }

    pub(crate) const fn adjoining(self, adjoined: Adjoined<R>) -> Self {
        Self { adjoined, ..self }
    }

    pub(crate) const fn widening(self, widening: Widening<R>) -> Self {
        Self { widening: Some(widening), ..self }
    }

    pub(crate) const fn dividing(self, quotient: Quotient<R>) -> Self {
        Self { quotient: Some(quotient), ..self }
    }

    pub(crate) const fn measured(self, has_digits: bool, size: Measure<R>) -> Self {
        Self { size: Some(size), has_digits, ..self }
    }

    pub(crate) const fn with_magnitude(self, magnitude: fn(&R) -> f64) -> Self {
        Self { magnitude, ..self }
    }

    pub(crate) const fn nilpotent_if(self, is_nilpotent: fn(&R) -> bool) -> Self {
        Self { is_nilpotent: Some(is_nilpotent), ..self }
    }

    #[cfg(feature = "sparse")]
    pub(crate) const fn regular_if(self, is_regular: fn(&R) -> bool) -> Self {
        Self { is_regular: Some(is_regular), ..self }
    }

    pub(crate) const fn of_integers(self, integers: Integers<R>) -> Self {
        Self { integers: Some(integers), ..self }
    }

    pub(crate) const fn floating(self, embedding: Embedding<R>) -> Self {
        Self { embedding: Some(embedding), ..self.deciding_squares() }
    }

    pub(crate) const fn in_words(self, form: WordForm<R>) -> Self {
        Self { word_form: Some(form), ..self }
    }

    pub(crate) const fn spanned_by(self, basis: fn(&R) -> Vec<R>) -> Self {
        Self { basis, ..self }
    }

    pub(crate) const fn with_roots_among(self, may_be_root: fn(&R) -> bool) -> Self {
        Self { may_be_root, ..self }
    }

    pub(crate) const fn of_characteristic(self, characteristic: fn() -> Option<Vec<u64>>) -> Self {
        Self { characteristic, ..self }
    }
}

impl<R> fmt::Debug for Structure<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Structure").finish_non_exhaustive()
    }
}

/// A derive would ask `R` itself to be `Copy`.
macro_rules! copy {
    ($($name:ident),*) => {$(
        impl<R> Clone for $name<R> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<R> Copy for $name<R> {}
    )*};
}

copy!(Structure, Integers, Widening, Embedding, WordForm, FlatForm);

/// Divides without an inverse: exactly or not at all, or on floats with one rounding.
type Quotient<R> = fn(&R, &R) -> Option<R>;

type Measure<R> = fn(&[R]) -> Size;

/// Takes an element, a prime and a point.
type Residue<R> = fn(&R, u64, u64) -> Option<u64>;

/// How a ring is the integers, or the integers modulo a number that need not be prime. Such a ring
/// is not a field, but maps onto fields.
#[cfg_attr(
    not(feature = "extensions"),
    expect(dead_code, reason = "only quotient rings read all of it")
)]
pub(crate) enum Integers<R> {
    /// The integers. The function tells whether a value is one, since `Exact` holds others too.
    All(fn(&R) -> bool),
    /// A modulus that the type fixes.
    Fixed {
        /// A divisor of the modulus that has all its prime factors.
        divisor: u64,
        /// Returns the representative from 0 up.
        word: fn(&R) -> u64,
    },
    /// A modulus that each element carries.
    Carried {
        /// Takes a zero divisor, and returns the 1 modulo its gcd with the modulus. If that gcd lacks
        /// some primes of the modulus, the 1 modulo the part that they make up follows.
        split: fn(&R) -> Vec<R>,
        /// Returns the representative of the first argument, under the modulus of the second.
        image: fn(&R, &R) -> R,
    },
}

/// How a ring of machine integers lies in the exact ones.
pub(crate) struct Widening<R> {
    pub(crate) widen: fn(&R) -> Exact,
    /// Returns `None` if the value does not fit.
    pub(crate) narrow: fn(&Exact) -> Option<R>,
}

/// How a floating-point ring lies in the complex numbers.
pub(crate) struct Embedding<R> {
    /// Converts exactly.
    pub(crate) to_complex: fn(&R) -> Complex64,
    /// Rounds. A real ring drops the imaginary part.
    pub(crate) from_complex: fn(Complex64) -> R,
    /// The distance from 1 to the next larger number.
    pub(crate) epsilon: f64,
    /// The least positive number that has all its digits.
    pub(crate) least: f64,
}

/// How a ring's elements are the residues of a modulus of one word.
pub(crate) struct WordForm<R> {
    /// The least and the greatest modulus that an element may have.
    pub(crate) moduli: [u64; 2],
    /// Returns the same memory, if an element is nothing but its word.
    pub(crate) bytes: Option<Bytes<R>>,
    /// Returns the modulus, or 0 if it is unknown.
    pub(crate) modulus: fn(&R) -> u64,
    /// Returns the representative under this modulus.
    pub(crate) word: fn(&R, u64) -> u64,
    /// Takes a representative and the modulus.
    pub(crate) element: fn(u64, u64) -> R,
}

type Bytes<R> = fn(&[R]) -> &[u8];
