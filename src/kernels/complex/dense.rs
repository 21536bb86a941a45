//! A short complex transform as a product with its matrix, whose vectors run along the results.
//!
//! `y[±k] = Σ cos(jk)·(x[j] + x[−j]) ± Σ sin(jk)·i·(x[j] − x[−j])` takes a quarter of the products.

use super::interleaved::Part;
use crate::algebra::Natural;
use crate::cache::spares;
use crate::kernels::isa::{Floats, Moves};
use alloc::{boxed::Box, vec::Vec};
use num_complex::Complex;

/// The number of vectors of each sum that are formed side by side, which hides the latency.
const BLOCK: usize = 2;

/// The cosines and the sines of a block of results, for one `j`. Each fills both parts of its lane.
type Entry<I, T> = [[<I as Moves<Complex<T>>>::Register; BLOCK]; 2];

pub(super) fn transform<I: Floats<T>, T: Part>(
    isa: I,
    powers: &[Complex<T>],
) -> Box<Natural<Complex<T>>> {
    let (len, half) = (powers.len(), powers.len() / 2);
    let mut table: Vec<Entry<I, T>> = Vec::new();
    for start in (1..=half).step_by(BLOCK * I::LANES) {
        for j in 1..=half {
            // The middle term of an even length is its own mirror, and is summed twice.
            let weight = if 2 * j == len { (T::one() + T::one()).recip() } else { T::one() };
            let block =
                (start..start + BLOCK * I::LANES).map(|k| powers[j * k % len].scale(weight));
            let (cosines, sines): (Vec<_>, Vec<_>) = block.map(|z| ([z.re; 2], [z.im; 2])).unzip();
            table.push(bytemuck::pod_read_unaligned(bytemuck::cast_slice(
                &[cosines, sines].concat(),
            )));
        }
    }
    Box::new(move |values| {
        spares::with_room(half, |pairs| {
            isa.enter(
                #[inline(always)]
                || run(isa, &table, values, pairs),
            )
        });
    })
}

#[inline(always)]
fn run<I: Floats<T>, T: Part>(
    isa: I,
    table: &[Entry<I, T>],
    values: &mut [Complex<T>],
    pairs: &mut [[Complex<T>; 2]],
) {
    let (len, half, first) = (values.len(), pairs.len(), values[0]);
    let mut total = first;
    for (pair, (&a, &b)) in pairs.iter_mut().zip(values[1..].iter().zip(values.iter().rev())) {
        *pair = [a + b, Complex::new(b.im - a.im, a.re - b.re)];
        total = total + pair[0];
    }
    values[0] = if 2 * half == len { total - values[half] } else { total };
    let (mut k, mut table) = (1, table);
    while let Some((entries, rest)) = table.split_at_checked(half) {
        let (mut evens, mut odds) = ([isa.splat(first); BLOCK], [isa.splat_part(T::zero()); BLOCK]);
        for (&[sum, difference], [cosines, sines]) in pairs.iter().zip(entries) {
            for i in 0..BLOCK {
                evens[i] = isa.mul_add(isa.splat(sum), cosines[i], evens[i]);
                odds[i] = isa.mul_add(isa.splat(difference), sines[i], odds[i]);
            }
        }
        for i in 0..BLOCK {
            (evens[i], odds[i]) = (isa.add(evens[i], odds[i]), isa.sub(evens[i], odds[i]));
        }
        let (results, mirrors): (&[Complex<T>], &[Complex<T>]) =
            (bytemuck::cast_slice(&evens), bytemuck::cast_slice(&odds));
        for i in 0..BLOCK * I::LANES {
            if k + i <= half {
                (values[len - k - i], values[k + i]) = (mirrors[i], results[i]);
            }
        }
        (k, table) = (k + BLOCK * I::LANES, rest);
    }
}
