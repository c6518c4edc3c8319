//! A nondeterministic automaton over sets of letters, with nothing left to substitute.

use super::{Marks, classes::Classes};
use crate::collections::Rows;

id! {
    /// A state of an [`Nfa`].
    Node
}

impl From<Node> for u32 {
    #[inline(always)]
    fn from(node: Node) -> Self {
        node.0
    }
}

id! {
    /// One of the sets of letters that an [`Nfa`]'s classes were made from.
    Label
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) label: Label,
    pub(crate) target: Node,
}

pub(crate) struct Nfa {
    pub(crate) classes: Classes,
    /// Only overflow is marked here. What accepts depends on the root.
    pub(crate) marks: Box<[Marks]>,
    pub(crate) edges: Rows<Edge, Node>,
    pub(crate) empty_edges: Rows<Node, Node>,
}

impl Nfa {
    /// An NFA without overflows, from its edges in any order.
    pub(super) fn unmarked(
        classes: Classes,
        node_count: usize,
        edges: &[(Node, Edge)],
        empty_edges: &[(Node, Node)],
    ) -> Self {
        Self {
            classes,
            marks: vec![Marks::NONE; node_count].into(),
            edges: Rows::gather(node_count, edges),
            empty_edges: Rows::gather(node_count, empty_edges),
        }
    }

    pub(crate) fn memory(&self) -> usize {
        9 * self.marks.len() + 8 * self.edges.total() + 4 * self.empty_edges.total()
    }
}
