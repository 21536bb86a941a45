//! The extensions that provers use. Their coordinates and their roots of unity are Plonky3's.

use super::base::ExtensionModulus;
use super::element::Extension;
use crate::algebra::Seal;
use crate::algebra::{self, Module, Ring};
use crate::rings::{BabyBear, Goldilocks, KoalaBear, Mersenne31};
use core::any::Any;

macro_rules! named {
    ($($name:ident, $modulus:ident: $base:ident^$degree:literal, $text:literal, $tail:expr, $root:expr;)*) => {$(
        #[doc = concat!("The modulus of [`", stringify!($name), "`].")]
        #[derive(Debug)]
        pub enum $modulus {}

        impl ExtensionModulus<$degree> for $modulus {
            type Base = $base;
            const TAIL: [i64; $degree] = $tail;
            const TWO_ADIC_ROOT: Option<[u64; $degree]> = $root;
        }

        #[doc = concat!("[`", stringify!($base), "`] with `", $text, "`.")]
        pub type $name = Extension<$modulus, $degree>;
    )*};
}

named! {
    BabyBear4, BabyBear4Modulus: BabyBear^4, "u⁴ = 11", [11, 0, 0, 0], Some([0, 0, 0, 124_907_976]);
    BabyBear5, BabyBear5Modulus: BabyBear^5, "u⁵ = 2", [2, 0, 0, 0, 0], None;
    KoalaBear4, KoalaBear4Modulus: KoalaBear^4, "u⁴ = 3", [3, 0, 0, 0], Some([0, 0, 0, 777_715_144]);
    Goldilocks2, Goldilocks2Modulus: Goldilocks^2, "u² = 7", [7, 0], Some([0, 15_659_105_665_374_529_263]);
    Goldilocks3, Goldilocks3Modulus: Goldilocks^3, "u³ = u + 1", [1, 1, 0], None;
    Mersenne31Complex, Mersenne31ComplexModulus: Mersenne31^2, "i² = −1", [-1, 0], Some([1_166_849_849, 1_117_296_306]);
}

/// The modulus of [`Mersenne31Quartic`]. Its `TAIL` gives `u⁴` in the powers of `u`, but the
/// coordinates of an element are those of the tower.
#[derive(Debug)]
pub enum Mersenne31QuarticModulus {}

impl ExtensionModulus<4> for Mersenne31QuarticModulus {
    type Base = Mersenne31;
    const TAIL: [i64; 4] = [-5, 0, 4, 0];
    const TWO_ADIC_ROOT: Option<[u64; 4]> = Some([0, 0, 1_437_746_044, 946_469_285]);

    #[inline(always)]
    fn multiples<T: Copy>(
        [a, b, c, d]: [T; 4],
        _: T,
        plus: impl Fn(Option<T>, i64, T) -> T,
        _: Seal,
    ) -> [[T; 4]; 4] {
        let (e, f) = (plus(Some(plus(None, 2, c)), -1, d), plus(Some(c), 2, d));
        let [minus_b, minus_d, minus_f] = [plus(None, -1, b), plus(None, -1, d), plus(None, -1, f)];
        [[a, b, c, d], [minus_b, a, minus_d, c], [e, f, a, b], [minus_f, e, minus_b, a]]
    }
}

/// [`Mersenne31Complex`] with `u² = 2 + i`. The coordinates are those of `1, i, u, i·u`.
pub type Mersenne31Quartic = Extension<Mersenne31QuarticModulus, 4>;

/// Views `values` as the rows of a matrix over `R`, if they lie in one of these extensions of it.
#[inline]
pub(crate) fn named_coordinates<R: Ring, M: Module<R, Via>, Via>(
    values: &mut [M],
) -> Option<&mut [R]> {
    #[inline]
    fn view<E: ExtensionModulus<D>, const D: usize>() -> &'static dyn Any {
        const { &(Extension::<E, D>::flatten_mut as fn(&mut [Extension<E, D>]) -> &mut [E::Base]) }
    }
    let views = [
        view::<BabyBear4Modulus, 4>(),
        view::<BabyBear5Modulus, 5>(),
        view::<KoalaBear4Modulus, 4>(),
        view::<Goldilocks2Modulus, 2>(),
        view::<Goldilocks3Modulus, 3>(),
        view::<Mersenne31ComplexModulus, 2>(),
        view::<Mersenne31QuarticModulus, 4>(),
    ];
    M::viewed(values, &views, algebra::Seal(()))
}
