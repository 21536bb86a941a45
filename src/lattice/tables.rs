//! The root of unity of a negacyclic transform, and the tables of its powers.

use crate::error::{Error, Result, check_memory, check_size};
use crate::fft::Direction::{self, Forward};
use crate::fft::{MOST_LANES, Negacyclic, Schedule, reversed};
use crate::kernels::{WordKernels, WordModulus};
use crate::num::word::{Reducer, is_prime, two_adic_root};
use alloc::{boxed::Box, vec::Vec};
use core::iter::successors;

/// The most words in a transformed value. Their products take quadratic time, and room on the stack.
pub(super) const MOST_DEGREE: usize = 256;

/// The ring modulo `x^len + 1`, split by the factors `x^degree − root^e` for each odd `e`.
pub(super) struct Tables<W> {
    pub(super) len: usize,
    pub(super) degree: usize,
    pub(super) modulus: WordModulus,
    pub(super) root: u64,
    pub(super) kernel: Box<dyn Negacyclic<W>>,
    forward: Aligned<W>,
    inverse: Aligned<W>,
    /// The power of the root in each factor, if the degree is not 1.
    pub(super) points: Vec<W>,
}

/// A table that starts on a cache line, so that no vector of it straddles two.
struct Aligned<W> {
    words: Vec<W>,
    start: usize,
}

impl<W: WordKernels> Aligned<W> {
    fn new(mut words: Vec<W>) -> Self {
        let len = words.len();
        words.reserve_exact(MOST_LANES);
        let start = words.as_ptr().align_offset(64).min(MOST_LANES);
        words.resize(len + start, W::narrow(0));
        words.copy_within(..len, start);
        Self { words, start }
    }
}

/// Checks that `len` is a power of two within the limit.
#[inline]
pub(super) fn check_power_of_two(len: usize) -> Result<()> {
    check_size(len)?;
    if len.is_power_of_two() { Ok(()) } else { Err(Error::NotPowerOfTwo { len }) }
}

impl<W: WordKernels> Tables<W> {
    /// Takes the least root if none is given.
    pub(super) fn new(len: usize, prime: u64, root: Option<u64>) -> Result<Self> {
        check_power_of_two(len)?;
        if prime < 2 {
            return Err(Error::ModulusTooSmall { modulus: prime });
        }
        if !is_prime(prime) {
            return Err(Error::NotPrime { modulus: prime });
        }
        let order: usize = 1 << (prime - 1).trailing_zeros().min(len.ilog2() + 1);
        let least_order = (2 * len / MOST_DEGREE).max(2);
        if order < least_order {
            return Err(Error::NoRootOfUnity { order: least_order });
        }
        let (modulus, count) = (WordModulus::new(prime), order / 2);
        let ring = &modulus.reducer;
        if root.is_some_and(|root| ring.pow(root, count as u64) != prime - 1) {
            return Err(Error::WrongRootOrder { order });
        }
        check_memory(count, 5 * size_of::<W>())?;
        let root = root.map_or_else(|| least_root(ring, prime, order), |root| root % prime);

        let forward = bit_reversed::<W>(ring, root, count);
        let inverse = bit_reversed::<W>(ring, ring.pow(root, order as u64 - 1), count);
        let scale = prime - (prime - 1) / count as u64;
        let scaled = [0, 1, 2, 3].map(|k| W::narrow(ring.mul(inverse[k % count].into(), scale)));
        let kernel = W::negacyclic(&modulus, scaled);
        let point = |w: &W| W::narrow(ring.mul(ring.mul((*w).into(), (*w).into()), root));
        Ok(Self {
            len,
            degree: len / count,
            modulus,
            root,
            points: if count < len { forward.iter().map(point).collect() } else { Vec::new() },
            forward: Aligned::new(kernel.table(forward)),
            inverse: Aligned::new(kernel.table(inverse)),
            kernel,
        })
    }

    /// Returns the number of factors.
    pub(super) fn count(&self) -> usize {
        self.len >> self.degree.trailing_zeros()
    }

    /// Transforms `len` words, reduced or not.
    #[inline]
    pub(super) fn transform(&self, direction: Direction, values: &mut [W]) {
        if self.degree == self.len {
            self.kernel.reduce(values);
        } else if self.len < SHORTEST {
            self.transform_short(direction, values);
        } else {
            self.run(direction, values, self.degree);
        }
    }

    /// Spaces the words out. That pads each term with zeros, and leaves the layers as they are.
    fn transform_short(&self, direction: Direction, values: &mut [W]) {
        let mut room = [W::narrow(0); SHORTEST];
        let room = &mut room[..self.len.max(4 * self.kernel.layout().lanes)];
        let step = room.len() / self.len;
        room.iter_mut().step_by(step).zip(&*values).for_each(|(slot, word)| *slot = *word);
        self.run(direction, room, step * self.degree);
        room.iter().step_by(step).zip(values).for_each(|(slot, word)| *word = *slot);
    }

    fn run(&self, direction: Direction, values: &mut [W], width: usize) {
        let Aligned { words, start } =
            if direction == Forward { &self.forward } else { &self.inverse };
        let schedule = Schedule::new(&*self.kernel, &words[*start..]).with_width(width);
        if direction == Forward {
            schedule.forward(values, 1, values.len());
        } else {
            schedule.inverse(values, 1, None);
        }
    }
}

/// Every kernel takes a transform of this many words.
const SHORTEST: usize = 4 * MOST_LANES;

/// Returns the least root of unity of an order that is a power of two, and divides `prime − 1`.
#[inline]
fn least_root(ring: &Reducer, prime: u64, order: usize) -> u64 {
    let any = ring.pow(two_adic_root(prime), 1 << ((prime - 1).trailing_zeros() - order.ilog2()));
    let square = ring.mul(any, any);
    let odd_powers = successors(Some(any), |&power| Some(ring.mul_add(power, square, 0)));
    odd_powers.take(order / 2).fold(any, u64::min)
}

/// Returns the first `count` powers of `root`, in bit-reversed order.
fn bit_reversed<W: WordKernels>(ring: &Reducer, root: u64, count: usize) -> Vec<W> {
    let mut powers = Vec::with_capacity(count);
    powers.push(W::narrow(1));
    while powers.len() < count {
        let known = powers.len();
        let factor = ring.pow(root, reversed(known, count) as u64);
        powers.extend_from_within(..);
        for power in &mut powers[known..] {
            *power = W::narrow(ring.mul_add((*power).into(), factor, 0));
        }
    }
    powers
}
