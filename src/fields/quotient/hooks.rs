//! Products over a quotient ring, with one reduction for each term of the result.

use super::class::{Class, Shared};
use crate::algebra::{Crossovers, Facts, Hooks, Op, Ring};
use crate::convolution::{kronecker, product_len, thresholds};
use crate::error::Result;
use crate::poly::Poly;
use alloc::vec::Vec;
use core::ops::Range;

/// A type that is a [`Class`] and no more.
pub(super) trait Remainder: Ring {
    type Base: Ring;

    fn new(class: Class<Self::Base>) -> Self;

    fn class(&self) -> &Class<Self::Base>;
}

pub(super) struct QuotientHooks;

impl<Q: Remainder> Hooks<Q> for QuotientHooks {
    const HAS_EVERY_ENGINE: bool = true;

    fn scalar(op: Op, a: &Q, b: &Q) -> Option<Q> {
        Some(Q::new(a.class().combine(op, b.class())))
    }

    fn crossovers(_: &Q) -> Option<Crossovers> {
        Some(thresholds::GROWING)
    }

    fn tiny_product(a: &[Q], b: &[Q]) -> Option<Vec<Q>> {
        Self::window(a, b, 0..product_len(a, b))?.ok()
    }

    fn window(a: &[Q], b: &[Q], range: Range<usize>) -> Option<Result<Vec<Q>>> {
        if Q::Base::IS_TIGHT || !Q::Base::EXACT || a.len().min(b.len()) < 2 {
            return None;
        }
        let modulus: &Shared<Q::Base> =
            a.iter().chain(b).find_map(|x| x.class().modulus.as_ref())?;
        let digits = |x: &Q| x.class().modulo(modulus).into_owned().into_coeffs().into_iter();
        let collect = |digits: &[Q::Base]| Q::new(Class::new(Poly::new(digits.to_vec()), modulus));
        kronecker::window(a, b, range, digits, collect, true)
    }
}
