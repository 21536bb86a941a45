//! The test of Baillie, Pomerance, Selfridge and Wagstaff. No composite is known to pass it.

use super::word;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

pub(crate) fn is_prime(n: &BigUint) -> bool {
    if let Some(word) = n.to_u64() {
        return word::is_prime(word);
    }
    let has_small_factor = (2..256u32).any(|d| (n % d).is_zero());
    !has_small_factor && is_strong_probable_prime(n) && n.sqrt().pow(2) != *n && passes_lucas(n)
}

/// Miller and Rabin's test to the base 2.
fn is_strong_probable_prime(n: &BigUint) -> bool {
    let minus_one = n - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let first = BigUint::from(2u8).modpow(&(&minus_one >> twos), n);
    first.is_one()
        || core::iter::successors(Some(first), |x| Some(x * x % n))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// The extra strong test, on the sequence `V` with `V₀ = 2`, `V₁ = P` and `Q = 1`.
fn passes_lucas(n: &BigUint) -> bool {
    let p = (3u64..).find(|p| jacobi(p * p - 4, n) != 1).expect("n is not a square");
    let twos = (n + 1u8).trailing_zeros().unwrap_or(0);
    let odd = (n + 1u8) >> twos;
    let double = |v: &BigUint| (v * v + n - 2u8) % n;
    let (mut v, mut next) = (BigUint::from(2u8), BigUint::from(p));
    for bit in (0..odd.bits()).rev() {
        let between = (&v * &next + n - p) % n;
        (v, next) = if odd.bit(bit) { (between, double(&next)) } else { (double(&v), between) };
    }
    // U vanishes where P·V = 2·V′.
    let is_unit = (v == 2u8.into() || v == n - 2u8) && &v * p % n == next * 2u8 % n;
    jacobi(p * p - 4, n) == -1
        && (is_unit
            || core::iter::successors(Some(v), |v| Some(double(v)))
                .take(twos as usize - 1)
                .any(|v| v.is_zero()))
}

/// Returns the Jacobi symbol of a positive `a` over an odd `n`.
pub(crate) fn jacobi(mut a: u64, n: &BigUint) -> i8 {
    // The symbol has the period 4a in n, so a small number can stand for it.
    let mut n = (n % (4 * u128::from(a))).to_u64().expect("a is small");
    let mut sign = 1;
    loop {
        a %= n;
        if a == 0 {
            return if n == 1 { sign } else { 0 };
        }
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n, a);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_known_pseudoprimes_pass_each_half() {
        let passing = |test: fn(&BigUint) -> bool| -> alloc::vec::Vec<u64> {
            let odd = (101..11_000u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n);
            odd.filter(|&n| test(&n.into()) != word::is_prime(n)).collect()
        };
        assert_eq!(passing(is_strong_probable_prime), [2047, 3277, 4033, 4681, 8321]);
        assert_eq!(passing(passes_lucas), [989, 3239, 5777, 10877]);
    }
}
