//! Finding the preferred path for an input: backtracking that never does anything twice.
//!
//! A call of one entry at one position is an *invocation*. It is searched once, to the end, and keeps
//! each position at which it can return, best first, with the best path there. Within an invocation, a
//! path that comes to a node at a position second can only do what the first one did, so it is dropped.
//! That makes the time cubic at worst, and linear where the next few letters settle each choice.

use alloc::{vec, vec::Vec};
use core::ops::Range;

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
    tasks: Vec<Task>,
    invocations: Vec<Invocation>,
    invoked: Numbering,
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

enum Task {
    Follow(Path),
    /// The invocation is complete, so the path that called it goes on from each of its returns.
    Resume(Path, Call, u32),
}

struct Invocation {
    entry: NodeId,
    position: u32,
    worst_return: u32,
}

struct Return {
    position: u32,
    trail: u32,
    better: u32,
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
            tasks: vec![],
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
        let invocation = self.invoke(self.nfa.start, 0).0;
        self.push(Path { invocation, node: self.nfa.start, position: 0, trail: NONE });
        while let Some(task) = self.tasks.pop() {
            let waiting = self.tasks.len();
            match task {
                Task::Follow(path) if matches!(self.nfa.nodes[path.node.index()], Node::Accept) => {
                    return self
                        .replay(path.trail, max_memory.saturating_sub(self.memory()))
                        .map(Some);
                }
                Task::Follow(path) => work_left = work_left.saturating_sub(self.follow(path)),
                Task::Resume(path, call, callee) => {
                    work_left = work_left.saturating_sub(self.resume(path, call, callee))
                }
            }
            if work_left == 0 || (self.tasks.len() > waiting && self.memory() > max_memory) {
                return Err(Exhausted);
            }
        }
        Ok(None)
    }

    /// Takes one step, and tells how much work that was.
    fn follow(&mut self, path: Path) -> u64 {
        let Path { invocation, position, trail, .. } = path;
        let node = &self.nfa.nodes[path.node.index()];
        match *node {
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
                let (callee, is_new) = self.invoke(call.entry, position);
                self.tasks.push(Task::Resume(path, call, callee));
                if is_new {
                    self.push(Path { invocation: callee, node: call.entry, position, trail: NONE });
                }
            }
            Node::Return => {
                let worst = &mut self.invocations[invocation as usize].worst_return;
                let better = core::mem::replace(worst, self.returns.len() as u32);
                self.returns.push(Return { position, trail, better });
            }
        }
        1
    }

    /// Goes on after `call`, and tells how much work that was.
    fn resume(&mut self, path: Path, call: Call, callee: u32) -> u64 {
        let (mut next, mut work) = (self.invocations[callee as usize].worst_return, 1);
        while let Some(&Return { position, trail, better }) = self.returns.get(next as usize) {
            let node = if position == path.position { call.if_empty } else { call.next };
            let resumed = Path { node, position, ..path };
            if trail == NONE {
                self.push(resumed);
            } else if self.may_go_on(resumed) {
                let trail = self.link(Link::Call { trail, before: path.trail });
                self.push(Path { trail, ..resumed });
            }
            (next, work) = (better, work + 1);
        }
        work
    }

    #[inline(always)]
    fn may_go_on(&self, path: Path) -> bool {
        let entry = self.invocations[path.invocation as usize].entry;
        self.lookahead.allows(entry, path.node, self.classes[path.position as usize])
    }

    #[inline(always)]
    fn push(&mut self, path: Path) {
        if self.may_go_on(path) {
            self.tasks.push(Task::Follow(path));
        }
    }

    fn link(&mut self, link: Link) -> u32 {
        self.links.push(link);
        self.links.len() as u32 - 1
    }

    /// The invocation of `entry` at `position`, and whether it is new.
    fn invoke(&mut self, entry: NodeId, position: u32) -> (u32, bool) {
        let known = &self.invocations;
        let is_it =
            |at: u32| (known[at as usize].entry, known[at as usize].position) == (entry, position);
        let (number, is_new) = self.invoked.number(mix(mix(1, entry.0), position), is_it);
        self.invocations.extend(is_new.then_some(Invocation {
            entry,
            position,
            worst_return: NONE,
        }));
        (number, is_new)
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
        40 * (self.places.len() + self.invocations.len() + self.tasks.len())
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
