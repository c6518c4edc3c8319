//! From text to the letters that a program reads.

use core::ops::Range;

use super::{
    limits::Exhausted,
    program::{Class, Program},
};

/// One letter of a text: a byte, a word or a token.
#[derive(Clone, Debug)]
pub(super) struct Cut {
    pub(super) span: Range<usize>,
    /// [`Class::NONE`] for text that is no letter, such as an unknown word.
    pub(super) class: Class,
}

/// Cuts a whole text into letters.
pub(super) struct Cutter<'t> {
    text: &'t [u8],
    offset: usize,
}

impl<'t> Cutter<'t> {
    pub(super) fn new(text: &'t [u8]) -> Self {
        Self { text, offset: 0 }
    }

    /// The next letter, or `None` at the end.
    pub(super) fn next(&mut self, program: &Program) -> Result<Option<Cut>, Exhausted> {
        let Some((span, class)) = program.next_letter(self.text, self.offset) else {
            return Ok(None);
        };
        self.offset = span.end;
        Ok(Some(Cut { span, class }))
    }
}
