//! Plonky3's fields as cyclotome's, in the same memory.
//!
//! A 31-bit field stores `x` as the word `2^32·x mod p`. Read as a plain residue, that scales the
//! whole matrix by a constant, which passes through a linear map. So only roots and shifts, which
//! multiply, are converted.

use core::mem::ManuallyDrop;
use p3_baby_bear::BabyBear;
use p3_field::{PrimeField32, PrimeField64, TwoAdicField};
use p3_goldilocks::Goldilocks;
use p3_koala_bear::KoalaBear;
use p3_maybe_rayon::prelude::*;

/// The fields that [`Dft`](crate::Dft) serves: BabyBear, KoalaBear and Goldilocks. It is sealed.
#[diagnostic::on_unimplemented(
    note = "the adapter serves BabyBear, KoalaBear and Goldilocks, of Plonky3 0.8 from crates.io"
)]
#[expect(private_bounds, reason = "it seals the trait")]
pub trait DftField: TwoAdicField + PrimeField64 + Word {}

impl DftField for BabyBear {}
impl DftField for KoalaBear {}
impl DftField for Goldilocks {}

/// A field whose elements are transparent wrappers of one word, as those of its `Residue` are.
pub(crate) trait Word: Copy {
    /// The same field in cyclotome, which stores the value in `0..p`.
    type Residue: cyclotome::Field + Copy;

    /// Returns the residue of the same value.
    fn residue(self) -> Self::Residue;

    /// Brings each stored word below `p`.
    fn reduce(_values: &mut [Self]) {}
}

impl Word for BabyBear {
    type Residue = cyclotome::BabyBear;

    fn residue(self) -> Self::Residue {
        Self::Residue::new(self.as_canonical_u32())
    }
}

impl Word for KoalaBear {
    type Residue = cyclotome::KoalaBear;

    fn residue(self) -> Self::Residue {
        Self::Residue::new(self.as_canonical_u32())
    }
}

impl Word for Goldilocks {
    type Residue = cyclotome::Goldilocks;

    fn residue(self) -> Self::Residue {
        Self::Residue::new(self.as_canonical_u64())
    }

    /// Unreduced words are rare, so most parts are only read.
    fn reduce(values: &mut [Self]) {
        /// The words in a part, which is the work of one task.
        const PART: usize = 1 << 15;
        let reduce = |part: &mut [Self]| {
            let is_high = |word: &u64| (word >> 32) as u32 == u32::MAX;
            if words(part).iter().fold(false, |any, word| any | is_high(word)) {
                part.iter_mut().for_each(|x| *x = Self::new(x.as_canonical_u64()));
            }
        };
        if values.len() <= PART {
            reduce(values);
        } else {
            values.par_chunks_mut(PART).for_each(reduce);
        }
    }
}

#[expect(unsafe_code)]
fn words(values: &[Goldilocks]) -> &[u64] {
    // SAFETY: `Goldilocks` is a transparent wrapper of a `u64`.
    unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), values.len()) }
}

/// Runs a linear `map` on the stored words, as residues. The allocation is kept.
#[expect(unsafe_code)]
pub(crate) fn map_linear<F: Word>(
    mut values: Vec<F>,
    map: impl FnOnce(&mut Vec<F::Residue>),
) -> Vec<F> {
    F::reduce(&mut values);
    // SAFETY: Both types wrap the same word, and take any that is below `p`, as these now are.
    let mut residues = unsafe { recast(values) };
    map(&mut residues);
    // SAFETY: As above, since a residue's word is always below `p`.
    unsafe { recast(residues) }
}

/// # Safety
///
/// The bytes of each value must be a valid `B`.
#[expect(unsafe_code)]
unsafe fn recast<A: Copy, B: Copy>(values: Vec<A>) -> Vec<B> {
    const { assert!(size_of::<A>() == size_of::<B>() && align_of::<A>() == align_of::<B>()) };
    let mut values = ManuallyDrop::new(values);
    // SAFETY: The allocation has the same layout for either type, and its old owner is forgotten.
    unsafe { Vec::from_raw_parts(values.as_mut_ptr().cast(), values.len(), values.capacity()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks that `x` is seen as the residue `factor·x`, both ways and with no copy.
    fn check_layout<F: DftField>(factor: F) {
        let values = vec![F::ZERO, F::ONE, F::NEG_ONE, F::GENERATOR, F::GENERATOR.inverse()];
        let expected: Vec<_> = values.iter().map(|&x| (x * factor).residue()).collect();
        let (mut reversed, address) = (values.clone(), values.as_ptr());
        reversed.reverse();
        let mapped = map_linear(values, |residues| {
            assert_eq!(*residues, expected);
            residues.copy_from_slice(&expected);
            residues.reverse();
        });
        assert_eq!((mapped.as_ptr(), mapped), (address, reversed));
    }

    #[test]
    fn stored_words_are_multiples_of_the_values() {
        check_layout(BabyBear::new(1 << 16) * BabyBear::new(1 << 16));
        check_layout(KoalaBear::new(1 << 16) * KoalaBear::new(1 << 16));
        check_layout(Goldilocks::new(1));
    }

    #[test]
    fn goldilocks_words_are_reduced_wherever_they_lie() {
        const P: u64 = Goldilocks::ORDER_U64;
        for (len, at) in [(1, 0), (9, 8), (100_000, 0), (100_000, 99_999)] {
            for word in [P - 1, P, P + 1, u64::MAX] {
                let mut values = vec![Goldilocks::new(7); len];
                values[at] = Goldilocks::new(word);
                assert_eq!(words(&values)[at], word);
                map_linear(values, |residues| assert_eq!(residues[at].value(), word % P));
            }
        }
    }
}
