//! Times cyclotome beside its peers, and prints the tables as Markdown. See the README.

mod measure;
mod plot;
mod report;
mod rows;
mod sweep;
mod workers;

use anyhow::{Result, ensure};
use clap::Parser;
use protocol::Library;
use rows::{Group, Row};
use std::path::PathBuf;

/// Times cyclotome beside its peers, and prints the tables as Markdown.
#[derive(Parser)]
struct Options {
    /// Run only the rows that have every part of one of these, as in `fft/bn254` or `product/2^16`
    filters: Vec<String>,
    /// Take fewer and shorter samples
    #[arg(long)]
    quick: bool,
    /// Cap cyclotome at AVX2, and build the peers for x86-64-v3
    #[arg(long)]
    avx2: bool,
    /// Also run the rows `plot/…`, and draw them in this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Time every row against this commit of cyclotome, in place of the peers
    #[arg(long, value_name = "COMMIT", conflicts_with = "sweep")]
    against: Option<String>,
    /// Draw random shapes from this seed, in place of the fixed rows
    #[arg(long, value_name = "SEED")]
    sweep: Option<u64>,
    /// The number of shapes of each kind in a sweep
    #[arg(long, default_value_t = 60)]
    count: usize,
    /// Print the names of the rows, and run none
    #[arg(long)]
    list: bool,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let [avx512, ifma] = avx512_and_ifma();
    let flint = cfg!(feature = "flint") || options.against.is_some();
    let mut rows = match options.sweep {
        Some(seed) => sweep::rows(seed, options.count, flint),
        None => rows::all(ifma && !options.avx2, flint),
    };
    if options.against.is_some() {
        rows.iter_mut().for_each(Row::against_a_commit);
    }
    if avx512 && options.avx2 {
        // It would find AVX-512 at run time, and has no switch.
        rows.iter_mut().for_each(|row| row.peers.retain(|&peer| peer != Library::TwentyFirst));
    }
    rows.retain(|row| row.group != Group::Plot || options.plot.is_some());
    for filter in &options.filters {
        ensure!(
            rows.iter().any(|row| row.matches(filter)),
            "no row matches `{filter}`; see `--list`. Some need `--features flint` or `--plot`"
        );
    }
    rows.retain(|row| options.filters.is_empty() || options.filters.iter().any(|f| row.matches(f)));
    if options.list {
        rows.iter().for_each(|row| println!("{}", row.name()));
        return Ok(());
    }

    let workers = workers::Workers::build(&rows, options.avx2, options.against.as_deref())?;
    let mut bench = measure::Bench::new(&workers, options.quick);
    report::preamble(&workers, &options)?;
    for table in rows.chunk_by(|a, b| a.group == b.group) {
        match (table[0].group, &options.plot) {
            (Group::Plot, Some(path)) => plot::draw(&bench, table, path)?,
            (Group::Memory, _) => report::memory(&bench, table)?,
            _ => report::times(&mut bench, table)?,
        }
    }
    Ok(())
}

fn avx512_and_ifma() -> [bool; 2] {
    #[cfg(target_arch = "x86_64")]
    return [is_x86_feature_detected!("avx512f"), is_x86_feature_detected!("avx512ifma")];
    #[cfg(not(target_arch = "x86_64"))]
    [false; 2]
}
