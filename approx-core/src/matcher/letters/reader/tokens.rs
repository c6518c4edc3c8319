//! The longest match, for a lexer that gets its bytes one at a time and cannot look at them again.
//!
//! An *attempt* reads from the start of a token until the lexer is stuck. Take the tokens `.` and
//! `...`, and the input `..x`. The first dot is a match. The second may lead to a longer one, so the
//! reader keeps it. At `x` the lexer is stuck, so it takes the match and reads the kept dot again.
//!
//! If the bytes after a match do not fit, the reader forgets that match. Should the attempt then fail,
//! the reader cannot go back, and what it finds is [`Found::Undecided`].

use super::{
    super::{super::DEAD, Cut, Effect, Found, Letters, Lexeme, Lexer},
    Reader,
};

impl<const AHEAD: usize> Reader<AHEAD> {
    /// Takes a piece of text. Only the tokens that cross an end of it are read a byte at a time. The
    /// others are left to a [`Cut`], which can go back as far as it needs.
    pub(super) fn feed_tokens(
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
    pub(super) fn push(
        &mut self,
        lexer: &Lexer<'_>,
        byte: u8,
        take: &mut impl FnMut(Lexeme) -> bool,
    ) -> bool {
        while !self.step(lexer, byte) {
            if !self.go_back(lexer, take) {
                return false;
            }
        }
        true
    }

    /// Reads `byte` as part of the current attempt, unless that leads nowhere.
    pub(super) fn step(&mut self, lexer: &Lexer<'_>, byte: u8) -> bool {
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

    /// Ends the attempt with a match that has `effect`.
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

    /// Takes the tokens that are still under way when the input ends.
    pub(super) fn end_tokens(
        &mut self,
        lexer: &Lexer<'_>,
        take: &mut impl FnMut(Lexeme) -> bool,
    ) -> bool {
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
}
