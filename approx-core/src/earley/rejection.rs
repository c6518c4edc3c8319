//! Why the exact recognizer did not accept an input.

use alloc::{format, string::String, vec::Vec};
use core::fmt;

use super::{alphabet::Alphabet, limits::Exhausted, program::Program};
use crate::matcher::{Terminal, WordId, letters::Letters};

/// How many alternatives a message lists.
const MAX_LISTED: usize = 12;

/// Why an input has no derivation to show.
///
/// ```
/// use approx_core::{Format, Grammar, Options, ParseError};
///
/// let grammar = Grammar::from_text(r#"s = "(" s* ")";"#, Format::Approx)?;
/// let mut exact = grammar.exact(&Options::new())?.max_memory(64 << 10);
/// assert!(matches!(exact.parse("())"), Err(ParseError::Rejected(_))));
/// assert!(matches!(exact.parse("(".repeat(100_000)), Err(ParseError::Limit)));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// The grammar does not derive it.
    Rejected(Rejection),
    /// Finding out needs more memory or work than the recognizer may use.
    Limit,
    /// The grammar is *loosened*: its reader had to drop a constraint that rules cannot express, and
    /// warned of it. The input fits what is left, so the verdict is Maybe.
    Loosened,
}

impl From<Exhausted> for ParseError {
    fn from(_: Exhausted) -> Self {
        Self::Limit
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rejected(rejection) => rejection.fmt(f),
            Self::Limit => f.write_str(
                "the input is too deep or too ambiguous for the exact recognizer's `max_memory` \
                 and `max_work`",
            ),
            Self::Loosened => f.write_str(
                "cannot tell: the input fits the grammar, but a constraint was dropped when that was \
                 read",
            ),
        }
    }
}

impl core::error::Error for ParseError {}

/// Where an input first went wrong, and what would have been right there.
///
/// ```
/// use approx_core::{Format, Grammar, Options, ParseError, Terminal};
///
/// let grammar = Grammar::from_text(r#"words; s = "turn" ("on" | "off");"#, Format::Approx)?;
/// let Err(ParseError::Rejected(rejection)) = grammar.exact(&Options::new())?.check("turn up") else {
///     panic!("`up` is not a word of the grammar");
/// };
/// assert_eq!((rejection.offset(), rejection.expected_end()), (5, false));
/// assert!(rejection.expected().eq(["off", "on"].map(Terminal::Word)));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    offset: usize,
    bytes: Vec<u8>,
    words: Vec<String>,
    tokens: Vec<String>,
    end: bool,
}

impl Rejection {
    /// `terminals` are sorted.
    pub(super) fn new(offset: usize, terminals: &[u32], end: bool, program: &Program) -> Self {
        let is_expected = |letter: usize| {
            let matching = &program.terminals[program.classes[letter].0];
            matching.iter().any(|terminal| terminals.binary_search(terminal).is_ok())
        };
        let letters = (0..program.classes.len()).filter(|&letter| is_expected(letter));
        let (mut bytes, mut words, mut tokens) = (Vec::new(), Vec::new(), Vec::new());
        match (&program.alphabet, program.letters()) {
            (Alphabet::Tokens { names, .. }, _) => {
                tokens.extend(letters.map(|letter| names[letter].clone()));
                tokens.sort_unstable();
                tokens.dedup();
            }
            (_, Letters::Words(vocabulary)) => {
                let word = |letter| vocabulary.word(WordId::new(letter as u32));
                words.extend(letters.filter_map(word).map(String::from));
            }
            _ => bytes.extend(letters.map(|letter| letter as u8)),
        }
        Self { offset, bytes, words, tokens, end }
    }

    /// The offset in bytes of the first byte, word or token with which no sentence goes on. If the input is
    /// only incomplete, its length.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The bytes or words that may stand at the offset, in order. A token is given as a word: the
    /// name that messages have for it.
    pub fn expected(&self) -> impl Iterator<Item = Terminal<'_>> {
        let words = self.words.iter().chain(&self.tokens).map(|word| Terminal::Word(word));
        self.bytes.iter().copied().map(Terminal::Byte).chain(words)
    }

    /// Whether the input may end at the offset.
    pub fn expected_end(&self) -> bool {
        self.end
    }

    /// What may stand at the offset as a phrase, such as `')', '0'..='9' or the end`.
    pub(crate) fn expectation(&self) -> String {
        let show = |byte: u8| match byte {
            b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("{:?}", char::from(byte)),
            _ => format!("{byte:#04x}"),
        };
        let mut choices: Vec<_> = self.words.iter().map(|word| format!("{word:?}")).collect();
        choices.extend(self.tokens.iter().cloned());
        for run in self.bytes.chunk_by(|a, b| a + 1 == *b) {
            match *run {
                [first, _, _, .., last] => {
                    choices.push(format!("{}..={}", show(first), show(last)))
                }
                _ => choices.extend(run.iter().copied().map(show)),
            }
        }
        if choices.len() > MAX_LISTED + 1 {
            let others = choices.drain(MAX_LISTED..).count();
            choices.push(format!("{others} others"));
        }
        choices.extend(self.end.then(|| "the end".into()));
        match choices.split_last() {
            None => "nothing".into(),
            Some((only, [])) => only.clone(),
            Some((last, others)) => format!("{} or {last}", others.join(", ")),
        }
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at offset {}: expected {}", self.offset, self.expectation())
    }
}

impl core::error::Error for Rejection {}
