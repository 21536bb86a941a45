//! Two builds of this program in step. The one that is started times the peers, and starts the other,
//! which the variable `OURS` names, to time cyclotome.

use protocol::Table;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Write, stdin};
use std::process::{ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

const TURNS: usize = 4;
const TURN: Duration = Duration::from_millis(15);

/// Marks the lines of the other build that hold a time.
const MARK: &str = "time ";

pub enum Race {
    Peers(std::process::Child, BufReader<ChildStdout>),
    Ours,
}

/// Returns the time that `work` takes, without that of dropping its result.
pub fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let result = black_box(work());
    let time = start.elapsed();
    drop(result);
    time
}

fn best_of_a_turn(work: &mut dyn FnMut() -> Duration) -> Duration {
    let (start, mut best) = (Instant::now(), work());
    while start.elapsed() < TURN {
        best = best.min(work());
    }
    best
}

impl Race {
    pub fn new() -> Self {
        let Some(ours) = std::env::var_os("OURS") else { return Self::Ours };
        let mut command = Command::new(ours);
        command.args(std::env::args().skip(1)).env_remove("OURS");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        Self::Peers(child, output)
    }

    /// Takes turns, and compares the best times. Each closure times itself. Neither build goes on
    /// while the other is timed.
    pub fn row(
        &mut self,
        table: &mut Table,
        shape: &str,
        mut ours: impl FnMut() -> Duration,
        mut peer: impl FnMut() -> Duration,
    ) {
        let Self::Peers(child, output) = self else {
            for turn in 0..=TURNS {
                stdin().read_line(&mut String::new()).unwrap();
                if turn < TURNS {
                    println!("{MARK}{}", best_of_a_turn(&mut ours).as_nanos());
                }
            }
            return;
        };
        let (mut input, [mut a, mut b]) = (child.stdin.as_ref().unwrap(), [Duration::MAX; 2]);
        for _ in 0..TURNS {
            writeln!(input).unwrap();
            let time =
                output.lines().find_map(|line| line.unwrap().strip_prefix(MARK)?.parse().ok());
            a = a.min(Duration::from_nanos(time.expect("the other build has stopped")));
            b = b.min(best_of_a_turn(&mut peer));
        }
        writeln!(input).unwrap();
        table.record(shape, a, b);
    }
}

impl Drop for Race {
    fn drop(&mut self) {
        if let Self::Peers(child, _) = self {
            drop(child.stdin.take());
            child.wait().unwrap();
        }
    }
}
