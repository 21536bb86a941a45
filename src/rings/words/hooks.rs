//! The kernels of every ring whose modulus fits a word.

use super::{lazy, scalars};
use crate::algebra::{
    Crossovers, Engine, ExtensionJob, Facts, Hooks, Loops, Op, Operands, Ring, Shape, Transform,
    Unity,
};
use crate::contexts::{elementwise_in_words, tiny_product, window_in_context};
use crate::convolution::words::{self, Residues, has_roots, in_words};
use crate::convolution::{bridge, lde, thresholds, transform};
use crate::error::Result;
use crate::kernels::Moduli;
use crate::kernels::packed::{self, Loop, OverPrime, PackedRing};
use alloc::{boxed::Box, sync::Arc, vec::Vec};
use core::marker::PhantomData;
use core::ops::Range;
use core::slice::from_ref;

pub(in crate::rings) struct WordHooks<M>(PhantomData<M>);

impl<R: Ring, M: Residues<R>> Hooks<R> for WordHooks<M> {
    const HAS_EVERY_ENGINE: bool = true;
    const HAS_VECTORS: bool = M::IS_COPY;
    const PACKED: Loops<R, R> =
        if M::IS_VIEW { packed::table::<R, R, Self>() } else { Loops::NONE };

    #[inline]
    fn elementwise(op: Op, t: &mut [R], x: &[R], y: &[R]) -> Option<()> {
        if !M::IS_COPY {
            return None;
        }
        if R::CARRIES_MODULUS {
            let pays = !matches!(op, Op::Add | Op::Sub);
            return if pays { elementwise_in_words(op, t, x, y) } else { None };
        }
        in_words!(M::among(&[y, x, t])?, words => bridge::elementwise(&words, op, t, x, y))
    }

    #[inline(always)]
    fn crossed_dot(x: &[R], y: &[R]) -> Option<R> {
        if const { lazy::applies::<M>() } {
            return lazy::crossed_dot::<R, M>(x, y);
        }
        if R::IS_WORD && x.len() > 2 {
            Some(scalars::crossed_dot(&M::among(&[x, y])?, x, y))
        } else {
            None
        }
    }

    #[inline(always)]
    fn tiny_product(a: &[R], b: &[R]) -> Option<Vec<R>> {
        if const { !lazy::applies::<M>() } {
            let pays = R::IS_WORD && (R::CARRIES_MODULUS || a.len().min(b.len()) > 2);
            return if pays { tiny_product(a, b) } else { None };
        }
        lazy::product::<R, M, 2>(a, b)
            .or_else(|| lazy::product::<R, M, 4>(a, b))
            .or_else(|| lazy::product::<R, M, 8>(a, b))
    }

    fn transform(root: &Unity<R>, scale: Option<&R>) -> Option<Box<dyn Transform<R>>> {
        in_words!(M::among(&[&[root.one()]])?, words => transform::on_kernel(words, root, scale))
    }

    fn extend(matrix: &mut Vec<R>, job: &ExtensionJob<'_, R>) -> Option<()> {
        in_words!(M::among(&[&[job.root.one()]])?, words => lde::on_kernel(&words, matrix, job))
    }

    #[inline]
    fn crossovers(one: &R) -> Option<Crossovers> {
        let residues = M::among(&[from_ref(one)])?;
        let modulus = residues.modulus();
        let family = if modulus.value >> 32 == 0 {
            thresholds::NARROW_WORDS
        } else {
            thresholds::WIDE_WORDS
        };
        Some(if modulus.is_odd() {
            family[usize::from(!has_roots(modulus))]
        } else {
            thresholds::EVEN_WORDS
        })
    }

    fn engine(shape: Shape, one: &R) -> Option<Arc<dyn Engine<R>>> {
        words::engine(M::among(&[from_ref(one)])?, shape)
    }

    #[inline]
    fn window(a: &[R], b: &[R], range: Range<usize>) -> Option<Result<Vec<R>>> {
        if R::IS_WORD {
            return window_in_context(a, b, range).map(Ok);
        }
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let area = short.len().saturating_mul(long.len().min(range.len()));
        if const { may_be_narrow::<M>() }
            && short.len().min(range.len()) > thresholds::NARROW_WORDS[0].schoolbook
            && area <= thresholds::NARROW_AREAS[2]
        {
            let residues = M::among(&[a, b]).filter(|residues| residues.modulus().is_narrow())?;
            let modulus = residues.modulus();
            let kind =
                if has_roots(modulus) { 0 } else { 1 + usize::from(modulus.value >> 25 != 0) };
            let is_small = area <= thresholds::NARROW_AREAS[kind];
            return is_small.then(|| Ok(scalars::narrow_window(&residues, short, long, range)));
        }
        None
    }

    fn schoolbook(short: &[R], long: &[R], range: Range<usize>) -> Option<Vec<R>> {
        let residues = M::among(&[short, long])?;
        if const { may_be_narrow::<M>() } && residues.modulus().is_narrow() {
            return Some(scalars::narrow_window(&residues, short, long, range));
        }
        in_words!(residues, words => Some(bridge::schoolbook(&words, short, long, range)))
    }
}

impl<R: Ring, M: Residues<R>> PackedRing<R, R> for WordHooks<M> {
    fn run<L: Loop>(Operands { t, x, y, z }: Operands<'_, R, R>) -> usize {
        let Some(residues) = M::among(&[]) else { return 0 };
        let [x, y, z] = [x, y, z].map(M::view);
        let bytes = Operands { t: M::view_mut(t), x, y, z };
        packed::on_words::<L, OverPrime, M, R, 1, 1>(residues.modulus(), bytes)
    }
}

const fn may_be_narrow<M: Moduli>() -> bool {
    M::LEAST >> 31 == 0 && (M::LEAST != M::MOST || M::MOST % 2 == 1)
}
