//! Inversion modulo a long odd number, by Bernstein and Yang's division steps in variable time.
//!
//! A step halves `g`, after adding or trading the odd `f` if that is needed. The low words of the
//! two decide 62 steps, whose product is then applied to the whole numbers as one matrix.

use super::word::invert_odd;

/// The most limbs of a modulus.
pub(crate) const MOST_LIMBS: usize = 13;

const BITS: u32 = 62;
const MASK: i64 = (1 << BITS) - 1;

/// Digits of 62 bits. The last one in use takes the sign, and whatever the number has grown by.
type Digits = [i64; MOST_LIMBS + 1];

/// Replaces `x` by its inverse modulo the odd and equally long `modulus`, or tells that it has none.
pub(crate) fn invert(x: &mut [u64], modulus: &[u64]) -> bool {
    let (len, p, inverse) = (x.len() + 1, digits(modulus), invert_odd(modulus[0]) as i64);
    // Modulo p, f = d·x and g = e·x. Each round adds at most p to the size of d and of e.
    let (mut f, mut g, mut d, mut e, mut delta) = (p, digits(x), digits(&[0]), digits(&[1]), 1);
    while g[..len].iter().any(|&digit| digit != 0) {
        let matrix = steps(&mut delta, f[0], g[0]);
        apply(matrix, [&mut f[..len], &mut g[..len]], [0, 0], &p);
        let low = matrix.map(|[u, v]| u.wrapping_mul(d[0]).wrapping_add(v.wrapping_mul(e[0])));
        let cancelling = low.map(|low| low.wrapping_mul(inverse).wrapping_neg() << 2 >> 2);
        apply(matrix, [&mut d[..len], &mut e[..len]], cancelling, &p);
    }

    // Now f is the gcd, or its negative.
    let (sign, d) = (if f[len - 1] < 0 { -1 } else { 1 }, &mut d[..len]);
    combine(&mut f[..len], sign, &p, 0);
    combine(d, sign, &p, 0);
    while d[len - 1] >= 0 {
        combine(d, 1, &p, -1);
    }
    while d[len - 1] < 0 {
        combine(d, 1, &p, 1);
    }
    for (i, limb) in x.iter_mut().enumerate() {
        *limb = (d[i] >> (2 * i) | d[i + 1] << (BITS as usize - 2 * i)) as u64;
    }
    f[..len] == digits(&[1])[..len]
}

fn digits(limbs: &[u64]) -> Digits {
    let mut digits = [0; MOST_LIMBS + 1];
    for (i, &limb) in limbs.iter().enumerate() {
        digits[i] |= (limb << (2 * i)) as i64 & MASK;
        digits[i + 1] = (limb >> (BITS as usize - 2 * i)) as i64;
    }
    digits
}

/// Returns `2^62` times the matrix of 62 steps. The sizes in each row add up to at most `2^62`.
fn steps(delta: &mut i64, mut f: i64, mut g: i64) -> [[i64; 2]; 2] {
    let (mut upper, mut lower, mut left) = ([1, 0], [0, 1], BITS);
    loop {
        let zeros = (g | 1 << left).trailing_zeros();
        (g, upper, left) = (g >> zeros, upper.map(|entry| entry << zeros), left - zeros);
        *delta += i64::from(zeros);
        if left == 0 {
            return [upper, lower];
        }
        if *delta > 0 {
            (*delta, f, g) = (-*delta, g, f.wrapping_neg());
            (upper, lower) = (lower, upper.map(|entry| -entry));
        }
        // Until the next trade, the steps only add multiples of f. Modulo 64, −1/f = f·(f² − 2).
        let bits = (1 - *delta).min(left.min(6).into());
        let minus_inverse = f.wrapping_mul(f.wrapping_mul(f).wrapping_sub(2));
        let multiple = g.wrapping_mul(minus_inverse) & ((1 << bits) - 1);
        g = g.wrapping_add(f.wrapping_mul(multiple));
        lower = [lower[0] + multiple * upper[0], lower[1] + multiple * upper[1]];
    }
}

/// Replaces the pair by `(matrix·pair + multiples·p)/2^62`, which must be exact.
#[inline(always)]
fn apply(matrix: [[i64; 2]; 2], [a, b]: [&mut [i64]; 2], multiples: [i64; 2], p: &Digits) {
    let times = |x: i64, y: i64| i128::from(x) * i128::from(y);
    let (mut sums, last) = ([0; 2], a.len() - 1);
    for i in 0..=last {
        for (sum, ([u, v], multiple)) in sums.iter_mut().zip(matrix.into_iter().zip(multiples)) {
            *sum = (*sum >> BITS) + times(u, a[i]) + times(v, b[i]) + times(multiple, p[i]);
        }
        if i > 0 {
            [a[i - 1], b[i - 1]] = sums.map(|sum| sum as i64 & MASK);
        }
    }
    [a[last], b[last]] = sums.map(|sum| (sum >> BITS) as i64);
}

/// Replaces `a` by `sign·a + multiple·p`, for factors from −1 to 1.
fn combine(a: &mut [i64], sign: i64, p: &Digits, multiple: i64) {
    let mut sum = 0;
    for (digit, p) in a.iter_mut().zip(p) {
        sum = (sum >> BITS) + sign * *digit + multiple * p;
        *digit = sum & MASK;
    }
    a[a.len() - 1] = sum;
}

#[cfg(test)]
mod tests {
    use super::{MOST_LIMBS, invert};
    use alloc::vec::Vec;
    use num_bigint::BigUint;
    use rand::{RngExt, SeedableRng, rngs::SmallRng};

    #[test]
    fn inverses_agree_with_num_bigint_at_every_length() {
        let rng = &mut SmallRng::seed_from_u64(1);
        let number = |limbs: &[u64]| limbs.iter().rfold(BigUint::ZERO, |n, &limb| (n << 64) + limb);
        for len in (1..=MOST_LIMBS).cycle().take(5000) {
            let mut draw = || {
                let (limbs, used) = ([0, 1, u64::MAX, rng.random()], rng.random_range(0..4 * len));
                Vec::from_iter((0..len).map(|i| match rng.random_range(0..6) {
                    _ if i > used => 0,
                    kind @ 0..4 => limbs[kind],
                    _ => rng.random(),
                }))
            };
            let (mut x, mut modulus) = (draw(), draw());
            modulus[0] |= 1;
            let truth = number(&x).modinv(&number(&modulus));
            assert_eq!(invert(&mut x, &modulus).then(|| number(&x)), truth, "{modulus:?}");
        }
    }
}
