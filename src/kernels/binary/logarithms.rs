//! Products in the two shortest fields, by tables of logarithms.

use super::lanes::BinaryLanes;
use super::word::{Logarithms, Word, slow_product};
use alloc::{vec, vec::Vec};

impl<W: Word> Logarithms<W> {
    pub(super) fn new() -> Self {
        let units = (1 << W::BITS) - 1;
        let (mut powers, mut logarithms, mut power) =
            (Vec::with_capacity(2 * units), vec![0; units + 1], 1);
        for logarithm in 0..units {
            powers.push(W::from_low_bits(power));
            logarithms[power as usize] = logarithm as u16;
            power = slow_product(power, W::GENERATOR.into(), W::BITS, W::TAIL);
        }
        powers.extend_from_within(..);
        Self { powers, logarithms }
    }

    #[inline(always)]
    pub(super) fn of() -> &'static Self {
        W::logarithms().expect("only a short field asks")
    }

    #[inline(always)]
    pub(crate) fn logarithm(&self, word: W) -> usize {
        self.logarithms[word.into() as usize].into()
    }

    #[inline(always)]
    pub(super) fn product(&self, a: W, b: W) -> W {
        let product = self.powers[self.logarithm(a) + self.logarithm(b)];
        if a == W::zeroed() || b == W::zeroed() { W::zeroed() } else { product }
    }
}

/// One element at a time.
#[derive(Clone, Copy)]
pub(super) struct ByLogarithms;

impl<W: Word> BinaryLanes<W> for ByLogarithms {
    type Vector = W;
    type Factor = (&'static Logarithms<W>, W);

    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn add(self, a: W, b: W) -> W {
        a ^ b
    }

    #[inline(always)]
    fn mul(self, a: W, b: W) -> W {
        a.times(b)
    }

    #[inline(always)]
    fn factor(self, word: W) -> Self::Factor {
        (Logarithms::of(), word)
    }

    #[inline(always)]
    fn scale(self, a: W, &(tables, word): &Self::Factor) -> W {
        tables.product(a, word)
    }
}
