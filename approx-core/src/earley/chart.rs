//! One step of Earley's algorithm (Earley 1970), over subautomata in place of dotted rules.
//!
//! An *item* is a subautomaton under way: the state that it is in, and the callers that wait for it to
//! end. The *frontier* is the set of items that have just read a letter. A step takes one frontier to
//! the next. With `s = "(" s ")" | "x";`, a dot for the state, and the input `(x` followed by `)`:
//!
//! | phase | finds | because |
//! | --- | --- | --- |
//! | the frontier | `"x" •`, awaited by `"(" s • ")"` | `x` was just read |
//! | close | `"(" s • ")"`, awaited by nobody | the first item has ended, so its caller goes on |
//! | read `)` | `"(" s ")" •`, awaited by nobody | that item can read `)`; this is the next frontier |
//!
//! Closing also follows calls, and the callers that it meets are filed as [`Stacks`]. Three refinements
//! keep a step small:
//!
//! - A subautomaton is called only if it can begin with the next letter.
//! - One that accepts the empty string is stepped over when it is called (Aycock and Horspool 2002).
//! - A caller with nothing left to do is replaced by its own [callers](super::callers), so a chain of
//!   tail calls returns in one step.

use alloc::{vec, vec::Vec};

use super::{
    callers::Callers,
    limits::{DEFAULT_MAX_MEMORY, DEFAULT_MAX_WORK, Exhausted},
    program::{Arc, Class, Findings, Program},
    stacks::{Caller, Item, Stack, Stacks},
    starters::{Starters, Subautomata},
    trail::{Link, Trail, Trails},
};
use crate::collections::Numbering;

#[derive(Clone, Debug)]
pub(super) struct Chart {
    pub(super) program: Program,
    /// The items that have just read a letter. Everything else follows from them.
    pub(super) frontier: Vec<Item>,
    pub(super) trails: Trails,
    /// The trail of the goal, if the last step found it complete.
    pub(super) accepted: Trail,
    pub(super) max_memory: usize,
    pub(super) max_work: u64,
    /// The steps taken so far, and the number at which the current input is refused.
    pub(super) work: u64,
    work_limit: u64,
    stacks: Stacks,
    starters: Starters,
    current: ItemSet,
    callers: Callers,
}

#[derive(Clone, Debug, Default)]
struct ItemSet {
    items: Vec<Item>,
    numbering: Numbering,
}

impl ItemSet {
    fn clear(&mut self) {
        self.items.clear();
        self.numbering.clear();
    }

    /// Adds `item` with the trail that `link` makes, unless one like it is there.
    #[inline(always)]
    fn add(&mut self, mut item: Item, link: Option<Link>, trails: &mut Trails) {
        let items = &self.items;
        if self.numbering.number(item.likeness(), |i| items[i as usize].is_like(&item)).1 {
            if let Some(link) = link {
                item.trail = trails.push(link);
            }
            self.items.push(item);
        }
    }
}

impl Chart {
    pub(super) fn new(program: Program) -> Self {
        Self {
            frontier: vec![],
            trails: Trails::default(),
            accepted: Trail::NONE,
            max_memory: DEFAULT_MAX_MEMORY,
            max_work: DEFAULT_MAX_WORK,
            work: 0,
            work_limit: 0,
            stacks: Stacks::new(),
            starters: Starters::new(&program),
            current: ItemSet::default(),
            callers: Callers::new(&program),
            program,
        }
    }

    /// Goes to the beginning of an input.
    pub(super) fn rewind(&mut self) {
        self.frontier.clear();
        for &goal in &self.program.goals {
            let (state, trail) =
                (self.program.subautomaton(goal).start, self.trails.push(Link::Begin(goal)));
            self.frontier.push(Item { state, subautomaton: goal, stack: Stack::EMPTY, trail });
        }
    }

    pub(super) fn allow_work_for_one_input(&mut self) {
        self.work_limit = self.work.saturating_add(self.max_work);
    }

    /// Work that is linear in the input is never refused.
    pub(super) fn allow_work_for_letters(&mut self, letters: u64) {
        let each = 256 + 4 * self.program.arc_count() as u64;
        self.work_limit = self.work_limit.saturating_add(letters.saturating_mul(each));
    }

    /// Replaces the frontier by the one after a letter of `class`, and tells what holds before it.
    pub(super) fn step(&mut self, class: Class) -> Result<Findings, Exhausted> {
        self.allow_work_for_letters(1);
        let findings = self.close(Some(class))?;
        self.work += self.callers.file(&self.program, &mut self.stacks, &mut self.trails);
        self.frontier.clear();
        let terminals = &self.program.terminals[class.0];
        for item in &self.current.items {
            matching(&self.program.reads[item.state], terminals, |state| {
                let stack = self.callers.stack_of(item);
                let trail = self.trails.push(Link::Read(item.trail));
                self.frontier.push(Item { state, stack, trail, ..*item });
            });
            if size_of_val(&self.frontier[..]) > self.max_memory / 2 {
                return Err(Exhausted);
            }
        }
        Ok(findings)
    }

    /// The items that the last step found before it read its letter.
    pub(super) fn closure(&self) -> &[Item] {
        &self.current.items
    }

    /// The subautomata that can begin with a letter of `class`.
    pub(super) fn starters(&mut self, class: Class) -> Subautomata<'_> {
        self.starters.of(class, &self.program)
    }

    /// Replaces each item of the frontier that can only end by the callers that then go on. The next
    /// step would do so anyway. Done now, it makes the frontier forget which letter of a name was read
    /// last, and so more frontiers are equal. It keeps no trails.
    pub(super) fn resume_callers(&mut self) {
        let Self { program, current, frontier, stacks, trails, .. } = self;
        current.clear();
        frontier.drain(..).for_each(|item| current.add(item, None, trails));
        let mut done = 0;
        while let Some(&item) = current.items.get(done) {
            done += 1;
            if item.stack != Stack::EMPTY && program.can_only_end(item.subautomaton, item.state) {
                for caller in stacks.resumed(item) {
                    current.add(caller, None, trails);
                    self.work += 1;
                }
            } else {
                frontier.push(item);
            }
        }
    }

    /// The terminals that may come next, in order, and what holds if none does.
    pub(super) fn expected(&mut self) -> Result<(Vec<u32>, Findings), Exhausted> {
        let findings = self.close(None)?;
        let mut states: Vec<_> = self.current.items.iter().map(|item| item.state).collect();
        states.sort_unstable();
        states.dedup();
        let reads = states.into_iter().flat_map(|state| &self.program.reads[state]);
        let mut terminals: Vec<_> = reads.map(|read| read.label).collect();
        terminals.sort_unstable();
        Ok((terminals, findings))
    }

    /// Finds the items that the frontier leads to without reading, given the next letter if it is known.
    fn close(&mut self, next: Option<Class>) -> Result<Findings, Exhausted> {
        if self.starters.memory() > self.max_memory / 16 {
            self.starters.clear();
        }
        let room = self.max_memory.saturating_sub(self.memory());
        let Self { program, current, callers: Callers { met: callers, .. }, trails, .. } = self;
        let starters = next.map(|class| self.starters.of(class, program));
        let mut findings = Findings::default();
        current.clear();
        callers.clear();
        self.frontier.iter().for_each(|&item| current.add(item, None, trails));

        let mut done = 0;
        while let Some(&item) = current.items.get(done) {
            done += 1;
            let (calls, empties) = (&program.calls[item.state], &program.empties[item.state]);
            let mut work = 1 + calls.len() + empties.len();
            findings.overflows |= program.overflows[item.state as usize];
            if item.state == program.subautomaton(item.subautomaton).accept {
                match item.stack {
                    Stack::EMPTY if item.subautomaton == program.goals[0] => {
                        (findings.accepts, self.accepted) = (true, item.trail);
                    }
                    Stack::EMPTY => findings.fallback_accepts = true,
                    // It has read nothing, and its callers have stepped over it.
                    Stack::HERE => {}
                    _ => self.stacks.resumed(item).for_each(|caller| {
                        current.add(caller, Some(Link::Return(caller.trail, item.trail)), trails);
                        work += 1;
                    }),
                }
            }
            for &state in empties {
                current.add(Item { state, ..item }, None, trails);
            }
            for &Arc { label: id, to } in calls {
                let (callee, resumes) = (program.subautomaton(id), Item { state: to, ..item });
                if starters.is_none_or(|starters| starters.contains(id)) {
                    callers.push(Caller { callee: id, resumes });
                    let called =
                        Item { state: callee.start, subautomaton: id, stack: Stack::HERE, ..item };
                    current.add(called, Some(Link::Begin(id)), trails);
                }
                if callee.empty.is_some() {
                    current.add(resumes, Some(Link::Skip(item.trail, id)), trails);
                }
            }
            self.work += work as u64;
            let scratch = 6 * size_of::<Item>() * (current.items.len() + callers.len());
            if self.work > self.work_limit || scratch > room {
                return Err(Exhausted);
            }
        }
        Ok(findings)
    }

    /// The bytes that are kept from step to step.
    pub(super) fn memory(&self) -> usize {
        self.stacks.memory() + self.starters.memory() + self.trails.memory()
    }

    /// The part of [`Self::memory`] in which garbage may lie.
    pub(super) fn stack_memory(&self) -> usize {
        self.stacks.memory()
    }

    /// Frees the stacks that the frontier does not need.
    pub(super) fn collect_garbage(&mut self) {
        self.stacks.retain(&mut self.frontier);
    }
}

/// Calls `found` with the target of each of `reads` that is for one of `terminals`. Both are sorted.
#[inline(always)]
fn matching(reads: &[Arc], terminals: &[u32], mut found: impl FnMut(u32)) {
    if reads.len() <= terminals.len() {
        let reads = reads.iter().filter(|read| terminals.binary_search(&read.label).is_ok());
        return reads.for_each(|read| found(read.to));
    }
    for &terminal in terminals {
        let reads = &reads[reads.partition_point(|read| read.label < terminal)..];
        reads.iter().take_while(|read| read.label == terminal).for_each(|read| found(read.to));
    }
}
