//! The inner loop of the [`lanes`](super::lanes) of a table with a stack.
//!
//! Brackets cannot be predicted, and one wrong branch would stop all lanes. So lanes have no
//! branches. They go in rounds: a few steps, in which a lane that has reached an action waits; one
//! move on the stack, which does nothing in a lane without an action; and a skip over the bytes that
//! leave the state as it is.

use core::{array, hint::select_unpredictable};

use super::{
    super::{
        super::{
            DEAD,
            columns::Columns,
            format::{LOSE, POP},
            stack::Stack,
        },
        grid::Offset,
    },
    skip::{BLOCK, ascii_run_len},
};

pub(super) const LANES: usize = 8;
/// The steps of a round, and the most bytes that a round takes or looks at.
const STEPS: usize = 5;
pub(super) const ROUND: usize = STEPS + BLOCK;

/// Lanes run only tables with fewer actions and symbols than these.
const ACTIONS: usize = 63;
const SYMBOLS: usize = 16;

/// The cell of a lane's stack that is on top at its start. It and those below are zero, which stands
/// for a symbol that the lane does not know.
pub(super) const FLOOR: u8 = 127;

/// What an action does when a certain symbol is on top.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub(super) target: u16,
    /// What is written above the top. It is never zero, so a lane's cells show how high it came.
    symbol: u8,
    rise: i8,
}

/// The lanes of a block, with one array for each thing that they have.
pub(super) struct Lanes<'t> {
    pub(super) ats: [Offset; LANES],
    pub(super) rests: [&'t [u8]; LANES],
    pub(super) tops: [u8; LANES],
    pub(super) cells: [[u8; 256]; LANES],
}

/// A table in the form that rounds need.
pub(super) struct Rounds<'a, const WIDTH: usize> {
    starts: &'a [[u8; 4]; 256],
    cells: &'a [u8],
    loops: &'a [u8],
    /// For each value in `loops`, the half of its set that covers ASCII.
    sets: [[u8; 16]; 256],
    first_reading: Offset,
    /// A row for the dead state, each action and the first reading state, with a move for each
    /// symbol. The spare moves at the end let the compiler see that no index is out of range.
    moves: [Move; (ACTIONS + 1) * SYMBOLS + 256],
}

impl<'a, const WIDTH: usize> Rounds<'a, WIDTH> {
    /// `None` if the table is too large for lanes.
    pub(super) fn new(columns: &Columns<'a>, stack: &Stack<'_>) -> Option<Self> {
        let fits = WIDTH <= 2
            && stack.first_reading as usize <= ACTIONS
            && (stack.symbols as usize) < SYMBOLS
            && columns.targets.bytes.len() >= WIDTH
            && !columns.loops.is_empty();
        let starts = columns.starts.bytes.as_chunks().0.first_chunk().filter(|_| fits)?;
        let go = |state: u32| Move { target: (state as usize * WIDTH) as u16, symbol: 1, rise: 0 };
        let mut moves = [go(DEAD); _];
        for (state, (kind, next)) in (1..).zip(stack.kinds.iter().zip(stack.nexts.iter())) {
            let row = &mut moves[state as usize * SYMBOLS..][..=stack.symbols as usize];
            for (symbol, slot) in (0..).zip(row) {
                *slot = match (kind, symbol) {
                    // The lane dies, and its chunk is run again with the real flag of loss.
                    (LOSE, _) => go(DEAD),
                    // The lane waits until it is told what to assume.
                    (POP, 0) => go(state),
                    (POP, _) => Move { rise: -1, ..go(stack.returns.get(next + symbol)) },
                    _ => Move { symbol: (kind - 1) as u8, rise: 1, ..go(next) },
                };
            }
        }
        let half = |id: usize| columns.loop_sets.get(id).and_then(|set| set.first_chunk().copied());
        Some(Self {
            starts,
            cells: columns.targets.bytes,
            loops: columns.loops,
            sets: array::from_fn(|id| half(id).unwrap_or_default()),
            first_reading: stack.first_reading as usize * WIDTH,
            moves,
        })
    }

    /// The move of the state `at` when `symbol` is on top.
    #[inline(always)]
    pub(super) fn move_of(&self, at: Offset, symbol: u8) -> Move {
        self.moves[at.min(self.first_reading) / WIDTH % (ACTIONS + 1) * SYMBOLS + symbol as usize]
    }

    /// Whether the state `at` pops, and so waits while the symbol on top is not known.
    pub(super) fn is_pop(&self, at: Offset) -> bool {
        self.move_of(at, 1).rise < 0
    }

    /// Runs `rounds`, for which every lane has enough bytes left. Each loop goes over the lanes
    /// innermost, so that neighbouring instructions never wait for each other.
    #[inline(never)]
    #[target_feature(enable = "avx2,bmi1")]
    pub(super) fn run(&self, lanes: &mut Lanes<'_>, rounds: usize) {
        assert!(lanes.rests.iter().all(|rest| rest.len() / ROUND >= rounds));
        let (mut ats, mut places) = (lanes.ats, lanes.rests.map(<[u8]>::as_ptr));
        let Self { starts, cells, loops, first_reading, .. } = *self;
        let last_cell = cells.len() - WIDTH;
        for _ in 0..rounds {
            for _ in 0..STEPS {
                for (at, place) in ats.iter_mut().zip(&mut places) {
                    // SAFETY: a round moves `place` by at most `ROUND` bytes and looks no further,
                    // so by the first assertion it stays in its lane's `rest`.
                    let byte = unsafe { **place };
                    let index = u32::from_le_bytes(starts[byte as usize]) as usize + *at;
                    assert!(index <= last_cell, "a table stays within its cells");
                    // SAFETY: `WIDTH` bytes from `index` on lie in `cells`.
                    let cell = unsafe { cells.get_unchecked(index..index + WIDTH) };
                    *place = place.wrapping_add(usize::from(*at >= first_reading));
                    *at = cell.iter().rfold(0, |at, &byte| at << 8 | byte as Offset);
                }
            }
            for ((at, top), cells) in ats.iter_mut().zip(&mut lanes.tops).zip(&mut lanes.cells) {
                let Move { target, symbol, rise } = self.move_of(*at, cells[*top as usize]);
                cells[top.wrapping_add(1) as usize] = symbol;
                *top = top.wrapping_add_signed(rise);
                *at = select_unpredictable(*at < first_reading, target.into(), *at);
            }
            for (at, place) in ats.iter().zip(&mut places) {
                // SAFETY: as for the byte above. An array of bytes needs no alignment.
                let block = unsafe { &*place.cast::<[u8; BLOCK]>() };
                let set = &self.sets[loops[at / WIDTH] as usize];
                *place = place.wrapping_add(ascii_run_len(set, block));
            }
        }
        lanes.ats = ats;
        for (rest, place) in lanes.rests.iter_mut().zip(places) {
            *rest = &rest[place.addr() - rest.as_ptr().addr()..];
        }
    }
}
