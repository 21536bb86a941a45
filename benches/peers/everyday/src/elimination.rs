//! Resultants in two variables, beside `fmpz_mpoly` and `nmod_mpoly`.

use crate::cell::Peer;
use crate::race::race;
use crate::report::Report;
use crate::rings::{Draw, Integers, Words, room};
use cyclotome::{DynFp, Poly, Ring};
use flint3_sys::*;
use num_bigint::BigInt;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::hint::black_box;

type Nested<R> = Poly<Poly<R>>;

/// The most that the resultant's degree is.
const MOST_DEGREE: f64 = 500.0;

pub fn run(report: &mut Report<'_>) {
    let rng = &mut SmallRng::seed_from_u64(report.options.seed);
    for ring in ["integers", "words"] {
        for _ in 0..4 * report.options.count {
            // The degree of each in the variable that goes, and that of both in the other.
            let mut up_to = |most: f64| most.powf(rng.random()).round() as usize;
            let (m, is_balanced) =
                (up_to(if ring == "words" { 40.0 } else { 16.0 }), up_to(2.0) == 1);
            let n = if is_balanced { m } else { up_to(m as f64) };
            let inner = up_to(MOST_DEGREE / (m + n) as f64);
            // FLINT takes subresultants, and many seconds past these sizes.
            let bits = 2 * up_to(100f64.min(200.0 / n as f64));
            let shape = |name: String| format!("{m} and {n} by {inner}, {name}");
            if ring == "integers" {
                let peer = Integers(bits);
                let pair = [m, n].map(|outer| nested(outer, inner, || peer.draw(rng)));
                report.timed((ring, "resultant", &shape(peer.name())), |t| integers(&pair, t));
            } else {
                let peer = Words::random(rng);
                let pair = [m, n].map(|outer| nested(outer, inner, || peer.draw(rng)));
                let p = peer.modulus.n;
                report.timed((ring, "resultant", &shape(peer.name())), |t| words(&pair, p, t));
            }
        }
    }
}

fn nested<R: Ring>(outer: usize, inner: usize, mut draw: impl FnMut() -> R) -> Nested<R> {
    (0..=outer).map(|_| (0..=inner).map(|_| draw()).collect()).collect()
}

/// Returns each term with its two exponents.
fn terms<R: Ring>(f: &Nested<R>) -> impl Iterator<Item = (&R, [u64; 2])> {
    let rows = f.coeffs().iter().zip(0..);
    rows.flat_map(|(row, i)| row.coeffs().iter().zip(0..).map(move |(c, j)| (c, [i, j])))
}

fn integers([a, b]: &[Nested<BigInt>; 2], millis: u64) -> [f64; 2] {
    let ctx = room();
    unsafe { fmpz_mpoly_ctx_init(ctx, 2, ordering_t_ORD_LEX) };
    let [x, y, ours, theirs] = [a, b, &Poly::constant(a.resultant(b).unwrap()), &Poly::default()]
        .map(|f| unsafe {
            let g = room();
            fmpz_mpoly_init(g, ctx);
            for (c, exponents) in terms(f) {
                fmpz_mpoly_set_coeff_fmpz_ui(g, &Integers(0).scalar(c), exponents.as_ptr(), ctx);
            }
            g
        });
    let flint = || _ = unsafe { fmpz_mpoly_resultant(theirs, x, y, 0, ctx) };
    let times = race(&|| drop(black_box(a.resultant(b))), &flint, millis);
    assert_eq!(unsafe { fmpz_mpoly_equal(ours, theirs, ctx) }, 1);
    times
}

fn words([a, b]: &[Nested<DynFp>; 2], p: u64, millis: u64) -> [f64; 2] {
    let ctx = room();
    unsafe { nmod_mpoly_ctx_init(ctx, 2, ordering_t_ORD_LEX, p) };
    let [x, y, ours, theirs] = [a, b, &Poly::constant(a.resultant(b).unwrap()), &Poly::default()]
        .map(|f| unsafe {
            let g = room();
            nmod_mpoly_init(g, ctx);
            for (c, exponents) in terms(f) {
                nmod_mpoly_set_coeff_ui_ui(g, c.value() as u64, exponents.as_ptr(), ctx);
            }
            g
        });
    let flint = || _ = unsafe { nmod_mpoly_resultant(theirs, x, y, 0, ctx) };
    let times = race(&|| drop(black_box(a.resultant(b))), &flint, millis);
    assert_eq!(unsafe { nmod_mpoly_equal(ours, theirs, ctx) }, 1);
    times
}
