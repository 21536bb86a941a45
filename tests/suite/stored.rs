//! Stored values that are odd, or that ask for much in a few bytes.

use common::fp_poly;
use cyclotome::{
    BigFp, BigPrimeModulus, Domain, DynFp, Fp32, Galois, Geometric, IrreducibleModulus, Poly,
    Quotient, Zero,
};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use serde::de::DeserializeOwned;
use serde_json::{from_str, to_string};

#[track_caller]
fn assert_refused<T: DeserializeOwned>(json: &str, reason: &str) {
    let message = from_str::<T>(json).map(drop).unwrap_err().to_string();
    assert!(message.contains(reason), "{message}");
}

#[test]
fn fractions_come_to_lowest_terms() {
    let (stored, lowest) = ("[[1,[2]],[-1,[4]]]", "[[-1,[1]],[1,[2]]]");
    let f: Poly<BigRational> = from_str(&format!("[{stored}]")).unwrap();
    assert_eq!(f.to_string(), "-1/2");
    let nested: Poly<Poly<BigRational>> = from_str(&format!("[[{stored}]]")).unwrap();
    assert_eq!(to_string(&nested).unwrap(), format!("[[{lowest}]]"));
    let set = |x: &str| format!(r#"{{"start":{x},"ratio":{x},"len":3}}"#);
    assert_eq!(
        to_string(&from_str::<Geometric<BigRational>>(&set(stored)).unwrap()).unwrap(),
        set(lowest)
    );
    let domain = format!(r#"{{"len":2,"root":[[1,[3]],[-1,[3]]],"offset":{stored}}}"#);
    assert_eq!(from_str::<Domain<BigRational>>(&domain).unwrap().root().to_string(), "-1");
}

#[test]
fn zero_keeps_its_run_time_modulus() {
    let text = to_string(&fp_poly(7, [0])).unwrap();
    assert_eq!(text, r#"[{"residue":{"value":0,"modulus":7}}]"#);
    assert!((from_str::<Poly<DynFp>>(&text).unwrap() + Poly::from_ints([7])).is_zero());
}

#[test]
fn a_modulus_that_was_read_before_admits_no_other() {
    let field = BigPrimeModulus::new((BigUint::from(1u8) << 521) - 1u8).unwrap();
    let f = Poly::new(field.elements((1..300).map(BigInt::from)));
    let text = to_string(&f).unwrap();
    assert_eq!(from_str::<Poly<BigFp>>(&text).unwrap(), f);
    assert_refused::<Poly<BigFp>>(&text.replace("511]", "1023]"), "not prime");

    let modulus = |p| to_string(&fp_poly(p, [1, 0, 1])).unwrap();
    assert!(from_str::<IrreducibleModulus<DynFp>>(&modulus(7)).is_ok());
    assert_refused::<IrreducibleModulus<DynFp>>(&modulus(5), "not irreducible");
    let bare = r#"[{"integer":1},{"integer":0},{"integer":1}]"#;
    assert_refused::<IrreducibleModulus<DynFp>>(bare, "modulus is unknown");
}

#[test]
fn a_modulus_past_its_limit_is_refused_unchecked() {
    let long = to_string(&((BigUint::from(1u8) << 44_497) - 1u8)).unwrap();
    assert_refused::<BigPrimeModulus>(&long, "44497 bits, past the limit of 16384");
    let sparse = format!(r#"{{"residue":{{"value":[1],"modulus":[1,1,{}1]}}}}"#, "0,".repeat(8191));
    assert_refused::<Galois<Fp32<7>>>(&sparse, "8194 terms, past the limit of 8193");
}

#[test]
fn a_unit_whose_powers_grow_is_no_root_of_unity() {
    let root = r#"{"residue":{"value":[[1,[1]],[1,[1]]],"modulus":[[-1,[2]],[0,[]],[1,[1]]]}}"#;
    let text = format!(r#"{{"len":1073741824,"root":{root},"offset":{{"integer":[[1,[1]]]}}}}"#);
    assert_refused::<Domain<Quotient<BigInt>>>(&text, "root of unity");
}
