//! The product of a weighted automaton and a recognizer.

use super::{Arc, State, StateId, Wfa};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    dfa::Runner,
};

impl Wfa {
    /// The paths whose letters `recognizer` accepts. It treats the letters of a label alike.
    ///
    /// The result is for export: its empty arcs may lead back to earlier states.
    pub(in crate::speech) fn restricted(
        &self,
        recognizer: &Runner<'_>,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut pairs = Interner::default();
        let mut states = vec![];
        match recognizer.start() {
            Some(start) => _ = pairs.intern((self.start, start)),
            None => states.push(State::DEAD),
        }
        while let Some((_, (ours, theirs))) = pairs.next_unvisited() {
            let arcs = self[ours].arcs.iter().filter_map(|arc| {
                let next =
                    arc.label.map_or(Some(theirs), |on| recognizer.next(theirs, on.first))?;
                Some(Arc { to: StateId::new(pairs.intern((arc.to, next)).0), ..*arc })
            });
            let arcs: Vec<_> = arcs.collect();
            budget.spend(4 * self[ours].arcs.len())?;
            budget.keep(4 * State::BYTES + 2 * Arc::BYTES * arcs.len())?;
            let stop = self[ours].stop.filter(|_| recognizer.accepts(theirs));
            states.push(State { stop, arcs });
        }
        Ok(Self { sum: self.sum, start: StateId(0), states }.trimmed())
    }
}
