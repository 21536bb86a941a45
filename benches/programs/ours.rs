//! A product, a division and two transforms over the field `F`, which `build-times` defines.

use cyclotome::{Domain, Poly, Ring};
use std::time::Instant;

fn main() {
    for len in [1 << 4, 1 << 8, 1 << 14] {
        let poly = |len: i64| Poly::new((1..=len).map(|i| F::from_int(i * i)).collect());
        let (a, b, start) = (poly(len), poly(len.min(64)), Instant::now());
        for _ in 0..(1 << 14) / len {
            let product = &a * (&a + &b);
            let (quotient, _) = product.div_rem(&b).unwrap();
            let domain = Domain::<F>::new(2 * len as usize).unwrap();
            let mut values = quotient.coeffs().to_vec();
            values.resize(2 * len as usize, F::from_int(0));
            domain.fft(&mut values).unwrap();
            domain.ifft(&mut values).unwrap();
            assert!(Poly::new(values) == quotient);
        }
        print!("{} ms at {len} terms; ", start.elapsed().as_millis());
    }
}
