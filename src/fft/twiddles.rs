//! Tables of roots of unity.

use super::reorder::reversed;
use crate::algebra::{Ring, Unity};
use crate::cache::{Identity, Key, Shared, Table};
use alloc::{boxed::Box, vec::Vec};

/// A number as a kernel stores it.
pub(crate) trait Word: Clone + PartialEq + Send + Sync + 'static {}

impl<T: Clone + PartialEq + Send + Sync + 'static> Word for T {}

/// The arithmetic that builds a kernel's tables.
pub(crate) trait Tabulate<T> {
    /// Returns `None` if the tables may not be shared.
    fn identity(&self) -> Option<Identity>;

    /// Returns the number of lanes.
    fn width(&self) -> usize;

    /// Returns [`Lanes::RADIX`](super::Lanes::RADIX).
    fn largest_radix(&self) -> usize;

    fn sum_and_difference(&self, a: &T, b: &T) -> [T; 2];

    fn scale(&self, values: &mut [T], factor: &T);

    /// Returns the number of words that a root takes in a table.
    fn entry_len(&self) -> usize {
        1
    }

    /// Lays `roots` out as a table.
    fn prepare(&self, roots: Vec<T>) -> Vec<T>;
}

/// A root of unity, as a source of its powers.
pub(crate) struct Powers<'a, T> {
    pub(crate) order: usize,
    /// Takes an exponent below the order.
    pub(crate) power: Box<dyn Fn(usize) -> T + 'a>,
    /// Whether each entry of a table comes from `power`, since a product would be less accurate.
    pub(crate) direct: bool,
    /// The inverse of 2, if there is one.
    pub(crate) half: Option<T>,
}

impl<'a, T: Word> Powers<'a, T> {
    /// Returns the powers of `root`, as the words that `word` makes of them.
    pub(crate) fn of<R: Ring>(root: Unity<R>, word: impl Fn(&R) -> T + 'a) -> Self {
        let (order, direct, half) = (root.order(), root.is_on_circle(), root.half());
        let half = half.as_ref().map(&word);
        Self { order, direct, half, power: Box::new(move |k| word(&root.power(k))) }
    }

    /// Returns the powers of the inverse root.
    pub(crate) fn inverted(&self) -> Powers<'_, T> {
        let power = Box::new(|k| (self.power)((self.order - k) % self.order));
        Powers { order: self.order, power, direct: self.direct, half: self.half.clone() }
    }

    /// Returns the powers of order 1, 2, 4, …, for an order that is a power of two.
    pub(crate) fn chain(&self) -> Vec<T> {
        (0..=self.order.ilog2()).map(|j| (self.power)((self.order >> j) % self.order)).collect()
    }

    /// Returns `root^(step·k)` for `k < count`.
    pub(crate) fn sequence(&self, tables: &dyn Tabulate<T>, step: usize, count: usize) -> Vec<T> {
        self.tabulate(tables, count, count, &|k| step * k)
    }

    /// Returns the first `count` powers in bit-reversed order, at most half of all there are. They
    /// have the room to become a table in their place.
    pub(crate) fn bit_reversed(&self, tables: &dyn Tabulate<T>, count: usize) -> Vec<T> {
        self.tabulate(tables, count, count * tables.entry_len(), &|k| reversed(k, self.order / 2))
    }

    /// Returns `root^exponent(k)` for `k < count`, where `exponent` is additive over the bits of `k`.
    fn tabulate(
        &self,
        tables: &dyn Tabulate<T>,
        count: usize,
        capacity: usize,
        exponent: &dyn Fn(usize) -> usize,
    ) -> Vec<T> {
        if self.direct {
            return (0..count).map(|k| (self.power)(exponent(k))).collect();
        }
        let mut powers = Vec::with_capacity(capacity);
        powers.push((self.power)(0));
        while powers.len() < count {
            let known = powers.len();
            powers.extend_from_within(..known.min(count - known));
            tables.scale(&mut powers[known..], &(self.power)(exponent(known)));
        }
        powers
    }
}

/// Returns [`Powers::bit_reversed`] as a table.
///
/// The table of a root begins with the table of its square, so one table serves every size.
pub(crate) fn binary_table<T: Word>(
    tables: &dyn Tabulate<T>,
    root: &Powers<'_, T>,
    count: usize,
) -> Vec<T> {
    tables.prepare(root.bit_reversed(tables, count))
}

/// The table of a root whose order is a power of two.
pub(crate) struct BinaryTable<T> {
    /// The powers of that root of order 1, 2, 4, ….
    chain: Vec<T>,
    pub(super) table: Vec<T>,
}

impl<T: Word> BinaryTable<T> {
    pub(super) fn shared(tables: &dyn Tabulate<T>, root: &Powers<'_, T>) -> Option<Shared<Self>> {
        let (log, value) = (root.order.ilog2() as usize, (root.power)(1));
        Shared::find_or_build(
            tables.identity().map(|identity| Key::new(identity, 0)),
            |old: &Self| old.chain.get(log) == Some(&value),
            || {
                Some(Self {
                    chain: root.chain(),
                    table: binary_table(tables, root, root.order / 2),
                })
            },
        )
    }
}

impl<T: Word> Table for BinaryTable<T> {
    fn bytes(&self) -> usize {
        (self.chain.capacity() + self.table.capacity()) * size_of::<T>()
    }

    fn replaces(&self, other: &Self) -> bool {
        self.chain.starts_with(&other.chain)
    }
}
