//! tfhe-ntt, whose transform is negacyclic and has roots of its own choosing.
//!
//! It evaluates at the points `ψ·ω^k`. Given `A(x/ψ)` it therefore returns the values of `A` at the
//! roots of unity, in an order that the transform of `x` reveals. Neither step is timed.

use protocol::{Case, Job, Output, Ring, mul_mod};
use std::collections::HashMap;
use std::iter::successors;
use tfhe_ntt::{prime32, prime64};

pub fn job(case: Case) -> Option<Job> {
    let p = case.ring.word_modulus()?;
    match case.ring {
        Ring::P998244353 => {
            let plan = prime32::Plan::try_new(case.len, p as u32)?;
            Some(as_cyclic(case, p, 3, |word| word as u32, move |values| plan.fwd(values)))
        }
        Ring::Goldilocks => {
            let plan = prime64::Plan::try_new(case.len, p)?;
            Some(as_cyclic(case, p, 7, |word| word, move |values| plan.fwd(values)))
        }
        _ => None,
    }
}

fn as_cyclic<W: Copy + Into<u64> + 'static>(
    case: Case,
    p: u64,
    primitive_root: u64,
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
    let omega = power(primitive_root, (p - 1) / n as u64);
    let places: Vec<usize> = powers(psi, omega).take(n).map(|point| place_of[&point]).collect();
    let reversed = move |k: usize| k.reverse_bits() >> (usize::BITS - n.ilog2());

    let twisted = case.words(0).zip(powers(1, power(psi, p - 2)));
    Job::in_place(
        twisted.map(|(a, twist)| narrow(mul_mod(a, twist, p))).collect(),
        move |values| forward(values),
        move |values| Output::words((0..n).map(|k| values[places[reversed(k)]].into())),
    )
}
