//! The primes of a multi-prime product, and the CRT conversion from residues to mixed-radix digits.

use super::twiddles::Roots;
use crate::cache::{Identity, Key, Shared, Table};
use crate::fft::Powers;
use crate::kernels::{Unsigned, WeightedSums, WordModulus};
use crate::num::word::{self, Reducer};
use alloc::{boxed::Box, vec::Vec};
use num_traits::Float;

/// The first few primes between `2^28` and `2^30`, from the one with the most roots of unity.
///
/// An integer below their product is `Σ digit[j]·M[j]`, where `M[j]` is the product of the primes
/// before the `j`th and `digit[j]` is less than that prime.
pub(crate) struct Basis {
    pub(super) moduli: Vec<WordModulus>,
    /// The logarithm of the product, with and without its last prime.
    bits: [f64; 2],
    /// For each prime `j`: `−M[i]/M[j]` for `i < j`, and then `1/M[j]`.
    pub(super) garner: Vec<Vec<u32>>,
    /// The same as weights of [`WeightedSums`].
    pub(super) weighted: Vec<Vec<u32>>,
}

impl Table for Basis {
    fn bytes(&self) -> usize {
        self.moduli.len()
            * (size_of::<WordModulus>() + 2 * size_of::<Vec<u32>>() + 4 * self.moduli.len())
    }

    fn replaces(&self, other: &Self) -> bool {
        self.moduli.len() == other.moduli.len()
    }
}

impl Basis {
    /// Returns the fewest primes whose product is more than `2^bits`.
    pub(super) fn shared(bits: f64) -> Shared<Self> {
        // The margin is far more than the rounding of any logarithm here.
        let bits = bits.max(0.0) + 1e-6;
        let build = || {
            let mut basis = Self {
                moduli: Vec::new(),
                bits: [0.0; 2],
                garner: Vec::new(),
                weighted: Vec::new(),
            };
            let mut primes = primes();
            while basis.bits[0] < bits {
                basis.push(primes.next()?);
            }
            Some(basis)
        };
        // About two numbers of primes share a key.
        let key = Key::new(Identity::of::<Self>(), bits as usize / 32);
        Shared::find_or_build(
            Some(key),
            |basis: &Self| basis.bits[0] >= bits && basis.bits[1] < bits,
            build,
        )
        .expect("there are primes enough for any product that fits the memory")
    }

    fn push(&mut self, prime: u64) {
        let modulus = WordModulus::new(prime);
        let mul = |x: &u64, y: u64| modulus.reducer.mul(*x, y);
        let mut weights = self.weights(1, mul);
        let inverse = weights.pop().and_then(|product| word::invert_mod(product, prime));
        let inverse = inverse.expect("the primes are distinct");
        let row = weights.iter().map(|weight| mul(weight, prime - inverse)).chain([inverse]);
        let row: Vec<u32> = row.map(|weight| weight as u32).collect();
        self.weighted
            .push(row.iter().map(|&weight| WeightedSums::new(prime).weight(weight)).collect());
        self.garner.push(row);
        self.bits = [self.bits[0] + Float::log2(prime as f64), self.bits[0]];
        self.moduli.push(modulus);
    }

    pub(crate) fn primes(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator {
        self.moduli.iter().map(|modulus| modulus.value as u32)
    }

    /// Returns `first·M[j]` in some ring for each prime, and then `first` times their whole product.
    pub(crate) fn weights<T>(&self, first: T, mul: impl Fn(&T, u64) -> T) -> Vec<T> {
        let mut weights = Vec::with_capacity(self.moduli.len() + 1);
        weights.push(first);
        for (j, modulus) in self.moduli.iter().enumerate() {
            weights.push(mul(&weights[j], modulus.value));
        }
        weights
    }
}

/// Returns the primes `k·2^v + 1`: for `v ≥ 23` from the largest, and then for each smaller `v`.
pub(crate) fn primes() -> impl Iterator<Item = u64> {
    let candidates = (1..=23).rev().flat_map(|v| {
        ((1 << 28 >> v)..(1 << 30 >> v))
            .rev()
            .filter(move |k| v == 23 || k % 2 == 1)
            .map(move |k: u64| (k << v) + 1)
    });
    candidates
        .filter(|&p| [3, 5, 7, 11, 13, 17, 19, 23].iter().all(|q| p % q != 0) && word::is_prime(p))
}

/// Runs `task` with the roots modulo an odd word, prime or not, whose orders are powers of two.
pub(crate) fn with_word_roots<W: Unsigned, T>(
    modulus: &WordModulus,
    task: impl FnOnce(&Roots<'_, W>) -> T,
) -> T {
    let (m, ring) = (modulus.value, modulus.reducer);
    let one = modulus.one;
    let word = move |value: u64| W::narrow(ring.mul(value, one));
    let of_order = move |order: usize| {
        let cofactor =
            Some((m - 1) / order as u64).filter(|_| (m - 1).is_multiple_of(order as u64))?;
        let root = ring.pow(non_square(m, &ring)?, cofactor);
        let power = Box::new(move |k: usize| word(ring.pow(root, k as u64)));
        Some(Powers { order, power, direct: false, half: Some(word(m / 2 + 1)) })
    };
    task(&Roots { of_order: &of_order, nested: true })
}

/// Returns a `g` with `g^((m−1)/2) = −1`, whose powers are principal roots even if `m` is composite.
fn non_square(m: u64, ring: &Reducer) -> Option<u64> {
    let (g, sign) =
        (2..m.min(256)).map(|g| (g, ring.pow(g, m / 2))).find(|&(_, sign)| sign != 1)?;
    (sign == m - 1).then_some(g)
}
