//! A tour of the crate: one product over three families of rings, and then each layer in turn.

use cyclotome::{
    Complex, Domain, Evaluations, F998244353 as F, Geometric, One, PointSet, Points, Poly, Result,
    Ring, Series, Toeplitz, instruction_set,
};
use std::time::Instant;

/// The scalar field of BN254. Any field of ark-ff's will do, such as `ark_bn254::Fr` itself.
#[derive(ark_ff::MontConfig)]
#[modulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
#[generator = "5"]
struct Bn254;
type Fr = ark_ff::Fp256<ark_ff::MontBackend<Bn254, 4>>;

const TERMS: i64 = 1 << 16;

/// Multiplies two long polynomials over `R`, and checks the result against the integers' product.
fn multiply<R: Ring>(name: &str, truth: &Poly<F>, agree: impl Fn(&R, &R) -> bool) {
    let (a, b) = operands::<R>();
    // The first call builds the tables that later ones share.
    let product = &a * &b;
    let start = Instant::now();
    assert!(&a * &b == product);
    let milliseconds = start.elapsed().as_secs_f64() * 1e3;
    assert_eq!(product.degree(), truth.degree());
    let integers = truth.coeffs().iter().map(|n| R::from_int(n.value().into()));
    assert!(product.coeffs().iter().zip(integers).all(|(x, n)| agree(x, &n)));
    println!("  {name:14} {milliseconds:7.2} ms, checked");
}

fn operands<R: Ring>() -> (Poly<R>, Poly<R>) {
    let pattern = |period: i64| Poly::from_ints((0..TERMS).map(|i| i * i % period + 1));
    (pattern(101), pattern(103))
}

fn main() -> Result<()> {
    println!("Instruction set: {}\n", instruction_set());
    println!("One product, {TERMS} by {TERMS} terms:");
    // No coefficient reaches the modulus, so this is the product over the integers.
    let ((a, b), x) = (operands::<F>(), F::new(12345));
    let truth = &a * &b;
    assert_eq!(truth.evaluate(&x), a.evaluate(&x) * b.evaluate(&x));
    multiply::<Complex<f64>>("Complex<f64>", &truth, |x, y| (x - y).norm() < 1e-3);
    multiply::<F>("mod 998244353", &truth, F::eq);
    multiply::<Fr>("BN254", &truth, PartialEq::eq);

    let f = Poly::<F>::from_ints([9, 10, 7, 6]);
    let [two, three] = [2, 3].map(F::new);
    println!("\nEach layer, on f = {f} mod 998244353:");
    let show = |name: &str, value: &dyn std::fmt::Display| println!("  {name:36} {value}");
    let list = |name: &str, values: &[F]| show(name, &format_args!("{values:?}"));

    let (quotient, remainder) = f.div_rem(&Poly::from_ints([0, 1, 1]))?;
    show("f divided by x^2 + x", &format_args!("{quotient}, remainder {remainder}"));
    show("f(x + 2)", &f.taylor_shift(&two));
    list("every derivative at 2", &f.derivatives_at(&two));

    let fibonacci = Series::new(Poly::<F>::from_ints([1, -1, -1]).into_coeffs(), 7).inverse()?;
    show("1/(1 - x - x^2)", &fibonacci);
    assert_eq!(fibonacci.log()?.exp()?, fibonacci);

    let points = Points::new([1, 5, 8, 20].map(F::new).to_vec());
    let values = points.evaluate(&f);
    list("at 1, 5, 8, 20 (a subproduct tree)", &values);
    show("interpolated back", &points.interpolate(&values)?);
    list("at 1, 2, 4, 8 (chirp-z)", &Geometric::new(F::one(), two, 4).evaluate(&f));

    let on_coset = Evaluations::from_poly(Domain::new(8)?.coset(three)?, &f);
    show("f^2, from values on a coset (FFT)", &(&on_coset * &on_coset)?.interpolate()?);

    let matrix = Toeplitz::new([1, 4].map(F::new).to_vec(), [1, 2, 3, 4].map(F::new).to_vec())?;
    list("a 2 by 4 Toeplitz matrix times f", &matrix.mul_vec(f.coeffs())?);

    let g = Poly::from_roots(&[two, two, three]);
    show("gcd(g, g') for g = (x - 2)^2 (x - 3)", &g.gcd(&g.derivative())?);
    show("the roots of g, with multiplicities", &format_args!("{:?}", g.roots()?));
    Ok(())
}
