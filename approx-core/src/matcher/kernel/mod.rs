//! The loops that run the fast layout.
//!
//! A plain table loop waits for one load before it can start the next, while most of the processor
//! idles. Each kernel gets around that wait in its own way:
//!
//! | kernel | states | idea |
//! | --- | --- | --- |
//! | [`grid`] | any | makes the wait as short as a load can be |
//! | [`shift`] | 10 | steps by shifting a register, which takes one cycle |
//! | `shuffle` | 15, or 63 with VBMI | composes columns as vectors before they meet the state |
//! | `skip` | any | passes up to 32 bytes at a time while the state stays as it is |
//! | [`speculate`] | any | cuts a long input into lanes, and guesses the state in which each starts |
//! | [`interleave`] | any | follows several inputs at once |
//! | [`pushdown`] | any, with a stack | takes two bytes at a step, and with AVX2 skips and has lanes |
//! | [`tokens`] | any, with a lexer | cuts a block into tokens without a branch |
//!
//! A *lane* is one of several walks through the table that a loop advances in turn. Their loads do not
//! depend on each other, so the processor overlaps them.
//!
//! Only [`vector`] has unsafe code. The others index the table with checks, which cost little
//! because nothing waits for them.

mod grid;
mod guess;
mod interleave;
pub(super) mod pushdown;
mod shift;
mod speculate;
#[cfg(all(test, feature = "compiler"))]
mod tests;
pub(super) mod tokens;
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), path = "no_vector.rs")]
mod vector;

use self::grid::{Grid, with_grid};
use super::{DEAD, State, columns::Columns};

/// Takes a state to the one after an input. It may stop early in the dead state.
type Kernel = fn(&Columns<'_>, State, &[u8]) -> State;

/// The most inputs that [`run_each`] takes at once.
pub(super) const BATCH: usize = 128;

/// On a shorter input, choosing a kernel costs more than it gains.
const SHORT: usize = 96;

/// The state after `input`.
#[inline(always)]
pub(super) fn run(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    if input.len() < SHORT && columns.shifts.is_empty() {
        run_grid(columns, state, input)
    } else if input.len() < SHORT {
        shift::run_rows(columns.shifts, state, input)
    } else {
        // Lending a copy lets the caller's automaton stay in registers on the paths above.
        run_long(&{ *columns }, state, input)
    }
}

#[inline(always)]
fn run_grid(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    with_grid!(grid = columns => grid.state(grid.run(grid.offset(state), input)))
}

fn run_long(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    if !columns.shifts.is_empty() {
        return run_shifts(columns, state, input);
    }
    let serial = vector::narrow_shuffle(columns)
        .or_else(|| vector::wide_shuffle(columns))
        .or_else(vector::skipping)
        .unwrap_or(run_grid);
    // Small processors run one instruction at a time, so lanes would only cost them stack.
    if cfg!(target_pointer_width = "64") && input.len() >= speculate::MIN_LEN {
        speculate::run(serial, columns, state, input)
    } else {
        serial(columns, state, input)
    }
}

/// Shifts take about a cycle per byte, which only a long skip can beat.
fn run_shifts(columns: &Columns<'_>, mut state: State, mut input: &[u8]) -> State {
    let kernel = vector::shift();
    while let Some((block, rest)) = input.split_at_checked(2048) {
        state = kernel(columns, state, block);
        if state == DEAD {
            return DEAD;
        }
        input = vector::skip(columns, state, rest);
    }
    kernel(columns, state, input)
}

/// Runs over blocks of `input` that leave the automaton alive, and returns what is left.
pub(super) fn run_while_live<'a>(
    columns: &Columns<'_>,
    mut state: State,
    mut input: &'a [u8],
) -> (State, &'a [u8]) {
    // Blocks grow while they are fine and shrink around the fault, so little is read twice.
    let (mut block_len, mut growth) = (256, 4);
    while !input.is_empty() && block_len >= 256 {
        let (block, rest) = input.split_at(input.len().min(block_len));
        match run(columns, state, block) {
            DEAD => (block_len, growth) = (block.len() / 8, 1),
            next => (state, input, block_len) = (next, rest, block_len.saturating_mul(growth)),
        }
    }
    (state, input)
}

/// Sets each of `ends` to the state after the input at the same index.
pub(super) fn run_each(columns: &Columns<'_>, start: State, inputs: &[&[u8]], ends: &mut [State]) {
    if columns.shifts.is_empty() {
        with_grid!(grid = columns => interleave::run(grid, columns, start, inputs, ends));
    } else {
        inputs.iter().zip(ends).for_each(|(input, end)| *end = run(columns, start, input));
    }
}
