//! Primitive integers.

use crate::algebra::{Ring, word};
use core::num::Wrapping;

macro_rules! signed {
    ($($t:ty),*) => {$(
        impl Ring for $t {
            fn try_invert(&self) -> Option<Self> {
                matches!(self, 1 | -1).then_some(*self)
            }
        }
    )*};
}
signed!(i32, i64, i128);

macro_rules! wrapping {
    ($($t:ty),*) => {$(
        impl Ring for Wrapping<$t> {
            fn try_invert(&self) -> Option<Self> {
                (self.0 % 2 == 1).then(|| Wrapping(word::invert_odd(self.0.into()) as $t))
            }
        }
    )*};
}
wrapping!(u32, u64);
