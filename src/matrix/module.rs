//! Toeplitz products in which the vector or the matrix holds module elements, such as curve points.
//!
//! Scaling a point costs thousands of ring products. So the points are transformed once and kept, a
//! sum of products is transformed back only once, and the division by the length of the transform
//! is done on the scalars.

use super::toeplitz::{Toeplitz, check_shape, diagonals_of};
use crate::algebra::entry::check_arithmetic;
use crate::algebra::room::check_room;
use crate::algebra::size::Method;
use crate::algebra::{ByRef, Module, Ring, RootOfUnity, slices};
use crate::convolution::thresholds::LARGEST_RADIX;
use crate::convolution::toeplitz;
use crate::error::{Error, Result, check_len, check_limit, check_size, try_resize};
use crate::num::word;
use crate::points::Domain;
use crate::threads;
use alloc::{vec, vec::Vec};

/// The side of a Toeplitz product that holds module elements.
#[derive(Clone, Debug)]
struct Prepared<R: Ring, M> {
    /// The rows and columns of the matrix.
    shape: (usize, usize),
    /// `None` if the ring lacks the roots of unity.
    domain: Option<Domain<R>>,
    /// The transform over `domain`, or without one the elements themselves.
    values: Vec<M>,
}

impl<R: RootOfUnity, M> Prepared<R, M> {
    fn new<Via>(mut values: Vec<M>, shape: (usize, usize)) -> Result<Self>
    where
        M: Module<R, Via>,
    {
        check_arithmetic::<R>()?;
        check_size(shape.0)?;
        check_size(shape.1)?;
        let len = check_limit(shape.0 as u128 + shape.1 as u128 - 1)?;
        // A much longer transform, or one with a large radix, would cost more than none.
        let is_smooth = |len: usize| word::prime_factors(len as u64).last() <= Some(&LARGEST_RADIX);
        let domain = Domain::at_least(len)
            .ok()
            .filter(|domain| domain.len() / 4 <= len && is_smooth(domain.len()));
        check_room::<M>(len, Method::Steps)?;
        if let Some(domain) = &domain {
            check_room::<(R, M)>(domain.len(), Method::Steps)?;
            try_resize(&mut values, domain.len(), M::zero())?;
            domain.fft_module(&mut values)?;
        }
        Ok(Self { shape, domain, values })
    }

    /// Returns the sum of the products of each prepared side with its scalar side. `direct`
    /// computes one of them where there is no transform.
    fn sum_of_products<Via>(
        terms: &[(&Self, &[R])],
        direct: impl Fn(&[M], &[R]) -> Vec<M>,
    ) -> Result<Vec<M>>
    where
        M: Module<R, Via>,
    {
        let Self { shape: (rows, columns), domain, .. } = terms.first().ok_or(Error::ZeroLength)?.0;
        terms.iter().try_for_each(|(side, _)| check_shape((*rows, *columns), side.shape))?;
        let Some(domain) = domain else {
            let products = terms.iter().map(|(side, scalars)| direct(&side.values, scalars));
            return Ok(
                products.fold(vec![M::zero(); *rows], |sum, next| toeplitz::sum(&sum, &next))
            );
        };

        let len = domain.len();
        let share = R::one().times_int(len).try_invert();
        let share = share.ok_or(Error::IntegerNotInvertible { integer: len })?;
        let spectra = terms.iter().map(|(_, scalars)| {
            let mut spectrum = scalars.to_vec();
            slices::scale(&mut spectrum, &share);
            spectrum.resize(len, R::zero());
            domain.fft(&mut spectrum).map(|()| spectrum)
        });
        let spectra = spectra.collect::<Result<Vec<_>>>()?;
        // The forward transform of the values in the order −k is `len` times the inverse one.
        let mut sums = vec![M::zero(); len];
        let bytes = (len * size_of::<M>()).saturating_mul(terms.len());
        threads::for_each(bytes, sums.iter_mut().enumerate(), |(place, sum)| {
            let k = (len - place) % len;
            let products =
                terms.iter().zip(&spectra).map(|((side, _), s)| side.values[k].scaled_by(&s[k]));
            *sum = products.fold(M::zero(), |sum, product| sum + product);
        });
        domain.fft_module(&mut sums)?;
        Ok(sums.drain(columns - 1..columns - 1 + rows).collect())
    }
}

/// A vector of module elements, transformed once for products with many [`Toeplitz`] matrices.
///
/// This is the fixed side of the Feist–Khovratovich method (FK20) for KZG proofs: a trusted setup
/// is prepared once, and each polynomial gives new matrices. See [`Toeplitz::sum_of_products`].
#[doc(alias = "fk20")]
#[derive(Clone, Debug)]
pub struct ModuleVector<R: Ring, M>(Prepared<R, M>);

impl<R: RootOfUnity, M> ModuleVector<R, M> {
    /// Prepares `entries` for matrices with `rows` rows, by one transform over the module.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] if there are no entries or no rows, and [`Error::TooLarge`] if there
    /// are more than [`MAX_LEN`](crate::MAX_LEN) together.
    pub fn new<Via>(entries: Vec<M>, rows: usize) -> Result<Self>
    where
        M: Module<R, Via>,
    {
        let shape = (rows, entries.len());
        Prepared::new(entries, shape).map(Self)
    }
}

impl<R: RootOfUnity> Toeplitz<R> {
    /// Returns the product with a vector of module elements, such as curve points.
    ///
    /// It takes two transforms over the module, and so `O(n log n)` scalings. If the ring lacks the
    /// roots of unity, Karatsuba's method takes `O(n^1.59)`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless the vector has an entry for each column.
    ///
    /// ```
    /// use ark_bn254::{Fr, G1Projective};
    /// use ark_ec::PrimeGroup;
    /// use cyclotome::Toeplitz;
    ///
    /// let point = |n: u64| G1Projective::generator() * Fr::from(n);
    /// let matrix = Toeplitz::new(vec![Fr::from(1), Fr::from(3)], vec![Fr::from(1), Fr::from(2)])?;
    /// assert_eq!(matrix.mul_module_vec(&[point(10), point(1)])?, [point(12), point(31)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn mul_module_vec<M: Module<R, Via>, Via>(&self, vector: &[M]) -> Result<Vec<M>> {
        let (rows, columns) = self.shape();
        check_len(columns, vector.len())?;
        Self::sum_of_products([(self, &ModuleVector::new(vector.to_vec(), rows)?)])
    }

    /// Returns `Σ matrix·vector` over pairs of one shape.
    ///
    /// Each pair takes `O(n)` scalings, and the whole sum one transform over the module.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] unless all matrices have the shape that all vectors were prepared
    /// for, and [`Error::ZeroLength`] if there are no pairs.
    ///
    /// ```
    /// use ark_bn254::{Fr, G1Projective};
    /// use ark_ec::PrimeGroup;
    /// use cyclotome::{ModuleVector, Toeplitz};
    ///
    /// let point = |n: u64| G1Projective::generator() * Fr::from(n);
    /// let row = |a: u64, b: u64| Toeplitz::new(vec![Fr::from(a)], vec![a.into(), b.into()]);
    /// let matrices = [row(1, 2)?, row(3, 4)?];
    /// let vectors = [
    ///     ModuleVector::new(vec![point(1000), point(100)], 1)?,
    ///     ModuleVector::new(vec![point(10), point(1)], 1)?,
    /// ];
    /// assert_eq!(Toeplitz::sum_of_products(matrices.iter().zip(&vectors))?, [point(1234)]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn sum_of_products<'a, M: Module<R, Via> + 'a, Via>(
        terms: impl IntoIterator<Item = (&'a Self, &'a ModuleVector<R, M>)>,
    ) -> Result<Vec<M>> {
        let terms = terms.into_iter().map(|(matrix, ModuleVector(vector))| {
            check_shape(matrix.shape(), vector.shape).map(|()| (vector, &matrix.diagonals[..]))
        });
        Prepared::sum_of_products(&terms.collect::<Result<Vec<_>>>()?, |vector, diagonals| {
            toeplitz::product(diagonals, vector, &|scalar: &R, point: &M| point.scaled_by(scalar))
        })
    }
}

/// A Toeplitz matrix of module elements, transformed once for products with many scalar vectors.
///
/// The costs are those of [`Toeplitz::mul_module_vec`], with one of its two transforms done here.
///
/// ```
/// use ark_bn254::{Fr, G1Projective};
/// use ark_ec::PrimeGroup;
/// use cyclotome::ModuleToeplitz;
///
/// let point = |n: u64| G1Projective::generator() * Fr::from(n);
/// let matrix = ModuleToeplitz::new(vec![point(1), point(3)], vec![point(1), point(2)])?;
/// assert_eq!(matrix.mul_vec(&[Fr::from(10), Fr::from(1)])?, [point(12), point(31)]);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModuleToeplitz<R: Ring, M>(Prepared<R, M>);

impl<R: RootOfUnity, M> ModuleToeplitz<R, M> {
    /// Returns the matrix with this first column and first row.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`Toeplitz::new`].
    pub fn new<Via>(first_column: Vec<M>, first_row: Vec<M>) -> Result<Self>
    where
        M: Module<R, Via> + PartialEq,
    {
        let shape = (first_column.len(), first_row.len());
        Prepared::new(diagonals_of(first_column, first_row)?, shape).map(Self)
    }

    /// Returns the numbers of rows and of columns.
    #[must_use]
    pub fn shape(&self) -> (usize, usize) {
        self.0.shape
    }

    /// Returns the product with a column vector of scalars.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless the vector has an entry for each column.
    pub fn mul_vec<Via>(&self, vector: &[R]) -> Result<Vec<M>>
    where
        M: Module<R, Via>,
    {
        Self::sum_of_products([(self, vector)])
    }

    /// Returns `Σ matrix·vector` over pairs of one shape, with one transform over the module.
    ///
    /// # Errors
    ///
    /// [`Error::ShapeMismatch`] if the matrices differ in shape, [`Error::LengthMismatch`] if a
    /// vector does not fit them, and [`Error::ZeroLength`] if there are no pairs.
    pub fn sum_of_products<'a, V: AsRef<[R]> + ?Sized + 'a, Via>(
        terms: impl IntoIterator<Item = (&'a Self, &'a V)>,
    ) -> Result<Vec<M>>
    where
        M: Module<R, Via> + 'a,
    {
        let terms = terms.into_iter().map(|(Self(matrix), vector)| {
            check_len(matrix.shape.1, vector.as_ref().len()).map(|()| (matrix, vector.as_ref()))
        });
        Prepared::sum_of_products(&terms.collect::<Result<Vec<_>>>()?, |diagonals, vector| {
            toeplitz::product(diagonals, vector, &|point: &M, scalar: &R| point.scaled_by(scalar))
        })
    }
}
