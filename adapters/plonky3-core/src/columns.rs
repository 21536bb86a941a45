//! The transforms of a matrix's columns, on Plonky3's roots and with its edge cases.

use crate::binding::{Binding, check, map_linear, residue};
use crate::residue::Stored;
use core::any::type_name;
use core::fmt;
use cyclotome::{Domain, RowOrder};
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

/// The most values to which cyclotome grows a matrix. A longer one is padded here.
const MOST_GROWN: usize = if cfg!(test) { 64 } else { cyclotome::MAX_LEN };

/// The domains of one height that a prover asks for again and again.
struct Height<B: Binding> {
    subgroup: Domain<B::Residue>,
    /// The coset of `B::generator()`.
    shifted: Domain<B::Residue>,
}

/// The transforms of each column of a matrix, which is a vector in rows of `width` values.
///
/// They work in the memory of that vector. The tables of each height are built on first use, and
/// are shared with clones.
///
/// # Panics
///
/// Plonky3's trait has no way to return an error. So a transform panics unless the values fill a
/// number of rows that is a power of two, if the field has no subgroup as large as the result, and
/// past [`cyclotome::MAX_LEN`] rows.
///
/// A wrong [`Binding`] panics too. `default` checks the order of the field and the way in which its
/// base is stored. A transform checks the order of its root, and every value that it converts.
pub struct Columns<B: Binding>(Arc<[OnceLock<Height<B>>]>);

impl<B: Binding> Default for Columns<B> {
    fn default() -> Self {
        check::<B>();
        let most_bits = B::TWO_ADICITY.min((B::Residue::PRIME - 1).trailing_zeros() as usize);
        Self((0..=most_bits).map(|_| OnceLock::new()).collect())
    }
}

impl<B: Binding> Clone for Columns<B> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<B: Binding> fmt::Debug for Columns<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Columns").finish_non_exhaustive()
    }
}

impl<B: Binding> Columns<B> {
    /// Takes coefficients to their values on a coset with `2^added_bits` times as many points.
    ///
    /// The rows of the result are in `order`. A shift of zero makes every point zero.
    #[must_use]
    pub fn evaluate(
        &self,
        values: Vec<B::Field>,
        width: usize,
        added_bits: usize,
        shift: B::Field,
        order: RowOrder,
    ) -> Vec<B::Field> {
        let bits = self.extended_bits(values.len(), width, added_bits);
        map_linear::<B>(values, |values| {
            self.evaluate_residues(values, width, bits, residue::<B>(shift), order);
        })
    }

    /// Takes values on a coset, in natural order, to their coefficients.
    ///
    /// # Panics
    ///
    /// Also if `shift` is zero.
    #[must_use]
    pub fn interpolate(
        &self,
        values: Vec<B::Field>,
        width: usize,
        shift: B::Field,
    ) -> Vec<B::Field> {
        let domain = self.coset(self.extended_bits(values.len(), width, 0), residue::<B>(shift));
        map_linear::<B>(values, |values| or_panic(domain.ifft_columns(values, width)))
    }

    /// Computes the low-degree extension (LDE), from values on the subgroup to those on a coset
    /// with `2^added_bits` times as many points.
    ///
    /// The given rows are in natural order, and those of the result are in `order`. A shift of zero
    /// makes every point zero.
    #[must_use]
    pub fn extend(
        &self,
        values: Vec<B::Field>,
        width: usize,
        added_bits: usize,
        shift: B::Field,
        order: RowOrder,
    ) -> Vec<B::Field> {
        let bits = self.extended_bits(values.len(), width, added_bits);
        let (from, shift) = (&self.height(bits - added_bits).subgroup, residue::<B>(shift));
        map_linear::<B>(values, |values| {
            if shift == B::Residue::of_value(0) || width << bits > MOST_GROWN {
                or_panic(from.ifft_columns(values, width));
                return self.evaluate_residues(values, width, bits, shift, order);
            }
            let to = self.coset(bits, shift);
            or_panic(from.extend_columns_in_place(values, width, &to, RowOrder::Natural, order));
        })
    }

    fn evaluate_residues(
        &self,
        values: &mut Vec<B::Residue>,
        width: usize,
        bits: usize,
        shift: B::Residue,
        order: RowOrder,
    ) {
        let (zero, len) = (B::Residue::of_value(0), width << bits);
        if shift == zero {
            // Every point is 0, where a polynomial is its constant term.
            *values = values[..width].repeat(1 << bits);
            return;
        }
        let domain = self.coset(bits, shift);
        if len > MOST_GROWN {
            values.reserve_exact(len - values.len());
            values.resize(len, zero);
        }
        or_panic(match order {
            _ if values.len() < len => domain.evaluate_columns_in_place(values, width, order),
            RowOrder::Natural => domain.fft_columns(values, width),
            RowOrder::BitReversed => domain.fft_columns_bit_reversed(values, width),
        });
    }

    fn height(&self, bits: usize) -> &Height<B> {
        self.0[bits].get_or_init(|| {
            let root = residue::<B>(B::two_adic_generator(bits));
            let subgroup = Domain::with_root(1 << bits, root).unwrap_or_else(|error| {
                let field = type_name::<B::Field>();
                panic!("`two_adic_generator({bits})` of `{field}` gives no domain: {error}")
            });
            Height { shifted: or_panic(subgroup.coset(residue::<B>(B::generator()))), subgroup }
        })
    }

    fn coset(&self, bits: usize, shift: B::Residue) -> Cow<'_, Domain<B::Residue>> {
        let Height { subgroup, shifted } = self.height(bits);
        match [subgroup, shifted].into_iter().find(|domain| *domain.offset() == shift) {
            Some(domain) => Cow::Borrowed(domain),
            None => Cow::Owned(or_panic(subgroup.coset(shift))),
        }
    }

    /// Returns the logarithm `bits` of the height after an extension. `width << bits` fits a `usize`.
    fn extended_bits(&self, len: usize, width: usize, added_bits: usize) -> usize {
        let height = len.checked_div(width).unwrap_or(0);
        assert!(height.is_power_of_two(), "Not a power of two: the matrix has {height} rows");
        assert!(height * width == len, "{len} values do not fill rows of {width}");
        let bits = added_bits.saturating_add(height.ilog2() as usize);
        assert!(bits < self.0.len(), "the field has no subgroup of 2^{bits} points");
        let fits = bits <= width.leading_zeros() as usize;
        assert!(fits, "the size of the extension overflows a `usize`");
        bits
    }
}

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
    use crate::binding::tests::Words;
    use cyclotome::BabyBear as F;

    #[test]
    fn a_matrix_past_the_limit_is_still_extended() {
        // The columns are 1, x and x^7.
        let rows = |len, shift| -> Vec<u32> {
            let root = F::new(Words::<F>::two_adic_generator(usize::ilog2(len) as usize));
            let points = std::iter::successors(Some(F::new(shift)), |&x| Some(x * root));
            let row = |x: F| [F::new(1), x, [x; 7].into_iter().product()].map(F::value);
            points.take(len).flat_map(row).collect()
        };
        let extended =
            Columns::<Words<F>>::default().extend(rows(8, 1), 3, 2, 5, RowOrder::Natural);
        assert!(extended.len() > MOST_GROWN);
        assert_eq!(extended, rows(32, 5));
    }
}
