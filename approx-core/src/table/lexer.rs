//! The table of a lexer.

use super::{Contents, outlook, plan::Plan};
use crate::{
    dfa::{Dfa, Marks, StateId},
    grammar::{Alphabet, Letter},
    matcher::{
        Guarantee,
        format::{self, Tag},
        letters::Lexer,
    },
    options::Layout,
};

/// The most cells of the section `steps`, which take four bytes each.
const MAX_STEPS: usize = 1 << 17;

/// A lexer, ready to be written. It takes the longest match, and then starts again.
#[derive(Clone, Debug)]
pub(crate) struct LexerAutomaton {
    /// Over bytes. Its marks and its own start play no part. Every state leads to a match.
    pub(crate) dfa: Dfa,
    /// For each state, what has been matched on reaching it. A start has a match only if that
    /// changes the mode, and at most `MAX_CHAIN` such empty matches follow each other.
    pub(crate) matches: Vec<Option<Match>>,
    /// For each state, what has been matched if the input ends there. Empty if that is the same.
    pub(crate) matches_at_end: Vec<Option<Match>>,
    /// An input starts in the first. A lexer without modes has only that one.
    pub(crate) mode_stacks: Vec<ModeStack>,
    /// How many letters there are.
    pub(crate) letters: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Match {
    pub(crate) effect: Effect,
    pub(crate) change: Option<ChangeId>,
}

/// What the longest match means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Effect {
    Emit(Letter),
    Skip,
    /// The text is the beginning of the next match.
    More,
    /// The text is a token that no rule uses, which gives No under every method.
    Reject,
    /// The lexer cannot tell, which gives Maybe.
    Undecided,
}

id! {
    /// One of the distinct ways in which a match changes the modes.
    ChangeId
}

id! {
    /// An index into [`LexerAutomaton::mode_stacks`].
    ModeStackId
}

/// A mode, with those that were pushed on the way to it.
#[derive(Clone, Debug)]
pub(crate) struct ModeStack {
    /// Where each token starts. A match that leads to a mode without a start gives No.
    pub(crate) start: Option<StateId>,
    /// Where each [`ChangeId`] leads. `None` was not worked out, and gives Maybe.
    pub(crate) after: Vec<Option<ModeStackId>>,
}

impl LexerAutomaton {
    /// The bytes that `matcher` reads as a lexer. A word grammar's also carry its `words`.
    pub(crate) fn table(&self, words: Option<&[String]>, layout: Layout) -> Vec<u8> {
        let dfa = self.marked();
        let mut plan = self.plan(&dfa, words, layout);
        if layout == Layout::Fast && self.has_room_for_steps() {
            let without_steps = self.plan(&dfa, None, layout).write();
            plan.add_with_width(Tag::Steps, 4, self.steps(&Lexer::new(&without_steps)));
        }
        plan.write()
    }

    /// Whether `kernel::tokens` can run this lexer, from a table that stays in the cache.
    fn has_room_for_steps(&self) -> bool {
        let has_modes = self.matches.iter().flatten().any(|found| found.change.is_some());
        let cells = (self.dfa.state_count() + 1) * (self.dfa.classes().len() + 1);
        !has_modes && cells <= MAX_STEPS && self.letters < u16::MAX.into()
    }

    /// For each byte where its column starts, and then a column for each class.
    fn steps(&self, lexer: &Lexer<'_>) -> Vec<u32> {
        // The bytes of no class keep the first column, in which every token ends.
        let mut steps = vec![0; 256];
        let is_unused = |&byte: &u8| {
            !self.dfa.classes().iter().any(|class| class.letters().contains(&Letter(byte.into())))
        };
        let column = |byte: u8| (0..lexer.state_count).map(move |state| lexer.step(state, byte));
        steps.extend((0..=u8::MAX).find(is_unused).into_iter().flat_map(column));
        for class in self.dfa.classes() {
            let start = steps.len() as u32 - 256;
            class.letters().iter().for_each(|letter| steps[letter.index()] = start);
            steps.extend(column(class.letters()[0].0 as u8));
        }
        steps
    }

    fn plan<'a>(&self, dfa: &'a Dfa, words: Option<&[String]>, layout: Layout) -> Plan<'a> {
        let contents = Contents {
            dfa,
            alphabet: &Alphabet::Bytes,
            guarantee: Guarantee::Exact,
            method: None,
            stack: None,
            max_letters: None,
        };
        let mut plan = contents.plan(layout);
        plan.add(Tag::LexerLimits, vec![self.letters as u32, outlook::lookahead(self)]);
        plan.add(Tag::Effects, plan.by_state(self.matches.iter().map(code)));
        if !self.matches_at_end.is_empty() {
            plan.add(Tag::EffectsAtEnd, plan.by_state(self.matches_at_end.iter().map(code)));
        }

        let starts = self.mode_stacks.iter().map(|modes| plan.number(modes.start));
        plan.add(Tag::ModeStarts, starts.collect());
        let changes = self
            .matches
            .iter()
            .map(|found| found.and_then(|found| found.change).map_or(0, |c| c.0 + 1));
        if let Some(change_count @ 1..) = changes.clone().max() {
            plan.add(Tag::Changes, plan.by_state(changes));
            let next_modes = (0..change_count as usize).flat_map(|change| {
                let next = move |modes: &ModeStack| modes.after.get(change).copied().flatten();
                self.mode_stacks.iter().map(move |modes| next(modes).map_or(0, |next| next.0 + 1))
            });
            plan.add(Tag::NextModes, next_modes.collect());
        }

        let (outlook_starts, outlooks) = outlook::lists(self);
        plan.add(Tag::OutlookStarts, plan.by_state(outlook_starts));
        plan.add(Tag::Outlooks, outlooks);
        if let Some(words) = words {
            plan.add_vocabulary(words);
        }
        plan
    }

    /// The DFA with its matching states as the accepting ones, which a table numbers last.
    fn marked(&self) -> Dfa {
        let mut marked = Dfa::new(self.dfa.classes().to_vec());
        for (state, found) in self.dfa.states().zip(&self.matches) {
            self.dfa
                .row(state)
                .iter()
                .for_each(|step| marked.push_transition(step.class, step.target));
            marked.push_state(if found.is_some() { Marks::ACCEPT } else { Marks::NONE });
        }
        marked
    }
}

fn code(found: &Option<Match>) -> u32 {
    match found.map(|found| found.effect) {
        None => format::NO_MATCH,
        Some(Effect::Skip) => format::SKIP,
        Some(Effect::More) => format::MORE,
        Some(Effect::Reject) => format::REJECT,
        Some(Effect::Undecided) => format::UNDECIDED,
        Some(Effect::Emit(letter)) => format::FIRST_LETTER + letter.0,
    }
}
