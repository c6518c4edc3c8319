//! Steps over the words and signs of a `.g4` file.

use crate::{
    diagnostic::{Diagnostic, Span},
    grammar::Name,
    read::{
        antlr::code,
        scan::{self, Parsed, Scanner},
    },
};

/// A scanner that never rests on white space or a comment.
pub(super) struct Cursor<'c, 's> {
    scanner: &'c mut Scanner<'s>,
    /// The scanner at the end of what was taken last, so that spans leave out what was skipped.
    behind: Scanner<'s>,
}

pub(super) fn is_name_part(c: char) -> bool {
    scan::is_word(c) || c == '·'
}

impl<'c, 's> Cursor<'c, 's> {
    pub(super) fn new(scanner: &'c mut Scanner<'s>) -> Parsed<Self> {
        let mut cursor = Self { behind: *scanner, scanner };
        cursor.take(|_| Ok(()))?;
        Ok(cursor)
    }

    /// Lets `read` take one word or sign, and skips what follows it.
    pub(super) fn take<T>(
        &mut self,
        read: impl FnOnce(&mut Scanner<'s>) -> Parsed<T>,
    ) -> Parsed<T> {
        let taken = read(self.scanner)?;
        self.behind = *self.scanner;
        loop {
            self.scanner.skip_space();
            if self.scanner.sees("//") {
                self.scanner.skip_line();
            } else if !self.scanner.block_comment("/*", "*/")? {
                return Ok(taken);
            }
        }
    }

    pub(super) fn offset(&self) -> usize {
        self.scanner.offset()
    }

    /// From `start` to the end of what was taken last.
    pub(super) fn span(&self, start: usize) -> Span {
        self.behind.span(start)
    }

    pub(super) fn is_done(&self) -> bool {
        self.scanner.is_done()
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.scanner.peek()
    }

    pub(super) fn sees(&self, text: &str) -> bool {
        self.scanner.sees(text)
    }

    pub(super) fn eat(&mut self, text: &str) -> Parsed<bool> {
        if self.sees(text) { self.take(|scanner| Ok(scanner.eat(text))) } else { Ok(false) }
    }

    pub(super) fn eat_word(&mut self, word: &str) -> Parsed<bool> {
        let mut ahead = *self.scanner;
        if ahead.take_while(is_name_part) == word { self.eat(word) } else { Ok(false) }
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        self.take(|scanner| scanner.expect(text))
    }

    /// Takes a name or a number. `what` says what it is for.
    pub(super) fn name(&mut self, what: &str) -> Parsed<Name> {
        self.take(|scanner| {
            let start = scanner.offset();
            match scanner.take_while(is_name_part) {
                "" => Err(scanner.expected(what)),
                _ => Ok(scanner.name(start)),
            }
        })
    }

    /// Takes code of the target language, in the braces or square brackets that `open` starts.
    pub(super) fn code(&mut self, open: char) -> Parsed<Span> {
        self.take(|scanner| {
            let (start, close) = (scanner.offset(), if open == '{' { '}' } else { ']' });
            if scanner.peek() != Some(open) {
                return Err(scanner.expected(&format!("`{open}`")));
            }
            let Some(length) = code::bracketed_length(scanner.rest(), open, close) else {
                scanner.bump();
                let error = scanner.error(start, "this code is not closed");
                scanner.advance(scanner.rest().len());
                return Err(error.with_help(format!("end it with `{close}`")));
            };
            scanner.advance(length);
            Ok(scanner.span(start))
        })
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        self.scanner.expected(what)
    }

    /// A syntax error in the text from `start` to the end of what was taken last.
    pub(super) fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        self.behind.error(start, message)
    }
}
