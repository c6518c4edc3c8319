//! Who wins in each state of a lexer, and the letters that come of it.
//!
//! A state comes with the patterns that match the text which leads there. Those of the best rank win,
//! and the set of their tokens is the state's letter. Take the literal `"add"`, a name `[a-z]+` and a
//! number `[0-9a-f]+`. After `ad`, the name and the number tie, which makes the letter {name, number}.
//! After `add` all three match, but a literal outranks a pattern, so the letter is {"add"}.
//!
//! Wins and losses are recorded on the way, so that a token which never wins can be reported.

use std::collections::HashMap;

use super::{
    nfa::PatternId,
    patterns::{ActionId, Fate, Patterns},
    subsets::{Outcome, Subsets},
};
use crate::{
    collections::{Interner, SharedSort},
    dfa::{ClassId, StateId},
    grammar::{Letter, ModeChange, Ties, TokenId},
    table::{ChangeId, Effect, Match},
};

/// Matches a word that is not in a word grammar, so that no word is cut in two.
pub(super) const UNKNOWN_WORD: PatternId = PatternId(u32::MAX);
/// Matches the white space between words.
pub(super) const SPACE: PatternId = PatternId(u32::MAX - 1);
/// Matches any byte in a mode that is undecided from its start.
pub(super) const LAST_RESORT: PatternId = PatternId(u32::MAX - 2);

/// What a state has matched. Minimizing keeps states with different labels apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Label {
    pub(super) found: Option<Match>,
    /// What has been matched if the input ends here.
    pub(super) found_at_end: Option<Match>,
    /// A start is never merged with the middle of a token.
    is_start: bool,
}

/// A way in which a match changes the modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Change<'r> {
    pub(super) steps: &'r [ModeChange],
    /// Empty matches are kept apart, since a run of them may have to be cut off.
    is_empty: bool,
}

/// How an action has fared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Record {
    #[default]
    NeverMatched,
    /// It has only lost, and the last time to this one.
    Lost(ActionId),
    Won,
}

pub(super) struct Contest<'c, 'r> {
    patterns: &'c Patterns<'r>,
    /// For each token, whether the start rule reaches it. The others are in no letter.
    is_used: &'c [bool],
    pub(super) letters: Interner<Vec<TokenId>>,
    pub(super) changes: Interner<Change<'r>>,
    pub(super) records: Vec<Record>,
    decided: HashMap<Outcome, Option<Match>>,
}

impl<'c, 'r> Contest<'c, 'r> {
    pub(super) fn new(patterns: &'c Patterns<'r>, is_used: &'c [bool]) -> Self {
        Self {
            patterns,
            is_used,
            letters: Interner::default(),
            changes: Interner::default(),
            records: vec![Record::default(); patterns.actions.len()],
            decided: HashMap::new(),
        }
    }

    /// The label of a state that is not a start.
    pub(super) fn label(&mut self, all: &Subsets, state: StateId) -> Label {
        let found = self.decide(&all.outcomes[state.index()]);
        // A match that takes in the end of the input is the longer one.
        let found_at_end = self.decide(&after_end(all, state)).or(found);
        Label { found, found_at_end, is_start: false }
    }

    /// Only ANTLR has empty tokens. While input is left, one counts only if it changes the mode,
    /// since any other would be repeated for ever.
    pub(super) fn start_label(&mut self, all: &Subsets, start: StateId) -> Label {
        let mut label = Label { is_start: true, ..Label::default() };
        let accepted = &all.outcomes[start.index()].accepted;
        if self.patterns.ties == Ties::Earliest {
            let empty = (!accepted.is_empty()).then(|| self.winner(accepted, true));
            label.found = empty.filter(|found| found.change.is_some());
            label.found_at_end = self.decide(&after_end(all, start)).or(empty);
            // The matcher changes no mode at the end. Where that would matter, the engines decide.
            if let Some(Match { effect, change: Some(change) }) = label.found_at_end
                && (effect == Effect::More
                    || self.changes.keys()[change.index()].steps.contains(&ModeChange::Pop))
            {
                label.found_at_end = Some(Match { effect: Effect::Undecided, change: None });
            }
        }
        label
    }

    fn decide(&mut self, outcome: &Outcome) -> Option<Match> {
        if outcome.is_undecided {
            return Some(Match { effect: Effect::Undecided, change: None });
        }
        outcome.accepted.first()?;
        if let Some(&known) = self.decided.get(outcome) {
            return known;
        }
        let found = Some(self.winner(&outcome.accepted, false));
        self.decided.insert(outcome.clone(), found);
        found
    }

    fn winner(&mut self, accepted: &[PatternId], is_empty: bool) -> Match {
        let patterns = accepted.iter().filter_map(|id| self.patterns.list.get(id.index()));
        let Some(best) = patterns.clone().min_by_key(|pattern| pattern.rank) else {
            let effect = match accepted[0] {
                UNKNOWN_WORD => Effect::Reject,
                SPACE => Effect::Skip,
                _ => Effect::Undecided,
            };
            return Match { effect, change: None };
        };
        let mut tokens = vec![];
        for pattern in patterns {
            let record = &mut self.records[pattern.action.index()];
            if pattern.rank == best.rank {
                *record = Record::Won;
                if let Fate::Token(token) = self.patterns.action(pattern).fate {
                    tokens.extend(self.is_used[token.index()].then_some(token));
                }
            } else if *record != Record::Won {
                *record = Record::Lost(best.action);
            }
        }
        tokens.sort_shared();
        tokens.dedup();
        let action = self.patterns.action(best);
        let effect = match action.fate {
            Fate::Token(_) if tokens.is_empty() => Effect::Reject,
            Fate::Token(_) => Effect::Emit(Letter::new(self.letters.intern(tokens).0)),
            Fate::Skip => Effect::Skip,
            Fate::More => Effect::More,
        };
        let changes_mode = !action.mode_changes.is_empty() && effect != Effect::Reject;
        let change = changes_mode.then(|| {
            ChangeId::new(self.changes.intern(Change { steps: action.mode_changes, is_empty }).0)
        });
        Match { effect, change }
    }
}

/// What is matched by reading the end of the input in `state`, once or more.
fn after_end(all: &Subsets, mut state: StateId) -> Outcome {
    let end = ClassId::new(all.dfa.classes().len() - 1);
    let (mut outcome, mut seen) = (Outcome::default(), std::collections::HashSet::new());
    while let Some(last) = all.dfa.row(state).last().filter(|last| last.class == end)
        && seen.insert(last.target)
    {
        state = last.target;
        outcome.accepted.extend(&all.outcomes[state.index()].accepted);
        outcome.is_undecided |= all.outcomes[state.index()].is_undecided;
    }
    outcome
}
