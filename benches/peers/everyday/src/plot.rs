//! The plot of FLINT's time over ours against the length: one panel for each operation.

use crate::Options;
use crate::cell::{Op, Peer, times};
use crate::rings::{Draw, Fractions, Galois, Integers, Long, Words};
use crate::sweep::operands;
use cyclotome::F998244353;
use plotters::{coord::Shift, prelude::*};
use rand::{SeedableRng, rngs::SmallRng};
use std::error::Error;
use std::path::Path;

const OPS: [(Op, &str); 4] = [
    (Op::Product, "Product"),
    (Op::Division, "Division of 2n by n terms"),
    (Op::Gcd, "Gcd"),
    (Op::Inverse, "Series inverse"),
];

/// The lengths are the powers of two up to this one.
const LONGEST: u32 = 12;

/// They stay apart under the common kinds of colour blindness.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(86, 180, 233),
    RGBColor(213, 94, 0),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];

/// The name of a ring, and the logarithms of each length and its ratio.
type Curve = (&'static str, Vec<(u32, f64)>);

pub fn draw(options: &Options, path: &Path) -> Result<(), Box<dyn Error>> {
    let rng = &mut SmallRng::seed_from_u64(options.seed);
    let (fixed, word) =
        (Words::fixed(|x: &F998244353| x.value().into()), Words::with_bits(rng, 60));
    let fractions = Fractions { numerators: Integers(20), most: 8 };
    let (long, galois) = (Long::with_bits(rng, 256), Galois::with_shape(rng, 16, 6));
    let page = SVGBackend::new(path, (880, 640)).into_drawing_area();
    page.fill(&WHITE)?;
    for (area, (op, title)) in page.split_evenly((2, 2)).iter().zip(OPS) {
        let curves = [
            ("998244353", ratios(&fixed, op, rng, options)),
            ("A 60-bit prime, at run time", ratios(&word, op, rng, options)),
            ("Z, 30 bits", ratios(&Integers(30), op, rng, options)),
            ("Q", ratios(&fractions, op, rng, options)),
            ("A 256-bit prime", ratios(&long, op, rng, options)),
            ("GF(p⁶), 16-bit p", ratios(&galois, op, rng, options)),
        ];
        draw_panel(area, title, curves, op == Op::Product)?;
    }
    Ok(page.present()?)
}

fn ratios<P: Peer + Draw>(
    peer: &P,
    op: Op,
    rng: &mut SmallRng,
    options: &Options,
) -> Vec<(u32, f64)> {
    let point = |log: u32| {
        let [ours, theirs] =
            times(peer, &operands(peer, rng, op, [1 << log; 2], false), options.millis);
        (log, (theirs / ours).log2())
    };
    (1..=LONGEST).take_while(|log| 1 << log <= peer.most_terms(op)).map(point).collect()
}

fn draw_panel(
    area: &DrawingArea<SVGBackend, Shift>,
    title: &str,
    curves: [Curve; 6],
    has_legend: bool,
) -> Result<(), Box<dyn Error>> {
    let mut chart = ChartBuilder::on(area)
        .caption(title, ("sans-serif", 19))
        .margin(12)
        .x_label_area_size(38)
        .y_label_area_size(56)
        .build_cartesian_2d(1..LONGEST, -3.0..5.0)?;
    chart
        .configure_mesh()
        .max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.08))
        .label_style(("sans-serif", 14))
        .x_labels(6)
        .x_label_formatter(&|log| (1 << log).to_string())
        .y_label_formatter(&|log: &f64| log.exp2().to_string())
        .x_desc("terms")
        .y_desc("FLINT's time / ours")
        .draw()?;
    chart.draw_series(LineSeries::new([(1, 0.0), (LONGEST, 0.0)], BLACK))?;
    for ((name, points), colour) in curves.into_iter().zip(COLOURS) {
        let style = colour.stroke_width(2);
        chart
            .draw_series(LineSeries::new(points, style))?
            .label(name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
    }
    if has_legend {
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::UpperLeft).label_font(("sans-serif", 12)).draw()?;
    }
    Ok(())
}
