//! Which uses of a part become calls. The others are replaced by a copy of the part.
//!
//! A call costs the table a push and a pop, and a copy costs it states. In
//! `list = "[" item* "]"; item = list | name;` one use on the cycle from `list` to itself has to be a
//! call, or the copying would never end. All else is copied.
//!
//! A use at the end of an alternative is never a call, since nothing is left to come back for. That
//! makes loops out of repetition and right recursion.

use std::collections::HashSet;

use super::ordered::{Ordered, PartId, Step};
use crate::{
    analysis::strong_components,
    budget::{Budget, Exceeded},
    collections::SharedSort,
};

/// The second stage copies parts of up to this many steps, which is quicker than calling them.
const MAX_COPIED_STEPS: usize = 32;

/// Pairs of a part and one that it calls.
pub(super) struct Calls(HashSet<(PartId, PartId)>);

impl Calls {
    /// Just enough calls to keep the copying finite. They are put between brackets where possible,
    /// since there it is plain when to push and when to pop.
    pub(super) fn few(grammar: &Ordered, budget: &mut Budget) -> Result<Self, Exceeded> {
        let mut component = vec![0; grammar.parts.len()];
        for (number, members) in strong_components(&grammar.graph(|steps| steps)).iter().enumerate()
        {
            members.iter().for_each(|&member| component[member] = number);
        }
        let mut copies = grammar.graph(|steps| &steps[steps.len().saturating_sub(1)..]);
        let mut recursive: Vec<_> = inner_uses(grammar).collect();
        recursive.retain(|used| component[used.by.index()] == component[used.part.index()]);
        recursive.sort_shared_by_key(|used| (used.is_closed, used.is_opened));

        // A use is copied unless that closes a cycle of copies. Those between brackets come last, so
        // they are the ones that close the cycles.
        let mut calls = HashSet::new();
        let mut seen_in = vec![usize::MAX; grammar.parts.len()];
        for (search, Use { by, part, .. }) in recursive.into_iter().enumerate() {
            let mut pending = vec![part.index()];
            while let Some(reached) = pending.pop() {
                if component[reached] == component[by.index()]
                    && std::mem::replace(&mut seen_in[reached], search) != search
                {
                    budget.spend(1 + copies[reached].len())?;
                    pending.extend(&copies[reached]);
                }
            }
            if seen_in[by.index()] == search {
                calls.insert((by, part));
            } else {
                copies[by.index()].push(part.index());
            }
        }
        Ok(Self(calls))
    }

    /// Calls for all but the smallest parts, which keeps the automaton linear in the grammar.
    pub(super) fn many(grammar: &Ordered) -> Self {
        // A part counts as too large until its size is known, which covers recursion.
        let mut sizes = vec![MAX_COPIED_STEPS + 1; grammar.parts.len()];
        for member in strong_components(&grammar.graph(|steps| steps)).into_iter().flatten() {
            let itself = [Step::Use(PartId::new(member))];
            let alternatives = grammar.parts[member].alternatives.iter();
            let steps = alternatives.flat_map(|steps| steps.strip_suffix(&itself).unwrap_or(steps));
            let size: usize =
                steps.map(|step| step.part().map_or(1, |part| 1 + sizes[part.index()])).sum();
            sizes[member] = size.min(MAX_COPIED_STEPS + 1);
        }
        let large = inner_uses(grammar).filter(|used| sizes[used.part.index()] > MAX_COPIED_STEPS);
        Self(large.map(|used| (used.by, used.part)).collect())
    }

    pub(super) fn contains(&self, by: PartId, part: PartId) -> bool {
        self.0.contains(&(by, part))
    }
}

struct Use {
    by: PartId,
    part: PartId,
    /// Whether something must be read before it, and after it.
    is_opened: bool,
    is_closed: bool,
}

/// The uses that are not at the end of their alternative.
fn inner_uses(grammar: &Ordered) -> impl Iterator<Item = Use> {
    grammar.ids().flat_map(move |by| {
        grammar[by].alternatives.iter().flat_map(move |steps| {
            let reads = |step: &Step| !grammar.is_nullable(&[*step]);
            let (first, last) = (steps.iter().position(reads), steps.iter().rposition(reads));
            (0..steps.len().saturating_sub(1)).filter_map(move |at| {
                let is_opened = first.is_some_and(|first| first < at);
                Some(Use { by, part: steps[at].part()?, is_opened, is_closed: last > Some(at) })
            })
        })
    })
}
