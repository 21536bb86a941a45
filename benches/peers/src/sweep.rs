//! Rows whose shapes are drawn at random. Each length is uniform in its logarithm.

use crate::rows::{BABYBEAR_PEERS, GOLDILOCKS_PEERS, Group, PAIRING_PEERS, Row};
use protocol::{Case, Library, Library::*, Op, Op::*, Ring, Ring::*, mul_mod};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

/// The least ratio that any shape should have.
const TARGET: f64 = 0.9;

type Shape = (Case, Vec<Library>);

type Kind = fn(&mut Draw) -> Shape;

/// Returns `count` rows of each kind, less those that have no peer in this build.
pub fn rows(seed: u64, count: usize, flint: bool) -> Vec<Row> {
    let kinds: [(Group, Kind); 4] = [
        (Group::Floats, Draw::floats),
        (Group::Words, Draw::words),
        (Group::LongFields, Draw::long_field),
        (Group::Polynomials, Draw::polynomials),
    ];
    let mut rows = Vec::new();
    for (group, shape) in kinds {
        let mut draw = Draw(Xoshiro256PlusPlus::seed_from_u64(seed));
        rows.extend((0..count).map(|_| {
            let (case, mut peers) = shape(&mut draw);
            peers.retain(|&peer| peer != Flint || flint);
            Row { group, case, peers, target: Some(TARGET) }
        }));
    }
    rows.retain(|row| !row.peers.is_empty());
    rows.sort_by_key(|row| (row.group, row.case.ring, row.case.len));
    rows
}

struct Draw(Xoshiro256PlusPlus);

impl Draw {
    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.random_range(0..choices.len())]
    }

    /// Returns a length from `2^least` to `2^most`.
    fn len(&mut self, least: u32, most: u32) -> usize {
        self.0.random_range(f64::from(least)..f64::from(most)).exp2().round() as usize
    }

    fn power_of_two(&mut self, least: u32, most: u32) -> usize {
        1 << self.0.random_range(least..=most)
    }

    fn floats(&mut self) -> Shape {
        let ring = self.one_of(&[ComplexF64, ComplexF64, ComplexF32, ComplexF32, RealF64, RealF32]);
        let suits = self.one_of(&[|n: u64| n.is_power_of_two(), is_smooth, is_prime, |_| true]);
        let len = (2..=self.len(1, 22) * 4 / 3).rev().find(|&n| n <= 1 << 22 && suits(n as u64));
        let peer = if matches!(ring, RealF64 | RealF32) { RealFft } else { RustFft };
        (Case::new(Fft, ring, len.unwrap_or(2)), vec![peer])
    }

    fn words(&mut self) -> Shape {
        macro_rules! list {
            ($($narrow:literal),*; $($wide:literal),*) => { [$($narrow,)* $($wide),*] };
        }
        let op = self.one_of(&[Fft, BitReversed, BitReversed, Negacyclic, Negacyclic]);
        if op == Fft {
            let (ring, peers) =
                self.one_of(&[(BabyBear, BABYBEAR_PEERS), (Goldilocks, GOLDILOCKS_PEERS)]);
            return (Case::new(op, ring, self.power_of_two(4, 20)), peers.to_vec());
        }
        let p: u64 = self.one_of(&protocol::with_fixed_primes!(list));
        // tfhe-ntt needs 32 terms of a narrow prime, and a root of twice the order.
        let len = self
            .power_of_two(if p >> 32 == 0 { 5 } else { 4 }, 20.min((p - 1).trailing_zeros() - 1));
        (Case::new(op, Fixed(p), len), vec![TfheNtt])
    }

    fn long_field(&mut self) -> Shape {
        let rings = [Bn254, Bn254, Bn254, Bls12_381, Long(128), Long(190), Long(298), Long(377)];
        let (ring, op) = (self.one_of(&rings), self.one_of(&[Fft, Ifft, CosetFft, CosetIfft]));
        let odd: usize = if ring == Bn254 { self.one_of(&[1, 1, 3, 9]) } else { 1 };
        let len = odd * self.power_of_two(1, 22 - odd.next_power_of_two().ilog2());
        let has_halo2 = op == Fft && odd == 1 && !matches!(ring, Long(_));
        (Case::new(op, ring, len), if has_halo2 { PAIRING_PEERS.to_vec() } else { vec![ArkPoly] })
    }

    fn polynomials(&mut self) -> Shape {
        let ops = [Product, Product, Division, Division, Inverse, Evaluation, Interpolation];
        let op: Op = self.one_of(&[&ops[..], &[Log, Exp, Sqrt, Gcd]].concat());
        // The dearer operations stop where the peer takes seconds.
        let ring =
            self.one_of(&[P998244353, P1000000007, Goldilocks, Bn254, Dynamic(0), Dynamic(0)]);
        let ring = if ring == Bn254 && !ops.contains(&op) { Dynamic(0) } else { ring };
        let is_dear = matches!(op, Evaluation | Interpolation | Gcd);
        let most = 20 - 3 * u32::from(is_dear) - 2 * u32::from(ring == Bn254);
        let len = self.len(0, most).max(if op == Gcd { 2 } else { 1 });
        let is_binary = matches!(op, Product | Division | Evaluation | Gcd);
        let other = if is_binary && self.0.random_bool(0.7) { self.len(1, most) } else { len };
        let ring = match ring {
            Dynamic(_) if matches!(op, Product | Division | Inverse) => self.prime(2),
            Dynamic(_) => self.prime(len.max(other).ilog2() + 3),
            _ => ring,
        };
        let has_ark = ring == Bn254 && matches!(op, Product | Division);
        (Case { op, ring, len, other }, if has_ark { vec![Flint, ArkPoly] } else { vec![Flint] })
    }

    /// Returns a field of at least so many bits.
    fn prime(&mut self, least_bits: u32) -> Ring {
        let top = (self.0.random::<u64>() | 1 << 63) >> (64 - self.0.random_range(least_bits..=64));
        Dynamic((2..=top).rev().find(|&n| is_prime(n)).unwrap_or(2))
    }
}

fn is_smooth(n: u64) -> bool {
    (1..6).fold(210 % n, |power, _| mul_mod(power, power, n)) == 0
}

/// Fermat's test, which is enough for numbers that no one has chosen.
fn is_prime(n: u64) -> bool {
    let power = |base: u64| {
        let factor = |bit: u32| if n >> bit & 1 == 1 { base } else { 1 };
        (0..64).rev().fold(1, |x, bit| mul_mod(mul_mod(x, x, n), factor(bit), n))
    };
    let has_small_factor = (2..n.min(1 << 12)).any(|divisor| n.is_multiple_of(divisor));
    !has_small_factor && [2, 3, 5, 7].into_iter().all(|base| power(base) == base % n)
}
