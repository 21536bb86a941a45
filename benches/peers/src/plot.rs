//! The plot of time against size: one panel for each operation and ring.

use crate::measure::Bench;
use crate::rows::Row;
use anyhow::Result;
use plotters::{coord::Shift, prelude::*};
use protocol::{Library, Op};
use std::path::Path;

/// Ours first. The colours stay apart under the common kinds of colour blindness.
const COLOURS: [RGBColor; 3] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(110, 110, 110)];
const PANEL: (u32, u32) = (440, 280);

pub fn draw(bench: &Bench, rows: &[Row], path: &Path) -> Result<()> {
    let same_panel = |a: &Row, b: &Row| (a.case.op, a.case.ring) == (b.case.op, b.case.ring);
    let panels: Vec<&[Row]> = rows.chunk_by(same_panel).collect();
    let lines = panels.len().div_ceil(2);
    let page = SVGBackend::new(path, (2 * PANEL.0, lines as u32 * PANEL.1)).into_drawing_area();
    page.fill(&WHITE)?;
    for (area, rows) in page.split_evenly((lines, 2)).iter().zip(panels) {
        let times = rows.iter().map(|row| bench.times(row)).collect::<Result<Vec<_>>>()?;
        draw_panel(area, rows, &times)?;
    }
    Ok(page.present()?)
}

fn draw_panel(
    area: &DrawingArea<SVGBackend, Shift>,
    rows: &[Row],
    times: &[Vec<f64>],
) -> Result<()> {
    let curve = |side: usize| {
        let cases = rows.iter().map(|row| row.case).zip(times);
        cases.map(move |(case, times)| (case.len.ilog2(), 1e9 * times[side] / case.len as f64))
    };
    let libraries = [&[Library::Cyclotome], &rows[0].peers[..]].concat();
    let top = (0..libraries.len()).flat_map(curve).map(|(_, time)| time).fold(0.0, f64::max);
    let (first, last) = (rows[0].case, rows[rows.len() - 1].case);
    let op = if first.op == Op::Fft { "FFT" } else { "Product" };

    let mut chart = ChartBuilder::on(area)
        .caption(format!("{op}, {}", first.ring.name()), ("sans-serif", 19))
        .margin(12)
        .x_label_area_size(38)
        .y_label_area_size(56)
        .build_cartesian_2d(first.len.ilog2()..last.len.ilog2(), 0.0..1.35 * top)?;
    chart
        .configure_mesh()
        .max_light_lines(1)
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.08))
        .label_style(("sans-serif", 14))
        .y_labels(6)
        .y_label_formatter(&|time| format!("{}", (time * 100.0).round() / 100.0))
        .x_desc("log₂ n")
        .y_desc("time / n, in ns")
        .draw()?;
    for (side, (library, colour)) in libraries.iter().zip(COLOURS).enumerate() {
        let style = colour.stroke_width(2);
        chart
            .draw_series(LineSeries::new(curve(side), style))?
            .label(library.name())
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    Ok(legend.position(SeriesLabelPosition::UpperLeft).label_font(("sans-serif", 14)).draw()?)
}
