//! Each fast operation equals its textbook form, and the two fail on the same inputs.
#![no_main]

use arbitrary::Arbitrary;
use cyclotome::*;
use std::{iter::successors, num::Wrapping};

/// The most terms in an operand, and in one whose oracle is cubic.
const LEN: usize = 400;
const CUBIC_LEN: usize = 72;

#[derive(Arbitrary, Debug)]
struct Input {
    ring: Choice,
    operation: Operation,
    scalars: [i64; 2],
    operands: [Vec<Run>; 2],
}

#[derive(Arbitrary, Debug)]
enum Choice {
    F998244353,
    Goldilocks,
    Bn254,
    Wrapping,
    /// The next prime from this number: a small one, or any.
    SmallPrime(u8),
    Prime(u64),
    Modulus(u64),
}

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Operation {
    Product,
    Division,
    Inverse,
    Log,
    Exp,
    Sqrt,
    Power,
    Compose,
    Revert,
    Shift,
    Evaluate,
    Interpolate,
    ChirpZ,
    Toeplitz,
    Transform,
    Gcd,
    Recurrence,
    Solve,
}

/// So many elements. A few bytes thus reach past the thresholds, in the shapes that find faults.
#[derive(Arbitrary, Debug)]
enum Run {
    Single(i64),
    Repeated(u8, i8),
    Scattered(u8, u8),
}

impl Input {
    fn operand<R: Ring>(&self, index: usize, one: &R) -> Vec<R> {
        let int = |n: i64| R::from_int(n) * one.clone();
        let runs = self.operands[index].iter().flat_map(|run| match *run {
            Run::Single(n) => vec![int(n)],
            Run::Repeated(count, n) => vec![int(n.into()); count.into()],
            Run::Scattered(count, seed) => {
                let next = |x: &R| Some(x.power(2) + int(0x5851_f42d_4c95_7f2d));
                successors(Some(int(seed.into())), next).take(count.into()).collect()
            }
        });
        runs.take(LEN).collect()
    }
}

fn over_a_ring<R: Ring>(input: &Input, one: R) {
    let (a, b) = (input.operand(0, &one), input.operand(1, &one));
    let [c, d] = input.scalars.map(|n| R::from_int(n) * one.clone());
    let (f, g) = (Poly::new(a.clone()), Poly::new(b.clone()));
    let series = |coeffs: &[R], most: usize| Series::new(coeffs.to_vec(), coeffs.len().min(most));
    let (s, short) = (series(&a, LEN), series(&a, CUBIC_LEN));
    match input.operation {
        Operation::Product => {
            let product = reference::convolve(&a, &b);
            assert_eq!(convolve(&a, &b), product);
            let [start, end] = input.scalars.map(|n| n as usize % (product.len() + 1));
            let window = start.min(end)..start.max(end);
            assert_eq!(convolve_window(&a, &b, window.clone()).unwrap(), product[window]);
        }
        Operation::Division => assert_eq!(f.div_rem(&g), reference::div_rem(&f, &g)),
        Operation::Inverse => assert_eq!(s.inverse().ok(), reference::series_inverse(&s).ok()),
        Operation::Log => assert_eq!(short.log().ok(), reference::series_log(&short).ok()),
        Operation::Exp => assert_eq!(short.exp().ok(), reference::series_exp(&short).ok()),
        Operation::Sqrt => match s.sqrt() {
            Ok(root) => {
                let square = reference::convolve(root.coeffs(), root.coeffs());
                assert_eq!(square[..root.precision()], a[..root.precision()]);
            }
            Err(_) => assert!(reference::series_sqrt(&s).is_err()),
        },
        Operation::Power => {
            let exponent = input.scalars[0] as u64 % 40;
            assert_eq!(short.pow(exponent), Ok(reference::series_pow(&short, exponent)));
        }
        Operation::Compose => {
            let inner = series(&b, CUBIC_LEN);
            assert_eq!(short.compose(&inner).ok(), reference::series_compose(&short, &inner).ok());
        }
        Operation::Revert => assert_eq!(short.revert().ok(), reference::series_revert(&short).ok()),
        Operation::Shift => assert_eq!(f.taylor_shift(&c), reference::taylor_shift(&f, &c)),
        Operation::Evaluate => {
            assert_eq!(f.evaluate_many(&b), reference::evaluate_many(&a, &b));
            assert_eq!(Poly::from_roots(&b).coeffs(), reference::from_roots(&b));
        }
        Operation::Interpolate => {
            let len = a.len().min(b.len());
            let (xs, ys) = (&a[..len], &b[..len]);
            assert_eq!(
                Poly::interpolate(xs, ys).ok(),
                reference::interpolate(xs, ys).ok().map(Poly::new)
            );
        }
        Operation::ChirpZ => {
            let expected = reference::chirp_z(&a, &c, &d, b.len());
            assert_eq!(Geometric::new(c, d, b.len()).evaluate(&f), expected);
        }
        Operation::Toeplitz if !a.is_empty() => {
            let row = [&a[..1], &b].concat();
            let expected = reference::mul_vec(&reference::toeplitz(&a, &row), &row);
            assert_eq!(Toeplitz::new(a, row.clone()).unwrap().mul_vec(&row), Ok(expected));
        }
        _ => {}
    }
}

fn over_a_field<F: Field>(input: &Input, one: F, root: impl Fn(usize) -> Option<F>) {
    let (a, b) = (input.operand(0, &one), input.operand(1, &one));
    match input.operation {
        Operation::Transform => {
            let Some((len, root)) = (1..=a.len()).rev().find_map(|n| Some((n, root(n)?))) else {
                return;
            };
            let offset = F::from_int(input.scalars[0]) * one;
            let Ok(domain) = Domain::with_root(len, root.clone()).unwrap().coset(offset.clone())
            else {
                return;
            };
            let mut values = a[..len].to_vec();
            domain.fft(&mut values).unwrap();
            assert_eq!(values, reference::chirp_z(&a[..len], &offset, &root, len));
            domain.ifft(&mut values).unwrap();
            assert_eq!(values, a[..len]);
        }
        Operation::Gcd => {
            let (f, g) = (Poly::new(a), Poly::new(b));
            assert_eq!(f.extended_gcd(&g), reference::extended_gcd(&f, &g));
            assert_eq!(f.resultant(&g), reference::resultant(&f, &g));
        }
        Operation::Recurrence => {
            let shortest = LinearRecurrence::shortest(&a).unwrap();
            assert_eq!(shortest.order(), reference::shortest_recurrence(&a).unwrap().len());
            let terms =
                reference::recurrence_terms(shortest.coeffs(), shortest.initial_terms(), a.len());
            assert_eq!(terms, Ok(a));
        }
        Operation::Solve if !a.is_empty() && !b.is_empty() => {
            let len = a.len().min(b.len()).min(CUBIC_LEN);
            let (column, row, right) =
                (&a[..len], [&a[..1], &b[1..len]].concat(), &b[b.len() - len..]);
            let expected = reference::solve(&reference::toeplitz(column, &row), right);
            assert_eq!(Toeplitz::new(column.to_vec(), row).unwrap().solve(right), expected);
        }
        _ => over_a_ring(input, one),
    }
}

fn fixed<F: Field + RootOfUnity>(input: &Input) {
    over_a_field(input, F::one(), F::root_of_unity);
}

fn run_time(input: &Input, start: u64) {
    let p = (start.min(u64::MAX - 58)..).find_map(|n| PrimeModulus::new(n).ok()).unwrap();
    over_a_field(input, p.element(1), |n| p.root_of_unity(n).ok());
}

libfuzzer_sys::fuzz_target!(|input: Input| match input.ring {
    Choice::F998244353 => fixed::<F998244353>(&input),
    Choice::Goldilocks => fixed::<Goldilocks>(&input),
    Choice::Bn254 => fixed::<ark_bn254::Fr>(&input),
    Choice::Wrapping => over_a_ring(&input, Wrapping(1_u64)),
    Choice::SmallPrime(start) => run_time(&input, start.into()),
    Choice::Prime(start) => run_time(&input, start),
    Choice::Modulus(modulus) =>
        over_a_ring(&input, Modulus::new(modulus.max(2)).unwrap().element(1)),
});
