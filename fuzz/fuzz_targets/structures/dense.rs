//! Laurent series, real roots, resultants in two variables, and gcds modulo a composite number.

use crate::{Draw, Rng, integer, vector};
use cyclotome::*;
use num_bigint::BigInt;
use num_rational::BigRational;
use rand::RngExt;
use std::collections::BTreeMap;

fn product<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
    Poly::new(reference::convolve(a.coeffs(), b.coeffs()))
}

pub fn laurent(rng: &mut Rng, sizes: [usize; 4], coeff: Draw<DynZn>) {
    let [f, g] = [0, 1].map(|i| {
        let (start, len) = (sizes[i + 2] as i64 % 32 - 16, sizes[i] + 1);
        Laurent::new(start, vector(rng, len, coeff), start + len as i64)
    });
    let start = |f: &Laurent<DynZn>| f.valuation().unwrap_or(f.precision());
    let times = |f: &Laurent<DynZn>, g: &Laurent<DynZn>| {
        let precision = (start(f) + g.precision()).min(start(g) + f.precision());
        Laurent::new(start(f) + start(g), reference::convolve(f.coeffs(), g.coeffs()), precision)
    };
    assert_eq!(&f * &g, times(&f, &g));
    let (sum, slope) = (&f + &g, f.derivative());
    for k in -18..280 {
        assert_eq!(sum.coeff(k), f.coeff(k).zip(g.coeff(k)).map(|(a, b)| a + b));
        let difference = |(a, b): (DynZn, DynZn)| (a - b * DynZn::from_int(k)).is_zero();
        assert!(slope.coeff(k - 1).zip(f.coeff(k)).is_none_or(difference));
    }
    let Some(lowest) = g.coeffs().first() else { return assert!(g.inverse().is_err()) };
    let Ok(unit) = reference::series_inverse(&Series::new(g.coeffs().to_vec(), g.coeffs().len()))
    else {
        return assert!(lowest.try_invert().is_none() && g.inverse().is_err());
    };
    let inverse = Laurent::new(-start(&g), unit.into_coeffs(), g.precision() - 2 * start(&g));
    assert_eq!(g.inverse().as_ref(), Ok(&inverse));
    assert_eq!(f.quotient(&g), Ok(times(&f, &inverse)));
    let exponent = rng.random_range(1..5);
    let power = |f: &Laurent<DynZn>| (1..exponent).fold(f.clone(), |power, _| times(&power, f));
    assert_eq!(g.pow(exponent), Ok(power(&g)));
    assert_eq!(g.pow(-exponent), Ok(power(&inverse)));
}

/// Plants rational roots in clusters, beside pairs of complex roots that lie near the axis.
pub fn real_roots(rng: &mut Rng, [count, pairs, size, bits]: [usize; 4]) {
    let (mut f, mut roots) = (Poly::constant(BigInt::from(-3)), BTreeMap::new());
    let (mut top, mut below) = (BigInt::zero(), BigInt::one());
    for k in 0..count % 20 + pairs % 6 {
        if rng.random() {
            let [a, b] = [(); 2].map(|()| rng.random_range(0..=size / 4));
            (top, below) = (integer(rng, a), integer(rng, b | 1) + 1);
        }
        top += rng.random_range(-1..=1);
        let linear = Poly::new(vec![-&top, below.clone()]);
        if k < pairs % 6 {
            f = product(&f, &(product(&linear, &linear) + BigInt::one()));
        } else {
            f = product(&f, &linear);
            *roots.entry(BigRational::new(top.clone(), below.clone())).or_insert(0) += 1;
        }
    }
    let found = f.real_roots(bits as u64).unwrap();
    assert_eq!(found.len(), roots.len());
    assert!(found.is_sorted_by(|a, b| a.upper() < b.lower()));
    for (interval, (root, multiplicity)) in found.iter().zip(&roots) {
        let (lower, upper) = (interval.lower(), interval.upper());
        assert!(lower < root && root < upper || lower == root && upper == root);
        assert!((upper - lower) * (BigInt::one() << bits) <= BigRational::one());
        assert_eq!(interval.multiplicity(), *multiplicity);
    }
}

/// Expands Sylvester's determinant row by row, with one minor for each set of columns.
fn sylvester<R: Ring>(a: &Poly<Poly<R>>, b: &Poly<Poly<R>>) -> Poly<R> {
    let (Some(m), Some(n)) = (a.degree(), b.degree()) else { return Poly::zero() };
    let mut minors = BTreeMap::from([(0u32, Poly::<R>::one())]);
    for (f, start) in (0..n).map(|i| (a, i)).chain((0..m).map(|i| (b, i))) {
        for (used, minor) in std::mem::take(&mut minors) {
            let entries = f.coeffs().iter().rev().zip(start..);
            for (entry, column) in entries.filter(|(_, column)| used >> column & 1 == 0) {
                let (sum, term) = (minors.entry(used | 1 << column), product(&minor, entry));
                *sum.or_insert_with(Poly::zero) +=
                    if (used >> column).count_ones() % 2 == 1 { -term } else { term };
            }
        }
    }
    minors.into_values().next().unwrap_or_else(Poly::zero)
}

pub fn resultant<R: ResultantRing>(rng: &mut Rng, [m, n, inner, _]: [usize; 4], coeff: Draw<R>) {
    let row = |rng: &mut Rng| {
        let len = rng.random_range(0..=1 + inner % 4);
        Poly::new(vector(rng, len, coeff))
    };
    let [a, b] = [1 + m % 6, 1 + n % 6].map(|len| Poly::new(vector(rng, len, &row)));
    assert_eq!(a.resultant(&b), Ok(sylvester(&a, &b)));
}

/// A gcd divides both operands and lies in their ideal, and an error names a proper factor.
pub fn composite_gcd(rng: &mut Rng, sizes: [usize; 4], modulus: u64, coeff: Draw<DynZn>) {
    let lens = [2 * sizes[0], 2 * sizes[1], sizes[2] / 4];
    let [u, v, common] = lens.map(|len| Poly::new(vector(rng, len + 1, coeff)));
    let (a, b) = (product(&u, &common), product(&v, &common));
    if a.is_zero() || b.is_zero() {
        return;
    }
    match a.extended_gcd(&b) {
        Ok((gcd, s, t)) => {
            assert!(gcd.leading_coeff().unwrap().is_one());
            assert_eq!(product(&s, &a) + product(&t, &b), gcd);
            assert!([&a, &b].iter().all(|f| reference::div_rem(f, &gcd).unwrap().1.is_zero()));
            assert_eq!(a.gcd(&b), Ok(gcd));
        }
        Err(error) => {
            let factor = error.modulus_factor().unwrap().to_u64().unwrap();
            assert!(1 < factor && factor < modulus && modulus.is_multiple_of(factor));
            let last = reference::last_remainder(&a, &b);
            assert!(last.leading_coeff().unwrap().try_invert().is_none());
        }
    }
    if let Ok(inverse) = u.inverse_mod(&v) {
        let excess = product(&u, &inverse) - DynZn::one();
        assert!(reference::div_rem(&excess, &v).unwrap().1.is_zero());
    }
}
