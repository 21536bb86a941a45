//! The binary fields and their sets of points.

use super::through_form;
use crate::points::AdditiveDomain;
use crate::rings::{Binary, Binary128, BinaryWord};
use serde::{Deserialize, Serialize};

macro_rules! words {
    ($($word:ty),*) => {$(
        through_form!(
            /// The form is the word that holds the bits.
            [] Binary<$word>,
            |element| element.to_bits(),
            |bits: $word| Ok(Self::from_bits(bits))
        );
    )*};
}

words!(u8, u16, u32, u64);

through_form!(
    /// The form is the low and the high 64 bits, since many formats have no longer integer.
    [] Binary128,
    |element| [element.to_bits() as u64, (element.to_bits() >> 64) as u64],
    |halves: [u64; 2]| Ok(Self::from_bits(u128::from(halves[1]) << 64 | u128::from(halves[0])))
);

#[derive(Serialize, Deserialize)]
#[serde(rename = "AdditiveDomain", deny_unknown_fields)]
struct AdditiveForm<F> {
    len: usize,
    offset: F,
}

through_form!(
    /// The form is a struct of `len` and `offset`.
    [W: BinaryWord] AdditiveDomain<Binary<W>>, each Binary<W>,
    |domain| AdditiveForm { len: domain.len(), offset: domain.offset() },
    |form: AdditiveForm<Binary<W>>| Ok(Self::new(form.len)?.coset(form.offset))
);
