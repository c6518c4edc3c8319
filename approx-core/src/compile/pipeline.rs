//! The passes that every method goes through.

use std::sync::Arc;

use super::Built;
use crate::{
    approximate::{Approximation, Recipe, approximate},
    budget::{Budget, Exceeded, Limits},
    dfa::{ClassId, Compiler, Dfa, Marks},
    grammar::{Cfg, Letter, LetterSet},
    matcher::Guarantee,
    network::Network,
    options::{Layout, Method, Scope},
};

/// Compiles one grammar, by as many methods as are tried.
pub(super) struct Pipeline<'g> {
    pub(super) cfg: &'g Cfg,
    compiler: Compiler,
}

impl<'g> Pipeline<'g> {
    pub(super) fn new(cfg: &'g Cfg) -> Self {
        Self { cfg, compiler: Compiler::new(&cfg.alphabet) }
    }

    /// Runs any method but `auto` and `depth`. For `exact`, the grammar is not self-embedding.
    pub(super) fn one_sided(
        &mut self,
        recipe: Recipe,
        budget: &mut Budget,
    ) -> Result<Built, Exceeded> {
        let Approximation { network, guarantee } = match recipe.method {
            Method::Exact => Approximation {
                network: Network::exact(self.cfg.clone(), budget)?,
                guarantee: Guarantee::Exact,
            },
            _ => approximate(self.cfg, recipe, budget)?,
        };
        // The caller refuses a subset of a loosened grammar, which promises nothing.
        let guarantee = self.cfg.fidelity.guarantee(guarantee).unwrap_or(Guarantee::Subset);
        let dfa = self.dfa(&network, budget)?;
        Ok(Built::new(dfa, guarantee, recipe, network.size()))
    }

    pub(super) fn dfa(
        &mut self,
        network: &Network,
        budget: &mut Budget,
    ) -> Result<Arc<Dfa>, Exceeded> {
        // What a failed attempt leaves behind must not crowd out the next one.
        self.compiler
            .compile(network, budget)
            .inspect_err(|_| self.compiler = Compiler::new(&self.cfg.alphabet))
    }
}

/// The superset that accepts every string of letters.
pub(super) fn anything(cfg: &Cfg) -> Built {
    let letters = LetterSet::new(Letter::all(cfg.alphabet.len()));
    let mut dfa = Dfa::new((cfg.alphabet.len() > 0).then_some(letters).into_iter().collect());
    ClassId::all(dfa.classes().len()).for_each(|class| dfa.push_transition(class, Dfa::START));
    dfa.push_state(Marks::ACCEPT);
    let recipe = Recipe { method: Method::Ngram(1), scope: Scope::Grammar, ..Recipe::default() };
    let built = Built::new(Arc::new(dfa), Guarantee::Superset, recipe, 1);
    let limits = Limits { table_bytes: u64::MAX, ..Limits::default() };
    built.fit(cfg, &[Layout::default()], limits).expect("one state is within these limits")
}
