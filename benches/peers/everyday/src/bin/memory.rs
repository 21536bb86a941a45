//! Measures the peak memory of sparse products, beside that of their operands and their result.

use cyclotome::{F998244353, Ring, SparsePoly};
use num_bigint::BigInt;
use peak_alloc::PeakAlloc;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

fn report<R: Ring>(ring: &str, shape: &str, operands: impl FnOnce() -> [SparsePoly<R>; 2]) {
    let before = HEAP.current_usage();
    let [a, b] = operands();
    HEAP.reset_peak_usage();
    let product = &a * &b;
    let [kept, peak] = [HEAP.current_usage(), HEAP.peak_usage()].map(|x| (x - before) as f64);
    println!("| {ring} | {shape} | {} | {:.3} | {:.2} |", product.len(), kept / 1e6, peak / kept);
}

fn rows<R: Ring>(ring: &str) {
    let [x, y, z, t, u] = &SparsePoly::<R>::symbols(["x", "y", "z", "t", "u"]).unwrap();
    let factor = |[x, y, z, t, u]: [&SparsePoly<R>; 5]| {
        let scaled = |v: &SparsePoly<R>, k: u64| v.power(k) * R::from_int(k as i64);
        (x + y + scaled(z, 2) + scaled(t, 3) + scaled(u, 5) + R::one()).power(12)
    };
    report(ring, "Pearce", || [factor([x, y, z, t, u]), factor([u, t, z, y, x])]);
    let rng = &mut SmallRng::seed_from_u64(1);
    for lens in [[30, 30], [100, 100], [1000, 1000], [3, 300_000], [40, 30_000], [3000, 3000]] {
        for degree in [1000, 1 << 40] {
            let mut term = || {
                ([0; 2].map(|_| rng.random_range(0..degree)), R::from_int(rng.random_range(1..99)))
            };
            let mut poly =
                |len| SparsePoly::from_terms(&["x", "y"], (0..len).map(|_| term())).unwrap();
            report(ring, &format!("{lens:?} terms, degree {degree}"), || lens.map(&mut poly));
        }
    }
}

fn main() {
    println!(
        "| Ring | Shape | Terms | Operands and result, MB | Peak over that |\n|---|---|---|---|---|"
    );
    rows::<BigInt>("integers");
    rows::<F998244353>("words");
}
