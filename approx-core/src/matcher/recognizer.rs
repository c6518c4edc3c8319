//! What every recognizer can do.

use super::{
    Automaton, Guarantee, Mismatch, Scanner, TokenOf, Verdict, Verdicts, Vocabulary, WordId,
    letters::Reader,
    mismatch::input::{self, Input, Text},
    view::View,
    walker::Walker,
};

/// What every recognizer can do, whether it was generated, compiled at run time or loaded.
///
/// Generated and compiled recognizers and [`Automaton`] also have these methods as their own, so the
/// trait needs importing only for generic code and for the `validate` methods. On a generated
/// recognizer its own take no `self`: `Expr::verdict("1+2")`.
///
/// Inputs are strings or bytes. A word grammar splits them at ASCII white space.
///
/// There is no `dyn Recognizer`. To hold recognizers of several types, hold their [`Automaton`]s.
///
/// ```
/// use approx_core::{Format, Grammar, Options, Recognizer};
///
/// fn count_valid(recognizer: &impl Recognizer, text: &str) -> usize {
///     recognizer.verdicts(text.lines()).filter(|verdict| verdict.is_yes()).count()
/// }
///
/// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
/// let switch = grammar.compile(&Options::new())?;
/// assert_eq!(count_valid(&switch, "on\nof\noff"), 2);
/// assert_eq!(switch.error_position("ox"), Some(1));
/// assert_eq!(switch.longest_prefix("offer"), Some(3));
/// # Ok::<(), approx_core::Error>(())
/// ```
pub trait Recognizer {
    /// A view of the table, from which the other methods work.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let nest = grammar.compile(&Options::new())?;
    /// let both = [switch.automaton(), nest.automaton()];
    /// assert_eq!(both.map(|automaton| automaton.accepts("(x)")), [false, true]);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn automaton(&self) -> Automaton<'_>;

    /// Whether the grammar derives `input`. Yes and No are never wrong.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Verdict};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// assert_eq!(switch.verdict("on"), Verdict::Yes);
    /// assert_eq!(switch.verdict(b"on\xff"), Verdict::No);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn verdict(&self, input: impl AsRef<[u8]>) -> Verdict {
        let table = self.automaton().view;
        table.guarantee.verdict(table.outcome(input.as_ref()))
    }

    /// Whether `input` is in the automaton's own language, which the
    /// [`guarantee`](Self::guarantee) relates to the grammar's.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Method, Options};
    ///
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let nest = grammar.compile(&Options::new().method(Method::Rtn(1)))?;
    /// // This superset does not count brackets.
    /// assert!(nest.accepts("((x)") && nest.verdict("((x)").is_maybe());
    /// assert!(!nest.accepts("x("));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn accepts(&self, input: impl AsRef<[u8]>) -> bool {
        let table = self.automaton().view;
        table.guarantee.accepts(table.outcome(input.as_ref()))
    }

    /// The verdict on a sequence of words. A word outside the vocabulary gives No.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// assert!(go.verdict_of_words(["turn", "on"]).is_yes());
    /// assert!(go.verdict_of_words(["turn on"]).is_no());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn verdict_of_words(&self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Verdict {
        let table = self.automaton().view;
        verdict_of_each(&table, words, |reader, walker, word| {
            reader.word(&table.letters, word.as_ref(), |lexeme| walker.take(&table, lexeme.found))
        })
    }

    /// The verdict on a sequence of word ids. An id outside the vocabulary gives No.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, WordId};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let [turn, off] = ["turn", "off"].map(|word| go.vocabulary().unwrap().id(word).unwrap());
    /// assert!(go.verdict_of_ids([turn, off]).is_yes());
    /// assert!(go.verdict_of_ids([turn, WordId::new(99)]).is_no());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn verdict_of_ids(&self, ids: impl IntoIterator<Item: Into<WordId>>) -> Verdict {
        let table = self.automaton().view;
        verdict_of_each(&table, ids, |reader, walker, id| {
            reader.id(&table.letters, id.into(), |lexeme| walker.take(&table, lexeme.found))
        })
    }

    /// Succeeds if the verdict is Yes, and otherwise tells where `input` goes wrong and how.
    ///
    /// Valid input costs only its verdict. On a generated recognizer this is not among the items of
    /// its own: import the trait, and write `Json.validate(text)`.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Recognizer};
    ///
    /// let rules = r#"time = hour ":" minute; hour = '0'..='9'{2}; minute = '0'..='9'{2};"#;
    /// let time = Grammar::from_text(rules, Format::Approx)?.compile(&Options::new())?;
    /// assert!(time.validate("12:30").is_ok());
    /// assert_eq!(
    ///     time.validate("12:3o").unwrap_err().to_string(),
    ///     "line 1, column 5: expected digit in minute, found `o`",
    /// );
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the verdict is No or Maybe, which [`Mismatch::verdict`] tells apart.
    fn validate(&self, input: impl AsRef<[u8]>) -> Result<(), Mismatch> {
        let text = input.as_ref();
        validate(
            self,
            self.verdict(text),
            &Text { letters: || self.automaton().view.letters, text },
        )
    }

    /// [`validate`](Self::validate) for a sequence of words, in which offsets are indices.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Recognizer};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" ("on" | "off");"#, Format::Approx)?;
    /// let mismatch = grammar.compile(&Options::new())?.validate_words(["turn", "up"]).unwrap_err();
    /// assert_eq!(mismatch.offset(), 1);
    /// assert_eq!(mismatch.to_string(), "position 2: expected `on` or `off`, found `up`");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the verdict is No or Maybe.
    fn validate_words(
        &self,
        words: impl IntoIterator<Item: AsRef<[u8]>> + Clone,
    ) -> Result<(), Mismatch> {
        let verdict = self.verdict_of_words(words.clone());
        validate(self, verdict, &input::of_words(self.automaton().view.letters, words))
    }

    /// [`validate_words`](Self::validate_words) for word ids.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Phrase, Recognizer};
    ///
    /// let grammar = Grammar::from_text(r#"words; go = "turn" "on";"#, Format::Approx)?;
    /// let go = grammar.compile(&Options::new())?;
    /// let on = go.vocabulary().unwrap().id("on").unwrap();
    /// assert_eq!(go.validate_ids([on]).unwrap_err().found(), Phrase::Text("on"));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the verdict is No or Maybe.
    fn validate_ids(
        &self,
        ids: impl IntoIterator<Item: Into<WordId>> + Clone,
    ) -> Result<(), Mismatch> {
        let verdict = self.verdict_of_ids(ids.clone());
        validate(self, verdict, &input::of_ids(self.automaton().view.letters, ids))
    }

    /// [`validate_words`](Self::validate_words) for the variants of the enum that the option
    /// `tokens` names, or for references to them.
    ///
    /// ```
    /// use approx_core::{Compiled, Format, Grammar, Options, Recognizer, TokenOf, WordId};
    ///
    /// enum Key { Digit, Enter }
    ///
    /// // The option `tokens` generates this. A vocabulary is sorted.
    /// impl TokenOf<Compiled> for Key {
    ///     fn word_id(&self) -> WordId {
    ///         WordId::new(match self { Key::Digit => 0, Key::Enter => 1 })
    ///     }
    /// }
    ///
    /// let grammar = Grammar::from_text(r#"words; pin = "digit"{4} "enter";"#, Format::Approx)?;
    /// let pin = grammar.compile(&Options::new())?;
    /// let mismatch = pin.validate_tokens(&[Key::Digit, Key::Enter]).unwrap_err();
    /// assert_eq!(mismatch.to_string(), "position 2: expected `digit`, found `enter`");
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the verdict is No or Maybe.
    fn validate_tokens(
        &self,
        tokens: impl IntoIterator<Item: TokenOf<Self>> + Clone,
    ) -> Result<(), Mismatch>
    where
        Self: Sized,
    {
        self.validate_ids(input::Ids::of(tokens))
    }

    /// What messages call the grammar's parts. Only the `validate` methods ask for it, so the linker
    /// drops it from a program that calls none of them.
    #[doc(hidden)]
    fn __names(&self) -> &[u8] {
        &[]
    }

    /// The verdicts on many inputs, in order. Under the fast layout several are matched at once,
    /// which is quicker than one by one.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options, Verdict};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// assert!(switch.verdicts("on\nup".lines()).eq([Verdict::Yes, Verdict::No]));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn verdicts<I>(&self, inputs: I) -> Verdicts<&Self, I::IntoIter>
    where
        I: IntoIterator<Item: AsRef<[u8]>>,
    {
        Verdicts::new(self, inputs.into_iter())
    }

    /// A scanner at the start of an input that arrives in pieces.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// let mut scanner = switch.scanner();
    /// scanner.feed("o");
    /// scanner.feed("ff");
    /// assert!(scanner.verdict().is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn scanner(&self) -> Scanner<&Self> {
        Scanner::new(self)
    }

    /// Where a rejected input first went wrong, or `None` if it is accepted.
    ///
    /// This is the offset of the first byte, word or token with which the automaton accepts nothing,
    /// or the length of an input that only ends too soon. Under [`Guarantee::Subset`] it is where the
    /// automaton gave up, and the grammar may go on.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"switch = "on" | "off";"#, Format::Approx)?;
    /// let switch = grammar.compile(&Options::new())?;
    /// assert_eq!(switch.error_position("oxf"), Some(1));
    /// assert_eq!(switch.error_position("of"), Some(2));
    /// assert_eq!(switch.error_position("off"), None);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn error_position(&self, input: impl AsRef<[u8]>) -> Option<usize> {
        self.automaton().view.error_position(input.as_ref())
    }

    /// The length in bytes of the longest prefix that the automaton accepts. With words or tokens,
    /// a prefix ends where one of those does.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"number = '0'..='9'+ ("." '0'..='9'+)?;"#, Format::Approx)?;
    /// let number = grammar.compile(&Options::new())?;
    /// assert_eq!(number.longest_prefix("2.5 kg"), Some(3));
    /// assert_eq!(number.longest_prefix("25.kg"), Some(2));
    /// assert_eq!(number.longest_prefix("kg"), None);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    fn longest_prefix(&self, input: impl AsRef<[u8]>) -> Option<usize> {
        self.automaton().view.longest_prefix(input.as_ref())
    }

    /// The method that made the automaton, such as `depth:4`. It is never `auto`.
    fn method(&self) -> &str {
        self.automaton().method()
    }

    /// How the automaton's language relates to the grammar's.
    fn guarantee(&self) -> Guarantee {
        self.automaton().guarantee()
    }

    /// The number of states, without the dead state.
    fn states(&self) -> usize {
        self.automaton().states()
    }

    /// The size of all the data that matching needs.
    fn table_bytes(&self) -> usize {
        self.automaton().table_bytes()
    }

    /// The words of a word grammar, or `None` for a text grammar.
    fn vocabulary(&self) -> Option<Vocabulary<'_>> {
        self.automaton().vocabulary()
    }
}

impl<R: Recognizer + ?Sized> Recognizer for &R {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn automaton(&self) -> Automaton<'_> {
        R::automaton(self)
    }

    #[inline]
    fn __names(&self) -> &[u8] {
        R::__names(self)
    }
}

/// What `validate` gives for an `input` that has the given `verdict`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn validate(
    recognizer: &(impl Recognizer + ?Sized),
    verdict: Verdict,
    input: &dyn Input,
) -> Result<(), Mismatch> {
    let without_names = &mut || Mismatch::of_table(&|| recognizer.automaton().view, input);
    let verdict = (verdict, recognizer.guarantee());
    Mismatch::unless_yes(verdict, input, || recognizer.__names(), without_names)
}

/// The verdict on `items`, each of which `read` hands to the reader. All of them are consumed.
#[cfg_attr(not(debug_assertions), inline(always))]
fn verdict_of_each<T>(
    table: &View<'_>,
    items: impl IntoIterator<Item = T>,
    read: impl Fn(&mut Reader, &mut Walker<'_>, T) -> bool,
) -> Verdict {
    table.with_walker(|walker| {
        let mut reader = Reader::new();
        for item in items {
            if !walker.is_settled(table) {
                read(&mut reader, walker, item);
            }
        }
        walker.finish(table, &mut reader);
        table.guarantee.verdict(walker.outcome(table))
    })
}
