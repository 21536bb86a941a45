//! The report, in Markdown. Each row is printed as soon as it is measured.

use crate::Options;
use crate::measure::{Bench, multiplying_butterflies};
use crate::rows::{Group, Row};
use crate::workers::{FLINT_CFLAGS, Worker, Workers, cargo};
use anyhow::{Context, Result, ensure};
use protocol::Op;
use std::process::Command;

const PEER_PACKAGES: [&str; 7] =
    ["ark-poly", "halo2curves", "p3-dft", "realfft", "rustfft", "tfhe-ntt", "twenty-first"];

pub fn preamble(workers: &Workers, options: &Options) -> Result<()> {
    let instruction_set = stdout(workers.command(Worker::Ours).arg("--instruction-set"))?;
    println!("- CPU: {}", cpu().unwrap_or(std::env::consts::ARCH.into()));
    println!("- Compiler: {}", stdout(Command::new("rustc").arg("--version"))?);
    println!("- Ours: {}, a default release build, on {instruction_set}", version("cyclotome")?);
    if let Some(commit) = &options.against {
        println!("- Peer: cyclotome at {commit}, built alike");
        return Ok(());
    }
    let peers: Result<Vec<String>> = PEER_PACKAGES.into_iter().map(version).collect();
    println!(
        "- Peers: {}, with `-C target-cpu={}` and `asm`",
        peers?.join(", "),
        workers.target_cpu()
    );
    if cfg!(feature = "flint") {
        println!(
            "- FLINT: from {}, with `{FLINT_CFLAGS}` and its vector FFT",
            version("flint3-sys")?
        );
    }
    if options.quick {
        println!("- A quick run, with few samples");
    }
    Ok(())
}

pub fn times(bench: &mut Bench, rows: &[Row]) -> Result<()> {
    let has_share = rows[0].group == Group::Transform;
    let columns = [
        "Work",
        "Ours",
        "Fastest peer",
        "Its time",
        "Ratio",
        "Target",
        "Verdict",
        "Butterfly share",
    ];
    header(rows[0].group, &columns[..columns.len() - usize::from(!has_share)]);
    let mut ratios = Vec::new();
    for row in rows {
        let times = bench.times(row)?;
        let peers = row.peers.iter().zip(&times[1..]);
        let (peer, &theirs) =
            peers.min_by(|a, b| a.1.total_cmp(b.1)).context("a row has no peer")?;
        let (ours, ratio) = (times[0], theirs / times[0]);
        ratios.push((ratio, work(row)));
        print!("| {} | {} | {} | {} ", work(row), duration(ours), peer.name(), duration(theirs));
        print!("| {ratio:.2}× | {} |", verdict(row, |target| ratio >= target));
        if has_share && row.case.len.is_power_of_two() {
            let bare =
                bench.butterfly_seconds(row.case.ring)? * multiplying_butterflies(row.case.len);
            print!(" {:.0}% |", 100.0 * bare / ours);
        } else if has_share {
            print!(" |");
        }
        println!();
    }
    let mean = (ratios.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / rows.len() as f64).exp();
    let (worst, work) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)).context("no rows")?;
    println!(
        "\nThe geometric mean of {} rows is {mean:.2}×. The worst is {worst:.2}×: {work}.",
        rows.len()
    );
    Ok(())
}

pub fn memory(bench: &Bench, rows: &[Row]) -> Result<()> {
    header(Group::Memory, &["Work", "Result", "Peak", "Ratio", "At most", "Verdict"]);
    for row in rows {
        let Some(extra) = bench.extra_bytes(row)? else {
            println!("| {} | | measured on Linux only | | | |", work(row));
            continue;
        };
        let mebibytes = |bytes: usize| bytes as f64 / f64::from(1 << 20);
        let operand = mebibytes(row.case.len * row.case.ring.element_bytes());
        let extra = mebibytes(extra as usize);
        // A transform's result is its input, which was resident before the call.
        let (result, peak) = match row.case.op {
            Op::Product => (2.0 * operand, extra),
            _ => (operand, operand + extra),
        };
        let ratio = peak / result;
        let verdict = verdict(row, |target| ratio <= target);
        println!("| {} | {result:.0} MiB | {peak:.0} MiB | {ratio:.2}× | {verdict} |", work(row));
    }
    Ok(())
}

fn header(group: Group, columns: &[&str]) {
    let title = match group {
        Group::Transform => "Transforms",
        Group::Poly => "Polynomials and series",
        Group::Small => "Short products and divisions",
        Group::NoIfma => "Wide fields without IFMA",
        Group::Batch => "Many columns at once",
        Group::Threads => "Two threads against one",
        Group::Cold => "The first call, with cold tables",
        Group::Memory => "Peak memory, tables included",
        Group::Plot => "Time against size",
        Group::Floats => "Complex and real transforms",
        Group::Words => "Word transforms and negacyclic products",
        Group::LongFields => "Transforms over long fields",
        Group::Polynomials => "Products, division, series, points and gcds",
    };
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn work(row: &Row) -> String {
    row.name().split('/').skip(1).collect::<Vec<_>>().join(", ")
}

fn verdict(row: &Row, is_met: impl Fn(f64) -> bool) -> String {
    match row.target {
        Some(target) => format!("{target}× | {}", if is_met(target) { "met" } else { "**short**" }),
        None => "none |".into(),
    }
}

/// Rounds to three figures.
fn duration(seconds: f64) -> String {
    let units = [("s", 1.0), ("ms", 1e3), ("µs", 1e6)];
    let (unit, scale) =
        units.into_iter().find(|(_, scale)| seconds * scale >= 1.0).unwrap_or(("ns", 1e9));
    let value = seconds * scale;
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

fn cpu() -> Option<String> {
    let info = std::fs::read_to_string("/proc/cpuinfo").ok()?;
    let fields = info.lines().filter_map(|line| line.split_once(':'));
    let field = |key: &str| Some(fields.clone().find(|(name, _)| name.trim() == key)?.1.trim());
    Some(format!(
        "{}, family {}, model {}",
        field("model name")?,
        field("cpu family")?,
        field("model")?
    ))
}

fn version(package: &str) -> Result<String> {
    let id = stdout(cargo().args(["pkgid", package]))?;
    Ok(format!("{package} {}", id.rsplit(['@', '#']).next().unwrap_or_default()))
}

fn stdout(command: &mut Command) -> Result<String> {
    let output = command.output()?;
    ensure!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?.trim().into())
}
