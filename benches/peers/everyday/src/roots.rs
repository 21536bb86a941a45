//! The real and complex roots of polynomials over the integers, to 53 bits.

use crate::cell::Peer;
use crate::race::race;
use crate::report::Report;
use crate::rings::{Draw, Integers, room};
use cyclotome::{Complex, One, Poly};
use flint3_sys::*;
use num_bigint::BigInt;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::hint::black_box;

type Z = Poly<BigInt>;

/// Returns a polynomial of the degree, and the size of its terms if that is a choice.
type Family = fn(usize, &mut SmallRng) -> (Z, usize);

const FAMILIES: [(&str, Family); 4] = [
    ("Chebyshev", |n, _| {
        let next = |(a, b): (Z, Z), _| (b.clone(), Z::from_ints([0, 2]) * b - a);
        ((0..n).fold((Z::one(), Z::x()), next).0, 0)
    }),
    ("Wilkinson", |n, _| (Poly::from_roots(&Vec::from_iter((1..=n).map(BigInt::from))), 0)),
    ("Mignotte", |n, rng| {
        // FLINT takes many seconds once the roots share a thousand bits.
        let bits = rng.random_range(2..=(1000 / n).clamp(2, 32));
        let a = rng.random_range(1u64 << (bits - 1)..1 << bits);
        (format!("x^{n} - 2({a}x - 1)^2").parse().unwrap(), bits)
    }),
    ("random", |n, rng| {
        let bits = rng.random_range(3.0..11.0f64).exp2() as usize;
        ((0..=n).map(|_| Integers(bits).draw(rng) | BigInt::one()).collect(), bits)
    }),
];

pub fn run(report: &mut Report<'_>) {
    let rng = &mut SmallRng::seed_from_u64(report.options.seed);
    let count = report.options.count;
    for (family, draw) in FAMILIES {
        for cell in 0..count {
            // One degree from each of `count` equal parts of the logarithm's range.
            // Past the degree 120, FLINT takes too long on Mignotte's, and on Wilkinson's complex roots.
            let range: f64 = if family == "Mignotte" { 30.0 } else { 125.0 };
            let n = 4.0 * range.powf((cell as f64 + rng.random::<f64>()) / count as f64);
            let (f, bits) = draw(n as usize, rng);
            let shape = format!("degree {}, {bits} bits", n as usize).replace(", 0 bits", "");
            report.timed((family, "real roots", &shape), |millis| real(&f, millis));
            if family != "Wilkinson" || n <= 120.0 {
                report.timed((family, "complex roots", &shape), |millis| complex(&f, millis));
            }
        }
    }
}

fn to_flint(f: &Z) -> *mut fmpz_poly_struct {
    let (peer, g) = (Integers(0), room());
    unsafe { peer.init(g) };
    f.coeffs().iter().zip(0..).for_each(|(c, k)| unsafe { peer.set(g, k, &peer.scalar(c)) });
    g
}

fn middle(ball: *mut arb_struct) -> f64 {
    unsafe { arf_get_d(arb_mid_ptr(ball), arf_rnd_t_ARF_RND_NEAR) }
}

fn real(f: &Z, millis: u64) -> [f64; 2] {
    let (g, balls) = (to_flint(f), unsafe { _arb_vec_init(f.coeffs().len() as i64) });
    let theirs = || unsafe { arb_fmpz_poly_real_roots(balls, g, 0, 53) };
    let roots = f.real_roots(53).unwrap();
    assert_eq!(roots.len(), theirs() as usize);
    for (k, root) in roots.iter().map(|root| root.to_f64()).enumerate() {
        assert!((root - middle(unsafe { balls.add(k) })).abs() <= 1e-15 * root.abs().max(1.0));
    }
    race(&|| drop(black_box(f.real_roots(53))), &|| _ = theirs(), millis)
}

fn complex(f: &Z, millis: u64) -> [f64; 2] {
    let (g, balls) = (to_flint(f), unsafe { _acb_vec_init(f.coeffs().len() as i64) });
    let theirs = || unsafe { arb_fmpz_poly_complex_roots(balls, g, 0, 53) };
    let times = race(&|| drop(black_box(f.complex_roots())), &theirs, millis);
    let mut roots = f.complex_roots().unwrap();
    for ball in (0..roots.len()).map(|k| unsafe { balls.add(k) }) {
        let z = unsafe { Complex::new(middle(acb_real_ptr(ball)), middle(acb_imag_ptr(ball))) };
        let same = roots.iter().position(|root| (root.value - z).norm() <= 1e-15 * z.norm());
        roots.swap_remove(same.expect("the roots differ"));
    }
    times
}
