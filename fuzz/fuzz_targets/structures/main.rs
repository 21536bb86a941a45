//! Sparse polynomials, multilinears, lattice rings, Laurent series, real roots and elimination agree
//! with their definitions.
//!
//! An input is a few sizes and a seed, from which the operands are drawn. So a short one reaches past
//! the thresholds.
#![no_main]

mod dense;
mod sparse;
mod tables;

use arbitrary::Arbitrary;
use cyclotome::*;
use num_bigint::BigInt;
use rand::{RngExt, SeedableRng, rngs::SmallRng as Rng};

#[derive(Arbitrary, Debug)]
struct Input {
    task: Task,
    modulus: Word,
    sizes: [u8; 4],
    seed: u16,
}

#[derive(Arbitrary, Debug)]
enum Task {
    SparseModular(sparse::Shape),
    SparseIntegers(sparse::Shape, u8),
    Tables,
    ExtensionTables,
    Ntt,
    Laurent,
    RealRoots,
    ModularResultant,
    IntegerResultant,
    CompositeGcd,
}

/// A modulus. The kernels change at powers of two, and where there are roots of unity.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Word {
    Small(u8),
    NearPower(u8, i8),
    Product(u32, u32),
    WithRoots(u8),
}

impl Word {
    fn value(self) -> u64 {
        let value = match self {
            Self::Small(n) => n.into(),
            Self::NearPower(bits, offset) => (2 << (bits % 64)) + i128::from(offset),
            Self::Product(a, b) => i128::from(a) * i128::from(b),
            Self::WithRoots(k) => {
                [3329, 8_380_417, 998_244_353, 2_013_265_921, (1 << 64) - (1 << 32) + 1]
                    [usize::from(k % 5)]
            }
        };
        value.clamp(2, u64::MAX.into()) as u64
    }

    fn ring(self) -> Modulus {
        Modulus::new(self.value()).unwrap()
    }

    fn field(self) -> PrimeModulus {
        (2..=self.value()).rev().find_map(|n| PrimeModulus::new(n).ok()).unwrap()
    }
}

/// Draws an element, in any ring.
type Draw<'a, R> = &'a dyn Fn(&mut Rng) -> R;

fn vector<R>(rng: &mut Rng, len: usize, draw: Draw<R>) -> Vec<R> {
    (0..len).map(|_| draw(rng)).collect()
}

/// Draws a residue. Half of them are among those that make the largest sums, or are 0 or 1.
fn residue(rng: &mut Rng, modulus: u64) -> u64 {
    match rng.random_range(0..8) {
        0 => rng.random_range(0..2),
        1 => modulus / 2,
        2 | 3 => modulus - 1,
        _ => rng.random_range(0..modulus),
    }
}

/// Draws an integer of up to so many bits. If that number is odd, it is not negative.
fn integer(rng: &mut Rng, bits: usize) -> BigInt {
    let most = (BigInt::one() << bits) - 1u8;
    let n = if rng.random() { (most * rng.random::<u32>()) >> 32 } else { most };
    if bits.is_multiple_of(2) && rng.random() { -n } else { n }
}

libfuzzer_sys::fuzz_target!(|input: Input| {
    let (rng, sizes) = (&mut Rng::seed_from_u64(input.seed.into()), input.sizes.map(usize::from));
    let ring = input.modulus.ring();
    let modular = &|rng: &mut Rng| ring.element(residue(rng, ring.value()));
    let in_field = || {
        let field = input.modulus.field();
        move |rng: &mut Rng| field.element(residue(rng, field.value()))
    };
    match input.task {
        Task::SparseModular(shape) => sparse::modular(rng, shape, sizes, modular),
        Task::SparseIntegers(shape, bits) => {
            sparse::integers(rng, shape, sizes, usize::from(bits) + 2)
        }
        Task::Tables => {
            let draw = &in_field();
            tables::check::<DynFp, DynFp, _>(rng, sizes, draw, draw, |&x| x);
        }
        Task::ExtensionTables => {
            let base = |rng: &mut Rng| KoalaBear::new(residue(rng, 0x7f00_0001) as u32);
            let wide = |rng: &mut Rng| KoalaBear4::new([(); 4].map(|()| base(rng)));
            tables::check(rng, sizes, &base, &wide, |&x| KoalaBear4::one() * x);
        }
        Task::Ntt => tables::ntt(rng, sizes, input.modulus.value()),
        Task::Laurent => dense::laurent(rng, sizes, modular),
        Task::RealRoots => dense::real_roots(rng, sizes),
        Task::ModularResultant => {
            dense::resultant(rng, sizes, modular);
            dense::resultant(rng, sizes, &in_field());
        }
        Task::IntegerResultant => dense::resultant(rng, sizes, &|rng| integer(rng, sizes[3] / 3)),
        Task::CompositeGcd => dense::composite_gcd(rng, sizes, ring.value(), modular),
    }
});
