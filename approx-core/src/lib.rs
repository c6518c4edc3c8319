//! Turns any context-free grammar into a table-driven recognizer, and runs it.
//!
//! Matching takes linear time, and no heap, no recursion and no `std`. A finite
//! automaton cannot decide every grammar, so a [`Verdict`] is Yes, No or Maybe, and **Yes and No are
//! never wrong**.
//!
//! ```
//! use approx_core::{Format, Grammar, Method, Options, Verdict};
//!
//! let grammar = Grammar::from_text(r#"list = "[" (list | '0'..='9')* "]";"#, Format::Approx)?;
//! let list = grammar.compile(&Options::new().method(Method::Depth(2)))?;
//!
//! assert_eq!(list.verdict("[1[2]]"), Verdict::Yes);
//! assert_eq!(list.verdict("[1[2]"), Verdict::No);
//! assert_eq!(list.verdict("[[[3]]]"), Verdict::Maybe); // nested deeper than 2
//! # Ok::<(), approx_core::Error>(())
//! ```
//!
//! To compile a grammar while your crate is built, use `approx-grammar` or `approx-build`. What they
//! generate needs this crate only as the matcher, without its default features.
//!
//! # Where to look
//!
//! | to | see |
//! | --- | --- |
//! | read and compile a grammar | [`Grammar`], [`Options`], [`Method`] |
//! | match whole inputs | [`Recognizer`] |
//! | match input that arrives in pieces | [`Scanner`] |
//! | say what is wrong with an input | [`Mismatch`] |
//! | get the parts of an input | [`Options::captures`] |
//! | find matches in a text | [`Find`] |
//! | store a table and load it again | [`Automaton`], [`FlatAutomaton`] |
//! | settle a Maybe, or get a derivation | [`Settle`], [`TwoStage`], [`ExactRecognizer`] |
//! | run a grammar whose table is too large | [`LazyRecognizer`] |
//! | see what was approximated, and the sizes | [`Report`] |
//! | show a grammar's mistakes in your own way | [`Error`], [`Diagnostic`] |
//! | make random sentences | [`Sampler`] |
//! | check a string while your crate is built | [`literal!`] |
//! | score inputs and filter lattices | [`speech`] |
//!
//! # Features
//!
//! Each includes those above it.
//!
//! | feature | adds |
//! | --- | --- |
//! | none | the matcher, with no dependency |
//! | `alloc` | the lazy matcher and the exact recognizer |
//! | `std` | vector kernels that are chosen by asking the processor |
//! | `compile`, the default | reading and compiling grammars |
//!
//! `compiler`, `antlr` and `nltk` are the parts of `compile` that the macro and the build helper ask
//! for.

#![cfg_attr(not(any(feature = "std", test)), no_std)]
// The overview links to items of every feature.
#![cfg_attr(not(feature = "compile"), allow(rustdoc::broken_intra_doc_links))]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "compiler")]
#[macro_use]
mod id;

mod generated;
mod matcher;

#[cfg(feature = "alloc")]
mod collections;
#[cfg(feature = "alloc")]
mod earley;

#[cfg(feature = "compiler")]
mod analysis;
#[cfg(feature = "compiler")]
mod api;
#[cfg(feature = "compiler")]
mod approximate;
#[cfg(feature = "compiler")]
mod budget;
#[cfg(feature = "compiler")]
mod capture;
#[cfg(feature = "compiler")]
mod check;
#[cfg(feature = "compiler")]
mod compile;
#[cfg(feature = "compiler")]
mod dfa;
#[cfg(feature = "compiler")]
mod diagnostic;
#[cfg(feature = "compiler")]
mod expect;
#[cfg(feature = "compiler")]
mod explore;
#[cfg(feature = "compile")]
mod export;
#[cfg(feature = "compiler")]
mod grammar;
#[cfg(feature = "compiler")]
mod lexer;
#[cfg(feature = "compiler")]
mod network;
#[cfg(feature = "compiler")]
mod options;
#[cfg(feature = "compiler")]
mod read;
#[cfg(feature = "compiler")]
mod stack;
#[cfg(feature = "compiler")]
mod table;

pub mod speech;

#[cfg(feature = "compiler")]
pub use api::*;
#[cfg(feature = "alloc")]
pub use earley::*;
pub use matcher::*;
#[cfg(feature = "compiler")]
pub use {
    check::{ComponentReport, RecursionKind, Report, StackReport},
    diagnostic::{Diagnostic, DiagnosticKind, Error, Span},
    explore::Sampler,
    options::{
        AbnfLists, AbnfValues, Engine, Format, Layout, Method, Options, Scope, Semiring, Warning,
    },
};

// What `literal!` and the other approx crates need. Any release may change it.
#[doc(hidden)]
pub use generated::*;
#[cfg(feature = "compiler")]
#[doc(hidden)]
pub use {
    diagnostic::{nearest, quoted},
    explore::{Comparison, Counterexample, Figures, Tally},
};
