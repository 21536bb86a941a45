//! The transforms of a matrix's columns, on Plonky3's roots and with its edge cases.

use crate::field::{DftField, map_linear};
use cyclotome::{Domain, RowOrder};
use p3_matrix::Matrix;
use p3_matrix::dense::RowMajorMatrix;
use std::borrow::Cow;
use std::sync::OnceLock;

/// The most values to which cyclotome grows a matrix. A longer one is padded here.
const MOST_GROWN: usize = if cfg!(test) { 64 } else { cyclotome::MAX_LEN };

/// The domains of one height that a prover asks for again and again.
struct Height<F: DftField> {
    subgroup: Domain<F::Residue>,
    /// The coset of `F::GENERATOR`.
    shifted: Domain<F::Residue>,
}

/// The domains of each height, by its logarithm. Each is made on first use.
pub(crate) struct Domains<F: DftField>(Box<[OnceLock<Height<F>>]>);

impl<F: DftField> Domains<F> {
    pub(crate) fn new() -> Self {
        Self((0..=F::TWO_ADICITY).map(|_| OnceLock::new()).collect())
    }

    fn coset(&self, bits: usize, shift: F) -> Cow<'_, Domain<F::Residue>> {
        let height = self.0[bits].get_or_init(|| {
            let root = F::two_adic_generator(bits).residue();
            let subgroup = or_panic(Domain::with_root(1 << bits, root));
            Height { shifted: or_panic(subgroup.coset(F::GENERATOR.residue())), subgroup }
        });
        if shift == F::ONE {
            Cow::Borrowed(&height.subgroup)
        } else if shift == F::GENERATOR {
            Cow::Borrowed(&height.shifted)
        } else {
            Cow::Owned(or_panic(height.subgroup.coset(shift.residue())))
        }
    }

    /// Takes coefficients to their values on a coset with `2^added_bits` times as many points.
    pub(crate) fn evaluate(
        &self,
        matrix: RowMajorMatrix<F>,
        added_bits: usize,
        shift: F,
        order: RowOrder,
    ) -> RowMajorMatrix<F> {
        let (bits, len) = extended_size(&matrix, added_bits);
        let RowMajorMatrix { mut values, width, .. } = matrix;
        if shift == F::ZERO {
            // Every point is 0, where a polynomial is its constant term.
            return RowMajorMatrix::new(values[..width].repeat(1 << bits), width);
        }
        let domain = self.coset(bits, shift);
        if len > MOST_GROWN {
            values.reserve_exact(len - values.len());
            values.resize(len, F::ZERO);
        }
        let values = map_linear(values, |values| {
            or_panic(match order {
                _ if values.len() < len => domain.evaluate_columns_in_place(values, width, order),
                RowOrder::Natural => domain.fft_columns(values, width),
                RowOrder::BitReversed => domain.fft_columns_bit_reversed(values, width),
            });
        });
        RowMajorMatrix::new(values, width)
    }

    /// Takes values on a coset, in natural order, to their coefficients.
    pub(crate) fn interpolate(&self, matrix: RowMajorMatrix<F>, shift: F) -> RowMajorMatrix<F> {
        let (domain, width) = (self.coset(extended_size(&matrix, 0).0, shift), matrix.width);
        let interpolate = |values: &mut Vec<_>| or_panic(domain.ifft_columns(values, width));
        RowMajorMatrix::new(map_linear(matrix.values, interpolate), width)
    }

    /// Takes values on the subgroup to those on a coset with `2^added_bits` times as many points.
    pub(crate) fn extend(
        &self,
        matrix: RowMajorMatrix<F>,
        added_bits: usize,
        shift: F,
        order: RowOrder,
    ) -> RowMajorMatrix<F> {
        let ((bits, len), width) = (extended_size(&matrix, added_bits), matrix.width);
        if shift == F::ZERO || len > MOST_GROWN {
            return self.evaluate(self.interpolate(matrix, F::ONE), added_bits, shift, order);
        }
        let (from, to) = (self.coset(bits - added_bits, F::ONE), self.coset(bits, shift));
        let values = map_linear(matrix.values, |values| {
            or_panic(from.extend_columns_in_place(values, width, &to, RowOrder::Natural, order));
        });
        RowMajorMatrix::new(values, width)
    }
}

/// Returns the logarithm of the height, and the number of values, after an extension.
fn extended_size<F: DftField>(matrix: &RowMajorMatrix<F>, added_bits: usize) -> (usize, usize) {
    let (height, width, len) = (matrix.height(), matrix.width, matrix.values.len());
    assert!(height.is_power_of_two(), "Not a power of two: the matrix has {height} rows");
    assert!(height * width == len, "{len} values do not fill rows of {width}");
    let bits = added_bits.saturating_add(height.ilog2() as usize);
    assert!(bits <= F::TWO_ADICITY, "the field has no subgroup of 2^{bits} points");
    let len = 1usize.checked_shl(bits as u32).and_then(|height| height.checked_mul(width));
    (bits, len.expect("the size of the extension overflows a `usize`"))
}

/// Plonky3's trait has no way to return an error.
#[track_caller]
fn or_panic<T>(result: cyclotome::Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use p3_baby_bear::BabyBear as F;
    use p3_dft::{NaiveDft, TwoAdicSubgroupDft};

    #[test]
    fn a_matrix_past_the_limit_is_still_extended() {
        let matrix = RowMajorMatrix::new((0..24).map(F::new).collect(), 3);
        assert!(matrix.values.len() << 2 > MOST_GROWN);
        let extended = Domains::new().extend(matrix.clone(), 2, F::new(5), RowOrder::Natural);
        assert_eq!(extended, NaiveDft.coset_lde_batch(matrix, 2, F::new(5)));
    }
}
