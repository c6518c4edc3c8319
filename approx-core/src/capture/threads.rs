//! What a state of the capture table stands for: the readings of the input that are still possible.
//!
//! Each reading is a [`Thread`]. The table has one stack for them all, so a call is pushed only when
//! every thread has made one. Until then it is a [`Frame`] of its thread. They need not have made the
//! same call. Take `s = "(" s ")" | "(" s "]" | "x";` after `((`. Some threads will go on with `)`, and
//! some with `]`. One symbol, [`Callers`], records both frames and their order, and above it one
//! [`Group`] of threads reads the inner `s` for both. A pop puts the frames back under those threads.

use super::{
    moves::{Effect, Move},
    program::{Instruction, Register},
};
use crate::earley::captures::nfa::{Call, NodeId, Tag};

/// A match that a thread has found, between the positions in two registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Match {
    pub(super) rule: u32,
    pub(super) start: Register,
    pub(super) end: Register,
}

impl From<Match> for Instruction {
    fn from(Match { rule, start, end }: Match) -> Self {
        Self::Report { rule, start, end }
    }
}

/// A call that has not returned, and is not on the stack.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Frame {
    pub(super) call: Call,
    /// Where the caller's unfinished matches began.
    pub(super) opened: Vec<Register>,
}

/// One reading of the input so far.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Thread {
    /// `None` if it has returned from all its frames, and needs a pop before it can read.
    pub(super) node: Option<NodeId>,
    /// Outermost first.
    pub(super) frames: Vec<Frame>,
    /// Where the unfinished matches since the last call began.
    pub(super) opened: Vec<Register>,
    /// The matches that it has found and some other thread has not.
    pub(super) matches: Vec<Match>,
}

impl Thread {
    pub(super) fn at(node: NodeId) -> Self {
        Self { node: Some(node), frames: vec![], opened: vec![], matches: vec![] }
    }

    /// This thread after a move. Matches that the move finishes end at the position in `end`.
    pub(super) fn after(&self, taken: &Move, end: Register) -> Self {
        let mut thread = Self { node: taken.to, ..self.clone() };
        for effect in &taken.effects {
            match *effect {
                Effect::Tag(Tag::Open) => thread.opened.push(Register::START),
                Effect::Tag(Tag::Report(rule)) => {
                    thread.matches.extend(thread.opened.last().map(|&start| Match {
                        rule,
                        start,
                        end,
                    }));
                }
                Effect::Tag(Tag::Close) => drop(thread.opened.pop()),
                Effect::Call(call) => {
                    thread.frames.push(Frame { call, opened: std::mem::take(&mut thread.opened) });
                }
            }
        }
        thread
    }

    /// Goes back to the innermost caller, if one is not on the stack.
    pub(super) fn leave_frame(&mut self) -> bool {
        let Some(Frame { call, opened }) = self.frames.pop() else { return false };
        (self.node, self.opened) = (Some(call.next), opened);
        true
    }

    pub(super) fn calls(&self) -> impl Iterator<Item = Call> {
        self.frames.iter().map(|frame| frame.call)
    }

    /// About how many steps it takes to copy or hash this.
    pub(super) fn size(&self) -> usize {
        let frames: usize = self.frames.iter().map(|frame| 8 + frame.opened.len()).sum();
        24 + frames + self.opened.len() + 3 * self.matches.len()
    }
}

/// The threads that have the same callers on the stack, best first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Group {
    /// The node at which those callers entered.
    pub(super) entry: NodeId,
    pub(super) threads: Vec<Thread>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Subset {
    pub(super) groups: Vec<Group>,
    /// If some thread needs a pop, the class that it is to read then. The others have read it.
    pub(super) waiting_for: Option<u32>,
}

/// What a push takes out of a subset. For each of its groups: the entry, and the outermost frames in
/// their order, each with the number of the new group in which its threads go on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Callers(Vec<(NodeId, Vec<(Frame, usize)>)>);

impl Callers {
    pub(super) fn registers(&mut self) -> impl Iterator<Item = &mut Register> {
        self.0.iter_mut().flat_map(|group| &mut group.1).flat_map(|caller| &mut caller.0.opened)
    }
}

impl Subset {
    pub(super) fn threads(&self) -> impl Iterator<Item = &Thread> + Clone {
        self.groups.iter().flat_map(|group| &group.threads)
    }

    fn threads_mut(&mut self) -> impl Iterator<Item = &mut Thread> {
        self.groups.iter_mut().flat_map(|group| &mut group.threads)
    }

    pub(super) fn registers(&mut self) -> impl Iterator<Item = &mut Register> {
        self.threads_mut().flat_map(|Thread { frames, opened, matches, .. }| {
            let outer = frames.iter_mut().flat_map(|frame| &mut frame.opened);
            outer.chain(opened).chain(matches.iter_mut().flat_map(|m| [&mut m.start, &mut m.end]))
        })
    }

    /// Takes out the matches with which all threads begin. Whichever wins, they are right.
    pub(super) fn take_agreed(&mut self) -> Vec<Match> {
        let mut agreed = self.threads().next().map_or(vec![], |first| first.matches.clone());
        if !agreed.is_empty() {
            for thread in self.threads() {
                agreed.truncate(
                    agreed.iter().zip(&thread.matches).take_while(|(a, b)| a == b).count(),
                );
            }
            self.threads_mut().for_each(|thread| drop(thread.matches.drain(..agreed.len())));
        }
        agreed
    }

    /// Takes out the outermost frames, if every thread has one.
    pub(super) fn push(&mut self) -> Option<Callers> {
        if self.threads().any(|thread| thread.frames.is_empty()) {
            return None;
        }
        let mut callers = vec![];
        for Group { entry, threads } in std::mem::take(&mut self.groups) {
            let runs = threads.chunk_by(|a, b| a.frames[0] == b.frames[0]).map(|run| {
                let frame = run[0].frames[0].clone();
                let mut inner = Group { entry: frame.call.entry, threads: run.to_vec() };
                inner.threads.iter_mut().for_each(|thread| drop(thread.frames.remove(0)));
                // Callers share a group where they can, or each level would multiply the threads.
                let known = self.groups.iter().position(|group| *group == inner);
                self.groups.extend(known.is_none().then_some(inner));
                (frame, known.unwrap_or(self.groups.len() - 1))
            });
            callers.push((entry, runs.collect()));
        }
        Some(Callers(callers))
    }

    /// The groups that come of putting back what [`Self::push`] took out, in the order they had.
    pub(super) fn popped(&self, callers: &Callers) -> Vec<Group> {
        let under = |frame: &Frame, thread: &Thread| {
            let mut thread = thread.clone();
            thread.frames.insert(0, frame.clone());
            thread
        };
        let group = |(entry, frames): &(NodeId, Vec<(Frame, usize)>)| {
            let threads = frames.iter().flat_map(|(frame, inner)| {
                self.groups[*inner].threads.iter().map(move |thread| under(frame, thread))
            });
            Group { entry: *entry, threads: threads.collect() }
        };
        callers.0.iter().map(group).collect()
    }
}
