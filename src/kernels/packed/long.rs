//! Fields of several words in Montgomery form, read from their elements straight into limbs.

use super::loops::Loop;
use super::planes::{deinterleave, each, interleave};
use super::prime::{Factor, Prime, Vector};
use super::products::OverPrime;
use crate::algebra::Operands;
use crate::fft::Lanes;
use crate::kernels::arithmetic::Arithmetic;
use crate::kernels::isa::{Level, Limbs, Register, level, on_limbs};
use crate::kernels::long::FieldModulus;
use crate::kernels::wide::{Wide, WideModulus, limb_count};

/// The elements of a field that stores `x` as `2^(64·WORDS)·x`, reduced.
pub(crate) trait LongElements<const N: usize>: Copy {
    type Element: Clone;

    const BITS: u32;
    const WORDS: usize = Self::BITS.div_ceil(64) as usize;

    fn words(self, element: &Self::Element) -> [u64; N];

    fn element(self, words: &[u64; N]) -> Self::Element;
}

/// Runs `L`, if the modulus has limbs in vectors.
#[inline(always)]
pub(crate) fn on_long<L: Loop, C: LongElements<N>, const N: usize>(
    elements: C,
    modulus: &'static FieldModulus<N>,
    Operands { t, x, y, z }: Operands<'_, C::Element, C::Element>,
) -> usize {
    #[inline(always)]
    fn visit<L: Loop, C: LongElements<N>, I: Limbs, const N: usize>(
        isa: I,
        elements: C,
        modulus: &'static WideModulus<N>,
        operands: Operands<'_, [C::Element; 1], [C::Element; 1]>,
    ) -> usize {
        macro_rules! counts {
            ($($count:literal)*) => {$(
                if const { limb_count(C::WORDS, I::LIMB_BITS) == $count } {
                    let lanes = Wide::<I, $count, N, $count>::new(isa, modulus);
                    return L::run::<_, OverPrime, 1, 1>(Long { isa, lanes, elements }, operands);
                }
            )*};
        }
        counts!(3 4 5 7 8 9);
        0
    }
    let FieldModulus::Vectors(modulus) = modulus else { return 0 };
    let (t, [x, y, z]) = (t.as_chunks_mut().0, [x, y, z].map(|slice| slice.as_chunks().0));
    let operands: Operands<'_, [_; 1], [_; 1]> = Operands { t, x, y, z };
    on_limbs!(level(), isa => visit::<L, C, _, N>(isa, elements, modulus, operands)).unwrap_or(0)
}

#[derive(Clone, Copy)]
struct Long<I, C, const L: usize, const N: usize> {
    isa: I,
    lanes: Wide<I, L, N, L>,
    elements: C,
}

/// No element has more words, and no vector more lanes.
const MOST: usize = 8;

impl<I: Limbs, C: LongElements<N>, const L: usize, const N: usize> Prime for Long<I, C, L, N> {
    type Word = C::Element;
    type Lanes = Wide<I, L, N, L>;
    /// The `2L` columns of the low limbs of the products, and those of their high limbs.
    type Sum = [[[Register<I, u64>; L]; 2]; 2];

    // The radix is at least 16p, so the sum's quotient by it is below 4p.
    const CAPACITY: usize = 64;

    #[inline(always)]
    fn lanes(self) -> Self::Lanes {
        self.lanes
    }

    #[inline(always)]
    fn zero(self) -> Vector<Self> {
        [self.isa.splat(0); L]
    }

    #[inline(always)]
    fn load(self, elements: &[C::Element]) -> Vector<Self> {
        let (isa, mut words) = (self.isa, [0; MOST * MOST]);
        for (lane, element) in elements[..I::LANES].iter().enumerate() {
            let limbs = self.elements.words(element);
            for j in 0..C::WORDS {
                words[Self::place(lane, j)] = limbs[j];
            }
        }
        let columns = deinterleave(
            each!([isa.splat(0); N], |j| isa.load(&words[j * I::LANES..])),
            Self::INTERLEAVED,
            #[inline(always)]
            |a, b| isa.unzip(a, b),
        );
        self.lanes.limbs_of(columns)
    }

    #[inline(always)]
    fn store(self, vector: Vector<Self>, elements: &mut [C::Element]) {
        let registers = interleave(
            self.lanes.words_of(vector),
            Self::INTERLEAVED,
            #[inline(always)]
            |a, b| self.isa.zip(a, b),
        );
        let words: &[u64] = bytemuck::cast_slice(&registers);
        for (lane, element) in elements[..I::LANES].iter_mut().enumerate() {
            let limbs =
                each!([0; N], |j| if j < C::WORDS { words[Self::place(lane, j)] } else { 0 });
            *element = self.elements.element(&limbs);
        }
    }

    #[inline(always)]
    fn splat(self, element: &C::Element) -> Vector<Self> {
        self.lanes.splat(&self.elements.words(element))
    }

    #[inline(always)]
    fn factor(self, element: &C::Element) -> Factor<Self> {
        self.lanes.rows(self.lanes.restore(self.splat(element)))
    }

    /// The result is below `3p`, and not yet carried.
    #[inline(always)]
    fn lerp(self, a: Vector<Self>, b: Vector<Self>, w: &Factor<Self>) -> Vector<Self> {
        let lanes = self.lanes;
        let step = lanes.mul_rows(&lanes.carry(lanes.minus(b, a, 1)), w);
        lanes.plus(a, step)
    }

    #[inline(always)]
    fn settle(self, a: Vector<Self>) -> Vector<Self> {
        self.lanes.reduce(self.lanes.carry(a))
    }

    /// Shifts by the bits that the radix of the limbs has beyond that of the words.
    #[inline(always)]
    fn prepared(self, b: Vector<Self>) -> Vector<Self> {
        let (isa, shift) = (self.isa, L as u32 * I::LIMB_BITS - 64 * C::WORDS as u32);
        each!(b, |i| {
            let own = isa.and(isa.shift_left(b[i], shift), isa.splat((1 << I::LIMB_BITS) - 1));
            if i == 0 { own } else { isa.add(own, isa.shift_right(b[i - 1], I::LIMB_BITS - shift)) }
        })
    }

    /// The product is below `2p` if the modulus has a spare bit, and otherwise below `3p`.
    #[inline(always)]
    fn dot(self, count: usize, pair: impl Fn(usize) -> [Vector<Self>; 2]) -> Vector<Self> {
        debug_assert!(count == 1, "no extension is built on a long field");
        let (lanes, [a, b]) = (self.lanes, pair(0));
        let product = lanes.carry(lanes.mul_rows(&b, &[a]));
        if C::BITS % 64 == 0 { lanes.reduce(product) } else { lanes.reduce_once(product, 1) }
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [[self.zero(); 2]; 2]
    }

    #[inline(always)]
    fn add_products(
        self,
        [low, high]: &mut Self::Sum,
        count: usize,
        pair: impl Fn(usize) -> [Vector<Self>; 2],
    ) {
        let (low, high) = (low.as_flattened_mut(), high.as_flattened_mut());
        for index in 0..count {
            let [a, b] = pair(index);
            // Written out, since the compiler would keep the columns of a loop in memory.
            macro_rules! rows {
                ($($i:literal)*) => {$(
                    if const { $i < L } {
                        for j in 0..L {
                            (low[$i + j], high[$i + j + 1]) =
                                self.isa.mul_add_limbs(low[$i + j], high[$i + j + 1], a[$i % L], b[j]);
                        }
                    }
                )*};
            }
            rows!(0 1 2 3 4 5 6 7 8);
        }
        // A column holds a group of products of short limbs, but not two.
        if I::LIMB_BITS < 32 {
            self.carry(low);
        }
    }

    #[inline(always)]
    fn total(self, &[mut sum, high]: &Self::Sum) -> Vector<Self> {
        let lanes = self.lanes;
        sum = [lanes.plus(sum[0], high[0]), lanes.plus(sum[1], high[1])];
        self.carry(sum.as_flattened_mut());
        lanes.restore(lanes.carry(lanes.plus(lanes.over_radix(sum[0]), sum[1])))
    }
}

impl<I: Limbs, C: LongElements<N>, const L: usize, const N: usize> Long<I, C, L, N> {
    /// The words of an element that shuffles take apart. Any other number is gathered one by one.
    const INTERLEAVED: usize = if C::WORDS.is_power_of_two() { C::WORDS } else { 1 };

    /// Returns where word `j` of a lane stands before those shuffles.
    #[inline(always)]
    fn place(lane: usize, j: usize) -> usize {
        if Self::INTERLEAVED > 1 { lane * C::WORDS + j } else { j * I::LANES + lane }
    }

    #[inline(always)]
    fn carry(self, columns: &mut [Register<I, u64>]) {
        let isa = self.isa;
        for k in 0..2 * L - 1 {
            columns[k + 1] = isa.add(columns[k + 1], isa.shift_right(columns[k], I::LIMB_BITS));
            columns[k] = isa.and(columns[k], isa.splat((1 << I::LIMB_BITS) - 1));
        }
    }
}
