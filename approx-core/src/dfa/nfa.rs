//! A nondeterministic automaton over sets of letters, with nothing left to substitute.

use super::{Marks, classes::Classes};

id! {
    /// A state of an [`Nfa`].
    Node
}

id! {
    /// One of the sets of letters that an [`Nfa`]'s classes were made from.
    Label
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Edge {
    pub(crate) label: Label,
    pub(crate) target: Node,
}

pub(crate) struct Nfa {
    pub(crate) classes: Classes,
    /// Only overflow is marked here. What accepts depends on the root.
    pub(crate) marks: Box<[Marks]>,
    pub(crate) edges: Rows<Edge>,
    pub(crate) empty_edges: Rows<Node>,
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
            edges: Rows::new(node_count, edges),
            empty_edges: Rows::new(node_count, empty_edges),
        }
    }

    pub(crate) fn memory(&self) -> usize {
        9 * self.marks.len() + 8 * self.edges.items.len() + 4 * self.empty_edges.items.len()
    }
}

/// A list for each of some rows, in one allocation.
pub(crate) struct Rows<T> {
    starts: Box<[u32]>,
    items: Box<[T]>,
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts `entries` into rows, by counting.
    pub(crate) fn new(row_count: usize, entries: &[(Node, T)]) -> Self {
        let mut starts: Box<[u32]> = vec![0; row_count + 2].into();
        for (row, _) in entries {
            starts[row.index() + 2] += 1;
        }
        for row in 2..starts.len() {
            starts[row] += starts[row - 1];
        }
        let mut items: Box<[T]> = vec![T::default(); entries.len()].into();
        for (row, item) in entries {
            items[starts[row.index() + 1] as usize] = *item;
            starts[row.index() + 1] += 1;
        }
        Self { starts, items }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self, row: Node) -> bool {
        self.starts[row.index()] == self.starts[row.index() + 1]
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: Node) -> &[T] {
        &self.items[self.starts[row.index()] as usize..self.starts[row.index() + 1] as usize]
    }
}
