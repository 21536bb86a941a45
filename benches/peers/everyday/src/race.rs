//! Two sides that take turns.

use std::time::{Duration, Instant};

/// The time of one turn, unless a single call takes longer.
const TURN: f64 = 5e-4;

/// Returns the best time of one call on each side, in seconds.
pub fn race(ours: &dyn Fn(), theirs: &dyn Fn(), millis: u64) -> [f64; 2] {
    let turn = |work: &dyn Fn(), calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| work());
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let (start, sides) = (Instant::now(), [ours, theirs]);
    let mut best = sides.map(|work| turn(work, 1));
    let least_rounds = if best[0] + best[1] < 0.1 { 2 } else { 0 };
    let goes_on =
        |&round: &u32| round < least_rounds || start.elapsed() < Duration::from_millis(millis);
    for _ in (0..).take_while(goes_on) {
        for (best, work) in best.iter_mut().zip(sides) {
            *best = best.min(turn(work, (TURN / best.max(1e-8)).ceil() as u32));
        }
    }
    best
}
