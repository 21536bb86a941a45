//! The sums of two sets of integers, each with the number of ways to reach it.
//!
//! `cargo run --example sumset -- 1,2,5 -3,0,1`
//!
//! Write a set as the polynomial `Σ x^member`. In the product of two, the coefficient of `x^s`
//! counts the pairs whose sum is `s`. Members may repeat, so the same product combines histograms.
//! Without arguments the program shows both uses.

use cyclotome::checked_convolve;
use std::error::Error;
use std::io::Write;
use std::process::ExitCode;

/// The largest distance between two members of a set.
const MAX_SPAN: u64 = 1 << 24;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// How often each integer from `least` on occurs.
struct Histogram {
    least: i64,
    counts: Vec<i64>,
}

impl Histogram {
    fn new(members: &[i32]) -> Outcome<Self> {
        let (&least, &most) =
            members.iter().min().zip(members.iter().max()).ok_or("a set is empty")?;
        if u64::from(most.abs_diff(least)) > MAX_SPAN {
            return Err(format!("{least} and {most} are more than {MAX_SPAN} apart").into());
        }
        let mut counts = vec![0; most.abs_diff(least) as usize + 1];
        members.iter().for_each(|member| counts[member.abs_diff(least) as usize] += 1);
        Ok(Self { least: least.into(), counts })
    }

    fn parse(list: &str) -> Outcome<Self> {
        let members = list
            .split([',', ' '])
            .filter(|word| !word.is_empty())
            .map(|word| word.parse().map_err(|_| format!("{word:?} is not a 32-bit integer")));
        Self::new(&members.collect::<Result<Vec<i32>, _>>()?)
    }

    /// Returns the histogram of `a + b` over all pairs.
    fn sums(&self, other: &Self) -> Outcome<Self> {
        let counts = checked_convolve(&self.counts, &other.counts)?;
        Ok(Self { least: self.least + other.least, counts })
    }

    /// Returns each integer that occurs, with its count.
    fn entries(&self) -> impl Iterator<Item = (i64, i64)> {
        (self.least..).zip(self.counts.iter().copied()).filter(|&(_, count)| count > 0)
    }
}

fn demonstrate(out: &mut impl Write) -> Outcome<()> {
    let die = Histogram::new(&[1, 2, 3, 4, 5, 6])?;
    writeln!(out, "The total of three dice:")?;
    for (total, ways) in die.sums(&die)?.sums(&die)?.entries() {
        writeln!(out, "{total:>3} {ways:>3} {}", "#".repeat(ways as usize))?;
    }

    let squares = Histogram::new(&(0..=1000).map(|k| k * k).collect::<Vec<_>>())?;
    let sums = squares.sums(&squares)?;
    let up_to_a_million = || sums.entries().take_while(|&(sum, _)| sum <= 1_000_000);
    let (richest, ways) = up_to_a_million().min_by_key(|&(_, ways)| -ways).ok_or("no sums")?;
    writeln!(
        out,
        "\n{} integers from 0 to 10^6 are sums of two squares.",
        up_to_a_million().count()
    )?;
    Ok(writeln!(out, "The first with the most ordered pairs is {richest}, with {ways}.")?)
}

fn run() -> Outcome<()> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let mut out = std::io::stdout().lock();
    let sums = match &arguments[..] {
        [] => return demonstrate(&mut out),
        [a, b] => Histogram::parse(&a.to_string_lossy())?
            .sums(&Histogram::parse(&b.to_string_lossy())?)?,
        _ => return Err("usage: sumset [SET SET], where a set is like 1,2,5".into()),
    };
    writeln!(out, "sum ways")?;
    Ok(sums.entries().try_for_each(|(sum, ways)| writeln!(out, "{sum} {ways}"))?)
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("sumset: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
