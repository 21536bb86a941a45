//! What the rest of the crate asks of a binary field's words.

use crate::algebra::Op;
use crate::fft::Passes;
use crate::kernels::isa::{InstructionSet, instruction_set};
use alloc::vec::Vec;
use bytemuck::Pod;
use core::hash::Hash;
use core::ops::{BitXor, BitXorAssign};

/// A polynomial over GF(2), modulo `x^BITS + TAIL`.
pub(crate) trait Word:
    Pod + Eq + Hash + Send + Sync + Into<u128> + BitXor<Output = Self> + BitXorAssign
{
    const BITS: u32 = 8 * size_of::<Self>() as u32;
    /// The modulus without its top term.
    const TAIL: u8;
    /// The least generator of the units.
    const GENERATOR: u8;
    /// The sums of the vectors `8i + 1` to `8i + 8` of Cantor's basis, whose vector 0 is 1.
    const POINTS: &'static [[Self; 256]; 4];

    fn from_low_bits(bits: u128) -> Self;

    fn times(self, other: Self) -> Self;

    /// Only the two shortest fields have them.
    fn logarithms() -> Option<&'static Logarithms<Self>>;

    fn kernel_within(cap: InstructionSet) -> &'static dyn BinaryKernel<Self>;

    #[inline]
    fn kernel() -> &'static dyn BinaryKernel<Self> {
        Self::kernel_within(instruction_set())
    }

    /// Returns the sum of the vectors of Cantor's basis that the bits of `2·pair` pick.
    #[inline(always)]
    fn even_point(pair: usize) -> Self {
        let ([a, b, c, d], [i, j, k, l]) = (Self::POINTS, (pair as u32).to_le_bytes());
        a[i as usize] ^ b[j as usize] ^ c[k as usize] ^ d[l as usize]
    }

    /// Returns `x² + x`, which takes each vector of Cantor's basis to the one before.
    #[inline]
    fn lowered(self) -> Self {
        self.times(self) ^ self
    }
}

/// The powers of the generator, and their inverse.
pub(crate) struct Logarithms<W> {
    /// Twice round the units, so that a sum of two logarithms is an index.
    pub(crate) powers: Vec<W>,
    /// The entry of 0 is 0.
    pub(crate) logarithms: Vec<u16>,
}

/// The passes take blocks from 1 on. Block `2^d + k` has the twiddle `table[d] + even_point(k)`.
pub(crate) trait BinaryKernel<W>: Passes<W> {
    /// Returns the least `width·2^k` that is a whole vector or more.
    fn unit(&self, width: usize) -> usize;

    /// Performs any `op` but `Twist`.
    fn elementwise(&self, op: Op, t: &mut [W], x: &[W], y: &[W]);
}

/// Multiplies bit by bit, for constants.
pub(super) const fn slow_product(mut a: u128, mut b: u128, bits: u32, tail: u8) -> u128 {
    let mut product = 0;
    while b != 0 {
        product ^= a * (b & 1);
        let top = a >> (bits - 1);
        (a, b) = (((a ^ (top << (bits - 1))) << 1) ^ (top * tail as u128), b >> 1);
    }
    product
}
