//! Mistakes in grammars, assertions about recognizers, and the report on both.

mod advice;
mod embedding;
mod endless;
mod examples;
mod names;
mod precision;
mod report;
mod summary;
mod text;

pub(crate) use embedding::exact;
pub(crate) use endless::productions;
pub(crate) use names::rules;
pub use report::{ComponentReport, RecursionKind, Report, StackReport};
pub(crate) use summary::{lazy_summary, summary};

use crate::{
    compile::Built,
    diagnostic::{Diagnostic, Error, MAX_SHOWN, listed},
    earley::{ExactRecognizer, LazyRecognizer},
    grammar::{Cfg, Rules},
    matcher::Guarantee,
    options::{Level, Method, Options, Warning},
};

/// Fails if a reader has `found` a mistake, and adds what else is wrong with the rules.
pub(crate) fn reading(
    written: &Rules,
    found: &[Diagnostic],
    options: &Options,
) -> Result<(), Error> {
    if !found.iter().any(Diagnostic::is_error) {
        return Ok(());
    }
    let mut found = found.to_vec();
    if !written.rules.is_empty() {
        rules(written, options, &mut found)?;
    }
    settle(found, options).map(drop)
}

/// Checks the assertions in `options`, and adds the warnings that depend on the automaton.
pub(crate) fn compiled(cfg: &Cfg, built: &Built, options: &Options, found: &mut Vec<Diagnostic>) {
    let method = built.recipe.method;
    found.extend(precision::unmet(cfg, method, built.guarantee, &built.reasons.sentences, options));
    precision::warn(cfg, built, options, found);
    let table = built.table();
    examples::check(cfg, method, |input| table.automaton().accepts(input), options, found);
}

/// Checks the assertions in `options` against a lazy matcher.
pub(crate) fn lazy(
    cfg: &Cfg,
    lazy: &mut LazyRecognizer,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) {
    let method = lazy.method().parse().unwrap_or(options.method);
    found.extend(precision::unmet(cfg, method, lazy.guarantee(), &[], options));
    examples::check(cfg, method, |input| lazy.accepts(input), options, found);
}

/// Checks the assertions in `options` against the exact recognizer.
pub(crate) fn exact_engine(
    cfg: &Cfg,
    exact: &mut ExactRecognizer,
    options: &Options,
    found: &mut Vec<Diagnostic>,
) {
    let guarantee = cfg.fidelity.guarantee(Guarantee::Exact).expect("it is no subset");
    found.extend(precision::unmet(cfg, Method::Exact, guarantee, &[], options));
    examples::check(cfg, Method::Exact, |input| exact.check_as_read(input).is_ok(), options, found);
}

/// Applies `allow` and `deny`. Fails if an error remains, and otherwise hands back the warnings.
pub(crate) fn settle(found: Vec<Diagnostic>, options: &Options) -> Result<Vec<Diagnostic>, Error> {
    let settled = found.into_iter().filter_map(|diagnostic| {
        let warning = Warning::of(diagnostic.kind());
        match options.level(warning).filter(|_| !diagnostic.is_error()) {
            None => Some(diagnostic),
            Some(Level::Allow) => None,
            Some(Level::Deny) => Some(
                diagnostic.into_error().with_note(format!("the warning `{warning}` is denied")),
            ),
        }
    });
    Error::check(settled.collect())
}

/// Describes the first few of `rules`, and names the rest in a note that says they `are` the same.
fn add_some<T>(
    found: &mut Vec<Diagnostic>,
    rules: &[T],
    are: &str,
    name: impl Fn(&T) -> &String,
    describe: impl Fn(&T) -> Diagnostic,
) {
    let (shown, rest) = rules.split_at(rules.len().min(MAX_SHOWN));
    found.extend(shown.iter().map(describe));
    if !rest.is_empty()
        && let Some(last) = found.pop()
    {
        let names = listed(rest.iter().map(|rule| format!("`{}`", name(rule))), MAX_SHOWN);
        found.push(last.with_note(format!("more rules {are}: {names}")));
    }
}
