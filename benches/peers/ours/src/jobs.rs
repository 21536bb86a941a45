//! Each operation as a user would call it.

use cyclotome::{Domain, Field, Geometric, PointSet, Poly, RootOfUnity, Series, reference};
use protocol::{CHIRP_ROOT, Case, Job, Library, Op, Output, SHIFT};
use std::cell::LazyCell;

/// A type that converts from the shared inputs, and to the shared form of a result.
pub trait Element: Sized {
    fn operand(case: Case, index: u64) -> Vec<Self>;
    fn output(values: &[Self]) -> Output;
}

pub fn transform<R: RootOfUnity + Element>(case: Case) -> Option<Job> {
    let domain = LazyCell::new(move || Domain::<R>::new(case.len).unwrap());
    let call = move |values: &mut Vec<R>| match case.op {
        Op::BitReversed => domain.fft_bit_reversed(values).unwrap(),
        Op::Columns(width) => domain.fft_columns(values, width).unwrap(),
        _ => domain.fft(values).unwrap(),
    };
    Some(Job::in_place(R::operand(case, 0), call, R::output))
}

pub fn polynomial<R: Field + Element>(library: Library, case: Case) -> Option<Job> {
    let n = case.len;
    let (a, b) = (Poly::new(R::operand(case, 0)), Poly::new(R::operand(case, 1)));
    let series = |index| Series::new(R::operand(case, index), n);
    let unary = |op: fn(&Series<R>) -> cyclotome::Result<Series<R>>| {
        let f = series(0);
        Job::returning(move || op(&f).unwrap(), |g| R::output(g.coeffs()))
    };
    let of_vec = |values: &Vec<R>| R::output(values);
    let of_poly = |poly: &Poly<R>| R::output(poly.coeffs());
    let of_pair = |(q, r): &(Poly<R>, Poly<R>)| R::output(&[q.coeffs(), r.coeffs()].concat());

    Some(match (case.op, library) {
        (Op::Product, Library::Reference) => {
            Job::returning(move || reference::convolve(a.coeffs(), b.coeffs()), of_vec)
        }
        (Op::Division, Library::Reference) => {
            Job::returning(move || reference::div_rem(&a, &b).unwrap(), of_pair)
        }
        (_, Library::Reference) | (Op::Fft | Op::BitReversed | Op::Columns(_), _) => return None,
        (Op::Product, _) => Job::returning(move || &a * &b, of_poly),
        (Op::Division, _) => Job::returning(move || a.div_rem(&b).unwrap(), of_pair),
        (Op::Inverse, _) => unary(Series::inverse),
        (Op::Log, _) => unary(Series::log),
        (Op::Exp, _) => unary(Series::exp),
        (Op::Sqrt, _) => unary(Series::sqrt),
        (Op::Reversion, _) => unary(Series::revert),
        (Op::Composition, _) => {
            let (f, g) = (series(0), series(1));
            Job::returning(move || f.compose(&g).unwrap(), |h| R::output(h.coeffs()))
        }
        (Op::ChirpZ, _) => {
            let ratio = R::from_int(CHIRP_ROOT.pow(2) as i64);
            Job::returning(move || Geometric::new(R::one(), ratio.clone(), n).evaluate(&a), of_vec)
        }
        (Op::TaylorShift, _) => {
            Job::returning(move || a.taylor_shift(&R::from_int(SHIFT as i64)), of_poly)
        }
        (Op::Gcd, _) => Job::returning(move || a.gcd(&b).unwrap(), of_poly),
        (Op::Evaluation, _) => Job::returning(move || a.evaluate_many(b.coeffs()), of_vec),
        (Op::Interpolation, _) => {
            Job::returning(move || Poly::interpolate(b.coeffs(), a.coeffs()).unwrap(), of_poly)
        }
    })
}
