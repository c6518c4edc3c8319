//! Passing over strings, comments, digits and white space with AVX2.
//!
//! Inside a string, every byte but `"` and `\` leaves the state as it is. The table lists such bytes as
//! the state's *loop set*. A few shuffles look up 32 bytes in that set at once, and the *run* of those
//! that are in it can be skipped without a step.

use core::arch::x86_64::{
    __m256i, _mm_loadu_si128, _mm256_and_si256, _mm256_broadcastsi128_si256, _mm256_cmpeq_epi8,
    _mm256_loadu_si256, _mm256_movemask_epi8, _mm256_or_si256, _mm256_set1_epi8,
    _mm256_set1_epi64x, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16,
    _mm256_xor_si256,
};
use core::hint::{black_box, select_unpredictable};

use super::super::{
    super::{State, columns::Columns, format::ByteSet, walker::Walker},
    grid::{DEAD_OFFSET, Grid, Offset, with_grid},
    pushdown::Machine,
    run_grid,
};

/// The bytes in a vector.
pub(super) const BLOCK: usize = 32;

/// These steps take as long as measuring a run. They also span whole characters of any length, so
/// text in any script comes back to the state in which it began.
const STEPS: usize = 12;

/// The kernel for a flat table.
#[target_feature(enable = "avx2,bmi1")]
pub(super) fn run(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    if columns.loop_sets.is_empty() {
        return run_grid(columns, state, input);
    }
    with_grid!(grid = columns => {
        let steps = |at, bytes: &[u8; STEPS]| grid.steps(at, bytes);
        let (at, rest) = step_and_skip(columns, grid, grid.offset(state), input, steps);
        grid.state(grid.run(at, rest))
    })
}

/// The kernel for a table with a stack. If its steps end in the state where they began, they may have
/// worked the stack, but the loop set still holds, since that depends on the state alone.
#[inline(never)]
#[target_feature(enable = "avx2,bmi1")]
pub(super) fn run_with_stack<const WIDTH: usize>(
    machine: Machine<'_, WIDTH>,
    columns: &Columns<'_>,
    at: Offset,
    input: &[u8],
    walker: &mut Walker<'_>,
) -> Offset {
    if columns.loop_sets.is_empty() {
        return machine.run(at, input, walker);
    }
    let steps = |at, bytes: &[u8; STEPS]| machine.steps(at, bytes, walker);
    let (at, rest) = step_and_skip(columns, machine.grid, at, input, steps);
    machine.run(at, rest, walker)
}

/// Takes a few `steps`, and if they end where they began, skips the run that follows. That run is
/// measured meanwhile, so a mispredicted branch does not have to wait for it as well.
///
/// It returns the state, and the end of the input that is too short for another round.
#[inline]
#[target_feature(enable = "avx2,bmi1")]
fn step_and_skip<'i, const WIDTH: usize>(
    columns: &Columns<'_>,
    grid: Grid<'_, WIDTH>,
    mut at: Offset,
    mut input: &'i [u8],
    mut steps: impl FnMut(Offset, &[u8; STEPS]) -> Offset,
) -> (Offset, &'i [u8]) {
    while let Some(window) = input.first_chunk::<{ STEPS + BLOCK }>() {
        let set = loop_set(columns, grid.state(at));
        // Without `black_box`, the compiler would put off measuring until after the steps.
        let run = black_box(run_len(set, window.last_chunk().expect("it is long enough")));
        let next = steps(at, window.first_chunk().expect("it is long enough"));
        input = &input[STEPS..];
        if next != at {
            at = next;
        } else if at == DEAD_OFFSET {
            break;
        } else if run < BLOCK {
            input = &input[run..];
        } else {
            input = past(set, &input[BLOCK..]);
        }
    }
    (at, input)
}

/// [`Columns::loop_set`] without a branch, where no set is the empty one. The table has some set.
#[inline(always)]
fn loop_set<'a>(columns: &Columns<'a>, state: State) -> &'a ByteSet {
    let id = columns.loops.get(state as usize).map_or(usize::MAX, |&id| id.into());
    let last_set = columns.loop_sets.len() - 1;
    select_unpredictable(id <= last_set, &columns.loop_sets[id.min(last_set)], &[0; _])
}

/// `input` from its first byte outside `set`, or its last few bytes.
#[inline]
#[target_feature(enable = "avx2,bmi1")]
pub(super) fn past<'a>(set: &ByteSet, mut input: &'a [u8]) -> &'a [u8] {
    while let Some((block, rest)) = input.split_first_chunk() {
        let run = run_len(set, block);
        if run < block.len() {
            return &input[run..];
        }
        input = rest;
    }
    input
}

/// How many bytes at the start of `block` are in `set`.
#[inline]
#[target_feature(enable = "avx2,bmi1")]
fn run_len(set: &ByteSet, block: &[u8; BLOCK]) -> usize {
    let (halves, bytes) = (set.as_chunks().0, load(block));
    // A shuffle looks up a byte's low four bits, and gives zero if its top bit is set.
    let rows = _mm256_or_si256(
        _mm256_shuffle_epi8(twice(&halves[0]), bytes),
        _mm256_shuffle_epi8(twice(&halves[1]), _mm256_xor_si256(bytes, _mm256_set1_epi8(i8::MIN))),
    );
    leading_members(rows, bytes)
}

/// Like [`run_len`] for the half of a set that covers ASCII, so a byte outside ASCII ends the run.
#[inline]
#[target_feature(enable = "avx2,bmi1")]
pub(super) fn ascii_run_len(half: &[u8; 16], block: &[u8; BLOCK]) -> usize {
    let bytes = load(block);
    leading_members(_mm256_shuffle_epi8(twice(half), bytes), bytes)
}

/// How many of `bytes` from the start have their own bit in their row of a set.
#[inline]
#[target_feature(enable = "avx2,bmi1")]
fn leading_members(rows: __m256i, bytes: __m256i) -> usize {
    let bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    let high = _mm256_and_si256(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(7));
    let inside = _mm256_and_si256(rows, _mm256_shuffle_epi8(bits, high));
    let outside = _mm256_movemask_epi8(_mm256_cmpeq_epi8(inside, _mm256_setzero_si256()));
    outside.trailing_zeros() as usize
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(block: &[u8; BLOCK]) -> __m256i {
    // SAFETY: the block is 32 readable bytes, and the load needs no alignment.
    unsafe { _mm256_loadu_si256(block.as_ptr().cast()) }
}

#[inline]
#[target_feature(enable = "avx2")]
fn twice(half: &[u8; 16]) -> __m256i {
    // SAFETY: these are 16 readable bytes, and the load needs no alignment.
    _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(half.as_ptr().cast()) })
}
