//! Numbering things in the order they are found.

use std::hash::{BuildHasher, Hash, RandomState};

use super::Numbering;

/// Gives each distinct key the next index, and doubles as the worklist of a reachability search.
#[derive(Clone, Debug)]
pub(crate) struct Interner<K> {
    keys: Vec<K>,
    indices: Numbering,
    /// It is random so that no grammar can make its keys collide. The indices do not depend on it.
    hasher: RandomState,
    visited: usize,
}

impl<K> Default for Interner<K> {
    fn default() -> Self {
        Self { keys: vec![], indices: Numbering::default(), hasher: RandomState::new(), visited: 0 }
    }
}

impl<K: Clone + Eq + Hash> Interner<K> {
    /// The index of `key`, and whether it is new.
    pub(crate) fn intern(&mut self, key: K) -> (usize, bool) {
        let hash = self.hasher.hash_one(&key) as u32;
        let (index, is_new) = self.indices.number(hash, |index| self.keys[index as usize] == key);
        if is_new {
            self.keys.push(key);
        }
        (index as usize, is_new)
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
