//! The choice of a ring's context.

/// Evaluates `in_context!(like, |ring, a, b| body)`, for slices `a` and `b` of `R`.
///
/// In `body`, `ring` is the best [`Context`](crate::algebra::Context) for the ring of `like`, and `a`
/// and `b` are slices of its terms. `ring.import` converts more of them, and `ring.export` and
/// `ring.element` convert back. `like` is what [`check_known_ring`](crate::algebra::entry::check_known_ring)
/// returns, so if it lacks a run-time modulus, every operand is zero.
macro_rules! in_context {
    ($like:expr, |$ring:ident $(, $operand:ident)*| $body:expr) => {{
        use $crate::algebra::Facts;
        use $crate::contexts::{Words, modulus_of};
        let like: &[R] = $like;
        if <R as Facts>::IS_FLAT {
            let $ring = &$crate::algebra::Flat::of(like);
            $(let $operand = &*$ring.import::<R>($operand);)*
            $body
        } else if !<R as Facts>::IS_WORD {
            let $ring = &$crate::convolution::Elements::<R>::among(&[like]);
            $(let $operand = &*$ring.import($operand);)*
            $body
        } else if <R as Facts>::MAY_BE_NARROW && modulus_of(like) >> 32 == 0 {
            let $ring = &Words::<u32>::of(like);
            $(let $operand = &*$ring.import::<R>($operand);)*
            $body
        } else if <R as Facts>::MAY_BE_WIDE {
            let $ring = &Words::<u64>::of(like);
            $(let $operand = &*$ring.import::<R>($operand);)*
            $body
        } else {
            unreachable!("a modulus is within the bounds of its type")
        }
    }};
}

/// Declares a function of a context `C`, whose instance on 32-bit words is compiled in this crate.
macro_rules! algorithm {
    ($(#[$doc:meta])* $vis:vis fn $name:ident<C: Context>($($arg:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$doc])*
        #[inline(always)]
        $vis fn $name<C: Context>($($arg: $type),*) $(-> $result)? {
            fn generic<C: Context>($($arg: $type),*) $(-> $result)? $body
            let instance = $crate::algebra::precompiled!(
                generic,
                fn($($type),*) $(-> $result)?,
                for C: Context in [$crate::contexts::Words<u32>] if C::IS_COMMON
            );
            instance($($arg),*)
        }
    };
}

pub(crate) use {algorithm, in_context};
