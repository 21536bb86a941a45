//! The low-degree extension (LDE) of a large matrix, in three sweeps over its memory.
//!
//! The `n` rows are cut into blocks of `m`, so that the coefficient `j·m + r` is row `r` of block
//! `j`. The move to a coset multiplies it by `g^(j·m)·g^r`.
//!
//! 1. Each block is gathered in bit-reversed order, passes the inverse's layers within it, and has
//!    its row `r` multiplied by `g^r/n`.
//! 2. A strip of every block passes the inverse's layers between blocks. It is copied to each coset,
//!    and passes the forward layers between blocks, whose twiddles supply the factors `g^(j·m)`.
//! 3. Each block of the result passes the forward layers within it.

use super::bridge::Bridge;
use super::engines::buffer::Buffer;
use super::transform::{InWords, OnKernel};
use super::twist::twist_rows;
use crate::algebra::power::power;
use crate::algebra::{ExtensionJob, Order, Ring};
use crate::fft::Direction::{Forward, Inverse};
use crate::fft::{Powers, Schedule, Word, reversed};
use crate::kernels::{InstructionSet, Transformer, instruction_set};
use crate::threads;
use alloc::{vec, vec::Vec};
use core::any::Any;
use core::ops::Range;

// The sizes below are timed by the benchmark `sweep` of the adapter for Plonky3.

/// A smaller matrix stays in the cache from one pass to the next.
const LEAST_BYTES: usize = 1 << 22;

/// With threads, it pays sooner that each sweep has only one join: with narrower vectors, and with AVX-512.
const LEAST_SHARED_BYTES: [usize; 2] = [1 << 16, 1 << 17];

/// A matrix of up to this size has 4 blocks, and a larger one 16. With more, the pieces of a strip
/// would be too short for the prefetcher.
const FOUR_BLOCKS_BYTES: usize = 1 << 21;

/// The size of a strip, over all the blocks of one coset.
const STRIP_BYTES: usize = 1 << 19;

/// Shorter rows are put in order in their place, since a gather would waste most of each line.
const GATHERED_ROW_BYTES: usize = 64;

/// Every sweep counts as worth the threads, since the next one finds them running.
const WORK: usize = usize::MAX;

/// Extends `matrix`, which has the capacity for its result, or changes nothing and declines.
pub(crate) fn on_kernel<R: Ring, B: Bridge<R>>(
    bridge: &B,
    matrix: &mut Vec<R>,
    extension: &ExtensionJob<'_, R>,
) -> Option<()> {
    let &ExtensionJob { transforms, root, ratio, width, from, to } = extension;
    let (live, len) = (matrix.len(), root.order() * width);
    let bytes = live * size_of::<B::Word>();
    let least = if threads::forks(WORK) {
        LEAST_SHARED_BYTES[usize::from(instruction_set() == InstructionSet::Avx512)]
    } else {
        LEAST_BYTES
    };
    if bytes < least || live < 4 * width {
        return None;
    }
    let [inverse, forward] = transforms.map(|transform| {
        Some(&(transform as &dyn Any).downcast_ref::<OnKernel<B, B::Word>>()?.words)
    });
    let root = Powers::of(root.clone(), |x| bridge.word(x));
    let sweeps = Sweeps::new([inverse?, forward?], &root, bridge.word(ratio), live, width)?;
    if B::IS_VIEW && sweeps.gathers(len, from) && !threads::forks(WORK) {
        // Each page is used as soon as it is mapped, while it is still in the cache.
        for index in 0..sweeps.blocks {
            sweeps.rows_of(index).for_each(|row| matrix.extend_from_within(row));
            let block = &mut matrix[live + index * sweeps.block_len..];
            sweeps.interpolate_within(B::view_mut(block), index);
        }
        matrix.resize(len, R::zero());
        sweeps.finish(B::view_mut(matrix), 1, to);
    } else if B::IS_VIEW {
        threads::resize(matrix, len, R::zero());
        sweeps.run(B::view_mut(matrix), from, to);
    } else {
        let write = |from: usize, part: &mut [B::Word]| bridge.write(&matrix[from..], part);
        let mut words = Buffer::filled(len, sweeps.kernel.zero(), live, &write);
        sweeps.run(&mut words, from, to);
        threads::resize(matrix, len, R::zero());
        threads::in_parts(matrix, size_of::<R>(), &|from, part| bridge.read(&words[from..], part));
    }
    Some(())
}

struct Sweeps<'a, W> {
    kernel: &'a dyn Transformer<W>,
    /// The tables of the inverse and of the forward transform.
    tables: [&'a [W]; 2],
    /// The twiddles of the forward layers between blocks. Coset `i` of `c` is its block `c + i`.
    shifted: Vec<W>,
    scale: &'a W,
    ratio: W,
    width: usize,
    /// The number of blocks in one coset, and of words in each.
    blocks: usize,
    block_len: usize,
}

impl<'a, W: Word> Sweeps<'a, W> {
    fn new(
        [inverse, forward]: [&'a InWords<W>; 2],
        root: &Powers<'_, W>,
        ratio: W,
        live: usize,
        width: usize,
    ) -> Option<Self> {
        let (kernel, rows) = (&*inverse.kernel, live / width);
        let tables = [
            inverse.plan.table_for(inverse.layout, width)?,
            forward.plan.table_for(forward.layout, width)?,
        ];
        let blocks = if live * size_of::<W>() > FOUR_BLOCKS_BYTES && rows >= 16 { 16 } else { 4 };
        let cosets = root.order / rows;
        let (roots, mut shifted) =
            (root.bit_reversed(kernel, cosets * blocks / 2), vec![kernel.one(); cosets]);
        // Each layer has as many blocks as there are entries before it.
        while shifted.len() < cosets * blocks {
            let count = shifted.len();
            let half = [(root.order / count / 2) as u64];
            shifted.extend_from_slice(&roots[..count]);
            kernel
                .scale(&mut shifted[count..], &power(&ratio, &half, |a, b| kernel.product(a, b))?);
        }
        let (shifted, scale) = (kernel.prepare(shifted), inverse.scale.as_ref()?);
        Some(Self {
            kernel,
            tables,
            shifted,
            scale,
            ratio,
            width,
            blocks,
            block_len: live / blocks,
        })
    }

    fn schedule<'t>(&'t self, table: &'t [W]) -> Schedule<'t, W, W> {
        Schedule::new(self.kernel, table).with_rows(self.width, self.kernel)
    }

    /// Takes the matrix at the start of `words`, and fills them all.
    fn run(&self, words: &mut [W], from: Order, to: Order) {
        let gathers = self.gathers(words.len(), from);
        let (matrix, rest) = words.split_at_mut(self.blocks * self.block_len);
        let (source, home) = if gathers {
            (Some(&*matrix), &mut rest[..matrix.len()])
        } else {
            if from == Order::Natural {
                self.kernel.reverse(matrix, self.width);
            }
            (None, matrix)
        };
        threads::for_each(WORK, home.chunks_mut(self.block_len).enumerate(), |(index, block)| {
            if let Some(source) = source {
                let rows = block.chunks_mut(self.width).zip(self.rows_of(index));
                rows.for_each(|(row, range)| row.clone_from_slice(&source[range]));
            }
            self.interpolate_within(block, index);
        });
        self.finish(words, usize::from(gathers), to);
    }

    /// Runs the last two sweeps, after a first that left its result in the coset `home`.
    fn finish(&self, words: &mut [W], home: usize, to: Order) {
        let mut rest: Vec<&mut [W]> = words.chunks_mut(self.block_len).collect();
        let step = (self.block_len / 8).next_multiple_of(64);
        let shares = core::iter::from_fn(|| next_pieces(&mut rest, step));
        threads::for_each(WORK, shares, |mut share| {
            let step = (STRIP_BYTES / size_of::<W>() / self.blocks).next_multiple_of(64);
            while let Some(mut strip) = next_pieces(&mut share, step) {
                self.between_blocks(&mut strip, home);
            }
        });

        let forward = self.schedule(self.tables[1]);
        threads::for_each(WORK, words.chunks_mut(self.block_len).enumerate(), |(index, block)| {
            forward.resume(block, index);
        });
        if to == Order::Natural {
            self.kernel.reverse(words, self.width);
        }
    }

    /// Tells whether the first sweep copies the rows to the second coset of a result of `len` words.
    fn gathers(&self, len: usize, from: Order) -> bool {
        from == Order::Natural
            && len > self.blocks * self.block_len
            && self.width * size_of::<W>() >= GATHERED_ROW_BYTES
    }

    /// Returns the rows that a bit reversal would put in the block `index`.
    fn rows_of(&self, index: usize) -> impl Iterator<Item = Range<usize>> {
        let (width, rows) = (self.width, self.block_len / self.width);
        let start = move |i: usize| reversed(i, self.blocks * rows) * width;
        (index * rows..(index + 1) * rows).map(start).map(move |start| start..start + width)
    }

    // Reduced values -> reduced and packed ones.
    fn interpolate_within(&self, block: &mut [W], index: usize) {
        let (kernel, packs) = (self.kernel, self.kernel.layout().packs);
        self.schedule(self.tables[0]).inverse(block, index, None);
        if packs {
            kernel.convert(Forward, block);
        }
        twist_rows(kernel, block, self.width, self.scale, &self.ratio);
        kernel.convert(Inverse, block);
    }

    /// Takes a piece of each block of every coset. Those of the coset `home` have the data.
    fn between_blocks(&self, strip: &mut [&mut [W]], home: usize) {
        let (cosets, forward) = (strip.len() / self.blocks, self.schedule(&self.shifted));
        let mut others: Vec<_> = strip.chunks_mut(self.blocks).zip(cosets..).collect();
        let (source, last) = others.swap_remove(home);
        self.schedule(self.tables[0]).across(Inverse, source, 0);
        for (pieces, index) in others {
            pieces.iter_mut().zip(&*source).for_each(|(to, from)| to.clone_from_slice(from));
            forward.across(Forward, pieces, index);
        }
        forward.across(Forward, source, last);
    }
}

/// Splits `step` words off each slice, or all that remain if too few would be left for a vector.
fn next_pieces<'a, W>(slices: &mut [&'a mut [W]], step: usize) -> Option<Vec<&'a mut [W]>> {
    let left = slices[0].len();
    let len = if left < step + 64 { left } else { step };
    (len > 0).then(|| slices.iter_mut().filter_map(|slice| slice.split_off_mut(..len)).collect())
}
