//! An element of an extension, and its arithmetic.

use super::base::{ExtensionModulus, Words, multiples};
use crate::rings::operators::derived_operators;
use bytemuck::TransparentWrapper;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, Mul, Neg, Sub};
use num_traits::{One, Zero};

/// An element of the extension of degree `D` that `M` defines, as its coordinates in the basis
/// `1, u, …, u^(D−1)`. See [`ExtensionModulus`] for one of your own.
///
/// A slice of elements is a matrix of `D` columns over the prime field, and is transformed as one.
///
/// ```
/// use cyclotome::{BabyBear, BabyBear4, Poly, Ring};
///
/// let u = BabyBear4::new([0, 1, 0, 0].map(BabyBear::new));
/// assert_eq!(u.power(4), BabyBear4::from_int(11));
/// assert_eq!(Poly::<BabyBear>::from_ints([5, 0, 1]).evaluate_in(&u).to_string(), "[5, 0, 1, 0]");
/// ```
#[derive(TransparentWrapper)]
#[repr(transparent)]
pub struct Extension<M: ExtensionModulus<D>, const D: usize>([M::Base; D]);

/// The product with one element, as a prepared column for each coordinate of the result.
pub(super) struct Multiplier<B, const D: usize>([[B; D]; D]);

impl<M: ExtensionModulus<D>, const D: usize> Extension<M, D> {
    /// Takes the coordinates, from that of 1 up.
    #[must_use]
    #[inline(always)]
    pub const fn new(coordinates: [M::Base; D]) -> Self {
        const { assert!(D > 0, "an extension has at least one coordinate") };
        Self(coordinates)
    }

    /// Returns an element of the prime field as one of the extension.
    #[must_use]
    #[inline(always)]
    pub const fn from_base(element: M::Base) -> Self {
        let mut coordinates = [M::Base::UNITS[0]; D];
        coordinates[0] = element;
        Self::new(coordinates)
    }

    /// Returns the coordinates, from that of 1 up.
    #[must_use]
    #[inline(always)]
    pub const fn coordinates(self) -> [M::Base; D] {
        self.0
    }

    /// Returns the element as one of the prime field, if it lies there.
    #[must_use]
    #[inline]
    pub fn to_base(self) -> Option<M::Base> {
        self.0[1..].iter().all(Zero::is_zero).then_some(self.0[0])
    }

    /// Views elements as the rows of a matrix over the prime field, with no copy.
    #[must_use]
    #[inline]
    pub fn flatten(elements: &[Self]) -> &[M::Base] {
        Self::peel_slice(elements).as_flattened()
    }

    /// Returns the view of [`flatten`](Self::flatten) as a mutable slice.
    #[must_use]
    #[inline]
    pub fn flatten_mut(elements: &mut [Self]) -> &mut [M::Base] {
        Self::peel_slice_mut(elements).as_flattened_mut()
    }

    /// The loop is written out, since a call in its place would keep it off the vectors.
    #[inline(always)]
    pub(super) fn from_fn(coordinate: impl Fn(usize) -> M::Base) -> Self {
        let mut element = Self::zero();
        for k in 0..D {
            element.0[k] = coordinate(k);
        }
        element
    }

    #[inline(always)]
    pub(super) fn multiplier(self) -> Multiplier<M::Base, D> {
        let rows = multiples::<M, D>(
            Self::from_fn(
                #[inline(always)]
                |k| self.0[k].prepared(),
            )
            .0,
        );
        let mut columns = rows;
        for (k, column) in columns.iter_mut().enumerate() {
            *column = Self::from_fn(
                #[inline(always)]
                |i| rows[i][k],
            )
            .0;
        }
        Multiplier(columns)
    }

    #[inline(always)]
    pub(super) fn times_multiplier(self, factor: &Multiplier<M::Base, D>) -> Self {
        Self::from_fn(
            #[inline(always)]
            |k| Words::dot(self.0, factor.0[k]),
        )
    }

    /// Multiplies by an element of the prime field, in `D` of its products, as `*` does.
    #[must_use]
    #[inline(always)]
    pub fn times_base(self, factor: M::Base) -> Self {
        let factor = factor.prepared();
        Self::from_fn(
            #[inline(always)]
            |k| Words::dot([self.0[k]], [factor]),
        )
    }
}

impl<M: ExtensionModulus<D>, const D: usize> From<[M::Base; D]> for Extension<M, D> {
    fn from(coordinates: [M::Base; D]) -> Self {
        Self::new(coordinates)
    }
}

impl<M: ExtensionModulus<D>, const D: usize> From<Extension<M, D>> for [M::Base; D] {
    fn from(element: Extension<M, D>) -> Self {
        element.0
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Add for Extension<M, D> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self::from_fn(
            #[inline(always)]
            |k| self.0[k] + other.0[k],
        )
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Sub for Extension<M, D> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self::from_fn(
            #[inline(always)]
            |k| self.0[k] - other.0[k],
        )
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Mul for Extension<M, D> {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        self.times_multiplier(&other.multiplier())
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Neg for Extension<M, D> {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::zero() - self
    }
}

derived_operators!([M: ExtensionModulus<D>, const D: usize] Extension<M, D>);

impl<M: ExtensionModulus<D>, const D: usize> Zero for Extension<M, D> {
    #[inline(always)]
    fn zero() -> Self {
        Self::from_base(M::Base::UNITS[0])
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0.iter().all(Zero::is_zero)
    }
}

impl<M: ExtensionModulus<D>, const D: usize> One for Extension<M, D> {
    #[inline]
    fn one() -> Self {
        Self::from_base(M::Base::UNITS[1])
    }
}

// Deriving these would ask the same of `M`.

impl<M: ExtensionModulus<D>, const D: usize> Default for Extension<M, D> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Clone for Extension<M, D> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Copy for Extension<M, D> {}

impl<M: ExtensionModulus<D>, const D: usize> PartialEq for Extension<M, D> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<M: ExtensionModulus<D>, const D: usize> Eq for Extension<M, D> {}

impl<M: ExtensionModulus<D>, const D: usize> Hash for Extension<M, D> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

/// Writes an element of the prime field as a number, and any other as `[3, 4]`, from 1 up.
impl<M: ExtensionModulus<D>, const D: usize> fmt::Display for Extension<M, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::rings::list::write(f, if self.to_base().is_some() { &self.0[..1] } else { &self.0 })
    }
}

impl<M: ExtensionModulus<D>, const D: usize> fmt::Debug for Extension<M, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
