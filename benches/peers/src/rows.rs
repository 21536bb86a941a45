//! What is measured, against whom, and to what target.

use protocol::{Case, Library, Library::*, Op, Ring, Ring::*};

/// A table of the report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Transform,
    Poly,
    Small,
    /// Our side is held to AVX2 on any CPU.
    NoIfma,
    Batch,
    /// Our side has two threads, and the peer is cyclotome on one.
    Threads,
    /// Only the first call of a process counts.
    Cold,
    Memory,
    Plot,
    /// The four kinds of the sweep, whose shapes are random.
    Floats,
    Words,
    LongFields,
    Polynomials,
}

pub struct Row {
    pub group: Group,
    pub case: Case,
    /// The fastest of these is the one to beat.
    pub peers: Vec<Library>,
    /// The least ratio of its time to ours. For memory, the largest multiple of the result's size.
    pub target: Option<f64>,
}

impl Row {
    /// Returns a name such as `transform/fft/bn254/2^16`.
    pub fn name(&self) -> String {
        let Case { op, ring, len, other } = self.case;
        let op = match op {
            Op::Columns(width) => format!("{width}-columns"),
            _ => kebab_case(&format!("{op:?}")),
        };
        let size = |len: usize| match len {
            1024.. if len.is_power_of_two() => format!("2^{}", len.ilog2()),
            _ => len.to_string(),
        };
        let len = if len == other { size(len) } else { format!("{}x{}", size(len), size(other)) };
        format!("{}/{op}/{}/{len}", kebab_case(&format!("{:?}", self.group)), ring.name())
    }

    /// Makes another commit the only peer, which may be at most 5% faster.
    pub fn against_a_commit(&mut self) {
        if self.group != Group::Memory {
            (self.peers, self.target) = (vec![Cyclotome], Some(0.95));
        }
    }

    pub fn matches(&self, filter: &str) -> bool {
        let name = self.name();
        filter.split('/').all(|wanted| name.split('/').any(|part| part == wanted))
    }
}

fn kebab_case(name: &str) -> String {
    let words = name.chars().flat_map(|c| c.is_uppercase().then_some('-').into_iter().chain([c]));
    words.skip(1).collect::<String>().to_lowercase()
}

const SIZES: &[usize] = &[1 << 10, 1 << 16, 1 << 20];
const MIDDLE: &[usize] = &[1 << 16];
pub const PAIRING_PEERS: &[Library] = &[Halo2curves, ArkPoly];
pub const BABYBEAR_PEERS: &[Library] = &[P3Recursive, P3SmallBatch, P3DitParallel, P3Dit, P3Bowers];
pub const GOLDILOCKS_PEERS: &[Library] =
    &[TwentyFirst, P3SmallBatch, P3DitParallel, P3Dit, P3Bowers];
const TREE_OPS: &[Op] = &[Op::Evaluation, Op::Interpolation];
const NEWTON_OPS: &[Op] = &[
    Op::Inverse,
    Op::Division,
    Op::Log,
    Op::Exp,
    Op::Sqrt,
    Op::ChirpZ,
    Op::TaylorShift,
    Op::Gcd,
    Op::Composition,
    Op::Reversion,
];

/// Returns every row that this build has a peer for, in the order of the report.
#[rustfmt::skip]
pub fn all(ifma: bool, flint: bool) -> Vec<Row> {
    use {Group::*, Op::*};
    let mut rows = Vec::new();
    let mut add = |group, ops: &[Op], rings: &[Ring], lens: &[usize], peers: &[Library], target| {
        let mut peers = peers.to_vec();
        peers.retain(|&peer| peer != Flint || flint);
        if peers.is_empty() && group != Memory {
            return;
        }
        for &ring in rings {
            for &op in ops {
                let cases = lens.iter().map(|&len| Case::new(op, ring, len));
                rows.extend(cases.map(|case| Row { group, case, peers: peers.clone(), target }));
            }
        }
    };
    let with_ifma = |target| ifma.then_some(target);
    let pairing = &[Bn254, Bls12_381];
    let other_words = &[P1000000007, Goldilocks];

    add(Transform, &[Fft], pairing, SIZES, PAIRING_PEERS, with_ifma(3.0));
    add(Transform, &[Fft], &[BabyBear], SIZES, BABYBEAR_PEERS, Some(1.5));
    add(Transform, &[Fft], &[Goldilocks], SIZES, GOLDILOCKS_PEERS, Some(1.2));
    add(Transform, &[BitReversed], &[P998244353, Goldilocks], SIZES, &[TfheNtt], Some(1.0));
    add(Transform, &[Fft], &[ComplexF64, ComplexF32], SIZES, &[RustFft], Some(1.0));
    add(Transform, &[Fft], &[ComplexF64], &[1000, 10007, 59049, 100_000], &[RustFft], Some(0.8));

    add(Poly, &[Product], &[P998244353], SIZES, &[Flint], Some(2.0));
    add(Poly, NEWTON_OPS, &[P998244353], MIDDLE, &[Flint], Some(2.5));
    add(Poly, TREE_OPS, &[P998244353], MIDDLE, &[Flint], Some(5.0));
    add(Poly, &[&[Product], NEWTON_OPS, TREE_OPS].concat(), other_words, MIDDLE, &[Flint], Some(1.5));
    add(Poly, &[Product, Division], &[Bn254], MIDDLE, &[Flint, ArkPoly], with_ifma(3.5));
    // ark-poly has no public series inverse, and no fast algorithm for arbitrary points.
    add(Poly, &[Inverse, Evaluation, Interpolation], &[Bn254], MIDDLE, &[Flint], with_ifma(3.5));

    let (rings, lens) = (&[P998244353, Bn254], &[2, 3, 4, 8, 16, 32, 64]);
    add(Small, &[Product], rings, lens, &[Reference, ArkPoly, ArkPolyNaive], Some(1.0));
    add(Small, &[Division], rings, lens, &[Reference, ArkPoly], Some(1.0));

    add(NoIfma, &[Fft], pairing, SIZES, &[ArkPoly], Some(1.25));
    add(Batch, &[Columns(64)], &[BabyBear], MIDDLE, BABYBEAR_PEERS, Some(1.0));
    add(Batch, &[Columns(64)], &[BabyBear], MIDDLE, &[P3DitParallelView], Some(1.0));
    add(Threads, &[Fft], &[Bn254], &[1 << 20], &[Cyclotome], Some(1.6));
    add(Threads, &[Fft], &[Bn254], &[64, 1 << 10], &[Cyclotome], None);
    add(Cold, &[Fft], &[Bn254], MIDDLE, &[ArkPoly], Some(1.0));
    add(Cold, &[Fft], &[BabyBear], MIDDLE, BABYBEAR_PEERS, None);
    add(Cold, &[Fft], &[ComplexF64], MIDDLE, &[RustFft], None);
    add(Memory, &[Product], &[P998244353, Goldilocks, Bn254], &[1 << 20], &[], Some(5.0));
    add(Memory, &[Fft], &[Bn254], &[1 << 24], &[], Some(3.0));

    let lens = &(6..=20).map(|bits| 1 << bits).collect::<Vec<usize>>();
    add(Plot, &[Fft], &[Bn254], lens, PAIRING_PEERS, None);
    add(Plot, &[Fft], &[BabyBear], lens, &[P3Recursive], None);
    add(Plot, &[Fft], &[Goldilocks], lens, &[TwentyFirst, P3SmallBatch], None);
    add(Plot, &[Fft], &[ComplexF64], lens, &[RustFft], None);
    add(Plot, &[Product], &[P998244353, Bn254], lens, &[Flint], None);
    for row in rows.iter_mut().filter(|row| matches!(row.group, Transform | Poly)) {
        row.target = headline(row.case).map(|targets| targets[usize::from(!ifma)]).or(row.target);
    }
    rows
}

/// Returns the higher targets of the rows that matter most: with AVX-512, and with AVX2.
fn headline(Case { op, ring, len, .. }: Case) -> Option<[f64; 2]> {
    Some(match (op, ring, len) {
        (Op::Fft, Bn254, 0x1_0000) => [6.0, 2.0],
        (Op::Fft, Bn254, _) => [3.2, 1.5],
        (Op::Fft, BabyBear, 0x1_0000) => [2.8, 2.4],
        (Op::Fft, Goldilocks, 0x1_0000) => [2.0, 1.6],
        (Op::Fft, ComplexF64 | ComplexF32, _) if len.is_power_of_two() => [1.3, 1.1],
        (Op::Product, P998244353, 0x1_0000) => [3.5, 2.4],
        (Op::Product, P1000000007, _) => [2.5, 1.6],
        (Op::Evaluation | Op::Interpolation, P998244353, _) => [8.0, 7.0],
        (Op::Product, Bn254, _) => [6.0, 1.8],
        (Op::Evaluation, Bn254, _) => [10.0, 4.0],
        _ => return None,
    })
}
