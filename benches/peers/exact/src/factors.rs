//! Factoring. Each side's count of factors must agree, and ours must multiply back.

use crate::flint::{integers, residues, room};
use crate::random;
use cyclotome::{Poly, PrimeModulus};
use flint3_sys::*;
use num_bigint::BigInt;
use protocol::Table;

fn over_integers(table: &mut Table, shape: &str, f: &Poly<BigInt>) {
    let x = integers(f.coeffs());
    let theirs = || unsafe {
        let factors = room();
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, x);
        (*factors).num as usize
    };
    let (ours, count) = table.row(shape, || f.factor().unwrap(), theirs);
    assert!(ours.len() == count && ours.expand() == *f, "the results differ");
}

/// Returns the polynomial whose roots are all sums `±√p`.
fn swinnerton_dyer(primes: &[i64]) -> Poly<BigInt> {
    primes.iter().fold(Poly::x(), |f, &p| {
        let (x, p) = (Poly::x(), BigInt::from(p));
        let step =
            |(a, b): (Poly<BigInt>, Poly<BigInt>), c: &BigInt| (&a * &x + &b * &p + c, b * &x + a);
        let (a, b) = f.coeffs().iter().rfold(Default::default(), step);
        &a * &a - &b * &b * p
    })
}

pub fn tables() {
    Table::run("Factoring modulo a prime", "2", |table| {
        let lens = [20, 100, 400, 2000];
        for p in [2, 3, 65_537, 998_244_353, (1 << 61) - 1] {
            for len in lens.map(|len| if p == 2 { 2 * len } else { len }) {
                let field = PrimeModulus::new(p).unwrap();
                let terms = random(p, len, 63)
                    .into_coeffs()
                    .into_iter()
                    .map(|c| field.element(c.magnitude().try_into().map_or(0, |n: u64| n / 2)));
                let f: Poly<_> = terms.chain([field.element(1)]).collect();
                let x = residues(&f, p);
                let theirs = || unsafe {
                    let factors = room();
                    nmod_poly_factor_init(factors);
                    nmod_poly_factor(factors, x);
                    (*factors).num as usize
                };
                let (ours, count) =
                    table.row(&format!("degree {len} modulo {p}"), || f.factor().unwrap(), theirs);
                assert!(ours.len() == count && ours.expand() == f, "the results differ");
            }
        }
    });
    Table::run("Factoring over Z, random", "0.5", |table| {
        for (count, len, bits) in [
            (2, 5, 16),
            (2, 30, 128),
            (2, 100, 128),
            (2, 500, 128),
            (1, 200, 32),
            (10, 10, 32),
            (4, 50, 8),
            (3, 15, 2000),
        ] {
            let f = (0..count).map(|seed| random(seed, len, bits)).product();
            over_integers(table, &format!("{count} factors of {len} terms of {bits} bits"), &f);
        }
    });
    Table::run("Factoring over Z, hard", "0.1", |table| {
        let primes = [2, 3, 5, 7, 11, 13, 17, 19];
        for count in 6..=8 {
            over_integers(
                table,
                &format!("Swinnerton-Dyer {count}"),
                &swinnerton_dyer(&primes[..count]),
            );
        }
        let shifted = swinnerton_dyer(&primes[..7]).taylor_shift(&1.into());
        over_integers(
            table,
            "Swinnerton-Dyer 7, shifted, times 6",
            &(shifted * swinnerton_dyer(&primes[..6])),
        );
        over_integers(table, "(x + 1)^360 − 1", &"(x + 1)^360 - 1".parse().unwrap());
        // Each file holds a count, and then as many integers from the lowest term up.
        for path in std::env::split_paths(&std::env::var_os("HARD_CASES").unwrap_or_default())
            .filter(|path| path.is_file())
        {
            let text = std::fs::read_to_string(&path).unwrap();
            let f = text.split_whitespace().skip(1).map(|term| term.parse().unwrap()).collect();
            over_integers(table, &path.file_stem().unwrap().to_string_lossy(), &f);
        }
    });
}
