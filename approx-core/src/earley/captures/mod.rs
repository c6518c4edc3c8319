//! Captures for any grammar, at the price of a heap.
//!
//! The second stage [`search`]es the [`nfa`] from which capture tables are compiled, so it makes the
//! same choice among ambiguous answers. [`lookahead`] prunes that search, and [`two_stage`] tries a
//! table before it.

mod brackets;
mod bytes;
mod lookahead;
mod named;
pub(crate) mod nfa;
mod search;
mod two_stage;

pub use named::NamedCaptures;
pub use two_stage::TwoStageCapturer;
