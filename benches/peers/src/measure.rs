//! Running the two sides of a row in turn.

use crate::rows::{Group, Row};
use crate::workers::{Worker, Workers};
use anyhow::{Context, Result, ensure};
use protocol::{Case, FirstCall, Library, Op, Ring, Task, receive, send};
use std::collections::BTreeMap;
use std::io::BufReader;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

/// A worker that has made its first call.
struct Process {
    child: Child,
    requests: ChildStdin,
    replies: BufReader<ChildStdout>,
}

impl Process {
    fn start(mut command: Command, library: Library, case: Case) -> Result<(Self, FirstCall)> {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (requests, replies) =
            child.stdin.take().zip(child.stdout.take()).context("no pipes")?;
        let mut process = Self { child, requests, replies: BufReader::new(replies) };
        send(&mut process.requests, &Task { library, case })?;
        let first = receive(&mut process.replies)?;
        Ok((process, first.with_context(|| format!("{} failed on {case:?}", library.name()))?))
    }

    fn best_within(&mut self, turn: Duration) -> Result<f64> {
        send(&mut self.requests, &turn)?;
        receive(&mut self.replies)?.context("a worker stopped")
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

pub struct Bench<'a> {
    workers: &'a Workers,
    /// How many turns each side gets, and how long each lasts.
    rounds: usize,
    turn: Duration,
    /// A row starts no further round after this long.
    patience: Duration,
    butterfly_seconds: BTreeMap<Ring, f64>,
}

impl<'a> Bench<'a> {
    pub fn new(workers: &'a Workers, quick: bool) -> Self {
        let (rounds, turn, patience) = if quick { (3, 10, 1) } else { (15, 30, 15) };
        let (turn, patience) = (Duration::from_millis(turn), Duration::from_secs(patience));
        Self { workers, rounds, turn, patience, butterfly_seconds: BTreeMap::new() }
    }

    fn start_ours(&self, group: Group, case: Case) -> Result<(Process, FirstCall)> {
        Self::start_cyclotome(self.workers.command(Worker::of_us(group)), group, case)
    }

    fn start_cyclotome(
        mut command: Command,
        group: Group,
        case: Case,
    ) -> Result<(Process, FirstCall)> {
        match group {
            Group::NoIfma => command.env("CYCLOTOME_SIMD", "avx2"),
            Group::Threads => command.env("RAYON_NUM_THREADS", "2"),
            _ => &mut command,
        };
        Process::start(command, Library::Cyclotome, case)
    }

    /// Starts us and then each peer, and checks that all give the same output.
    fn start_all(&self, row: &Row) -> Result<Vec<(Process, FirstCall)>> {
        let tolerance =
            if matches!(row.case.ring, Ring::ComplexF32 | Ring::RealF32) { 1e-5 } else { 1e-14 };
        let mut sides = vec![self.start_ours(row.group, row.case)?];
        for &peer in &row.peers {
            let side = match self.workers.command_at_commit(Worker::of_us(row.group)) {
                Some(command) => Self::start_cyclotome(command, row.group, row.case)?,
                None => {
                    Process::start(self.workers.command(Worker::of_peer(peer)), peer, row.case)?
                }
            };
            let agrees = sides[0].1.output.agrees(&side.1.output, tolerance);
            ensure!(agrees, "cyclotome and {} disagree on {}", peer.name(), row.name());
            sides.push(side);
        }
        Ok(sides)
    }

    /// Returns the best seconds for a call: ours, and then each peer's.
    pub fn times(&self, row: &Row) -> Result<Vec<f64>> {
        let mut sides = self.start_all(row)?;
        let mut best = vec![f64::INFINITY; sides.len()];
        let start = Instant::now();
        for _ in (0..self.rounds).take_while(|&round| round == 0 || start.elapsed() < self.patience)
        {
            if row.group == Group::Cold {
                sides = self.start_all(row)?;
            }
            for (best, (process, first)) in best.iter_mut().zip(&mut sides) {
                *best = best.min(match row.group {
                    Group::Cold => first.seconds,
                    _ => process.best_within(self.turn)?,
                });
            }
        }
        Ok(best)
    }

    /// Returns the resident bytes that our first call adds at its peak.
    pub fn extra_bytes(&self, row: &Row) -> Result<Option<u64>> {
        Ok(self.start_ours(row.group, row.case)?.1.extra_bytes)
    }

    /// Returns the seconds of a bare radix-2 butterfly.
    ///
    /// Two matrices of the same size are packed and reordered alike, and shuffle no lanes. So
    /// their column transforms differ only by the further layers of the taller one.
    pub fn butterfly_seconds(&mut self, ring: Ring) -> Result<f64> {
        if let Some(&seconds) = self.butterfly_seconds.get(&ring) {
            return Ok(seconds);
        }
        let start = |len: usize, width| {
            self.start_ours(Group::Transform, Case::new(Op::Columns(width), ring, len))
        };
        let mut sides = [start(256, 128)?.0, start(16, 2048)?.0];
        let mut best = [f64::INFINITY; 2];
        for _ in 0..self.rounds {
            for (best, process) in best.iter_mut().zip(&mut sides) {
                *best = best.min(process.best_within(self.turn)?);
            }
        }
        let seconds = (best[0] - best[1]) / (128.0 * butterflies(256) - 2048.0 * butterflies(16));
        self.butterfly_seconds.insert(ring, seconds);
        Ok(seconds)
    }
}

/// Returns the number of radix-2 butterflies in a transform.
fn butterflies(len: usize) -> f64 {
    len as f64 / 2.0 * (len as f64).log2()
}

/// Returns the number of those whose twiddle is not 1.
pub fn multiplying_butterflies(len: usize) -> f64 {
    butterflies(len) - (len - 1) as f64
}
