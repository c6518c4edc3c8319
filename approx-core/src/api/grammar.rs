//! A grammar that has been read, and the passes that compile it.

use std::{
    fmt,
    path::{Path, PathBuf},
};

use super::Compiled;
use crate::{
    analysis,
    budget::Budget,
    check, compile,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    grammar::{self, Cfg, Relaxed, RuleId},
    lexer::{self, Tokenized},
    options::{Format, Method, Options, Reading},
    read::{self, Read},
};

/// A context-free grammar, in any of the supported formats.
///
/// Reading finds the mistakes in the text. The rest, such as an undefined rule, depend on the start
/// rule, and are found when something is built from the grammar.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let grammar = Grammar::from_text("time = hour ':' hour; hour = '0'..='9'{2};", Format::Approx)?;
/// assert!(grammar.compile(&Options::new())?.verdict("12:30").is_yes());
/// assert!(grammar.compile(&Options::new().start("hour"))?.verdict("12").is_yes());
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar {
    pub(crate) read: Read,
    reading: Reading,
}

/// A grammar that is checked, lowered and trimmed.
pub(crate) struct Prepared {
    pub(crate) cfg: Cfg,
    /// Versions of the grammar in which a large count such as `a{0,9000}` has no upper bound. Each
    /// drops more of those bounds than the one before.
    pub(crate) relaxed: Vec<Relaxed>,
    /// What is left for compiling.
    pub(crate) budget: Budget,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Grammar {
    /// Reads a file, whose format is found from its extension and content.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// # let path = std::env::temp_dir().join(format!("lights-{}.gram", std::process::id()));
    /// # std::fs::write(&path, "#JSGF V1.0; grammar lights; public <go> = turn (on | off);")?;
    /// let grammar = Grammar::from_path(&path)?;
    /// assert_eq!(grammar.format(), Format::Jsgf);
    /// assert!(grammar.compile(&Options::new())?.verdict("turn on").is_yes());
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the file, or one that it imports, cannot be read or does not follow its format.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_path_with(path, &Options::default())
    }

    /// Reads a file under the options that are about reading, such as `format` and `with`.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// # let path = std::env::temp_dir().join(format!("bit-{}.txt", std::process::id()));
    /// # std::fs::write(&path, "bit = %x30-31\n")?;
    /// let grammar = Grammar::from_path_with(&path, &Options::new().format(Format::Abnf))?;
    /// assert!(grammar.compile(&Options::new())?.verdict("1").is_yes());
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_path_with(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        Self::new(read::file(path.as_ref(), options)?, options)
    }

    /// Reads a text in the given format.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text("bits ::= [01]+", Format::Ebnf)?;
    /// assert!(grammar.compile(&Options::new())?.verdict("101").is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn from_text(text: &str, format: Format) -> Result<Self, Error> {
        Self::from_text_with("<grammar>", text, &Options::default().format(format))
    }

    /// Reads a text as if it were the content of a file called `name`.
    ///
    /// ```
    /// use approx_core::{Grammar, Options};
    ///
    /// let error = Grammar::from_text_with("bit.abnf", "bit = (%x30", &Options::new()).unwrap_err();
    /// assert_eq!(error.diagnostics()[0].span().unwrap().file(), "bit.abnf");
    /// ```
    pub fn from_text_with(name: &str, text: &str, options: &Options) -> Result<Self, Error> {
        Self::new(read::text(name, text, options)?, options)
    }

    fn new(read: Read, options: &Options) -> Result<Self, Error> {
        check::reading(&read.rules, &read.warnings, options)
            .map_err(|error| error.with_files(read.tried.clone()))?;
        Ok(Self { read, reading: options.reading.clone() })
    }

    /// The format that was read.
    pub fn format(&self) -> Format {
        self.read.format
    }

    /// Every file that was read, imports included.
    pub fn files(&self) -> &[PathBuf] {
        &self.read.files
    }

    /// Builds a recognizer.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"skip " "; sum = sum "+" "x" | "x";"#, Format::Approx)?;
    /// let sum = grammar.compile(&Options::new().ignore_case(true))?;
    /// assert!(sum.verdict("x + X").is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The mistakes in the rules and the options, the assertions that fail, the warnings that are
    /// denied, or a [limit](Error::is_limit) that was reached.
    pub fn compile(&self, options: &Options) -> Result<Compiled, Error> {
        Compiled::build(self.prepare(options)?, options)
    }

    /// Checks the rules without building anything, and returns what is suspicious about them.
    ///
    /// ```
    /// use approx_core::{DiagnosticKind, Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"s = "a"; spare = "b";"#, Format::Approx)?;
    /// assert_eq!(grammar.warnings(&Options::new())?[0].kind(), DiagnosticKind::UnreachableRule);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn warnings(&self, options: &Options) -> Result<Vec<Diagnostic>, Error> {
        Ok(self.prepare(&options.clone().method(Method::Auto))?.warnings)
    }

    pub(crate) fn prepare(&self, options: &Options) -> Result<Prepared, Error> {
        self.check_was_read_with(options)?;
        let (rules, mut budget) = (&self.read.rules, Budget::new(options.limits()));
        let mut found = self.read.warnings.clone();
        let start = RuleId::new(check::rules(rules, options, &mut found)?);
        let tokenized = lexer::tokenize(rules, start, options, &mut budget, &mut found)?;
        let (rules, lowered) = match &tokenized {
            Some(Tokenized { rules, alphabet }) => {
                // A broken token would make the rules over it look broken too.
                found = check::settle(found, options)?;
                (rules, grammar::lower_over(rules, start, alphabet.clone(), &mut budget)?)
            }
            None => (rules, grammar::lower(rules, start.index(), &mut budget)?),
        };
        check::productions(rules, &lowered.cfg, &mut found);
        let cfg = analysis::trim(compile::take_differences(lowered, &mut budget, &mut found));
        if options.method == Method::Exact {
            check::exact(&cfg, &mut found);
        }
        let warnings = check::settle(found, options)?;
        let mut relaxed = vec![];
        for variant in grammar::relax(rules, start, &cfg.alphabet, &mut budget)? {
            let cfg =
                analysis::trim(compile::take_differences(variant.cfg, &mut budget, &mut vec![]));
            relaxed.push(Relaxed { cfg, max_letters: variant.max_letters });
        }
        Ok(Prepared { cfg, relaxed, budget, warnings })
    }

    /// Refuses the options about reading that the grammar was not read with, since they come too late.
    fn check_was_read_with(&self, options: &Options) -> Result<(), Diagnostic> {
        let Reading { format, with, abnf_values, abnf_lists, bare_words } = &options.reading;
        if format.is_none_or(|format| format == self.format())
            && (with.is_empty() || *with == self.reading.with)
            && (abnf_values.is_none() || *abnf_values == self.reading.abnf_values)
            && (abnf_lists.is_none() || *abnf_lists == self.reading.abnf_lists)
            && (!bare_words || self.reading.bare_words)
        {
            return Ok(());
        }
        let message = "`format`, `with`, `abnf_values`, `abnf_lists` and `bare_words` take effect \
            when a grammar is read";
        Err(Diagnostic::error(DiagnosticKind::Option, message).with_help(
            "give the same options to `Grammar::from_path_with` or `Grammar::from_text_with`",
        ))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Grammar"))
            .field("format", &self.format())
            .field("start", &self.read.rules.start.text)
            .field("files", &self.files())
            .finish_non_exhaustive()
    }
}
