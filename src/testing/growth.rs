//! Finding out that elements grow, in a ring that does not say so.

use crate::algebra::{ByRef, Facts, Ring};
use alloc::format;
use proptest::prelude::{BoxedStrategy, Strategy};
use proptest::test_runner::TestRunner;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// An element has outgrown any fixed size once its `Debug` text has this many bytes, and is this
/// many times as long as it was.
const LONG: usize = 1 << 12;
const GROWTH: usize = 16;

/// Tells whether the images of the integers grow.
pub(super) fn integers_grow<R: Ring>(one: &R) -> bool {
    outgrows(&|| one.plus(one))
}

/// Tells whether the ring's elements grow, as declared or as a few of them show.
pub(super) fn elements_grow<R: Ring>(element: &BoxedStrategy<R>) -> bool {
    if !R::FINITE {
        return R::GROWS;
    }
    let mut runner = TestRunner::deterministic();
    let mut drawn = (0..16).filter_map(|_| {
        catch_unwind(AssertUnwindSafe(|| element.new_tree(&mut runner).ok())).ok().flatten()
    });
    !R::CARRIES_MODULUS && integers_grow(&R::one()) || drawn.any(|x| outgrows(&|| x.current()))
}

/// Tells whether repeated squares of an element overflow with a panic, or grow without end.
fn outgrows<R: Ring>(start: &dyn Fn() -> R) -> bool {
    let len = |x: &R| format!("{x:?}").len();
    let squares = || {
        let mut x = start();
        let limit = LONG.max(GROWTH * len(&x));
        (0..20).any(|_| {
            x = x.times(&x);
            len(&x) > limit
        })
    };
    catch_unwind(AssertUnwindSafe(squares)).unwrap_or(true)
}
