//! Reads an input along the grammar's rules, to learn in which of them it goes wrong.
//!
//! This is Thompson's simulation of an automaton (Thompson 1968), with a stack for each thread. A
//! thread is one way to have read the input so far: a position in the rules' program, and the
//! positions to return to. In JSON, after `[1`, one thread is inside `int` and may read another
//! digit or return, first to `number` and then to the list in `array`. The labels of the places where
//! threads can read next are what the message expects.
//!
//! Room and work are fixed. A thread that does not fit is dropped, which can shorten the list or
//! end the trace early, but every thread that remains is a real one.

use super::{
    expectations::Expectations,
    frames::{Frames, IS_SMALL, Stack, Thread},
    names::{Instruction, Names, Op, Position, letter_bit},
};

const MAX_THREADS: usize = if IS_SMALL { 32 } else { 256 };
/// How many places the threads may pass between two letters.
const MAX_VISITED: usize = 4 * MAX_THREADS;

/// A step of work is one place visited. Each letter earns some, up to a total.
const WORK_AT_FIRST: u32 = 1 << 16;
const WORK_PER_LETTER: u32 = 1 << 10;
const MAX_WORK: u32 = 1 << 27;

const NO_THREAD: Thread = (0, Stack::EMPTY);

pub(super) struct Trace<'a> {
    names: Names<'a>,
    frames: Frames,
    /// Each has just read the last letter.
    threads: [Thread; MAX_THREADS],
    thread_count: usize,
    /// Where the threads can get without reading, in the order found.
    visited: [Thread; MAX_VISITED],
    visited_count: usize,
    /// One bit for a hash of each of those, which spares most searches among them.
    hashes: [u64; 8],
    work: u32,
    allowed_work: u32,
    /// No thread was dropped, so if none can read a letter, no sentence goes on with it.
    pub(super) is_complete: bool,
}

impl<'a> Trace<'a> {
    #[inline(always)]
    pub(super) fn new(names: Names<'a>) -> Self {
        Self {
            names,
            frames: Frames::new(),
            threads: [(names.start(), Stack::EMPTY); MAX_THREADS],
            thread_count: 1,
            visited: [NO_THREAD; MAX_VISITED],
            visited_count: 0,
            hashes: [0; 8],
            work: 0,
            allowed_work: WORK_AT_FIRST,
            is_complete: true,
        }
    }

    /// Goes back to the start of the input.
    pub(super) fn rewind(&mut self) {
        (self.threads[0], self.thread_count) = ((self.names.start(), Stack::EMPTY), 1);
        (self.work, self.allowed_work, self.is_complete) = (0, WORK_AT_FIRST, true);
        self.frames.retain(&mut []);
    }

    /// Reads `letter` if some thread can, and tells whether one could.
    pub(super) fn read(&mut self, letter: u32) -> bool {
        if let Some(frames) = self.frames.crowding() {
            self.frames.retain(&mut self.threads[..self.thread_count]);
            self.work += frames as u32;
        }
        self.allowed_work = (self.allowed_work + WORK_PER_LETTER).min(MAX_WORK);
        if self.work > self.allowed_work {
            self.is_complete = false;
            return false;
        }
        self.spread(Some(letter));
        let mut count = 0;
        for &(position, stack) in &self.visited[..self.visited_count] {
            if self.takes(position, letter) == Some(true) {
                let Some(slot) = self.threads.get_mut(count) else {
                    self.is_complete = false;
                    break;
                };
                (*slot, count) = ((position.wrapping_add(1), stack), count + 1);
            }
        }
        if count > 0 {
            self.thread_count = count;
        }
        count > 0
    }

    /// Whether the next instruction of every thread has `flag`.
    pub(super) fn all_have(&self, flag: u8) -> bool {
        let mut threads = self.threads[..self.thread_count].iter();
        threads.all(|&(position, _)| self.names.instruction(position).has(flag))
    }

    /// Visits every place that the threads get to without reading. Of the rules that they call, it
    /// enters only those that may begin with `letter`.
    fn spread(&mut self, letter: Option<u32>) {
        let letters = letter.map_or(0, letter_bit);
        (self.visited_count, self.hashes) = (0, [0; 8]);
        (0..self.thread_count).for_each(|index| self.visit(self.threads[index]));
        let mut done = 0;
        while let Some(&(position, stack)) = self.visited[..self.visited_count].get(done) {
            done += 1;
            let (instruction, next) = (self.names.instruction(position), position.wrapping_add(1));
            match instruction.op {
                Op::Fail | Op::Letter | Op::Class => {}
                Op::Call | Op::TailCall => match self.names.rule(instruction.operand) {
                    (_, first) if first & letters == 0 => {
                        if instruction.has(Instruction::MAY_BE_EMPTY) {
                            self.visit((next, stack));
                        }
                    }
                    (start, _) if instruction.op == Op::TailCall => self.visit((start, stack)),
                    (start, _) => match self.frames.push(stack, next) {
                        Some(stack) => self.visit((start, stack)),
                        None => self.is_complete = false,
                    },
                },
                Op::Fork => self.fork(position, stack, letter),
                Op::Jump => self.visit((instruction.operand, stack)),
                Op::Return => self.frames.pop(stack).into_iter().for_each(|to| self.visit(to)),
            }
        }
        self.work += done as u32;
    }

    /// Visits the alternatives that the forks from `position` on lead to. A class of Unicode
    /// characters has hundreds, so those that begin with another letter are passed over.
    fn fork(&mut self, mut position: Position, stack: Stack, letter: Option<u32>) {
        let first = position;
        loop {
            let (other, next) =
                (self.names.instruction(position).operand, position.wrapping_add(1));
            if letter.and_then(|letter| self.takes(next, letter)) != Some(false) {
                self.visit((next, stack));
            }
            if other <= position || self.names.instruction(other).op != Op::Fork {
                self.work += u32::from(position - first) / 16;
                return self.visit((other, stack));
            }
            position = other;
        }
    }

    /// Whether the instruction at `position` takes `letter`, if it is one that reads.
    #[inline(always)]
    fn takes(&self, position: Position, letter: u32) -> Option<bool> {
        let Instruction { op, operand, .. } = self.names.instruction(position);
        match op {
            Op::Letter => Some(u32::from(operand) == letter),
            Op::Class => Some(self.names.class_has(operand, letter)),
            _ => None,
        }
    }

    #[inline(always)]
    fn visit(&mut self, thread: Thread) {
        let hash = usize::from(thread.0) + 37 * usize::from(thread.1.0 % 1024);
        let (hashes, bit) = (&mut self.hashes[hash / 64 % 8], 1 << (hash % 64));
        if *hashes & bit != 0 {
            self.work += self.visited_count as u32 / 16;
            if self.visited[..self.visited_count].contains(&thread) {
                return;
            }
        }
        *hashes |= bit;
        match self.visited.get_mut(self.visited_count) {
            Some(slot) => (*slot, self.visited_count) = (thread, self.visited_count + 1),
            None => self.is_complete = false,
        }
    }

    /// What may come after the letters that were read.
    pub(super) fn expectations(&mut self, keeps_words: bool) -> Expectations<'_> {
        self.spread(None);
        Expectations::new(
            self.names,
            &self.frames,
            &mut self.visited[..self.visited_count],
            keeps_words,
        )
    }
}
