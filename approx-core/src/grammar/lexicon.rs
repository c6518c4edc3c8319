//! The letters of a grammar with tokens.
//!
//! A piece of text may be several tokens at once: `ff` is both a name and a hexadecimal number.
//! So a letter stands for a *set* of tokens, and a token is the set of the letters that contain it.
//! With the letters {name}, {number} and {name, number}, the terminal `name` matches the first and
//! the third. Later passes see ordinary terminals, and need not know about tokens at all.

use std::sync::Arc;

use super::{Letter, LetterSet, Rules};
use crate::matcher::letters::Lexer;

id! {
    /// An index into [`Lexicon::tokens`].
    TokenId
}

/// A compiled lexer, and what its letters stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lexicon {
    /// The lexer's table in the fast layout, which is also what the engines carry.
    pub(crate) fast_table: Vec<u8>,
    pub(crate) small_table: Vec<u8>,
    /// False if the table gives up on some inputs, such as those whose comments nest too deep.
    pub(crate) is_certain: bool,
    pub(crate) tokens: Vec<TokenType>,
    /// For each letter, what a message calls it.
    pub(crate) names: Arc<[String]>,
    /// For each letter, a short text that is read as it.
    pub(crate) examples: Vec<Vec<u8>>,
    /// A short text that is skipped. Empty if nothing is.
    pub(crate) separator: Vec<u8>,
    /// For a word grammar, the words that it spells out, sorted and without repeats.
    pub(crate) words: Option<Arc<[String]>>,
    /// Present for ANTLR's lexers, whose rules the engines run where the table cannot tell.
    pub(crate) written: Option<WrittenLexer>,
}

/// What a lexer was made from.
#[derive(Clone, Debug)]
pub(crate) struct WrittenLexer {
    pub(crate) rules: Arc<Rules>,
    /// For each of [`Lexicon::tokens`], whether the start rule reaches it.
    pub(crate) is_used: Vec<bool>,
}

/// Letters mean the same wherever the tables are the same, so this plays no part in comparing them.
impl PartialEq for WrittenLexer {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for WrittenLexer {}

/// A token as the ordinary rules see it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TokenType {
    /// The name of its rule, or the terminal as it is written.
    pub(crate) name: String,
    /// Its only text, if it is a literal or a word, or a rule that is just one of those.
    pub(crate) text: Option<String>,
    pub(crate) letters: LetterSet,
    /// The lexer never makes an empty token, so the rules take such a one as optional.
    pub(crate) matches_empty: bool,
}

impl Lexicon {
    pub(crate) fn lexer(&self) -> Lexer<'_> {
        Lexer::new(&self.fast_table)
    }

    /// The first token that a terminal with just these `letters` can have come from.
    pub(crate) fn token_of(&self, letters: &LetterSet) -> Option<&TokenType> {
        self.tokens.iter().find(|token| token.letters == *letters)
    }

    /// An example of each of `letters`, with the separator between them.
    pub(super) fn spell(&self, letters: &[Letter]) -> Vec<u8> {
        let texts: Vec<_> = letters.iter().map(|letter| &*self.examples[letter.index()]).collect();
        texts.join(&*self.separator)
    }
}
