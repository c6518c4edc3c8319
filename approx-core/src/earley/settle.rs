//! The two-stage filter for a recognizer that threads share.

use super::LazyRecognizer;
use crate::matcher::{Mismatch, Recognizer, TokenOf, Verdict, WordId};

/// A recognizer that can settle its own Maybes, from any number of threads.
///
/// `Compiled` has this, and so has a recognizer that was generated with `engine = "two-stage"`. The table
/// answers first. For a Maybe, the thread borrows a second stage from the recognizer, which builds one
/// only if none is idle. Without the feature `std` nothing can be kept, and each Maybe loads a new one;
/// keep a [`TwoStage`](crate::TwoStage) there.
///
/// ```
/// use std::{sync::LazyLock, thread};
/// use approx_core::{Compiled, Format, Grammar, Method, Options, Settle, Verdict};
///
/// static NEST: LazyLock<Compiled> = LazyLock::new(|| {
///     let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx).unwrap();
///     grammar.compile(&Options::new().method(Method::Depth(1))).unwrap()
/// });
///
/// assert_eq!(NEST.verdict("(((x))"), Verdict::Maybe);
/// thread::scope(|scope| {
///     scope.spawn(|| assert_eq!(NEST.settle("(((x))"), Verdict::No));
///     scope.spawn(|| assert_eq!(NEST.settle("(((x)))"), Verdict::Yes));
/// });
/// ```
pub trait Settle: Recognizer {
    /// Lends `work` a second stage. It is `None` only if building one passes a limit on compiling.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Settle, Verdict};
    ///
    /// let nest = Grammar::from_text(r#"s = "(" s* ")";"#, Format::Approx)?.compile(&Options::new())?;
    /// let verdict = nest.with_second_stage(|second| {
    ///     let mut scanner = second.scanner();
    ///     ["(", ")"].iter().for_each(|bracket| scanner.feed(bracket.repeat(1000)));
    ///     scanner.verdict()
    /// });
    /// assert_eq!(verdict, Some(Verdict::Yes));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn with_second_stage<T>(&self, work: impl FnOnce(&mut LazyRecognizer) -> T) -> Option<T>;

    /// Whether the grammar derives `input`. It is Maybe only at a limit, or for a grammar that is
    /// [loosened](crate::ParseError::Loosened). See [`Settle`] for an example.
    fn settle(&self, input: impl AsRef<[u8]>) -> Verdict {
        self.verdict(&input).or_else(|| second_opinion(self, |second| second.verdict(input)))
    }

    /// [`Self::settle`] for a sequence of words.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Method, Options, Settle, Verdict};
    /// let grammar = Grammar::from_text(r#"words; s = "open" s "close" | "go";"#, Format::Approx)?;
    /// let nest = grammar.compile(&Options::new().method(Method::Rtn(1)))?;
    /// assert_eq!(nest.verdict_of_words(["open", "go", "close"]), Verdict::Maybe);
    /// assert_eq!(nest.settle_words(["open", "go", "close"]), Verdict::Yes);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn settle_words(&self, words: impl IntoIterator<Item: AsRef<[u8]>> + Clone) -> Verdict {
        let first = self.verdict_of_words(words.clone());
        first.or_else(|| second_opinion(self, |second| second.verdict_of_words(words)))
    }

    /// [`Self::settle`] for a sequence of word ids.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Method, Options, Settle, Verdict};
    /// let grammar = Grammar::from_text(r#"words; s = "open" s "close" | "go";"#, Format::Approx)?;
    /// let nest = grammar.compile(&Options::new().method(Method::Rtn(1)))?;
    /// let ids = ["open", "open", "go", "close"].map(|word| nest.vocabulary().unwrap().id(word).unwrap());
    /// assert_eq!((nest.verdict_of_ids(ids), nest.settle_ids(ids)), (Verdict::Maybe, Verdict::No));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn settle_ids(&self, ids: impl IntoIterator<Item: Into<WordId>> + Clone) -> Verdict {
        let first = self.verdict_of_ids(ids.clone());
        first.or_else(|| second_opinion(self, |second| second.verdict_of_ids(ids)))
    }

    /// [`Self::settle_ids`] for a sequence of your own tokens, or of references to them. See [`TokenOf`]
    /// for an example.
    fn settle_tokens(&self, tokens: impl IntoIterator<Item: TokenOf<Self>> + Clone) -> Verdict
    where
        Self: Sized,
    {
        let first = self.verdict_of_ids(tokens.clone().into_iter().map(|token| token.word_id()));
        first.or_else(|| second_opinion(self, |second| second.verdict_of_tokens(tokens)))
    }

    /// [`Recognizer::validate`], with the second stage for what the table cannot tell.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Method, Options, Settle, Verdict};
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let nest = grammar.compile(&Options::new().method(Method::Rtn(1)))?;
    /// assert_eq!(nest.validate("((x)").unwrap_err().verdict(), Verdict::Maybe);
    /// let mismatch = nest.validate_settled("((x)").unwrap_err();
    /// assert_eq!((mismatch.verdict(), mismatch.offset()), (Verdict::No, 4));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the settled verdict is not Yes.
    fn validate_settled(&self, input: impl AsRef<[u8]>) -> Result<(), Mismatch> {
        match self.validate(&input) {
            Err(doubt) if doubt.verdict().is_maybe() => {
                self.with_second_stage(|second| second.validate(input)).unwrap_or(Err(doubt))
            }
            certain => certain,
        }
    }
}

impl<R: Settle + ?Sized> Settle for &R {
    fn with_second_stage<T>(&self, work: impl FnOnce(&mut LazyRecognizer) -> T) -> Option<T> {
        R::with_second_stage(self, work)
    }
}

fn second_opinion(
    recognizer: &(impl Settle + ?Sized),
    ask: impl FnOnce(&mut LazyRecognizer) -> Verdict,
) -> Verdict {
    recognizer.with_second_stage(ask).unwrap_or(Verdict::Maybe)
}
