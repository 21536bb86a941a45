//! The integer that an error about a composite modulus holds.

use alloc::{boxed::Box, vec::Vec};
use core::fmt;
use once_cell::race::OnceBox;

/// A factor of a modulus, other than 1 and the modulus. It need not be prime.
///
/// [`Error::modulus_factor`](crate::Error::modulus_factor) gives it, and `Display` writes it in decimal.
///
/// An error owns no memory, so that a `Result` can be matched in a constant. Therefore one copy of
/// each distinct factor of more than 128 bits is kept until the program ends.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ModulusFactor(Storage);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Storage {
    Short([u64; 2]),
    Long(&'static [u64]),
}

impl ModulusFactor {
    /// Takes limbs from low to high, the last of which is not zero.
    pub(crate) fn new(limbs: &[u64]) -> Self {
        Self(match *limbs {
            [low] => Storage::Short([low, 0]),
            [low, high] => Storage::Short([low, high]),
            _ => Storage::Long(interned(limbs)),
        })
    }

    /// Returns the factor as 64-bit limbs from low to high, the last of which is not zero.
    #[must_use]
    pub fn limbs(&self) -> &[u64] {
        match &self.0 {
            Storage::Short(limbs) => &limbs[..1 + usize::from(limbs[1] != 0)],
            Storage::Long(limbs) => limbs,
        }
    }

    /// Returns the factor if it fits a word, as that of a word modulus does.
    #[must_use]
    pub fn to_u64(&self) -> Option<u64> {
        if let [word] = self.limbs() { Some(*word) } else { None }
    }

    /// Returns the factor, of any size.
    #[cfg(feature = "bigint")]
    #[must_use]
    pub fn to_biguint(&self) -> num_bigint::BigUint {
        let halves = self.limbs().iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        num_bigint::BigUint::new(halves.collect())
    }
}

/// Returns the one copy of these limbs, from a binary tree in which a hash chooses the path.
fn interned(limbs: &[u64]) -> &'static [u64] {
    struct Node(Box<[u64]>, [OnceBox<Node>; 2]);
    static ROOT: OnceBox<Node> = OnceBox::new();
    let mix = |hash: u64, limb: &u64| (hash ^ limb).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let (mut slot, mut path) = (&ROOT, limbs.iter().fold(0, mix));
    loop {
        let Node(kept, children) =
            slot.get_or_init(|| Box::new(Node(limbs.into(), Default::default())));
        if **kept == *limbs {
            return kept;
        }
        (slot, path) = (&children[(path >> 63) as usize], path.rotate_left(1));
    }
}

impl fmt::Display for ModulusFactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RADIX: u128 = 10u128.pow(19);
        // The digits in that radix, from low to high, by Horner's rule.
        let mut digits = Vec::<u64>::new();
        for &limb in self.limbs().iter().rev() {
            let mut carry = u128::from(limb);
            for digit in &mut digits {
                let sum = (u128::from(*digit) << 64) + carry;
                (*digit, carry) = ((sum % RADIX) as u64, sum / RADIX);
            }
            while carry > 0 {
                digits.push((carry % RADIX) as u64);
                carry /= RADIX;
            }
        }
        write!(f, "{}", digits.pop().unwrap_or(0))?;
        digits.iter().rev().try_for_each(|digit| write!(f, "{digit:019}"))
    }
}

impl fmt::Debug for ModulusFactor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
