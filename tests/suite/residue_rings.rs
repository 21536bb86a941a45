//! The integers modulo any number, the extended gcd over Z, and exponents of any size.

use common::{Rng, rng, zn, zn_poly};
use cyclotome::{
    BigModulus, BigPrimeModulus, BigZn, Divisor, DynZn, Error, Fp32, Modulus, One, Poly,
    PrimeModulus, Ring, Series, Zero, Zn, checked_power, reference,
};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rand::RngExt;

fn mersenne(exponent: u32) -> BigUint {
    (BigUint::one() << exponent) - 1u8
}

fn draw(rng: &mut Rng, n: u64, len: usize) -> Poly<DynZn> {
    zn_poly(n, (0..len).map(|_| rng.random()))
}

fn draw_monic(rng: &mut Rng, n: u64, degree: usize) -> Poly<DynZn> {
    zn_poly(n, (0..degree).map(|_| rng.random()).chain([1]))
}

fn draw_long(rng: &mut Rng, ring: &BigModulus, degree: usize) -> Poly<BigZn> {
    let terms = (0..degree).map(|_| ring.element(BigUint::new(rng.random::<[u32; 24]>().to_vec())));
    terms.chain([ring.element(1)]).collect()
}

#[test]
fn a_gcd_modulo_15_names_the_factor_3() {
    let errors = [
        Poly::<Zn<15>>::from_ints([1, 0, 1]).gcd(&Poly::from_ints([1, 3])).unwrap_err(),
        zn_poly(15, [1, 3]).gcd(&zn_poly(15, [1, 0, 1])).unwrap_err(),
        zn_poly(15, [3]).gcd(&Poly::zero()).unwrap_err(),
        zn_poly(15, [1, 1]).gcd(&zn_poly(15, [4, 1])).unwrap_err(),
        zn_poly(15, [0, 1]).inverse_mod(&zn_poly(15, [1, 0, 6])).unwrap_err(),
    ];
    for error in errors {
        assert!(matches!(error, Error::ZeroDivisor { factor } if factor.to_u64() == Some(3)));
        assert!(error.to_string().contains("the factor 3 "));
    }
}

#[test]
fn a_long_factor_is_held_and_shown() {
    let round = BigUint::from(10u8).pow(57) + 1u8;
    for factor in [mersenne(61), mersenne(89), mersenne(127), mersenne(521), mersenne(607), round] {
        let ring = BigModulus::new(&factor * mersenne(107)).unwrap();
        let f = Poly::new(vec![ring.element(1), ring.element(factor.clone())]);
        let error = ring.parse_poly("x^2").unwrap().gcd(&f).unwrap_err();
        let held = error.modulus_factor().unwrap();
        assert_eq!(
            (held.to_biguint(), held.limbs()),
            (factor.clone(), &factor.to_u64_digits()[..])
        );
        assert!(error.to_string().contains(&format!(" {factor} ")));
        assert_eq!(f.gcd(&Poly::zero()), Err(error));
    }
}

#[test]
fn a_result_can_be_matched_in_a_constant() {
    const SEVEN: u64 = match Modulus::new(7) {
        Ok(modulus) => modulus.value(),
        Err(_) => 0,
    };
    assert_eq!(SEVEN, 7);
}

#[test]
fn the_half_gcd_agrees_with_euclid_or_meets_the_same_zero_divisor() {
    let (mut rng, mut outcomes) = (rng(1), [0; 2]);
    for n in [1009 * 1013, 1009 * 1009, 4_294_967_291 * 1013] {
        for len in [3, 40, 150, 400, 1300] {
            let common = draw_monic(&mut rng, n, len / 4);
            let [a, b] = [len, len - 1].map(|len| draw(&mut rng, n, len) * &common);
            let last = reference::last_remainder(&a, &b);
            let truth =
                last.monic().map_err(|_| (last.leading_coeff().unwrap().value() as u64).gcd(&n));
            let factor = |error: Error| error.modulus_factor().unwrap().to_u64().unwrap();
            assert_eq!(a.gcd(&b).map_err(factor), truth);
            assert_eq!(b.extended_gcd(&a).map(|(_, s, t)| s * &b + t * &a).map_err(factor), truth);
            outcomes[usize::from(truth.is_ok())] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 1), "{outcomes:?}");
}

#[test]
fn exactly_the_units_are_inverted() {
    let mut rng = rng(2);
    for (n, primes) in [
        (4, &[2][..]),
        (2048, &[2]),
        (1 << 63, &[2]),
        (360, &[2, 3, 5]),
        (30_030, &[2, 3, 5, 7, 11, 13]),
        (97, &[97]),
    ] {
        let mut units = 0;
        for round in 0..120 {
            let modulus = draw_monic(&mut rng, n, 1 + round * round / 200);
            let a = draw(&mut rng, n, round % 50 + 1);
            let fails_modulo = |p: u64| {
                let field = PrimeModulus::new(p).unwrap();
                let [a, b] =
                    [&a, &modulus].map(|f| f.map_coeffs(|c| field.element(c.value() as u64)));
                reference::gcd(&a, &b).unwrap().degree() != Some(0)
            };
            match a.inverse_mod(&modulus) {
                Ok(h) => {
                    assert!(h.degree() < modulus.degree());
                    assert!(reference::div_rem(&(h * &a), &modulus).unwrap().1.is_one());
                    units += 1;
                }
                Err(Error::NotCoprime { gcd_degree }) => {
                    assert!(gcd_degree > 0 && primes.iter().all(|&p| fails_modulo(p)));
                }
                Err(error) => {
                    let factor = error.modulus_factor().unwrap().to_u64().unwrap();
                    assert!(1 < factor && factor < n && n % factor == 0);
                    assert!(primes.iter().all(|&p| factor % p != 0 || fails_modulo(p)));
                }
            }
        }
        assert!(units > 5);
    }
}

#[test]
fn an_ntru_key_is_inverted_modulo_a_power_of_two() {
    let mut rng = rng(3);
    // 2 generates the units modulo 509, so every f with an odd f(1) and a low weight is a unit.
    let mut f: Poly<Zn<2048>> = Poly::from_ints((0..509).map(|_| rng.random_range(-1..=1)));
    f += Poly::constant(Zn::new(1 - f.evaluate(&Zn::new(1)).value() % 2));
    let modulus = "x^509 - 1".parse().unwrap();
    assert!((f.inverse_mod(&modulus).unwrap() * &f % &modulus).is_one());

    let ring = BigModulus::new(BigUint::one() << 300).unwrap();
    let [f, modulus] = ["2x^9 + x^3 + x - 1", "x^11 - 1"].map(|f| ring.parse_poly(f).unwrap());
    assert!((f.inverse_mod(&modulus).unwrap() * &f % &modulus).is_one());
}

#[test]
fn related_messages_under_rsa_are_recovered() {
    let ring = BigModulus::new(mersenne(127) * mersenne(107)).unwrap();
    let message = ring.element(BigUint::from(3u8).pow(140));
    for e in [3, 257] {
        let [f, g] = ["x", "5x + 7"].map(|text| {
            let padding = ring.parse_poly(text).unwrap();
            padding.pow(e).unwrap() - padding.evaluate(&message).power(e)
        });
        assert_eq!(f.gcd(&g), Ok(Poly::from_roots(std::slice::from_ref(&message))));
    }
}

#[test]
fn run_time_moduli_must_be_known_and_equal() {
    let (f, bare) = (zn_poly(15, [1, 0, 1]), Poly::<DynZn>::from_ints([1, 16]));
    assert_eq!(f.gcd(&zn_poly(21, [1, 1])), Err(Error::ModulusMismatch));
    assert_eq!(bare.inverse_mod(&bare), Err(Error::NoModulus));
    assert_eq!(bare.roots(), Err(Error::NoModulus));
    assert_eq!(checked_power(&bare.coeff(1), 99), Err(Error::NoModulus));
    assert_eq!(bare.inverse_mod(&f), Ok(zn_poly(15, [8, 7])));
    assert_eq!(f.inverse_mod(&Poly::from_ints([15])), Err(Error::DivisionByZero));
    assert_eq!(
        f.inverse_mod(&Poly::from_ints([2])).unwrap().coeff(0).modulus(),
        Modulus::new(15).ok()
    );
    assert_eq!(Poly::<DynZn>::zero().gcd(&Poly::zero()), Ok(Poly::zero()));
}

#[test]
fn roots_modulo_prime_powers_are_the_known_ones() {
    let roots = Poly::<Zn<16_807>>::from_ints([-2, 0, 1]).roots();
    assert_eq!(roots.unwrap(), [4567, 12_240].map(|root| (Zn::new(root), 1)));
    let roots = zn_poly(16, [-1, 0, 1]).roots().unwrap().into_iter().map(|(root, _)| root.value());
    assert!(roots.eq([1, 7, 9, 15]));
}

#[test]
fn roots_are_those_that_trial_finds() {
    let mut rng = rng(4);
    for n in (2..130).chain([243, 256, 625, 720, 1024]) {
        for round in 0..12 {
            let repeated =
                zn(n, (0..round % 5).map(|_| rng.random_range(0..3) * (round as i64 % 4)));
            let f = Poly::from_roots(&repeated) * draw(&mut rng, n, 1 + round % 3);
            if f.is_zero() {
                assert_eq!(f.roots(), Err(Error::ZeroPolynomial));
                continue;
            }
            let all = zn(n, 0..n as i64)
                .into_iter()
                .map(|x| (x, reference::multiplicity(&f, &x).unwrap()));
            let mut truth = Vec::from_iter(all.filter(|root| root.1 > 0));
            truth.sort_by_key(|root| root.1);
            assert_eq!(f.roots(), Ok(truth), "{f:?}");
        }
    }
}

#[test]
fn roots_lift_to_powers_of_long_primes_and_combine() {
    let three_primes = mersenne(31) * mersenne(89).pow(2) * 25u8;
    for (n, count) in [(mersenne(127).pow(3), 2), (BigUint::one() << 200, 4), (three_primes, 8)] {
        let ring = BigModulus::new(n).unwrap();
        let x = ring.element(BigUint::from(3u8).pow(300));
        let square = x.power(2);
        let roots = (ring.parse_poly("x^2").unwrap() - &square).roots().unwrap();
        assert!(roots.iter().all(|(root, _)| root.power(2) == square));
        assert!(roots.windows(2).all(|pair| pair[0].0.value() < pair[1].0.value()));
        assert_eq!(roots.len(), count);
    }
}

#[test]
fn too_many_roots_and_a_hard_modulus_are_refused() {
    let error = zn_poly(1 << 62, [0, 0, 1]).roots().unwrap_err();
    assert_eq!(error, Error::TooLarge { requested: 1 << 31, limit: 1 << 22 });
    let ring = BigModulus::new(mersenne(521) * mersenne(607)).unwrap();
    assert_eq!(ring.parse_poly("x^2 - 2").unwrap().roots(), Err(Error::Unfactored { bits: 1128 }));
}

#[test]
fn every_square_has_a_root_modulo_any_small_number() {
    for n in (2..200).chain([512, 729, 1800]) {
        let (all, long) = (zn(n, 0..n as i64), BigModulus::new(n.into()).unwrap());
        let squares = Vec::from_iter(all.iter().map(|x| x.power(2)));
        for x in all {
            let truth = squares.contains(&x).then_some(x.value());
            assert_eq!(x.try_sqrt().map(|root| root.power(2).value()), truth);
            let root = long.element(x.value()).try_sqrt();
            assert_eq!(root.map(|root| root.power(2).value()), truth.map(BigInt::from));
        }
    }
}

#[test]
fn square_roots_lift_to_prime_powers() {
    let f = Series::new(vec![Zn::<49>::new(2), Zn::new(1)], 9);
    let root = f.sqrt().unwrap();
    assert_eq!((root.coeffs()[0], &root * &root), (Zn::new(10), f));
    for n in [mersenne(127).pow(6) * 72u8, BigUint::one() << 500, mersenne(31).pow(5)] {
        let square =
            BigModulus::new(n).unwrap().element(BigUint::from(6u8) * mersenne(1279)).power(2);
        assert_eq!(square.try_sqrt().map(|root| root.power(2)), Some(square));
    }
}

#[test]
fn lifted_factors_are_those_that_were_multiplied() {
    let mut rng = rng(5);
    for (p, k) in [(mersenne(13), 1), (mersenne(13), 7), (mersenne(61), 4), (mersenne(127), 5)] {
        let (ring, field) = (BigModulus::new(p.pow(k)).unwrap(), BigPrimeModulus::new(p).unwrap());
        for degrees in [&[4][..], &[1, 1], &[3, 0, 40, 1, 7]] {
            let factors = Vec::from_iter(degrees.iter().map(|&d| draw_long(&mut rng, &ring, d)));
            let image = |g: &Poly<BigZn>| g.map_coeffs(|c| field.element(c.value() * 3));
            let f = factors.iter().product::<Poly<_>>() * ring.element(5);
            assert_eq!(f.hensel_lift(&Vec::from_iter(factors.iter().map(image))), Ok(factors));
        }
    }
    // The generators of the lift of Hamming's code to Z/4.
    let binary =
        [&[1, 1][..], &[1, 1, 0, 1], &[1, 0, 1, 1]].map(|f| Poly::<Fp32<2>>::from_ints(f.to_vec()));
    let lifted = "x^7 - 1".parse::<Poly<Zn<4>>>().unwrap().hensel_lift(&binary).unwrap();
    assert_eq!(lifted[1].to_string(), "x^3 + 2x^2 + x + 3");
}

#[test]
fn a_lift_that_is_undefined_says_why() {
    let lift = |n, f: &[i64], factors: &[&[i64]]| {
        let factors = factors.iter().map(|g| Poly::<Fp32<7>>::from_ints(g.to_vec()));
        zn_poly(n, f.to_vec()).hensel_lift(&Vec::from_iter(factors)).unwrap_err()
    };
    assert_eq!(lift(98, &[0, 1], &[&[0, 1]]), Error::NotPowerOfPrime);
    assert_eq!(lift(49, &[0, 1], &[&[1, 1]]), Error::WrongProduct);
    assert_eq!(lift(49, &[0, 1], &[]), Error::WrongProduct);
    assert_eq!(lift(49, &[0, 1], &[&[0, 1], &[]]), Error::WrongProduct);
    assert_eq!(lift(49, &[], &[&[0, 1]]), Error::ZeroPolynomial);
    assert_eq!(lift(49, &[7, 0, 1], &[&[0, 1], &[0, 1]]), Error::NotCoprime { gcd_degree: 1 });
    assert_eq!(lift(49, &[0, 1, 7], &[&[0, 1]]).modulus_factor().unwrap().to_u64(), Some(7));
}

#[test]
fn the_extended_gcd_over_the_integers_is_the_least_multiple_of_the_gcd() {
    let mut rng = rng(6);
    for round in 0..400 {
        let mut draw = |most| {
            let len = rng.random_range(0..=most);
            Poly::<BigInt>::from_ints((0..len).map(|_| rng.random_range(-6..=6)))
        };
        let common = draw(3);
        let [a, b] = [draw(1 + round / 20), draw(1 + round / 30)].map(|f| f * &common);
        let ((g, s, t), gcd) = (a.extended_gcd(&b).unwrap(), a.gcd(&b).unwrap());
        assert_eq!(&s * &a + &t * &b, g);
        assert_eq!(g.primitive_part(), gcd.primitive_part());
        if !g.is_zero() {
            assert!(g.content() > BigInt::ZERO && s.content().gcd(&t.content()).is_one());
            let room = |f: &Poly<BigInt>| f.coeffs().len().saturating_sub(g.coeffs().len()).max(1);
            assert!(s.coeffs().len() <= room(&b) && t.coeffs().len() <= room(&a));
        }
    }
    let [a, b] = [[0, 4], [0, -6]].map(Poly::<BigInt>::from_ints);
    assert_eq!(a.extended_gcd(&b).unwrap().0, Poly::from_ints([0, 2]));
}

#[test]
fn a_long_exponent_matches_the_frobenius_map() {
    let field = BigPrimeModulus::new(mersenne(127)).unwrap();
    let [f, g] =
        ["x^2 + 1", "x^3 - 5"].map(|f| Divisor::new(field.parse_poly(f).unwrap()).unwrap());
    assert_eq!(f.pow_mod(&Poly::x(), field.value()), -Poly::x());
    let unity = BigUint::from(5u8).modpow(&(field.value() / 3u8), field.value());
    assert_eq!(g.pow_mod(&Poly::x(), field.value()), Poly::x() * field.element(unity.clone()));
    assert_eq!(checked_power(&field.element(5), field.value() / 3u8), Ok(field.element(unity)));

    let trinomial = Divisor::new("x^127 + x + 1".parse::<Poly<Fp32<2>>>().unwrap()).unwrap();
    assert_eq!(trinomial.pow_mod(&Poly::x(), BigUint::one() << 127), Poly::x());
    // A literal is a `u64`.
    assert_eq!(trinomial.pow_mod(&Poly::x(), 1 << 63), trinomial.pow_mod(&Poly::x(), [1 << 63, 0]));
    assert!(trinomial.pow_mod(&Poly::x(), BigUint::ZERO).is_one());
}

#[test]
fn a_long_exponent_over_the_integers_is_right_or_refused() {
    let divisor = |f: [i64; 3]| Divisor::new(Poly::<BigInt>::from_ints(f)).unwrap();
    for e in [mersenne(70), mersenne(1100), mersenne(9000)] {
        // x^e = 1 + e·(x − 1) modulo (x − 1)².
        let linear = Poly::new(vec![1 - BigInt::from(e.clone()), e.clone().into()]);
        assert_eq!(divisor([1, -2, 1]).checked_pow_mod(&Poly::x(), &e), Ok(linear));
        assert_eq!(divisor([1, 0, 1]).checked_pow_mod(&Poly::x(), &e), Ok(-Poly::x()));
        assert_eq!([-1i64, 0].map(|n| checked_power(&n, &e)), [Ok(-1), Ok(0)]);
        assert_eq!(checked_power(&2i64, &e), Err(Error::Overflow { degree: 0 }));
        assert!(
            Divisor::new(Poly::new(vec![-1i64, -1, 1]))
                .unwrap()
                .checked_pow_mod(&Poly::x(), &e)
                .is_err()
        );
        let refusals = [
            divisor([-1, -1, 1]).checked_pow_mod(&Poly::x(), &e).err(),
            checked_power(&BigInt::from(2), &e).err(),
            checked_power(&Poly::<Fp32<7>>::x(), &e).err(),
            checked_power(&Poly::<i64>::x(), &e).err(),
        ];
        assert!(
            refusals.iter().all(|error| matches!(error, Some(Error::TooLarge { .. }))),
            "{refusals:?}"
        );
    }
}
