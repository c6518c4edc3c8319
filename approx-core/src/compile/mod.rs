//! The passes from a grammar to an automaton, and how `auto` chooses among methods.

mod auto;
mod difference;
mod named;
mod pipeline;
mod two_sided;

use std::rc::Rc;

pub(crate) use difference::take_differences;
pub(crate) use named::loosened_subset;

use crate::{
    approximate::Recipe,
    dfa::Dfa,
    diagnostic::{Diagnostic, DiagnosticKind, Error},
    grammar::Cfg,
    options::{Layout, Method, Options, Scope},
    runtime::Guarantee,
    table::Contents,
};

/// A minimal automaton that fits its budget, and how it was made.
#[derive(Clone, Debug)]
pub(crate) struct Built {
    pub(crate) dfa: Dfa,
    pub(crate) guarantee: Guarantee,
    /// Never `auto`.
    pub(crate) recipe: Recipe,
    /// For `depth`, what decides after an overflow.
    pub(crate) fallback: Option<Recipe>,
    pub(crate) layout: Layout,
    /// Arcs in the compact representation.
    pub(crate) network_size: usize,
    /// Why `auto` took nothing more precise, one sentence for each method that it passed over.
    pub(crate) reasons: Vec<String>,
}

impl Built {
    pub(crate) fn contents<'a>(&'a self, cfg: &'a Cfg, method: &'a str) -> Contents<'a> {
        Contents {
            dfa: &self.dfa,
            alphabet: &cfg.alphabet,
            guarantee: self.guarantee,
            method,
            stack: None,
            max_letters: None,
        }
    }
}

/// Builds the automaton of a trimmed grammar.
pub(crate) fn build(cfg: &Cfg, options: &Options) -> Result<Built, Error> {
    let recipe = recipe(options)?;
    match recipe.method {
        Method::Auto => auto::build(cfg, recipe, options),
        _ => named::build(cfg, recipe, options),
    }
}

/// The method and its modifiers, if they go together.
pub(crate) fn recipe(options: &Options) -> Result<Recipe, Error> {
    let Options { method, scope, unfold_outer, unfold_inner, .. } = *options;
    let method = method.checked()?;
    if scope == Scope::Grammar && !is_superset(method) {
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

fn is_superset(method: Method) -> bool {
    use Method::{GrimleyEvans, Lr, MohriNederhof, Nederhof, Ngram, PereiraWright, Rtn};
    matches!(
        method,
        Rtn(_) | MohriNederhof | Nederhof | GrimleyEvans | PereiraWright | Lr(_) | Ngram(_)
    )
}

/// An automaton that may or may not fit the budget.
#[derive(Clone)]
struct Candidate {
    dfa: Rc<Dfa>,
    guarantee: Guarantee,
    recipe: Recipe,
    fallback: Option<Recipe>,
    network_size: usize,
}

impl Candidate {
    fn contents<'a>(&'a self, cfg: &'a Cfg, method: &'a str) -> Contents<'a> {
        Contents {
            dfa: &self.dfa,
            alphabet: &cfg.alphabet,
            guarantee: self.guarantee,
            method,
            stack: None,
            max_letters: None,
        }
    }

    fn into_built(self, layout: Layout, reasons: Vec<String>) -> Built {
        let Self { dfa, guarantee, recipe, fallback, network_size } = self;
        Built {
            dfa: Rc::unwrap_or_clone(dfa),
            guarantee,
            recipe,
            fallback,
            layout,
            network_size,
            reasons,
        }
    }
}

/// How messages name a recipe.
fn describe(recipe: Recipe) -> String {
    match recipe.scope {
        Scope::Component => format!("`{}`", recipe.method),
        Scope::Grammar => format!("`{}` with `scope = grammar`", recipe.method),
    }
}
