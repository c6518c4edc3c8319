//! Summing over cycles of empty arcs, by Gaussian elimination (Lehmann 1977).
//!
//! An empty loop of probability `p` can be taken any number of times. Summed over all paths, it
//! multiplies each way out of its state by `1 + p + p² + ... = 1 / (1 - p)`. A longer cycle becomes such
//! a loop once its earlier states are replaced by their arcs, like the unknowns of linear equations.
//!
//! Only the cycles go. Removing every empty arc could square the automaton's size.

use super::{Arc, Reached, State, StateId, Sum, Wfa};
use crate::{
    analysis::strong_components,
    budget::{Budget, Exceeded},
};

/// A cycle whose cost is this near zero has probability one, but for rounding.
const ROUNDING: f64 = 1e-12;

pub(in crate::speech) enum CycleError {
    /// Going round ever more often never settles on a weight.
    Diverges,
    Exceeded(Exceeded),
}

impl From<Exceeded> for CycleError {
    fn from(exceeded: Exceeded) -> Self {
        Self::Exceeded(exceeded)
    }
}

impl Wfa {
    /// An equivalent automaton whose empty arcs lead only to later states.
    pub(in crate::speech) fn without_empty_cycles(
        mut self,
        budget: &mut Budget,
    ) -> Result<Self, CycleError> {
        let successors = |state: &State| {
            state.arcs.iter().filter(|arc| arc.label.is_none()).map(|arc| arc.to.index()).collect()
        };
        let successors: Vec<Vec<_>> = self.states.iter().map(successors).collect();
        let mut order = vec![];
        for members in strong_components(&successors).into_iter().rev() {
            let first_new = self.states.len();
            if members.len() > 1 || successors[members[0]].contains(&members[0]) {
                self.eliminate(&members, budget)?;
            }
            order.extend(members.into_iter().chain(first_new..self.states.len()));
        }
        Ok(self.renumbered(order))
    }

    /// Leaves each member with only empty arcs, to later members and to new states. Each new state
    /// takes over the ways out that one member had.
    fn eliminate(&mut self, members: &[usize], budget: &mut Budget) -> Result<(), CycleError> {
        for &member in members {
            let State { stop, arcs } = std::mem::replace(&mut self.states[member], State::DEAD);
            let (inner, outer): (Vec<_>, _) = arcs.into_iter().partition(|arc| {
                arc.label.is_none() && members.binary_search(&arc.to.index()).is_ok()
            });
            let mut row = Reached::from([(StateId::new(self.states.len()), 0.0)]);
            self.states.push(State { stop, arcs: outer });
            inner.iter().for_each(|arc| self.add(&mut row, arc.to, arc.cost));

            let member = StateId::new(member);
            while let Some(earlier) = row.first_entry().filter(|entry| *entry.key() < member) {
                let (earlier, cost) = earlier.remove_entry();
                budget.spend(16 * self[earlier].arcs.len())?;
                self[earlier].arcs.iter().for_each(|a| self.add(&mut row, a.to, cost + a.cost));
            }
            let looping = row.remove(&member).map_or(Ok(0.0), |cost| star(self.sum, cost))?;
            budget.keep(row.len() * Arc::BYTES)?;
            let arcs = row.into_iter().map(|(to, c)| Arc { label: None, to, cost: looping + c });
            self.states[member.index()].arcs = arcs.collect();
        }
        Ok(())
    }
}

/// The cost of going any number of times round a loop.
fn star(sum: Sum, cost: f64) -> Result<f64, CycleError> {
    match sum {
        Sum::Least if cost > -ROUNDING => Ok(0.0),
        Sum::Total if cost > ROUNDING => Ok((-(-cost).exp_m1()).ln()),
        _ => Err(CycleError::Diverges),
    }
}
