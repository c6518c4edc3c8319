//! One input on its way through a capture table.

use core::ops::Range;

use super::{
    super::{Verdict, letters::Found},
    table::{ACCEPTED, CaptureTable, Cell, END, REJECTED, START, UNDECIDED, op},
};

/// The registers of a machine, and after them its stack.
#[doc(hidden)]
pub trait Positions: AsMut<[usize]> + Clone {
    fn new(registers: usize) -> Self;

    /// Makes room for one more, if it can.
    fn grow(&mut self) {}
}

impl<const LEN: usize> Positions for [usize; LEN] {
    #[inline(always)]
    fn new(_: usize) -> Self {
        [0; LEN]
    }
}

/// Each method is given the table, so that the compiler can see when it is a constant.
#[derive(Clone)]
pub(crate) struct Machine<P> {
    /// A state between letters, and a place in the code while a transition is under way.
    pub(super) at: Cell,
    /// The first unused one of `positions`.
    top: u32,
    positions: P,
}

impl<P: Positions> Machine<P> {
    #[inline(always)]
    pub(crate) fn new(table: &CaptureTable<'_>) -> Self {
        Self { at: table.start, top: table.registers, positions: P::new(table.registers as usize) }
    }

    /// Whether the last transition is complete, and the input may go on.
    #[inline(always)]
    pub(crate) fn can_read(&self, table: &CaptureTable<'_>) -> bool {
        self.at < table.states
    }

    /// Begins the transition on what was found at `start`, or with `None` on the end of the input.
    /// The letter before it ended at `previous_end`. [`Self::next_match`] completes the transition.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read(
        &mut self,
        table: &CaptureTable<'_>,
        found: Option<Found>,
        previous_end: usize,
        start: usize,
    ) {
        if self.can_read(table) {
            let cell = match found {
                Some(Found::Letter(letter)) => {
                    table.next(self.at, table.classes.get_inlined(letter))
                }
                Some(Found::Unknown) => table.cell(REJECTED),
                Some(Found::Undecided) => table.cell(UNDECIDED),
                None => table.next(self.at, table.end),
            };
            self.enter(cell, previous_end, start);
        }
    }

    #[inline(always)]
    pub(super) fn enter(&mut self, cell: Cell, previous_end: usize, start: usize) {
        self.at = cell;
        self.set(START, start);
        self.set(END, previous_end);
    }

    /// Runs the transition up to its next report, which is the number of a rule and its span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_match(&mut self, table: &CaptureTable<'_>) -> Option<(usize, Range<usize>)> {
        while let Some(place) = self.at.checked_sub(table.states) {
            let code = |offset: u32| table.code.get_inlined(place.wrapping_add(offset));
            let after = |operands: u32| table.cell(place.wrapping_add(1 + operands));
            self.at = match code(0) {
                op::GO => code(1),
                op::COPY => {
                    let position = self.get(code(2));
                    self.set(code(1), position);
                    after(2)
                }
                op::REPORT => {
                    self.at = after(3);
                    // An empty match would otherwise end before the skipped text that precedes it.
                    let (start, end) = (self.get(code(2)), self.get(code(3)));
                    return Some((code(1) as usize, start..end.max(start)));
                }
                kind @ (op::SAVE | op::PUSH) => {
                    let value = if kind == op::SAVE { self.get(code(1)) } else { code(1) as usize };
                    if self.push(value) { after(1) } else { table.cell(UNDECIDED) }
                }
                op::RESTORE => {
                    let position = self.pop();
                    self.set(code(1), position);
                    after(1)
                }
                op::POP => {
                    let symbol = self.pop() as u32;
                    let pair = (0..code(1))
                        .map(|pair| pair.wrapping_mul(2))
                        .find(|&at| code(at.wrapping_add(2)) == symbol);
                    pair.map_or(table.cell(REJECTED), |at| code(at.wrapping_add(3)))
                }
                unknown => {
                    ::core::debug_assert!(
                        unknown == op::STOP,
                        "a table has only known instructions"
                    );
                    break;
                }
            };
        }
        None
    }

    /// The verdict, once the machine has read the end of the input or can read no more.
    #[inline(always)]
    pub(crate) fn verdict(&self, table: &CaptureTable<'_>) -> Verdict {
        match self.at.wrapping_sub(table.states) {
            ACCEPTED => Verdict::Yes,
            REJECTED => Verdict::No,
            _ => Verdict::Maybe,
        }
    }

    #[inline(always)]
    fn get(&mut self, index: u32) -> usize {
        self.positions.as_mut().get(index as usize).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn set(&mut self, index: u32, value: usize) {
        if let Some(position) = self.positions.as_mut().get_mut(index as usize) {
            *position = value;
        }
    }

    /// Tells whether there was room.
    fn push(&mut self, value: usize) -> bool {
        if self.top as usize == self.positions.as_mut().len() {
            self.positions.grow();
        }
        self.set(self.top, value);
        self.top = self.top.wrapping_add(1);
        self.top as usize <= self.positions.as_mut().len()
    }

    fn pop(&mut self) -> usize {
        self.top = self.top.wrapping_sub(1);
        self.get(self.top)
    }
}
