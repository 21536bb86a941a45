//! Arithmetic on slices whose elements must be copied to a kernel's words, with no allocation.

use crate::algebra::{ByRef, Op, Ring};
use crate::threads;
use bytemuck::Pod;
use core::slice::{from_mut, from_ref};

/// A kernel's `elementwise`, and the ways to and from its words.
pub(crate) struct OnCopies<'a, R, W> {
    /// Converts as many elements as both slices have.
    pub(crate) write: &'a (dyn Fn(&[R], &mut [W]) + Sync),
    pub(crate) read: &'a (dyn Fn(&[W], &mut [R]) + Sync),
    pub(crate) elementwise: &'a Elementwise<'a, W>,
}

type Elementwise<'a, W> = dyn Fn(Op, &mut [W], &[W], &[W]) + Sync + 'a;

/// The words of each operand that are on the stack at a time.
const PIECE: usize = 256;

/// Runs `task` on room for a piece of each operand. Clearing it all would slow short operands.
#[inline(never)]
fn with_room<W: Pod>(len: usize, task: &mut dyn FnMut([&mut [W]; 3])) {
    #[inline(never)]
    fn of<W: Pod, const N: usize>(task: &mut dyn FnMut([&mut [W]; 3])) {
        let [t, x, y] = &mut [[W::zeroed(); N]; 3];
        task([t, x, y]);
    }
    match len {
        ..=32 => of::<W, 32>(task),
        33..=96 => of::<W, 96>(task),
        _ => of::<W, PIECE>(task),
    }
}

impl<R: Ring, W: Pod> OnCopies<'_, R, W> {
    pub(crate) fn run(&self, op: Op, t: &mut [R], x: &[R], y: &[R]) {
        if op == Op::Dot {
            return with_room(x.len(), &mut |mut room| {
                t[0] = x.chunks(PIECE).zip(y.chunks(PIECE)).fold(R::zero(), |sum, (x, y)| {
                    self.piece(op, t, x, y, &mut room);
                    sum + t[0].clone()
                });
            });
        }
        threads::in_parts(t, size_of::<R>(), &|from, t| {
            with_room(t.len(), &mut |mut room| self.part(op, t, from, [x, y], &mut room));
        });
    }

    /// Performs `op` on the part of the target that starts at `from`.
    fn part(&self, op: Op, t: &mut [R], from: usize, [x, y]: [&[R]; 2], room: &mut [&mut [W]; 3]) {
        let mut powers = (op == Op::Twist && from + t.len() > PIECE).then(|| {
            // By way of its word, the ratio takes the run-time modulus.
            let mut ratio = y[0].clone();
            (self.write)(y, &mut room[0][..1]);
            (self.read)(&room[0][..1], from_mut(&mut ratio));
            (x[0].times(&ratio.power(from as u64)), ratio.power(PIECE as u64))
        });
        for (t, start) in t.chunks_mut(PIECE).zip((from..).step_by(PIECE)) {
            let piece = start..start + t.len();
            let (x, y) = match op {
                Op::Twist => (powers.as_ref().map_or(x, |(first, _)| from_ref(first)), y),
                Op::Scale => (x, y),
                Op::AddProduct => (&x[piece.clone()], &y[piece]),
                _ => (&x[piece], y),
            };
            self.piece(op, t, x, y, room);
            powers.iter_mut().for_each(|(first, step)| *first = first.times(step));
        }
    }

    fn piece(&self, op: Op, t: &mut [R], x: &[R], y: &[R], room: &mut [&mut [W]; 3]) {
        let [t_words, x_words, y_words] = room;
        let [t_words, x_words, y_words] =
            [(&*t, t_words), (x, x_words), (y, y_words)].map(|(values, words)| {
                (self.write)(values, &mut words[..values.len()]);
                &mut words[..values.len()]
            });
        (self.elementwise)(op, t_words, x_words, y_words);
        (self.read)(t_words, t);
    }
}
