//! ark-poly, `serde` and `rand`. Each module needs its feature: `cargo test --all-features`.

#[cfg(feature = "ark-poly")]
mod with_ark_poly {
    use ark_bn254::Fr;
    use ark_poly::univariate::DensePolynomial;
    use ark_poly::{
        EvaluationDomain, GeneralEvaluationDomain, MixedRadixEvaluationDomain,
        Radix2EvaluationDomain,
    };
    use common::{rng, vector};
    use cyclotome::{Domain, Error, PointSet, Poly, Ring, RootOfUnity};

    #[track_caller]
    fn transform_alike(ours: &Domain<Fr>, theirs: impl EvaluationDomain<Fr>) {
        let input = vector::<Fr>(&mut rng(1), ours.len());
        let (mut forward, mut inverse) = (input.clone(), input.clone());
        ours.fft(&mut forward).unwrap();
        ours.ifft(&mut inverse).unwrap();
        assert_eq!((forward, inverse), (theirs.fft(&input), theirs.ifft(&input)));
    }

    #[test]
    fn a_polynomial_loses_its_top_zeros_and_keeps_its_value() {
        let padded = DensePolynomial { coeffs: [4, 7, 0].map(Fr::from).to_vec() };
        let ours = Poly::from(padded);
        assert_eq!(ours, Poly::from_ints([4, 7]));
        let theirs = DensePolynomial::from(&ours);
        assert_eq!(DensePolynomial::from(&ours * &ours), theirs.naive_mul(&theirs));
    }

    #[test]
    fn their_domains_convert_with_their_offsets() {
        for len in [1, 2, 64] {
            let theirs = GeneralEvaluationDomain::new_coset(len, Fr::from(7)).unwrap();
            transform_alike(&theirs.try_into().unwrap(), theirs);
        }
        let mixed = MixedRadixEvaluationDomain::<Fr>::new(36).unwrap();
        transform_alike(&mixed.try_into().unwrap(), mixed);
        let wrong =
            Radix2EvaluationDomain { group_gen: Fr::from(2), ..EvaluationDomain::new(8).unwrap() };
        assert_eq!(Domain::try_from(wrong), Err(Error::WrongRootOrder { order: 8 }));
    }

    #[test]
    fn our_domains_convert_with_their_own_roots() {
        let root = Fr::root_of_unity(16).unwrap().power(3);
        let ours = Domain::with_root(16, root).unwrap().coset(Fr::from(7)).unwrap();
        transform_alike(&ours, Radix2EvaluationDomain::try_from(&ours).unwrap());
        let twelve = Domain::<Fr>::new(12).unwrap();
        assert_eq!(Radix2EvaluationDomain::try_from(twelve), Err(Error::NotPowerOfTwo { len: 12 }));
    }

    #[test]
    fn a_domain_converts_even_where_ark_ff_declares_no_root() {
        let ours = Domain::with_root(4, ark_bn254::Fq2::new(0.into(), 1.into())).unwrap();
        let theirs = Radix2EvaluationDomain::try_from(&ours).unwrap();
        assert_eq!(theirs.elements().collect::<Vec<_>>(), ours.points());
        assert_eq!((theirs.size_inv * ark_bn254::Fq2::from(4)), 1.into());
    }

    #[test]
    fn the_differences_in_the_manual_are_so() {
        let coset = Radix2EvaluationDomain::new_coset(2, Fr::from(3)).unwrap();
        let one = DensePolynomial { coeffs: vec![Fr::from(1)] };
        assert_eq!(Poly::from(one.mul_by_vanishing_poly(coset)), Poly::from_ints([-1, 0, 1]));
        let ours = Domain::try_from(coset).unwrap();
        assert_eq!(ours.vanishing_poly(), Poly::from_ints([-9, 0, 1]));

        assert_eq!(MixedRadixEvaluationDomain::<Fr>::new(36).unwrap().log_size_of_group(), 2);

        let values = [0, 2].map(Fr::from).to_vec();
        let theirs = ark_poly::Evaluations::from_vec_and_domain(values.clone(), coset);
        assert_eq!((&theirs / &theirs).evals, [0, 1].map(Fr::from));
        let values = cyclotome::Evaluations::new(ours, values).unwrap();
        assert_eq!((&values / &values).err(), Some(Error::NotInvertible { index: 0 }));
    }
}

/// The forms are permanent, so each is pinned.
#[cfg(feature = "serde")]
mod with_serde {
    use common::rng;
    use cyclotome::*;
    use rand::RngExt;
    use serde::{Deserialize, Serialize, de::DeserializeOwned};
    use std::fmt::Debug;

    type F = F998244353;

    fn f(values: &[u32]) -> Vec<F> {
        values.iter().copied().map(F::new).collect()
    }

    /// Also goes through a format that does not describe itself.
    #[track_caller]
    fn has_form<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str) {
        assert_eq!(serde_json::to_string(&value).unwrap(), json);
        assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
        assert_eq!(
            postcard::from_bytes::<T>(&postcard::to_allocvec(&value).unwrap()).unwrap(),
            value
        );
    }

    #[track_caller]
    fn is_refused<T: DeserializeOwned + Debug>(json: &str, reason: &str) {
        let message = serde_json::from_str::<T>(json).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }

    #[test]
    fn elements_have_their_forms() -> Result<()> {
        has_form(F::new(16), "16");
        has_form(Goldilocks::from_int(-1), "18446744069414584320");
        has_form(Zn::<15>::new(3), "3");
        has_form(Modulus::new(15)?, "15");
        has_form(PrimeModulus::new(7)?, "7");
        has_form(Modulus::new(15)?.element(3), r#"{"residue":{"value":3,"modulus":15}}"#);
        has_form(DynFp::from_int(-1), r#"{"integer":-1}"#);
        Ok(())
    }

    #[test]
    fn structures_have_their_forms() -> Result<()> {
        has_form(Poly::<F>::zero(), "[]");
        has_form(Poly::new(f(&[4, 0, 7])), "[4,0,7]");
        has_form(Poly::new(vec![Complex::new(1.0, -0.5)]), "[[1.0,-0.5]]");
        has_form(Poly::new(vec![Poly::zero(), Poly::new(vec![1_i64, -2])]), "[[],[1,-2]]");
        has_form(Series::new(f(&[4, 7]), 3), "[4,7,0]");
        has_form(Points::new(f(&[5, 0])), "[5,0]");
        has_form(
            Domain::<F>::new(2)?.coset(F::new(3))?,
            r#"{"len":2,"root":998244352,"offset":3}"#,
        );
        has_form(Geometric::new(F::new(3), F::new(2), 5), r#"{"start":3,"ratio":2,"len":5}"#);
        has_form(
            Toeplitz::new(f(&[1, 4]), f(&[1, 2, 3]))?,
            r#"{"first_column":[1,4],"first_row":[1,2,3]}"#,
        );
        has_form(
            Hankel::new(f(&[1, 2]), f(&[2, 3, 4]))?,
            r#"{"first_column":[1,2],"last_row":[2,3,4]}"#,
        );
        has_form(Circulant::new(f(&[1, 2, 0]))?, "[1,2,0]");
        has_form(
            LinearRecurrence::new(f(&[1, 1]), f(&[0, 1]))?,
            r#"{"coeffs":[1,1],"initial_terms":[0,1]}"#,
        );
        Ok(())
    }

    #[test]
    fn binary_forms_keep_their_order_of_fields() -> Result<()> {
        let p = PrimeModulus::new(7)?;
        let elements = vec![DynFp::from_int(-1), p.element(3)];
        assert_eq!(postcard::to_allocvec(&elements).unwrap(), [2, 1, 1, 0, 3, 7]);
        let stored: Poly<DynFp> = postcard::from_bytes(&[2, 1, 1, 0, 3, 7]).unwrap();
        assert_eq!(stored.coeffs(), p.elements([6, 3]));
        assert_eq!(
            postcard::to_allocvec(&Domain::<F>::new(1)?.coset(F::new(3))?).unwrap(),
            [1, 1, 3]
        );
        Ok(())
    }

    #[test]
    fn ark_elements_are_decimal_strings_below_the_modulus() {
        use ark_bn254::{Fq2, Fr};
        let p = "21888242871839275222246405745257275088548364400416034343698204186575808495617";
        has_form(Poly::<Ark<Fr>>::from_ints([0, -1]), &format!(r#"["0","{}6"]"#, &p[..76]));
        has_form(Ark(Fq2::new(3.into(), 4.into())), r#"["3","4"]"#);
        for text in [p, "", "-1", "+1", "1_0", &"9".repeat(90), &"1".repeat(1 << 20)] {
            is_refused::<Ark<Fr>>(&format!("{text:?}"), "an integer below 21888");
        }
        is_refused::<Ark<Fq2>>(r#"["3"]"#, "invalid length 1");
        is_refused::<Ark<Fq2>>(r#"["3","4","5"]"#, "invalid length 3");

        let bytes = postcard::to_allocvec(&Ark(Fr::from(258))).unwrap();
        assert_eq!(bytes, [&[32, 2, 1][..], &[0; 30]].concat());
        assert!(postcard::from_bytes::<Ark<Fr>>(&[&[32][..], &[255; 32]].concat()).is_err());
        assert!(postcard::from_bytes::<Ark<Fr>>(&[1, 2]).is_err());

        let read =
            serde_ark::deserialize(&mut serde_json::Deserializer::from_str(r#"["4","7","0"]"#));
        assert_eq!(read.unwrap(), Poly::<Fr>::from_ints([4, 7]));
    }

    #[test]
    #[cfg(feature = "ff")]
    fn ff_elements_are_their_canonical_bytes() {
        type Scalar = Ff<bls12_381::Scalar>;
        has_form(Scalar::from_int(258), &format!("[2,1{}]", ",0".repeat(30)));
        is_refused::<Scalar>(&format!("{:?}", [255; 32]), "an integer below");
        is_refused::<Scalar>("[2,1]", "invalid length 2");
    }

    #[test]
    fn bytes_are_read_through_serdes_buffer() {
        #[derive(Debug, PartialEq, Deserialize)]
        #[serde(tag = "kind")]
        enum Tagged {
            Scalar { value: Ark<ark_bn254::Fr> },
        }
        // This is what the buffer holds after a binary format that describes itself.
        let json = format!(r#"{{"kind":"Scalar","value":[2,1{}]}}"#, ",0".repeat(30));
        let expected = Tagged::Scalar { value: Ark(258.into()) };
        assert_eq!(serde_json::from_str::<Tagged>(&json).unwrap(), expected);
    }

    #[track_caller]
    fn survives_json<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
        let json = serde_json::to_string(&value).unwrap();
        assert_eq!(serde_json::from_str::<T>(&json).unwrap(), value, "{json}");
    }

    #[test]
    fn a_float_is_a_string_only_where_a_number_would_move() {
        has_form(
            Poly::new(vec![0.1, 1.0 / 3.0, 1.0 / 11.0, 5e-324, f64::NEG_INFINITY]),
            r#"[0.1,0.3333333333333333,"0.09090909090909091","5e-324","-inf"]"#,
        );
        let moved: f64 = serde_json::from_str("0.09090909090909091").unwrap();
        assert_ne!(moved, 1.0 / 11.0);
        assert_eq!(
            serde_json::from_str::<Poly<f64>>("[-1,2,0.5]").unwrap().coeffs(),
            [-1.0, 2.0, 0.5]
        );
    }

    #[test]
    fn every_form_keeps_its_floats() -> Result<()> {
        let mut rng = rng(1);
        for _ in 0..2000 {
            let (any, unit) = (f64::from_bits(rng.random()), rng.random::<f64>());
            let whole = (rng.random::<u64>() >> rng.random_range(0..20)) as f64;
            let floats = vec![unit, if any.is_nan() { f64::MAX } else { any }, whole, whole / 8.0];
            survives_json(Poly::new(floats.clone()));
            survives_json(Series::new(floats.clone(), 4));
            survives_json(Toeplitz::new(floats.clone(), vec![unit])?);
            survives_json(Geometric::new(unit, whole, 3));
            survives_json(Domain::new(3)?.coset(Complex::new(unit, whole))?);
        }
        Ok(())
    }

    #[test]
    fn a_complex_domain_is_itself_even_if_its_root_moves() -> Result<()> {
        for n in [1, 5, 16, 64, 1024] {
            let domain = Domain::<Complex<f64>>::new(n)?;
            assert_eq!(Domain::with_root(n, domain.root() * (1.0 + f64::EPSILON))?, domain);
            survives_json(domain.conjugate());
            survives_json(domain);
        }
        Ok(())
    }

    #[test]
    fn reading_drops_top_zeros() {
        let poly: Poly<F> = serde_json::from_str("[4,7,0]").unwrap();
        assert_eq!((poly.degree(), poly), (Some(1), Poly::from_ints([4, 7])));
    }

    #[test]
    fn values_that_no_constructor_would_make_are_refused() {
        is_refused::<Poly<F>>("[1,998244353]", "998244353 is not below the modulus 998244353");
        is_refused::<F>("-1", "invalid value");
        is_refused::<Modulus>("1", "at least 2");
        is_refused::<DynFp>(r#"{"residue":{"value":3,"modulus":15}}"#, "not prime");
        is_refused::<DynZn>(r#"{"residue":{"value":3,"modulus":0}}"#, "at least 2");
        is_refused::<DynZn>(r#"{"residue":{"value":15,"modulus":15}}"#, "not below");
        is_refused::<Domain<F>>(r#"{"len":4,"root":16,"offset":1}"#, "order 4");
        is_refused::<Domain<F>>(r#"{"len":1,"root":1,"offset":0}"#, "offset");
        is_refused::<Domain<F>>(r#"{"len":4,"root":4,"offset":1,"shift":3}"#, "unknown field");
        is_refused::<Geometric<F>>(r#"{"start":1,"ratio":2,"len":4000000000}"#, "past the limit");
        is_refused::<Toeplitz<F>>(r#"{"first_column":[1],"first_row":[2]}"#, "corner");
        is_refused::<Circulant<F>>("[]", "at least 1");
    }

    #[test]
    fn two_moduli_in_one_value_are_refused() {
        let [a, b] = [5, 7].map(|m| format!(r#"{{"residue":{{"value":1,"modulus":{m}}}}}"#));
        let bare = r#"{"integer":1}"#;
        let reason = "different moduli";
        is_refused::<Poly<DynFp>>(&format!("[{a},{bare},{b}]"), reason);
        is_refused::<Poly<Poly<DynFp>>>(&format!("[[{a}],[{b}]]"), reason);
        is_refused::<Domain<DynFp>>(&format!(r#"{{"len":1,"root":{a},"offset":{b}}}"#), reason);
        let matrix = format!(r#"{{"first_column":[{bare},{a}],"first_row":[{bare},{b}]}}"#);
        is_refused::<Toeplitz<DynFp>>(&matrix, reason);
    }
}

#[cfg(feature = "rand")]
mod with_rand {
    use common::rng;
    use cyclotome::{Ark, Error, Fp32, Fp64, Modulus, Poly, Zn};
    use rand::{RngExt, distr::StandardUniform};

    #[test]
    fn elements_are_uniform_where_reducing_a_word_would_not_be() {
        // Each modulus is about 2/3 of its word, so a reduced word would fall in the lower half
        // two times in three.
        const N: u64 = u64::MAX / 3 * 2;
        let is_fair = |is_low: &mut dyn FnMut() -> bool| {
            (1900..2100).contains(&(0..4000).filter(|_| is_low()).count())
        };
        let (mut rng, m) = (rng(1), Modulus::new(N).unwrap());
        assert!(is_fair(&mut || rng.random::<Fp32<3_221_225_473>>().value() < 1_610_612_736));
        assert!(is_fair(&mut || rng.random::<Zn<N>>().value() < N / 2));
        assert!(is_fair(&mut || rng.sample(m).value() < (N / 2).into()));
        assert!(is_fair(&mut || rng.random::<Fp64<2>>().value() == 0));
        assert!(is_fair(&mut || {
            let Ark(x) = rng.random::<Ark<ark_bn254::Fq2>>();
            x.c1 < -x.c1
        }));
    }

    #[test]
    fn every_polynomial_below_the_degree_is_drawn() {
        let mut rng = rng(1);
        let mut draw = |len| Poly::<Fp32<2>>::random(len, StandardUniform, &mut rng);
        let seen: std::collections::HashSet<_> = (0..200).map(|_| draw(3).unwrap()).collect();
        assert_eq!(seen.len(), 8);
        assert!(matches!(draw(usize::MAX), Err(Error::TooLarge { .. })));
    }
}
