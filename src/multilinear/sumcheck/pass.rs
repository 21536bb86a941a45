//! One pass over the tables, which binds a variable and sums the products over all but the next.
//!
//! The pass goes by tiles. Each is summed while binding has it in the cache.

use super::sum::Product;
use crate::algebra::{ByRef, Field, Module, Ring};
use crate::slices::{Own, Packed};
use crate::threads;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// A part of a table, where the next variable is 0 and where it is 1.
pub(super) enum View<'a, R, E> {
    Base([&'a [R]; 2]),
    Extension([&'a mut [E]; 2], Source<'a, R, E>),
}

/// What binding takes, beside the values that it replaces.
pub(super) enum Source<'a, R, E> {
    Nothing,
    /// The values where the bound variable is 1.
    Own([&'a [E]; 2]),
    /// Those where it is 0, and those where it is 1.
    Base([[&'a [R]; 2]; 2]),
}

impl<R, E> View<'_, R, E> {
    /// Removes the first `len` values of each slice, and returns them.
    fn split_off(&mut self, len: usize) -> Self {
        fn heads<'a, T>(slices: &mut [&'a [T]; 2], len: usize) -> [&'a [T]; 2] {
            slices.each_mut().map(|slice| slice.split_off(..len).unwrap_or_default())
        }
        match self {
            Self::Base(halves) => Self::Base(heads(halves, len)),
            Self::Extension(halves, source) => Self::Extension(
                halves.each_mut().map(|half| half.split_off_mut(..len).unwrap_or_default()),
                match source {
                    Source::Nothing => Source::Nothing,
                    Source::Own(halves) => Source::Own(heads(halves, len)),
                    Source::Base(ends) => Source::Base(ends.each_mut().map(|end| heads(end, len))),
                },
            ),
        }
    }
}

/// All that a pass only reads.
pub(super) struct Pass<'a, R, E> {
    pub(super) products: &'a [Product<E>],
    /// The points of the nodes. Their number is the degree.
    pub(super) points: &'a [R],
    /// Whether the value at 1 is left as zero, since it follows from the others.
    pub(super) skips_one: bool,
    /// The value of the variable that is bound, if any source has something.
    pub(super) challenge: &'a E,
    /// The length of a tile, which divides that of a view.
    pub(super) tile: usize,
    /// The table of `eq` within a tile, and its factor for each tile.
    pub(super) eq: Option<[&'a [E]; 2]>,
}

/// The tiles that one task takes.
const TASK: usize = 16;

/// Where the values of a table at one node are.
#[derive(Clone, Copy, PartialEq)]
enum Node {
    End(usize),
    Infinity,
    Other(usize),
}

/// A tile of each table's slope, and of its values at a node, and one for products.
struct Scratch<T> {
    slopes: Vec<T>,
    values: Vec<T>,
    product: Vec<T>,
}

impl<T: Ring> Scratch<T> {
    const NEW: Self = Self { slopes: Vec::new(), values: Vec::new(), product: Vec::new() };

    /// Moves on to `node`, for the table that has this range of each buffer. Nodes come in order.
    fn advance<R: Field>(
        &mut self,
        [low, high]: [&[T]; 2],
        range: Range<usize>,
        node: Node,
        points: &[R],
        embed: impl Fn(&R) -> T,
    ) {
        match node {
            Node::End(_) => {}
            Node::Infinity => Own::difference(room(&mut self.slopes, range), high, low),
            Node::Other(k) => {
                let (slopes, values) = (&self.slopes[range.clone()], room(&mut self.values, range));
                if !points[if k == 2 { 0 } else { k - 1 }].minus(&points[k]).is_one() {
                    Own::lerp(values, low, high, &embed(&points[k]));
                } else if k == 2 {
                    Own::difference(values, low, slopes);
                } else {
                    Own::sub(values, slopes);
                }
            }
        }
    }
}

fn room<T: Ring>(buffer: &mut Vec<T>, range: Range<usize>) -> &mut [T] {
    if buffer.len() < range.end {
        buffer.reserve_exact(range.end - buffer.len());
        buffer.resize(range.end, T::zero());
    }
    &mut buffer[range]
}

/// Returns the values of a table at a node to which its scratch has moved.
fn at<'a, T>(
    halves: [&'a [T]; 2],
    buffers: [&'a [T]; 2],
    range: Range<usize>,
    node: Node,
) -> &'a [T] {
    match node {
        Node::End(end) => halves[end],
        Node::Infinity => &buffers[0][range],
        Node::Other(_) => &buffers[1][range],
    }
}

/// Returns the product of the factors, if there are any. It is in the buffer, unless there is only one.
fn product<'a, T: Ring>(
    mut factors: impl Iterator<Item = &'a [T]>,
    buffer: &'a mut Vec<T>,
) -> Option<&'a [T]> {
    let first = factors.next()?;
    let Some(second) = factors.next() else { return Some(first) };
    buffer.clear();
    buffer.extend_from_slice(first);
    Own::mul(buffer, second);
    factors.for_each(|factor| Own::mul(buffer, factor));
    Some(buffer)
}

impl<R: Field, E: Field> Pass<'_, R, E> {
    /// Returns the sum over `len` pairs at each node, and then at infinity.
    pub(super) fn run<Via>(&self, mut views: Vec<View<'_, R, E>>, len: usize) -> Vec<E>
    where
        E: Module<R, Via>,
    {
        let (tiles, bytes) = (len / self.tile, 4 * len * views.len() * size_of::<E>());
        // The order of the sums matters only where they round.
        if tiles <= TASK || E::EXACT && !threads::forks(bytes) {
            return self.task(views, 0..tiles);
        }
        let tasks = (0..tiles).step_by(TASK).map(|first| {
            let part = views.iter_mut().map(|view| view.split_off(TASK * self.tile));
            (Vec::from_iter(part), first..first + TASK)
        });
        let mut sums = vec![E::zero(); self.points.len() + 1];
        let add = |part: Vec<E>| Own::add(&mut sums, &part);
        threads::map_in_order(bytes, tasks, |(views, tiles)| self.task(views, tiles), add);
        sums
    }

    fn task<Via>(&self, mut views: Vec<View<'_, R, E>>, tiles: Range<usize>) -> Vec<E>
    where
        E: Module<R, Via>,
    {
        let (degree, mut scratch) = (self.points.len(), (Scratch::NEW, Scratch::NEW));
        let mut sums = vec![E::zero(); degree + 1];
        for (k, index) in tiles.enumerate() {
            let tile = k * self.tile..(k + 1) * self.tile;
            views.iter_mut().for_each(|view| self.bind(view, tile.clone()));
            let ends = (0..2 - usize::from(self.skips_one)).map(|end| (end, Node::End(end)));
            let others = (2..degree).map(|k| (k, Node::Other(k)));
            for (place, node) in ends.chain([(degree, Node::Infinity)]).chain(others) {
                let sum = self.sum_at(node, &views, tile.clone(), &mut scratch);
                let sum = self.eq.iter().fold(sum, |sum, [_, across]| sum.times(&across[index]));
                sums[place] = sums[place].plus(&sum);
            }
        }
        sums
    }

    fn bind<Via>(&self, view: &mut View<'_, R, E>, tile: Range<usize>)
    where
        E: Module<R, Via>,
    {
        let View::Extension(halves, source) = view else { return };
        for (end, half) in halves.iter_mut().enumerate() {
            let target = &mut half[tile.clone()];
            match source {
                Source::Nothing => {}
                Source::Own(high) => {
                    Own::lerp_in_place(target, &high[end][tile.clone()], self.challenge);
                }
                Source::Base(ends) => {
                    let [low, high] = ends.map(|halves| &halves[end][tile.clone()]);
                    Packed::<R, E, Via>::lerp(target, low, high, self.challenge);
                }
            }
        }
    }

    /// Returns the sum over one tile at one node, without the tile's own factor of `eq`.
    fn sum_at<Via>(
        &self,
        node: Node,
        views: &[View<'_, R, E>],
        tile: Range<usize>,
        (base, extension): &mut (Scratch<R>, Scratch<E>),
    ) -> E
    where
        E: Module<R, Via>,
    {
        let (embed, len) = (Packed::<R, E, Via>::embed, tile.len());
        // Tables of each kind take their scratch in turn.
        let range = |i: usize| {
            let is_base = |view: &View<'_, R, E>| matches!(view, View::Base(_));
            let before = views[..i].iter().filter(|view| is_base(view) == is_base(&views[i]));
            let start = before.count() * len;
            start..start + len
        };
        let in_base = |i: usize| match &views[i] {
            View::Base(halves) => Some(halves.map(|half| &half[tile.clone()])),
            View::Extension(..) => None,
        };
        let in_extension = |i: usize| match &views[i] {
            View::Base(_) => None,
            View::Extension(halves, _) => Some(halves.each_ref().map(|half| &half[tile.clone()])),
        };
        for i in (0..views.len()).rev() {
            if let Some(halves) = in_base(i) {
                base.advance(halves, range(i), node, self.points, R::clone);
            } else if let Some(halves) = in_extension(i) {
                extension.advance(halves, range(i), node, self.points, embed);
            }
        }
        let mut sum = E::zero();
        for Product { weight, factors } in self.products {
            if node == Node::Infinity && factors.len() < self.points.len() {
                continue;
            }
            let buffers =
                ([&base.slopes[..], &base.values], [&extension.slopes[..], &extension.values]);
            let small =
                factors.iter().filter_map(|&i| Some(at(in_base(i)?, buffers.0, range(i), node)));
            let large = factors
                .iter()
                .filter_map(|&i| Some(at(in_extension(i)?, buffers.1, range(i), node)));
            let large = large.chain(self.eq.map(|[within, _]| within));
            let term =
                Self::sum_of_product(small, large, (&mut base.product, &mut extension.product));
            let term = term.unwrap_or_else(|| embed(&self.points[1].times_int(len)));
            sum = sum + if weight.is_one() { term } else { term.times(weight) };
        }
        sum
    }

    /// Sums the product of factors in the base field and in the extension, if there are any. Its last
    /// step is a dot product, with one reduction.
    fn sum_of_product<'a, Via>(
        small: impl Iterator<Item = &'a [R]>,
        large: impl Iterator<Item = &'a [E]>,
        buffers: (&'a mut Vec<R>, &'a mut Vec<E>),
    ) -> Option<E>
    where
        E: Module<R, Via>,
    {
        fn within_one_field<'a, T: Ring>(
            mut factors: impl Iterator<Item = &'a [T]>,
            buffer: &'a mut Vec<T>,
        ) -> Option<T> {
            let first = factors.next()?;
            let others = product(factors, buffer);
            Some(others.map_or_else(|| Own::sum(first), |others| Own::dot(first, others)))
        }
        let (mut small, mut large) = (small.peekable(), large.peekable());
        if large.peek().is_none() {
            return within_one_field(small, buffers.0).as_ref().map(Packed::<R, E, Via>::embed);
        }
        if small.peek().is_none() {
            return within_one_field(large, buffers.1);
        }
        Some(Packed::<R, E, Via>::dot(product(large, buffers.1)?, product(small, buffers.0)?))
    }
}
