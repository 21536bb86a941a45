//! A Gaussian filter on a noisy signal, plotted as an SVG.
//!
//! `cargo run --example smoothing -- [PLOT.svg]`
//!
//! A filter is a convolution. Near an edge a part of the kernel hangs over the end of the signal,
//! and counting that part as zeros would drag the result down. So each value is divided by the
//! weight that did meet the signal, which is the same filter applied to a signal of ones.

use cyclotome::convolve_window;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::error::Error;
use std::f64::consts::TAU;
use std::path::PathBuf;
use std::process::ExitCode;

const SAMPLES: usize = 2000;
/// The standard deviation of the kernel, in samples.
const SIGMA: f64 = 16.0;

/// Returns the weights from `−4σ` to `4σ`, which sum to 1.
fn gaussian(sigma: f64) -> Vec<f64> {
    let radius = (4.0 * sigma).ceil() as i32;
    let bell = (-radius..=radius).map(|i| (-0.5 * (f64::from(i) / sigma).powi(2)).exp());
    let total: f64 = bell.clone().sum();
    bell.map(|weight| weight / total).collect()
}

/// Centres the kernel on each sample, with zeros beyond the edges.
fn filter(signal: &[f64], kernel: &[f64]) -> cyclotome::Result<Vec<f64>> {
    let radius = kernel.len() / 2;
    convolve_window(signal, kernel, radius..radius + signal.len())
}

/// Returns the weighted mean of the samples near each one.
fn smooth(signal: &[f64], kernel: &[f64]) -> cyclotome::Result<Vec<f64>> {
    let weights = filter(&vec![1.0; signal.len()], kernel)?;
    Ok(filter(signal, kernel)?.iter().zip(weights).map(|(sum, weight)| sum / weight).collect())
}

fn rms_distance(a: &[f64], b: &[f64]) -> f64 {
    (a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>() / a.len() as f64).sqrt()
}

/// Draws curves with values from 0 to 5, each given with its name and colour.
fn plot(curves: &[(&str, &str, &[f64])]) -> String {
    let mut svg = String::from(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1000 440' font-family='sans-serif'>\n\
         <rect width='1000' height='440' fill='white'/>\n",
    );
    for (place, (name, colour, values)) in curves.iter().enumerate() {
        let point = |(i, value): (usize, &f64)| {
            format!(
                "{:.1},{:.1} ",
                20.0 + 960.0 * i as f64 / values.len() as f64,
                400.0 - 80.0 * value
            )
        };
        let points: String = values.iter().enumerate().map(point).collect();
        svg += &format!(
            "<polyline points='{points}' fill='none' stroke='{colour}' stroke-width='1.5'/>\n"
        );
        svg += &format!("<text x='{}' y='425' fill='{colour}'>{name}</text>\n", 20 + 240 * place);
    }
    svg + "</svg>\n"
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args_os().skip(1);
    let path = match (arguments.next(), arguments.next()) {
        (None, _) => std::env::temp_dir().join("smoothing.svg"),
        (Some(path), None) if !path.as_encoded_bytes().starts_with(b"-") => PathBuf::from(path),
        _ => return Err("usage: smoothing [PLOT.svg]".into()),
    };

    let times = (0..SAMPLES).map(|i| i as f64 / SAMPLES as f64);
    let clean: Vec<f64> =
        times.map(|t| 2.5 + (TAU * t).cos() + 0.5 * (4.0 * TAU * t).cos()).collect();
    let mut rng = SmallRng::seed_from_u64(1);
    let noisy: Vec<f64> = clean.iter().map(|value| value + rng.random_range(-0.8..0.8)).collect();
    let kernel = gaussian(SIGMA);
    let (padded, smoothed) = (filter(&noisy, &kernel)?, smooth(&noisy, &kernel)?);

    let curves: [(&str, &str, &[f64]); 4] = [
        ("noisy", "#aaaaaa", &noisy),
        ("clean", "#000000", &clean),
        ("zeros beyond the edges", "#d55e00", &padded),
        ("edges reweighted", "#0072b2", &smoothed),
    ];
    println!("Root-mean-square distance from the clean signal:");
    for (name, _, values) in curves {
        println!("{name:>24}  {:.3}", rms_distance(values, &clean));
    }
    std::fs::write(&path, plot(&curves))
        .map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    println!("The plot is in {}", path.display());
    Ok(())
}

fn main() -> ExitCode {
    run()
        .inspect_err(|error| eprintln!("smoothing: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
