//! Finds the longest match, by running all the rules of a mode side by side.
//!
//! A *thread* is a node together with its own stack of calls. Threads are kept in the order of
//! preference, because that is what ends a lazy loop: when a token has matched, its later threads
//! are dropped if they have passed through such a loop. So `'/*' .*? '*/'` stops at the first `*/`.
//!
//! Each list of threads is numbered and its steps are remembered, which builds the part of a DFA
//! that the text needs. Where an attempt has failed is remembered too (Reps 1998), so that looking
//! for an end that never comes is done once, and not for each token. In `/* /* /* ...` the first
//! attempt at a comment reads to the end of the text, and the later ones stop when they join its path.

use alloc::{
    collections::{BTreeMap, BTreeSet},
    vec::Vec,
};

use super::{END, ExactLexer, Node, Token};
use crate::earley::limits::Exhausted;

/// The steps that a text may take: this many for each of its bytes, and the constant.
const STEPS_PER_BYTE: usize = 64;
const SPARE_STEPS: usize = 1 << 22;

/// What it costs to visit a node.
const STEPS_PER_VISIT: usize = 4;

/// The bytes that are charged for each thing that is remembered: a thread, a step, a failure or a letter.
const BYTES_PER_ENTRY: usize = 48;

/// Failed attempts are remembered only once in this many bytes.
const STRIDE: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Thread {
    token: u32,
    node: u32,
    /// An index into [`Matcher::frames`], or `None` in the token's own rule.
    stack: Option<u32>,
    was_lazy: bool,
}

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// Each waits at a [`Node::Read`].
    threads: Vec<Thread>,
    /// The earliest token that has matched.
    winner: Option<u32>,
}

pub(super) struct Longest<'l> {
    pub(super) token: Option<&'l Token>,
    /// Where the match ends or, if there is none, where the attempt failed.
    pub(super) end: usize,
}

pub(super) struct Matcher<'l> {
    lexer: &'l ExactLexer,
    text: &'l [u8],
    /// Each is the node to return to, and the stack below it.
    frames: Numbered<(u32, Option<u32>)>,
    states: Numbered<State>,
    starts: BTreeMap<u32, u32>,
    steps: BTreeMap<(u32, u32), u32>,
    /// Offsets and states from which no match follows.
    failures: BTreeSet<(usize, u32)>,
    steps_left: usize,
    bytes_left: usize,
}

impl<'l> Matcher<'l> {
    pub(super) fn new(lexer: &'l ExactLexer, text: &'l [u8], bytes_left: usize) -> Self {
        let steps_left = text.len().saturating_mul(STEPS_PER_BYTE).saturating_add(SPARE_STEPS);
        let (frames, states, starts, steps, failures) = Default::default();
        Self { lexer, text, frames, states, starts, steps, failures, steps_left, bytes_left }
    }

    pub(super) fn longest(&mut self, mode: u32, mut at: usize) -> Result<Longest<'l>, Exhausted> {
        let (mut state, mut best, mut since_best) = (self.start(mode)?, None, Vec::new());
        let mut has_ended = false;
        loop {
            self.spend(1)?;
            let State { threads, winner } = self.states.get(state);
            if let Some(winner) = *winner {
                best = Some((winner, at));
                since_best.clear();
            }
            if threads.is_empty() || has_ended {
                break;
            }
            let Some((point, len)) = code_point(&self.text[at..]) else { break };
            if at / STRIDE != (at + len) / STRIDE {
                if best.is_some() && self.failures.contains(&(at, state)) {
                    break;
                }
                since_best.push((at, state));
            }
            (state, at, has_ended) = (self.step(state, point)?, at + len, point == END);
        }
        self.keep(since_best.len())?;
        self.failures.extend(since_best);
        let token = best.map(|(token, _)| &self.lexer.tokens[token as usize]);
        Ok(Longest { token, end: best.map_or(at, |(_, end)| end) })
    }

    fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Exhausted)?;
        Ok(())
    }

    /// Charges for remembering this many more things.
    pub(super) fn keep(&mut self, entries: usize) -> Result<(), Exhausted> {
        self.bytes_left =
            self.bytes_left.checked_sub(entries * BYTES_PER_ENTRY).ok_or(Exhausted)?;
        Ok(())
    }

    fn start(&mut self, mode: u32) -> Result<u32, Exhausted> {
        if let Some(&known) = self.starts.get(&mode) {
            return Ok(known);
        }
        self.spend(self.lexer.tokens.len())?;
        let tokens = (0..).zip(&self.lexer.tokens).filter(|(_, token)| token.mode == mode);
        let thread = |(token, rule): (_, &Token)| Thread {
            token,
            node: rule.start,
            stack: None,
            was_lazy: false,
        };
        let start = self.close(tokens.map(thread).collect(), false)?;
        self.starts.insert(mode, start);
        Ok(start)
    }

    fn step(&mut self, state: u32, point: u32) -> Result<u32, Exhausted> {
        if let Some(&known) = self.steps.get(&(state, point)) {
            return Ok(known);
        }
        self.spend(self.states.get(state).threads.len())?;
        let threads = self.states.get(state).threads.iter();
        let moved = threads.filter_map(|&thread| self.read(thread, point)).collect();
        let next = self.close(moved, point == END)?;
        self.keep(1)?;
        self.steps.insert((state, point), next);
        Ok(next)
    }

    fn read(&self, thread: Thread, point: u32) -> Option<Thread> {
        let Node::Read { ranges, next } = &self.lexer.nodes[thread.node as usize] else {
            return None;
        };
        let &(first, _) = ranges.get(ranges.partition_point(|&(_, last)| last < point))?;
        (first <= point).then_some(Thread { node: *next, ..thread })
    }

    /// Follows `threads` until each has to read. At the end of the input, that can be read again.
    fn close(&mut self, threads: Vec<Thread>, is_at_end: bool) -> Result<u32, Exhausted> {
        let (mut state, mut seen, mut last_match) = (State::default(), BTreeSet::new(), None);
        let mut pending = threads;
        pending.reverse();
        while let Some(thread) = pending.pop() {
            self.spend(STEPS_PER_VISIT)?;
            self.keep(1)?;
            if (thread.was_lazy && last_match == Some(thread.token)) || !seen.insert(thread) {
                continue;
            }
            match (&self.lexer.nodes[thread.node as usize], thread.stack) {
                (Node::Read { .. }, _) if is_at_end => pending.extend(self.read(thread, END)),
                (Node::Read { .. }, _) => state.threads.push(thread),
                (Node::Fork { branches, is_lazy }, _) => {
                    let was_lazy = thread.was_lazy || *is_lazy;
                    let branches = branches.iter().rev();
                    pending.extend(branches.map(|&node| Thread { node, was_lazy, ..thread }));
                }
                (&Node::Call { rule, next }, below) => {
                    let stack = Some(self.frames.number((next, below)));
                    pending.push(Thread { node: rule, stack, ..thread });
                }
                (Node::Return, Some(top)) => {
                    let &(node, stack) = self.frames.get(top);
                    pending.push(Thread { node, stack, ..thread });
                }
                (Node::Return, None) => {
                    last_match = Some(thread.token);
                    state.winner = state.winner.or(last_match);
                }
            }
        }
        Ok(self.states.number(state))
    }
}

/// The first code point of `text` and its length, or [`END`]. Gives nothing if that is not UTF-8.
fn code_point(text: &[u8]) -> Option<(u32, usize)> {
    let Some(chunk) = text[..text.len().min(4)].utf8_chunks().next() else { return Some((END, 0)) };
    chunk.valid().chars().next().map(|first| (first.into(), first.len_utf8()))
}

/// Gives equal values the same number.
#[derive(Default)]
struct Numbered<T> {
    values: Vec<T>,
    numbers: BTreeMap<T, u32>,
}

impl<T: Clone + Ord> Numbered<T> {
    fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }

    fn get(&self, number: u32) -> &T {
        &self.values[number as usize]
    }
}
