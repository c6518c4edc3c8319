//! Numbers the stacks of modes that a lexer can get into, so that the matcher needs no stack for them.
//!
//! Suppose that `"` in code pushes the mode for strings, and `${` in a string pushes the mode for code.
//! The stacks are then `code`, `code string`, `code string code` and so on. Each gets a number, and a
//! table gives the next number for each change of mode.
//!
//! There are usually infinitely many stacks, so only the top few modes of each are remembered: as many
//! as keep the count small. With two, the third stack above becomes `... string code`. One pop from
//! there is still known. A second goes back to a mode that was forgotten, which gives Maybe.

use std::collections::{HashMap, HashSet};

use super::{contest::Change, patterns::Patterns};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
    dfa::StateId,
    grammar::{ModeChange, ModeId},
    matcher::format::MAX_CHAIN,
    table::{ChangeId, LexerAutomaton, Match, ModeStack, ModeStackId},
};

const MAX_MODE_STACKS: usize = 1024;

/// How many modes of a stack may be remembered.
const DEPTHS: [usize; 12] = [1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 64];

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Remembered {
    /// The current mode is the last. There is none after going back from the first mode of all,
    /// which is a mistake in the input.
    modes: Vec<ModeId>,
    has_forgotten: bool,
}

pub(super) struct Modes<'m> {
    /// What each `ChangeId` does.
    pub(super) changes: &'m [Change<'m>],
    /// Where each mode's tokens start.
    pub(super) starts: &'m [Option<StateId>],
    pub(super) matches: &'m [Option<Match>],
}

impl Modes<'_> {
    pub(super) fn number(
        &self,
        patterns: &Patterns<'_>,
        budget: &mut Budget,
    ) -> Result<Vec<ModeStack>, Exceeded> {
        let possible = patterns.actions.iter().map(|it| (it.mode, it.mode_changes)).collect();
        let mut best = vec![];
        for depth in DEPTHS {
            let (stacks, found) = self.up_to(depth, &possible, budget)?;
            let fits = found.len() <= MAX_MODE_STACKS;
            if fits || best.is_empty() {
                best = stacks;
            }
            if !fits || !found.iter().any(|stack| stack.has_forgotten) {
                break;
            }
        }
        self.limit_empty_matches(&mut best);
        Ok(best)
    }

    /// The first [`MAX_MODE_STACKS`] stacks, and all that were found on the way.
    fn up_to(
        &self,
        depth: usize,
        possible: &HashSet<(ModeId, &[ModeChange])>,
        budget: &mut Budget,
    ) -> Result<(Vec<ModeStack>, Vec<Remembered>), Exceeded> {
        let (mut found, mut numbered) = (Interner::default(), vec![]);
        found.intern(Remembered { modes: vec![ModeId(0)], has_forgotten: false });
        while numbered.len() < MAX_MODE_STACKS
            && let Some((_, stack)) = found.next_unvisited()
        {
            budget.keep(self.changes.iter().map(|it| 8 * (depth + it.steps.len())).sum())?;
            let mode = stack.modes.last().copied();
            let after = self.changes.iter().map(|&Change { steps, .. }| {
                let changed =
                    possible.contains(&(mode?, steps)).then(|| stack.after(steps, depth))??;
                let (number, _) = found.intern(changed);
                (number < MAX_MODE_STACKS).then(|| ModeStackId::new(number))
            });
            let start = mode.and_then(|mode| *self.starts.get(mode.index())?);
            numbered.push(ModeStack { start, after: after.collect() });
        }
        Ok((numbered, found.keys().to_vec()))
    }

    /// Empty matches could follow each other for ever. Where they do, the matcher is told Maybe.
    fn limit_empty_matches(&self, stacks: &mut [ModeStack]) {
        let empty_change = |stack: &ModeStack| self.matches[stack.start?.index()]?.change;
        for first in 0..stacks.len() {
            let next =
                |&at: &usize| Some(stacks[at].after[empty_change(&stacks[at])?.index()]?.index());
            if std::iter::successors(Some(first), next).nth(MAX_CHAIN as usize / 2).is_some()
                && let Some(change) = empty_change(&stacks[first])
            {
                stacks[first].after[change.index()] = None;
            }
        }
    }
}

/// Whether the mode is known after every match that can be made in any stack of modes.
pub(super) fn are_all_known(lexer: &LexerAutomaton) -> bool {
    let mut changes_from = HashMap::new();
    lexer.mode_stacks.iter().all(|stack| {
        let Some(start) = stack.start.filter(|_| !stack.after.is_empty()) else { return true };
        let changes = changes_from.entry(start).or_insert_with(|| possible_changes(lexer, start));
        changes.iter().all(|change| stack.after[change.index()].is_some())
    })
}

fn possible_changes(lexer: &LexerAutomaton, start: StateId) -> Vec<ChangeId> {
    let (mut changes, mut pending, mut seen) = (vec![], vec![start], HashSet::from([start]));
    while let Some(state) = pending.pop() {
        changes.extend(lexer.matches[state.index()].and_then(|found| found.change));
        let targets = lexer.dfa.row(state).chunk_by(|a, b| a.target == b.target);
        pending.extend(targets.map(|run| run[0].target).filter(|&target| seen.insert(target)));
    }
    changes
}

impl Remembered {
    /// Gives nothing if `steps` go back to a mode that was forgotten.
    fn after(&self, steps: &[ModeChange], depth: usize) -> Option<Self> {
        let mut modes = self.modes.clone();
        for step in steps {
            if !matches!(step, ModeChange::Push(_)) {
                modes.pop();
            }
            match *step {
                ModeChange::Set(mode) | ModeChange::Push(mode) => modes.push(mode),
                ModeChange::Pop if modes.is_empty() => {
                    return (!self.has_forgotten).then(Self::default);
                }
                ModeChange::Pop => {}
            }
        }
        let forgotten = modes.drain(..modes.len().saturating_sub(depth)).count();
        Some(Self { modes, has_forgotten: self.has_forgotten || forgotten > 0 })
    }
}
