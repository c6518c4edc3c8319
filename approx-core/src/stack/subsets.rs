//! Numbering the sets of items that the subset construction finds.

use super::items::Items;
use crate::{
    budget::{Budget, Exceeded},
    dfa::{Node, NodeSet, SetTable, StateId},
};

/// A closure is charged for while it grows, each time that it has taken this many steps.
const LARGE_CLOSURE: usize = 1 << 16;

pub(super) struct Subsets {
    /// The items of each state.
    states: SetTable,
    /// The sets of items that were closed so far, and the state that each gave. There are far fewer
    /// of them than transitions.
    seeds: SetTable,
    state_of_seed: Vec<Option<StateId>>,
    reached: NodeSet,
    kept: NodeSet,
}

impl Subsets {
    pub(super) fn new() -> Self {
        Self {
            states: SetTable::default(),
            seeds: SetTable::default(),
            state_of_seed: vec![],
            reached: NodeSet::new(0),
            kept: NodeSet::new(0),
        }
    }

    pub(super) fn items_of(&self, state: StateId) -> Vec<Node> {
        self.states.get(state.index()).to_vec()
    }

    /// The state for `seed` and all that it leads to at once. An empty set is no state.
    pub(super) fn close(
        &mut self,
        items: &mut Items<'_>,
        seed: &[Node],
        budget: &mut Budget,
    ) -> Result<Option<StateId>, Exceeded> {
        fill(&mut self.reached, items, seed);
        items.steps += 8 + 2 * seed.len();
        let (index, is_new) = self.seeds.intern(&self.reached);
        if !is_new {
            return Ok(self.state_of_seed[index]);
        }

        let (mut next, mut kept) = (0, vec![]);
        while let Some(node) = self.reached.get(next) {
            let closure = items.closure(node);
            self.reached.reserve(items.len());
            for &node in &*closure {
                self.reached.insert(node);
            }
            if items.facts(node).is_kept {
                kept.push(node);
            }
            items.steps += 4 + closure.len();
            if items.steps > LARGE_CLOSURE {
                budget.spend(std::mem::take(&mut items.steps))?;
                budget.check_scratch(items.memory + self.memory())?;
            }
            next += 1;
        }
        let state = self.exactly(items, &kept);
        self.state_of_seed.push(state);
        Ok(state)
    }

    /// The state that has just `nodes`, which need no closing.
    pub(super) fn exactly(&mut self, items: &Items<'_>, nodes: &[Node]) -> Option<StateId> {
        fill(&mut self.kept, items, nodes);
        (!nodes.is_empty()).then(|| StateId::new(self.states.intern(&self.kept).0))
    }

    pub(super) fn memory(&self) -> usize {
        self.states.memory() + self.seeds.memory()
    }
}

fn fill(set: &mut NodeSet, items: &Items<'_>, nodes: &[Node]) {
    set.clear();
    set.reserve(items.len());
    for &node in nodes {
        set.insert(node);
    }
}
