//! Known answers on floats of very different sizes, and near the ends of their range.

use cyclotome::{Complex, Domain, One, Poly, RealFft, Ring, Zero, convolve_cyclic};

#[track_caller]
fn assert_near(found: f64, truth: f64, bound: f64) {
    assert!((found / truth - 1.0).abs() <= bound, "{found:e} is not {truth:e}");
}

#[test]
fn powers_and_long_products_keep_their_ends() {
    let product = Poly::from_roots(&[-1.0; 96]);
    assert_eq!((product[0], product.leading_coeff()), (1.0, Some(&1.0)));
    let power = Poly::new(vec![1.0, 1.0]).pow(200).unwrap();
    assert_eq!([power[0], power[1], power[2], power[200]], [1.0, 200.0, 19900.0, 1.0]);

    // Long enough for the middle terms to come from an FFT.
    let power = Poly::new(vec![1.0, 0.125]).pow(5000).unwrap();
    assert_eq!(power.coeffs()[..2], [1.0, 625.0]);
    let coin = Poly::new(vec![0.5, 0.5]).pow(8000).unwrap();
    assert_near(coin[3000] / coin[2999], 5001.0 / 3000.0, 1e-12);
}

#[test]
fn a_power_in_two_variables_keeps_its_corners() {
    let f = Poly::new(vec![Poly::new(vec![1.0, 1.0]), Poly::one()]).pow(120).unwrap();
    assert_eq!([f[0][0], f[0][120], f[1][0], f[120][0]], [1.0, 1.0, 120.0, 1.0]);
}

#[test]
fn a_polynomial_divides_itself_exactly() {
    for coeffs in [vec![49.0, 49.0], vec![1e-310]] {
        let f = Poly::new(coeffs);
        assert_eq!(f.div_rem(&f), Ok((Poly::one(), Poly::zero())));
    }
}

#[test]
fn a_product_is_finite_although_its_spectrum_is_not() {
    let product = convolve_cyclic(&[1e18f32; 64], &[1e18; 64]).unwrap();
    assert_near(product[0].into(), 6.4e37, 1e-5);
}

#[test]
fn the_transform_of_a_huge_impulse_is_finite() {
    let values = RealFft::<f64>::new(4).unwrap().fft(&[1e308, 0.0, 0.0, 0.0]).unwrap();
    assert_near(values[1].re, 1e308, 1e-15);

    let mut values = vec![Complex::<f32>::zero(); 10007];
    values[0].re = 1e35;
    Domain::new(10007).unwrap().fft(&mut values).unwrap();
    assert_near(values[5].re.into(), 1e35, 1e-5);
}

#[test]
fn a_transform_of_a_prime_length_keeps_its_digits_at_every_scale() {
    for len in [257, 1019, 6 * 1019] {
        let domain = Domain::<Complex<f32>>::new(len).unwrap();
        let transform = |scale: f32| {
            let term = |i: usize| Complex::new(scale, (i * i % 7) as f32 / 8.0 * scale);
            let mut values: Vec<_> = (0..len).map(term).collect();
            domain.fft(&mut values).unwrap();
            Vec::from_iter(values.iter().map(|z| z.unscale(scale)))
        };
        for exponent in [-100, -65, -63, 63, 65, 110] {
            assert!(transform(2f32.powi(exponent)) == transform(1.0), "{len} at 2^{exponent}");
        }
    }
}

#[test]
fn a_complex_number_whose_modulus_overflows_has_an_inverse() {
    let inverse = Complex::<f64>::new(1.5e308, 1.5e308).try_invert().unwrap();
    assert_near(inverse.re * 1.5e308, 0.5, 1e-12);
}
