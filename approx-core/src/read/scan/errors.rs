//! The errors that all readers share.

use super::Scanner;
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Span},
    read::lookalike::{self, plain_quote},
};

const NO_RULES: &str = "the grammar has no rules";

impl Scanner<'_> {
    /// A syntax error in the text from `start` to here.
    pub(in crate::read) fn error(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(DiagnosticKind::Syntax, message).at(&self.span(start))
    }

    /// The error for a `what` that runs from `start` to here without its closing character.
    pub(in crate::read) fn unclosed(&self, start: usize, what: &str, close: char) -> Diagnostic {
        let error = self.error(start, format!("this {what} is not closed"));
        error.with_help(
            match self.since(start).chars().find(|&c| lookalike::plain(c) == Some(close)) {
                Some(c) if plain_quote(c).is_some() => {
                    format!("replace the typographic quote `{c}` with `{close}`")
                }
                Some(c) => format!("replace {} with `{close}`", lookalike::shown(c)),
                None => format!("end it with `{close}`"),
            },
        )
    }

    /// The error for finding something else here than the `close` of the group that `open` began.
    ///
    /// Where the rule or an outer group ends first, the bracket may be missing anywhere in between,
    /// so the place to show is the opening one.
    pub(super) fn unclosed_group(&self, open: &Span, close: &str) -> Diagnostic {
        let unclosed = Diagnostic::error(DiagnosticKind::Syntax, "this group is not closed")
            .at(open)
            .with_help(format!("end it with `{close}`"));
        let is_next_rule = self.starts_line()
            && (self.rest_of_line().contains('=')
                || self.rest.starts_with(|c: char| c.is_alphanumeric() || "<[@".contains(c)));
        match self.peek() {
            None | Some('\n' | ';') => unclosed,
            Some(')' | ']' | '}') => {
                let here = self.span_of(self.offset()..self.offset() + 1);
                unclosed.with_related(&here, "this bracket does not match it")
            }
            Some(_) if is_next_rule => unclosed,
            Some(_) => {
                self.expected(&format!("`{close}`")).with_related(open, "the group opens here")
            }
        }
    }

    /// The error for the closing bracket here, outside any group.
    pub(in crate::read) fn unopened(&self) -> Diagnostic {
        let mut after = *self;
        after.bump();
        let message = format!("this `{}` closes nothing", after.since(self.offset()));
        after.error(self.offset(), message).with_help("open a group before it, or put it in quotes")
    }

    /// The error for a number from `start` to here that is no Unicode scalar value.
    pub(in crate::read) fn not_a_character(&self, start: usize) -> Diagnostic {
        self.error(start, "this value is not a Unicode character")
            .with_note("surrogates and values above 0x10FFFF have no form in UTF-8")
    }

    /// The error for finding something else here than `what`.
    pub(in crate::read) fn expected(&self, what: &str) -> Diagnostic {
        let mut after = *self;
        let word = after.take_while(|c| c.is_alphanumeric() && lookalike::plain(c).is_none());
        let first = if word.is_empty() { after.bump() } else { word.chars().next() };
        let found = match first {
            None => "the end of the file".to_owned(),
            Some('\n') => "the end of the line".to_owned(),
            Some(c) if plain_quote(c).is_some() => format!("the typographic quote `{c}`"),
            Some(c) if !word.is_empty() || c.is_ascii_graphic() => {
                format!("`{:.40}`", after.since(self.offset()))
            }
            Some(c) if c.is_control() => format!("the control character U+{:04X}", u32::from(c)),
            Some(c) => lookalike::shown(c),
        };
        let error = after.error(self.offset(), format!("expected {what}, found {found}"));
        match first.and_then(lookalike::advice) {
            Some(advice) => error.with_help(advice),
            None if self.sees("```") => error.with_help("leave out the fences of Markdown"),
            None if !word.is_ascii() && lookalike::is_empty_sign(word) => {
                error.with_help("write the empty string as `\"\"`")
            }
            None => error,
        }
    }

    /// The error for a source that defines nothing. `example` is a rule in its format.
    pub(in crate::read) fn no_rules(&self, example: &str) -> Diagnostic {
        Diagnostic::error(DiagnosticKind::Syntax, NO_RULES)
            .at(&self.span_of(0..0))
            .with_help(format!("a rule looks like `{example}`"))
    }
}

pub(in crate::read) fn is_no_rules(error: &Diagnostic) -> bool {
    error.message() == NO_RULES
}

/// Adds `help`, unless the error has a more particular one.
pub(in crate::read) fn advise(error: Diagnostic, help: &str) -> Diagnostic {
    if error.help().is_some() { error } else { error.with_help(help) }
}
