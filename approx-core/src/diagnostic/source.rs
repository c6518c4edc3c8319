//! Decoded text, and places in it.

use std::{
    fmt,
    ops::Range,
    sync::{Arc, OnceLock},
};

/// A text that was read, under the name that messages give it.
pub(crate) struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// The line and column at which the text begins.
    origin: (usize, usize),
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    pub(crate) fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Self::excerpt(name, text, 1, 1)
    }

    /// A piece of a larger text, which begins at this line and column of it.
    pub(crate) fn excerpt(
        name: impl Into<String>,
        text: impl Into<String>,
        line: usize,
        column: usize,
    ) -> Arc<Self> {
        let (name, text) = (name.into(), text.into());
        Arc::new(Self { name, text, origin: (line, column), line_starts: OnceLock::new() })
    }

    /// A line ends with LF, CRLF or CR.
    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let ends = self.text.match_indices(['\n', '\r']).map(|(end, _)| end);
            let ends = ends.filter(|&end| !self.text[end..].starts_with("\r\n"));
            std::iter::once(0).chain(ends.map(|end| end + 1)).collect()
        })
    }
}

/// A stretch of a source text.
///
/// ```
/// use approx_core::{Grammar, Options};
///
/// let (text, options) = ("pair = DIGIT\n  comma DIGIT", Options::new());
/// let error = Grammar::from_text_with("pair.abnf", text, &options)?.compile(&options).unwrap_err();
/// let span = error.diagnostics()[0].span().unwrap();
/// assert_eq!(&text[span.range()], "comma");
/// assert_eq!(span.to_string(), "pair.abnf:2:3");
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Span {
    source: Arc<Source>,
    range: Range<usize>,
}

impl Span {
    /// `range` is widened to whole characters and cut to the text.
    pub(crate) fn new(source: &Arc<Source>, range: Range<usize>) -> Self {
        let start = source.text.floor_char_boundary(range.start);
        let end = source.text.ceil_char_boundary(range.end).max(start);
        Self { source: Arc::clone(source), range: start..end }
    }

    /// From the start of this span to the end of `last`, if both are in one source.
    pub(crate) fn to(&self, last: &Self) -> Self {
        let end =
            if Arc::ptr_eq(&self.source, &last.source) { last.range.end } else { self.range.end };
        Self::new(&self.source, self.range.start..end)
    }

    pub(crate) fn source(&self) -> &Arc<Source> {
        &self.source
    }

    /// The text that the span covers.
    pub(crate) fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    /// All the text before the span.
    pub(crate) fn before(&self) -> &str {
        &self.source.text[..self.range.start]
    }

    /// All the text after the span.
    pub(crate) fn after(&self) -> &str {
        &self.source.text[self.range.end..]
    }

    /// Whether all of `inner` lies in this span.
    pub(crate) fn contains(&self, inner: &Self) -> bool {
        Arc::ptr_eq(&self.source, &inner.source)
            && self.range.start <= inner.range.start
            && inner.range.end <= self.range.end
    }

    /// The file's path as it was given, or a name for text that came from no file.
    pub fn file(&self) -> &str {
        &self.source.name
    }

    /// Byte offsets in the text as it was read: in UTF-8, without a byte-order mark, and with `\n`
    /// in place of `\r\n`.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The line on which the span starts, counted from 1.
    pub fn line(&self) -> usize {
        self.source.origin.0.saturating_add(self.lines_before())
    }

    /// The character at which the span starts in its line, counted from 1.
    pub fn column(&self) -> usize {
        let first = if self.lines_before() == 0 { self.source.origin.1 } else { 1 };
        first.saturating_add(self.line_around().0.chars().count())
    }

    fn lines_before(&self) -> usize {
        self.source.line_starts().partition_point(|&start| start <= self.range.start) - 1
    }

    /// The line on which the span starts, split at that place.
    pub(super) fn line_around(&self) -> (&str, &str) {
        let (text, starts, line) =
            (&self.source.text, self.source.line_starts(), self.lines_before());
        let end = starts.get(line + 1).copied().unwrap_or(text.len());
        let after = text[self.range.start..end].trim_end_matches(['\n', '\r']);
        (&text[starts[line]..self.range.start], after)
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file(), self.line(), self.column())
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
