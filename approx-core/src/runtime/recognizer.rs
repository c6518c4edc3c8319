//! What every recognizer can do.

use super::{
    Automaton, Guarantee, Scanner, Verdict, Verdicts, Vocabulary, WordId,
    letters::Reader,
    ring::Ring,
    view::View,
    walker::{Walker, with_walker},
};

/// What every recognizer can do, whether it was generated, compiled at run time or loaded.
///
/// Each also has these as items of its own, so only generic code needs the trait. On a generated
/// recognizer they take no `self`: `Expr::verdict("1+2")`.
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
    fn automaton(&self) -> Automaton<'_>;

    /// Whether the grammar derives `input`. Yes and No are never wrong.
    fn verdict(&self, input: impl AsRef<[u8]>) -> Verdict {
        let table = self.automaton().view;
        table.guarantee.verdict(table.outcome(input.as_ref()))
    }

    /// Whether `input` is in the automaton's own language, which the
    /// [`guarantee`](Self::guarantee) relates to the grammar's.
    fn accepts(&self, input: impl AsRef<[u8]>) -> bool {
        let table = self.automaton().view;
        table.guarantee.accepts(table.outcome(input.as_ref()))
    }

    /// The verdict on a sequence of words. A word outside the vocabulary gives No.
    fn verdict_of_words(&self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Verdict {
        let table = self.automaton().view;
        verdict_of_each(&table, words, |reader, walker, word| {
            reader.word(&table.letters, word.as_ref(), |lexeme| walker.take(&table, lexeme.found))
        })
    }

    /// The verdict on a sequence of word ids. An id outside the vocabulary gives No.
    fn verdict_of_ids(&self, ids: impl IntoIterator<Item: Into<WordId>>) -> Verdict {
        let table = self.automaton().view;
        verdict_of_each(&table, ids, |reader, walker, id| {
            reader.id(&table.letters, id.into(), |lexeme| walker.take(&table, lexeme.found))
        })
    }

    /// The verdicts on many inputs, in order. Under the fast layout several are matched at once,
    /// which is quicker than one by one.
    fn verdicts<I>(&self, inputs: I) -> Verdicts<&Self, I::IntoIter>
    where
        I: IntoIterator<Item: AsRef<[u8]>>,
    {
        Verdicts::new(self, inputs.into_iter())
    }

    /// A scanner at the start of an input that arrives in pieces.
    fn scanner(&self) -> Scanner<&Self> {
        Scanner::new(self)
    }

    /// Where a rejected input first went wrong, or `None` if it is accepted.
    ///
    /// This is the offset of the first byte, word or token with which the automaton accepts nothing,
    /// or the length of an input that only ends too soon. Under [`Guarantee::Subset`] it is where the
    /// automaton gave up, and the grammar may go on.
    fn error_position(&self, input: impl AsRef<[u8]>) -> Option<usize> {
        self.automaton().view.error_position(input.as_ref())
    }

    /// The length in bytes of the longest prefix that the automaton accepts. With words or tokens,
    /// a prefix ends where one of those does.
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
    #[inline(always)]
    fn automaton(&self) -> Automaton<'_> {
        R::automaton(self)
    }
}

/// The verdict on `items`, each of which `read` hands to the reader. All of them are consumed.
#[inline(always)]
fn verdict_of_each<T>(
    table: &View<'_>,
    items: impl IntoIterator<Item = T>,
    read: impl Fn(&mut Reader, &mut Walker<'_>, T) -> bool,
) -> Verdict {
    with_walker!(walker = table => {
        let mut reader = Reader::new();
        for item in items {
            if !walker.is_settled(table) {
                read(&mut reader, &mut walker, item);
            }
        }
        walker.finish(table, &mut reader);
        table.guarantee.verdict(walker.outcome(table))
    })
}
