//! Sets of NFA states, hashed and compared without being sorted.

use super::{nfa::Node, scramble};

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
pub(crate) struct SetTable {
    members: Vec<Node>,
    starts: Vec<usize>,
    /// Open addressing, at most half full.
    slots: Box<[Slot]>,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    set: u32,
}

const VACANT: Slot = Slot { hash: 0, set: u32::MAX };

impl SetTable {
    pub(crate) fn new() -> Self {
        Self { members: vec![], starts: vec![0], slots: Box::new([VACANT; 16]) }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn get(&self, index: usize) -> &[Node] {
        &self.members[self.starts[index]..self.starts[index + 1]]
    }

    /// The number of `set`, and whether it is new.
    pub(crate) fn intern(&mut self, set: &NodeSet) -> (usize, bool) {
        let (hash, mask) = (set.hash as u32, self.slots.len() - 1);
        let mut probe = hash as usize & mask;
        while self.slots[probe].set != VACANT.set {
            let slot = self.slots[probe];
            if slot.hash == hash && set.equals(self.get(slot.set as usize)) {
                return (slot.set as usize, false);
            }
            probe = (probe + 1) & mask;
        }
        let index = self.len();
        self.slots[probe] = Slot { hash, set: index as u32 };
        self.members.extend_from_slice(set.members());
        self.starts.push(self.members.len());
        if 2 * index >= mask {
            self.grow();
        }
        (index, true)
    }

    fn grow(&mut self) {
        let mut slots: Box<[Slot]> = vec![VACANT; 2 * self.slots.len()].into();
        let mask = slots.len() - 1;
        for slot in self.slots.iter().filter(|slot| slot.set != VACANT.set) {
            let mut probe = slot.hash as usize & mask;
            while slots[probe].set != VACANT.set {
                probe = (probe + 1) & mask;
            }
            slots[probe] = *slot;
        }
        self.slots = slots;
    }

    pub(crate) fn memory(&self) -> usize {
        4 * self.members.len() + 8 * (self.starts.len() + self.slots.len())
    }
}
