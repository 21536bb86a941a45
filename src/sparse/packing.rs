//! The exponents of a monomial, packed into a key of one word or more.
//!
//! The first variable takes the highest bits of the first word, so keys compare as monomials do in
//! lexicographic order, and the key of a product is the sum of the keys. A field is as wide as its
//! variable's degree needs, and never spans two words. One guard bit above it shows a borrow.

use super::names::compare;
use crate::error::{Error, Result, check_memory};
use alloc::{borrow::Cow, sync::Arc, vec, vec::Vec};
use core::cmp::Ordering;
use core::iter::from_fn;

/// The largest degree that a [`SparsePoly`](crate::SparsePoly) may have in one variable: 2^63 − 1.
pub const MAX_SPARSE_DEGREE: u64 = i64::MAX as u64;

/// Returns `degree` if it is at most [`MAX_SPARSE_DEGREE`].
pub(super) fn check_degree(degree: u128) -> Result<u64> {
    let within = u64::try_from(degree).ok().filter(|&degree| degree <= MAX_SPARSE_DEGREE);
    within.ok_or(Error::DegreeTooLarge { requested: degree })
}

/// The place of one variable's exponent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Field {
    /// No exponent is larger.
    pub(super) degree: u64,
    mask: u64,
    pub(super) word: usize,
    pub(super) shift: u32,
}

impl Field {
    #[inline(always)]
    pub(super) fn read(&self, key: &[u64]) -> u64 {
        self.read_word(key[self.word])
    }

    #[inline(always)]
    pub(super) fn read_word(&self, word: u64) -> u64 {
        word >> self.shift & self.mask
    }

    /// Writes an exponent where the key has 0.
    #[inline(always)]
    pub(super) fn write(&self, key: &mut [u64], exponent: u64) {
        key[self.word] |= exponent << self.shift;
    }

    fn guard(&self) -> u64 {
        (self.mask + 1) << self.shift
    }
}

/// Some variables in the order of their names, and a field for each.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Packing {
    pub(super) names: Arc<[Arc<str>]>,
    pub(super) fields: Vec<Field>,
    /// The length of a key, which is at least 1.
    pub(super) words: usize,
}

impl Default for Packing {
    fn default() -> Self {
        Self::new(Arc::default(), [])
    }
}

impl Packing {
    /// Takes sorted names, and degrees that are within the limit.
    pub(super) fn new(names: Arc<[Arc<str>]>, degrees: impl IntoIterator<Item = u64>) -> Self {
        let (mut word, mut shift, mut fields) = (0, u64::BITS, Vec::with_capacity(names.len()));
        for degree in degrees {
            let bits = u64::BITS - degree.leading_zeros();
            if shift <= bits {
                (word, shift) = (word + 1, u64::BITS);
            }
            shift -= bits + 1;
            fields.push(Field { degree, mask: (1 << bits) - 1, word, shift });
        }
        Self { names, fields, words: word + 1 }
    }

    /// Keeps the variables whose new degree is not 0.
    pub(super) fn with_degrees(
        &self,
        degrees: impl IntoIterator<Item = u64, IntoIter: Clone>,
    ) -> Self {
        let degrees = degrees.into_iter();
        if degrees.clone().all(|degree| degree != 0) {
            return Self::new(self.names.clone(), degrees);
        }
        let kept = self.names.iter().zip(degrees).filter(|&(_, degree)| degree != 0);
        Self::new(kept.clone().map(|(name, _)| name.clone()).collect(), kept.map(|(_, d)| d))
    }

    pub(super) fn degrees(&self) -> Vec<u64> {
        self.fields.iter().map(|field| field.degree).collect()
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.names.binary_search_by(|own| compare(own, name)).ok()
    }

    /// Returns each variable of either packing in turn, with its field in each that has it.
    fn merged<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (&'a Arc<str>, [Option<&'a Field>; 2])> {
        let (mut i, mut j, are_same) = (0, 0, Arc::ptr_eq(&self.names, &other.names));
        from_fn(move || {
            let (name, order) = match (self.names.get(i), other.names.get(j)) {
                (Some(a), _) if are_same => (a, Ordering::Equal),
                (Some(a), Some(b)) => {
                    let order = compare(a, b);
                    (if order.is_le() { a } else { b }, order)
                }
                (Some(a), None) => (a, Ordering::Less),
                (None, b) => (b?, Ordering::Greater),
            };
            let fields =
                [order.is_le().then(|| &self.fields[i]), order.is_ge().then(|| &other.fields[j])];
            (i, j) = (i + usize::from(order.is_le()), j + usize::from(order.is_ge()));
            Some((name, fields))
        })
    }

    /// Returns the variables of both, each with the degree that `rule` makes of its two.
    pub(super) fn union(&self, other: &Self, rule: fn(u64, u64) -> u64) -> Result<Self> {
        let names = match self.merged(other).count() {
            count if count == self.names.len() => self.names.clone(),
            count if count == other.names.len() => other.names.clone(),
            _ => self.merged(other).map(|(name, _)| name.clone()).collect(),
        };
        let (degree, mut most) = (|field: Option<&Field>| field.map_or(0, |field| field.degree), 0);
        let degrees = self.merged(other).map(|(_, [a, b])| rule(degree(a), degree(b)));
        let degrees = degrees.inspect(|&degree| most = degree.max(most));
        let union = Self::new(names, degrees.map(|degree| degree.min(MAX_SPARSE_DEGREE)));
        check_degree(most.into()).map(|_| union)
    }

    /// Moves keys to the packing `to`, where they must fit. A variable that `to` lacks is dropped.
    pub(super) fn repack<'a>(&self, keys: &'a [u64], to: &Self) -> Result<Cow<'a, [u64]>> {
        let has_same_masks =
            self.fields.iter().map(|x| x.mask).eq(to.fields.iter().map(|x| x.mask));
        if has_same_masks && (Arc::ptr_eq(&self.names, &to.names) || self.names == to.names) {
            return Ok(keys.into());
        }
        let len = keys.len() / self.words;
        check_memory(len, 8 * to.words)?;
        let mut moved = vec![0; len * to.words];
        for (_, fields) in self.merged(to) {
            let [Some(&old), Some(&new)] = fields else { continue };
            if self.words == 1 && to.words == 1 {
                let pairs = moved.iter_mut().zip(keys);
                pairs.for_each(|(moved, key)| *moved |= old.read_word(*key) << new.shift);
            } else {
                let pairs = moved.chunks_exact_mut(to.words).zip(keys.chunks_exact(self.words));
                pairs.for_each(|(moved, key)| new.write(moved, old.read(key)));
            }
        }
        Ok(moved.into())
    }

    /// Does the same in place.
    pub(super) fn move_keys(&self, keys: &mut Vec<u64>, to: &Self) -> Result<()> {
        if let Cow::Owned(moved) = self.repack(keys, to)? {
            *keys = moved;
        }
        Ok(())
    }

    /// Returns the key that has `exponent(field)` in each field.
    pub(super) fn key(&self, exponent: impl Fn(&Field) -> u64) -> Vec<u64> {
        let mut key = vec![0; self.words];
        self.fields.iter().for_each(|field| field.write(&mut key, exponent(field)));
        key
    }

    /// Returns, for each word, the degrees less those of `divisor`, and the guard bits.
    pub(super) fn bounds(&self, divisor: &Self) -> Vec<[u64; 2]> {
        let mut words = vec![[0; 2]; self.words];
        for (_, [own, other]) in self.merged(divisor) {
            let Some(field) = own else { continue };
            words[field.word][0] |= (field.degree - other.map_or(0, |x| x.degree)) << field.shift;
            words[field.word][1] |= field.guard();
        }
        words
    }

    pub(super) fn total_degree(&self, key: &[u64]) -> u128 {
        self.fields.iter().map(|field| u128::from(field.read(key))).sum()
    }

    /// Tells whether every variable occurs in these keys, and reaches its degree.
    fn is_tight(&self, keys: &[u64]) -> bool {
        let is_reached = |fields: &[Field]| {
            let guards = fields.iter().fold(0, |bits, field| bits | field.guard());
            let degrees = fields.iter().fold(0, |bits, field| bits | field.degree << field.shift);
            // A guard bit survives the subtraction where the exponent is the degree.
            let mut reached = 0;
            keys.iter().skip(fields[0].word).step_by(self.words).any(|word| {
                reached |= (word | guards) - degrees;
                reached & guards == guards
            })
        };
        self.fields.iter().all(|field| field.degree != 0)
            && self.fields.chunk_by(|a, b| a.word == b.word).all(is_reached)
    }

    /// Returns the one packing that has just the variables and the degrees of `keys`, and moves them
    /// to it. Equal polynomials then have equal keys.
    pub(super) fn tightened(self, keys: &mut Vec<u64>) -> Result<Self> {
        if self.is_tight(keys) {
            return Ok(self);
        }
        let degree = |field: &Field| keys.chunks_exact(self.words).map(|key| field.read(key)).max();
        let degrees = Vec::from_iter(self.fields.iter().map(|field| degree(field).unwrap_or(0)));
        let tight = self.with_degrees(degrees);
        self.move_keys(keys, &tight).map(|()| tight)
    }
}
