//! What goes with generated recognizers, beyond matching. Only `contents` needs the compiler.

mod captures;
#[cfg(feature = "compile")]
mod contents;
mod engines;
mod like_str;
mod literal;
mod newtype;
mod tokens;

#[cfg(feature = "compile")]
pub use contents::GeneratedContents;
pub use literal::{LiteralMistake, LiteralText};
pub use newtype::CheckedText;
#[cfg(feature = "alloc")]
pub use newtype::{OwnedString, OwnedText};
