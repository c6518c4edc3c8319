//! Which nodes of an NFA make others redundant.
//!
//! A node *simulates* another if it has the other's marks and can match each of its moves, ending in
//! a node that simulates again. It then accepts all that the other does, and a subset that holds
//! both needs only the one (van Glabbeek and Ploeger 2008). In a very ambiguous automaton, most
//! subsets differ only in such nodes.
//!
//! In `"ab" "c"* | "a" .*`, the subset after `a` holds a node of each alternative. The second accepts
//! whatever follows, so the first can be dropped, and with it the states that it would have led to.

use super::{
    ClassId, Marks,
    nfa::{Nfa, Node},
    sets::NodeSet,
};
use crate::budget::{Budget, Exceeded};

pub(super) struct Simulation {
    /// For each node, those that simulate it. Empty edges count as no move.
    above: BitRows,
    /// For each node, the first that simulates it and is simulated by it.
    leaders: Box<[Node]>,
    /// For each node, whether one that it does not simulate simulates it.
    is_outdone: Box<[bool]>,
}

/// All edges with one class and one target.
struct Move {
    class: ClassId,
    target: Node,
    sources: Vec<Node>,
}

impl Simulation {
    pub(super) fn of(
        nfa: &Nfa,
        marks: impl Fn(Node) -> Marks,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let nodes = Node::all(nfa.marks.len());
        let mut above = BitRows::new(nfa.marks.len(), nfa.marks.len(), budget)?;
        let ancestors = ancestors(nfa, budget)?;
        let moves = moves(nfa, budget)?;
        let width = ancestors.width;

        let mut can_make = BitRows::new(moves.len(), nfa.marks.len(), budget)?;
        for (index, Move { sources, .. }) in moves.iter().enumerate() {
            budget.spend(sources.len() * steps(width))?;
            sources
                .iter()
                .for_each(|source| unite(can_make.row_mut(index), ancestors.row(source.index())));
        }

        above.words.fill(u64::MAX);
        let mut allowed = vec![0; width];
        for mark in [Marks::ACCEPT, Marks::OVERFLOW] {
            let marked = nodes.clone().filter(|&node| marks(node).has(mark));
            allowed.fill(0);
            marked.clone().for_each(|node| unite(&mut allowed, ancestors.row(node.index())));
            marked.for_each(|node| _ = restrict(above.row_mut(node.index()), &allowed));
        }

        // Each round passes on what the round before found.
        let mut has_changed = vec![true; nfa.marks.len()];
        while has_changed.contains(&true) {
            let is_stale = std::mem::replace(&mut has_changed, vec![false; nfa.marks.len()]);
            let mut first = 0;
            for rivals in moves.chunk_by(|a, b| a.class == b.class) {
                for Move { target, sources, .. } in
                    rivals.iter().filter(|it| is_stale[it.target.index()])
                {
                    allowed.fill(0);
                    let matching =
                        (first..).zip(rivals).filter(|(_, rival)| above.has(*target, rival.target));
                    let count =
                        matching.map(|(index, _)| unite(&mut allowed, can_make.row(index))).count();
                    budget.spend(rivals.len() + (count + sources.len()) * steps(width))?;
                    for source in sources {
                        has_changed[source.index()] |=
                            restrict(above.row_mut(source.index()), &allowed);
                    }
                }
                first += rivals.len();
            }
            for target in nodes.clone().filter(|node| is_stale[node.index()]) {
                allowed.copy_from_slice(above.row(target.index()));
                for source in ancestors.members(target) {
                    budget.spend(steps(width))?;
                    has_changed[source.index()] |=
                        restrict(above.row_mut(source.index()), &allowed);
                }
            }
            budget.spend(moves.len() + nfa.marks.len())?;
        }

        budget.spend(above.words.iter().map(|word| 1 + word.count_ones() as usize / 8).sum())?;
        let leader =
            |node| above.members(node).find(|&other| above.has(other, node)).unwrap_or(node);
        let is_outdone = |node| above.members(node).any(|other| !above.has(other, node));
        Ok(Self {
            leaders: nodes.clone().map(leader).collect(),
            is_outdone: nodes.map(is_outdone).collect(),
            above,
        })
    }

    /// Drops the redundant nodes of `seed`, and returns the steps that this took.
    pub(super) fn prune(&self, seed: &mut NodeSet) -> usize {
        let members = seed.members().to_vec();
        let mut steps = 2 * members.len();
        seed.clear();
        for &node in &members {
            let outdoes = |&other: &Node| {
                steps += 1;
                self.above.has(node, other) && !self.above.has(other, node)
            };
            if !(self.is_outdone[node.index()] && members.iter().any(outdoes)) {
                seed.insert(self.leaders[node.index()]);
            }
        }
        steps
    }

    pub(super) fn memory(&self) -> usize {
        8 * self.above.words.len()
    }
}

/// Sorted by class.
fn moves(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<Move>, Exceeded> {
    let mut edges = vec![];
    for source in Node::all(nfa.marks.len()) {
        for edge in &nfa.edges[source] {
            let classes = &nfa.classes.of_set[edge.label.index()];
            budget.keep(32 * classes.len())?;
            edges.extend(classes.iter().map(|&class| (class, edge.target, source)));
        }
    }
    edges.sort_unstable();
    let alike = edges.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
    Ok(alike
        .map(|all| Move {
            class: all[0].0,
            target: all[0].1,
            sources: all.iter().map(|edge| edge.2).collect(),
        })
        .collect())
}

/// For each node, those that reach it by empty edges, itself included.
fn ancestors(nfa: &Nfa, budget: &mut Budget) -> Result<BitRows, Exceeded> {
    let mut ancestors = BitRows::new(nfa.marks.len(), nfa.marks.len(), budget)?;
    let mut pending = vec![];
    for ancestor in Node::all(nfa.marks.len()) {
        pending.push(ancestor);
        while let Some(node) = pending.pop() {
            if !ancestors.has(node, ancestor) {
                ancestors.row_mut(node.index())[ancestor.index() / 64] |=
                    1 << (ancestor.index() % 64);
                pending.extend_from_slice(&nfa.empty_edges[node]);
                budget.spend(2 + nfa.empty_edges[node].len())?;
            }
        }
    }
    Ok(ancestors)
}

/// Sets of nodes.
struct BitRows {
    node_count: usize,
    width: usize,
    words: Box<[u64]>,
}

impl BitRows {
    fn new(row_count: usize, node_count: usize, budget: &mut Budget) -> Result<Self, Exceeded> {
        let width = node_count.div_ceil(64);
        budget.keep(row_count.saturating_mul(8 * width))?;
        Ok(Self { node_count, width, words: vec![0; row_count * width].into() })
    }

    fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }

    fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.width..][..self.width]
    }

    #[inline(always)]
    fn has(&self, row: Node, member: Node) -> bool {
        self.words[row.index() * self.width + member.index() / 64] >> (member.index() % 64) & 1 != 0
    }

    fn members(&self, row: Node) -> impl Iterator<Item = Node> {
        let words = (0..).step_by(64).zip(self.row(row.index()));
        let bits = words.flat_map(|(first, &word)| {
            let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
            rests.take_while(|&rest| rest != 0).map(move |rest| Node(first + rest.trailing_zeros()))
        });
        bits.take_while(|node| node.index() < self.node_count)
    }
}

/// The work of one operation on rows of `width` words.
fn steps(width: usize) -> usize {
    2 + width / 2
}

fn unite(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

/// Intersects, and tells whether that changed `set`.
fn restrict(set: &mut [u64], other: &[u64]) -> bool {
    let mut lost = 0;
    for (word, other) in set.iter_mut().zip(other) {
        lost |= *word & !other;
        *word &= other;
    }
    lost != 0
}
