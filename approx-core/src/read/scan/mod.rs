//! The cursor that readers move over their text.

mod errors;

use std::{ops::Range, sync::Arc};

pub(super) use self::errors::{advise, is_no_rules};
use super::tree;
use crate::{
    diagnostic::{Diagnostic, Source, Span},
    grammar::{Expr, ExprKind, MAX_NESTING, Name},
};

/// After this many errors the file is probably in another format, and more would not help.
pub(super) const MAX_ERRORS: usize = 20;

pub(super) type Parsed<T> = Result<T, Diagnostic>;

/// A position in a source. It is `Copy`, so looking ahead is scanning a copy.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'s> {
    source: &'s Arc<Source>,
    rest: &'s str,
    open_groups: usize,
}

impl<'s> Scanner<'s> {
    pub(super) fn new(source: &'s Arc<Source>) -> Self {
        Self { source, rest: &source.text, open_groups: 0 }
    }

    pub(super) fn offset(&self) -> usize {
        self.source.text.len() - self.rest.len()
    }

    pub(super) fn rest(&self) -> &'s str {
        self.rest
    }

    /// Up to the line break, or to a lone CR. Decoding leaves such a CR in a file that also has LFs,
    /// since it may be part of a string.
    pub(super) fn rest_of_line(&self) -> &'s str {
        { *self }.take_while(|c| c != '\n' && c != '\r')
    }

    /// The text from `start` to here.
    pub(super) fn since(&self, start: usize) -> &'s str {
        &self.source.text[start..self.offset()]
    }

    pub(super) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(super) fn sees(&self, text: &str) -> bool {
        self.rest.starts_with(text)
    }

    pub(super) fn advance(&mut self, bytes: usize) -> &'s str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| _ = self.advance(c.len_utf8()))
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    pub(super) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'s str {
        // Macros run unoptimized, and there this loop is several times faster than `str::find`.
        let (bytes, mut length) = (self.rest.as_bytes(), 0);
        while length < bytes.len() && bytes[length] < 0x80 && wanted(bytes[length] as char) {
            length += 1;
        }
        if length < bytes.len() && bytes[length] >= 0x80 {
            length = self.rest.find(|c| !wanted(c)).unwrap_or(bytes.len());
        }
        self.advance(length)
    }

    /// Skips white space, but no line break.
    pub(super) fn skip_blanks(&mut self) {
        self.take_while(|c| c != '\n' && is_space(c));
    }

    pub(super) fn skip_space(&mut self) {
        self.take_while(is_space);
    }

    /// Stops before the line break, or at the next text after a lone CR. An editor may show that text
    /// on a line of its own, so a comment must not hide it.
    pub(super) fn skip_line(&mut self) {
        self.advance(self.rest_of_line().len());
        self.skip_blanks();
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// Takes the character here and all up to `close` on the same line; gives what is between.
    pub(super) fn delimited(&mut self, close: char, what: &str) -> Parsed<&'s str> {
        let start = self.offset();
        self.bump();
        let inside = self.take_while(|c| c != close && c != '\n');
        if self.peek() != Some(close) {
            return Err(self.unclosed(start, what, close));
        }
        self.bump();
        Ok(inside)
    }

    /// Takes a number in the given radix, if one is here.
    pub(super) fn number(&mut self, radix: u32) -> Parsed<Option<u64>> {
        let start = self.offset();
        let digits = self.take_while(|c| c.is_digit(radix));
        let number = (!digits.is_empty()).then(|| u64::from_str_radix(digits, radix));
        number.transpose().map_err(|_| self.error(start, "this number is too large"))
    }

    /// Takes the bracket that opens a group, and gives its position for [`Self::close_group`].
    pub(super) fn open_group(&mut self) -> Parsed<usize> {
        let start = self.offset();
        self.bump();
        self.open_groups += 1;
        if self.open_groups > MAX_NESTING {
            return Err(tree::too_deep(&self.span(start)));
        }
        Ok(start)
    }

    pub(super) fn close_group(&mut self, start: usize, close: &str) -> Parsed<()> {
        self.open_groups -= 1;
        if self.eat(close) {
            return Ok(());
        }
        Err(self.unclosed_group(&self.span_of(start..start + 1), close))
    }

    pub(super) fn is_in_group(&self) -> bool {
        self.open_groups > 0
    }

    /// From `start` to here.
    pub(super) fn span(&self, start: usize) -> Span {
        self.span_of(start..self.offset())
    }

    fn span_of(&self, range: Range<usize>) -> Span {
        Span::new(self.source, range)
    }

    pub(super) fn expr(&self, start: usize, kind: ExprKind) -> Expr {
        Expr { kind, span: self.span(start) }
    }

    /// The text from `start` to here, as a name.
    pub(super) fn name(&self, start: usize) -> Name {
        Name { text: self.since(start).to_owned(), span: self.span(start) }
    }

    /// Calls `statement` until the text ends. After an error, which is added to `found`, goes on
    /// from the next line for which `can_resume` holds. Fails when it gives up.
    pub(super) fn statements(
        mut self,
        found: &mut Vec<Diagnostic>,
        mut statement: impl FnMut(&mut Self) -> Parsed<()>,
        can_resume: impl Fn(Self) -> bool,
    ) -> Parsed<()> {
        let mut errors = 0;
        while !self.is_done() {
            let start = self;
            let Err(error) = statement(&mut self) else { continue };
            errors += 1;
            if errors == MAX_ERRORS {
                return Err(error.with_note("the rest of the file was not read"));
            }
            found.push(error);
            self.open_groups = 0;
            // A missing bracket shows only where the next rule starts, and that rule is kept.
            let is_between_rules = self.offset() > start.offset() && self.starts_line();
            if !(is_between_rules && can_resume(self)) {
                self.skip_line();
                while self.eat("\n") && !can_resume(self) {
                    self.skip_line();
                }
            }
        }
        Ok(())
    }

    /// Skips a comment that `open` starts, if one is here.
    pub(super) fn block_comment(&mut self, open: &str, close: &str) -> Parsed<bool> {
        let start = self.offset();
        if !self.eat(open) {
            return Ok(false);
        }
        let Some(length) = self.rest.find(close) else {
            let error = self.error(start, "this comment is not closed");
            self.advance(self.rest.len());
            return Err(error.with_help(format!("end it with `{close}`")));
        };
        self.advance(length + close.len());
        Ok(true)
    }

    /// Whether only blanks come before this position on its line.
    pub(super) fn starts_line(&self) -> bool {
        self.since(0).chars().rev().take_while(|&c| c != '\n').all(is_space)
    }
}

/// White space, with the byte-order marks that joining files leaves between them.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

/// A letter, digit or underscore, or a mark that goes with a letter, as the vowels of Hindi do.
pub(super) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || (!c.is_ascii() && regex_syntax::is_word_character(c))
}
