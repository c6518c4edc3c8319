//! Finds how much of a feature grammar can be expanded within the limits.

use std::collections::BTreeSet;

use super::{
    expand::{self, BYTES_PER_PRODUCTION, Part, PartId},
    plan::Plan,
    select::{self, Place, Production, Selection},
    structure::{BYTES_PER_TOKEN, Feature},
    tidy,
};
use crate::budget::{Budget, Exceeded, Limits};

/// The share of `max_memory` that the expanded rules may take beyond the written ones. It is small
/// because the automata built from them are far larger.
const MEMORY_SHARE: u64 = 48;

/// The share of `max_work` that one attempt may take, and that all together may.
const ATTEMPT_SHARE: u64 = 32;
const SEARCH_SHARE: u64 = 8;

pub(super) struct Expansion<'w> {
    pub(super) selection: Selection,
    pub(super) parts: Vec<Part<'w>>,
    /// A feature that nested too deeply.
    pub(super) cut: Option<Feature>,
    /// What the parts were charged.
    bytes: u64,
}

/// The expansion that keeps most, tidied, and the part that stands for each of its parts.
pub(super) fn largest<'w>(
    productions: &[Production<'w>],
    limits: Limits,
) -> Result<(Expansion<'w>, Vec<PartId>), Exceeded> {
    let steps: usize = productions.iter().map(|production| 2 + 2 * production.right.len()).sum();
    let memory = limits.memory / MEMORY_SHARE + (steps * BYTES_PER_PRODUCTION) as u64;
    let attempt =
        Limits { memory: memory.min(limits.memory), work: limits.work / ATTEMPT_SHARE, ..limits };
    let work = limits.work / SEARCH_SHARE;
    let mut search = Search { productions, attempt, work_left: work };
    let mut best =
        match search.attempt(&BTreeSet::new(), u64::MAX).or_else(|| search.place_by_place()) {
            Some(best) => best,
            None => expand(productions, Selection::Names, &mut Budget::new(limits))?,
        };
    let representatives = tidy::tidy(&mut best.parts, &mut Budget::new(Limits { work, ..limits }));
    Ok((best, representatives))
}

struct Search<'a, 'w> {
    productions: &'a [Production<'w>],
    attempt: Limits,
    work_left: u64,
}

impl<'w> Search<'_, 'w> {
    /// Starts without variables, and adds those of each place that still fits. A place that would
    /// take the room of several waits for a second round.
    fn place_by_place(&mut self) -> Option<Expansion<'w>> {
        let everything = Selection::Without(BTreeSet::new());
        let pruned = select::prune(self.productions, &everything, &mut Budget::new(self.attempt));
        let places = select::places(pruned.as_deref().unwrap_or(self.productions));
        let mut dropped: BTreeSet<_> = places.iter().copied().collect();
        let mut best = self.attempt(&dropped, u64::MAX)?;
        for is_first_round in [true, false] {
            for place in &places {
                if self.work_left == 0 || !dropped.remove(place) {
                    continue;
                }
                let memory = if is_first_round { best.bytes + best.bytes / 2 } else { u64::MAX };
                match self.attempt(&dropped, memory) {
                    Some(larger) => best = larger,
                    None => _ = dropped.insert(*place),
                }
            }
        }
        Some(best)
    }

    fn attempt(&mut self, dropped: &BTreeSet<Place>, memory: u64) -> Option<Expansion<'w>> {
        let mut budget =
            Budget::new(Limits { memory: memory.min(self.attempt.memory), ..self.attempt });
        let expansion = expand(self.productions, Selection::Without(dropped.clone()), &mut budget);
        self.work_left = self.work_left.saturating_sub(budget.work());
        expansion.ok()
    }
}

fn expand<'w>(
    productions: &[Production<'w>],
    selection: Selection,
    budget: &mut Budget,
) -> Result<Expansion<'w>, Exceeded> {
    let mut plan = Plan::default();
    for production in select::prune(productions, &selection, budget)? {
        plan.add(&production, &selection, budget)?;
    }
    let parts = expand::expand(&mut plan, budget)?;
    let bytes = parts.iter().map(|part| {
        part.productions.len() * BYTES_PER_PRODUCTION + 2 * BYTES_PER_TOKEN * part.code.len()
    });
    Ok(Expansion { selection, bytes: bytes.sum::<usize>() as u64, parts, cut: plan.graph.cut })
}
