//! The fast layout for bytes and tokens: for each class of letters, a column with every state's target.
//!
//! Finding a byte's column does not depend on the state, so the processor does it ahead of time.
//! What is left between one state and the next is a single load, where a table of rows needs an
//! addition as well. A cell holds its target as an offset in bytes, because scaling an index costs
//! another cycle. A short column is also just what a vector shuffle wants.

use super::{
    State,
    format::{ByteSet, Header, Tag},
    ints::Ints,
};

#[derive(Clone, Copy)]
pub(crate) struct Columns<'a> {
    /// For each letter, the offset in bytes at which its column starts in `targets`.
    pub(super) starts: Ints<'a>,
    /// States, each multiplied by the width of a cell.
    pub(super) targets: Ints<'a>,
    /// Optional: for each byte, its whole column in 64 bits.
    pub(super) shifts: &'a [u8],
    /// Optional: for each state, which of `loop_sets` holds bytes that leave it as it is.
    pub(super) loops: &'a [u8],
    pub(super) loop_sets: &'a [ByteSet],
    /// Optional: the bytes of [`Pairs`](super::pairs::Pairs).
    pub(super) pairs: &'a [u8],
    /// How many states there are, and so how long a column is.
    pub(super) height: u32,
}

impl<'a> Columns<'a> {
    #[inline(always)]
    pub(super) const fn new(header: &Header, bytes: &'a [u8]) -> Self {
        Self {
            starts: Ints { bytes: header.section(bytes, Tag::Classes).bytes, width: 4 },
            targets: header.section(bytes, Tag::Targets),
            shifts: header.section(bytes, Tag::Shifts).bytes,
            loops: header.section(bytes, Tag::Loops).bytes,
            loop_sets: header.section(bytes, Tag::LoopSets).bytes.as_chunks().0,
            pairs: header.section(bytes, Tag::Pairs).bytes,
            height: header.states.count,
        }
    }

    #[inline(always)]
    pub(super) const fn next(&self, state: State, letter: u32) -> State {
        // The width is 1, 2 or 4, so half of it is its logarithm.
        let scale = self.targets.width / 2;
        self.targets.get_inlined((self.starts.get_inlined(letter) >> scale).wrapping_add(state))
            >> scale
    }

    /// Bytes that leave `state` as it is, if the table lists any.
    #[inline(always)]
    pub(super) fn loop_set(&self, state: State) -> Option<&'a ByteSet> {
        self.loop_sets.get(usize::from(*self.loops.get(state as usize)?))
    }
}
