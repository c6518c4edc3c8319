//! The exact recognizer.

use alloc::vec::Vec;
use core::fmt;

use super::{
    Derivation, ParseError, Rejection,
    chart::Chart,
    input::{Cut, Cutter},
    limits::Exhausted,
    program::{Class, Findings, Program},
    run::{Run, Stepper},
    stacks::Item,
    trail::Trails,
};
use crate::matcher::{Guarantee, TokenOf, Verdict, Vocabulary, WordId};

/// Below this many bytes, looking for garbage is not worth the time.
const MIN_GARBAGE: usize = 1 << 20;

/// Decides any context-free grammar, at the price of a heap and of far more time than a table takes.
///
/// It is Earley's algorithm. The time is linear on JSON and its like, left and right recursion included,
/// and cubic at worst. It keeps its working memory from input to input, so clone it for each thread.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Verdict};
///
/// let grammar = Grammar::from_text(r#"list = "(" item* ")"; item = list | "x";"#, Format::Approx)?;
/// let mut exact = grammar.exact(&Options::new())?;
/// assert_eq!(exact.verdict("(x(x))"), Verdict::Yes);
///
/// let error = exact.check("(x))").unwrap_err();
/// assert_eq!(error.to_string(), "at offset 3: expected the end");
///
/// let derivation = exact.parse("(x(x))")?;
/// let items: Vec<_> = derivation.root().children().map(|item| item.span()).collect();
/// assert_eq!(items, [1..2, 2..5]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct ExactRecognizer {
    pub(super) chart: Chart,
    /// The frontier before the last step.
    previous: Vec<Item>,
    /// The memory in use at which to collect garbage next.
    collect_at: usize,
}

impl ExactRecognizer {
    /// Loads what `as_bytes` gave, and panics on anything else.
    #[doc(hidden)]
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self { chart: Chart::new(Program::decode(bytes)), previous: Vec::new(), collect_at: 0 }
    }

    #[doc(hidden)]
    #[cfg(feature = "compiler")]
    pub fn as_bytes(&self) -> &[u8] {
        &self.chart.program.bytes
    }

    /// The most bytes of working memory that an input may take. By default 512 MiB.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options, ParseError};
    /// let grammar = Grammar::from_text(r#"s = "(" s* ")";"#, Format::Approx)?;
    /// let mut exact = grammar.exact(&Options::new())?.max_memory(64 << 10);
    /// assert_eq!(exact.check("(".repeat(100_000)), Err(ParseError::Limit));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[must_use]
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.chart.max_memory = bytes.min(u32::MAX.into()).try_into().unwrap_or(usize::MAX);
        self
    }

    /// The most steps that an input may take, beyond an allowance for each letter. By default
    /// 200 million, which only highly ambiguous grammars reach.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options, ParseError};
    /// let grammar = Grammar::from_text(r#"s = s s s | "x" s "x" | "x";"#, Format::Approx)?;
    /// let mut exact = grammar.exact(&Options::new())?.max_work(10_000);
    /// assert_eq!(exact.check("x".repeat(1001)), Err(ParseError::Limit));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[must_use]
    pub fn max_work(mut self, steps: u64) -> Self {
        self.chart.max_work = steps;
        self
    }

    /// The words of a word grammar, or `None` for a text grammar.
    pub fn vocabulary(&self) -> Option<Vocabulary<'_>> {
        self.chart.program.letters().vocabulary()
    }

    /// Whether the grammar derives `input`. It is Maybe only at a limit, or in place of Yes if the
    /// grammar is [loosened](ParseError::Loosened).
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options, Verdict};
    /// let grammar = Grammar::from_text(r#"s = "a" s "a" | "b" s "b" | "";"#, Format::Approx)?;
    /// let mut mirror = grammar.exact(&Options::new())?;
    /// assert_eq!((mirror.verdict("abba"), mirror.verdict("abab")), (Verdict::Yes, Verdict::No));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn verdict(&mut self, input: impl AsRef<[u8]>) -> Verdict {
        Run::of_text(self, input.as_ref()).0
    }

    /// The verdict on a sequence of words, as [`Recognizer::verdict_of_words`] takes them.
    ///
    /// [`Recognizer::verdict_of_words`]: crate::Recognizer::verdict_of_words
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options, Verdict};
    /// let grammar = Grammar::from_text(r#"words; s = "open" s "close" | "go";"#, Format::Approx)?;
    /// let mut exact = grammar.exact(&Options::new())?;
    /// assert_eq!(exact.verdict_of_words(["open", "go", "close"]), Verdict::Yes);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn verdict_of_words(&mut self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Verdict {
        Run::of_words(self, words)
    }

    /// The verdict on a sequence of word ids. An id outside the vocabulary gives No.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options, Verdict};
    /// let grammar = Grammar::from_text(r#"words; s = "open" s "close" | "go";"#, Format::Approx)?;
    /// let mut exact = grammar.exact(&Options::new())?;
    /// let ids = ["open", "go"].map(|word| exact.vocabulary().unwrap().id(word).unwrap());
    /// assert_eq!(exact.verdict_of_ids(ids), Verdict::No);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn verdict_of_ids(&mut self, ids: impl IntoIterator<Item: Into<WordId>>) -> Verdict {
        Run::of_ids(self, ids)
    }

    /// The verdict on a sequence of your own [tokens](TokenOf), or of references to them. See
    /// [`TokenOf`] for an example.
    pub fn verdict_of_tokens<G>(&mut self, tokens: impl IntoIterator<Item: TokenOf<G>>) -> Verdict {
        self.verdict_of_ids(tokens.into_iter().map(|token| token.word_id()))
    }

    /// Succeeds if the verdict is Yes. For a No it tells where `input` went wrong, and for a Maybe why
    /// it cannot tell.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options, ParseError};
    /// let grammar = Grammar::from_text(r#"s = "(" s* ")";"#, Format::Approx)?;
    /// let Err(ParseError::Rejected(rejection)) = grammar.exact(&Options::new())?.check("())") else {
    ///     panic!("one bracket too many");
    /// };
    /// assert_eq!((rejection.offset(), rejection.expected_end()), (2, true));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn check(&mut self, input: impl AsRef<[u8]>) -> Result<(), ParseError> {
        self.check_as_read(input)?;
        match self.chart.program.guarantee {
            Guarantee::Exact => Ok(()),
            _ => Err(ParseError::Loosened),
        }
    }

    /// Like [`Self::check`], but a grammar that was loosened when it was read counts as if it were exact.
    pub(crate) fn check_as_read(&mut self, input: impl AsRef<[u8]>) -> Result<(), ParseError> {
        let (offset, findings) = self.run(input.as_ref())?;
        if findings.accepts {
            return Ok(());
        }
        core::mem::swap(&mut self.chart.frontier, &mut self.previous);
        let (terminals, findings) = self.chart.expected()?;
        let program = &self.chart.program;
        Err(ParseError::Rejected(Rejection::new(offset, &terminals, findings.accepts, program)))
    }

    /// Like [`Self::check`], with one derivation. This takes memory in proportion to the input. See
    /// [`Derivation`] for an example.
    pub fn parse(&mut self, input: impl AsRef<[u8]>) -> Result<Derivation, ParseError> {
        let input = input.as_ref();
        self.check(input)?;
        self.chart.trails = Trails::recording();
        let derivation = self.run(input).and_then(|_| {
            let Chart { accepted, trails, program, max_memory, .. } = &self.chart;
            let room = max_memory.saturating_sub(self.chart.memory());
            let mut cutter = Cutter::new(input, *max_memory);
            let spans = core::iter::from_fn(|| Some(cutter.next(program).ok()??.span));
            Derivation::replay(*accepted, trails, program, spans, room)
        });
        self.chart.trails = Trails::default();
        Ok(derivation?)
    }

    /// Reads as far as any sentence goes. Returns that offset, and what holds for the whole input.
    fn run(&mut self, input: &[u8]) -> Result<(usize, Findings), Exhausted> {
        self.begin();
        let mut cutter = Cutter::new(input, self.chart.max_memory);
        while let Some(Cut { span, class }) = cutter.next(&self.chart.program)? {
            if !self.read(class)? {
                return Ok((span.start, Findings::default()));
            }
        }
        Ok((input.len(), self.end()?))
    }

    fn step(&mut self, class: Class) -> Result<Findings, Exhausted> {
        if self.chart.stack_memory() > self.collect_at {
            self.chart.collect_garbage();
            self.collect_at = self.collect_at.max(2 * self.chart.stack_memory());
        }
        self.previous.clone_from(&self.chart.frontier);
        self.chart.step(class)
    }
}

impl Stepper for ExactRecognizer {
    fn program(&self) -> &Program {
        &self.chart.program
    }

    fn memory_limit(&self) -> usize {
        self.chart.max_memory
    }

    fn begin(&mut self) {
        self.chart.rewind();
        self.chart.allow_work_for_one_input();
        self.collect_at = MIN_GARBAGE.min(self.chart.max_memory / 2);
    }

    fn read(&mut self, class: Class) -> Result<bool, Exhausted> {
        self.step(class).map(|_| !self.chart.frontier.is_empty())
    }

    fn end(&mut self) -> Result<Findings, Exhausted> {
        self.step(Class::NONE)
    }
}

impl fmt::Debug for ExactRecognizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExactRecognizer").finish_non_exhaustive()
    }
}
