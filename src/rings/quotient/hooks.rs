//! Slices and products over a quotient ring, with one reduction for each term of the result.

use super::class::{Class, Shared};
use crate::algebra::widening::{narrow_one, widen};
use crate::algebra::{Context, Crossovers, Engine, Facts, Hooks, Op, Ring, Shape, Spectrum};
use crate::contexts::{elementwise_in_context, flat_engine, window_in_context};
use crate::convolution::{Elements, checked_window, kronecker, product_len, thresholds};
use crate::error::{MAX_LEN, Result};
use crate::poly::{Poly, degree};
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

/// A type that is a [`Class`] and no more.
pub(super) trait Remainder: Ring {
    type Base: Ring;

    fn new(class: Class<Self::Base>) -> Self;

    fn class(&self) -> &Class<Self::Base>;

    fn class_mut(&mut self) -> &mut Class<Self::Base>;
}

fn modulus_among<'a, Q: Remainder>(operands: &[&'a [Q]]) -> Option<&'a Shared<Q::Base>> {
    operands.iter().copied().flatten().find_map(|x| x.class().modulus())
}

fn digits<'a, Q: Remainder>(
    x: &'a Q,
    modulus: &Shared<Q::Base>,
) -> impl ExactSizeIterator<Item = Q::Base> + use<'a, Q> {
    let poly = x.class().modulo(modulus);
    (0..poly.coeffs().len()).map(move |i| poly[i].clone())
}

/// Returns the function from the digits of a sum of products to its class.
fn reducer<Q: Remainder>(modulus: &Shared<Q::Base>) -> impl FnMut(&[Q::Base]) -> Q {
    |digits| Q::new(Class::new(Poly::new(digits.to_vec()), modulus))
}

pub(super) struct QuotientHooks;

impl<Q: Remainder> Hooks<Q> for QuotientHooks {
    const HAS_EVERY_ENGINE: bool = true;

    fn scalar(op: Op, a: &Q, b: &Q) -> Option<Q> {
        Some(Q::new(a.class().combine(op, b.class())))
    }

    /// Sums need no new elements.
    fn elementwise(op: Op, t: &mut [Q], x: &[Q], y: &[Q]) -> Option<()> {
        let modulus = &modulus_among(&[y, x, t]).filter(|_| Q::Base::IS_WORD)?.clone();
        if !matches!(op, Op::Add | Op::Sub) {
            return if Q::IS_FLAT { elementwise_in_context(op, t, x, y) } else { None };
        }
        for (t, x) in t.iter_mut().zip(x) {
            let (t, x) = (t.class_mut().modulo_mut(modulus), x.class().modulo(modulus));
            if op == Op::Add { *t += &*x } else { *t -= &*x }
        }
        Some(())
    }

    fn crossovers(one: &Q) -> Option<Crossovers> {
        if !Q::EXACT {
            // Karatsuba's differences would cost digits.
            return Some(Crossovers { schoolbook: usize::MAX, ..thresholds::GROWING });
        }
        let has_engines = Q::Base::FINITE && one.class().modulus().is_some();
        Some(if has_engines { thresholds::QUOTIENTS } else { thresholds::GROWING })
    }

    fn tiny_product(a: &[Q], b: &[Q]) -> Option<Vec<Q>> {
        Self::window(a, b, 0..product_len(a, b))?.ok()
    }

    fn window(a: &[Q], b: &[Q], range: Range<usize>) -> Option<Result<Vec<Q>>> {
        if Q::WIDENS {
            let terms = checked_window(&widen(a), &widen(b), range.clone());
            let narrow = |(term, degree)| narrow_one(&term, degree);
            return Some(
                terms.and_then(|terms| terms.into_iter().zip(range).map(narrow).collect()),
            );
        }
        if Q::IS_FLAT {
            return window_in_context(a, b, range).map(Ok);
        }
        if Q::Base::IS_TIGHT || !Q::Base::EXACT || a.len().min(b.len()) < 2 {
            return None;
        }
        let modulus = modulus_among(&[a, b])?;
        kronecker::window(a, b, range, |x| digits(x, modulus), reducer(modulus), true)
    }

    fn engine(shape: Shape, one: &Q) -> Option<Arc<dyn Engine<Q>>> {
        if Q::IS_FLAT {
            return flat_engine(shape, one);
        }
        if !Q::Base::FINITE {
            return None;
        }
        let modulus = one.class().modulus().cloned()?;
        let degree = degree(modulus.poly());
        let stride = (2 * degree - 1).next_power_of_two();
        let len = shape.len.checked_mul(stride).filter(|&len| len <= MAX_LEN)?;
        let shape = Shape { len, summands: shape.summands.checked_mul(degree)?, ..shape };
        let base = Elements::among(&[modulus.poly().coeffs()]).engine(shape)?;
        Some(Arc::new(Flattened::<Q> { base, stride, modulus }))
    }
}

/// Kronecker substitution with a stride that is a power of two, so that products wrap round alike.
struct Flattened<Q: Remainder> {
    base: Arc<dyn Engine<Q::Base>>,
    stride: usize,
    modulus: Shared<Q::Base>,
}

impl<Q: Remainder> Engine<Q> for Flattened<Q> {
    fn forward(&self, values: &[Q]) -> Spectrum {
        self.base.forward(&kronecker::flatten(values, self.stride, |x| digits(x, &self.modulus)))
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)], range: Range<usize>) -> Vec<Q> {
        let range = range.start * self.stride..range.end * self.stride;
        let flat = self.base.sum_of_products(pairs, range);
        flat.chunks(self.stride).map(reducer(&self.modulus)).collect()
    }
}
