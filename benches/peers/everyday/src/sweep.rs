//! The seeded sweep: for each ring and operation, cells of random shape.

use crate::cell::{Cell, Op, Peer};
use crate::report::Report;
use crate::rings::{Draw, Fractions, Galois, Integers, Long, Words};
use cyclotome::{BabyBear, F998244353, Fp32, Fp64, Goldilocks, One, Poly, Ring, Zero, convolve};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

const TABLES: [&str; 6] = ["fixed", "words", "integers", "fractions", "long", "galois"];

/// The most terms in an operand.
const MOST_TERMS: usize = 5000;

/// Returns a number from `least` to `most` that is uniform in its logarithm.
pub fn log_uniform(rng: &mut SmallRng, least: usize, most: usize) -> usize {
    let range = (least as f64).ln()..(most.max(least) as f64 + 1.0).ln();
    (rng.random_range(range).exp() as usize).max(least)
}

pub fn run(report: &mut Report<'_>) {
    #[cfg(feature = "fixed")]
    table(report, "fixed", |site| match site.rng.random_range(0..8) {
        0 => site.cell(&Words::fixed(|x: &Fp32<2>| x.value().into())),
        1 => site.cell(&Words::fixed(|x: &Fp32<251>| x.value().into())),
        2 => site.cell(&Words::fixed(|x: &Fp32<1_048_583>| x.value().into())),
        3 => site.cell(&Words::fixed(|x: &F998244353| x.value().into())),
        4 => site.cell(&Words::fixed(|x: &BabyBear| x.value().into())),
        5 => site.cell(&Words::fixed(|x: &Fp64<{ (1 << 45) + 59 }>| x.value())),
        6 => site.cell(&Words::fixed(|x: &Fp64<{ (1 << 61) - 1 }>| x.value())),
        _ => site.cell(&Words::fixed(|x: &Goldilocks| x.value())),
    });
    #[cfg(feature = "words")]
    table(report, "words", |site| site.drawn(Words::random));
    #[cfg(feature = "integers")]
    table(report, "integers", |site| site.drawn(|rng| Integers(log_uniform(rng, 4, 1000))));
    #[cfg(feature = "fractions")]
    table(report, "fractions", |site| site.drawn(Fractions::random));
    #[cfg(feature = "long")]
    table(report, "long", |site| site.drawn(Long::random));
    #[cfg(feature = "galois")]
    table(report, "galois", |site| site.drawn(Galois::random));
}

/// The place of one cell. Its shape and operands depend only on the seed and the place.
struct Site<'a, 'b> {
    report: &'a mut Report<'b>,
    ring: &'static str,
    op: Op,
    rng: SmallRng,
}

fn table(report: &mut Report<'_>, ring: &'static str, fill: impl Fn(&mut Site<'_, '_>)) {
    // Drawing the rings of another table would show in a profile.
    let is_other = |part: &String| part != ring && TABLES.contains(&part.as_str());
    if report.options.parts.iter().any(is_other) {
        return;
    }
    let (seed, count) = (report.options.seed, report.options.count);
    let salt = ring.bytes().fold(seed, |hash, byte| hash.wrapping_mul(257) ^ u64::from(byte));
    for ((op, _), i) in Op::ALL.into_iter().flat_map(|op| (0..count).map(move |i| (op, i))) {
        let rng = SmallRng::seed_from_u64(salt ^ (op as u64) << 56 ^ i << 40);
        fill(&mut Site { report, ring, op, rng });
    }
}

impl Site<'_, '_> {
    fn drawn<P: Peer + Draw>(&mut self, ring: impl Fn(&mut SmallRng) -> P) {
        if !P::MISSING.contains(&self.op) {
            let peer = ring(&mut self.rng);
            self.cell(&peer);
        }
    }

    fn cell<P: Peer + Draw>(&mut self, peer: &P) {
        let (op, rng) = (self.op, &mut self.rng);
        let most = peer.most_terms(op).min(MOST_TERMS);
        if most < 2 {
            return;
        }
        let len = log_uniform(rng, 2, most);
        let other = match op {
            // The result has at most four times the most terms.
            Op::Power => log_uniform(rng, 2, 4 * most / len),
            Op::Composition => log_uniform(rng, 2, 4 * most / len),
            Op::Interpolation | Op::MulMod => len,
            _ if rng.random() => len,
            _ => log_uniform(rng, 2, len),
        };
        let has_structure: bool = rng.random();
        let mark =
            if has_structure && matches!(op, Op::Gcd | Op::Factoring) { ", shared" } else { "" };
        let shape = format!("{}, {len} by {other}{mark}", peer.name());
        self.report.row((self.ring, op, &shape), peer, || {
            operands(peer, rng, op, [len, other], has_structure)
        });
    }
}

/// With structure, a gcd has a common factor and a polynomial to be factored is a product.
pub fn operands<P: Peer + Draw>(
    peer: &P,
    rng: &mut SmallRng,
    op: Op,
    [len, other]: [usize; 2],
    has_structure: bool,
) -> Cell<P::Ring> {
    let points = if op == Op::Interpolation { peer.distinct(rng, len) } else { Vec::new() };
    let mut draw = |len: usize| {
        let mut terms = Vec::from_iter((1..len).map(|_| peer.draw(rng)));
        terms.extend(std::iter::repeat_with(|| peer.draw(rng)).find(|top| !top.is_zero()));
        terms
    };
    let one = draw(1)[0].power(0);
    let with = |mut terms: Vec<P::Ring>, place: usize, c: &P::Ring| {
        terms[place] = c.clone();
        terms
    };
    // Over a field, a divisor's leading term and a series's constant are any units.
    let unit = Some(draw(1).remove(0)).filter(|c| c.try_invert().is_some()).unwrap_or(one.clone());
    let cell = |a, b, n| Cell::new(op, a, b, n);
    match op {
        Op::Division => cell(draw(len + other - 1), with(draw(other), other - 1, &unit), 0),
        Op::Gcd if has_structure => {
            let common = draw(other.div_ceil(2));
            let [a, b] = [len, other].map(|len| convolve(&draw(len + 1 - common.len()), &common));
            cell(a, b, 0)
        }
        Op::Power => cell(draw(len), Vec::new(), other),
        Op::MulMod => {
            let modulus = with(draw(len + 1), len, &unit);
            Cell { modulus, ..cell(draw(len), draw(len), 0) }
        }
        Op::Inverse => cell(with(draw(other), 0, &unit), Vec::new(), len),
        Op::Exp => cell(with(draw(other), 0, &(P::Ring::zero() * one)), Vec::new(), len),
        Op::Sqrt => {
            let root = with(draw(other), 0, &one);
            let has_half = (one.clone() + P::Ring::one()).try_invert().is_some();
            let mut f = if has_half { root } else { convolve(&root, &root) };
            f.truncate(len);
            cell(f, Vec::new(), len)
        }
        Op::Interpolation => cell(draw(len), points, 0),
        Op::Factoring if has_structure => {
            let f = Poly::new(draw(other / 2 + 1)) * Poly::new(draw(len - other / 2));
            cell(f.into_coeffs(), Vec::new(), 0)
        }
        _ => cell(draw(len), draw(other), 0),
    }
}
