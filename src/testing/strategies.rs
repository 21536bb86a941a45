//! Strategies for polynomials, series, points and matrices.

use super::vector;
use super::vectors::shrinking_to;
use crate::algebra::{ByRef, Ring, one_among};
use crate::matrix::Toeplitz;
use crate::multilinear::Multilinear;
use crate::poly::Poly;
use crate::series::{Laurent, Series};
use alloc::vec::Vec;
use core::iter::successors;
use proptest::collection::SizeRange;
use proptest::prelude::{BoxedStrategy, Strategy};

/// Draws polynomials from a [`vector`] of `len` coefficients. Top zeros make them shorter.
///
/// ```
/// use cyclotome::{BabyBear, testing::{element, poly}};
///
/// proptest::proptest!(|(f in poly(element::<BabyBear>(), 0..20))| assert!(f.degree() < Some(19)));
/// ```
pub fn poly<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    len: impl Into<SizeRange>,
) -> BoxedStrategy<Poly<R>> {
    vector(element, len).prop_map(Poly::new).boxed()
}

/// Draws polynomials with exactly `len` coefficients, the top one of which is not zero.
///
/// # Panics
///
/// If `len` holds no number above 0.
pub fn non_zero_poly<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    len: impl Into<SizeRange>,
) -> BoxedStrategy<Poly<R>> {
    with_one_unless(element, len, End::Top, |top| !top.is_zero()).prop_map(Poly::new).boxed()
}

/// Draws polynomials with exactly `len` coefficients, the top one of which is 1.
///
/// # Panics
///
/// If `len` holds no number above 0.
pub fn monic_poly<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    len: impl Into<SizeRange>,
) -> BoxedStrategy<Poly<R>> {
    with_one_unless(element, len, End::Top, |_| false).prop_map(Poly::new).boxed()
}

/// Draws series from a [`vector`] of `precision` coefficients.
pub fn series<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    precision: impl Into<SizeRange>,
) -> BoxedStrategy<Series<R>> {
    vector(element, precision).prop_map(into_series).boxed()
}

/// Draws series whose constant term is a unit, and which therefore have an inverse.
///
/// # Panics
///
/// If `precision` holds no number above 0.
pub fn unit_series<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    precision: impl Into<SizeRange>,
) -> BoxedStrategy<Series<R>> {
    let is_unit = |constant: &R| constant.try_invert().is_some();
    with_one_unless(element, precision, End::Bottom, is_unit).prop_map(into_series).boxed()
}

/// Draws Laurent series from an exponent `start` and a [`vector`] of the `len` terms from there on.
/// Zeros at its low end raise the valuation.
///
/// # Panics
///
/// When it draws an exponent past [`MAX_LEN`](crate::MAX_LEN).
///
/// ```
/// use cyclotome::{BabyBear, testing::{element, laurent}};
///
/// proptest::proptest!(|(f in laurent(element::<BabyBear>(), -5..5i64, 0..20))| {
///     assert!(f.derivative().coeff(-1).is_none_or(|residue| residue == BabyBear::new(0)));
/// });
/// ```
pub fn laurent<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    start: impl Strategy<Value = i64> + 'static,
    len: impl Into<SizeRange>,
) -> BoxedStrategy<Laurent<R>> {
    let build = |(coeffs, start): (Vec<R>, i64)| {
        let precision = start.saturating_add(coeffs.len() as i64);
        Laurent::new(start, coeffs, precision)
    };
    (vector(element, len), start).prop_map(build).boxed()
}

/// Draws sparse polynomials in these variables: sums of `terms` terms, in which each variable has a
/// degree of at most `degree`. Like terms and zeros make them shorter.
///
/// Half of the exponents are 0 or small, so that like terms occur in products. A failing polynomial
/// loses terms first, and then its exponents and coefficients shrink.
///
/// # Panics
///
/// Where [`SparsePoly::from_terms`](crate::SparsePoly::from_terms) returns an error.
///
/// ```
/// use cyclotome::{BabyBear, testing::{element, sparse_poly}};
///
/// let poly = || sparse_poly(element::<BabyBear>(), &["x", "y"], 0..10, 1 << 40);
/// proptest::proptest!(|(f in poly(), g in poly())| assert_eq!(&f * &g, g * f));
/// ```
#[cfg(feature = "sparse")]
pub fn sparse_poly<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    names: &[&str],
    terms: impl Into<SizeRange>,
    degree: u64,
) -> BoxedStrategy<crate::SparsePoly<R>> {
    use proptest::collection::vec;
    let names = Vec::from_iter(names.iter().map(|&name| alloc::string::String::from(name)));
    let exponent = proptest::prop_oneof![0..=degree.min(2), 0..=degree];
    let term = (vec(exponent, names.len()), element.boxed());
    let sum = move |terms| crate::error::or_panic(crate::SparsePoly::from_terms(&names, terms));
    vec(term, terms).prop_map(sum).boxed()
}

/// Draws `len` points, no two of which are equal, in `O(len²)`.
///
/// A repeat is replaced by the least unused one of 0, 1, 2, …. Where a small ring has none left, it
/// is dropped, and a draw that then falls short of `len` is rejected.
pub fn distinct_points<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    len: impl Into<SizeRange>,
) -> BoxedStrategy<Vec<R>> {
    let len = len.into();
    let min_len = len.start();
    let separate = |drawn: Vec<R>| {
        let one = one_among(&[&drawn]);
        let mut integers =
            successors(Some(one.minus(&one)), |n| Some(n.plus(&one))).take(drawn.len());
        let mut points = Vec::with_capacity(drawn.len());
        for x in drawn {
            let unused = core::iter::once(x).chain(&mut integers).find(|x| !points.contains(x));
            points.extend(unused);
        }
        points
    };
    vector(element, len)
        .prop_map(separate)
        .prop_filter("the ring has too few elements", move |points| points.len() >= min_len)
        .boxed()
}

/// Draws multilinear polynomials whose number of variables is in `variables`. They shrink to fewer
/// variables, and then to simpler values.
///
/// # Panics
///
/// If `variables` is empty, or holds a number past 24.
///
/// ```
/// use cyclotome::{BabyBear, Multilinear, testing::{element, multilinear}};
///
/// proptest::proptest!(|(f in multilinear(element::<BabyBear>(), 0..6))| {
///     assert_eq!(Multilinear::from_coeffs(f.to_coeffs()?)?, f);
/// });
/// ```
pub fn multilinear<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    variables: impl Into<SizeRange>,
) -> BoxedStrategy<Multilinear<R>> {
    let variables = variables.into();
    assert!(variables.start() < variables.end_excl(), "the range of variables is empty");
    let (least, most) = variables.start_end_incl();
    assert!(most <= 24, "a table in {most} variables is too long to draw");
    let element = element.boxed();
    // A vector shrinks by losing elements, and the table is the longest that the rest fill.
    let table = move |variables: usize| shrinking_to(element.clone(), 1 << variables, 1 << least);
    let cut = |mut values: Vec<R>| {
        values.truncate(1 << values.len().ilog2());
        Multilinear::new(values).expect("the elements lie in one ring")
    };
    (least..=most).no_shrink().prop_flat_map(table).prop_map(cut).boxed()
}

/// Draws Toeplitz matrices with at least one row and one column.
///
/// # Panics
///
/// If `rows` or `columns` holds no number above 0.
pub fn toeplitz<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    rows: impl Into<SizeRange>,
    columns: impl Into<SizeRange>,
) -> BoxedStrategy<Toeplitz<R>> {
    let element = element.boxed();
    (vector(element.clone(), non_empty(rows)), vector(element, non_empty(columns)))
        .prop_filter_map("the corner must equal itself", |(column, mut row)| {
            row[0] = column[0].clone();
            Toeplitz::new(column, row).ok()
        })
        .boxed()
}

enum End {
    Bottom,
    Top,
}

/// Draws vectors that are not empty, and puts 1 at one end unless the element there will do.
fn with_one_unless<R: Ring>(
    element: impl Strategy<Value = R> + 'static,
    len: impl Into<SizeRange>,
    end: End,
    will_do: fn(&R) -> bool,
) -> BoxedStrategy<Vec<R>> {
    vector(element, non_empty(len))
        .prop_map(move |mut values| {
            let index = match end {
                End::Bottom => 0,
                End::Top => values.len() - 1,
            };
            if !will_do(&values[index]) {
                values[index] = one_among(&[&values]);
            }
            values
        })
        .boxed()
}

fn non_empty(len: impl Into<SizeRange>) -> SizeRange {
    let len = len.into();
    assert!(len.end_excl() > 1, "the range of lengths is empty above 0, and this needs an element");
    (len.start().max(1)..len.end_excl()).into()
}

fn into_series<R: Ring>(coeffs: Vec<R>) -> Series<R> {
    let precision = coeffs.len();
    Series::new(coeffs, precision)
}
