//! Arithmetic and number theory on one machine word.

use alloc::vec::Vec;
use bytemuck::Zeroable;

/// The prime `2^64 − 2^32 + 1`.
pub(crate) const GOLDILOCKS: u64 = 0xFFFF_FFFF_0000_0001;

/// A modulus with the reciprocal that replaces a division by two products (Möller and Granlund).
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reducer {
    modulus: u64,
    shift: u32,
    reciprocal: u64,
}

impl Reducer {
    #[inline]
    pub(crate) const fn new(modulus: u64) -> Self {
        let shift = modulus.leading_zeros();
        // It is ⌊(2^128 − 1)/divisor⌋ − 2^64, written so that one machine division finds it.
        let divisor = modulus << shift;
        let reciprocal = (((!divisor as u128) << 64 | u64::MAX as u128) / divisor as u128) as u64;
        Self { modulus, shift, reciprocal }
    }

    /// Returns `first + Σ x·y` modulo the modulus, for reduced words.
    #[inline(always)]
    pub(crate) fn sum_of_products(
        &self,
        first: u64,
        pairs: impl ExactSizeIterator<Item = (u64, u64)>,
    ) -> u64 {
        if self.shift >= 32 {
            if pairs.len() as u64 >> (2 * (self.shift - 32)) == 0 {
                return self.of_word(pairs.fold(first, |sum, (x, y)| sum + x * y));
            }
            return self.remainder(pairs.fold(first.into(), |sum, (x, y)| sum + u128::from(x * y)));
        }
        let (low, top) = wide_sum(first.into(), pairs);
        self.of_three_words(low, top)
    }

    /// top < modulus -> low + 2^128·top mod modulus.
    #[inline(always)]
    pub(crate) fn of_three_words(&self, low: u128, top: u64) -> u64 {
        let high = match u128::from(top) << 64 | low >> 64 {
            high if high < self.modulus.into() => high,
            high => self.remainder(high).into(),
        };
        self.remainder(high << 64 | u128::from(low as u64))
    }

    /// Returns the residue of one word, by Barrett's method.
    #[inline(always)]
    pub(crate) fn of_word(&self, x: u64) -> u64 {
        let reciprocal = ((1 << 64 | u128::from(self.reciprocal)) >> (64 - self.shift)) as u64;
        let rest = x - ((u128::from(x) * u128::from(reciprocal)) >> 64) as u64 * self.modulus;
        rest.min(rest.wrapping_sub(self.modulus))
    }

    /// a, b, c < modulus -> a·b + c mod modulus.
    #[inline(always)]
    pub(crate) fn mul_add(&self, a: u64, b: u64, c: u64) -> u64 {
        if self.shift >= 32 {
            return self.of_word(a * b + c);
        }
        self.of_shifted(u128::from(a << self.shift) * u128::from(b) + u128::from(c << self.shift))
    }

    /// Does what [`reduce`](Self::reduce) does with no branch that is hard to predict, which a
    /// `const fn` cannot ask for.
    #[inline(always)]
    pub(crate) fn remainder(&self, x: u128) -> u64 {
        self.of_shifted(x << (self.shift % 64))
    }

    #[inline(always)]
    fn of_shifted(&self, x: u128) -> u64 {
        let (rest, is_negative) = self.estimate(x);
        let divisor = core::hint::select_unpredictable(is_negative, self.modulus << self.shift, 0);
        self.finish(rest.wrapping_add(divisor))
    }

    /// x < modulus·2^64 -> x mod modulus.
    #[inline(always)]
    pub(crate) const fn reduce(&self, x: u128) -> u64 {
        let (rest, is_negative) = self.estimate(x << (self.shift % 64));
        self.finish(if is_negative { rest.wrapping_add(self.modulus << self.shift) } else { rest })
    }

    /// Returns what an estimate of the quotient leaves of a shifted `x`, and whether it was too large.
    #[inline(always)]
    const fn estimate(&self, x: u128) -> (u64, bool) {
        let estimate = (self.reciprocal as u128 * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(self.modulus << self.shift));
        (rest, rest > estimate as u64)
    }

    #[inline(always)]
    const fn finish(&self, rest: u64) -> u64 {
        let divisor = self.modulus << self.shift;
        (if rest >= divisor { rest - divisor } else { rest }) >> self.shift
    }

    /// a < modulus, any b -> a·b mod modulus.
    #[inline(always)]
    pub(crate) const fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(a as u128 * b as u128)
    }

    pub(crate) const fn pow(&self, base: u64, mut exponent: u64) -> u64 {
        let (mut power, mut square) = (1 % self.modulus, base % self.modulus);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, square);
            }
            (square, exponent) = (self.mul(square, square), exponent >> 1);
        }
        power
    }
}

/// Returns the pairs `(x[i], y[n − 1 − i])`, in a form that compiles to a loop with one counter.
#[inline(always)]
pub(crate) fn crossed<'a, W: Copy + Into<u64>>(
    x: &'a [W],
    y: &'a [W],
) -> impl ExactSizeIterator<Item = (u64, u64)> {
    let y = &y[..x.len()];
    (0..x.len()).map(move |i| (x[i].into(), y[x.len() - 1 - i].into()))
}

/// Returns `first + Σ x·y` as its low 128 bits and the rest.
#[inline(always)]
pub(crate) fn wide_sum(first: u128, pairs: impl Iterator<Item = (u64, u64)>) -> (u128, u64) {
    // A `fold` is not always inlined.
    let (mut low, mut top) = (first, 0);
    for (x, y) in pairs {
        let (sum, carry) = low.overflowing_add(u128::from(x) * u128::from(y));
        (low, top) = (sum, top + u64::from(carry));
    }
    (low, top)
}

/// top < 2^31 -> x + 2^128·top modulo [`GOLDILOCKS`], where 2^64 = 2^32 − 1 and 2^96 = −1.
#[inline(always)]
pub(crate) fn reduce_goldilocks(x: u128, top: u64) -> u64 {
    let (low, middle, high) = (x as u64, (x >> 64) as u32, (x >> 96) as u64 | top << 32);
    let low = sub_mod(if low >= GOLDILOCKS { low - GOLDILOCKS } else { low }, high, GOLDILOCKS);
    add_mod(low, u64::from(middle) * u64::from(u32::MAX), GOLDILOCKS)
}

/// a, b in [0, m) -> a + b in [0, m).
#[inline(always)]
pub(crate) fn add_mod(a: u64, b: u64, m: u64) -> u64 {
    sub_mod(a, m - b, m)
}

/// a in [0, m), b in [0, m] -> a − b in [0, m).
#[inline(always)]
pub(crate) fn sub_mod(a: u64, b: u64, m: u64) -> u64 {
    let (difference, borrow) = a.overflowing_sub(b);
    difference.wrapping_add(core::hint::select_unpredictable(borrow, m, 0))
}

/// Returns the integer `n` modulo `m`.
#[inline(always)]
pub(crate) fn int_mod(n: i64, m: u64) -> u64 {
    let magnitude = n.unsigned_abs();
    let magnitude = if magnitude < m { magnitude } else { magnitude % m };
    if n < 0 { sub_mod(0, magnitude, m) } else { magnitude }
}

/// Returns `1/a` modulo `m`, by Euclid's algorithm.
#[inline]
pub(crate) const fn invert_mod(a: u64, m: u64) -> Option<u64> {
    // Modulo m, x = s·a and y = −t·a. The cofactors only add, and stay at most m.
    let (mut x, mut y, mut s, mut t) = (a % m, m, 1, 0);
    while x > 1 {
        (y, t) = (y % x, t + y / x * s);
        if y <= 1 {
            return if y == 1 { Some(m - t) } else { None };
        }
        (x, s) = (x % y, s + x / y * t);
    }
    // Modulo 1 there is only 0, which is its own inverse.
    if x == 1 {
        Some(s)
    } else if m == 1 {
        Some(0)
    } else {
        None
    }
}

/// Returns `1/a` modulo `2^64` for an odd `a`. Each Newton step doubles the correct bits.
#[inline]
pub(crate) const fn invert_odd(a: u64) -> u64 {
    let (mut inverse, mut bits) = (a.wrapping_mul(3) ^ 2, 5);
    while bits < 64 {
        (inverse, bits) =
            (inverse.wrapping_mul(2u64.wrapping_sub(a.wrapping_mul(inverse))), 2 * bits);
    }
    inverse
}

/// One division evens out the sizes, and the binary method does the rest.
pub(crate) const fn gcd(a: u64, b: u64) -> u64 {
    let (small, large) = if a < b { (a, b) } else { (b, a) };
    if small == 0 {
        return large;
    }
    let rest = large % small;
    if rest == 0 {
        return small;
    }
    let (mut a, mut b) = (small >> small.trailing_zeros(), rest >> rest.trailing_zeros());
    while a != b {
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), if a < b { a } else { b });
    }
    a << (small | rest).trailing_zeros()
}

/// The Miller–Rabin test, which the first twelve primes as bases make exact below `2^64`.
pub(crate) const fn is_prime(n: u64) -> bool {
    const BASES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    if n < 2 {
        return false;
    }
    let (ring, twos) = (Reducer::new(n), (n - 1).trailing_zeros());
    let mut i = 0;
    while i < BASES.len() {
        // The first four are enough below this.
        if i == 4 && n < 3_215_031_751 {
            return true;
        }
        if n.is_multiple_of(BASES[i]) {
            return n == BASES[i];
        }
        let (mut x, mut squarings) = (ring.pow(BASES[i], (n - 1) >> twos), 1);
        let trivial = x == 1;
        while x != n - 1 && squarings < twos {
            (x, squarings) = (ring.mul(x, x), squarings + 1);
        }
        if !trivial && x != n - 1 {
            return false;
        }
        i += 1;
    }
    true
}

/// Returns the distinct prime factors of `n ≥ 1` in increasing order.
pub(crate) fn prime_factors(mut n: u64) -> Vec<u64> {
    let mut primes = Vec::new();
    while n > 1 {
        let mut factor = (2..64).find(|&d| n.is_multiple_of(d)).unwrap_or(n);
        while factor >= 64 * 64 && !is_prime(factor) {
            factor = proper_factor(factor);
        }
        while n.is_multiple_of(factor) {
            n /= factor;
        }
        primes.push(factor);
    }
    primes.sort_unstable();
    primes
}

/// Pollard's rho method, for a composite `n` with no tiny factor.
fn proper_factor(n: u64) -> u64 {
    let ring = Reducer::new(n);
    let walk = |c: u64| {
        let step = |x: u64| add_mod(ring.mul(x, x), c, n);
        let (mut slow, mut fast) = (2u64, step(2));
        while gcd(slow.abs_diff(fast), n) == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
        }
        gcd(slow.abs_diff(fast), n)
    };
    (1..n).map(walk).find(|&factor| factor != n).expect("a composite has a proper factor")
}

/// Returns `g^((p−1)/n)` for the least primitive root `g` of the prime `p`, if `n` divides `p − 1`.
pub(crate) fn root_of_unity(p: u64, n: u64) -> Option<u64> {
    root_by(p, n, || primitive_root(p))
}

/// Does the same, given the way to the least primitive root.
#[inline]
pub(crate) fn root_by(p: u64, n: u64, generator: impl FnOnce() -> Option<u64>) -> Option<u64> {
    let cofactor = (p - 1).checked_div(n).filter(|_| (p - 1).is_multiple_of(n))?;
    Some(Reducer::new(p).pow(generator()?, cofactor))
}

/// Returns the least primitive root of a prime.
pub(crate) fn primitive_root(p: u64) -> Option<u64> {
    let (ring, primes) = (Reducer::new(p), prime_factors(p - 1));
    (1..p).find(|&g| primes.iter().all(|q| ring.pow(g, (p - 1) / q) != 1))
}

/// Returns a root of unity of order `2^v` modulo the odd prime `p`, for the largest such `v`.
pub(crate) const fn two_adic_root(p: u64) -> u64 {
    let (ring, mut non_square) = (Reducer::new(p), 2);
    while ring.pow(non_square, p / 2) == 1 {
        non_square += 1;
    }
    ring.pow(non_square, (p - 1) >> (p - 1).trailing_zeros())
}

/// Divides a number, given as limbs from low to high, and returns the remainder.
pub(crate) fn divide_limbs(limbs: &mut [u64], divisor: u64) -> u64 {
    limbs.iter_mut().rfold(0, |rest, limb| {
        let dividend = u128::from(rest) << 64 | u128::from(*limb);
        *limb = (dividend / u128::from(divisor)) as u64;
        (dividend % u128::from(divisor)) as u64
    })
}

/// Returns the product of two numbers that are given as limbs from low to high.
pub(crate) fn multiply_limbs(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = alloc::vec![0; a.len() + b.len()];
    for (i, &factor) in a.iter().enumerate() {
        product[i + b.len()] = add_multiple(&mut product[i..], b, factor);
    }
    trim_limbs(&mut product);
    product
}

/// Adds `factor·x` to as many limbs of `sum`, and returns the carry.
#[inline]
pub(crate) fn add_multiple(sum: &mut [u64], x: &[u64], factor: u64) -> u64 {
    sum.iter_mut().zip(x).fold(0, |carry, (sum, &x)| {
        let high;
        (*sum, high) = carrying_mul_add(x, factor, *sum, carry);
        high
    })
}

/// Returns the low and the high word of `x·y + addend + carry`. The carry is added last, which the
/// compiler would not keep to in a plain sum, and so waits least.
#[inline(always)]
pub(crate) fn carrying_mul_add(x: u64, y: u64, addend: u64, carry: u64) -> (u64, u64) {
    let partial = u128::from(x) * u128::from(y) + u128::from(addend);
    let (low, overflow) = (partial as u64).overflowing_add(carry);
    (low, ((partial >> 64) as u64).wrapping_add(overflow.into()))
}

/// Returns `len` zeros.
#[inline]
pub(crate) fn zeros<W: Clone + Zeroable>(len: usize) -> Vec<W> {
    copies(W::zeroed(), len)
}

/// Does what `vec!` does. A short block of zeros comes more slowly from `calloc` than from `malloc`.
#[inline]
pub(crate) fn copies<W: Clone>(word: W, len: usize) -> Vec<W> {
    const MOST_FILLED: usize = 1 << 12;
    if len > MOST_FILLED {
        return alloc::vec![word; len];
    }
    let mut words = Vec::with_capacity(len);
    words.resize(len, core::hint::black_box(word));
    words
}

/// Runs `task` on `len` zeros, which are on the stack if they are few.
#[inline(always)]
pub(crate) fn with_scratch<W: Copy + Zeroable, T>(
    len: usize,
    task: impl FnOnce(&mut [W]) -> T,
) -> T {
    let (mut short, mut long) = ([W::zeroed(); 32], Vec::new());
    task(short.get_mut(..len).unwrap_or_else(|| {
        long = zeros(len);
        &mut long
    }))
}

/// Drops the zeros at the top of a number that is given as limbs from low to high.
pub(crate) fn trim_limbs(limbs: &mut Vec<u64>) {
    limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
}

/// Returns the `n`th of a fixed sequence of numbers with no arithmetic pattern.
pub(crate) fn scramble(n: u64) -> u64 {
    let mix = |x: u64| (x ^ x >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mix(mix(mix(n)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_unit_has_its_inverse_and_nothing_else_does() {
        for m in (1..70).chain([1 << 32, 1 << 63, GOLDILOCKS, u64::MAX - 1, u64::MAX]) {
            let scattered = (0..200).map(scramble);
            for a in (0..70).chain([m / 2, m / 2 + 1, m / 3, m - 1]).chain(scattered) {
                let product = |x: u64| (x < m, u128::from(a) * u128::from(x) % u128::from(m));
                let expected = (gcd(a, m) == 1).then_some((true, 1 % u128::from(m)));
                assert_eq!(invert_mod(a, m).map(product), expected, "{a} modulo {m}");
            }
        }
    }

    #[test]
    fn every_reduction_matches_a_division_at_the_ends_of_its_range() {
        let near = |bits: u32| [-1, 0, 1].map(|step| (1u64 << bits).wrapping_add_signed(step));
        for m in (1..64).flat_map(near).chain([u64::MAX]) {
            let (ring, wide) = (Reducer::new(m), u128::from(m));
            for x in (0..64).map(scramble).chain([0, m - 1, m, u64::MAX - 1, u64::MAX]) {
                let (a, long) = (x % m, u128::from(m - 1) << 64 | u128::from(x));
                assert_eq!(ring.of_word(x), a);
                assert_eq!(u128::from(ring.remainder(long)), long % wide);
                assert_eq!(u128::from(ring.reduce(long)), long % wide);
                let sum = u128::from(a) * u128::from(m - 1) + u128::from(m - 1);
                assert_eq!(u128::from(ring.mul_add(a, m - 1, m - 1)), sum % wide);
            }
            for count in [0, 1, 3, 4, 5, 16, 17, 300] {
                let pairs = core::iter::repeat_n((m - 1, m - 1), count);
                assert_eq!(
                    ring.sum_of_products(m - 1, pairs),
                    ((count as u128 + wide - 1) % wide) as u64
                );
            }
        }
    }
}
