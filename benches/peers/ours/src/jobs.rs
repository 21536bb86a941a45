//! Each operation as a user would call it.

use cyclotome::{Complex, Domain, Field, Geometric, Negacyclic, PointSet, Poly, RealFft};
use cyclotome::{RootOfUnity, Series, reference};
use protocol::{CHIRP_ROOT, Case, Job, Library, OFFSET, Op, Output, SHIFT};
use std::cell::LazyCell;

/// A type that converts from the shared inputs, and to the shared form of a result.
pub trait Element: Sized {
    fn operand(case: Case, index: u64) -> Vec<Self>;
    fn output(values: &[Self]) -> Output;
}

pub fn transform<R: RootOfUnity + Element>(case: Case) -> Option<Job> {
    let is_coset = matches!(case.op, Op::CosetFft | Op::CosetIfft);
    let offset = R::from_int(if is_coset { OFFSET as i64 } else { 1 });
    let domain = LazyCell::new(move || Domain::<R>::new(case.len).unwrap().coset(offset).unwrap());
    let input = R::operand(case, 0);
    Some(match case.op {
        Op::Fft | Op::CosetFft => Job::in_place(input, move |x| domain.fft(x).unwrap(), R::output),
        Op::Ifft | Op::CosetIfft => {
            Job::in_place(input, move |x| domain.ifft(x).unwrap(), R::output)
        }
        Op::BitReversed => {
            Job::in_place(input, move |x| domain.fft_bit_reversed(x).unwrap(), R::output)
        }
        Op::Columns(width) => {
            Job::in_place(input, move |x| domain.fft_columns(x, width).unwrap(), R::output)
        }
        _ => return None,
    })
}

pub fn negacyclic<R: Field + Element>(case: Case) -> Option<Job> {
    let (ring, a, b) = (Negacyclic::new(case.len).ok()?, R::operand(case, 0), R::operand(case, 1));
    Some(Job::returning(move || ring.mul(&a, &b).unwrap(), |terms| R::output(terms)))
}

/// realfft has NumPy's sign.
pub fn real<T: num_traits::Float + From<f32> + 'static>(case: Case) -> Option<Job>
where
    Complex<T>: RootOfUnity + Element,
{
    let (plan, input) = (RealFft::<T>::new(case.len).ok()?.conjugate(), case.reals());
    Some(Job::returning(move || plan.fft(&input).unwrap(), |values| Complex::output(values)))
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
        (_, Library::Reference) => return None,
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
        _ => return None,
    })
}
