//! The optional section that lets a small table with a stack take two bytes at a step.

use std::collections::HashMap;

use super::{Action, Contents, plan::Plan};
use crate::{
    dfa::{Dfa, StateId},
    matcher::format::Tag,
};

/// With more, the columns would crowd the rest of the table out of the first cache.
const MAX_BYTES: usize = 36 << 10;
const MAX_CLASSES: usize = 64;

/// Adds the section if the table is small enough. `classes` gives each byte's class.
pub(super) fn add(
    plan: &mut Plan<'_>,
    contents: Contents<'_>,
    classes: &[u32],
    class_count: usize,
) {
    let (dfa, height) = (contents.dfa, contents.dfa.state_count() + 1);
    let Some(stack) = contents.stack.filter(|_| height <= 256 && class_count <= MAX_CLASSES) else {
        return;
    };
    let reads = |state: StateId| stack.actions[state.index()].is_none();
    let mut columns = vec![vec![0; height]; class_count * class_count];
    for state in exact_states(dfa, &stack.actions) {
        let number = plan.number(Some(state)) as usize;
        for first in dfa.row(state) {
            let columns = &mut columns[first.class.index() * class_count..][..class_count];
            for second in dfa.row(first.target).iter().filter(|second| reads(second.target)) {
                columns[second.class.index()][number] = plan.number(Some(second.target)) as u8;
            }
        }
    }

    let mut section: Vec<_> = classes.iter().map(|&class| class as u8).collect();
    section.push(class_count as u8);
    let (mut cells, mut known) = (vec![], HashMap::new());
    for column in &columns {
        let start = *known.entry(column).or_insert_with(|| {
            cells.extend_from_slice(column);
            cells.len() - height
        });
        section.extend((start as u16).to_le_bytes());
    }
    section.append(&mut cells);
    if section.len() <= MAX_BYTES {
        plan.add_bytes(Tag::Pairs, section);
    }
}

/// The states that can be reached while no symbol has been forgotten. The others are rare, and are
/// left out so that more pairs share a column.
fn exact_states(dfa: &Dfa, actions: &[Option<Action>]) -> Vec<StateId> {
    let (mut found, mut is_found) = (vec![], vec![false; dfa.state_count()]);
    let mut pending: Vec<_> = dfa.states().take(1).collect();
    while let Some(state) = pending.pop() {
        if std::mem::replace(&mut is_found[state.index()], true) {
            continue;
        }
        found.push(state);
        match &actions[state.index()] {
            None => pending.extend(dfa.row(state).iter().map(|step| step.target)),
            Some(Action::Push { next, .. }) => pending.push(*next),
            Some(Action::Pop { returns, .. }) => pending.extend(returns.iter().flatten()),
            Some(Action::Lose { next }) => pending.extend(next),
        }
    }
    found
}
