//! Finding the preferred path for an input: backtracking that never does anything twice.
//!
//! A call of one entry at one position is an *invocation*. All callers share it, and it keeps the
//! positions at which it has returned, best first, each with the best path there. It is searched only
//! until its next return, and goes on when a caller has failed with all the returns so far. Take
//! `s = word "b"; word = ("a" | "b")+;` on `aab`:
//!
//! | `s` asks for | the invocation of `word` at 0 | then `s` |
//! | --- | --- | --- |
//! | a first return | reads all that it can, and returns at 3 | finds no `b` there |
//! | another | goes back to its last choice, and returns at 2 | reads `b`, and accepts |
//!
//! The return at 1 is never looked for. Within an invocation, a path that is the second to reach a node
//! at some position can only repeat the first, so it is dropped. That makes the time cubic at worst,
//! and linear where the preferred choices are right or the next few letters show them to be wrong.

use alloc::{vec, vec::Vec};
use core::{mem, ops::Range};

use super::{
    super::limits::Exhausted,
    lookahead::Lookahead,
    nfa::{Call, Nfa, Node, NodeId, Tag},
};
use crate::collections::{Numbering, mix};

/// Work that is linear in the input is never refused.
const WORK_PER_LETTER: u64 = 256;

/// The end of a linked list.
const NONE: u32 = u32::MAX;

/// A match on the preferred path.
#[derive(Clone, Debug)]
pub(super) struct Subtree {
    pub(super) rule: u32,
    /// Counted in letters.
    pub(super) letters: Range<usize>,
    /// How many of the matches just before this one lie inside it.
    pub(super) inner: usize,
}

pub(super) struct Search<'s> {
    nfa: &'s Nfa,
    lookahead: &'s Lookahead,
    /// The class of each letter of the input, and then that of its end.
    classes: &'s [u32],
    /// The invocations that are being searched. Each waits for a return of the next. None is here
    /// twice, because that would take left recursion.
    active: Vec<u32>,
    /// The tasks of all invocations, as linked stacks, and the first of the slots that are free.
    tasks: Vec<Task>,
    free_task: u32,
    invocations: Vec<Invocation>,
    invoked: Numbering,
    /// Each invocation, node and position at which a path has been.
    places: Vec<(u32, NodeId, u32)>,
    visited: Numbering,
    returns: Vec<Return>,
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Path {
    invocation: u32,
    node: NodeId,
    position: u32,
    /// Its last link.
    trail: u32,
}

/// A path that is still to be followed.
#[derive(Clone, Copy)]
struct Task {
    path: Path,
    /// Present if the path is at a call, and waits for a return.
    waiting: Option<Waiting>,
    /// The task of the same invocation to try if this one fails.
    below: u32,
}

#[derive(Clone, Copy)]
struct Waiting {
    callee: u32,
    /// The last return of `callee` that this caller has tried.
    tried: u32,
}

struct Invocation {
    entry: NodeId,
    position: u32,
    /// Where its search goes on. Without a task, it has no more returns to find.
    top_task: u32,
    best_return: u32,
    worst_return: u32,
}

#[derive(Clone, Copy)]
struct Return {
    position: u32,
    trail: u32,
    /// The next return of the same invocation.
    worse: u32,
}

/// What a path did last, and the link before that.
#[derive(Clone, Copy)]
enum Link {
    Tag { tag: Tag, position: u32, before: u32 },
    Call { trail: u32, before: u32 },
}

impl<'s> Search<'s> {
    pub(super) fn new(nfa: &'s Nfa, lookahead: &'s Lookahead, classes: &'s [u32]) -> Self {
        Self {
            nfa,
            lookahead,
            classes,
            active: vec![],
            tasks: vec![],
            free_task: NONE,
            invocations: vec![],
            invoked: Numbering::default(),
            places: vec![],
            visited: Numbering::default(),
            returns: vec![],
            links: vec![],
        }
    }

    /// The matches on the preferred path in the order in which they end, or `None` if there is no path.
    pub(super) fn run(
        mut self,
        max_memory: usize,
        max_work: u64,
    ) -> Result<Option<Vec<Subtree>>, Exhausted> {
        let mut work_left = max_work.saturating_add(WORK_PER_LETTER * self.classes.len() as u64);
        let root = self.invoke(self.nfa.start, 0);
        self.active.push(root);
        while let Some(&invocation) = self.active.last() {
            let Some(Task { path, waiting, .. }) = self.pop_task(invocation) else {
                self.active.pop();
                continue;
            };
            let work = match (&self.nfa.nodes[path.node.index()], waiting) {
                (Node::Accept, _) => {
                    let room = max_memory.saturating_sub(self.memory());
                    return self.replay(path.trail, room).map(Some);
                }
                (&Node::Call(call), Some(waiting)) => {
                    self.resume(path, call, waiting);
                    1
                }
                _ => self.follow(path),
            };
            work_left = work_left.saturating_sub(work);
            if work_left == 0 || self.memory() > max_memory {
                return Err(Exhausted);
            }
        }
        Ok(None)
    }

    /// Takes one step, and tells how much work that was.
    fn follow(&mut self, path: Path) -> u64 {
        let Path { invocation, position, trail, .. } = path;
        match self.nfa.nodes[path.node.index()] {
            Node::Read(terminal, node) => {
                let class = self.classes[position as usize];
                if self.nfa.terminals[terminal as usize].binary_search(&class).is_ok() {
                    let position = position + u32::from(class != self.nfa.end);
                    self.push(Path { node, position, ..path });
                }
            }
            Node::Tag(tag, node) => {
                let trail = self.link(Link::Tag { tag, position, before: trail });
                self.push(Path { node, trail, ..path });
            }
            Node::Accept => {}
            _ if !self.is_first_visit(path) => {}
            Node::Split(ref nodes) => {
                nodes.iter().rev().for_each(|&node| self.push(Path { node, ..path }));
                return 1 + nodes.len() as u64 / 4;
            }
            Node::Call(call) => {
                let callee = self.invoke(call.entry, position);
                self.resume(path, call, Waiting { callee, tried: NONE });
            }
            Node::Return => {
                let Invocation { best_return, worst_return, .. } =
                    &mut self.invocations[invocation as usize];
                let new = self.returns.len() as u32;
                match self.returns.get_mut(mem::replace(worst_return, new) as usize) {
                    Some(before) => before.worse = new,
                    None => *best_return = new,
                }
                self.returns.push(Return { position, trail, worse: NONE });
                self.active.pop();
            }
        }
        1
    }

    /// Has `path` go on after `call` from the next return of its callee, or has that look for one.
    fn resume(&mut self, path: Path, call: Call, Waiting { callee, tried }: Waiting) {
        let Invocation { best_return, top_task, .. } = self.invocations[callee as usize];
        let next = self.returns.get(tried as usize).map_or(best_return, |tried| tried.worse);
        let Some(&Return { position, trail, worse }) = self.returns.get(next as usize) else {
            if top_task != NONE {
                self.push_task(path, Some(Waiting { callee, tried }));
                self.active.push(callee);
            }
            return;
        };
        if worse != NONE || top_task != NONE {
            self.push_task(path, Some(Waiting { callee, tried: next }));
        }
        let node = if position == path.position { call.if_empty } else { call.next };
        let mut resumed = Path { node, position, ..path };
        if self.may_go_on(resumed) {
            if trail != NONE {
                resumed.trail = self.link(Link::Call { trail, before: path.trail });
            }
            self.push_task(resumed, None);
        }
    }

    #[inline(always)]
    fn may_go_on(&self, path: Path) -> bool {
        let entry = self.invocations[path.invocation as usize].entry;
        self.lookahead.allows(entry, path.node, self.classes[path.position as usize])
    }

    #[inline(always)]
    fn push(&mut self, path: Path) {
        if self.may_go_on(path) {
            self.push_task(path, None);
        }
    }

    #[inline(always)]
    fn push_task(&mut self, path: Path, waiting: Option<Waiting>) {
        let top = &mut self.invocations[path.invocation as usize].top_task;
        let task = Task { path, waiting, below: *top };
        match self.tasks.get_mut(self.free_task as usize) {
            Some(free) => *top = mem::replace(&mut self.free_task, mem::replace(free, task).below),
            None => {
                *top = self.tasks.len() as u32;
                self.tasks.push(task);
            }
        }
    }

    #[inline(always)]
    fn pop_task(&mut self, invocation: u32) -> Option<Task> {
        let top = &mut self.invocations[invocation as usize].top_task;
        let slot = self.tasks.get_mut(*top as usize)?;
        let task = *slot;
        (slot.below, self.free_task, *top) = (self.free_task, *top, task.below);
        Some(task)
    }

    fn link(&mut self, link: Link) -> u32 {
        self.links.push(link);
        self.links.len() as u32 - 1
    }

    /// The invocation of `entry` at `position`, which is begun if it is new.
    fn invoke(&mut self, entry: NodeId, position: u32) -> u32 {
        let known = &self.invocations;
        let is_it =
            |at: u32| (known[at as usize].entry, known[at as usize].position) == (entry, position);
        let (invocation, is_new) = self.invoked.number(mix(mix(1, entry.0), position), is_it);
        if is_new {
            let [top_task, best_return, worst_return] = [NONE; 3];
            self.invocations.push(Invocation {
                entry,
                position,
                top_task,
                best_return,
                worst_return,
            });
            self.push(Path { invocation, node: entry, position, trail: NONE });
        }
        invocation
    }

    fn is_first_visit(&mut self, Path { invocation, node, position, .. }: Path) -> bool {
        let (place, known) = ((invocation, node, position), &self.places);
        let hash = mix(mix(mix(1, invocation), node.0), position);
        let is_new = self.visited.number(hash, |at| known[at as usize] == place).1;
        self.places.extend(is_new.then_some(place));
        is_new
    }

    /// The bytes in use, with the hash tables and some room to grow.
    fn memory(&self) -> usize {
        40 * self.places.len()
            + 56 * (self.invocations.len() + self.tasks.len())
            + 24 * (self.returns.len() + self.links.len())
    }

    /// Follows a trail to its matches, in at most `room` bytes. Empty matches can be exponentially many.
    fn replay(&self, trail: u32, room: usize) -> Result<Vec<Subtree>, Exhausted> {
        let (mut tags, mut trails) = (vec![], vec![trail]);
        while let Some(trail) = trails.pop() {
            match self.links.get(trail as usize) {
                Some(&Link::Tag { tag, position, before }) => {
                    tags.push((tag, position));
                    trails.push(before);
                }
                Some(&Link::Call { trail, before }) => trails.extend([before, trail]),
                None => {}
            }
            if 32 * tags.len() > room {
                return Err(Exhausted);
            }
        }
        let (mut found, mut opened) = (vec![], vec![]);
        for (tag, position) in tags.into_iter().rev() {
            match (tag, opened.last()) {
                (Tag::Open, _) => opened.push((position as usize, found.len())),
                (Tag::Report(rule), Some(&(start, before))) => {
                    found.push(Subtree {
                        rule,
                        letters: start..position as usize,
                        inner: found.len() - before,
                    });
                }
                _ => drop(opened.pop()),
            }
        }
        Ok(found)
    }
}
