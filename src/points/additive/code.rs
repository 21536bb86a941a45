//! Reed–Solomon codes against the loss of whole shards.

use super::domain::AdditiveDomain;
use crate::algebra::slices;
use crate::error::{Error, Result, check_len, check_limit, check_size, try_resize};
use crate::fft::Direction::{Forward, Inverse};
use crate::rings::{Binary, BinaryWord};
use alloc::{vec, vec::Vec};
use bytemuck::TransparentWrapper;
use core::ops::Range;
use num_traits::Zero;

/// Shards are taken in strips of columns of about this many bytes, which stay in the cache.
const STRIP_BYTES: usize = 1 << 19;

/// A strip has at least this many bytes of each shard.
const LEAST_ROW_BYTES: usize = 1 << 10;

/// A systematic Reed–Solomon code over a [`Binary`] field. From `k` shards of data it computes
/// shards for recovery, and any `k` shards of either kind restore the data.
///
/// The total number of shards is at most the size of the field. Each column costs `O(n log n)`. A
/// shard that is damaged rather than lost is not noticed, so give each a checksum.
/// `docs/formats.md` defines the shards as the values of a polynomial.
///
/// ```
/// use cyclotome::{Binary8, ErasureCode};
///
/// let data = b"cyclotome".map(Binary8::from_bits);
/// let code = ErasureCode::new(3, 2)?;
/// let recovery = code.encode(&data)?;
/// let kept = [None, Some(&data[3..6]), None, Some(&recovery[..3]), Some(&recovery[3..])];
/// assert_eq!(code.decode(&kept)?, data);
/// # Ok::<(), cyclotome::Error>(())
/// ```
#[doc(alias = "reed_solomon")]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ErasureCode<F> {
    domain: AdditiveDomain<F>,
    /// The points of the data.
    data: Range<usize>,
    /// The points after those, where the polynomial is zero.
    padding: Range<usize>,
    recovery: Range<usize>,
}

impl<W: BinaryWord> ErasureCode<Binary<W>> {
    /// Returns the code with these numbers of shards.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroLength`] if either is 0, and [`Error::TooLarge`] if their sum exceeds the
    /// field's size or [`MAX_LEN`](crate::MAX_LEN).
    pub fn new(data_shards: usize, recovery_shards: usize) -> Result<Self> {
        let (k, m) = (data_shards, recovery_shards);
        [k, m].into_iter().try_for_each(check_size)?;
        let layout = |data: usize, padded: usize, recovery: usize| {
            let len = check_limit(((data + k).max(recovery + m) as u128).next_power_of_two())?;
            Ok(Self {
                domain: AdditiveDomain::new(len)?,
                data: data..data + k,
                padding: data + k..padded.min(len),
                recovery: recovery..recovery + m,
            })
        };
        // The less numerous kind of shard gets its own subspace, if the field is large enough.
        let spaced = if k <= m {
            layout(0, k.next_power_of_two(), k.next_power_of_two())
        } else {
            layout(m.next_power_of_two(), usize::MAX, 0)
        };
        spaced.or_else(|_: Error| layout(0, k, k)).map_err(|error| match error {
            Error::TooLarge { limit, .. } => Error::TooLarge { requested: (k + m) as u128, limit },
            other => other,
        })
    }

    /// Returns the number of shards of data.
    #[must_use]
    pub fn data_shards(&self) -> usize {
        self.data.len()
    }

    /// Returns the number of shards for recovery.
    #[must_use]
    pub fn recovery_shards(&self) -> usize {
        self.recovery.len()
    }

    /// Takes the shards of data one after another, and returns those for recovery likewise.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] unless the data splits evenly, and [`Error::TooLarge`] or
    /// [`Error::OutOfMemory`] for a result that is too large.
    pub fn encode(&self, data: &[Binary<W>]) -> Result<Vec<Binary<W>>> {
        let width = data.len().div_ceil(self.data.len());
        check_len(width * self.data.len(), data.len())?;
        let mut recovery = zeros(self.recovery.len(), width)?;
        if width == 0 {
            return Ok(recovery);
        }
        let (shards, block) =
            (Vec::from_iter(data.chunks(width)), self.data.start.max(self.recovery.start));
        if !block.is_power_of_two() {
            let shards = shards.into_iter().map(Some).chain(self.recovery.clone().map(|_| None));
            return self
                .fill_in(&Vec::from_iter(shards), &self.recovery, &mut recovery)
                .map(|()| recovery);
        }
        // The inverse transforms of a codeword's blocks sum to zero if the data is the larger part,
        // and are all the same if it is the smaller.
        let subspace = AdditiveDomain::new(block)?;
        let transform = |start: usize| subspace.coset(self.domain.point(start)).transform();
        let (mut coeffs, mut work) = (Vec::new(), Vec::new());
        for columns in strips::<W>(2 * block, width) {
            let strip = columns.len();
            for (shards, start) in shards.chunks(block).zip(self.data.clone().step_by(block)) {
                let rows = if start == self.data.start { &mut coeffs } else { &mut work };
                rows.clear();
                shards.iter().for_each(|shard| rows.extend_from_slice(&shard[columns.clone()]));
                try_resize(rows, block * strip, Binary::zero())?;
                transform(start).partly(
                    Inverse,
                    Binary::peel_slice_mut(rows),
                    strip,
                    0..shards.len() * strip,
                );
                if start != self.data.start {
                    slices::add(&mut coeffs, &work);
                }
            }
            for (shards, start) in
                recovery.chunks_mut(block * width).zip(self.recovery.clone().step_by(block))
            {
                let is_last = start + block >= self.recovery.end;
                if !is_last {
                    work.clone_from(&coeffs);
                }
                let rows = if is_last { &mut coeffs } else { &mut work };
                transform(start).partly(
                    Forward,
                    Binary::peel_slice_mut(rows),
                    strip,
                    0..shards.len() / width * strip,
                );
                shards
                    .chunks_mut(width)
                    .zip(rows.chunks(strip))
                    .for_each(|(shard, row)| shard[columns.clone()].copy_from_slice(row));
            }
        }
        Ok(recovery)
    }

    /// Takes every shard, those of data first, with `None` for each that is lost. Returns the data.
    ///
    /// # Errors
    ///
    /// [`Error::TooFewTerms`] if fewer than [`data_shards`](Self::data_shards) shards remain, and
    /// [`Error::LengthMismatch`] if the list has the wrong length or the shards differ in theirs.
    pub fn decode(&self, shards: &[Option<&[Binary<W>]>]) -> Result<Vec<Binary<W>>> {
        let needed = self.data.len();
        check_len(needed + self.recovery.len(), shards.len())?;
        let (known, width) = (
            shards.iter().flatten().count(),
            shards.iter().flatten().next().map_or(0, |shard| shard.len()),
        );
        if known < needed {
            return Err(Error::TooFewTerms { needed, known });
        }
        shards.iter().flatten().try_for_each(|shard| check_len(width, shard.len()))?;
        let mut data = zeros(needed, width)?;
        if width > 0 {
            data.chunks_mut(width)
                .zip(shards)
                .for_each(|(row, shard)| shard.iter().for_each(|shard| row.copy_from_slice(shard)));
            self.fill_in(shards, &self.data, &mut data)?;
        }
        Ok(data)
    }

    /// Writes the lost shards among the points `wanted` to their rows of `found`.
    fn fill_in(
        &self,
        shards: &[Option<&[Binary<W>]>],
        wanted: &Range<usize>,
        found: &mut [Binary<W>],
    ) -> Result<()> {
        let (len, width) = (self.domain.len(), found.len() / wanted.len());
        let known = self
            .data
            .clone()
            .chain(self.recovery.clone())
            .zip(shards)
            .filter_map(|(point, shard)| Some((point, (*shard)?)));
        let mut is_known = vec![false; len];
        is_known[self.padding.clone()].fill(true);
        known.clone().for_each(|(point, _)| is_known[point] = true);
        let lost = Vec::from_iter(wanted.clone().filter(|&point| !is_known[point]));
        let (Some(first), Some(last)) = (lost.first(), lost.last()) else { return Ok(()) };
        let (locator, mut work) = (self.domain.locator(&is_known), Vec::new());
        let live = 0..known.clone().map(|(point, _)| point + 1).max().unwrap_or(0);
        for columns in strips::<W>(len, width) {
            let strip = columns.len();
            try_resize(&mut work, len * strip, Binary::zero())?;
            known.clone().for_each(|(point, shard)| {
                work[point * strip..][..strip].copy_from_slice(&shard[columns.clone()])
            });
            work[self.padding.start * strip
                ..self.padding.end.min(live.end).max(self.padding.start) * strip]
                .fill(Binary::zero());
            self.domain.recover(
                &mut work,
                strip,
                &is_known,
                &locator,
                live.clone(),
                *first..last + 1,
            );
            for point in &lost {
                found[(point - wanted.start) * width..][columns.clone()]
                    .copy_from_slice(&work[point * strip..][..strip]);
            }
        }
        Ok(())
    }
}

fn zeros<W: BinaryWord>(rows: usize, width: usize) -> Result<Vec<Binary<W>>> {
    let mut matrix = Vec::new();
    try_resize(&mut matrix, check_limit(rows as u128 * width as u128)?, Binary::zero())?;
    Ok(matrix)
}

fn strips<W>(rows: usize, width: usize) -> impl Iterator<Item = Range<usize>> {
    let most = (STRIP_BYTES / rows).max(LEAST_ROW_BYTES) / size_of::<W>();
    let step = width.div_ceil(width.div_ceil(most)).next_multiple_of(64);
    (0..width).step_by(step).map(move |start| start..width.min(start + step))
}
