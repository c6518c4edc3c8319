//! The stacks of a trace's threads, as one tree in a fixed array.
//!
//! A stack is a frame: a position to return to, and the stack below it. Equal stacks are the same
//! frame, so two threads are equal exactly if their numbers are.

use super::names::Position;

/// Without an operating system the machine's own stack is a few kilobytes, and a trace lives on it.
pub(super) const IS_SMALL: bool = cfg!(any(target_os = "none", target_pointer_width = "16"));

const CAPACITY: usize = if IS_SMALL { 128 } else { 2048 };

/// The index of a stack's top frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stack(pub(super) u16);

impl Stack {
    pub(super) const EMPTY: Self = Self(0);
}

/// One way to have read the input so far: where it is in the rules, and where it returns to.
pub(super) type Thread = (Position, Stack);

/// The frames directly above one frame form a list, which ends with the empty stack.
#[derive(Clone, Copy)]
struct Frame {
    resume: Position,
    below: Stack,
    first_above: Stack,
    next_beside: Stack,
}

const UNUSED: Frame =
    Frame { resume: 0, below: Stack::EMPTY, first_above: Stack::EMPTY, next_beside: Stack::EMPTY };

/// Each frame comes after the one below it.
pub(super) struct Frames {
    frames: [Frame; CAPACITY],
    len: usize,
}

impl Frames {
    pub(super) const fn new() -> Self {
        Self { frames: [UNUSED; CAPACITY], len: 1 }
    }

    #[inline(always)]
    fn frame(&mut self, stack: Stack) -> &mut Frame {
        &mut self.frames[usize::from(stack.0) % CAPACITY]
    }

    /// `below` with `resume` on top, unless there is no room.
    pub(super) fn push(&mut self, below: Stack, resume: Position) -> Option<Stack> {
        let mut known = self.frame(below).first_above;
        while known != Stack::EMPTY {
            if self.frame(known).resume == resume {
                return Some(known);
            }
            known = self.frame(known).next_beside;
        }
        (self.len < CAPACITY).then(|| self.add(below, resume))
    }

    fn add(&mut self, below: Stack, resume: Position) -> Stack {
        let stack = Stack(self.len as u16);
        let next_beside = core::mem::replace(&mut self.frame(below).first_above, stack);
        *self.frame(stack) = Frame { resume, below, first_above: Stack::EMPTY, next_beside };
        self.len += 1;
        stack
    }

    /// The top of `stack` and the rest of it, unless it is empty.
    #[inline(always)]
    pub(super) fn pop(&self, stack: Stack) -> Option<Thread> {
        let frame = &self.frames[usize::from(stack.0) % CAPACITY];
        (stack != Stack::EMPTY).then_some((frame.resume, frame.below))
    }

    /// How many frames are in use, if that is so many that it is time for [`Self::retain`].
    pub(super) fn crowding(&self) -> Option<usize> {
        (self.len > CAPACITY / 4 * 3).then_some(self.len)
    }

    /// Frees every frame that the stacks of `threads` do not need, and renumbers those stacks.
    pub(super) fn retain(&mut self, threads: &mut [Thread]) {
        // The lists are rebuilt at the end. Until then `next_beside` marks a frame that is needed,
        // and then holds its new number.
        const NEEDED: Stack = Stack(u16::MAX);
        let all = (1..self.len as u16).map(Stack);
        threads.iter().for_each(|&(_, stack)| self.frame(stack).next_beside = NEEDED);
        for stack in all.clone().rev() {
            if let Frame { next_beside: NEEDED, below, .. } = *self.frame(stack) {
                self.frame(below).next_beside = NEEDED;
            }
        }
        *self.frame(Stack::EMPTY) = UNUSED;
        let mut kept = 0;
        for stack in all.clone() {
            let Frame { next_beside, below, .. } = *self.frame(stack);
            let is_needed = next_beside == NEEDED;
            kept += u16::from(is_needed);
            self.frame(stack).below = self.frame(below).next_beside;
            self.frame(stack).next_beside = if is_needed { Stack(kept) } else { Stack::EMPTY };
        }
        threads.iter_mut().for_each(|(_, stack)| *stack = self.frame(*stack).next_beside);
        self.len = 1;
        for stack in all {
            let Frame { next_beside, below, resume, .. } = *self.frame(stack);
            if next_beside != Stack::EMPTY {
                self.add(below, resume);
            }
        }
    }
}
