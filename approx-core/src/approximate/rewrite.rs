//! What the methods that transform a grammar share.

use super::reachable::{Key, Reachable};
use crate::{
    analysis::{Component, Components, trim},
    budget::{Budget, Exceeded, cost},
    grammar::{Cfg, Nonterminal, NonterminalId, Production, Symbol, Weight},
};

/// A member with whatever a method adds to it: a nonterminal of the new grammar.
pub(super) trait Tagged: Key {
    /// The member to name it after, and what to add to that name. `cfg` has the old nonterminals.
    fn name(&self, cfg: &Cfg) -> (NonterminalId, String);
}

/// Replaces the rules of each self-embedding component by those that `method` adds, and trims.
pub(super) fn rewrite<T: Tagged>(
    cfg: &Cfg,
    components: &Components,
    budget: &mut Budget,
    method: impl Fn(&Component<'_>, &mut Rewriter<'_, T>) -> Result<(), Exceeded>,
) -> Result<Cfg, Exceeded> {
    let mut new = cfg.clone();
    for component in components.self_embedding(cfg) {
        component.members.iter().for_each(|&member| new[member].productions.clear());
        method(&component, &mut Rewriter { cfg: &mut new, budget, tagged: Reachable::default() })
            .map_err(|exceeded| exceeded.in_rule(&cfg[component.roots[0]]))?;
    }
    Ok(trim(new))
}

/// Collects the new rules of one component, and charges the budget for each.
pub(super) struct Rewriter<'r, T> {
    pub(super) budget: &'r mut Budget,
    cfg: &'r mut Cfg,
    tagged: Reachable<T, NonterminalId>,
}

impl<T: Tagged> Rewriter<'_, T> {
    /// Lets `tagged` take the place of `member`, so that callers outside need no change.
    pub(super) fn replace(&mut self, member: NonterminalId, tagged: T) {
        self.tagged.insert(tagged, member);
    }

    /// The nonterminal for `tagged`, which [`Self::next_undefined`] will hand out if it is new.
    pub(super) fn nonterminal(&mut self, tagged: T) -> Result<NonterminalId, Exceeded> {
        self.budget.spend(tagged.steps())?;
        if let Some(known) = self.tagged.get(&tagged) {
            return Ok(known);
        }
        let (member, tag) = tagged.name(self.cfg);
        let id = self.cfg.derive(member, tag);
        self.budget.keep(tagged.footprint() + 3 * cost::NONTERMINAL)?;
        Ok(self.tagged.insert(tagged, id))
    }

    pub(super) fn symbol(&mut self, tagged: T) -> Result<Symbol, Exceeded> {
        self.nonterminal(tagged).map(Symbol::from)
    }

    pub(super) fn next_undefined(&mut self) -> Option<(T, NonterminalId)> {
        self.tagged.next()
    }

    /// `symbols`, with each member replaced by what `tag` makes of its position and itself.
    pub(super) fn tag_members(
        &mut self,
        component: &Component<'_>,
        symbols: &[Symbol],
        mut tag: impl FnMut(usize, NonterminalId) -> T,
    ) -> Result<Vec<Symbol>, Exceeded> {
        let mut symbols = symbols.to_vec();
        for (position, member) in members_in(component, &symbols) {
            symbols[position] = self.symbol(tag(position, member))?;
        }
        Ok(symbols)
    }

    /// Adds a rule whose right side is `parts`, one after another.
    pub(super) fn rule(
        &mut self,
        left: NonterminalId,
        parts: &[&[Symbol]],
    ) -> Result<(), Exceeded> {
        self.weighted_rule(left, parts, Weight::ONE)
    }

    pub(super) fn weighted_rule(
        &mut self,
        left: NonterminalId,
        parts: &[&[Symbol]],
        weight: Weight,
    ) -> Result<(), Exceeded> {
        let symbols = parts.concat();
        self.budget.keep(2 * cost::production(symbols.len()) + 64)?;
        self.cfg[left].productions.push(Production { symbols, weight });
        Ok(())
    }
}

/// The members among `symbols`, each with its position.
pub(super) fn members_in(
    component: &Component<'_>,
    symbols: &[Symbol],
) -> Vec<(usize, NonterminalId)> {
    let member = |(position, &symbol)| Some((position, component.member(symbol)?));
    symbols.iter().enumerate().filter_map(member).collect()
}

/// What stands for `id` within the name of another nonterminal.
pub(super) fn mention(cfg: &Cfg, id: NonterminalId) -> String {
    match &cfg[id] {
        Nonterminal { rule, tag, .. } if tag.is_empty() => rule.clone(),
        Nonterminal { rule, tag, .. } => format!("{rule}_{tag}"),
    }
}
