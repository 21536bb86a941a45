//! The binary fields, against products that are made bit by bit.

use common::{Sample, poly, rng, vector};
use cyclotome::testing::{check_field, element};
use cyclotome::{
    Binary, Binary8, Binary16, Binary32, Binary64, Binary128, BinaryWord, Error, Fp32, One, Poly,
    Ring, RootOfUnity, Series, Zero, convolve, convolve_window, reference,
};

/// `tail` is the modulus without its top term.
fn check_operators<W: BinaryWord + Into<u128>>(tail: u128)
where
    Binary<W>: Sample,
{
    let (bits, elements) = (8 * size_of::<W>(), vector::<Binary<W>>(&mut rng(1), 200));
    for pair in elements.windows(2) {
        let [a, b]: [u128; 2] = [pair[0], pair[1]].map(|x| x.to_bits().into());
        let step = |sum: u128, i: usize| {
            let doubled = (sum << 1) & (u128::MAX >> (128 - bits)) ^ ((sum >> (bits - 1)) * tail);
            doubled ^ ((b >> i & 1) * a)
        };
        assert_eq!((pair[0] * pair[1]).to_bits().into(), (0..bits).rev().fold(0, step));
        assert_eq!(pair[0].try_invert().map(|x| x * pair[0]), (a != 0).then(Binary::one));
        assert_eq!((pair[0] * pair[0]).try_sqrt(), Some(pair[0]));
        assert_eq!(pair[0].to_string().parse(), Ok(pair[0]));
    }
    let root = Binary::<W>::root_of_unity(255).unwrap();
    assert_eq!((1..=255).find(|&k| root.power(k).is_one()), Some(255));
    assert_eq!([0, 2].map(Binary::<W>::root_of_unity), [None, None]);
}

#[test]
fn operators_match_products_bit_by_bit() {
    check_operators::<u8>(0x1b);
    check_operators::<u16>(0x2d);
    check_operators::<u32>(0x8d);
    check_operators::<u64>(0x1b);
    check_operators::<u128>(0x87);
    check_field(element::<Binary16>()).unwrap();
}

#[test]
fn the_field_of_aes_has_its_published_values() {
    let [a, b, c] = [0x57, 0x83, 0x53].map(Binary8::from_bits);
    assert_eq!(((a * b).to_bits(), c.try_invert().map(Binary8::to_bits)), (0xc1, Some(0xca)));
}

#[test]
fn an_integer_is_not_a_pattern_of_bits() {
    assert!(Binary8::from_int(2).is_zero() && "2".parse::<Binary8>().unwrap().is_zero());
    assert_eq!(Poly::<Binary8>::from_ints([0, 0, 1, 1]).derivative(), Poly::from_ints([0, 0, 1]));
}

fn check_products<R: Sample>(shapes: &[(usize, usize)]) {
    let rng = &mut rng(2);
    for &(n, m) in shapes {
        let (a, b) = (vector::<R>(rng, n), vector::<R>(rng, m));
        let product = convolve(&a, &b);
        if n * m < 100_000 {
            assert_eq!(product, reference::convolve(&a, &b), "{n} by {m}");
        }
        for k in (0..product.len()).step_by(product.len() / 40 + 1).chain([product.len() - 1]) {
            let terms =
                (k.saturating_sub(m - 1)..n.min(k + 1)).map(|i| a[i].clone() * b[k - i].clone());
            assert_eq!(product[k], terms.fold(R::zero(), |sum, term| sum + term), "{n} by {m}");
        }
        assert_eq!(convolve_window(&a, &b, n / 3..n).unwrap(), product[n / 3..n]);
    }
}

#[test]
fn products_match_the_definition_on_both_sides_of_each_threshold() {
    let short = [(1, 1), (3, 70), (17, 17), (33, 32), (48, 49), (64, 64), (65, 65), (128, 129)];
    let long =
        [(128, 128), (65, 1000), (257, 256), (600, 513), (2049, 2100), (4096, 4096), (9000, 2500)];
    let shapes = [&short[..], &long].concat();
    check_products::<Binary8>(&shapes);
    check_products::<Binary16>(&shapes);
    check_products::<Binary32>(&shapes);
    check_products::<Binary64>(&shapes);
    check_products::<Binary128>(&shapes);
    check_products::<Fp32<2>>(&[
        (5000, 4000),
        (40_000, 70_000),
        (300_000, 262_144),
        (262_145, 270_000),
    ]);
}

#[test]
fn twenty_cubics_are_split() {
    let rng = &mut rng(3);
    let cubics = std::iter::repeat_with(|| poly::<Binary16>(rng, 3) + Poly::x().pow(3).unwrap());
    let cubics = Vec::from_iter(cubics.filter(|f| f.roots().unwrap().is_empty()).take(20));
    let factors = cubics.iter().cloned().product::<Poly<_>>().factor().unwrap();
    assert_eq!(factors.iter().count(), 20);
    assert!(factors.iter().all(|(f, power)| power == 1 && cubics.contains(f)));
}

#[test]
fn text_has_bits_in_hexadecimal() {
    let f = Poly::new([0xc1, 1, 0, 0x2e].map(Binary8::from_bits).to_vec());
    assert_eq!(f.to_string(), "(0x2e)x^3 + x + (0xc1)");
    for text in [&f.to_string(), "0x2e*x^3 + 3x + 0x57*0x83", "0x2E x^3 - x + 0xc1"] {
        assert_eq!(text.parse().as_ref(), Ok(&f), "{text}");
    }
    let series = Series::new(f.into_coeffs(), 5);
    assert_eq!(series.to_string().parse(), Ok(series));
    for text in ["0x100", "0x", "0xg", ""] {
        assert!(matches!(text.parse::<Binary8>(), Err(Error::Syntax { .. })), "{text}");
    }
}

#[cfg(feature = "serde")]
#[test]
fn stored_bits_are_words() {
    let domain = cyclotome::AdditiveDomain::new(4).unwrap().coset(Binary8::from_bits(9));
    let value = (Binary16::from_bits(300), Binary128::from_bits(5 << 64 | 7), domain);
    let text = r#"[300,[7,5],{"len":4,"offset":9}]"#;
    assert_eq!(serde_json::to_string(&value).unwrap(), text);
    assert_eq!(serde_json::from_str(text).ok(), Some(value));
    assert!(serde_json::from_str::<Binary8>("256").is_err());
}

#[cfg(feature = "rand")]
#[test]
fn random_elements_reach_every_bit() {
    let f = Poly::<Binary128>::random(40, rand::distr::StandardUniform, &mut rng(4)).unwrap();
    assert_eq!(f.coeffs().iter().fold(0, |bits, c| bits | c.to_bits()), u128::MAX);
}
