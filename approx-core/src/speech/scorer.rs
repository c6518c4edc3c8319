//! A recognizer with weights.

use std::fmt;

use super::{
    route::{self, Weighed},
    score_on_heap,
    weights::Weights,
    wfa::Wfa,
};
use crate::{
    api::{Compiled, Grammar},
    budget::Limits,
    diagnostic::{Diagnostic, Error},
    grammar::Weight,
    options::Options,
};
#[cfg(feature = "compile")]
use crate::{
    budget::{Budget, Exceeded},
    dfa::Runner,
};

/// Generated code keeps two costs for each state on the stack, up to this many states.
const MAX_STACK_SCRATCH: usize = 512;

/// A recognizer that gives a cost to each input that it accepts.
///
/// ```
/// use approx_core::{Format, Grammar, Options};
///
/// let rules = r#"words; answer = "yes" @ 0.75 | "no" @ 0.25;"#;
/// let scorer = Grammar::from_text(rules, Format::Approx)?.scorer(&Options::new())?;
/// let probability = (-scorer.score("no").unwrap()).exp();
/// assert!((probability - 0.25).abs() < 1e-6);
/// assert_eq!(scorer.score("perhaps"), None);
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
#[cfg_attr(
    not(feature = "compile"),
    expect(dead_code, reason = "lattices and export use the rest")
)]
pub struct Scorer {
    recognizer: Compiled,
    pub(super) wfa: Wfa,
    table: Vec<u8>,
    warnings: Vec<Diagnostic>,
    limits: Limits,
}

/// The weights of a generated recognizer.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct WeightTable {
    pub bytes: Vec<u8>,
    /// The parameter of `score`, or `None` to call `score_on_heap`.
    pub scratch: Option<usize>,
    pub warnings: Vec<Diagnostic>,
}

impl Grammar {
    /// Builds a recognizer with weights: trained ones if the option `train` or `train_samples` is
    /// set, and otherwise those of the rules.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text("S -> 'yes' [0.75] | 'no' [0.25]", Format::Pcfg)?;
    /// let scorer = grammar.scorer(&Options::new())?;
    /// assert!(scorer.score("yes") < scorer.score("no"));
    /// assert!(scorer.recognizer().verdict("no").is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`compile`](Self::compile); a method that cannot carry the rules' weights; weights
    /// that add up without bound; and a corpus of which no sentence is accepted.
    pub fn scorer(&self, options: &Options) -> Result<Scorer, Error> {
        route::check(options)?;
        self.compile(options)?.try_into_scorer(options).map_err(|refusal| refusal.1)
    }

    /// Builds a recognizer whose weights are trained on `sentences`.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"words; answer = "yes" | "no";"#, Format::Approx)?;
    /// let scorer = grammar.train(&Options::new(), ["yes", "no", "yes"])?;
    /// assert!(scorer.score("yes") < scorer.score("no"));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`compile`](Self::compile), and if no sentence is accepted.
    pub fn train(
        &self,
        options: &Options,
        sentences: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<Scorer, Error> {
        let recognizer = self.compile(options)?;
        let weighed = route::train(&recognizer, options, Some(sentences))?;
        Ok(Scorer::new(recognizer, weighed, options))
    }
}

impl Compiled {
    /// Adds weights to a recognizer that was compiled with `options`, or hands it back.
    #[doc(hidden)]
    pub fn try_into_scorer(self, options: &Options) -> Result<Scorer, Box<(Self, Error)>> {
        match route::weigh(&self, options) {
            Ok(weighed) => Ok(Scorer::new(self, weighed, options)),
            Err(error) => Err(Box::new((self, error))),
        }
    }

    /// Whether any rule has a probability other than one.
    #[doc(hidden)]
    pub fn has_weights(&self) -> bool {
        self.cfg.productions().any(|(_, production)| production.weight != Weight::ONE)
    }

    /// The weights for generated code. If no option asks for them, they are those of the rules,
    /// where there are any and they can be carried.
    #[doc(hidden)]
    pub fn weight_table(&self, options: &Options) -> Result<Option<WeightTable>, Error> {
        let build = || {
            let Weighed { table: bytes, warnings, .. } = route::weigh(self, options)?;
            let scratch = Weights::new(&bytes)
                .map(|weights| weights.scratch())
                .filter(|&n| n <= MAX_STACK_SCRATCH);
            Ok(WeightTable { bytes, scratch, warnings })
        };
        if options.weighting != Default::default() {
            return build().map(Some);
        }
        let unasked = self.has_weights().then(build).and_then(Result::ok);
        // Nobody should need the feature `alloc` for a function that they never asked for.
        Ok(unasked.filter(|table| table.scratch.is_some()))
    }
}

impl Scorer {
    fn new(recognizer: Compiled, weighed: Weighed, options: &Options) -> Self {
        let Weighed { wfa, table, warnings } = weighed;
        let warnings = recognizer.warnings().iter().cloned().chain(warnings).collect();
        Self { recognizer, wfa, table, warnings, limits: options.limits() }
    }

    /// The cost of `input`, which is `-ln p`, or `None` if it is rejected or has probability zero.
    ///
    /// ```
    /// use approx_core::{Format, Grammar, Options};
    ///
    /// let grammar = Grammar::from_text(r#"s = "a" s @ 0.5 | "" @ 0.5;"#, Format::Approx)?;
    /// let scorer = grammar.scorer(&Options::new())?;
    /// assert!((scorer.score("aa").unwrap() - 8_f64.ln()).abs() < 1e-6);
    /// assert_eq!(scorer.score("ab"), None);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn score(&self, input: impl AsRef<[u8]>) -> Option<f64> {
        score_on_heap(self.recognizer.automaton(), &self.table, input)
    }

    /// The recognizer, for verdicts.
    pub fn recognizer(&self) -> &Compiled {
        &self.recognizer
    }

    /// Whether scoring takes one step for each byte or word. If not, determinization did not end
    /// within its bound, and the time also grows with the size of the automaton.
    pub fn is_deterministic(&self) -> bool {
        Weights::new(&self.table).is_some_and(|weights| weights.scratch() == 0)
    }

    /// The recognizer's warnings, and those about the weights.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// One automaton that gives every input what [`Self::score`] gives it.
    #[cfg(feature = "compile")]
    pub(crate) fn to_wfa(&self) -> Result<Wfa, Exceeded> {
        let Compiled { cfg, built, .. } = self.recognizer.flat();
        let recognizer = Runner::new(&built.dfa, &cfg.alphabet);
        self.wfa.restricted(&recognizer, &mut Budget::new(self.limits))
    }
}

impl fmt::Debug for Scorer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scorer").field("recognizer", &self.recognizer).finish_non_exhaustive()
    }
}
