//! The set of points, and its transforms.

use crate::algebra::room::check_room;
use crate::algebra::size::Method;
use crate::algebra::slices;
use crate::contexts::batch_invert;
use crate::convolution::additive::Additive;
use crate::error::{Error, Result, check_len, check_limit, check_size, try_resize};
use crate::points::fold::check_arity;
use crate::points::set::PointSet;
use crate::poly::Poly;
use crate::rings::{Binary, BinaryWord};
use crate::slices::zeros;
use crate::threads;
use alloc::{borrow::Cow, vec, vec::Vec};
use bytemuck::TransparentWrapper;
use num_traits::{One, Zero};

/// A subspace of a [`Binary`] field whose size is a power of two, or a coset of one, with its
/// additive FFT (additive NTT).
///
/// Point `k` is the offset plus the vectors of Cantor's basis that the bits of `k` pick. So a
/// domain starts with each smaller one. As a [`PointSet`] it takes polynomials in powers of `x`.
///
/// The transforms skip the change of basis, and use the novel polynomial basis of Lin, Chung and
/// Han. With `s₀ = x` and `s_(j+1) = s_j² + s_j`, element `k` of that basis is the product of the
/// `s_j` for which bit `j` of `k` is set. It has degree `k`. Over 8, 64 and 128 bits, the points
/// and the coefficients are Plonky3's.
///
/// ```
/// use cyclotome::{AdditiveDomain, Binary16, PointSet, Poly};
///
/// let domain = AdditiveDomain::new(8)?;
/// let f = Poly::new([7, 0, 300].map(Binary16::from_bits).to_vec());
/// let values = domain.evaluate(&f);
/// assert_eq!(values[5], f.evaluate(&domain.points()[5]));
/// assert_eq!(domain.interpolate(&values)?, f);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("additive_ntt", "additive_fft"))]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AdditiveDomain<F> {
    len: usize,
    offset: F,
}

impl<W: BinaryWord> AdditiveDomain<Binary<W>> {
    /// Returns the subspace of `len` points.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`], [`Error::NotPowerOfTwo`], or [`Error::TooLarge`] beyond the field's
    /// size or [`MAX_LEN`](crate::MAX_LEN).
    pub fn new(len: usize) -> Result<Self> {
        check_size(len)?;
        if !len.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len });
        }
        if len.ilog2() > W::BITS {
            return Err(Error::TooLarge { requested: len as u128, limit: 1 << W::BITS });
        }
        Ok(Self { len, offset: Binary::zero() })
    }

    /// Returns the same subspace with `offset` added to each point, in place of this one's offset.
    #[must_use]
    pub fn coset(&self, offset: Binary<W>) -> Self {
        Self { offset, ..*self }
    }

    /// Returns the number of points.
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "there is always a point")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Returns the first point.
    #[must_use]
    pub fn offset(&self) -> &Binary<W> {
        &self.offset
    }

    /// Returns point `k`, with `k` taken modulo the number of points.
    #[must_use]
    pub fn point(&self, k: usize) -> Binary<W> {
        let k = k % self.len;
        self.offset + Binary::from_bits(W::even_point(k / 2)) + Binary::from_low_bits(k as u128 & 1)
    }

    /// Returns all the points, in order.
    #[must_use]
    pub fn points(&self) -> Vec<Binary<W>> {
        (0..self.len).map(|k| self.point(k)).collect()
    }

    /// Runs [`fft_columns`](Self::fft_columns) on one column.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there is a coefficient for each point.
    pub fn fft(&self, values: &mut [Binary<W>]) -> Result<()> {
        self.fft_columns(values, 1)
    }

    /// Undoes [`fft`](Self::fft).
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft`](Self::fft).
    pub fn ifft(&self, values: &mut [Binary<W>]) -> Result<()> {
        self.ifft_columns(values, 1)
    }

    /// Replaces each column of coefficients by its values. The matrix is stored row by row.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] for no columns, and [`Error::LengthMismatch`].
    pub fn fft_columns(&self, matrix: &mut [Binary<W>], width: usize) -> Result<()> {
        self.check(matrix, width)?;
        self.transform().forward(Binary::peel_slice_mut(matrix), width, self.len * width);
        Ok(())
    }

    /// Replaces each column of values by its coefficients.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft_columns`](Self::fft_columns).
    pub fn ifft_columns(&self, matrix: &mut [Binary<W>], width: usize) -> Result<()> {
        self.check(matrix, width)?;
        self.transform().inverse(Binary::peel_slice_mut(matrix), width);
        Ok(())
    }

    /// Computes the low-degree extension (LDE): each column of values on this domain is replaced by
    /// the values of the same polynomial on `target`.
    ///
    /// It takes no order of rows, since the natural one needs no permutation here.
    ///
    /// # Errors
    ///
    /// The errors are those of [`fft_columns`](Self::fft_columns), [`Error::DegreeTooHigh`] if the
    /// target is smaller, and [`Error::TooLarge`] or [`Error::OutOfMemory`] for a result that is
    /// too large.
    #[doc(alias = "lde")]
    pub fn extend_columns_in_place(
        &self,
        matrix: &mut Vec<Binary<W>>,
        width: usize,
        target: &Self,
    ) -> Result<()> {
        self.check(matrix, width)?;
        if target.len < self.len {
            return Err(Error::DegreeTooHigh { degree: self.len - 1, points: target.len });
        }
        let live = matrix.len();
        check_room::<W>(target.len, Method::Steps)?;
        try_resize(matrix, check_limit(target.len as u128 * width as u128)?, Binary::zero())?;
        self.ifft_columns(&mut matrix[..live], width)?;
        target.transform().forward(Binary::peel_slice_mut(matrix), width, live);
        Ok(())
    }

    /// Returns the images of the points under `x² + x`, applied `log₂ arity` times. The values of a
    /// [`fold`](Self::fold) lie on them.
    ///
    /// # Errors
    ///
    /// [`Error::NotPowerOfTwo`] unless `arity` is a power of two, and [`Error::NotDivisible`] if it
    /// exceeds the length.
    pub fn folded(&self, arity: usize) -> Result<Self> {
        check_arity(self.len, arity)?;
        let offset = (0..arity.ilog2()).fold(self.offset, |x, _| x * x + x);
        Ok(Self { len: self.len / arity, offset })
    }

    /// Performs a FRI folding step in `O(n)`. It takes the values of a polynomial with the
    /// coefficients `c` to those of the one with `Σ_j challenge^j·c[k·arity + j]`, on
    /// [`folded(arity)`](Self::folded).
    ///
    /// The values that fold into one lie side by side, so it takes no order of rows.
    ///
    /// # Errors
    ///
    /// The errors are those of [`folded`](Self::folded), and [`Error::LengthMismatch`].
    ///
    /// ```
    /// use cyclotome::{AdditiveDomain, Binary64};
    ///
    /// let domain = AdditiveDomain::new(4)?;
    /// let mut values = [1, 1, 0, 0].map(Binary64::from_bits);
    /// domain.fft(&mut values)?;
    /// assert_eq!(domain.fold(&values, &Binary64::from_bits(6), 2)?, [Binary64::from_bits(7); 2]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn fold(
        &self,
        values: &[Binary<W>],
        challenge: &Binary<W>,
        arity: usize,
    ) -> Result<Vec<Binary<W>>> {
        check_arity(self.len, arity)?;
        check_len(self.len, values.len())?;
        let (mut domain, mut challenge, mut values) = (*self, *challenge, Cow::Borrowed(values));
        for _ in 0..arity.ilog2() {
            values = domain.halved(&values, challenge)?.into();
            (domain, challenge) = (domain.folded(2)?, challenge * challenge);
        }
        Ok(values.into_owned())
    }

    /// Takes the values `a` at `x` and `b` at `x + 1` to `a + (x + challenge)·(a + b)`.
    fn halved(&self, values: &[Binary<W>], challenge: Binary<W>) -> Result<Vec<Binary<W>>> {
        const PIECE: usize = 256;
        let within: [_; PIECE] = core::array::from_fn(|k| Binary::from_bits(W::even_point(k)));
        let mut folded = zeros(self.len / 2, &[])?;
        let pieces = folded.chunks_mut(PIECE).zip(values.as_chunks().0.chunks(PIECE)).enumerate();
        threads::for_each(size_of_val(values), pieces, |(piece, (folded, pairs))| {
            let first = self.point(2 * piece * PIECE) + challenge;
            let (factors, mut sums) = (within.map(|x| x + first), [Binary::zero(); PIECE]);
            for ((value, sum), &[a, b]) in folded.iter_mut().zip(&mut sums).zip(pairs) {
                (*value, *sum) = (a, a + b);
            }
            slices::add_product(folded, &factors, &sums);
        });
        Ok(folded)
    }

    pub(super) fn check(&self, matrix: &[Binary<W>], width: usize) -> Result<()> {
        if width == 0 {
            Err(Error::ZeroLength)
        } else {
            check_len(self.len.saturating_mul(width), matrix.len())
        }
    }

    pub(super) fn transform(&self) -> Additive<W> {
        Additive::new(self.len, self.offset.to_bits())
    }

    /// Returns the exponents of the subspace's polynomial, from low to high. It has `x^(2^i)` where
    /// a binomial coefficient is odd.
    fn exponents(&self) -> impl Iterator<Item = usize> + Clone {
        let log = self.len.ilog2();
        (0..=log).filter(move |i| i & log == *i).map(|i| 1 << i)
    }
}

impl<W: BinaryWord> PointSet<Binary<W>> for AdditiveDomain<Binary<W>> {
    fn len(&self) -> usize {
        self.len
    }

    fn points(&self) -> Vec<Binary<W>> {
        self.points()
    }

    fn evaluate(&self, poly: &Poly<Binary<W>>) -> Vec<Binary<W>> {
        let remainder = (poly.coeffs().len() > self.len).then(|| poly % &self.vanishing_poly());
        let values = self
            .transform()
            .values_of(Binary::peel_slice(remainder.as_ref().unwrap_or(poly).coeffs()));
        bytemuck::cast_vec(values)
    }

    fn checked_evaluate(&self, poly: &Poly<Binary<W>>) -> Result<Vec<Binary<W>>> {
        check_room::<W>(self.len, Method::Steps).map(|()| self.evaluate(poly))
    }

    fn checked_vanishing_poly(&self) -> Result<Poly<Binary<W>>> {
        check_room::<W>(self.len, Method::Steps).map(|()| self.vanishing_poly())
    }

    fn interpolate(&self, values: &[Binary<W>]) -> Result<Poly<Binary<W>>> {
        check_len(self.len, values.len())?;
        let mut coeffs = values.to_vec();
        self.transform().interpolate(Binary::peel_slice_mut(&mut coeffs));
        Ok(Poly::new(coeffs))
    }

    fn vanishing_poly(&self) -> Poly<Binary<W>> {
        let mut coeffs = vec![Binary::zero(); self.len + 1];
        coeffs[0] = self.vanishing_at(&Binary::zero());
        self.exponents().for_each(|exponent| coeffs[exponent] = Binary::one());
        Poly::new(coeffs)
    }

    fn vanishing_at(&self, x: &Binary<W>) -> Binary<W> {
        (0..self.len.ilog2()).fold(x + self.offset, |s, _| s * s + s)
    }

    /// The vanishing polynomial's derivative is 1, and so is every weight.
    fn lagrange_basis_at(&self, x: &Binary<W>) -> Result<Vec<Binary<W>>> {
        check_room::<W>(self.len, Method::Steps)?;
        let (mut basis, scale) = (
            Vec::from_iter((0..self.len).map(|index| x + self.point(index))),
            self.vanishing_at(x),
        );
        if scale.is_zero() {
            return Ok(basis
                .iter()
                .map(|difference| Binary::from_low_bits(difference.is_zero().into()))
                .collect());
        }
        batch_invert(&mut basis)?;
        slices::scale(&mut basis, &scale);
        Ok(basis)
    }
}
