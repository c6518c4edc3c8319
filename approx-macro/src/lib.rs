//! The [`grammar!`] macro: a context-free grammar becomes a recognizer while your crate is built.
//!
//! ```
//! approx_macro::grammar! {
//!     pub Brackets { list = "[" list* "]"; }
//! }
//!
//! assert!(Brackets::verdict("[[][]]").is_yes());
//! assert!(Brackets::verdict("[[]").is_no());
//! ```
//!
//! What is left in your program is a static table, which needs neither `std` nor a heap. A mistake in
//! the grammar is a compile error that points at it.
//!
//! The generated code calls the matcher in `approx-core`, so depend on that too, without its default
//! features. Or depend only on `approx-grammar`, which is both.
//!
//! The page of [`grammar!`] describes the rules, and has an example of each option.
//!
//! # Features
//!
//! The default features `antlr` and `nltk` read those two formats. Without them a first build is shorter.

mod expand;
mod findings;
mod item;
mod message;
mod rules;
mod settings;
mod syntax;
mod value;

use proc_macro::TokenStream;

#[doc = include_str!("grammar.md")]
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    expand::all(input.into(), &quote::quote!(::approx_core)).into()
}

/// [`grammar!`] for a crate that re-exports it. The input begins with that crate's path in brackets.
#[doc(hidden)]
#[proc_macro]
pub fn __grammar_of(input: TokenStream) -> TokenStream {
    let mut tokens = proc_macro2::TokenStream::from(input).into_iter();
    let Some(proc_macro2::TokenTree::Group(core)) = tokens.next() else {
        return quote::quote!(::core::compile_error!("use `grammar!`");).into();
    };
    expand::all(tokens.collect(), &core.stream()).into()
}
