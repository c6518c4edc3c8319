//! The lazy matcher: the subset construction, done only where the input goes.

mod scanner;

use alloc::{collections::BTreeMap, vec::Vec};
use core::fmt;

pub use self::scanner::LazyScanner;
use super::{
    chart::Chart,
    limits::Exhausted,
    program::{Class, Findings, Program},
    stacks::Item,
    tables::Slices,
};
use crate::runtime::{Guarantee, Verdict, WordId};

const DEFAULT_CACHE_BYTES: usize = 32 << 20;

/// The states that every cache begins with.
const DEAD: u32 = 0;
const START: u32 = 1;

/// A transition is the next state, with this bit if `depth` overflows on the way.
const OVERFLOWS: u32 = 1 << 31;
const UNKNOWN: u32 = u32::MAX;

/// Gives the verdicts of a method's DFA without building it, for grammars whose DFA is too large.
///
/// It runs the compact representation, and keeps the states that inputs have visited in a cache of bounded
/// size. Clone it for each thread.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Verdict};
///
/// // The DFA has 2^41 states.
/// let grammar = Grammar::from_text(r#"s = xy* "x" xy{40}; xy = "x" | "y";"#, Format::Approx)?;
/// let mut lazy = grammar.lazy(&Options::new())?;
/// assert_eq!(lazy.verdict("x".repeat(50)), Verdict::Yes);
/// assert_eq!(lazy.verdict("y".repeat(50)), Verdict::No);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
pub struct LazyRecognizer {
    chart: Chart,
    cache: Cache,
    cache_bytes: usize,
    /// The memory that was still needed when the cache was last emptied.
    live_bytes: usize,
    longest_word: usize,
}

#[derive(Clone, Default)]
struct Cache {
    frontiers: Slices<Item>,
    /// For each state, what holds if the input ends there.
    endings: Vec<Option<Findings>>,
    /// For bytes, a row of transitions for each state.
    dense: Vec<u32>,
    /// For words, whose rows would be long and nearly empty.
    sparse: BTreeMap<(u32, Class), u32>,
}

impl LazyRecognizer {
    /// Loads what `as_bytes` gave, and panics on anything else.
    #[doc(hidden)]
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let program = Program::decode(bytes);
        let words = program.vocabulary.iter().flatten();
        let mut lazy = Self {
            longest_word: words.map(|word| word.len()).max().unwrap_or(0),
            chart: Chart::new(program),
            cache: Cache::default(),
            cache_bytes: DEFAULT_CACHE_BYTES,
            live_bytes: 0,
        };
        lazy.empty_cache();
        lazy
    }

    #[doc(hidden)]
    #[cfg(feature = "compile")]
    pub fn as_bytes(&self) -> &[u8] {
        &self.chart.program.bytes
    }

    /// How many bytes the cache may take before it is emptied. By default 32 MiB. This affects only speed.
    #[must_use]
    pub fn cache_bytes(mut self, bytes: usize) -> Self {
        self.cache_bytes = bytes.min(self.chart.max_memory / 2);
        self
    }

    /// The method whose verdicts this gives, such as `depth:8`.
    pub fn method(&self) -> &str {
        &self.chart.program.method
    }

    /// How its language relates to the grammar's.
    pub fn guarantee(&self) -> Guarantee {
        self.chart.program.guarantee
    }

    /// Whether the grammar derives `input`. One that passes the default limits of the
    /// [`ExactRecognizer`](crate::ExactRecognizer) gets Maybe.
    pub fn verdict(&mut self, input: impl AsRef<[u8]>) -> Verdict {
        let mut scanner = self.scanner();
        scanner.feed(input);
        scanner.verdict()
    }

    /// Whether `input` is in the automaton's own language.
    pub fn accepts(&mut self, input: impl AsRef<[u8]>) -> bool {
        let mut scanner = self.scanner();
        scanner.feed(input);
        scanner.accepts()
    }

    /// The verdict on a sequence of words. A word outside the vocabulary gives No.
    pub fn verdict_of_words(&mut self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Verdict {
        let mut scanner = self.scanner();
        for word in words {
            scanner.read_word(scanner.lazy.chart.program.word(word.as_ref()));
        }
        scanner.verdict()
    }

    /// The verdict on a sequence of word ids. An id outside the vocabulary gives No.
    pub fn verdict_of_ids(&mut self, ids: impl IntoIterator<Item: Into<WordId>>) -> Verdict {
        let mut scanner = self.scanner();
        for id in ids {
            scanner.read_word(scanner.lazy.chart.program.word_by_id(id.into()));
        }
        scanner.verdict()
    }

    /// Begins an input that arrives in pieces.
    pub fn scanner(&mut self) -> LazyScanner<'_> {
        LazyScanner::new(self)
    }

    /// The state of the chart's frontier.
    fn state(&mut self) -> u32 {
        self.chart.frontier.sort_unstable();
        self.chart.frontier.dedup();
        let (state, is_new) = self.cache.frontiers.intern(&self.chart.frontier);
        if is_new {
            self.cache.endings.push(None);
            if self.chart.program.vocabulary.is_none() {
                let len = self.cache.dense.len() + self.chart.program.terminals.len();
                self.cache.dense.resize(len, UNKNOWN);
            }
        }
        state
    }

    fn memory(&self) -> usize {
        let Cache { frontiers, dense, sparse, .. } = &self.cache;
        self.chart.stack_memory()
            + frontiers.memory()
            + 2 * size_of_val(&dense[..])
            + 32 * sparse.len()
    }

    /// Forgets every state, and all stacks but those of the chart's frontier.
    fn empty_cache(&mut self) {
        self.chart.collect_garbage();
        self.cache = Cache::default();
        let frontier = core::mem::take(&mut self.chart.frontier);
        self.state();
        self.chart.rewind();
        self.state();
        self.chart.frontier = frontier;
        self.live_bytes = self.memory();
    }

    /// Puts the chart in `state`, which gets a new number if the cache is full.
    fn enter(&mut self, state: u32) -> u32 {
        self.chart.frontier.clear();
        self.chart.frontier.extend(&self.cache.frontiers[state]);
        if self.memory() <= self.cache_bytes.max(2 * self.live_bytes) {
            return state;
        }
        self.empty_cache();
        self.state()
    }

    #[cold]
    fn expand(&mut self, state: u32, class: Class) -> Result<u32, Exhausted> {
        let state = self.enter(state);
        let overflows = self.chart.step(class)?.overflows;
        let transition = self.state() | if overflows { OVERFLOWS } else { 0 };
        if self.chart.program.vocabulary.is_none() {
            let row = state as usize * self.chart.program.terminals.len();
            self.cache.dense[row + class.0 as usize] = transition;
        } else {
            self.cache.sparse.insert((state, class), transition);
        }
        Ok(transition)
    }

    fn ending(&mut self, state: u32) -> Result<Findings, Exhausted> {
        if let Some(known) = self.cache.endings[state as usize] {
            return Ok(known);
        }
        let state = self.enter(state);
        Ok(*self.cache.endings[state as usize].insert(self.chart.step(Class::NONE)?))
    }
}

impl fmt::Debug for LazyRecognizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LazyRecognizer").field("method", &self.method()).finish_non_exhaustive()
    }
}
