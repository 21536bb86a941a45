//! The type, its constructors and what can be read off its terms.

use super::methods::{descending_order, find};
use super::monomial::Monomial;
use super::names::{check_name, sorted_indices};
use super::packing::{Packing, check_degree};
use crate::algebra::carried::{lacks_modulus, missing_modulus, share_modulus};
use crate::algebra::entry::check_one_ring;
use crate::algebra::widening::{narrow, narrow_one, widen, widen_one};
use crate::algebra::{ByRef, Exact, Facts, Ring};
use crate::error::{Result, check_len, check_memory, or_panic};
use crate::poly::Poly;
use alloc::{borrow::Cow, vec, vec::Vec};
use core::fmt;

/// A sparse multivariate polynomial: it has any number of named variables, and stores only its
/// non-zero terms.
///
/// Values that were built apart combine and compare by name. A polynomial has just the variables that
/// occur in it, in the order of their names, where `x2` precedes `x10`. Its terms descend in
/// lexicographic order. A degree may be as large as [`MAX_SPARSE_DEGREE`](crate::MAX_SPARSE_DEGREE).
///
/// `+`, `-` and `*` take owned or borrowed operands, polynomials or scalars. They panic where their
/// checked variants, such as [`checked_mul`](Self::checked_mul), return an error. The type is a
/// [`Ring`], so generic code can run on symbols.
///
/// ```
/// use cyclotome::SparsePoly;
///
/// let [x, y] = SparsePoly::<i64>::symbols(["x", "y"])?;
/// let product = (&x + &y) * (&x - &y);
/// assert_eq!(product, x.pow(2)? - y.pow(2)?);
/// assert_eq!(product.evaluate(&[("y", 2), ("x", 3)])?, 5);
/// assert_eq!((x.pow(10u64.pow(12))? - 1).len(), 2);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("multivariate", "mpoly"))]
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SparsePoly<R> {
    /// It is [tight](Packing::tightened).
    pub(super) packing: Packing,
    pub(super) keys: Vec<u64>,
    /// The coefficient of each key. As none is zero, a dense polynomial holds just these, and it keeps
    /// the run-time modulus even if there are none.
    pub(super) coeffs: Poly<R>,
}

impl<R> Default for SparsePoly<R> {
    fn default() -> Self {
        Self { packing: Packing::default(), keys: Vec::new(), coeffs: Poly::default() }
    }
}

impl<R: Ring> SparsePoly<R> {
    /// Returns the polynomial that has no variable and the value `c`.
    #[must_use]
    pub fn constant(c: R) -> Self {
        let coeffs = Poly::constant(c);
        Self { packing: Packing::default(), keys: vec![0; coeffs.coeffs().len()], coeffs }
    }

    /// Returns the variable of this name: a Latin, Greek or Cyrillic letter, and then any such letters,
    /// digits and `_`. It has at most 255 bytes, does not end in `_`, and is not `inf`, `infinity` or `nan`.
    ///
    /// # Errors
    ///
    /// [`Error::Syntax`](crate::Error::Syntax) for any other name.
    pub fn symbol(name: &str) -> Result<Self> {
        Self::from_terms(&[name], [([1], R::one())])
    }

    /// Returns the [`symbol`](Self::symbol) of each name.
    ///
    /// # Errors
    ///
    /// The errors are those of [`symbol`](Self::symbol), and
    /// [`Error::DuplicateVariable`](crate::Error::DuplicateVariable).
    pub fn symbols<const N: usize>(names: [&str; N]) -> Result<[Self; N]> {
        sorted_indices(&names)?;
        names.iter().try_for_each(|name| check_name(name))?;
        Ok(names.map(|name| or_panic(Self::symbol(name))))
    }

    /// Returns the sum of these terms, each of which has one exponent for each name. They may come in
    /// any order. The cost is `O(t log t)` for `t` terms.
    ///
    /// # Errors
    ///
    /// The errors are those of [`symbols`](Self::symbols);
    /// [`Error::LengthMismatch`](crate::Error::LengthMismatch) for another number of exponents;
    /// [`Error::DegreeTooLarge`](crate::Error::DegreeTooLarge); and
    /// [`Error::Overflow`](crate::Error::Overflow) if a sum does not fit a primitive integer type.
    ///
    /// ```
    /// let f = cyclotome::SparsePoly::from_terms(&["y", "x"], [([1, 0], 3), ([0, 2], 1), ([1, 0], 4)])?;
    /// assert!(f.variables().eq(["x", "y"]));
    /// assert_eq!(f.coeffs(), [1, 7]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn from_terms(
        names: &[impl AsRef<str>],
        terms: impl IntoIterator<Item = (impl AsRef<[u64]>, R)>,
    ) -> Result<Self> {
        let (mut exponents, mut coeffs) = (Vec::new(), Vec::new());
        for (row, c) in terms {
            check_len(names.len(), row.as_ref().len())?;
            exponents.extend_from_slice(row.as_ref());
            coeffs.push(c);
        }
        let names = Vec::from_iter(names.iter().map(AsRef::as_ref));
        Self::from_powers(&names, coeffs, |term| {
            exponents[term * names.len()..][..names.len()].iter().copied().enumerate()
        })
    }

    /// Does what [`from_terms`](Self::from_terms) does. `powers` takes the index of a term, and gives
    /// the index of each name that occurs in it once, with its exponent.
    pub(crate) fn from_powers<Powers: Iterator<Item = (usize, u64)>>(
        names: &[&str],
        coeffs: Vec<R>,
        powers: impl Fn(usize) -> Powers,
    ) -> Result<Self> {
        names.iter().try_for_each(|name| check_name(name))?;
        let (order, mut degrees) = (sorted_indices(names)?, vec![0; names.len()]);
        for (variable, exponent) in (0..coeffs.len()).flat_map(&powers) {
            degrees[variable] = check_degree(exponent.into())?.max(degrees[variable]);
        }
        let sorted = order.iter().map(|&variable| names[variable].into()).collect();
        let packing = Packing::new(sorted, order.iter().map(|&variable| degrees[variable]));
        let mut fields = packing.fields.clone();
        order.iter().zip(&packing.fields).for_each(|(&variable, &field)| fields[variable] = field);
        check_memory(coeffs.len(), 8 * packing.words)?;
        let mut keys = vec![0; coeffs.len() * packing.words];
        for (term, key) in keys.chunks_exact_mut(packing.words).enumerate() {
            powers(term).for_each(|(variable, exponent)| fields[variable].write(key, exponent));
        }
        Self::from_unsorted(packing, &keys, &coeffs, &[])
    }

    /// Returns the number of terms.
    #[must_use]
    pub fn len(&self) -> usize {
        self.coeffs().len()
    }

    /// Tells whether there is no term, so that the polynomial is zero.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Returns the names of the variables that occur, in their order.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.packing.names.iter().map(|name| &**name)
    }

    /// Returns the terms, from the leading one down.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (Monomial<'_>, &R)> + ExactSizeIterator + Clone {
        self.monomials().zip(self.coeffs())
    }

    /// Returns the coefficients of the [`terms`](Self::terms). None is zero.
    #[must_use]
    pub fn coeffs(&self) -> &[R] {
        self.coeffs.coeffs()
    }

    /// Returns the coefficient of the product of these powers, in `O(log t)`.
    ///
    /// ```
    /// let [x, y] = cyclotome::SparsePoly::<i64>::symbols(["x", "y"])?;
    /// let cube = (x + y + 1).pow(3)?;
    /// assert_eq!([cube.coeff(&[("x", 1), ("y", 1)]), cube.coeff(&[]), cube.coeff(&[("z", 1)])], [6, 1, 0]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn coeff(&self, powers: &[(&str, u64)]) -> R {
        let (packing, mut key) = (&self.packing, vec![0; self.packing.words]);
        let fits = powers.iter().filter(|power| power.1 != 0).all(|&(name, exponent)| {
            let field = packing.position(name).map(|k| &packing.fields[k]);
            let field = field.filter(|field| exponent <= field.degree - field.read(&key));
            field.map(|field| key[field.word] += exponent << field.shift).is_some()
        });
        let found = fits.then(|| find(&self.keys, &key)).flatten();
        self.coeffs.coeff(found.unwrap_or(self.len()))
    }

    /// Returns the degree in one variable, which is 0 if it does not occur. Zero has no degree.
    #[must_use]
    pub fn degree(&self, variable: &str) -> Option<u64> {
        let field = self.packing.position(variable).map(|k| self.packing.fields[k]);
        (!self.is_empty()).then(|| field.map_or(0, |field| field.degree))
    }

    /// Returns the largest sum of the exponents of one term. Zero has no degree.
    #[must_use]
    pub fn total_degree(&self) -> Option<u128> {
        self.monomials().map(Monomial::total_degree).max()
    }

    /// Applies `image` to each coefficient, and drops the terms that become zero.
    ///
    /// # Panics
    ///
    /// If the images have two run-time moduli.
    ///
    /// ```
    /// use cyclotome::{Fp32, Ring, SparsePoly};
    ///
    /// let [x, y] = SparsePoly::<i64>::symbols(["x", "y"])?;
    /// assert_eq!((x + y).pow(7)?.map_coeffs(|&c| Fp32::<7>::from_int(c)).len(), 2);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[must_use]
    pub fn map_coeffs<S: Ring>(&self, image: impl FnMut(&R) -> S) -> SparsePoly<S> {
        let images = Vec::from_iter(self.coeffs().iter().map(image));
        or_panic(SparsePoly::from_sorted(self.packing.clone(), self.keys.clone(), images, &[]))
    }

    fn monomials(
        &self,
    ) -> impl DoubleEndedIterator<Item = Monomial<'_>> + ExactSizeIterator + Clone {
        let packing = &self.packing;
        self.keys.chunks_exact(packing.words).map(move |key| Monomial { packing, key })
    }

    /// Returns the coefficients, or for zero the one zero that carries its run-time modulus.
    pub(crate) fn like(&self) -> &[R] {
        self.coeffs.terms()
    }

    /// Returns one element that has the run-time modulus, if the polynomial has one.
    pub(super) fn sample(&self) -> &[R] {
        &self.like()[..self.like().len().min(1)]
    }

    pub(super) fn zero_like(like: &[R]) -> Self {
        Self { coeffs: Poly::default().in_ring_of(like), ..Self::default() }
    }

    /// Takes descending keys, and coefficients that are not zero and have the modulus of `like`.
    pub(super) fn from_parts(
        packing: Packing,
        mut keys: Vec<u64>,
        mut coeffs: Vec<R>,
        like: &[R],
    ) -> Result<Self> {
        // A little spare room is not worth a reallocation.
        if coeffs.capacity() - coeffs.len() > 16 + coeffs.len() / 8 {
            keys.shrink_to_fit();
            coeffs.shrink_to_fit();
        }
        let packing = packing.tightened(&mut keys)?;
        Ok(Self { packing, keys, coeffs: Poly::of_terms(coeffs, like) })
    }

    /// Takes descending keys, and any coefficients.
    pub(super) fn from_sorted(
        packing: Packing,
        mut keys: Vec<u64>,
        mut coeffs: Vec<R>,
        like: &[R],
    ) -> Result<Self> {
        let like = check_one_ring(&[like, &coeffs])?.to_vec();
        share_modulus(&mut coeffs, &like);
        if coeffs.iter().any(R::is_zero) {
            let terms = keys.chunks_exact(packing.words).zip(&coeffs);
            keys = terms.filter(|(_, c)| !c.is_zero()).flat_map(|(key, _)| key).copied().collect();
            coeffs.retain(|c| !c.is_zero());
        }
        Self::from_parts(packing, keys, coeffs, &like)
    }

    /// Takes any terms, and adds those that have one key.
    pub(super) fn from_unsorted(
        packing: Packing,
        keys: &[u64],
        coeffs: &[R],
        like: &[R],
    ) -> Result<Self> {
        let like = check_one_ring(&[like, coeffs])?;
        let key = |term: usize| &keys[term * packing.words..][..packing.words];
        let (mut sorted, mut sums) = (Vec::with_capacity(keys.len()), Vec::new());
        let order = descending_order(keys, packing.words);
        for run in order.chunk_by(|&i, &j| key(i) == key(j)) {
            sorted.extend_from_slice(key(run[0]));
            let (first, rest) = (&coeffs[run[0]], run[1..].iter().map(|&term| &coeffs[term]));
            sums.push(if R::WIDENS {
                narrow_one(&rest.fold(widen_one(first), |sum, c| sum + widen_one(c)), sums.len())?
            } else if R::CARRIES_MODULUS && lacks_modulus(first) && !like.is_empty() {
                rest.fold(R::zero().times(&like[0]).plus(first), |sum, c| sum.plus(c))
            } else {
                rest.fold(first.clone(), |sum, c| sum.plus(c))
            });
        }
        Self::from_sorted(packing, sorted, sums, like)
    }

    /// Returns the polynomial under the run-time modulus of `like`, if it has none of its own.
    pub(super) fn beside(&self, like: &[R]) -> Result<Cow<'_, Self>> {
        if !R::CARRIES_MODULUS || missing_modulus(self.sample(), like).is_none() {
            return Ok(Cow::Borrowed(self));
        }
        let Self { packing, keys, coeffs } = self.clone();
        Self::from_sorted(packing, keys, coeffs.into_coeffs(), like).map(Cow::Owned)
    }

    /// Returns the same polynomial over the exact integers, for a ring that widens.
    pub(super) fn widened(&self) -> SparsePoly<Exact> {
        let coeffs = Poly::of_terms(widen(self.coeffs()), &[]);
        SparsePoly { packing: self.packing.clone(), keys: self.keys.clone(), coeffs }
    }

    /// Undoes [`widened`](Self::widened).
    pub(super) fn narrowed(wide: &SparsePoly<Exact>, like: &[R]) -> Result<Self> {
        Self::from_sorted(wide.packing.clone(), wide.keys.clone(), narrow(wide.coeffs())?, like)
    }
}

/// Writes one line even with `{:#?}`, which proptest uses to print a counterexample.
impl<R: fmt::Debug> fmt::Debug for SparsePoly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { packing, keys, coeffs } = self;
        let monomials = keys.chunks_exact(packing.words).map(|key| Monomial { packing, key });
        write!(f, "SparsePoly {:?}", Vec::from_iter(coeffs.as_ref().iter().zip(monomials)))
    }
}
