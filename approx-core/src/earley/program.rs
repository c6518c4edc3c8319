//! What the engines run: subautomata whose arcs read a letter, call a subautomaton, or do neither.

use alloc::{string::String, vec::Vec};

use super::{alphabet::Alphabet, exact_lexer::ExactLexer};
use crate::{
    collections::Rows,
    matcher::{Guarantee, letters::Letters, verdict::Outcome},
};

/// Letters that the same terminals match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Class(pub(super) u32);

impl Class {
    /// What no terminal matches, which includes the end of the input.
    pub(super) const NONE: Self = Self(0);
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    /// A terminal to read, or a subautomaton to call.
    pub(super) label: u32,
    pub(super) to: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Subautomaton {
    pub(super) start: u32,
    pub(super) accept: u32,
    /// At least the rank of whatever this may call before it reads, and equal under left recursion.
    pub(super) rank: u32,
    /// The rule's name in a derivation. Empty for a part of a rule.
    pub(super) name: String,
    /// If this accepts the empty string, the calls on one path that does.
    pub(super) empty: Option<Vec<u32>>,
}

#[derive(Clone, Debug)]
pub(super) struct Program {
    #[cfg(feature = "compiler")]
    pub(super) bytes: Vec<u8>,
    pub(super) guarantee: Guarantee,
    pub(super) method: String,
    pub(super) alphabet: Alphabet,
    /// For each letter, its class.
    pub(super) classes: Vec<Class>,
    /// For each class, the terminals that match it, in order.
    pub(super) terminals: Rows<u32>,
    /// For each state, whether an input that gets there nests deeper than the method `depth` allows.
    pub(super) overflows: Vec<bool>,
    /// For each state, its arcs that read, in order of terminal.
    pub(super) reads: Rows<Arc>,
    pub(super) calls: Rows<Arc>,
    pub(super) empties: Rows<u32>,
    pub(super) subautomata: Vec<Subautomaton>,
    /// The subautomata that a whole input must match: that of the language and then, for `depth`,
    /// that of the superset which judges the inputs that nest too deep.
    pub(super) goals: Vec<u32>,
    /// The names of rules and literals, for messages. It may be empty.
    pub(super) names: Vec<u8>,
    pub(super) exact_lexer: ExactLexer,
}

/// What holds at a position of the input.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Findings {
    pub(super) accepts: bool,
    pub(super) fallback_accepts: bool,
    pub(super) overflows: bool,
}

impl Findings {
    /// What they mean at the end of an input.
    pub(super) fn outcome(self) -> Outcome {
        match self {
            Self { accepts: true, .. } => Outcome::Accepted,
            Self { overflows: true, fallback_accepts: true, .. } => Outcome::Doubtful,
            _ => Outcome::Rejected,
        }
    }
}

impl Program {
    #[inline]
    pub(super) fn letters(&self) -> Letters<'_> {
        self.alphabet.letters()
    }

    #[inline(always)]
    pub(super) fn subautomaton(&self, id: u32) -> &Subautomaton {
        &self.subautomata[id as usize]
    }

    /// Whether a subautomaton has nothing left to do in `state`.
    pub(super) fn can_only_end(&self, subautomaton: u32, state: u32) -> bool {
        state == self.subautomaton(subautomaton).accept
            && self.reads[state].is_empty()
            && self.calls[state].is_empty()
            && self.empties[state].is_empty()
            && !self.overflows[state as usize]
    }

    pub(super) fn arc_count(&self) -> usize {
        self.reads.total() + self.calls.total() + self.empties.total()
    }
}
