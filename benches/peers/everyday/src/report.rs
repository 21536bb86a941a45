//! The rows and their means, as Markdown.

use crate::Options;
use crate::cell::{Cell, Op, Peer, times};
use std::collections::BTreeSet;

pub struct Report<'a> {
    pub options: &'a Options,
    /// The ring, the operation and FLINT's time over ours.
    ratios: Vec<(&'static str, &'static str, f64)>,
}

impl<'a> Report<'a> {
    pub fn new(options: &'a Options) -> Self {
        println!("cyclotome on {}\n", cyclotome::instruction_set());
        println!(
            "| Ring | Operation | Shape | Ours, µs | FLINT, µs | Ratio |\n|---|---|---|---|---|---|"
        );
        Self { options, ratios: Vec::new() }
    }

    /// Times one cell, if the options select it.
    pub fn row<P: Peer>(
        &mut self,
        (ring, op, shape): (&'static str, Op, &str),
        peer: &P,
        cell: impl FnOnce() -> Cell<P::Ring>,
    ) {
        self.timed((ring, op.name(), shape), |millis| times(peer, &cell(), millis));
    }

    /// The same for any two sides, whose `times` are found within some milliseconds.
    pub fn timed(
        &mut self,
        (ring, op, shape): (&'static str, &'static str, &str),
        times: impl FnOnce(u64) -> [f64; 2],
    ) {
        let name = format!("| {ring} | {op} | {shape} |");
        if !self.options.parts.iter().all(|part| name.contains(part)) {
            return;
        }
        let [ours, theirs] = times(self.options.millis).map(|time| 1e6 * time);
        if theirs / ours < self.options.below {
            println!("{name} {ours:.3} | {theirs:.3} | {:.2} |", theirs / ours);
        }
        self.ratios.push((ring, op, theirs / ours));
    }

    /// Prints the geometric mean and the worst ratio, for each ring and operation.
    pub fn summarise(&self) {
        let mut rings = Vec::from_iter(self.ratios.iter().map(|&(ring, ..)| Some(ring)));
        rings.dedup();
        let names = Vec::from_iter(rings.iter().flatten().copied()).join(" | ");
        rings.push(None);
        println!("\n| Mean, worst | {names} | all |\n|---|{}", "---|".repeat(rings.len()));
        let ops = self.ratios.iter().map(|row| row.1).collect::<BTreeSet<_>>();
        for op in ops.into_iter().map(Some).chain([None]) {
            let cells = Vec::from_iter(rings.iter().map(|&ring| self.summary(ring, op)));
            println!("| {} | {} |", op.unwrap_or("all"), cells.join(" | "));
        }
    }

    fn summary(&self, ring: Option<&str>, op: Option<&str>) -> String {
        let chosen = self
            .ratios
            .iter()
            .filter(|row| ring.is_none_or(|ring| ring == row.0) && op.is_none_or(|op| op == row.1));
        let ratios = Vec::from_iter(chosen.map(|row| row.2));
        let mean = (ratios.iter().map(|r| r.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let worst = ratios.into_iter().reduce(f64::min);
        worst.map_or_else(String::new, |worst| format!("{mean:.2}, {worst:.2}"))
    }
}
