//! Whole transforms of a length that the compiler knows, for those so short that a loop would cost
//! as much as its arithmetic. Their lanes are floats.

use super::column::Rows;
use super::radices::{Pass, Turn, small_pass, small_turn};
use super::small::{Constants, Radix};
use super::{Lanes, Tabulate, Word, mixed};

/// Returns the transform with the `R` given powers of a root, for lanes of one value.
pub(crate) fn in_one_step<L, T: Word, const R: usize>(
    lanes: L,
    powers: &[T],
    half: &T,
) -> impl Fn(&mut [T]) + Send + Sync + use<L, T, R>
where
    L: Lanes<Word = T, Root = T> + Tabulate<T>,
{
    let radix = Radix::new(&lanes, powers, Some(half), R);
    move |values| {
        let values = &mut values[..R];
        let mut x: [L::Vector; R] = L::copies(lanes.load(values));
        for i in 1..R {
            x[i] = lanes.load(&values[i..]);
        }
        Constants::new(lanes, &radix).transform(lanes, &mut x);
        for i in 0..R {
            lanes.store(x[i].clone(), &mut values[i..]);
        }
    }
}

/// Returns the transform with the `A·B` given powers, by the four-step method. Each side fills a vector.
pub(crate) fn in_two_steps<L, T: Word + Copy + Default, const A: usize, const B: usize>(
    lanes: L,
    powers: &[T],
    half: &T,
) -> impl Fn(&mut [T]) + Send + Sync + use<L, T, A, B>
where
    L: Lanes<Word = T, Root = T> + Tabulate<T>,
{
    let [first, second] = [A, B].map(|size| Radix::new(&lanes, powers, Some(half), size));
    let twiddles = mixed::twiddles(powers, 1..A, L::WIDTH);
    move |values| {
        lanes.enter(
            #[inline(always)]
            || {
                let mut turned = [[T::default(); A]; B];
                let (values, turned) = (&mut values[..A * B], turned.as_flattened_mut());
                let (from, side) =
                    (Rows::plain(B, B).side(1, 0, 1), Rows::plain(A, A).side(1, 0, 1));
                let twiddles = &twiddles[..(A - 1) * B.next_multiple_of(L::WIDTH)];
                let turn =
                    Turn { radix: Some(&first), twiddles, first: 0, rows: A, columns: B, from };
                small_turn::<L, A>(lanes, &turn, values, turned);
                let pass = Pass { radix: &second, twiddles: &[], groups: 1, from: side, to: side };
                small_pass::<L, B>(lanes, &pass, turned, values);
            },
        );
    }
}
