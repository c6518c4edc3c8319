//! Giving stack symbols small codes.
//!
//! Two symbols need different codes only if some pop can meet both, and goes different ways for them.
//! The pop at `)` never meets a symbol that was pushed at `[`, so the two brackets can both number their
//! callers from zero. That is graph colouring, done greedily. Fewer codes take fewer bits, so that a
//! scanner holds more levels.

use std::cmp::Reverse;

use super::control::{Control, Pushdown, Return};
use crate::{
    budget::{Budget, Exceeded, Resource},
    collections::SharedSort,
    matcher::format::MAX_SYMBOLS,
    table::StackSymbol,
};

impl Pushdown {
    pub(super) fn colour(&mut self, budget: &mut Budget) -> Result<(), Exceeded> {
        // For each symbol, the pops that can meet it and where they go.
        let mut meetings = vec![vec![]; self.symbol_count()];
        for (pop, state) in self.states.iter().enumerate() {
            for &(symbol, target) in state.returns() {
                meetings[symbol.index()].push((pop, target));
            }
        }
        let mut order: Vec<_> = (0..meetings.len()).collect();
        order.sort_shared_by_key(|&symbol| Reverse(meetings[symbol].len()));

        let mut colours = vec![StackSymbol(0); meetings.len()];
        let mut coloured: Vec<Vec<Return>> = vec![vec![]; self.states.len()];
        // For each colour, the latest symbol that it was ruled out for.
        let mut ruled_out = vec![usize::MAX; meetings.len() + 1];
        for symbol in order {
            for &(pop, target) in &meetings[symbol] {
                budget.spend(4 + coloured[pop].len() / 2)?;
                for &(colour, _) in coloured[pop].iter().filter(|other| other.1 != target) {
                    ruled_out[colour.index()] = symbol;
                }
            }
            let colour = StackSymbol::new(ruled_out.iter().take_while(|&&by| by == symbol).count());
            Exceeded::check(Resource::States, colour.0.into(), (MAX_SYMBOLS - 1).into())?;
            colours[symbol] = colour;
            for &(pop, target) in &meetings[symbol] {
                if let Err(at) = coloured[pop].binary_search_by_key(&colour, |other| other.0) {
                    coloured[pop].insert(at, (colour, target));
                }
            }
        }

        for (state, coloured) in self.states.iter_mut().zip(coloured) {
            match state {
                Control::Push { symbol, .. } => *symbol = colours[symbol.index()],
                Control::Pop { returns, .. } => *returns = coloured,
                Control::Read { .. } | Control::Lose { .. } => {}
            }
        }
        Ok(())
    }
}
