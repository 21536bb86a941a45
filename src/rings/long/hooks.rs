//! The conversion of long residues to their context, and the hooks that use it.

use super::class::{Class, LongResidue};
use super::modulus::LongModulus;
use crate::algebra::{Crossovers, Engine, Flat, FlatForm, FlatRing, Hooks, Op, Shape, product_len};
use crate::contexts::{STAND_IN, elementwise_in_context, flat_engine, window_in_context};
use crate::convolution::thresholds;
use crate::error::Result;
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

pub(super) const fn flat_form<R: LongResidue>() -> FlatForm<R> {
    FlatForm {
        context: |like: Option<&R>| {
            let modulus = like.and_then(|x| x.class().modulus()).cloned();
            let ring =
                modulus.clone().unwrap_or_else(|| Arc::new(LongModulus::new(STAND_IN.into())));
            let is_field = const { R::STRUCTURE.integers.is_none() };
            Flat { ring, modulus: modulus.map(|modulus| modulus as _), is_field }
        },
        import: |flat, values| {
            let modulus = &flat.modulus();
            values.iter().map(|x| x.class().modulo(modulus).into_owned()).collect()
        },
        export: |flat, terms| {
            let modulus = flat.modulus::<LongModulus>();
            terms.into_iter().map(|term| R::new(Class::Reduced(term, modulus.clone()))).collect()
        },
    }
}

pub(super) struct BigModulusHooks;

impl<R: LongResidue> Hooks<R> for BigModulusHooks {
    const HAS_EVERY_ENGINE: bool = true;

    fn scalar(op: Op, a: &R, b: &R) -> Option<R> {
        Some(R::new(a.class().combine(op, b.class())))
    }

    /// Sums and scalings need no new elements.
    fn elementwise(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
        if !matches!(op, Op::Add | Op::Sub | Op::Scale | Op::Mul) {
            return elementwise_in_context(op, t, x, y);
        }
        let modulus = &[y, x, t].into_iter().flatten().find_map(|x| x.class().modulus())?.clone();
        for (i, t) in t.iter_mut().enumerate() {
            let operand = if op == Op::Scale { &y[0] } else { &x[i] };
            let (t, operand) = (t.class_mut().modulo_mut(modulus), operand.class().modulo(modulus));
            modulus.apply(op, t, &operand);
        }
        Some(())
    }

    fn tiny_product(a: &[R], b: &[R]) -> Option<Vec<R>> {
        window_in_context(a, b, 0..product_len(a, b))
    }

    fn crossovers(one: &R) -> Option<Crossovers> {
        Some(one.class().modulus().map_or(thresholds::GROWING, |modulus| modulus.tuning().0))
    }

    fn window(a: &[R], b: &[R], range: Range<usize>) -> Option<Result<Vec<R>>> {
        window_in_context(a, b, range).map(Ok)
    }

    fn engine(shape: Shape, one: &R) -> Option<Arc<dyn Engine<R>>> {
        flat_engine(shape, one)
    }
}
