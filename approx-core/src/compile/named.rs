//! A method that the user named: it succeeds as it is, or fails and says what to try.

use super::{ADVICE_STEPS, Built, describe, pipeline::Pipeline, stacked, two_sided::TwoSided};
use crate::{
    analysis::Components,
    approximate::Recipe,
    budget::{Budget, Exceeded, Limits, Resource},
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    grammar::Cfg,
    options::{Layout, Method, Options, Scope},
};

pub(super) fn build(
    cfg: &Cfg,
    recipe: Recipe,
    options: &Options,
    budget: &mut Budget,
) -> Result<Built, Error> {
    if recipe.method == Method::Exact && Components::of(cfg).has_self_embedding() {
        let error =
            Diagnostic::error(DiagnosticKind::SelfEmbedding, "the grammar is self-embedding");
        return Err(error
            .at(&cfg[cfg.start].span)
            .with_help("use a method other than `exact`")
            .into());
    }
    let built = attempt(cfg, recipe, options, budget)
        .map_err(|exceeded| refusal(exceeded, cfg, recipe, options))?;
    match cfg.fidelity.guarantee(built.guarantee) {
        Some(_) => Ok(built),
        None => Err(loosened_subset(recipe.method).into()),
    }
}

/// A subset of a superset says nothing about the grammar.
pub(crate) fn loosened_subset(method: Method) -> Diagnostic {
    let message =
        format!("`{method}` builds a subset, but this grammar was loosened to a superset");
    Diagnostic::error(DiagnosticKind::Option, message)
        .with_note("every answer would be Maybe")
        .with_help("use `auto`, or a superset method such as `rtn`")
}

fn attempt(
    cfg: &Cfg,
    recipe: Recipe,
    options: &Options,
    budget: &mut Budget,
) -> Result<Built, Exceeded> {
    let (pipeline, layouts) = (&mut Pipeline::new(cfg), [options.layout.unwrap_or_default()]);
    if let Method::Stack(levels) = recipe.method {
        return stacked::build(cfg, levels, options, budget)?.fit(cfg, &layouts, budget.limits);
    }
    if let Method::Depth(depth) = recipe.method {
        let mut two_sided = TwoSided::new(pipeline, recipe, budget)?;
        let subset = two_sided.subset(pipeline, depth, budget)?;
        return two_sided.complete(pipeline, &subset, &layouts, budget);
    }
    pipeline.one_sided(recipe, budget)?.fit(cfg, &layouts, budget.limits)
}

fn refusal(exceeded: Exceeded, cfg: &Cfg, recipe: Recipe, options: &Options) -> Diagnostic {
    let mut help = format!("raise `{}`", exceeded.resource.option());
    if exceeded.resource == Resource::TableBytes && options.layout != Some(Layout::Small) {
        help += ", set `layout` to `small`";
    }
    if let Some(cheaper) = cheaper_that_fits(cfg, recipe, options) {
        help += &format!(", use a cheaper method such as {}", describe(cheaper));
    }
    let exceeded = exceeded.in_rule(&cfg[cfg.start]);
    exceeded
        .diagnostic(&format!("{} does not fit", describe(recipe)))
        .with_help(help + ", or let `auto` choose")
}

/// Tries ever cheaper methods under the same limits, each with little work.
fn cheaper_that_fits(cfg: &Cfg, recipe: Recipe, options: &Options) -> Option<Recipe> {
    let is_self_embedding = Components::of(cfg).has_self_embedding();
    let limits = Limits { work: options.limits().work.min(ADVICE_STEPS), ..options.limits() };
    let fits = |&recipe: &Recipe| {
        attempt(cfg, recipe, options, Budget::new(limits).give_up_early()).is_ok_and(|built| {
            !built.is_truncated && cfg.fidelity.guarantee(built.guarantee).is_some()
        })
    };
    std::iter::successors(Some(recipe), |&recipe| cheaper(recipe, is_self_embedding))
        .skip(1)
        .find(fits)
}

fn cheaper(recipe: Recipe, is_self_embedding: bool) -> Option<Recipe> {
    let (method, scope) = match (recipe.method, recipe.scope) {
        // Without self-embedding, every method builds the same automaton until the scope changes.
        (_, Scope::Component) if !is_self_embedding => (Method::Rtn(1), Scope::Grammar),
        (Method::Depth(n @ 2..), scope) => (Method::Depth((n / 2).min(4)), scope),
        (Method::Depth(_), scope) => (Method::Stack(None), scope),
        (Method::Spine(d @ 1..), scope) => (Method::Spine((d / 2).min(2)), scope),
        (Method::LeftCorner(d @ 2..), scope) => (Method::LeftCorner((d / 2).min(2)), scope),
        (Method::NoSelfEmbedding, scope) => (Method::Spine(1), scope),
        (Method::Ngram(1), Scope::Grammar) => return None,
        (Method::Ngram(n), _) => (Method::Ngram((n - 1).clamp(1, 3)), Scope::Grammar),
        (Method::Rtn(1) | Method::MohriNederhof, Scope::Component) => {
            (Method::Rtn(1), Scope::Grammar)
        }
        (Method::Rtn(1) | Method::MohriNederhof, Scope::Grammar) => {
            (Method::Ngram(2), Scope::Grammar)
        }
        (_, scope) => (Method::Rtn(1), scope),
    };
    Some(Recipe { method, scope, ..Recipe::default() })
}
