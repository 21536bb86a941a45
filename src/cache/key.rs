//! The names of cached things. They are plain numbers, so comparing them runs no code of a user's.

use core::any::TypeId;
use core::marker::PhantomData;

/// Everything that fixes an arithmetic: a type, and the modulus and the word for 1 that it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Identity(TypeId, [u64; 2]);

impl Identity {
    pub(crate) fn of<T: 'static>() -> Self {
        Self::with::<T>([0; 2])
    }

    pub(crate) fn with<T: 'static>(parameters: [u64; 2]) -> Self {
        Self(TypeId::of::<T>(), parameters)
    }
}

/// The name of the `T`s of one arithmetic and one size.
pub(crate) struct Key<T>(pub(super) Name, PhantomData<fn() -> T>);

impl<T: 'static> Key<T> {
    pub(crate) fn new(identity: Identity, size: usize) -> Self {
        Self(Name { kind: TypeId::of::<T>(), identity, size }, PhantomData)
    }
}

/// A [`Key`] as the store sorts it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name {
    kind: TypeId,
    identity: Identity,
    size: usize,
}
