//! The order in which states are explored.
//!
//! It matters only when there are too many, because the states that are left over become losses.
//! They should be those that real inputs do not reach, and people write what is easy to read. If white
//! space is optional, then `aFROMbWHEREc` is both a name and half a query, and most states serve only
//! such text. So the states come first that an input can reach with few runs alive along the way.

use std::{cmp::Reverse, collections::BinaryHeap};

use crate::dfa::StateId;

/// The least number of states that are handed out between two pauses.
const MIN_BATCH: usize = 256;

#[derive(Default)]
pub(super) struct Agenda {
    /// For each state, the ambiguity on the path by which it was found.
    costs: Vec<u32>,
    cheapest: BinaryHeap<Reverse<(u32, StateId)>>,
    pub(super) done_count: usize,
    /// The batch ends with this many states done, or when none is left that costs at most this.
    batch_end: usize,
    batch_cost: u32,
}

impl Agenda {
    /// Adds the next state, which `runs` items lead to from the state `from`.
    pub(super) fn add(&mut self, from: Option<StateId>, runs: usize) {
        // Four times the logarithm, so that two runs and three differ.
        let ambiguity = (runs.max(1) as u64).saturating_pow(4).ilog2();
        let cost = from.map_or(0, |from| self.costs[from.index()]).saturating_add(ambiguity);
        self.cheapest.push(Reverse((cost, StateId::new(self.costs.len()))));
        self.costs.push(cost);
    }

    /// Begins a batch, unless every state is done.
    ///
    /// Between batches the caller works out the pops, which may lead to cheaper states than any here.
    pub(super) fn begin_batch(&mut self) -> bool {
        let Some(&Reverse((cost, _))) = self.cheapest.peek() else { return false };
        self.batch_cost = self.batch_cost.max(cost);
        self.batch_end = self.done_count + MIN_BATCH.max(self.done_count / 8);
        true
    }

    /// The next state of the batch.
    pub(super) fn next(&mut self) -> Option<StateId> {
        let Reverse((cost, state)) = *self.cheapest.peek()?;
        if cost > self.batch_cost || self.done_count == self.batch_end {
            return None;
        }
        self.cheapest.pop();
        self.done_count += 1;
        Some(state)
    }
}
