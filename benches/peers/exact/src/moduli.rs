//! Products and gcds modulo long primes that are given at run time.

use crate::flint::{assert_integers, integer, integers, room};
use crate::random;
use cyclotome::{BigFp, BigPrimeModulus, Poly};
use flint3_sys::*;
use num_bigint::BigInt;
use protocol::Table;

fn lifted(f: &Poly<BigFp>) -> Poly<BigInt> {
    f.coeffs().iter().map(BigFp::value).collect()
}

fn long_prime(table: &mut Table, bits: usize, less: u8) {
    let p: BigInt = (BigInt::from(1) << bits) - less;
    let (field, context) = (BigPrimeModulus::new(p.magnitude().clone()).unwrap(), room());
    unsafe { fmpz_mod_ctx_init(context, integer(&p)) };
    let copy = |f: &Poly<BigFp>| unsafe {
        let poly = room();
        fmpz_mod_poly_init(poly, context);
        fmpz_mod_poly_set_fmpz_poly(poly, integers(lifted(f).coeffs()), context);
        poly
    };
    let (out, plain) = (copy(&Poly::default()), integers(&[]));
    let check = |ours: Poly<BigFp>| {
        unsafe { fmpz_mod_poly_get_fmpz_poly(plain, out, context) };
        assert_integers(&lifted(&ours), plain);
    };
    for len in [10, 100, 1000, 10_000] {
        let [a, b, c] = [(1, len), (2, len), (3, 5)]
            .map(|(seed, len)| Poly::new(field.elements(random(seed, len, bits).into_coeffs())));
        let [a, b] = [a * &c, b * &c];
        let [x, y] = [&a, &b].map(copy);
        check(
            table
                .row(
                    &format!("product of {len} terms"),
                    || &a * &b,
                    || unsafe { fmpz_mod_poly_mul(out, x, y, context) },
                )
                .0,
        );
        if len <= 1000 {
            let theirs = || unsafe { fmpz_mod_poly_gcd(out, x, y, context) };
            check(table.row(&format!("gcd of {len} terms"), || a.gcd(&b).unwrap(), theirs).0);
        }
    }
}

pub fn tables() {
    Table::run("Modulo 2^255 − 19", "1, or 1.5 with AVX-512", |table| long_prime(table, 255, 19));
    Table::run("Modulo 2^1279 − 1", "1", |table| long_prime(table, 1279, 1));
}
