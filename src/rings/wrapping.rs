//! The integers modulo `2^32` and `2^64`.

use crate::algebra::{Crossovers, Engine, Hooks, Kernels, Ring, Shape, Structure};
use crate::convolution::engines::basis::Basis;
use crate::convolution::engines::crt::{self, Codec, Integers};
use crate::convolution::thresholds;
use crate::num::word;
use alloc::{sync::Arc, vec, vec::Vec};
use core::num::Wrapping;

struct WrappingHooks;

/// The weight of each row of digits, modulo `2^64`.
struct Weights(Vec<u64>);

impl Weights {
    fn new(basis: &Basis) -> Self {
        let mut weights = basis.weights(1u64, |weight, prime| weight.wrapping_mul(prime));
        weights.last_mut().into_iter().for_each(|all| *all = all.wrapping_neg());
        Self(weights)
    }
}

macro_rules! wrapping {
    ($($word:ty),*) => {$(
        impl Ring for Wrapping<$word> {
            const STRUCTURE: Structure<Self> = Structure::<Self>::OPAQUE.of_integers(crate::algebra::Integers::Fixed { divisor: 2, word: |x| x.0.into() });
            const KERNELS: Kernels<Self> = Kernels::of::<WrappingHooks>();

            fn try_invert(&self) -> Option<Self> {
                (self.0 % 2 == 1).then(|| Wrapping(word::invert_odd(self.0.into()) as $word))
            }

            #[inline]
            fn from_int(n: i64) -> Self {
                Wrapping(n as $word)
            }

            fn try_sqrt(&self) -> Option<Self> {
                Some(Wrapping(self.0.isqrt())).filter(|root| root * root == *self)
            }
        }

        impl Hooks<Wrapping<$word>> for WrappingHooks {
            const HAS_EVERY_ENGINE: bool = true;

            fn crossovers(_: &Wrapping<$word>) -> Option<Crossovers> {
                Some(thresholds::WRAPPING)
            }

            #[inline]
            fn engine(shape: Shape, _: &Wrapping<$word>) -> Option<Arc<dyn Engine<Wrapping<$word>>>> {
                let (digits, product_bits) = (size_of::<$word>() / 4, f64::from(2 * <$word>::BITS));
                crt::engine(shape, Integers { digits, signed: false, product_bits }, Weights::new)
            }
        }

        impl Codec<Wrapping<$word>> for Weights {
            type Out = Wrapping<$word>;

            fn split(&self, values: &[Self::Out], rows: &mut [u32]) {
                crt::split_digits(values, rows, |x, digit| (x.0 >> (32 * digit)) as u32);
            }

            fn join(&self, rows: &[&[u32]]) -> Vec<Self::Out> {
                let mut sums = vec![Wrapping(0); rows[0].len()];
                for (row, &weight) in rows.iter().zip(&self.0) {
                    let weight = Wrapping(weight as $word);
                    sums.iter_mut().zip(*row).for_each(|(sum, &digit)| *sum += weight * Wrapping(digit.into()));
                }
                sums
            }
        }
    )*};
}

wrapping!(u32, u64);
