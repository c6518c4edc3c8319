//! Two automata run side by side.

use super::{ClassId, Dfa, Marks, StateId, classes::Classifier, minimize::minimize};
use crate::{
    budget::{Budget, Exceeded},
    collections::Interner,
};

/// What `kept` accepts and `removed` does not.
pub(crate) fn difference(kept: &Dfa, removed: &Dfa, budget: &mut Budget) -> Result<Dfa, Exceeded> {
    product(kept, removed, budget, |_, other| match other {
        Other::Live(marks) if marks.has(Marks::ACCEPT) => Some(Marks::NONE),
        _ => Some(Marks::ACCEPT),
    })
}

/// Accepts what `subset` accepts, and with a Maybe what `superset` accepts after an overflow.
pub(crate) fn two_sided(
    subset: &Dfa,
    superset: &Dfa,
    budget: &mut Budget,
) -> Result<Dfa, Exceeded> {
    product(superset, subset, budget, |has_overflowed, other| match other {
        Other::Live(marks) if marks.has(Marks::ACCEPT) => Some(Marks::ACCEPT),
        _ if has_overflowed => Some(Marks::OVERFLOW),
        Other::Live(_) => Some(Marks::NONE),
        Other::Dead => None,
    })
}

#[derive(Clone, Copy)]
enum Other {
    Dead,
    Live(Marks),
}

const DEAD: StateId = StateId(u32::MAX);

/// Runs `other` beside `leader` for as long as `leader` lives.
///
/// `judge` is told whether `other` has overflowed so far, and where it is. It returns the marks for
/// when `leader` accepts, or `None` to give up.
fn product(
    leader: &Dfa,
    other: &Dfa,
    budget: &mut Budget,
    judge: impl Fn(bool, Other) -> Option<Marks>,
) -> Result<Dfa, Exceeded> {
    let sets: Vec<_> = leader.classes.iter().chain(&other.classes).collect();
    let letters =
        sets.iter().filter_map(|set| set.letters().last()).map(|last| last.index() + 1).max();
    let common = Classifier::new(letters.unwrap_or(0)).classify(&sets);
    let (of_leader, of_other) = common.of_set.split_at(leader.classes.len());

    let mut pairs = Interner::default();
    if leader.state_count() > 0 {
        pairs.intern((Dfa::START, if other.state_count() > 0 { Dfa::START } else { DEAD }, false));
    }
    let mut other_targets: Box<[StateId]> = vec![DEAD; common.classes.len()].into();
    let mut dfa = Dfa::new(common.classes);
    let mut row: Vec<(ClassId, StateId)> = vec![];
    while let Some((_, (state, other_state, had_overflowed))) = pairs.next_unvisited() {
        let is_dead = other_state == DEAD;
        let has_overflowed =
            had_overflowed || !is_dead && other.marks(other_state).has(Marks::OVERFLOW);
        let place = if is_dead { Other::Dead } else { Other::Live(other.marks(other_state)) };
        let Some(marks) = judge(has_overflowed, place) else {
            dfa.push_state(Marks::NONE);
            continue;
        };
        let other_row = if is_dead { &[] } else { other.row(other_state) };
        for transition in other_row {
            for class in &of_other[transition.class.index()] {
                other_targets[class.index()] = transition.target;
            }
        }
        for transition in leader.row(state) {
            for &class in &of_leader[transition.class.index()] {
                row.push((class, transition.target));
            }
        }
        row.sort_by_key(|(class, _)| class.0);
        // Neighbouring classes often go the same way, and that saves a lookup.
        let mut previous = (DEAD, DEAD, DEAD);
        for &(class, target) in &row {
            let other_target = other_targets[class.index()];
            if previous.0.0 != target.0 || previous.1.0 != other_target.0 {
                let (pair, _) = pairs.intern((target, other_target, has_overflowed));
                previous = (target, other_target, StateId::new(pair));
            }
            dfa.push_transition(class, previous.2);
        }
        dfa.push_state(if leader.marks(state).has(Marks::ACCEPT) { marks } else { Marks::NONE });
        for transition in other_row {
            for class in &of_other[transition.class.index()] {
                other_targets[class.index()] = DEAD;
            }
        }
        budget.spend(8 * row.len() + 2 * other_row.len() + 16)?;
        budget.check_subset_states(pairs.keys().len())?;
        budget.check_scratch(dfa.memory() + 64 * pairs.keys().len())?;
        row.clear();
    }
    minimize(dfa, budget)
}
