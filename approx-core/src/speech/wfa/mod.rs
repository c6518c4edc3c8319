//! Weighted finite automata, and the algorithms on them (Mohri 1997).

mod determinize;
mod empty_cycles;
mod encode;
mod minimize;
#[cfg(feature = "compile")]
mod restrict;

use std::collections::BTreeMap;

pub(super) use empty_cycles::CycleError;

use super::sum::{NEVER, Sum};
use crate::{
    collections::SharedSort,
    dfa::{Dfa, Marks},
    grammar::Letter,
};

id! {
    /// An index into [`Wfa::states`].
    StateId
}

/// A run of consecutive letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Run {
    pub(crate) first: Letter,
    pub(crate) last: Letter,
}

impl Run {
    /// From the first of `letters` to the last.
    pub(crate) fn spanning(letters: &[Letter]) -> Self {
        Self { first: letters[0], last: letters[letters.len() - 1] }
    }

    #[cfg(feature = "compile")]
    pub(crate) fn letters(self) -> impl Iterator<Item = Letter> {
        (self.first.0..=self.last.0).map(Letter)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    /// Nothing for an empty arc.
    pub(crate) label: Option<Run>,
    pub(crate) to: StateId,
    pub(crate) cost: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    /// The cost of ending here, if that is allowed.
    pub(crate) stop: Option<f64>,
    /// Their labels are equal or disjoint. In a finished automaton they are sorted by label.
    pub(crate) arcs: Vec<Arc>,
}

impl Arc {
    /// The memory that an arc is charged.
    pub(super) const BYTES: usize = 24;
}

impl State {
    /// The memory that a state is charged, without its arcs.
    pub(super) const BYTES: usize = 40;

    pub(super) const DEAD: Self = Self { stop: None, arcs: vec![] };

    #[cfg(feature = "compile")]
    fn arcs_on(&self, letter: Letter) -> impl Iterator<Item = &Arc> {
        let before = self.arcs.partition_point(|arc| arc.label.is_none_or(|run| run.last < letter));
        self.arcs[before..]
            .iter()
            .take_while(move |arc| arc.label.is_some_and(|run| run.first <= letter))
    }
}

/// An automaton with costs. Once finished, its empty arcs lead only to later states.
#[derive(Clone, Debug)]
pub(crate) struct Wfa {
    pub(super) sum: Sum,
    pub(crate) start: StateId,
    pub(crate) states: Vec<State>,
}

/// The states that some input reaches, each with the cost of getting there.
pub(super) type Reached = BTreeMap<StateId, f64>;

/// Costs that differ only by rounding have, nearly always, the same key.
fn key(cost: f64) -> i64 {
    (cost * f64::from(1 << 30)).round() as i64
}

impl Wfa {
    /// The same language as `dfa`, at no cost.
    pub(crate) fn unweighted(dfa: &Dfa) -> Self {
        let states = dfa.states().map(|from| {
            let mut arcs = vec![];
            for (letters, to) in dfa.targets(from) {
                let runs = letters.letters().chunk_by(|a, b| a.0 + 1 == b.0).map(Run::spanning);
                arcs.extend(runs.map(|run| Arc { label: Some(run), to: StateId(to.0), cost: 0.0 }));
            }
            arcs.sort_shared_by_key(|arc| arc.label);
            State { stop: (dfa.marks(from) != Marks::NONE).then_some(0.0), arcs }
        });
        let states = states.chain((dfa.state_count() == 0).then_some(State::DEAD)).collect();
        Self { sum: Sum::Least, start: StateId(Dfa::START.0), states }
    }

    /// States and arcs together.
    pub(super) fn size(&self) -> usize {
        self.states.iter().map(|state| 1 + state.arcs.len()).sum()
    }

    pub(super) fn memory(&self) -> usize {
        self.states.iter().map(|state| State::BYTES + Arc::BYTES * state.arcs.len()).sum()
    }

    pub(super) fn is_deterministic(&self) -> bool {
        self.states.iter().all(|state| {
            state.arcs.iter().all(|arc| arc.label.is_some())
                && state.arcs.is_sorted_by(|a, b| a.label < b.label)
        })
    }

    fn add(&self, reached: &mut Reached, state: StateId, cost: f64) {
        let known = reached.entry(state).or_insert(NEVER);
        *known = self.sum.of(*known, cost);
    }

    /// Adds what empty arcs lead to.
    pub(super) fn closure(&self, mut pending: Reached) -> Reached {
        let mut closed = Reached::new();
        while let Some((state, so_far)) = pending.pop_first() {
            for arc in self[state].arcs.iter().take_while(|arc| arc.label.is_none()) {
                self.add(&mut pending, arc.to, so_far + arc.cost);
            }
            closed.insert(state, so_far);
        }
        closed
    }

    /// Where `letters`, and the empty arcs after each, lead.
    #[cfg(feature = "compile")]
    pub(super) fn read(&self, from: &Reached, letters: &[Letter]) -> Reached {
        let step = |from: &Reached, letter| {
            let mut next = Reached::new();
            for (&state, so_far) in from {
                for arc in self[state].arcs_on(letter) {
                    self.add(&mut next, arc.to, so_far + arc.cost);
                }
            }
            self.closure(next)
        };
        match letters {
            [] => from.clone(),
            [first, rest @ ..] => {
                rest.iter().fold(step(from, *first), |from, &letter| step(&from, letter))
            }
        }
    }

    /// The sum, over the states reached, of the cost so far and the cost that `rest` gives.
    pub(super) fn total(&self, reached: &Reached, rest: impl Fn(StateId) -> Option<f64>) -> f64 {
        let costs = reached.iter().filter_map(|(&state, so_far)| Some(so_far + rest(state)?));
        costs.fold(NEVER, |total, cost| self.sum.of(total, cost))
    }

    /// For each state, the source and cost of each arc into it.
    fn incoming(&self) -> Vec<Vec<(usize, f64)>> {
        let mut incoming = vec![vec![]; self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            state.arcs.iter().for_each(|arc| incoming[arc.to.index()].push((from, arc.cost)));
        }
        incoming
    }

    /// Removes the states from which no path ends, apart from the start.
    pub(super) fn trimmed(mut self) -> Self {
        let incoming = self.incoming();
        let mut is_live = vec![false; self.states.len()];
        let mut pending: Vec<_> =
            (0..self.states.len()).filter(|&state| self.states[state].stop.is_some()).collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_live[state], true) {
                pending.extend(incoming[state].iter().map(|&(from, _)| from));
            }
        }
        self.states.iter_mut().for_each(|state| state.arcs.retain(|arc| is_live[arc.to.index()]));
        is_live[self.start.index()] = true;
        self.renumbered((0..is_live.len()).filter(|&state| is_live[state]).collect())
    }

    /// Keeps the states in `order`, which includes the start and every target, and sorts their arcs.
    fn renumbered(mut self, order: Vec<usize>) -> Self {
        let mut ids = vec![StateId(0); self.states.len()];
        order.iter().enumerate().for_each(|(new, &old)| ids[old] = StateId::new(new));
        let states = order.into_iter().map(|old| {
            let mut state = std::mem::replace(&mut self.states[old], State::DEAD);
            state.arcs.iter_mut().for_each(|arc| arc.to = ids[arc.to.index()]);
            state.arcs.sort_shared_by_key(|arc| arc.label);
            state
        });
        Self { states: states.collect(), start: ids[self.start.index()], sum: self.sum }
    }
}

impl std::ops::Index<StateId> for Wfa {
    type Output = State;

    fn index(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }
}

/// Joins neighbouring arcs of a deterministic state that differ only in their letters.
pub(super) fn join_runs(arcs: &mut Vec<Arc>) {
    arcs.dedup_by(|next, kept| match (&mut kept.label, next.label) {
        (Some(run), Some(Run { first, last }))
            if run.last.0 + 1 == first.0 && (kept.to, kept.cost) == (next.to, next.cost) =>
        {
            run.last = last;
            true
        }
        _ => false,
    });
}
