//! The factors of a quadratic or a cubic, which is reducible only if it has a rational root.

use crate::algebra::Ring;
use crate::num::limbs::{least_residue, most_bits, to_word};
use crate::poly::Poly;
use crate::rings::integers::{exact_quotient, homogeneous_value};
use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::Zero;

/// Primes whose residues can all be tried as roots, and whose product fits in a word.
const PRIMES: [u32; 13] = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];

/// Returns `None` for a higher degree, and for a cubic that none of the primes suits.
pub(super) fn factors(f: &Poly<BigInt>) -> Option<Vec<Poly<BigInt>>> {
    match f.coeffs() {
        [_, _] => Some(vec![f.clone()]),
        [c, b, a] => {
            // 4a·f = (2a·x + b)² − (b² − 4a·c)
            let linear = |constant: BigInt| Poly::new(vec![constant, a * 2]).primitive_part();
            let root = (b * b - a * c * 4u8).try_sqrt();
            Some(root.map_or_else(|| vec![f.clone()], |r| vec![linear(b - &r), linear(b + r)]))
        }
        [_, _, _, lead] => {
            let (prime, roots) = local_roots(f.coeffs())?;
            let mut scaled = roots.into_iter().map(|root| scaled_root(f, prime, root));
            let Some(y) = scaled.find(|y| homogeneous_value(f.coeffs(), y, lead).is_zero()) else {
                return Some(vec![f.clone()]);
            };
            let linear = Poly::new(vec![-y, lead.clone()]).primitive_part();
            let mut found = factors(&Poly::new(exact_quotient(f.coeffs(), linear.coeffs())?))?;
            found.push(linear);
            Some(found)
        }
        _ => None,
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
    suited.take(4).min_by_key(|(_, roots)| roots.len())
}

/// Lifts a root by Newton's method. If it is rational, returns its product with the leading term,
/// which is an integer and by Cauchy's bound at most two terms.
fn scaled_root(f: &Poly<BigInt>, prime: u32, local: [u32; 2]) -> BigInt {
    let (derivative, bits) = (f.derivative(), most_bits(f.coeffs()) + 3);
    let value = |f: &Poly<BigInt>, x: &BigInt| homogeneous_value(f.coeffs(), x, &BigInt::ONE);
    let ([mut root, mut inverse], mut modulus) = (local.map(BigInt::from), BigInt::from(prime));
    while modulus.bits() <= bits {
        inverse = (2 - value(&derivative, &root) * &inverse) * inverse % &modulus;
        modulus = &modulus * &modulus;
        root = (&root - value(f, &root) * &inverse) % &modulus;
    }
    least_residue(root * &f[3], &modulus)
}
