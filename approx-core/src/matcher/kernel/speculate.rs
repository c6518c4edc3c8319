//! One long input as several lanes.
//!
//! A block is cut into chunks that are followed side by side, each from a guessed state. Then the
//! guesses are checked in order against where the chunk before really ended, and a chunk that was
//! guessed wrong is run again. So a guess decides only the speed, never the result, and where
//! guessing keeps failing it is tried ever more rarely.

use core::array;

use super::{
    super::{State, columns::Columns},
    Kernel,
    grid::{DEAD_OFFSET, Grid, Offset, with_grid},
    guess::Guesser,
    vector,
};

pub(super) const LANES: usize = 8;
// Constant lengths let one register address every lane. They are not powers of two, so that the
// lanes fall into different sets of the cache.
pub(super) const LONG_CHUNK: usize = 4096 + 72;
const CHUNK: usize = 1024 + 8;
const SHORT_CHUNK: usize = 256 + 8;

/// A *lesson* is a stretch that is followed from a known state while the guesser watches. These are
/// the lengths of the one before its first guess, and of the one after each wrong guess.
const FIRST_LESSON: usize = 1024;
const LESSON: usize = 512;

/// With more wrong guesses than this in a block, lanes are no gain.
const MAX_MISSES: usize = 3;
/// Each level of doubt makes the pause before lanes are tried again four times as long.
const MAX_DOUBT: u32 = 5;

/// The shortest input that has room for lanes.
pub(super) const MIN_LEN: usize = FIRST_LESSON + LANES * CHUNK;

/// `serial` takes whatever the lanes do not.
pub(super) fn run(serial: Kernel, columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    if columns.height as usize <= ByByte::HEIGHT && columns.targets.width == 1 {
        return run_by_byte(serial, columns, state, input);
    }
    with_grid!(grid = columns => {
        Speculation { grid, lanes: grid, columns, serial }.run(state, input)
    })
}

/// This is apart from [`run`], so that only small automata have the copy on the call stack.
#[inline(never)]
fn run_by_byte(serial: Kernel, columns: &Columns<'_>, state: State, input: &[u8]) -> State {
    let grid = Grid::<1>::new(columns);
    let mut copy = ByByte::EMPTY;
    for (byte, column) in (0..=u8::MAX).zip(copy.0.as_chunks_mut::<{ ByByte::HEIGHT }>().0) {
        *column = *grid.head(byte);
    }
    Speculation { grid, lanes: &copy, columns, serial }.run(state, input)
}

/// How lanes step. They are limited by the number of loads rather than by their latency.
trait LaneStep: Copy {
    fn lane_step(self, at: Offset, byte: u8) -> Offset;
}

impl<const WIDTH: usize> LaneStep for Grid<'_, WIDTH> {
    #[inline(always)]
    fn lane_step(self, at: Offset, byte: u8) -> Offset {
        Grid::lane_step(self, at, byte)
    }
}

/// A column for every byte, which saves the load that finds a byte's class. The spare cells at the
/// end let the compiler see that no index is out of range.
struct ByByte([u8; 256 * Self::HEIGHT + 256]);

impl ByByte {
    const HEIGHT: usize = 64;
    /// If this were no constant, a debug build would have it on the stack twice.
    const EMPTY: Self = Self([0; _]);
}

impl LaneStep for &ByByte {
    #[inline(always)]
    fn lane_step(self, at: Offset, byte: u8) -> Offset {
        self.0[byte as usize * ByByte::HEIGHT + (at & 0xff)] as Offset
    }
}

struct Speculation<'a, const WIDTH: usize, L> {
    grid: Grid<'a, WIDTH>,
    lanes: L,
    columns: &'a Columns<'a>,
    serial: Kernel,
}

impl<const WIDTH: usize, L: LaneStep> Speculation<'_, WIDTH, L> {
    fn run(&self, state: State, input: &[u8]) -> State {
        let mut guesser = Guesser::NEW;
        let (lesson, mut input) = input.split_at(input.len().min(FIRST_LESSON));
        let mut at = self.learn(&mut guesser, self.grid.offset(state), lesson);
        // Doubt rises with each block that goes mostly wrong. Blocks stay short until one goes well.
        let mut doubt = 1;
        while at != DEAD_OFFSET {
            input = vector::skip(self.columns, self.grid.state(at), input);
            let run_block = match (input.len() / LANES, doubt) {
                (LONG_CHUNK.., 0) => Self::run_block::<LONG_CHUNK>,
                (CHUNK.., _) => Self::run_block::<CHUNK>,
                (SHORT_CHUNK.., 0) => Self::run_block::<SHORT_CHUNK>,
                _ => break,
            };
            if run_block(self, &mut guesser, &mut at, &mut input) <= MAX_MISSES {
                doubt = 0;
                continue;
            }
            doubt = MAX_DOUBT.min(doubt + 1);
            let pause;
            (pause, input) = input.split_at(input.len().min(CHUNK << (2 * doubt)));
            at = self.run_serial(at, pause);
        }
        self.grid.state(self.run_serial(at, input))
    }

    /// Takes a block off `input` and tells how many guesses were wrong.
    fn run_block<const LEN: usize>(
        &self,
        guesser: &mut Guesser,
        at: &mut Offset,
        input: &mut &[u8],
    ) -> usize {
        let chunks: &[[u8; LEN]; LANES] =
            input.as_chunks().0.first_chunk().expect("it is long enough");
        *input = &input[LANES * LEN..];
        let starts = array::from_fn(|lane| match lane.checked_sub(1) {
            Some(before) => guesser.guess(self.grid, &chunks[before]),
            None => *at,
        });
        let ends = run_lanes(self.lanes, starts, chunks);

        let mut misses = 0;
        for ((chunk, start), end) in chunks.iter().zip(starts).zip(ends) {
            if start == *at {
                *at = end;
            } else if *at != DEAD_OFFSET {
                let (lesson, rest) = chunk.split_at(LESSON.min(LEN));
                *at = self.run_serial(self.learn(guesser, *at, lesson), rest);
                misses += 1;
            }
        }
        misses
    }

    fn learn(&self, guesser: &mut Guesser, at: Offset, lesson: &[u8]) -> Offset {
        guesser.learn(at, lesson, |at, byte| self.grid.step(at, byte))
    }

    fn run_serial(&self, at: Offset, input: &[u8]) -> Offset {
        self.grid.offset((self.serial)(self.columns, self.grid.state(at), input))
    }
}

/// Follows each chunk from its start. It is not inlined, because it needs every register.
#[inline(never)]
fn run_lanes<const LEN: usize>(
    table: impl LaneStep,
    starts: [Offset; LANES],
    chunks: &[[u8; LEN]; LANES],
) -> [Offset; LANES] {
    let mut lanes = array::from_fn(|lane| table.lane_step(starts[lane], chunks[lane][0]));
    for index in 1..LEN {
        for (at, chunk) in lanes.iter_mut().zip(chunks) {
            *at = table.lane_step(*at, chunk[index]);
        }
    }
    lanes
}
