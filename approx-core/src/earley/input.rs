//! From text to the letters that a program reads.
//!
//! The matcher's [`Letters`] do the cutting, so tables and engines
//! cannot disagree about it. They borrow from the program, which the chart owns and changes with each
//! letter. So letters are cut a batch at a time, and the borrow ends in between.

use alloc::vec;
use core::ops::Range;

use super::{
    limits::Exhausted,
    program::{Class, Program},
};
use crate::matcher::letters::{Found, Letters, Lexeme, Mode};

const BATCH: usize = 32;

/// One letter of a text: a byte, a word or a token.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub(super) span: Range<usize>,
    /// [`Class::NONE`] for text that is no letter, such as an unknown word.
    pub(super) class: Class,
}

/// Where a lexer stands between two matches.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    pub(super) at: usize,
    mode: Mode,
    /// Where the next token starts, if an earlier match was its beginning or the text is empty.
    begun: Option<usize>,
}

/// Cuts a text into letters.
pub(super) struct Cutter<'t> {
    text: &'t [u8],
    is_whole: bool,
    place: Place,
    /// What the lexer remembers of its failed attempts, and how much more text it may read again. It
    /// is carried from batch to batch, so that going back takes linear time in all.
    memo: Option<(u32, usize)>,
    batch: [Lexeme; BATCH],
    unread: Range<usize>,
    has_ended: bool,
    /// How many letters were given so far. It is `None` where the exact lexer cannot take over.
    given: Option<usize>,
    /// The bytes that the exact lexer may take.
    room: usize,
    /// The letters that are left, once the exact lexer has taken over.
    settled: Option<vec::IntoIter<Lexeme>>,
}

impl<'t> Cutter<'t> {
    /// For a text that is all of an input. The exact lexer may take half of `max_memory`.
    pub(super) fn new(text: &'t [u8], max_memory: usize) -> Self {
        Self { given: Some(0), room: max_memory / 2, ..Self::resume(text, Place::default(), true) }
    }

    /// Goes on at the beginning of `text` as it stopped at `place` of an earlier text. Unless this one
    /// `is_whole`, it stops before a token that more text could change.
    pub(super) fn resume(text: &'t [u8], place: Place, is_whole: bool) -> Self {
        let begun = (place.begun.is_some() || text.is_empty()).then_some(0);
        Self {
            text,
            is_whole,
            place: Place { at: 0, begun, ..place },
            memo: None,
            batch: [Lexeme { found: Found::Unknown, start: 0, end: 0 }; BATCH],
            unread: 0..0,
            has_ended: false,
            given: None,
            room: 0,
            settled: None,
        }
    }

    /// Where it stopped, once it has given its last letter.
    pub(super) fn place(&self) -> Place {
        self.place
    }

    /// The next letter, or `None` at the end.
    pub(super) fn next(&mut self, program: &Program) -> Result<Option<Cut>, Exhausted> {
        let Some(Lexeme { found, start, end }) = self.next_lexeme(program) else { return Ok(None) };
        let class = match found {
            Found::Letter(letter) => program.classes[letter as usize],
            Found::Unknown => Class::NONE,
            Found::Undecided => return Err(Exhausted),
        };
        Ok(Some(Cut { span: start..end, class }))
    }

    #[inline]
    pub(super) fn next_lexeme(&mut self, program: &Program) -> Option<Lexeme> {
        if self.unread.is_empty() && !self.has_ended {
            self.cut_batch(&program.letters());
        }
        let Some(lexeme) = self.unread.next().map(|index| self.batch[index]) else {
            return self.settled.as_mut()?.next();
        };
        if lexeme.found == Found::Undecided {
            return self.settle(program).unwrap_or(Some(lexeme));
        }
        self.given = self.given.map(|given| given + 1);
        Some(lexeme)
    }

    /// Has the exact lexer cut the input again, and gives the letter that the table could not tell.
    #[cold]
    fn settle(&mut self, program: &Program) -> Result<Option<Lexeme>, Exhausted> {
        let given = self.given.take().ok_or(Exhausted)?;
        let lexemes = program.exact_lexer.cut(self.text, self.room)?;
        (self.unread, self.has_ended) = (0..0, true);
        Ok(self.settled.insert(lexemes.into_iter()).nth(given))
    }

    fn cut_batch(&mut self, letters: &Letters<'_>) {
        let mut cut = letters.cut(self.text);
        Place { at: cut.at, mode: cut.mode, begun: cut.begun } = self.place;
        (cut.doomed, cut.rereads_left) = self.memo.unwrap_or((cut.doomed, cut.rereads_left));
        cut.is_whole = self.is_whole;
        let len = self.batch.iter_mut().zip(&mut cut).map(|(slot, next)| *slot = next).count();
        (self.unread, self.has_ended) = (0..len, len < BATCH);
        self.place = Place { at: cut.at, mode: cut.mode, begun: cut.begun };
        self.memo = Some((cut.doomed, cut.rereads_left));
    }
}
