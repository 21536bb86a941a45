//! Slices, multilinears and the negacyclic NTT, against loops over single elements.

use crate::{Draw, Rng, residue, vector};
use cyclotome::*;
use rand::RngExt;
use std::fmt::Debug;

fn sum<R: Ring>(terms: impl Iterator<Item = R>) -> R {
    terms.fold(R::zero(), |a, b| a + b)
}

/// Returns the value of a multilinear polynomial, by halving its table.
fn value<E: Ring + Copy>(values: &[E], point: &[E]) -> E {
    let Some((&r, rest)) = point.split_last() else { return values[0] };
    let (low, high) = values.split_at(values.len() / 2);
    (E::one() - r) * value(low, rest) + r * value(high, rest)
}

pub fn check<R: Field + Copy, E: Field + Copy + Module<R, Via>, Via>(
    rng: &mut Rng,
    [count, rest, variables, factors]: [usize; 4],
    base: Draw<R>,
    wide: Draw<E>,
    embed: fn(&R) -> E,
) {
    let len = (count % 64).pow(2) + rest % 64;
    let (start, x, c) = (vector(rng, len, wide), vector(rng, len, base), wide(rng));
    let each = |call: &dyn Fn(&mut [E]) -> Result<()>, rule: &dyn Fn(E, E) -> E| {
        let mut target = start.clone();
        call(&mut target).unwrap();
        assert!(target.into_iter().eq(start.iter().zip(&x).map(|(&t, x)| rule(t, embed(x)))));
    };
    each(&|t| slices::add(t, &x), &|t, x| t + x);
    each(&|t| slices::sub(t, &x), &|t, x| t - x);
    each(&|t| slices::mul(t, &x), &|t, x| t * x);
    each(&|t| slices::add_scaled(t, &x, &c), &|t, x| t + c * x);
    each(&|t| slices::add_product(t, &start, &x), &|t, x| t + t * x);
    let dot = |row: &[R]| sum(start.iter().zip(row).map(|(&t, x)| t * embed(x)));
    assert_eq!(slices::dot(&start, &x), Ok(dot(&x)));
    if let Some(height) = len.checked_div(rest) {
        let matrix = &x[..height * rest];
        let expected = matrix.chunks(rest).map(dot).collect();
        assert!(height == 0 || slices::combine_columns(matrix, &start[..rest]) == Ok(expected));
    }

    let n = 1 + variables % 12;
    let [f, g] = [(); 2].map(|()| Multilinear::new(vector(rng, 1 << n, base)).unwrap());
    let [a, b] = [&f, &g].map(|f| Vec::from_iter(f.values().iter().map(embed)));
    let point = vector(rng, n, wide);
    let expected = value(&a, &point);
    assert_eq!(f.evaluate(&point), Ok(expected));
    assert_eq!(value(f.with_first_bound(&point[0]).unwrap().values(), &point[1..]), expected);
    let bound = f.with_last_bound(&point[n - 1]).unwrap();
    assert_eq!(value(bound.values(), &point[..n - 1]), expected);
    let eq = Multilinear::eq_table(&point).unwrap();
    assert_eq!(sum(a.iter().zip(eq.values()).map(|(&a, &e)| a * e)), expected);
    let (coeffs, index) = (f.to_coeffs().unwrap(), rng.random_range(0..1 << n));
    assert_eq!(sum((0..=index).filter(|i| i & !index == 0).map(|i| coeffs[i])), f[index]);
    assert_eq!(Multilinear::from_coeffs(coeffs).as_ref(), Ok(&f));

    // The verifier's side of a sumcheck of `c·f^k·g + g`, with or without the factor `eq`.
    let (k, has_eq) = (factors / 2 % 4, factors % 2 == 1);
    let summand = |f: E, g: E| c * f.power(k as u64) * g + g;
    let mut products = SumOfProducts::<R, E>::new(n);
    let [i, j] = [&f, &g].map(|table| products.table(table).unwrap());
    products.add_product(c, &[vec![i; k], vec![j]].concat()).unwrap();
    products.add_product(E::one(), &[j]).unwrap();
    let weights = if has_eq { eq.into_values() } else { vec![E::one(); 1 << n] };
    if has_eq {
        products.set_eq(&point).unwrap();
    }
    let mut claim = sum((0..1 << n).map(|i| weights[i] * summand(a[i], b[i])));
    let mut prover = match Sumcheck::new(products) {
        // A field of two or three elements has too few nodes.
        Err(Error::DegreeTooHigh { .. }) if (c * E::from_int(6)).is_zero() => return,
        prover => prover.unwrap(),
    };
    while let Some(round) = prover.round() {
        assert_eq!(round.evaluate(&E::zero()) + round.evaluate(&E::one()), claim);
        let challenge = wide(rng);
        claim = round.evaluate(&challenge);
        prover.bind(&challenge).unwrap();
    }
    let [a, b, weight] = [a, b, weights].map(|table| value(&table, prover.point()));
    assert_eq!(claim, weight * summand(a, b));
}

/// Takes the largest prime below `bound` that is 1 modulo some power of two.
pub fn ntt(rng: &mut Rng, [log, missing, unreduced, _]: [usize; 4], bound: u64) {
    let len = 1 << (log % 13);
    let order = ((2 * len as u64) >> (missing % 8).saturating_sub(3)).max(2);
    let mut candidates = (1..=(bound - 1) / order).rev().map(|k| k * order + 1);
    let Some(p) = candidates.find(|&p| PrimeModulus::new(p).is_ok()) else { return };
    let limit = |most| if unreduced % 4 == 3 { most } else { p };
    ntt_on::<u64>(rng, len, p, limit(u64::MAX));
    if p >> 32 == 0 {
        ntt_on::<u32>(rng, len, p, limit(u32::MAX.into()));
    }
}

fn ntt_on<W: NttWord + TryFrom<u64, Error: Debug>>(rng: &mut Rng, len: usize, p: u64, limit: u64) {
    let word = |n: u64| W::try_from(n).unwrap();
    let (ntt, p) = (Ntt::new(len, word(p)).unwrap(), u128::from(p));
    let wide = |&w: &W| u128::from(Into::<u64>::into(w));
    let [a, b, c] = [(); 3].map(|()| vector(rng, len, &|rng| word(residue(rng, limit))));
    let after = |words: &[W], call: &dyn Fn(&mut [W]) -> Result<()>| {
        let mut words = words.to_vec();
        call(&mut words).unwrap();
        words
    };
    let [x, y, z] = [&a, &b, &c].map(|f| after(f, &|f| ntt.forward(f)));
    let product = after(&x, &|x| ntt.mul(x, &y).and_then(|()| ntt.inverse(x)));
    let total = after(&z, &|z| ntt.mul_add(z, &x, &y).and_then(|()| ntt.inverse(z)));
    let exponent = 2 * rng.random_range(0..2 * len) + 1;
    let image = after(&a, &|a| ntt.automorphism(a, exponent));
    let other = |x: &mut [W]| ntt.automorphism_transformed(x, exponent).and(ntt.inverse(x));
    assert!(after(&x, &other).iter().map(wide).eq(image.iter().map(wide)));

    let signed = |n: u128, is_negative: bool| if is_negative { (p - n % p) % p } else { n % p };
    let d = ntt.factor_degree();
    for _ in 0..len.min(8) {
        let k = rng.random_range(0..len);
        let term = |i: usize| signed(wide(&a[i]) * wide(&b[(len + k - i) % len]), i > k);
        let expected = (0..len).map(term).sum::<u128>() % p;
        assert_eq!(wide(&product[k]), expected);
        assert_eq!(wide(&total[k]), (expected + wide(&c[k])) % p);
        let place = k * exponent % (2 * len);
        assert_eq!(wide(&image[place % len]), signed(wide(&a[k]), place >= len));
        let reversed = (0..(len / d).ilog2()).fold(0, |r, bit| 2 * r + ((k / d) >> bit & 1));
        let point = (0..2 * reversed + 1).fold(1, |power, _| power * wide(&ntt.root()) % p);
        let terms = a[k % d..].iter().step_by(d).rev();
        assert_eq!(wide(&x[k]), terms.fold(0, |sum, c| (sum * point + wide(c)) % p));
    }
}
