//! What messages call terminals, and the literals that runs of them spell.

use std::{collections::BTreeMap, ops::Bound};

use super::label::Label;
use crate::{
    grammar::{Alphabet, LetterSet, Symbol},
    matcher::mismatch::{
        Phrase,
        bytes::{ByteSet, NON_ASCII},
    },
};

pub(super) enum Terminal {
    Byte(u8),
    /// An ASCII letter in either case. This is the lowercase one.
    Letter(u8),
    /// A choice of bytes.
    Class(ByteSet),
    /// A word or a token that is always spelled like this.
    Text(String),
    /// A token with many spellings.
    Named(String),
}

impl Terminal {
    pub(super) fn new(letters: &LetterSet, alphabet: &Alphabet) -> Self {
        let bytes = letters.letters().iter().map(|letter| letter.0 as u8);
        match (alphabet, letters.letters()) {
            (Alphabet::Words(words), [letter, ..]) => Self::Text(words[letter.index()].clone()),
            (Alphabet::Tokens(lexicon), [letter, ..]) => match lexicon.token_of(letters) {
                Some(token) => {
                    token.text.clone().map_or_else(|| Self::Named(token.name.clone()), Self::Text)
                }
                None => Self::Named(lexicon.names[letter.index()].clone()),
            },
            (_, [only]) => Self::Byte(only.0 as u8),
            (_, [upper, lower])
                if (upper.0 as u8).is_ascii_uppercase() && lower.0 == upper.0 + 0x20 =>
            {
                Self::Letter(lower.0 as u8)
            }
            _ => Self::Class(bytes.fold(ByteSet::default(), ByteSet::with)),
        }
    }

    pub(super) fn is_literal(&self) -> bool {
        matches!(self, Self::Byte(_) | Self::Letter(_) | Self::Text(_))
    }
}

/// How each literal that matches in either case was written, by its lowercase form.
pub(super) struct Written<'g>(BTreeMap<Vec<u8>, &'g [u8]>);

impl<'g> Written<'g> {
    /// Of several ways to write one literal, the first counts.
    pub(super) fn new(spellings: impl Iterator<Item = &'g [u8]>) -> Self {
        let mut written = BTreeMap::new();
        for spelling in spellings {
            written.entry(spelling.to_ascii_lowercase()).or_insert(spelling);
        }
        Self(written)
    }

    /// The longest literal that `bytes` begin with, as it was written.
    fn longest_prefix(&self, mut bytes: &[u8]) -> Option<&'g [u8]> {
        loop {
            let up_to = (Bound::Unbounded, Bound::Included(bytes));
            let (literal, &spelling) = self.0.range::<[u8], _>(up_to).next_back()?;
            if bytes.starts_with(literal) {
                return Some(spelling);
            }
            // A prefix of `bytes` that sorts before `literal` is a prefix of that too.
            bytes = &bytes[..literal.iter().zip(bytes).take_while(|(a, b)| a == b).count()];
        }
    }
}

/// The symbols of a production, for reading literals from them.
#[derive(Clone, Copy)]
pub(super) struct Spelling<'g> {
    pub(super) symbols: &'g [Symbol],
    pub(super) terminals: &'g [Terminal],
    pub(super) written: &'g Written<'g>,
}

/// This many bytes of a literal are more than any message shows.
const MAX_LITERAL: usize = 68;
/// After this many bytes, the mistake in a literal would be hard to spot if all of it were blamed.
const MAX_BLAMED: usize = 16;

impl Spelling<'_> {
    fn terminal(&self, at: usize) -> Option<&Terminal> {
        match self.symbols.get(at)? {
            Symbol::Terminal(id) => Some(&self.terminals[id.index()]),
            Symbol::Nonterminal(_) => None,
        }
    }

    fn byte(&self, at: usize) -> Option<u8> {
        let (Terminal::Byte(byte) | Terminal::Letter(byte)) = self.terminal(at)? else {
            return None;
        };
        Some(*byte)
    }

    /// Whether the symbols are the bytes of one character beyond ASCII.
    pub(super) fn is_wide_character(&self) -> bool {
        let is_byte =
            |at| matches!(self.terminal(at), Some(Terminal::Byte(_) | Terminal::Class(_)));
        let len = self.byte(0).map_or(0, u8::leading_ones) as usize;
        len > 1 && len == self.symbols.len() && (0..len).all(is_byte)
    }

    /// Whether the symbol at `at` belongs to the same literal as the one before it. Line ends and
    /// other control characters are literals of their own.
    fn continues_literal(&self, at: usize) -> bool {
        let pair = at.checked_sub(1).and_then(|before| self.byte(before)).zip(self.byte(at));
        pair.is_some_and(|(before, byte)| {
            (before, byte) == (b'\r', b'\n')
                || !(before.is_ascii_control() || byte.is_ascii_control())
        })
    }

    /// Whether the symbol at `at` is in the middle of a word of a literal.
    fn continues_word(&self, at: usize) -> bool {
        let is_alphanumeric = |at| self.byte(at).is_some_and(|byte| byte.is_ascii_alphanumeric());
        at > 0 && is_alphanumeric(at - 1) && is_alphanumeric(at)
    }

    /// Whether a mistake at `at` is blamed on an earlier place: the start of its literal, or far into
    /// a long one, the start of its word.
    pub(super) fn is_blamed_earlier(&self, at: usize) -> bool {
        let is_far = (0..MAX_BLAMED).all(|back| back < at && self.continues_literal(at - back));
        self.continues_word(at) || (self.continues_literal(at) && !is_far)
    }

    /// Gives the letters of `bytes`, which stand from `at` on, the case that they were written in.
    fn restore_case(&self, at: usize, bytes: &mut [u8]) {
        let is_free = |index: usize| matches!(self.terminal(at + index), Some(Terminal::Letter(_)));
        let mut start = 0;
        while (start..bytes.len()).any(is_free) {
            // Several literals in a row look like one here, so each is found as the longest match.
            let written = self.written.longest_prefix(&bytes[start..]).unwrap_or_default();
            for (index, &byte) in (start..).zip(written).filter(|&(index, _)| is_free(index)) {
                bytes[index] = byte;
            }
            start += written.len().max(1);
        }
    }

    /// What to call the terminal at `at`, together with the rest of its literal.
    pub(super) fn label(&self, at: usize) -> Label {
        match self.terminal(at) {
            None => Label::default(),
            Some(Terminal::Text(text)) => Label::of(Phrase::Text(text)),
            Some(Terminal::Named(name)) => Label::of(Phrase::Name(name)),
            Some(Terminal::Class(bytes)) => Label::of_bytes(*bytes),
            // Half a keyword means nothing to a reader.
            _ if self.continues_word(at) => Label::default(),
            Some(&(Terminal::Byte(first) | Terminal::Letter(first))) => {
                let more = (at + 1..at + MAX_LITERAL).take_while(|&at| self.continues_literal(at));
                let mut bytes: Vec<_> =
                    (at..=at + more.count()).filter_map(|at| self.byte(at)).collect();
                self.restore_case(at, &mut bytes);
                let text = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                let is_in_class =
                    matches!(self.terminal(at + bytes.len()), Some(Terminal::Class(_)));
                Label::of(match (text, first) {
                    ("", 0xc2..=0xf4) if is_in_class => NON_ASCII,
                    ("", _) => Phrase::Byte(first),
                    _ => Phrase::Text(text),
                })
            }
        }
    }
}
