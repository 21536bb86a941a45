//! Integers to their images modulo word primes, and back by the Chinese remainder theorem (CRT), in
//! Garner's form.

use super::product::times;
use super::radix::{Radix, write_digits};
use crate::algebra::Context;
use crate::cache;
use crate::contexts::Words;
use crate::convolution::engines::{basis, crt};
use crate::kernels::{Between, WeightedSums};
use crate::num::lehmer;
use crate::num::limbs::{self, count, least_residue, most_bits, with_scratch};
use crate::poly;
use alloc::{vec, vec::Vec};
use core::cell::{Cell, OnceCell};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Float, Signed};

/// The field of an odd prime below `2^30`.
pub(crate) type Prime = Words<u32>;

pub(crate) fn field(prime: u64) -> Prime {
    Words::of_prime::<Between<3, { (1 << 30) - 1 }>>(prime)
}

/// Returns primes between `2^28` and `2^30`, from the one with the most roots of unity.
pub(crate) fn primes() -> impl Iterator<Item = Prime> {
    /// Finding a prime takes as long as a short image does, so the first are kept, in two lists.
    struct Kept<const START: usize, const END: usize>(Vec<u64>);
    fn kept<const START: usize, const END: usize>() -> impl Iterator<Item = u64> {
        let list = || Kept::<START, END>(basis::primes().take(END).skip(START).collect());
        core::iter::once(()).flat_map(move |()| cache::once(list).0.iter().copied())
    }
    let primes = kept::<0, 128>().chain(kept::<128, 2048>()).chain(basis::primes().skip(2048));
    primes.map(field)
}

/// Returns the images modulo one prime.
pub(crate) fn residues(ring: &Prime, terms: &[BigInt]) -> Vec<u32> {
    let (modulus, most) = (ring.modulus(), terms.iter().map(count).max().unwrap_or(0));
    let signed = |term: &BigInt, word: u64| {
        core::hint::select_unpredictable(
            term.is_negative(),
            ring.negated(&(word as u32)),
            word as u32,
        )
    };
    if most <= 1 {
        let limb = |term: &BigInt| term.iter_u64_digits().next().unwrap_or(0);
        return terms
            .iter()
            .map(|term| signed(term, modulus.reducer.of_word(limb(term))))
            .collect();
    }
    with_scratch(most, |weights| {
        // The weight of the limb `i` is 2^(64·(i + 1)), since Montgomery reduction divides by 2^64.
        let [radix, square] = modulus.radix::<u64>();
        (weights[0], weights[1]) = (radix, square);
        for i in 2..most {
            weights[i] = modulus.reducer.of_word(weights[i / 2] * weights[i - 1 - i / 2]);
        }
        let residue = |term: &BigInt| {
            let products = term.iter_u64_digits().zip(&*weights);
            let sum: u128 = products.map(|(limb, &w)| u128::from(limb) * u128::from(w)).sum();
            let high = modulus.reducer.of_word((sum >> 64) as u64);
            signed(term, modulus.montgomery(u128::from(high) << 64 | u128::from(sum as u64)))
        };
        terms.iter().map(residue).collect()
    })
}

/// Tells whether `gcd(f, f′)` is 1 modulo the prime, for an `f` whose leading coefficient is not 0.
#[inline]
pub(crate) fn is_square_free(ring: &Prime, f: &[u32]) -> bool {
    let derivative = (1..f.len()).map(|k| ring.times(&f[k], &ring.integer(k as i64)));
    poly::gcd(ring, f, &Vec::from_iter(derivative)).is_ok_and(|gcd| gcd.len() == 1)
}

/// Terms are laid out in blocks of this many, so that one long term lengthens few others.
const BLOCK: usize = 64;

/// The width of a block is a multiple of this, which fills the vectors.
const LANES: usize = 16;

/// Integers that may be reduced modulo many primes. After the first few, they are laid out for vectors.
pub(crate) struct Digits<'a> {
    terms: &'a [BigInt],
    uses: Cell<usize>,
    /// The width of each block, and its rows.
    blocks: OnceCell<Vec<(usize, Vec<u32>)>>,
}

impl<'a> Digits<'a> {
    pub(crate) fn new(terms: &'a [BigInt]) -> Self {
        Self { terms, uses: Cell::new(0), blocks: OnceCell::new() }
    }

    pub(crate) fn modulo(&self, ring: &Prime) -> Vec<u32> {
        if self.terms.len() < LANES || self.uses.replace(self.uses.get() + 1) < 3 {
            return residues(ring, self.terms);
        }
        let block = |terms: &[BigInt]| {
            let width = terms.len().next_multiple_of(LANES);
            let mut rows = vec![0; (most_bits(terms).div_ceil(32) as usize + 1) * width];
            write_digits(terms, &mut rows, width);
            (width, rows)
        };
        let blocks = self.blocks.get_or_init(|| self.terms.chunks(BLOCK).map(block).collect());
        let most_rows = blocks.iter().map(|(width, words)| words.len() / width).max().unwrap_or(1);
        let (p, sums) = (ring.modulus().value as u32, WeightedSums::new(ring.modulus().value));
        let (mut weights, mut rows) =
            (crt::digit_weights(sums, most_rows), Vec::with_capacity(most_rows));
        let mut images = vec![0; self.terms.len().next_multiple_of(LANES)];
        for ((width, words), images) in blocks.iter().zip(images.chunks_mut(BLOCK)) {
            rows.clear();
            rows.extend(words.chunks_exact(*width));
            let sign = rows.len() - 1;
            weights[sign] = p - weights[sign];
            sums.add(images, 0, &rows, &weights[..=sign], 32);
            weights[sign] = p - weights[sign];
        }
        images.truncate(self.terms.len());
        images
    }

    /// Returns the image of a polynomial, unless its leading term vanishes.
    pub(crate) fn poly(&self, ring: &Prime) -> Option<Vec<u32>> {
        Some(self.modulo(ring)).filter(|image| image.last() != Some(&0))
    }
}

/// Integers that are known modulo more and more primes, as digits in the mixed radix of those.
#[derive(Default)]
pub(crate) struct Garner {
    radix: Radix,
    rows: Vec<Vec<u32>>,
    bits: f64,
}

impl Garner {
    /// Takes the residues modulo one more prime.
    pub(crate) fn push(&mut self, ring: &Prime, mut residues: Vec<u32>) {
        let (p, sums) = (ring.modulus().value, WeightedSums::new(ring.modulus().value));
        // With M[j] the product of the primes before j, the digit is (x − Σ digit[j]·M[j])/M[k].
        let square = u64::from(sums.weight(sums.weight(1)));
        let mut product = sums.weight(1);
        let mut weights = Vec::with_capacity(self.rows.len());
        for &earlier in &self.radix.0 {
            weights.push(product);
            product = sums
                .reduce(u64::from(product) * u64::from(sums.reduce(u64::from(earlier) * square)));
        }
        let inverse =
            ring.modulus().invert(sums.reduce(product.into()).into()).expect("the primes differ");
        let own = sums.weight(inverse as u32);
        weights
            .iter_mut()
            .for_each(|weight| *weight = sums.reduce(u64::from(*weight) * (p - u64::from(own))));
        sums.add(&mut residues, own, &self.borrowed(), &weights, 30);
        self.rows.push(residues);
        self.radix.0.push(p as u32);
        self.bits += Float::log2(p as f64);
    }

    fn borrowed(&self) -> Vec<&[u32]> {
        self.rows.iter().map(Vec::as_slice).collect()
    }

    /// Tells whether every integer with at most this many bits is told apart from the others.
    fn holds(&self, bits: f64) -> bool {
        self.bits > bits + 1.01
    }

    /// Tells whether all integers are so much less than the modulus that it is hardly chance.
    pub(crate) fn is_settled(&self) -> bool {
        const SMALL: u32 = 1 << 14;
        let last = self.rows.last().zip(self.radix.0.last());
        last.is_some_and(|(row, p)| row.iter().all(|&digit| digit.min(p - digit) <= SMALL))
    }

    /// Returns the integers of the least magnitude that have these residues.
    pub(crate) fn integers(&self) -> Vec<BigInt> {
        let (Some(top), Some(p)) = (self.rows.last(), self.radix.0.last()) else {
            return Vec::new();
        };
        self.radix.integers(&self.borrowed(), top.iter().map(|&digit| digit > p / 2))
    }

    /// Returns the product of the primes.
    pub(crate) fn modulus(&self) -> BigUint {
        let mut product = vec![1];
        for pair in self.radix.0.chunks(2) {
            let carry = limbs::scale(&mut product, pair.iter().map(|&p| u64::from(p)).product(), 0);
            product.extend((carry > 0).then_some(carry));
        }
        limbs::natural(&product)
    }
}

/// The integers of the least magnitude that have some residues.
pub(crate) struct Combined {
    pub(crate) values: Vec<BigInt>,
    pub(crate) modulus: BigInt,
}

impl Combined {
    /// Takes images until `len` integers of `bits` bits are told apart.
    pub(crate) fn new(
        len: usize,
        bits: f64,
        images: &mut dyn Iterator<Item = (Prime, Vec<u32>)>,
    ) -> Self {
        // Garner's constants take quadratic time, which few integers do not justify.
        if bits > 4096.0 && len < 16 {
            let low = Self::new(len, bits / 2.0, images);
            let rest = bits + 1.0 - low.modulus.bits() as f64;
            return low.joined(Self::new(len, rest, images));
        }
        let mut garner = Garner::default();
        for (ring, residues) in images {
            garner.push(&ring, residues);
            if garner.holds(bits) {
                return Self { values: garner.integers(), modulus: garner.modulus().into() };
            }
        }
        unreachable!("there are primes enough for any integer that fits the memory")
    }

    /// Joins the same integers under two coprime moduli.
    pub(crate) fn joined(self, other: Self) -> Self {
        let own = self.modulus.mod_floor(&other.modulus);
        let inverse = lehmer::invert(own.magnitude(), other.modulus.magnitude());
        let inverse = BigInt::from(inverse.expect("the primes differ"));
        let join = |(x, y): (BigInt, BigInt)| {
            times(&least_residue(times(&(y - &x), &inverse), &other.modulus), &self.modulus) + x
        };
        let values = self.values.into_iter().zip(other.values).map(join).collect();
        Self { values, modulus: times(&self.modulus, &other.modulus) }
    }
}

/// Returns `len` integers of at most `bits` bits, from their images. A prime may be declined.
pub(crate) fn within_bound(
    len: usize,
    bits: f64,
    image: &dyn Fn(&Prime) -> Option<Vec<u32>>,
) -> Vec<BigInt> {
    let padded = |ring: Prime| {
        let mut terms = image(&ring)?;
        terms.resize(len, 0);
        Some((ring, terms))
    };
    Combined::new(len, bits, &mut primes().filter_map(padded)).values
}
