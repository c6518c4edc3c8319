//! `auto`: the table that decides the most inputs within the limits.
//!
//! A stack without loss decides all that a flat table does and more, so no flat table is built then.
//! Otherwise both are built, and [probes](super::probes) tell which decides more.

use super::{
    Built,
    flat::{Flat, Outcome},
    pipeline::Pipeline,
    probes::Probes,
    stacked,
};
use crate::{
    analysis::Components,
    approximate::Recipe,
    budget::Budget,
    diagnostic::Error,
    grammar::{Alphabet, Cfg, Relaxed},
    matcher::Guarantee,
    options::{Method, Options},
};

/// The default `max_bytes`. A named method gets more, since the user asked for just that.
const TABLE_BYTES: u64 = 16 << 20;

/// Each attempt may use `max_work` divided by its share.
const STACK_SHARE: u64 = 8;
const RELAXED_STACK_SHARE: u64 = 64;
const RELAXED_EXACT_SHARE: u64 = 20;
const PROBES_SHARE: u64 = 100;

/// A stack is of some use if it decides one probe in this many. Probes are harder than real inputs.
const LEAST_PART: usize = 16;

pub(super) fn build(
    cfg: &Cfg,
    relaxed: &[Relaxed],
    modifiers: Recipe,
    options: &Options,
    budget: &mut Budget,
) -> Result<Built, Error> {
    if options.max_bytes.is_none() {
        budget.limits.table_bytes = TABLE_BYTES;
    }
    // A relaxed grammar that had to drop a difference too would never say Yes.
    let is_usable = relaxed.iter().all(|relaxed| relaxed.cfg.fidelity == cfg.fidelity);
    let relaxed = if is_usable && !options.flat { relaxed } else { &[] };
    let flat = Flat::new(cfg, modifiers, options, budget);
    let mut auto = Auto { cfg, relaxed, options, flat, probes: None };
    let built =
        if Components::of(cfg).has_self_embedding() { auto.nested() } else { auto.regular() };
    match built {
        Ok(built) => Ok(Built { reasons: auto.flat.reasons, ..built }),
        Err(exceeded) => Err(exceeded.diagnostic("not even the smallest automaton fits").into()),
    }
}

struct Auto<'a> {
    cfg: &'a Cfg,
    relaxed: &'a [Relaxed],
    options: &'a Options,
    flat: Flat<'a>,
    probes: Option<Probes>,
}

impl Auto<'_> {
    fn regular(&mut self) -> Outcome {
        if let Ok(exact) = self.flat.exact() {
            return Ok(exact);
        }
        let exact = |cfg: &Cfg, budget: &mut Budget| {
            let recipe = Recipe { method: Method::Exact, ..Recipe::default() };
            Pipeline::new(cfg).one_sided(recipe, budget.give_up_early())
        };
        let mut guarded = self
            .relaxed
            .iter()
            .map(|it| self.attempt("exact", Some(it), RELAXED_EXACT_SHARE, exact));
        guarded.find_map(Result::ok).map_or_else(|| self.flat.superset(), Ok)
    }

    fn nested(&mut self) -> Outcome {
        self.flat.reasons.add("`exact` does not apply: the grammar is self-embedding");
        match if self.options.flat { None } else { self.stack() } {
            Some(stack) => Ok(self.better_flat(&stack).unwrap_or(stack)),
            None => self.flat.deepest().or_else(|_| self.flat.superset()),
        }
    }

    /// The stack of the grammar itself or, if only its large counts make that explode, of a relaxed one.
    fn stack(&mut self) -> Option<Built> {
        let options = self.options;
        let build = |cfg: &Cfg, budget: &mut Budget| stacked::build(cfg, None, options, budget);
        let mut best = self.attempt("stack", None, STACK_SHARE, build).ok();
        if best.as_ref().is_none_or(|built| built.is_truncated) {
            // The most relaxed comes first. Once one is too large, so are those with more counts.
            for relaxed in self.relaxed.iter().rev() {
                match self.attempt("stack", Some(relaxed), RELAXED_STACK_SHARE, build) {
                    Ok(built) if !built.is_truncated => best = Some(built),
                    _ => break,
                }
            }
        }
        best
    }

    /// Builds the grammar, or a relaxed form of it, by `method`, and fits the result to the limits.
    fn attempt(
        &mut self,
        name: &str,
        relaxed: Option<&Relaxed>,
        share: u64,
        method: impl FnOnce(&Cfg, &mut Budget) -> Outcome,
    ) -> Outcome {
        let Flat { budget, layouts, reasons, .. } = &mut self.flat;
        let (limits, mut what) = (budget.limits, format!("`{name}`"));
        let built = match relaxed {
            None => budget.share(limits.work / share, |budget| method(self.cfg, budget)),
            Some(Relaxed { cfg, max_letters }) => {
                what += &format!(" without the bounds from {max_letters} up");
                let built = budget.share(limits.work / share, |budget| method(cfg, budget));
                built.map(|built| built.guarded(*max_letters))
            }
        };
        (built.and_then(|built| built.fit(self.cfg, layouts, limits)))
            .inspect_err(|exceeded| reasons.add_limit(&what, exceeded))
    }

    /// A flat table that decides more than `stack`, on whole inputs or in a scanner.
    fn better_flat(&mut self, stack: &Built) -> Option<Built> {
        // Only a grammar over bytes or words can have users who rely on its flat table.
        let has_tokens = matches!(self.cfg.alphabet, Alphabet::Tokens(_));
        let scanner_levels = if has_tokens { u32::MAX } else { stack.scanner_levels() };
        let is_complete = !stack.has_loss() && stack.max_letters.is_none();
        if is_complete && scanner_levels >= self.flat.max_depth() {
            return None;
        }
        let (by_stack, all) = if is_complete { (0, 0) } else { self.decided(stack) };
        let can_say_yes = stack.guarantee != Guarantee::Superset;
        if !is_complete && has_tokens && can_say_yes && (by_stack == all || stack.is_truncated) {
            return None;
        }

        let reasons_so_far = self.flat.reasons.clone();
        let flat = match self.flat.deepest() {
            // A superset never says Yes, so it is no rival to a stack that does so now and then.
            Err(_) if !is_complete && (!can_say_yes || by_stack * LEAST_PART < all) => {
                self.flat.superset().ok()
            }
            deepest => deepest.ok(),
        };
        let objection =
            flat.as_ref().and_then(|flat| match (flat.recipe.method, stack.max_letters) {
                _ if flat.guarantee == Guarantee::Exact => Some("is not exact".to_owned()),
                (Method::Depth(depth), _) if depth > scanner_levels => {
                    Some(format!("leaves a scanner room for only {scanner_levels} levels"))
                }
                (Method::Depth(_), Some(max)) => {
                    Some(format!("fits only for inputs of up to {max} letters"))
                }
                _ if is_complete => None,
                _ => {
                    let (by_flat, _) = self.decided(flat);
                    (by_flat >= by_stack).then(|| {
                        format!(
                            "decides {by_stack} of {all} sample inputs, and this table {by_flat}"
                        )
                    })
                }
            });
        match flat.zip(objection) {
            Some((flat, objection)) => {
                let place = reasons_so_far.sentences.len();
                self.flat.reasons.sentences.insert(place, format!("`stack` {objection}"));
                Some(flat)
            }
            None => {
                self.flat.reasons = reasons_so_far;
                None
            }
        }
    }

    /// How many probes `built` decides, and how many there are.
    fn decided(&mut self, built: &Built) -> (usize, usize) {
        let budget = &mut self.flat.budget;
        let probes = self.probes.get_or_insert_with(|| {
            budget.share(budget.limits.work / PROBES_SHARE, |budget| Probes::of(self.cfg, budget))
        });
        (probes.decided_by(self.cfg, built), probes.len())
    }
}
