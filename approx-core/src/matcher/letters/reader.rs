//! The letters of an input that arrives in pieces, or as words or ids.
//!
//! A piece may end anywhere, so the reader remembers the word or token that is under way. For a
//! word, that is a place in the vocabulary. For a token it is the lexer's state, and the bytes that
//! were read since its last match, because the lexer may have to go back and read them again. If
//! they do not fit, the reader forgets the match. Should it need that match after all, it cannot tell.

use core::ops::Range;

use super::{
    super::{DEAD, State, ints::slice},
    Cut, Effect, Found, Letters, Lexeme, Lexer, Mode, Vocabulary, WordId, is_separator,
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
    ahead: [u8; AHEAD],
    ahead_len: usize,
}

/// What a scanner stores of a reader between pieces, beside the bytes that were read ahead.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pause {
    /// A place in the vocabulary, or the lexer's state before the bytes that were read ahead.
    pub(crate) place: u32,
    pub(crate) mode: Mode,
    pub(crate) has_read: bool,
    pub(crate) has_begun: bool,
    pub(crate) has_forgotten: bool,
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

    /// Only the tokens that cross an end of the piece are read a byte at a time. The others can go
    /// back as far as they need.
    fn feed_tokens(
        &mut self,
        letters: &Letters<'_>,
        lexer: &Lexer<'_>,
        piece: &[u8],
        take: &mut impl FnMut(Lexeme) -> bool,
    ) -> bool {
        let (base, mut read) = (self.offset, 0);
        let is_crossing = |reader: &Self, read| reader.offset.wrapping_sub(reader.start()) > read;
        while read < piece.len() && is_crossing(self, read) {
            if !self.push(lexer, piece[read], take) {
                return false;
            }
            read += 1;
        }
        if read == piece.len() {
            return true;
        }
        // A token with several parts may have changed the mode, so it cannot be read again.
        if !self.has_begun {
            let mut cut = Cut::of_piece(letters, piece, self.start().wrapping_sub(base));
            cut.mode = self.mode;
            for Lexeme { found, start, end } in &mut cut {
                self.start = base.wrapping_add(start);
                if !self.emit(found, base.wrapping_add(end), take) {
                    return false;
                }
            }
            self.end_attempt();
            (self.mode, self.has_begun, read) = (cut.mode, cut.begun.is_some(), cut.at);
            self.start = base.wrapping_add(cut.begun.unwrap_or(read));
            self.offset = base.wrapping_add(read);
        }
        piece.iter().skip(read).all(|&byte| self.push(lexer, byte, take))
    }

    /// Reads one byte, and before it again whatever the lexer goes back over.
    fn push(&mut self, lexer: &Lexer<'_>, byte: u8, take: &mut impl FnMut(Lexeme) -> bool) -> bool {
        while !self.step(lexer, byte) {
            if !self.go_back(lexer, take) {
                return false;
            }
        }
        true
    }

    /// Reads `byte` as part of the current attempt, unless that leads nowhere.
    fn step(&mut self, lexer: &Lexer<'_>, byte: u8) -> bool {
        self.start = self.start();
        let from = if self.state == DEAD { lexer.start(self.mode) } else { self.state };
        if lexer.has_match(from) {
            self.matched = from;
        }
        let next = lexer.next(from, byte);
        if next == DEAD {
            return false;
        }
        (self.state, self.offset) = (next, self.offset.wrapping_add(1));
        if lexer.has_match(next) {
            (self.matched, self.has_forgotten, self.ahead_len) = (next, false, 0);
        } else if self.matched != DEAD && self.ahead_len < AHEAD {
            self.ahead[self.ahead_len] = byte;
            self.ahead_len += 1;
        } else if self.matched != DEAD {
            (self.matched, self.has_forgotten, self.ahead_len) = (DEAD, true, 0);
        }
        true
    }

    /// Takes the last match, and reads again the bytes after it, which may hold more tokens.
    fn go_back(&mut self, lexer: &Lexer<'_>, take: &mut impl FnMut(Lexeme) -> bool) -> bool {
        let (again, len) = (self.ahead, self.ahead_len);
        let mut at = len;
        loop {
            at -= self.ahead_len;
            self.offset = self.offset.wrapping_sub(self.ahead_len);
            let effect;
            (effect, self.mode) = match lexer.effect(self.matched) {
                Some(effect) => lexer.conclude(effect, self.mode, self.matched, false),
                None if self.has_forgotten => (Effect::Emit(Found::Undecided), self.mode),
                None => (Effect::Emit(Found::Unknown), self.mode),
            };
            if !self.accept(effect, take) {
                return false;
            }
            while at < len && again.get(at).is_some_and(|&byte| self.step(lexer, byte)) {
                at += 1;
            }
            if at == len {
                return true;
            }
        }
    }

    fn accept(&mut self, effect: Effect, take: &mut impl FnMut(Lexeme) -> bool) -> bool {
        self.end_attempt();
        self.has_begun = effect == Effect::More;
        match effect {
            Effect::Emit(found) => self.emit(found, self.offset, take),
            Effect::Skip | Effect::More => true,
        }
    }

    fn end_attempt(&mut self) {
        (self.state, self.matched, self.has_forgotten, self.ahead_len) = (DEAD, DEAD, false, 0);
    }

    fn end_tokens(&mut self, lexer: &Lexer<'_>, take: &mut impl FnMut(Lexeme) -> bool) -> bool {
        while self.state != DEAD {
            let goes_on = match lexer.effect_at_end(self.state) {
                Some(effect) => {
                    let (effect, mode) = lexer.conclude(effect, self.mode, self.state, true);
                    self.mode = mode;
                    self.accept(effect, take)
                }
                None => self.go_back(lexer, take),
            };
            if !goes_on {
                return false;
            }
        }
        let last = lexer.last_token(self.mode).filter(|_| self.has_begun || self.offset == 0);
        self.has_begun = false;
        last.is_none_or(|found| self.emit(found, self.offset, take))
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

    /// The ids of the words that what is under way may turn out to be, or of more.
    pub(crate) fn completions(&self, vocabulary: &Vocabulary<'_>) -> Range<u32> {
        vocabulary.completions(self.prefix)
    }

    /// Whether `letter`, which is that of one of the [`Self::completions`], may be under way.
    pub(crate) fn may_be(&self, letters: &Letters<'_>, letter: u32) -> bool {
        matches!(letters, Letters::Words(_)) || self.may_become(letters, |other| other == letter)
    }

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
