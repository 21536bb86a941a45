//! The prime `2^64 − 2^32 + 1`, modulo which `2^64 = 2^32 − 1` and `2^96 = −1`.
//!
//! With IFMA a word is a limb of 52 bits and one of 12, and a product takes seven instructions that
//! also sum it. Otherwise each product is reduced.

use super::prime::{Factor, Prime, Vector, WordPrime, on_own_lanes};
use crate::fft::Lanes;
use crate::kernels::arithmetic::Arithmetic;
use crate::kernels::isa::Limbs;
use crate::kernels::modulus::WordModulus;
use crate::kernels::montgomery::Montgomery;
use crate::num::word::GOLDILOCKS;

#[derive(Clone, Copy)]
pub(super) struct Goldilocks<I> {
    isa: I,
    lanes: Montgomery<I, u64, true, true>,
    /// `2^32 − 1` in each lane. If the compiler saw that they are alike, a product would take several steps.
    epsilon: [u64; 8],
}

impl<I: Limbs> Goldilocks<I> {
    const HAS_IFMA: bool = I::LIMB_BITS == 52;

    #[inline(always)]
    pub(super) fn new(isa: I, modulus: &WordModulus) -> Self {
        let modulus = core::hint::black_box(modulus);
        Self {
            isa,
            lanes: Montgomery::new(isa, modulus),
            epsilon: [modulus.value.wrapping_neg(); 8],
        }
    }

    // Any low, the low half of middle, top in [0, p] -> low + 2^64·middle − top in [0, p).
    #[inline(always)]
    fn reduce(self, low: Vector<Self>, middle: Vector<Self>, top: Vector<Self>) -> Vector<Self> {
        let (isa, p) = (self.isa, self.isa.splat(GOLDILOCKS));
        // The product is below p, so the whole is `rest − (p − product)`, and may need one `p` more
        // or less.
        let rest = self.lanes.sub(low, top);
        let minus_product = isa.sub(p, isa.mul_halves(middle, isa.load(&self.epsilon)));
        self.lanes.reduce(self.lanes.sub(rest, minus_product))
    }

    /// Reduces columns of which the first is one limb.
    #[inline(always)]
    fn of_carried(self, [c0, c1, c2]: [Vector<Self>; 3]) -> Vector<Self> {
        let isa = self.isa;
        let top = isa.add(isa.shift_right(c1, 44), isa.shift_left(c2, 8));
        self.reduce(isa.add(c0, isa.shift_left(c1, 52)), isa.shift_right(c1, 12), top)
    }

    /// Returns the columns at `1`, `2^52` and `2^104`, or without IFMA the reduced sum and two zeros.
    #[inline(always)]
    fn columns(self, count: usize, pair: impl Fn(usize) -> [Vector<Self>; 2]) -> [Vector<Self>; 3] {
        let (isa, [mut c0, mut c1, mut c2]) = (self.isa, [self.zero(); 3]);
        for i in 0..count {
            let [a, b] = pair(i);
            if Self::HAS_IFMA {
                let (a_top, b_top) = (isa.shift_right(a, 52), isa.shift_right(b, 52));
                (c0, c1) = isa.mul_add_limbs(c0, c1, a, b);
                (c1, c2) = isa.mul_add_limbs(c1, c2, a, b_top);
                (c1, c2) = isa.mul_add_limbs(c1, c2, a_top, b);
                c2 = isa.mul_add_limbs(c2, c2, a_top, b_top).0;
            } else {
                let (high, low) = isa.mul_wide(a, b);
                let product = self.reduce(low, high, isa.shift_right(high, 32));
                c0 = if i == 0 { product } else { self.lanes.add(c0, product) };
            }
        }
        [c0, c1, c2]
    }
}

impl<I: Limbs> Prime for Goldilocks<I> {
    type Lanes = Montgomery<I, u64, true, true>;
    type Sum = [Vector<Self>; 3];

    // A product adds less than 3·2^52 to a column.
    const CAPACITY: usize = 1024;

    on_own_lanes!(u64);

    #[inline(always)]
    fn dot(self, count: usize, pair: impl Fn(usize) -> [Vector<Self>; 2]) -> Vector<Self> {
        let columns = self.columns(count, pair);
        if Self::HAS_IFMA && count == 1 { self.of_carried(columns) } else { self.total(&columns) }
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.zero(); 3]
    }

    /// The columns start from zero, so that their products need not wait for the sum.
    #[inline(always)]
    fn add_products(
        self,
        sum: &mut Self::Sum,
        count: usize,
        pair: impl Fn(usize) -> [Vector<Self>; 2],
    ) {
        let columns = self.columns(count, pair);
        if Self::HAS_IFMA {
            for k in 0..3 {
                sum[k] = self.isa.add(sum[k], columns[k]);
            }
        } else {
            sum[0] = self.lanes.add(sum[0], columns[0]);
        }
    }

    #[inline(always)]
    fn total(self, &[c0, c1, c2]: &Self::Sum) -> Vector<Self> {
        if !Self::HAS_IFMA {
            return c0;
        }
        let isa = self.isa;
        let (low, carry) = (isa.and(c0, isa.splat((1 << 52) - 1)), isa.shift_right(c0, 52));
        self.of_carried([low, isa.add(c1, carry), c2])
    }
}

impl<I: Limbs> WordPrime for Goldilocks<I> {
    #[inline(always)]
    fn constant_factor(self, b: Vector<Self>) -> Option<Factor<Self>> {
        if Self::HAS_IFMA { None } else { Some(self.lanes.as_factor(b)) }
    }

    #[inline(always)]
    fn multiple(self, a: Vector<Self>, n: u64) -> Vector<Self> {
        let isa = self.isa;
        if n >> 31 != 0 {
            return self.lanes.scale(a, &self.factor(&(n % GOLDILOCKS)));
        }
        // With a = l + 2^32·h and n·h = m + 2^32·t, the multiple is n·l + (2^32 − 1)·t + 2^32·m, where
        // the last term is below p, and so is the sum of the others.
        let (n, epsilon) = (isa.splat(n), isa.load(&self.epsilon));
        let upper = isa.mul_halves(isa.shift_right(a, 32), n);
        let rest =
            isa.add(isa.mul_halves(a, n), isa.mul_halves(isa.shift_right(upper, 32), epsilon));
        self.lanes.add(rest, isa.shift_left(upper, 32))
    }
}
