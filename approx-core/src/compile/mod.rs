//! The passes from a grammar to an automaton, and how `auto` chooses among methods.

mod auto;
mod built;
mod difference;
mod flat;
mod named;
mod pipeline;
mod probes;
mod stacked;
mod two_sided;

pub(crate) use built::{Built, SCANNER_BYTES};
pub(crate) use difference::take_differences;
pub(crate) use named::loosened_subset;

use crate::{
    approximate::{Recipe, promise},
    budget::Budget,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    grammar::{Cfg, Relaxed},
    matcher::Guarantee,
    options::{Method, Options, Scope},
};

/// The work of trying a method only to suggest it: a fraction of a second, even inside a macro.
pub(crate) const ADVICE_STEPS: u64 = 20_000_000;

/// Builds the automaton of a trimmed grammar.
pub(crate) fn build(cfg: &Cfg, options: &Options) -> Result<Built, Error> {
    build_within(cfg, &[], options, &mut Budget::new(options.limits()))
}

/// The same, with what is left of a budget. `auto` may fall back on the `relaxed` grammars.
pub(crate) fn build_within(
    cfg: &Cfg,
    relaxed: &[Relaxed],
    options: &Options,
    budget: &mut Budget,
) -> Result<Built, Error> {
    let recipe = recipe(options)?;
    let built = match recipe.method {
        Method::Auto => auto::build(cfg, relaxed, recipe, options, budget)?,
        _ => named::build(cfg, recipe, options, budget)?,
    };
    let mut built = Built { guarantee: cfg.alphabet.guarantee(built.guarantee), ..built };
    if !cfg.alphabet.is_certain() {
        built
            .reasons
            .add("the lexer's table cannot cut every text, and gives Maybe where it cannot");
    }
    Ok(built)
}

/// What `auto` builds under `options`, or the table of one state if their limits allow nothing.
pub(crate) fn flat_at_any_rate(cfg: &Cfg, options: &Options) -> Built {
    build(cfg, options).unwrap_or_else(|_| pipeline::anything(cfg))
}

/// The method and its modifiers, if they go together.
pub(crate) fn recipe(options: &Options) -> Result<Recipe, Error> {
    let Options { method, scope, unfold_outer, unfold_inner, .. } = *options;
    let method = method.checked()?;
    if scope == Scope::Grammar && promise(method) != Guarantee::Superset {
        let message =
            format!("`scope = grammar` needs a superset method, and `{method}` is not one");
        let help = "name a superset method such as `rtn`, or leave `scope` out";
        return Err(Diagnostic::error(DiagnosticKind::Option, message)
            .with_help(help)
            .for_option("scope", 0)
            .into());
    }
    Ok(Recipe { method, scope, unfold_outer, unfold_inner })
}

/// How messages name a recipe.
fn describe(recipe: Recipe) -> String {
    match recipe.scope {
        Scope::Component => format!("`{}`", recipe.method),
        Scope::Grammar => format!("`{}` with `scope = grammar`", recipe.method),
    }
}
