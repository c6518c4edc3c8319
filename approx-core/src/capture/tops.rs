//! Which symbols can be on top of the stack in which state, so that only those pops are built.
//!
//! This is a flow analysis that grows along with the transducer. A transition from `p` to `q` that
//! pushes `A` puts `A` on top in `q`, and whatever can be on top in `p` can lie under `A`. One that pops
//! `A` and goes to `r` lets whatever can lie under `A` be on top in `r`.

use std::collections::{HashMap, HashSet};

use super::program::SymbolId;
use crate::{
    budget::{Budget, Exceeded},
    dfa::StateId,
};

/// Where a symbol can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Place {
    TopIn(StateId),
    Under(SymbolId),
}

#[derive(Default)]
pub(super) struct Tops {
    symbols: HashMap<Place, Vec<SymbolId>>,
    /// Whatever can be in one place can be in these too.
    flows: HashMap<Place, Vec<Place>>,
    known_symbols: HashSet<(Place, SymbolId)>,
    known_flows: HashSet<(Place, Place)>,
    /// The pairs of a state and a symbol on top there that are new. The caller takes them out.
    pub(super) news: Vec<(StateId, SymbolId)>,
}

impl Tops {
    /// Notes a transition that leaves what is at `from` on the stack, and then pushes `pushed`.
    pub(super) fn connect(
        &mut self,
        from: Place,
        pushed: impl Iterator<Item = SymbolId>,
        target: StateId,
        budget: &mut Budget,
    ) -> Result<(), Exceeded> {
        let (mut found, mut to) = (vec![], Place::TopIn(target));
        for symbol in pushed.collect::<Vec<_>>().into_iter().rev() {
            found.push((to, symbol));
            to = Place::Under(symbol);
        }
        if self.known_flows.insert((from, to)) {
            budget.keep(48)?;
            self.flows.entry(from).or_default().push(to);
            found.extend(self.symbols.get(&from).into_iter().flatten().map(|&symbol| (to, symbol)));
        }
        while let Some((place, symbol)) = found.pop() {
            budget.spend(8)?;
            if self.known_symbols.insert((place, symbol)) {
                budget.keep(48)?;
                self.symbols.entry(place).or_default().push(symbol);
                found.extend(self.flows.get(&place).into_iter().flatten().map(|&to| (to, symbol)));
                if let Place::TopIn(state) = place {
                    self.news.push((state, symbol));
                }
            }
        }
        Ok(())
    }
}
