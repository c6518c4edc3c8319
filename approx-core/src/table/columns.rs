//! The fast layout for bytes and tokens.

use std::collections::HashMap;

use super::{
    Contents, Group, StateNumbers, pairs,
    plan::{Plan, width_of},
};
use crate::{
    dfa::Dfa,
    grammar::Alphabet,
    matcher::format::{ByteSet, Encoding, MIN_COLUMN, SHIFTS, Tag, place_in_set},
};

pub(super) fn plan(contents: Contents<'_>) -> Plan<'_> {
    let dfa = contents.dfa;
    let StateNumbers { numbers, states } =
        StateNumbers::new(contents, Group::COUNT, |state| contents.group(state) as usize);
    let (classes, class_count) = contents.classes();
    let height = states.count as usize;

    let mut plan = Plan::new(contents, Encoding::Columns, states, numbers.clone());
    let are_bytes = *contents.alphabet == Alphabet::Bytes;
    if are_bytes && height <= SHIFTS.len() && contents.stack.is_none() {
        plan.add_with_width(Tag::Shifts, 4, shifts(dfa, &numbers, &classes, class_count));
    }
    if are_bytes {
        add_loops(&mut plan, dfa, &numbers);
        pairs::add(&mut plan, contents, &classes, class_count);
    }

    let fits = |width: u32| width_of((states.count - 1).saturating_mul(width)) <= width as usize;
    let width = [1, 2].into_iter().find(|&width| fits(width)).unwrap_or(4);
    let starts = classes.iter().map(|class| class.wrapping_mul(states.count).wrapping_mul(width));
    plan.add_with_width(Tag::Classes, 4, starts.collect());

    let padding = MIN_COLUMN.saturating_sub(states.count);
    let count = class_count as u64 * height as u64 + u64::from(padding);
    plan.add_later(Tag::Targets, width as usize, count, move |cells| {
        for state in dfa.states() {
            let number = numbers[state.index()] as usize;
            // An action stays as it is on every letter, so a lane can wait there without a branch.
            if contents.group(state) == Group::Action {
                (0..class_count)
                    .for_each(|class| cells.set(class * height + number, number as u32 * width));
            }
            for step in dfa.row(state) {
                let target = numbers[step.target.index()] * width;
                cells.set(step.class.index() * height + number, target);
            }
        }
    });
    plan
}

/// Lists the bytes on which each state stays as it is, where there are any.
fn add_loops(plan: &mut Plan<'_>, dfa: &Dfa, numbers: &[u32]) {
    /// Names no set, since there are at most this many.
    const NONE: u32 = 255;
    let mut loops = vec![NONE; numbers.len() + 1];
    let (mut known, mut sets) = (HashMap::new(), vec![]);
    let mut classes = vec![];
    for state in dfa.states() {
        classes.clear();
        for step in dfa.row(state) {
            if step.target.0 == state.0 {
                classes.push(step.class.0);
            }
        }
        if classes.is_empty() {
            continue;
        }
        loops[numbers[state.index()] as usize] = match known.get(&classes) {
            Some(&id) => id,
            None if known.len() as u32 == NONE => NONE,
            None => {
                let id = known.len() as u32;
                known.insert(classes.clone(), id);
                sets.extend(byte_set(dfa, &classes).map(u32::from));
                id
            }
        };
    }
    if !sets.is_empty() {
        plan.add(Tag::Loops, loops);
        plan.add(Tag::LoopSets, sets);
    }
}

fn byte_set(dfa: &Dfa, classes: &[u32]) -> ByteSet {
    let mut set = ByteSet::default();
    for letter in classes.iter().flat_map(|&class| dfa.classes()[class as usize].letters()) {
        let (index, bit) = place_in_set(letter.0 as u8);
        set[index] |= bit;
    }
    set
}

/// For each byte, its column as fields of six bits: the low half, then the high half.
fn shifts(dfa: &Dfa, numbers: &[u32], classes: &[u32], class_count: usize) -> Vec<u32> {
    let shift = |number: u32| u64::from(SHIFTS[number as usize]);
    // All ones send every state to the dead one.
    let mut rows = vec![u64::MAX; class_count];
    for state in dfa.states() {
        for step in dfa.row(state) {
            let zeros = shift(0) ^ shift(numbers[step.target.index()]);
            rows[step.class.index()] ^= zeros << shift(numbers[state.index()]);
        }
    }
    let rows = classes.iter().map(|&class| rows[class as usize]);
    rows.flat_map(|row| [row as u32, (row >> 32) as u32]).collect()
}
