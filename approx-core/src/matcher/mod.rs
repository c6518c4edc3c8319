//! Running tables. This module imports no other.
//!
//! A table is a string of bytes in one versioned [`format`](mod@format), whether it lies in generated code, in
//! a `Compiled` or in a file. An [`Automaton`] is a view of those bytes, and whatever can produce
//! one is a [`Recognizer`]. Matching has three layers, of which a table uses what it needs:
//!
//! - [`letters`] turns an input into bytes, words or tokens;
//! - [`transitions`] lead from state to state, and are stored as [`columns`], which the [`kernel`]s
//!   run, as [`shapes`], or as [`sparse`] shapes;
//! - the [`stack`] remembers the open brackets, in a [`ring`].
//!
//! A [`walker`] takes one input through them. [`whole`] drives it over an input that is all there,
//! and a [`Scanner`] keeps it between pieces, in the [`room`] that it has. A table over bytes with no
//! stack and no limit on length is called *plain*: its state is all that matching has to remember.
//!
//! Three folders build on that, and a program links each only if it calls it: [`mismatch`] says what is
//! wrong with an input, [`captures`] reports its parts, and [`find`] searches a longer text.
//!
//! Three rules hold throughout:
//!
//! - No index from a table is trusted, so tables in generated code need no validation, which would
//!   be slow in constant evaluation.
//! - The choice among the encodings is always inlined into a function that is generic over the
//!   recognizer. A generated automaton is a constant there, so only its own encoding gets linked.
//!   The larger steps are not inlined in a debug build, where nothing would be left out.
//! - Standalone files copy this source, so it names its modules by relative paths, and compiles
//!   under edition 2018 too. They leave out every item that has a `cfg` attribute.

mod automaton;
mod batch;
pub(crate) mod captures;
mod columns;
mod expected;
pub(crate) mod find;
pub(crate) mod format;
mod inherent;
pub(crate) mod ints;
mod kernel;
pub(crate) mod letters;
mod load;
mod memory;
pub(crate) mod mismatch;
mod pairs;
mod recognizer;
pub(crate) mod ring;
pub(crate) mod room;
mod scanner;
mod shapes;
#[cfg(feature = "compiler")]
mod sources;
mod sparse;
pub(crate) mod stack;
mod token_of;
pub(crate) mod transitions;
pub(crate) mod verdict;
pub(crate) mod view;
pub(crate) mod walker;
mod whole;

pub use automaton::Automaton;
pub use batch::Verdicts;
pub use captures::*;
pub use expected::{Expected, Terminal};
pub use find::*;
pub use format::LoadError;
pub use letters::{Vocabulary, WordId};
pub use load::FlatAutomaton;
pub use mismatch::{Mismatch, Phrase};
pub use recognizer::Recognizer;
pub use scanner::{Scanner, Status};
#[cfg(feature = "compiler")]
pub use sources::MATCHER_SOURCES;
pub use token_of::TokenOf;
pub use verdict::{Guarantee, Verdict};

/// The number of a state.
pub(crate) type State = u32;

/// The state that nothing leaves. Reading outside a table also leads here.
pub(crate) const DEAD: State = 0;
