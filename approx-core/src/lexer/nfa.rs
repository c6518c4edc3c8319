//! A nondeterministic automaton whose choices have an order (Thompson 1968).

use std::ops::RangeInclusive;

use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    dfa::{Dfa, Marks},
    grammar::class_of,
};

/// The end of the input is read as if it were one more byte, with this value.
pub(super) const END: u16 = 256;

/// What the budget is charged for a node, and for each of its arcs or branches.
const NODE_BYTES: usize = 96;
const ARC_BYTES: usize = 8;

id! {
    /// An index into [`Nfa::nodes`].
    NodeId
}

id! {
    /// One of the expressions that an automaton matches side by side.
    PatternId
}

/// Reads one byte from `first` to `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Arc {
    pub(super) first: u16,
    pub(super) last: u16,
    pub(super) target: NodeId,
}

#[derive(Clone, Debug)]
pub(super) enum Node {
    Read(Vec<Arc>),
    /// Goes on at all the branches without reading. An earlier one is preferred.
    Fork {
        branches: Vec<NodeId>,
        is_lazy: bool,
    },
    Accept(PatternId),
    /// What follows from here is not known.
    Undecided,
}

#[derive(Debug, Default)]
pub(super) struct Nfa {
    pub(super) nodes: Vec<Node>,
}

impl Nfa {
    pub(super) fn add(&mut self, node: Node, budget: &mut Budget) -> Result<NodeId, Exceeded> {
        let parts = match &node {
            Node::Read(arcs) => arcs.len(),
            Node::Fork { branches, .. } => branches.len(),
            Node::Accept(_) | Node::Undecided => 0,
        };
        budget.keep(NODE_BYTES + ARC_BYTES * parts)?;
        self.nodes.push(node);
        Ok(NodeId::new(self.nodes.len() - 1))
    }

    /// Adds a copy of `piece` that goes on at `next`, and gives its start.
    pub(super) fn embed(
        &mut self,
        piece: &Piece,
        next: NodeId,
        budget: &mut Budget,
    ) -> Result<NodeId, Exceeded> {
        let base = self.nodes.len();
        let mut forks = vec![];
        for state in &piece.states {
            let moved = |arc: &Arc| Arc { target: NodeId::new(base + arc.target.index()), ..*arc };
            let read = Node::Read(state.arcs.iter().map(moved).collect());
            let node = if state.marks.has(Marks::OVERFLOW) {
                Node::Undecided
            } else if !state.marks.has(Marks::ACCEPT) {
                read
            } else if state.arcs.is_empty() {
                Node::Fork { branches: vec![next], is_lazy: false }
            } else {
                let reading = NodeId::new(base + piece.states.len() + forks.len());
                forks.push(read);
                Node::Fork { branches: vec![reading, next], is_lazy: false }
            };
            self.add(node, budget)?;
        }
        for read in forks {
            self.add(read, budget)?;
        }
        Ok(NodeId::new(base + piece.start))
    }
}

/// A deterministic automaton, in the form in which it is copied into an [`Nfa`].
#[derive(Debug)]
pub(super) struct Piece {
    states: Vec<PieceState>,
    start: usize,
}

#[derive(Debug)]
struct PieceState {
    /// The targets are indices into [`Piece::states`].
    arcs: Vec<Arc>,
    /// [`Marks::OVERFLOW`] stands for [`Node::Undecided`].
    marks: Marks,
}

impl Piece {
    pub(super) fn of_dfa(dfa: &Dfa) -> Self {
        let runs: Vec<Vec<_>> = (dfa.classes().iter())
            .map(|class| class.letters().chunk_by(|a, b| a.0 + 1 == b.0).collect())
            .collect();
        let states = dfa.states().map(|state| {
            let mut arcs = vec![];
            for transition in dfa.row(state) {
                for run in &runs[transition.class.index()] {
                    let (first, last) = (run[0].0 as u16, run[run.len() - 1].0 as u16);
                    arcs.push(Arc { first, last, target: NodeId(transition.target.0) });
                }
            }
            PieceState { arcs, marks: dfa.marks(state) }
        });
        let mut states: Vec<_> = states.collect();
        if states.is_empty() {
            states.push(PieceState { arcs: vec![], marks: Marks::NONE });
        }
        Self { states, start: 0 }
    }

    /// One character from any of the `ranges`, in UTF-8: a trie in which equal subtrees are shared.
    pub(super) fn of_chars(ranges: &[RangeInclusive<char>]) -> Self {
        let sequences: Vec<_> = (class_of(ranges).iter())
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
            .collect();
        let mut subtrees = Interner::default();
        // A root without arcs is an empty class, and must not be taken for the accepting leaf.
        let has_leaf = !sequences.is_empty();
        subtrees.intern(vec![]);
        let start = subtree(&sequences, 0, &mut subtrees).index();
        let state = |arcs: &Vec<Arc>| PieceState {
            arcs: arcs.clone(),
            marks: if has_leaf && arcs.is_empty() { Marks::ACCEPT } else { Marks::NONE },
        };
        Self { states: subtrees.keys().iter().map(state).collect(), start }
    }

    pub(super) fn has_undecided(&self) -> bool {
        self.states.iter().any(|state| state.marks.has(Marks::OVERFLOW))
    }
}

/// The state that reads the `sequences`, which are sorted, from their byte at `depth` onwards.
fn subtree(sequences: &[Utf8Sequence], depth: usize, known: &mut Interner<Vec<Arc>>) -> NodeId {
    let mut arcs = vec![];
    for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
        let (bytes, is_last) = (group[0].as_slice()[depth], group[0].len() == depth + 1);
        let target = if is_last { NodeId(0) } else { subtree(group, depth + 1, known) };
        arcs.push(Arc { first: bytes.start.into(), last: bytes.end.into(), target });
    }
    NodeId::new(known.intern(arcs).0)
}
