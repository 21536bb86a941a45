//! Sparse polynomials: known answers, every method against a map of terms, and the limits.

use common::{Rng, log_uniform, rng};
use cyclotome::testing::{Expansion, IdentityCheck, check_ring, element, sparse_poly};
use cyclotome::{
    DynFp, DynZn, Error, MAX_SPARSE_DEGREE, Modulus, Multilinear, One, Poly, PrimeModulus, Ring,
    Series, SparsePoly, Zero,
};
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use rand::RngExt;
use std::collections::BTreeMap;

type Terms<R> = BTreeMap<Vec<u64>, R>;
type Integral = SparsePoly<BigInt>;

/// How the monomials of an operand are drawn.
#[derive(Clone, Copy, Debug)]
struct Shape {
    variables: usize,
    degree: u64,
    is_total: bool,
    lens: [usize; 2],
}

impl Shape {
    fn names(self) -> Vec<String> {
        (0..self.variables).map(|k| format!("x{k}")).collect()
    }

    fn draw<R: Ring>(self, rng: &mut Rng, coeff: &dyn Fn(&mut Rng) -> R) -> [Terms<R>; 2] {
        let mut term = || {
            let mut cuts =
                Vec::from_iter((0..self.variables).map(|_| rng.random_range(0..=self.degree)));
            if self.is_total {
                cuts.sort_unstable();
                (1..cuts.len()).rev().for_each(|k| cuts[k] -= cuts[k - 1]);
            }
            (cuts, coeff(rng))
        };
        self.lens.map(|len| (0..len).map(|_| term()).filter(|(_, c)| !c.is_zero()).collect())
    }
}

/// Returns shapes on both sides of each choice of a method, and then some random ones.
fn shapes(rng: &mut Rng, random: usize) -> Vec<Shape> {
    let shape = |variables, degree, is_total, lens| Shape { variables, degree, is_total, lens };
    let mut shapes = vec![
        // Merged rows, and just too many.
        shape(2, 1000, false, [4, 40]),
        shape(2, 1000, false, [16, 17]),
        shape(2, 1000, false, [17, 18]),
        // The hash table in several slices, with keys of one word and more.
        shape(3, 200, true, [70, 60]),
        shape(3, 1 << 40, false, [30, 120]),
        shape(40, 1, false, [120, 30]),
        // The array in one block and in several, and then Kronecker's substitution.
        shape(2, 6, false, [12, 20]),
        shape(2, 45, false, [70, 90]),
        shape(1, 3000, false, [90, 60]),
        shape(1, 130, false, [300, 300]),
    ];
    shapes.extend((0..random).map(|_| {
        let lens = [0; 2].map(|_| log_uniform(rng, 1, 50));
        shape(log_uniform(rng, 1, 9), log_uniform(rng, 1, 300) as u64, rng.random(), lens)
    }));
    shapes
}

fn textbook_product<R: Ring>([a, b]: &[Terms<R>; 2]) -> Terms<R> {
    let mut product = Terms::<R>::new();
    for ((i, x), (j, y)) in a.iter().flat_map(|a| b.iter().map(move |b| (a, b))) {
        let sum = product.entry(i.iter().zip(j).map(|(i, j)| i + j).collect()).or_insert(R::zero());
        *sum = sum.clone() + x.clone() * y.clone();
    }
    product.retain(|_, c| !c.is_zero());
    product
}

fn check_shape<R: Ring>(shape: Shape, terms: &[Terms<R>; 2]) {
    let names = shape.names();
    let [a, b] = terms.clone().map(|terms| SparsePoly::from_terms(&names, terms).unwrap());
    let (product, expected) = (&a * &b, textbook_product(terms));
    let found =
        product.terms().map(|(m, c)| (Vec::from_iter(names.iter().map(|x| m.exponent(x))), c));
    assert!(found.eq(expected.iter().rev().map(|(m, c)| (m.clone(), c))), "{shape:?}");
    assert!(product == SparsePoly::from_terms(&names, expected).unwrap(), "{shape:?}");
    for (quotient, divisor) in [(&a, &b), (&b, &a)] {
        let Some(lead) = divisor.coeffs().first() else { continue };
        if !R::NATURE.grows() && lead.try_invert().is_none() {
            continue;
        }
        assert!(product.div_exact(divisor).as_ref() == Ok(quotient), "{shape:?}");
        let outcome = (&product + R::one()).div_exact(divisor);
        assert!(
            outcome.is_err() || divisor.len() == 1 || divisor.try_invert().is_some(),
            "{shape:?}"
        );
    }
}

fn check_products<R: Ring>(seed: u64, random: usize, coeff: &dyn Fn(&mut Rng) -> R) {
    let rng = &mut rng(seed);
    for shape in shapes(rng, random) {
        check_shape(shape, &shape.draw(rng, coeff));
    }
}

/// Draws an integer of up to so many bits. Most are the largest, which make the largest sums.
fn integer(rng: &mut Rng, bits: usize, is_signed: bool) -> BigInt {
    let most = (BigInt::one() << bits) - 1u8;
    let n = if rng.random_ratio(1, 4) { most * rng.random_range(0..999) / 999 } else { most };
    if is_signed && rng.random() { -n } else { n }
}

#[test]
fn products_and_quotients_modulo_a_word_match_the_textbook() {
    for modulus in [2, 4, 251, 360, (1 << 29) - 3, (1 << 32) - 5, (1 << 61) - 1, u64::MAX - 58] {
        let ring = Modulus::new(modulus).unwrap();
        let residue =
            |rng: &mut Rng| [modulus / 2, rng.random()][usize::from(rng.random_ratio(1, 3))];
        check_products(modulus, 12, &|rng| ring.element(residue(rng)));
    }
}

#[test]
fn products_and_quotients_of_integers_match_the_textbook() {
    for (bits, is_signed) in [
        (2, true),
        (29, false),
        (61, false),
        (63, true),
        (64, true),
        (128, false),
        (256, true),
        (257, true),
    ] {
        check_products(bits as u64, 8, &|rng| integer(rng, bits, is_signed));
    }
    check_products::<i64>(1, 10, &|rng| rng.random_range(-1 << 25..1 << 25));
}

#[test]
fn products_and_quotients_in_other_rings_match_the_textbook() {
    let fraction = |rng: &mut Rng| {
        BigRational::new(rng.random_range(-9..9).into(), rng.random_range(1..5).into())
    };
    let (rng, floats) = (&mut rng(2), |rng: &mut Rng| f64::from(rng.random_range(-99..99)));
    for shape in shapes(rng, 10) {
        check_shape(shape, &shape.draw(rng, &common::ark_element::<ark_bn254::Fr>));
        check_shape(shape, &shape.draw(rng, &floats));
        if shape.lens[0] * shape.lens[1] < 2000 {
            check_shape(shape, &shape.draw(rng, &fraction));
        }
    }
}

/// `(1 + x + y + z + t)^n`, which fills a total degree.
fn fateman<R: Ring>(one: R, n: u64) -> SparsePoly<R> {
    let [x, y, z, t] = SparsePoly::<R>::symbols(["x", "y", "z", "t"]).unwrap();
    (x + y + z + t + one).pow(n).unwrap()
}

#[test]
fn fatemans_product_has_its_known_terms() {
    let f = fateman(BigInt::one(), 20);
    let product = &f * (&f + 1);
    assert_eq!(product.len(), 135_751);
    let factorial = |n: u64| (1..=n).product::<BigInt>();
    let multinomial = |n: u64, exponents: &[u64]| match n.checked_sub(exponents.iter().sum()) {
        Some(rest) => {
            exponents.iter().fold(factorial(n) / factorial(rest), |c, &k| c / factorial(k))
        }
        None => BigInt::zero(),
    };
    for (monomial, c) in product.terms().step_by(97) {
        let exponents = Vec::from_iter(monomial.exponents());
        assert_eq!(*c, multinomial(40, &exponents) + multinomial(20, &exponents));
    }
    // The integers up to 40 are units modulo only some of these.
    for modulus in [23, 41, 1_000_003, 1 << 40, u64::MAX - 58] {
        let ring = Modulus::new(modulus).unwrap();
        let image =
            |f: &Integral| f.map_coeffs(|c| ring.element(u64::try_from(c % modulus).unwrap()));
        assert!(image(&f) * image(&(&f + 1)) == image(&product), "modulo {modulus}");
    }
}

#[test]
fn products_within_a_total_degree_agree_with_sums_of_short_ones() {
    let rng = &mut rng(3);
    for (variables, degree, lens) in
        [(3, 24, [4000, 4000]), (5, 9, [3000, 2500]), (4, 16, [5000, 1500])]
    {
        let shape = Shape { variables, degree, is_total: true, lens };
        let [a, b] = shape.draw(rng, &|rng| integer(rng, 12, true));
        // One variable has a lower degree than the total.
        let a = Vec::from_iter(a.into_iter().filter(|(exponents, _)| exponents[1] < degree / 2));
        let poly = |terms: &[(Vec<u64>, BigInt)]| {
            Integral::from_terms(&shape.names(), terms.to_vec()).unwrap()
        };
        let b = poly(&Vec::from_iter(b));
        let expected: Integral = a.chunks(a.len() / 12).map(|piece| poly(piece) * &b).sum();
        assert!(poly(&a) * &b == expected, "{shape:?}");
    }
}

#[test]
fn a_product_within_a_total_degree_over_a_long_field_is_the_image_of_that_of_the_integers() {
    let shape = Shape { variables: 5, degree: 9, is_total: true, lens: [9000; 2] };
    let terms = shape.draw(&mut rng(8), &|rng| rng.random_range(-999..999_i64));
    let [a, b] = terms.map(|terms| SparsePoly::from_terms(&shape.names(), terms).unwrap());
    // Machine integers are multiplied term by term.
    let image = |f: &SparsePoly<i64>| f.map_coeffs(|&c| ark_bn254::Fr::from(c));
    assert!(image(&a) * image(&b) == image(&(a * b)));
}

#[test]
fn pearces_product_has_its_known_terms() {
    let field = PrimeModulus::new((1 << 61) - 1).unwrap();
    let [x, y, z, t, u] = &SparsePoly::<DynFp>::symbols(["x", "y", "z", "t", "u"]).unwrap();
    let factor = |[x, y, z, t, u]: [&SparsePoly<DynFp>; 5]| {
        (x + y + 2 * z.power(2) + 3 * t.power(3) + 5 * u.power(5) + field.element(1)).power(12)
    };
    assert_eq!((factor([x, y, z, t, u]) * factor([u, t, z, y, x])).len(), 5_821_335);
}

#[test]
fn a_long_dense_quotient_is_exact_or_refused() {
    let (field, rng) = (PrimeModulus::new(998_244_353).unwrap(), &mut rng(4));
    for (variables, degree) in [(1, 1500), (2, 50)] {
        let shape = Shape { variables, degree, is_total: false, lens: [4000; 2] };
        let terms = shape.draw(rng, &|rng| field.element(rng.random()));
        let [a, b] = terms.map(|terms| SparsePoly::from_terms(&shape.names(), terms).unwrap());
        let (product, x) = (&a * &b, SparsePoly::<DynFp>::symbol("x0").unwrap());
        assert!(product.div_exact(&b) == Ok(a));
        assert!(matches!((&product + &x).div_exact(&b), Err(Error::InexactDivision { .. })));
        // After Kronecker's substitution, only the powers of the variable differ.
        assert!(product.div_exact(&(&b * x.power(3))).is_err());
        assert!(
            variables == 1
                || (&product * &x)
                    .div_exact(&(&b * SparsePoly::<DynFp>::symbol("x1").unwrap()))
                    .is_err()
        );
    }
}

#[test]
fn huge_exponents_take_no_room_and_never_carry() {
    let [x, y] = &Integral::symbols(["x", "y"]).unwrap();
    let power = x.pow(10u64.pow(12)).unwrap();
    assert_eq!((&power - 1) * (&power + 1), x.pow(2 * 10u64.pow(12)).unwrap() - 1);

    let (top, half) = (y.pow(MAX_SPARSE_DEGREE).unwrap(), y.pow(1 << 62).unwrap());
    let refusal = Err(Error::DegreeTooLarge { requested: 1 << 63 });
    assert_eq!((x + &half).checked_mul(&(x - &half)), refusal);
    assert_eq!(top.checked_mul(y), refusal);
    assert_eq!(half.pow(2), refusal);
    assert_eq!(half.substitute(&[("y", y * y)]), refusal);
    assert_eq!(Integral::from_terms(&["x"], [([1 << 63], BigInt::one())]), refusal);
    let product = (x + &top) * (x - 1);
    assert_eq!((product.degree("x"), product.total_degree()), (Some(2), Some(1 << 63)));
    assert_eq!(product.div_exact(&(x + &top)), Ok(x - 1));
    assert_eq!(top.derivative("y").coeffs(), [BigInt::from(i64::MAX)]);
}

#[test]
fn a_result_that_would_not_fit_is_refused() {
    let is_refused = |outcome: Result<Integral, Error>| {
        matches!(outcome, Err(Error::TooLarge { .. } | Error::OutOfMemory { .. }))
    };
    let [x, y, z] = &Integral::symbols(["x", "y", "z"]).unwrap();
    let huge = 10u64.pow(12);
    assert!(is_refused((x.power(huge) - 1).div_exact(&(x - 1))));
    assert!(is_refused((x.power(huge) - y.power(huge)).div_exact(&(x - y))));
    assert!(is_refused((x + y + z).pow(1_000_000)) && is_refused((x + 1).pow(huge)));
    assert!(is_refused((x * 3).pow(huge)));
    assert!(is_refused(x.power(huge).partial_evaluate(&[("x", BigInt::from(3))])));
    assert!(is_refused(x.power(huge).substitute(&[("x", y + 1)])));
    assert!(matches!(x.power(huge).to_poly("x"), Err(Error::TooLarge { .. })));
    let long = |name| {
        Integral::from_terms(&[name], (0..50_000).map(|k| ([k * k], BigInt::one()))).unwrap()
    };
    assert!(is_refused(long("x").checked_mul(&long("y"))));
    // Its quotient would have 60 GB of digits.
    let outcome = (x.power(1_000_000) - 1).div_exact(&(x - 2));
    assert!(matches!(outcome, Err(Error::InexactDivision { .. })));
    assert_eq!((x.power(9000) - 1).div_exact(&(x - 1)).unwrap().len(), 9000);
    assert_eq!(x.power(huge + 1).evaluate(&[("x", BigInt::from(-1))]), Ok(BigInt::from(-1)));
}

#[test]
fn values_combine_and_compare_by_name() {
    let [x, y] = &SparsePoly::<i64>::symbols(["x", "y"]).unwrap();
    assert_eq!(y * x, x * y);
    assert_eq!(x + y - y, *x);
    assert_ne!(x, y);
    let swapped = SparsePoly::from_terms(&["y", "unused", "x"], [([1, 0, 2], 3)]).unwrap();
    assert_eq!(swapped, 3 * x * x * y);
    let names = ["a", "x", "x1", "x2", "x10", "x10a", "x_1", "xa", "α"];
    let sum: SparsePoly<i64> = SparsePoly::symbols(names).unwrap().iter().rev().sum();
    assert!(sum.variables().eq(names) && sum.terms().is_sorted_by(|a, b| a.0 > b.0));
    assert_eq!(
        SparsePoly::<i64>::symbols(["x", "y", "x"]),
        Err(Error::DuplicateVariable { first: 0, second: 2 })
    );
    assert!(["", "2x", "x y", "x+"].iter().all(|name| SparsePoly::<i64>::symbol(name).is_err()));
    assert_eq!((x * y).evaluate(&[("x", 1)]), Err(Error::UnboundVariable { index: 1 }));
    assert!(x.evaluate(&[("x", 1), ("x", 2)]).is_err());
}

#[test]
fn machine_integers_overflow_only_in_a_result() {
    let [x, y] = &SparsePoly::<i64>::symbols(["x", "y"]).unwrap();
    let overflows =
        |outcome: Result<SparsePoly<i64>, Error>| matches!(outcome, Err(Error::Overflow { .. }));
    let big = x * i64::MAX + y * i64::MAX;
    assert!(overflows(big.checked_mul(&(x + y))) && overflows((x + y).pow(70)));
    assert_eq!(big.checked_mul(&(x - y)).unwrap().coeffs(), [i64::MAX, -i64::MAX]);
    assert!(
        overflows((x * i64::MIN).div_exact(&-x)) && overflows((&big * x).checked_derivative("x"))
    );
    assert_eq!(big.evaluate(&[("x", 1 << 40), ("y", 1 - (1 << 40))]), Ok(i64::MAX));
    assert_eq!(big.substitute(&[("x", 9 * y), ("y", -8 * y)]), Ok(y * i64::MAX));
    let f = Poly::new(vec![big.clone(), big]);
    assert!(matches!(f.checked_mul(&f), Err(Error::Overflow { .. })));
    assert_eq!(f.checked_evaluate(&SparsePoly::constant(-1)), Ok(SparsePoly::zero()));
}

#[test]
fn run_time_moduli_are_kept_and_never_mixed() {
    let [seven, eleven] = [7, 11].map(|p| PrimeModulus::new(p).unwrap().element(1));
    let [x, y] = &SparsePoly::<DynFp>::symbols(["x", "y"]).unwrap();
    assert_eq!((x + y).checked_mul(x), Err(Error::NoModulus));
    assert_eq!((x * seven).checked_add(&(y * eleven)), Err(Error::ModulusMismatch));
    assert_eq!((7 * x + y).checked_mul(&(x * seven)), Ok(x * y));
    let zero = x * seven - x;
    assert_eq!((zero + 8 * y).coeffs()[0].value(), 1);
    assert_eq!(((x + y) * seven).pow(343).unwrap().len(), 2);
}

#[test]
fn a_quotient_beside_zero_divisors_may_have_higher_degrees() {
    let one = Modulus::new(4).unwrap().element(1);
    let [x, y] = &SparsePoly::<DynZn>::symbols(["x", "y"]).unwrap().map(|v| v * one);
    let root = x + 2 * y;
    assert_eq!(&root * &root, x * x);
    assert_eq!((x * x).div_exact(&root), Ok(root));
    assert_eq!(y.div_exact(&(2 * x + 1)).unwrap_err(), Error::LeadingNotInvertible { degree: 1 });
    assert_eq!((2 * x + 1).try_invert(), Some(2 * x + 1));
    assert_eq!(x.div_exact(&SparsePoly::zero()), Err(Error::DivisionByZero));
}

#[test]
fn operations_on_variables_agree_with_values() {
    let rng = &mut rng(5);
    for _ in 0..40 {
        let shape =
            Shape { variables: 3, degree: rng.random_range(1..7), is_total: false, lens: [9, 3] };
        let terms = shape.draw(rng, &|rng| integer(rng, 5, true));
        let [f, g] =
            terms.clone().map(|terms| Integral::from_terms(&shape.names(), terms).unwrap());
        let at = |terms: &Terms<BigInt>, point: &[BigInt; 3]| -> BigInt {
            let monomial =
                |e: &[u64]| point.iter().zip(e).map(|(x, &e)| x.power(e)).product::<BigInt>();
            terms.iter().map(|(exponents, c)| c * monomial(exponents)).sum()
        };
        let values = [0; 3].map(|_| BigInt::from(rng.random_range(-50..50)));
        let [a, b, c] = values.clone();
        let point = [("x2", c.clone()), ("x0", a.clone()), ("x1", b.clone())];
        let value = |f: &Integral| f.evaluate(&point).unwrap();
        assert_eq!(value(&f), at(&terms[0], &values));
        assert_eq!(value(&f.partial_evaluate(&point[2..]).unwrap()), value(&f));
        assert_eq!(value(&g.pow(11).unwrap()), at(&terms[1], &values).pow(11));
        let [x0, x1, h] = &Integral::symbols(["x0", "x1", "h"]).unwrap();
        let image = f.substitute(&[("x2", x0), ("x0", &g)]).unwrap();
        assert_eq!(value(&image), at(&terms[0], &[value(&g), b, a]));
        assert_eq!(f.coeffs_in("x1").iter().map(|(k, c)| c * x1.power(*k)).sum::<Integral>(), f);
        let shifted = f.substitute(&[("x1", x1 + h)]).unwrap().coeffs_in("h");
        let slope = shifted.into_iter().find(|term| term.0 == 1).unwrap_or_default().1;
        assert_eq!(f.derivative("x1"), slope);

        let nested: Poly<Poly<Poly<BigInt>>> = f.to_nested(["x2", "x0", "x1"]).unwrap();
        let inner = nested.evaluate(&Poly::constant(Poly::constant(c)));
        assert_eq!(
            inner.evaluate(&Poly::constant(values[0].clone())).evaluate(&values[1]),
            value(&f)
        );
        assert_eq!(Integral::from_nested(&nested, ["x2", "x0", "x1"]), Ok(f));
    }
}

#[test]
fn a_multilinear_polynomial_keeps_its_values() {
    let (table, names) =
        (Multilinear::<i64>::new(common::vector(&mut rng(6), 8)).unwrap(), ["c", "a", "b"]);
    let f = SparsePoly::from_multilinear(&table, &names).unwrap();
    assert_eq!(f.evaluate(&[("a", 3), ("b", -5), ("c", 7)]), table.evaluate(&[7, 3, -5]));
    assert_eq!(f.to_multilinear(&names), Ok(table));
    assert_eq!((&f * &f).to_multilinear(&names), Err(Error::NotMultilinear { index: 0 }));
    assert_eq!(f.to_multilinear(&names[..2]), Err(Error::UnboundVariable { index: 1 }));
}

#[test]
fn a_dense_polynomial_divides_by_a_sparse_one_as_by_its_dense_form() {
    let (rng, field) = (&mut rng(7), PrimeModulus::new(1_000_003).unwrap());
    let f = Poly::from_iter((0..7000).map(|_| field.element(rng.random())));
    for exponents in [&[0][..], &[4096, 0], &[3000, 2999, 5], &[40, 33, 1], &[50, 42], &[7000, 2]] {
        for c in [1, 1_000_002, 12345] {
            let terms = exponents.iter().map(|&k| ([k], field.element(c)));
            let sparse = SparsePoly::from_terms(&["t"], terms).unwrap();
            let dense = sparse.to_poly("t").unwrap();
            assert!(f.mul_sparse(&sparse) == Ok(&f * &dense));
            assert!(f.div_rem_sparse(&sparse) == f.div_rem(&dense));
        }
    }
    let [x, y] = SparsePoly::<DynFp>::symbols(["x", "y"]).unwrap();
    assert_eq!(f.mul_sparse(&(x + y)), Err(Error::VariableMismatch { expected: 1, found: 2 }));
}

#[test]
fn symbols_are_the_coefficients_of_polynomials_and_series() {
    check_ring(sparse_poly(element::<BigInt>(), &["x", "y"], 0..3, 2)).unwrap();
    let [a, b, c] = &Integral::symbols(["a", "b", "c"]).unwrap();
    let quadratic = Poly::new(vec![c.clone(), b.clone(), a.clone()]);
    assert_eq!(quadratic.discriminant(), Ok(b * b - 4 * a * c));
    // Chebyshev's polynomials of the second kind.
    let inverse =
        Series::new(vec![Integral::one(), -2 * a, Integral::one()], 60).inverse().unwrap();
    assert_eq!(inverse.coeffs()[4], 16 * a.power(4) - 12 * a * a + 1);
    assert_eq!(inverse.coeffs()[59].evaluate(&[("a", BigInt::one())]), Ok(60.into()));
}

/// Expands along the first row, in any ring.
fn determinant<R: Ring>(rows: &[Vec<R>]) -> R {
    let Some((first, rest)) = rows.split_first() else { return R::one() };
    let minor =
        |k: usize| Vec::from_iter(rest.iter().map(|row| [&row[..k], &row[k + 1..]].concat()));
    first
        .iter()
        .enumerate()
        .rfold(R::zero(), |sum, (k, c)| c.clone() * determinant(&minor(k)) - sum)
}

#[test]
fn vandermondes_determinant_is_proved_to_be_its_product() {
    let verdict = IdentityCheck::<i64>::default().expand(["a", "b", "c", "d", "e"], |x| {
        let differences = (0..5).flat_map(|j| (0..j).map(move |i| x[j] - x[i]));
        (determinant(&x.map(|x| (0..5).map(|k| x.power(k)).collect())), differences.product())
    });
    assert!(matches!(verdict, Ok(Expansion::Proved { terms: 120, .. })));
}

#[test]
fn a_refutation_names_the_first_term_and_a_point_if_there_is_one() {
    let check = IdentityCheck::default().in_field_of(&PrimeModulus::new(2).unwrap().element(1));
    let verdict = check.expand(["x"], |[x]| (x * x, x.clone())).unwrap();
    assert_eq!(verdict.to_string().split(' ').nth(1), Some("x^2"));
    assert!(matches!(verdict, Expansion::Refuted { witness: None, .. }));
    // At x = 0 the sides are different polynomials that have the same values.
    let verdict = check.expand(["x", "y"], |[x, y]| (y * y + x * y, y.clone())).unwrap();
    let Expansion::Refuted { monomial, witness: Some(point), .. } = verdict else { panic!() };
    assert!(monomial == "x*y" && point.iter().all(|(_, value)| value.is_one()));

    let falling = |x: &Integral| (0..40).map(|k| x - k).product();
    let verdict =
        IdentityCheck::default().expand(["x"], |[x]| (Integral::zero(), falling(x))).unwrap();
    assert_eq!(
        verdict.to_string(),
        "refuted: x^40 has the coefficients 0 and 1; the sides differ at x = 40"
    );
    let same = |[x]: [&SparsePoly<f64>; 1]| (x.clone(), x.clone());
    assert!(matches!(IdentityCheck::default().expand(["x"], same), Err(Error::NotExact { .. })));
}

#[test]
fn a_failing_polynomial_shrinks_to_one_low_term() {
    let config =
        Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
    let strategy = sparse_poly(element::<i64>(), &["x", "y", "z"], 0..20, 1 << 40);
    let outcome = TestRunner::new(config).run(&strategy, |f| {
        proptest::prop_assert!(f.degree("y") < Some(5));
        Ok(())
    });
    let Err(TestError::Fail(_, least)) = outcome else { panic!("it must fail") };
    assert_eq!(least, SparsePoly::symbol("y").unwrap().power(5));
}
