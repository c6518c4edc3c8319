//! A table with a stack, over bytes, one input at a time.
//!
//! Most steps do not touch the stack, so the loop is that of a flat table with one comparison more.
//! A small table also has a column for each pair of classes, which halves the waiting for loads.

use super::{
    super::{
        State, columns::Columns, ints::Ints, pairs::Pairs, ring::Ring, stack::Stack, walker::Walker,
    },
    grid::{DEAD_OFFSET, Grid, Offset, with_grid},
    vector,
};

/// Takes a walker over an input. It may stop early in the dead state.
pub(super) type Kernel = fn(&Columns<'_>, &Stack<'_>, &mut Walker<'_>, &[u8]);

/// Takes `walker` over `input`, but does not count its letters.
pub(crate) fn run(columns: &Columns<'_>, stack: &Stack<'_>, walker: &mut Walker<'_>, input: &[u8]) {
    let kernel = if input.len() < super::SHORT { None } else { vector::pushdown() };
    kernel.unwrap_or(run_portable)(columns, stack, walker, input);
}

pub(super) fn run_portable(
    columns: &Columns<'_>,
    stack: &Stack<'_>,
    walker: &mut Walker<'_>,
    input: &[u8],
) {
    with_grid!(grid = columns => {
        let machine = Machine::new(grid, columns, stack);
        walker.state = grid.state(machine.run(grid.offset(walker.state), input, walker));
    });
}

/// The steps of a table with a stack. They use the walker for its stack, and leave its state alone.
#[derive(Clone, Copy)]
pub(super) struct Machine<'a, const WIDTH: usize> {
    pub(super) grid: Grid<'a, WIDTH>,
    pub(super) stack: &'a Stack<'a>,
    pairs: Option<Pairs<'a>>,
    has_narrow_actions: bool,
    /// Smaller offsets are those of the dead state and the actions.
    pub(super) first_reading: Offset,
}

impl<'a, const WIDTH: usize> Machine<'a, WIDTH> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new(grid: Grid<'a, WIDTH>, columns: &Columns<'a>, stack: &'a Stack<'a>) -> Self {
        let pairs = if WIDTH == 1 { Pairs::new(columns.pairs) } else { None };
        let has_narrow_actions = stack.kinds.width | stack.nexts.width | stack.returns.width == 1;
        Self {
            grid,
            stack,
            pairs,
            has_narrow_actions,
            first_reading: grid.offset(stack.first_reading),
        }
    }

    /// Takes the actions from `at` on, if it is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn settle(self, at: Offset, walker: &mut Walker<'_>) -> Offset {
        if at >= self.first_reading {
            return at;
        }
        core::hint::cold_path();
        let Stack { kinds, nexts, returns, .. } = *self.stack;
        // In a table with one byte a cell these are nearly always bytes too, and a constant width
        // leaves one load of each.
        let narrow = |ints| Ints { width: 1, ..ints };
        let (state, Walker { ring, has_lost, .. }) = (self.grid.state(at), walker);
        self.grid.offset(if WIDTH == 1 && self.has_narrow_actions {
            let (kinds, nexts, returns) = (narrow(kinds), narrow(nexts), narrow(returns));
            Stack { kinds, nexts, returns, ..*self.stack }.follow(state, ring, has_lost)
        } else {
            follow(self.stack, state, ring, has_lost)
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step(self, at: Offset, byte: u8, walker: &mut Walker<'_>) -> Offset {
        self.settle(self.grid.step(at, byte), walker)
    }

    /// Follows all of `input`, which has an even length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn steps(self, mut at: Offset, input: &[u8], walker: &mut Walker<'_>) -> Offset {
        let Some(pairs) = self.pairs else {
            return input.iter().fold(at, |at, &byte| self.step(at, byte, walker));
        };
        for &[first, second] in input.as_chunks().0 {
            at = match pairs.next(at, first, second) {
                DEAD_OFFSET => {
                    core::hint::cold_path();
                    self.step(self.step(at, first, walker), second, walker)
                }
                next => next,
            };
        }
        at
    }

    /// Follows `input` to its end, or until a little after the automaton has died.
    #[inline]
    pub(super) fn run(self, mut at: Offset, input: &[u8], walker: &mut Walker<'_>) -> Offset {
        let (even, last) = input.split_at(input.len() & !1);
        for block in even.chunks(256) {
            if at == DEAD_OFFSET {
                return at;
            }
            at = self.steps(at, block, walker);
        }
        last.iter().fold(at, |at, &byte| self.step(at, byte, walker))
    }
}

/// This is not inlined, so that it takes no registers from the loop around it.
#[inline(never)]
fn follow(stack: &Stack<'_>, state: State, ring: &mut Ring<'_>, has_lost: &mut bool) -> State {
    stack.follow(state, ring, has_lost)
}
