//! The tables without a stack that `auto` can choose, from exact down to one that always fits.

use super::{Built, built::Reasons, describe, pipeline::Pipeline, two_sided::TwoSided};
use crate::{
    analysis::Components,
    approximate::Recipe,
    budget::{Budget, Exceeded},
    grammar::Cfg,
    matcher::Guarantee,
    options::{Layout, Method, Options, Scope},
};

/// Without a size budget, deeper is not better for long: each level costs build time and cache.
const DEFAULT_DEPTH: u32 = 8;
const DEFAULT_DEEPENING_STATES: u64 = 3_000;
/// With one, this bounds the number of levels that are tried.
const MAX_DEPTH: u32 = 64;

/// Each attempt may use `max_work` divided by its share, so that it gives up early.
const EXACT_SHARE: u64 = 10;
const DEPTH_SHARE: u64 = 32;
/// Whoever sets a size budget wants it used, so then `depth:1` gets more.
const FIRST_DEPTH_SHARE: u64 = 6;
const FALLBACK_SHARE: u64 = 6;
const RTN_SHARE: u64 = 32;
const BIGRAM_SHARE: u64 = 4;
const TRIGRAM_SHARE: u64 = 32;
/// Trigrams multiply the size of bigrams, so they are tried only where those are this small.
const MAX_STATES_BEFORE_TRIGRAMS: usize = 1_000;

pub(super) type Outcome = Result<Built, Exceeded>;

/// Builds the flat tables of one grammar, and notes why each that fails does.
pub(super) struct Flat<'f> {
    pipeline: Pipeline<'f>,
    modifiers: Recipe,
    has_size_budget: bool,
    pub(super) budget: &'f mut Budget,
    /// The layouts that are allowed, best first.
    pub(super) layouts: Vec<Layout>,
    pub(super) reasons: Reasons,
}

impl<'f> Flat<'f> {
    pub(super) fn new(
        cfg: &'f Cfg,
        modifiers: Recipe,
        options: &Options,
        budget: &'f mut Budget,
    ) -> Self {
        Self {
            pipeline: Pipeline::new(cfg),
            modifiers,
            has_size_budget: options.max_bytes.is_some() || options.max_states.is_some(),
            budget,
            layouts: options.layout.map_or(vec![Layout::Fast, Layout::Small], |only| vec![only]),
            reasons: Reasons::default(),
        }
    }

    /// For a grammar that is not self-embedding.
    pub(super) fn exact(&mut self) -> Outcome {
        self.one_sided(Recipe { method: Method::Exact, ..Recipe::default() }, EXACT_SHARE)
    }

    /// The finest superset that fits. The last that is tried has one state.
    pub(super) fn superset(&mut self) -> Outcome {
        let whole = |method| Recipe { method, scope: Scope::Grammar, ..Recipe::default() };
        if Components::of(self.pipeline.cfg).has_self_embedding()
            && let Ok(rtn) =
                self.one_sided(Recipe { method: Method::Rtn(1), ..self.modifiers }, RTN_SHARE)
        {
            return Ok(rtn);
        }
        if let Ok(rtn) = self.one_sided(whole(Method::Rtn(1)), RTN_SHARE) {
            return Ok(rtn);
        }
        match self.one_sided(whole(Method::Ngram(2)), BIGRAM_SHARE) {
            Ok(bigrams) if bigrams.dfa.state_count() > MAX_STATES_BEFORE_TRIGRAMS => {
                self.reasons.add("`ngram:3` was not tried, since `ngram:2` is large already");
                Ok(bigrams)
            }
            Ok(bigrams) => self.one_sided(whole(Method::Ngram(3)), TRIGRAM_SHARE).or(Ok(bigrams)),
            Err(_) => self.one_sided(whole(Method::Ngram(1)), 1),
        }
    }

    fn pass_over(&mut self, recipe: Recipe, exceeded: &Exceeded) {
        self.reasons.add_limit(&describe(recipe), exceeded);
    }

    fn one_sided(&mut self, recipe: Recipe, share: u64) -> Outcome {
        let steps = self.budget.limits.work / share;
        (self.budget.share(steps, |budget| self.pipeline.one_sided(recipe, budget.give_up_early())))
            .and_then(|built| built.fit(self.pipeline.cfg, &self.layouts, self.budget.limits))
            .inspect_err(|exceeded| self.pass_over(recipe, exceeded))
    }

    /// No [`Self::deepest`] is deeper than this.
    pub(super) fn max_depth(&self) -> u32 {
        if self.has_size_budget { MAX_DEPTH } else { DEFAULT_DEPTH }
    }

    /// Builds ever deeper subsets, which share their inner levels, and completes the deepest that fits.
    pub(super) fn deepest(&mut self) -> Outcome {
        let modifiers = self.modifiers;
        let at = |depth: u32| Recipe { method: Method::Depth(depth), ..modifiers };
        let Self { pipeline, budget, layouts, has_size_budget, .. } = self;
        let (mut subsets, mut obstacle) = (vec![], None);
        let work = budget.limits.work;
        let share = if *has_size_budget { FIRST_DEPTH_SHARE } else { DEPTH_SHARE };
        let two_sided = budget.share(work / share, |budget| {
            let two_sided = TwoSided::new(pipeline, modifiers, budget)?;
            while obstacle.is_none() {
                let depth = subsets.len() as u32 + 1;
                match two_sided.subset(pipeline, depth, budget) {
                    Ok(subset) => subsets.push(subset),
                    Err(exceeded) => obstacle = Some((at(depth), exceeded)),
                }
                budget.limits.work = budget.limits.work.min(work / DEPTH_SHARE);
                let fits = |built: &Built| built.plan(pipeline.cfg, layouts, budget.limits).is_ok();
                if !wants_deeper(&subsets, has_size_budget.then_some(fits)) {
                    break;
                }
            }
            Ok(two_sided)
        });
        let mut two_sided = two_sided.inspect_err(|e| self.pass_over(at(1), e))?;

        if !self.has_size_budget && subsets.len() > 1 {
            // The estimate can be far too low.
            subsets.pop_if(|last| {
                last.dfa.state_count() as u64 > 2 * DEFAULT_DEEPENING_STATES
                    && last.guarantee != Guarantee::Exact
            });
        }

        let found = self.budget.share(self.budget.limits.work / FALLBACK_SHARE, |budget| {
            subsets.iter().rev().find_map(|subset| {
                let completed =
                    two_sided.complete(&mut self.pipeline, subset, &self.layouts, budget);
                completed.map_err(|exceeded| obstacle = Some((subset.recipe, exceeded))).ok()
            })
        });
        match (found, obstacle) {
            (Some(found), _) if found.guarantee == Guarantee::Exact => Ok(found),
            (found, Some((recipe, exceeded))) => {
                self.pass_over(recipe, &exceeded);
                found.ok_or(exceeded)
            }
            (found, None) => {
                self.reasons.add(self.why_no_deeper());
                Ok(found.expect("depth 1 was completed, since it met no obstacle"))
            }
        }
    }

    fn why_no_deeper(&self) -> String {
        if self.has_size_budget {
            return format!("`auto` goes no deeper than {MAX_DEPTH}; name a `depth` for more");
        }
        format!(
            "without a budget, `auto` stops at depth {DEFAULT_DEPTH}, or when it expects the next \
             level to pass {DEFAULT_DEEPENING_STATES} states before the fallback is joined to them; \
             set `max_states` or `max_bytes`, or name a `depth`, for more"
        )
    }
}

/// Whether the level after `subsets` is worth building. With a size budget, `fits` checks it.
fn wants_deeper(subsets: &[Built], fits: Option<impl Fn(&Built) -> bool>) -> bool {
    let Some(last) = subsets.last().filter(|last| last.guarantee != Guarantee::Exact) else {
        return false;
    };
    if let Some(fits) = fits {
        return subsets.len() < MAX_DEPTH as usize && fits(last);
    }
    // Levels grow by a steady factor, or slower, so the last step predicts the next.
    let states = |subset: &Built| subset.dfa.state_count().max(1) as u64;
    let expected = match subsets {
        [.., before, _] => states(last).pow(2) / states(before),
        _ => 2 * states(last),
    };
    subsets.len() < DEFAULT_DEPTH as usize && expected <= DEFAULT_DEEPENING_STATES
}
