//! The arithmetic that a transform needs.

/// No vector has more lanes.
pub(crate) const MOST_LANES: usize = 16;

/// The two inputs or the two outputs of a butterfly.
pub(crate) type Pair<L> = (<L as Lanes>::Vector, <L as Lanes>::Vector);

/// How a pass runs its two layers. The second waits for the first, and a CPU looks only so far ahead.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pace {
    /// Both on one vector, and then both on the next.
    Together,
    /// In long runs, side by side on different vectors. It takes many registers.
    Staggered,
    /// Each by itself, on what the first cache holds. It suits the longest butterflies.
    Apart,
}

/// Arithmetic on `WIDTH` values at once. The defaults suit a single, always reduced value.
///
/// Values in slices are reduced. A butterfly may return *lazy* values, from a larger range of the
/// implementation's choice, which only the same butterfly, `reduce` and `scale` accept.
///
/// A table of roots is laid out as the implementation likes. Its entry 0 is always 1.
pub(crate) trait Lanes: Copy + Send + Sync {
    /// One value in a slice.
    type Word: Clone + Send + Sync;
    /// What a table of roots is made of.
    type Root: Send + Sync;
    /// `WIDTH` values in registers.
    type Vector: Clone;
    /// `WIDTH` roots in registers, ready to multiply by.
    type Factor: Clone;
    /// The same lanes, with a `Factor` that may take longer to prepare and less time to use.
    type Reusing: Lanes<Word = Self::Word, Root = Self::Root>;

    /// A power of two, at most [`MOST_LANES`].
    const WIDTH: usize = 1;
    /// Whether the passes of a transform keep their values in a layout of their own.
    const PACKS: bool = false;
    /// Whether the butterflies return lazy values. Lanes that pack do.
    const IS_LAZY: bool = false;
    /// Whether a product by entry 0 of a table costs nothing, so that no loop need leave it out.
    const SKIPS_ONE: bool = false;
    const PACE: Pace = Pace::Together;
    /// The largest radix whose transform is written out: 2, 3, 5 or 9, which on vectors brings 11
    /// and 13 too. Each costs build time.
    const RADIX: usize = 2;

    /// Returns the lanes for a run of vectors that share their roots.
    fn reusing(self) -> Self::Reusing;

    /// Runs `work`, which must be inlined, with the instruction set that the other methods need.
    #[inline(always)]
    fn enter<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    /// Returns the cost of one value, as the number of bytes of machine words that cost as much.
    #[inline(always)]
    fn weight(self) -> usize {
        size_of::<Self::Word>()
    }

    /// Returns `N` clones. Lanes that can do so copy them, which takes less time to compile.
    #[inline(always)]
    fn copies<const N: usize>(vector: Self::Vector) -> [Self::Vector; N] {
        super::small::copies(vector)
    }

    /// Reads the first `WIDTH` words.
    fn load(self, words: &[Self::Word]) -> Self::Vector;

    /// Writes the first `WIDTH` words.
    fn store(self, vector: Self::Vector, words: &mut [Self::Word]);

    /// Reads what `store_packed` wrote.
    #[inline(always)]
    fn load_packed(self, words: &[Self::Word]) -> Self::Vector {
        self.load(words)
    }

    /// Writes lazy values to the first `WIDTH` words, in the layout that is quickest to read.
    #[inline(always)]
    fn store_packed(self, vector: Self::Vector, words: &mut [Self::Word]) {
        self.store(vector, words);
    }

    /// Returns `root`, which is not from a table, in every lane.
    fn factor(self, root: &Self::Root) -> Self::Factor;

    /// Returns entry `start + lane % count` in each lane. `count` divides `WIDTH` and `start`.
    fn roots(self, table: &[Self::Root], start: usize, count: usize) -> Self::Factor;

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Returns `w·a`, reduced.
    fn scale(self, a: Self::Vector, w: &Self::Factor) -> Self::Vector;

    /// Returns `(a + w·b, a − w·b)`.
    #[inline(always)]
    fn forward(&self, (a, b): Pair<Self>, w: &Self::Factor) -> Pair<Self> {
        let product = self.scale(b, w);
        (self.add(a.clone(), product.clone()), self.sub(a, product))
    }

    /// Returns `(a + b, w·(a − b))`.
    #[inline(always)]
    fn inverse(&self, (a, b): Pair<Self>, w: &Self::Factor) -> Pair<Self> {
        (self.add(a.clone(), b.clone()), self.scale(self.sub(a, b), w))
    }

    /// Reduces a lazy value.
    #[inline(always)]
    fn reduce(self, a: Self::Vector) -> Self::Vector {
        a
    }

    /// Returns `a[0], b[0], a[1], b[1], …`.
    #[inline(always)]
    fn zip(self, pair: Pair<Self>) -> Pair<Self> {
        pair
    }

    /// Undoes `zip`.
    #[inline(always)]
    fn unzip(self, pair: Pair<Self>) -> Pair<Self> {
        pair
    }

    /// Swaps `a[i + span]` with `b[i]` for each `i` that lacks the bit `span`.
    #[inline(always)]
    fn trade(self, pair: Pair<Self>, _span: usize) -> Pair<Self> {
        pair
    }

    /// Returns `sum + c·a` for `c = (ω + 1/ω)/2`, which is real on the unit circle.
    #[inline(always)]
    fn add_cosine(self, sum: Self::Vector, a: Self::Vector, c: &Self::Factor) -> Self::Vector {
        self.add(sum, self.scale(a, c))
    }

    /// Prepares `a` for `scale_sine` and `add_sine`. On the unit circle that multiplies it by `i`,
    /// which leaves them a real factor.
    #[inline(always)]
    fn before_sine(self, a: Self::Vector) -> Self::Vector {
        a
    }

    /// Returns `s·a` for `s = (ω − 1/ω)/2`, and a prepared `a`.
    #[inline(always)]
    fn scale_sine(self, a: Self::Vector, s: &Self::Factor) -> Self::Vector {
        self.scale(a, s)
    }

    /// Returns `sum + s·a` for the same `s` and `a`.
    #[inline(always)]
    fn add_sine(self, sum: Self::Vector, a: Self::Vector, s: &Self::Factor) -> Self::Vector {
        self.add(sum, self.scale(a, s))
    }

    /// Returns `(a + s·b, a − s·b)` for the same `s`, and a `b` that is not prepared.
    #[inline(always)]
    fn sine_butterfly(self, (a, b): Pair<Self>, s: &Self::Factor) -> Pair<Self> {
        let product = self.scale(b, s);
        (self.add(a.clone(), product.clone()), self.sub(a, product))
    }
}
