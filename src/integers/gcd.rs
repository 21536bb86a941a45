//! The gcd over the integers, from its images, after Brown.

use super::images::{Digits, Lift, primes, residues};
use super::lehmer;
use super::methods::split_content;
use super::quotient::exact_quotient;
use super::subresultants::{SHORT, subresultants};
use alloc::{vec, vec::Vec};
use core::slice::from_ref;
use num_bigint::BigInt;
use num_traits::One;

/// Returns the gcd with its content, and with a positive leading term.
#[inline]
pub(super) fn gcd(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let ((a_content, a), (b_content, b)) = (split_content(a.to_vec()), split_content(b.to_vec()));
    let content = lehmer::gcd(&a_content, &b_content);
    let mut gcd = match (a.len(), b.len()) {
        (0, _) => b,
        (_, 0) => a,
        (1, _) | (_, 1) => vec![BigInt::one()],
        (..=SHORT, ..=SHORT) => split_content(subresultants(a, b).0).1,
        _ => of_primitive(&a, &b),
    };
    if !content.is_one() {
        gcd.iter_mut().for_each(|term| *term *= &content);
    }
    gcd
}

/// Modulo a prime that divides neither leading term, the gcd has at least its true degree. So a
/// common divisor with the degree of an image is the greatest.
#[inline]
fn of_primitive(a: &[BigInt], b: &[BigInt]) -> Vec<BigInt> {
    let (digits, mut lead) = ([a, b].map(Digits::new), None);
    let (mut lift, mut len) = (Lift::default(), usize::MAX);
    for prime in primes() {
        let (Some(f), Some(g)) = (digits[0].poly(prime), digits[1].poly(prime)) else { continue };
        let image = f.gcd(&g).expect("the images lie in a field");
        match image.coeffs().len() {
            1 => return vec![BigInt::one()],
            found if found > len => continue,
            found if found < len => {
                (lift, len) = (Lift::default(), found);
                let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
                if len == short.len() && exact_quotient(long, short).is_some() {
                    return short.to_vec();
                }
            }
            _ => {}
        }
        // The true leading term divides this one.
        let lead = lead.get_or_insert_with(|| {
            Digits::new(from_ref(&lehmer::gcd(&a[a.len() - 1], &b[b.len() - 1])))
        });
        lift.push(prime, residues((image * lead.modulo(prime)[0]).coeffs(), len, prime));
        if lift.is_settled() {
            let (_, gcd) = split_content(lift.integers());
            if exact_quotient(a, &gcd).is_some() && exact_quotient(b, &gcd).is_some() {
                return gcd;
            }
        }
    }
    unreachable!("only the factors of one resultant are unlucky")
}
