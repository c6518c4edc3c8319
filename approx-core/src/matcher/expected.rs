//! What may come next in a scanner.

use core::{fmt, iter::FusedIterator, ops::Range};

use super::{
    DEAD, State,
    format::{ByteSet, place_in_set},
    letters::{Found, Letters, Reader, WordId},
    view::View,
};

/// Something that may come next.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Terminal};
///
/// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
/// let switch = grammar.compile(&Options::new())?;
/// assert!(switch.scanner().expected().eq([Terminal::Byte(b'o')]));
///
/// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
/// let go = grammar.compile(&Options::new())?;
/// assert!(go.scanner().expected().eq([Terminal::Word("turn")]));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Terminal<'a> {
    /// A byte of a text grammar.
    Byte(u8),
    /// A word of a word grammar.
    Word(&'a str),
}

/// The iterator of [`Scanner::expected`](super::Scanner::expected).
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
/// let go = grammar.compile(&Options::new())?;
/// let mut scanner = go.scanner();
/// scanner.push_word("turn");
/// assert_eq!(format!("{:?}", scanner.expected()), r#"[Word("off"), Word("on")]"#);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Expected<'a> {
    pub(super) table: View<'a>,
    /// The bytes or word ids that have not been looked at.
    pub(super) candidates: Range<u32>,
    /// For text, the bytes that may come next.
    pub(super) bytes: ByteSet,
    /// For words, the state before the one that is under way, or `None` if any letter will do.
    pub(super) state: Option<State>,
    pub(super) reader: Reader,
}

impl Expected<'_> {
    fn allows_word(&self, id: WordId, word: &str) -> bool {
        let letter = match &self.table.letters {
            Letters::Tokens(lexer) => lexer.word(word.as_bytes()),
            _ => Found::Letter(id.index() as u32),
        };
        let Found::Letter(letter) = letter else { return false };
        self.state.is_none_or(|state| self.table.transitions.next(state, letter) != DEAD)
            && self.reader.may_be(&self.table.letters, letter)
    }
}

impl<'a> Iterator for Expected<'a> {
    type Item = Terminal<'a>;

    fn next(&mut self) -> Option<Terminal<'a>> {
        let Some(vocabulary) = self.table.letters.vocabulary() else {
            let bytes = &self.bytes;
            let is_expected = |&byte: &u8| bytes[place_in_set(byte).0] & place_in_set(byte).1 != 0;
            return (&mut self.candidates)
                .map(|byte| byte as u8)
                .find(is_expected)
                .map(Terminal::Byte);
        };
        loop {
            let id = WordId::new(self.candidates.next()?);
            let word = vocabulary.word(id)?;
            if self.allows_word(id, word) {
                return Some(Terminal::Word(word));
            }
        }
    }
}

impl FusedIterator for Expected<'_> {}

impl fmt::Debug for Expected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
