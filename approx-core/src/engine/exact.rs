//! The exact recognizer.

use alloc::vec::Vec;
use core::fmt;

use super::{
    Derivation, ParseError, Rejection,
    chart::Chart,
    input::{Cut, Cutter},
    limits::Exhausted,
    program::{Class, Findings, Program},
    stacks::Item,
    trail::Trails,
};
use crate::runtime::{Verdict, WordId};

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
    #[cfg(feature = "compile")]
    pub fn as_bytes(&self) -> &[u8] {
        &self.chart.program.bytes
    }

    /// The most bytes of working memory that an input may take. By default 512 MiB.
    #[must_use]
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.chart.max_memory = bytes.min(u32::MAX.into()).try_into().unwrap_or(usize::MAX);
        self
    }

    /// The most steps that an input may take, beyond an allowance for each byte or word. By default
    /// 200 million, which only highly ambiguous grammars reach.
    #[must_use]
    pub fn max_work(mut self, steps: u64) -> Self {
        self.chart.max_work = steps;
        self
    }

    /// Yes or No. It is Maybe only at a limit, or in place of Yes if the grammar was loosened when it was
    /// read.
    pub fn verdict(&mut self, input: impl AsRef<[u8]>) -> Verdict {
        match self.run(input.as_ref()) {
            Ok((_, findings)) => self.chart.program.judge(findings).0,
            Err(Exhausted) => Verdict::Maybe,
        }
    }

    /// The verdict on a sequence of words. A word outside the vocabulary gives No.
    pub fn verdict_of_words(&mut self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Verdict {
        self.verdict_of(words, |program, word| program.word(word.as_ref()))
    }

    /// The verdict on a sequence of word ids. An id outside the vocabulary gives No.
    pub fn verdict_of_ids(&mut self, ids: impl IntoIterator<Item: Into<WordId>>) -> Verdict {
        self.verdict_of(ids, |program, id| program.word_by_id(id.into()))
    }

    /// Succeeds if the grammar, as it was read, derives `input`. Otherwise tells where that went wrong.
    pub fn check(&mut self, input: impl AsRef<[u8]>) -> Result<(), ParseError> {
        self.check_as_read(input)
    }

    /// Like [`Self::check`], but a grammar that was loosened when it was read is taken at its word.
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

    /// Like [`Self::check`], with one derivation. This takes memory in proportion to the input.
    pub fn parse(&mut self, input: impl AsRef<[u8]>) -> Result<Derivation, ParseError> {
        let input = input.as_ref();
        self.check(input)?;
        self.chart.trails = Trails::recording();
        let derivation = self.run(input).and_then(|_| {
            let Chart { accepted, trails, program, max_memory, .. } = &self.chart;
            let room = max_memory.saturating_sub(self.chart.memory());
            let mut cutter = Cutter::new(input);
            let spans = core::iter::from_fn(|| Some(cutter.next(program).ok()??.span));
            Derivation::replay(*accepted, trails, program, spans, room)
        });
        self.chart.trails = Trails::default();
        Ok(derivation?)
    }

    /// Reads as far as any sentence goes. Returns that offset, and what holds for the whole input.
    fn run(&mut self, input: &[u8]) -> Result<(usize, Findings), Exhausted> {
        self.begin();
        let mut cutter = Cutter::new(input);
        while let Some(Cut { span, class }) = cutter.next(&self.chart.program)? {
            self.step(class)?;
            if self.chart.frontier.is_empty() {
                return Ok((span.start, Findings::default()));
            }
        }
        Ok((input.len(), self.step(Class::NONE)?))
    }

    fn verdict_of<W>(
        &mut self,
        words: impl IntoIterator<Item = W>,
        class: impl Fn(&Program, W) -> Option<Class>,
    ) -> Verdict {
        self.begin();
        let read = words.into_iter().try_for_each(|word| {
            self.step(class(&self.chart.program, word).unwrap_or(Class::NONE)).map(drop)
        });
        let findings = read.and_then(|()| self.step(Class::NONE));
        findings.map_or(Verdict::Maybe, |findings| self.chart.program.judge(findings).0)
    }

    fn begin(&mut self) {
        self.chart.rewind();
        self.chart.allow_work_for_one_input();
        self.collect_at = MIN_GARBAGE.min(self.chart.max_memory / 2);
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

impl fmt::Debug for ExactRecognizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExactRecognizer").finish_non_exhaustive()
    }
}
