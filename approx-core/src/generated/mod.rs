//! What goes with generated recognizers, beyond matching. Only `contents` needs the compiler.

mod captures;
#[cfg(feature = "compile")]
mod contents;
mod engines;
mod literal;
mod tokens;

#[cfg(feature = "compile")]
pub use contents::GeneratedContents;
pub use literal::{LiteralMistake, LiteralText};
