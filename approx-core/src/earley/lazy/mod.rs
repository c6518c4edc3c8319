//! The lazy matcher: the subset construction, done only where the input goes.
//!
//! The chart's frontier says all that matters about the input so far, and equal stacks have equal
//! numbers. So a frontier can serve as the state of a DFA. The lazy matcher numbers each frontier that
//! it meets, and remembers which letter led from which to which. With `list = "[" (list | "x")* "]";`
//! the input `[xxxx` takes three steps of the chart: the second `x` leads back to the frontier after the
//! first, and from there on each `x` is one look-up.
//!
//! On a recursive program that DFA is infinite, with new states for each new way of nesting. Real
//! inputs keep to a few of those ways, so the cache pays there too, and that is the second stage.

mod cache;
mod lookalikes;
mod payoff;
mod scanner;
mod steps;

use core::fmt;

pub use self::scanner::LazyScanner;
use self::{
    cache::{Cache, State},
    lookalikes::Lookalikes,
    payoff::Payoff,
};
use super::{
    ExactRecognizer,
    run::{Run, Stepper},
};
use crate::matcher::{Guarantee, TokenOf, Verdict, Vocabulary, WordId};

const DEFAULT_CACHE_BYTES: usize = 32 << 20;

/// Runs a grammar, or a method's approximation of it, as a DFA that is built only where inputs go.
///
/// It keeps the states that inputs have visited in a cache of bounded size, so it gets quicker as it
/// learns. Clone it for each thread.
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
    /// Takes the steps that the cache does not know.
    exact: ExactRecognizer,
    cache: Cache,
    start: State,
    cache_bytes: usize,
    /// The memory that was still needed when the cache was last emptied.
    live_bytes: usize,
    payoff: Payoff,
    /// Made at the first miss of the cache, if the letters are bytes.
    lookalikes: Option<Lookalikes>,
    /// How many letters in a row have hit the cache.
    hits: u64,
    /// Where the current input is. During a pause of the cache, only the chart's frontier tells.
    state: Option<State>,
    /// Whether the current input has nested deeper than the method `depth` allows.
    has_overflowed: bool,
}

impl LazyRecognizer {
    /// Loads what `as_bytes` gave, and panics on anything else.
    #[doc(hidden)]
    pub fn from_bytes(bytes: &[u8]) -> Self {
        ExactRecognizer::from_bytes(bytes).into()
    }

    #[doc(hidden)]
    #[cfg(feature = "compiler")]
    pub fn as_bytes(&self) -> &[u8] {
        self.exact.as_bytes()
    }

    /// How many bytes the cache may take before it is emptied. By default 32 MiB. This affects only speed.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let grammar = Grammar::from_text(r#"s = "(" s* ")";"#, Format::Approx)?;
    /// let mut lazy = grammar.lazy(&Options::new())?.cache_bytes(4096);
    /// assert!(lazy.verdict("(()(()))").is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[must_use]
    pub fn cache_bytes(mut self, bytes: usize) -> Self {
        self.cache_bytes = bytes.min(self.exact.chart.max_memory / 2);
        self
    }

    /// The method whose verdicts this gives, such as `depth:8`.
    pub fn method(&self) -> &str {
        match &*self.program().method {
            "" => "exact",
            method => method,
        }
    }

    /// How its language relates to the grammar's.
    pub fn guarantee(&self) -> Guarantee {
        self.program().guarantee
    }

    /// The words of a word grammar, or `None` for a text grammar.
    pub fn vocabulary(&self) -> Option<Vocabulary<'_>> {
        self.exact.vocabulary()
    }

    /// Whether the grammar derives `input`. One that passes the limits of the [`ExactRecognizer`]
    /// gets Maybe, and so does one that a named method cannot decide.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Method, Options, Verdict};
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let mut lazy = grammar.lazy(&Options::new().method(Method::Depth(1)))?;
    /// assert_eq!(["(x)", "x(", "((x))"].map(|s| lazy.verdict(s)), [Verdict::Yes, Verdict::No, Verdict::Maybe]);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn verdict(&mut self, input: impl AsRef<[u8]>) -> Verdict {
        Run::of_text(self, input.as_ref()).0
    }

    /// Whether `input` is in the automaton's own language.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Method, Options, Verdict};
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let mut superset = grammar.lazy(&Options::new().method(Method::Rtn(1)))?;
    /// assert!(superset.accepts("((x)")); // `rtn` does not count brackets
    /// assert_eq!(superset.verdict("((x)"), Verdict::Maybe);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn accepts(&mut self, input: impl AsRef<[u8]>) -> bool {
        Run::of_text(self, input.as_ref()).1
    }

    /// The verdict on a sequence of words, as [`Recognizer::verdict_of_words`] takes them.
    ///
    /// [`Recognizer::verdict_of_words`]: crate::Recognizer::verdict_of_words
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options, Verdict};
    /// let grammar = Grammar::from_text(r#"words; s = "open" s "close" | "go";"#, Format::Approx)?;
    /// let mut lazy = grammar.lazy(&Options::new())?;
    /// assert_eq!(lazy.verdict_of_words(["open", "go", "close"]), Verdict::Yes);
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
    /// let mut lazy = grammar.lazy(&Options::new())?;
    /// let ids = ["open", "go"].map(|word| lazy.vocabulary().unwrap().id(word).unwrap());
    /// assert_eq!(lazy.verdict_of_ids(ids), Verdict::No);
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

    /// Begins an input that arrives in pieces. See [`LazyScanner`] for an example.
    pub fn scanner(&mut self) -> LazyScanner<'_> {
        LazyScanner::new(self)
    }
}

/// Puts a cache in front of the exact recognizer. The verdicts and the limits stay the same.
///
/// ```
/// use approx_core::{Format, Grammar, LazyRecognizer, Options, Verdict};
///
/// let grammar = Grammar::from_text(r#"s = "(" s* ")";"#, Format::Approx)?;
/// let mut lazy = LazyRecognizer::from(grammar.exact(&Options::new())?.max_memory(64 << 10));
/// assert_eq!(lazy.verdict("(()())"), Verdict::Yes);
/// assert_eq!(lazy.verdict("(".repeat(100_000)), Verdict::Maybe);
/// # Ok::<(), approx_core::Error>(())
/// ```
impl From<ExactRecognizer> for LazyRecognizer {
    fn from(mut exact: ExactRecognizer) -> Self {
        exact.chart.frontier.clear();
        let mut lazy = Self {
            cache: Cache::new(1),
            start: State::DEAD,
            cache_bytes: DEFAULT_CACHE_BYTES.min(exact.chart.max_memory / 4),
            live_bytes: 0,
            payoff: Payoff::default(),
            lookalikes: None,
            hits: 0,
            state: None,
            has_overflowed: false,
            exact,
        };
        lazy.empty_cache();
        lazy
    }
}

impl fmt::Debug for LazyRecognizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LazyRecognizer").field("method", &self.method()).finish_non_exhaustive()
    }
}
