//! The gcd over the integers from its images, after Brown, and its cofactors.

use super::division::exact_quotient;
use super::evaluation::homogeneous_value;
use super::images::{Combined, Digits, Garner, Prime, primes, residues};
use super::methods::{content, split_content};
use super::product::{product, raised, scale, times};
use super::resultant::hadamard_bits;
use crate::algebra::Context;
use crate::algebra::room::check_work;
use crate::algebra::size::{Method, Size};
use crate::error::Result;
use crate::num::Both;
use crate::num::lehmer;
use crate::num::limbs::most_bits;
use crate::poly;
use crate::series::terms::head;
use alloc::{vec, vec::Vec};
use core::slice::from_ref;
use num_bigint::BigInt;
use num_rational::BigRational;

/// Returns the gcd with its content, and with a positive leading term.
pub(super) fn gcd(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let mut gcd = primitive_gcd(a, b);
    scale(&mut gcd, &content(a.iter().chain(b)));
    gcd
}

/// Returns the same without its content.
pub(super) fn primitive_gcd(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    match (a, b) {
        ([], f) | (f, []) => split_content(f.to_vec()).1,
        ([_], _) | (_, [_]) => vec![BigInt::ONE],
        ([p, q], [r, s]) if times(p, s) != times(q, r) => vec![BigInt::ONE],
        _ if a.len().max(b.len()) <= 2 => split_content(a.to_vec()).1,
        _ => by_images(a, b),
    }
}

/// Modulo a prime that divides neither leading term, the gcd has at least its true degree. So a
/// common divisor with the degree of an image is the greatest.
fn by_images(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let (digits, mut lead) = ([a, b].both(Digits::new), None);
    let (mut garner, mut len) = (Garner::default(), usize::MAX);
    for ring in primes() {
        let (Some(f), Some(g)) = (digits[0].poly(&ring), digits[1].poly(&ring)) else { continue };
        let image = poly::gcd(&ring, &f, &g).expect("the images lie in a field");
        match image.len() {
            1 => return vec![BigInt::ONE],
            found if found > len => continue,
            found if found < len => {
                (garner, len) = (Garner::default(), found);
                let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
                if len == short.len() {
                    let (_, short) = split_content(short.to_vec());
                    if exact_quotient(long, &short).is_some() {
                        return short;
                    }
                }
            }
            _ => {}
        }
        // The true leading term divides this one.
        let lead = lead.get_or_insert_with(|| lehmer::gcd(&a[a.len() - 1], &b[b.len() - 1]));
        garner.push(&ring, ring.scaled(image, &residues(&ring, from_ref(lead))[0]));
        if garner.is_settled() {
            let (_, gcd) = split_content(garner.integers());
            if exact_quotient(a, &gcd).is_some() && exact_quotient(b, &gcd).is_some() {
                return gcd;
            }
        }
    }
    unreachable!("only the factors of one resultant are unlucky")
}

/// Returns the least `[s, t]` and an integer `r ≠ 0` with `s·a + t·b = r`, for coprime operands that
/// are not constant. The work is least if `b` is the shorter.
pub(super) fn cofactors(a: &[BigInt], b: &[BigInt]) -> Result<([Vec<BigInt>; 2], BigInt)> {
    let completed = |s: &[BigInt], r: &BigInt| {
        let mut rest = Vec::from_iter(product(s, a).into_iter().map(|term| -term));
        *rest.first_mut()? += r;
        Some(([s.to_vec(), exact_quotient(&rest, b)?], r.clone()))
    };
    if let [constant, lead] = b {
        let bits = hadamard_bits(a, b);
        Size::fraction::<BigRational>(bits).check(a.len(), Method::Steps)?;
        let (s, r) = (raised(lead, a.len() as u64 - 1), homogeneous_value(a, &-constant, lead));
        return Ok(completed(&[s], &r).expect("the root of `b` is one of `r − s·a`"));
    }
    // With the resultant for `r`, the terms of `s` are minors of Sylvester's matrix.
    let (bits, digits) = (hadamard_bits(a, b), [a, b].both(Digits::new));
    let image = |ring: &Prime| {
        let (f, g) = (digits[0].poly(ring)?, digits[1].poly(ring)?);
        let [_, rest] = poly::div_rem(ring, f, &g).ok()?;
        let inverse = poly::inverse_mod(ring, &rest, &g).ok()?;
        let lost = ring.power(g.last()?, &[(a.len() - rest.len()) as u64]);
        let resultant = ring.times(&poly::resultant(ring, &g, &rest).ok()?, &lost);
        let mut terms = ring.padded(&ring.scaled(inverse, &resultant), b.len());
        terms[b.len() - 1] = resultant;
        Some(terms)
    };
    let images = &mut primes().filter_map(|ring| image(&ring).map(|terms| (ring, terms)));
    let mut combined = Combined::new(b.len(), if bits < 2048.0 { bits } else { 256.0 }, images);
    loop {
        let known = combined.modulus.bits() as f64 - 2.01;
        let (r, s) = combined.values.split_last().expect("the resultant is the last value");
        // Short terms are hardly chance, and an exact division proves them.
        if (known >= bits || most_bits(&combined.values) as f64 + 24.0 < known)
            && *r != BigInt::ZERO
            && let Some(found) = completed(head(s, s.len()), r)
        {
            return Ok(found);
        }
        let more = if 16.0 * known < bits { 3.0 * known } else { (bits - known).max(1.0) };
        check_work(a.len() + b.len(), (known + more) as u64)?;
        Size::fraction::<BigRational>(known + more).check(a.len() + b.len(), Method::Steps)?;
        combined = combined.joined(Combined::new(b.len(), more, images));
    }
}
