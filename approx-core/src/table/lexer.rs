//! The table of a lexer.

use crate::{
    dfa::{Dfa, StateId},
    grammar::Letter,
    options::Layout,
};

/// A lexer, ready to be written. It takes the longest match, and then starts again.
#[derive(Clone, Debug)]
pub(crate) struct LexerAutomaton {
    /// Over bytes. Its marks and its own start play no part. Every state leads to a match.
    pub(crate) dfa: Dfa,
    /// For each state, what has been matched on reaching it. No start has a match.
    pub(crate) matches: Vec<Option<Match>>,
    /// For each state, what has been matched if the input ends there. Empty if that is the same.
    pub(crate) matches_at_end: Vec<Option<Match>>,
    /// An input starts in the first. A lexer without modes has only that one.
    pub(crate) mode_stacks: Vec<ModeStack>,
    /// How many letters there are.
    pub(crate) letters: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Match {
    pub(crate) effect: Effect,
    pub(crate) change: Option<ChangeId>,
}

/// What the longest match means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Effect {
    Emit(Letter),
    Skip,
    /// The text is the beginning of the next match. The input must not end here.
    More,
    /// The text is a token that no rule uses, which gives No under every method.
    Reject,
    /// The lexer cannot tell, which gives Maybe.
    Undecided,
}

id! {
    /// One of the distinct ways in which a match changes the modes.
    ChangeId
}

id! {
    /// An index into [`LexerAutomaton::mode_stacks`].
    ModeStackId
}

/// A mode, with those that were pushed on the way to it.
#[derive(Clone, Debug)]
pub(crate) struct ModeStack {
    /// Where each token starts, unless the mode has none.
    pub(crate) start: Option<StateId>,
    /// Where each [`ChangeId`] leads. `None` was not worked out, and gives Maybe.
    pub(crate) after: Vec<Option<ModeStackId>>,
}

impl LexerAutomaton {
    /// The bytes that `runtime` reads as a lexer.
    pub(crate) fn table(&self, _layout: Layout) -> Vec<u8> {
        vec![]
    }
}
