//! Series and shifts on floats, against the textbook methods in double-double arithmetic.
//!
//! Run with `--nocapture` to see the errors.

use common::precise::{Precise, relative_error, widen};
use common::{Sample, rng, vector};
use cyclotome::{Complex, Poly, Result, Series, reference};

trait Float: Sample + Copy + Into<Complex<f64>> + From<f64> {}
impl Float for f64 {}
impl Float for Complex<f64> {}

/// Requires an error that is not much above that of the textbook method on the same floats.
fn assert_accurate<R: Float>(name: &str, ours: &[R], textbook: &[R], truth: &[Precise]) {
    let (ours, textbook) = (relative_error(ours, truth), relative_error(textbook, truth));
    println!("{name}, {}: {ours:.1e}, textbook {textbook:.1e}", std::any::type_name::<R>());
    assert!(ours <= 8.0 * textbook.max(5e-16), "{name}: {ours:e} against {textbook:e}");
}

type Operation<R> = fn(&Series<R>) -> Result<Series<R>>;

fn check<R: Float>(
    name: &str,
    f: &Series<R>,
    (ours, textbook, truth): (Operation<R>, Operation<R>, Operation<Precise>),
) {
    let truth = truth(&widen(f.coeffs()).into_iter().collect()).unwrap();
    assert_accurate(name, ours(f).unwrap().coeffs(), textbook(f).unwrap().coeffs(), truth.coeffs());
}

/// Pairs an operation with its direct form at both precisions.
macro_rules! versus {
    ($ours:expr, $direct:expr) => {
        ($ours, $direct, $direct)
    };
}

/// Returns series with no constant term: well conditioned, ill conditioned, decaying and growing.
fn families<R: Float>(len: usize) -> [(&'static str, Series<R>); 4] {
    let draw = |scale: f64, ratio: f64| {
        let terms = vector::<R>(&mut rng(1), len).into_iter().zip(0..);
        terms.map(|(c, k)| c * R::from(if k == 0 { 0.0 } else { scale * ratio.powi(k) })).collect()
    };
    [
        ("small", draw(0.005, 1.0)),
        ("large", draw(0.1, 1.0)),
        ("decaying", draw(0.3, 0.9)),
        ("growing", draw(0.005, 1.05)),
    ]
}

#[test]
fn series_are_as_accurate_as_their_recurrences() {
    fn run<R: Float>(lens: [usize; 4]) {
        for ((family, f), len) in families::<R>(2500).into_iter().zip(lens) {
            let f = f.truncated(len);
            let (g, name) = (&f + R::one(), |operation| format!("{operation}, {family}"));
            check(&name("inverse"), &g, versus!(Series::inverse, reference::series_inverse));
            check(&name("log"), &g, versus!(Series::log, reference::series_log));
            check(&name("exp"), &f, versus!(Series::exp, reference::series_exp));
            check(&name("sqrt"), &g, versus!(Series::sqrt, reference::series_sqrt));
            check(
                &name("product"),
                &g,
                versus!(|g| Ok(g * g), |g| Ok(reference::series_mul(g, g))),
            );
            check(
                &name("pow"),
                &g,
                versus!(|g| g.pow(3), |g| Ok(reference::series_mul(
                    &reference::series_mul(g, g),
                    g
                ))),
            );
        }
    }
    run::<f64>([2000, 700, 300, 700]);
    run::<Complex<f64>>([2000, 300, 300, 300]);
}

#[test]
fn composition_is_as_accurate_as_horners_rule() {
    fn run<R: Float>() {
        for (family, f) in families::<R>(150) {
            let f = f + Series::from_ints([0, 1], 150);
            check(
                &format!("compose, {family}"),
                &f,
                versus!(|f| f.compose(f), |f| reference::series_compose(f, f)),
            );
            check(
                &format!("revert, {family}"),
                &f,
                versus!(Series::revert, reference::series_revert),
            );
        }
    }
    run::<f64>();
    run::<Complex<f64>>();
}

#[test]
fn long_compositions_match_their_closed_forms() {
    let [(_, g), ..] = families::<f64>(2000);
    let geometric = Series::new(vec![1.0; 2000], 2000).compose(&g).unwrap();
    let truth = reference::series_inverse(&widen((-g + 1.0).coeffs()).into_iter().collect());
    assert!(relative_error(geometric.coeffs(), truth.unwrap().coeffs()) < 1e-15);

    // x/(1 − cx) and x/(1 + cx) undo each other.
    let mobius = |c: f64| Series::new(vec![0.0, 1.0], 2000) / Series::new(vec![1.0, -c], 2000);
    let reverted = mobius(0.25).revert().unwrap();
    assert!(relative_error(reverted.coeffs(), &widen(mobius(-0.25).coeffs())) < 1e-15);
}

#[test]
fn shifts_are_as_accurate_as_horners_rule() {
    fn run<R: Float>() {
        let f = Poly::new(vector::<R>(&mut rng(2), 2000));
        for c in [0.001, -0.25].map(R::from) {
            let truth = reference::taylor_shift(&Poly::new(widen(f.coeffs())), &Precise::new(c));
            let (ours, textbook) = (f.taylor_shift(&c), reference::taylor_shift(&f, &c));
            assert_accurate("shift", ours.coeffs(), textbook.coeffs(), truth.coeffs());
        }
    }
    run::<f64>();
    run::<Complex<f64>>();
}

#[test]
fn a_derivative_is_finite_although_its_factorial_is_not() {
    let f = Poly::monomial(1e-300, 200).unwrap();
    let truth = reference::derivatives_at(&Poly::new(widen(f.coeffs())), &Precise::new(0.5));
    assert!(relative_error(&f.derivatives_at(&0.5), &truth) < 1e-14);
}

#[test]
fn a_huge_power_keeps_its_tiny_terms() {
    let f = Series::new(vec![1.0, 1e-18], 600).pow(10u64.pow(18)).unwrap();
    let exp = Series::new(vec![0.0, 1.0], 600).exp().unwrap();
    assert!(relative_error(f.coeffs(), &widen(exp.coeffs())) < 1e-14);
}

#[test]
fn terms_that_cancel_do_not_spoil_an_exponential() {
    // exp(−60·x/(1 − x)) is the series of Laguerre polynomials at 60, and its inverse passes 10^170.
    let f = Series::new([vec![0.0], vec![-60.0; 799]].concat(), 800);
    check("exp, cancelling", &f, versus!(Series::exp, reference::series_exp));
}

#[test]
fn a_cube_keeps_the_small_terms_of_a_decaying_series() {
    // 1/(1 − x/2)³ = Σ (k + 1)(k + 2)/2 · (x/2)^k
    let cube = Series::new((0..700).map(|k| 0.5f64.powi(k)).collect(), 700).pow(3).unwrap();
    let truth = (0..700).map(|k| f64::from((k + 1) * (k + 2) / 2) * 0.5f64.powi(k));
    assert!(cube.coeffs().iter().copied().eq(truth));
}
