//! The least that must be kept of a reader to go on with the next piece.
//!
//! A reader has two states of the lexer: that of its last match, and the current one. A pause keeps
//! only the first, since reading the bytes after the match again leads to the second.

use super::{
    super::{
        super::{DEAD, ints::slice},
        Letters, Mode,
        vocabulary::Prefix,
    },
    Reader,
};

/// What a scanner stores of a reader between pieces, beside the bytes that were read ahead.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pause {
    /// A place in the vocabulary, or the lexer's state before the bytes that were read ahead.
    pub(crate) place: u32,
    pub(crate) mode: Mode,
    /// Whether any byte was read. An empty input may still have a token.
    pub(crate) has_read: bool,
    pub(crate) has_begun: bool,
    pub(crate) has_forgotten: bool,
}

impl<const AHEAD: usize> Reader<AHEAD> {
    /// What must be stored to go on later, with at most `room` bytes that were read ahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pause(&self, letters: &Letters<'_>, room: usize) -> (Pause, &[u8]) {
        let Self { mode, has_begun, has_forgotten, .. } = *self;
        let pause = |place, has_forgotten| Pause {
            place,
            mode,
            has_read: self.offset != 0,
            has_begun,
            has_forgotten,
        };
        match letters {
            Letters::Bytes => (Pause::default(), &[]),
            Letters::Words(_) => (Pause { place: self.prefix.0, ..Pause::default() }, &[]),
            Letters::Tokens(_) if self.ahead_len > room => (pause(self.state, true), &[]),
            Letters::Tokens(_) if self.ahead_len == 0 => (pause(self.state, has_forgotten), &[]),
            Letters::Tokens(_) => {
                (pause(self.matched, false), slice(&self.ahead, 0, self.ahead_len))
            }
        }
    }

    /// Goes on from a [`Self::pause`]. Offsets start anew, with what is under way at offset 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn resume(letters: &Letters<'_>, pause: Pause, ahead: &[u8]) -> Self {
        let Pause { place, mode, has_read, has_begun, has_forgotten } = pause;
        let mut reader =
            Self { offset: has_read.into(), mode, has_begun, has_forgotten, ..Self::new() };
        match letters {
            Letters::Bytes => {}
            Letters::Words(_) => reader.prefix = Prefix(place),
            Letters::Tokens(lexer) => {
                reader.state = place;
                reader.matched = if lexer.has_match(place) { place } else { DEAD };
                for &byte in ahead {
                    reader.step(lexer, byte);
                }
            }
        }
        reader
    }
}
