//! A partial deterministic automaton over classes of letters.

use std::hash::{Hash, Hasher};

use super::scramble;
use crate::grammar::{Letter, LetterSet};

id! {
    /// A state of a [`Dfa`].
    StateId
}

id! {
    /// A class of letters that a [`Dfa`] treats alike.
    ClassId
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Transition {
    pub(crate) class: ClassId,
    pub(crate) target: StateId,
}

/// What holds when the input ends in a state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Marks(pub(super) u8);

impl Marks {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const ACCEPT: Self = Self(1);
    /// In `depth`'s subset: an overflow may come next. In a finished two-sided automaton, where it is
    /// never combined with [`Self::ACCEPT`]: the input is accepted, but only with a Maybe.
    pub(crate) const OVERFLOW: Self = Self(2);

    pub(crate) const fn with(self, marks: Self) -> Self {
        Self(self.0 | marks.0)
    }

    #[inline(always)]
    pub(crate) fn has(self, marks: Self) -> bool {
        self.0 & marks.0 != 0
    }
}

/// A DFA without its dead state: a missing transition rejects, as does a letter in no class.
///
/// Once minimized it is canonical. Every state leads to a marked one, states are numbered breadth
/// first from [`Dfa::START`], no two classes behave alike, and classes are sorted by first letter. An
/// empty language has no state at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dfa {
    pub(super) classes: Vec<LetterSet>,
    class_memory: usize,
    pub(super) marks: Vec<Marks>,
    /// Where each state's transitions start, and where the last one's end.
    pub(super) starts: Vec<u32>,
    /// Sorted by class within a state.
    pub(super) transitions: Vec<Transition>,
}

impl Dfa {
    pub(crate) const START: StateId = StateId(0);

    pub(crate) fn new(classes: Vec<LetterSet>) -> Self {
        let class_memory = classes.iter().map(|class| 24 + 4 * class.letters().len()).sum();
        Self { classes, class_memory, marks: vec![], starts: vec![0], transitions: vec![] }
    }

    /// Accepts `letter`, and nothing else.
    pub(crate) fn of_letter(letter: Letter) -> Self {
        let mut dfa = Self::new(vec![LetterSet::new([letter])]);
        dfa.push_transition(ClassId(0), StateId(1));
        dfa.push_state(Marks::NONE);
        dfa.push_state(Marks::ACCEPT);
        dfa
    }

    /// Adds a transition to the state that is being built, in order of class.
    #[inline(always)]
    pub(crate) fn push_transition(&mut self, class: ClassId, target: StateId) {
        self.transitions.push(Transition { class, target });
    }

    /// Ends the state that is being built.
    pub(crate) fn push_state(&mut self, marks: Marks) {
        self.marks.push(marks);
        self.starts.push(self.transitions.len() as u32);
    }

    pub(crate) fn classes(&self) -> &[LetterSet] {
        &self.classes
    }

    pub(crate) fn state_count(&self) -> usize {
        self.marks.len()
    }

    pub(crate) fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count())
    }

    #[inline(always)]
    pub(crate) fn marks(&self, state: StateId) -> Marks {
        self.marks[state.index()]
    }

    #[inline(always)]
    pub(crate) fn row(&self, state: StateId) -> &[Transition] {
        &self.transitions
            [self.starts[state.index()] as usize..self.starts[state.index() + 1] as usize]
    }

    pub(crate) fn next(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let row = self.row(state);
        row.binary_search_by_key(&class, |transition| transition.class)
            .ok()
            .map(|found| row[found].target)
    }

    /// The states that `state` leads to, in order, each with all the letters that lead there.
    pub(crate) fn targets(&self, state: StateId) -> Vec<(LetterSet, StateId)> {
        let mut row = self.row(state).to_vec();
        row.sort_by_key(|transition| transition.target);
        let letters = |transition: &Transition| {
            self.classes[transition.class.index()].letters().iter().copied()
        };
        let runs = row.chunk_by(|a, b| a.target == b.target);
        runs.map(|run| (LetterSet::new(run.iter().flat_map(letters)), run[0].target)).collect()
    }

    pub(crate) fn has_mark(&self, mark: Marks) -> bool {
        self.marks.iter().any(|marks| marks.has(mark))
    }

    /// The number of pairs of a state and a letter that lead to a live state.
    pub(crate) fn letter_transitions(&self) -> u64 {
        self.transitions.iter().map(|t| self.classes[t.class.index()].letters().len() as u64).sum()
    }

    /// About how many bytes this takes.
    pub(crate) fn memory(&self) -> usize {
        self.class_memory + 5 * self.marks.len() + 8 * self.transitions.len()
    }
}

// Mixing by hand first is much faster than feeding the hasher item by item.
impl Hash for Dfa {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let mut hash = self.marks.iter().fold(0, |hash, marks| scramble(hash ^ marks.0 as u64));
        for transition in &self.transitions {
            hash = scramble(hash ^ (transition.class.0 as u64) << 32 ^ transition.target.0 as u64);
        }
        for class in &self.classes {
            for letter in class.letters() {
                hash = scramble(hash ^ letter.0 as u64);
            }
        }
        hasher.write_u64(hash);
    }
}
