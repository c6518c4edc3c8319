//! Up to ten states: a byte's whole column fits in 64 bits, and a state is where its field lies.
//! The loads depend only on the input, so a step waits for nothing but one shift.
//!
//! Say that state 1 has the field at bit 0, and state 2 that at bit 6. If `a` leads from 1 to 2, the
//! row of `a` holds 6 in the field at bit 0. So `row >> state` has the next state in its low bits.

use super::super::{DEAD, State, columns::Columns, format::SHIFTS};

const DEAD_SHIFT: u32 = SHIFTS[DEAD as usize] as u32;

#[inline(always)]
pub(super) fn run(columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    run_rows(columns.shifts, state, input)
}

#[inline]
pub(super) fn run_rows(rows: &[u8], state: State, input: &[u8]) -> State {
    let rows: &[[u8; 8]; 256] = rows.as_chunks().0.first_chunk().expect("every byte has a row");
    // Only the low six bits of `shift` count, and the processor ignores the others by itself.
    let step = |shift, &byte| i64::from_le_bytes(rows[byte as usize]).wrapping_shr(shift) as u32;

    let mut shift = u32::from(SHIFTS[state as usize]);
    let (blocks, rest) = input.as_chunks::<16>();
    for block in blocks {
        shift = block.iter().fold(shift, step);
        if shift & 63 == DEAD_SHIFT {
            return DEAD;
        }
    }
    match rest.iter().fold(shift, step) & 63 {
        DEAD_SHIFT => DEAD,
        shift => shift / 6 + 1,
    }
}
