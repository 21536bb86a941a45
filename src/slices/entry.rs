//! What a public call on a ring and its base does first.

use super::packed::Packed;
use crate::algebra::carried::lacks_modulus;
use crate::algebra::entry::{check_known_ring, check_one_ring};
use crate::algebra::{Facts, Module, Ring};
use crate::error::Result;
use crate::threads;
use alloc::vec::Vec;

/// The number of values in one task of a sum. It is fixed, so that floats round alike on any threads.
pub(crate) const PART: usize = 1 << 13;

impl<R: Ring, E: Ring + Module<R, Via>, Via> Packed<R, E, Via> {
    /// Checks that all operands lie in one ring or its base, whose run-time modulus is known.
    #[inline]
    pub(crate) fn check(values: [&[E]; 2], base: &[R]) -> Result<()> {
        let like = check_one_ring(&[base])?.first().map(Self::embed);
        match check_known_ring(&[values[0], values[1], like.as_slice()])? {
            [] => check_known_ring(&[base]).map(drop),
            _ => Ok(()),
        }
    }

    /// Tells whether the operators are right on these operands as they are: none can overflow, and
    /// none lacks its run-time modulus.
    #[inline]
    pub(crate) fn are_plain(values: [&[E]; 2], base: &[R]) -> bool {
        !(E::WIDENS
            || R::WIDENS
            || E::CARRIES_MODULUS && values.iter().copied().flatten().any(lacks_modulus)
            || R::CARRIES_MODULUS && base.iter().any(lacks_modulus))
    }

    pub(crate) fn embedded(values: &[R]) -> Vec<E> {
        values.iter().map(Self::embed).collect()
    }
}

/// Evaluates `checked!(|t, x, y| step)` to a `Result<()>`, for a `&mut [E]`, a `&[E]` and a `&[R]`.
///
/// The step names its types as `R`, `E` and `Via`, and may use nothing else from its caller. Operands
/// that are not plain are copied into one ring where they are, and a failure changes nothing.
macro_rules! checked {
    (|$t:ident, $x:ident, $y:ident| $step:expr) => {{
        use $crate::algebra::{ByOperator, Facts, widened};
        #[allow(unused_variables)]
        fn step<R: Ring, E: Ring + Module<R, Via>, Via>($t: &mut [E], $x: &[E], $y: &[R]) {
            $step
        }
        fn on_copies<R: Ring>(t: &[R], x: &[R], y: &[R]) -> Result<alloc::vec::Vec<R>> {
            widened!(|t, x, y| {
                let mut t = t.to_vec();
                step::<_, _, ByOperator>(&mut t, x, y);
                Ok(t)
            })
        }
        Packed::<R, E, Via>::check([$t, $x], $y).and_then(|()| {
            if const { E::WIDENS || R::WIDENS || E::CARRIES_MODULUS || R::CARRIES_MODULUS }
                && !Packed::<R, E, Via>::are_plain([$t, $x], $y)
            {
                $t.swap_with_slice(&mut on_copies($t, $x, &Packed::<R, E, Via>::embedded($y))?);
            } else {
                step::<R, E, Via>($t, $x, $y);
            }
            Ok(())
        })
    }};
}

/// Evaluates `tabulated!(len, |x, y| values)` likewise, to a `Result` of `len` new values.
macro_rules! tabulated {
    ($len:expr, |$x:ident, $y:ident| $values:expr) => {{
        use $crate::algebra::{ByOperator, Facts, room, size::Method, widened};
        fn tabulate<R: Ring, E: Ring + Module<R, Via>, Via>($x: &[E], $y: &[R]) -> Vec<E> {
            $values
        }
        fn on_copies<R: Ring>(x: &[R], y: &[R]) -> Result<Vec<R>> {
            widened!(|x, y| Ok(tabulate::<_, _, ByOperator>(x, y)))
        }
        Packed::<R, E, Via>::check([$x, &[]], $y).and_then(|()| {
            room::check_room_like($x, $len, Method::Steps)?;
            if const { E::WIDENS || R::WIDENS || E::CARRIES_MODULUS || R::CARRIES_MODULUS }
                && !Packed::<R, E, Via>::are_plain([$x, &[]], $y)
            {
                return on_copies($x, &Packed::<R, E, Via>::embedded($y));
            }
            Ok(tabulate::<R, E, Via>($x, $y))
        })
    }};
}

pub(crate) use {checked, tabulated};

/// Runs `task(range, part)` on the threads, for parts that cover `values`.
#[inline]
pub(crate) fn in_parts<E: Send>(
    values: &mut [E],
    task: impl Fn(core::ops::Range<usize>, &mut [E]) + Sync,
) {
    threads::in_parts(values, size_of::<E>(), &|start, part| task(start..start + part.len(), part));
}
