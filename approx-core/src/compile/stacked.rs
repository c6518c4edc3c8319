//! `stack:n`: which boxes to make.
//!
//! No one choice suits every grammar, so a few are tried, simplest first, until one has no loss. If
//! all have some, [probes](super::probes) decide between them.

use std::sync::Arc;

use super::{Built, probes::Probes};
use crate::{
    approximate::Recipe,
    budget::{Budget, Exceeded},
    grammar::Cfg,
    options::{Layout, Method, Options},
    runtime::Guarantee,
    stack::{self, Bracketed, Plan, Unbracketed},
    table::Stack,
};

/// The levels of a `stack` without a number.
const DEFAULT_LEVELS: u32 = 128;
const DEFAULT_SMALL_LEVELS: u32 = 32;

/// Boxes for the brackets only, which gives the fastest table.
const PLAIN: Plan =
    Plan { unbracketed: Unbracketed::Unrolled(2), share_from: None, max_states: 10_000 };
/// Boxes for the large rules too. `max_states` can raise its number of states.
const SHARING: Plan = Plan { share_from: Some(48), max_states: 30_000, ..PLAIN };

/// What each attempt may use of the work that the method was given: one part in this many.
const PLAIN_SHARE: u64 = 10;
const VARIANT_SHARE: u64 = 20;

/// An automaton with more states than this is not unrolled any deeper.
const MAX_STATES_BEFORE_DEEPER: usize = 1_000;

/// Builds the best automaton that it can find, which may or may not fit the limits on size.
pub(super) fn build(
    cfg: &Cfg,
    levels: Option<u32>,
    options: &Options,
    budget: &mut Budget,
) -> Result<Built, Exceeded> {
    let is_small = options.layout == Some(Layout::Small);
    let mut search = Search {
        cfg,
        levels: levels.unwrap_or(if is_small { DEFAULT_SMALL_LEVELS } else { DEFAULT_LEVELS }),
        is_small,
        work: budget.remaining(),
        grammar: Bracketed::of(cfg, budget)?,
        budget,
    };
    let max_states = options.max_states.map_or(0, |max| max.min(u32::MAX.into()) as usize);
    search.best(max_states).map_err(|exceeded| exceeded.in_rule(&cfg[cfg.start]))
}

struct Search<'s> {
    cfg: &'s Cfg,
    grammar: Bracketed,
    levels: u32,
    is_small: bool,
    /// The work for all attempts together.
    work: u64,
    budget: &'s mut Budget,
}

impl Search<'_> {
    fn best(&mut self, max_states: usize) -> Result<Built, Exceeded> {
        let mut plan = PLAIN;
        let mut found = vec![];
        match self.attempt(plan, PLAIN_SHARE) {
            Ok(plain) if !plain.is_truncated => found.push(plain),
            plain => {
                found.extend(plain);
                plan = Plan { max_states: SHARING.max_states.max(max_states), ..SHARING };
                match self.attempt(plan, 2) {
                    Ok(shared) => found.push(shared),
                    Err(exceeded) if found.is_empty() => return Err(exceeded),
                    Err(_) => {}
                }
            }
        }

        if self.grammar.has_unbracketed_nesting() {
            let mut states = found.last().map_or(0, |last| last.dfa.state_count());
            for unbracketed in
                [Unbracketed::Called, Unbracketed::Unrolled(4), Unbracketed::Unrolled(8)]
            {
                let is_deeper = unbracketed != Unbracketed::Called;
                if found.iter().any(|built| !built.has_loss())
                    || (is_deeper && states > MAX_STATES_BEFORE_DEEPER)
                {
                    break;
                }
                let max_states = plan.max_states.min(MAX_STATES_BEFORE_DEEPER + 8 * states);
                let variant = self.attempt(Plan { unbracketed, max_states, ..plan }, VARIANT_SHARE);
                if is_deeper {
                    states = variant.as_ref().map_or(usize::MAX, |built| built.dfa.state_count());
                }
                found.extend(variant);
            }
        }
        Ok(self.choose(found))
    }

    /// The one without loss, or else the one that decides the most probes. A later one wins a tie.
    fn choose(&mut self, mut found: Vec<Built>) -> Built {
        if let Some(lossless) = found.iter().position(|built| !built.has_loss()) {
            return found.swap_remove(lossless);
        }
        let probes =
            (found.len() > 1).then(|| self.budget.share(u64::MAX, |it| Probes::of(self.cfg, it)));
        let decided = |built: &Built| probes.as_ref().map(|it| it.decided_by(self.cfg, built));
        let best = found.into_iter().max_by_key(|built| (decided(built), !built.is_truncated));
        best.expect("an attempt has succeeded")
    }

    fn attempt(&mut self, plan: Plan, share: u64) -> Result<Built, Exceeded> {
        let Self { cfg, grammar, levels, is_small, .. } = self;
        self.budget.share(self.work / share, |budget| {
            let pushdown = stack::build(grammar, plan, budget);
            let pushdown = pushdown?;
            let (is_truncated, network_size) = (pushdown.is_truncated, pushdown.network_size);
            let (dfa, actions) = pushdown.finish(!*is_small, budget)?;
            // Without a single action this is a plain DFA, and nothing can run out.
            let stack =
                actions.iter().any(Option::is_some).then_some(Stack { levels: *levels, actions });
            let guarantee = if stack.is_some() { Guarantee::TwoSided } else { Guarantee::Exact };
            let guarantee = cfg.fidelity.guarantee(guarantee).expect("it is no subset");
            let recipe = Recipe { method: Method::Stack(Some(*levels)), ..Recipe::default() };
            Ok(Built {
                stack,
                is_truncated,
                ..Built::new(Arc::new(dfa), guarantee, recipe, network_size)
            })
        })
    }
}
