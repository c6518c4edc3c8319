//! Errors and warnings, each with a place, a cause and a remedy.

mod render;
mod source;
mod wording;

use std::{collections::HashSet, fmt, path::PathBuf};

pub(crate) use render::visible;
pub(crate) use source::Source;
pub use source::Span;
pub(crate) use wording::{counted, listed};
pub use wording::{nearest, quoted};

/// How many findings of one kind are shown in full.
pub(crate) const MAX_SHOWN: usize = 20;

/// What a [`Diagnostic`] is about.
///
/// ```
/// use approx_core::{DiagnosticKind, Format, Grammar, Method, Options};
///
/// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
/// let error = grammar.compile(&Options::new().method(Method::Exact)).unwrap_err();
/// assert_eq!(error.diagnostics()[0].kind(), DiagnosticKind::SelfEmbedding);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// A file cannot be read or written.
    Io,
    /// The text does not follow its format.
    Syntax,
    /// The format, or a construct in it, is not supported.
    Unsupported,
    /// An option is unknown, has a bad value, or does not go with another.
    Option,
    /// A rule is used but not defined.
    UndefinedRule,
    /// A rule is defined twice.
    DuplicateRule,
    /// A rule can never finish.
    EndlessRule,
    /// The grammar has no sentence.
    EmptyLanguage,
    /// The grammar is self-embedding, and the method does not approximate.
    SelfEmbedding,
    /// A limit on size, work or memory was reached.
    Limit,
    /// An example or a required guarantee does not hold.
    Assertion,
    /// The start rule does not reach a rule.
    UnreachableRule,
    /// The approximation accepts every string over its alphabet.
    AcceptsEverything,
    /// `auto` had to approximate a regular grammar.
    ApproximatedRegular,
    /// A construct was replaced by a superset of it.
    Loosened,
    /// The encoding of a file was guessed, and a terminal depends on the guess.
    GuessedEncoding,
    /// Training left out a sentence that the automaton rejects.
    SkippedSentence,
    /// A construct is legal, but its author almost surely meant something else.
    SuspiciousSyntax,
    /// A token can never win, since another takes all that it matches.
    ShadowedToken,
    /// The table can never say Yes, though no superset was asked for.
    NeverYes,
    /// A token matches the empty string, or is not regular.
    BadToken,
    /// A capture cannot be decided with bounded memory.
    Capture,
}

/// One error or warning. It displays as rustc's do, with an excerpt of the grammar.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text(r#"s = "a"; spare = "b";"#, Format::Approx)?;
/// let warning = &grammar.warnings(&Options::new())?[0];
/// assert!(!warning.is_error());
/// assert_eq!(warning.message(), "rule `spare` is never used");
/// assert!(warning.to_string().starts_with("warning: rule `spare` is never used\n"));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: DiagnosticKind,
    is_error: bool,
    message: String,
    span: Option<Span>,
    related: Option<(Span, String)>,
    option: Option<(&'static str, usize)>,
    notes: Vec<String>,
    help: Option<String>,
}

impl Diagnostic {
    #[doc(hidden)]
    pub fn error(kind: DiagnosticKind, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details {
            kind,
            is_error: true,
            message,
            span: None,
            related: None,
            option: None,
            notes: vec![],
            help: None,
        }))
    }

    pub(crate) fn warning(kind: DiagnosticKind, message: impl Into<String>) -> Self {
        let mut warning = Self::error(kind, message);
        warning.0.is_error = false;
        warning
    }

    pub(crate) fn at(mut self, span: &Span) -> Self {
        self.0.span = Some(span.clone());
        self
    }

    pub(crate) fn with_related(mut self, span: &Span, label: impl Into<String>) -> Self {
        self.0.related = Some((span.clone(), label.into()));
        self
    }

    /// Blames an option: the value at `position` among those that it was given.
    #[doc(hidden)]
    pub fn for_option(mut self, name: &'static str, position: usize) -> Self {
        self.0.option = Some((name, position));
        self
    }

    pub(crate) fn into_error(mut self) -> Self {
        self.0.is_error = true;
        self
    }

    pub(crate) fn with_note(mut self, note: impl Into<String>) -> Self {
        self.0.notes.push(note.into());
        self
    }

    #[doc(hidden)]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// What this is about.
    pub fn kind(&self) -> DiagnosticKind {
        self.0.kind
    }

    /// Whether this is an error rather than a warning.
    pub fn is_error(&self) -> bool {
        self.0.is_error
    }

    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The text at fault.
    pub fn span(&self) -> Option<&Span> {
        self.0.span.as_ref()
    }

    /// A second place that bears on the cause, and what it is.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text("bit = '0';\nbit = '1';", Format::Approx)?;
    /// let error = grammar.compile(&Options::new()).unwrap_err();
    /// let (place, label) = error.diagnostics()[0].related().unwrap();
    /// assert_eq!((place.line(), label), (1, "first defined here"));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn related(&self) -> Option<(&Span, &str)> {
        self.0.related.as_ref().map(|(span, label)| (span, label.as_str()))
    }

    /// The option at fault, and which of its values, so that the macro can point at it.
    #[doc(hidden)]
    pub fn option(&self) -> Option<(&'static str, usize)> {
        self.0.option
    }

    /// Facts that explain the cause.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// The remedy.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }
}

/// Everything that is wrong with a grammar or its options. It displays all its diagnostics.
///
/// ```
/// use approx_core::{DiagnosticKind, Format, Grammar, Options};
///
/// let grammar = Grammar::from_text("pair = digit digti; digit = '0'..='9';", Format::Approx)?;
/// let error = grammar.compile(&Options::new()).unwrap_err();
///
/// let mistake = &error.diagnostics()[0];
/// assert_eq!(mistake.kind(), DiagnosticKind::UndefinedRule);
/// assert_eq!(mistake.span().map(|span| (span.line(), span.column())), Some((1, 14)));
/// assert_eq!(mistake.help(), Some("did you mean `digit`?"));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
    files: Vec<PathBuf>,
}

impl Error {
    /// Fails if any of `diagnostics` is an error, and otherwise hands back the warnings.
    pub(crate) fn check(diagnostics: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Self> {
        if diagnostics.iter().any(Diagnostic::is_error) {
            Err(Self { diagnostics, files: vec![] })
        } else {
            Ok(diagnostics)
        }
    }

    /// Fails with `error`, after what was `found` before it.
    pub(crate) fn after(mut found: Vec<Diagnostic>, error: Diagnostic) -> Self {
        found.push(error);
        Self { diagnostics: found, files: vec![] }
    }

    /// At least one error, and the warnings found on the way.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Adds files that were opened or looked for.
    #[doc(hidden)]
    #[must_use]
    pub fn with_files(mut self, files: impl IntoIterator<Item = PathBuf>) -> Self {
        let mut known: HashSet<_> = self.files.iter().cloned().collect();
        self.files.extend(files.into_iter().filter(|file| known.insert(file.clone())));
        self
    }

    /// The files that the failed call opened or looked for, some of which may not exist. Changing or
    /// creating one may mend the error, so a build script should watch them all.
    ///
    /// ```
    /// use approx_core::{Grammar, Options};
    ///
    /// let options = Options::new().with("absent.abnf");
    /// let error = Grammar::from_text_with("main.abnf", "main = other", &options).unwrap_err();
    /// assert_eq!(error.files(), [std::path::Path::new("absent.abnf")]);
    /// ```
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// Whether a limit was reached, so that a larger budget or a cheaper method may succeed.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Method, Options};
    ///
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let depth = |n| grammar.compile(&Options::new().method(Method::Depth(n)).max_states(20));
    /// assert!(depth(50).unwrap_err().is_limit());
    /// assert!(depth(2).is_ok());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn is_limit(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.kind() == DiagnosticKind::Limit)
    }
}

#[doc(hidden)]
impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic], files: vec![] }
    }
}

// `fn main() -> Result` prints errors with `Debug`, and a build script's should be readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
