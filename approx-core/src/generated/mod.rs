//! What generated code calls, beyond the matcher. None of it needs the compiler.

mod captures;
mod engines;
mod like_str;
mod literal;
mod newtype;
mod tokens;

pub use literal::{LiteralMistake, LiteralText};
pub use newtype::CheckedText;
#[cfg(feature = "alloc")]
pub use newtype::{OwnedString, OwnedText};
