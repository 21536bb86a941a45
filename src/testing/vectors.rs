//! The strategy for vectors, on which those for polynomials, series and matrices rest.

use crate::algebra::Ring;
use alloc::{vec, vec::Vec};
use proptest::collection::SizeRange;
use proptest::prelude::{BoxedStrategy, Just, Strategy, prop_oneof};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::TestRunner;

/// Draws vectors of `element`s whose length is in `len`.
///
/// Lengths favour both ends of the range, and the neighbours of `2^k` and `3·2^k`, where
/// algorithms change. One vector in ten repeats a single element. One in five is sparse, and holds
/// zeros even if `element` draws none: `proptest::collection::vec` has no such cases.
///
/// A failing vector loses long runs of elements first, then short ones, and then each element
/// shrinks.
///
/// # Panics
///
/// If `len` is empty.
///
/// ```
/// use cyclotome::testing::{element, vector};
///
/// proptest::proptest!(|(a in vector(element::<i64>(), 1..50))| {
///     assert_eq!(cyclotome::convolve(&a, &[1]), a);
/// });
/// ```
pub fn vector<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    len: impl Into<SizeRange>,
) -> BoxedStrategy<Vec<R>> {
    let len = len.into();
    assert!(len.start() < len.end_excl(), "the range of lengths is empty");
    let (min_len, max_len) = len.start_end_incl();
    Vectors { element: element.boxed(), len: lengths(min_len, max_len), min_len }.boxed()
}

/// Draws vectors of exactly `len` elements, which shrink to no fewer than `min_len`.
pub(super) fn shrinking_to<R: Ring>(
    element: BoxedStrategy<R>,
    len: usize,
    min_len: usize,
) -> BoxedStrategy<Vec<R>> {
    Vectors { element, len: Just(len).boxed(), min_len }.boxed()
}

fn lengths(min: usize, max: usize) -> BoxedStrategy<usize> {
    let round = (0..usize::BITS - 2).flat_map(|k| [2 << k, 3 << k]);
    let edges = round.flat_map(|n| [n - 1, n, n + 1]).chain([min, max]);
    let edges: Vec<usize> = edges.filter(|n| (min..=max).contains(n)).collect();
    let short = min..=max.min(min.saturating_add(3));
    prop_oneof![1 => short, 2 => proptest::sample::select(edges), 2 => min..=max].boxed()
}

#[derive(Debug)]
struct Vectors<R> {
    element: BoxedStrategy<R>,
    len: BoxedStrategy<usize>,
    min_len: usize,
}

impl<R: Ring> Strategy for Vectors<R> {
    type Tree = VectorTree<R>;
    type Value = Vec<R>;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let len = self.len.new_tree(runner)?.current();
        let mut below = |n: usize| (0..n).new_tree(runner).map(|tree| tree.current());
        let (slots, count) = match below(10)? {
            0 => (vec![Some(0); len], 1),
            1 | 2 if len > 0 => {
                // The last element stays, so that a sparse polynomial keeps its degree.
                let (mut slots, count) = (vec![None; len], 1 + below(4)?);
                for index in 1..count {
                    slots[below(len)?] = Some(index);
                }
                slots[len - 1] = Some(0);
                (slots, count)
            }
            _ => ((0..len).map(Some).collect(), len),
        };
        let elements =
            (0..count).map(|_| self.element.new_tree(runner)).collect::<Result<_, _>>()?;
        Ok(VectorTree { elements, slots, min_len: self.min_len, run: len, cursor: 0, undo: None })
    }
}

/// An index into the elements, or `None` for a zero.
type Slot = Option<usize>;

struct VectorTree<R> {
    elements: Vec<alloc::boxed::Box<dyn ValueTree<Value = R>>>,
    slots: Vec<Slot>,
    min_len: usize,
    /// How many slots to remove at once. At 0, the elements shrink instead.
    run: usize,
    cursor: usize,
    undo: Option<Step>,
}

enum Step {
    Removed(Vec<Slot>),
    Shrank(usize),
}

impl<R: Ring> ValueTree for VectorTree<R> {
    type Value = Vec<R>;

    fn current(&self) -> Vec<R> {
        let value = |slot: &Slot| slot.map_or_else(R::zero, |index| self.elements[index].current());
        self.slots.iter().map(value).collect()
    }

    fn simplify(&mut self) -> bool {
        while self.run > 0 {
            let len = self.slots.len();
            let count = self.run.min(len - self.cursor).min(len - self.min_len);
            if count > 0 {
                let removed = self.slots.drain(self.cursor..self.cursor + count).collect();
                self.undo = Some(Step::Removed(removed));
                return true;
            }
            (self.run, self.cursor) = (self.run / 2, 0);
        }
        while let Some(&slot) = self.slots.get(self.cursor) {
            if let Some(index) = slot.filter(|&index| self.elements[index].simplify()) {
                self.undo = Some(Step::Shrank(index));
                return true;
            }
            self.cursor += 1;
        }
        self.undo = None;
        false
    }

    fn complicate(&mut self) -> bool {
        match self.undo.take() {
            Some(Step::Removed(removed)) => {
                let start = self.cursor;
                self.cursor += removed.len();
                self.slots.splice(start..start, removed);
                true
            }
            Some(Step::Shrank(index)) => {
                self.undo = Some(Step::Shrank(index));
                self.elements[index].complicate()
            }
            None => false,
        }
    }
}
