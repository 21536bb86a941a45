//! Building each worker with the flags that it should have.

use crate::rows::{Group, Row};
use anyhow::{Context, Result, ensure};
use protocol::Library;
use std::collections::{BTreeMap, BTreeSet};
use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;

const HERE: &str = env!("CARGO_MANIFEST_DIR");

/// FLINT has its vector FFT only with AVX2, and `-march=native` breaks its build under gcc 12.
pub const FLINT_CFLAGS: &str =
    if cfg!(target_arch = "x86_64") { "-O3 -march=x86-64-v3" } else { "-O3" };

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Worker {
    Ours,
    OursParallel,
    Rivals,
    Flint,
}

impl Worker {
    pub fn of_us(group: Group) -> Self {
        if group == Group::Threads { Self::OursParallel } else { Self::Ours }
    }

    pub fn of_peer(library: Library) -> Self {
        match library {
            Library::Cyclotome | Library::Reference => Self::Ours,
            Library::Flint => Self::Flint,
            _ => Self::Rivals,
        }
    }
}

pub struct Workers {
    programs: BTreeMap<Worker, PathBuf>,
    /// Our own workers as of another commit, if that is the peer.
    commit: BTreeMap<Worker, PathBuf>,
    avx2: bool,
}

impl Workers {
    /// Builds the workers that `rows` need, in folders beside the driver's own.
    pub fn build(rows: &[Row], avx2: bool, against: Option<&str>) -> Result<Self> {
        let driver = env::current_exe()?;
        let root = driver.ancestors().nth(2).context("the driver is not in a target folder")?;
        let mut features: BTreeSet<_> = rows.iter().map(|row| row.case.ring.feature()).collect();
        features
            .extend(rows.iter().any(|row| !row.case.op.is_transform()).then_some("polynomials"));
        let features = Vec::from_iter(features).join(",");
        let mut needed = BTreeSet::from([Worker::Ours]);
        for row in rows {
            needed.insert(Worker::of_us(row.group));
            needed.extend(row.peers.iter().copied().map(Worker::of_peer));
        }

        let mut workers = Self { programs: BTreeMap::new(), commit: BTreeMap::new(), avx2 };
        let cpu = workers.target_cpu();
        let build = |worker, source: &Path, root: &Path| match worker {
            Worker::Ours => compile(source, "ours", &root.join("ours"), &features, ""),
            Worker::OursParallel => {
                compile(source, "ours", &root.join("parallel"), "parallel,bn254", "")
            }
            Worker::Rivals => {
                let features = if avx2 { "asm" } else { "asm,avx512" };
                compile(source, "rivals", &root.join(cpu), features, &format!("-Ctarget-cpu={cpu}"))
            }
            Worker::Flint => compile(source, "flint", &root.join("flint"), "", ""),
        };
        let commit = against.map(|commit| check_out(commit, root)).transpose()?;
        for worker in needed {
            workers.programs.insert(worker, build(worker, Path::new(HERE), root)?);
            if let Some(commit) = &commit {
                workers.commit.insert(
                    worker,
                    build(worker, &commit.join("benches/peers"), &commit.join("target"))?,
                );
            }
        }
        Ok(workers)
    }

    pub fn target_cpu(&self) -> &'static str {
        if self.avx2 { "x86-64-v3" } else { "native" }
    }

    pub fn command(&self, worker: Worker) -> Command {
        self.command_of(&self.programs[&worker])
    }

    /// Returns the other commit's worker, if that is the peer.
    pub fn command_at_commit(&self, worker: Worker) -> Option<Command> {
        self.commit.get(&worker).map(|program| self.command_of(program))
    }

    fn command_of(&self, program: &Path) -> Command {
        let mut command = Command::new(program);
        if self.avx2 {
            command.env("CYCLOTOME_SIMD", "avx2");
        }
        command
    }
}

pub fn cargo() -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(HERE);
    command
}

/// Returns a clone of the repository at `commit`, in a folder of `root`.
fn check_out(commit: &str, root: &Path) -> Result<PathBuf> {
    let folder = root.join("commit");
    let git = || Command::new("git");
    if !folder.exists() {
        let repository = Path::new(HERE).join("../..");
        let status =
            git().args(["clone", "--quiet", "--shared"]).args([&repository, &folder]).status()?;
        ensure!(status.success(), "the repository could not be cloned");
    }
    let status =
        git().current_dir(&folder).args(["checkout", "--quiet", "--detach", commit]).status()?;
    ensure!(status.success(), "there is no commit `{commit}`");
    Ok(folder)
}

/// `flag` replaces any flags from the environment or from cargo's configuration.
fn compile(
    source: &Path,
    package: &str,
    target: &Path,
    features: &str,
    flag: &str,
) -> Result<PathBuf> {
    let mut command = cargo();
    command.current_dir(source).args(["build", "--release", "--package", package]);
    command.args(["--no-default-features", "--features", features]);
    command.arg("--target-dir").arg(target).env("CARGO_ENCODED_RUSTFLAGS", flag);
    if package == "flint" {
        command.env("CFLAGS", FLINT_CFLAGS);
    }
    ensure!(command.status()?.success(), "the worker `{package}` did not build");
    Ok(target.join("release").join(format!("{package}{EXE_SUFFIX}")))
}
