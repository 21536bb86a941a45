//! Vectors of elements with `D` coordinates, as one vector for each coordinate.

use super::prime::{Prime, Vector};
use crate::fft::{Lanes, MOST_LANES};
use core::array::from_fn;

pub(super) type Planes<P, const D: usize> = [Vector<P>; D];

/// Sets `$array[$i]` to `$value` for each index. A closure might not be inlined, and would then lose
/// the instruction set.
macro_rules! each {
    ($array:expr, |$i:ident| $value:expr) => {{
        let mut array = $array;
        for $i in 0..array.len() {
            array[$i] = $value;
        }
        array
    }};
}

pub(super) use each;

/// Takes the first `count` vectors, a power of two, as a run of rows of `count` values, and leaves a
/// vector for each column. `unzip` parts the even lanes of two vectors from the odd.
#[inline(always)]
pub(super) fn deinterleave<V: Copy, const N: usize>(
    mut vectors: [V; N],
    count: usize,
    unzip: impl Fn(V, V) -> (V, V),
) -> [V; N] {
    for _ in 0..count.ilog2() {
        let old = vectors;
        for i in 0..count / 2 {
            (vectors[i], vectors[count / 2 + i]) = unzip(old[2 * i], old[2 * i + 1]);
        }
    }
    vectors
}

/// Undoes [`deinterleave`].
#[inline(always)]
pub(super) fn interleave<V: Copy, const N: usize>(
    mut vectors: [V; N],
    count: usize,
    zip: impl Fn(V, V) -> (V, V),
) -> [V; N] {
    for _ in 0..count.ilog2() {
        let old = vectors;
        for i in 0..count / 2 {
            (vectors[2 * i], vectors[2 * i + 1]) = zip(old[i], old[count / 2 + i]);
        }
    }
    vectors
}

/// The operations of [`Prime`] and its lanes, on each coordinate.
pub(super) trait Coordinatewise: Prime {
    #[inline(always)]
    fn read<const D: usize>(self, elements: &[[Self::Word; D]]) -> Planes<Self, D> {
        let (elements, zeros) = (&elements[..Self::WIDTH], [self.zero(); D]);
        if const { !D.is_power_of_two() } {
            return each!(zeros, |k| {
                self.load(&from_fn::<_, MOST_LANES, _>(|i| elements[i % Self::WIDTH][k].clone()))
            });
        }
        deinterleave(
            each!(zeros, |k| self.load(&elements.as_flattened()[k * Self::WIDTH..])),
            D,
            #[inline(always)]
            |a, b| self.lanes().unzip((a, b)),
        )
    }

    /// Reads at least one element. Lanes past the last hold any values.
    #[inline(always)]
    fn read_some<const D: usize>(self, elements: &[[Self::Word; D]]) -> Planes<Self, D> {
        let room;
        self.read(if elements.len() >= Self::WIDTH {
            elements
        } else {
            room = padded(elements);
            &room
        })
    }

    #[inline(always)]
    fn write<const D: usize>(self, planes: Planes<Self, D>, elements: &mut [[Self::Word; D]]) {
        let elements = &mut elements[..Self::WIDTH];
        if const { !D.is_power_of_two() } {
            let mut words: [_; MOST_LANES] = from_fn(|_| elements[0][0].clone());
            for (k, &plane) in planes.iter().enumerate() {
                self.store(plane, &mut words);
                elements.iter_mut().zip(&words).for_each(|(x, word)| x[k] = word.clone());
            }
            return;
        }
        let vectors = interleave(
            planes,
            D,
            #[inline(always)]
            |a, b| self.lanes().zip((a, b)),
        );
        for (k, &vector) in vectors.iter().enumerate() {
            self.store(vector, &mut elements.as_flattened_mut()[k * Self::WIDTH..]);
        }
    }

    /// Adds the first lanes to as many elements as there are, and at least one.
    #[inline(always)]
    fn add_to<const D: usize>(self, planes: Planes<Self, D>, elements: &mut [[Self::Word; D]]) {
        let sum = self.plus(self.read_some(elements), planes);
        if elements.len() >= Self::WIDTH {
            return self.write(sum, elements);
        }
        let mut room = padded(elements);
        self.write(sum, &mut room);
        elements.clone_from_slice(&room[..elements.len()]);
    }

    #[inline(always)]
    fn spread<const D: usize>(self, element: &[Self::Word; D]) -> Planes<Self, D> {
        each!([self.zero(); D], |k| self.splat(&element[k]))
    }

    /// Adds the coordinates that `b` has.
    #[inline(always)]
    fn plus<const D: usize, const K: usize>(
        self,
        a: Planes<Self, D>,
        b: Planes<Self, K>,
    ) -> Planes<Self, D> {
        each!(a, |k| if k < K { self.lanes().add(a[k], b[k]) } else { a[k] })
    }

    #[inline(always)]
    fn minus<const D: usize, const K: usize>(
        self,
        a: Planes<Self, D>,
        b: Planes<Self, K>,
    ) -> Planes<Self, D> {
        each!(a, |k| if k < K { self.lanes().sub(a[k], b[k]) } else { a[k] })
    }

    /// Returns the even lanes of both, and then the odd ones.
    #[inline(always)]
    fn unzipped<const D: usize>(
        self,
        mut a: Planes<Self, D>,
        mut b: Planes<Self, D>,
    ) -> (Planes<Self, D>, Planes<Self, D>) {
        for k in 0..D {
            (a[k], b[k]) = self.lanes().unzip((a[k], b[k]));
        }
        (a, b)
    }

    #[inline(always)]
    fn totals<const D: usize>(self, sums: &[Self::Sum; D]) -> Planes<Self, D> {
        each!([self.zero(); D], |k| self.total(&sums[k]))
    }
}

impl<P: Prime> Coordinatewise for P {}

#[inline(never)]
fn padded<T: Clone>(elements: &[T]) -> [T; MOST_LANES] {
    from_fn(|i| elements.get(i).unwrap_or(&elements[0]).clone())
}
