//! Cutting text into tokens without a branch, and running the rules over them.
//!
//! Nearly every token ends just before the byte at which the lexer is stuck, so it need not go back.
//! The optional section `steps` folds that case into one table. In `12+3`, the step on `+` gives the
//! token for a number, and leads to the state after a `+` that starts a token. The loop writes a token
//! at every byte, and keeps it only if there was one. Any other case leads to the dead state, and is
//! left to the plain lexer.

use super::{
    super::{
        DEAD,
        columns::Columns,
        letters::{Effect, Found, Lexer},
        view::View,
        walker::Walker,
    },
    grid::{DEAD_OFFSET, Grid, with_grid},
};

/// The bytes that are cut before the rules run. A token's place in a block fits in a byte.
const BLOCK: usize = 255;
/// The lexer is checked for death after this many bytes.
const STRETCH: usize = 32;

/// Takes the tokens that `text` starts with, and returns where the last one ends. `columns` are
/// those of `table`, whose `lexer` has steps.
pub(crate) fn run(
    table: &View<'_>,
    columns: &Columns<'_>,
    lexer: &Lexer<'_>,
    walker: &mut Walker<'_>,
    text: &[u8],
) -> usize {
    let Some((starts, cells)) = lexer.steps.as_chunks::<4>().0.split_first_chunk::<256>() else {
        return 0;
    };
    let (mut letters, mut ends) = ([0u16; BLOCK + 1], [0u8; BLOCK + 1]);
    let (mut state, mut taken) = (lexer.start(0) as usize, 0);
    for (index, block) in text.chunks(BLOCK).enumerate() {
        let (mut count, mut end) = (0u8, 0u8);
        for stretch in block.chunks(STRETCH) {
            for &byte in stretch {
                let start = u32::from_le_bytes(starts[byte as usize]) as usize;
                let cell = &cells[start..][state];
                let letter = u16::from_le_bytes([cell[2], cell[3]]);
                state = u16::from_le_bytes([cell[0], cell[1]]) as usize;
                (letters[count as usize], ends[count as usize]) = (letter, end);
                (count, end) = (count + u8::from(letter != 0), end + 1);
            }
            if state == DEAD_OFFSET {
                break;
            }
        }
        let count = count as usize;
        take(table, columns, walker, &letters[..count]);
        taken = count.checked_sub(1).map_or(taken, |last| index * BLOCK + ends[last] as usize);
        if state == DEAD_OFFSET || walker.state == DEAD {
            return taken;
        }
    }
    match lexer.effect_at_end(state as u32) {
        Some(Effect::Emit(Found::Letter(letter))) => walker.step(table, letter),
        Some(Effect::Skip) => {}
        _ => return taken,
    }
    text.len()
}

/// Runs the rules over `letters`, each of which is one more than it stands for.
#[cfg_attr(not(debug_assertions), inline(always))]
fn take(table: &View<'_>, columns: &Columns<'_>, walker: &mut Walker<'_>, letters: &[u16]) {
    let first_reading = table.stack.map_or(1, |stack| stack.first_reading);
    walker.count(table, letters.len());
    with_grid!(grid = columns => {
        let mut at = grid.offset(walker.state);
        for &letter in letters {
            at = grid.step_from(at, columns.starts.get_inlined(u32::from(letter) - 1) as usize);
            if at < grid.offset(first_reading) {
                walker.enter(table, grid.state(at));
                at = grid.offset(walker.state);
            }
        }
        walker.state = grid.state(at);
    });
}
