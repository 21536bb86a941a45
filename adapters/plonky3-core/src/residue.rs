//! cyclotome's fields, and the words that they are stored in.

use cyclotome::{BabyBear, Goldilocks, KoalaBear};

/// One of cyclotome's BabyBear, KoalaBear and Goldilocks. It is sealed.
///
/// Its word is a `u64` for Goldilocks, and otherwise a `u32`.
#[expect(private_bounds, reason = "it seals the trait")]
pub trait Residue: cyclotome::Field + Copy + Stored {}

impl Residue for BabyBear {}
impl Residue for KoalaBear {}
impl Residue for Goldilocks {}

/// A field whose elements are transparent wrappers of a `Word`, which holds the value in `0..p`.
pub(crate) trait Stored {
    type Word: Copy;

    /// The prime `p`.
    const PRIME: u64;

    /// Returns the residue of a value in `0..p`.
    fn of_value(value: u64) -> Self;

    /// Brings each of Plonky3's words below `p`. Those of its 31-bit fields always are.
    fn reduce_words(_words: &mut [Self::Word]) {}
}

impl<const P: u32> Stored for cyclotome::Fp32<P> {
    type Word = u32;

    const PRIME: u64 = P as u64;

    fn of_value(value: u64) -> Self {
        Self::new(value as u32)
    }
}

impl Stored for Goldilocks {
    type Word = u64;

    const PRIME: u64 = Self::MODULUS;

    fn of_value(value: u64) -> Self {
        Self::new(value)
    }

    /// Unreduced words are rare, so most parts are only read.
    #[inline]
    fn reduce_words(words: &mut [u64]) {
        /// The words in a part, which is the work of one task.
        const PART: usize = 1 << 15;
        let reduce = |part: &mut [u64]| {
            let is_high = |word: &u64| (word >> 32) as u32 == u32::MAX;
            if part.iter().fold(false, |any, word| any | is_high(word)) {
                // Every word is below 2p.
                part.iter_mut().for_each(|x| *x = x.checked_sub(Self::PRIME).unwrap_or(*x));
            }
        };
        #[cfg(feature = "parallel")]
        if words.len() > PART {
            use rayon::prelude::*;
            return words.par_chunks_mut(PART).for_each(reduce);
        }
        words.chunks_mut(PART).for_each(reduce);
    }
}
