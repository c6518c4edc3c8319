//! The two-stage filter.

use super::{ExactRecognizer, LazyRecognizer};
use crate::matcher::{Recognizer, TokenOf, Verdict, WordId};

/// An automaton that decides what it can, and a second stage for what it calls Maybe.
///
/// The second stage is the exact recognizer behind the lazy matcher's cache, so it gets quicker as it
/// learns. Keep one for each thread, or let [`Settle`](crate::Settle) keep them.
///
/// ```
/// use approx_core::{Format, Grammar, Method, Options, Verdict};
///
/// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
/// let compiled = grammar.compile(&Options::new().method(Method::Depth(1)))?;
/// assert_eq!(compiled.verdict("(((x))"), Verdict::Maybe);
///
/// let mut filter = compiled.two_stage()?;
/// assert_eq!(filter.verdict("(((x))"), Verdict::No);
/// assert_eq!(filter.verdict("(((x)))"), Verdict::Yes);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TwoStage<R> {
    pub(super) automaton: R,
    pub(super) second: LazyRecognizer,
}

impl<R: Recognizer> TwoStage<R> {
    /// Puts `exact` behind `automaton`.
    ///
    /// Both must come from the same grammar and start rule. The limits of `exact` stay in force, and
    /// the cache takes at most a quarter of its `max_memory`.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Method, Options, TwoStage, Verdict};
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let options = Options::new().method(Method::Rtn(1));
    /// let mut filter = TwoStage::new(grammar.compile(&options)?, grammar.exact(&options)?.max_memory(64 << 10));
    /// assert_eq!(filter.verdict("((x))"), Verdict::Yes);
    /// assert_eq!(filter.verdict("(".repeat(100_000) + "x)"), Verdict::Maybe); // too deep for 64 KiB
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn new(automaton: R, exact: ExactRecognizer) -> Self {
        Self { automaton, second: exact.into() }
    }

    /// Whether the grammar derives `input`. It is Maybe only at a limit, or for a grammar that is
    /// [loosened](crate::ParseError::Loosened). See [`TwoStage`] for an example.
    pub fn verdict(&mut self, input: impl AsRef<[u8]>) -> Verdict {
        self.automaton.verdict(&input).or_else(|| self.second.verdict(input))
    }

    /// The verdict on a sequence of words.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Method, Options, Verdict};
    /// let grammar = Grammar::from_text(r#"words; s = "open" s "close" | "go";"#, Format::Approx)?;
    /// let compiled = grammar.compile(&Options::new().method(Method::Rtn(1)))?;
    /// let mut filter = compiled.two_stage()?;
    /// assert_eq!(filter.verdict_of_words(["open", "go", "close"]), Verdict::Yes);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn verdict_of_words(
        &mut self,
        words: impl IntoIterator<Item: AsRef<[u8]>> + Clone,
    ) -> Verdict {
        let first = self.automaton.verdict_of_words(words.clone());
        first.or_else(|| self.second.verdict_of_words(words))
    }

    /// The verdict on a sequence of word ids.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Method, Options, Verdict};
    /// let grammar = Grammar::from_text(r#"words; s = "open" s "close" | "go";"#, Format::Approx)?;
    /// let compiled = grammar.compile(&Options::new().method(Method::Rtn(1)))?;
    /// let mut filter = compiled.two_stage()?;
    /// let ids = ["open", "go"].map(|word| compiled.vocabulary().unwrap().id(word).unwrap());
    /// assert_eq!(filter.verdict_of_ids(ids), Verdict::No);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn verdict_of_ids(
        &mut self,
        ids: impl IntoIterator<Item: Into<WordId>> + Clone,
    ) -> Verdict {
        self.automaton.verdict_of_ids(ids.clone()).or_else(|| self.second.verdict_of_ids(ids))
    }

    /// The verdict on a sequence of your own [tokens](TokenOf), or of references to them. See
    /// [`TokenOf`] for an example.
    pub fn verdict_of_tokens<G>(
        &mut self,
        tokens: impl IntoIterator<Item: TokenOf<G>> + Clone,
    ) -> Verdict {
        let ids = tokens.clone().into_iter().map(|token| token.word_id());
        self.automaton.verdict_of_ids(ids).or_else(|| self.second.verdict_of_tokens(tokens))
    }
}

impl Verdict {
    /// This verdict if it is certain, and otherwise the second stage's.
    #[inline]
    pub(super) fn or_else(self, second_stage: impl FnOnce() -> Self) -> Self {
        if self.is_maybe() { second_stage() } else { self }
    }
}
