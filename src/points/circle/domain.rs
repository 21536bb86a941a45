//! The circle FFT over Mersenne-31, after Haböck, Levit and Papini.
//!
//! It is the usual schedule from block 1 on, with a table in which the block `k` has the halves
//! `2k` and `2k + 1`. Every layer splits by an `x`, and the last by `y`.

use crate::algebra::room::check_room;
use crate::algebra::size::Method;
use crate::algebra::{Ring, slices};
use crate::cache::{Identity, Key, Shared, Table};
use crate::contexts::batch_invert;
use crate::error::{Error, Result, check_len, check_limit, check_size, try_resize};
use crate::fft::{Direction, Schedule, reversed};
use crate::kernels::{Between, Transformer, WordKernels, WordModulus};
use crate::points::domain::RowOrder;
use crate::rings::Mersenne31;
use crate::rings::Mersenne31Complex as Point;
use alloc::{sync::Arc, vec, vec::Vec};
use bytemuck::TransparentWrapper;
use core::fmt;
use num_traits::{One, Zero};

const P: u64 = Mersenne31::MODULUS as u64;

/// A matrix of fewer words is transformed with columns of zeros beside it, to fill the vectors.
const SHORTEST: usize = 32;

/// Returns the point of this order on the circle, which has `2^31`.
fn generator(order: u64) -> Point {
    Point::new([311_014_874, 1_584_694_829].map(Mersenne31::new)).power((1 << 31) / order)
}

/// The `n` points of order `2n` on the circle `x² + y² = 1` over [`Mersenne31`], for a power of two
/// `n`, with the circle FFT of Circle STARKs.
///
/// The basis is built from `y`, `x`, `2x² − 1` and the further iterates of `x → 2x² − 1`.
/// Coefficient `k` belongs to the product of those whose bits are set in `k`, where the lowest bit
/// stands for `y`. Points, coefficients and both orders of rows are Plonky3's.
/// [`RowOrder::BitReversed`] stands for its order for the circle, in which each point is beside its
/// conjugate. It saves a permutation.
///
/// To transform values in an extension, pass [`Extension::flatten_mut`](crate::Extension::flatten_mut)
/// of them, with `D` times the width.
///
/// ```
/// use cyclotome::{CircleDomain, Mersenne31};
///
/// let domain = CircleDomain::new(4)?;
/// let mut values = [5, 0, 1, 0].map(Mersenne31::new);
/// domain.fft(&mut values)?;
/// let [x, _] = domain.point(3).coordinates();
/// assert_eq!(values[3], x + Mersenne31::new(5));
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias("cfft", "circle_fft"))]
#[derive(Clone)]
pub struct CircleDomain {
    len: usize,
    kernel: Arc<dyn Transformer<u32>>,
}

/// The twiddles of one length and one direction. The table starts with their plain values.
pub(super) struct Twiddles(pub(super) Vec<u32>);

impl Table for Twiddles {
    fn bytes(&self) -> usize {
        4 * self.0.capacity()
    }

    fn replaces(&self, _: &Self) -> bool {
        true
    }
}

impl CircleDomain {
    /// Returns the domain of `len` points. Its tables are built at first use, and kept in the cache.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`], [`Error::TooLarge`] or [`Error::NotPowerOfTwo`].
    #[inline]
    pub fn new(len: usize) -> Result<Self> {
        check_size(len)?;
        if !len.is_power_of_two() {
            return Err(Error::NotPowerOfTwo { len });
        }
        let mut kernel = None;
        u32::visit::<Between<P, P>, dyn Transformer<u32>>(&WordModulus::new(P), &mut |own| {
            kernel = Some(own.share_whole())
        });
        Ok(Self { len, kernel: kernel.expect("an odd modulus has a kernel") })
    }

    /// Returns the number of points.
    #[must_use]
    #[allow(clippy::len_without_is_empty, reason = "there is always a point")]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Returns the points as `x + i·y`, in natural order: the odd powers of one of them.
    #[must_use]
    #[inline]
    pub fn points(&self) -> Vec<Point> {
        let first = generator(2 * self.len as u64);
        slices::powers(&first, &(first * first), self.len)
    }

    /// Returns point `k`, with `k` taken modulo the number of points.
    #[must_use]
    #[inline]
    pub fn point(&self, k: usize) -> Point {
        generator(2 * self.len as u64).power(2 * (k % self.len) as u64 + 1)
    }

    /// Runs [`fft_columns`](Self::fft_columns) on one column.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless there is a coefficient for each point.
    #[inline]
    pub fn fft(&self, values: &mut [Mersenne31]) -> Result<()> {
        self.fft_columns(values, 1)
    }

    /// Undoes [`fft`](Self::fft).
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft`](Self::fft).
    #[inline]
    pub fn ifft(&self, values: &mut [Mersenne31]) -> Result<()> {
        self.ifft_columns(values, 1)
    }

    /// Replaces each column of coefficients by its values. The matrix is stored row by row.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] for no columns, and [`Error::LengthMismatch`].
    #[inline]
    pub fn fft_columns(&self, matrix: &mut [Mersenne31], width: usize) -> Result<()> {
        self.transform(Direction::Forward, matrix, width, RowOrder::Natural)
    }

    /// Undoes [`fft_columns`](Self::fft_columns).
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft_columns`](Self::fft_columns).
    #[inline]
    pub fn ifft_columns(&self, matrix: &mut [Mersenne31], width: usize) -> Result<()> {
        self.transform(Direction::Inverse, matrix, width, RowOrder::Natural)
    }

    /// Like [`fft_columns`](Self::fft_columns), but leaves the rows in the circle's own order.
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft_columns`](Self::fft_columns).
    #[inline]
    pub fn fft_columns_bit_reversed(&self, matrix: &mut [Mersenne31], width: usize) -> Result<()> {
        self.transform(Direction::Forward, matrix, width, RowOrder::BitReversed)
    }

    /// Undoes [`fft_columns_bit_reversed`](Self::fft_columns_bit_reversed).
    ///
    /// # Errors
    ///
    /// The errors are the same as for [`fft_columns`](Self::fft_columns).
    #[inline]
    pub fn ifft_columns_bit_reversed(&self, matrix: &mut [Mersenne31], width: usize) -> Result<()> {
        self.transform(Direction::Inverse, matrix, width, RowOrder::BitReversed)
    }

    /// Computes the low-degree extension (LDE): each column of values on this domain is replaced by
    /// the values of the same polynomial on `target`.
    ///
    /// # Errors
    ///
    /// The errors are those of [`fft_columns`](Self::fft_columns), [`Error::DegreeTooHigh`] if the
    /// target is smaller, and [`Error::TooLarge`] or [`Error::OutOfMemory`] for a result that is
    /// too large.
    #[doc(alias = "lde")]
    #[inline]
    pub fn extend_columns_in_place(
        &self,
        matrix: &mut Vec<Mersenne31>,
        width: usize,
        target: &Self,
        from: RowOrder,
        to: RowOrder,
    ) -> Result<()> {
        self.check(matrix, width)?;
        if target.len < self.len {
            return Err(Error::DegreeTooHigh { degree: self.len - 1, points: target.len });
        }
        let live = matrix.len();
        // The tables are built from the points.
        check_room::<Point>(target.len, Method::Steps)?;
        try_resize(matrix, check_limit(target.len as u128 * width as u128)?, Mersenne31::zero())?;
        self.transform(Direction::Inverse, &mut matrix[..live], width, from)?;
        target.run(Direction::Forward, matrix, width, live);
        target.reorder(matrix, width, to);
        Ok(())
    }

    fn check(&self, matrix: &[Mersenne31], width: usize) -> Result<()> {
        if width == 0 {
            Err(Error::ZeroLength)
        } else {
            check_len(self.len.saturating_mul(width), matrix.len())
        }
    }

    #[inline]
    fn transform(
        &self,
        direction: Direction,
        matrix: &mut [Mersenne31],
        width: usize,
        order: RowOrder,
    ) -> Result<()> {
        self.check(matrix, width)?;
        if direction == Direction::Inverse {
            self.reorder(matrix, width, order);
        }
        self.run(direction, matrix, width, matrix.len());
        if direction == Direction::Forward {
            self.reorder(matrix, width, order);
        }
        Ok(())
    }

    /// Goes between the two orders, either way.
    fn reorder(&self, matrix: &mut [Mersenne31], width: usize, order: RowOrder) {
        for row in (0..self.len).filter(|_| order == RowOrder::Natural) {
            let partner =
                reversed(if row % 2 == 0 { row / 2 } else { self.len - 1 - row / 2 }, self.len);
            if row < partner {
                let (low, high) = matrix.split_at_mut(partner * width);
                low[row * width..][..width].swap_with_slice(&mut high[..width]);
            }
        }
    }

    #[inline]
    fn run(&self, direction: Direction, matrix: &mut [Mersenne31], width: usize, live: usize) {
        if self.len == 1 {
            return;
        }
        if matrix.len() < SHORTEST {
            let mut wide = vec![Mersenne31::zero(); self.len * SHORTEST];
            wide.chunks_mut(SHORTEST)
                .zip(matrix.chunks(width))
                .for_each(|(to, row)| to[..width].copy_from_slice(row));
            self.run(direction, &mut wide, SHORTEST, self.len * SHORTEST);
            return matrix
                .chunks_mut(width)
                .zip(wide.chunks(SHORTEST))
                .for_each(|(row, from)| row.copy_from_slice(&from[..width]));
        }
        let (table, words) = (
            self.twiddles(direction),
            bytemuck::cast_slice_mut(Mersenne31::peel_slice_mut(matrix)),
        );
        let schedule = Schedule::new(&*self.kernel, &table.0).with_rows(width, &*self.kernel);
        match direction {
            Direction::Forward => schedule.forward(words, 1, live),
            // 2^31 is 1.
            Direction::Inverse => schedule.inverse(words, 1, Some(&(1 << (31 - self.len.ilog2())))),
        }
    }

    #[inline]
    pub(super) fn twiddles(&self, direction: Direction) -> Shared<Twiddles> {
        let build = || {
            // The blocks of a layer with `count` of them are split at these points' coordinates.
            let layer = |count: usize, order: u64, coordinate: usize| {
                let first = generator(order);
                let points = slices::powers(&first, &first.power(4), count);
                (0..count).map(move |k| points[reversed(k, count)].coordinates()[coordinate])
            };
            let mut table = vec![Mersenne31::one()];
            table.extend((0..self.len.ilog2() - 1).flat_map(|log| layer(1 << log, 8 << log, 0)));
            table.extend(layer(self.len / 2, 2 * self.len as u64, 1));
            if direction == Direction::Inverse {
                batch_invert(&mut table).ok()?;
            }
            Some(Twiddles(self.kernel.prepare(table.into_iter().map(Mersenne31::value).collect())))
        };
        let key = Key::new(Identity::with::<Self>([direction as u64, 0]), self.len);
        Shared::find_or_build(Some(key), |_: &Twiddles| true, build).expect("no twiddle is zero")
    }
}

impl fmt::Debug for CircleDomain {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CircleDomain").field("len", &self.len).finish()
    }
}

impl PartialEq for CircleDomain {
    fn eq(&self, other: &Self) -> bool {
        self.len == other.len
    }
}

impl Eq for CircleDomain {}
