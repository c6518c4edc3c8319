//! What inputs are made of: bytes, words or tokens.

use std::{ops::RangeInclusive, sync::Arc};

use super::Lexicon;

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

    /// The letter for `word`, if it is in the vocabulary.
    pub(crate) fn word(&self, word: &[u8]) -> Option<Letter> {
        let Self::Words(words) = self else { return None };
        words.binary_search_by(|known| known.as_bytes().cmp(word)).ok().map(Letter::new)
    }

    /// The letters of `input`, unless it has a word outside the vocabulary.
    pub(crate) fn read(&self, input: &[u8]) -> Option<Vec<Letter>> {
        match self {
            Self::Bytes => Some(input.iter().map(|&byte| Letter(byte.into())).collect()),
            Self::Words(_) => {
                let words = input.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
                words.map(|word| self.word(word)).collect()
            }
            Self::Tokens(_) => todo!("tokens"),
        }
    }

    /// The text of `letters`, with a space between words.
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
