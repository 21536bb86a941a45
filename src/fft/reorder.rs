//! Bit reversal and transposition.

use super::lanes::{Lanes, MOST_LANES};
use crate::threads;
use alloc::vec::Vec;

/// Returns `index` with its bits reversed, among the indices below the power of two `len`.
#[inline(always)]
pub(crate) fn reversed(index: usize, len: usize) -> usize {
    index.reverse_bits() >> 1 >> (usize::BITS - 1 - len.trailing_zeros())
}

/// Room for a square of `WIDTH` vectors. The entries past those are never computed.
pub(super) type Tile<L> = [<L as Lanes>::Vector; MOST_LANES];

/// Transposes a tile. With `REVERSE`, both its indices have their bits reversed as well.
///
/// Each round of shuffles trades one bit of the row for one bit of the lane.
#[inline(always)]
pub(super) fn transpose<L: Lanes, const REVERSE: bool>(lanes: L, tile: &mut Tile<L>) {
    shuffle_rows::<L, REVERSE, 1>(lanes, tile);
    shuffle_rows::<L, REVERSE, 2>(lanes, tile);
    shuffle_rows::<L, REVERSE, 4>(lanes, tile);
    shuffle_rows::<L, REVERSE, 8>(lanes, tile);
}

#[inline(always)]
fn shuffle_rows<L: Lanes, const REVERSE: bool, const BIT: usize>(lanes: L, tile: &mut Tile<L>) {
    if const { BIT < L::WIDTH } {
        let gap = if REVERSE { L::WIDTH / 2 / BIT } else { BIT };
        for pair in 0..L::WIDTH / 2 {
            let row = pair + pair / gap * gap;
            (tile[row], tile[row + gap]) =
                lanes.trade((tile[row].clone(), tile[row + gap].clone()), BIT);
        }
    }
}

/// Permutes at least two vectors of words between natural and bit-reversed order.
pub(super) fn reverse_words<L: Lanes>(lanes: L, values: &mut [L::Word]) {
    /// Timed by the benchmark `lengths`.
    const LEAST_BUFFERED_BYTES: usize = 1 << 17;
    if values.len() < L::WIDTH * L::WIDTH {
        reverse_few(lanes, values);
    } else if const { L::WIDTH < 4 } || size_of_val(values) < LEAST_BUFFERED_BYTES {
        reverse_tiles(lanes, values);
    } else {
        reverse_squares(lanes, values);
    }
}

/// For fewer vectors than lanes. Each bit of the row trades places with a low bit of the lane, and the
/// other bits of the lane do so with each other, by way of a bit of the row.
fn reverse_few<L: Lanes>(lanes: L, values: &mut [L::Word]) {
    let len = values.len();
    let mut trade = |gap: usize, span: usize| {
        lanes.enter(
            #[inline(always)]
            || {
                for row in (0..len).step_by(L::WIDTH).filter(|row| row & gap == 0) {
                    let (a, b) = values[row..].split_at_mut(gap);
                    let (x, y) = lanes.trade((lanes.load(a), lanes.load(b)), span);
                    lanes.store(x, a);
                    lanes.store(y, b);
                }
            },
        );
    };
    let (mut low, mut high) = (1, len / 2);
    while low < high {
        if high >= L::WIDTH {
            trade(high, low);
        } else {
            [low, high, low].into_iter().for_each(|span| trade(L::WIDTH, span));
        }
        (low, high) = (2 * low, high / 2);
    }
}

/// The rows of a long transform all compete for one set of the cache. So squares with rows of several
/// lines are permuted into a buffer, and copied from there to each other's place.
fn reverse_squares<L: Lanes>(lanes: L, values: &mut [L::Word]) {
    let side = side::<L>();
    let (stride, mut buffer) =
        (values.len() / side, values[..2 * side * side + MOST_LANES].to_vec());
    let start = buffer.as_ptr().align_offset(64).min(MOST_LANES);
    let squares = &mut buffer[start..][..2 * side * side];
    let mut exchange = |i: usize, j: usize| {
        lanes.enter(
            #[inline(always)]
            || {
                let side = self::side::<L>();
                let (tiles, count) = (side / L::WIDTH, if i == j { 1 } else { 2 });
                for (square, from) in squares.chunks_exact_mut(side * side).zip([i, j]).take(count)
                {
                    for tile in 0..tiles * tiles {
                        let (row, column) = (tile / tiles, tile % tiles);
                        let source = &values[from * side + row * stride + column * L::WIDTH..];
                        let place =
                            reversed(column, tiles) * side + reversed(row, tiles) * L::WIDTH;
                        let tile = read_tile(lanes, source, tiles * stride);
                        write_tile(lanes, &tile, &mut square[place..], tiles * side);
                    }
                }
                for (square, to) in squares.chunks_exact(side * side).zip([j, i]).take(count) {
                    let rows = values[to * side..].chunks_mut(stride);
                    for (own, row) in square.chunks_exact(side).zip(rows) {
                        row[..side].clone_from_slice(own);
                    }
                }
            },
        );
    };
    for_each_exchange(stride / side, &mut exchange as &mut dyn FnMut(usize, usize));
}

/// Returns the number of words in a row of a square.
#[inline(always)]
const fn side<L: Lanes>() -> usize {
    if size_of::<L::Word>() > 8 { 32 } else { 64 }
}

/// An index is `(row, tile, lane)`. Tiles trade places whole, and are transposed in registers.
#[inline(never)]
fn reverse_tiles<L: Lanes>(lanes: L, values: &mut [L::Word]) {
    let stride = values.len() / L::WIDTH;
    lanes.enter(
        #[inline(always)]
        move || {
            for_each_exchange(
                stride / L::WIDTH,
                #[inline(always)]
                |i, j| {
                    let first = read_tile(lanes, &values[i * L::WIDTH..], stride);
                    if i != j {
                        let second = read_tile(lanes, &values[j * L::WIDTH..], stride);
                        write_tile(lanes, &second, &mut values[i * L::WIDTH..], stride);
                    }
                    write_tile(lanes, &first, &mut values[j * L::WIDTH..], stride);
                },
            );
        },
    );
}

#[inline(always)]
fn read_tile<L: Lanes>(lanes: L, words: &[L::Word], stride: usize) -> Tile<L> {
    let mut tile: Tile<L> = L::copies(lanes.load(words));
    for row in 1..L::WIDTH {
        tile[row] = lanes.load(&words[row * stride..]);
    }
    transpose::<L, true>(lanes, &mut tile);
    tile
}

#[inline(always)]
fn write_tile<L: Lanes>(lanes: L, tile: &Tile<L>, words: &mut [L::Word], stride: usize) {
    for row in 0..L::WIDTH {
        lanes.store(tile[row].clone(), &mut words[row * stride..]);
    }
}

/// Calls `exchange(i, j)` once for each `{i, j}` below `len` with `j` the reversal of `i`.
///
/// The outer bits of an index vary fastest, so that both `i` and `j` come in short runs. The next
/// ones vary next, so that the runs stay on a few pages.
#[inline(always)]
fn for_each_exchange(len: usize, mut exchange: impl FnMut(usize, usize)) {
    let outer = Square::within(len);
    let inner = Square::within(outer.middles);
    for middle in 0..inner.middles {
        let mirror = reversed(middle, inner.middles);
        if middle <= mirror {
            inner.visit(
                middle,
                mirror,
                #[inline(always)]
                |middle, mirror| outer.visit(middle, mirror, &mut exchange),
            );
        }
    }
}

/// The indices `(high, middle, low)` of one middle. `high` and `low` are below `edge`.
#[derive(Clone, Copy)]
struct Square {
    edge: usize,
    middles: usize,
}

impl Square {
    #[inline(always)]
    fn within(len: usize) -> Self {
        let bits = (len.ilog2() / 2).min(2);
        Self { edge: 1 << bits, middles: len >> (2 * bits) }
    }

    /// Pairs each index of `middle` with its reversal, whose middle is `mirror`.
    #[inline(always)]
    fn visit(self, middle: usize, mirror: usize, mut exchange: impl FnMut(usize, usize)) {
        let Self { edge, middles } = self;
        let top = middles * edge;
        for high in 0..edge {
            for low in 0..edge {
                let i = high * top + middle * edge + low;
                let j = reversed(i, top * edge);
                if middle != mirror || i <= j {
                    exchange(i, j);
                }
            }
        }
    }
}

/// Permutes a power of two of rows between natural and bit-reversed order.
pub(crate) fn reverse_rows<T>(values: &mut [T], width: usize) {
    if width == 1 {
        return for_each_exchange(values.len(), |i, j| values.swap(i, j));
    }
    for_each_exchange(values.len() / width, |i, j| {
        if i != j {
            let (low, high) = values.split_at_mut(i.max(j) * width);
            low[i.min(j) * width..][..width].swap_with_slice(&mut high[..width]);
        }
    });
}

/// Does what [`reverse_matrix`] does. Rows of 2 to 8 words are swapped far faster when the compiler
/// knows their length, which takes it a while.
pub(crate) fn reverse_columns<T: Send>(values: &mut [T], width: usize) {
    macro_rules! widths {
        ($($width:literal)*) => {
            match width {
                $($width => {
                    let rows = values.as_chunks_mut::<$width>().0;
                    for_each_exchange(rows.len(), |i, j| rows.swap(i, j));
                })*
                _ => reverse_rows(values, width),
            }
        };
    }
    if const { size_of::<T>() == 4 } && !threads::forks(size_of_val(values)) {
        widths!(2 3 4 5 6 7 8);
    } else {
        reverse_matrix(values, width);
    }
}

/// Does what [`reverse_rows`] does, on several threads if it is worth them.
pub(super) fn reverse_matrix<T: Send>(values: &mut [T], width: usize) {
    let (bytes, rows) = (size_of_val(values), values.len() / width);
    if !threads::forks(bytes) {
        return reverse_rows(values, width);
    }
    // An index is (high, middle, low). The rows of one middle are a square of `side` runs, which
    // trades places with the square of the reversed middle.
    let side = 1 << (rows.ilog2().saturating_sub(3) / 2);
    let middles = rows / side / side;
    let mut squares: Vec<Vec<&mut [T]>> = (0..middles).map(|_| Vec::with_capacity(side)).collect();
    for (i, run) in values.chunks_mut(side * width).enumerate() {
        squares[i % middles].push(run);
    }
    let groups = (0..middles).filter(|&middle| middle <= reversed(middle, middles)).map(|middle| {
        let mut runs = core::mem::take(&mut squares[middle]);
        runs.append(&mut squares[reversed(middle, middles)]);
        runs
    });
    threads::for_each(bytes, groups, |mut runs| {
        let (other, tile) = (runs.len() - side, side.min(8));
        for (top, left) in (0..side)
            .step_by(tile)
            .flat_map(|top| (0..side).step_by(tile).map(move |left| (top, left)))
        {
            for (i, j) in (top..top + tile).flat_map(|i| (left..left + tile).map(move |j| (i, j))) {
                if (other > 0 || i < j)
                    && let Ok([a, b]) =
                        runs.get_disjoint_mut([reversed(i, side), other + reversed(j, side)])
                {
                    a[j * width..][..width].swap_with_slice(&mut b[i * width..][..width]);
                }
            }
        }
    });
}

/// Sets `target[i] = convert(source[reversed(i)])`, reading whole cache lines.
pub(crate) fn gather_reversed<S: Sync, T: Send>(
    target: &mut [T],
    source: &[S],
    convert: impl Fn(&S) -> T + Sync,
) {
    let (bytes, rows) = (size_of_val(source), source.len().min(8));
    let columns = source.len() / rows;
    let step = threads::part_len(columns, rows * size_of::<S>());
    let mut parts: Vec<_> = target.chunks_mut(columns).map(|row| row.chunks_mut(step)).collect();
    let strips = (0..columns).step_by(step).map(|start| {
        (start, parts.iter_mut().filter_map(Iterator::next).collect::<Vec<&mut [T]>>())
    });
    threads::for_each(bytes, strips, |(start, mut strip)| {
        for column in 0..strip[0].len() {
            let run = &source[rows * reversed(start + column, columns)..][..rows];
            for (i, value) in run.iter().enumerate() {
                strip[reversed(i, rows)][column] = convert(value);
            }
        }
    });
}
