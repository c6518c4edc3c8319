//! The parts of a table, found in its bytes.

use super::{
    Guarantee,
    format::{Header, States, Tag},
    letters::{Letters, Lexer, Vocabulary},
    stack::Stack,
    transitions::Transitions,
};

/// A table's layers: what its letters are, where they lead, and what it has beside its state.
#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) letters: Letters<'a>,
    pub(crate) transitions: Transitions<'a>,
    pub(crate) stack: Option<Stack<'a>>,
    /// A table may treat a large repetition such as `a{0,5000}` as `a*`. An input with more letters
    /// than this could exceed that count unnoticed, so it gets no Yes.
    pub(crate) max_letters: Option<u32>,
    pub(crate) states: States,
    pub(crate) guarantee: Guarantee,
}

impl<'a> View<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new(header: &Header, of_lexer: &Header, bytes: &'a [u8]) -> Self {
        let lexer = header.section(bytes, Tag::Lexer).bytes;
        let max_letters = header.section(bytes, Tag::MaxLetters);
        Self {
            letters: match Vocabulary::of(header, bytes) {
                _ if !lexer.is_empty() => Letters::Tokens(Lexer::with_header(of_lexer, lexer)),
                Some(vocabulary) => Letters::Words(vocabulary),
                None => Letters::Bytes,
            },
            transitions: Transitions::new(header, bytes),
            stack: Stack::of(header, bytes),
            max_letters: if max_letters.bytes.is_empty() {
                None
            } else {
                Some(max_letters.get_inlined(0))
            },
            states: header.states,
            guarantee: header.guarantee,
        }
    }

    /// Whether the state is all that matching has to remember.
    #[inline(always)]
    pub(crate) const fn is_plain(&self) -> bool {
        self.letters.are_bytes() && self.stack.is_none() && self.max_letters.is_none()
    }

    /// The bits in a cell and the number of cells, for a stack that has all the room it wants. The
    /// fast layout rounds cells up to whole bytes.
    #[inline(always)]
    pub(crate) const fn ring_size(&self) -> (u32, u32) {
        match (&self.stack, &self.transitions) {
            (None, _) => (0, 0),
            (Some(stack), Transitions::Columns(_)) => {
                (stack.width().next_multiple_of(8), stack.levels)
            }
            (Some(stack), _) => (stack.width(), stack.levels),
        }
    }
}
