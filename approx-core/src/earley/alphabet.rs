//! The letters of a program. It owns the bytes from which the matcher's [`Letters`] borrow.

use alloc::{string::String, vec::Vec};

use crate::matcher::{
    Vocabulary,
    letters::{Letters, Lexer},
};

#[derive(Clone, Debug)]
pub(super) enum Alphabet {
    Bytes,
    Words {
        /// As [`Vocabulary::from_parts`] takes them.
        starts: Vec<u8>,
        text: Vec<u8>,
    },
    Tokens {
        lexer: Vec<u8>,
        /// For each letter, what a message calls it.
        names: Vec<String>,
    },
}

impl Alphabet {
    /// `words` are sorted.
    pub(super) fn of_words(words: impl Iterator<Item = String>) -> Self {
        let (mut starts, mut text) = (Vec::from(0_u32.to_le_bytes()), Vec::new());
        for word in words {
            text.extend(word.as_bytes());
            starts.extend((text.len() as u32).to_le_bytes());
        }
        Self::Words { starts, text }
    }

    /// For tokens this reads the lexer's header, so it is not meant for each letter.
    #[inline]
    pub(super) fn letters(&self) -> Letters<'_> {
        match self {
            Self::Bytes => Letters::Bytes,
            Self::Words { starts, text } => Letters::Words(Vocabulary::from_parts(starts, text)),
            Self::Tokens { lexer, .. } => Letters::Tokens(Lexer::new(lexer)),
        }
    }
}
