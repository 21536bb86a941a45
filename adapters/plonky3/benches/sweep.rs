//! Times the extension of columns against the fastest of Plonky3's DFTs, over many shapes.

mod contenders;

use contenders::{Contender, Contested, in_pool};
use cyclotome::RowOrder;
use p3_matrix::dense::RowMajorMatrix;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering::Relaxed};
use std::time::Instant;

const USAGE: &str = "\
arguments, in any order:
  babybear | koalabear | goldilocks   only this field
  WIDTHxLOG_HEIGHTxBLOWUP             only these shapes, such as 100x16x2
  natural                             the result's rows in natural order, and not bit-reversed
  seed=1  count=20                    the random shapes
  size=24                             the logarithm of the most values in a random shape's result";

/// Widths that provers have, as `(width, log_height)`. Their blow-up is 2.
const LISTED: [(usize, u32); 6] = [(4, 16), (8, 16), (21, 16), (100, 16), (128, 16), (2633, 11)];

#[derive(Clone, Copy)]
struct Shape {
    width: usize,
    log_height: u32,
    added_bits: u32,
}

impl Shape {
    fn parse(text: &str) -> Option<Self> {
        let numbers: Option<Vec<u32>> = text.split('x').map(|part| part.parse().ok()).collect();
        let [width, log_height, blowup] = numbers?[..] else { return None };
        let is_valid = width > 0 && log_height <= 30 && blowup.is_power_of_two();
        is_valid.then(|| Self { width: width as usize, log_height, added_bits: blowup.ilog2() })
    }

    fn random(rng: &mut Rng, log_size: u32) -> Self {
        let width = rng.random_range(0.0..12.0f64).exp2() as usize;
        let added_bits = rng.random_range(1..=4);
        let tallest = log_size.saturating_sub(added_bits + width.next_power_of_two().ilog2());
        Self { width, log_height: rng.random_range(4..=tallest.clamp(4, 22)), added_bits }
    }
}

struct Options {
    field: Option<String>,
    order: RowOrder,
    groups: Vec<(&'static str, Vec<Shape>)>,
}

impl Options {
    fn parse() -> Option<Self> {
        let (mut field, mut given, mut seed, mut count, mut size) = (None, Vec::new(), 1, 20, 24);
        let mut order = RowOrder::BitReversed;
        for argument in std::env::args().skip(1).filter(|argument| argument != "--bench") {
            match argument.split_once('=').unwrap_or((&argument, "")) {
                ("babybear" | "koalabear" | "goldilocks", "") => field = Some(argument),
                ("natural", "") => order = RowOrder::Natural,
                ("seed", value) => seed = value.parse().ok()?,
                ("count", value) => count = value.parse().ok()?,
                ("size", value) => size = value.parse().ok()?,
                _ => given.push(Shape::parse(&argument)?),
            }
        }
        if !given.is_empty() {
            return Some(Self { field, order, groups: vec![("given", given)] });
        }
        let mut rng = Rng::seed_from_u64(seed);
        let listed = LISTED.map(|(width, log_height)| Shape { width, log_height, added_bits: 1 });
        let mut random: Vec<_> = (0..count).map(|_| Shape::random(&mut rng, size)).collect();
        random.sort_by_key(|shape| (shape.width, shape.log_height));
        Some(Self { field, order, groups: vec![("listed", listed.to_vec()), ("random", random)] })
    }
}

fn main() {
    let Some(options) = Options::parse() else {
        eprintln!("{USAGE}");
        std::process::exit(2);
    };
    in_pool(|| {
        sweep::<p3_baby_bear::BabyBear>(&options);
        sweep::<p3_koala_bear::KoalaBear>(&options);
        sweep::<p3_goldilocks::Goldilocks>(&options);
    });
}

fn sweep<F: Contested>(options: &Options) {
    if options.field.as_ref().is_some_and(|field| field != F::NAME) {
        return;
    }
    for (group, shapes) in options.groups.iter().filter(|(_, shapes)| !shapes.is_empty()) {
        println!("\n{:<14} {:>11} {:>11}  ratio  memory  fastest", F::NAME, "ours, µs", "peer, µs");
        let ratios: Vec<f64> =
            shapes.iter().map(|&shape| compare::<F>(shape, options.order)).collect();
        let mean = (ratios.iter().map(|x| x.ln()).sum::<f64>() / ratios.len() as f64).exp();
        let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        println!("{} {group}: geometric mean {mean:.2}, worst {worst:.2}", F::NAME);
    }
}

/// Prints the line of one shape, and returns the fastest peer's time over ours.
fn compare<F: Contested>(Shape { width, log_height, added_bits }: Shape, order: RowOrder) -> f64 {
    let mut rng = Rng::seed_from_u64(0);
    let values = (0..width << log_height).map(|_| F::from_u64(rng.random()));
    let input = RowMajorMatrix::new(values.collect(), width);
    let extend =
        |dft: &Contender<F>, input| (dft.extend)(input, added_bits as usize, F::GENERATOR, order);

    // The first calls build the tables, which count as memory but not as time.
    let contenders = F::contenders();
    cyclotome::clear_twiddle_cache();
    let (ours, peak) = peak_bytes(|| extend(&contenders[0], input.clone()));
    let memory = peak as f64 / (size_of_val(&*input.values) + size_of_val(&*ours.values)) as f64;
    for peer in &contenders[1..] {
        assert!(extend(peer, input.clone()) == ours, "{} has another result", peer.name);
    }
    let batch = (1usize << 14).div_ceil(ours.values.len());
    drop(ours);

    let (mut best, start) = (vec![f64::INFINITY; contenders.len()], Instant::now());
    let fastest = |best: &[f64]| (1..best.len()).min_by(|&i, &j| best[i].total_cmp(&best[j]));
    for round in (0..).take_while(|&round| round < 3 || start.elapsed().as_millis() < 120) {
        for (i, contender) in contenders.iter().enumerate() {
            // A peer that is far behind another is not worth the wait.
            if round > 1 && i > 0 && fastest(&best).is_some_and(|j| best[i] > 1.5 * best[j]) {
                continue;
            }
            let (inputs, start) = (vec![input.clone(); batch], Instant::now());
            let results: Vec<_> = inputs.into_iter().map(|x| extend(contender, x)).collect();
            best[i] = best[i].min(start.elapsed().as_secs_f64() * 1e6 / batch as f64);
            std::hint::black_box(results);
        }
    }
    let peer = fastest(&best).expect("there are peers");
    let (shape, ratio) =
        (format!("{width}x{log_height}x{}", 1 << added_bits), best[peer] / best[0]);
    let (ours, theirs, name) = (best[0], best[peer], contenders[peer].name);
    println!("{shape:<14} {ours:>11.1} {theirs:>11.1} {ratio:>6.2} {memory:>7.2}  {name}");
    ratio
}

/// Returns the result of `task`, and the most bytes that it held at once.
fn peak_bytes<T>(task: impl FnOnce() -> T) -> (T, isize) {
    ALLOCATOR.held.store(0, Relaxed);
    ALLOCATOR.peak.store(0, Relaxed);
    ALLOCATOR.is_on.store(true, Relaxed);
    let result = task();
    ALLOCATOR.is_on.store(false, Relaxed);
    (result, ALLOCATOR.peak.load(Relaxed))
}

#[global_allocator]
static ALLOCATOR: Counting = Counting {
    is_on: AtomicBool::new(false),
    held: AtomicIsize::new(0),
    peak: AtomicIsize::new(0),
};

/// The system's allocator. A block that grows counts as moved, so both sizes are held at once.
struct Counting {
    is_on: AtomicBool,
    held: AtomicIsize,
    peak: AtomicIsize,
}

impl Counting {
    fn count(&self, taken: usize, freed: usize) {
        if self.is_on.load(Relaxed) {
            let before = self.held.fetch_add(taken as isize - freed as isize, Relaxed);
            self.peak.fetch_max(before + taken as isize, Relaxed);
        }
    }
}

#[expect(unsafe_code)]
// SAFETY: Each call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.count(layout.size(), 0);
        // SAFETY: The contract is the caller's.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.count(layout.size(), 0);
        // SAFETY: The contract is the caller's.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.count(size, layout.size());
        // SAFETY: The contract is the caller's.
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        self.count(0, layout.size());
        // SAFETY: The contract is the caller's.
        unsafe { System.dealloc(block, layout) }
    }
}
