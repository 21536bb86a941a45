//! The point sets on floats, against double-double arithmetic. `--nocapture` shows each error.

use common::precise::{Precise, relative_error, widen};
use common::{poly, rng, vector};
use cyclotome::RowOrder::Natural;
use cyclotome::{
    Complex, Domain, Error, Evaluations, Geometric, One, PointSet, Points, Poly, Ring, Zero,
    reference, shift_samples,
};
use std::f64::consts::{PI, TAU};

type C = Complex<f64>;

#[track_caller]
fn assert_close<T: Copy + Into<C>>(name: &str, found: &[T], truth: &[Precise], bound: f64) {
    let error = relative_error(found, truth);
    println!("{name}: {error:.1e}");
    assert!(error <= bound, "{name}: the error {error:e} is past {bound:e}");
}

fn rounded(values: &[Precise]) -> Vec<C> {
    values.iter().map(|z| z.rounded()).collect()
}

fn circle(n: usize) -> Vec<C> {
    (0..n).map(|k| C::cis(TAU * k as f64 / n as f64)).collect()
}

/// Returns `x^n − 1`.
fn cyclic(n: usize) -> Vec<Precise> {
    let mut coeffs = vec![Precise::zero(); n + 1];
    (coeffs[0], coeffs[n]) = (-Precise::one(), Precise::one());
    coeffs
}

fn true_chirp_z(f: &[C], start: C, ratio: C, len: usize) -> Vec<Precise> {
    reference::chirp_z(&widen(f), &Precise::new(start), &Precise::new(ratio), len)
}

#[test]
fn evaluation_is_as_accurate_as_horner() {
    let rng = &mut rng(1);
    let (f, xs) = (poly::<f64>(rng, 2000), vector::<f64>(rng, 600));
    let truth = reference::evaluate_many(&widen(f.coeffs()), &widen(&xs));
    assert_close("real evaluation", &f.evaluate_many(&xs), &truth, 2e-15);
    let (f, xs) = (poly::<C>(rng, 2000), circle(600));
    let truth = reference::evaluate_many(&widen(f.coeffs()), &widen(&xs));
    assert_close("complex evaluation", &f.evaluate_many(&xs), &truth, 1e-14);
}

#[test]
fn the_order_of_the_roots_does_not_matter() {
    assert_close("128 roots", Poly::from_roots(&circle(128)).coeffs(), &cyclic(128), 1e-13);
    assert_close("2000 roots", Poly::from_roots(&circle(2000)).coeffs(), &cyclic(2000), 1e-11);
    let twice: Vec<C> = circle(128).into_iter().flat_map(|z| [z, z]).collect();
    let square = reference::convolve(&cyclic(128), &cyclic(128));
    assert_close("double roots", Poly::from_roots(&twice).coeffs(), &square, 1e-12);
}

#[test]
fn the_order_of_real_factors_does_not_matter() {
    let pairs = circle(512).into_iter().take(256).skip(1).map(|z| vec![1.0, -2.0 * z.re, 1.0]);
    let product: Poly<f64> = pairs.chain([vec![-1.0, 0.0, 1.0]]).map(Poly::new).product();
    assert_close("quadratic factors", product.coeffs(), &cyclic(512), 1e-11);
    let cubics = circle(128).into_iter().map(|z| Poly::monomial(C::one(), 3).unwrap() - z);
    assert_close("cubic factors", cubics.product::<Poly<C>>().coeffs(), &cyclic(384), 1e-11);
}

#[test]
fn a_product_of_probabilities_is_accurate() {
    let coins = vector::<f64>(&mut rng(2), 1000).into_iter().map(|p| [p.abs(), 1.0 - p.abs()]);
    let truth =
        coins.clone().fold(vec![Precise::one()], |p, c| reference::convolve(&p, &widen(&c)));
    let product: Poly<f64> = coins.map(|coin| Poly::new(coin.to_vec())).product();
    let found: Vec<f64> = (0..truth.len()).map(|i| product.coeff(i)).collect();
    assert_close("1000 coins", &found, &truth, 1e-14);
}

#[test]
fn interpolation_round_a_circle_is_accurate() {
    let rng = &mut rng(3);
    for (n, radius) in [(5, 3.0), (2000, 1.0)] {
        let jitter = vector::<f64>(rng, n).into_iter().map(|t| C::from_polar(radius, t / n as f64));
        let xs: Vec<C> = circle(n).into_iter().zip(jitter).map(|(z, turn)| z * turn).collect();
        let f = widen(&vector::<C>(rng, n));
        let ys = rounded(&reference::evaluate_many(&f, &widen(&xs)));
        assert_close("interpolation", Poly::interpolate(&xs, &ys).unwrap().coeffs(), &f, 1e-12);
    }
    let worked = Poly::interpolate(&[0.0, 1.0, 2.0, 3.0], &[1.0, 0.0, 5.0, 22.0]).unwrap();
    assert_close("worked", worked.coeffs(), &widen(&[1.0, -2.0, 0.0, 1.0]), 1e-14);
}

#[test]
fn values_between_thousands_of_chebyshev_nodes_are_accurate() {
    let runge = |x: f64| 1.0 / (1.0 + 25.0 * x * x);
    let set: Points<f64> = (0..3000).map(|k| (PI * (k as f64 + 0.5) / 3000.0).cos()).collect();
    let values: Vec<f64> = set.points().into_iter().map(runge).collect();
    let queries = [0.0, 0.3, -0.999, set.as_slice()[7], set.as_slice()[900].next_up()];
    let found = queries.map(|x| set.evaluate_at(&values, &x).unwrap());
    assert_close("Chebyshev nodes", &found, &widen(&queries.map(runge)), 5e-14);
    assert!((set.vanishing_at(&1.25) - 1.0).abs() < 1e-12);
}

#[test]
fn chirp_z_is_accurate_on_and_off_the_unit_circle() {
    let rng = &mut rng(4);
    for (start, modulus, terms, len) in [
        (1.0, 1.0, 3000, 700),
        (0.9, 1.0, 64, 2000),
        (1.0, 0.9999, 1000, 1000),
        (1.0, 1.0001, 1000, 1000),
        (1.01, 0.99999, 1500, 300),
        (1.0, 0.99, 300, 300),
        (1.0, 1.0, 63, 63),
        (0.0, 1.0, 100, 100),
        (1.0, 0.0, 100, 100),
    ] {
        let (a, r) = (C::from_polar(start, 0.3), C::from_polar(modulus, -0.77));
        let f = poly::<C>(rng, terms);
        let (found, truth) =
            (Geometric::new(a, r, len).evaluate(&f), true_chirp_z(f.coeffs(), a, r, len));
        assert_close(&format!("chirp-z from {start} by {modulus}"), &found, &truth, 1e-14);
        // The small values count as much as the large ones.
        assert_close("  its first values", &found[..20], &truth[..20], 1e-14);
        assert_close("  its last values", &found[len - 20..], &truth[len - 20..], 1e-14);
    }
}

#[test]
fn chirp_z_serves_real_and_single_floats() {
    let rng = &mut rng(5);
    let f = poly::<f64>(rng, 500);
    let truth =
        reference::chirp_z(&widen(f.coeffs()), &Precise::one(), &Precise::new(-0.9999), 500);
    assert_close("real chirp-z", &Geometric::new(1.0, -0.9999, 500).evaluate(&f), &truth, 1e-14);

    let double = |z: &Complex<f32>| C::new(z.re.into(), z.im.into());
    let (f, r) = (poly::<Complex<f32>>(rng, 500), Complex::<f32>::cis(0.1));
    let found: Vec<C> = Geometric::new(r, r, 500).evaluate(&f).iter().map(double).collect();
    let coeffs: Vec<C> = f.coeffs().iter().map(double).collect();
    assert_close("single", &found, &true_chirp_z(&coeffs, double(&r), double(&r), 500), 1e-7);
}

#[test]
fn chirp_z_overflows_only_where_horner_does() {
    let f = Poly::monomial(C::new(1e-300, 0.0), 1500).unwrap();
    let (a, r) = (C::new(2.0, 0.0), C::cis(1.0));
    let truth = true_chirp_z(f.coeffs(), a, r, 64);
    assert_close("huge powers", &Geometric::new(a, r, 64).evaluate(&f), &truth, 1e-12);
}

#[test]
fn twelve_thousand_ones_come_back() {
    let (n, ones) = (12_000, Poly::new(vec![C::one(); 12_000]));
    let set = Geometric::new(C::one(), C::cis(-TAU / n as f64), n);
    let (values, r) = (set.evaluate(&ones), Precise::new(*set.ratio()));
    let sum =
        |x: Precise| (x.power(n as u64) - One::one()) * (x - One::one()).try_invert().unwrap();
    let sums = (1..n).map(|k| sum(r.power(k as u64)));
    let truth: Vec<Precise> = std::iter::once(Precise::new(n as f64)).chain(sums).collect();
    assert_close("12000 ones", &values, &truth, 3e-15);
    assert_close(
        "and back",
        set.interpolate(&values).unwrap().coeffs(),
        &widen(ones.coeffs()),
        5e-15,
    );
}

#[test]
fn the_inverse_chirp_z_is_accurate_where_the_points_are_well_spread() {
    let (rng, golden) = (&mut rng(6), PI * (5f64.sqrt() - 1.0));
    for (n, angle, bound) in
        [(128, TAU / 128.0, 1e-13), (129, TAU / 129.0, 1e-14), (1500, golden, 1e-12)]
    {
        let (a, r, f) = (C::from_polar(1.0001, 2.0), C::cis(angle), vector::<C>(rng, n));
        let (set, values) = (Geometric::new(a, r, n), rounded(&true_chirp_z(&f, a, r, n)));
        assert_close(
            "inverse chirp-z",
            set.interpolate(&values).unwrap().coeffs(),
            &widen(&f),
            bound,
        );
        let x = C::new(0.6, 0.79);
        let truth = reference::evaluate(&widen(&f), &Precise::new(x));
        assert_close("  a new value", &[set.evaluate_at(&values, &x).unwrap()], &[truth], 1e-12);
    }
}

#[test]
fn the_inverse_chirp_z_on_an_arc_loses_only_what_the_gap_costs() {
    let (r, f) = (C::cis(TAU / 204.0), vector::<C>(&mut rng(7), 200));
    let values = rounded(&true_chirp_z(&f, C::one(), r, 200));
    let found = Geometric::new(C::one(), r, 200).interpolate(&values).unwrap();
    assert_close("arc", found.coeffs(), &widen(&f), 1e-7);
}

#[test]
fn the_vanishing_polynomial_of_a_progression_is_accurate() {
    let truth =
        reference::from_roots(&true_chirp_z(&[C::zero(), C::one()], 2.0.into(), 0.9.into(), 300));
    assert_close(
        "vanishing",
        Geometric::new(2.0, 0.9, 300).vanishing_poly().coeffs(),
        &truth,
        1e-15,
    );
    assert_eq!(Geometric::new(2.0, -1.0, 4).vanishing_poly().coeffs(), [16.0, 0.0, -8.0, 0.0, 1.0]);
}

#[test]
fn points_that_only_rounding_tells_apart_are_duplicates() {
    for (order, len) in [(2, 3), (7, 8), (300, 500)] {
        let set = Geometric::new(C::one(), C::cis(TAU / order as f64), len);
        let outcome = set.interpolate(&vec![C::one(); len]);
        assert_eq!(outcome, Err(Error::DuplicatePoint { first: 0, second: order }));
    }
    let (domain, half) = (Domain::<C>::new(16).unwrap(), Domain::new(8).unwrap());
    let outcome = domain.div_values_by_vanishing(
        &mut [C::one(); 16],
        &half.coset(domain.point(1)).unwrap(),
        Natural,
    );
    assert_eq!(outcome, Err(Error::DomainsOverlap { index: 1 }));
}

#[test]
fn a_domain_is_accurate_next_to_a_node() {
    let (domain, f) = (Domain::<C>::new(2048).unwrap(), poly::<C>(&mut rng(8), 2048));
    let (values, coeffs) = (domain.evaluate(&f), widen(f.coeffs()));
    for z in [C::zero(), C::new(0.5, 0.5), domain.point(5), domain.point(5) * (1.0 + 1e-15)] {
        let truth = [reference::evaluate(&coeffs, &Precise::new(z))];
        assert_close(
            "a domain's value",
            &[domain.evaluate_at(&values, &z).unwrap()],
            &truth,
            2e-12,
        );

        let mut q = coeffs[1..].to_vec();
        (1..q.len()).rev().for_each(|i| q[i - 1] = q[i - 1] + q[i] * Precise::new(z));
        q.push(Precise::zero());
        let q = reference::fft_iterative(&q, &Precise::root_of_unity(2048)).unwrap();
        let (quotient, value) = domain.div_values_by_linear(&values, &z, Natural).unwrap();
        assert_close("  the quotient", &quotient, &q, 1e-13);
        assert_close("  the remainder", &[value], &truth, 1e-13);
    }
}

#[test]
fn an_extension_keeps_the_known_degree_despite_rounding() -> Result<(), Error> {
    let f = poly::<C>(&mut rng(9), 5);
    let values = Evaluations::from_poly(Domain::new(16)?, &f).extend(Domain::new(16)?)?;
    let square = (&values * &values)?.interpolate()?;
    let truth = reference::convolve(&widen(f.coeffs()), &widen(f.coeffs()));
    assert_close("pointwise square", &square.coeffs()[..9], &truth, 2e-15);
    Ok(())
}

#[test]
fn a_few_samples_are_shifted_accurately() {
    let values = vector::<f64>(&mut rng(10), 12);
    let truth = reference::shift_samples(&widen(&values), &Precise::new(-1.5), 16).unwrap();
    assert_close("shifted samples", &shift_samples(&values, &-1.5, 16).unwrap(), &truth, 1e-14);
}
