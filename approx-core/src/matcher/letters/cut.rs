//! The letters of a text that is all there.
//!
//! To find the longest match, a lexer reads on until it is stuck, which is one *attempt*, and then
//! goes back to its last match. That can take quadratic time: with the tokens `a` and `a*b`, each `a`
//! of `aaaa…` is known to be a token only when the text has ended without a `b`. Two things keep it
//! linear.
//!
//! - The latest attempt that failed far ahead is followed along. An attempt that comes to the same
//!   state at the same place must fail too, and stops there. This is the memo of Reps (1998), cut
//!   down to one entry so that it needs no heap.
//! - Where that is not enough, the bytes that are read again are counted, and the lexer gives up
//!   when they pass a multiple of the text's length.

use super::{
    super::{DEAD, State, ints::slice},
    Effect, Found, Letters, Lexeme, Lexer, Mode, is_separator, word_end,
};

/// How many bytes may be read again: this many for each byte of the text, and the constant.
const REREADS_PER_BYTE: usize = 8;
const SPARE_REREADS: usize = 4096;

/// An attempt that fails nearer than this is not worth following.
const FAR: usize = 16;

/// An iterator over the letters of a text, which also works in constant evaluation.
#[derive(Clone, Copy)]
pub(crate) struct Cut<'t> {
    letters: &'t Letters<'t>,
    text: &'t [u8],
    /// If more text may follow, the iterator stops before a token that reaches the end.
    pub(crate) is_whole: bool,
    /// Where the next attempt starts.
    pub(crate) at: usize,
    pub(crate) mode: Mode,
    /// Where the next token starts, if an earlier match was its beginning or the text is empty.
    pub(crate) begun: Option<usize>,
    /// The state at `at` of the attempt that failed far ahead, or the dead state.
    pub(crate) doomed: State,
    pub(crate) rereads_left: usize,
}

/// How far one attempt came.
struct Attempt {
    /// The state of the last match, or the dead state, and where that match ends.
    matched: State,
    end: usize,
    /// Where the attempt stopped, and its state there if that is the end of the text.
    stop: usize,
    last: State,
}

impl<'t> Cut<'t> {
    #[inline(always)]
    pub(super) const fn new(letters: &'t Letters<'t>, text: &'t [u8]) -> Self {
        let rereads_left =
            text.len().saturating_mul(REREADS_PER_BYTE).saturating_add(SPARE_REREADS);
        let (doomed, begun) = (DEAD, if text.is_empty() { Some(0) } else { None });
        Self { letters, text, is_whole: true, at: 0, mode: 0, begun, doomed, rereads_left }
    }

    /// For a piece of a longer text, in which a token starts at `at`.
    pub(super) const fn of_piece(letters: &'t Letters<'t>, piece: &'t [u8], at: usize) -> Self {
        Self { is_whole: false, at, ..Self::new(letters, piece) }
    }

    #[inline(always)]
    pub(crate) const fn next_lexeme(&mut self) -> Option<Lexeme> {
        match self.letters {
            Letters::Bytes if self.at < self.text.len() => {
                Some(self.take(Found::Letter(self.text[self.at] as u32), self.at, self.at + 1))
            }
            Letters::Bytes => None,
            Letters::Words(vocabulary) => {
                while self.at < self.text.len() && is_separator(self.text[self.at]) {
                    self.at += 1;
                }
                let (start, end) = (self.at, word_end(self.text, self.at));
                if start == end {
                    return None;
                }
                let word = vocabulary.find(slice(self.text, start, end));
                Some(self.take(Found::word(word), start, end))
            }
            Letters::Tokens(lexer) => self.next_token(lexer),
        }
    }

    #[inline(always)]
    const fn take(&mut self, found: Found, start: usize, end: usize) -> Lexeme {
        self.at = if matches!(found, Found::Letter(_)) { end } else { self.text.len() };
        self.begun = None;
        Lexeme { found, start, end }
    }

    const fn next_token(&mut self, lexer: &Lexer<'_>) -> Option<Lexeme> {
        while self.at < self.text.len() {
            let start = if let Some(start) = self.begun { start } else { self.at };
            let Attempt { matched, end, stop, last } = self.attempt(lexer);
            if last != DEAD && !self.is_whole {
                return None;
            }
            let at_end = if last == DEAD { None } else { lexer.effect_at_end(last) };
            let (effect, matched, end) = match (at_end, lexer.effect(matched)) {
                (Some(effect), _) => (effect, last, stop),
                (None, Some(effect)) => (effect, matched, end),
                (None, None) => return Some(self.take(Found::Unknown, start, stop)),
            };
            self.go_back(lexer, matched, end, stop);
            let (effect, mode) = lexer.conclude(effect, self.mode, matched, end == self.text.len());
            self.mode = mode;
            match effect {
                _ if self.rereads_left == 0 => {
                    return Some(self.take(Found::Undecided, start, end));
                }
                Effect::Emit(found) => return Some(self.take(found, start, end)),
                Effect::Skip => (self.at, self.begun) = (end, None),
                Effect::More => (self.at, self.begun) = (end, Some(start)),
            }
        }
        match (self.begun, lexer.last_token(self.mode)) {
            (Some(start), Some(found)) if self.is_whole => Some(self.take(found, start, self.at)),
            _ => None,
        }
    }

    /// Reads from `at` for as long as a longer match may come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn attempt(&self, lexer: &Lexer<'_>) -> Attempt {
        let (mut state, mut doomed) = (lexer.start(self.mode), self.doomed);
        let matched = if lexer.has_match(state) { state } else { DEAD };
        let mut attempt = Attempt { matched, end: self.at, stop: self.at, last: DEAD };
        while attempt.stop < self.text.len() {
            let byte = self.text[attempt.stop];
            state = lexer.next(state, byte);
            if doomed != DEAD {
                doomed = lexer.next(doomed, byte);
            }
            // Without a match the attempt goes on, to find the place that a message should show.
            if state == DEAD || (state == doomed && attempt.matched != DEAD) {
                return attempt;
            }
            attempt.stop += 1;
            if lexer.has_match(state) {
                (attempt.matched, attempt.end) = (state, attempt.stop);
            }
        }
        Attempt { last: state, ..attempt }
    }

    /// Accounts for going back from `stop` to `end`, where the state was `matched`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn go_back(&mut self, lexer: &Lexer<'_>, matched: State, end: usize, stop: usize) {
        self.rereads_left = self.rereads_left.saturating_sub(stop - end);
        if stop - end >= FAR {
            self.doomed = matched;
            return;
        }
        let mut at = self.at;
        while at < end && at < self.text.len() && self.doomed != DEAD {
            self.doomed = lexer.next(self.doomed, self.text[at]);
            at += 1;
        }
    }
}

impl Iterator for Cut<'_> {
    type Item = Lexeme;

    #[inline(always)]
    fn next(&mut self) -> Option<Lexeme> {
        self.next_lexeme()
    }
}
