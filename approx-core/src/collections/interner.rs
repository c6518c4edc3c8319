//! Numbering things in the order they are found.

use std::{collections::HashMap, hash::Hash};

/// Gives each distinct key the next index, and doubles as the worklist of a reachability search.
#[derive(Clone, Debug)]
pub(crate) struct Interner<K> {
    keys: Vec<K>,
    indices: HashMap<K, usize>,
    visited: usize,
}

impl<K> Default for Interner<K> {
    fn default() -> Self {
        Self { keys: vec![], indices: HashMap::new(), visited: 0 }
    }
}

impl<K: Clone + Eq + Hash> Interner<K> {
    /// The index of `key`, and whether it is new.
    pub(crate) fn intern(&mut self, key: K) -> (usize, bool) {
        let next = self.keys.len();
        let index = *self.indices.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            next
        });
        (index, index == next)
    }

    /// The oldest key that has not been handed out yet.
    pub(crate) fn next_unvisited(&mut self) -> Option<(usize, K)> {
        let key = self.keys.get(self.visited)?.clone();
        self.visited += 1;
        Some((self.visited - 1, key))
    }

    pub(crate) fn keys(&self) -> &[K] {
        &self.keys
    }
}
