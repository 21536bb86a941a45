//! Products by evaluation and interpolation, on the monomials within a total degree.
//!
//! In `n` variables those fill only `1/n!` of the box that Kronecker substitution takes. They form
//! a lower set, and the points whose coordinates are their exponents determine a polynomial on
//! them. In Newton's basis each change of basis is triangular, so it stays within the set and is
//! done one variable at a time (van der Hoeven and Schost, "Multi-point evaluation in higher
//! dimensions").

use super::packing::Packing;
use crate::algebra::Context;
use crate::threads::join;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// The most that a degree in one variable is, which bounds the matrices.
const MOST_DEGREE: u64 = 255;

/// The number of lines that are changed side by side.
const TILE: usize = 128;

/// The monomials within the degrees of a packing, and within a total degree.
#[derive(Clone, Copy)]
pub(super) struct Simplex<'a> {
    packing: &'a Packing,
    /// The total degree of each operand.
    degrees: [usize; 2],
    pub(super) len: f64,
}

impl<'a> Simplex<'a> {
    /// Returns that of a product, unless a degree is too high.
    pub(super) fn new(packing: &'a Packing, keys: [&[u64]; 2]) -> Option<Self> {
        let fields = &packing.fields;
        if !(3..=32).contains(&fields.len()) || fields.iter().any(|x| x.degree > MOST_DEGREE) {
            return None;
        }
        let total = |key: &[u64]| packing.total_degree(key) as usize;
        let degrees =
            keys.map(|keys| keys.chunks_exact(packing.words).map(total).fold(0, usize::max));
        // The number of monomials in the variables so far, within each total degree.
        let mut counts = vec![1.0; degrees[0] + degrees[1] + 1];
        for field in fields {
            (1..counts.len()).for_each(|total| counts[total] += counts[total - 1]);
            let radix = field.degree as usize + 1;
            (radix..counts.len()).rev().for_each(|total| counts[total] -= counts[total - radix]);
        }
        Some(Self { packing, degrees, len: counts[counts.len() - 1] })
    }

    /// Returns the number of moves of a term, and that of the products of terms.
    pub(super) fn work(&self) -> [f64; 2] {
        let (count, total) = (self.packing.fields.len() as f64, self.total() as f64);
        [4.0 * count * self.len, 3.5 * (count + total * count / (count + 1.0)) * self.len]
    }

    fn total(&self) -> usize {
        self.degrees[0] + self.degrees[1]
    }

    /// Lists the monomials and their lines, for the product of these operands.
    pub(super) fn grid(&self, operands: [&[u64]; 2]) -> Grid {
        let (fields, words, total) = (&self.packing.fields, self.packing.words, self.total());
        let (mut keys, mut totals) = (Vec::with_capacity(self.len as usize * words), Vec::new());
        self.descend(&mut vec![0; words], 0, total, &mut |key, spare| {
            keys.extend(key.iter().copied());
            totals.push((total - spare) as u16);
        });
        let lines = fields.iter().map(|field| {
            let exponents = keys.chunks_exact(words).map(|key| field.read(key) as usize);
            let places = exponents.zip(&totals).map(|(own, &sum)| (usize::from(sum) - own, own));
            Lines::new(places, total, field.degree as usize)
        });
        let operands = [0, 1].map(|i| {
            let mut all = keys.chunks_exact(words).enumerate();
            let place =
                |key: &[u64]| all.find(|(_, own)| own.iter().eq(key)).map(|(place, _)| place);
            (operands[i].chunks_exact(words).filter_map(place).collect(), self.degrees[i])
        });
        Grid { lines: lines.collect(), operands, keys, total }
    }

    /// Visits the keys that differ from `key` in the variables from `first` on, from the largest
    /// down. Those variables have a total degree of at most `spare`.
    fn descend(
        &self,
        key: &mut [u64],
        first: usize,
        spare: usize,
        visit: &mut impl FnMut(&[u64], usize),
    ) {
        let (field, is_last) =
            (&self.packing.fields[first], first + 1 == self.packing.fields.len());
        let word = key[field.word];
        for exponent in (0..=spare.min(field.degree as usize)).rev() {
            key[field.word] = word | (exponent as u64) << field.shift;
            if is_last {
                visit(key, spare - exponent);
            } else {
                self.descend(key, first + 1, spare - exponent, visit);
            }
        }
    }
}

/// The lines along one variable. Those on which the other variables have one total degree form a band,
/// and have one length.
struct Lines {
    /// The index of each monomial: by band, then by its exponent, and then by its line.
    places: Vec<u32>,
    bands: Vec<Band>,
}

#[derive(Clone, Copy, Default)]
struct Band {
    start: usize,
    len: usize,
    lines: usize,
}

impl Lines {
    /// Takes the band and the exponent of each monomial.
    fn new(
        monomials: impl Iterator<Item = (usize, usize)> + Clone,
        total: usize,
        degree: usize,
    ) -> Self {
        let (mut bands, mut end) = (vec![Band::default(); total + 1], 0);
        monomials
            .clone()
            .for_each(|(band, exponent)| bands[band].lines += usize::from(exponent == 0));
        let mut cursors = vec![0; bands.len() * (degree + 1)];
        for (others, (band, cursors)) in
            bands.iter_mut().zip(cursors.chunks_mut(degree + 1)).enumerate()
        {
            (band.start, band.len) = (end, degree.min(total - others) + 1);
            cursors
                .iter_mut()
                .enumerate()
                .for_each(|(row, cursor)| *cursor = end + row * band.lines);
            end += band.len * band.lines;
        }
        let mut places = vec![0; end];
        for ((band, exponent), place) in monomials.zip(0..) {
            let cursor = &mut cursors[band * (degree + 1) + exponent];
            places[*cursor] = place;
            *cursor += 1;
        }
        Self { places, bands }
    }
}

/// A triangular matrix, by whole rows.
struct Triangle<T> {
    entries: Vec<T>,
    size: usize,
    is_lower: bool,
}

impl<T> Triangle<T> {
    /// Returns the columns of a row that are below `len`, and are not zero.
    fn columns(&self, row: usize, len: usize) -> Range<usize> {
        if self.is_lower { 0..len.min(row + 1) } else { row..len }
    }
}

/// Returns the changes of basis for the points 0, 1, 2, …: from powers to falling factorials, from
/// those to values, and both back. Returns `None` if the differences of the points are not units.
fn changes<C: Context>(ring: &C, size: usize) -> Option<[Triangle<C::Term>; 4]> {
    let integer = |n: usize| ring.integer(n as i64);
    let [mut to_newton, mut to_values, mut from_values, mut from_newton] =
        [(); 4].map(|()| [vec![ring.one()], ring.zeros(size * size - 1)].concat());
    for i in 1..size {
        let inverse = ring.invert(&integer(i))?;
        for k in 0..=i {
            let at = |matrix: &[C::Term], row: Option<usize>, column: Option<usize>| {
                row.zip(column)
                    .map_or(ring.zero(), |(row, column)| matrix[row * size + column].clone())
            };
            let (before, same, less) = (Some(i - 1), Some(k), k.checked_sub(1));
            // Stirling's numbers of the second kind, and of the first.
            let second = ring.times(&integer(k), &at(&to_newton, same, before));
            to_newton[k * size + i] = ring.plus(&at(&to_newton, less, before), &second);
            let first = ring.times(&integer(i - 1), &at(&from_newton, same, before));
            from_newton[k * size + i] = ring.minus(&at(&from_newton, less, before), &first);
            // The falling factorial of i, and the weights of a divided difference.
            let falling = ring.times(&integer(i), &at(&to_values, before, less));
            to_values[i * size + k] = if k == 0 { ring.one() } else { falling };
            let difference =
                ring.minus(&at(&from_values, before, less), &at(&from_values, before, same));
            from_values[i * size + k] = ring.times(&difference, &inverse);
        }
    }
    let matrices =
        [(to_newton, false), (to_values, true), (from_values, true), (from_newton, false)];
    Some(matrices.map(|(entries, is_lower)| Triangle { entries, size, is_lower }))
}

/// The monomials of a [`Simplex`], ready for products in any ring.
pub(super) struct Grid {
    pub(super) keys: Vec<u64>,
    total: usize,
    lines: Vec<Lines>,
    /// The index of each term of an operand, and its total degree.
    operands: [(Vec<usize>, usize); 2],
}

impl Grid {
    /// Returns the coefficient of each key, unless an integer up to a degree has no inverse.
    pub(super) fn product<C: Context>(
        &self,
        ring: &C,
        coeffs: [&[C::Term]; 2],
    ) -> Option<Vec<C::Term>> {
        let size = self.lines.iter().map(|lines| lines.bands[0].len).max()?;
        let [to_newton, to_values, from_values, from_newton] = &changes(ring, size)?;
        let len = self.lines[0].places.len();
        let values = |operand: usize| {
            let ((places, degree), mut terms) = (&self.operands[operand], ring.zeros(len));
            places.iter().zip(coeffs[operand]).for_each(|(&place, c)| terms[place] = c.clone());
            self.change(ring, &mut terms, to_newton, [*degree, *degree]);
            self.change(ring, &mut terms, to_values, [*degree, self.total]);
            terms
        };
        let (mut terms, other) = join(len * size_of::<C::Term>(), || values(0), || values(1));
        ring.mul(&mut terms, &other);
        self.change(ring, &mut terms, from_values, [self.total; 2]);
        self.change(ring, &mut terms, from_newton, [self.total; 2]);
        Some(terms)
    }

    /// Applies a matrix along every line. Before, no exponent exceeds `own`; after, no total degree
    /// exceeds `total`.
    fn change<C: Context>(
        &self,
        ring: &C,
        terms: &mut [C::Term],
        matrix: &Triangle<C::Term>,
        [own, total]: [usize; 2],
    ) {
        let (mut tile, mut sums) = (ring.zeros(TILE * matrix.size), ring.zeros(TILE));
        for (variable, Lines { places, bands }) in self.lines.iter().enumerate() {
            // Until one variable has been changed, the total degree too is at most `own`.
            let reach = if variable == 0 { own } else { total };
            for (others, band) in bands.iter().enumerate().take(reach + 1) {
                let outputs = band.len.min(total - others + 1);
                let inputs = outputs.min(own + 1);
                for first in (0..band.lines).step_by(TILE).filter(|_| outputs > 1) {
                    let width = TILE.min(band.lines - first);
                    let row =
                        |row: usize| &places[band.start + row * band.lines + first..][..width];
                    for (k, copies) in tile.chunks_exact_mut(TILE).take(inputs).enumerate() {
                        let pairs = copies.iter_mut().zip(row(k));
                        pairs.for_each(|(copy, &place)| *copy = terms[place as usize].clone());
                    }
                    // Whole vectors are faster than their tails.
                    let sums =
                        &mut sums[..if C::IS_WORD { width.next_multiple_of(16) } else { width }];
                    for k in 0..outputs {
                        let columns = matrix.columns(k, inputs);
                        let weights = &matrix.entries[k * matrix.size..][columns.clone()];
                        sums.fill(ring.zero());
                        ring.add_rows(sums, &tile[columns.start * TILE..], TILE, weights);
                        sums.iter()
                            .zip(row(k))
                            .for_each(|(sum, &place)| terms[place as usize] = sum.clone());
                    }
                }
            }
        }
    }
}
