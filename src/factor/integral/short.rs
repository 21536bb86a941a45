//! The factors of a quadratic or a cubic, which is reducible only if it has a rational root.

use super::hensel::doublings;
use crate::algebra::{ByRef, Ring};
use crate::num::limbs::{least_residue, most_bits, to_word};
use crate::poly::Poly;
use crate::rings::integers::{exact_quotient, homogeneous_value, split_content};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::Zero;

/// Primes whose residues can all be tried as roots, and whose product fits in a word.
const PRIMES: [u32; 13] = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// Gives `f` back if it has a higher degree, or is a cubic that none of the primes suits.
pub(super) fn factors(f: Poly<BigInt>) -> Result<Vec<Poly<BigInt>>, Poly<BigInt>> {
    let linear = |constant, lead| Poly::new(split_content(vec![constant, lead]).1);
    match f.coeffs() {
        [_, _] => Ok(vec![f]),
        // 4a·f = (2a·x + b)² − (b² − 4a·c)
        [c, b, a] => Ok(match b.times(b).minus(&(a.times(c) << 2u8)).try_sqrt() {
            Some(root) => vec![linear(b - &root, a + a), linear(b + root, a + a)],
            None => vec![f],
        }),
        cubic @ [_, _, _, lead] => {
            let Some((prime, roots)) = local_roots(cubic) else { return Err(f) };
            let mut scaled = roots.into_iter().map(|root| scaled_root(cubic, prime, root));
            let Some(y) = scaled.find(|y| homogeneous_value(cubic, y, lead).is_zero()) else {
                return Ok(vec![f]);
            };
            let first = linear(-y, lead.clone());
            let rest = exact_quotient(cubic, first.coeffs()).expect("a root gives a factor");
            let mut found = factors(Poly::new(rest))?;
            found.push(first);
            Ok(found)
        }
        _ => Err(f),
    }
}

/// Returns a prime modulo which the cubic keeps its degree and has few roots, all simple. Each root
/// comes with the inverse of the derivative there.
fn local_roots(cubic: &[BigInt]) -> Option<(u32, Vec<[u32; 2]>)> {
    let product: i64 = PRIMES.into_iter().map(i64::from).product();
    let words: [i64; 4] = core::array::from_fn(|i| to_word(&(&cubic[i] % product)));
    let suited = PRIMES.into_iter().filter_map(|p| {
        let [d, c, b, a] = words.map(|word| word.rem_euclid(p.into()) as u32);
        let roots = (0..p).filter(|x| (((a * x + b) * x + c) * x + d).is_multiple_of(p));
        let paired = |x: u32| {
            let slope = (3 * a * x + 2 * b) * x + c;
            Some([x, (1..p).find(|inverse| inverse * slope % p == 1)?])
        };
        Some((p, roots.map(paired).collect::<Option<Vec<_>>>().filter(|_| a != 0)?))
    });
    let mut best = None;
    for (p, roots) in suited.take(4) {
        if roots.is_empty() {
            return Some((p, roots));
        }
        best = best.into_iter().chain([(p, roots)]).min_by_key(|(_, roots)| roots.len());
    }
    best
}

/// Lifts a root by Newton's method. If it is rational, returns its product with the leading term,
/// which is an integer and by Cauchy's bound at most two terms.
fn scaled_root(f: &[BigInt], prime: u32, local: [u32; 2]) -> BigInt {
    let (derivative, bits) = ([1, 2, 3].map(|i| &f[i] * i), most_bits(f) + 3);
    let value = |f: &[BigInt], x: &BigInt| homogeneous_value(f, x, &BigInt::ONE);
    let ([mut root, mut inverse], mut modulus) = (local.map(BigInt::from), BigInt::from(prime));
    for exponent in doublings(prime.into(), 1, bits as f64) {
        inverse = (2 - value(&derivative, &root) % &modulus * &inverse) * inverse % &modulus;
        modulus = BigInt::from(prime).pow(exponent);
        root = (&root - value(f, &root) % &modulus * &inverse) % &modulus;
    }
    least_residue(root * &f[3], &modulus)
}
