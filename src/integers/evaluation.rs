//! The value of a polynomial over the integers at a fraction.

use alloc::{vec, vec::Vec};
use num_bigint::BigInt;
use num_traits::{One, Zero};

/// Returns `Σ f[i]·above^i·below^(n − i)`, for `n + 1` terms.
pub(crate) fn homogeneous_value(f: &[BigInt], above: &BigInt, below: &BigInt) -> BigInt {
    // Horner's scheme is quadratic, but takes a block faster while the powers are short.
    let block = if below.is_one() { (8192 / above.bits().max(1)).max(2) as usize } else { 8 };
    if f.len() <= block {
        return by_horner(f, above, below);
    }
    // Neighbours are joined in rounds. Every part but the last stands for `len` terms.
    let part = |terms: &[BigInt]| by_horner(terms, above, below);
    let mut parts: Vec<BigInt> = f.chunks(block).map(part).collect();
    let mut last_len = (f.len() - 1) % block + 1;
    let (mut len, mut powers) = (block, vec![above.pow(block as u32), below.pow(block as u32)]);
    loop {
        let last = (parts.len().is_multiple_of(2)).then(|| below.pow(last_len as u32));
        let (count, mut rest) = (parts.len() / 2, parts.into_iter());
        parts = Vec::with_capacity(count + 1);
        while let Some(low) = rest.next() {
            let weight = last.as_ref().filter(|_| parts.len() + 1 == count).unwrap_or(&powers[1]);
            parts.push(match rest.next() {
                Some(high) => low * weight + high * &powers[0],
                None => low,
            });
        }
        if parts.len() == 1 {
            return parts.remove(0);
        }
        last_len += if last.is_some() { len } else { 0 };
        len *= 2;
        powers.iter_mut().for_each(|power| *power = &*power * &*power);
    }
}

fn by_horner(f: &[BigInt], above: &BigInt, below: &BigInt) -> BigInt {
    let (mut sum, mut weight) = (BigInt::zero(), BigInt::one());
    for term in f.iter().rev() {
        sum *= above;
        if below.is_one() {
            sum += term;
        } else {
            sum += term * &weight;
            weight *= below;
        }
    }
    sum
}
