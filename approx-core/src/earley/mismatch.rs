//! Messages from the engines.
//!
//! They are made as those of a table are, from the same names, so that all tell a user the same.

use super::{
    ExactRecognizer, LazyRecognizer, TwoStage, input::Cutter, program::Class, run::Stepper,
};
use crate::matcher::{
    Mismatch, Recognizer, TokenOf, Verdict, WordId,
    letters::{Found, Lexeme},
    mismatch::input::{self, Input, Text},
};

/// Defines the `validate` methods of an engine. `$exact` is the exact recognizer that runs the
/// program of `$engine`.
macro_rules! validate_methods {
    (|$engine:ident| $exact:expr) => {
        /// Succeeds if the verdict is Yes, and otherwise tells where `input` goes wrong and how. See
        /// [`Recognizer::validate`] for an example.
        ///
        /// # Errors
        ///
        /// If the verdict is No or Maybe.
        pub fn validate(&mut self, input: impl AsRef<[u8]>) -> Result<(), Mismatch> {
            let (text, $engine) = (input.as_ref(), self);
            let (verdict, exact): (_, &ExactRecognizer) = ($engine.verdict(text), $exact);
            exact.explain(verdict, &WholeText { exact, text })
        }

        /// [`Self::validate`] for a sequence of words, in which offsets are indices. See
        /// [`Recognizer::validate_words`] for an example.
        ///
        /// # Errors
        ///
        /// If the verdict is No or Maybe.
        pub fn validate_words(
            &mut self,
            words: impl IntoIterator<Item: AsRef<[u8]>> + Clone,
        ) -> Result<(), Mismatch> {
            let $engine = self;
            let verdict = $engine.verdict_of_words(words.clone());
            let exact: &ExactRecognizer = $exact;
            exact.explain(verdict, &input::of_words(exact.program().letters(), words))
        }

        /// [`Self::validate_words`] for word ids. See [`Recognizer::validate_ids`] for an example.
        ///
        /// # Errors
        ///
        /// If the verdict is No or Maybe.
        pub fn validate_ids(
            &mut self,
            ids: impl IntoIterator<Item: Into<WordId>> + Clone,
        ) -> Result<(), Mismatch> {
            let $engine = self;
            let verdict = $engine.verdict_of_ids(ids.clone());
            let exact: &ExactRecognizer = $exact;
            exact.explain(verdict, &input::of_ids(exact.program().letters(), ids))
        }

        /// [`Self::validate_words`] for your own tokens. See [`TokenOf`] for an example.
        ///
        /// # Errors
        ///
        /// If the verdict is No or Maybe.
        pub fn validate_tokens<G>(
            &mut self,
            tokens: impl IntoIterator<Item: TokenOf<G>> + Clone,
        ) -> Result<(), Mismatch> {
            self.validate_ids(input::Ids::of(tokens))
        }
    };
}

impl LazyRecognizer {
    validate_methods!(|lazy| lazy.exact());
}

impl<R: Recognizer> TwoStage<R> {
    validate_methods!(|both| both.second.exact());
}

impl ExactRecognizer {
    validate_methods!(|exact| exact);

    fn explain(&self, verdict: Verdict, input: &dyn Input) -> Result<(), Mismatch> {
        let program = self.program();
        // The input borrows from this recognizer, so a copy has to run it.
        let without_names = &mut || self.clone().mismatch(input);
        Mismatch::unless_yes((verdict, program.guarantee), input, || &program.names, without_names)
    }

    /// Where the program rejects `input`, and which letters it would have taken there.
    fn mismatch(&mut self, input: &dyn Input) -> Mismatch {
        let wrong = self.read_before(input, usize::MAX);
        self.read_before(input, input.start_of(wrong));
        let (terminals, findings) = self.chart.expected().unwrap_or_default();
        let program = self.program();
        let allows = |letter: u32| {
            let class = program.classes.get(letter as usize).unwrap_or(&Class::NONE);
            program.terminals[class.0].iter().any(|it| terminals.binary_search(it).is_ok())
        };
        Mismatch::plain(input, wrong, &program.letters(), &allows, findings.accepts)
    }

    /// Reads the lexemes that start before `end`, and gives the first that leads nowhere.
    fn read_before(&mut self, input: &dyn Input, end: usize) -> Option<Lexeme> {
        let mut wrong = None;
        self.begin();
        input.read(&mut |lexeme| {
            if lexeme.start >= end {
                return false;
            }
            let class = match lexeme.found {
                Found::Letter(letter) => self.program().classes[letter as usize],
                Found::Unknown | Found::Undecided => Class::NONE,
            };
            wrong = (!matches!(self.read(class), Ok(true))).then_some(lexeme);
            wrong.is_none()
        });
        wrong
    }
}

/// A text that is cut into letters as it was for its verdict: by the exact lexer, where the lexer's
/// table cannot tell. A message would otherwise blame the first token that the table gave up on.
struct WholeText<'t> {
    exact: &'t ExactRecognizer,
    text: &'t [u8],
}

impl WholeText<'_> {
    fn plain(&self) -> impl Input {
        Text { letters: || self.exact.program().letters(), text: self.text }
    }
}

impl Input for WholeText<'_> {
    fn read(&self, take: &mut dyn FnMut(Lexeme) -> bool) {
        let mut cutter = Cutter::new(self.text, self.exact.memory_limit());
        core::iter::from_fn(|| cutter.next_lexeme(self.exact.program())).all(take);
    }

    fn end(&self) -> usize {
        self.plain().end()
    }

    fn floor(&self, place: usize) -> usize {
        self.plain().floor(place)
    }

    fn blame(&self, start: usize, lexeme: Option<Lexeme>, is_in_word: bool) -> Mismatch {
        self.plain().blame(start, lexeme, is_in_word)
    }
}
