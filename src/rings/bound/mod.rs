//! The kernels of other crates' prime fields, through a public binding.

mod binding;
mod checked;
mod codec;
mod dot;
mod foreign;
mod kernels;
mod long;
mod roots;
mod word;

pub use binding::{FieldBinding, ForeignField};
#[cfg(feature = "ff")]
pub(super) use checked::Checked;
pub use foreign::Foreign;
pub use kernels::check_binding;
#[cfg(any(feature = "ark", feature = "ff"))]
pub(super) use roots::checked_root;
