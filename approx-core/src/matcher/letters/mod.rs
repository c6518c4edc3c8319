//! The one way from an input to the letters that an automaton or an engine reads.
//!
//! A *letter* is a byte, a word or a token, as the grammar says. [`Cut`] finds the letters of a text
//! that is all there, and [`Reader`] those of an input that arrives as pieces, words or ids.

mod cut;
mod lexer;
mod reader;
mod vocabulary;

pub use self::vocabulary::{Vocabulary, WordId};
pub(crate) use self::{
    cut::Cut,
    lexer::{Effect, Lexer, Mode},
    reader::{Pause, Reader},
};

/// What the letters of a grammar are.
// There is no heap to box the lexer in, and a generated recognizer's value is a constant.
#[allow(clippy::large_enum_variant)]
#[derive(Clone, Copy)]
pub(crate) enum Letters<'a> {
    /// Each byte is a letter.
    Bytes,
    /// Each run of bytes between ASCII white space is a word, whose id is its letter.
    Words(Vocabulary<'a>),
    /// The longest match of the lexer is the next token.
    Tokens(Lexer<'a>),
}

/// What a stretch of the input turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    Letter(u32),
    /// It is no letter of the grammar, so the verdict is No under every method.
    Unknown,
    /// Finding out would take more room or time than there is, so the verdict is Maybe.
    Undecided,
}

/// A stretch of the input, in bytes. Only a letter is followed by more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme {
    pub(crate) found: Found,
    pub(crate) start: usize,
    /// For text that no token matches, this is where the lexer could not go on.
    pub(crate) end: usize,
}

impl<'a> Letters<'a> {
    /// The letters of a whole text.
    #[inline(always)]
    pub(crate) const fn cut<'t>(&'t self, text: &'t [u8]) -> Cut<'t> {
        Cut::new(self, text)
    }

    /// The words that a word grammar spells out.
    #[inline(always)]
    pub(crate) const fn vocabulary(&self) -> Option<Vocabulary<'a>> {
        match self {
            Self::Bytes => None,
            Self::Words(vocabulary) => Some(*vocabulary),
            Self::Tokens(lexer) => lexer.vocabulary,
        }
    }

    #[inline(always)]
    pub(crate) const fn are_bytes(&self) -> bool {
        matches!(self, Self::Bytes)
    }
}

impl Found {
    #[inline(always)]
    const fn word(id: Option<WordId>) -> Self {
        match id {
            Some(id) => Self::Letter(id.0),
            None => Self::Unknown,
        }
    }
}

/// Whether `byte` stands between words.
#[inline(always)]
pub(crate) const fn is_separator(byte: u8) -> bool {
    byte.is_ascii_whitespace()
}

/// The offset of the first separator from `at` on, or the length of `text`.
const fn word_end(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && !is_separator(text[at]) {
        at += 1;
    }
    at
}
