//! Checks identities with the testing kit: true ones pass, and a false one shrinks.
//!
//! `cargo run --example identities`

use cyclotome::testing::{IdentityCheck, check_field_with_roots, element};
use cyclotome::{BabyBear as F, Poly, Ring};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestError, TestRunner};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let pairs = any::<(Poly<F>, Poly<F>)>();
    let runner = || {
        let rng_seed = RngSeed::Fixed(1);
        TestRunner::new(ProptestConfig {
            rng_seed,
            failure_persistence: None,
            ..Default::default()
        })
    };

    runner().run(&pairs, |(f, g)| {
        prop_assert_eq!((&f * &g).derivative(), f.derivative() * &g + &f * g.derivative());
        Ok(())
    })?;
    println!("(fg)' = f'g + fg' holds for every pair drawn");

    let outcome = runner().run(&pairs, |(f, g)| {
        prop_assert_eq!((&f * &g).derivative(), f.derivative() * g.derivative());
        Ok(())
    });
    let Err(TestError::Fail(_, (f, g))) = outcome else {
        return Err("a false identity passed".into());
    };
    println!("(fg)' = f'g' fails, and the counterexample shrinks to f = {f}, g = {g}");

    // With no polynomial in hand, only a formula, random points give a proven bound.
    let check = IdentityCheck::<F>::new(4).seed(1);
    let verdict = check.run(|[a, b, c, d]| {
        ((a * a + b * b) * (c * c + d * d), (a * c - b * d).power(2) + (a * d + b * c).power(2))
    });
    println!("(a² + b²)(c² + d²) = (ac − bd)² + (ad + bc)² {verdict}");
    let verdict = check.run(|[a, b]| ((a + b).power(4), a.power(4) + b.power(4)));
    println!("(a + b)⁴ = a⁴ + b⁴ {verdict}");

    // The same call checks a type of your own.
    check_field_with_roots(element::<F>())?;
    println!("BabyBear keeps the laws of a field with roots, and its fast paths match `reference`");
    Ok(())
}
