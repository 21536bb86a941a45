//! A worker's side: one call, made ready to be repeated and timed.

use crate::{FirstCall, Output, Task, receive, send};
use anyhow::{Context, Result};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// Calls are timed in batches of about this many seconds, beside which the clock costs nothing.
const BATCH_SECONDS: f64 = 20e-6;

/// The most transforms of one buffer in a row. Floats would overflow after many more.
const MAX_IN_PLACE: usize = 8;

/// Short transforms take so many buffers in turn that these hold about this many bytes.
const BUFFERS_BYTES: usize = 4096;

/// Makes about so many calls, and returns the seconds that each took.
type Batch = dyn FnMut(usize, &mut Inspect) -> f64;

/// Runs once the clock has stopped, and may ask for the last call's output.
type Inspect<'a> = dyn FnMut(&dyn Fn() -> Output) + 'a;

pub struct Job(Box<Batch>);

impl Job {
    /// A call that returns its result. Allocating and freeing the result are part of its time.
    pub fn returning<T>(
        mut call: impl FnMut() -> T + 'static,
        output: impl Fn(&T) -> Output + 'static,
    ) -> Self {
        Self(Box::new(move |calls, inspect| {
            let start = Instant::now();
            (1..calls).for_each(|_| drop(black_box(black_box(&mut call)())));
            let result = black_box(call());
            let seconds = start.elapsed().as_secs_f64() / calls as f64;
            inspect(&|| output(&result));
            seconds
        }))
    }

    /// A call that overwrites its input. Restoring the input is not part of its time.
    pub fn in_place<T: Clone + 'static>(
        input: Vec<T>,
        mut call: impl FnMut(&mut Vec<T>) + 'static,
        output: impl Fn(&[T]) -> Output + 'static,
    ) -> Self {
        let mut buffers =
            vec![input.clone(); (BUFFERS_BYTES / size_of_val(&input[..])).clamp(1, 64)];
        Self(Box::new(move |calls, inspect| {
            let rounds = calls.div_ceil(buffers.len()).min(MAX_IN_PLACE);
            buffers.iter_mut().for_each(|buffer| buffer.clone_from(&input));
            let start = Instant::now();
            for _ in 0..rounds {
                buffers.iter_mut().for_each(|buffer| call(black_box(buffer)));
            }
            let seconds = start.elapsed().as_secs_f64() / (rounds * buffers.len()) as f64;
            inspect(&|| output(&buffers[0]));
            seconds
        }))
    }

    fn first_call(&mut self) -> Option<FirstCall> {
        let before = status_bytes("VmRSS:");
        let mut seen = None;
        let mut inspect =
            |output: &dyn Fn() -> Output| seen = Some((status_bytes("VmHWM:"), output()));
        let seconds = self.0(1, &mut inspect);
        let (peak, output) = seen?;
        let extra_bytes = peak.zip(before).map(|(peak, before)| peak.saturating_sub(before));
        Some(FirstCall { seconds, extra_bytes, output })
    }

    fn best_within(&mut self, budget: Duration) -> f64 {
        let start = Instant::now();
        let mut best = self.0(1, &mut |_| ());
        while start.elapsed() < budget {
            best = best.min(self.0((BATCH_SECONDS / best.max(1e-9)).ceil() as usize, &mut |_| ()));
        }
        best
    }
}

fn status_bytes(key: &str) -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix(key)?.strip_suffix("kB"))?;
    Some(kibibytes.trim().parse::<u64>().ok()? << 10)
}

/// Answers the driver until it hangs up. `prepare` returns `None` for a task that it cannot do.
///
/// A job makes its plan lazily, so that the first call pays for it.
pub fn serve(prepare: impl FnOnce(Task) -> Option<Job>) -> Result<()> {
    let (mut requests, mut replies) = (std::io::stdin().lock(), std::io::stdout().lock());
    let task = receive(&mut requests)?.context("a worker is started by the driver, `peers`")?;
    let mut job = prepare(task).with_context(|| format!("this worker cannot do {task:?}"))?;
    send(&mut replies, &job.first_call())?;
    while let Some(budget) = receive(&mut requests)? {
        send(&mut replies, &job.best_within(budget))?;
    }
    Ok(())
}
