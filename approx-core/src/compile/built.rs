//! The result of a method, and whether it fits the limits.

use std::sync::Arc;

use crate::{
    approximate::Recipe,
    budget::{Exceeded, Limits, Resource},
    dfa::Dfa,
    grammar::Cfg,
    options::Layout,
    runtime::Guarantee,
    table::{Contents, Table},
};

/// A minimal automaton, and how it was made.
#[derive(Clone, Debug)]
pub(crate) struct Built {
    pub(crate) dfa: Arc<Dfa>,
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
            stack: None,
            max_letters: None,
        }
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
