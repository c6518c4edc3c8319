//! Columns whose width of cell is known, and the loop that follows one input through them.

use super::super::{DEAD, State, columns::Columns};

/// A state multiplied by the width of a cell, which is how cells hold it.
pub(super) type Offset = usize;

pub(super) const DEAD_OFFSET: Offset = DEAD as Offset;

#[derive(Clone, Copy)]
pub(super) struct Grid<'a, const WIDTH: usize> {
    starts: &'a [[u8; 4]; 256],
    cells: &'a [u8],
}

impl<'a, const WIDTH: usize> Grid<'a, WIDTH> {
    #[inline(always)]
    pub(super) fn new(columns: &Columns<'a>) -> Self {
        let starts = columns.starts.bytes.as_chunks().0.first_chunk();
        // A table over tokens may have fewer columns, and steps by `step_from` alone.
        Self { starts: starts.unwrap_or(&[[0; 4]; 256]), cells: columns.targets.bytes }
    }

    #[inline(always)]
    pub(super) fn offset(self, state: State) -> Offset {
        state as usize * WIDTH
    }

    #[inline(always)]
    pub(super) fn state(self, offset: Offset) -> State {
        (offset / WIDTH) as State
    }

    #[inline(always)]
    fn start(self, byte: u8) -> usize {
        u32::from_le_bytes(self.starts[byte as usize]) as usize
    }

    /// The first `LEN` bytes from the start of the column of `byte`.
    #[inline(always)]
    pub(super) fn head<const LEN: usize>(self, byte: u8) -> &'a [u8; LEN] {
        array_at(self.cells, self.start(byte))
    }

    /// A step with the least latency: only the load waits for `at`.
    #[inline(always)]
    pub(super) fn step(self, at: Offset, byte: u8) -> Offset {
        self.step_from(at, self.start(byte))
    }

    /// [`Self::step`] by the column that begins at `start`.
    #[inline(always)]
    pub(super) fn step_from(self, at: Offset, start: usize) -> Offset {
        // This one check lets the compiler drop the two below.
        assert!(start + at + WIDTH <= self.cells.len(), "a table stays within its cells");
        Self::read(&self.cells[start..], at)
    }

    /// A step with the fewest instructions, for loops that have other lanes to work on meanwhile.
    #[inline(always)]
    pub(super) fn lane_step(self, at: Offset, byte: u8) -> Offset {
        Self::read(self.cells, self.start(byte) + at)
    }

    #[inline(always)]
    fn read(cells: &[u8], at: usize) -> Offset {
        (match WIDTH {
            1 => cells[at] as u32,
            2 => u16::from_le_bytes(*array_at(cells, at)) as u32,
            _ => u32::from_le_bytes(*array_at(cells, at)),
        }) as Offset
    }

    /// Follows `input` to its end, or until a little after the automaton has died.
    #[inline]
    pub(super) fn run(self, mut at: Offset, input: &[u8]) -> Offset {
        let (blocks, rest) = input.as_chunks::<4>();
        for block in blocks {
            if at == DEAD_OFFSET {
                return at;
            }
            at = self.steps(at, block);
        }
        self.steps(at, rest)
    }

    #[inline(always)]
    pub(super) fn steps(self, mut at: Offset, input: &[u8]) -> Offset {
        for &byte in input {
            at = self.step(at, byte);
        }
        at
    }
}

#[inline(always)]
fn array_at<const LEN: usize>(bytes: &[u8], at: usize) -> &[u8; LEN] {
    bytes[at..at + LEN].try_into().expect("the range has this length")
}

/// Evaluates `$body` with `$grid` as the [`Grid`] of `$columns`, whatever its width.
macro_rules! with_grid {
    ($grid:ident = $columns:expr => $body:expr) => {
        match $columns.targets.width {
            1 => with_grid!($grid: 1 = $columns => $body),
            2 => with_grid!($grid: 2 = $columns => $body),
            _ => with_grid!($grid: 4 = $columns => $body),
        }
    };
    ($grid:ident: $width:literal = $columns:expr => $body:expr) => {{
        let $grid = Grid::<$width>::new($columns);
        $body
    }};
}
pub(super) use with_grid;
