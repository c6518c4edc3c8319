//! The callers that wait for a subautomaton to end: all stacks at once, as a graph.
//!
//! Earley's items name the position where they began. Ours name the set of callers that waited there,
//! and equal sets are one. So a run of white space that could have begun anywhere is one item, and memory
//! follows the input's nesting rather than its length.
//!
//! A caller is an item too, and so names a set in turn. With `s = "(" s* ")";`, after `((` the items
//! name the set `{ "(" s* • ")" }` of the inner bracket, whose member names that of the outer one. After
//! `(()(` they name the very same sets again.

use alloc::{vec, vec::Vec};
use core::ops::Index;

use super::trail::Trail;
use crate::collections::{Hashed, Slices, mix};

/// A set of [`Caller`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stack(u32);

impl Stack {
    /// Nobody waits for a goal.
    pub(super) const EMPTY: Self = Self(0);
    /// The set that is being collected. Within a finished set, that set itself.
    pub(super) const HERE: Self = Self(u32::MAX);
}

/// A subautomaton under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Item {
    pub(super) state: u32,
    pub(super) subautomaton: u32,
    pub(super) stack: Stack,
    pub(super) trail: Trail,
}

impl Item {
    /// Whether the two have the same future.
    #[inline(always)]
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.state == other.state
            && self.subautomaton == other.subautomaton
            && self.stack.0 == other.stack.0
    }

    /// A hash on which items agree that are alike.
    #[inline(always)]
    pub(super) fn likeness(&self) -> u32 {
        mix(mix(mix(1, self.state), self.subautomaton), self.stack.0)
    }
}

impl Hashed for Item {
    fn hash(&self) -> u32 {
        mix(self.likeness(), self.trail.0)
    }
}

/// An item that goes on when `callee` ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Caller {
    pub(super) callee: u32,
    pub(super) resumes: Item,
}

impl Hashed for Caller {
    fn hash(&self) -> u32 {
        mix(self.resumes.hash(), self.callee)
    }
}

/// A set refers only to itself and to earlier ones.
#[derive(Clone, Debug)]
pub(super) struct Stacks(Slices<Caller>);

impl Index<Stack> for Stacks {
    type Output = [Caller];

    fn index(&self, stack: Stack) -> &[Caller] {
        &self.0[stack.0]
    }
}

impl Stacks {
    pub(super) fn new() -> Self {
        let mut sets = Slices::default();
        sets.intern(&[]);
        Self(sets)
    }

    /// `callers` are sorted.
    pub(super) fn intern(&mut self, callers: &[Caller]) -> Stack {
        Stack(self.0.intern(callers).0)
    }

    /// What goes on when `ended` ends.
    #[inline(always)]
    pub(super) fn resumed(&self, ended: Item) -> impl Iterator<Item = Item> {
        let callers = &self.0[ended.stack.0];
        let first = callers.partition_point(|caller| caller.callee < ended.subautomaton);
        callers[first..].iter().take_while(move |caller| caller.callee == ended.subautomaton).map(
            move |caller| match caller.resumes.stack {
                Stack::HERE => Item { stack: ended.stack, ..caller.resumes },
                _ => caller.resumes,
            },
        )
    }

    pub(super) fn memory(&self) -> usize {
        self.0.memory()
    }

    /// Drops the sets that `items` do not need, and renumbers the rest in their order.
    pub(super) fn retain(&mut self, items: &mut [Item]) {
        let old = core::mem::replace(self, Self::new()).0;
        let mut is_live = vec![false; old.len()];
        items.iter().for_each(|item| is_live[item.stack.0 as usize] = true);
        for set in (0..old.len()).rev() {
            if is_live[set] {
                let stacks = old[set as u32].iter().map(|caller| caller.resumes.stack);
                stacks.filter(|&s| s != Stack::HERE).for_each(|s| is_live[s.0 as usize] = true);
            }
        }
        let mut renumbered = vec![Stack::EMPTY; old.len()];
        let renumber = |item: &mut Item, renumbered: &[Stack]| {
            item.stack = renumbered.get(item.stack.0 as usize).copied().unwrap_or(Stack::HERE);
        };
        for set in (0..old.len()).filter(|&set| is_live[set]) {
            let mut callers: Vec<_> = old[set as u32].to_vec();
            callers.iter_mut().for_each(|caller| renumber(&mut caller.resumes, &renumbered));
            renumbered[set] = self.intern(&callers);
        }
        items.iter_mut().for_each(|item| renumber(item, &renumbered));
    }
}
