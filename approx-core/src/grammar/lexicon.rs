//! The letters of a grammar with tokens.

use std::sync::Arc;

/// A compiled lexer, and what its letters stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lexicon {
    /// The lexer's table in the fast layout, which is also what the engines carry.
    pub(crate) fast_table: Vec<u8>,
    pub(crate) small_table: Vec<u8>,
    /// For each letter, what a message calls it.
    pub(crate) names: Arc<[String]>,
    /// For a word grammar, the words that it spells out, sorted and without repeats.
    pub(crate) words: Option<Arc<[String]>>,
}
