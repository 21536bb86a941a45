//! Times everyday algebra beside FLINT, and checks that the results agree.
//!
//! SAFETY, for every call of FLINT's: each argument is initialised before the call, and is not
//! cleared before the call returns. Operands are never cleared.
#![cfg_attr(not(feature = "default"), allow(unused))]

mod cell;
mod elimination;
mod plot;
mod race;
mod report;
mod rings;
mod roots;
mod sparse;
mod structure;
mod sweep;

use clap::Parser;
use report::Report;

unsafe extern "C" {
    /// Only a FLINT with its vector FFT defines this, so no slower build can be linked.
    fn get_default_mpn_ctx() -> *mut std::ffi::c_void;
}

#[derive(Parser)]
pub struct Options {
    /// Run only the rows whose text has all of these parts, such as `words` and `gcd`.
    parts: Vec<String>,
    /// The seed of the shapes and the operands.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The number of cells for each ring and operation.
    #[arg(long, default_value_t = 8)]
    count: u64,
    /// Print only the rows whose ratio is below this.
    #[arg(long, default_value_t = f64::INFINITY)]
    below: f64,
    /// The least time for each row, in milliseconds. Raise it to profile a row.
    #[arg(long, default_value_t = 12)]
    millis: u64,
    /// Time the inputs with structure in place of the sweep.
    #[arg(long)]
    structure: bool,
    /// Time exact roots and elimination in place of the sweep.
    #[arg(long)]
    exact: bool,
    /// Time sparse products and quotients in place of the sweep.
    #[arg(long)]
    sparse: bool,
    /// Time Fateman's and Pearce's sparse polynomials in place of the sweep.
    #[arg(long)]
    classics: bool,
    /// Draw the ratio against the length into this SVG file, in place of the sweep.
    #[arg(long)]
    plot: Option<std::path::PathBuf>,
}

fn main() {
    std::hint::black_box(get_default_mpn_ctx as *const ());
    let options = Options::parse();
    if let Some(path) = &options.plot {
        return plot::draw(&options, path).expect("the plot is written");
    }
    let mut report = Report::new(&options);
    if options.structure {
        structure::run(&mut report);
    } else if options.sparse || options.classics {
        sparse::run(&mut report);
    } else if options.exact {
        roots::run(&mut report);
        elimination::run(&mut report);
    } else {
        sweep::run(&mut report);
    }
    report.summarise();
}
