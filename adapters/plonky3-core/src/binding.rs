//! A prover's field as cyclotome's, in the same memory.
//!
//! A value goes from the prover's field to its base, which is one of Plonky3's own fields, by safe
//! conversions. Only the base is ever read as a word.
//!
//! A 31-bit base stores `x` as the word `2^32·x mod p`. Read as a plain residue, that scales the
//! whole matrix by a constant, which passes through a linear map. So only roots and shifts, which
//! multiply, are converted.

use crate::residue::{Residue, Stored};
use core::any::{Any, type_name};
use core::mem::{self, ManuallyDrop};

/// What [`Columns`](crate::Columns) needs to know of a field, in terms that no version of Plonky3
/// owns. An adapter implements it once, for all fields.
///
/// # Safety
///
/// `Base` must be a transparent wrapper of the word of `Residue`, and every word below the modulus
/// must be a valid `Base`. A 32-bit `Base` must hold no other word.
///
/// Memory safety depends on no other item, and on nothing about `Field`.
#[expect(unsafe_code)]
pub unsafe trait Binding {
    /// The prover's field.
    type Field: Copy + 'static;
    /// The field of Plonky3 that `Field` is, or wraps. It stores `x` as `c·x`, for a constant `c`.
    type Base: Copy + From<Self::Field> + Into<Self::Field> + 'static;
    /// The same field in cyclotome.
    type Residue: Residue;

    /// The number of elements in `Field`.
    const ORDER: u64;
    /// The logarithm of the greatest height.
    const TWO_ADICITY: usize;

    /// Returns the shift that the prover uses most, whose cosets are kept.
    fn generator() -> Self::Field;

    /// Returns the prover's root of unity of order `2^bits`.
    fn two_adic_generator(bits: usize) -> Self::Field;

    /// Returns the representative of `x` in `0..p`.
    fn value(x: Self::Field) -> u64;

    /// Returns the representative of `x` in `0..p`.
    fn base_value(x: Self::Base) -> u64;
}

/// Returns the residue of the same value.
pub(crate) fn residue<B: Binding>(x: B::Field) -> B::Residue {
    B::Residue::of_value(B::value(x))
}

/// Panics unless the field has the order of its base, and two sample words are as expected.
pub(crate) fn check<B: Binding>() {
    let (field, base) = (type_name::<B::Field>(), type_name::<B::Base>());
    let (order, prime) = (B::ORDER, B::Residue::PRIME);
    assert!(order == prime, "`{field}` cannot wrap `{base}`: its order is {order}, not {prime}");
    let one = B::two_adic_generator(0);
    assert!(B::value(one) == 1, "the root of unity of order 1 in `{field}` does not have value 1");
    map_linear::<B>(vec![one, B::generator()], |words| {
        let (factor, zero) = (words[0], B::Residue::of_value(0));
        let is_linear = factor != zero && factor * residue::<B>(B::generator()) == words[1];
        assert!(is_linear, "`{base}` does not store a constant multiple of each value");
    });
}

/// Runs a linear `map` on the stored words, as residues.
///
/// The allocation is kept if the field has the size and the alignment of its base.
#[expect(unsafe_code)]
pub(crate) fn map_linear<B: Binding>(
    values: Vec<B::Field>,
    map: impl FnOnce(&mut Vec<B::Residue>),
) -> Vec<B::Field> {
    let values = convert(values, B::Base::from, B::value, B::base_value);
    // SAFETY: By the contract of `Binding`, a base is a transparent wrapper of this word.
    let mut words: Vec<<B::Residue as Stored>::Word> = unsafe { recast::<B::Base, _>(values) };
    B::Residue::reduce_words(&mut words);
    // SAFETY: A residue wraps the same word, and takes any that is below `p`, as these now are.
    let mut residues: Vec<B::Residue> = unsafe { recast(words) };
    map(&mut residues);
    // SAFETY: A residue's word is below `p`, so by the contract of `Binding` it is a valid base.
    let values: Vec<B::Base> = unsafe { recast(residues) };
    convert(values, B::Base::into, B::base_value, B::value)
}

/// Converts each element, and panics if that changes the value of any.
///
/// For a plain wrapper the optimiser removes both loops: the check compares an expression with
/// itself, and `collect` writes each word back where it was. With the check inside `map` a loop
/// stays, which adds up to 30% in the benchmark `wrapper` of cyclotome-plonky3.
fn convert<S: Copy + 'static, T: Copy + 'static>(
    mut values: Vec<S>,
    conversion: impl Fn(S) -> T,
    source_value: impl Fn(S) -> u64,
    target_value: impl Fn(T) -> u64,
) -> Vec<T> {
    // A field that is its own base does not depend on the optimiser.
    if let Some(same) = (&mut values as &mut dyn Any).downcast_mut() {
        return mem::take(same);
    }
    // The message has no values in it, because they may be a secret witness.
    assert!(
        values.iter().all(|&x| source_value(x) == target_value(conversion(x))),
        "the conversion from `{}` to `{}` changes a value: `as_canonical_u64` must agree",
        type_name::<S>(),
        type_name::<T>()
    );
    values.into_iter().map(conversion).collect()
}

/// Casts without a copy. Over KoalaBear, safe conversions to plain residues and back take 1 to 1.7
/// times as long as the extension between them.
///
/// # Safety
///
/// The bytes of each value must be a valid `B`.
#[expect(unsafe_code)]
unsafe fn recast<A: Copy, B: Copy>(values: Vec<A>) -> Vec<B> {
    const { assert!(size_of::<A>() == size_of::<B>() && align_of::<A>() == align_of::<B>()) };
    let mut values = ManuallyDrop::new(values);
    // SAFETY: The allocation has the same layout for either type, and its old owner is forgotten.
    unsafe { Vec::from_raw_parts(values.as_mut_ptr().cast(), values.len(), values.capacity()) }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use core::marker::PhantomData;
    use cyclotome::{BabyBear, Domain, Goldilocks, KoalaBear};

    /// Plain words as a field, in which the word `w` stands for `w + OFFSET`.
    pub(crate) struct Words<R, const OFFSET: u64 = 0>(PhantomData<R>);

    macro_rules! bind {
        ($($residue:ty: $word:ty),*) => {$(
            #[expect(unsafe_code)]
            // SAFETY: The base is the word itself, and the tests keep those of 32 bits reduced.
            unsafe impl<const OFFSET: u64> Binding for Words<$residue, OFFSET> {
                type Field = $word;
                type Base = $word;
                type Residue = $residue;

                const ORDER: u64 = <$residue>::PRIME;
                const TWO_ADICITY: usize = 8;

                fn generator() -> $word {
                    7
                }

                fn two_adic_generator(bits: usize) -> $word {
                    Domain::<$residue>::new(1 << bits).unwrap().root().value() - OFFSET as $word
                }

                fn value(x: $word) -> u64 {
                    (u64::from(x) + OFFSET) % Self::ORDER
                }

                fn base_value(x: $word) -> u64 {
                    Self::value(x)
                }
            }
        )*};
    }

    bind!(BabyBear: u32, KoalaBear: u32, Goldilocks: u64);

    /// Checks that each word is seen as the residue of that value, both ways and with no copy.
    fn check_layout<B: Binding<Field: PartialEq>>(words: Vec<B::Field>) {
        let expected: Vec<_> = words.iter().map(|&word| residue::<B>(word)).collect();
        let (reversed, address) = (Vec::from_iter(words.iter().copied().rev()), words.as_ptr());
        let mapped = map_linear::<B>(words, |residues| {
            assert_eq!(*residues, expected);
            residues.copy_from_slice(&expected);
            residues.reverse();
        });
        assert!(mapped.as_ptr() == address && mapped == reversed);
    }

    #[test]
    fn a_residue_is_stored_as_its_value() {
        check_layout::<Words<BabyBear>>(vec![0, 1, 31, BabyBear::MODULUS - 1]);
        check_layout::<Words<KoalaBear>>(vec![0, 1, 31, KoalaBear::MODULUS - 1]);
        check_layout::<Words<Goldilocks>>(vec![0, 1, 1 << 32, Goldilocks::MODULUS - 1]);
    }

    #[test]
    fn goldilocks_words_are_reduced_wherever_they_lie() {
        const P: u64 = Goldilocks::MODULUS;
        for (len, at) in [(1, 0), (9, 8), (100_000, 0), (100_000, 99_999)] {
            for word in [P - 1, P, P + 1, u64::MAX] {
                let mut words = vec![7; len];
                words[at] = word;
                map_linear::<Words<Goldilocks>>(words, |residues| {
                    assert_eq!(residues[at].value(), word % P);
                });
            }
        }
    }

    #[test]
    #[should_panic = "`u32` does not store a constant multiple of each value"]
    fn a_base_with_another_representation_is_refused() {
        check::<Words<BabyBear, 1>>();
    }
}
