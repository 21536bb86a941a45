//! Factors, Euclid's algorithm over Z and Q, and the larger fields agree with `reference`.
#![no_main]

use arbitrary::Arbitrary;
use cyclotome::*;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

/// Three short lists of integers, each of which is a digit shifted by some bits.
#[derive(Arbitrary, Debug)]
struct Input {
    task: Task,
    parts: [Vec<(i8, u8)>; 3],
}

#[derive(Arbitrary, Debug)]
enum Task {
    Integers,
    Fractions,
    SmallPrime(u8),
    LongModulus(Vec<u32>),
    Binary,
    Extension,
    Galois(u8),
}

impl Input {
    fn polys<R: Ring>(&self, most: usize, term: impl Fn(BigInt) -> R) -> [Poly<R>; 3] {
        let integer = |&(digit, bits): &(i8, u8)| BigInt::from(digit) << bits.saturating_sub(128);
        self.parts.each_ref().map(|part| part.iter().take(most).map(integer).map(&term).collect())
    }
}

fn product<R: Ring>(a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
    let product = Poly::new(reference::convolve(a.coeffs(), b.coeffs()));
    assert_eq!(a * b, product);
    product
}

fn euclid<F: Field>([a, b, c]: &[Poly<F>; 3]) {
    let (f, g) = (product(a, c), product(b, c));
    assert_eq!(f.div_rem(b), reference::div_rem(&f, b));
    assert_eq!(f.extended_gcd(&g), reference::extended_gcd(&f, &g));
    assert_eq!(a.resultant(b), reference::resultant(a, b));
}

/// A product has the factors of its parts, and they multiply back.
fn factors<R: Factorable>(parts: &[Poly<R>; 3]) {
    let list = |f: &Poly<R>| {
        let factors = f.factor().unwrap();
        assert_eq!(factors.expand(), *f);
        Vec::from_iter(factors.into_iter().flat_map(|(factor, e)| vec![factor; e]))
    };
    let whole = product(&product(&parts[0], &parts[1]), &parts[2]);
    if !whole.is_zero() {
        let (found, expected) = (list(&whole), Vec::from_iter(parts.iter().flat_map(list)));
        assert!(found.len() == expected.len() && expected.iter().all(|f| found.contains(f)));
    }
}

fn integers(input: &Input) {
    let parts @ [a, b, c] = &input.polys(10, |n| n);
    factors(parts);
    let (f, g) = (product(a, c), product(b, c));
    let wide =
        |f: &Poly<BigInt>| Poly::from_iter(f.coeffs().iter().cloned().map(BigRational::from));
    let gcd = wide(&f.gcd(&g).unwrap());
    assert_eq!(reference::gcd(&gcd, &Poly::zero()), reference::gcd(&wide(&f), &wide(&g)));
    assert_eq!(f.resultant(b).map(BigRational::from), reference::resultant(&wide(&f), &wide(b)));
    assert_eq!(f.pseudo_div_rem(b), reference::pseudo_div_rem(&f, b));
}

fn fractions(input: &Input) {
    let parts = input.polys(7, |n| BigRational::new(&n + 1, n.magnitude().bits().max(1).into()));
    euclid(&parts);
    let [f, g, _] = parts.map(|f| Series::new(f.into_coeffs(), 12));
    assert_eq!(f.inverse().ok(), reference::series_inverse(&f).ok());
    assert_eq!(f.exp().ok(), reference::series_exp(&f).ok());
    assert_eq!(f.compose(&g).ok(), reference::series_compose(&f, &g).ok());
}

fn low_word(n: &BigInt) -> u64 {
    n.iter_u64_digits().fold(0, |word, digit| word ^ digit)
}

fn finite<F: FiniteField>(input: &Input, most: usize, term: impl Fn(u64) -> F) {
    let parts = input.polys(most, |n| term(low_word(&n)));
    euclid(&parts);
    factors(&parts);
}

libfuzzer_sys::fuzz_target!(|input: Input| match &input.task {
    Task::Integers => integers(&input),
    Task::Fractions => fractions(&input),
    Task::SmallPrime(start) => {
        let p = (u64::from(*start)..).find_map(|n| PrimeModulus::new(n).ok()).unwrap();
        finite(&input, 100, |word| p.element(word));
    }
    Task::LongModulus(digits) => {
        let Ok(m) = BigModulus::new(BigUint::from_slice(&digits[..digits.len().min(20)])) else {
            return;
        };
        let [a, b, _] = input.polys(100, |n| m.element(n));
        let monic = Poly::new([b.coeffs(), &[m.element(1)]].concat());
        let f = product(&a, &product(&a, &b));
        assert_eq!(f.div_rem(&monic), reference::div_rem(&f, &monic));
    }
    Task::Binary => finite(&input, 12, Binary64::from_bits),
    Task::Extension => finite(&input, 12, |word| {
        BabyBear4::new([0, 16, 32, 48].map(|shift| BabyBear::new((word >> shift) as u16 as u32)))
    }),
    Task::Galois(degree) => {
        let p = PrimeModulus::new(3).unwrap();
        let field = IrreducibleModulus::with_degree(&p.element(1), usize::from(degree % 6) + 1);
        let field = field.unwrap();
        finite(&input, 8, |word| field.element((0..6).map(|i| p.element(word >> i)).collect()));
    }
});
