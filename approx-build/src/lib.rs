//! Compiles a context-free grammar to a static recognizer from `build.rs`.
//!
//! ```no_run
//! // build.rs
//! use approx_build::{Builder, Error, Method};
//!
//! fn main() -> Result<(), Error> {
//!     Builder::new("query.abnf").method(Method::Depth(4)).rejects("a and").build()?;
//!     Ok(())
//! }
//! ```
//!
//! The crate then depends on `approx-core`, whose default features it does not need, and includes
//! the result:
//!
//! ```text
//! include!(concat!(env!("OUT_DIR"), "/query.rs"));
//!
//! assert!(Query::verdict("(a or b").is_no());
//! ```
//!
//! [`Builder`] has the options. It writes the same code as `grammar!` and `approx emit --to rust`.
//!
//! # Features
//!
//! The default features `antlr` and `nltk` read those two formats. Without them a first build is shorter.

mod builder;
mod captures;
mod cargo;
mod generate;
mod name;
mod newtype;
mod print;
mod standalone;
mod syntax;
mod tokens;

pub use approx_core::{
    AbnfLists, AbnfValues, Diagnostic, DiagnosticKind, Engine, Error, Format, Guarantee, Layout,
    Method, Options, Scope, Semiring, Span, Warning,
};
pub use builder::{Builder, Generated};
#[doc(hidden)]
pub use {generate::Declaration, name::identifier, newtype::Newtype, tokens::TokenEnum};

/// An error in the value of the option `name`.
fn bad_option(name: &'static str, message: String, help: &str) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Option, message).with_help(help).for_option(name, 0)
}
