//! What inputs are made of: bytes, words or tokens.

use std::{ops::RangeInclusive, sync::Arc};

use super::Lexicon;
use crate::matcher::{
    Guarantee,
    letters::{Found, Letters, is_separator},
};

id! {
    /// One unit of input: a byte's value, a word's position in the vocabulary, or a set of tokens.
    Letter
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Alphabet {
    Bytes,
    /// The vocabulary, sorted and without repeats.
    Words(Arc<[String]>),
    /// A letter is a set of tokens that match the same text.
    Tokens(Arc<Lexicon>),
}

impl Alphabet {
    /// How many letters there are.
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Bytes => 256,
            Self::Words(words) => words.len(),
            Self::Tokens(lexicon) => lexicon.names.len(),
        }
    }

    /// Whether the input is a sequence of words, be it with a lexer or without.
    pub(crate) fn has_words(&self) -> bool {
        match self {
            Self::Bytes => false,
            Self::Words(_) => true,
            Self::Tokens(lexicon) => lexicon.words.is_some(),
        }
    }

    /// Whether a table always knows the letters of an input.
    pub(crate) fn is_certain(&self) -> bool {
        match self {
            Self::Bytes | Self::Words(_) => true,
            Self::Tokens(lexicon) => lexicon.is_certain,
        }
    }

    /// What a table promises about text, given what it promises about letters.
    pub(crate) fn guarantee(&self, of_letters: Guarantee) -> Guarantee {
        match of_letters {
            Guarantee::Exact if !self.is_certain() => Guarantee::TwoSided,
            _ => of_letters,
        }
    }

    /// The letter for `word`, if this is a word grammar that takes it.
    pub(crate) fn word(&self, word: &[u8]) -> Option<Letter> {
        match self {
            Self::Words(words) => {
                words.binary_search_by(|known| known.as_bytes().cmp(word)).ok().map(Letter::new)
            }
            Self::Tokens(lexicon) if self.has_words() => letter(lexicon.lexer().word(word)),
            Self::Bytes | Self::Tokens(_) => None,
        }
    }

    /// The letters of `input`, unless a part of it is none, or the lexer cannot tell.
    pub(crate) fn read(&self, input: &[u8]) -> Option<Vec<Letter>> {
        match self {
            Self::Bytes => Some(input.iter().map(|&byte| Letter(byte.into())).collect()),
            Self::Words(_) => {
                let words = input.split(|&byte| is_separator(byte)).filter(|word| !word.is_empty());
                words.map(|word| self.word(word)).collect()
            }
            Self::Tokens(lexicon) => {
                Letters::Tokens(lexicon.lexer()).cut(input).map(|it| letter(it.found)).collect()
            }
        }
    }

    /// The text of `letters`, with a space between words, and something skipped between tokens.
    pub(crate) fn spell(&self, letters: &[Letter]) -> Vec<u8> {
        match self {
            Self::Bytes => letters.iter().map(|letter| letter.0 as u8).collect(),
            Self::Words(words) => {
                let words: Vec<_> = letters.iter().map(|letter| &*words[letter.index()]).collect();
                words.join(" ").into_bytes()
            }
            Self::Tokens(lexicon) => lexicon.spell(letters),
        }
    }

    /// Lower for the letters that read best in an example.
    pub(crate) fn oddness(&self, letter: Letter) -> u8 {
        match (self, letter.0 as u8) {
            (Self::Words(_) | Self::Tokens(_), _) | (_, b'a'..=b'z' | b'0'..=b'9') => 0,
            (_, b'!'..=b'~') => 1,
            (_, b' ') => 2,
            _ => 3,
        }
    }

    /// The one of `letters` that reads best in an example.
    pub(crate) fn plainest(&self, letters: &[Letter]) -> Option<Letter> {
        letters.iter().copied().min_by_key(|&letter| self.oddness(letter))
    }
}

/// The words of a terminal in a word grammar. It is split just as an input is, or they could not match.
pub(crate) fn split_words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| u8::try_from(c).is_ok_and(is_separator)).filter(|word| !word.is_empty())
}

fn letter(found: Found) -> Option<Letter> {
    match found {
        Found::Letter(letter) => Some(Letter(letter)),
        Found::Unknown | Found::Undecided => None,
    }
}

/// The letters that one terminal matches, in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct LetterSet(Vec<Letter>);

impl LetterSet {
    pub(crate) fn new(letters: impl IntoIterator<Item = Letter>) -> Self {
        let mut letters: Vec<_> = letters.into_iter().collect();
        // Mostly a few runs that are already in order, which the stable sort exploits.
        letters.sort();
        letters.dedup();
        Self(letters)
    }

    /// `letters` must rise strictly.
    pub(crate) fn from_sorted(letters: Vec<Letter>) -> Self {
        Self(letters)
    }

    pub(crate) fn of_bytes(ranges: &[RangeInclusive<u8>]) -> Self {
        Self::new(ranges.iter().cloned().flatten().map(|byte| Letter(byte.into())))
    }

    pub(crate) fn letters(&self) -> &[Letter] {
        &self.0
    }
}
