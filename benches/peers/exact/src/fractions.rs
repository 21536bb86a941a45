//! Series and interpolation over the fractions. FLINT leaves its results on one denominator.

use crate::flint::{assert_fractions, fractions, integers};
use crate::random;
use cyclotome::{Poly, Series};
use flint3_sys::*;
use num_bigint::BigInt;
use num_rational::BigRational;
use protocol::Table;

type Ours = fn(&Series<BigRational>) -> cyclotome::Result<Series<BigRational>>;
type Theirs = unsafe extern "C" fn(*mut fmpq_poly_struct, *const fmpq_poly_struct, slong);

fn over_one(terms: &[BigInt]) -> Vec<BigRational> {
    terms.iter().cloned().map(BigRational::from).collect()
}

pub fn tables() {
    let out = fractions(&[]);
    Table::run("Q series", "0.5", |table| {
        for len in [30, 200, 1000] {
            let exponential =
                Series::<BigRational>::from_ints([0, 1], len + 1).exp().unwrap().into_coeffs();
            let from =
                |first: i64, rest: &[BigRational]| [&over_one(&[first.into()]), rest].concat();
            let noise = over_one(random(1, len, 8).coeffs());
            let rows: [(&str, Vec<BigRational>, Ours, Theirs); 6] = [
                ("x/(e^x − 1)", exponential[1..].to_vec(), Series::inverse, fmpq_poly_inv_series),
                ("exp(e^x − 1)", from(0, &exponential[1..]), Series::exp, fmpq_poly_exp_series),
                ("random inverse", from(3, &noise), Series::inverse, fmpq_poly_inv_series),
                ("random log", from(1, &noise), Series::log, fmpq_poly_log_series),
                ("random sqrt", from(1, &noise), Series::sqrt, fmpq_poly_sqrt_series),
                ("random reversion", from(0, &noise), Series::revert, fmpq_poly_revert_series),
            ];
            for (name, terms, ours, theirs) in rows.into_iter().take(if len > 200 { 5 } else { 6 })
            {
                let (x, f) = (fractions(&terms[..len]), Series::new(terms, len));
                let (ours, ()) = table.row(
                    &format!("{name}, {len} terms"),
                    || ours(&f).unwrap(),
                    || unsafe { theirs(out, x, len as _) },
                );
                assert_fractions(ours.coeffs(), out);
            }
        }
    });
    Table::run("Q interpolation", "0.5", |table| {
        for (len, bits) in [(10, 16), (30, 128), (100, 16), (300, 64), (1000, 16)] {
            let (xs, ys) =
                (Vec::from_iter((1..=len).map(BigInt::from)), random(1, len, bits).into_coeffs());
            let ([x, y], [points, values]) =
                ([&xs, &ys].map(|terms| integers(terms)), [&xs, &ys].map(|terms| over_one(terms)));
            let theirs = || unsafe {
                fmpq_poly_interpolate_fmpz_vec(out, (*x).coeffs, (*y).coeffs, len as _)
            };
            let (ours, _) = table.row(
                &format!("{len} values of {bits} bits"),
                || Poly::interpolate(&points, &values).unwrap(),
                theirs,
            );
            assert_fractions(ours.coeffs(), out);
        }
    });
}
