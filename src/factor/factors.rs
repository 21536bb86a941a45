//! A polynomial as a product.

use crate::algebra::Ring;
use crate::error::or_panic;
use crate::poly::Poly;
use alloc::vec::Vec;
use core::{iter::Map, slice};

/// A constant times powers of distinct irreducible polynomials: the result of [`Poly::factor`].
///
/// Over a field the factors are monic, and the constant is the leading coefficient. Over the
/// integers they are primitive with positive leading coefficients, and the constant is the signed
/// content. They are sorted by degree, and their order is the same in every run.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factors<R> {
    pub(super) constant: R,
    pub(super) powers: Vec<(Poly<R>, usize)>,
}

impl<R: Ring> Factors<R> {
    /// Returns the constant.
    #[must_use]
    pub fn constant(&self) -> &R {
        &self.constant
    }

    /// Returns each factor with its multiplicity.
    pub fn iter(
        &self,
    ) -> impl ExactSizeIterator<Item = (&Poly<R>, usize)> + DoubleEndedIterator + Clone {
        self.into_iter()
    }

    /// Returns the number of distinct factors.
    #[must_use]
    pub fn len(&self) -> usize {
        self.powers.len()
    }

    /// Tells whether the polynomial is a constant.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.powers.is_empty()
    }

    /// Returns the constant, and each factor with its multiplicity.
    #[must_use]
    pub fn into_parts(self) -> (R, Vec<(Poly<R>, usize)>) {
        (self.constant, self.powers)
    }

    /// Returns the product, which is the polynomial that was factored.
    #[must_use]
    pub fn expand(&self) -> Poly<R> {
        self.iter().map(|(factor, e)| or_panic(factor.raised_to(e as u64))).product::<Poly<R>>()
            * &self.constant
    }
}

impl<'a, R> IntoIterator for &'a Factors<R> {
    type Item = (&'a Poly<R>, usize);
    type IntoIter =
        Map<slice::Iter<'a, (Poly<R>, usize)>, fn(&'a (Poly<R>, usize)) -> (&'a Poly<R>, usize)>;

    fn into_iter(self) -> Self::IntoIter {
        self.powers.iter().map(|(factor, multiplicity)| (factor, *multiplicity))
    }
}

impl<R> IntoIterator for Factors<R> {
    type Item = (Poly<R>, usize);
    type IntoIter = alloc::vec::IntoIter<Self::Item>;

    /// Yields each factor with its multiplicity, and drops the constant.
    fn into_iter(self) -> Self::IntoIter {
        self.powers.into_iter()
    }
}
