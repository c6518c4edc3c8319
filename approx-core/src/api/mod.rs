//! The public way into the compiler: a [`Grammar`], and the recognizers that are built from it.

mod captures;
mod compiled;
mod generate;
mod grammar;
mod validate;

// Last, so that the documentation of `Grammar` starts with its constructors.
mod engines;

pub use captures::Capturer;
pub use compiled::Compiled;
#[doc(hidden)]
pub use generate::{GeneratedCaptures, GeneratedContents};
pub use grammar::Grammar;
pub(crate) use grammar::Prepared;
