//! Gives a recognizer its weights, in one of the three ways of Mohri and Nederhof (2001): by carrying
//! them from the rules, by training on a corpus, or by training on sentences sampled from the rules.

use std::{io::Read, path::Path};

use super::{carry::carry, sum::Sum, train::Training, wfa::Wfa};
use crate::{
    api::Compiled,
    approximate::Recipe,
    budget::{Budget, Exceeded, Limits, Resource},
    check::settle,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    matcher::Guarantee,
    options::{Method, Options, Scope, Semiring, Weighting},
    read,
};

const DEFAULT_SMOOTHING: f64 = 0.5;

pub(super) struct Weighed {
    pub(super) wfa: Wfa,
    pub(super) table: Vec<u8>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Weighed {
    /// Fails unless the table fits beside that of the recognizer.
    fn new(wfa: Wfa, recognizer: &Compiled, limits: Limits) -> Result<Self, Exceeded> {
        Exceeded::check(Resource::States, wfa.states.len() as u64, limits.states)?;
        let table = wfa.to_table();
        let bytes = (recognizer.table_bytes() + table.len()) as u64;
        Exceeded::check(Resource::TableBytes, bytes, limits.table_bytes)?;
        Ok(Self { wfa, table, warnings: vec![] })
    }
}

fn is_trained(weighting: &Weighting) -> bool {
    weighting.train.is_some() || weighting.train_samples.is_some()
}

/// Refuses options under which the weights can be neither carried nor trained.
pub(super) fn check(options: &Options) -> Result<(), Diagnostic> {
    let refusal = |message: String| Diagnostic::error(DiagnosticKind::Option, message);
    match options.method {
        _ if is_trained(&options.weighting) => Ok(()),
        _ if options.weighting.smoothing.is_some() => {
            Err(refusal("`smoothing` applies only to training".into())
                .with_help("set `train` or `train_samples`, or leave `smoothing` out"))
        }
        Method::Auto => Ok(()),
        method if Recipe { method, ..Recipe::default() }.carries_weights() => Ok(()),
        method => Err(refusal(format!("the method `{method}` cannot carry weights")).with_help(
            "use `auto`, `exact`, `rtn` or `mohri-nederhof`, or train this automaton's weights \
             with `train` or `train_samples`",
        )),
    }
}

pub(super) fn weigh(recognizer: &Compiled, options: &Options) -> Result<Weighed, Error> {
    check(options)?;
    if is_trained(&options.weighting) {
        return train(recognizer, options, None::<[&str; 0]>);
    }
    let mut warnings = vec![];
    let weighed = carried(recognizer, options, &mut warnings)
        .and_then(|wfa| Ok(Weighed::new(wfa, recognizer, options.limits())?))
        .map_err(|error| match error.kind() {
            DiagnosticKind::Limit => error.with_note(
                "this happened while carrying the weights; `train_samples` needs no second automaton",
            ),
            _ => error,
        })?;
    Ok(Weighed { warnings: settle(warnings, options)?, ..weighed })
}

fn carried(
    recognizer: &Compiled,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Wfa, Diagnostic> {
    let (Compiled { cfg, built, .. }, limits) = (recognizer.flat(), options.limits());
    let sum = match options.weighting.semiring.unwrap_or_default() {
        Semiring::Tropical if !recognizer.has_weights() => return Ok(Wfa::unweighted(&built.dfa)),
        Semiring::Tropical => Sum::Least,
        Semiring::Log => Sum::Total,
    };
    let Options { method, scope, unfold_outer, unfold_inner, .. } = *options;
    // Where `exact` applies, `rtn` approximates nothing.
    let carrier =
        if matches!(method, Method::Auto | Method::Exact) { Method::Rtn(1) } else { method };
    let recipe = Recipe { method: carrier, scope, unfold_outer, unfold_inner };
    let budget = &mut Budget::new(limits);
    if method != Method::Auto || built.guarantee == Guarantee::Exact {
        return carry(cfg, recipe, sum, budget);
    }
    match budget.share(limits.work / 8, |share| carry(cfg, recipe, sum, share)) {
        Err(error) if error.kind() == DiagnosticKind::Limit => {
            let message = "the weights are carried by `rtn` with `scope = grammar`, so a sentence \
                           may cost less than in the grammar";
            let warning = Diagnostic::warning(DiagnosticKind::Loosened, message);
            warnings.push(
                warning.with_note(format!("a finer automaton does not fit: {}", error.message())),
            );
            carry(cfg, Recipe { scope: Scope::Grammar, ..recipe }, sum, budget)
        }
        finer => finer,
    }
}

/// Trains on `sentences`, and on those that the options name.
pub(super) fn train(
    recognizer: &Compiled,
    options: &Options,
    sentences: Option<impl IntoIterator<Item: AsRef<[u8]>>>,
) -> Result<Weighed, Error> {
    trained(recognizer, options, sentences)
        .map_err(|error| error.with_files(options.weighting.train.clone()))
}

fn trained(
    recognizer: &Compiled,
    options: &Options,
    sentences: Option<impl IntoIterator<Item: AsRef<[u8]>>>,
) -> Result<Weighed, Error> {
    let Weighting { train: file, train_samples, smoothing, .. } = &options.weighting;
    let smoothing = smoothing.unwrap_or(DEFAULT_SMOOTHING);
    if !(1e-100..=1e100).contains(&smoothing) {
        let message = format!("`smoothing` is {smoothing:?}, which is no usable count");
        let help = "give a number above zero, such as 0.01 for little smoothing";
        return Err(Diagnostic::error(DiagnosticKind::Option, message).with_help(help).into());
    }
    let mut budget = Budget::new(options.limits());
    let mut training = Training::new(recognizer.flat());
    let mut warnings = vec![];
    if let Some(sentences) = sentences {
        warnings.extend(count(&mut training, recognizer, "the corpus", sentences));
    }
    if let Some(path) = file {
        let corpus = read_corpus(path, recognizer, budget.limits)?;
        let lines = corpus.split_inclusive(|&byte| byte == b'\n').map(|line| {
            line.strip_suffix(b"\r\n").or_else(|| line.strip_suffix(b"\n")).unwrap_or(line)
        });
        warnings.extend(count(&mut training, recognizer, &format!("`{}`", path.display()), lines));
    }
    if let Some(samples) = *train_samples {
        training.count_samples(&recognizer.cfg, samples, &mut budget)?;
    }
    if training.accepted == 0 {
        let message = "the automaton accepts none of the sentences to train on";
        let error = Diagnostic::error(DiagnosticKind::Option, message);
        return Err(error.with_help("give sentences of the grammar, one on each line").into());
    }
    let wfa = training.finish(smoothing, &mut budget)?;
    Ok(Weighed {
        warnings: settle(warnings, options)?,
        ..Weighed::new(wfa, recognizer, budget.limits)?
    })
}

/// Counts the sentences that are accepted, and warns of the others.
fn count(
    training: &mut Training<'_>,
    recognizer: &Compiled,
    corpus: &str,
    sentences: impl IntoIterator<Item: AsRef<[u8]>>,
) -> Option<Diagnostic> {
    let (mut rejected, mut first) = (0_u64, None);
    for (sentence, number) in sentences.into_iter().zip(1_u64..) {
        let sentence = sentence.as_ref();
        let letters = recognizer.cfg.alphabet.read(sentence);
        if !letters.is_some_and(|letters| training.count(&letters))
            && !sentence.trim_ascii().is_empty()
        {
            rejected += 1;
            first.get_or_insert(number);
        }
    }
    let message = format!(
        "training left out the lines of {corpus} that the automaton rejects: {rejected} in all, \
         starting with line {}",
        first?
    );
    Some(Diagnostic::warning(DiagnosticKind::SkippedSentence, message))
}

/// Words are decoded as the grammar's were. Text is matched as bytes, so it stays as it is.
fn read_corpus(path: &Path, recognizer: &Compiled, limits: Limits) -> Result<Vec<u8>, Diagnostic> {
    let unreadable = |reason: &dyn std::fmt::Display| {
        Diagnostic::error(DiagnosticKind::Io, format!("cannot read `{}`: {reason}", path.display()))
    };
    let mut bytes = vec![];
    std::fs::File::open(path)
        .and_then(|file| file.take(limits.memory / 4 + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(&error))?;
    Budget::new(limits).check_scratch(4 * bytes.len())?;
    let has_mark =
        matches!(bytes[..], [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    if has_mark || recognizer.automaton().vocabulary().is_some() {
        bytes = read::decode(&bytes).map_err(|reason| unreadable(&reason))?.into_bytes();
    }
    Ok(bytes)
}
