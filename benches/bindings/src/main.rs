//! Times two bound fields beside the built-in ones of the same modulus.

#[rustfmt::skip]
mod ark_0_5;
#[rustfmt::skip]
mod by_hand;

use cyclotome::{BabyBear, Domain, Foreign, Result, RootOfUnity, Series, check_binding, convolve};
use std::hint::black_box;
use std::time::{Duration, Instant};

type OldBn254 = Foreign<ark_0_5::Old<old_bn254::FrConfig, 4>>;
type Work = Box<dyn FnMut()>;

/// Returns each kind of work on `len` terms, and a text of their results.
fn work<R: RootOfUnity>(len: usize) -> Result<([(&'static str, Work); 3], String)> {
    let terms = |base| (0..len as u64).map(|i| R::from_int(base).power(i * i)).collect::<Vec<R>>();
    let (a, b, mut values, domain) = (terms(3), terms(5), terms(7), Domain::new(len)?);
    let series = Series::new(terms(11), len);
    domain.fft(&mut values)?;
    let results = format!("{:?}", (&values, convolve(&a, &b), series.inverse()?.coeffs()));
    let work: [(_, Work); 3] = [
        ("fft", Box::new(move || domain.fft(&mut values).expect("the length fits"))),
        ("product", Box::new(move || drop(black_box(convolve(&a, &b))))),
        ("inverse", Box::new(move || drop(black_box(series.inverse())))),
    ];
    // Only the digits, since each type has a name of its own.
    Ok((work, results.chars().filter(char::is_ascii_digit).collect()))
}

/// Returns the best time of a call within one turn.
fn turn(work: &mut Work) -> Duration {
    let (start, mut best) = (Instant::now(), Duration::MAX);
    while start.elapsed() < Duration::from_millis(20) {
        let call = Instant::now();
        work();
        best = best.min(call.elapsed());
    }
    best
}

fn compare<Bound: RootOfUnity, BuiltIn: RootOfUnity>(name: &str) -> Result<()> {
    for bits in [10, 16, 18] {
        let (bound, built_in) = (work::<Bound>(1 << bits)?, work::<BuiltIn>(1 << bits)?);
        assert!(bound.1 == built_in.1, "the results over {name} differ");
        for ((kind, mut bound), (_, mut built_in)) in bound.0.into_iter().zip(built_in.0) {
            let best = (0..8).fold([Duration::MAX; 2], |[a, b], _| {
                [a.min(turn(&mut bound)), b.min(turn(&mut built_in))]
            });
            let ratio = best[0].div_duration_f64(best[1]);
            println!(
                "| {name} | {kind}, 2^{bits} | {:.2?} | {:.2?} | {ratio:.2} |",
                best[0], best[1]
            );
        }
    }
    Ok(())
}

fn main() -> Result<()> {
    check_binding::<by_hand::F>()?;
    check_binding::<OldBn254>()?;
    println!("| Field | Work | Bound | Built in | Ratio |\n|---|---|---|---|---|");
    compare::<by_hand::F, BabyBear>("31 bits, by hand")?;
    compare::<OldBn254, ark_bn254::Fr>("BN254 of ark-ff 0.5")
}
