//! Lost values, from those that are left.
//!
//! Let `Λ` vanish at the lost points. Then every value of `f·Λ` is known, and at a lost point
//! `(f·Λ)′ = f·Λ′`.

use super::domain::AdditiveDomain;
use crate::algebra::slices;
use crate::contexts::batch_invert;
use crate::error::{Result, check_len};
use crate::fft::Direction::{Forward, Inverse};
use crate::points::set::PointSet;
use crate::poly::Poly;
use crate::rings::{Binary, BinaryWord};
use alloc::vec::Vec;
use bytemuck::TransparentWrapper;
use core::ops::Range;
use num_traits::Zero;

impl<W: BinaryWord> AdditiveDomain<Binary<W>> {
    /// Fills in each row that is not known. Each column then has the values of the one polynomial
    /// that has as many terms as there are known rows.
    ///
    /// The cost is that of two transforms. [`ErasureCode`](crate::ErasureCode) is built on this.
    ///
    /// # Errors
    ///
    /// The errors are those of [`fft_columns`](Self::fft_columns), and
    /// [`Error::LengthMismatch`](crate::Error::LengthMismatch) unless there is one flag for each
    /// point.
    ///
    /// ```
    /// use cyclotome::{AdditiveDomain, Binary8};
    ///
    /// let mut values = [0, 7, 0, 7].map(Binary8::from_bits);
    /// AdditiveDomain::new(4)?.recover_columns(&mut values, 1, &[false, true, false, true])?;
    /// assert_eq!(values, [Binary8::from_bits(7); 4]);
    /// # Ok::<(), cyclotome::Error>(())
    /// ```
    pub fn recover_columns(
        &self,
        matrix: &mut [Binary<W>],
        width: usize,
        is_known: &[bool],
    ) -> Result<()> {
        self.check(matrix, width)?;
        check_len(self.len(), is_known.len())?;
        let mut work = matrix.to_vec();
        self.recover(
            &mut work,
            width,
            is_known,
            &self.locator(is_known),
            0..self.len(),
            0..self.len(),
        );
        let rows = matrix.chunks_mut(width).zip(work.chunks(width)).zip(is_known);
        rows.filter(|(_, is_known)| !**is_known)
            .for_each(|((row, found), _)| row.copy_from_slice(found));
        Ok(())
    }

    /// Finds the lost rows among `wanted`, and spoils all others. Known rows outside `live` are zero.
    pub(super) fn recover(
        &self,
        matrix: &mut [Binary<W>],
        width: usize,
        is_known: &[bool],
        locator: &[Binary<W>],
        live: Range<usize>,
        wanted: Range<usize>,
    ) {
        let (transform, words) =
            (self.transform(), |rows: &Range<usize>| rows.start * width..rows.end * width);
        for (i, row) in matrix.chunks_mut(width).enumerate() {
            if is_known[i] && live.contains(&i) {
                slices::scale(row, &locator[i])
            } else {
                row.fill(Binary::zero())
            }
        }
        transform.partly(Inverse, Binary::peel_slice_mut(matrix), width, words(&live));
        add_derivative(matrix, width);
        transform.partly(Forward, Binary::peel_slice_mut(matrix), width, words(&wanted));
        for i in wanted.filter(|&i| !is_known[i]) {
            slices::scale(&mut matrix[i * width..][..width], &locator[i]);
        }
    }

    /// Returns `Λ` at each known point, and `1/Λ′` at each lost one.
    pub(super) fn locator(&self, is_known: &[bool]) -> Vec<Binary<W>> {
        let subspace = self.coset(Binary::zero());
        let Some(tables) = W::logarithms() else {
            let lost = Vec::from_iter((0..self.len()).filter(|&i| !is_known[i]));
            let locator =
                Poly::from_roots(&Vec::from_iter(lost.iter().map(|&i| subspace.point(i))));
            let (mut values, slopes) =
                (subspace.evaluate(&locator), subspace.evaluate(&locator.derivative()));
            let mut slopes = Vec::from_iter(lost.iter().map(|&i| slopes[i]));
            batch_invert(&mut slopes).expect("the roots are distinct");
            lost.into_iter().zip(slopes).for_each(|(i, inverse)| values[i] = inverse);
            return values;
        };
        // Either logarithm sums those of `point(i ^ j)` over the lost `j`, which is a convolution.
        let units = (1 << W::BITS) - 1;
        let mut sums = Vec::from_iter(is_known.iter().map(|&is_known| u32::from(!is_known)));
        let mut logarithms = Vec::from_iter(
            (0..self.len()).map(|i| tables.logarithm(subspace.point(i).to_bits()) as u32),
        );
        hadamard(&mut sums, units);
        hadamard(&mut logarithms, units);
        sums.iter_mut()
            .zip(logarithms)
            .for_each(|(sum, logarithm)| *sum = *sum * logarithm % units);
        hadamard(&mut sums, units);
        // 2^BITS is 1, which gives the inverse of the length.
        let logarithms =
            sums.into_iter().map(|sum| (sum << (W::BITS - self.len().ilog2())) % units);
        let signed = logarithms
            .zip(is_known)
            .map(|(logarithm, &is_known)| if is_known { logarithm } else { units - logarithm });
        signed.map(|logarithm| Binary::from_bits(tables.powers[logarithm as usize])).collect()
    }
}

/// Takes `g` to `g + g′` in the novel basis, each of whose factors has the derivative 1.
fn add_derivative<W: BinaryWord>(matrix: &mut [Binary<W>], width: usize) {
    for row in 1..matrix.len() / width {
        let (low, high) = matrix.split_at_mut(row * width);
        slices::add(&mut low[(row & (row - 1)) * width..], high);
    }
}

/// The Walsh–Hadamard transform modulo `modulus`.
#[inline]
fn hadamard(values: &mut [u32], modulus: u32) {
    let reduced = |x: u32| x.min(x.wrapping_sub(modulus));
    // Taking neighbours apart at each layer gives every layer the same long loop.
    let mut next = values.to_vec();
    for _ in 0..values.len().ilog2() {
        let (sums, differences) = next.split_at_mut(values.len() / 2);
        for ((sum, difference), &[a, b]) in
            sums.iter_mut().zip(differences).zip(values.as_chunks().0)
        {
            (*sum, *difference) = (reduced(a + b), reduced(a + modulus - b));
        }
        values.copy_from_slice(&next);
    }
}
