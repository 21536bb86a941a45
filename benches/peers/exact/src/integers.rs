//! Arithmetic over the integers.

use crate::flint::{assert_integers, integer, integers};
use crate::random;
use flint3_sys::*;
use num_bigint::BigInt;
use protocol::Table;

pub fn tables() {
    let out = integers(&[]);
    Table::run("Z product", "1", |table| {
        let shapes = [
            (8, 20),
            (30, 128),
            (100, 30),
            (100, 1024),
            (100, 10_240),
            (1000, 8),
            (1000, 256),
            (1000, 1024),
            (1000, 4000),
            (1 << 16, 64),
            (5, 200_000),
        ];
        for (len, bits) in shapes {
            let [a, b] = [1, 2].map(|seed| random(seed, len, bits));
            let [x, y] = [&a, &b].map(|f| integers(f.coeffs()));
            let (ours, ()) = table.row(
                &format!("{len} terms of {bits} bits"),
                || &a * &b,
                || unsafe { fmpz_poly_mul(out, x, y) },
            );
            assert_integers(&ours, out);
        }
    });
    Table::run("Z shift", "1", |table| {
        for (len, bits, c) in [
            (30, 64, 1i64),
            (200, 64, -3),
            (200, 2000, 1),
            (600, 64, 1),
            (2000, 64, 1),
            (500, 64, 1 << 40),
            (8000, 8, 1),
        ] {
            let (f, shift) = (random(1, len, bits), BigInt::from(c));
            let (x, y) = (integers(f.coeffs()), integer(&shift));
            let shape = format!("{len} terms of {bits} bits, by {c}");
            let (ours, ()) = table.row(
                &shape,
                || f.taylor_shift(&shift),
                || unsafe { fmpz_poly_taylor_shift(out, x, y) },
            );
            assert_integers(&ours, out);
        }
    });
    Table::run("Z gcd", "1", |table| {
        for (len, bits) in [
            (3, 128),
            (10, 16),
            (30, 128),
            (100, 8),
            (100, 128),
            (500, 128),
            (50, 3000),
            (3000, 32),
        ] {
            let [a, b, c] = [1, 2, 3].map(|seed| random(seed, len, bits));
            let [f, g] = [a * &c, b * &c];
            let [x, y] = [&f, &g].map(|f| integers(f.coeffs()));
            let shape = format!("factors of {len} terms of {bits} bits");
            let (ours, ()) =
                table.row(&shape, || f.gcd(&g).unwrap(), || unsafe { fmpz_poly_gcd(out, x, y) });
            assert_integers(&ours, out);
        }
    });
    Table::run("Z resultant", "1", |table| {
        for (len, bits) in
            [(5, 128), (12, 16), (30, 128), (100, 8), (100, 128), (500, 128), (15, 3000)]
        {
            let [f, g] = [1, 2].map(|seed| random(seed, len, bits));
            let ([x, y], out) = ([&f, &g].map(|f| integers(f.coeffs())), integer(&0.into()));
            let shape = format!("{len} terms of {bits} bits");
            let (ours, ()) = table.row(
                &shape,
                || f.resultant(&g).unwrap(),
                || unsafe { fmpz_poly_resultant(out, x, y) },
            );
            assert!(unsafe { fmpz_equal(integer(&ours), out) } == 1, "the results differ");
        }
    });
}
