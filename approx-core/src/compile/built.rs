//! The result of a method, and whether it fits the limits.

use std::sync::Arc;

use crate::{
    approximate::Recipe,
    budget::{Exceeded, Limits, Resource},
    dfa::{Dfa, StateId},
    diagnostic::Span,
    grammar::Cfg,
    matcher::Guarantee,
    options::Layout,
    table::{Action, Contents, Plan, Stack, Table},
};

/// The size of a `Scanner` whose type does not name one.
pub(crate) const SCANNER_BYTES: usize = 8;

/// A minimal automaton, and how it was made.
#[derive(Clone)]
pub(crate) struct Built {
    pub(crate) dfa: Arc<Dfa>,
    /// The actions of those states of the DFA that read no letter.
    pub(crate) stack: Option<Stack>,
    /// Whether some states of the stack's automaton were left unexplored.
    pub(crate) is_truncated: bool,
    /// A longer input gets Maybe in place of Yes, since large counts were left out.
    pub(crate) max_letters: Option<u32>,
    pub(crate) guarantee: Guarantee,
    /// Never `auto`.
    pub(crate) recipe: Recipe,
    /// For `depth`, what decides after an overflow.
    pub(crate) fallback: Option<Recipe>,
    /// Arcs in the compact representation.
    pub(crate) network_size: usize,
    /// The layout in which it was found to [fit](Self::fit), and its table in that layout.
    pub(crate) layout: Layout,
    pub(super) table: Option<Table>,
    pub(crate) reasons: Reasons,
}

/// Why `auto` took nothing more precise.
#[derive(Clone, Debug, Default)]
pub(crate) struct Reasons {
    /// One for each method that it passed over.
    pub(crate) sentences: Vec<String>,
    /// The rules at which those methods reached a limit.
    pub(crate) rules: Vec<(String, Span)>,
}

impl Reasons {
    pub(super) fn add(&mut self, sentence: impl Into<String>) {
        self.sentences.push(sentence.into());
    }

    /// Notes that `what` does not fit.
    pub(super) fn add_limit(&mut self, what: &str, exceeded: &Exceeded) {
        let option = exceeded.resource.option();
        self.add(format!("{what} does not fit: {exceeded} (see `{option}`)"));
        let is_new = |rule: &&(String, Span)| self.rules.iter().all(|known| known.0 != rule.0);
        let rule = exceeded.rule().filter(is_new).cloned();
        self.rules.extend(rule);
    }
}

impl Built {
    pub(super) fn new(
        dfa: Arc<Dfa>,
        guarantee: Guarantee,
        recipe: Recipe,
        network_size: usize,
    ) -> Self {
        Self {
            dfa,
            stack: None,
            is_truncated: false,
            max_letters: None,
            guarantee,
            recipe,
            fallback: None,
            network_size,
            layout: Layout::default(),
            table: None,
            reasons: Reasons::default(),
        }
    }

    /// Whatever leaves this module has been made to [fit](Self::fit), which is the last pass.
    #[inline(always)]
    pub(crate) fn table(&self) -> &Table {
        self.table.as_ref().expect("`fit` has written the table")
    }

    /// Makes the automaton of a relaxed grammar fit to stand for the original.
    pub(super) fn guarded(self, max_letters: u32) -> Self {
        match self.guarantee {
            // It never says Yes, so there is nothing to guard.
            Guarantee::Superset => self,
            _ => Self { guarantee: Guarantee::TwoSided, max_letters: Some(max_letters), ..self },
        }
    }

    /// Whether the table is a DFA and nothing more.
    pub(crate) fn is_flat(&self) -> bool {
        self.stack.is_none() && self.max_letters.is_none()
    }

    /// What `state` does, unless it reads a letter.
    pub(crate) fn action(&self, state: StateId) -> Option<&Action> {
        self.stack.as_ref()?.actions[state.index()].as_ref()
    }

    /// Whether an input can get Maybe although the stack has room for it.
    pub(crate) fn has_loss(&self) -> bool {
        let mut actions = self.stack.iter().flat_map(|stack| stack.actions.iter().flatten());
        actions.any(|action| matches!(action, Action::Lose { .. }))
    }

    /// How many levels a scanner of the default size holds. Without a stack it never runs out.
    pub(super) fn scanner_levels(&self) -> u32 {
        self.stack.as_ref().map_or(u32::MAX, |_| self.table().scanner_levels(SCANNER_BYTES))
    }

    /// Writes the table in the first of `layouts` in which it is within `limits`.
    pub(super) fn fit(
        self,
        cfg: &Cfg,
        layouts: &[Layout],
        limits: Limits,
    ) -> Result<Self, Exceeded> {
        let (layout, plan) = self.plan(cfg, layouts, limits)?;
        let table = Some(Table::new(plan));
        Ok(Self { layout, table, ..self })
    }

    /// The same, short of writing a table that may be large.
    pub(super) fn plan<'a>(
        &'a self,
        cfg: &'a Cfg,
        layouts: &[Layout],
        limits: Limits,
    ) -> Result<(Layout, Plan<'a>), Exceeded> {
        let contents = Contents {
            dfa: &self.dfa,
            alphabet: &cfg.alphabet,
            guarantee: cfg.alphabet.guarantee(self.guarantee),
            method: Some(self.recipe.method),
            stack: self.stack.as_ref(),
            max_letters: self.max_letters,
        };
        let plan = |&layout: &Layout| {
            Exceeded::check(Resource::States, self.dfa.state_count() as u64, limits.states)?;
            let plan = contents.plan(layout);
            Exceeded::check(Resource::TableBytes, plan.size(), limits.table_bytes)?;
            Ok((layout, plan))
        };
        (layouts[1..].iter())
            .fold(plan(&layouts[0]), |fit, layout| fit.or_else(|_| plan(layout)))
            .map_err(|exceeded: Exceeded| exceeded.in_rule(&cfg[cfg.start]))
    }
}
