//! No input causes a panic, and whatever is accepted reads back and can be computed with.
#![no_main]

use cyclotome::*;
use serde::{Serialize, de::DeserializeOwned};
use std::fmt::Debug;

type F = Fp32<97>;

fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(bytes: &[u8], use_it: impl Fn(T)) {
    let values: [Option<T>; 2] =
        [serde_json::from_slice(bytes).ok(), postcard::from_bytes(bytes).ok()];
    for value in values.into_iter().flatten() {
        assert_eq!(
            serde_json::from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap(),
            value
        );
        assert_eq!(
            postcard::from_bytes::<T>(&postcard::to_allocvec(&value).unwrap()).unwrap(),
            value
        );
        use_it(value);
    }
}

fn square<R: Ring>(f: Poly<R>) {
    assert!(f.leading_coeff().is_none_or(|top| !top.is_zero()));
    assert_eq!(&f * &f, Poly::new(reference::convolve(f.coeffs(), f.coeffs())));
}

fn transform<R: Ring>(domain: Domain<R>) {
    if domain.len() <= 256 {
        let input = domain.points();
        let mut values = input.clone();
        domain.fft(&mut values).unwrap();
        assert_eq!(values, reference::evaluate_many(&input, &input));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    check::<Poly<F>>(bytes, square);
    check::<Poly<Ark<ark_bn254::Fr>>>(bytes, drop);
    check::<Poly<DynZn>>(bytes, |f| {
        // Bare integers may overflow, as any integers do, so give them the modulus of the others.
        if let Some(m) = f.coeffs().iter().find_map(|c| c.modulus()) {
            square(f * m.element(1));
        }
    });
    check::<Poly<BabyBear4>>(bytes, square);
    check::<Poly<Binary128>>(bytes, square);
    check::<Poly<BigZn>>(bytes, drop);
    check::<Poly<BigFp>>(bytes, drop);
    check::<Poly<num_rational::BigRational>>(bytes, drop);
    check::<SparsePoly<F>>(bytes, |f| {
        assert!(f.coeffs().iter().all(|c| !c.is_zero()));
        drop(f.checked_mul(&f));
        assert_eq!(f.to_string().parse(), Ok(f));
    });
    check::<SparsePoly<DynZn>>(bytes, drop);
    check::<Multilinear<F>>(bytes, |f| {
        assert_eq!(f.evaluate(&vec![F::one(); f.num_variables()]).ok().as_ref(), f.values().last());
    });
    check::<Quotient<F>>(bytes, drop);
    check::<Galois<F>>(bytes, |x| assert_eq!(x.try_invert().is_none(), x.is_zero()));
    check::<AdditiveDomain<Binary8>>(bytes, |domain| drop(domain.points()));
    check::<CircleDomain>(bytes, drop);
    check::<Evaluations<F, Points<F>>>(bytes, |values| drop(values.interpolate()));
    check::<Series<F>>(bytes, |f| drop(f.inverse()));
    check::<Laurent<F>>(bytes, |f| drop(f.inverse()));
    check::<Domain<F>>(bytes, transform);
    check::<Domain<DynFp>>(bytes, drop);
    check::<Geometric<F>>(bytes, drop);
    check::<Points<F>>(bytes, |points| drop(points.vanishing_poly()));
    check::<Toeplitz<F>>(bytes, |matrix| drop(matrix.mul_vec(&matrix.first_row()).unwrap()));
    check::<Hankel<F>>(bytes, |matrix| drop(matrix.mul_vec(&matrix.last_row()).unwrap()));
    check::<Circulant<F>>(bytes, |matrix| drop(matrix.mul_vec(&matrix.first_column()).unwrap()));
    check::<LinearRecurrence<F>>(bytes, |recurrence| drop(recurrence.term(99)));
});
