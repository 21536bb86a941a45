//! Families of kernels: one kind of arithmetic, on whichever instruction set is in use.
//!
//! A kernel is reached as an object, so that the code above it is compiled once for each type of
//! word. The most `common` objects are compiled in this crate. A release build compiles any other,
//! and each of its two objects, only for a program that uses it. A debug build compiles all but the
//! `rare` ones here, where a profile can optimise them.

use super::kernel::{Kernel, Transformer};
use crate::algebra::Ring;
use crate::fft::Scalar;

pub(crate) trait Family {
    type Word;
    /// What picks one kernel of the family, such as a modulus.
    type Parameters;

    fn kernel(
        parameters: &Self::Parameters,
        task: &mut dyn FnMut(&(dyn Kernel<Self::Word> + 'static)),
    );

    fn transformer(
        parameters: &Self::Parameters,
        task: &mut dyn FnMut(&(dyn Transformer<Self::Word> + 'static)),
    );
}

/// Either of the objects that a kernel can be: `dyn Kernel<W>` or `dyn Transformer<W>`.
pub(crate) trait Object<W> {
    /// Runs `task` once, on the kernel of `F` with these parameters.
    fn visit<F: Family<Word = W>>(parameters: &F::Parameters, task: &mut dyn FnMut(&Self));
}

impl<W> Object<W> for dyn Kernel<W> {
    #[inline]
    fn visit<F: Family<Word = W>>(parameters: &F::Parameters, task: &mut dyn FnMut(&Self)) {
        F::kernel(parameters, task);
    }
}

impl<W> Object<W> for dyn Transformer<W> {
    #[inline]
    fn visit<F: Family<Word = W>>(parameters: &F::Parameters, task: &mut dyn FnMut(&Self)) {
        F::transformer(parameters, task);
    }
}

/// Implements [`Family`] by one expression that calls `$task` on the lanes. It may name the
/// type of `$task`.
macro_rules! family {
    (rare for $($rest:tt)*) => {
        $crate::kernels::family::family!(#[inline] for $($rest)*);
    };
    (common for $($rest:tt)*) => {
        $crate::kernels::family::family!(#[inline(never)] for $($rest)*);
    };
    (common_in_products for $($rest:tt)*) => {
        $crate::kernels::family::family!(#[inline(never)] #[cfg_attr(not(debug_assertions), inline)] for $($rest)*);
    };
    (for $($rest:tt)*) => {
        $crate::kernels::family::family!(#[cfg_attr(not(debug_assertions), inline)] for $($rest)*);
    };
    (#[$inline:meta] $([$($generics:tt)*])? for $($rest:tt)*) => {
        $crate::kernels::family::family!(#[$inline] #[$inline] $([$($generics)*])? for $($rest)*);
    };
    (#[$inline:meta] #[$whole_inline:meta] $([$($generics:tt)*])? for $family:ty, $word:ty, |$parameters:ident: &$type:ty, $task:ident $(: $alias:ident)?| $body:expr) => {
        impl$(<$($generics)*>)? $crate::kernels::Family for $family {
            type Word = $word;
            type Parameters = $type;

            #[$inline]
            fn kernel($parameters: &$type, $task: &mut dyn FnMut(&(dyn $crate::kernels::Kernel<$word> + 'static))) {
                $(type $alias<'a> = dyn FnMut(&(dyn $crate::kernels::Kernel<$word> + 'static)) + 'a;)?
                $body;
            }

            #[$whole_inline]
            fn transformer(
                $parameters: &$type,
                $task: &mut dyn FnMut(&(dyn $crate::kernels::Transformer<$word> + 'static)),
            ) {
                $(type $alias<'a> = dyn FnMut(&(dyn $crate::kernels::Transformer<$word> + 'static)) + 'a;)?
                $body;
            }
        }
    };
}

pub(super) use family;

family!(#[inline] [R: Ring] for Scalar<R>, R, |lanes: &Self, task| task(lanes));
