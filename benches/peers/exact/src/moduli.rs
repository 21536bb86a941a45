//! Products and gcds over fields that are given at run time: long primes, and GF(p^k).

use crate::flint::{assert_integers, integer, integers, residues, room};
use crate::random;
use cyclotome::{BigFp, BigPrimeModulus, DynFp, Galois, IrreducibleModulus, Poly, PrimeModulus};
use flint3_sys::*;
use num_bigint::BigInt;
use protocol::Table;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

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

fn galois(table: &mut Table, p: u64, degree: usize) {
    let (prime, mut rng) = (PrimeModulus::new(p).unwrap(), SmallRng::seed_from_u64(p));
    let (field, context) =
        (IrreducibleModulus::with_degree(&prime.element(1), degree).unwrap(), room());
    unsafe { fq_nmod_ctx_init_modulus(context, residues(field.poly(), p), c"u".as_ptr()) };
    let copy = |f: &Poly<Galois<DynFp>>| unsafe {
        let poly = room();
        fq_nmod_poly_init(poly, context);
        for (i, c) in (0..).zip(f.coeffs()) {
            fq_nmod_poly_set_coeff(poly, i, residues(c.value(), p), context);
        }
        poly
    };
    let out = copy(&Poly::default());
    let check = |ours| assert!(unsafe { fq_nmod_poly_equal(copy(&ours), out, context) } == 1);
    let mut element = |_| field.element((0..degree).map(|_| prime.element(rng.random())).collect());
    for len in [10, 100, 2000] {
        let [a, b, c] = [len, len, 5].map(|len| Poly::from_iter((0..len).map(&mut element)));
        let [a, b] = [a * &c, b * &c];
        let ([x, y], shape) = ([&a, &b].map(copy), format!("{len} terms over GF({p}^{degree})"));
        let theirs = || unsafe { fq_nmod_poly_mul(out, x, y, context) };
        check(table.row(&format!("product of {shape}"), || &a * &b, theirs).0);
        let theirs = || unsafe { fq_nmod_poly_gcd(out, x, y, context) };
        check(table.row(&format!("gcd of {shape}"), || a.gcd(&b).unwrap(), theirs).0);
    }
}

pub fn tables() {
    Table::run("GF(p^k)", "1", |table| {
        for (p, degree) in [(3, 5), (2, 40), (998_244_353, 4), (65_537, 30), ((1 << 61) - 1, 10)] {
            galois(table, p, degree);
        }
    });
    Table::run("Modulo 2^255 − 19", "1, or 1.5 with AVX-512", |table| long_prime(table, 255, 19));
    Table::run("Modulo 2^1279 − 1", "1", |table| long_prime(table, 1279, 1));
}
