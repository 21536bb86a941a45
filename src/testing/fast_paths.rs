//! The fast paths of a ring, each against its textbook form.

use super::checker::{Outcome, are_close, check};
use super::growth::elements_grow;
use super::{distinct_points, monic_poly, poly, toeplitz, unit_series, vector};
use crate::algebra::{ByRef, Facts, Field, Ring, RootOfUnity};
use crate::contexts::batch_invert;
use crate::convolution::convolve;
use crate::points::Domain;
use crate::poly::Poly;
use crate::reference;
use alloc::vec::Vec;
use proptest::prelude::BoxedStrategy;

/// How many inputs each operation is tried on. They are few, since the oracles are quadratic.
const CASES: u32 = 24;
/// The most terms for an operation in general. Products also get some of `LONG` terms.
const LEN: usize = 200;
const LONG: core::ops::Range<usize> = 500..1100;

pub(super) fn over_a_ring<R: Ring>(element: &BoxedStrategy<R>) -> Outcome {
    let vectors = &vector(element.clone(), 0..=LEN);
    let long = &vector(element.clone(), LONG);
    let product =
        |(a, b): (Vec<R>, Vec<R>)| are_close(&convolve(&a, &b), &reference::convolve(&a, &b));
    check("products match the schoolbook's", 2 * CASES, (vectors, vectors), product)?;
    check("long by short products match the schoolbook's", 4, (long, vectors), product)?;
    check("long products match the schoolbook's", 2, (long, long), product)?;
    check("squares match the schoolbook's", CASES, vectors, |a| {
        are_close(&convolve(&a, &a), &reference::convolve(&a, &a))
    })?;
    check(
        "sums and multiples go term by term",
        CASES,
        (vectors, vectors, element),
        |(a, b, c)| {
            let (a, b) = (Poly::new(a), Poly::new(b));
            let fast = -&a + &b * &c - &b;
            let slow = |i| b.coeff(i).times(&c) - a.coeff(i) - b.coeff(i);
            let terms = (0..LEN).map(|i| (fast.coeff(i), slow(i)));
            let (fast, slow): (Vec<R>, Vec<R>) = terms.unzip();
            are_close(&fast, &slow)
        },
    )?;
    let matrices = toeplitz(element.clone(), 1..=LEN, 1..=LEN);
    check(
        "Toeplitz products match the dense ones",
        CASES,
        (matrices, vectors),
        |(matrix, mut v)| {
            v.resize(matrix.shape().1, R::one());
            let dense = reference::toeplitz(&matrix.first_column(), &matrix.first_row());
            matrix.mul_vec(&v).is_ok_and(|fast| are_close(&fast, &reference::mul_vec(&dense, &v)))
        },
    )?;
    if R::FINITE && !elements_grow(element) { over_a_finite_ring(element) } else { Ok(()) }
}

fn over_a_finite_ring<R: Ring>(element: &BoxedStrategy<R>) -> Outcome {
    let polys = &poly(element.clone(), 0..=LEN);
    let operands = (poly(element.clone(), 0..=2 * LEN), monic_poly(element.clone(), 1..=LEN));
    check("division matches long division", CASES, operands, |(a, b)| {
        a.div_rem(&b) == reference::div_rem(&a, &b)
    })?;
    check(
        "series inverses match the recurrence",
        CASES,
        unit_series(element.clone(), 1..=LEN),
        |f| f.inverse() == reference::series_inverse(&f),
    )?;
    check(
        "evaluation matches Horner's rule",
        CASES,
        (polys, vector(element.clone(), 0..=LEN)),
        |(f, xs)| {
            let values = reference::evaluate_many(f.coeffs(), &xs);
            f.evaluate_many(&xs) == values && xs.iter().map(|x| f.evaluate(x)).eq(values)
        },
    )?;
    check("Taylor shifts match the direct form", CASES, (polys, element), |(f, c)| {
        f.taylor_shift(&c) == reference::taylor_shift(&f, &c)
    })
}

pub(super) fn over_a_field<F: Field>(element: &BoxedStrategy<F>) -> Outcome {
    if !F::FINITE || elements_grow(element) {
        return Ok(());
    }
    let vectors = &vector(element.clone(), 0..=LEN);
    check("batch inversion inverts each element", CASES, vectors, |mut values| {
        values.retain(|x| !x.is_zero());
        let mut inverses = values.clone();
        batch_invert(&mut inverses).is_ok()
            && values.into_iter().zip(inverses).all(|(x, y)| (x * y).is_one())
    })?;
    let samples = (distinct_points(element.clone(), 0..=LEN), vectors);
    check("an interpolant takes the given values", CASES, samples, |(xs, mut ys)| {
        ys.resize(xs.len(), F::one());
        Poly::interpolate(&xs, &ys).is_ok_and(|f| {
            f.coeffs().len() <= xs.len() && reference::evaluate_many(f.coeffs(), &xs) == ys
        })
    })?;
    let polys = &poly(element.clone(), 0..=LEN / 2);
    check("the gcd matches Euclid's", CASES / 2, [polys; 3], |[a, b, common]| {
        let (a, b) = (a * &common, b * &common);
        a.gcd(&b) == reference::gcd(&a, &b)
    })
}

pub(super) fn transforms<R: RootOfUnity>(element: &BoxedStrategy<R>) -> Outcome {
    // The oracle's powers drift on floats.
    let max_len = if R::EXACT { 512 } else { 128 };
    check(
        "transforms match the definition",
        CASES,
        vector(element.clone(), 1..=max_len),
        |mut input| {
            let mut orders = (1..=input.len()).rev();
            let Some((len, root)) = orders.find_map(|n| Some((n, R::root_of_unity(n)?))) else {
                return true;
            };
            input.truncate(len);
            let mut values = input.clone();
            Domain::new(len).is_ok_and(|domain| {
                let forward = domain.fft(&mut values).is_ok()
                    && are_close(&values, &reference::dft(&input, &root));
                forward && domain.ifft(&mut values).is_ok() && are_close(&values, &input)
            })
        },
    )
}
