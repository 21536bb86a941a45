//! Openings of the columns of a matrix at points outside its domain, and the quotients that prove them.
//!
//! With `Z = x^n − g^n`, the barycentric formula is `f(z) = Z(z)/(n·g^n) · Σ f(x_k)·x_k/(z − x_k)`.

use super::PointSet;
use super::domain::{Domain, RowOrder};
use super::tiles::{Tiles, in_order};
use crate::algebra::carried::share_modulus;
use crate::algebra::{ByRef, Facts, Field, Module, Ring, slices};
use crate::contexts::batch_invert;
use crate::error::{Error, Result, check_len};
use crate::poly::Poly;
use crate::slices::{Own, Packed, powers, zeros};
use crate::threads;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;

/// The rows whose divisors share an inversion, and stay in the cache until they are used.
const TILE: usize = 1024;

impl<R: Ring> Domain<R> {
    /// Returns the value at `z` of each column's polynomial, of degree below `n`, by barycentric
    /// evaluation.
    ///
    /// The matrix is row-major, with a row for each point. `z` may lie in an extension, and at a point
    /// of the domain the result is that point's row. Over a finite field each entry takes one product
    /// with an element of the extension. On floats and fractions the columns are interpolated.
    ///
    /// For columns that lie in the extension too, see [`in_extension`](Self::in_extension).
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] if `width` is 0, [`Error::LengthMismatch`] unless the matrix has
    /// `n·width` entries, and [`Error::NotPowerOfTwo`] if the order is bit-reversed and the length
    /// is not a power of two.
    ///
    /// ```
    /// # #[cfg(feature = "extensions")] {
    /// use cyclotome::{BabyBear, BabyBear4, Domain, RowOrder};
    ///
    /// // The columns of x and of x².
    /// let domain = Domain::<BabyBear>::new(4)?;
    /// let matrix = Vec::from_iter(domain.points().into_iter().flat_map(|x| [x, x * x]));
    /// let z = BabyBear4::new([5, 9, 2, 6].map(BabyBear::new));
    /// assert_eq!(domain.evaluate_columns_at(&matrix, 2, &z, RowOrder::Natural)?, [z, z * z]);
    /// # }
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "barycentric")]
    pub fn evaluate_columns_at<E: Ring + Module<R, Via>, Via>(
        &self,
        matrix: &[R],
        width: usize,
        z: &E,
        order: RowOrder,
    ) -> Result<Vec<E>> {
        self.check_rows(matrix.len(), width, order)?;
        let z = &self.check_beside(matrix, [from_ref(z), &[]])?.times(z);
        let mut values = match self.row_of(z, order) {
            Some(row) => Packed::<R, E, Via>::embedded(&matrix[row * width..][..width]),
            None => match E::FINITE.then(|| self.barycentric(matrix, width, z, order)).flatten() {
                Some(values) => values,
                None => self.by_coefficients(matrix, width, z, order)?,
            },
        };
        share_modulus(&mut values, from_ref(z));
        Ok(values)
    }

    /// Returns the row whose values are those at `z`, if there is one.
    fn row_of<E: Ring + Module<R, Via>, Via>(&self, z: &E, order: RowOrder) -> Option<usize> {
        if self.len() == 1 {
            return Some(0);
        }
        if E::FINITE && !self.vanishing_in(z).is_zero() {
            return None;
        }
        let points = in_order(self.points(), order);
        points.iter().position(|x| Packed::<R, E, Via>::embed(x) == *z)
    }

    /// Returns `Z(z)`.
    fn vanishing_in<E: Ring + Module<R, Via>, Via>(&self, z: &E) -> E {
        let n = self.len() as u64;
        z.power(n) - Packed::<R, E, Via>::embed(&self.offset().power(n))
    }

    /// Returns `None` if some `z − x_k` is not a unit.
    fn barycentric<E: Ring + Module<R, Via>, Via>(
        &self,
        matrix: &[R],
        width: usize,
        z: &E,
        order: RowOrder,
    ) -> Option<Vec<E>> {
        let tiles = Tiles::new(self.offset(), self.root(), self.len(), TILE, order);
        let sum_of = |(tile, rows): (usize, &[R])| {
            let mut points = vec![R::zero(); rows.len() / width];
            tiles.write(tile * TILE, &mut points);
            let (mut weights, mut sums) = (Vec::new(), vec![E::zero(); width]);
            invert_differences(&mut weights, z, &points).ok()?;
            Packed::<R, E, Via>::mul(&mut weights, &points);
            Packed::<R, E, Via>::add_rows(&mut sums, rows, &weights);
            Some(sums)
        };
        let (mut values, rows) = (Some(vec![E::zero(); width]), TILE.saturating_mul(width));
        let bytes = size_of_val(matrix) + self.len() * size_of::<E>();
        threads::map_in_order(bytes, matrix.chunks(rows).enumerate(), sum_of, |sums| match values
            .as_mut()
            .zip(sums)
        {
            Some((values, sums)) => Own::add(values, &sums),
            None => values = None,
        });
        let scale = self.offset().power(self.len() as u64).times_int(self.len()).try_invert()?;
        Own::scale(values.as_mut()?, &self.vanishing_in(z).scaled_by(&scale));
        values
    }

    fn by_coefficients<E: Ring + Module<R, Via>, Via>(
        &self,
        matrix: &[R],
        width: usize,
        z: &E,
        order: RowOrder,
    ) -> Result<Vec<E>> {
        let mut coeffs = zeros(matrix.len(), from_ref(self.root()))?;
        slices::add(&mut coeffs, matrix);
        match order {
            RowOrder::Natural => self.ifft_columns(&mut coeffs, width)?,
            RowOrder::BitReversed => self.ifft_columns_bit_reversed(&mut coeffs, width)?,
        }
        let column = |j: usize| coeffs[j..].iter().step_by(width).map(Packed::<R, E, Via>::embed);
        (0..width).map(|j| Poly::from_iter(column(j)).checked_evaluate(z)).collect()
    }

    /// Returns the values of the DEEP quotient of a STARK, in the order of the rows:
    /// `Σ_k Σ_j α^(k·width + j) · (f_j(x) − y_kj)/(x − z_k)`.
    ///
    /// The `f_j` are the columns of the matrix. Opening `k` is the point `z_k` and the values `y_kj` that
    /// are claimed there. The quotient is a polynomial of lower degree if the claims are true, and
    /// otherwise for few challenges `α`. The matrix is read once, for any number of openings.
    ///
    /// # Errors
    ///
    /// The errors are those of [`evaluate_columns_at`](Self::evaluate_columns_at),
    /// [`Error::LengthMismatch`] unless each opening has `width` values, and
    /// [`Error::DomainsOverlap`] if its point lies in the domain.
    ///
    /// ```
    /// # #[cfg(feature = "extensions")] {
    /// use cyclotome::{BabyBear, BabyBear4, Domain, Ring, RowOrder};
    ///
    /// // (x² − z²)/(x − z) = x + z
    /// let domain = Domain::<BabyBear>::new(4)?;
    /// let squares = Vec::from_iter(domain.points().iter().map(|x| x * x));
    /// let (z, alpha) = (BabyBear4::new([5, 9, 2, 6].map(BabyBear::new)), BabyBear4::from_int(7));
    /// let quotient = domain.deep_quotient(&squares, 1, &[(z, &[z * z])], &alpha, RowOrder::Natural)?;
    /// assert_eq!(quotient[1], z + domain.point(1));
    /// # }
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn deep_quotient<E: Field + Module<R, Via>, Via>(
        &self,
        matrix: &[R],
        width: usize,
        openings: &[(E, &[E])],
        alpha: &E,
        order: RowOrder,
    ) -> Result<Vec<E>> {
        self.check_rows(matrix.len(), width, order)?;
        let mut operands = vec![alpha.clone()];
        for (z, values) in openings {
            check_len(width, values.len())?;
            operands.extend(values.iter().chain([z]).cloned());
        }
        let one = self.check_beside(matrix, [&operands, &[]])?;
        let mut weights = powers(&alpha.times(&one), width + 1)?;
        let step = weights.pop().unwrap_or_else(E::one);
        let claims = Vec::from_iter(openings.iter().map(|(_, values)| Own::dot(&weights, values)));
        let tiles = Tiles::new(self.offset(), self.root(), self.len(), TILE, order);
        let fill = |(tile, quotient): (usize, &mut [E])| {
            let (start, len) = (tile * TILE, quotient.len());
            let (mut points, mut combined) = (vec![R::zero(); len], vec![E::zero(); len]);
            tiles.write(start, &mut points);
            let rows = &matrix[start * width..][..len * width];
            Packed::<R, E, Via>::combine_columns(&mut combined, rows, &weights);
            let (mut inverses, mut numerators) = (Vec::new(), vec![E::zero(); len]);
            // By Horner's rule in α^width.
            for (k, ((z, _), claim)) in openings.iter().zip(&claims).enumerate().rev() {
                invert_differences(&mut inverses, &z.times(&one), &points)
                    .map_err(|row| start + row)?;
                numerators.fill(claim.clone());
                Own::sub(&mut numerators, &combined);
                if k + 1 < openings.len() {
                    Own::scale(quotient, &step);
                }
                Own::add_product(quotient, &numerators, &inverses);
            }
            Ok(())
        };
        let (mut quotient, mut outcome) = (zeros(self.len(), from_ref(&one))?, Ok(()));
        let bytes = size_of_val(matrix) + size_of_val(&quotient[..]);
        let parts = quotient.chunks_mut(TILE).enumerate();
        threads::map_in_order(bytes, parts, fill, |part| outcome = outcome.and(part));
        outcome.map(|()| quotient).map_err(|index| Error::DomainsOverlap { index })
    }

    /// Given the values of `f`, returns those of `q = (f − f(z))/(x − z)` in the same order, and `f(z)`.
    ///
    /// This is the quotient of a KZG opening. The values and `z` may lie in an extension, and `z` may be
    /// a point of the domain. The cost is `O(n)` over a finite field, and two FFTs on floats and
    /// fractions or where some `z − x_k` is not a unit.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there is a value for each point, and
    /// [`Error::NotPowerOfTwo`] if the order is bit-reversed and the length is not a power of two.
    ///
    /// ```
    /// use cyclotome::{BabyBear as F, Domain, PointSet, Poly, RowOrder};
    ///
    /// let domain = Domain::<F>::new(4)?;
    /// let square = domain.evaluate(&Poly::from_ints([0, 0, 1]));
    /// let (quotient, value) = domain.div_values_by_linear(&square, &F::new(5), RowOrder::Natural)?;
    /// assert_eq!((quotient, value), (domain.evaluate(&Poly::from_ints([5, 1])), F::new(25)));
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    #[doc(alias = "kzg")]
    pub fn div_values_by_linear<E: Ring + Module<R, Via>, Via>(
        &self,
        values: &[E],
        z: &E,
        order: RowOrder,
    ) -> Result<(Vec<E>, E)> {
        self.check_rows(values.len(), 1, order)?;
        let one = self.check_beside(&[], [values, from_ref(z)])?;
        let z = &z.times(&one);
        if E::FINITE
            && let Some(opening) = self.div_by_inverses(values, z, order)
        {
            return Ok(opening);
        }
        let domain = self.in_extension::<E, Via>()?;
        let f = domain.interpolate(&in_order(values.to_vec(), order))?;
        let (quotient, value) = if f.coeffs().len() <= 1 {
            (Poly::default(), f.evaluate(z))
        } else {
            let (quotient, remainder) = f.div_rem(&Poly::new(vec![z.negated(), one]))?;
            (quotient, remainder.coeff(0))
        };
        Ok((in_order(domain.evaluate(&quotient), order), value))
    }

    /// Returns `None` if some `z − x_k` is neither zero nor a unit.
    fn div_by_inverses<E: Ring + Module<R, Via>, Via>(
        &self,
        values: &[E],
        z: &E,
        order: RowOrder,
    ) -> Option<(Vec<E>, E)> {
        let (points, one) = (in_order(self.points(), order), z.power(0));
        let mut inverses = vec![z.clone(); points.len()];
        Packed::<R, E, Via>::sub(&mut inverses, &points);
        let node = inverses.iter().position(E::is_zero);
        node.iter().for_each(|&m| inverses[m] = one.clone());
        batch_invert(&mut inverses).ok()?;
        let mut quotient = inverses.clone();
        let value = if let Some(m) = node {
            values[m].times(&one)
        } else {
            let scale =
                self.offset().power(self.len() as u64).times_int(self.len()).try_invert()?;
            Packed::<R, E, Via>::mul(&mut quotient, &points);
            Own::dot(&quotient, values).times(&self.vanishing_in(z)).scaled_by(&scale)
        };
        quotient.fill(value.clone());
        Own::sub(&mut quotient, values);
        Own::mul(&mut quotient, &inverses);
        if let Some(m) = node {
            // q has no term of degree n − 1, so Σ q(x_k)·x_k = 0, which gives the missing value.
            let sum = Packed::<R, E, Via>::dot(&quotient, &points);
            quotient[m] = -sum.scaled_by(&points[m].try_invert()?);
        }
        Some((quotient, value))
    }
}

/// Fills `inverses` with each `1/(z − x)`, or returns the index of the first that does not exist.
fn invert_differences<R: Ring, E: Ring + Module<R, Via>, Via>(
    inverses: &mut Vec<E>,
    z: &E,
    points: &[R],
) -> Result<(), usize> {
    inverses.clear();
    inverses.resize(points.len(), z.clone());
    Packed::<R, E, Via>::sub(inverses, points);
    batch_invert(inverses).map_err(|error| match error {
        Error::NotInvertible { index } => index,
        _ => 0,
    })
}
