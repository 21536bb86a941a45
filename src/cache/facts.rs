//! One small value for each type, found once and kept until the program ends. Reading one takes no
//! lock.

use alloc::boxed::Box;
use core::any::{Any, TypeId};
use core::hash::{Hash, Hasher};
use once_cell::race::OnceBox;

/// Lists that only grow. A type's hash picks its list.
static LISTS: [OnceBox<Node>; 64] = [const { OnceBox::new() }; 64];

struct Node {
    kind: TypeId,
    fact: OnceBox<Box<dyn Any + Send + Sync>>,
    next: OnceBox<Node>,
}

/// Returns the one value of `T`. Threads that start together may each `find` it.
#[inline]
pub(crate) fn once<T: Any + Send + Sync>(find: fn() -> T) -> &'static T {
    let (kind, mut hash) = (TypeId::of::<T>(), Folded(0));
    kind.hash(&mut hash);
    let node = node(&LISTS[hash.finish() as usize % LISTS.len()], kind);
    let fact = node.fact.get_or_init(|| Box::new(Box::new(find())));
    fact.downcast_ref().expect("a node holds its own type")
}

fn node(mut link: &'static OnceBox<Node>, kind: TypeId) -> &'static Node {
    loop {
        let node = link
            .get_or_init(|| Box::new(Node { kind, fact: OnceBox::new(), next: OnceBox::new() }));
        if node.kind == kind {
            return node;
        }
        link = &node.next;
    }
}

/// A `TypeId` is a hash already.
struct Folded(u64);

impl Hasher for Folded {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash ^ u64::from(byte));
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
