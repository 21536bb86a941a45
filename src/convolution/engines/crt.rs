//! Products over the integers, from their residues modulo several primes of 30 bits, by the Chinese
//! remainder theorem (CRT).
//!
//! Every ring whose elements are integers, or classes of them, multiplies this way when it lacks
//! roots of unity. Both conversions are sums of scaled slices, so they run on the vector kernels.

use super::basis::{Basis, with_word_roots};
use super::buffer::Buffer;
use super::channel::Channel;
use crate::algebra::{Engine, Op, Shape, Spectrum, Wrap};
use crate::cache::Shared;
use crate::kernels::{Between, Kernel, WeightedSums, WordKernels};
use crate::threads;
use alloc::{sync::Arc, vec, vec::Vec};
use core::ops::Range;
use num_traits::Float;

/// The number of terms that are converted at a time, which keeps them in the cache.
const PIECE: usize = 1024;

/// From this many rows on, a sum is reduced once and not for each of them.
const MANY_ROWS: usize = 3;

/// Returns the weights that stand for the first `count` powers of `2^32`.
#[inline]
pub(crate) fn digit_weights(sums: WeightedSums, count: usize) -> Vec<u32> {
    let one = sums.weight(1);
    let (mut weights, mut step) = (Vec::with_capacity(count), u64::from(sums.weight(one)));
    weights.push(one);
    // By doubling, so that no product waits for another.
    while weights.len() < count {
        for i in 0..weights.len().min(count - weights.len()) {
            weights.push(sums.reduce(u64::from(weights[i]) * step));
        }
        step = sums.reduce(step * step).into();
    }
    weights
}

/// How the terms of the operands are integers.
#[derive(Clone, Copy)]
pub(crate) struct Integers {
    /// The number of 32-bit digits of a term.
    pub(crate) digits: usize,
    /// Whether one more digit, 0 or 1, counts negatively above those.
    pub(crate) signed: bool,
    /// The logarithm of a bound on the product of two terms.
    pub(crate) product_bits: f64,
}

/// The conversions between terms and integers.
pub(crate) trait Codec<T>: Send + Sync + 'static {
    type Out: Send;

    /// Writes each digit of `values`, from the lowest, as a row of `values.len()` words.
    fn split(&self, values: &[T], rows: &mut [u32]);

    /// Returns the integers whose mixed-radix digits (see [`Basis`]) are the columns of `rows`. If
    /// they may be negative, a last row holds 1 where the product of all primes is to be subtracted.
    fn join(&self, rows: &[&[u32]]) -> Vec<Self::Out>;
}

/// Does the work of [`Codec::split`], given the function from a term and a row to its digit.
#[inline]
pub(crate) fn split_digits<T>(values: &[T], rows: &mut [u32], digit: impl Fn(&T, usize) -> u32) {
    for (j, row) in rows.chunks_exact_mut(values.len()).enumerate() {
        row.iter_mut().zip(values).for_each(|(slot, x)| *slot = digit(x, j));
    }
}

/// Returns the engine for this shape, unless that is too short for the kernels.
pub(crate) fn engine<T: Sync, C: Codec<T>>(
    shape: Shape,
    integers: Integers,
    codec: impl FnOnce(&Basis) -> C,
) -> Option<Arc<dyn Engine<T, C::Out>>> {
    let residues = Residues::new(shape, integers)?;
    Some(Arc::new(Crt { codec: codec(&residues.basis), residues }))
}

struct Crt<C> {
    codec: C,
    residues: Residues,
}

impl<C> Crt<C> {
    fn join<T>(&self, mut residues: Vec<Buffer<u32>>, range: Range<usize>) -> Vec<C::Out>
    where
        C: Codec<T>,
    {
        let (mut terms, bytes) = (Vec::new(), self.residues.bytes());
        let join = |mut rows: Vec<&mut [u32]>| {
            let mut signs = Vec::new();
            self.codec.join(&self.residues.to_digits(&mut rows, &mut signs))
        };
        threads::map_in_order(bytes, pieces(&mut residues, range.clone()), join, |mut piece| {
            if piece.len() == range.len() {
                terms = piece;
            } else {
                terms.reserve_exact(range.len() - terms.len());
                terms.append(&mut piece);
            }
        });
        terms
    }
}

impl<T: Sync, C: Codec<T>> Engine<T, C::Out> for Crt<C> {
    fn forward(&self, values: &[T]) -> Spectrum {
        let split = |piece: Range<usize>, rows: &mut [u32]| self.codec.split(&values[piece], rows);
        Spectrum::new(self.residues.forward(values.len(), &split, 0..self.residues.channels.len()))
    }

    fn sum_of_products(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        range: Range<usize>,
    ) -> Vec<C::Out> {
        self.join(self.residues.sum_of_products(pairs), range)
    }

    fn product(&self, a: Spectrum, b: Option<&Spectrum>, range: Range<usize>) -> Vec<C::Out> {
        self.join(self.residues.product(a, b), range)
    }

    fn lean_product(&self, a: &[T], b: &[T], range: Range<usize>) -> Option<Vec<C::Out>> {
        let split = |values: &[T], piece: Range<usize>, rows: &mut [u32]| {
            self.codec.split(&values[piece], rows)
        };
        let residues = self.residues.product_by_groups([
            (a.len(), &|piece, rows| split(a, piece, rows)),
            (b.len(), &|piece, rows| split(b, piece, rows)),
        ])?;
        Some(self.join(residues, range))
    }
}

/// Returns the same piece of every buffer, for each piece of `range`.
fn pieces(buffers: &mut [Buffer<u32>], range: Range<usize>) -> vec::IntoIter<Vec<&mut [u32]>> {
    let count = range.len().div_ceil(PIECE);
    let mut pieces = Vec::from_iter((0..count).map(|_| Vec::with_capacity(buffers.len())));
    for buffer in buffers {
        let parts = buffer[range.clone()].chunks_mut(PIECE);
        pieces.iter_mut().zip(parts).for_each(|(piece, part)| piece.push(part));
    }
    pieces.into_iter()
}

/// The part of the engine that is the same for every type of term.
struct Residues {
    basis: Shared<Basis>,
    channels: Vec<Channel<u32>>,
    integers: Integers,
    /// Whether a coefficient of a product may be negative.
    signed: bool,
}

type Buffers = Vec<Buffer<u32>>;

/// Does the work of [`Codec::split`] on a piece of an operand.
type Split<'a> = dyn Fn(Range<usize>, &mut [u32]) + Sync + 'a;

impl Residues {
    fn new(shape: Shape, integers: Integers) -> Option<Self> {
        let signed = integers.signed || shape.wrap == Wrap::Negacyclic;
        // One bit holds the sign, and a little more lets the top digit alone tell it.
        let sign_bits = if signed { 1.001 } else { 0.0 };
        let basis =
            Basis::shared(integers.product_bits + Float::log2(shape.summands as f64) + sign_bits);
        let channels = basis.moduli.iter().map(|modulus| {
            let mut channel = None;
            u32::visit::<Between<3, { (1 << 30) - 1 }>, dyn Kernel<u32>>(modulus, &mut |kernel| {
                channel = with_word_roots(modulus, |roots| {
                    Channel::new(kernel, shape, usize::MAX, roots)
                });
            });
            channel
        });
        Some(Self { channels: channels.collect::<Option<_>>()?, basis, integers, signed })
    }

    fn bytes(&self) -> usize {
        (4 * self.channels.len()).saturating_mul(self.channels[0].len())
    }

    /// Returns the residues of a large product, with the second operand's modulo few primes at a time.
    fn product_by_groups(&self, [a, b]: [(usize, &Split<'_>); 2]) -> Option<Buffers> {
        const GROUP: usize = 6;
        let count =
            Some(self.channels.len()).filter(|&count| count > GROUP && self.bytes() >> 22 != 0)?;
        let (mut first, mut products) = (self.forward(a.0, a.1, 0..count).into_iter(), Vec::new());
        for start in (0..count).step_by(GROUP) {
            let second = self.forward(b.0, b.1, start..count.min(start + GROUP));
            let pairs = second.into_iter().zip(&mut first).zip(&self.channels[start..]);
            products.extend(threads::map(self.bytes(), pairs, |((b, a), channel)| {
                channel.product(a, Some(&b))
            }));
        }
        Some(products)
    }

    /// Returns the spectra of `live` terms modulo these `primes`.
    fn forward(&self, live: usize, split: &Split<'_>, primes: Range<usize>) -> Buffers {
        let (channels, moduli) = (&self.channels[primes.clone()], &self.basis.moduli[primes]);
        let Integers { digits, signed, .. } = self.integers;
        let mut buffers: Buffers =
            channels.iter().map(|channel| Buffer::zeroed(channel.len(), 0)).collect();
        threads::for_each(
            self.bytes(),
            pieces(&mut buffers, 0..live).enumerate(),
            |(i, targets)| {
                let len = targets[0].len();
                let mut rows = vec![0; (digits + usize::from(signed)) * len];
                split(i * PIECE..i * PIECE + len, &mut rows);
                for ((target, channel), modulus) in targets.into_iter().zip(channels).zip(moduli) {
                    if digits >= MANY_ROWS {
                        let (sums, rows) = (
                            WeightedSums::new(modulus.value),
                            Vec::from_iter(rows.chunks_exact(len)),
                        );
                        let mut weights = digit_weights(sums, rows.len());
                        weights[digits..]
                            .iter_mut()
                            .for_each(|sign| *sign = modulus.value as u32 - *sign);
                        sums.add(target, 0, &rows, &weights, 32);
                        continue;
                    }
                    let mut weight = 1;
                    for (digit, row) in rows.chunks_exact(len).enumerate() {
                        let factor = if digit == digits { modulus.value - weight } else { weight };
                        channel.kernel().elementwise(Op::AddScaled, target, row, &[factor as u32]);
                        weight = modulus.reducer.mul(weight, 1 << 32);
                    }
                }
            },
        );
        let work = buffers.into_iter().zip(channels);
        threads::map(self.bytes(), work, |(buffer, channel)| channel.forward(buffer, live))
    }

    fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Buffers {
        threads::map(self.bytes(), self.channels.iter().enumerate(), |(j, channel)| {
            channel.sum_of_products(
                pairs.iter().map(|(a, b)| (&a.get::<Buffers>()[j], &b.get::<Buffers>()[j])),
            )
        })
    }

    fn product(&self, a: Spectrum, b: Option<&Spectrum>) -> Buffers {
        threads::map(self.bytes(), a.take::<Buffers>().into_iter().enumerate(), |(j, a)| {
            self.channels[j].product(a, b.map(|b| &b.get::<Buffers>()[j]))
        })
    }

    /// Turns residues into mixed-radix digits by Garner's method. Returns their rows, and then
    /// that of the `signs` if there are any.
    fn to_digits<'a>(&self, rows: &'a mut [&mut [u32]], signs: &'a mut Vec<u32>) -> Vec<&'a [u32]> {
        for j in 1..rows.len() {
            let (digits, rest) = rows.split_at_mut(j);
            if j >= MANY_ROWS {
                let (sums, weights) =
                    (WeightedSums::new(self.basis.moduli[j].value), &self.basis.weighted[j]);
                sums.add(
                    rest[0],
                    weights[j],
                    &Vec::from_iter(digits.iter().map(|row| &**row)),
                    &weights[..j],
                    30,
                );
                continue;
            }
            let (kernel, weights) = (self.channels[j].kernel(), &self.basis.garner[j]);
            kernel.scale(rest[0], &weights[j]);
            for (digit, &weight) in digits.iter().zip(weights) {
                kernel.elementwise(Op::AddScaled, rest[0], digit, &[weight]);
            }
        }
        let mut digits = Vec::with_capacity(rows.len() + 1);
        digits.extend(rows.iter().map(|row| &**row));
        if self.signed {
            let half = self.basis.moduli[rows.len() - 1].value as u32 / 2;
            signs.extend(digits[rows.len() - 1].iter().map(|&digit| u32::from(digit > half)));
            digits.push(signs);
        }
        digits
    }
}
