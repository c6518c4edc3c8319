//! The result of a method, and whether it fits the limits.

use std::sync::Arc;

use crate::{
    approximate::Recipe,
    budget::{Exceeded, Limits, Resource},
    dfa::Dfa,
    grammar::Cfg,
    options::Layout,
    runtime::Guarantee,
    table::{Action, Contents, Stack, Table},
};

/// The size of a `Scanner` whose type does not name one.
pub(crate) const SCANNER_BYTES: usize = 8;

/// A minimal automaton, and how it was made.
#[derive(Clone, Debug)]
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
    /// The layout in which it was found to [fit](Self::fit).
    pub(crate) layout: Layout,
    /// Why `auto` took nothing more precise, one sentence for each method that it passed over.
    pub(crate) reasons: Vec<String>,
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
            reasons: vec![],
        }
    }

    pub(crate) fn contents<'a>(&'a self, cfg: &'a Cfg, method: &'a str) -> Contents<'a> {
        Contents {
            dfa: &self.dfa,
            alphabet: &cfg.alphabet,
            guarantee: self.guarantee,
            method,
            stack: self.stack.as_ref(),
            max_letters: self.max_letters,
        }
    }

    pub(crate) fn table(&self, cfg: &Cfg) -> Table {
        Table::new(self.contents(cfg, &self.recipe.method.to_string()), self.layout)
    }

    /// Whether the table is a DFA and nothing more.
    pub(crate) fn is_flat(&self) -> bool {
        self.stack.is_none() && self.max_letters.is_none()
    }

    /// Whether an input can get Maybe although the stack has room for it.
    pub(crate) fn has_loss(&self) -> bool {
        let mut actions = self.stack.iter().flat_map(|stack| stack.actions.iter().flatten());
        actions.any(|action| matches!(action, Action::Lose { .. }))
    }

    /// How many levels a scanner of the default size holds, if there is a stack.
    pub(super) fn scanner_levels(&self, cfg: &Cfg) -> Option<u32> {
        self.stack.as_ref().map(|_| self.table(cfg).scanner_levels(SCANNER_BYTES))
    }

    /// Takes the first of `layouts` in which the table is within `limits`.
    pub(super) fn fit(
        self,
        cfg: &Cfg,
        layouts: &[Layout],
        limits: Limits,
    ) -> Result<Self, Exceeded> {
        let method = self.recipe.method.to_string();
        let fits = |&layout: &Layout| {
            Exceeded::check(Resource::States, self.dfa.state_count() as u64, limits.states)?;
            let size = Table::size(self.contents(cfg, &method), layout);
            Exceeded::check(Resource::TableBytes, size, limits.table_bytes).map(|()| layout)
        };
        let layout = (layouts[1..].iter())
            .fold(fits(&layouts[0]), |fit, layout| fit.or_else(|_| fits(layout)))
            .map_err(|exceeded| exceeded.in_rule(&cfg[cfg.start]))?;
        Ok(Self { layout, ..self })
    }
}
