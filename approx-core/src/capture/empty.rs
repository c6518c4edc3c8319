//! The preferred way for each part to match nothing.
//!
//! Removing left recursion separates the empty matches of a part from the others, and they must still
//! be reported. With `gap` captured, `pad = gap gap | "x"; gap = " "?;` gets a new part for the empty
//! `pad`, which reads nothing and reports `gap` twice.

use super::ordered::{Ordered, PartId, Step, reported};
use crate::budget::{Budget, Exceeded};

/// For each part, a step that reports the captures in its preferred empty match, if it has any.
pub(super) struct EmptyMatches(Vec<Option<Step>>);

impl EmptyMatches {
    /// `components` are those of the graph of left corners, callees first.
    pub(super) fn new(
        grammar: &mut Ordered,
        components: &[Vec<usize>],
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let mut matches = Self(vec![None; grammar.parts.len()]);
        let mut is_settled = vec![false; grammar.parts.len()];
        for members in components {
            let members = members.iter().copied().map(PartId::new);
            let mut waiting: Vec<_> = members.filter(|&id| grammar[id].is_nullable).collect();
            // Using only settled parts keeps a match from containing itself.
            while let Some((at, steps)) = waiting.iter().enumerate().find_map(|(at, &id)| {
                let is_empty =
                    |step: &Step| matches!(step, Step::Use(of) if is_settled[of.index()]);
                Some((
                    at,
                    grammar[id].alternatives.iter().find(|steps| steps.iter().all(is_empty))?,
                ))
            }) {
                budget
                    .spend(waiting[..=at].iter().map(|&id| grammar[id].alternatives.len()).sum())?;
                let (id, mut steps) = (waiting.remove(at), matches.of(steps));
                if let Some(rule) = grammar[id].capture {
                    steps = reported(rule, steps);
                }
                if !steps.is_empty() {
                    matches.0[id.index()] =
                        Some(Step::Use(grammar.add(id, vec![steps], true, budget)?));
                }
                is_settled[id.index()] = true;
            }
        }
        Ok(matches)
    }

    /// What to do in place of `steps`, which are nullable, to match nothing.
    pub(super) fn of(&self, steps: &[Step]) -> Vec<Step> {
        steps.iter().filter_map(|step| self.0[step.part()?.index()]).collect()
    }
}
