//! Diagnostics as text, laid out as rustc does it.

use std::fmt::{self, Write};

use super::{Diagnostic, Error, Span};

/// How many characters of a long line are shown before a span, and how many from its start.
const BEFORE: usize = 60;
const AFTER: usize = 80;

const RED: &str = "1;31";
const YELLOW: &str = "1;33";
const BLUE: &str = "1;34";
const BOLD: &str = "1";

struct Rendered<'d> {
    diagnostics: &'d [Diagnostic],
    is_colored: bool,
}

impl Diagnostic {
    /// Like [`Error::colored`], for one diagnostic.
    pub fn colored(&self) -> impl fmt::Display {
        Rendered { diagnostics: std::slice::from_ref(self), is_colored: true }
    }
}

impl Error {
    /// The text that the error displays, with the colours of an ANSI terminal.
    ///
    /// ```
    /// use approx_core::{Format, Grammar};
    ///
    /// let error = Grammar::from_text("", Format::Abnf).unwrap_err();
    /// assert!(error.colored().to_string().starts_with("\x1b[1;31merror"));
    /// ```
    pub fn colored(&self) -> impl fmt::Display {
        Rendered { diagnostics: self.diagnostics(), is_colored: true }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Rendered { diagnostics: std::slice::from_ref(self), is_colored: false }.fmt(f)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Rendered { diagnostics: self.diagnostics(), is_colored: false }.fmt(f)
    }
}

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (position, diagnostic) in self.diagnostics.iter().enumerate() {
            f.write_str(if position == 0 { "" } else { "\n\n" })?;
            self.diagnostic(f, diagnostic)?;
        }
        Ok(())
    }
}

impl Rendered<'_> {
    fn paint(&self, style: &str, text: &str) -> String {
        if self.is_colored { format!("\x1b[{style}m{text}\x1b[0m") } else { text.into() }
    }

    fn diagnostic(&self, f: &mut fmt::Formatter<'_>, diagnostic: &Diagnostic) -> fmt::Result {
        let (level, style) =
            if diagnostic.is_error() { ("error", RED) } else { ("warning", YELLOW) };
        let message = format!(": {}", visible(diagnostic.message()));
        write!(f, "{}{}", self.paint(style, level), self.paint(BOLD, &message))?;

        let spans = diagnostic.span().into_iter().chain(diagnostic.related().map(|(span, _)| span));
        let gutter = spans.map(Span::line).max().unwrap_or(1).to_string().len();
        if let Some(span) = diagnostic.span() {
            self.excerpt(f, span, gutter, |width| self.paint(style, &"^".repeat(width)))?;
        }
        if let Some((span, label)) = diagnostic.related() {
            let underline = |width| format!("{} {}", "-".repeat(width), visible(label));
            self.excerpt(f, span, gutter, |width| self.paint(BLUE, &underline(width)))?;
        }
        let notes = diagnostic.notes().iter().map(|note| ("note", note.as_str()));
        for (label, text) in notes.chain(diagnostic.help().map(|help| ("help", help))) {
            let (sign, label) = (self.paint(BLUE, "="), self.paint(BOLD, label));
            write!(f, "\n{:gutter$} {sign} {label}: {}", "", visible(text))?;
        }
        Ok(())
    }

    fn excerpt(
        &self,
        f: &mut fmt::Formatter<'_>,
        span: &Span,
        gutter: usize,
        underline: impl Fn(usize) -> String,
    ) -> fmt::Result {
        let (before, after) = span.line_around();
        let cut = before.char_indices().nth_back(BEFORE - 1).map_or(0, |(offset, _)| offset);
        let before = format!("{}{}", if cut > 0 { "..." } else { "" }, visible(&before[cut..]));
        let cut = after.char_indices().nth(AFTER).map_or(after.len(), |(offset, _)| offset);
        let marked = visible(&after[..cut.min(span.range().len())]);
        let after = visible(&after[..cut]) + if cut < after.len() { "..." } else { "" };

        let bar = self.paint(BLUE, &format!("{:gutter$} |", ""));
        let number = self.paint(BLUE, &format!("{:gutter$} |", span.line()));
        write!(f, "\n{:gutter$}{} {}", "", self.paint(BLUE, "-->"), visible(&span.to_string()))?;
        write!(f, "\n{bar}\n{}", format!("{number} {before}{after}").trim_end())?;
        write!(f, "\n{bar} {:1$}{2}", "", columns(&before), underline(columns(&marked).max(1)))
    }
}

/// Escapes whatever would steer a terminal, break the line or reorder the text.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\t' => shown.push_str("    "),
            '\0'..='\x1f'
            | '\x7f'..='\u{9f}'
            | '\u{2028}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}' => {
                let _ = write!(shown, "{}", c.escape_default());
            }
            _ => shown.push(c),
        }
    }
    shown
}

/// The width on a terminal, for the commonest marks without width and characters of double width.
fn columns(text: &str) -> usize {
    let width = |c: char| match u32::from(c) {
        0x300..=0x36f | 0x200b..=0x200f | 0xfe00..=0xfe0f | 0xfeff => 0,
        0x2e80..=0xa4cf | 0xac00..=0xd7a3 | 0xf900..=0xfaff | 0xff01..=0xff60 => 2,
        0x1f300..=0x1faff | 0x20000..=0x3fffd => 2,
        _ => 1,
    };
    text.chars().map(width).sum()
}
