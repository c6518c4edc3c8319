//! The two types through which the compiler is used.

pub(crate) mod captures;
mod compiled;
mod generate;
mod grammar;
mod validate;

// Last, so that the documentation of `Grammar` starts with its constructors.
mod engines;

pub use captures::*;
pub use compiled::Compiled;
#[doc(hidden)]
pub use generate::GeneratedContents;
pub use grammar::Grammar;
pub(crate) use grammar::Prepared;
