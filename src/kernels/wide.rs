//! Odd moduli of several words: each lane holds one number, spread over a register for each limb.
//!
//! The base `B` of the limbs is `2^52` with IFMA and `2^29` with AVX2. Montgomery's radix `B^L` is at
//! least `16p`, which leaves room for Harvey's butterflies with any `p` that fits.
//!
//! Montgomery's product `a·w/B^L` divides by `B` after each limb of `a`. Where one `w` serves many
//! vectors, all but two of those divisions are done once, on `w`. Elsewhere all but two replace the
//! lowest limb `x` by `x·(1/B mod p)`, which need not wait for a product to find its multiplier.

use super::arithmetic::Arithmetic;
use super::isa::{Limbs, Register};
use crate::cache::Identity;
use crate::fft::{Lanes, Pair};
use crate::num::word::invert_odd;
use alloc::vec::Vec;
use core::array::from_fn;

const MOST_LIMBS: usize = 9;

/// Returns the number of limbs for a modulus of so many words, with four bits to spare.
pub(super) const fn limb_count(words: usize, bits: u32) -> usize {
    (64 * words + 4).div_ceil(bits as usize)
}

/// The constants of a modulus of `N` words, in limbs.
#[derive(Clone, Copy)]
pub(crate) struct WideModulus<const N: usize> {
    identity: Identity,
    p: [u64; MOST_LIMBS],
    /// `p`, `2p`, `−p` and `−2p`, with every limb but the top larger than any uncarried limb.
    plus: [[u64; MOST_LIMBS]; 2],
    minus: [[u64; MOST_LIMBS]; 2],
    minus_inverse: u64,
    /// `1/B` modulo `p`.
    inverse_base: [u64; MOST_LIMBS],
    one: [u64; N],
    /// The square of the radix, over `ρ`.
    restorer: [u64; MOST_LIMBS],
}

impl<const N: usize> WideModulus<N> {
    /// For `count` limbs of `bits` bits.
    pub(super) fn new(
        identity: Identity,
        (count, bits): (usize, u32),
        p: [u64; N],
        one: [u64; N],
        over_one: &dyn Fn(u32) -> [u64; N],
    ) -> Self {
        let limbs =
            |words: &[u64; N]| from_fn(|i| if i < count { limb(words, i, bits) } else { 0 });
        // Each limb borrows 2^63 from the next, so that subtracting a limb leaves it positive.
        let multiple = |factor: i64| {
            from_fn(|i| {
                let (borrowed, lent) =
                    (u64::from(i + 1 < count) << 63, i64::from(i > 0) << (63 - bits));
                borrowed.wrapping_add_signed(factor * limbs(&p)[i] as i64 - lent)
            })
        };
        // 1/B = (1 + minus_inverse·p)/B.
        let minus_inverse = invert_odd(p[0]).wrapping_neg() % (1 << bits);
        let times = |i: usize| {
            u128::from(minus_inverse) * u128::from(limbs(&p).get(i).copied().unwrap_or(0))
        };
        let mut sum = 1 + times(0);
        let inverse_base = from_fn(|i| {
            sum = (sum >> bits) + times(i + 1);
            sum as u64 % (1 << bits)
        });
        Self {
            identity,
            p: limbs(&p),
            plus: [1, 2].map(multiple),
            minus: [-1, -2].map(multiple),
            minus_inverse,
            inverse_base,
            one,
            restorer: limbs(&over_one(2 * count as u32 * bits)),
        }
    }
}

/// Returns the word and the bit at which limb `i` starts.
#[inline(always)]
fn place(i: usize, bits: u32) -> (usize, u32) {
    (i * bits as usize / 64, i as u32 * bits % 64)
}

#[inline(always)]
fn limb(words: &[u64], i: usize, bits: u32) -> u64 {
    let (word, shift) = place(i, bits);
    let pair = u128::from(words[word]) | u128::from(*words.get(word + 1).unwrap_or(&0)) << 64;
    (pair >> shift) as u64 % (1 << bits)
}

/// Numbers of `L` limbs, stored in `N` words. A root is stored as its true value times the radix.
///
/// A factor has `ROWS` numbers: just itself, or one for each limb that it will multiply.
#[derive(Clone, Copy)]
pub(super) struct Wide<I, const L: usize, const N: usize, const ROWS: usize = 1> {
    isa: I,
    modulus: &'static WideModulus<N>,
    /// Whether `load` and `store` take the packed layout too.
    stays_packed: bool,
}

type Number<I, const L: usize> = [Register<I, u64>; L];

/// `carry + low + B·high`, with no limb carried. The parts stay apart, so that fewer steps wait.
#[derive(Clone, Copy)]
struct Sum<V, const L: usize> {
    carry: V,
    low: [V; L],
    high: [V; L],
}

impl<I: Limbs, const L: usize, const N: usize, const ROWS: usize> Wide<I, L, N, ROWS> {
    const BITS: u32 = I::LIMB_BITS;
    const MASK: u64 = (1 << Self::BITS) - 1;
    /// How many limbs share a word in the packed layout.
    const SHARING: usize = L.div_ceil(N);

    pub(super) fn new(isa: I, modulus: &'static WideModulus<N>) -> Self {
        Self { isa, modulus, stays_packed: false }
    }

    #[inline(always)]
    fn zeros(self) -> Number<I, L> {
        [self.isa.splat(0); L]
    }

    #[inline(always)]
    fn spread(self, limbs: &[u64; MOST_LIMBS]) -> Number<I, L> {
        let mut number = self.zeros();
        for i in 0..L {
            number[i] = self.isa.splat(limbs[i]);
        }
        number
    }

    /// Adds limb by limb, with no carries.
    #[inline(always)]
    pub(super) fn plus(self, mut a: Number<I, L>, b: Number<I, L>) -> Number<I, L> {
        for i in 0..L {
            a[i] = self.isa.add(a[i], b[i]);
        }
        a
    }

    /// Returns `a − b + times·p`, not yet carried.
    #[inline(always)]
    pub(super) fn minus(self, a: Number<I, L>, b: Number<I, L>, times: usize) -> Number<I, L> {
        let mut difference = self.plus(a, self.spread(&self.modulus.plus[times - 1]));
        for i in 0..L {
            difference[i] = self.isa.sub(difference[i], b[i]);
        }
        difference
    }

    /// Carries every limb into the next. The top one is left with the sign.
    #[inline(always)]
    pub(super) fn carry(self, mut a: Number<I, L>) -> Number<I, L> {
        for i in 0..L - 1 {
            a[i + 1] = self.isa.add(a[i + 1], self.isa.shift_right(a[i], Self::BITS));
            a[i] = self.isa.and(a[i], self.isa.splat(Self::MASK));
        }
        a
    }

    // a in [0, 2m) -> a mod m, for m = times·p. It is carried if `a` is.
    #[inline(always)]
    pub(super) fn reduce_once(self, mut a: Number<I, L>, times: usize) -> Number<I, L> {
        let less = self.carry(self.plus(a, self.spread(&self.modulus.minus[times - 1])));
        for i in 0..L {
            a[i] = self.isa.select_by_sign(less[L - 1], a[i], less[i]);
        }
        a
    }

    #[inline(always)]
    fn sum_of(self, low: Number<I, L>) -> Sum<Register<I, u64>, L> {
        Sum { carry: self.isa.splat(0), low, high: self.zeros() }
    }

    /// Returns a sum that has just been divided, not yet carried.
    #[inline(always)]
    fn total(self, &Sum { carry, mut low, high }: &Sum<Register<I, u64>, L>) -> Number<I, L> {
        for j in 0..L {
            low[j] = self.isa.add(low[j], if j == 0 { carry } else { high[j - 1] });
        }
        low
    }

    /// Adds `limb·row` to `sum`.
    #[inline(always)]
    fn add_row(
        self,
        sum: &mut Sum<Register<I, u64>, L>,
        limb: Register<I, u64>,
        row: &Number<I, L>,
    ) {
        for (j, &entry) in row.iter().enumerate() {
            (sum.low[j], sum.high[j]) =
                self.isa.mul_add_limbs(sum.low[j], sum.high[j], entry, limb);
        }
    }

    /// Divides `sum` by `B`, and returns the remainder. If it is to be `EXACT`, it first adds the
    /// multiple of `p` that leaves none.
    #[inline(always)]
    fn divide<const EXACT: bool>(self, sum: &mut Sum<Register<I, u64>, L>) -> Register<I, u64> {
        let isa = self.isa;
        sum.low[0] = isa.add(sum.low[0], sum.carry);
        let remainder = isa.and(sum.low[0], isa.splat(Self::MASK));
        if EXACT {
            let m = isa.mul_low_limb(sum.low[0], isa.splat(self.modulus.minus_inverse));
            self.add_row(sum, m, &self.spread(&self.modulus.p));
        }
        sum.carry = isa.add(sum.high[0], isa.shift_right(sum.low[0], Self::BITS));
        for j in 1..L {
            (sum.low[j - 1], sum.high[j - 1]) = (sum.low[j], sum.high[j]);
        }
        (sum.low[L - 1], sum.high[L - 1]) = (isa.splat(0), isa.splat(0));
        remainder
    }

    /// Returns `…, w/B², w/B, w, w`, all reduced.
    #[inline(always)]
    pub(super) fn rows(self, w: Number<I, L>) -> [Number<I, L>; ROWS] {
        let mut rows = [w; ROWS];
        for i in (1..ROWS - 1).rev() {
            let sum = &mut self.sum_of(rows[i]);
            self.divide::<true>(sum);
            rows[i - 1] = self.carry(self.total(sum));
        }
        rows
    }

    // a in [0, radix/2), the rows of w -> a·w/radix in [0, 2p), not yet carried.
    #[inline(always)]
    pub(super) fn mul_rows<const K: usize>(
        self,
        a: &Number<I, L>,
        rows: &[Number<I, L>; K],
    ) -> Number<I, L> {
        const { assert!(L <= MOST_LIMBS && (K == 1 || K == L)) };
        let sum = &mut self.sum_of(self.zeros());
        self.add_row(sum, a[0], &rows[0]);
        // Written out: across a loop the compiler forgets that limbs are short, and triples AVX2's products.
        macro_rules! limbs {
            ($($i:literal)*) => {$(
                if const { $i + 1 < L && K == 1 } {
                    let remainder = self.divide::<false>(sum);
                    self.add_row(sum, a[$i % L], &rows[0]);
                    self.add_row(sum, remainder, &self.spread(&self.modulus.inverse_base));
                } else if const { $i + 1 < L } {
                    self.add_row(sum, a[$i % L], &rows[$i % K]);
                }
            )*};
        }
        limbs!(1 2 3 4 5 6 7);
        self.divide::<true>(sum);
        self.add_row(sum, a[L - 1], &rows[K - 1]);
        self.divide::<true>(sum);
        self.total(sum)
    }

    /// Returns `a/radix`, which is at most `p`, not yet carried.
    #[inline(always)]
    pub(super) fn over_radix(self, a: Number<I, L>) -> Number<I, L> {
        let sum = &mut self.sum_of(a);
        for _ in 0..L {
            self.divide::<true>(sum);
        }
        self.total(sum)
    }

    /// Takes a register for each word.
    #[inline(always)]
    pub(super) fn limbs_of(self, columns: [Register<I, u64>; N]) -> Number<I, L> {
        let (isa, mut number) = (self.isa, self.zeros());
        for (i, slot) in number.iter_mut().enumerate() {
            let (j, shift) = place(i, Self::BITS);
            let mut limb = isa.shift_right(columns[j], shift);
            if shift + Self::BITS > 64 && j + 1 < N {
                limb = isa.add(limb, isa.shift_left(columns[j + 1], 64 - shift));
            }
            *slot = isa.and(limb, isa.splat(Self::MASK));
        }
        number
    }

    /// Undoes `limbs_of`.
    #[inline(always)]
    pub(super) fn words_of(self, number: Number<I, L>) -> [Register<I, u64>; N] {
        let isa = self.isa;
        let mut columns = [isa.splat(0); N];
        for (i, &limb) in number.iter().enumerate() {
            let (j, shift) = place(i, Self::BITS);
            columns[j] = isa.add(columns[j], isa.shift_left(limb, shift));
            if shift + Self::BITS > 64 && j + 1 < N {
                columns[j + 1] = isa.shift_right(limb, 64 - shift);
            }
        }
        columns
    }

    /// Reads `count` lanes from `lane` on, repeated, of one packed vector.
    #[inline(always)]
    fn unpack(self, words: &[[u64; N]], lane: usize, count: usize) -> Number<I, L> {
        let (isa, rows, mut number) = (self.isa, words[..I::LANES].as_flattened(), self.zeros());
        for i in 0..L {
            number[i] = isa.cycle(&rows[i / Self::SHARING * I::LANES + lane..][..count]);
            if Self::SHARING == 2 {
                let limb = isa.shift_right(number[i], 32 * (i as u32 % 2));
                number[i] = isa.and(limb, isa.splat(u32::MAX.into()));
            }
        }
        number
    }
}

impl<I: Limbs, const L: usize, const N: usize, const ROWS: usize> Lanes for Wide<I, L, N, ROWS> {
    type Word = [u64; N];
    type Root = [u64; N];
    type Vector = Number<I, L>;
    type Factor = [Self::Vector; ROWS];
    type Reusing = Wide<I, L, N, L>;

    const WIDTH: usize = I::LANES;
    const PACKS: bool = true;
    const IS_LAZY: bool = true;
    const RADIX: usize = 3;

    #[inline(always)]
    fn reusing(self) -> Self::Reusing {
        Wide { isa: self.isa, modulus: self.modulus, stays_packed: self.stays_packed }
    }

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        self.isa.enter(work)
    }

    #[inline(always)]
    fn copies<const COUNT: usize>(vector: Self::Vector) -> [Self::Vector; COUNT] {
        [vector; COUNT]
    }

    #[inline(always)]
    fn load(self, words: &[[u64; N]]) -> Self::Vector {
        if self.stays_packed {
            return self.load_packed(words);
        }
        let (isa, words) = (self.isa, &words[..I::LANES]);
        let mut columns = [isa.splat(0); N];
        for j in 0..N {
            columns[j] = isa.load(&from_fn::<_, 8, _>(|lane| words[lane % I::LANES][j]));
        }
        self.limbs_of(columns)
    }

    #[inline(always)]
    fn store(self, number: Self::Vector, words: &mut [[u64; N]]) {
        if self.stays_packed {
            return self.store_packed(number, words);
        }
        let words = &mut words[..I::LANES];
        let columns = self.words_of(number);
        let columns: &[u64] = bytemuck::cast_slice(&columns);
        for (lane, word) in words.iter_mut().enumerate() {
            *word = from_fn(|j| columns[j * I::LANES + lane]);
        }
    }

    #[inline(always)]
    fn load_packed(self, words: &[[u64; N]]) -> Self::Vector {
        self.unpack(words, 0, I::LANES)
    }

    #[inline(always)]
    fn store_packed(self, number: Self::Vector, words: &mut [[u64; N]]) {
        let (isa, rows) = (self.isa, words[..I::LANES].as_flattened_mut());
        for row in 0..L.div_ceil(Self::SHARING) {
            let mut limbs = number[row * Self::SHARING];
            if Self::SHARING == 2 && 2 * row + 1 < L {
                limbs = isa.add(limbs, isa.shift_left(number[2 * row + 1], 32));
            }
            isa.store(limbs, &mut rows[row * I::LANES..]);
        }
    }

    #[inline(always)]
    fn factor(self, root: &[u64; N]) -> Self::Factor {
        self.rows(self.restore(self.splat(root)))
    }

    #[inline(always)]
    fn roots(self, table: &[[u64; N]], start: usize, count: usize) -> Self::Factor {
        let lane = start % I::LANES;
        self.rows(self.unpack(&table[start - lane..], lane, count))
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.reduce_once(self.carry(self.plus(a, b)), 1)
    }

    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.reduce_once(self.carry(self.minus(a, b, 1)), 1)
    }

    #[inline(always)]
    fn scale(self, a: Self::Vector, w: &Self::Factor) -> Self::Vector {
        self.reduce_once(self.carry(self.mul_rows(&a, w)), 1)
    }

    // a, b in [0, 4p) -> both results in [0, 4p).
    #[inline(always)]
    fn forward(&self, (a, b): Pair<Self>, w: &Self::Factor) -> Pair<Self> {
        let product = self.mul_rows(&b, w);
        let a = self.reduce_once(a, 2);
        (self.carry(self.plus(a, product)), self.carry(self.minus(a, product, 2)))
    }

    // a, b in [0, 2p) -> both results in [0, 2p).
    #[inline(always)]
    fn inverse(&self, (a, b): Pair<Self>, w: &Self::Factor) -> Pair<Self> {
        let (sum, difference) = (self.carry(self.plus(a, b)), self.carry(self.minus(a, b, 2)));
        (self.reduce_once(sum, 2), self.carry(self.mul_rows(&difference, w)))
    }

    #[inline(always)]
    fn reduce(self, a: Self::Vector) -> Self::Vector {
        self.reduce_once(self.reduce_once(a, 2), 1)
    }

    #[inline(always)]
    fn zip(self, (mut a, mut b): Pair<Self>) -> Pair<Self> {
        for i in 0..L {
            (a[i], b[i]) = self.isa.zip(a[i], b[i]);
        }
        (a, b)
    }

    #[inline(always)]
    fn unzip(self, (mut a, mut b): Pair<Self>) -> Pair<Self> {
        for i in 0..L {
            (a[i], b[i]) = self.isa.unzip(a[i], b[i]);
        }
        (a, b)
    }

    #[inline(always)]
    fn trade(self, (mut a, mut b): Pair<Self>, span: usize) -> Pair<Self> {
        for i in 0..L {
            (a[i], b[i]) = self.isa.trade(a[i], b[i], span);
        }
        (a, b)
    }
}

impl<I: Limbs, const L: usize, const N: usize, const ROWS: usize> Arithmetic
    for Wide<I, L, N, ROWS>
{
    fn packed(self) -> Self {
        Self { stays_packed: true, ..self }
    }

    fn identity(self) -> Option<Identity> {
        Some(self.modulus.identity)
    }

    fn zero_and_one(self) -> [[u64; N]; 2] {
        [[0; N], self.modulus.one]
    }

    #[inline(always)]
    fn splat(self, word: &[u64; N]) -> Self::Vector {
        self.spread(&from_fn(|i| if i < L { limb(word, i, Self::BITS) } else { 0 }))
    }

    #[inline(always)]
    fn first(self, number: Self::Vector) -> [u64; N] {
        let mut words = [[0; N]; 8];
        Self::new(self.isa, self.modulus).store(number, &mut words);
        words[0]
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.reduce_once(self.carry(self.mul_rows(&a, &[b])), 1)
    }

    #[inline(always)]
    fn restore(self, a: Self::Vector) -> Self::Vector {
        self.mul(a, self.spread(&self.modulus.restorer))
    }

    fn tabulate(self, mut roots: Vec<[u64; N]>) -> Vec<[u64; N]> {
        self.enter(
            #[inline(always)]
            || {
                for words in roots.chunks_exact_mut(I::LANES) {
                    self.store_packed(self.restore(self.load(words)), words);
                }
            },
        );
        roots
    }
}
