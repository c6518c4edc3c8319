//! Whether an automaton is as precise as was required, or as could be expected.

use super::{advice, embedding};
use crate::{
    analysis::Components,
    approximate::promise,
    compile::Built,
    dfa::{Dfa, Marks},
    diagnostic::{Diagnostic, DiagnosticKind, listed},
    grammar::{Alphabet, Cfg, Fidelity},
    matcher::Guarantee,
    options::{Method, Options},
};

/// The error if `method` does not give the guarantee that is required.
pub(super) fn unmet(
    cfg: &Cfg,
    method: Method,
    actual: Guarantee,
    reasons: &[String],
    options: &Options,
) -> Option<Diagnostic> {
    let required = options.require.filter(|&required| !gives(actual, required))?;
    let message =
        format!("the guarantee `{required}` is required, but `{method}` gives `{actual}`");
    let error = Diagnostic::error(DiagnosticKind::Assertion, message).for_option("require", 0);
    let components = Components::of(cfg);
    if cfg.fidelity == Fidelity::Superset {
        let help = "a constraint of the grammar was dropped, so require only `superset`";
        return Some(error.with_help(help));
    }
    if required == Guarantee::Exact && components.has_self_embedding() {
        let error = embedding::explain_first(cfg, &components, error);
        return Some(error.with_help("bound the nesting in the grammar, or require `two-sided`"));
    }
    if required == Guarantee::Exact && !cfg.alphabet.is_certain() {
        let note = "the lexer's table follows nested tokens and modes only to a fixed depth";
        return Some(error.with_note(note).with_help("require `two-sided`"));
    }
    let error = reasons.iter().fold(error, Diagnostic::with_note);
    let setting = advice::for_guarantee(cfg, required, |found| gives(found, required), options);
    Some(error.with_help(match setting {
        Some(setting) => format!("{setting} gives it"),
        None => format!("a short search found no method that gives it; {}", remedies(cfg)),
    }))
}

/// Adds a warning to `found` if an approximation is needless or useless.
pub(super) fn warn(cfg: &Cfg, built: &Built, options: &Options, found: &mut Vec<Diagnostic>) {
    // A grammar that was loosened when it was read has its own warning.
    let is_faithful = cfg.fidelity == Fidelity::Exact;
    let (start, method) = (&cfg[cfg.start], built.recipe.method);
    let explained = |warning| built.reasons.sentences.iter().fold(warning, Diagnostic::with_note);

    let has_given_up = options.method == Method::Auto && promise(method) == Guarantee::Superset;
    if has_given_up && !Components::of(cfg).has_self_embedding() {
        let message =
            format!("`{}` is regular, but `auto` approximated it by `{method}`", start.rule);
        let warning = Diagnostic::warning(DiagnosticKind::ApproximatedRegular, message);
        found.push(explained(warning).with_note("so no verdict will be Yes").at(&start.span).with_help(
            "raise that limit, use the lazy engine, or name a method to accept the approximation",
        ));
    } else if has_given_up && is_faithful && options.require.is_none() {
        let blamed = built.reasons.rules.iter().map(|rule| format!("`{}`", rule.0));
        let rules = match built.reasons.rules.is_empty() {
            true => "its recursive rules".to_owned(),
            false => listed(blamed, 4),
        };
        let message = format!(
            "the table of `{}` can never say Yes, since finer ones than `{method}` grew too large \
             at {rules}",
            start.rule
        );
        let warning = explained(Diagnostic::warning(DiagnosticKind::NeverYes, message));
        let place = built.reasons.rules.first().map_or(&start.span, |rule| &rule.1);
        let help = format!("{}; or require `superset` to accept this", remedies(cfg));
        found.push(warning.at(place).with_help(help));
    }

    let is_loose = built.guarantee == Guarantee::Superset || built.dfa.has_mark(Marks::OVERFLOW);
    if is_loose && is_faithful && built.is_flat() && accepts_any_letters(&built.dfa) {
        let which = if built.dfa.marks(Dfa::START) == Marks::NONE { "non-empty " } else { "" };
        let message =
            format!("`{method}` accepts every {which}string over the alphabet of `{}`", start.rule);
        let warning = Diagnostic::warning(DiagnosticKind::AcceptsEverything, message);
        found.push(warning.at(&start.span).with_help(
            "it tells only whether an input has foreign symbols; try a finer method, such as `depth:N`",
        ));
    }
}

/// What helps when no precise table fits.
fn remedies(cfg: &Cfg) -> String {
    let tokens = match cfg.alphabet {
        Alphabet::Bytes => "declare white space, names and keywords with `skip` and `token`, ",
        _ => "",
    };
    format!("{tokens}raise the limits, or let the engine `two-stage` settle each Maybe")
}

fn gives(actual: Guarantee, required: Guarantee) -> bool {
    actual == Guarantee::Exact
        || actual == required
        || (actual, required) == (Guarantee::TwoSided, Guarantee::Superset)
}

/// Whether every letter that the automaton knows leads every state to an accepting one.
fn accepts_any_letters(dfa: &Dfa) -> bool {
    !dfa.classes().is_empty()
        && dfa.states().map(|state| dfa.row(state)).all(|row| {
            row.len() == dfa.classes().len()
                && row.iter().all(|transition| dfa.marks(transition.target) != Marks::NONE)
        })
}
