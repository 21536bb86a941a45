//! Elements of the fields of `ff`.

use crate::rings::Ff;
use alloc::vec::Vec;
use ff::PrimeField;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The form is the sequence of the bytes of `to_repr`.
impl<F: PrimeField> Serialize for Ff<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.to_repr().as_ref().serialize(serializer)
    }
}

/// Refuses the bytes that `from_repr` refuses.
impl<'de, F: PrimeField> Deserialize<'de> for Ff<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (bytes, mut repr) = (Vec::<u8>::deserialize(deserializer)?, F::Repr::default());
        if bytes.len() != repr.as_ref().len() {
            return Err(D::Error::invalid_length(bytes.len(), &"the bytes of one field element"));
        }
        repr.as_mut().copy_from_slice(&bytes);
        let element = Option::from(F::from_repr(repr));
        element.map(Self).ok_or_else(|| {
            D::Error::custom(format_args!("expected an integer below {}", F::MODULUS))
        })
    }
}
