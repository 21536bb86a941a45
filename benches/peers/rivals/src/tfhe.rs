//! tfhe-ntt, whose transform is negacyclic and has roots of its own choosing.
//!
//! It evaluates at the points `ψ·ω^k`. Given `A(x/ψ)` it therefore returns the values of `A` at the
//! roots of unity, in an order that the transform of `x` reveals. Neither step is timed.

use protocol::{Case, Job, Op, Output, mul_mod};
use std::collections::HashMap;
use std::iter::successors;
use tfhe_ntt::{prime32, prime64};

pub fn job(case: Case) -> Option<Job> {
    let p = case.ring.word_modulus()?;
    macro_rules! on {
        ($module:ident, $word:ty) => {{
            let plan = $module::Plan::try_new(case.len, p as $word)?;
            if case.op == Op::BitReversed {
                let forward = move |values: &mut [$word]| plan.fwd(values);
                return Some(as_cyclic(case, p, |word| word as $word, forward));
            }
            let [a, b] = [0, 1].map(|i| Vec::from_iter(case.words(i).map(|word| word as $word)));
            let mut other = b.clone();
            let call = move || {
                let mut product = a.clone();
                other.copy_from_slice(&b);
                plan.fwd(&mut product);
                plan.fwd(&mut other);
                plan.mul_assign_normalize(&mut product, &other);
                plan.inv(&mut product);
                product
            };
            Some(Job::returning(call, |terms| Output::words(terms.iter().map(|&x| x.into()))))
        }};
    }
    if p >> 32 == 0 { on!(prime32, u32) } else { on!(prime64, u64) }
}

/// Returns the distinct prime factors, by trial division.
fn prime_factors(mut n: u64) -> Vec<u64> {
    let (mut factors, mut divisor) = (Vec::new(), 2);
    while n > 1 {
        divisor = (divisor..=n.isqrt()).find(|&d| n.is_multiple_of(d)).unwrap_or(n);
        factors.push(divisor);
        n /= divisor;
    }
    factors.dedup();
    factors
}

fn as_cyclic<W: Copy + Into<u64> + 'static>(
    case: Case,
    p: u64,
    narrow: fn(u64) -> W,
    forward: impl Fn(&mut [W]) + 'static,
) -> Job {
    let n = case.len;
    let powers = |start, ratio| successors(Some(start), move |&x| Some(mul_mod(x, ratio, p)));
    let power = |base, exponent: u64| {
        let factor = |bit: u32| if exponent >> bit & 1 == 1 { base } else { 1 };
        (0..64).rev().fold(1, |x, bit| mul_mod(mul_mod(x, x, p), factor(bit), p))
    };

    let mut points: Vec<W> = (0..n).map(|i| narrow(u64::from(i == 1))).collect();
    forward(&mut points);
    let psi = points[0].into();
    let place_of: HashMap<u64, usize> = points.into_iter().map(W::into).zip(0..).collect();
    let factors = prime_factors(p - 1);
    let primitive_root = (2..p).find(|&g| factors.iter().all(|q| power(g, (p - 1) / q) != 1));
    let omega = power(primitive_root.unwrap(), (p - 1) / n as u64);
    let places: Vec<usize> = powers(psi, omega).take(n).map(|point| place_of[&point]).collect();
    let reversed = move |k: usize| k.reverse_bits() >> (usize::BITS - n.ilog2());

    let twisted = case.words(0).zip(powers(1, power(psi, p - 2)));
    Job::in_place(
        twisted.map(|(a, twist)| narrow(mul_mod(a, twist, p))).collect(),
        move |values| forward(values),
        move |values| Output::words((0..n).map(|k| values[places[reversed(k)]].into())),
    )
}
