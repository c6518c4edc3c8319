//! One long input as several lanes, for a table with a stack.
//!
//! As in [`speculate`](super::super::speculate), a block is cut into chunks that start from guessed
//! states, and a chunk that was guessed wrong is run again.
//!
//! What is new is that a lane does not know the stack below it. In the middle of `[[1], [2]]`, it
//! meets a `]` whose `[` lies in an earlier chunk. It then tries each symbol on the next few bytes,
//! and *assumes* the one that gets furthest. Its result counts only if the real stack turns out to
//! have what it assumed.

use core::array;

use super::{
    super::{
        super::{columns::Columns, ring::Ring, stack::Stack, walker::Walker},
        grid::{DEAD_OFFSET, Grid, Offset, with_grid},
        guess::{CONTEXT, Guesser},
        pushdown::Machine,
    },
    rounds::{FLOOR, LANES, Lanes, ROUND, Rounds},
    skip::run_with_stack,
};

const MIN_CHUNK: usize = 1024;
const MAX_CHUNK: usize = 48 * 1024;
/// How much the guesser sees before its first guess, and after each wrong one.
const LESSON: usize = 1024;
/// The shortest input that has room for lanes.
const MIN_LEN: usize = LESSON + LANES * MIN_CHUNK;

/// With more wrong guesses than this in a block, lanes are no gain.
const MAX_MISSES: usize = 2;
const MAX_DOUBT: u32 = 5;

/// How many bytes a guess is tried on, and how many guesses are tried for one lane.
const TRIAL: usize = 128;
const MAX_GUESSES: usize = 16;

/// After this many rounds, the lanes that wait for a symbol are given one.
const BATCH: usize = 16;

/// The symbols that a lane took from below its start, in order.
#[derive(Clone, Copy)]
struct Assumed {
    symbols: [u8; 64],
    len: usize,
}

/// Does to `ring` what a lane did to its `cells`, if `ring` has what the lane `assumed`. It tells
/// whether that was so, and otherwise leaves `ring` as it is.
fn replay(cells: &mut [u8; 256], top: u8, assumed: &[u8], ring: &mut Ring<'_>) -> bool {
    // Each move writes the cell above the top, so the last cell that is not zero lies one above the
    // highest top. If that is the last cell of all, the lane's stack may have wrapped around.
    cells[top.wrapping_add(1) as usize] = 1;
    let peak = cells.iter().rposition(|&cell| cell != 0).unwrap_or(0).saturating_sub(1);
    let (rise, lowest) = (peak.saturating_sub(FLOOR.into()), FLOOR as usize + 1 - assumed.len());
    let is_right = cells[u8::MAX as usize] == 0
        && rise + assumed.len() <= ring.levels as usize
        && (0..).zip(assumed).all(|(depth, &symbol)| ring.peek(depth) == u32::from(symbol));
    if is_right {
        // A ring forgets old symbols as it grows, so it must grow as far as the lane did.
        (0..rise).for_each(|_| ring.push(1));
        (0..rise + assumed.len()).for_each(|_| _ = ring.pop());
        (lowest..=top.into()).for_each(|cell| ring.push(cells[cell].into()));
    }
    is_right
}

#[target_feature(enable = "avx2,bmi1")]
pub(super) fn run(columns: &Columns<'_>, stack: &Stack<'_>, walker: &mut Walker<'_>, input: &[u8]) {
    with_grid!(grid = columns => {
        let (machine, at) = (Machine::new(grid, columns, stack), grid.offset(walker.state));
        walker.state = grid.state(if input.len() >= MIN_LEN {
            run_long(machine, columns, at, input, walker)
        } else {
            run_with_stack(machine, columns, at, input, walker)
        });
    });
}

#[inline(never)]
#[target_feature(enable = "avx2,bmi1")]
fn run_long<const WIDTH: usize>(
    machine: Machine<'_, WIDTH>,
    columns: &Columns<'_>,
    mut at: Offset,
    mut input: &[u8],
    walker: &mut Walker<'_>,
) -> Offset {
    let Some(rounds) = &Rounds::new(columns, machine.stack) else {
        return run_with_stack(machine, columns, at, input, walker);
    };
    let mut speculation = Speculation { machine, columns, rounds, guesser: Guesser::NEW };
    at = speculation.learn(at, &mut input, walker);
    // Doubt rises with each block that goes mostly wrong. Blocks stay short until one goes well.
    let mut doubt = 1;
    while at != DEAD_OFFSET && input.len() >= LANES * MIN_CHUNK {
        let chunk = if doubt == 0 { MAX_CHUNK } else { 2 * MIN_CHUNK };
        let block;
        (block, input) = input.split_at(input.len().min(LANES * chunk));
        if speculation.run_block(&mut at, block, walker) <= MAX_MISSES {
            doubt = 0;
            continue;
        }
        doubt = MAX_DOUBT.min(doubt + 1);
        let pause;
        (pause, input) = input.split_at(input.len().min(MIN_CHUNK << (2 * doubt)));
        at = run_with_stack(machine, columns, at, pause, walker);
    }
    run_with_stack(machine, columns, at, input, walker)
}

struct Speculation<'a, const WIDTH: usize> {
    machine: Machine<'a, WIDTH>,
    columns: &'a Columns<'a>,
    rounds: &'a Rounds<'a, WIDTH>,
    guesser: Guesser,
}

impl<const WIDTH: usize> Speculation<'_, WIDTH> {
    /// Takes a lesson off `input`, and shows the guesser its states.
    fn learn(&mut self, at: Offset, input: &mut &[u8], walker: &mut Walker<'_>) -> Offset {
        let (lesson, machine);
        ((lesson, *input), machine) = (input.split_at(input.len().min(LESSON)), self.machine);
        self.guesser.learn(at, lesson, |at, byte| machine.step(at, byte, walker))
    }

    /// Runs `block`, and tells how many guesses were wrong.
    #[target_feature(enable = "avx2,bmi1")]
    fn run_block(&mut self, at: &mut Offset, block: &[u8], walker: &mut Walker<'_>) -> usize {
        let len = block.len() / LANES;
        let starts: [_; LANES] = array::from_fn(|lane| match lane {
            0 => (0, *at),
            _ => self.guess_start(block, lane * len),
        });
        let chunks: [_; LANES] = array::from_fn(|lane| {
            &block[starts[lane].0..starts.get(lane + 1).map_or(block.len(), |next| next.0)]
        });
        let ats = starts.map(|start| start.1);
        let mut lanes = Lanes { ats, rests: chunks, tops: [FLOOR; _], cells: [[0; _]; _] };
        let assumed = self.run_lanes(&mut lanes);

        let mut misses = 0;
        for (lane, Assumed { symbols, len }) in assumed.iter().enumerate() {
            let (mut rest, end) = (chunks[lane], lanes.ats[lane]);
            if *at == DEAD_OFFSET {
                break;
            } else if ats[lane] == *at
                && end != DEAD_OFFSET
                && replay(
                    &mut lanes.cells[lane],
                    lanes.tops[lane],
                    &symbols[..*len],
                    &mut walker.ring,
                )
            {
                (*at, rest) = (self.machine.settle(end, walker), lanes.rests[lane]);
            } else {
                *at = self.learn(*at, &mut rest, walker);
                misses += 1;
            }
            *at = run_with_stack(self.machine, self.columns, *at, rest, walker);
        }
        misses
    }

    /// A place soon after `from` at which the state is likely known, and that state.
    fn guess_start(&self, block: &[u8], from: usize) -> (usize, Offset) {
        let guesses = (from..from + MIN_CHUNK / 2)
            .filter_map(|end| Some((end, self.guesser.confirmed(&block[end - CONTEXT..end])?)));
        let mut guesses = guesses.take(MAX_GUESSES);
        guesses.find(|&(end, at)| self.trial(at, &block[end..]).0).unwrap_or((from, DEAD_OFFSET))
    }

    /// Follows the start of `input` from `at` up to the next action. It tells whether the automaton is
    /// still alive there, and how many bytes it read.
    fn trial(&self, mut at: Offset, input: &[u8]) -> (bool, usize) {
        let mut read = 0;
        while at >= self.machine.first_reading && read < input.len().min(TRIAL) {
            (at, read) = (self.machine.grid.step(at, input[read]), read + 1);
        }
        (at != DEAD_OFFSET, read)
    }

    /// Runs all lanes until one is near the end of its chunk, or too many have died.
    #[target_feature(enable = "avx2,bmi1")]
    fn run_lanes(&self, lanes: &mut Lanes<'_>) -> [Assumed; LANES] {
        let mut assumed = [Assumed { symbols: [0; _], len: 0 }; LANES];
        while let rounds @ 1.. =
            lanes.rests.iter().map(|rest| rest.len()).min().unwrap_or(0) / ROUND
            && lanes.ats.iter().filter(|&&at| at == DEAD_OFFSET).count() <= MAX_MISSES
        {
            self.rounds.run(lanes, rounds.min(BATCH));
            for (lane, assumed) in assumed.iter_mut().enumerate() {
                let (at, top) = (&mut lanes.ats[lane], &mut lanes.tops[lane]);
                if lanes.cells[lane][*top as usize] == 0 && self.rounds.is_pop(*at) {
                    (*at, *top) =
                        (self.assume(*at, lanes.rests[lane], assumed), top.wrapping_sub(1));
                }
            }
        }
        assumed
    }

    /// Chooses the symbol for a pop from below the start of a lane, and returns where it leads.
    fn assume(&self, pop: Offset, rest: &[u8], assumed: &mut Assumed) -> Offset {
        let target = |symbol| Offset::from(self.rounds.move_of(pop, symbol).target);
        let symbols = 1..=self.machine.stack.symbols as u8;
        let best = symbols.max_by_key(|&symbol| self.trial(target(symbol), rest));
        let (Some(best), Some(slot)) = (best, assumed.symbols.get_mut(assumed.len)) else {
            return DEAD_OFFSET;
        };
        (*slot, assumed.len) = (best, assumed.len + 1);
        target(best)
    }
}
