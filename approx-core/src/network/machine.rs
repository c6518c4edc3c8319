//! A nondeterministic automaton over grammar symbols, and how methods build one.

use crate::{
    budget::{Budget, Exceeded},
    grammar::{Symbol, Weight},
};

const STATE_BYTES: usize = 8;
const ARC_BYTES: usize = 24;

id! {
    /// A state of a [`Machine`].
    StateId
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub(crate) from: StateId,
    /// A terminal, a lower subautomaton, or nothing for an empty arc.
    pub(crate) label: Option<Symbol>,
    pub(crate) to: StateId,
    pub(crate) weight: Weight,
}

/// Where a subautomaton's paths begin and end. Either state may have any arcs, in and out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub(crate) start: StateId,
    pub(crate) accept: StateId,
}

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    /// Sorted by source.
    arcs: Vec<Arc>,
    /// Where each state's arcs start, and where the last one's end.
    starts: Vec<usize>,
}

impl Machine {
    pub(crate) fn state_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn arcs(&self) -> &[Arc] {
        &self.arcs
    }

    pub(crate) fn arcs_from(&self, state: StateId) -> &[Arc] {
        &self.arcs[self.starts[state.index()]..self.starts[state.index() + 1]]
    }
}

/// Collects states and arcs, and charges the budget for each.
pub(crate) struct MachineBuilder<'b> {
    pub(crate) budget: &'b mut Budget,
    state_count: usize,
    arcs: Vec<Arc>,
}

impl<'b> MachineBuilder<'b> {
    pub(crate) fn new(budget: &'b mut Budget) -> Self {
        Self { budget, state_count: 0, arcs: vec![] }
    }

    pub(crate) fn state(&mut self) -> Result<StateId, Exceeded> {
        self.budget.keep(STATE_BYTES)?;
        self.state_count += 1;
        Ok(StateId::new(self.state_count - 1))
    }

    pub(crate) fn arc(
        &mut self,
        from: StateId,
        label: Option<Symbol>,
        to: StateId,
    ) -> Result<(), Exceeded> {
        self.push(Arc { from, label, to, weight: Weight::ONE })
    }

    /// Joins two states by arcs that spell `symbols`. The first arc carries the weight.
    pub(crate) fn path(
        &mut self,
        mut from: StateId,
        symbols: &[Symbol],
        to: StateId,
        mut weight: Weight,
    ) -> Result<(), Exceeded> {
        for &symbol in &symbols[..symbols.len().saturating_sub(1)] {
            let next = self.state()?;
            self.push(Arc { from, label: Some(symbol), to: next, weight })?;
            (from, weight) = (next, Weight::ONE);
        }
        self.push(Arc { from, label: symbols.last().copied(), to, weight })
    }

    fn push(&mut self, arc: Arc) -> Result<(), Exceeded> {
        self.arcs.push(arc);
        // A vector that grows holds up to twice its length.
        self.budget.keep(2 * ARC_BYTES)
    }

    pub(crate) fn finish(mut self) -> Machine {
        self.arcs.sort_by_key(|arc| arc.from.0);
        let mut starts = vec![0; self.state_count + 1];
        self.arcs.iter().for_each(|arc| starts[arc.from.index() + 1] += 1);
        (0..self.state_count).for_each(|state| starts[state + 1] += starts[state]);
        Machine { arcs: self.arcs, starts }
    }
}
