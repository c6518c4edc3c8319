//! Keeping a subautomaton out of its callers.
//!
//! A [`Compiler`](super::Compiler) copies each callee into its callers. An automaton with a stack can
//! call it instead, so the `stack` method takes some subautomata aside as they are finished, and
//! leaves a letter in their place.

use std::sync::Arc;

use super::{Dfa, determinize::determinize, minimize::minimize, nfa::Nfa, nfa::Node};
use crate::{
    budget::{Budget, Exceeded},
    grammar::NonterminalId,
};

/// The paths through an NFA between two of its nodes.
pub(crate) struct Paths {
    pub(crate) nfa: Nfa,
    pub(crate) start: Node,
    pub(crate) accept: Node,
}

impl Paths {
    /// Their DFA, which is not minimal yet.
    pub(crate) fn determinize(&self, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        determinize(&self.nfa, self.start, self.accept, budget)
    }

    pub(crate) fn into_minimal(self, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        let dfa = self.determinize(budget)?;
        drop(self);
        minimize(dfa, budget)
    }
}

/// A root of a network, and how many copies of it its callers would make.
#[derive(Clone, Copy)]
pub(crate) struct Root {
    pub(crate) id: NonterminalId,
    pub(crate) copies: usize,
}

/// Decides what the callers of each root get to copy. By default that is its minimal DFA.
pub(crate) trait Outliner {
    /// Whether `root` must get a DFA of its own, though it would be cheaper as a part of its caller.
    fn needs(&self, _root: Root) -> bool {
        false
    }

    /// The DFA that stands for `paths`.
    fn dfa(&mut self, paths: Paths, budget: &mut Budget) -> Result<Dfa, Exceeded> {
        paths.into_minimal(budget)
    }

    /// What the callers of `root` copy in place of its `dfa`.
    fn stand_in(&mut self, _root: Root, _dfa: &Arc<Dfa>) -> Option<Dfa> {
        None
    }
}

/// Copies every callee.
pub(super) struct Inline;

impl Outliner for Inline {}
