//! Sparse products and exact quotients, beside `fmpz_mpoly` and `nmod_mpoly`.

use crate::cell::Peer;
use crate::race::race;
use crate::report::Report;
use crate::rings::{Draw, Integers, Words, room};
use cyclotome::{DynFp, PrimeModulus, Ring, SparsePoly};
use flint3_sys::*;
use num_bigint::BigInt;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::collections::BTreeSet;
use std::hint::black_box;

/// The most pairs of terms in a cell of the sweep.
const MOST_PAIRS: f64 = 4e6;

#[derive(Clone, Copy, PartialEq)]
enum Op {
    Product,
    Quotient,
}

pub fn run(report: &mut Report<'_>) {
    let rng = &mut SmallRng::seed_from_u64(report.options.seed);
    if report.options.classics {
        return classics(report);
    }
    for ring in ["integers", "words"] {
        for _ in 0..12 * report.options.count {
            let (shape, supports) = supports(rng);
            let (words, integers) = (Words::random(rng), Integers(up_to(rng, 100.0) * 2));
            let seed = rng.random();
            for (op, name) in [(Op::Product, "product"), (Op::Quotient, "quotient")] {
                if ring == "words" {
                    let row = (ring, name, &*format!("{shape}, {}", words.name()));
                    report.timed(row, |t| {
                        modulo(&drawn(&supports, &words, seed), words.modulus.n, op, t)
                    });
                } else {
                    let row = (ring, name, &*format!("{shape}, {}", integers.name()));
                    report.timed(row, |t| over_z(&drawn(&supports, &integers, seed), op, t));
                }
            }
        }
    }
}

fn classics(report: &mut Report<'_>) {
    let [x, y, z, t, u] = &SparsePoly::<BigInt>::symbols(["x0", "x1", "x2", "x3", "x4"]).unwrap();
    let fateman = || {
        let f = (x + y + z + t + 1i64).pow(30).unwrap();
        [&f + 1i64, f]
    };
    let factor = |[x, y, z, t, u]: [&SparsePoly<BigInt>; 5]| {
        (x + y + z.power(2) * 2i64 + t.power(3) * 3i64 + u.power(5) * 5i64 + 1i64).power(12)
    };
    let pearce = || [factor([x, y, z, t, u]), factor([u, t, z, y, x])];
    let rows: [(_, _, &dyn Fn() -> _); 3] = [
        ("Fateman's product", Op::Product, &fateman),
        ("Pearce's product", Op::Product, &pearce),
        ("Pearce's quotient", Op::Quotient, &pearce),
    ];
    for (name, op, pair) in rows {
        report.timed(("integers", name, "Z"), |t| over_z(&pair(), op, t));
    }
    for (name, op, pair) in rows {
        for p in
            [2, 31, 32003, 998_244_353, 1_000_000_007, (1 << 50) - 27, (1 << 61) - 1, u64::MAX - 58]
        {
            let field = PrimeModulus::new(p).unwrap();
            let image = |c: &BigInt| field.element(u64::try_from(c % p).unwrap());
            let row = ("words", name, &*format!("modulo {p}"));
            report.timed(row, |t| modulo(&pair().map(|f| f.map_coeffs(image)), p, op, t));
        }
    }
}

/// Draws a number from 1 to `most`, whose logarithm is uniform.
fn up_to(rng: &mut SmallRng, most: f64) -> usize {
    most.powf(rng.random()).round() as usize
}

/// Draws the monomials of two operands, within one bound on each degree or on the total degree.
fn supports(rng: &mut SmallRng) -> (String, [BTreeSet<Vec<u64>>; 2]) {
    let (variables, long) = (up_to(rng, 16.0), 2 * up_to(rng, 10_000.0));
    let short = if rng.random() { long } else { 2 * up_to(rng, long as f64 / 2.0) };
    let (short, is_total) = (short.min((MOST_PAIRS / long as f64) as usize), rng.random());
    // The logarithm of the sparsity leans to 0, where the methods change.
    let volume = long as f64 * 1e12f64.powf(rng.random::<f64>().powi(3));
    let simplex = if is_total { (1..=variables).map(|k| k as f64).product() } else { 1.0 };
    let root = (volume * simplex).powf(1.0 / variables as f64);
    let degree = (root - if is_total { variables as f64 / 2.0 } else { 0.5 }).max(1.0) as u64;
    let supports = if rng.random() { [short, long] } else { [long, short] }.map(|len| {
        let mut monomial = || {
            let mut cuts = Vec::from_iter((0..variables).map(|_| rng.random_range(0..=degree)));
            if is_total {
                cuts.sort_unstable();
                (1..variables).rev().for_each(|k| cuts[k] -= cuts[k - 1]);
            }
            cuts
        };
        BTreeSet::from_iter((0..len).map(|_| monomial()))
    });
    let [a, b] = supports.each_ref().map(BTreeSet::len);
    let kind = if is_total { "total degree" } else { "degree" };
    (format!("{a} by {b} terms, {variables} variables, {kind} {degree}"), supports)
}

fn drawn<P: Draw>(
    supports: &[BTreeSet<Vec<u64>>; 2],
    peer: &P,
    seed: u64,
) -> [SparsePoly<P::Ring>; 2] {
    let rng = &mut SmallRng::seed_from_u64(seed);
    let names =
        Vec::from_iter((0..supports[0].first().map_or(0, Vec::len)).map(|k| format!("x{k}")));
    let mut coeff = || {
        std::iter::repeat_with(|| peer.draw(rng)).find(|c| !cyclotome::Zero::is_zero(c)).unwrap()
    };
    supports.each_ref().map(|support| {
        SparsePoly::from_terms(&names, support.iter().map(|exponents| (exponents, coeff())))
            .unwrap()
    })
}

/// Times `a·b`, or `a·b/b`, in one of FLINT's modules, and checks that the results agree.
macro_rules! module {
    ($name:ident($($p:ident)?), $ring:ty, $ctx_init:ident $init:ident $clear:ident $push:ident $mul:ident $divides:ident $equal:ident) => {
        fn $name([a, b]: &[SparsePoly<$ring>; 2], $($p: u64,)? op: Op, millis: u64) -> [f64; 2] {
            let product = a * b;
            let (ctx, names) = (room(), Vec::from_iter(product.variables()));
            unsafe { $ctx_init(ctx, names.len().max(1) as i64, ordering_t_ORD_LEX $(, $p)?) };
            let polys = [a, b, &product].map(|f| unsafe {
                let g = room();
                $init(g, ctx);
                for (monomial, c) in f.terms() {
                    let exponents = names.iter().map(|name| monomial.exponent(name)).chain([0]);
                    $push(g, c, Vec::from_iter(exponents).as_ptr(), ctx);
                }
                g
            });
            let ([x, y, z], result) = (polys, room());
            // Each side allocates its result, and frees it.
            let flint = |is_checked: bool| unsafe {
                $init(result, ctx);
                match op {
                    Op::Product => $mul(result, x, y, ctx),
                    Op::Quotient => assert_eq!($divides(result, z, y, ctx), 1),
                }
                assert!(!is_checked || $equal(result, if op == Op::Product { z } else { x }, ctx) == 1);
                $clear(result, ctx);
            };
            let ours = || if op == Op::Product { a * b } else { product.div_exact(b).unwrap() };
            flint(true);
            assert!(ours() == *if op == Op::Product { &product } else { a });
            let times = race(&|| drop(black_box(ours())), &|| flint(false), millis);
            polys.into_iter().for_each(|f| unsafe { $clear(f, ctx) });
            // FLINT's pool of integers would fragment the heap for the rows that follow.
            unsafe { flint_cleanup() };
            times
        }
    };
}

unsafe fn push_integer(
    f: *mut fmpz_mpoly_struct,
    c: &BigInt,
    exponents: *const u64,
    ctx: *const fmpz_mpoly_ctx_struct,
) {
    let scalar = &mut Integers(0).scalar(c);
    unsafe { fmpz_mpoly_push_term_fmpz_ui(f, scalar, exponents, ctx) };
    unsafe { fmpz_clear(scalar) };
}

unsafe fn push_residue(
    f: *mut nmod_mpoly_struct,
    c: &DynFp,
    exponents: *const u64,
    ctx: *const nmod_mpoly_ctx_struct,
) {
    unsafe { nmod_mpoly_push_term_ui_ui(f, c.value() as u64, exponents, ctx) };
}

module!(
    over_z(), BigInt,
    fmpz_mpoly_ctx_init fmpz_mpoly_init fmpz_mpoly_clear push_integer fmpz_mpoly_mul
    fmpz_mpoly_divides fmpz_mpoly_equal
);
module!(
    modulo(p), DynFp,
    nmod_mpoly_ctx_init nmod_mpoly_init nmod_mpoly_clear push_residue nmod_mpoly_mul
    nmod_mpoly_divides nmod_mpoly_equal
);
