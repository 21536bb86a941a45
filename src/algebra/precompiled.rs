//! Instances of generic code that are compiled once, in this crate.
//!
//! Rust compiles a generic function in each crate that uses it, and so after each edit of a user's
//! program. A `static` that points to an instance keeps that instance here.

/// Evaluates `precompiled!(function, signature, for T: Bound in [types] if is_listed)` to a pointer.
///
/// The constant `is_listed` tells whether the caller's `T` is one of the types. If not, the function
/// is compiled for it as usual. The choice among the types costs nothing in a release build.
macro_rules! precompiled {
    ($function:expr, $signature:ty, for $T:ident: $Bound:ident in [$($(#[$cfg:meta])* $type:ty),+] if $is_listed:expr) => {
        if const { $is_listed } {
            struct Instance<$T: $Bound>($signature);
            let mut found: Option<&Instance<$T>> = None;
            $($(#[$cfg])* {
                static INSTANCE: Instance<$type> = Instance($function);
                found = found.or((&INSTANCE as &dyn core::any::Any).downcast_ref());
            })+
            found.expect("the type is listed").0
        } else {
            $function as $signature
        }
    };
}

pub(crate) use precompiled;
