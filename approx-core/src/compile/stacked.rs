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
    matcher::Guarantee,
    options::{Layout, Method, Options},
    stack::{self, Bracketed, Plan, Unbracketed},
    table::Stack,
};

/// The levels of a `stack` without a number.
const DEFAULT_LEVELS: u32 = 128;
const DEFAULT_SMALL_LEVELS: u32 = 32;

/// Boxes for the brackets only, which gives the fastest table.
const PLAIN: Plan =
    Plan { unbracketed: Unbracketed::Unrolled(2), share_from: None, max_states: 10_000 };
/// Boxes for the large rules too. The option `max_states` replaces its number of states.
const SHARING: Plan = Plan { share_from: Some(48), max_states: 20_000, ..PLAIN };

/// What each attempt may use of the work that the method was given: one part in this many.
const PLAIN_SHARE: u64 = 10;
const VARIANT_SHARE: u64 = 20;

/// A small automaton is also tried with more levels of the nesting that has no brackets.
const DEEPER: [Unbracketed; 2] = [Unbracketed::Unrolled(4), Unbracketed::Unrolled(8)];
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
    // Two more states stand for all that is left unexplored, and for all that is forgotten.
    let max_states =
        options.max_states.map(|max| max.saturating_sub(2).min(u32::MAX.into()) as usize);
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
    fn best(&mut self, max_states: Option<usize>) -> Result<Built, Exceeded> {
        let mut plan = PLAIN;
        let mut found = Vec::from_iter(self.attempt(plan, PLAIN_SHARE));
        if found.iter().all(|plain| plain.is_truncated) {
            plan = Plan { max_states: max_states.unwrap_or(SHARING.max_states), ..SHARING };
            match self.attempt(plan, 1) {
                Ok(shared) => {
                    found.retain(|plain| {
                        plain.dfa.state_count() as u64 <= self.budget.limits.states
                    });
                    found.push(shared);
                }
                Err(exceeded) if found.is_empty() => return Err(exceeded),
                Err(_) => {}
            }
        }

        let last = found.last().expect("an attempt has succeeded");
        if self.grammar.has_unbracketed_nesting() && last.has_loss() && !last.is_truncated {
            let states = last.dfa.state_count();
            let deeper = DEEPER.into_iter().filter(|_| states <= MAX_STATES_BEFORE_DEEPER);
            for unbracketed in [Unbracketed::Called].into_iter().chain(deeper) {
                let max_states = plan.max_states.min(MAX_STATES_BEFORE_DEEPER + 4 * states);
                let variant = self.attempt(Plan { unbracketed, max_states, ..plan }, VARIANT_SHARE);
                found.extend(variant.into_iter().filter(|variant| !variant.is_truncated));
                if found.iter().any(|built| !built.has_loss()) {
                    break;
                }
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
        let best = found.into_iter().max_by_key(decided);
        best.expect("an attempt has succeeded")
    }

    fn attempt(&mut self, plan: Plan, share: u64) -> Result<Built, Exceeded> {
        let Self { cfg, grammar, levels, is_small, .. } = self;
        self.budget.share(self.work / share, |budget| {
            let pushdown = stack::build(grammar, plan, budget)?;
            let (is_truncated, network_size) = (pushdown.is_truncated, pushdown.network_size);
            let (dfa, actions) = pushdown.finish(!*is_small && !is_truncated, budget)?;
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

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::{Format, Grammar, Verdict};

    const GRAMMARS: usize = 30;
    /// Some plans give this one a loss after which nothing can accept.
    const DEAD_END: &str =
        "a = b | 'x' '(' a ')' '(' | a a; b = c 'x' | ')' | '(' a ')' b; c = 'x'? | a c | b;";

    fn random_grammar(rng: &mut Rng) -> String {
        let symbol =
            |rng: &mut Rng| ["a", "b", "c", "'('", "')'", "'x'", "'(' a ')'"][rng.usize(..7)];
        let alternative = |rng: &mut Rng| {
            (0..rng.usize(1..=3)).map(|_| symbol(rng)).collect::<Vec<_>>().join(" ")
        };
        let rule =
            |(name, end)| format!("{name} = {end} | {} | {};", alternative(rng), alternative(rng));
        [("a", "b"), ("b", "c 'x'"), ("c", "'x'?")].map(rule).concat()
    }

    /// Small grammars never need the plans for large ones, so this forces them.
    #[test]
    fn every_plan_agrees_with_the_exact_recognizer() {
        let spell =
            |length, number: usize| (0..length).map(move |at| b"()x"[number / 3_usize.pow(at) % 3]);
        let of_length =
            |length| (0..3_usize.pow(length)).map(move |it| spell(length, it).collect());
        let inputs: Vec<Vec<u8>> = (0..=6).flat_map(of_length).collect();
        let (mut rng, options) = (Rng::with_seed(1), Options::new());
        let mut decided = 0;
        for index in 0..GRAMMARS {
            let text = if index == 0 { DEAD_END.to_owned() } else { random_grammar(&mut rng) };
            let grammar = Grammar::from_text(&text, Format::Approx).unwrap();
            let mut exact = grammar.exact(&options).unwrap();
            let truths: Vec<_> = inputs.iter().map(|input| exact.verdict(input)).collect();
            let (cfg, budget) = (&grammar.prepare(&options).unwrap().cfg, &mut Budget::default());
            let (grammar, work) = (Bracketed::of(cfg, budget).unwrap(), budget.remaining());
            let mut search = Search { cfg, grammar, levels: 3, is_small: false, work, budget };
            for (unbracketed, share_from, max_states) in [
                (Unbracketed::Called, None, 150),
                (Unbracketed::Called, Some(1), 150),
                (Unbracketed::Unrolled(0), Some(3), 150),
                (Unbracketed::Unrolled(1), Some(1), rng.usize(..40)),
            ] {
                let plan = Plan { unbracketed, share_from, max_states };
                // Now and then the work runs out too, at any stage.
                let share = if rng.u8(..4) == 0 { work / rng.u64(20_000..200_000) } else { 1 };
                let Ok(built) = search.attempt(plan, share) else { continue };
                let built = built.fit(cfg, &[Layout::Fast], Default::default()).unwrap();
                for (input, &truth) in inputs.iter().zip(&truths) {
                    let verdict = built.table().automaton().verdict(input);
                    assert!(
                        verdict == truth || verdict == Verdict::Maybe,
                        "{text} {plan:?} {input:?}"
                    );
                    decided += usize::from(verdict == truth);
                }
            }
        }
        assert!(decided > GRAMMARS * inputs.len(), "{decided}");
    }
}
