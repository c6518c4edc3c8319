//! Runs the compiler for the code generator, and gathers all that a generated recognizer holds.

use std::path::PathBuf;

use super::{
    Compiled, Grammar, Prepared,
    captures::{check_says_yes, layout, optional_table},
};
use crate::{
    budget::{Budget, Exceeded, Resource},
    capture, check,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    earley::ExactRecognizer,
    expect,
    grammar::Alphabet,
    options::{Engine, Layout, Options},
    speech::WeightTable,
};

/// All that goes into a generated recognizer.
#[doc(hidden)]
#[derive(Default)]
pub struct GeneratedContents {
    /// The table, which the lazy engine does without.
    pub dfa: Option<Compiled>,
    /// What the lazy matcher or the exact recognizer runs, if either is wanted.
    pub program: Option<Vec<u8>>,
    /// What the messages of `dfa` call the parts of the grammar.
    pub names: Vec<u8>,
    pub captures: Option<GeneratedCaptures>,
    pub weights: Option<WeightTable>,
    /// Whether an option asked for scores. If not, `weights` are there because the rules have some.
    pub has_asked_for_scores: bool,
    /// Lines of Markdown for the type's documentation.
    pub summary: Vec<String>,
    pub warnings: Vec<Diagnostic>,
    pub files: Vec<PathBuf>,
}

impl GeneratedContents {
    pub fn new(grammar: &Grammar, options: &Options, engine: Engine) -> Result<Self, Error> {
        let mut contents = match engine {
            Engine::Lazy => Self::lazy(grammar, options)?,
            Engine::Dfa | Engine::TwoStage => Self::dfa(grammar, options)?,
        };
        if let (Engine::TwoStage, Some(dfa)) = (engine, &contents.dfa) {
            let exact = ExactRecognizer::of(&dfa.cfg, &mut Budget::new(options.limits()))?;
            contents.program = Some(exact.as_bytes().to_vec());
        }
        contents.captures =
            GeneratedCaptures::new(grammar, options, engine, contents.dfa.as_ref())?;
        contents.has_asked_for_scores = options.weighting != Default::default();
        contents.files = grammar.files().iter().chain(&options.weighting.train).cloned().collect();
        contents.warnings = check::settle(std::mem::take(&mut contents.warnings), options)?;
        contents.check_size(options)?;
        Ok(contents)
    }

    fn dfa(grammar: &Grammar, options: &Options) -> Result<Self, Error> {
        let compiled = grammar.compile(options)?;
        let weights = compiled.weight_table(options)?;
        let of_weights = weights.iter().flat_map(|weights| &weights.warnings);
        let warnings = compiled.warnings().iter().chain(of_weights).cloned().collect();
        let summary = check::summary(&compiled.report());
        let names = expect::names(&compiled.cfg);
        Ok(Self { dfa: Some(compiled), names, weights, summary, warnings, ..Self::default() })
    }

    fn lazy(grammar: &Grammar, options: &Options) -> Result<Self, Error> {
        if options.weighting != Default::default() {
            let error =
                Diagnostic::error(DiagnosticKind::Option, "the lazy engine gives no scores");
            return Err(error.for_option("engine", 0).with_help("use the engine `dfa`").into());
        }
        let (lazy, Prepared { cfg, warnings, .. }) = grammar.checked_lazy(options)?;
        let summary = check::lazy_summary(&cfg, &lazy);
        Ok(Self { program: Some(lazy.as_bytes().to_vec()), summary, warnings, ..Self::default() })
    }

    /// `max_bytes` counts all the data that was asked for. Weights that were not are linked only if
    /// `score` is called, and the names only if `validate` is.
    fn check_size(&self, options: &Options) -> Result<(), Diagnostic> {
        let weights = self.weights.as_ref().filter(|_| self.has_asked_for_scores);
        let bytes = self.dfa.as_ref().map_or(0, Compiled::table_bytes)
            + self.program.as_ref().map_or(0, Vec::len)
            + self.captures.as_ref().map_or(0, GeneratedCaptures::bytes)
            + weights.map_or(0, |weights| weights.bytes.len());
        Exceeded::check(Resource::TableBytes, bytes as u64, options.limits().table_bytes)
            .map_err(|exceeded| exceeded.diagnostic("the generated tables do not fit together"))
    }
}

/// All that goes into generated captures.
#[doc(hidden)]
#[derive(Default)]
pub struct GeneratedCaptures {
    /// The names of the captured rules, as they were given.
    pub names: Vec<String>,
    /// The capture table. It may be absent only if there is a `program`.
    pub table: Option<Vec<u8>>,
    /// How many input positions the matcher must be able to hold, in registers and on its stack.
    pub positions: usize,
    /// Whether the letters are words or tokens.
    pub needs_reader: bool,
    /// What the second stage searches, if the engine has one.
    pub program: Option<Vec<u8>>,
}

impl GeneratedCaptures {
    /// `None` if `options` ask for no captures. `dfa` is absent for the lazy engine.
    pub fn new(
        grammar: &Grammar,
        options: &Options,
        engine: Engine,
        dfa: Option<&Compiled>,
    ) -> Result<Option<Self>, Error> {
        if options.captures.is_empty() {
            return Ok(None);
        }
        let cfg = match dfa {
            Some(dfa) => &dfa.cfg,
            None => &grammar.prepare(options)?.cfg,
        };
        let (chosen, budget) = (grammar.choose(cfg, options)?, &mut Budget::new(options.limits()));
        dfa.filter(|_| engine == Engine::Dfa).map_or(Ok(()), check_says_yes)?;
        let (table, program) = match engine {
            Engine::Dfa => (Some(capture::table(cfg, &chosen, layout(options), budget)?), None),
            _ => (
                optional_table(cfg, &chosen, options),
                Some(capture::searchable(cfg, &chosen, budget)?.to_bytes()),
            ),
        };
        // Captures may nest as deep as the recognizer's stack, or to a fixed depth if that has none.
        let levels = dfa.and_then(|dfa| dfa.automaton().view.stack).map(|stack| stack.levels);
        let levels = levels.unwrap_or(if layout(options) == Layout::Small { 32 } else { 128 });
        Ok(Some(Self {
            names: chosen.rules.into_iter().map(|rule| rule.name).collect(),
            positions: table.as_ref().map_or(0, |table| table.positions(levels as usize)),
            table: table.map(|table| table.bytes),
            needs_reader: cfg.alphabet != Alphabet::Bytes,
            program,
        }))
    }

    /// Stands in for the captures of a grammar that has errors, so that no second error follows.
    pub fn stub(options: &Options, engine: Engine) -> Option<Self> {
        let (names, program) = (options.captures.clone(), (engine != Engine::Dfa).then(Vec::new));
        (!names.is_empty()).then(|| Self { names, table: Some(vec![]), program, ..Self::default() })
    }

    /// The size of all the data.
    pub fn bytes(&self) -> usize {
        self.table.iter().chain(&self.program).map(Vec::len).sum()
    }
}
