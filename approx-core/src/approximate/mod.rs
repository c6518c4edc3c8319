//! The methods of regular approximation, one module each.
//!
//! A method sees one self-embedding component at a time, in which all other symbols count as terminals.
//! It either builds a machine for the component, or rewrites the component's rules into ones that are
//! not self-embedding. Both end in a [`Network`].

pub(crate) mod depth;
mod grimley_evans;
mod left_corner;
mod lr;
mod mohri_nederhof;
mod nederhof;
mod ngram;
mod no_self_embedding;
mod reachable;
mod rewrite;
mod rtn;
mod spine;
mod unfold;

use std::borrow::Cow;

use self::rewrite::rewrite;
use crate::{
    analysis::Components,
    budget::{Budget, Exceeded},
    grammar::Cfg,
    matcher::Guarantee,
    network::Network,
    options::{Method, Scope},
};

/// A method with its modifiers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Recipe {
    pub(crate) method: Method,
    pub(crate) scope: Scope,
    pub(crate) unfold_outer: u32,
    pub(crate) unfold_inner: u32,
}

impl Recipe {
    /// Whether each derivation has a path of the same weight. Scope and unfolding never affect that.
    pub(crate) fn carries_weights(self) -> bool {
        matches!(self.method, Method::Exact | Method::Rtn(_) | Method::MohriNederhof)
    }
}

/// How the language of `method` relates to that of a self-embedding grammar.
pub(crate) fn promise(method: Method) -> Guarantee {
    use Method::*;
    match method {
        Exact => Guarantee::Exact,
        Auto | Depth(_) | Stack(_) => Guarantee::TwoSided,
        NoSelfEmbedding | Spine(_) | LeftCorner(_) => Guarantee::Subset,
        Rtn(_) | MohriNederhof | Nederhof | GrimleyEvans | PereiraWright | Lr(_) | Ngram(_) => {
            Guarantee::Superset
        }
    }
}

/// A network, and how its language relates to that of the grammar it was made from.
pub(crate) struct Approximation {
    pub(crate) network: Network,
    pub(crate) guarantee: Guarantee,
}

/// Applies a superset or subset method to a trimmed grammar. The other methods are built by
/// `compile`.
pub(crate) fn approximate(
    cfg: &Cfg,
    recipe: Recipe,
    budget: &mut Budget,
) -> Result<Approximation, Exceeded> {
    let Frame { cfg, components, guarantee } = Frame::new(cfg, recipe, budget)?;
    let network = match apply_to_rules(&cfg, &components, recipe.method, budget) {
        Some(transformed) => Network::exact(transformed?, budget)?,
        None => Network::build(cfg, &components, budget, |c, machine| match recipe.method {
            Method::Rtn(d) => rtn::rtn(c, d, machine),
            Method::GrimleyEvans => grimley_evans::grimley_evans(c, machine),
            Method::PereiraWright => lr::pereira_wright(c, machine),
            Method::Lr(d) => lr::lr(c, d, machine),
            Method::Ngram(n) => ngram::ngram(c, n, machine),
            other => unreachable!("`{other}` does not build machines"),
        })?,
    };
    Ok(Approximation { network, guarantee })
}

/// The grammar without self-embedding that `recipe` makes, unless it goes straight to an automaton.
#[cfg(feature = "compile")]
pub(crate) fn transform(
    cfg: &Cfg,
    recipe: Recipe,
    budget: &mut Budget,
) -> Result<Option<(Cfg, Guarantee)>, Exceeded> {
    let Frame { cfg, components, guarantee } = Frame::new(cfg, recipe, budget)?;
    if guarantee == Guarantee::Exact {
        return Ok(Some((cfg, guarantee)));
    }
    let transformed = apply_to_rules(&cfg, &components, recipe.method, budget).transpose()?;
    Ok(transformed.map(|cfg| (cfg, guarantee)))
}

/// Applies the recipe's unfolding, outer levels first. This keeps the language and the weights.
pub(crate) fn unfold(cfg: &Cfg, recipe: Recipe, budget: &mut Budget) -> Result<Cfg, Exceeded> {
    let mut cfg = Cow::Borrowed(cfg);
    if let j @ 1.. = recipe.unfold_outer {
        let components = Components::of(&cfg);
        cfg = Cow::Owned(rewrite(&cfg, &components, budget, |c, out| unfold::outer(c, j, out))?);
    }
    if let j @ 1.. = recipe.unfold_inner {
        let components = Components::of(&cfg);
        cfg = Cow::Owned(rewrite(&cfg, &components, budget, |c, out| unfold::inner(c, j, out))?);
    }
    Ok(cfg.into_owned())
}

/// What a method starts from, and what it will be able to promise.
struct Frame {
    cfg: Cfg,
    components: Components,
    guarantee: Guarantee,
}

impl Frame {
    fn new(cfg: &Cfg, recipe: Recipe, budget: &mut Budget) -> Result<Self, Exceeded> {
        let cfg = unfold(cfg, recipe, budget)?;
        let components = match recipe.scope {
            Scope::Component => Components::of(&cfg),
            Scope::Grammar => Components::as_one(&cfg),
        };
        let guarantee =
            if components.has_self_embedding() { promise(recipe.method) } else { Guarantee::Exact };
        Ok(Self { cfg, components, guarantee })
    }
}

/// Runs `method`, if it is one that rewrites rules.
fn apply_to_rules(
    cfg: &Cfg,
    components: &Components,
    method: Method,
    budget: &mut Budget,
) -> Option<Result<Cfg, Exceeded>> {
    Some(match method {
        Method::MohriNederhof => rewrite(cfg, components, budget, mohri_nederhof::mohri_nederhof),
        Method::Nederhof => rewrite(cfg, components, budget, nederhof::nederhof),
        Method::NoSelfEmbedding => {
            rewrite(cfg, components, budget, no_self_embedding::no_self_embedding)
        }
        Method::Spine(d) => rewrite(cfg, components, budget, |c, out| spine::spine(c, d, out)),
        Method::LeftCorner(d) => {
            rewrite(cfg, components, budget, |c, out| left_corner::left_corner(c, d, out))
        }
        _ => return None,
    })
}
