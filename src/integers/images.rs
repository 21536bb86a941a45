//! Integers to their images modulo word primes, and back by Garner's method.

use super::limbs::{self, most_bits};
use super::radix::{Radix, write_digits};
use crate::algebra::word::invert_mod;
use crate::cache;
use crate::convolution::engines::{basis, crt};
use crate::kernels::WeightedSums;
use crate::poly::Poly;
use crate::rings::{DynFp, PrimeModulus};
use alloc::{vec, vec::Vec};
use num_bigint::{BigInt, BigUint};
use num_traits::Float;

/// Returns primes between `2^28` and `2^30`, from the one with the most roots of unity.
#[inline]
pub(crate) fn primes() -> impl Iterator<Item = PrimeModulus> {
    const KEPT: usize = 256;
    struct First(Vec<u64>);
    let First(first) = cache::once(|| First(basis::primes().take(KEPT).collect()));
    first.iter().copied().chain(basis::primes().skip(KEPT)).map(PrimeModulus::known)
}

/// Terms are laid out in blocks of this many, so that one long term lengthens few others.
const BLOCK: usize = 64;

/// The width of a block is a multiple of this, which fills the vectors.
const LANES: usize = 16;

/// Integers that are laid out to be reduced modulo many primes.
pub(crate) struct Digits {
    /// The width of each block, and its rows.
    blocks: Vec<(usize, Vec<u32>)>,
    most_rows: usize,
    len: usize,
}

impl Digits {
    pub(crate) fn new(terms: &[BigInt]) -> Self {
        let rows_for = |terms: &[BigInt]| most_bits(terms).div_ceil(32) as usize + 1;
        let block = |terms: &[BigInt]| {
            let width =
                if terms.len() > 2 { terms.len().next_multiple_of(LANES) } else { terms.len() };
            let mut rows = vec![0; rows_for(terms) * width];
            write_digits(terms, &mut rows, width);
            (width, rows)
        };
        Self {
            blocks: terms.chunks(BLOCK).map(block).collect(),
            most_rows: rows_for(terms),
            len: terms.len(),
        }
    }

    /// Returns the images modulo an odd prime below `2^31`.
    #[inline]
    pub(crate) fn modulo(&self, prime: PrimeModulus) -> Vec<DynFp> {
        let (p, sums) = (prime.value() as u32, WeightedSums::new(prime.value()));
        let (mut weights, mut images) =
            (crt::digit_weights(sums, self.most_rows), Vec::with_capacity(self.len));
        let mut rows = Vec::with_capacity(self.most_rows);
        for (width, words) in &self.blocks {
            let mut residues = [0; BLOCK];
            rows.clear();
            rows.extend(words.chunks_exact(*width));
            let sign = rows.len() - 1;
            weights[sign] = p - weights[sign];
            sums.add(&mut residues[..*width], 0, &rows, &weights[..=sign], 32);
            weights[sign] = p - weights[sign];
            let count = BLOCK.min(self.len - images.len());
            images.extend(residues[..count].iter().map(|&word| prime.reduced(word.into())));
        }
        images
    }

    /// Returns the polynomial modulo such a prime, unless its leading term vanishes.
    #[inline]
    pub(crate) fn poly(&self, prime: PrimeModulus) -> Option<Poly<DynFp>> {
        Some(Poly::new(self.modulo(prime))).filter(|image| image.coeffs().len() == self.len)
    }
}

/// Returns `len` residues as words. Those that are missing are 0.
pub(crate) fn residues(images: &[DynFp], len: usize, prime: PrimeModulus) -> Vec<u32> {
    let mut words = Vec::with_capacity(len);
    words.extend(images.iter().map(|&image| prime.word(image) as u32));
    words.resize(len, 0);
    words
}

/// Integers that are known modulo more and more primes, as digits in the mixed radix of those.
#[derive(Default)]
pub(crate) struct Lift {
    radix: Radix,
    rows: Vec<Vec<u32>>,
    bits: f64,
}

impl Lift {
    /// Takes the residues modulo one more prime.
    #[inline]
    pub(crate) fn push(&mut self, prime: PrimeModulus, mut residues: Vec<u32>) {
        let (p, sums) = (prime.value(), WeightedSums::new(prime.value()));
        // With M[j] the product of the primes before j, the digit is (x − Σ digit[j]·M[j])/M[k].
        let square = u64::from(sums.weight(sums.weight(1)));
        let mut product = sums.weight(1);
        let mut weights = Vec::with_capacity(self.rows.len());
        for &earlier in &self.radix.0 {
            weights.push(product);
            product = sums
                .reduce(u64::from(product) * u64::from(sums.reduce(u64::from(earlier) * square)));
        }
        let inverse = invert_mod(sums.reduce(product.into()).into(), p).expect("the primes differ");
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
    pub(crate) fn holds(&self, bits: f64) -> bool {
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

/// Returns `len` integers of at most `bits` bits, from their images. A prime may be declined.
#[inline]
pub(crate) fn within_bound(
    len: usize,
    bits: f64,
    image: &dyn Fn(PrimeModulus) -> Option<Vec<DynFp>>,
) -> Vec<BigInt> {
    let mut lift = Lift::default();
    for (prime, images) in primes().filter_map(|prime| Some((prime, image(prime)?))) {
        lift.push(prime, residues(&images, len, prime));
        if lift.holds(bits) {
            return lift.integers();
        }
    }
    unreachable!("there are primes enough for any integer that fits the memory")
}
