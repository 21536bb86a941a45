//! Other crates' fields on the kernels, through right bindings and wrong ones.

use common::{rng, vector};
use cyclotome::{
    Domain, Error, FieldBinding, Foreign, ForeignField, Fp32, Ring, RootOfUnity, check_binding,
    convolve, reference,
};

const P: u64 = 998_244_353;
type F = Fp32<{ P as u32 }>;

const RIGHT: u8 = 0;
const OTHER_MODULUS: u8 = 1;
const SWAPPED_BYTES: u8 = 2;
const READS_ANOTHER_FORM: u8 = 3;
const OFFSET: u8 = 4;
const WRONG_BITS: u8 = 5;
/// Wrong on one element, which no check in advance would meet.
const ONE_ELEMENT: u8 = 6;
const EVEN_MODULUS: u8 = 7;
const RARE: u32 = 123_456_789;

/// A binding by Montgomery's form, not always reduced, with the fault `FAULT`.
#[derive(Default)]
struct Words<const FAULT: u8>;

impl<const FAULT: u8> FieldBinding for Words<FAULT> {
    type Element = F;

    const BITS: u32 = if FAULT == WRONG_BITS { 31 } else { 30 };

    fn modulus_limbs() -> Vec<u64> {
        match FAULT {
            OTHER_MODULUS => vec![1_004_535_809],
            EVEN_MODULUS => vec![P + 1],
            // A zero at the top does no harm.
            _ => vec![P, 0],
        }
    }

    fn write_limbs(&self, x: &F, limbs: &mut [u64]) {
        let word = (u64::from(x.value()) << 32) % P;
        limbs[0] = match FAULT {
            SWAPPED_BYTES => (word as u32).swap_bytes().into(),
            OFFSET => (word + 1) % P,
            ONE_ELEMENT if x.value() == RARE => 1,
            _ => word + [0, 0, P, P << 20][word as usize % 4],
        };
    }

    fn read_limbs(&self, limbs: &[u64]) -> F {
        const OVER_RADIX: F = F::new(232_013_824);
        match FAULT {
            SWAPPED_BYTES => F::new((limbs[0] as u32).swap_bytes()) * OVER_RADIX,
            READS_ANOTHER_FORM => F::new(limbs[0] as u32),
            OFFSET => (F::new(limbs[0] as u32) - F::new(1)) * OVER_RADIX,
            _ => F::new(limbs[0] as u32) * OVER_RADIX,
        }
    }
}

impl<const FAULT: u8> ForeignField for Words<FAULT> {
    const ZERO_ELEMENT: F = F::new(0);
    const ONE_ELEMENT: F = F::new(1);

    fn inverse_of(x: &F) -> Option<F> {
        x.try_invert()
    }
}

/// Checks products by each algorithm.
fn check_products<R: Ring>(terms: &[R]) {
    for (short, long) in [(3, 5), (9, 40), (33, 33), (150, 170)] {
        let (a, b) = (&terms[..short], &terms[terms.len() - long..]);
        assert_eq!(convolve(a, b), reference::convolve(a, b), "{short} by {long} terms");
    }
}

fn check_transform<R: RootOfUnity>(terms: &[R]) {
    let (domain, mut values) = (Domain::<R>::new(terms.len()).unwrap(), terms.to_vec());
    domain.fft(&mut values).unwrap();
    assert_eq!(values, reference::dft(terms, domain.root()));
    domain.ifft(&mut values).unwrap();
    assert_eq!(values, terms);
}

fn words<const FAULT: u8>() -> Vec<Foreign<Words<FAULT>>> {
    vector(&mut rng(0), 256).into_iter().map(Foreign).collect()
}

#[test]
fn unreduced_montgomery_words_are_bound() {
    check_binding::<Foreign<Words<RIGHT>>>().unwrap();
    check_products(&words::<ONE_ELEMENT>());
    check_transform(&words::<ONE_ELEMENT>());
}

#[test]
fn a_wrong_binding_is_named_and_never_used() {
    let checks = [
        check_binding::<Words<OTHER_MODULUS>>(),
        check_binding::<Words<SWAPPED_BYTES>>(),
        check_binding::<Words<READS_ANOTHER_FORM>>(),
        check_binding::<Words<OFFSET>>(),
        check_binding::<Words<WRONG_BITS>>(),
        check_binding::<Limbs<true>>(),
    ];
    assert!(
        checks.iter().all(|check| matches!(check, Err(Error::WrongBinding { .. }))),
        "{checks:?}"
    );
    let reason = "the modulus is not an odd prime";
    assert_eq!(check_binding::<Words<EVEN_MODULUS>>(), Err(Error::WrongBinding { reason }));
    check_products(&words::<SWAPPED_BYTES>());
}

#[test]
#[should_panic(expected = "does not come back from its limbs")]
fn an_element_that_a_binding_gets_wrong_stops_the_product() {
    let mut terms = words::<ONE_ELEMENT>();
    terms[100] = Foreign(F::new(RARE));
    let _ = convolve(&terms, &terms);
}

/// BN254's plain values, from the high limb down if `REVERSED`. It is wrong on [`RARE`].
#[derive(Default)]
struct Limbs<const REVERSED: bool>;

impl<const REVERSED: bool> FieldBinding for Limbs<REVERSED> {
    type Element = ark_bn254::Fr;

    const BITS: u32 = 254;
    const IS_COPY: bool = false;

    fn modulus_limbs() -> Vec<u64> {
        <ark_bn254::Fr as ark_ff::PrimeField>::MODULUS.0.to_vec()
    }

    fn write_limbs(&self, x: &ark_bn254::Fr, limbs: &mut [u64]) {
        let words = ark_ff::PrimeField::into_bigint(*x).0;
        (0..4).for_each(|i| limbs[i] = words[if REVERSED { 3 - i } else { i }]);
        limbs[0] ^= u64::from(words == [RARE.into(), 0, 0, 0]);
    }

    fn read_limbs(&self, limbs: &[u64]) -> ark_bn254::Fr {
        let bytes: Vec<u8> =
            (0..4).flat_map(|i| limbs[if REVERSED { 3 - i } else { i }].to_le_bytes()).collect();
        ark_ff::PrimeField::from_le_bytes_mod_order(&bytes)
    }
}

impl ForeignField for Limbs<false> {
    const ZERO_ELEMENT: ark_bn254::Fr = ark_ff::AdditiveGroup::ZERO;
    const ONE_ELEMENT: ark_bn254::Fr = ark_ff::Field::ONE;

    fn inverse_of(x: &ark_bn254::Fr) -> Option<ark_bn254::Fr> {
        ark_ff::Field::inverse(x)
    }
}

#[test]
fn a_long_field_is_bound_by_its_plain_limbs() {
    check_binding::<Foreign<Limbs<false>>>().unwrap();
    let terms: Vec<Foreign<Limbs<false>>> =
        vector(&mut rng(1), 256).into_iter().map(Foreign).collect();
    check_products(&terms);
    let square = terms[0] * terms[0];
    assert!(square.try_sqrt().is_some_and(|root| root == terms[0] || root == -terms[0]));
}

#[test]
#[should_panic(expected = "does not come back from its limbs")]
fn an_element_that_a_long_binding_gets_wrong_stops_the_product() {
    let mut terms: Vec<Foreign<Limbs<false>>> =
        vector(&mut rng(1), 256).into_iter().map(Foreign).collect();
    terms[100] = Foreign(RARE.into());
    let _ = convolve(&terms, &terms);
}

#[cfg(feature = "ff")]
mod big_endian;

#[cfg(feature = "ff")]
#[test]
fn a_palindromic_modulus_does_not_hide_the_byte_order() {
    let terms = (0..256u64).map(|i| cyclotome::Ff(big_endian::Three::from(i * i * 7919)));
    check_products(&terms.collect::<Vec<_>>());
}
