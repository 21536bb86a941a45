//! Two libraries in one process, for the benchmarks that need no workers.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Rows that share a target.
pub struct Table {
    name: &'static str,
    ratios: Vec<f64>,
}

impl Table {
    /// Prints its heading and fills it, if no argument is given or one is a part of its name.
    pub fn run(name: &'static str, target: &str, fill: impl FnOnce(&mut Self)) {
        let arguments: Vec<String> = std::env::args().skip(1).collect();
        if !arguments.is_empty() && !arguments.iter().any(|part| name.contains(part)) {
            return;
        }
        println!("\n| {name} | Ours, ms | Peer, ms | Ratio |\n|---|---|---|---|");
        let mut table = Self { name, ratios: Vec::new() };
        fill(&mut table);
        let mean = (table.ratios.iter().map(|ratio| ratio.ln()).sum::<f64>()
            / table.ratios.len() as f64)
            .exp();
        let worst = table.ratios.iter().copied().fold(f64::MAX, f64::min);
        println!("\n{}: geometric mean {mean:.2}, worst {worst:.2}, target {target}", table.name);
    }

    /// Takes turns for half a second, and compares the best times. Returns each side's first result.
    pub fn row<A, B>(
        &mut self,
        shape: &str,
        mut ours: impl FnMut() -> A,
        mut peer: impl FnMut() -> B,
    ) -> (A, B) {
        fn timed<T>(best: &mut Duration, work: &mut impl FnMut() -> T) -> T {
            let start = Instant::now();
            let result = black_box(work());
            *best = start.elapsed().min(*best);
            result
        }
        let (start, [mut a, mut b]) = (Instant::now(), [Duration::MAX; 2]);
        let first = (timed(&mut a, &mut ours), timed(&mut b, &mut peer));
        let least_rounds = if a + b < Duration::from_secs(2) { 2 } else { 0 };
        for _ in (0..).take_while(|&round| {
            round < least_rounds || start.elapsed() < Duration::from_millis(500)
        }) {
            timed(&mut a, &mut ours);
            timed(&mut b, &mut peer);
        }
        self.record(shape, a, b);
        first
    }

    /// Prints a row with these times.
    pub fn record(&mut self, shape: &str, ours: Duration, peer: Duration) {
        let [a, b] = [ours, peer].map(|time| 1e3 * time.as_secs_f64());
        println!("| {shape} | {a:.4} | {b:.4} | {:.2} |", b / a);
        self.ratios.push(b / a);
    }
}
