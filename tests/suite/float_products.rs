//! Products of floats of very different sizes, term by term against integer arithmetic.
//!
//! Run with `--nocapture` to see the errors.

use common::dyadic::{Sum, hull, sum_of_products, term};
use common::{Rng, Sample, rng, vector};
use cyclotome::{
    Circulant, Complex, Divisor, Hankel, Negacyclic, Poly, Series, Toeplitz, convolve,
    convolve_cyclic, convolve_low, convolve_middle, convolve_negacyclic, convolve_termwise,
    convolve_window,
};
use rand::RngExt;

type C = Complex<f64>;

/// The most bits of error, in units of rounding, that the tests allow. The promise is 20.
const MOST_BITS: f64 = 13.0;

trait Float: Sample + Copy {
    /// The number of bits of a mantissa, and the exponents of the least float and past the largest.
    const FORMAT: [i32; 3];

    fn narrow(z: C) -> Self;

    fn wide(self) -> C;
}

macro_rules! floats {
    ($($type:ty, $format:expr;)*) => {$(
        impl Float for $type {
            const FORMAT: [i32; 3] = $format;

            fn narrow(z: C) -> Self {
                z.re as $type
            }

            fn wide(self) -> C {
                f64::from(self).into()
            }
        }

        impl Float for Complex<$type> {
            const FORMAT: [i32; 3] = $format;

            fn narrow(z: C) -> Self {
                Self::new(z.re as $type, z.im as $type)
            }

            fn wide(self) -> C {
                C::new(self.re.into(), self.im.into())
            }
        }
    )*};
}

floats! {
    f32, [24, -149, 128];
    f64, [53, -1074, 1024];
}

fn wide<R: Float>(x: &[R]) -> Vec<C> {
    x.iter().map(|c| c.wide()).collect()
}

/// A height from −1 to 0, or `ZERO`, at the term `i` of `n`.
type Shape = fn(f64, f64) -> f64;

const ZERO: f64 = f64::NEG_INFINITY;

const SHAPES: [(&str, Shape); 13] = [
    ("even", |_, _| 0.0),
    ("small top", |i, n| if i + 1.0 == n { -1.0 } else { 0.0 }),
    ("step up", |i, n| if i < 0.4 * n { -1.0 } else { 0.0 }),
    ("spike", |i, n| if i == (0.3 * n).floor() { 0.0 } else { -1.0 }),
    ("falling", |i, n| -i / n),
    ("rising", |i, n| i / n - 1.0),
    ("binomial", |i, n| -(2.0 * i / n - 1.0).powi(2)),
    ("inverse factorial", |i, n| -i * i.ln_1p() / (n * n.ln())),
    ("factorial", |i, n| i * i.ln_1p() / (n * n.ln()) - 1.0),
    ("valley", |i, n| (2.0 * i / n - 1.0).abs() - 1.0),
    ("zero ends", |i, n| if (0.2..0.9).contains(&(i / n)) { -i / n } else { ZERO }),
    ("gap", |i, n| if (0.3..0.6).contains(&(i / n)) { ZERO } else { i / n - 1.0 }),
    ("comb", |i, n| if i % 3.0 == 0.0 { -i / n } else { ZERO }),
];

/// Returns random terms whose sizes follow `shape`, from `2^(top − span)` to `2^top`.
fn shaped<R: Float>(rng: &mut Rng, shape: Shape, len: usize, [span, top]: [f64; 2]) -> Vec<R> {
    let size = |i: usize| (top + span * shape(i as f64, len as f64)).exp2();
    (0..len).map(|i| R::narrow(R::sample(rng).wide() * size(i))).collect()
}

/// Returns the logarithm of the error, in units of rounding of `2^size`. Each of a few hundred
/// summands may underflow.
fn bits<R: Float>(found: R, truth: Sum, size: f64) -> f64 {
    let [digits, least, most] = R::FORMAT.map(f64::from);
    if truth.size > most - 2.0 {
        return ZERO;
    }
    assert!(found.wide().is_finite(), "{:?} is not {truth:?}", found.wide());
    let error = (found.wide() - truth.value).norm() - (least + 9.0).exp2();
    if error > 0.0 { error.log2() + digits - size } else { ZERO }
}

/// Some terms of a product, each with the height of the Newton polygon of those terms.
struct Truth(Vec<(usize, Sum, f64)>);

impl Truth {
    /// Takes the terms near the ends of the product and of the operands, and about 100 more.
    fn of<R: Float>(a: &[R], b: &[R]) -> Self {
        let (a, b, len) = (wide(a), wide(b), a.len() + b.len() - 1);
        let edges = [0, a.len(), b.len(), len];
        let is_near_edge =
            |k: usize| edges.iter().any(|edge| (edge.abs_diff(k) + 1).is_power_of_two());
        let places = (0..len).filter(|&k| k % ((len / 100) | 1) == 0 || is_near_edge(k));
        let sums = Vec::from_iter(places.map(|k| (k, term(&a, &b, k))));
        let heights = hull(&Vec::from_iter(sums.iter().map(|(k, sum)| (*k, sum.size))));
        Self(sums.into_iter().zip(heights).map(|((k, sum), height)| (k, sum, height)).collect())
    }

    /// Checks the terms from `start` on, and returns their most bits of error.
    #[track_caller]
    fn check<R: Float>(&self, name: &str, found: &[R], start: usize) -> f64 {
        let mut worst = ZERO;
        for &(k, sum, height) in &self.0 {
            let Some(&found) = k.checked_sub(start).and_then(|i| found.get(i)) else { continue };
            worst = worst.max(bits(found, sum, height));
            assert!(worst <= MOST_BITS, "{name}: the term {k} has {worst} bits of error");
        }
        worst
    }
}

fn check_product<R: Float>(name: &str, a: &[R], b: &[R]) -> f64 {
    let product = convolve(a, b);
    assert_eq!(product.len(), a.len() + b.len() - 1);
    Truth::of(a, b).check(name, &product, 0)
}

#[test]
fn every_shape_keeps_its_terms_beside_the_newton_polygon() {
    fn run<R: Float>() {
        let (rng, span, mut worst) = (&mut rng(1), 0.7 * f64::from(R::FORMAT[2]), ZERO);
        for (name, shape) in SHAPES {
            // These lengths lie on both sides of each change of method.
            for (n, m) in [(48, 300), (49, 49), (490, 490), (1500, 1200), (300, 4000)] {
                let sizes = [[12.0, span / 8.0, span][rng.random_range(0..3)], span / 2.0];
                let (other, other_shape) = SHAPES[rng.random_range(0..SHAPES.len())];
                let (a, b) =
                    (shaped::<R>(rng, shape, n, sizes), shaped(rng, other_shape, m, sizes));
                worst = worst.max(check_product(&format!("{name} by {other}, {n} by {m}"), &a, &b));
            }
            let a = shaped::<R>(rng, shape, 1100, [span, span / 2.0]);
            worst = worst.max(check_product(&format!("{name}, squared"), &a, &a));
        }
        println!("{}: 2^{worst:.1} units", std::any::type_name::<R>());
    }
    run::<f64>();
    run::<f32>();
    run::<Complex<f64>>();
    run::<Complex<f32>>();
}

#[test]
fn the_ends_of_the_range_cost_no_digits() {
    fn run<R: Float>() {
        let (rng, [_, least, most]) = (&mut rng(2), R::FORMAT.map(f64::from));
        let (huge, tiny, whole) = (most - 1.0, least + 20.0, most - least - 1.0);
        for (name, shape) in [0, 2, 4, 6].map(|i| SHAPES[i]) {
            for sizes in [
                [[9.0, huge], [9.0, tiny]],
                [[60.0, most / 2.0], [60.0, most / 2.0]],
                [[60.0, least / 2.0 + 30.0], [60.0, least / 2.0 + 30.0]],
                [[whole, huge], [whole, huge]],
            ] {
                let [a, b] = sizes.map(|sizes| shaped::<R>(rng, shape, 900, sizes));
                check_product(&format!("{name}, {sizes:?}"), &a, &b);
            }
        }
    }
    run::<f64>();
    run::<Complex<f32>>();
}

#[test]
fn monic_factors_have_a_monic_product() {
    for len in [20, 100, 1000, 5000] {
        let f = Poly::new([vec![1e20; len], vec![1.0]].concat());
        assert_eq!((&f * &f).coeff(2 * len), 1.0);
        let g = Poly::new([vector::<f64>(&mut rng(3), len), vec![1.0]].concat());
        assert_eq!([(&g * &g).coeff(2 * len), (&f * &g).coeff(2 * len)], [1.0, 1.0]);
    }
}

#[test]
fn the_rim_of_a_long_plateau_is_not_drowned_by_its_middle() {
    // Every summand is alike, so the noise is as large as it can be, and the terms are known.
    let (n, tail) = (1 << 17, 4000);
    let a = Vec::from_iter((0..n + tail).map(|i| if i < n { 0.1 } else { 1e-60 }));
    let b = Vec::from_iter((0..n + tail).map(|i| 0.1 * 0.9f64.powi(i.max(n - 1) - (n - 1))));
    for (found, k) in convolve(&a, &a).iter().zip(0..2 * n - 1) {
        let truth = 0.1 * 0.1 * f64::from((k + 1).min(2 * n - 1 - k));
        assert!((found / truth - 1.0).abs() < 1e-12, "{k}");
    }
    let (square, b) = (convolve(&b, &b), wide(&b));
    for k in [-3000, -300, -30, 0, 30, 300].map(|step| (2 * n + step) as usize) {
        let truth = term(&b, &b, k);
        assert!(bits(square[k], truth, truth.size) <= MOST_BITS, "{k}");
    }
}

#[test]
fn terms_in_a_wide_valley_are_accurate_beside_their_own_summands() {
    for (name, shape) in [2, 3, 8, 9].map(|i| SHAPES[i]) {
        let a = shaped::<f64>(&mut rng(4), shape, 6000, [600.0, 300.0]);
        let square = convolve(&a, &a);
        for (k, sum, _) in Truth::of(&a, &a).0 {
            assert!(bits(square[k], sum, sum.size) <= 20.0, "{name}: {k}");
        }
    }
}

#[test]
fn polynomials_in_a_power_of_x_keep_their_zeros() {
    let a = shaped::<f64>(&mut rng(5), SHAPES[12].1, 3001, [1.0, 0.0]);
    let terms = convolve_window(&a, &a, 1000..5000).unwrap();
    assert!(terms.iter().zip(1000..).all(|(&term, k)| (term == 0.0) == (k % 3 != 0)));
    Truth::of(&a, &a).check("comb", &terms, 1000);
    assert_eq!(convolve(&[0.0; 100], &[0.0; 100]), [0.0; 199]);
}

#[test]
fn every_form_of_the_product_keeps_small_terms() {
    let (rng, n) = (&mut rng(6), 1100);
    for (name, shape) in SHAPES {
        let [a, b] = [2 * n - 1, n].map(|len| shaped::<f64>(rng, shape, len, [200.0, 100.0]));
        let truth = Truth::of(&a, &b);
        truth.check(name, &convolve_low(&a, &b, n).unwrap(), 0);
        truth.check(name, &convolve_middle(&a, &b), n - 1);
        truth.check(name, &convolve_window(&a, &b, 2 * n..3 * n - 9).unwrap(), 2 * n);
        truth.check(name, (Series::new(a.clone(), n) * Series::new(b.clone(), n)).coeffs(), 0);
        let modulus = Divisor::new(Poly::monomial(1.0, 2 * n).unwrap()).unwrap();
        truth.check(
            name,
            modulus.mul_mod(&Poly::new(a.clone()), &Poly::new(b.clone())).coeffs(),
            0,
        );

        let reversed = |x: &[f64]| Vec::from_iter(x.iter().rev().copied());
        let toeplitz = Toeplitz::new(a[n - 1..].to_vec(), reversed(&a[..n])).unwrap();
        truth.check(name, &toeplitz.mul_vec(&b).unwrap(), n - 1);
        let hankel = Hankel::new(a[..n].to_vec(), a[n - 1..].to_vec()).unwrap();
        truth.check(name, &hankel.mul_vec(&reversed(&b)).unwrap(), n - 1);
    }
}

#[test]
fn products_that_wrap_round_keep_small_terms() {
    let (rng, n) = (&mut rng(7), 256);
    for (name, shape) in SHAPES {
        let [a, b] = [n, n].map(|len| shaped::<f64>(rng, shape, len, [200.0, 100.0]));
        let sums = Vec::from_iter((0..2 * n).map(|k| term(&wide(&a), &wide(&b), k)));
        let heights = hull(&Vec::from_iter(sums.iter().map(|sum| sum.size).enumerate()));
        let plan = Negacyclic::new(n).unwrap();
        let [x, y] = [&a, &b].map(|terms| plan.prepare(terms).unwrap());
        for (found, sign) in [
            (convolve_cyclic(&a, &b), 1.0),
            (Circulant::new(a.clone()).unwrap().mul_vec(&b), 1.0),
            (convolve_negacyclic(&a, &b), -1.0),
            (plan.mul(&a, &b), -1.0),
            (plan.sum_of_products([(&x, &y)]), -1.0),
        ] {
            for (k, found) in found.unwrap().into_iter().enumerate() {
                let truth = Sum { value: sums[k].value + sign * sums[k + n].value, ..sums[k] };
                assert!(
                    bits(found, truth, heights[k].max(heights[k + n])) <= MOST_BITS,
                    "{name}: {k}"
                );
            }
        }
    }
}

#[test]
fn a_huge_entry_does_not_spoil_its_diagonal_in_a_product_of_matrices() {
    let mut row = vector::<f64>(&mut rng(8), 40);
    row[39] = 1e30;
    let matrix = Toeplitz::new([&row[..39], &[0.5]].concat(), row).unwrap();
    for (place, found) in matrix.mul_matrix(&matrix).unwrap().into_iter().enumerate() {
        let pair = |k| (matrix[(place / 40, k)].into(), matrix[(k, place % 40)].into());
        let truth = sum_of_products(&Vec::from_iter((0..40).map(pair)));
        assert!(bits(found, truth, truth.size) <= MOST_BITS, "{place}");
    }
}

#[test]
fn a_term_that_is_not_finite_spoils_only_what_it_reaches() {
    let b = Vec::from_iter((0..300).map(|i| 0.5f64.powi(i)));
    for bad in [f64::INFINITY, f64::NEG_INFINITY, f64::NAN] {
        let mut a = vec![1.0; 2000];
        (a[700], a[900]) = (bad, f64::INFINITY);
        for (found, direct) in convolve(&a, &b).into_iter().zip(convolve_termwise(&a, &b)) {
            let is_alike = found == direct || found.is_nan() && direct.is_nan();
            assert!(is_alike || (found / direct - 1.0).abs() < 1e-12, "{found} is not {direct}");
        }
    }
    // There are too many pairs of terms here to sum them directly.
    let a = [vec![f64::INFINITY; 40_000], vec![1.0; 10_000]].concat();
    let product = convolve(&a, &[1.0; 50_000]);
    assert!(product[..89_999].iter().all(|term| !term.is_finite()));
    assert!((product[89_999] - 10_000.0).abs() < 1e-8);
}

#[test]
fn a_finite_term_between_two_that_overflow_is_finite() {
    let mut a = Vec::from_iter((0..1500).map(|i| if i % 2 == 0 { 1e200 } else { 1e-200 }));
    a[0] = 1e199;
    for (term, k) in convolve(&a, &a).into_iter().zip(0..2998) {
        assert!(if k % 2 == 0 { term == f64::INFINITY } else { (0.1..2e3).contains(&term) }, "{k}");
    }
}

#[test]
fn a_long_dot_product_does_not_stall() {
    let ones = vec![0.1f32; 1 << 21];
    let middle = convolve_middle(&ones, &ones)[0];
    assert!((middle / (0.01 * ones.len() as f32) - 1.0).abs() < 1e-4, "{middle}");
}

#[test]
fn two_variables_keep_their_small_terms() {
    let rng = &mut rng(9);
    for (rows, columns) in [(3, 3), (12, 20), (3, 120), (300, 2)] {
        for (outer, inner) in [(0, 0), (0, 6), (6, 0), (4, 5), (1, 1)] {
            let mut draw = || -> Poly<Poly<f64>> {
                let top = |i: usize| 150.0 * SHAPES[outer].1(i as f64, rows as f64);
                (0..rows)
                    .map(|i| Poly::new(shaped(rng, SHAPES[inner].1, columns, [150.0, top(i)])))
                    .collect()
            };
            let (f, g) = (draw(), draw());
            let product = &f * &g;
            for (k, l) in (0..2 * rows - 1).flat_map(|k| (0..2 * columns - 1).map(move |l| (k, l)))
            {
                let below = |k: usize, len: usize| (k + 1).saturating_sub(len)..len.min(k + 1);
                let places = below(k, rows).flat_map(|i| below(l, columns).map(move |j| (i, j)));
                let pairs = places.map(|(i, j)| (f[i][j].into(), g[k - i][l - j].into()));
                let truth = sum_of_products(&Vec::from_iter(pairs));
                let bits = bits(product[k].coeff(l), truth, truth.size);
                assert!(bits <= 20.0, "{rows} by {columns}, shapes {outer} and {inner}: {k}, {l}");
            }
        }
    }
}

#[test]
fn noise_does_not_raise_the_degree_in_a_second_variable() {
    let f: Poly<Poly<f64>> = (0..30).map(|i| Poly::new(vec![0.3; 30 - i])).collect();
    let square = &f * &f;
    assert!((0..59).all(|k| square[k].degree() == Some(58 - k)));
}

#[test]
fn three_variables_keep_their_small_terms() {
    let line = |ratio: f64, first: f64| (0..6).map(move |i| first * ratio.powi(i));
    let plane = |first: f64| line(1e-9, first).map(|c| line(1e7, c).collect()).collect();
    let f: Poly<Poly<Poly<f64>>> = line(1e5, 1.0).map(plane).collect();
    let (square, count) = (&f * &f, |k: i32| f64::from((k + 1).min(11 - k)));
    for [i, j, k] in (0..11 * 11 * 11).map(|n| [n / 121, n / 11 % 11, n % 11]) {
        let truth = count(i) * count(j) * count(k) * 10f64.powi(5 * i - 9 * j + 7 * k);
        assert!((square[i as usize][j as usize][k as usize] / truth - 1.0).abs() < 1e-10);
    }
}

#[cfg(feature = "extensions")]
#[test]
fn a_quotient_ring_keeps_small_terms() {
    let a = shaped::<f64>(&mut rng(10), SHAPES[4].1, 1500, [300.0, 0.0]);
    let ring = cyclotome::PolyModulus::new(Poly::monomial(1.0, 2000).unwrap()).unwrap();
    let x = ring.element(Poly::new(a.clone()));
    Truth::of(&a, &a).check("quotient", (&x * &x).value().coeffs(), 0);
}
