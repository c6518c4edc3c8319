//! Sets of NFA states, hashed and compared without being sorted.

use super::{nfa::Node, scramble};
use crate::collections::{Numbering, Rows};

/// The one set that is being built.
pub(crate) struct NodeSet {
    members: Box<[Node]>,
    len: usize,
    /// A node is a member if its stamp is the current one.
    stamps: Box<[u64]>,
    stamp: u64,
    hash: u64,
}

impl NodeSet {
    pub(crate) fn new(node_count: usize) -> Self {
        let (members, stamps) = (vec![Node(0); node_count].into(), vec![0; node_count].into());
        Self { members, len: 0, stamps, stamp: 1, hash: 0 }
    }

    /// Makes room for nodes below `node_count`, for an NFA that is built as it is explored.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, node_count: usize) {
        if node_count > self.stamps.len() {
            let mut larger = Self::new(2 * node_count);
            self.members().iter().for_each(|&node| larger.insert(node));
            *self = larger;
        }
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        (self.len, self.hash) = (0, 0);
        self.stamp += 1;
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, node: Node) {
        if self.stamps[node.index()] != self.stamp {
            self.stamps[node.index()] = self.stamp;
            self.members[self.len] = node;
            self.len += 1;
            self.hash = self.hash.wrapping_add(scramble(node.0 as u64));
        }
    }

    /// The member that was inserted after `index` others.
    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<Node> {
        if index < self.len { Some(self.members[index]) } else { None }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn members(&self) -> &[Node] {
        &self.members[..self.len]
    }

    fn equals(&self, distinct: &[Node]) -> bool {
        distinct.len() == self.len
            && distinct.iter().all(|node| self.stamps[node.index()] == self.stamp)
    }
}

/// Numbers distinct sets in the order they are first seen.
#[derive(Default)]
pub(crate) struct SetTable {
    sets: Rows<Node>,
    numbering: Numbering,
}

impl SetTable {
    pub(crate) fn len(&self) -> usize {
        self.sets.len()
    }

    pub(crate) fn get(&self, index: usize) -> &[Node] {
        &self.sets[index as u32]
    }

    /// The number of `set`, and whether it is new.
    pub(crate) fn intern(&mut self, set: &NodeSet) -> (usize, bool) {
        let (number, is_new) =
            self.numbering.number(set.hash as u32, |known| set.equals(&self.sets[known]));
        if is_new {
            self.sets.push(set.members());
        }
        (number as usize, is_new)
    }

    pub(crate) fn memory(&self) -> usize {
        4 * self.sets.total() + 8 * self.len() + self.numbering.memory()
    }
}
