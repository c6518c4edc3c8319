//! Running a [`Dfa`] on letters, without making a table of it.

use super::{ClassId, Dfa, Marks, StateId};
use crate::grammar::{Alphabet, Letter};

pub(crate) struct Runner<'d> {
    dfa: &'d Dfa,
    classes: Vec<Option<ClassId>>,
}

impl<'d> Runner<'d> {
    pub(crate) fn new(dfa: &'d Dfa, alphabet: &Alphabet) -> Self {
        let mut classes = vec![None; alphabet.len()];
        for (class, set) in ClassId::all(dfa.classes().len()).zip(dfa.classes()) {
            set.letters().iter().for_each(|letter| classes[letter.index()] = Some(class));
        }
        Self { dfa, classes }
    }

    /// `None` is the dead state, here and in [`Self::next`].
    pub(crate) fn start(&self) -> Option<StateId> {
        (self.dfa.state_count() > 0).then_some(Dfa::START)
    }

    pub(crate) fn next(&self, from: StateId, on: Letter) -> Option<StateId> {
        self.dfa.next(from, self.classes[on.index()]?)
    }

    pub(crate) fn accepts(&self, state: StateId) -> bool {
        self.dfa.marks(state) != Marks::NONE
    }
}
