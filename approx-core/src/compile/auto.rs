//! `auto`: the table that decides the most inputs within the limits.
//!
//! A stack without loss decides all that a flat table does and more, so no flat table is built then.
//! Otherwise both are built, and [probes](super::probes) tell which decides more.

use super::{
    Built, Source,
    flat::{Flat, Outcome},
    probes::Probes,
    stacked,
};
use crate::{
    analysis::Components,
    approximate::Recipe,
    budget::{Budget, Exceeded},
    diagnostic::Error,
    grammar::{Alphabet, Cfg},
    options::{Method, Options},
    runtime::Guarantee,
};

/// The default `max_bytes`. A named method gets more, since the user asked for just that.
const TABLE_BYTES: u64 = 16 << 20;

/// The stack may use `max_work` divided by this.
const STACK_SHARE: u64 = 8;

pub(super) fn build(
    source: Source<'_>,
    modifiers: Recipe,
    options: &Options,
    budget: &mut Budget,
) -> Result<Built, Error> {
    if options.max_bytes.is_none() {
        budget.limits.table_bytes = TABLE_BYTES;
    }
    let mut auto =
        Auto { source, options, flat: Flat::new(source.cfg, modifiers, options, budget) };
    match auto.choose() {
        Ok(built) => Ok(Built { reasons: auto.flat.reasons, ..built }),
        Err(exceeded) => Err(exceeded.diagnostic("not even the smallest automaton fits").into()),
    }
}

struct Auto<'a> {
    source: Source<'a>,
    options: &'a Options,
    flat: Flat<'a>,
}

impl Auto<'_> {
    fn choose(&mut self) -> Outcome {
        let cfg = self.source.cfg;
        if !Components::of(cfg).has_self_embedding() {
            return self.flat.exact().or_else(|_| self.flat.superset());
        }
        self.flat.reasons.push("`exact` does not apply: the grammar is self-embedding".to_owned());
        let stack = if self.options.flat { None } else { self.stack(cfg).ok() };
        match stack {
            Some(stack) => Ok(self.stack_or_flat(stack)),
            None => self.flat.deepest().or_else(|_| self.flat.superset()),
        }
    }

    fn stack(&mut self, cfg: &Cfg) -> Outcome {
        let (options, limits) = (self.options, self.flat.budget.limits);
        let steps = limits.work / STACK_SHARE;
        let recipe = Recipe { method: Method::Stack(None), ..Recipe::default() };
        (self.flat.budget.share(steps, |budget| stacked::build(cfg, None, options, budget)))
            .and_then(|built| built.fit(cfg, &self.flat.layouts, limits))
            .inspect_err(|exceeded| self.flat.pass_over(recipe, exceeded))
    }

    fn stack_or_flat(&mut self, stack: Built) -> Built {
        let cfg = self.source.cfg;
        let scanner_levels = stack.scanner_levels(cfg).unwrap_or(u32::MAX);
        if !stack.has_loss() && scanner_levels >= self.flat.max_depth() {
            return stack;
        }
        let probes = stack.has_loss().then(|| self.probes().ok()).flatten();
        let decided = |built: &Built| probes.as_ref().map_or(0, |it| it.decided_by(cfg, built));
        let (by_stack, all) = (decided(&stack), probes.as_ref().map_or(0, Probes::len));
        if probes.is_some() && by_stack == all && matches!(cfg.alphabet, Alphabet::Tokens(_)) {
            return stack;
        }

        let own_reasons = self.flat.reasons.len();
        let flat = match self.flat.deepest() {
            // A superset can only reject, and half of the probes are sentences.
            Err(_) if stack.has_loss() && 2 * by_stack <= all => self.flat.superset().ok(),
            deepest => deepest.ok(),
        };
        let objection = flat.as_ref().and_then(|flat| match flat.recipe.method {
            _ if flat.guarantee == Guarantee::Exact => Some("is not exact".to_owned()),
            Method::Depth(depth) if depth > scanner_levels => {
                Some(format!("leaves a scanner only {scanner_levels} levels"))
            }
            _ if stack.has_loss() && decided(flat) >= by_stack => Some(format!(
                "has loss, and decides {by_stack} of {all} sample inputs where this table decides {}",
                decided(flat)
            )),
            _ => None,
        });
        match flat.zip(objection) {
            Some((flat, objection)) => {
                self.flat.reasons.insert(own_reasons, format!("`stack` {objection}"));
                flat
            }
            None => {
                self.flat.reasons.truncate(own_reasons);
                stack
            }
        }
    }

    fn probes(&mut self) -> Result<Probes, Exceeded> {
        let steps = self.flat.budget.limits.work / 100;
        self.flat.budget.share(steps, |budget| Probes::of(self.source.cfg, budget))
    }
}
