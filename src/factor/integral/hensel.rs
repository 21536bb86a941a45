//! Hensel lifting of coprime monic factors, from a prime to its powers, on a tree of products.

use crate::algebra::{ByRef, Field, Representative, Ring};
use crate::error::{Error, Result};
use crate::num::{exact, limbs, word::Reducer};
use crate::poly::{Poly, degree};
use crate::rings::{BigModulus, BigZn, Modulus};
use alloc::vec::Vec;
use core::iter::successors;
use num_bigint::{BigInt, BigUint};
use num_traits::{Float, One, Signed, ToPrimitive};

/// A polynomial whose terms are from 0 up to the modulus.
type Lifted = Poly<BigInt>;

pub(in crate::factor) struct Tree {
    prime: BigUint,
    /// The factors are known modulo this power of the prime.
    exponent: u32,
    /// The cofactors are known modulo this one. They lag, since the last step never needs them.
    cofactor_exponent: u32,
    /// The factors, and then each product after its two parts.
    nodes: Vec<Lifted>,
    /// For each product, the places of `g` and `h`, and `[s, t]` with `s·g + t·h = 1`.
    joints: Vec<([usize; 2], [Lifted; 2])>,
}

pub(super) fn reduced(f: &Poly<BigInt>, ring: &BigModulus) -> Poly<BigZn> {
    f.coeffs().iter().map(|c| ring.element(c.clone())).collect()
}

fn lifted(f: &Poly<BigZn>) -> Lifted {
    f.coeffs().iter().map(BigZn::value).collect()
}

impl Tree {
    /// Takes at least one monic factor modulo a prime.
    pub(in crate::factor) fn new<F: Field + Representative>(
        mut nodes: Vec<Poly<F>>,
    ) -> Result<Self> {
        let lift = |f: &Poly<F>| f.map_coeffs(|c| limbs::signed(&c.value_limbs(), false));
        let (mut open, mut joints) = (Vec::from_iter(0..nodes.len()), Vec::new());
        // Joining the two shortest each time, as Huffman does, gives the least work.
        loop {
            open.sort_by_key(|&i| core::cmp::Reverse(degree(&nodes[i])));
            let (Some(g), Some(h)) = (open.pop(), open.pop()) else { break };
            let (common, s, t) = nodes[g].extended_gcd(&nodes[h])?;
            if degree(&common) > 0 {
                return Err(Error::NotCoprime { gcd_degree: degree(&common) });
            }
            joints.push(([g, h], [lift(&s), lift(&t)]));
            open.push(nodes.len());
            nodes.push(&nodes[g] * &nodes[h]);
        }
        Ok(Self {
            prime: limbs::natural(&nodes[0].ring_one().modulus_limbs()),
            exponent: 1,
            cofactor_exponent: 1,
            nodes: nodes.iter().map(lift).collect(),
            joints,
        })
    }

    pub(in crate::factor) fn factors(&self) -> &[Lifted] {
        &self.nodes[..=self.joints.len()]
    }

    /// Lifts the factors of `f` to a modulus of more than `bits` bits, and returns that.
    pub(super) fn lift(&mut self, f: &Poly<BigInt>, bits: f64) -> Result<BigModulus> {
        let prime = self.prime.to_u64().expect("the integers are factored modulo a word");
        self.lift_to(f, exponent_past(prime, bits).max(self.exponent))
    }

    /// Lifts the factors of `f` to this power of the prime, and returns that.
    pub(in crate::factor) fn lift_to(&mut self, f: &Poly<BigInt>, last: u32) -> Result<BigModulus> {
        let ring = BigModulus::new(self.prime.pow(last))?;
        self.nodes[2 * self.joints.len()] = lifted(&reduced(f, &ring).monic()?);
        for exponent in doublings_to(self.exponent, last) {
            while self.cofactor_exponent < exponent - self.exponent {
                self.lift_cofactors(self.exponent.min(2 * self.cofactor_exponent))?;
            }
            self.lift_factors(exponent)?;
        }
        Ok(ring)
    }

    fn lift_factors(&mut self, exponent: u32) -> Result<()> {
        let (leaves, step) = (self.joints.len() + 1, self.step(self.exponent, exponent)?);
        for (i, ([g, h], cofactors)) in self.joints.iter().enumerate().rev() {
            let parts = [&self.nodes[*g], &self.nodes[*h]];
            let [of_h, of_g] =
                step.corrections(&self.nodes[leaves + i] - parts[0] * parts[1], parts, cofactors)?;
            self.nodes[*g] += of_g;
            self.nodes[*h] += of_h;
        }
        self.exponent = exponent;
        Ok(())
    }

    fn lift_cofactors(&mut self, exponent: u32) -> Result<()> {
        let step = self.step(self.cofactor_exponent, exponent)?;
        for ([g, h], cofactors) in &mut self.joints {
            let parts = [&self.nodes[*g], &self.nodes[*h]];
            let error = Lifted::one() - &cofactors[0] * parts[0] - &cofactors[1] * parts[1];
            let corrections = step.corrections(error, parts, cofactors)?;
            cofactors.iter_mut().zip(corrections).for_each(|(cofactor, more)| *cofactor += more);
        }
        self.cofactor_exponent = exponent;
        Ok(())
    }

    fn step(&self, from: u32, to: u32) -> Result<Step> {
        let gained = self.prime.pow(to - from);
        let gained = match gained.to_u64() {
            Some(word) => Gained::Word(Modulus::new(word)?),
            None => Gained::Long(BigModulus::new(gained)?),
        };
        Ok(Step { known: self.prime.pow(from).into(), gained })
    }
}

/// Returns the exponents that lead from `known` to a power of more than `bits` bits. Each is at most
/// twice the one before it.
pub(super) fn doublings(prime: u64, known: u32, bits: f64) -> Vec<u32> {
    doublings_to(known, exponent_past(prime, bits))
}

fn exponent_past(prime: u64, bits: f64) -> u32 {
    (bits / Float::log2(prime as f64)) as u32 + 1
}

fn doublings_to(known: u32, last: u32) -> Vec<u32> {
    let halves = successors(Some(last), |exponent| Some(exponent.div_ceil(2)));
    let mut exponents = Vec::from_iter(halves.take_while(|&exponent| exponent > known));
    exponents.reverse();
    exponents
}

/// From one modulus to its product with another.
struct Step {
    known: BigInt,
    gained: Gained,
}

enum Gained {
    Word(Modulus),
    Long(BigModulus),
}

impl Step {
    /// Returns multiples `[u, v]` of the known modulus with `u·g + v·h = error`, which is one too.
    fn corrections(
        &self,
        error: Poly<BigInt>,
        [g, h]: [&Lifted; 2],
        [s, t]: &[Lifted; 2],
    ) -> Result<[Lifted; 2]> {
        let error = error.into_coeffs().into_iter().map(|c| exact::quotient(c, &self.known));
        let (error, pairs) = (&error.collect(), [[s, h], [t, g]]);
        let [u, v] = match &self.gained {
            Gained::Word(ring) => {
                let reducer = Reducer::new(ring.value());
                let residue = |c: &BigInt| {
                    let step =
                        |high, limb| reducer.remainder(u128::from(high) << 64 | u128::from(limb));
                    let residue = ring.element(c.iter_u64_digits().rfold(0, step));
                    if c.is_negative() { -residue } else { residue }
                };
                self.solve(error, pairs, residue, |c| (c.value() as u64).into())
            }
            Gained::Long(ring) => {
                self.solve(error, pairs, |c| ring.element(c.clone()), BigZn::value)
            }
        };
        Ok([u?, v?])
    }

    /// Returns the known modulus times `error·cofactor` modulo `other`, for each `[cofactor, other]`.
    fn solve<R: Ring>(
        &self,
        error: &Lifted,
        pairs: [[&Lifted; 2]; 2],
        residue: impl Fn(&BigInt) -> R,
        lift: fn(&R) -> BigInt,
    ) -> [Result<Lifted>; 2] {
        let reduced = |f: &Lifted| -> Poly<R> { f.coeffs().iter().map(&residue).collect() };
        let error = reduced(error);
        pairs.map(|[cofactor, other]| {
            let modulus = reduced(other);
            let rest = (error.checked_rem(&modulus)? * reduced(cofactor)).checked_rem(&modulus)?;
            Ok(rest.coeffs().iter().map(|c| lift(c).times(&self.known)).collect())
        })
    }
}
