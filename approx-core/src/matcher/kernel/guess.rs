//! Guessing the state in the middle of an input from the few bytes before it.
//!
//! What a grammar allows does not tell which state is likely, but the input does: files repeat
//! their keys, punctuation and indentation. So the guesser watches a stretch whose states are
//! known, and trusts the *contexts*, which are runs of four bytes, that always ended in the same one.
//! If `id":` was always followed by the state before a value, it is guessed to be so again.

use super::grid::{DEAD_OFFSET, Grid, Offset};

/// How many bytes make a context.
pub(super) const CONTEXT: usize = 4;
const ENTRIES: usize = 1024;
/// How far before a position a known context is looked for.
const REACH: usize = 256;
/// How many guesses are followed up, if each dies before that position.
const TRIES: usize = 4;

#[derive(Clone, Copy)]
struct Entry {
    offset: u32,
    /// Tells apart most of the contexts that share this entry.
    tag: u16,
    /// 1 if the context came with `offset` once, 2 if more often, 0 if also with another.
    sightings: u16,
}

pub(super) struct Guesser([Entry; ENTRIES]);

impl Guesser {
    pub(super) const NEW: Self = Self([Entry { offset: 0, tag: 0, sightings: 0 }; ENTRIES]);

    /// Follows `input` from `at` by `step`, and remembers what it sees.
    #[inline]
    pub(super) fn learn(
        &mut self,
        mut at: Offset,
        input: &[u8],
        mut step: impl FnMut(Offset, u8) -> Offset,
    ) -> Offset {
        at = input.iter().take(CONTEXT - 1).fold(at, |at, &byte| step(at, byte));
        for context in input.windows(CONTEXT) {
            at = step(at, context[CONTEXT - 1]);
            if at == DEAD_OFFSET {
                break;
            }
            let (index, tag) = hash(context);
            let entry = &mut self.0[index];
            // This is arithmetic, because a branch here would be mispredicted half of the time.
            let is_new = entry.tag != tag;
            let is_confirmed = (entry.offset == at as u32) & (entry.sightings > 0) & !is_new;
            let sightings = 2 * u16::from(is_confirmed) + u16::from(is_new);
            *entry = Entry { offset: at as u32, tag, sightings };
        }
        at
    }

    /// The state that has come with `context` more than once, if no other has.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub(super) fn confirmed(&self, context: &[u8]) -> Option<Offset> {
        let (index, tag) = hash(context);
        let entry = self.0[index];
        (entry.tag == tag && entry.sightings == 2).then_some(entry.offset as Offset)
    }

    /// The likely state at the end of `before`.
    pub(super) fn guess<const WIDTH: usize>(&self, grid: Grid<'_, WIDTH>, before: &[u8]) -> Offset {
        let before = &before[before.len().saturating_sub(REACH)..];
        let known = |sightings| {
            before.windows(CONTEXT).enumerate().rev().filter_map(move |(start, context)| {
                let (index, tag) = hash(context);
                let entry = self.0[index];
                let is_known = (entry.tag == tag) & (entry.sightings >= sightings);
                is_known.then(|| grid.run(entry.offset as Offset, &before[start + CONTEXT..]))
            })
        };
        let mut guesses = known(2).take(TRIES).chain(known(1).take(TRIES));
        guesses.find(|&at| at != DEAD_OFFSET).unwrap_or(DEAD_OFFSET)
    }
}

/// A context's entry and its tag.
#[inline(always)]
fn hash(context: &[u8]) -> (usize, u16) {
    let mut bytes = [0; 8];
    bytes[..CONTEXT].copy_from_slice(context);
    let hash = u64::from_le_bytes(bytes).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    ((hash >> (64 - ENTRIES.ilog2())) as usize, (hash >> 32) as u16)
}
