//! A context-free grammar becomes a small validator while your crate is built.
//!
//! ```
//! use approx_grammar::{Recognizer, grammar};
//!
//! grammar! {
//!     #[approx(newtype = Tags)]
//!     pub TagList {
//!         tags = tag ("," tag)*;
//!         tag  = re!("[a-z]+");
//!     }
//! }
//!
//! assert!(TagList::verdict("red,green").is_yes());
//! assert_eq!(
//!     TagList.validate("red,,green").unwrap_err().to_string(),
//!     "line 1, column 5: expected tag, found `,`",
//! );
//!
//! let tags: Tags = "red,green".parse()?;
//! assert_eq!(tags.split(',').count(), 2);
//! # Ok::<(), approx_grammar::Mismatch>(())
//! ```
//!
//! This crate is [`grammar!`] together with the matcher that the generated code calls, so it is the
//! only dependency that you need. Every other item here is that of `approx-core`.
//!
//! # Features
//!
//! Each includes those above it.
//!
//! | feature | adds |
//! | --- | --- |
//! | none | the matcher, which needs neither `std` nor a heap |
//! | `alloc` | owned string types, the lazy matcher and the exact recognizer |
//! | `std`, the default | vector kernels that are chosen by asking the processor |
//! | `compile` | reading and compiling grammars at run time |
//!
//! Two more default features, `antlr` and `nltk`, let the macro read those formats. They add nothing to
//! your program, and without them a first build is shorter.

#![no_std]

pub use approx_core::*;
#[doc(hidden)]
pub use approx_macro::__grammar_of;

/// Compiles context-free grammars to recognizers, while the program is built.
///
/// It takes all that [`approx_macro::grammar!`] does, which describes the rules and the options. The
/// code that it generates names only this crate, under whatever name you gave it.
///
/// ```
/// approx_grammar::grammar! {
///     pub Brackets { list = "[" list* "]"; }
/// }
///
/// assert!(Brackets::verdict("[[][]]").is_yes());
/// assert!(Brackets::verdict("[[]").is_no());
/// ```
#[macro_export]
macro_rules! grammar {
    ($($item:tt)*) => {
        $crate::__grammar_of! { [$crate] $($item)* }
    };
}
