//! Captures from a grammar that is compiled at run time.

use std::fmt;

use super::{Compiled, Grammar};
use crate::{
    budget::Budget,
    capture::{self, Selection},
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    earley::captures::{NamedCaptures, TwoStageCapturer, nfa::CapturedRule},
    grammar::{Cfg, Fidelity},
    matcher::{
        AsText, Automaton, CaptureReader, CaptureScanner, CaptureTable, Capturing, Guarantee,
        Mismatch, Recognizer, captures::whole::Run,
    },
    options::{Layout, Options},
};

/// With the second stage to fall back on, a table is given up after this much work.
const MAX_OPTIONAL_WORK: u64 = 50_000_000;

impl Grammar {
    /// Builds a recognizer that also reports the rules named by [`Options::captures`]. See
    /// [`Capturer`] for an example.
    ///
    /// # Errors
    ///
    /// As for [`Self::compile`], or if the captures cannot be decided with bounded memory.
    pub fn capturer(&self, options: &Options) -> Result<Capturer, Error> {
        let recognizer = self.compile(options)?;
        let chosen = self.choose(&recognizer.cfg, options)?;
        check_says_yes(&recognizer)?;
        let budget = &mut Budget::new(options.limits());
        let table = capture::table(&recognizer.cfg, &chosen, layout(options), budget)?.bytes;
        Ok(Capturer { recognizer, table, rules: chosen.rules })
    }

    /// Like [`Self::capturer`], with the second stage for what no table decides. The method plays no
    /// part, but the assertions do. See [`TwoStageCapturer`] for an example.
    ///
    /// # Errors
    ///
    /// As for [`Self::compile`].
    pub fn two_stage_capturer(&self, options: &Options) -> Result<TwoStageCapturer, Error> {
        let (exact, cfg) = self.checked_exact(options)?;
        let chosen = self.choose(&cfg, options)?;
        let table = optional_table(&cfg, &chosen, options).map_or(vec![], |table| table.bytes);
        let nfa = capture::searchable(&cfg, &chosen, &mut Budget::new(options.limits()))?;
        Ok(TwoStageCapturer::new(table, nfa, exact))
    }

    /// The rules that `options` ask for or, if they ask for none, all of them.
    pub(super) fn choose(&self, cfg: &Cfg, options: &Options) -> Result<Selection, Diagnostic> {
        if cfg.fidelity == Fidelity::Superset {
            let message = "nothing can be captured, because no input gets Yes";
            return Err(Diagnostic::error(DiagnosticKind::Capture, message)
                .for_option("captures", 0)
                .with_note("a constraint of the grammar was dropped when it was read")
                .with_help(
                    "rewrite what the warning `loosened` points at, or start from another rule",
                ));
        }
        match &options.captures[..] {
            [] => Ok(Selection::all(&self.read.rules, cfg)),
            names => Selection::named(&self.read.rules, cfg, names),
        }
    }
}

pub(super) fn check_says_yes(recognizer: &Compiled) -> Result<(), Diagnostic> {
    if recognizer.guarantee() != Guarantee::Superset {
        return Ok(());
    }
    let message =
        format!("nothing can be captured, because `{}` never says Yes", recognizer.method());
    Err(Diagnostic::error(DiagnosticKind::Capture, message).for_option("captures", 0).with_help(
        "use the method `stack` or `depth:N`, or the second stage with `engine = \"two-stage\"`",
    ))
}

pub(super) fn layout(options: &Options) -> Layout {
    options.layout.unwrap_or(Layout::Fast)
}

/// The capture table, if there is one that takes little work to build.
pub(super) fn optional_table(
    cfg: &Cfg,
    chosen: &Selection,
    options: &Options,
) -> Option<capture::Table> {
    let mut limits = options.limits();
    limits.work = limits.work.min(MAX_OPTIONAL_WORK);
    capture::table(cfg, chosen, layout(options), &mut Budget::new(limits)).ok()
}

/// A recognizer that was built at run time, and reports the parts of its inputs by name.
///
/// If [`Options::captures`] named no rule, it reports them all, apart from their matches within a token
/// or within the left side of a difference.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let rules = r#"address = host (":" port)?; host = 'a'..='z'+; port = '0'..='9'+;"#;
/// let options = Options::new().captures("host").captures("port");
/// let address = Grammar::from_text(rules, Format::Approx)?.capturer(&options)?;
///
/// let parts = address.captures("db:5432")?;
/// assert_eq!((parts.get("host"), parts.get("port")), (Some("db"), Some("5432")));
/// assert_eq!(address.captures("db")?.get("port"), None);
/// assert_eq!(address.captures("db:x").unwrap_err().offset(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Capturer {
    recognizer: Compiled,
    table: Vec<u8>,
    rules: Vec<CapturedRule>,
}

impl Capturer {
    /// The parts of `input`, which is a string or bytes. See [`NamedCaptures`] for an example.
    ///
    /// # Errors
    ///
    /// If `input` does not get Yes.
    pub fn captures<'t, I: AsText<Route> + ?Sized, Route>(
        &self,
        input: &'t I,
    ) -> Result<NamedCaptures<'_, 't, I::Text>, Mismatch> {
        let (text, table) = (input.as_text(), CaptureTable::new(&self.table));
        let letters = self.recognizer.automaton().view.letters;
        let mut run = Run::<Vec<usize>>::new(&table, &letters, text.as_ref());
        let matches = std::iter::from_fn(|| run.next_match(&table)).collect();
        run.check(&table, &self.recognizer, text.as_ref())?;
        Ok(NamedCaptures::new(&self.rules, text, matches))
    }

    /// A scanner that reports the parts of an input that arrives in pieces.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let grammar = Grammar::from_text(r#"s = "=" id ";"; id = '0'..='9'+;"#, Format::Approx)?;
    /// let capturer = grammar.capturer(&Options::new().captures("id"))?;
    ///
    /// let (mut scanner, mut found) = (capturer.capture_scanner(), vec![]);
    /// for piece in ["=12", "3;"] {
    ///     scanner.feed(piece, |rule, span| found.push((rule, span)));
    /// }
    /// assert!(scanner.finish(|rule, span| found.push((rule, span))).is_yes());
    /// assert_eq!(found, [("id", 1..4)]);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn capture_scanner(&self) -> CaptureScanner<&Self> {
        CaptureScanner::new(self)
    }

    /// The names of the captured rules, in the order they were given.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = &str> {
        self.rules.iter().map(|rule| &*rule.name)
    }

    /// The recognizer that gives the verdicts, with its warnings and its report.
    pub fn recognizer(&self) -> &Compiled {
        &self.recognizer
    }

    /// The size of the data that captures need, beside that of the recognizer.
    pub fn capture_table_bytes(&self) -> usize {
        self.table.len()
    }
}

impl Recognizer for Capturer {
    #[inline(always)]
    fn automaton(&self) -> Automaton<'_> {
        self.recognizer.automaton()
    }

    fn __names(&self) -> &[u8] {
        self.recognizer.__names()
    }
}

impl<'c> Capturing for &'c Capturer {
    type Rule = &'c str;
    type Positions = Vec<usize>;
    type Reader = [CaptureReader; 1];

    fn capture_table(&self) -> CaptureTable<'_> {
        CaptureTable::new(&self.table)
    }

    fn captured_rule(&self, number: usize) -> Option<&'c str> {
        self.rules.get(number).map(|rule| &*rule.name)
    }
}

impl fmt::Debug for Capturer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Capturer"))
            .field("rules", &self.rules().collect::<Vec<_>>())
            .field("recognizer", &self.recognizer)
            .finish_non_exhaustive()
    }
}
