//! A map over two values that always costs nothing.

pub(crate) trait Both<T> {
    /// Does what the arrays' `map` does. That is often left a call, which shows in a short operation.
    fn both<U>(self, map: impl FnMut(T) -> U) -> [U; 2];
}

impl<T> Both<T> for [T; 2] {
    #[inline(always)]
    fn both<U>(self, mut map: impl FnMut(T) -> U) -> [U; 2] {
        let [first, second] = self;
        [map(first), map(second)]
    }
}
