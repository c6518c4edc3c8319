//! `auto`: a ladder of methods, from exact down to one that always fits.

use super::{Built, describe, pipeline::Pipeline, two_sided::TwoSided};
use crate::{
    analysis::Components,
    approximate::Recipe,
    budget::{Budget, Exceeded},
    diagnostic::Error,
    grammar::Cfg,
    options::{Layout, Method, Options, Scope},
    runtime::Guarantee,
};

/// The default `max_bytes`. A named method gets more, since the user asked for just that.
const TABLE_BYTES: u64 = 16 << 20;

/// Without a size budget, deeper is not better for long: each level costs build time and cache.
const DEFAULT_DEPTH: usize = 8;
const DEFAULT_DEEPENING_STATES: u64 = 3_000;
/// With one, this bounds the number of levels that are tried.
const MAX_DEPTH: usize = 64;

/// Each rung may use `max_work` divided by its share, so that it gives up early.
const EXACT_SHARE: u64 = 10;
const DEPTH_SHARE: u64 = 32;
const RTN_SHARE: u64 = 32;
const BIGRAM_SHARE: u64 = 4;
const TRIGRAM_SHARE: u64 = 32;
/// Trigrams multiply the size of bigrams, so they are tried only where those are this small.
const MAX_STATES_BEFORE_TRIGRAMS: usize = 1_000;

pub(super) fn build(
    cfg: &Cfg,
    modifiers: Recipe,
    options: &Options,
    budget: &mut Budget,
) -> Result<Built, Error> {
    if options.max_bytes.is_none() {
        budget.limits.table_bytes = TABLE_BYTES;
    }
    let mut ladder = Ladder {
        pipeline: Pipeline::new(cfg),
        budget,
        layouts: options.layout.map_or(vec![Layout::Fast, Layout::Small], |layout| vec![layout]),
        has_size_budget: options.max_bytes.is_some() || options.max_states.is_some(),
        reasons: vec![],
    };
    match ladder.descend(modifiers) {
        Ok(built) => Ok(Built { reasons: ladder.reasons, ..built }),
        Err(exceeded) => Err(exceeded.diagnostic("not even the smallest automaton fits").into()),
    }
}

struct Ladder<'g> {
    pipeline: Pipeline<'g>,
    budget: &'g mut Budget,
    layouts: Vec<Layout>,
    has_size_budget: bool,
    reasons: Vec<String>,
}

type Outcome = Result<Built, Exceeded>;

impl Ladder<'_> {
    fn descend(&mut self, modifiers: Recipe) -> Outcome {
        let whole = |method| Recipe { method, scope: Scope::Grammar, ..Recipe::default() };
        let precise = if Components::of(self.pipeline.cfg).has_self_embedding() {
            self.reasons.push("`exact` does not apply: the grammar is self-embedding".to_owned());
            let rtn = Recipe { method: Method::Rtn(1), ..modifiers };
            self.deepest(modifiers).or_else(|_| self.one_sided(rtn, RTN_SHARE))
        } else {
            self.one_sided(Recipe { method: Method::Exact, ..Recipe::default() }, EXACT_SHARE)
        };
        precise.or_else(|_| self.one_sided(whole(Method::Rtn(1)), RTN_SHARE)).or_else(
            |_| match self.one_sided(whole(Method::Ngram(2)), BIGRAM_SHARE) {
                Ok(bigrams) if bigrams.dfa.state_count() > MAX_STATES_BEFORE_TRIGRAMS => {
                    self.reasons.push(
                        "`ngram:3` was not tried, since `ngram:2` is large already".to_owned(),
                    );
                    Ok(bigrams)
                }
                Ok(bigrams) => {
                    self.one_sided(whole(Method::Ngram(3)), TRIGRAM_SHARE).or(Ok(bigrams))
                }
                Err(_) => self.one_sided(whole(Method::Ngram(1)), 1),
            },
        )
    }

    fn pass_over(&mut self, recipe: Recipe, exceeded: &Exceeded) {
        let option = exceeded.resource.option();
        self.reasons
            .push(format!("{} does not fit: {exceeded} (see `{option}`)", describe(recipe)));
    }

    fn one_sided(&mut self, recipe: Recipe, share: u64) -> Outcome {
        let steps = self.budget.limits.work / share;
        (self.budget.share(steps, |budget| self.pipeline.one_sided(recipe, budget.give_up_early())))
            .and_then(|built| built.fit(self.pipeline.cfg, &self.layouts, self.budget.limits))
            .inspect_err(|exceeded| self.pass_over(recipe, exceeded))
    }

    /// Builds ever deeper subsets, which share their inner levels, and completes the deepest that fits.
    fn deepest(&mut self, modifiers: Recipe) -> Outcome {
        let at = |depth: u32| Recipe { method: Method::Depth(depth), ..modifiers };
        let mut budget = self.budget.clone();
        let mut subsets: Vec<Built> = vec![];
        let mut obstacle = None;
        let two_sided = budget.share(self.budget.limits.work / DEPTH_SHARE, |budget| {
            let two_sided = TwoSided::new(&self.pipeline, modifiers, budget)?;
            while obstacle.is_none() && self.wants_deeper_than(&subsets) {
                let depth = subsets.len() as u32 + 1;
                match two_sided.subset(&mut self.pipeline, depth, budget) {
                    Ok(subset) => subsets.push(subset),
                    Err(exceeded) => obstacle = Some((at(depth), exceeded)),
                }
            }
            Ok(two_sided)
        });
        *self.budget = budget;
        let mut two_sided = two_sided.inspect_err(|e| self.pass_over(at(1), e))?;

        if !self.has_size_budget && subsets.len() > 1 {
            // The estimate can be far too low.
            subsets.pop_if(|last| {
                last.dfa.state_count() as u64 > 2 * DEFAULT_DEEPENING_STATES
                    && last.guarantee != Guarantee::Exact
            });
        }

        let mut found = None;
        while let (None, Some(subset)) = (&found, subsets.pop()) {
            match two_sided.complete(&mut self.pipeline, &subset, &self.layouts, self.budget) {
                Ok(fit) => found = Some(fit),
                Err(exceeded) => obstacle = Some((subset.recipe, exceeded)),
            }
        }
        match (found, obstacle) {
            (Some(found), _) if found.guarantee == Guarantee::Exact => Ok(found),
            (found, Some((recipe, exceeded))) => {
                self.pass_over(recipe, &exceeded);
                found.ok_or(exceeded)
            }
            (found, None) => {
                self.reasons.push(if self.has_size_budget {
                    format!("`auto` goes no deeper than {MAX_DEPTH}; name a `depth` for more")
                } else {
                    format!(
                        "without a budget, `auto` stops at depth {DEFAULT_DEPTH} or near {DEFAULT_DEEPENING_STATES} \
                         states; set `max_states` or `max_bytes`, or name a `depth`, for more"
                    )
                });
                Ok(found.expect("depth 1 was completed, since it met no obstacle"))
            }
        }
    }

    /// Whether the level after `subsets` is worth building.
    fn wants_deeper_than(&self, subsets: &[Built]) -> bool {
        let Some(last) = subsets.last() else { return true };
        if last.guarantee == Guarantee::Exact {
            return false;
        }
        if self.has_size_budget {
            return subsets.len() < MAX_DEPTH
                && last.clone().fit(self.pipeline.cfg, &self.layouts, self.budget.limits).is_ok();
        }
        // Levels grow by a steady factor, or slower, so the last step predicts the next.
        let states = |subset: &Built| subset.dfa.state_count().max(1) as u64;
        let expected = match subsets {
            [.., before, _] => states(last).pow(2) / states(before),
            _ => 2 * states(last),
        };
        subsets.len() < DEFAULT_DEPTH && expected <= DEFAULT_DEEPENING_STATES
    }
}
