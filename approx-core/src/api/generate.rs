//! Runs the compiler for the code generator, and gathers all that a generated recognizer holds.

use std::path::PathBuf;

use super::{Compiled, GeneratedCaptures, Grammar, Prepared};
use crate::{
    budget::{Budget, Exceeded, Resource},
    check,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    earley::ExactRecognizer,
    expect,
    options::{Engine, Options},
    speech::WeightTable,
};

/// All that goes into a generated recognizer.
#[doc(hidden)]
#[derive(Default)]
pub struct GeneratedContents {
    /// Absent for the lazy engine.
    pub dfa: Option<Compiled>,
    /// What the lazy matcher or the exact recognizer runs, if either is wanted.
    pub program: Option<Vec<u8>>,
    /// What the messages of `dfa` call the parts of the grammar.
    pub names: Vec<u8>,
    pub captures: Option<GeneratedCaptures>,
    pub weights: Option<WeightTable>,
    /// Otherwise any weights are there only because the rules have some.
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
