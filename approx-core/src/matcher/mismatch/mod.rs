//! Why an input did not get Yes, in words for the person who wrote it.
//!
//! A table knows where an input goes wrong, but not what to call the things that could have come
//! there: its states are shared by many rules. So once the table has said No, a [`trace`] reads the
//! input again along the grammar's own rules, which are stored apart from the table as [`names`].
//! The verdict never depends on that. Where there are no names, or the trace runs out of room, the
//! message lists the [`plain`] bytes, words or tokens that the table would have taken.

pub(crate) mod bytes;
mod expectations;
mod explain;
mod frames;
pub(crate) mod input;
mod message;
pub(crate) mod names;
pub(crate) mod phrase;
mod place;
mod plain;
mod trace;

use core::{fmt, ops::Range};

pub use self::phrase::Phrase;
use self::phrase::Phrases;
use super::Verdict;

/// Why an input is not known to be valid: where it goes wrong, what is there and what should be.
///
/// It borrows nothing and needs no heap, so `?` turns it into any boxed error.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Phrase, Recognizer};
///
/// let rules = r#"query = field ":" name; field = "from" | "to"; name = 'a'..='z'+;"#;
/// let query = Grammar::from_text(rules, Format::Approx)?.compile(&Options::new())?;
///
/// let mismatch = query.validate("form:ann").unwrap_err();
/// assert_eq!(mismatch.to_string(), "line 1, column 1: expected `from` or `to`, found `form`");
/// assert_eq!(mismatch.span(), 0..4);
/// assert!(mismatch.expected().eq([Phrase::Text("from"), Phrase::Text("to")]));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Mismatch {
    offset: usize,
    /// Zero in a sequence of words, which has no lines.
    line: u32,
    column: u32,
    /// The length of what was found.
    len: u16,
    doubt: Option<Doubt>,
    flaw: Option<Flaw>,
    /// What was found, and then what was expected.
    phrases: Phrases,
    /// The last of `phrases` is not expected, but names the rule that all of those are parts of.
    has_context: bool,
    may_end: bool,
    /// Whether more could come than is listed.
    is_cut: bool,
}

// Clippy warns about every function whose error takes 128 bytes or more.
const _: () = ::core::assert!(core::mem::size_of::<Mismatch>() < 128);

/// Why a verdict is Maybe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Doubt {
    /// The input needs more depth, length or work than the recognizer has room for.
    TooDeep,
    /// The recognizer accepts more than its grammar does, so it never says Yes.
    Superset,
}

/// What is wrong with a token that begins well, but that the lexer cannot finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Flaw {
    Unclosed,
    Malformed,
}

impl Mismatch {
    /// A Maybe. The recognizer had no objection to the text before `offset`.
    pub(crate) fn undecided(input: &[u8], offset: usize, doubt: Doubt) -> Self {
        Self { doubt: Some(doubt), ..Self::at(input, offset) }
    }

    /// A No at `offset`, with nothing expected yet.
    pub(crate) fn at(input: &[u8], offset: usize) -> Self {
        let start = place::floor_to_character(input, offset);
        Self::over(input, start..place::end_of_word(input, start))
    }

    /// A No that blames `span`, which starts on a character boundary.
    fn over(input: &[u8], span: Range<usize>) -> Self {
        let (line, column) = place::line_and_column(input, span.start);
        let found = place::found(input.get(span.clone()).unwrap_or_default());
        Self { line, column, ..Self::new(span, found) }
    }

    /// A No without a line, as in a sequence of words. The length of `span` fits in two bytes.
    fn new(span: Range<usize>, found: Phrase<'_>) -> Self {
        let mut phrases = Phrases::EMPTY;
        phrases.push(found);
        Self {
            offset: span.start,
            line: 0,
            column: place::count_from_one(span.start),
            len: span.len() as u16,
            doubt: None,
            flaw: None,
            phrases,
            has_context: false,
            may_end: false,
            is_cut: false,
        }
    }

    /// No if the input is wrong, and Maybe if the recognizer cannot tell, as when the input is
    /// nested too deep.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Method, Options, Recognizer, Verdict};
    ///
    /// let grammar = Grammar::from_text(r#"list = "(" list* ")";"#, Format::Approx)?;
    /// let list = grammar.compile(&Options::new().method(Method::Depth(2)))?;
    /// assert_eq!(list.validate("(()").unwrap_err().verdict(), Verdict::No);
    /// assert_eq!(list.validate("(((())))").unwrap_err().verdict(), Verdict::Maybe);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub const fn verdict(&self) -> Verdict {
        if self.doubt.is_some() { Verdict::Maybe } else { Verdict::No }
    }

    /// Where the mistake starts, in bytes. It is never inside a UTF-8 character, so a string can be
    /// sliced there. In a sequence of words or tokens, it is the index of the wrong one.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// The character, word or token at the offset, which is what an editor would underline. It is
    /// empty at the end of the input, and covers at most 64 KiB of a longer token.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Recognizer};
    ///
    /// let grammar = Grammar::from_text(r#"names = (("ann" | "zoë") re!("[ \n]"))*;"#, Format::Approx)?;
    /// let names = grammar.compile(&Options::new())?;
    /// let text = "ann\nzoë bob\n";
    /// let mismatch = names.validate(text).unwrap_err();
    /// assert_eq!(&text[mismatch.span()], "bob");
    /// assert_eq!((mismatch.offset(), mismatch.line(), mismatch.column()), (9, 2, 5));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub const fn span(&self) -> Range<usize> {
        self.offset..self.offset + self.len as usize
    }

    /// The line of the offset, counted from 1. A line ends with a line feed.
    pub const fn line(&self) -> usize {
        if self.line == 0 { 1 } else { self.line as usize }
    }

    /// The character at the offset within its line, counted from 1.
    pub const fn column(&self) -> usize {
        self.column as usize
    }

    /// What stands at the offset.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Phrase, Recognizer};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// assert_eq!(switch.validate("up").unwrap_err().found(), Phrase::Text("up"));
    /// assert_eq!(switch.validate(b"\xff").unwrap_err().found(), Phrase::Byte(0xff));
    /// assert_eq!(switch.validate("").unwrap_err().found(), Phrase::End);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn found(&self) -> Phrase<'_> {
        self.phrases.iter().next().unwrap_or(Phrase::End)
    }

    /// What would have been right at the offset, chosen for a reader: optional white space is left
    /// out, and a long list is cut. [`Scanner::expected`](super::Scanner::expected) lists every byte.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Phrase, Recognizer};
    ///
    /// let grammar = Grammar::from_text(r#"list = "a" gap ("," gap "a" gap)*; gap = " "*;"#, Format::Approx)?;
    /// let list = grammar.compile(&Options::new())?;
    /// let mismatch = list.validate("a;a").unwrap_err();
    /// assert!(mismatch.expected().eq([Phrase::Text(","), Phrase::End]));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn expected(&self) -> impl Iterator<Item = Phrase<'_>> + Clone {
        let count = self.phrases.iter().count() - usize::from(self.has_context);
        self.phrases.iter().take(count).skip(1).chain(self.may_end.then_some(Phrase::End))
    }

    /// The rule in the middle of which the input goes wrong, if that is a small one such as a
    /// string or a date.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let rules = "entry = year SP 1*ALPHA\nyear = 4DIGIT";
    /// let entry = Grammar::from_text(rules, Format::Abnf)?.compile(&Options::new())?;
    /// assert_eq!(entry.validate("99 Ann").unwrap_err().within(), Some("year"));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn within(&self) -> Option<&str> {
        match self.phrases.iter().last() {
            Some(Phrase::Name(rule)) if self.has_context => Some(rule),
            _ => None,
        }
    }

    /// The message without its line and column, for showing the place in your own way.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Recognizer};
    ///
    /// let bits = Grammar::from_text("bits = 1*BIT", Format::Abnf)?.compile(&Options::new())?;
    /// let mismatch = bits.validate("").unwrap_err();
    /// assert_eq!(mismatch.message().to_string(), "expected `0` or `1`, found end of input");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn message(&self) -> impl fmt::Display + '_ {
        message::Message(self)
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.doubt, self.line) {
            (Some(_), _) => {}
            (None, 0) => write!(f, "position {}: ", self.column)?,
            (None, line) => write!(f, "line {}, column {}: ", line, self.column)?,
        }
        self.message().fmt(f)
    }
}

/// It shows the message, since that is what `unwrap` and a failing `main` print.
impl fmt::Debug for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Mismatch({})", self)
    }
}

impl core::error::Error for Mismatch {}
