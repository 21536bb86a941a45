//! `R[x]/(f)` and `GF(p^k)`, with a modulus that is chosen at run time.

use common::{fp_poly, rng};
use cyclotome::testing::{check_field, check_ring, multiple_of};
use cyclotome::{
    DynFp, Error, Galois, IrreducibleModulus, Poly, PolyModulus, PrimeModulus, Ring, convolve,
    reference,
};
use rand::RngExt;

fn field(p: u64, degree: usize) -> IrreducibleModulus<DynFp> {
    IrreducibleModulus::with_degree(&PrimeModulus::new(p).unwrap().element(1), degree).unwrap()
}

fn nine_elements() -> Vec<Galois<DynFp>> {
    let field = field(3, 2);
    (0..9).map(|i| field.element(fp_poly(3, [i % 3, i / 3]))).collect()
}

#[test]
fn a_reducible_modulus_gives_a_ring_and_no_field() {
    let modulus = fp_poly(7, [-2, 0, 1]);
    let ring = PolyModulus::new(modulus.clone()).unwrap();
    assert_eq!(ring.element(fp_poly(7, [-3, 1])).try_invert(), None);
    assert_eq!(IrreducibleModulus::new(modulus), Err(Error::Reducible { degree: 2 }));
    assert_eq!(PolyModulus::new(fp_poly(7, [3])), Err(Error::ConstantModulus));
    check_ring(multiple_of(ring.x().power(0))).unwrap();
    check_field(multiple_of(field(5, 3).x().power(0))).unwrap();
}

#[test]
fn equal_moduli_that_were_made_apart_are_one_ring() {
    let [a, b] = [field(3, 2).x(), field(3, 2).x()];
    assert!(a == b && &a * &b == a.power(2));
}

#[test]
fn the_coordinates_in_a_tower_are_lists_themselves() {
    use cyclotome::{Fp32, Mersenne31Complex as Base};
    let ring = PolyModulus::new(Poly::<Base>::from_ints([-2, 0, 1])).unwrap();
    let coordinates = [[1, 2], [3, 4]].map(|pair| Base::new(pair.map(Fp32::new)));
    assert_eq!(ring.parse_element("[[1, 2], [3, 4]]").unwrap().value().coeffs(), coordinates);
}

#[test]
fn there_are_240_irreducible_cubics_over_nine_elements() {
    let all = nine_elements();
    let cubic =
        |i: usize| Poly::new([i % 9, i / 9 % 9, i / 81, 1].map(|k| all[k].clone()).to_vec());
    assert_eq!((0..729).filter(|&i| cubic(i).is_irreducible().unwrap()).count(), 240);
}

#[test]
fn every_square_has_a_root_and_nothing_else_does() {
    let all = nine_elements();
    for x in &all {
        let is_square = all.iter().any(|y| y * y == *x);
        assert_eq!(x.try_sqrt().map(|root| &root * &root), is_square.then(|| x.clone()));
    }
}

#[test]
fn the_root_of_a_coefficient_is_taken_in_a_square() {
    let field = field(2, 2);
    let a = field.x();
    assert_eq!(field.parse_poly("[1, 2]x + [0,1]"), field.parse_poly("([1, 2])x + ([0, 1])"));
    assert_eq!(field.parse_element("(a + 1)^2"), Ok((field.x() + field.x().power(0)).power(2)));
    assert_eq!(field.parse_poly("(x + 1)").unwrap().degree(), Some(1));
    assert!(field.parse_poly("x + [1, 2").is_err() && field.parse_element("a + b").is_err());
    let factors = field.parse_poly("x^2 + ([0, 1])").unwrap().factor().unwrap();
    assert_eq!(Vec::from_iter(factors.iter()), [(&Poly::new(vec![&a * &a, a.power(0)]), 2)]);
}

#[test]
fn products_match_the_schoolbook() {
    let rng = &mut rng(1);
    for (p, degree) in [(2, 1), (2, 70), (251, 3), (998_244_353, 8), (u64::MAX - 58, 2)] {
        let field = field(p, degree);
        for (n, m) in [(1, 5), (4, 4), (9, 30), (33, 32)] {
            let mut draw = |_| field.element(fp_poly(p, (0..degree).map(|_| rng.random())));
            let [a, b] = [n, m].map(|len| Vec::from_iter((0..len).map(&mut draw)));
            assert_eq!(convolve(&a, &b), reference::convolve(&a, &b), "{p}^{degree}");
            let f = Poly::new(a);
            assert_eq!(field.parse_poly(&f.to_string()), Ok(f));
        }
    }
}

#[test]
fn sums_of_products_of_the_largest_words_are_the_remainders() {
    let rng = &mut rng(2);
    // The sums fit one word up to about the third of these.
    for p in [2, 65_537, 998_244_353, 4_294_967_291, (1 << 61) - 1, u64::MAX - 58] {
        for (degree, is_extreme) in [(1, true), (5, true), (6, false), (128, true), (129, false)] {
            let mut word = |extreme: i64| if is_extreme { extreme } else { rng.random() };
            let modulus = fp_poly(p, (0..degree).map(|_| word(1)).chain([1]));
            let ring = PolyModulus::new(modulus.clone()).unwrap();
            let [a, b] = [(); 2].map(|()| fp_poly(p, (0..degree).map(|_| word(-1))));
            let product = Poly::new(reference::convolve(a.coeffs(), b.coeffs()));
            let expected = ring.element(reference::div_rem(&product, &modulus).unwrap().1);
            let (x, y) = (ring.element(a), ring.element(b));
            assert_eq!(&x * &y, expected, "{p}^{degree}");
            let terms = convolve(&vec![x; 3], &vec![y; 3]);
            assert_eq!(terms[2], &expected + &expected + &expected, "{p}^{degree}");
        }
    }
}

#[test]
fn long_quotients_and_gcds_match_the_textbook() {
    let rng = &mut rng(3);
    for (p, degree) in [(2, 3), (998_244_353, 2), (u64::MAX - 58, 1)] {
        let field = field(p, degree);
        let mut draw = |_| field.element(fp_poly(p, (0..degree).map(|_| rng.random())));
        let [a, b, c] = [150, 70, 12].map(|len| Poly::from_iter((0..len).map(&mut draw)));
        let [a, b] = [a * &c, b * &c];
        assert_eq!(a.div_rem(&b), reference::div_rem(&a, &b), "{p}^{degree}");
        assert_eq!(a.extended_gcd(&b), reference::extended_gcd(&a, &b), "{p}^{degree}");
    }
}

#[test]
#[should_panic(expected = "were mixed")]
fn moduli_do_not_mix() {
    let _ = field(3, 2).x() + field(3, 3).x();
}

#[cfg(feature = "serde")]
#[test]
fn stored_classes_open_only_if_they_are_valid() {
    type F = cyclotome::Fp32<7>;
    let field = IrreducibleModulus::new(Poly::<F>::from_ints([1, 0, 1])).unwrap();
    let elements = vec![field.element(Poly::from_ints([3, 4])), Galois::from_int(-2)];
    let text = r#"[{"residue":{"value":[3,4],"modulus":[1,0,1]}},{"integer":[5]}]"#;
    assert_eq!(serde_json::to_string(&elements).unwrap(), text);
    assert_eq!(serde_json::from_str(text).ok(), Some(elements));
    for (good, bad) in [("[3,4]", "[3,4,1]"), ("[1,0,1]", "[6,0,1]")] {
        assert!(serde_json::from_str::<Vec<Galois<F>>>(&text.replace(good, bad)).is_err());
    }
}

#[cfg(feature = "rand")]
#[test]
fn random_elements_cover_the_field() {
    let drawn = Poly::random(200, field(3, 2), &mut rng(2)).unwrap();
    assert!(nine_elements().iter().all(|x| drawn.coeffs().contains(x)));
}

#[test]
fn the_largest_sums_of_products_fit_on_both_sides_of_a_word() {
    let primes = (26..33).flat_map(|bits| [4u64, 5, 6, 7].map(|quarters| quarters << (bits - 2)));
    for p in primes.map(|least| (least..).find(|&p| PrimeModulus::new(p).is_ok()).unwrap()) {
        let ring = PolyModulus::new(fp_poly(p, [1; 9])).unwrap();
        let quotient = Poly::new(vec![ring.element(fp_poly(p, [-1; 8])); 12]);
        let divisor = &quotient + &Poly::x().power(12);
        let found = (&quotient * &divisor).div_rem(&divisor);
        assert_eq!(found, Ok((quotient, Poly::default())), "modulo {p}");
    }
}
