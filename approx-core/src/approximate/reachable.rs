//! Generating only the states and nonterminals that can be reached.
//!
//! Every method names what it builds by a key, such as a member with a history, and defines it in terms
//! of other keys. Most possible keys are never needed.

use std::{
    collections::{HashMap, VecDeque},
    hash::Hash,
};

use crate::{
    budget::Exceeded,
    network::{MachineBuilder, StateId},
};

/// The name of something that a method builds.
pub(super) trait Key: Clone + Eq + Hash {
    fn heap_bytes(&self) -> usize {
        0
    }

    /// The work of making, hashing and comparing this key.
    fn steps(&self) -> usize {
        16 + self.heap_bytes() / 4
    }

    /// What this key takes once it is both known and pending, in collections that are half empty.
    fn footprint(&self) -> usize {
        160 + 2 * self.heap_bytes()
    }
}

impl<Head: Clone + Eq + Hash, Item: Clone + Eq + Hash> Key for (Head, Vec<Item>) {
    fn heap_bytes(&self) -> usize {
        8 * self.1.len()
    }
}

/// What has been made for each key so far. Iterating hands out each key once, oldest first.
pub(super) struct Reachable<K, V> {
    known: HashMap<K, V>,
    pending: VecDeque<(K, V)>,
}

impl<K, V> Default for Reachable<K, V> {
    fn default() -> Self {
        Self { known: HashMap::new(), pending: VecDeque::new() }
    }
}

impl<K: Key, V: Copy> Reachable<K, V> {
    pub(super) fn get(&self, key: &K) -> Option<V> {
        self.known.get(key).copied()
    }

    pub(super) fn insert(&mut self, key: K, value: V) -> V {
        self.known.insert(key.clone(), value);
        self.pending.push_back((key, value));
        value
    }

    /// The states for `key`, which `make` adds to the machine if the key is new.
    pub(super) fn states(
        &mut self,
        key: K,
        machine: &mut MachineBuilder<'_>,
        make: impl FnOnce(&mut MachineBuilder<'_>) -> Result<V, Exceeded>,
    ) -> Result<V, Exceeded> {
        machine.budget.spend(key.steps())?;
        if let Some(known) = self.get(&key) {
            return Ok(known);
        }
        machine.budget.keep(key.footprint())?;
        Ok(self.insert(key, make(machine)?))
    }
}

impl<K: Key> Reachable<K, StateId> {
    /// The one state for `key`.
    pub(super) fn state(
        &mut self,
        key: K,
        machine: &mut MachineBuilder<'_>,
    ) -> Result<StateId, Exceeded> {
        self.states(key, machine, |machine| machine.state())
    }
}

impl<K, V> Iterator for Reachable<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.pending.pop_front()
    }
}
