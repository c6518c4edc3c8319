//! A grammar as an automaton whose choices are in order of preference.
//!
//! Of all the paths that read an input, the one that counts is the first that a depth-first search
//! would find. Capture tables are compiled from such an automaton and the second stage searches one,
//! which is why the two agree. No cycle is free of letters, whether or not it passes through calls.

use alloc::{boxed::Box, string::String, vec::Vec};

/// An index into [`Nfa::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub(crate) u32);

impl NodeId {
    /// A choice among nothing.
    #[cfg(feature = "compiler")]
    pub(crate) const FAIL: Self = Self(0);
    /// The one [`Node::Return`].
    #[cfg(feature = "compiler")]
    pub(crate) const RETURN: Self = Self(1);

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a path notes about its position. Paths keep a stack of the places where rules began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Tag {
    /// Pushes the position.
    Open,
    /// Reports that this captured rule matched from the top position to here.
    Report(u32),
    /// Pops a position.
    Close,
}

/// Runs the automaton from `entry` to a return.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Call {
    pub(crate) entry: NodeId,
    /// Where to go on if that read nothing.
    pub(crate) if_empty: NodeId,
    pub(crate) next: NodeId,
}

#[derive(Clone, Debug)]
pub(crate) enum Node {
    /// Reads a letter of a terminal, which is an index into [`Nfa::terminals`].
    Read(u32, NodeId),
    /// Tries each in turn.
    Split(Box<[NodeId]>),
    Tag(Tag, NodeId),
    Call(Call),
    Return,
    /// Follows the reading of [`Nfa::end`].
    Accept,
}

/// A rule whose matches are reported.
#[derive(Clone, Debug)]
pub(crate) struct CapturedRule {
    pub(crate) name: String,
    /// Whether one of its matches can lie inside another.
    pub(crate) nests: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Nfa {
    pub(crate) nodes: Vec<Node>,
    pub(crate) start: NodeId,
    /// For each letter, its class.
    pub(crate) classes: Vec<u32>,
    /// The last class, which stands for the end of the input.
    pub(crate) end: u32,
    /// For each terminal, its classes in order.
    pub(crate) terminals: Vec<Box<[u32]>>,
    pub(crate) rules: Vec<CapturedRule>,
}
