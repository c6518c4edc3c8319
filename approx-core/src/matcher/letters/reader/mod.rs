//! The letters of an input that arrives in pieces, or as words or ids.
//!
//! A piece may end anywhere, so the reader remembers the word or token that is under way. For a
//! word, that is a place in the vocabulary. For [`tokens`] it is the lexer's state and a few bytes.
//! Between pieces, a scanner keeps the reader in the smaller form of a [`pause`].

mod pause;
mod tokens;

use core::ops::Range;

pub(crate) use self::pause::Pause;
use super::{
    super::{DEAD, State},
    Effect, Found, Letters, Lexeme, Mode, Vocabulary, WordId, is_separator,
    vocabulary::Prefix,
    word_end,
};

/// Turns pieces into letters, keeping up to `AHEAD` bytes that may have to be read again.
///
/// Each method hands what it finds to `take`, and returns at once with `false` if `take` does or if
/// that was no letter. The reader is of no further use then.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reader<const AHEAD: usize = 32> {
    /// How many bytes have been read.
    offset: usize,
    /// Where the word or token that is under way starts.
    start: usize,
    /// As much of a word as has been read.
    prefix: Prefix,
    /// The state of the lexer, which is the dead one between tokens.
    state: State,
    /// The state of the last match in this attempt, or the dead one.
    matched: State,
    mode: Mode,
    /// Whether an earlier match was the beginning of this token.
    has_begun: bool,
    /// Whether this attempt had a match that could not be kept.
    has_forgotten: bool,
    /// The bytes that were read after the last match.
    ahead: [u8; AHEAD],
    ahead_len: usize,
}

impl<const AHEAD: usize> Reader<AHEAD> {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self {
            offset: 0,
            start: 0,
            prefix: Prefix::EMPTY,
            state: DEAD,
            matched: DEAD,
            mode: 0,
            has_begun: false,
            has_forgotten: false,
            ahead: [0; AHEAD],
            ahead_len: 0,
        }
    }

    /// How many bytes have been read.
    pub(crate) const fn offset(&self) -> usize {
        self.offset
    }

    /// Where the word or token that is under way starts, or else the offset.
    pub(crate) const fn start(&self) -> usize {
        if self.is_between_letters() { self.offset } else { self.start }
    }

    pub(crate) const fn is_between_letters(&self) -> bool {
        self.prefix.is_empty() && self.state == DEAD && !self.has_begun
    }

    /// Takes a piece of text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn feed(
        &mut self,
        letters: &Letters<'_>,
        piece: &[u8],
        mut take: impl FnMut(Lexeme) -> bool,
    ) -> bool {
        match letters {
            Letters::Bytes => piece.iter().all(|&byte| {
                (self.start, self.offset) = (self.offset, self.offset.wrapping_add(1));
                self.emit(Found::Letter(byte.into()), self.offset, &mut take)
            }),
            Letters::Words(vocabulary) => {
                let mut rest = piece;
                while let Some(found) = self.next_word(vocabulary, &mut rest) {
                    if !self.emit(found, self.offset, &mut take) {
                        return false;
                    }
                }
                true
            }
            Letters::Tokens(lexer) => self.feed_tokens(letters, lexer, piece, &mut take),
        }
    }

    /// Takes one byte, as [`Self::feed`] would with less code.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn byte(
        &mut self,
        letters: &Letters<'_>,
        byte: u8,
        mut take: impl FnMut(Lexeme) -> bool,
    ) -> bool {
        match letters {
            Letters::Tokens(lexer) => self.push(lexer, byte, &mut take),
            _ => self.feed(letters, &[byte], take),
        }
    }

    /// Ends the input, or the text before a word.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(
        &mut self,
        letters: &Letters<'_>,
        mut take: impl FnMut(Lexeme) -> bool,
    ) -> bool {
        match letters {
            Letters::Bytes => true,
            Letters::Words(vocabulary) => match self.end_word(vocabulary) {
                Some(found) => self.emit(found, self.offset, &mut take),
                None => true,
            },
            Letters::Tokens(lexer) => self.end_tokens(lexer, &mut take),
        }
    }

    /// Takes one whole word. A grammar over text takes its bytes, and no separator.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn word(
        &mut self,
        letters: &Letters<'_>,
        word: &[u8],
        take: impl FnMut(Lexeme) -> bool,
    ) -> bool {
        let found = match letters {
            Letters::Words(vocabulary) => Found::word(vocabulary.find(word)),
            Letters::Tokens(lexer) if lexer.vocabulary.is_some() => lexer.word(word),
            _ => return self.feed(letters, word, take),
        };
        self.whole(letters, found, word.len(), take)
    }

    /// Takes one word by its id. For a grammar over text, an id is the value of a byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn id(
        &mut self,
        letters: &Letters<'_>,
        id: WordId,
        mut take: impl FnMut(Lexeme) -> bool,
    ) -> bool {
        match (letters, letters.vocabulary()) {
            (_, None) if id.0 <= u8::MAX.into() => self.feed(letters, &[id.0 as u8], take),
            (Letters::Words(_), Some(vocabulary)) if id.0 < vocabulary.count() => {
                self.whole(letters, Found::Letter(id.0), vocabulary.bytes(id.0).len(), take)
            }
            (_, Some(vocabulary)) if id.0 < vocabulary.count() => {
                self.word(letters, vocabulary.bytes(id.0), take)
            }
            _ => self.whole(letters, Found::Unknown, 0, &mut take),
        }
    }

    /// Ends what is under way, and then hands over a word of `len` bytes that is known to be `found`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn whole(
        &mut self,
        letters: &Letters<'_>,
        found: Found,
        len: usize,
        mut take: impl FnMut(Lexeme) -> bool,
    ) -> bool {
        self.finish(letters, &mut take) && {
            (self.start, self.offset) = (self.offset, self.offset.wrapping_add(len));
            self.emit(found, self.offset, &mut take)
        }
    }

    #[inline(always)]
    fn emit(&self, found: Found, end: usize, take: &mut impl FnMut(Lexeme) -> bool) -> bool {
        take(Lexeme { found, start: self.start, end }) && matches!(found, Found::Letter(_))
    }

    /// Takes bytes off `piece` until a word has ended, or is known not to be in the vocabulary.
    fn next_word(&mut self, vocabulary: &Vocabulary<'_>, piece: &mut &[u8]) -> Option<Found> {
        while let Some(&first) = piece.first() {
            if is_separator(first) && !self.prefix.is_empty() {
                return self.end_word(vocabulary);
            }
            let (part, rest) = piece.split_at_checked(word_end(piece, 0).max(1))?;
            self.start = self.start();
            (self.offset, *piece) = (self.offset.wrapping_add(part.len()), rest);
            if !is_separator(first) {
                let Some(prefix) = vocabulary.extend(self.prefix, part) else {
                    return Some(Found::Unknown);
                };
                self.prefix = prefix;
            }
        }
        None
    }

    fn end_word(&mut self, vocabulary: &Vocabulary<'_>) -> Option<Found> {
        let prefix = core::mem::replace(&mut self.prefix, Prefix::EMPTY);
        if prefix.is_empty() { None } else { Some(Found::word(vocabulary.complete(prefix))) }
    }

    /// Whether what is under way may still become a letter that `is_wanted`. For a token this errs
    /// on the side of yes: it does not look past the next letter, or past text that is skipped.
    pub(crate) fn may_become(
        &self,
        letters: &Letters<'_>,
        mut is_wanted: impl FnMut(u32) -> bool,
    ) -> bool {
        match letters {
            Letters::Words(vocabulary) if !self.prefix.is_empty() => {
                vocabulary.completions(self.prefix).any(is_wanted)
            }
            Letters::Tokens(lexer) if self.state != DEAD && !self.has_forgotten => {
                lexer.may_become(self.state, &mut is_wanted)
                    || match lexer.effect(self.matched) {
                        Some(Effect::Emit(Found::Letter(letter))) => is_wanted(letter),
                        Some(Effect::Emit(Found::Unknown)) | None => false,
                        Some(_) => true,
                    }
            }
            _ => true,
        }
    }

    /// The ids of the words that begin with what is under way. With a lexer these are all the ids,
    /// and [`Self::may_be`] narrows them down.
    pub(crate) fn completions(&self, vocabulary: &Vocabulary<'_>) -> Range<u32> {
        vocabulary.completions(self.prefix)
    }

    /// Whether what is under way may become `letter`, which is one of the [`Self::completions`].
    pub(crate) fn may_be(&self, letters: &Letters<'_>, letter: u32) -> bool {
        matches!(letters, Letters::Words(_)) || self.may_become(letters, |other| other == letter)
    }
}
