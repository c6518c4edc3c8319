//! The quickest way to finish each nonterminal (Knuth 1977).
//!
//! This is Dijkstra's algorithm, where a production can be taken once all its nonterminals have their
//! cost. In `a = a b | "x"; b = a a;`, only `"x"` can be taken at first. That fixes the cost of `a`,
//! and then that of `b`. Whoever keeps choosing the cheapest production is sure to finish.

use std::{cmp::Reverse, collections::BinaryHeap};

use crate::grammar::{Cfg, NonterminalId, Production, Symbol};

/// For each nonterminal of a trimmed grammar, the fewest steps that finish it, and the production to begin
/// with. A step is a terminal or a rule. Deriving the empty string is free, since it need not be done.
#[derive(Clone, Debug)]
pub(crate) struct Cheapest(Vec<(u64, usize)>);

impl Cheapest {
    pub(crate) fn of(cfg: &Cfg) -> Self {
        let mut cheapest = Self(vec![(u64::MAX, usize::MAX); cfg.nonterminals.len()]);
        let mut ready = BinaryHeap::new();
        // For each production, how many of its nonterminals are unsettled.
        let (mut waiting, mut uses) = (vec![], vec![vec![]; cfg.nonterminals.len()]);
        let offer = |cheapest: &Self, id: NonterminalId, index: usize| {
            let production: &Production = &cfg[id].productions[index];
            let steps = cheapest.production(production);
            let is_free = production.symbols.iter().all(|&symbol| cheapest.steps(symbol) == 0);
            Reverse((if is_free { 0 } else { steps }, id, index))
        };
        for id in cfg.ids() {
            for (index, production) in cfg[id].productions.iter().enumerate() {
                let used = production.nonterminals();
                let count = used.inspect(|used| uses[used.index()].push(waiting.len())).count();
                waiting.push((id, index, count));
                ready.extend((count == 0).then(|| offer(&cheapest, id, index)));
            }
        }
        while let Some(Reverse((steps, id, index))) = ready.pop() {
            if cheapest.0[id.index()].1 != usize::MAX {
                continue;
            }
            cheapest.0[id.index()] = (steps, index);
            for &production in &uses[id.index()] {
                let (caller, index, count) = &mut waiting[production];
                *count -= 1;
                ready.extend((*count == 0).then(|| offer(&cheapest, *caller, *index)));
            }
        }
        cheapest
    }

    pub(crate) fn steps(&self, symbol: Symbol) -> u64 {
        symbol.nonterminal().map_or(1, |id| self.0[id.index()].0)
    }

    /// The fewest steps for a derivation that begins with `production`.
    pub(crate) fn production(&self, production: &Production) -> u64 {
        production.symbols.iter().fold(1, |sum, &symbol| sum.saturating_add(self.steps(symbol)))
    }

    /// Which of its productions finishes `id` soonest.
    pub(crate) fn choice(&self, id: NonterminalId) -> usize {
        self.0[id.index()].1
    }
}
