//! A recognizer that was built at run time.

use std::{fmt, sync::OnceLock};

use super::Prepared;
use crate::{
    check::{self, Report},
    compile::{self, Built},
    diagnostic::{Diagnostic, Error},
    earley::EnginePool,
    grammar::Cfg,
    matcher::{Automaton, Recognizer, Scanner},
    options::{Method, Options},
};

/// A recognizer that was built at run time. [`Recognizer`] describes its methods in full.
///
/// Matching takes `&self`, so threads can share one.
///
/// ```
/// use approx_core::{Format, Grammar, Guarantee, Options, Verdict};
///
/// let grammar = Grammar::from_text("bits = 1*BIT", Format::Abnf)?;
/// let bits = grammar.compile(&Options::new())?;
/// assert_eq!((bits.guarantee(), bits.states()), (Guarantee::Exact, 2));
/// assert_eq!(bits.verdict("0110"), Verdict::Yes);
/// assert_eq!(bits.error_position("0120"), Some(2));
/// # Ok::<(), approx_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Compiled {
    /// The trimmed grammar, before any approximation.
    pub(crate) cfg: Cfg,
    pub(crate) built: Built,
    pub(crate) warnings: Vec<Diagnostic>,
    /// What it was compiled with.
    pub(crate) options: Options,
    /// The second stages that `Settle` has built and that are not in use.
    pub(crate) second_stages: EnginePool,
    /// What messages call the grammar's parts, made when the first one is needed.
    pub(super) names: OnceLock<Vec<u8>>,
    /// The same grammar without a stack, made when [`Self::flat`] is first called.
    flat: OnceLock<Box<Self>>,
}

impl Compiled {
    /// Builds the automaton, checks the assertions against it, and writes its table.
    pub(super) fn build(prepared: Prepared, options: &Options) -> Result<Self, Error> {
        let Prepared { cfg, relaxed, mut budget, mut warnings, .. } = prepared;
        let built = compile::build_within(&cfg, &relaxed, options, &mut budget)?;
        check::compiled(&cfg, &built, options, &mut warnings);
        let warnings = check::settle(warnings, options)?;
        Ok(Self::new(cfg, built, warnings, options.clone()))
    }

    fn new(cfg: Cfg, built: Built, warnings: Vec<Diagnostic>, options: Options) -> Self {
        Self {
            cfg,
            built,
            warnings,
            options,
            second_stages: EnginePool::new(),
            names: OnceLock::new(),
            flat: OnceLock::new(),
        }
    }

    /// This recognizer if it is a plain DFA, and otherwise the one that `auto` builds under `flat`.
    pub(crate) fn flat(&self) -> &Self {
        if self.built.is_flat() {
            return self;
        }
        self.flat.get_or_init(|| {
            let options = self.options.clone().method(Method::Auto).flat(true);
            let built = compile::flat_at_any_rate(&self.cfg, &options);
            Box::new(Self::new(self.cfg.clone(), built, self.warnings.clone(), options))
        })
    }

    /// What is suspicious about the grammar, though not wrong.
    ///
    /// ```
    /// # use approx_core::{DiagnosticKind, Format, Grammar, Options};
    /// let grammar = Grammar::from_text(r#"s = "a"; spare = "b";"#, Format::Approx)?;
    /// let compiled = grammar.compile(&Options::new())?;
    /// assert_eq!(compiled.warnings()[0].kind(), DiagnosticKind::UnreachableRule);
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Says what was approximated and how, and how large the result is.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Guarantee, Method, Options};
    /// let grammar = Grammar::from_text(r#"s = "(" s ")" | "x";"#, Format::Approx)?;
    /// let report = grammar.compile(&Options::new().method(Method::Depth(2)))?.report();
    /// assert_eq!((&*report.method, report.guarantee), ("depth:2", Guarantee::TwoSided));
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    pub fn report(&self) -> Report {
        Report::new(&self.cfg, &self.built)
    }

    crate::__methods!(matching self, &Self, self);
    crate::__methods!(facts self.automaton(), '_, [], self);

    /// A scanner at the start of an input that arrives in pieces.
    ///
    /// ```
    /// # use approx_core::{Format, Grammar, Options};
    /// let bits = Grammar::from_text("bits = 4BIT", Format::Abnf)?.compile(&Options::new())?;
    /// let mut scanner = bits.scanner();
    /// scanner.feed("01");
    /// assert!(scanner.is_incomplete());
    /// scanner.feed("10");
    /// assert!(scanner.verdict().is_yes());
    /// # Ok::<(), approx_core::Error>(())
    /// ```
    #[inline]
    pub fn scanner(&self) -> Scanner<&Self> {
        Scanner::new(self)
    }

    /// A view of the table, whose [bytes](Automaton::as_bytes) can be stored and loaded again.
    ///
    /// ```
    /// # use approx_core::{Automaton, Format, Grammar, Options};
    /// let bits = Grammar::from_text("bits = 1*BIT", Format::Abnf)?.compile(&Options::new())?;
    /// let stored = bits.automaton().as_bytes().to_vec();
    /// assert!(Automaton::from_bytes(&stored)?.verdict("0110").is_yes());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline(always)]
    pub fn automaton(&self) -> Automaton<'_> {
        self.built.table().automaton()
    }
}

impl Recognizer for Compiled {
    #[inline(always)]
    fn automaton(&self) -> Automaton<'_> {
        self.built.table().automaton()
    }

    fn __names(&self) -> &[u8] {
        self.names.get_or_init(|| crate::expect::names(&self.cfg))
    }
}

impl fmt::Debug for Compiled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Compiled").field(&self.automaton()).finish()
    }
}
