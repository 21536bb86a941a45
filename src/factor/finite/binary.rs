//! Factors modulo 2, on packed terms. A square is so cheap that every degree is tried in turn.

use crate::convolution::Bits;
use crate::num::word::scramble;
use alloc::{vec, vec::Vec};

/// Returns the quotient, one term at a time.
#[inline]
fn quotient(mut a: Bits, b: &Bits) -> Bits {
    let mut quotient = vec![0; a.words().len()];
    while let Some(shift) = a.len().checked_sub(b.len()) {
        a.add_shifted(b, shift);
        quotient[shift / 64] |= 1 << (shift % 64);
    }
    Bits::new(quotient)
}

#[inline]
fn remainder(mut a: Bits, b: &Bits) -> Bits {
    if let ([] | [_] | [_, _], &[divisor]) = (a.words(), b.words()) {
        let mut rest = a.words().iter().rfold(0, |high, &word| high << 64 | u128::from(word));
        while rest >> divisor.ilog2() != 0 {
            rest ^= u128::from(divisor) << (rest.ilog2() - divisor.ilog2());
        }
        return a.with_word(rest as u64);
    }
    while let Some(shift) = a.len().checked_sub(b.len()) {
        a.add_shifted(b, shift);
    }
    a
}

#[inline]
fn gcd(mut a: Bits, mut b: Bits) -> Bits {
    while b.len() > 0 {
        a = remainder(a, &b);
        (a, b) = (b, a);
    }
    a
}

/// A modulus of `w` words with `⌊x^(128·w)/f⌋`, for Barrett's reduction. One word needs none.
struct Modulus {
    f: Bits,
    reciprocal: Bits,
}

impl Modulus {
    #[inline]
    fn new(f: &Bits) -> Self {
        let mut power = Vec::new();
        if f.words().len() > 1 {
            power.resize(2 * f.words().len(), 0);
            power.push(1);
        }
        Self { reciprocal: quotient(Bits::new(power), f), f: f.clone() }
    }

    /// Takes at most `2·w` words.
    #[inline]
    fn reduce(&self, mut a: Bits) -> Bits {
        let above =
            |a: &Bits, words: usize| Bits::new(a.words().get(words..).unwrap_or(&[]).to_vec());
        let w = self.f.words().len();
        if w == 1 {
            return remainder(a, &self.f);
        }
        let quotient = above(&above(&a, w - 1).by_halves(&self.reciprocal), w + 1);
        a.add_shifted(&quotient.by_halves(&self.f), 0);
        a
    }

    #[inline]
    fn square(&self, a: &Bits) -> Bits {
        let spread = |half: u32| {
            let steps = [
                (16, u64::MAX / 0x1_0001),
                (8, u64::MAX / 0x101),
                (4, u64::MAX / 17),
                (2, u64::MAX / 5),
                (1, u64::MAX / 3),
            ];
            steps.iter().fold(u64::from(half), |x, (shift, mask)| (x | x << shift) & mask)
        };
        self.reduce(Bits::new(
            a.words()
                .iter()
                .flat_map(|&word| [word as u32, (word >> 32) as u32].map(spread))
                .collect(),
        ))
    }
}

#[inline]
fn plus(a: &Bits, b: &Bits) -> Bits {
    let mut sum = a.clone();
    sum.add_shifted(b, 0);
    sum
}

/// Returns the irreducible factors. If it `stops_early`, it returns two parts as soon as it can.
#[inline]
pub(super) fn factors(mut rest: Bits, stops_early: bool) -> Vec<Bits> {
    let (x, mut modulus) = (Bits::new(vec![2]), Modulus::new(&rest));
    let (mut power, mut done, mut factors) = (x.clone(), 0, Vec::new());
    while 2 * (done + 1) < rest.len() {
        // `power` is x^(2^done), and each difference is divisible by the factors of its degree.
        let count = done.clamp(2, 64).min((rest.len() - 1) / 2 - done);
        let next = |_| {
            power = modulus.square(&power);
            plus(&power, &x)
        };
        let differences: Vec<Bits> = (0..count).map(next).collect();
        let product = differences[1..]
            .iter()
            .fold(differences[0].clone(), |product, next| modulus.reduce(product.by_halves(next)));
        let mut found = gcd(rest.clone(), product);
        if found.len() > 1 {
            rest = quotient(rest, &found);
            if stops_early {
                return vec![found, rest];
            }
            (power, modulus) = (remainder(power, &rest), Modulus::new(&rest));
        }
        for (degree, difference) in (done + 1..).zip(differences) {
            if found.len() <= 2 * degree {
                break;
            }
            let part = gcd(found.clone(), difference);
            found = quotient(found, &part);
            split(part, degree, &mut 0, &mut factors);
        }
        factors.extend((found.len() > 1).then_some(found));
        done += count;
    }
    factors.extend((rest.len() > 1).then_some(rest));
    factors
}

/// Parts factors of one degree by the trace of a random element, which is 0 modulo half of them.
#[inline]
fn split(f: Bits, degree: usize, seed: &mut u64, factors: &mut Vec<Bits>) {
    if f.len() <= degree + 1 {
        return factors.extend((f.len() > 1).then_some(f));
    }
    let modulus = Modulus::new(&f);
    loop {
        let start = core::mem::replace(seed, *seed + f.words().len() as u64);
        let a = modulus.reduce(Bits::new((start..*seed).map(|i| scramble(i + 1)).collect()));
        let part =
            gcd(f.clone(), (1..degree).fold(a.clone(), |sum, _| plus(&modulus.square(&sum), &a)));
        if (2..f.len()).contains(&part.len()) {
            split(quotient(f, &part), degree, seed, factors);
            return split(part, degree, seed, factors);
        }
    }
}
