//! The ways to the exact recognizer, the lazy matcher and the two-stage filter.

use super::{Compiled, Grammar, Prepared};
use crate::{
    budget::Budget,
    check,
    diagnostic::Error,
    earley::{ExactRecognizer, LazyRecognizer, Settle, TwoStage},
    grammar::Cfg,
    options::{Method, Options},
};

impl Grammar {
    /// Builds the exact recognizer. The method plays no part, but the assertions do. See
    /// [`ExactRecognizer`] for an example.
    ///
    /// # Errors
    ///
    /// As for [`Self::compile`].
    pub fn exact(&self, options: &Options) -> Result<ExactRecognizer, Error> {
        Ok(self.checked_exact(options)?.0)
    }

    /// The exact recognizer and its grammar, if the assertions hold.
    pub(super) fn checked_exact(&self, options: &Options) -> Result<(ExactRecognizer, Cfg), Error> {
        let Prepared { cfg, mut budget, mut warnings, .. } =
            self.prepare(&options.clone().method(Method::Auto))?;
        let mut exact = ExactRecognizer::of(&cfg, &mut budget)?;
        check::exact_engine(&cfg, &mut exact, options, &mut warnings);
        check::settle(warnings, options).map(|_| (exact, cfg))
    }

    /// Builds a lazy matcher, for which `max_states` and `max_bytes` mean nothing.
    ///
    /// Here `auto` and `stack` decide every input, since the stack is on the heap and has no bound.
    /// Under `flat`, `auto` takes a `depth` of up to 32.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Method, Options, Verdict};
    ///
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// assert_eq!(grammar.lazy(&Options::new())?.verdict("((x)"), Verdict::No);
    /// assert_eq!(grammar.lazy(&Options::new().method(Method::Rtn(1)))?.verdict("((x)"), Verdict::Maybe);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::compile`].
    pub fn lazy(&self, options: &Options) -> Result<LazyRecognizer, Error> {
        Ok(self.checked_lazy(options)?.0)
    }

    /// The lazy matcher, and what it was made from, with all the warnings.
    pub(crate) fn checked_lazy(
        &self,
        options: &Options,
    ) -> Result<(LazyRecognizer, Prepared), Error> {
        let mut prepared = self.prepare(options)?;
        let mut lazy = LazyRecognizer::of(&prepared.cfg, options, &mut prepared.budget)?;
        check::lazy(&prepared.cfg, &mut lazy, options, &mut prepared.warnings);
        prepared.warnings = check::settle(prepared.warnings, options)?;
        Ok((lazy, prepared))
    }
}

impl Compiled {
    /// This automaton, with a second stage behind it. See [`TwoStage`] for an example.
    ///
    /// # Errors
    ///
    /// If the second stage passes the limits that the automaton was compiled with.
    pub fn two_stage(&self) -> Result<TwoStage<&Self>, Error> {
        Ok(TwoStage::new(self, self.exact()?))
    }

    /// The second stage alone, which can also take an input in pieces.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Method, Options, Verdict};
    ///
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let mut second = grammar.compile(&Options::new().method(Method::Rtn(1)))?.second_stage()?;
    /// let mut scanner = second.scanner();
    /// scanner.feed("((x");
    /// scanner.feed("))");
    /// assert_eq!(scanner.verdict(), Verdict::Yes);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::two_stage`].
    pub fn second_stage(&self) -> Result<LazyRecognizer, Error> {
        self.exact().map(LazyRecognizer::from)
    }

    fn exact(&self) -> Result<ExactRecognizer, Error> {
        Ok(ExactRecognizer::of(&self.cfg, &mut Budget::new(self.options.limits()))?)
    }
}

impl Settle for Compiled {
    fn with_second_stage<T>(&self, work: impl FnOnce(&mut LazyRecognizer) -> T) -> Option<T> {
        self.second_stages.lend(|| self.second_stage().ok(), work)
    }
}
