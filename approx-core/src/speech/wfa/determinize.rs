//! The weighted subset construction, which need not terminate and so is bounded.
//!
//! If `a` leads to state 1 at cost 3 and to state 2 at cost 5, the one new arc for `a` costs 3, and leads
//! to the subset {1 owes 0, 2 owes 2}. What a state owes is paid on a later arc. Where two loops read the
//! same text at different costs, the debt grows with each round, and new subsets never stop coming.

use std::collections::{BTreeMap, HashMap, VecDeque};

use super::{Arc, Reached, Run, State, StateId, Wfa, key};
use crate::budget::{Budget, Exceeded};

/// The memory of a state in a subset: in its map, and in its key.
const MEMBER_BYTES: usize = 48;

impl Wfa {
    /// An equivalent deterministic automaton, if one turns up that is not far larger than this one.
    pub(in crate::speech) fn determinized(
        &self,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Exceeded> {
        let max_states = (1000 + 8 * self.states.len()).min(budget.limits.states as usize);
        let max_visits = 200_000 + 64 * self.size();
        let (mut visits, mut memory) = (0, 0);

        // A subset gives each of its states what that owes beyond the arcs taken so far.
        let mut subsets = Subsets::default();
        let start = subsets.id(Reached::from([(self.start, 0.0)]));
        let mut states = vec![];
        while let Some(subset) = subsets.pending.pop_front() {
            let reached = self.closure(subset);
            let mut targets = BTreeMap::<Run, Reached>::new();
            for (&state, owed) in &reached {
                for arc in &self[state].arcs {
                    if let Some(run) = arc.label {
                        self.add(targets.entry(run).or_default(), arc.to, owed + arc.cost);
                    }
                }
            }
            let arcs = targets.into_iter().map(|(run, mut subset)| {
                let cost = self.total(&subset, |_| Some(0.0));
                subset.values_mut().for_each(|owed| *owed -= cost);
                Arc { label: Some(run), to: subsets.id(subset), cost }
            });
            let arcs: Vec<_> = arcs.collect();
            let stop = self.total(&reached, |state| self[state].stop);

            let visited: usize = reached.keys().map(|&state| 1 + self[state].arcs.len()).sum();
            budget.spend(16 * visited)?;
            visits += visited;
            memory += Arc::BYTES * arcs.len();
            if visits > max_visits
                || subsets.ids.len() > max_states
                || budget.check_scratch(memory + subsets.members * MEMBER_BYTES).is_err()
            {
                return Ok(None);
            }
            states.push(State { stop: stop.is_finite().then_some(stop), arcs });
        }
        Ok(Some(Self { sum: self.sum, start, states }))
    }
}

#[derive(Default)]
struct Subsets {
    ids: HashMap<Vec<(StateId, i64)>, StateId>,
    pending: VecDeque<Reached>,
    members: usize,
}

impl Subsets {
    fn id(&mut self, subset: Reached) -> StateId {
        let next = StateId::new(self.ids.len());
        let rounded = subset.iter().map(|(&state, &owed)| (state, key(owed))).collect();
        *self.ids.entry(rounded).or_insert_with(|| {
            self.members += subset.len();
            self.pending.push_back(subset);
            next
        })
    }
}
