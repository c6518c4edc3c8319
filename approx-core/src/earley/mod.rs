//! The recognizers that need a heap: the exact recognizer, the lazy matcher, and the second stage.
//!
//! All run a `Program`: subautomata whose arcs may call subautomata. A grammar is such a program, with
//! recursion, and so is the compact representation of an approximation, without. One algorithm, the
//! `Chart`, takes either from one position of the input to the next.
//!
//! | layer | modules | job |
//! | --- | --- | --- |
//! | the program | `program`, `alphabet`, `encode`, `decode` | what is run, and its bytes |
//! | the chart | `chart`, `callers`, `stacks`, `starters`, `trail` | one step of Earley's algorithm |
//! | the input | `input`, `exact_lexer`, `run` | text, words or ids to letters, and the outcome to a verdict |
//! | [`ExactRecognizer`] | `exact`, `derivation`, `rejection` | takes a step for each letter |
//! | [`LazyRecognizer`] | `lazy` | remembers its steps, and so builds a part of the DFA |
//! | [`TwoStage`], [`Settle`] | `two_stage`, `settle`, `pool` | a table, and then the lazy matcher on the grammar itself |
//! | messages | `mismatch` | the `validate` methods of all three |
//! | [`TwoStageCapturer`] | `captures` | a capture table, and then a search of its own |
//!
//! Only `build`, `encode` and `walk` need the compiler, so generated code can carry a program as bytes.

mod alphabet;
#[cfg(feature = "compiler")]
mod build;
mod callers;
pub(crate) mod captures;
mod chart;
mod decode;
mod derivation;
#[cfg(feature = "compiler")]
mod encode;
mod exact;
mod exact_lexer;
mod input;
mod lazy;
mod limits;
mod mismatch;
mod pool;
mod program;
mod rejection;
mod run;
mod settle;
mod stacks;
mod starters;
mod trail;
mod two_stage;
#[cfg(feature = "compiler")]
mod walk;

pub use captures::{NamedCaptures, TwoStageCapturer};
pub use derivation::{Derivation, DerivationNode};
pub use exact::ExactRecognizer;
pub use lazy::{LazyRecognizer, LazyScanner};
#[doc(hidden)]
pub use pool::EnginePool;
pub use rejection::{ParseError, Rejection};
pub use settle::Settle;
pub use two_stage::TwoStage;
#[cfg(feature = "compiler")]
pub(crate) use walk::{Prefix, Walk};
