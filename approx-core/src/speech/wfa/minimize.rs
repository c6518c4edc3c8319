//! Weight pushing, and minimization by treating a label with its cost as one letter.
//!
//! Two states may have the same future and pay for it at different times: one has `a` at cost 1 and then
//! `b` at 2, and the other `a` at 3 and then `b` for free. Pushing moves each cost as early as it can go,
//! after which such states have equal arcs, and ordinary minimization merges them.

use std::collections::VecDeque;

use super::{Arc, NEVER, Run, State, StateId, Wfa, key};
use crate::{
    budget::{Budget, Exceeded},
    collections::{Interner, SharedSort},
    dfa::{self, ClassId, Dfa, Marks},
    grammar::{Letter, LetterSet},
};

impl Wfa {
    /// Moves costs toward the start until no arc's is negative. Every string keeps its cost, so what
    /// the cheapest costs goes to the stops. Does nothing if a cycle has a negative cost.
    pub(crate) fn push_weights(&mut self) {
        let Some(rest) = self.cheapest_ends() else { return };
        let without_noise = |cost: f64| if key(cost) == 0 { 0.0 } else { cost };
        let cheapest = rest[self.start.index()];
        for (state, own) in self.states.iter_mut().zip(&rest) {
            state.stop = state.stop.map(|stop| without_noise(stop - own + cheapest));
            for arc in &mut state.arcs {
                arc.cost = without_noise(arc.cost + rest[arc.to.index()] - own);
            }
        }
    }

    /// For each state, the cost of its cheapest path to an end, by Bellman and Ford's algorithm.
    fn cheapest_ends(&self) -> Option<Vec<f64>> {
        let incoming = self.incoming();
        let mut rest: Vec<_> = self.states.iter().map(|s| s.stop.unwrap_or(NEVER)).collect();
        let mut is_pending: Vec<_> = self.states.iter().map(|s| s.stop.is_some()).collect();
        let mut pending: VecDeque<_> = (0..rest.len()).filter(|&s| is_pending[s]).collect();
        // Only a negative cycle keeps improving for this long.
        let mut visits_left = 64 * self.size();
        while let Some(state) = pending.pop_front() {
            is_pending[state] = false;
            visits_left = visits_left.checked_sub(1 + incoming[state].len())?;
            for &(from, cost) in &incoming[state] {
                if cost + rest[state] < rest[from] - 1e-12 {
                    rest[from] = cost + rest[state];
                    if !std::mem::replace(&mut is_pending[from], true) {
                        pending.push_back(from);
                    }
                }
            }
        }
        Some(rest)
    }

    /// Merges the equivalent states of a trimmed, deterministic automaton.
    pub(in crate::speech) fn minimized(mut self, budget: &mut Budget) -> Result<Self, Exceeded> {
        budget.spend(32 * self.size())?;
        self.push_weights();
        let (dfa, letters) = self.encode_as_dfa();
        let dfa = dfa::accept_all_marked(&dfa, budget)?;
        if dfa.state_count() == 0 {
            return Ok(self);
        }
        let states = dfa.states().map(|from| {
            let mut state = State::DEAD;
            for transition in dfa.row(from) {
                for letter in dfa.classes()[transition.class.index()].letters() {
                    let (label, cost) = letters[letter.index()];
                    match label {
                        Some(_) => {
                            state.arcs.push(Arc { label, to: StateId(transition.target.0), cost });
                        }
                        None => state.stop = Some(cost),
                    }
                }
            }
            state
        });
        Ok(Self { sum: self.sum, start: StateId(Dfa::START.0), states: states.collect() }.trimmed())
    }

    /// A DFA in which each letter stands for a label and a cost. A stop is a letter without a label,
    /// which leads to the one accepting state.
    fn encode_as_dfa(&self) -> (Dfa, Vec<(Option<Run>, f64)>) {
        debug_assert_eq!(self.start.0, Dfa::START.0);
        let end = StateId::new(self.states.len());
        let (mut known, mut letters) = (Interner::default(), vec![]);
        let rows = self.states.iter().map(|state| {
            let stop = state.stop.map(|cost| Arc { label: None, to: end, cost });
            let row = state.arcs.iter().copied().chain(stop).map(|arc| {
                let (class, is_new) = known.intern((arc.label, key(arc.cost)));
                letters.extend(is_new.then_some((arc.label, arc.cost)));
                (ClassId::new(class), dfa::StateId(arc.to.0))
            });
            row.collect()
        });
        let rows: Vec<Vec<_>> = rows.collect();
        let mut dfa = Dfa::new(Letter::all(letters.len()).map(|l| LetterSet::new([l])).collect());
        for mut row in rows {
            row.sort_shared();
            row.into_iter().for_each(|(class, target)| dfa.push_transition(class, target));
            dfa.push_state(Marks::NONE);
        }
        dfa.push_state(Marks::ACCEPT);
        (dfa, letters)
    }
}
