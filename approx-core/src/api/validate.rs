//! Messages from a recognizer that was built at run time, and a way to show one as a [`Diagnostic`].

use super::Compiled;
use crate::{
    diagnostic::{Diagnostic, DiagnosticKind, Source, Span},
    matcher::{Mismatch, Recognizer},
};

impl Compiled {
    /// Succeeds if the verdict is Yes, and otherwise tells where `input` goes wrong and how. See
    /// [`Recognizer::validate`].
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let grammar = Grammar::from_text("time = part ':' part; part = '0'..='9'{2};", Format::Approx)?;
    /// let mismatch = grammar.compile(&Options::new())?.validate("12.30").unwrap_err();
    /// assert_eq!(mismatch.to_string(), "line 1, column 3: expected `:`, found `.`");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the verdict is No or Maybe.
    pub fn validate(&self, input: impl AsRef<[u8]>) -> Result<(), Mismatch> {
        Recognizer::validate(self, input)
    }
}

/// How many bytes of a line are kept on each side of a mistake. It is more than a diagnostic shows.
const CONTEXT: usize = 512;

impl Mismatch {
    /// The mismatch with its line and a caret. `input` is what was validated, and it begins on line
    /// `first_line` of `file`.
    #[doc(hidden)]
    pub fn diagnostic(&self, file: &str, first_line: usize, input: &[u8]) -> Diagnostic {
        let error = Diagnostic::error(DiagnosticKind::Syntax, self.message().to_string());
        if self.verdict().is_maybe() {
            return error.with_note(format!("the input begins at {file}:{first_line}"));
        }
        let (before, after) = input.split_at(self.offset().min(input.len()));
        let is_line_feed = |byte: &u8| *byte == b'\n';
        let before = before[before.len().saturating_sub(CONTEXT)..].rsplit(is_line_feed).next();
        let after =
            after[..after.len().min(CONTEXT)].split(is_line_feed).next().unwrap_or_default();
        let after = after.strip_suffix(b"\r").unwrap_or(after);
        let (marked, after) = after.split_at(self.span().len().min(after.len()));
        let [before, marked, after] = [before.unwrap_or_default(), marked, after].map(one_line);

        let column = self.column().saturating_sub(before.chars().count()).max(1);
        let line = first_line + self.line() - 1;
        let source = Source::excerpt(file, [&*before, &marked, &after].concat(), line, column);
        let error = error.at(&Span::new(&source, before.len()..before.len() + marked.len()));
        match input {
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] if self.offset() == 0 => {
                error.with_help("the file begins as UTF-16 does; save it as UTF-8")
            }
            _ => error,
        }
    }
}

/// `bytes` as text without a line end, in which each character or stray byte takes one column.
fn one_line(bytes: &[u8]) -> String {
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().chain(chunk.invalid().iter().map(|_| char::REPLACEMENT_CHARACTER))
    });
    characters.map(|c| if c == '\r' { '␍' } else { c }).collect()
}
