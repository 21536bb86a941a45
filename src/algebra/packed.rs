//! The tables through which a prover's loops reach a field's packed arithmetic.
//!
//! Each loop is a hook of its own, so a program compiles only those that it calls.

/// The slices of one loop, over a ring `E` and its base `B`. Those that it does not name are empty.
pub(crate) struct Operands<'a, E, B> {
    pub(crate) t: &'a mut [E],
    pub(crate) x: &'a [E],
    pub(crate) y: &'a [B],
    pub(crate) z: &'a [B],
}

/// Runs for the first few `i`, and returns how many. It leaves the others to its caller.
pub(crate) type Loop<E, B> = fn(Operands<'_, E, B>) -> usize;

macro_rules! loops {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        pub(crate) struct Loops<E, B> {
            $($(#[$doc])* pub(crate) $name: Loop<E, B>,)*
        }

        impl<E, B> Loops<E, B> {
            pub(crate) const NONE: Self = Self { $($name: decline,)* };
        }
    };
}

loops! {
    /// `t[i] += y[i]`
    add,
    /// `t[i] −= y[i]`
    sub,
    /// `t[i] = y[i] − z[i]`, where `B` is `E`.
    difference,
    /// `t[i] *= y[i]`
    mul,
    /// `t[i] += x[i]·y[i]`
    add_product,
    /// `t[i] *= x[0]`, where `B` is `E`.
    scale,
    /// `t[i] += x[0]·y[i]`
    add_scaled,
    /// `t[0] = Σ x[i]·y[i]`
    dot,
    /// `t[i] = y[i] + x[0]·(z[i] − y[i])`
    lerp,
    /// `t[i] += x[0]·(y[i] − t[i])`, where `B` is `E`.
    lerp_in_place,
    /// `t[i] = y[2i] + x[0]·(y[2i + 1] − y[2i])`
    lerp_pairs,
    /// `t[j] += Σ x[i]·y[i·width + j]`, where the width is that of `t`.
    add_rows,
    /// `t[i] = Σ x[j]·y[i·width + j]`, where the width is that of `x`.
    combine_columns,
}

fn decline<E, B>(_: Operands<'_, E, B>) -> usize {
    0
}

impl<E, B> Clone for Loops<E, B> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E, B> Copy for Loops<E, B> {}
