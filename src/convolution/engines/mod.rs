//! The ways to multiply by transforms, each an [`Engine`](crate::algebra::Engine).

pub(crate) mod basis;
pub(super) mod buffer;
mod channel;
pub(crate) mod crt;
pub(crate) mod direct;
pub(crate) mod real;
pub(super) mod schonhage;
pub(crate) mod twiddles;
