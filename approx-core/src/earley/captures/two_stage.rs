//! A capture table where there can be one, and the search behind it.

use alloc::{string::String, vec, vec::Vec};
use core::{fmt, ops::Range};

use super::{
    super::{ExactRecognizer, LazyRecognizer, input::Cutter, limits::Exhausted},
    NamedCaptures, brackets,
    lookahead::Lookahead,
    nfa::Nfa,
    search::{Search, Subtree},
};
use crate::matcher::{
    AsText, CaptureTable, Mismatch, Text, Verdict, captures::whole::Run, letters::Found,
    mismatch::Doubt,
};

/// Finds captures, even those that no table can. Among ambiguous answers it chooses as a table does.
///
/// It uses a table if the captures have one. Otherwise it searches, which takes memory in proportion to
/// the input, and time that is linear where the next few letters settle each choice, and cubic at worst.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let rules = r#"mirror = "a" mirror "a" | "b" mirror "b" | "";"#;
/// let (grammar, options) = (Grammar::from_text(rules, Format::Approx)?, Options::new().captures("mirror"));
/// assert!(grammar.capturer(&options).is_err()); // no table can tell where the middle is
///
/// let mirror = grammar.two_stage_capturer(&options)?;
/// assert!(mirror.captures("abba")?.all("mirror").map(|part| part.text()).eq(["abba", "bb", ""]));
/// assert_eq!(mirror.brackets("abba")?, "(mirror a (mirror b (mirror) b) a)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct TwoStageCapturer {
    /// The capture table, which is empty if there is none.
    table: Vec<u8>,
    nfa: Nfa,
    lookahead: Lookahead,
    /// It cuts the input into letters, holds the limits, and explains a failure.
    exact: ExactRecognizer,
}

/// The span of each letter of an input, and the matches among those letters.
type Searched = (Vec<Range<usize>>, Vec<Subtree>);

impl TwoStageCapturer {
    pub(crate) fn new(table: Vec<u8>, nfa: Nfa, exact: ExactRecognizer) -> Self {
        Self { table, lookahead: Lookahead::new(&nfa), nfa, exact }
    }

    /// Loads what generated code carries, and panics on anything else.
    #[doc(hidden)]
    pub fn from_bytes(table: &[u8], program: &[u8], engine: impl Into<LazyRecognizer>) -> Self {
        Self::new(table.to_vec(), Nfa::from_bytes(program), engine.into().exact().clone())
    }

    /// The most bytes of working memory that a search may take. By default 512 MiB.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let grammar = Grammar::from_text(r#"s = "a" s "a" | "";"#, Format::Approx)?;
    /// let even = grammar.two_stage_capturer(&Options::new())?.max_memory(64 << 10);
    /// assert!(even.captures("aaaa").is_ok());
    /// assert!(even.captures(&"a".repeat(100_000)).unwrap_err().verdict().is_maybe());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { exact: self.exact.max_memory(bytes), ..self }
    }

    /// The most steps that a search may take, beyond an allowance for each letter. By default 200 million.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let grammar = Grammar::from_text(r#"s = "a" s "a" | "";"#, Format::Approx)?;
    /// let even = grammar.two_stage_capturer(&Options::new())?.max_work(0);
    /// assert!(even.captures("aaaa").is_ok());
    /// assert!(even.captures(&"a".repeat(2000)).unwrap_err().verdict().is_maybe());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[must_use]
    pub fn max_work(self, steps: u64) -> Self {
        Self { exact: self.exact.max_work(steps), ..self }
    }

    /// The names of the captured rules, in the order they were given.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = &str> {
        self.nfa.rules.iter().map(|rule| &*rule.name)
    }

    /// The parts of `input`, which is a string or bytes. See [`NamedCaptures`] for an example.
    ///
    /// # Errors
    ///
    /// If the grammar does not derive `input`, or a limit was reached.
    pub fn captures<'t, I: AsText<Route> + ?Sized, Route>(
        &self,
        input: &'t I,
    ) -> Result<NamedCaptures<'_, 't, I::Text>, Mismatch> {
        let text = input.as_text();
        self.captures_or_verdict(text).map_err(|verdict| self.mismatch(text.as_ref(), verdict))
    }

    /// `input` with a labelled bracket around each match, such as `(sum (term 1) + (term 2))`.
    ///
    /// Text is quoted if it has white space, a bracket or anything that needs an escape. Skipped text is
    /// left out.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let rules = r#"skip " "; sum = sum "+" term | term; term = '0'..='9' | "(" sum ")";"#;
    /// let sum = Grammar::from_text(rules, Format::Approx)?.two_stage_capturer(&Options::new())?;
    /// assert_eq!(sum.brackets("1 + 2")?, "(sum (sum (term 1)) + (term 2))");
    /// assert_eq!(sum.brackets("(3)")?, r#"(sum (term "(" (sum (term 3)) ")"))"#);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`captures`](Self::captures).
    pub fn brackets(&self, input: impl AsRef<[u8]>) -> Result<String, Mismatch> {
        let input = input.as_ref();
        self.brackets_or_verdict(input).map_err(|verdict| self.mismatch(input, verdict))
    }

    /// [`Self::captures`] without the time that an explanation takes.
    #[doc(hidden)]
    pub fn captures_or_verdict<'t, T: Text + ?Sized>(
        &self,
        text: &'t T,
    ) -> Result<NamedCaptures<'_, 't, T>, Verdict> {
        let matches = match self.by_table(text.as_ref()) {
            Err(Verdict::Maybe) => {
                let (letters, matches) = self.search(text.as_ref())?;
                matches
                    .iter()
                    .map(|found| (found.rule as usize, span(&letters, &found.letters)))
                    .collect()
            }
            decided => decided?,
        };
        Ok(NamedCaptures::new(&self.nfa.rules, text, matches))
    }

    /// [`Self::brackets`] without the time that an explanation takes.
    #[doc(hidden)]
    pub fn brackets_or_verdict(&self, input: &[u8]) -> Result<String, Verdict> {
        // The table does not tell how empty matches nest, so it can only spare the search a No.
        if self.by_table(input) == Err(Verdict::No) {
            return Err(Verdict::No);
        }
        let (letters, matches) = self.search(input)?;
        let are_bytes = self.exact.chart.program.letters().are_bytes();
        Ok(brackets::write(&self.nfa.rules, &matches, letters.len(), |some| match are_bytes {
            true if !some.is_empty() => vec![&input[some]],
            _ => letters[some].iter().map(|letter| &input[letter.clone()]).collect(),
        }))
    }

    /// The matches that the table finds. It is Maybe if there is no table, or at a limit.
    fn by_table(&self, input: &[u8]) -> Result<Vec<(usize, Range<usize>)>, Verdict> {
        if self.table.is_empty() {
            return Err(Verdict::Maybe);
        }
        let (table, letters) = (CaptureTable::new(&self.table), self.exact.chart.program.letters());
        let mut run = Run::<Vec<usize>>::new(&table, &letters, input);
        let most = self.exact.chart.max_memory / size_of::<(usize, Range<usize>)>();
        let matches = core::iter::from_fn(|| run.next_match(&table)).take(most).collect();
        match run.verdict(&table) {
            Verdict::Yes => Ok(matches),
            other => Err(other),
        }
    }

    fn search(&self, input: &[u8]) -> Result<Searched, Verdict> {
        let chart = &self.exact.chart;
        let (mut spans, mut classes) = (vec![], vec![]);
        let mut cutter = Cutter::new(input, chart.max_memory);
        while let Some(lexeme) = cutter.next_lexeme(&chart.program) {
            match lexeme.found {
                _ if 32 * spans.len() > chart.max_memory => return Err(Verdict::Maybe),
                Found::Letter(letter) => classes.push(self.nfa.classes[letter as usize]),
                Found::Unknown => return Err(Verdict::No),
                Found::Undecided => return Err(Verdict::Maybe),
            }
            spans.push(lexeme.start..lexeme.end);
        }
        classes.push(self.nfa.end);
        let room = chart.max_memory.saturating_sub(20 * spans.len());
        match Search::new(&self.nfa, &self.lookahead, &classes).run(room, chart.max_work) {
            Ok(Some(matches)) => Ok((spans, matches)),
            Ok(None) => Err(Verdict::No),
            // To reject, the search must try everything. Earley's algorithm often needs far less.
            Err(Exhausted) if self.exact.clone().verdict(input).is_no() => Err(Verdict::No),
            Err(Exhausted) => Err(Verdict::Maybe),
        }
    }

    fn mismatch(&self, input: &[u8], verdict: Verdict) -> Mismatch {
        let explained = verdict.is_no().then(|| self.exact.clone().validate(input).err());
        explained.flatten().unwrap_or_else(|| Mismatch::undecided(input, 0, Doubt::TooDeep))
    }
}

/// The bytes that `some` of the `letters` take. An empty range lies where the next letter starts, or
/// else where the last one ends.
fn span(letters: &[Range<usize>], some: &Range<usize>) -> Range<usize> {
    let end = some.end.checked_sub(1).map_or(0, |last| letters[last].end);
    let start = letters.get(some.start).map_or(end, |first| first.start);
    start..end.max(start)
}

impl fmt::Debug for TwoStageCapturer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("TwoStageCapturer"))
            .field("rules", &self.rules().collect::<Vec<_>>())
            .field("table_bytes", &self.table.len())
            .finish_non_exhaustive()
    }
}
