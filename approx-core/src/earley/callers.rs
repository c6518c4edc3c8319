//! Turning the callers of one position into [`Stacks`], in a form that later positions can share.
//!
//! A caller with nothing left to do is a *tail call*: when its callee ends, so does it. Kept as they
//! are, tail calls make each position's set refer to the one before, so that no two are equal, and
//! ending the last walks back through them all. Two rules take them out.
//!
//! - If the tail call has just one caller of its own, that takes its place (Leo 1991). This makes
//!   `list = item list | item;` linear.
//! - With `e = e "+" e | "x";`, the `e` after a `+` is a tail call from another `e`, which began at an
//!   earlier position. It has several callers there: whoever wanted an `e` in the first place, and the
//!   left-recursive `e • "+" e`. But this position has an `e • "+" e` of its own, which can do all that
//!   the earlier one can. So only the outside callers are taken over. Then every operand has the same
//!   set, and a sum takes linear time in place of cubic. This forgets where an `e` began, so it is
//!   left out when a derivation is wanted.

use alloc::{vec, vec::Vec};
use core::cmp::Reverse;

use super::{
    program::Program,
    stacks::{Caller, Item, Stack, Stacks},
    trail::{Link, Trails},
};

/// How many rules may stand between a left-recursive rule and the tail call to it.
const MAX_INDIRECTION: usize = 8;

#[derive(Clone, Debug)]
pub(super) struct Callers {
    /// Those that the current step has met.
    pub(super) met: Vec<Caller>,
    /// For each subautomaton that was called in the last step, its callers.
    called_from: Vec<Stack>,
    set: Vec<Caller>,
}

impl Callers {
    pub(super) fn new(program: &Program) -> Self {
        Self {
            met: vec![],
            called_from: vec![Stack::EMPTY; program.subautomata.len()],
            set: vec![],
        }
    }

    /// The stack of `item`, once the callers of its position are filed.
    #[inline(always)]
    pub(super) fn stack_of(&self, item: &Item) -> Stack {
        match item.stack {
            Stack::HERE => self.called_from[item.subautomaton as usize],
            stack => stack,
        }
    }

    /// Makes one set for each group of left-recursive callees, outermost first, so that each is in its
    /// final form when it is compared with the known ones. Returns the work beyond a step a caller.
    pub(super) fn file(
        &mut self,
        program: &Program,
        stacks: &mut Stacks,
        trails: &mut Trails,
    ) -> u64 {
        let Self { met, called_from, set } = self;
        let rank = |id: u32| program.subautomaton(id).rank;
        let mut work = 0;
        met.sort_unstable_by_key(|caller| Reverse(rank(caller.callee)));
        for group in met.chunk_by_mut(|a, b| rank(a.callee) == rank(b.callee)) {
            let mut is_left_recursive = false;
            for Caller { callee, resumes } in group.iter_mut() {
                if resumes.stack == Stack::HERE {
                    if rank(resumes.subautomaton) == rank(*callee) {
                        is_left_recursive = true;
                        continue;
                    }
                    resumes.stack = called_from[resumes.subautomaton as usize];
                }
                if let Some(outer) = sole_caller(*resumes, program, stacks) {
                    let trail = trails.push(Link::Tail(outer.trail, resumes.trail));
                    *resumes = Item { trail, ..outer };
                }
            }
            let mut group = distinct(group);
            if is_left_recursive && !trails.is_recording() {
                work += take_over_outside_callers(group, set, program, stacks);
                group = distinct(set);
            }
            let stack = stacks.intern(group);
            group.iter().for_each(|caller| called_from[caller.callee as usize] = stack);
        }
        work
    }
}

/// What goes on after `item`, if that is a tail call with just one caller.
#[inline(always)]
fn sole_caller(item: Item, program: &Program, stacks: &Stacks) -> Option<Item> {
    if !program.can_only_end(item.subautomaton, item.state) {
        return None;
    }
    let mut callers = stacks.resumed(item);
    callers.next().filter(|_| callers.next().is_none())
}

/// Copies the sorted `group` to `set` under the second rule, and returns the work that it took.
fn take_over_outside_callers(
    group: &[Caller],
    set: &mut Vec<Caller>,
    program: &Program,
    stacks: &Stacks,
) -> u64 {
    let mut work = 0;
    set.clear();
    for &caller in group {
        // The way back to the callee may lead through rules such as `e = sum | ...`.
        let step = |item: &Item| sole_caller(*item, program, stacks).inspect(|_| work += 1);
        let first = Some(caller.resumes).filter(|item| item.stack != Stack::HERE);
        let ends_callee = |item: &Item| {
            item.subautomaton == caller.callee
                && item.stack != Stack::EMPTY
                && program.can_only_end(item.subautomaton, item.state)
        };
        let mut way_back = core::iter::successors(first, step).take(MAX_INDIRECTION);
        let Some(earlier) = way_back.find(ends_callee).map(|item| &stacks[item.stack]) else {
            set.push(caller);
            continue;
        };
        work += earlier.len() as u64;
        let is_outside =
            |other: &&Caller| other.callee == caller.callee && other.resumes.stack != Stack::HERE;
        if earlier.iter().all(|other| is_outside(&other) || group.binary_search(other).is_ok()) {
            set.extend(earlier.iter().filter(is_outside));
        } else {
            set.push(caller);
        }
    }
    work
}

/// Sorts `callers`, and moves one of each run that is alike to the front.
fn distinct(callers: &mut [Caller]) -> &[Caller] {
    callers.sort_unstable();
    let mut len = callers.len().min(1);
    for index in 1..callers.len() {
        let (last, caller) = (callers[len - 1], callers[index]);
        if caller.callee != last.callee || !caller.resumes.is_like(&last.resumes) {
            callers[len] = caller;
            len += 1;
        }
    }
    &callers[..len]
}
