//! Scoring with a table of weights. Needs neither `std` nor a heap.
//!
//! The table is a series of little-endian 32-bit fields:
//!
//! | part | fields |
//! | --- | --- |
//! | header | flags and version, number of states, start state |
//! | each state, and one more | its first arc, the cost of stopping there as an `f32` |
//! | each arc | first letter, last letter, target, cost as an `f32` |
//!
//! A state's arcs are sorted, and their ranges of letters are equal or disjoint. An empty arc has
//! the letter [`EMPTY`], and leads to a state with a higher number.
//!
//! The version is the upper half of the first field. Release 0.1 left it zero, and its tables have
//! the layout of version 1.

use super::sum::{NEVER, Sum};

/// The version that is written, and the newest that can be read.
pub(super) const VERSION: u32 = 1;
pub(super) const VERSION_SHIFT: u32 = 16;

/// The flag for the log semiring.
pub(super) const LOG: u32 = 1;
/// The flag for an automaton that may be in several states at once.
pub(super) const NONDETERMINISTIC: u32 = 2;
pub(super) const EMPTY: u32 = u32::MAX;

type Field = [u8; 4];

pub(super) struct Weights<'t> {
    flags: u32,
    start: usize,
    states: &'t [[Field; 2]],
    arcs: &'t [[Field; 4]],
}

fn index(field: Field) -> usize {
    u32::from_le_bytes(field) as usize
}

fn cost(field: Field) -> f64 {
    f32::from_le_bytes(field).into()
}

/// Whether this release knows the version of a table of weights.
#[doc(hidden)]
pub const fn can_read_weights(table: &[u8]) -> bool {
    matches!(table.first_chunk(), Some(&first) if u32::from_le_bytes(first) >> VERSION_SHIFT <= VERSION)
}

impl<'t> Weights<'t> {
    /// Gives nothing for a table of a later release, or one that is cut short.
    pub(super) fn new(table: &'t [u8]) -> Option<Self> {
        let (&[flags, states, start], body) = table.as_chunks().0.split_first_chunk()?;
        let (states, arcs) =
            body.split_at_checked(index(states).checked_add(1)?.checked_mul(2)?)?;
        can_read_weights(table).then_some(Self {
            flags: u32::from_le_bytes(flags),
            start: index(start),
            states: states.as_chunks().0,
            arcs: arcs.as_chunks().0,
        })
    }

    /// How long each half of the scratch space of [`Self::score`] must be.
    #[cfg(feature = "alloc")]
    pub(super) fn scratch(&self) -> usize {
        if self.flags & NONDETERMINISTIC == 0 { 0 } else { self.states.len() - 1 }
    }

    /// The cost of some letters, of which `None` is one outside the alphabet.
    pub(super) fn score(
        &self,
        letters: impl Iterator<Item = Option<u32>>,
        scratch: [&mut [f64]; 2],
    ) -> Option<f64> {
        let total = if self.flags & NONDETERMINISTIC == 0 {
            self.one_path(letters)?
        } else {
            self.all_paths(letters, scratch)?
        };
        (total < NEVER).then_some(total)
    }

    fn one_path(&self, letters: impl Iterator<Item = Option<u32>>) -> Option<f64> {
        let (mut state, mut total) = (self.start, 0.0);
        for letter in letters {
            let (target, cost) = self.arcs(state, letter?).next()?;
            (state, total) = (target, total + cost);
        }
        Some(total + self.stop(state))
    }

    /// The forward algorithm: `now` holds the cost of reaching each state.
    fn all_paths(
        &self,
        letters: impl Iterator<Item = Option<u32>>,
        [mut now, mut next]: [&mut [f64]; 2],
    ) -> Option<f64> {
        let sum = if self.flags & LOG == 0 { Sum::Least } else { Sum::Total };
        now.fill(NEVER);
        now[self.start] = 0.0;
        self.follow_empty_arcs(now, sum);
        for letter in letters {
            let letter = letter?;
            next.fill(NEVER);
            for (state, so_far) in now.iter().enumerate().filter(|(_, cost)| **cost < NEVER) {
                for (target, cost) in self.arcs(state, letter) {
                    next[target] = sum.of(next[target], so_far + cost);
                }
            }
            self.follow_empty_arcs(next, sum);
            (now, next) = (next, now);
        }
        let ends = now.iter().enumerate().map(|(state, so_far)| so_far + self.stop(state));
        Some(ends.fold(NEVER, |total, cost| sum.of(total, cost)))
    }

    fn follow_empty_arcs(&self, costs: &mut [f64], sum: Sum) {
        for state in 0..costs.len() {
            if costs[state] < NEVER {
                for (target, cost) in self.arcs(state, EMPTY) {
                    costs[target] = sum.of(costs[target], costs[state] + cost);
                }
            }
        }
    }

    fn stop(&self, state: usize) -> f64 {
        cost(self.states[state][1])
    }

    /// The target and cost of each arc from `state` that reads `letter`.
    fn arcs(&self, state: usize, letter: u32) -> impl Iterator<Item = (usize, f64)> {
        let row = &self.arcs[index(self.states[state][0])..index(self.states[state + 1][0])];
        row[row.partition_point(|arc| u32::from_le_bytes(arc[1]) < letter)..]
            .iter()
            .take_while(move |arc| u32::from_le_bytes(arc[0]) <= letter)
            .map(|arc| (index(arc[2]), cost(arc[3])))
    }
}
