//! Making the engines from a grammar.

use super::{ExactRecognizer, LazyRecognizer, encode::Encoder};
use crate::{
    analysis::Components,
    approximate::{Approximation, Recipe, approximate, depth, unfold},
    budget::{Budget, Exceeded},
    compile,
    diagnostic::Error,
    grammar::Cfg,
    matcher::Guarantee,
    network::Network,
    options::{Method, Options},
};

/// Each level of `depth` is a copy of the rules. Under `flat`, lazy `auto` takes as many as fit in this
/// many symbols.
const AUTO_SYMBOLS: usize = 100_000;
const AUTO_MIN_DEPTH: usize = 2;
const AUTO_MAX_DEPTH: usize = 32;

impl ExactRecognizer {
    /// `cfg` is trimmed.
    pub(crate) fn of(cfg: &Cfg, budget: &mut Budget) -> Result<Self, Exceeded> {
        let guarantee = cfg.fidelity.guarantee(Guarantee::Exact).unwrap_or(Guarantee::Superset);
        let mut encoder = Encoder::new(budget);
        encoder.grammar(cfg)?;
        Ok(Self::from_bytes(&encoder.finish(cfg, guarantee, "")?))
    }
}

impl LazyRecognizer {
    /// `cfg` is trimmed, and not self-embedding if the method is `exact`.
    pub(crate) fn of(cfg: &Cfg, options: &Options, budget: &mut Budget) -> Result<Self, Error> {
        let recipe = compile::recipe(options)?;
        let is_self_embedding = Components::of(cfg).has_self_embedding();
        let by = |method, budget: &mut Budget| {
            Self::by(cfg, Recipe { method, ..recipe }, is_self_embedding, budget)
        };
        match recipe.method {
            Method::Auto if !is_self_embedding => by(Method::Exact, budget),
            Method::Auto if !options.flat => by(Method::Stack(None), budget),
            Method::Auto => {
                let depth =
                    (AUTO_SYMBOLS / cfg.size().max(1)).clamp(AUTO_MIN_DEPTH, AUTO_MAX_DEPTH);
                let mut depths =
                    std::iter::successors(Some(depth as u32), |&n| (n > 1).then_some(n / 2));
                // Half the depth is half the work, so each attempt leaves half for those after it.
                let deepest = depths.find_map(|n| {
                    budget.share(budget.remaining() / 2, |share| by(Method::Depth(n), share)).ok()
                });
                deepest.map_or_else(|| by(Method::Rtn(1), budget), Ok)
            }
            method => by(method, budget),
        }
    }

    fn by(
        cfg: &Cfg,
        recipe: Recipe,
        is_self_embedding: bool,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let method = recipe.method.to_string();
        let refuse = |exceeded: Exceeded| {
            exceeded.in_rule(&cfg[cfg.start]).diagnostic(&format!("`{method}` does not fit"))
        };
        let (encoder, guarantee) = goals(cfg, recipe, is_self_embedding, budget).map_err(refuse)?;
        let guarantee = (cfg.fidelity.guarantee(guarantee))
            .ok_or_else(|| compile::loosened_subset(recipe.method))?;
        Ok(Self::from_bytes(&encoder.finish(cfg, guarantee, &method).map_err(refuse)?))
    }
}

/// A program with the goal of the language and then, for `depth`, that of the fallback.
fn goals<'b>(
    cfg: &Cfg,
    recipe: Recipe,
    is_self_embedding: bool,
    budget: &'b mut Budget,
) -> Result<(Encoder<'b>, Guarantee), Exceeded> {
    let (networks, guarantee) = match recipe.method {
        // With a heap, a stack needs no bound, and what is left is the grammar itself.
        Method::Stack(_) if is_self_embedding => {
            let mut encoder = Encoder::new(budget);
            return encoder.grammar(cfg).map(|()| (encoder, Guarantee::Exact));
        }
        Method::Depth(n) if is_self_embedding => {
            let subset = depth::subset(&unfold(cfg, recipe, budget)?, n, budget)?;
            let rtn = Recipe { method: Method::Rtn(1), ..Recipe::default() };
            let fallback = approximate(cfg, rtn, budget)?.network;
            (vec![Network::exact(subset, budget)?, fallback], Guarantee::TwoSided)
        }
        Method::Stack(_) | Method::Depth(_) | Method::Exact => {
            (vec![Network::exact(cfg.clone(), budget)?], Guarantee::Exact)
        }
        _ => {
            let Approximation { network, guarantee } = approximate(cfg, recipe, budget)?;
            (vec![network], guarantee)
        }
    };
    let mut encoder = Encoder::new(budget);
    networks.iter().try_for_each(|network| encoder.network(network))?;
    Ok((encoder, guarantee))
}
