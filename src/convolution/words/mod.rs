//! Products by transforms modulo one word: on its own roots of unity, or modulo other primes.

mod codec;
mod residues;

pub(crate) use residues::{InWords, Residues, in_words};

use super::engines::basis::with_word_roots;
use super::engines::crt::{self, Integers};
use super::engines::direct::Direct;
use crate::algebra::{Engine, Shape};
use crate::kernels::WordModulus;
use alloc::sync::Arc;
use codec::WordCodec;
use num_traits::Float;

/// Prepares products of this shape.
pub(crate) fn engine<T: Send + Sync + Clone + 'static, M: Residues<T>>(
    residues: M,
    shape: Shape,
) -> Option<Arc<dyn Engine<T>>> {
    let modulus = residues.modulus();
    if has_roots(modulus) {
        let direct = in_words!(residues.clone(), words => {
            with_word_roots(modulus, |roots| Direct::shared(words, shape, roots))
        });
        if direct.is_some() {
            return direct;
        }
    }
    crt::engine(shape, integers(modulus), |basis| WordCodec::new(residues.clone(), basis))
}

/// Tells whether the modulus may have roots enough for a transform of a few vectors.
#[inline]
pub(crate) fn has_roots(modulus: &WordModulus) -> bool {
    (modulus.value - 1).trailing_zeros() >= 6
}

fn integers(modulus: &WordModulus) -> Integers {
    let digits = if (modulus.value - 1) >> 32 == 0 { 1 } else { 2 };
    Integers { digits, signed: false, product_bits: 2.0 * Float::log2((modulus.value - 1) as f64) }
}
