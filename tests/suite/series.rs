//! Power series over exact rings.

use common::{Rng, Sample, fp, ints, modulo_each, residues, rng, vector, zn};
use cyclotome::{
    DynFp, DynZn, Error, F998244353 as F, MAX_LEN, One, Poly, PrimeModulus, Ring, Series, reference,
};

fn unit<R: Sample>(rng: &mut Rng) -> R {
    std::iter::repeat_with(|| R::sample(rng)).find(|c| c.try_invert().is_some()).unwrap()
}

/// Returns a random series that starts with the given terms.
fn series<R: Sample>(rng: &mut Rng, start: &[R], len: usize) -> Series<R> {
    Series::new([start, &vector(rng, len)].concat(), len)
}

fn known<R: Ring, const N: usize>(coeffs: [i64; N], precision: usize) -> Series<R> {
    Series::from_ints(coeffs, precision)
}

fn check_newton<R: Sample>(rng: &mut Rng, len: usize, terms: usize) {
    let c = unit::<R>(rng);
    let mut draw = |constant: R| Series::new(series(rng, &[constant], terms).into_coeffs(), len);
    let (f, monic, small) = (draw(c.clone() * c), draw(R::one()), draw(R::zero()));
    let a = series(rng, &[], len);
    let at = format!("{len} terms, {terms} not zero, in {}", std::any::type_name::<R>());
    assert!(&a * &f == reference::series_mul(&a, &f), "product: {at}");
    assert!(f.inverse() == reference::series_inverse(&f), "inverse: {at}");
    assert!(a.quotient(&f) == reference::series_quotient(&a, &f), "quotient: {at}");
    assert!(monic.log() == reference::series_log(&monic), "log: {at}");
    assert!(small.exp() == reference::series_exp(&small), "exp: {at}");
    if let Ok(root) = reference::series_sqrt(&f) {
        assert!(f.sqrt() == Ok(root), "sqrt: {at}");
    }
}

#[test]
fn short_polynomials_expand_like_dense_series() {
    for terms in [1, 2, 64, 65, 66, 127, 128, 129, 130, 257, 258] {
        check_newton::<F>(&mut rng(1), 1700, terms);
    }
}

#[test]
fn a_power_may_start_late() {
    let rng = &mut rng(2);
    for (len, zeros) in [(2, 1), (8, 3), (100, 1), (300, 3)] {
        let f = series(rng, &ints::<F>(vec![0; zeros]), len);
        for exponent in [0, 1, 2, 7, 16, 31, u64::MAX] {
            assert!(
                f.pow(exponent).unwrap() == reference::series_pow(&f, exponent),
                "{len} to {exponent}"
            );
        }
    }
}

#[test]
fn a_quotient_cancels_the_common_power() {
    // x/(e^x − 1) = 1 − x/2 + x²/12 − …
    let x = known::<F, 2>([0, 1], 8);
    let bernoulli = x.quotient(&(x.exp().unwrap() - F::one())).unwrap();
    assert_eq!(bernoulli.precision(), 7);
    assert_eq!((bernoulli * F::new(12)).coeffs()[..4], ints([12, -6, 1, 0]));
}

#[test]
fn long_compositions_obey_their_identities() {
    let rng = &mut rng(4);
    for len in [513, 640, 768, 769, 1025, 2500] {
        let g = series(rng, &ints::<F>([0, 5]), len);
        let x = known([0, 1], len);
        assert!(x.exp().unwrap().compose(&g) == reference::series_exp(&g), "exp(g) at {len}");
        assert!(g.compose(&g.revert().unwrap()) == Ok(x), "revert at {len}");
    }
}

#[test]
fn an_inner_series_may_start_late_or_be_zero() {
    let rng = &mut rng(5);
    let f = series::<F>(rng, &[], 300);
    for zeros in [2, 7, 299, 300] {
        let g = series(rng, &ints(vec![0; zeros]), 300);
        assert!(f.compose(&g) == reference::series_compose(&f, &g), "{zeros} zeros");
    }
}

#[test]
fn the_known_answers_hold() {
    assert_eq!(known::<i64, 2>([1, 1], 4).inverse(), Ok(known([1, -1, 1, -1], 4)));
    assert_eq!(Series::<F>::from_ints(1.., 500).inverse(), Ok(known([1, -2, 1], 500)));
    assert_eq!(Series::new(fp(97, [5]), 6).inverse(), Ok(known([39], 6)));
    assert_eq!(Series::new(fp(3, [0, 1, 1]), 6).revert(), Ok(known([0, 1, 2, 2, 1, 2], 6)));
    assert_eq!(
        Series::new(fp(3, [0, 1]), 4).exp(),
        Err(Error::IntegerNotInvertible { integer: 3 })
    );
    assert_eq!(Series::new(fp(3, [0, 1]), 3).exp(), Ok(known([1, 1, 2], 3)));
}

#[test]
fn square_roots_allow_leading_zeros() {
    let rng = &mut rng(6);
    for zeros in [0, 1, 40, 149, 150] {
        let g = series::<F>(rng, &ints(vec![0; zeros]), 300);
        let root = g.pow(2).unwrap().sqrt().unwrap();
        let g = g.truncated(300 - zeros);
        assert!(root == g || root == -g);
    }
    assert_eq!(known::<F, 5>([0, 0, 1, 2, 1], 5).sqrt(), Ok(known([0, 1, 1], 4)));
    assert_eq!(known::<F, 4>([0, 0, 1, 2], 4).sqrt(), Ok(known([0, 1, 1], 3)));
    assert_eq!(known::<F, 0>([], 5).sqrt(), Ok(known([], 3)));
}

#[test]
fn in_characteristic_two_only_even_series_have_roots() {
    assert_eq!(Series::new(fp(2, [1, 0, 0, 0, 1]), 5).sqrt(), Ok(known([1, 0, 1], 3)));
    assert_eq!(Series::new(fp(2, [1, 0, 1, 1]), 5).sqrt(), Err(Error::NoSquareRoot { degree: 3 }));
}

#[test]
fn no_term_of_a_result_depends_on_the_unknown_terms_of_its_input() {
    type Operation = fn(&Series<DynZn>, &Series<DynZn>) -> Result<Series<DynZn>, Error>;
    let operations: [(&str, Operation); 11] = [
        ("product", Series::checked_mul),
        ("quotient", Series::quotient),
        ("composition", Series::compose),
        ("inverse", |f, _| f.inverse()),
        ("square root", |f, _| f.sqrt()),
        ("logarithm", |f, _| f.log()),
        ("exponential", |f, _| f.exp()),
        ("reversion", |f, _| f.revert()),
        ("power", |f, _| f.pow(3)),
        ("derivative", |f, _| f.checked_derivative()),
        ("integral", |f, _| f.integral()),
    ];
    let (rng, mut compared) = (&mut rng(8), [0; 11]);
    modulo_each(&[2, 3, 9, 97], || {
        for round in 0..40 {
            let mut draw =
                |zeros| series::<DynZn>(rng, &residues(vec![0; zeros].into_iter().chain([1])), 14);
            let (f, g) = (draw(round % 4), draw(round / 4 % 3));
            let f = if round >= 24 { f.pow(2).unwrap() } else { f };
            for (i, (name, operation)) in operations.iter().enumerate() {
                let Ok(long) = operation(&f, &g) else { continue };
                for (n, m) in (0..14).flat_map(|n| [(n, n), (n, 14), (14, n)]) {
                    let Ok(short) = operation(&f.truncated(n), &g.truncated(m)) else { continue };
                    assert_eq!(
                        short,
                        long.truncated(short.precision()),
                        "the {name} of {f} and {g}, from {n} and {m} terms"
                    );
                    compared[i] += 1;
                }
            }
        }
    });
    assert!(compared.iter().all(|&count| count > 100), "{compared:?}");
}

#[test]
fn a_square_root_is_denied_only_if_there_is_none() {
    let not_found = |degree| Err(Error::SquareRootNotFound { degree });
    assert_eq!(Series::new(zn(49, [2, 1]), 2).sqrt(), Ok(Series::new(zn(49, [10, 27]), 2)));
    // This is the square of 3 + x.
    assert_eq!(Series::new(zn(9, [0, 6, 1]), 3).sqrt(), not_found(1));
    assert_eq!(Series::new(zn(49, [0, 1]), 2).sqrt(), Err(Error::NoSquareRoot { degree: 1 }));
    assert_eq!(Series::new(zn(7, [3, 1]), 2).sqrt(), Err(Error::NoSquareRoot { degree: 0 }));
    assert_eq!(Series::new(vec![2, 1], 2).sqrt(), Err(Error::NoSquareRoot { degree: 0 }));
}

#[test]
fn what_is_undefined_says_why() {
    let f = |coeffs| known::<F, 3>(coeffs, 5);
    assert_eq!(f([0, 1, 1]).inverse(), Err(Error::NotInvertible { index: 0 }));
    assert_eq!(f([0, 1, 1]).quotient(&f([0, 0, 1])), Err(Error::Pole { order: 1 }));
    let unknown = Err(Error::TooFewTerms { needed: 2, known: 1 });
    assert_eq!(f([0, 0, 1]).truncated(1).quotient(&f([0, 0, 1])), unknown);
    assert_eq!(f([2, 1, 1]).log(), Err(Error::ConstantTermNotOne));
    assert_eq!(f([1, 1, 1]).exp(), Err(Error::ConstantTermNotZero));
    assert_eq!(f([0, 1, 1]).compose(&f([1, 1, 1])), Err(Error::ConstantTermNotZero));
    assert_eq!(f([1, 1, 1]).revert(), Err(Error::ConstantTermNotZero));
    assert_eq!(f([0, 0, 1]).revert(), Err(Error::NotInvertible { index: 1 }));
    assert_eq!(f([0, 1, 1]).sqrt(), Err(Error::NoSquareRoot { degree: 1 }));
    assert_eq!(f([0, 0, 3]).sqrt(), Err(Error::NoSquareRoot { degree: 2 }));
    let no_half = Err(Error::IntegerNotInvertible { integer: 2 });
    assert_eq!(Series::new(zn(360, [1, 1]), 3).sqrt(), no_half);
    assert_eq!(Series::new(zn(360, [1, 1]), 3).integral(), no_half);
    assert_eq!(Series::new(zn(15, [9, 1]), 3).sqrt(), Err(Error::NotInvertible { index: 0 }));
    let too_large = Error::TooLarge { requested: MAX_LEN as u128 + 1, limit: MAX_LEN };
    assert_eq!(Series::<F>::try_new(vec![], MAX_LEN + 1), Err(too_large));
}

#[test]
#[should_panic(expected = "past the limit")]
fn an_absurd_precision_panics_at_once() {
    let _ = Series::<F>::new(vec![], usize::MAX);
}

#[test]
fn operators_keep_the_lower_precision_in_all_forms() {
    let (a, b) = (Series::new(vec![5, 1, 7, 9], 4), Series::new(vec![1, 2], 3));
    macro_rules! check {
        ($op:tt, $assign:tt, $right:expr, $expected:expr) => {
            let (mut owned, mut borrowed) = (a.clone(), a.clone());
            owned $assign $right;
            borrowed $assign &$right;
            let binary = [&a $op &$right, &a $op $right, a.clone() $op &$right, a.clone() $op $right];
            for result in binary.iter().chain([&owned, &borrowed]) {
                assert_eq!(result.coeffs(), $expected);
            }
        };
    }
    check!(+, +=, b.clone(), [6, 3, 7]);
    check!(-, -=, b.clone(), [4, -1, 7]);
    check!(*, *=, b.clone(), [5, 11, 9]);
    check!(/, /=, b.clone(), [5, -9, 25]);
    check!(+, +=, 2, [7, 1, 7, 9]);
    check!(-, -=, 2, [3, 1, 7, 9]);
    check!(*, *=, 0, [0; 4]);
    check!(/, /=, -1, [-5, -1, -7, -9]);
    assert_eq!((&b - &a, -&b), (known([-4, 1, -7], 3), known([-1, -2], 3)));
    assert_eq!(Poly::from(b).coeffs(), [1, 2]);
}

#[test]
fn calculus_moves_the_precision_by_one() {
    let f = series::<F>(&mut rng(7), &[], 100);
    let expected: Series<F> = (1..100).map(|k| f[k] * F::new(k as u32)).collect();
    assert_eq!(f.derivative(), expected);
    assert_eq!(expected.integral(), Ok(&f - f[0]));
    assert_eq!(f.truncated(0).derivative().precision(), 0);
}

#[test]
fn the_text_ends_in_the_order_of_the_unknown_terms() {
    assert_eq!(Series::new(vec![1, 0, -3], 5).to_string(), "1 - 3x^2 + O(x^5)");
    assert_eq!(format!("{:.1}", Series::new(vec![0.26], 1)), "0.3 + O(x)");
    assert_eq!(Series::new(vec![0], 2).to_string(), "O(x^2)");
    assert_eq!(Series::new(vec![1], 0).to_string(), "O(1)");
}

#[test]
fn bare_integers_take_on_the_modulus_of_any_other_term() {
    let p = PrimeModulus::new(998_244_353).unwrap();
    let mixed = |constant: i64| {
        let bare = ints::<DynFp>([constant].into_iter().chain(3..200));
        Series::new([bare, p.elements([1])].concat(), 200)
    };
    type Operation = fn(&Series<DynFp>) -> Result<Series<DynFp>, Error>;
    let operations: [(i64, Operation); 8] = [
        (4, Series::inverse),
        (4, Series::sqrt),
        (4, |f| f.pow(15)),
        (4, |f| f.pow(1 << 40)),
        (1, Series::log),
        (0, Series::exp),
        (0, Series::revert),
        (0, |f| f.compose(f)),
    ];
    for (constant, operation) in operations {
        let expected = operation(&(mixed(constant) * p.element(1))).unwrap();
        assert!(operation(&mixed(constant)) == Ok(expected));
    }
}

#[test]
fn integers_overflow_no_sooner_than_in_the_textbook() {
    let rng = &mut rng(8);
    let (q, f) = (series::<i64>(rng, &[], 700), series(rng, &[i64::one()], 700));
    assert!((&q * &f) / &f == q);
    // x/(1 − x) and x/(1 + x) undo each other, by way of binomials that fill the word.
    let (up, down) =
        (known::<i64, 2>([0, 1], 30) / known([1, -1], 30), known([0, 1], 30) / known([1, 1], 30));
    assert_eq!(up.revert(), Ok(down));
}

#[test]
fn fractions_match_the_recurrences() {
    let f = Series::<num_rational::BigRational>::from_ints((0..).map(|k| k % 3), 70);
    let g = &f + num_rational::BigRational::one();
    assert_eq!(f.exp(), reference::series_exp(&f));
    assert_eq!(g.log(), reference::series_log(&g));
    assert_eq!(g.sqrt(), reference::series_sqrt(&g));
}
