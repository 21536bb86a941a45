//! Products in the two shortest fields by one factor. That is a linear map, and so a sum of one
//! table's entry for each nibble.

use super::lanes::{BinaryLanes, splat, words_of};
use super::word::{Logarithms, Word, slow_product};
use crate::kernels::isa::binary::Bytes;
use bytemuck::{Pod, Zeroable, bytes_of, bytes_of_mut};

pub(super) trait Nibbles: Word {
    /// For each nibble of an operand, and each byte of the product.
    type Tables: Pod;
    /// One register for each byte of a word.
    type Vector<R: Pod>: Pod;

    /// The tables of each value of each nibble of a factor.
    const PARTS: &'static [[Self::Tables; 16]];

    fn apply<I: Bytes>(
        isa: I,
        a: Self::Vector<I::Register>,
        tables: &Self::Tables,
    ) -> Self::Vector<I::Register>;
}

const fn parts<W: Word, const NIBBLES: usize, const BYTES: usize>()
-> [[[[[u8; 16]; BYTES]; NIBBLES]; 16]; NIBBLES] {
    let (mut parts, mut entry) = ([[[[[0; 16]; BYTES]; NIBBLES]; 16]; NIBBLES], 0);
    while entry < 256 * NIBBLES * NIBBLES {
        let (a, b, i, j) =
            (entry % 16, entry / 16 % 16, entry / 256 % NIBBLES, entry / 256 / NIBBLES);
        let product =
            slow_product((a as u128) << (4 * i), (b as u128) << (4 * j), W::BITS, W::TAIL);
        parts[i][a][j][0][b] = product as u8;
        parts[i][a][j][BYTES - 1][b] = (product >> (8 * (BYTES - 1))) as u8;
        entry += 1;
    }
    parts
}

/// Returns what the bytes `a` add to one byte of the product.
#[inline(always)]
fn image<I: Bytes>(isa: I, a: I::Register, low: [u8; 16], high: [u8; 16]) -> I::Register {
    let mask = splat(15u8);
    isa.xor(isa.look_up(low, isa.and(a, mask)), isa.look_up(high, isa.and(isa.down(a), mask)))
}

impl Nibbles for u8 {
    type Tables = [[[u8; 16]; 1]; 2];
    type Vector<R: Pod> = [R; 1];

    const PARTS: &'static [[Self::Tables; 16]] = &parts::<Self, 2, 1>();

    #[inline(always)]
    fn apply<I: Bytes>(
        isa: I,
        [a]: [I::Register; 1],
        &[[low], [high]]: &Self::Tables,
    ) -> [I::Register; 1] {
        [image(isa, a, low, high)]
    }
}

impl Nibbles for u16 {
    type Tables = [[[u8; 16]; 2]; 4];
    type Vector<R: Pod> = [R; 2];

    const PARTS: &'static [[Self::Tables; 16]] = &parts::<Self, 4, 2>();

    #[inline(always)]
    fn apply<I: Bytes>(isa: I, [a, b]: [I::Register; 2], t: &Self::Tables) -> [I::Register; 2] {
        let [low, high] = isa.split(a, b);
        isa.join(
            isa.xor(image(isa, low, t[0][0], t[1][0]), image(isa, high, t[2][0], t[3][0])),
            isa.xor(image(isa, low, t[0][1], t[1][1]), image(isa, high, t[2][1], t[3][1])),
        )
    }
}

#[derive(Clone, Copy)]
#[allow(dead_code, reason = "some platforms have no such instructions")]
pub(super) struct Shuffles<I>(pub(super) I);

impl<W: Nibbles, I: Bytes> BinaryLanes<W> for Shuffles<I> {
    type Vector = W::Vector<I::Register>;
    type Factor = W::Tables;

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.0.enter(work)
    }

    #[inline(always)]
    fn add(self, mut a: Self::Vector, mut b: Self::Vector) -> Self::Vector {
        for (a, b) in words_of(&mut a).iter_mut().zip(words_of(&mut b)) {
            *a = self.0.xor(*a, *b);
        }
        a
    }

    #[inline(always)]
    fn mul(self, mut a: Self::Vector, mut b: Self::Vector) -> Self::Vector {
        let tables = Logarithms::<W>::of();
        for (a, b) in words_of(&mut a).iter_mut().zip(words_of(&mut b)) {
            *a = tables.product(*a, *b);
        }
        a
    }

    #[inline(always)]
    fn factor(self, word: W) -> W::Tables {
        let mut tables = W::Tables::zeroed();
        for (i, parts) in W::PARTS.iter().enumerate() {
            let part = bytes_of(&parts[word.into() as usize >> (4 * i) & 15]);
            for (sum, byte) in bytes_of_mut(&mut tables).iter_mut().zip(part) {
                *sum ^= byte;
            }
        }
        tables
    }

    #[inline(always)]
    fn scale(self, a: Self::Vector, tables: &W::Tables) -> Self::Vector {
        W::apply(self.0, a, tables)
    }
}
