//! `depth:n`: a subset that signals overflow, run beside a superset, the fallback.

use std::sync::Arc;

use super::{Built, pipeline::Pipeline};
use crate::{
    approximate::{Recipe, depth::Nesting},
    budget::{Budget, Exceeded, Resource},
    dfa::{self, Marks},
    matcher::Guarantee,
    network::Network,
    options::{Layout, Method, Scope},
};

/// The fallbacks, best first. The last has one state, and is linear to build.
const FALLBACKS: [(Method, Scope); 4] = [
    (Method::Rtn(1), Scope::Component),
    (Method::Rtn(1), Scope::Grammar),
    (Method::Ngram(2), Scope::Grammar),
    (Method::Ngram(1), Scope::Grammar),
];

/// A fallback only sharpens answers after an overflow, so it is kept small, and cheap to build.
const FALLBACK_STATES: u64 = 2_000;
const FALLBACK_STEPS: u64 = 500_000;
const FALLBACK_STEPS_PER_SYMBOL: u64 = 2_000;

/// Builds two-sided automata of one grammar, trying each fallback at most once.
pub(super) struct TwoSided {
    recipe: Recipe,
    nesting: Nesting,
    fallbacks: [Option<Result<Built, Exceeded>>; FALLBACKS.len()],
}

impl TwoSided {
    pub(super) fn new(
        pipeline: &Pipeline<'_>,
        recipe: Recipe,
        budget: &mut Budget,
    ) -> Result<Self, Exceeded> {
        let unfolded = crate::approximate::unfold(pipeline.cfg, recipe, budget)?;
        Ok(Self { recipe, nesting: Nesting::of(&unfolded, budget)?, fallbacks: Default::default() })
    }

    /// The subset for `depth`, which is exact if it can never overflow.
    pub(super) fn subset(
        &self,
        pipeline: &mut Pipeline<'_>,
        depth: u32,
        budget: &mut Budget,
    ) -> Result<Built, Exceeded> {
        let network = Network::exact(self.nesting.subset(depth, budget)?, budget)?;
        let dfa = pipeline.dfa(&network, budget)?;
        let guarantee =
            if dfa.has_mark(Marks::OVERFLOW) { Guarantee::Subset } else { Guarantee::Exact };
        let recipe = Recipe { method: Method::Depth(depth), ..self.recipe };
        Ok(Built::new(dfa, guarantee, recipe, network.size()))
    }

    /// Joins `subset` with the best fallback that keeps it within the limits.
    pub(super) fn complete(
        &mut self,
        pipeline: &mut Pipeline<'_>,
        subset: &Built,
        layouts: &[Layout],
        budget: &mut Budget,
    ) -> Result<Built, Exceeded> {
        let mut attempt = |index: usize| {
            let built = match subset.guarantee {
                Guarantee::Exact => subset.clone(),
                _ => self.join(pipeline, subset, index, budget)?,
            };
            loosen_if_needed(pipeline, built, budget)?.fit(pipeline.cfg, layouts, budget.limits)
        };
        (1..FALLBACKS.len()).fold(attempt(0), |outcome, index| outcome.or_else(|_| attempt(index)))
    }

    fn join(
        &mut self,
        pipeline: &mut Pipeline<'_>,
        subset: &Built,
        index: usize,
        budget: &mut Budget,
    ) -> Result<Built, Exceeded> {
        let is_last = index + 1 == FALLBACKS.len();
        let fallback = self.fallbacks[index].get_or_insert_with(|| {
            let (method, scope) = FALLBACKS[index];
            let steps = FALLBACK_STEPS + FALLBACK_STEPS_PER_SYMBOL * pipeline.cfg.size() as u64;
            budget.share(if is_last { u64::MAX } else { steps }, |budget| {
                let states = budget.limits.states.min(FALLBACK_STATES);
                budget.limits.states = states;
                let recipe = Recipe { method, scope, ..Recipe::default() };
                let fallback = pipeline.one_sided(recipe, budget)?;
                Exceeded::check(Resource::States, fallback.dfa.state_count() as u64, states)
                    .map(|()| fallback)
            })
        });
        let fallback = fallback.as_ref().map_err(Exceeded::clone)?;
        let dfa = budget.share(u64::MAX, |budget| {
            if !is_last {
                // The sizes usually add. Where they multiply instead, a cheaper fallback serves better.
                let sum = (subset.dfa.state_count() + fallback.dfa.state_count()) as u64;
                budget.limits.states = budget.limits.states.min(2 * sum);
            }
            dfa::two_sided(&subset.dfa, &fallback.dfa, budget)
        });
        let dfa = dfa.map_err(|exceeded| exceeded.in_rule(&pipeline.cfg[pipeline.cfg.start]))?;
        let guarantee =
            if dfa.has_mark(Marks::OVERFLOW) { Guarantee::TwoSided } else { Guarantee::Exact };
        let network_size = subset.network_size + fallback.network_size;
        let built = Built::new(Arc::new(dfa), guarantee, subset.recipe, network_size);
        Ok(Built { fallback: Some(fallback.recipe), ..built })
    }
}

/// A grammar that was itself loosened can never say Yes, so its Yes and Maybe states can merge.
fn loosen_if_needed(
    pipeline: &Pipeline<'_>,
    built: Built,
    budget: &mut Budget,
) -> Result<Built, Exceeded> {
    if pipeline.cfg.fidelity.guarantee(built.guarantee) != Some(Guarantee::Superset) {
        return Ok(built);
    }
    let dfa = Arc::new(dfa::accept_all_marked(&built.dfa, budget)?);
    Ok(Built { dfa, guarantee: Guarantee::Superset, ..built })
}
