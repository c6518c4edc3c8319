//! Minimizes an automaton whose states have labels, and which has several starts.
//!
//! [`minimize`] knows only one start and one way to accept. So each label becomes a letter that
//! leads to an accepting state, and each start becomes a letter that leads to it from a new root.
//! States with different labels then differ in their languages. Afterwards the letters are removed.

use super::nfa::END;
use crate::{
    budget::{Budget, Exceeded},
    dfa::{ClassId, Dfa, Marks, StateId, minimize},
    grammar::{Letter, LetterSet},
};

pub(super) struct Minimal {
    pub(super) dfa: Dfa,
    pub(super) labels: Vec<Option<usize>>,
    /// What has become of each start. One that neither has a label nor leads to one is gone.
    pub(super) starts: Vec<Option<StateId>>,
}

/// The first `starts` states of `dfa` are its starts. Transitions on [`END`] are left out.
pub(super) fn of(
    dfa: &Dfa,
    labels: &[Option<usize>],
    starts: usize,
    budget: &mut Budget,
) -> Result<Minimal, Exceeded> {
    let byte_classes = dfa.classes().len() - 1;
    let label_count = labels.iter().flatten().max().map_or(0, |last| last + 1);
    let extra =
        (0..label_count + starts).map(|it| LetterSet::new([Letter::new(END as usize + it)]));
    let mut plain = Dfa::new(dfa.classes()[..byte_classes].iter().cloned().chain(extra).collect());
    for start in 0..starts {
        plain.push_transition(
            ClassId::new(byte_classes + label_count + start),
            StateId::new(start + 1),
        );
    }
    plain.push_state(Marks::NONE);
    let accepting = StateId::new(dfa.state_count() + 1);
    for (state, label) in dfa.states().zip(labels) {
        for transition in dfa.row(state) {
            if transition.class.index() < byte_classes {
                plain.push_transition(transition.class, StateId(transition.target.0 + 1));
            }
        }
        if let Some(label) = label {
            plain.push_transition(ClassId::new(byte_classes + label), accepting);
        }
        plain.push_state(Marks::NONE);
    }
    plain.push_state(Marks::ACCEPT);
    Ok(without_extra_letters(&minimize(plain, budget)?, label_count, starts))
}

fn without_extra_letters(plain: &Dfa, label_count: usize, starts: usize) -> Minimal {
    let extra = |letter: &Letter| letter.index().checked_sub(END as usize);
    let byte_classes =
        plain.classes().partition_point(|class| extra(&class.letters()[0]).is_none());
    let mut minimal = Minimal {
        dfa: Dfa::new(plain.classes()[..byte_classes].to_vec()),
        labels: vec![],
        starts: vec![None; starts],
    };
    let Some(accepting) = plain.states().find(|&state| plain.marks(state) != Marks::NONE) else {
        return minimal;
    };
    let renumbered = |state: StateId| StateId(state.0 - 1 - u32::from(state.0 > accepting.0));
    for transition in plain.row(Dfa::START) {
        for start in plain.classes()[transition.class.index()].letters().iter().filter_map(extra) {
            minimal.starts[start - label_count] = Some(renumbered(transition.target));
        }
    }
    for state in plain.states().skip(1).filter(|&state| state != accepting) {
        let mut label = None;
        for transition in plain.row(state) {
            if transition.class.index() < byte_classes {
                minimal.dfa.push_transition(transition.class, renumbered(transition.target));
            } else {
                label = extra(&plain.classes()[transition.class.index()].letters()[0]);
            }
        }
        minimal.dfa.push_state(Marks::NONE);
        minimal.labels.push(label);
    }
    minimal
}
