//! The two types through which the compiler is used.

pub(crate) mod captures;
mod compiled;
mod grammar;

// Last, so that the documentation of `Grammar` starts with its constructors.
mod engines;

pub use compiled::Compiled;
pub use grammar::Grammar;
pub(crate) use grammar::Prepared;
